"""Repeats beside GenomeTools."""
import json
from pathlib import Path

from measure import Run, agree, duration, print_table, run, run_for_memory
from setting import Bench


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
