"""Searches beside ripgrep."""
import itertools
import random
import re
import statistics
import subprocess
import time
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

from measure import Run, Word, agree, duration, in_turns, print_table, run
from setting import Bench

RACE_HEAD = ["Query", "Peer", "Lines", "sufx", "Peer's time", "Peer / sufx"]


def race(bench: Bench, index: Path, query: list[str], label: str, peer: Callable[[], Run],
         rounds: int) -> list[str]:
    ours, theirs = in_turns(rounds, partial(run, bench.sufx, "find", index, *query), peer)
    lines = sorted(ours.output.split(b"\n")[:-1])
    agree(query[-1], lines, sorted(theirs.output.split(b"\n")[:-1]))
    return [f"`{' '.join(query)}`", label, f"{len(lines):,}", duration(ours.seconds),
            duration(theirs.seconds), f"{theirs.seconds / ours.seconds:.2f}"]


def queries(bench: Bench) -> None:
    text = bench.corpora / "source512"
    index, packed = bench.index_of(text), bench.scratch / "source512.zst"
    run("zstd", "--force", text, "-o", packed)

    def on_plain(query: list[str]) -> Run:
        return run("rg", "--no-mmap", "-aHn", *(word for word in query if word != "-E"), text)

    def on_packed(query: list[str]) -> Run:
        result = run("rg", "-z", "-aHn", *query, packed)
        return Run(result.seconds, result.output.replace(bytes(packed), bytes(text)))

    rows = []
    for pattern, rounds in (("bio_split_to_limits", 21), ("kmalloc", 5), ("struct", 3)):
        for label, peer in (("`rg`", on_plain), ("`rg -z`", on_packed)):
            rows.append(race(bench, index, [pattern], label, partial(peer, [pattern]), rounds))
    for query, rounds in ((["-i", "bio_split_to_limits"], 21), (["-E", r"bio_split\w*\("], 21),
                          (["-E", "[0-9]{12}"], 3)):
        rows.append(race(bench, index, query, "`rg`", partial(on_plain, query), rounds))
    ours, theirs = in_turns(
        11, partial(run, bench.sufx, "count", index, "struct"),
        partial(run, "rg", "--no-mmap", "-aF", "--count-matches", "struct", text))
    agree("count", ours.output, theirs.output)
    rows.append(["`struct`, counted", "`rg --count-matches`", "", duration(ours.seconds),
                 duration(theirs.seconds), f"{theirs.seconds / ours.seconds:.2f}"])
    print_table(RACE_HEAD, rows, 2)


def words_of(text: Path, count: int) -> list[str]:
    """Draws the first identifier after each of some random places, so common ones come often."""
    data, chance, word = text.read_bytes(), random.Random(1), re.compile(rb"\b[A-Za-z_]\w{2,}")
    found = (word.search(data, chance.randrange(len(data))) for _ in range(count))
    return [match[0].decode() for match in found if match]


def first_line(*command: Word) -> float:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        agree("a first line", bool(process.stdout and process.stdout.readline()), True)
        seconds = time.perf_counter() - start
        process.kill()
    return seconds


def bands(bench: Bench) -> None:
    text = bench.corpora / "source512"
    index, words = bench.index_of(text), words_of(text, 400)
    counts = [int(row.split()[0])
              for row in run(bench.sufx, "count", index, *words).output.splitlines()]
    rows = []
    for label, least, most in (("Under 100", 0, 99), ("To 1,000", 100, 1000),
                               ("To 10,000", 1001, 10_000), ("More", 10_001, 1 << 60)):
        band = [word for word, count in zip(words, counts) if least <= count <= most]
        times = []
        for word in band[:41]:
            ours, theirs = in_turns(3, partial(run, bench.sufx, "find", index, word),
                                    partial(run, "rg", "--no-mmap", "-aHnF", word, text))
            agree(word, ours.output, theirs.output)
            times.append((first_line(bench.sufx, "find", index, word), ours.seconds, theirs.seconds,
                          theirs.seconds / ours.seconds))
        *seconds, ratio = (float(statistics.median(column)) for column in zip(*times))
        rows.append([label, f"{len(band) / len(words):.0%}", *map(duration, seconds),
                     f"{ratio:.2f}"])
    print_table(["Occurrences", "Share of the words", "sufx's first line", "sufx", "`rg`",
                 "`rg` / sufx"], rows)


def small_files(bench: Bench) -> None:
    tree = bench.scratch / "files"
    with open(bench.corpora / "source512", "rb") as text:
        for number in range(100_000):
            path = tree / f"{number // 1000:02}" / f"{number % 1000:03}.c"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(b"".join(itertools.islice(text, 40)))
    pattern = "bio_split_to_limits"
    print_table(RACE_HEAD, [race(bench, bench.index_of(tree), [pattern], "`rg`, on 100,000 files",
                                 partial(run, "rg", "-aHnF", pattern, tree), 11)], 2)


def many_patterns(bench: Bench) -> None:
    text, listing = bench.corpora / "source512", bench.scratch / "patterns"
    data, chance = text.read_bytes(), random.Random(1)
    patterns: set[bytes] = set()
    while len(patterns) < 100_000:
        start = chance.randrange(len(data) - 20)
        pattern = data[start:start + 20]
        if pattern.isascii() and pattern.strip() and pattern.splitlines() == [pattern]:
            patterns.add(pattern)
    listing.write_bytes(b"\n".join(sorted(patterns)) + b"\n")
    index = bench.index_of(text)
    counted, found, theirs = in_turns(
        1, partial(run, bench.sufx, "count", index, "-f", listing),
        partial(run, bench.sufx, "find", index, "-c", "-f", listing),
        partial(run, "rg", "--no-mmap", "-aHcF", "-f", listing, text))
    agree("lines", found.output, theirs.output)
    # ripgrep cannot count overlapping occurrences, so the automaton checks the lists.
    sample = sorted(patterns)[::100]
    listing.write_bytes(b"\n".join(sample))
    rows = (row.split(b"\t") for row in
            run(bench.sufx, "find", index, "--offsets", "-f", listing).output.splitlines())
    seen = Counter(data[int(offset):int(offset) + 20] for _, offset, _, _ in rows)
    agree("counts", [int(row.split(b"\t")[0]) for row in counted.output.split(b"\n")[:-1:100]],
          [seen[pattern] for pattern in sample])
    print_table(["Command", "Gives", "Time", "Time / ripgrep's"],
                [[label, what, duration(each.seconds), f"{each.seconds / theirs.seconds:.2f}"]
                 for label, what, each in (("`sufx count -f`", "A count for each", counted),
                                           ("`sufx find -c -f`", "The lines with any", found),
                                           ("`rg -c -F -f`", "The lines with any", theirs))], 2)
