"""Measures sufx beside its peers, checks that the answers agree, and prints Markdown tables."""
import argparse
import statistics
import tempfile
from collections import defaultdict
from functools import partial
from pathlib import Path

from analysis import matches, repeats
from edits import diff, near, sequences
from general import alphabets, steps
from live import day, under_queries, visibility
from measure import Word, agree, duration, in_turns, print_table, run, run_for_memory
from search import many_patterns, queries, small_files
from setting import Bench, patterns_of

CORPORA = ("english", "dna", "source")


def indexing(bench: Bench) -> None:
    rows = []
    for name in CORPORA:
        text = bench.corpora / name
        size, patterns = text.stat().st_size, patterns_of(text)
        times, memory = defaultdict(list), {}
        for _ in range(3):
            index, built, memory["sufx"] = bench.index_afresh(text, "--threads", "1")
            times["sufx"].append(built.seconds)
            stats = run(bench.sufx, "stats", "--json", index).json()
            figures = {key: stats[key] for key in ("distinct_substrings", "longest_repeat")}
            counted = run(bench.sufx, "count", index, "--", *patterns).output.split(b"\n")[:-1]
            peers: list[tuple[str, list[Word], object]] = [
                ("reload", [index], figures),
                ("ukkonen", [text], figures),
                ("divsufsort", [text, *patterns], [int(row.split(b"\t")[0]) for row in counted])]
            for peer, operands, ours in peers:
                result, memory[peer] = run_for_memory(bench.probe, peer, *operands)
                agree(f"{name}, {peer}", ours, result.json()["answers"])
                times[peer].append(result.json()["seconds"])
        for what, label in (("sufx", "`sufx index`"), ("ukkonen", "Ukkonen"),
                            ("divsufsort", "libdivsufsort"), ("reload", "sufx, reloading")):
            median = statistics.median(times[what])
            rows.append([name, label, f"{median * 1e9 / size:.0f}",
                         f"{median / statistics.median(times['sufx']):.2f}",
                         f"{memory[what] / size:.1f}",
                         f"{stats['index_bytes'] / size:.2f}" if what == "sufx" else ""])
    print_table(["Text", "Built by", "ns per byte", "Time / sufx's", "Memory / text",
                 "File / text"], rows, 2)


def latency(bench: Bench) -> None:
    stall = bench.scratch / "a…ab"
    stall.write_bytes(b"a" * 16_000_000 + b"b")
    rows = []
    for text in [*(bench.corpora / name for name in CORPORA), stall]:
        ours, theirs = (run(bench.probe, "latency", tree, text).json()
                        for tree in ("sufx", "ukkonen"))
        agree(text.name, ours["answers"], theirs["answers"])
        for label, result in (("sufx", ours), ("Ukkonen", theirs)):
            rows.append([text.name, label, *(duration(result[key] / 1e9) for key in (
                "p50", "p99.999", "own_max_early", "own_max", "max", "raw_max"))])
    print_table(["Text", "Tree", "p50", "p99.999", "Own max, first eighth", "Own max", "Max",
                 "Raw max"], rows, 2)
    touch = run(bench.probe, "touch").json()
    print(f"Touching a new huge page: {duration(touch['min'])} to {duration(touch['max'])}\n")


def appending(bench: Bench) -> None:
    small = bench.head_of("source512", 1_000_000)
    more = bench.head_of("english", 1000).read_bytes()
    indexes = [bench.index_of(text) for text in (small, bench.corpora / "source512")]
    runs = in_turns(31, *(partial(run, bench.sufx, "index", each, stdin=more) for each in indexes))
    for index in indexes:
        agree("the appended text", run(bench.sufx, "cat", index, "stdin").output, more * 31)
        index.unlink()
    print_table(["Adding", "To 1 MB", "To 512 MiB", "Ratio"],
                [["1 KB from a pipe", *(duration(each.seconds) for each in runs),
                  f"{runs[1].seconds / runs[0].seconds:.2f}"]])


def scaling(bench: Bench) -> None:
    rows = []
    texts = [bench.head_of("mixed", 100_000_000), bench.corpora / "mixed"]
    for segment, threads in (("128M", "1"), ("128M", "2"), ("16M", "2")):
        for text in texts:
            size = text.stat().st_size
            index, built, memory = bench.index_afresh(text, "--segment-size", segment,
                                                      "--threads", threads)
            agree("count", run(bench.sufx, "count", index, "struct").output,
                  run("rg", "-aF", "--count-matches", "struct", text).output)
            rows.append([segment, threads, f"{size // 10**6:,} MB", duration(built.seconds),
                         f"{built.seconds * 1e9 / size:.0f}", f"{memory // 10**6:,} MB"])
    print_table(["Segment size", "Threads", "Text", "Time", "ns per byte", "Peak memory"], rows, 2)


def main() -> None:
    sections = {section.__name__: section for section in (
        indexing, latency, queries, many_patterns, appending, small_files, scaling, visibility,
        under_queries, day, near, diff, sequences, steps, alphabets, matches, repeats)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--corpora", type=Path, required=True)
    parser.add_argument("sections", nargs="*", help=f"of {', '.join(sections)} (default: all)")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - set(sections):
        parser.error(f"there is no section {unknown.pop()!r}")
    build = arguments.build.resolve()
    with tempfile.TemporaryDirectory(dir=build) as scratch:
        bench = Bench(build / "sufx", build / "sufx_probe", arguments.corpora.resolve(),
                      Path(scratch))
        for name in arguments.sections or sections:
            print(f"## {name}\n", flush=True)
            sections[name](bench)


if __name__ == "__main__":
    main()
