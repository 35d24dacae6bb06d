"""A text index that grows as the text streams.

A Writer adds text to an index file, and an Index searches a snapshot of it. SuffixTree and
GeneralSuffixTree grow in memory, over bytes and over token ids. Sequence and diff compare texts
under edits.

Text goes in as str or bytes. Offsets, lengths and sizes count bytes of UTF-8, not characters.
"""
from ._native import (
    BracketChecker, GeneralSuffixTree, Index, KeyUniverse, MergeableDictionary, Node,
    NoveltyFilter, PersistentArray, Results, Sequence, SequenceFamily, Squares, SuffixTree, Writer,
    __version__, compact, diff, follow_lines, grep, merge, read_texts, sync)
from .errors import DamagedError, InputError, LockedError, SufxWarning
from .results import (
    BracketFault, Change, Coverage, Document, Draft, EditScript, Hit, IndexStats, IngestReport,
    Line, Match, OutlineNode, Passage, Place, Prediction, Repeat, Site, SquareChanges, SyncReport,
    TandemRepeat, TimeBin, TreeFigures)

__all__ = [
    "BracketChecker", "BracketFault", "Change", "Coverage", "DamagedError", "Document", "Draft",
    "EditScript", "GeneralSuffixTree", "Hit", "Index", "IndexStats", "IngestReport", "InputError",
    "KeyUniverse", "Line", "LockedError", "Match", "MergeableDictionary", "Node", "NoveltyFilter",
    "OutlineNode", "Passage", "PersistentArray", "Place", "Prediction", "Repeat", "Results",
    "Sequence", "SequenceFamily", "Site", "SquareChanges", "Squares", "SuffixTree", "SufxWarning",
    "SyncReport", "TandemRepeat", "TimeBin", "TreeFigures", "Writer", "__version__", "compact",
    "diff", "follow_lines", "grep", "merge", "read_texts", "sync",
]
