#!/usr/bin/python3
"""sufx-cluster builds and searches an index in shards, on the workers of a Dask cluster.

Usage: sufx-cluster index [OPTIONS] FOLDER PATH...   index the files into shards in FOLDER
       sufx-cluster count [OPTIONS] FOLDER PATTERN...
       sufx-cluster find  [OPTIONS] FOLDER PATTERN
       sufx-cluster merge [OPTIONS] FOLDER OUT       join the shards into one index

The answers are those of one index of the same files. Run 'index' again to go on after
an interruption, or to add what has changed. Every worker must have sufx, and see FOLDER,
the files and the current directory under the same paths.

Options:
  --scheduler ADDRESS  a running Dask scheduler (default: a local cluster, on loopback)
  --workers N          of the local cluster (default: one for each core)
  --sufx PATH          the command, here and on the workers (default: the one beside this
                       program, or else sufx)
  --shard-size SIZE    bytes of files in a new shard (default: an even share for each
                       of the workers' threads, from 16M to 1G)
  --retries N          how often a shard that fails is tried again (default 3)

The verbs also take the options of 'sufx VERB --help', except those for a terminal,
and for 'index' those for pipes and summaries.

Examples:
  sufx-cluster index --scheduler tcp://head:8786 corpus.shards corpus -g '*.txt.gz'
  sufx-cluster count --scheduler tcp://head:8786 corpus.shards 'once upon a time'
  sufx-cluster merge corpus.shards corpus.sufx
"""
# This is one file because Dask then sends its functions to the workers, which need no copy of it.
from __future__ import annotations

import base64
import collections
import contextlib
import fcntl
import functools
import getopt
import importlib.util
import itertools
import json
import logging
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Iterator, Sequence

Finished = subprocess.CompletedProcess[bytes]
# The client is `Any` throughout: Dask is optional, and only imported once it is needed.

# Each option's long name, with '=' if it takes a value, and its letter.
OWN_OPTIONS = {"scheduler=": "", "workers=": "", "sufx=": "", "shard-size=": "", "retries=": "",
               "help": "h"}
PATTERN_OPTIONS = {"regexp=": "e", "file=": "f", "encoding=": "", "json": ""}
WRITE_OPTIONS = {"segment-size=": "", "threads=": "", "polp=": ""}
PASSED_OPTIONS = {
    "index": WRITE_OPTIONS | {"glob=": "g", "encoding=": "", "format=": "", "bare-cr": ""},
    "merge": WRITE_OPTIONS,
    "count": PATTERN_OPTIONS,
    "find": PATTERN_OPTIONS | {
        "regex": "E", "ignore-case": "i", "case-sensitive": "s", "word-regexp": "w",
        "line-regexp": "x", "max-edits=": "k", "bytes": "", "mismatches": "", "glob=": "g",
        "max-count=": "m", "count": "c", "files-with-matches": "l", "only-matching": "o",
        "quiet": "q", "after-context=": "A", "before-context=": "B", "context=": "C", "offsets": "",
        "fixed-strings": "F", "line-number": "n", "with-filename": "H", "text": "a"}}


class Failure(Exception):
    """Its message is for the user."""


def printable(text: bytes) -> bytes:
    """As sufx writes to a terminal: what could steer it, or is not UTF-8, becomes \\xNN."""
    def escape(match: re.Match[str]) -> str:
        return "".join(f"\\x{byte:02x}" for byte in match[0].encode(errors="surrogateescape"))
    unsafe = "[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff\udc80-\udcff]"
    return re.sub(unsafe, escape, text.decode(errors="surrogateescape")).encode()


def report(message: str) -> None:
    sys.stderr.buffer.write(printable(os.fsencode(f"sufx-cluster: {message}\n")))
    sys.stderr.flush()


# The command line.

