"""The smaller structures of the papers: their counted work, and an edit beside a fresh scan."""
from measure import duration, print_table, run
from setting import Bench

POWERS = range(12, 23, 2)


def work(bench: Bench) -> None:
    structures = (
        ("synchronizing", "Synchronizing set: an edit, and the members of half a window"),
        ("members", "Synchronizing set: members in a window's length"),
        ("brackets", "Brackets: an edit and its answer"),
        ("squares", "Squares: an edit and its answer"),
        ("dictionary", "Dictionary: an insertion, split or merge"),
        ("array", "Array: a change"),
        ("array-worst", "Array: the worst change"))
    print_table(["Steps", *(f"2^{power}" for power in POWERS)],
                [[label, *(f"{run(bench.probe, 'work', name, str(1 << power)).json():,.0f}"
                           for power in POWERS)] for name, label in structures])


def checks(bench: Bench) -> None:
    rows = []
    for label, mode, corpus in (("Brackets, source", "brackets", "source"),
                                ("Brackets, nested 8 million deep", "nest", "source"),
                                ("Squares, dna", "squares", "dna"),
                                ("Squares, source", "squares", "source")):
        times = run(bench.probe, mode, bench.head_of(corpus, 16_000_000)).json()
        rows.append([label, *(duration(times[key]) for key in ("first", "edit", "afresh")),
                     f"{times['afresh'] / times['edit']:,.0f}"])
    print_table(["On 16 MB", "The first answer", "An edit and its answer", "Afresh",
                 "Afresh / edit"], rows)
