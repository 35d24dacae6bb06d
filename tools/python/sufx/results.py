"""The answers that calls return. Offsets, lengths and sizes count bytes of UTF-8, from 0.

Text that is not UTF-8 has a lone surrogate for each invalid byte, as Python's file names do. A
later release may add fields at the end of a class.
"""
from dataclasses import dataclass
from datetime import datetime
from typing import Generic, Literal, TypeVar

__all__ = [
    "BracketFault", "Change", "Coverage", "Document", "Draft", "EditScript", "Hit", "IndexStats",
    "IngestReport", "Line", "Match", "OutlineNode", "Passage", "Place", "Prediction", "Repeat",
    "Site", "SquareChanges", "SyncReport", "TandemRepeat", "TimeBin", "TreeFigures",
]

Symbol = TypeVar("Symbol", int, str)


@dataclass(frozen=True, slots=True)
class Document:
    """One version of a document. Versions count from 1, and an unfinished last line counts."""

    name: str
    version: int
    size: int
    lines: int


@dataclass(frozen=True, slots=True)
class Hit:
    """The bytes of a document from begin up to end, which match the pattern of that index."""

    document: str
    begin: int
    end: int
    edits: int
    pattern: int


@dataclass(frozen=True, slots=True)
class Line:
    """One line, or several that hits run across, without the last newline.

    Numbers count from 1. The offsets of the line and of its hits are bytes of the document.
    """

    document: str
    number: int
    offset: int
    text: str
    hits: tuple[Hit, ...]
    is_context: bool

    @property
    def data(self) -> bytes:
        """The line's bytes, in which a hit begins at hit.begin - offset."""
        return self.text.encode("utf-8", "surrogateescape")


@dataclass(frozen=True, slots=True)
class TimeBin:
    """How many lines with hits have a time from begin up to, but without, end."""

    begin: datetime
    end: datetime
    lines: int


@dataclass(frozen=True, slots=True)
class Site:
    """Where a pattern or its reverse complement lies, in offsets on the forward strand.

    The record is the document's bare id, or its whole name if that id is not unique.
    """

    document: str
    record: str
    begin: int
    end: int
    pattern: int
    edits: int
    is_reverse: bool


@dataclass(frozen=True, slots=True)
class Match:
    """Bytes that a query and a document share, and that extend at neither end."""

    query: str
    query_offset: int
    document: str
    record: str
    offset: int
    length: int
    is_reverse: bool


@dataclass(frozen=True, slots=True)
class Coverage:
    """How many of a query's bytes lie in some match, and the ranges of those."""

    query: str
    covered: int
    size: int
    ranges: tuple[range, ...]


@dataclass(frozen=True, slots=True)
class Passage:
    """The bytes of a document from begin up to end."""

    document: str
    begin: int
    end: int


@dataclass(frozen=True, slots=True)
class Repeat:
    """A maximal repeat, whose period is 0, or a run of count whole periods.

    The text is the first copy, or a run's first period. With words, the length counts words.
    """

    text: str
    length: int
    count: int
    period: int
    occurrences: tuple[Passage, ...]


@dataclass(frozen=True, slots=True)
class OutlineNode:
    """A node of the textbook suffix tree, whose children are indexes into the same list.

    The label is the beginning of the edge above it, which has length bytes and may end a document.
    The document and the offset say where the first of its suffixes starts.
    """

    label: str
    length: int
    ends: bool
    suffixes: int
    document: str
    offset: int
    children: range


@dataclass(frozen=True, slots=True)
class Prediction(Generic[Symbol]):
    """What follows the last context_length bytes or tokens of a context, commonest first."""

    context_length: int
    counts: dict[Symbol, int]

    @property
    def probabilities(self) -> dict[Symbol, float]:
        """Each follower's share of the counts."""
        total = sum(self.counts.values())
        return {symbol: count / total for symbol, count in self.counts.items()}


@dataclass(frozen=True, slots=True)
class Draft:
    """Likely next symbols.

    For each there is the estimated chance that the draft is right up to it, and the length of the
    suffix that it was predicted from.
    """

    symbols: list[int]
    probabilities: list[float]
    context_lengths: list[int]


@dataclass(frozen=True, slots=True)
class Place:
    """A place in one document of a tree. The offset counts that tree's symbols."""

    document: int
    offset: int


@dataclass(frozen=True, slots=True)
class TreeFigures:
    """The size of a suffix tree, which has a leaf for each symbol and for each document."""

    leaves: int
    inner_nodes: int
    distinct_substrings: int
    longest_repeat: int


@dataclass(frozen=True, slots=True)
class Change:
    """Replaces erased bytes at offset of the first text by inserted bytes of the second."""

    offset: int
    erased: int
    other_offset: int
    inserted: int


@dataclass(frozen=True, slots=True)
class EditScript:
    """The Levenshtein distance between two texts, and the changes in order."""

    distance: int
    changes: tuple[Change, ...]


@dataclass(frozen=True, slots=True)
class BracketFault:
    """The first closing bracket that does not match, or if all do, the first that stays open.

    For a mismatched one, opened is the offset of the innermost open bracket.
    """

    kind: Literal["unopened", "mismatched", "unclosed"]
    offset: int
    opened: int | None


@dataclass(frozen=True, slots=True)
class TandemRepeat:
    """A run: bytes at least twice as long as their shortest period, which extend at neither end."""

    begin: int
    end: int
    period: int


@dataclass(frozen=True, slots=True)
class SquareChanges:
    """The runs that an edit has changed. The broken ones have the offsets from before it."""

    broken: list[TandemRepeat]
    made: list[TandemRepeat]


@dataclass(frozen=True, slots=True)
class IndexStats:
    """What an index holds. The file is its frames, segments, catalogue and dead bytes.

    Hidden bytes are old versions and removed documents. Dropped ones have gone to retention.
    """

    documents: int
    text_bytes: int
    hidden_bytes: int
    unindexed_bytes: int
    segments: int
    file_bytes: int
    frame_bytes: int
    segment_bytes: int
    catalogue_bytes: int
    dead_bytes: int
    dropped_bytes: int


@dataclass(frozen=True, slots=True)
class IngestReport:
    """The new bytes, the documents by what became of them, and the paths that were left out.

    Globs leave out the filtered paths. The special ones are links, pipes, sockets and devices.
    """

    added_bytes: int
    created: int
    extended: int
    replaced: int
    unchanged: int
    filtered: int
    special: int
    untold_warnings: int
    failures: tuple[Exception, ...]


@dataclass(frozen=True, slots=True)
class SyncReport:
    """What a sync has done, or whether a running watcher has done it instead."""

    files: IngestReport
    removed: int
    was_watched: bool
