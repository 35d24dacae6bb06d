"""The sections about an index that is being written."""
import itertools
import json
import os
import random
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import IO, Any

from measure import Run, agree, duration, in_turns, print_table, run
from setting import Bench, patterns_of


class Client:
    def __init__(self, index: Path) -> None:
        self.socket = socket.socket(socket.AF_UNIX)
        while self.socket.connect_ex(os.path.relpath(f"{index}.sufx-socket")) != 0:
            time.sleep(0.001)
        self.replies = self.socket.makefile("rb")

    def ask(self, verb: str, *words: str) -> Any:
        self.socket.sendall(json.dumps({"verb": verb, "args": ["--json", *words]}).encode() + b"\n")
        result, status = self.replies.readline(), self.replies.readline()
        if not status:
            raise ConnectionError("the writer has ended")
        return json.loads(result)["result"]


@contextmanager
def writing(bench: Bench, *options: str) -> Iterator[tuple[IO[bytes], Client]]:
    index = bench.scratch / "live.sufx"
    index.unlink(missing_ok=True)
    with subprocess.Popen([str(bench.sufx), "index", str(index), *options], stdin=subprocess.PIPE,
                          stderr=subprocess.DEVNULL) as writer:
        assert writer.stdin
        yield writer.stdin, Client(index)


def log_lines() -> Iterator[bytes]:
    """An invented access log. Each line has an id that occurs nowhere else."""
    chance = random.Random(1)
    for second in itertools.count():
        clock = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(1_772_409_600 + second))
        yield (f"{clock} id={chance.getrandbits(48):012x} peer=192.0.2.{chance.randrange(255)} GET "
               f"/stations/{chance.randrange(900)}/level 200 in {chance.randrange(80)} ms\n"
               ).encode()


def paced(per_second: int) -> Iterator[None]:
    start = time.perf_counter()
    for step in itertools.count():
        time.sleep(max(0.0, start + step / per_second - time.perf_counter()))
        yield


def visibility(bench: Bench) -> None:
    rows = []
    text = bench.head_of("source512", 100_000_000).read_bytes()
    for label, segment, sealed in (("In one live tree", "128M", 0),
                                   ("Sealed during the run", str(len(text) + 300_000), 1)):
        with writing(bench, "--segment-size", segment) as (pipe, client):
            pipe.write(text)
            pipe.flush()
            while client.ask("stats")["leaves"] <= len(text):
                time.sleep(0.5)
            times = []
            for line, _ in zip(itertools.islice(log_lines(), 10_000), paced(1000)):
                start = time.perf_counter()
                os.write(pipe.fileno(), line)
                while (count := client.ask("count", line.split()[1].decode())["count"]) == 0:
                    pass
                times.append(time.perf_counter() - start)
                agree("a new line", count, 1)
            agree("segments sealed", client.ask("stats")["segments"], sealed)
        times.sort()
        rows.append([label, *(duration(times[rank]) for rank in (5000, 9900, 9990, -1))])
    print_table(["The first 100 MB", "p50", "p99", "p99.9", "Max"], rows)


def index_while_asked(bench: Bench, text: Path, options: list[str], patterns: list[str]) -> Run:
    start, answered = time.perf_counter(), 0
    with writing(bench, *options) as (pipe, client):
        with subprocess.Popen(["cat", text], stdout=pipe), suppress(ConnectionError):
            pipe.close()
            for pattern, _ in zip(itertools.cycle(patterns), paced(100)):
                client.ask("count", "--", pattern)
                answered += 1
    return Run(time.perf_counter() - start, str(answered).encode())


def under_queries(bench: Bench) -> None:
    rows = []
    patterns = [each.decode(errors="replace") for each in patterns_of(bench.corpora / "source")]
    text = bench.corpora / "source"
    for segment, threads in (("128M", "1"), ("16M", "2")):
        options = ["--segment-size", segment, "--threads", threads]
        alone, asked = in_turns(3, partial(index_while_asked, bench, text, options, []),
                                partial(index_while_asked, bench, text, options, patterns))
        agree("count", run(bench.sufx, "count", bench.scratch / "live.sufx", "struct").output,
              run("rg", "-aF", "--count-matches", "struct", text).output)
        rows.append([segment, threads, duration(alone.seconds), duration(asked.seconds),
                     f"{int(asked.output) / asked.seconds:.0f}",
                     f"{1 - alone.seconds / asked.seconds:.0%}"])
    print_table(["Segment size", "Threads", "Alone", "With queries", "Queries a second",
                 "Speed lost"], rows, 2)


def day(bench: Bench) -> None:
    text, index = bench.scratch / "day", bench.scratch / "trickled.sufx"
    text.write_bytes(b"".join(itertools.islice(log_lines(), 86_400)))
    sizes = run(bench.probe, "trickle", text, index).json()
    agree("the day's text", run(bench.sufx, "cat", index).output, text.read_bytes())
    print_table(["Text", "In one run", "While running, at most", "After it ends", "All writes"],
                [[f"{size / 1e6:.2f} MB" for size in (
                    text.stat().st_size, bench.index_of(text).stat().st_size, sizes["largest"],
                    index.stat().st_size, sizes["written"])]], 0)
