"""The verbs. Each returns the exit status."""
import base64
import collections
import functools
import importlib.util
import json
import os
import re
import resource
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from .cluster import ask_shards, connect, outcome, take_stream, threads_of
from .command import HELP, Command, is_stream
from .match import match
from .output import Failure, json_row, report, rows_of, write
from .shards import MARK, built_shards, claim, plan
from .task import make_task


def list_files(command: Command, folder: Path) -> tuple[dict[bytes, int], int]:
    """The files that sufx would read, with their sizes, and its exit status."""
    done = make_task()([*command.sufx("--dry-run", "--json"), "--", str(folder / MARK),
                        *command.operands[1:]], os.getcwd())
    if done.returncode and not done.stdout:
        raise Failure.of_sufx(done.stderr)
    sys.stderr.buffer.write(done.stderr)
    own, real = os.fsencode(folder.resolve()), functools.cache(os.path.realpath)
    sizes = {}
    for row in map(json.loads, done.stdout.splitlines()):
        name = row["path"].encode() if "path" in row else base64.b64decode(row["path_base64"])
        if real(os.path.dirname(name)) != own:
            sizes[name] = row["bytes"]
    return sizes, done.returncode


def index(command: Command) -> int:
    folder = Path(command.operands[0])
    for path in filter(is_stream, command.operands[1:]):
        raise Failure(f"{path}: the workers cannot read a pipe or a device; save it as a file")
    sizes, status = list_files(command, folder)
    # The globs have chosen already. A worker's thread is one core, unless --threads says more.
    command.options = [option for option in command.options if option[0] != "glob"]
    retries, added, failed = command.number("retries", 3), 0, 0
    if not sizes and not (folder / MARK).exists():
        raise Failure("there are no files to index")
    with claim(folder), connect(command) as client:
        share = min(max(sum(sizes.values()) // threads_of(client) + len(sizes), 16 << 20), 1 << 30)
        shards = plan(folder, sizes, command.number("shard-size", share, least=1))
        task, words = make_task(), [*command.sufx("--threads", "1", "--json"), "--files0-from"]
        futures = {
            client.submit(task, [*words, each.path("todo"), "--", each.path("sufx")], os.getcwd(),
                          lock_path=each.path("lock"), retries=retries, pure=False): each
            for each in shards}
        finished = importlib.import_module("distributed").as_completed(futures)
        for count, future in enumerate(finished, 1):
            try:
                done = outcome(future, futures[future])
            except Failure as error:
                report(str(error))
                failed += 1
                continue
            os.remove(futures[future].path("todo"))
            sys.stderr.buffer.write(done.stderr)
            status = max(status, done.returncode)
            added += json.loads(done.stdout)["added_bytes"]
            report(f"{count - failed} of {len(shards)} shards done, {added:,} bytes added")
    if failed:
        raise Failure(f"{failed} of {len(shards)} shards failed; run this again to go on")
    return status


def count(command: Command) -> int:
    number = re.compile(rb"[0-9]+")  # In every form of a row, the count is the first.
    totals: dict[int, int] = collections.Counter()
    for done in ask_shards(command, take_stream(command)):
        rows = rows_of(done.stdout)
        for at, row in enumerate(rows):
            totals[at] += int(next(number.finditer(row))[0])
    write(b"".join(number.sub(b"%d" % totals[at], row, 1) + b"\n" for at, row in enumerate(rows)))
    return 0 if any(totals.values()) else 1


def json_summary(parts: list[dict[str, Any]], seconds: float) -> bytes:
    """One of ripgrep's closing messages in place of one for each shard."""
    elapsed = {"human": f"{seconds:.6f}s", "nanos": int(seconds % 1 * 1e9), "secs": int(seconds)}
    stats = {key: elapsed if key == "elapsed" else sum(part[key] for part in parts)
             for key in parts[0]}
    return json_row({"type": "summary", "data": {"elapsed_total": elapsed, "stats": stats}})


def find(command: Command) -> int:
    began, is_json = time.monotonic(), command.has("json")
    prints_lines = not any(map(command.has, ("quiet", "count", "files-with-matches", "offsets")))
    context = command.number("context", 0)
    has_gaps = prints_lines and not is_json and any(
        command.number(f"{side}-context", context) for side in ("before", "after"))
    status, summaries = 1, []
    for done in ask_shards(command, take_stream(command)):
        text = done.stdout
        if prints_lines and is_json:
            cut = text.rfind(b"\n", 0, -1) + 1
            summaries.append(json.loads(text[cut:])["data"]["stats"])
            text = text[:cut]
        write(b"--\n" + text if text and has_gaps and status == 0 else text)
        status = min(status, done.returncode)
        if status == 0 and command.has("quiet"):
            break
    if summaries:
        write(json_summary(summaries, time.monotonic() - began))
    return status


def merge(command: Command) -> int:
    folder, out = command.operands
    shards = [shard.path("sufx") for shard in built_shards(Path(folder))]
    most_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]  # All the shards are open at once.
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    return 2 if subprocess.call([*command.sufx(), "--", out, *shards]) else 0


def main(words: list[str]) -> int:
    if not words:
        raise Failure("no verb was given; 'sufx-cluster --help' lists them")
    if words[0] in ("-V", "--version"):  # It is installed with sufx, and has no other.
        return subprocess.call(Command("--version", [], []).sufx())
    command = None if words[0] in ("-h", "--help") else Command.parse(words[0], words[1:])
    if command is None or command.has("help"):
        write(HELP.encode())
        return 0
    verb, least, most = {"index": (index, 2, sys.maxsize), "count": (count, 1, sys.maxsize),
                         "find": (find, 1, 2), "match": (match, 1, 2),
                         "merge": (merge, 2, 2)}[command.verb]
    if not least <= len(command.operands) <= most:
        raise Failure(f"too {'few' if len(command.operands) < least else 'many'} operands; see "
                      "'sufx-cluster --help'")
    return verb(command)
