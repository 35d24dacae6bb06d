"""Measures sufx beside its peers, checks that the answers agree, and prints Markdown tables."""
import argparse
import tempfile
from pathlib import Path

from analysis import repeats
from chart import draw_chart
from checkout import checkout
from cluster import cluster
from corpora import contamination, json_lines, record_memory
from edits import diff, near, sequences
from general import alphabets, general, splits, steps
from genomes import matches, primers
from indexing import appending, indexing, latency, other_texts, scaling, tree
from live import day, under_queries, visibility
from logs import by_time, following, novel, retention
from page import clients, keystrokes
from papers import checks, work
from python_module import python
from search import bands, many_patterns, queries, small_files
from setting import Bench
from stored import cold, fm_index, folder, large, records, short_matches


def main() -> None:
    sections = {section.__name__: section for section in (
        indexing, other_texts, scaling, tree, latency, bands, queries, small_files, folder, cold,
        large, records, fm_index, many_patterns, near, diff, sequences, matches, short_matches,
        repeats, appending, checkout, cluster, visibility, under_queries, day, by_time, following,
        retention, novel, primers, json_lines, record_memory, contamination,
        alphabets, general, splits, steps, work, checks, python, keystrokes, clients)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--corpora", type=Path, required=True)
    parser.add_argument("sections", nargs="*", help=f"of {', '.join(sections)} (default: all)")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - set(sections):
        parser.error(f"there is no section {unknown.pop()!r}")
    build = arguments.build.resolve()
    with tempfile.TemporaryDirectory(dir=build) as scratch:
        bench = Bench(build / "sufx", build / "sufx_probe", arguments.corpora.resolve(),
                      Path(scratch))
        for name in arguments.sections or sections:
            print(f"## {name}\n", flush=True)
            sections[name](bench)
            if name == "latency" and bench.costs:
                draw_chart(bench, build / "performance.svg")


if __name__ == "__main__":
    main()
