"""The stored index: its FM-index beside sdsl-lite's, and the shapes of text that could slow it."""
import contextlib
import os
import random
import statistics
from functools import partial
from pathlib import Path

from measure import Run, agree, duration, in_turns, print_table, run
from search import RACE_HEAD, race
from setting import RARE, Bench


def fm_index(bench: Bench) -> None:
    rows, costs = [], []
    for name in ("english", "dna", "source"):
        text = bench.corpora / name
        index = bench.index_afresh(text, "--bulk")[0]
        ours = run(bench.probe, "segment", index, text).json()
        results = {"sufx": ours}
        for label, bits in (("sdsl, plain bits", "plain"), ("sdsl, RRR", "rrr")):
            results[label] = run(bench.probe, "sdsl", bits, text, bench.scratch).json()
            agree(f"{name}, {label}", ours["answers"], results[label]["answers"])
        rows += [[name, label, f"{each['bytes'] / text.stat().st_size:.2f}",
                  *(duration(each[key]) for key in ("open", "count", "locate")),
                  f"{each['locate'] / ours['locate']:.2f}"] for label, each in results.items()]
        scan = ours["scan"]
        costs.append([name, f"{scan * 1e9:.2f} ns",
                      *(f"{ours[key] / scan / 1024:.1f} KiB" for key in ("step", "locate"))])
    print_table(["Text", "Index", "Size / text", "Opening", "Counting a pattern",
                 "Locating an occurrence", "That / sufx's"], rows, 2)
    print_table(["Text", "Scanning a byte", "A search step", "Locating an occurrence"], costs)


def records(bench: Bench) -> None:
    chance, bases = random.Random(1), (bench.corpora / "dna").read_bytes()
    starts = (chance.randrange(len(bases) - 150) for _ in range(400_000))
    reads = [bases[start:start + 150] for start in starts]
    fasta, lines = bench.scratch / "reads.fa", bench.scratch / "reads"
    fasta.write_bytes(b"".join(b">read%d\n%s\n" % pair for pair in enumerate(reads)))
    lines.write_bytes(b"".join(read + b"\n" for read in reads))
    indexes, rows = [bench.scratch / f"{text.name}.sufx" for text in (fasta, lines)], []

    def add_row(label: str, count: str, many: Run, one: Run) -> None:
        rows.append([label, count, duration(many.seconds), duration(one.seconds),
                     f"{many.seconds / one.seconds:.2f}"])

    def build(text: Path, *options: str) -> Run:
        return bench.index_afresh(text, *options)[1]

    add_row("`index`", "", *in_turns(3, partial(build, fasta), partial(build, lines)))
    add_row("`index --bulk`", "",
            *in_turns(1, partial(build, fasta, "--bulk"), partial(build, lines, "--bulk")))
    add_row("`index` again, unchanged", "", *in_turns(11, *(
        partial(run, bench.sufx, "index", *pair) for pair in zip(indexes, (fasta, lines)))))
    sizes = [f"{index.stat().st_size / (150 * len(reads)):.2f}" for index in indexes]
    rows.append(["File / text", "", *sizes, ""])
    for pattern in ("GATTACAGAT", "GCATCGCA", "GCATCG"):
        many, one = in_turns(11, *(partial(run, bench.sufx, "find", index, pattern)
                                   for index in indexes))
        found = [line.rpartition(b":")[2] for line in many.output.splitlines()]
        agree(pattern, found, [line.rpartition(b":")[2] for line in one.output.splitlines()])
        add_row(f"`find {pattern}`", f"{len(found):,}", many, one)
    print_table(["", "Lines", "400,000 documents", "One document", "Ratio"], rows)


def folder(bench: Bench) -> None:
    index = bench.scratch / "linux.sufx"
    with contextlib.chdir(bench.corpora / "linux"):
        run(bench.sufx, "index", index, "--bulk", ".")
        print_table(RACE_HEAD, [race(
            bench, index, ["-g", "mm/*", "kmalloc"], "`rg` in `mm`",
            partial(run, "rg", "-aHn", "--max-depth", "1", "kmalloc", "mm"), 51)], 2)


def evict(path: Path) -> None:
    with open(path, "rb") as file:
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def cold(bench: Bench) -> None:
    text = bench.corpora / "source512"
    index = bench.index_of(text)

    def scan(pattern: str) -> Run:
        evict(text)
        result = run("rg", "--no-mmap", "-aHn", pattern, text)
        evict(index)
        return result

    evict(index)
    print_table(RACE_HEAD, [race(bench, index, [pattern], "`rg`", partial(scan, pattern), 5)
                            for pattern in (RARE, "kmalloc")], 2)


def large(bench: Bench) -> None:
    text, part = bench.scratch / "source4096", (bench.corpora / "source512").read_bytes()
    with open(text, "wb") as file:
        file.writelines([part] * 8)
    index = bench.index_of(text)
    os.sync()
    print_table(RACE_HEAD, [race(bench, index, [pattern], "`rg`",
                                 partial(run, "rg", "--no-mmap", "-aHn", pattern, text), 5)
                            for pattern in (RARE, "kmalloc")], 2)
    text.unlink()
    index.unlink()


def short_matches(bench: Bench) -> None:
    text, query = bench.corpora / "source512", bench.scratch / "query"
    index, data, chance = bench.index_of(text), text.read_bytes(), random.Random(1)
    starts = [chance.randrange(len(data) - 2048) for _ in range(11)]
    rows = []
    variants: list[list[str]] = [[], ["--min-length", "50"], ["--coverage"]]
    for options in variants:
        runs = []
        for start in starts:
            query.write_bytes(data[start:start + 2048])
            ours, scan = in_turns(3, partial(run, bench.sufx, "match", index, query, *options),
                                  partial(run, "rg", "--no-mmap", "-ac", RARE, text))
            lines = ours.output.splitlines()
            if options == ["--coverage"]:
                agree("coverage", float(lines.pop()), 1.0)
            else:
                check_maximal(data, start, lines)
            runs.append((len(lines), ours.seconds, ours.seconds / scan.seconds))
        matches, seconds, ratios = zip(*runs)
        rows.append([f"`{' '.join(['match', *options])}`", f"{statistics.median(matches):,}",
                     duration(statistics.median(seconds)), f"{statistics.median(ratios):.1f}",
                     f"{min(ratios):.1f} to {max(ratios):.1f}"])
    print_table(["Command", "Matches", "Time", "Time / one scan's", "Its range"], rows)


def check_maximal(data: bytes, start: int, lines: list[bytes]) -> None:
    """Checks that each row is a maximal match, and that the query's own place is among them."""
    query = data[start:start + 2048]
    rows = (line.split(b"\t") for line in lines)
    found = {(int(row[1]), int(row[3]), int(row[4])) for row in rows}
    agree("the query's place", (0, start, len(query)) in found, True)
    for at, offset, length in found:
        end, text_end = at + length, offset + length
        agree("a match", query[at:end], data[offset:text_end])
        agree("its ends", (at > 0 and query[at - 1] == data[offset - 1])
              or (end < len(query) and query[end] == data[text_end]), False)
