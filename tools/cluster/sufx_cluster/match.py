"""The verb `match`, which joins what each shard has of the queries."""
import dataclasses
import json
import os
from pathlib import Path
from typing import Any

from .cluster import ask_shards
from .command import Command, is_stream, read_stream
from .output import Failure, json_row, rows_of, write
from .shards import built_shards
from .task import make_task

Ranges = list[tuple[int, int]]


def united(ranges: Ranges) -> Ranges:
    """Returns the same bytes as ranges in order, of which no two touch."""
    result: Ranges = []
    for begin, end in sorted(ranges):
        if result and begin <= result[-1][1]:
            result[-1] = (result[-1][0], max(end, result[-1][1]))
        else:
            result.append((begin, end))
    return result


def per_query(command: Command, *flags: str) -> Command:
    options = [option for option in command.options
               if option[0] not in ("coverage", "per-query", "json")]
    return dataclasses.replace(
        command, options=options + [(flag, "") for flag in ("per-query", *flags)])


def name_in(row: bytes, is_json: bool) -> bytes:
    """Returns the start of a row, which names its query."""
    return row[:row.index(b',"query_' if is_json else b"\t")]


def query_names(command: Command, stdin: bytes) -> list[bytes]:
    """Lists the queries in order, as `name_in` finds them in the rows of `command`."""
    folder, *files = command.operands
    flags = ["json"] if command.has("json") else []
    first = built_shards(Path(folder))[0].path("sufx")
    words = [*per_query(command, *flags).sufx(), "--", first, *files]
    done = make_task()(words, os.getcwd(), stdin)
    if done.returncode > 1:
        raise Failure.of_sufx(done.stderr)
    return [name_in(row, bool(flags)) for row in rows_of(done.stdout)]


def print_matches(command: Command, stdin: bytes) -> bool:
    is_json = command.has("json")
    rows = [row for done in ask_shards(command, stdin) for row in rows_of(done.stdout)]
    if not rows:
        return False
    numbers = {name: number for number, name in enumerate(query_names(command, stdin))}

    def place(row: bytes) -> tuple[int, int]:
        offset = json.loads(row)["query_offset"] if is_json else int(row.split(b"\t")[1])
        return numbers[name_in(row, is_json)], offset

    write(b"".join(row + b"\n" for row in sorted(rows, key=place)))
    return True


def coverage_of_each(command: Command, stdin: bytes) -> list[dict[str, Any]]:
    """Returns the rows of `--per-query --json`. A byte that several shards have counts once."""
    queries: list[dict[str, Any]] = []
    for done in ask_shards(per_query(command, "json"), stdin):
        found = [json.loads(row) for row in rows_of(done.stdout)]
        for query, earlier in zip(found, queries):
            query["ranges"] = united([(begin, end)
                                      for begin, end in query["ranges"] + earlier["ranges"]])
            query["covered_bytes"] = sum(end - begin for begin, end in query["ranges"])
        queries = found
    return queries


def print_coverage(command: Command, stdin: bytes) -> bool:
    queries = coverage_of_each(command, stdin)
    covered, total = (sum(query[key] for query in queries)
                      for key in ("covered_bytes", "query_bytes"))
    share = covered / max(total, 1)
    if command.has("per-query") and command.has("json"):
        write(b"".join(map(json_row, queries)))
    elif command.has("per-query"):
        write(b"".join(b"%s\t%d\t%d\n" % (name, query["query_bytes"], query["covered_bytes"])
                       for name, query in zip(query_names(command, stdin), queries)))
    elif command.has("json"):
        write(json_row({"coverage": share, "covered_bytes": covered, "query_bytes": total}))
    else:  # As in sufx, partial coverage is never rounded to 0 or 1.
        write(b"%.6f\n" % (min(max(share, 1e-6), 1 - 1e-6) if 0 < covered < total else share))
    return bool(covered)


def match(command: Command) -> int:
    if command.has("per-query") and command.has("coverage"):
        raise Failure("--per-query cannot go with --coverage")
    folder, path = [*command.operands, "-"][:2]
    stdin = b""
    if is_stream(path):
        stdin = read_stream(path)
        command.operands = [folder, "-"]
    prints_matches = not command.has("per-query") and not command.has("coverage")
    return 0 if (print_matches if prints_matches else print_coverage)(command, stdin) else 1
