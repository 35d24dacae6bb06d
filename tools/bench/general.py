"""The general POLP: the steps of its worst insertion, and its tree on alphabets of many sizes."""
import statistics

from measure import Run, agree, duration, in_turns, print_table, run, run_for_memory
from setting import Bench

TOKENS = 1 << 22
ALPHABETS = ((50_000, "zipf"), (4, "uniform"), (50_000, "uniform"), (1_000_000, "uniform"))


def steps(bench: Bench) -> None:
    structures = (("labels", "Labelled list"), ("order", "Order list"), ("polp", "POLP"))
    habits = (("front", "At the front"), ("one", "After one node"), ("random", "At random"))
    print_table(["Structure", "Inserting", *(f"2^{power}" for power in range(12, 25, 3))],
                [[name, how, *map(str, run(bench.probe, "steps", structure, habit).json())]
                 for structure, name in structures for habit, how in habits], 2)


def splits(bench: Bench) -> None:
    print_table(["Insertions", "Number", "Median", "Over 10 µs", "Max"],
                [[label, f"{own['count']:,}", duration(own["median"]), f"{own['slow']:,}",
                  duration(own["max"])]
                 for label, own in zip(("Without a split", "With one"),
                                       run(bench.probe, "splits").json())])


def alphabets(bench: Bench) -> None:
    rows = []
    for alphabet, law in ALPHABETS:
        def grow(tree: str, how: str = "total") -> tuple[Run, int]:
            return run_for_memory(bench.probe, "tokens", tree, how, str(TOKENS), str(alphabet), law)

        rounds = [[grow(tree) for tree in ("whole", "ukkonen")] for _ in range(3)]
        whole, peer = (statistics.median(each.json()["seconds"] for each, _ in own)
                       for own in zip(*rounds))
        single, latency = grow("single")[0].json(), grow("single", "latency")[0].json()
        agree(f"{alphabet} symbols", [each.json()["answers"] for each, _ in rounds[0]],
              [single["answers"]] * 2)
        rows.append([f"{alphabet:,}, {law}",
                     *(f"{each * 1e9 / TOKENS:.0f}" for each in (peer, whole, single["seconds"])),
                     f"{whole / peer:.1f}",
                     *(f"{memory / TOKENS - 4:.0f}" for _, memory in rounds[0]),
                     *(duration(latency[key] / 1e9) for key in ("own_max", "max"))])
    print_table(["Alphabet", "Ukkonen, ns", "sufx, ns", "One a call, ns", "sufx / Ukkonen",
                 "Bytes", "Ukkonen's bytes", "Own max", "Max"], rows)


def general(bench: Bench) -> None:
    text, files = bench.head_of("english", 4_000_000), set()

    def index(polp: str) -> Run:
        path, done, _ = bench.index_afresh(text, "--threads", "1", "--polp", polp)
        stats = run(bench.sufx, "stats", "--json", path).json()
        files.add(tuple(stats[key] for key in ("nodes", "distinct_substrings", "segment_bytes")))
        return done

    packed, other = in_turns(5, lambda: index("packed"), lambda: index("general"))
    agree("the indexes' figures", len(files), 1)
    print_table(["`index` on 4 MB of english", "Packed", "General", "General / packed"],
                [["One thread", duration(packed.seconds), duration(other.seconds),
                  f"{other.seconds / packed.seconds:.1f}"]])
