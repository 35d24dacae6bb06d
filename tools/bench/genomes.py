"""Primers beside seqkit and Bowtie, and matches on both strands beside MUMmer."""
import random
import statistics
from functools import partial
from pathlib import Path

from measure import Run, Word, agree, duration, in_turns, print_table, run
from setting import Bench

Site = tuple[bytes, int, bytes, bytes]
Match = tuple[bytes, int, bytes, bytes, int, int]


def primers_from(genome: Path, path: Path, count: int) -> Path:
    bases = "".join(line for line in genome.read_text().splitlines() if line[0] != ">")
    starts = random.Random(1).sample(range(len(bases) - 22), count)
    path.write_text("".join(f">p{at}\n{bases[at:at + 22]}\n" for at in starts))
    return path


def sites_in(done: Run, columns: tuple[int, int, int, int]) -> list[Site]:
    """The columns are those of the record, the start, the pattern and the strand."""
    record, start, pattern, strand = columns
    rows = (line.split(b"\t") for line in done.output.splitlines())
    return sorted((row[record], int(row[start]), row[pattern], row[strand]) for row in rows)


def primers(bench: Bench) -> None:
    reference = bench.corpora / "HS11286.fa"
    index, bowtie = bench.scratch / "HS11286.fa.sufx", bench.scratch / "bowtie"
    builds = in_turns(3, lambda: bench.index_afresh(reference, "--bulk")[1],
                      partial(run, "bowtie-build", "--threads", "2", "-q", reference, bowtie))
    rows = []
    for count in (1000, 1):
        patterns = primers_from(bench.corpora / "K2044.fa", bench.scratch / "primers.fa", count)
        ours, seqkit, theirs = in_turns(
            5, partial(run, bench.sufx, "find", index, "--dna", "-k2", "--mismatches", "-f",
                       patterns),
            partial(run, "seqkit", "locate", "-j2", "--bed", "-m2", "-f", patterns, reference),
            partial(run, "bowtie", "-p2", "-v2", "-a", "-f", "-x", bowtie, patterns))
        sites = sites_in(ours, (0, 1, 3, 5))
        agree("seqkit's sites", sites, sites_in(seqkit, (0, 1, 3, 5)))
        agree("Bowtie's sites", sites, sites_in(theirs, (2, 3, 0, 1)))
        for label, done, build in (("`sufx find --dna`", ours, builds[0].seconds),
                                   ("`seqkit locate`", seqkit, 0),
                                   ("`bowtie -v 2 -a`", theirs, builds[1].seconds)):
            whole = done.seconds + build
            rows.append([label, f"{count:,}", f"{len(sites):,}", duration(done.seconds),
                         f"{done.seconds / ours.seconds:.1f}", duration(whole),
                         f"{whole / (ours.seconds + builds[0].seconds):.1f}"])
    print_table(["Command", "Primers", "Sites", "Search", "Search / sufx's", "With its index",
                 "That / sufx's"], rows)


def paf_matches(output: bytes) -> list[Match]:
    rows = map(bytes.split, output.splitlines())
    return sorted((row[0], int(row[2]), row[4], row[5], int(row[7]), int(row[9])) for row in rows)


def mummer_matches(output: bytes) -> list[Match]:
    matches, query, strand = [], b"", b""
    for words in map(bytes.split, output.splitlines()):
        if words[0] == b">":
            query, strand = words[1], b"-" if words[2:] else b"+"
        else:
            offset, at, length = map(int, words[1:])
            matches.append((query, at - (length if strand == b"-" else 1), strand, words[0],
                            offset - 1, length))
    return sorted(matches)


def matches(bench: Bench) -> None:
    reference, query = bench.corpora / "HS11286.fa", bench.corpora / "K2044.fa"
    indexing: list[float] = []

    def index_and_match(*options: Word) -> Run:
        index, built, _ = bench.index_afresh(reference)
        indexing.append(built.seconds)
        matched = run(bench.sufx, "match", "--dna", *options, index, query)
        return Run(built.seconds + matched.seconds, matched.output)

    rows = []
    for mode, options in (("-maxmatch", ()), ("-mum", ("--unique",))):
        peer = partial(run, "mummer", mode, "-b", "-c", "-n", "-F", "-l", "20", reference, query)
        indexing.clear()
        ours, theirs = in_turns(3, partial(index_and_match, *options), peer)
        found = paf_matches(ours.output)
        agree(mode, found, mummer_matches(theirs.output))
        rows.append([f"`mummer {mode} -b -c -n`", f"{len(found):,}", duration(ours.seconds),
                     duration(statistics.median(indexing)), duration(theirs.seconds),
                     f"{ours.seconds / theirs.seconds:.2f}"])
    print_table(["Peer", "Matches", "sufx", "Of that, indexing", "MUMmer", "sufx / MUMmer"], rows)
