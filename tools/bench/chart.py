"""Drawing what the sections `indexing` and `latency` have measured, with gnuplot."""
from pathlib import Path

from measure import run
from setting import Bench

COLOURS = ("#1f6feb", "#d1741f", "#2da44e", "#8c959f")
PERCENTILES = ("p50", "p99.999", "max")


def bars(bench: Bench, title: str, column: int) -> str:
    contenders = list(next(iter(bench.costs.values())))
    plots = ", ".join(f"'-' using 2:xtic(1) title '{name}' linecolor '{colour}'"
                      for name, colour in zip(contenders, COLOURS))
    data = ""
    for name in contenders:
        # Unquoted, a name that begins with an e would end the data.
        data += "".join(f'"{text}" {costs[name][column]}\n' for text, costs in bench.costs.items())
        data += "e\n"
    highest = max(cost[column] for costs in bench.costs.values() for cost in costs.values())
    return f"set title '{title}'\nset yrange [0:{1.6 * highest}]\nplot {plots}\n{data}"


def lines(bench: Bench) -> str:
    plots, data = [], ""
    for dashes, text in enumerate(("english", "a…ab"), 1):
        for (tree, result), colour in zip(bench.latencies[text].items(), COLOURS):
            plots.append(f"'-' using 2:xtic(1) with linespoints title '{tree}, {text}' "
                         f"linecolor '{colour}' linewidth 2 pointtype 7 pointsize 0.5 "
                         f"dashtype {dashes}")
            data += "".join(f"{key} {result[key]}\n" for key in PERCENTILES) + "e\n"
    return ("set title 'One append'\nset logscale y\nset yrange [10:1e9]\n"
            "set ytics ('10 ns' 10, '1 µs' 1e3, '100 µs' 1e5, '10 ms' 1e7, '1 s' 1e9)\n"
            f"plot {', '.join(plots)}\n{data}")


def draw_chart(bench: Bench, path: Path) -> None:
    script = ("set encoding utf8\n"
              "set terminal svg size 1080,340 font 'sans,12' background 'white'\n"
              "set multiplot layout 1,3\nset border 3\nset tics nomirror\nset grid ytics\n"
              "set key top left Left reverse samplen 2\nset style data histogram\n"
              "set style fill solid\nset style histogram clustered gap 1\n"
              + bars(bench, "Building, ns for each byte", 0)
              + bars(bench, "Peak memory, bytes for each byte", 1) + lines(bench)
              + "unset multiplot\n")
    path.write_bytes(run("gnuplot", stdin=script.encode()).output)
    print(f"The chart is {path}\n", flush=True)
