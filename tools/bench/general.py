"""The general POLP: the steps of its worst insertion, and its tree on alphabets of many sizes."""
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
    rows = []
    for alphabet in ALPHABETS:
        answers = []
        for tree, label in TREES:
            sizes = (str(TOKENS), str(alphabet))
            total, memory = run_for_memory(bench.probe, "tokens", tree, "total", *sizes)
            each = run(bench.probe, "tokens", tree, "each", *sizes).json()
            answers.append(total.json()["answers"])
            rows.append([f"{alphabet:,}", label, f"{total.json()['seconds'] * 1e9 / TOKENS:.0f}",
                         f"{memory / TOKENS:.0f}",
                         *(duration(each[key] / 1e9) for key in ("p99.999", "own_max", "max"))])
        agree(f"{alphabet} symbols", *answers)
    print_table(["Alphabet", "Tree", "ns per symbol", "Bytes per symbol", "p99.999", "Own max",
                 "Max"], rows, 2)