@dataclass
class Command:
    verb: str
    options: list[tuple[str, str]]  # By long name, in order.
    operands: list[str]

    @staticmethod
    def parse(verb: str, words: list[str]) -> Command:
        if verb not in PASSED_OPTIONS:
            raise Failure(f"'{verb}' is not a verb; see 'sufx-cluster --help'")
        known = OWN_OPTIONS | PASSED_OPTIONS[verb]
        names = {f"-{letter}": name.rstrip("=") for name, letter in known.items()}
        letters = "".join(key + ":" * name.count("=") for name, key in known.items() if key)
        try:
            options, operands = getopt.gnu_getopt(words, letters, list(known))
        except getopt.GetoptError as error:
            raise Failure(f"{error}; see 'sufx-cluster --help'") from None
        return Command(verb, [(names.get(word, word[2:]), value) for word, value in options],
                       operands)

    def value(self, name: str) -> str | None:
        return dict(self.options).get(name)

    def number(self, name: str, default: int, least: int = 0) -> int:
        if (text := self.value(name)) is None:
            return default
        match = re.fullmatch("([0-9]+)([KMG]?)", text.upper())
        if not match or int(match[1]) < least:
            raise Failure(f"--{name}: '{text}' is not a whole number of {least} or more")
        return int(match[1]) << 10 * ["", "K", "M", "G"].index(match[2])

    def sufx(self, *first: str) -> list[str]:
        """The same verb of sufx, with its own options after `first`."""
        beside = Path(__file__).absolute().with_name("sufx")
        words = [self.value("sufx") or (str(beside) if beside.is_file() else "sufx"), self.verb]
        words += first
        for name, value in self.options:
            if name in PASSED_OPTIONS[self.verb]:
                words.append(f"--{name}")
            elif f"{name}=" in PASSED_OPTIONS[self.verb]:
                words += [f"--{name}", value]
        return words


# The folder of shards.

@dataclass(frozen=True)
class Shard:
    folder: Path
    number: int

    def path(self, suffix: str) -> str:
        """`sufx` is the index, `files` names all that were dealt to it, and `todo` those that it
        has yet to look at. Whoever builds it holds `lock`."""
        return str(self.folder / f"{self.number:06}.{suffix}")

    def read(self, suffix: str) -> list[bytes]:
        path = Path(self.path(suffix))
        return path.read_bytes().split(b"\0")[:-1] if path.exists() else []

    def add(self, suffix: str, names: Iterable[bytes]) -> None:
        with open(self.path("draft"), "wb") as draft:
            draft.writelines(name + b"\0" for name in dict.fromkeys([*self.read(suffix), *names]))
            draft.flush()
            os.fsync(draft.fileno())
        os.replace(draft.name, self.path(suffix))

    def is_built(self) -> bool:
        return os.path.exists(self.path("sufx")) and not os.path.exists(self.path("todo"))


# Its name says what the layout is, and it has a byte for each shard. The writer locks it.
MARK = "sufx-cluster-1"


def shards_in(folder: Path) -> list[Shard]:
    if not (folder / MARK).exists():
        raise Failure(f"{folder}: this is not a folder of shards; 'sufx-cluster index' makes one")
    numbers = sorted(int(path.stem) for path in folder.glob("[0-9]" * 6 + ".files"))
    if missing := set(range(max(len(numbers), (folder / MARK).stat().st_size))) - set(numbers):
        raise Failure(f"{Shard(folder, min(missing)).path('files')} is missing; restore it, or "
                      "index into a new folder")
    return [Shard(folder, number) for number in numbers]


def built_shards(folder: Path) -> list[Shard]:
    shards = shards_in(folder)
    if not shards:
        raise Failure(f"{folder}: there are no shards yet; 'sufx-cluster index' adds files")
    if unbuilt := sum(not shard.is_built() for shard in shards):
        raise Failure(f"{folder}: {unbuilt} of {len(shards)} shards are not built, so answers "
                      "would be incomplete; let 'sufx-cluster index' finish, or run it again")
    return shards


