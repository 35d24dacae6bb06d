"""The command line."""
from __future__ import annotations

import getopt
import os
import re
import sys
from dataclasses import dataclass
from pathlib import Path

from .output import Failure

HELP = """\
sufx-cluster builds and searches an index in shards, on the workers of a Dask cluster.

Usage: sufx-cluster index [OPTIONS] FOLDER PATH...   index the files into shards in FOLDER
       sufx-cluster count [OPTIONS] FOLDER PATTERN...
       sufx-cluster find  [OPTIONS] FOLDER PATTERN
       sufx-cluster match [OPTIONS] FOLDER [FILE]
       sufx-cluster merge [OPTIONS] FOLDER OUT       join the shards into one index

The answers are those of one index of the same files. Run 'index' again to go on after
an interruption, or to add what has changed. Every worker must have sufx, and see FOLDER,
the files and the current directory under the same paths.

Options:
  --scheduler ADDRESS  a running Dask scheduler (default: a local cluster, on loopback)
  --workers N          of the local cluster (default: one for each core)
  --sufx PATH          the command, here and on the workers (default: the one beside this
                       program, or else sufx)
  --shard-size SIZE    bytes of files in a new shard (default: an even share for each
                       of the workers' threads, from 16M to 1G)
  --retries N          how often a shard that fails is tried again (default 3)

The verbs also take the options of 'sufx VERB --help', except those for a terminal,
for 'index' those for pipes, retention and summaries, for 'find' those that order,
count by time or follow, and --unique, --plot and, except for 'count', --dna.

Examples:
  sufx-cluster index --scheduler tcp://head:8786 corpus.shards corpus -g '*.txt.gz'
  sufx-cluster count --scheduler tcp://head:8786 corpus.shards 'once upon a time'
  sufx-cluster merge corpus.shards corpus.sufx
"""

# Each option's long name, with '=' if it takes a value, and its letter.
OWN_OPTIONS = {"scheduler=": "", "workers=": "", "sufx=": "", "shard-size=": "", "retries=": "",
               "help": "h"}
DECODING_OPTIONS = {"encoding=": "", "format=": "", "field=": "", "id-field=": ""}
PATTERN_OPTIONS = DECODING_OPTIONS | {
    "regexp=": "e", "file=": "f", "json": "", "ignore-case": "i", "case-sensitive": "s",
    "word-regexp": "w", "line-regexp": "x", "glob=": "g"}
WRITE_OPTIONS = {"segment-size=": "", "threads=": "", "polp=": ""}
INPUT_OPTIONS = DECODING_OPTIONS | {"bare-cr": ""}
PASSED_OPTIONS = {
    "index": WRITE_OPTIONS | INPUT_OPTIONS | {"glob=": "g", "bulk": "", "follow-links": "L"},
    "match": INPUT_OPTIONS | {"min-length=": "", "coverage": "", "per-query": "", "json": ""},
    "merge": WRITE_OPTIONS,
    "count": PATTERN_OPTIONS | {"dna": "", "forward": ""},
    "find": PATTERN_OPTIONS | {
        "regex": "E", "max-edits=": "k", "bytes": "", "mismatches": "",
        "max-count=": "m", "count": "c", "files-with-matches": "l", "only-matching": "o",
        "quiet": "q", "after-context=": "A", "before-context=": "B", "context=": "C", "offsets": "",
        "fixed-strings": "F", "line-number": "n", "with-filename": "H", "text": "a",
        "invert-match": "v", "and=": "", "not=": "", "since=": "", "until=": "",
        "time-format=": "", "with-pattern": ""}}


@dataclass
class Command:
    verb: str
    options: list[tuple[str, str]]  # By long name, in order.
    operands: list[str]

    @staticmethod
    def parse(verb: str, words: list[str]) -> Command:
        if verb not in PASSED_OPTIONS:
            raise Failure(f"'{verb}' is not a verb; see 'sufx-cluster --help'")
        known = OWN_OPTIONS | PASSED_OPTIONS[verb]
        names = {f"-{letter}": name.rstrip("=") for name, letter in known.items()}
        letters = "".join(key + ":" * name.count("=") for name, key in known.items() if key)
        try:
            options, operands = getopt.gnu_getopt(words, letters, list(known))
        except getopt.GetoptError as error:
            raise Failure(f"{error}; see 'sufx-cluster --help'") from None
        return Command(verb, [(names.get(word, word[2:]), value) for word, value in options],
                       operands)

    def has(self, name: str) -> bool:
        return self.value(name) is not None

    def value(self, name: str) -> str | None:
        return dict(self.options).get(name)

    def number(self, name: str, default: int, least: int = 0) -> int:
        if (text := self.value(name)) is None:
            return default
        match = re.fullmatch("([0-9]+)([KMG]?)", text.upper())
        if not match or int(match[1]) < least:
            raise Failure(f"--{name}: '{text}' is not a whole number of {least} or more")
        return int(match[1]) << 10 * ["", "K", "M", "G"].index(match[2])

    def sufx(self, *first: str) -> list[str]:
        """The same verb of sufx, with its own options after `first`."""
        beside = Path(sys.argv[0]).absolute().with_name("sufx")
        words = [self.value("sufx") or (str(beside) if beside.is_file() else "sufx"), self.verb]
        words += first
        for name, value in self.options:
            if name in PASSED_OPTIONS[self.verb]:
                words.append(f"--{name}")
            elif f"{name}=" in PASSED_OPTIONS[self.verb]:
                words += [f"--{name}", value]
        return words


def is_stream(path: str) -> bool:
    """Whether only this process could read it, such as a pipe."""
    if path == "-" or re.match("/dev/(std|fd/)|/proc/self/", os.path.abspath(path)):
        return True
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)


def read_stream(path: str) -> bytes:
    return sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
