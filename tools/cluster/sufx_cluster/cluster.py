"""Reaching Dask, and asking all shards. Dask is optional, so it is imported late and untyped."""
import collections
import contextlib
import importlib.util
import itertools
import logging
import os
import signal
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterator

from .command import Command, is_stream, read_stream
from .output import Failure, report
from .shards import Shard, built_shards
from .task import Finished, make_task


@contextlib.contextmanager
def connect(command: Command) -> Iterator[Any]:
    if not importlib.util.find_spec("distributed"):
        raise Failure("this needs Dask; on Debian, install python3-distributed")
    dask: Any = importlib.import_module("distributed")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    with contextlib.ExitStack() as stack:
        cluster = command.value("scheduler")
        if cluster is None:
            signal.signal(signal.SIGINT, signal.SIG_IGN)  # The workers inherit that. We end them.
            cluster = stack.enter_context(dask.LocalCluster(
                n_workers=command.number("workers", len(os.sched_getaffinity(0)), least=1),
                threads_per_worker=1, memory_limit=0, host="127.0.0.1",
                dashboard_address="127.0.0.1:0", worker_dashboard_address="127.0.0.1:0",
                scheduler_kwargs={"dashboard": False},
                local_directory=stack.enter_context(tempfile.TemporaryDirectory()),
                # Whoever reaches a scheduler can run anything, so keep other users out.
                security=bool(importlib.util.find_spec("cryptography")) or None,
                silence_logs=logging.CRITICAL))
            signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            client = stack.enter_context(dask.Client(cluster, timeout=10))
        except Exception as error:
            raise Failure(f"cannot reach the scheduler at '{cluster}', which should read like "
                          f"tcp://HOST:8786: {error}") from None
        if not client.nthreads():
            report("waiting for a worker")
            client.wait_for_workers(1)
        yield client


def threads_of(client: Any) -> int:
    return max(1, int(sum(client.nthreads().values())))


def outcome(future: Any, shard: Shard) -> Finished:
    try:
        done: Finished = future.result()
    except Exception as error:
        raise Failure(f"{shard.path('sufx')}: {error}") from None
    return done


def take_stream(command: Command) -> bytes:
    """Reads a stream of patterns, which becomes the standard input of each sufx."""
    streams = [at for at, (name, path) in enumerate(command.options)
               if name == "file" and is_stream(path)]
    if len(streams) > 1:
        raise Failure("only one file of patterns can be a pipe")
    if not streams:
        return b""
    path = command.options[streams[0]][1]
    command.options[streams[0]] = ("file", "-")
    return read_stream(path)


def ask_shards(command: Command, stdin: bytes) -> Iterator[Finished]:
    """Yields each shard's answer in order, with only a few waiting in memory."""
    folder, *operands = command.operands
    shards = built_shards(Path(folder))
    task, told = make_task(), set()
    with connect(command) as client:
        ahead = 2 * threads_of(client)
        asked = ((client.submit(task, [*command.sufx(), "--", shard.path("sufx"), *operands],
                                os.getcwd(), stdin, retries=command.number("retries", 3),
                                pure=False), shard) for shard in shards)
        waiting = collections.deque(itertools.islice(asked, ahead))
        while waiting:
            done = outcome(*waiting.popleft())
            waiting.extend(itertools.islice(asked, 1))
            if done.returncode > 1:
                raise Failure.of_sufx(done.stderr)
            if done.stderr not in told:
                told.add(done.stderr)
                sys.stderr.buffer.write(done.stderr)
            yield done
