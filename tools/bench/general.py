"""The general POLP: the steps of its worst insertion, and its tree on alphabets of many sizes."""
import statistics
from collections import defaultdict

from measure import agree, duration, print_table, run, run_for_memory
from setting import Bench

TOKENS = 1 << 22
ALPHABETS = (4, 256, 50_000, 1_000_000)
TREES = (("sufx", "sufx"), ("ukkonen", "Ukkonen"))


def steps(bench: Bench) -> None:
    structures = (("labels", "Labelled list"), ("order", "Order list"), ("polp", "POLP"))
    habits = (("front", "At the front"), ("one", "After one node"), ("random", "At random"))
    print_table(["Structure", "Inserting", *(f"2^{power}" for power in range(12, 25, 3))],
                [[name, how, *map(str, run(bench.probe, "steps", structure, habit).json())]
                 for structure, name in structures for habit, how in habits], 2)


def alphabets(bench: Bench) -> None:
    times, memory = defaultdict(list), {}
    for _ in range(3):
        for alphabet in ALPHABETS:
            answers = []
            for tree, _ in TREES:
                result, memory[alphabet, tree] = run_for_memory(
                    bench.probe, "tokens", tree, "total", str(TOKENS), str(alphabet))
                times[alphabet, tree].append(result.json()["seconds"])
                answers.append(result.json()["answers"])
            agree(f"{alphabet} symbols", *answers)
    rows = []
    for alphabet in ALPHABETS:
        for tree, label in TREES:
            each = run(bench.probe, "tokens", tree, "each", str(TOKENS), str(alphabet)).json()
            rows.append([f"{alphabet:,}", label,
                         f"{statistics.median(times[alphabet, tree]) * 1e9 / TOKENS:.0f}",
                         f"{memory[alphabet, tree] / TOKENS:.0f}",
                         *(duration(each[key] / 1e9) for key in ("p99.999", "own_max", "max"))])
    print_table(["Alphabet", "Tree", "ns per symbol", "Bytes per symbol", "p99.999", "Own max",
                 "Max"], rows, 2)
