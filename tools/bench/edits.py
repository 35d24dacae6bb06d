"""Search with edits, edit scripts, and sequences."""
import json
import random
import re
from functools import partial

from measure import agree, duration, in_turns, print_table, run
from setting import Bench


def line_numbers(output: bytes, field: int) -> list[int]:
    return [int(line.split(b":")[field]) for line in output.split(b"\n")[:-1]]


def near(bench: Bench) -> None:
    text = bench.corpora / "source512"
    index = bench.index_of(text)
    rows = []
    for pattern, edits in (("bio_split_to_limits", 2), ("kmalloc_array", 1)):
        ours, ugrep = in_turns(
            7, partial(run, bench.sufx, "find", index, "-k", str(edits), pattern),
            partial(run, "ugrep", "-an", f"-Z{edits}", pattern, text))
        tre = run("env", "LC_ALL=C", "tre-agrep", "-n", f"-{edits}", pattern, text)
        lines = line_numbers(ours.output, 1)
        agree(pattern, lines, line_numbers(tre.output, 0))
        # ugrep leaves out the hits whose first character is edited.
        agree(f"{pattern}, ugrep", set(line_numbers(ugrep.output, 0)) - set(lines), set())
        for label, peer in ((f"`ugrep -Z{edits}`", ugrep), (f"`tre-agrep -{edits}`", tre)):
            rows.append([f"`-k {edits} {pattern}`", label, f"{len(lines):,}",
                         f"{len(line_numbers(peer.output, 0)):,}", duration(ours.seconds),
                         duration(peer.seconds), f"{peer.seconds / ours.seconds:.1f}"])
    print_table(["Query", "Peer", "Lines", "Peer's lines", "sufx", "Peer's time", "Peer / sufx"],
                rows, 2)


def mutated(genome: bytes, edits: int) -> bytes:
    chance, result = random.Random(1), bytearray(genome)
    for at in sorted(chance.sample(range(len(genome)), edits), reverse=True):
        other = bytes([chance.choice([base for base in b"ACGT" if base != genome[at]])])
        result[at:at + 1] = chance.choice([b"", other, other + genome[at:at + 1]])
    return bytes(result)


def diff(bench: Bench) -> None:
    first, second = bench.head_of("dna", 5_000_000), bench.scratch / "mutant"
    second.write_bytes(mutated(first.read_bytes(), 1000))
    fastas = [text.with_suffix(".fa") for text in (first, second)]
    for text, fasta in zip((first, second), fastas):
        fasta.write_bytes(b">genome\n" + text.read_bytes() + b"\n")
    ours, edlib, *wfa2 = in_turns(
        5, partial(run, bench.sufx, "diff", "--json", first, second),
        partial(run, "edlib-aligner", "-p", "-f", "CIG_EXT", *fastas),
        *(partial(run, bench.probe, "wfa2", memory, first, second)
          for memory in ("quadratic", "linear")))
    patched, distance = bytearray(first.read_bytes()), 0
    for change in map(json.loads, reversed(ours.output.splitlines())):
        patched[change["offset"]:change["offset"] + change["delete"]] = change["insert"].encode()
        distance += max(change["delete"], len(change["insert"]))
    agree("the script", patched, second.read_bytes())
    agree("edlib", [b"%d" % distance], re.findall(rb"score = (\d+)", edlib.output))
    agree("WFA2", [distance] * 2, [each.json()["distance"] for each in wfa2])
    labels = ("`sufx diff --json`", "`edlib-aligner -p`", "WFA2, quadratic memory",
              "WFA2, linear memory")
    print_table(["Script by", "Edits", "Time", "Time / sufx's"],
                [[label, f"{distance:,}", duration(each.seconds),
                  f"{each.seconds / ours.seconds:.1f}"]
                 for label, each in zip(labels, (ours, edlib, *wfa2))])


def sequences(bench: Bench) -> None:
    rows = []
    for name, rule in (("source", "randomized"), ("dna", "randomized"),
                       ("source", "deterministic")):
        text = bench.corpora / name
        size, result = text.stat().st_size, run(bench.probe, "sequences", rule, text).json()
        rows.append([name, rule, f"{result['build'] * 1e9 / size:.0f}",
                     f"{result['memory'] / size:.1f}",
                     *(duration(result[key]) for key in ("edit", "lce", "direct")),
                     f"{result['direct'] / result['lce']:.0f}"])
    print_table(["Text", "Rule", "Build, ns per byte", "Bytes per symbol", "Edit", "LCE",
                 "Direct LCE", "Direct / LCE"], rows, 2)