@contextlib.contextmanager
def claim(folder: Path) -> Iterator[None]:
    folder.mkdir(parents=True, exist_ok=True)
    if not (folder / MARK).exists() and any(folder.iterdir()):
        raise Failure(f"{folder}: it has other files than shards; name a new or empty folder")
    with open(folder / MARK, "a") as mark:
        try:
            fcntl.flock(mark, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise Failure(f"{folder}: another sufx-cluster is writing it") from None
        yield


def deal(sizes: dict[bytes, int], shard_size: int) -> list[list[bytes]]:
    """Cuts the files, in order, into runs of similar size. So results need no sorting."""
    weights = [size + 1 for size in sizes.values()]
    total = sum(weights)
    count = -(-total // shard_size)
    runs = collections.defaultdict(list)
    for name, weight, end in zip(sizes, weights, itertools.accumulate(weights)):
        runs[(2 * end - weight) * count // (2 * total)].append(name)  # Where its middle lies.
    return list(runs.values())


def plan(folder: Path, sizes: dict[bytes, int], shard_size: int) -> list[Shard]:
    """Returns the shards that have work. A file stays in the shard that it was first dealt to."""
    shards = shards_in(folder)
    fresh = dict(sizes)
    for shard in shards:
        known = [name for name in shard.read("files") if fresh.pop(name, None) is not None]
        if not os.path.exists(shard.path("sufx")):
            known = shard.read("files")
        if known:
            shard.add("todo", known)
    for names in deal(fresh, shard_size):
        shards.append(Shard(folder, len(shards)))
        shards[-1].add("files", names)
        shards[-1].add("todo", names)
    os.truncate(folder / MARK, len(shards))
    return [shard for shard in shards if not shard.is_built()]


# What the workers do. Dask runs a task again if it raises, or if its worker is lost.

def run(words: list[str], directory: str, stdin: bytes = b"",
        descriptors: Sequence[int] = ()) -> Finished:
    tied = ["setpriv", "--pdeathsig", "TERM"] if shutil.which("setpriv") else []  # To its worker.
    try:
        done = subprocess.run(tied + words, cwd=directory, input=stdin, capture_output=True,
                              pass_fds=descriptors)
    except OSError as error:
        raise Failure(f"cannot run {words[0]} in {directory}: {error.strerror}") from None
    if done.returncode < 0:
        raise Failure(f"{words[0]} was ended by signal {-done.returncode}")
    return done


def build(words: list[str], directory: str, lock_path: str) -> Finished:
    with open(os.path.join(directory, lock_path), "a") as lock:
        # A lost worker's sufx may still be ending. It has inherited the lock, so this waits.
        fcntl.flock(lock, fcntl.LOCK_EX)
        done = run(words, directory, descriptors=[lock.fileno()])
    if not done.stdout:  # With a summary it has done what it can, even if some file is unreadable.
        raise Failure(os.fsdecode(done.stderr).strip())
    return done


# The cluster.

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
    except Exception as error:  # A worker's failure comes back as a copy of its class.
        raise Failure(f"{shard.path('sufx')}: {error}") from None
    return done


def is_stream(path: str) -> bool:
    """Whether only this process could read it, such as a pipe."""
    if path == "-" or re.match("/dev/(std|fd/)|/proc/self/", os.path.abspath(path)):
        return True
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)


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
    return sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()


def ask_shards(command: Command) -> Iterator[Finished]:
    """Yields each shard's answer in order, with only a few waiting in memory."""
    folder, *patterns = command.operands
    shards = built_shards(Path(folder))
    stdin = take_stream(command)
    told = set()
    with connect(command) as client:
        ahead = 2 * threads_of(client)
        asked = ((client.submit(run, [*command.sufx(), "--", shard.path("sufx"), *patterns],
                                os.getcwd(), stdin, retries=command.number("retries", 3),
                                pure=False), shard) for shard in shards)
        waiting = collections.deque(itertools.islice(asked, ahead))
        while waiting:
            done = outcome(*waiting.popleft())
            waiting.extend(itertools.islice(asked, 1))
            if done.returncode > 1:
                raise Failure(os.fsdecode(done.stderr).strip().removeprefix("sufx: "))
            if done.stderr not in told:
                told.add(done.stderr)
                sys.stderr.buffer.write(done.stderr)
            yield done


def write(text: bytes) -> None:
    sys.stdout.buffer.write(printable(text) if sys.stdout.isatty() else text)
    sys.stdout.flush()


# The verbs. Each returns the exit status.

def list_files(command: Command, folder: Path) -> tuple[dict[bytes, int], int]:
    """The files that sufx would read, with their sizes, and its exit status."""
    done = run([*command.sufx("--dry-run", "--json"), "--", str(folder / MARK),
                *command.operands[1:]], os.getcwd())
    if done.returncode and not done.stdout:
        raise Failure(os.fsdecode(done.stderr).strip().removeprefix("sufx: "))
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
        words = [*command.sufx("--threads", "1", "--json"), "--files0-from"]
        futures = {
            client.submit(build, [*words, each.path("todo"), "--", each.path("sufx")], os.getcwd(),
                          each.path("lock"), retries=retries, pure=False): each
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
    for done in ask_shards(command):
        rows = done.stdout.split(b"\n")[:-1]
        for at, row in enumerate(rows):
            totals[at] += int(next(number.finditer(row))[0])
    write(b"".join(number.sub(b"%d" % totals[at], row, 1) + b"\n" for at, row in enumerate(rows)))
    return 0 if any(totals.values()) else 1


def json_summary(parts: list[dict[str, Any]], seconds: float) -> bytes:
    """One of ripgrep's closing messages in place of one for each shard."""
    elapsed = {"human": f"{seconds:.6f}s", "nanos": int(seconds % 1 * 1e9), "secs": int(seconds)}
    stats = {key: elapsed if key == "elapsed" else sum(part[key] for part in parts)
             for key in parts[0]}
    summary = {"type": "summary", "data": {"elapsed_total": elapsed, "stats": stats}}
    return json.dumps(summary, separators=(",", ":")).encode() + b"\n"


def find(command: Command) -> int:
    began, given = time.monotonic(), dict(command.options).keys()
    prints_lines = not given & {"quiet", "count", "files-with-matches", "offsets"}
    context = command.number("context", 0)
    has_gaps = prints_lines and "json" not in given and any(
        command.number(f"{side}-context", context) for side in ("before", "after"))
    status, summaries = 1, []
    for done in ask_shards(command):
        text = done.stdout
        if prints_lines and "json" in given:
            cut = text.rfind(b"\n", 0, -1) + 1
            summaries.append(json.loads(text[cut:])["data"]["stats"])
            text = text[:cut]
        write(b"--\n" + text if text and has_gaps and status == 0 else text)
        status = min(status, done.returncode)
        if status == 0 and "quiet" in given:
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
    if command is None or command.value("help") is not None:
        write(str(__doc__).encode())
        return 0
    verb, least, most = {"index": (index, 2, sys.maxsize), "count": (count, 1, sys.maxsize),
                         "find": (find, 1, 2), "merge": (merge, 2, 2)}[command.verb]
    if not least <= len(command.operands) <= most:
        raise Failure(f"too {'few' if len(command.operands) < least else 'many'} operands; see "
                      "'sufx-cluster --help'")
    return verb(command)


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        sys.exit(main(sys.argv[1:]))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or Python tries again.
    except KeyboardInterrupt:
        report("interrupted; 'sufx-cluster index' goes on from where it was")
        sys.exit(130)
    except (Failure, OSError) as failure:
        report(str(failure))
        sys.exit(2)
    except Exception as failure:  # Python's own status would mean that nothing was found.
        report(f"unexpected failure: {failure!r}")
        sys.exit(2)
