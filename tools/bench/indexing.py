"""Building an index: its time, its memory, and the time of single appends."""
import contextlib
import itertools
import os
import random
import statistics
from collections import defaultdict
from functools import partial

from live import log_lines
from measure import Word, agree, duration, in_turns, print_table, run, run_for_memory
from setting import RARE, Bench, patterns_of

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
            online = index.read_bytes()
            index, built, memory["bulk"] = bench.index_afresh(text, "--threads", "1", "--bulk")
            times["bulk"].append(built.seconds)
            agree(f"{name}, --bulk", index.read_bytes() == online, True)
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
                            ("bulk", "`sufx index --bulk`"),
                            ("divsufsort", "libdivsufsort"), ("reload", "sufx, reloading")):
            median = statistics.median(times[what])
            if what != "reload":
                bench.costs.setdefault(name, {})[label.strip("`")] = (median * 1e9 / size,
                                                                      memory[what] / size)
            rows.append([name, label, f"{median * 1e9 / size:.0f}",
                         *(f"{median / statistics.median(times[base]):.2f}"
                           for base in ("sufx", "divsufsort")),
                         f"{memory[what] / size:.1f}",
                         f"{stats['index_bytes'] / size:.2f}" if what == "sufx" else ""])
    print_table(["Text", "Built by", "ns per byte", "Time / online", "Time / libdivsufsort's",
                 "Memory / text", "File / text"], rows, 2)


def tree(bench: Bench) -> None:
    index, peer = bench.scratch / "linux.sufx", bench.scratch / "csearchindex"
    index.unlink(missing_ok=True)
    with contextlib.chdir(bench.corpora / "linux"):
        scan = run("rg", "-uuul", RARE, ".")  # It also warms the cache.
        wanted = sorted(map(os.path.relpath, scan.output.splitlines()))
        theirs = run_for_memory("env", f"CSEARCHINDEX={peer}", "cindex", ".")
        ours = run_for_memory(bench.sufx, "index", index, "--bulk", ".")
        agree("our files", sorted(run(bench.sufx, "find", index, "-l", RARE).output.splitlines()),
              wanted)
        found = run("env", f"CSEARCHINDEX={peer}", "csearch", "-l", RARE).output.splitlines()
        agree("csearch's files", sorted(map(os.path.relpath, found)), wanted)
    size = run(bench.sufx, "stats", "--json", index).json()["text_bytes"]
    print_table(["Built by", "Time", "Time / cindex's", "Memory", "File / text"], [
        [label, duration(built.seconds), f"{built.seconds / theirs[0].seconds:.2f}",
         f"{memory // 10**6:,} MB", f"{file.stat().st_size / size:.2f}"]
        for label, (built, memory), file in (("`sufx index --bulk`", ours, index),
                                             ("`cindex`", theirs, peer))])


def latency(bench: Bench) -> None:
    stall = bench.scratch / "a…ab"
    stall.write_bytes(b"a" * 16_000_000 + b"b")
    rows = []
    texts = {name: bench.head_of(name, 16_000_000) for name in CORPORA} | {stall.name: stall}
    for name, text in texts.items():
        ours, theirs = (run(bench.probe, "latency", tree, text).json()
                        for tree in ("sufx", "ukkonen"))
        bench.latencies[name] = {"sufx": ours, "Ukkonen": theirs}
        agree(name, ours["answers"], theirs["answers"])
        for label, result in (("sufx", ours), ("Ukkonen", theirs)):
            rows.append([name, label, *(duration(result[key] / 1e9) for key in (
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


def other_texts(bench: Bench) -> None:
    size = 16_000_000
    made = {"random bytes": random.Random(1).randbytes(size), "one byte": b"a" * size,
            "a log": b"".join(itertools.islice(log_lines(), size // 80))[:size]}
    shorter, made["Fibonacci"] = b"b", b"a"
    while len(made["Fibonacci"]) < size:
        shorter, made["Fibonacci"] = made["Fibonacci"], made["Fibonacci"] + shorter
    for name, data in made.items():
        (bench.scratch / name).write_bytes(data[:size])
    texts = {name: bench.head_of(name, size) for name in CORPORA}
    rows = []
    for name, text in (texts | {name: bench.scratch / name for name in made}).items():
        index, built, memory = bench.index_afresh(text, "--threads", "1", "--format", "raw")
        other = index.with_suffix(".portable")
        other.unlink(missing_ok=True)
        plain = run("env", "SUFX_ISA=portable", bench.sufx, "index", other, "--threads", "1",
                    "--format", "raw", text)
        agree(f"{name}, portable", *(run(bench.sufx, "stats", "--json", each).json()["nodes"]
                                     for each in (index, other)))
        online = index.read_bytes()
        _, bulk, bulk_memory = bench.index_afresh(text, "--threads", "1", "--format", "raw",
                                                  "--bulk")
        agree(f"{name}, --bulk", index.read_bytes() == online, True)
        rows.append([name, *(f"{each.seconds * 1e9 / size:.0f}" for each in (built, plain, bulk)),
                     *(f"{each / size:.1f}" for each in (memory, bulk_memory)),
                     f"{len(online) / size:.2f}"])
    print_table(["Text", "ns per byte", "Without SIMD", "With `--bulk`", "Memory / text",
                 "With `--bulk`", "File / text"], rows)


def scaling(bench: Bench) -> None:
    rows = []
    for name, is_piped in (("english", False), ("english", True), ("source", False)):
        text, index = bench.corpora / name, bench.scratch / f"{name}.sufx"
        row, times = [name, "pipe" if is_piped else "file"], []
        for threads in ("1", "2"):
            index.unlink(missing_ok=True)
            script = 'cat "$3" | "$0" index "$1" --threads "$2"' if is_piped else \
                'exec "$0" index "$1" --threads "$2" "$3"'
            built, memory = run_for_memory("sh", "-c", script, bench.sufx, index, threads, text)
            agree("count", run(bench.sufx, "count", index, "struct").output,
                  run("rg", "-aF", "--count-matches", "struct", text).output)
            times.append(built.seconds)
            row += [duration(built.seconds), f"{memory // 10**6:,} MB"]
        rows.append([*row, f"{times[0] / times[1]:.2f}"])
    print_table(["Text", "From", "One thread", "Its memory", "Two threads", "Their memory",
                 "Speed-up"], rows, 2)
