"""Maximal matches beside MUMmer, and repeats beside GenomeTools."""
import json
import statistics
from functools import partial
from pathlib import Path

from measure import Run, agree, duration, in_turns, print_table, run, run_for_memory
from setting import Bench

Match = tuple[bytes, int, bytes, int, int]


def our_matches(output: bytes) -> list[Match]:
    rows = (line.split(b"\t") for line in output.splitlines())
    return sorted((query.partition(b"#")[2], int(at), name.partition(b"#")[2], int(offset),
                   int(length)) for query, at, name, offset, length in rows)


def mummer_matches(output: bytes) -> list[Match]:
    matches, query = [], b""
    for words in map(bytes.split, output.splitlines()):
        if words[0] == b">":
            query = words[1]
        else:
            name, offset, at, length = words
            matches.append((query, int(at) - 1, name, int(offset) - 1, int(length)))
    return sorted(matches)


def matches(bench: Bench) -> None:
    reference, query = bench.corpora / "HS11286.fa", bench.corpora / "K2044.fa"
    indexing = []

    def index_and_match() -> Run:
        index, built, _ = bench.index_afresh(reference)
        indexing.append(built.seconds)
        matched = run(bench.sufx, "match", "--min-length", "20", index, query)
        return Run(built.seconds + matched.seconds, matched.output)

    ours, theirs = in_turns(5, index_and_match,
                            partial(run, "mummer", "-maxmatch", "-F", "-l", "20", reference, query))
    found = our_matches(ours.output)
    agree("matches", found, mummer_matches(theirs.output))
    print_table(["Matches", "sufx", "Of that, indexing", "`mummer -maxmatch`", "sufx / MUMmer"],
                [[f"{len(found):,}", duration(ours.seconds), duration(statistics.median(indexing)),
                  duration(theirs.seconds), f"{ours.seconds / theirs.seconds:.2f}"]], 0)


def repeat_by_genometools(text: Path, scratch: Path, longest: dict[str, object]) -> list[list[str]]:
    fasta, index = scratch / "genomes.fa", scratch / "genomes"
    fasta.write_bytes(b">genomes\n" + text.read_bytes() + b"\n")
    built = run_for_memory("gt", "suffixerator", "-db", fasta, "-indexname", index, "-dna", "-suf",
                           "-lcp", "-tis", "-ssp")
    found = run_for_memory("gt", "repfind", "-ii", index, "-l", "1000", "-scan")
    pairs = (line.split() for line in found[0].output.splitlines() if not line.startswith(b"#"))
    length, *offsets = max((int(pair[0]), int(pair[2]), int(pair[6])) for pair in pairs)
    agree("the longest repeat", longest, {"length": length, "offsets": sorted(offsets)})
    return [row_of(text, label, *result, shown) for label, result, shown in (
        ("`gt suffixerator`", built, ""), ("`gt repfind -l 1000`", found, f"{length:,}"))]


def row_of(text: Path, label: str, result: Run, memory: int, longest: str) -> list[str]:
    return [text.name, label, duration(result.seconds), f"{memory / text.stat().st_size:.1f}",
            longest]


def repeats(bench: Bench) -> None:
    rows = []
    for name, variants in (("dna", ["--within 1000", "--tandem"]), ("english", ["--words"])):
        text = bench.corpora / name
        index, built, memory = bench.index_afresh(text, "--segment-size", "128M")
        rows.append(row_of(text, "`sufx index`", built, memory, ""))
        tops = []
        for options in ("", *variants):
            result, memory = run_for_memory(bench.sufx, "repeats", "--json", index,
                                            *options.split())
            tops.append(json.loads(result.output.splitlines()[0]))
            rows.append(row_of(text, f"`{f'sufx repeats {options}'.strip()}`", result, memory,
                               f"{tops[-1]['length']:,}"))
        agree("the longest repeat", tops[0]["length"],
              run(bench.sufx, "stats", "--json", index).json()["longest_repeat"])
        if name == "dna":
            rows += repeat_by_genometools(text, bench.scratch, {
                "length": tops[0]["length"],
                "offsets": [each["offset"] for each in tops[0]["occurrences"]]})
    print_table(["Text", "Command", "Time", "Memory / text", "Longest"], rows, 2)
