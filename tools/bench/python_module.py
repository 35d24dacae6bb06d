"""The Python module beside the same calls from C++, and on two threads."""
import importlib
import random
import re
import statistics
import sys
from array import array
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from time import perf_counter
from typing import Any

from measure import agree, duration, print_table, run
from setting import Bench

ROUNDS = 9
TIMED_TOKENS = 50_000


def count_all(index: Any, patterns: list[bytes], threads: int = 1) -> tuple[float, int]:
    def count(share: int) -> int:
        return sum(index.count(pattern) for pattern in patterns[share::threads])

    start = perf_counter()
    with ThreadPoolExecutor(threads) as pool:
        total = sum(pool.map(count, range(threads)))
    return perf_counter() - start, total


def counting_row(bench: Bench, sufx: Any, text: Path, calls: int) -> list[str]:
    data, chance = text.read_bytes(), random.Random(1)
    starts = [chance.randrange(len(data) - 12) for _ in range(calls)]
    patterns = [data[start:start + 12].replace(b"\n", b" ") for start in starts]
    listed = bench.scratch / "patterns"
    listed.write_bytes(b"\n".join(patterns))
    path = bench.index_of(text)
    index, rounds = sufx.Index(path), []
    for _ in range(ROUNDS):
        native, pair = (run(bench.probe, "counts", path, listed, each).json() for each in "12")
        (one, total), (two, shared) = count_all(index, patterns), count_all(index, patterns, 2)
        start = perf_counter()
        batch = sum(index.count_each(patterns))
        rounds.append([native["seconds"], pair["seconds"], one, two, perf_counter() - start])
        agree("the counts", [total, shared, batch, pair["sum"]], [native["sum"]] * 4)
    native, pair, one, two, each = (statistics.median(column) / calls for column in zip(*rounds))
    return [f"{len(data):,}", duration(native), duration(one), f"{1 / one:,.0f}",
            f"{native / pair:.2f}", f"{one / two:.2f}", f"{1 / each:,.0f}"]


def drafting_rows(bench: Bench, sufx: Any) -> list[list[str]]:
    ids: dict[bytes, int] = {}
    words = re.findall(rb"\w+|[^\w\s]", (bench.corpora / "english").read_bytes())[:1 << 22]
    tokens = array("I", (ids.setdefault(word, len(ids)) for word in words))
    listed = bench.scratch / "tokens"
    listed.write_bytes(tokens.tobytes())
    native = run(bench.probe, "drafts", listed, str(TIMED_TOKENS)).json()
    tree = sufx.GeneralSuffixTree(tokens[:-TIMED_TOKENS])
    own = {"append": 0.0, "draft": 0.0, "sum": 0}
    for token in tokens[-TIMED_TOKENS:]:
        start = perf_counter()
        tree.append(token)
        middle = perf_counter()
        draft = tree.draft(8)
        own["draft"] += perf_counter() - middle
        own["append"] += middle - start
        own["sum"] += sum(draft.symbols)
    agree("the drafts", own["sum"], native["sum"])
    return [[label, *(duration(times[key] / TIMED_TOKENS) for times in (native, own))]
            for key, label in (("append", "Append a token"), ("draft", "Draft eight"))]


def python(bench: Bench) -> None:
    sys.path.insert(0, str(bench.sufx.parent / "python"))
    sufx = importlib.import_module("sufx")
    print_table(["Bytes of text", "C++", "Python", "Counts a second", "Two threads / one in C++",
                 "In Python", "A second with `count_each`"],
                [counting_row(bench, sufx, bench.head_of("source", 256), 50_000),
                 counting_row(bench, sufx, bench.corpora / "source512", 5_000)])
    print_table(["On 2^22 tokens", "C++", "Python"], drafting_rows(bench, sufx))
