"""Timing whole processes, and printing tables."""
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path
from typing import Any

Word = str | bytes | Path


@dataclass(frozen=True)
class Run:
    seconds: float
    output: bytes

    def json(self) -> Any:
        return json.loads(self.output)


def run(*command: Word, stdin: bytes | None = b"") -> Run:
    """Runs a command with its output into a pipe. It must succeed or find nothing.

    With no `stdin` it gets /dev/null, which a grep does not take for its input.
    """
    start = time.perf_counter()
    done = subprocess.run(command, input=stdin, capture_output=True,
                          stdin=subprocess.DEVNULL if stdin is None else None)
    seconds = time.perf_counter() - start
    if done.returncode not in (0, 1):
        sys.exit(f"{os.fsdecode(command[0])} failed: {done.stderr.decode(errors='replace')}")
    return Run(seconds, done.stdout)


def run_for_memory(*command: Word) -> tuple[Run, int]:
    """Also returns the peak of resident bytes.

    GNU time starts the command, since a child of ours would inherit our own peak.
    """
    with tempfile.NamedTemporaryFile() as report:
        result = run("time", "--format", "%M", "--output", report.name, *command)
        return result, int(report.read()) * 1024


def in_turns(rounds: int, *contenders: Callable[[], Run]) -> list[Run]:
    """Runs the contenders in turn, so that noise hits them alike. Returns each one's median run."""
    runs = [[contender() for contender in contenders] for _ in range(rounds)]
    return [sorted(own, key=attrgetter("seconds"))[rounds // 2] for own in zip(*runs)]


def agree(what: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        sys.exit(f"the answers differ on {what}: {str(ours)[:200]} and {str(theirs)[:200]}")


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size:
            return f"{seconds / size:.{0 if seconds >= 100 * size else 1}f} {unit}"
    return f"{seconds * 1e9:.0f} ns"


def print_table(head: Sequence[str], rows: Sequence[Sequence[str]], text_columns: int = 1) -> None:
    rule = ["---"] * text_columns + ["--:"] * (len(head) - text_columns)
    for row in (head, rule, *rows):
        print("| " + " | ".join(row) + " |")
    print(flush=True)
