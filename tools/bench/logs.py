"""The sections about logs: searching by time, following, retention and novel lines."""
import os
import random
import re
import statistics
import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path

from live import paced
from measure import Word, agree, duration, in_turns, print_table, run, run_for_memory
from setting import Bench

FIRST_SECOND = 1_772_323_200  # 1 March 2026.
DAYS = 30
HOUR = "2026-03-17T14"
MESSAGES = {"INFO GET /stations/{}/level 200 in {} ms": 70,
            "INFO cache hit for gauge {} age {}": 20,
            "WARN upstream timeout on shard {} after {} ms": 9, "ERROR pump {} lost lease {}": 1}


def month_of_lines(size: int, seed: int) -> Iterator[bytes]:
    """Yields a minute at a time of an invented log, each of whose lines has a random id."""
    chance = random.Random(seed)
    forms = chance.choices(list(MESSAGES), list(MESSAGES.values()), k=50_000)
    bodies = [f"peer=192.0.2.{chance.randrange(255)} "
              + form.format(chance.randrange(900), chance.randrange(80)) for form in forms]
    minutes = DAYS * 24 * 60
    count = round(size / minutes / (statistics.mean(map(len, bodies)) + 42))
    for minute in range(minutes):
        clock = time.strftime("%Y-%m-%dT%H:%M", time.gmtime(FIRST_SECOND + 60 * minute))
        moments = sorted(chance.sample(range(60_000), count))
        yield "".join(f"{clock}:{moment // 1000:02}.{moment % 1000:03}Z "
                      f"id={chance.getrandbits(48):012x} {body}\n"
                      for moment, body in zip(moments, chance.choices(bodies, k=count))).encode()


def newest(rows: bytes, count: int | None = None) -> list[bytes]:
    ordered = sorted(rows.splitlines(), key=lambda row: row.split(b":", 2)[2][:24])
    return ordered[-count:] if count else ordered


def race_by_time(bench: Bench, index: Path, logs: list[Path]) -> None:
    find, rg = partial(run, bench.sufx, "find", index), partial(run, "rg", "-Hn")
    hour = ["--since", f"{HOUR}Z", "--until", f"{HOUR[:-2]}15Z"]
    with open(logs[0], "rb") as first:
        rare = first.readline().split()[1]
    rows, times = [], {}
    cases: list[tuple[str, list[Word], list[Word]]] = [
        ("A rare word", [rare], [rare]),
        ("A common word in one hour", ["timeout", *hour], [f"^{HOUR}.*timeout"]),
        ("That hour's lines, by time", ["--sort", "time", *hour], [f"^{HOUR}"]),
        ("The last 20 of a common word", ["timeout", "--last", "20"], ["timeout"]),
        ("A common word `--and` a rare one", ["peer", "--and", rare], [rare]),
        ("`-v` of a word that most lines have", ["-v", "INFO"], ["-v", "INFO"])]
    for label, words, rg_words in cases:
        ours, theirs = in_turns(3 if "-v" in words else 7, partial(find, *words),
                                partial(rg, *rg_words, *logs))
        wanted = sorted(theirs.output.splitlines(), key=lambda row: row.split(b":")[0])
        if "--last" in words or "--sort" in words:
            wanted = newest(b"\n".join(wanted), 20 if "--last" in words else None)
        agree(label, ours.output.splitlines(), wanted)
        times[label] = ours.seconds
        rows.append([label, f"{len(wanted):,}", duration(ours.seconds), duration(theirs.seconds),
                     f"{theirs.seconds / ours.seconds:.1f}",
                     f"{ours.seconds / times['A rare word']:.1f}"])
    print_table(["Query", "Lines", "sufx", "`rg`", "`rg` / sufx", "sufx / a rare word"], rows)


def by_time(bench: Bench) -> None:
    logs = [bench.scratch / f"{name}.log" for name in ("api", "db", "gate", "web")]
    for seed, log in enumerate(logs):
        with open(log, "wb") as out:
            out.writelines(month_of_lines(512 << 20, seed))
    index = bench.scratch / "month.sufx"
    run(bench.sufx, "index", index, "--bulk", *logs)
    run("sync")
    race_by_time(bench, index, logs)
    for path in (index, *logs):
        path.unlink()


def delays(log: Path, per_second: int, *commands: list[Word]) -> list[float]:
    """Times lines from their write to `log` until the last of `commands` prints them."""
    log.write_bytes(b"start hit\n")
    with ExitStack() as stack, open(log, "ab", buffering=0) as out:
        for command in commands:
            process = stack.enter_context(
                subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL))
            stack.callback(process.terminate)
            time.sleep(0.5)
        assert process.stdout is not None and process.stdout.readline()
        seconds = []
        for number, _ in zip(range(10 * per_second), paced(per_second)):
            line = b"2026-03-02T08:00:00Z id=%012x hit of gauge %d, reading %d\n" % (
                random.getrandbits(48), number % 900, number)
            began = time.perf_counter()
            out.write(line)
            seen = process.stdout.readline()
            seconds.append(time.perf_counter() - began)
            agree("a followed line", seen[-len(line):], line)
    return seconds


def following(bench: Bench) -> None:
    log, index = bench.scratch / "followed.log", bench.scratch / "followed.sufx"
    rows = []
    for per_second in (100, 1000):
        index.unlink(missing_ok=True)
        ours = delays(log, per_second, [bench.sufx, "index", index, "--follow", log],
                      [bench.sufx, "find", index, "--follow", "hit"])
        theirs = delays(log, per_second, ["tail", "-f", log])
        cuts = [statistics.quantiles(each, n=100) for each in (ours, theirs)]
        rows.append([f"{per_second:,}", *(duration(own[at]) for own in cuts for at in (49, 98))])
    print_table(["Lines a second", "Median", "p99", "`tail -f`: median", "p99"], rows)


def retention(bench: Bench) -> None:
    index, limit = bench.scratch / "bounded.sufx", 32 << 20
    month = list(month_of_lines(512 << 20, 0))
    samples: list[tuple[int, int, int, int]] = []

    def size_of(path: str) -> int:
        with suppress(FileNotFoundError):
            return os.stat(path).st_size
        return 0

    def sample(process: subprocess.Popen[bytes]) -> None:
        with suppress(OSError, IndexError):
            while True:
                texts = [Path(f"/proc/{process.pid}/{name}").read_text()
                         for name in ("status", "io")]
                memory, written = (int(re.findall(key + r":\s*(\d+)", text)[0])
                                   for key, text in zip(("VmRSS", "wchar"), texts))
                file = size_of(str(index))
                samples.append((file, file + size_of(f"{index}.sufx-draft"), memory << 10, written))
                time.sleep(0.005)

    rows = []
    with subprocess.Popen([str(bench.sufx), "index", str(index), "--max-size", str(limit)],
                          stdin=subprocess.PIPE, stderr=subprocess.DEVNULL) as writer:
        assert writer.stdin is not None
        threading.Thread(target=sample, args=[writer], daemon=True).start()
        for day in range(0, DAYS, 6):
            first = len(samples)
            writer.stdin.writelines(month[day * 24 * 60:(day + 6) * 24 * 60])
            rows.append([f"{day + 1} to {day + 6}",
                         *(f"{max(each) / 2**20:.1f}" for each in zip(*samples[first:]))])
    kept = run(bench.sufx, "cat", index).output
    agree("the text that is kept", kept, b"".join(month)[-len(kept):])
    print_table(["Days", "Largest file, MiB", "With its draft", "Peak memory", "Written so far"],
                rows)
    print(f"Of {sum(map(len, month)) >> 20} MiB of text, the last {len(kept) >> 20} are kept.\n")


def novel(bench: Bench) -> None:
    """It needs NAME.log and NAME.kinds, with a label for each line, in the corpora's loghub."""
    logs = sorted((bench.corpora / "loghub").glob("*.log"))
    if not logs:
        print("The corpora have no loghub.\n")
        return
    rows, scores = [], []
    for log in logs:
        kinds = log.with_suffix(".kinds").read_text().split()
        firsts = {kinds.index(kind) + 1 for kind in set(kinds)}
        printed = run(bench.sufx, "novel", log).output.splitlines()
        shown = {int(row.split(b":")[1]) for row in printed}
        scores.append((len(shown & firsts) / len(firsts), len(shown) / len(firsts)))
        rows.append([log.stem, str(len(firsts)), f"{scores[-1][0]:.1%}", f"{scores[-1][1]:.2f}"])
    found, shown_per_kind = zip(*scores)
    rows.append(["Mean, and median", "", f"{statistics.mean(found):.1%}",
                 f"{statistics.median(shown_per_kind):.2f}"])
    print_table(["Log", "Kinds", "First lines shown", "Lines a kind"], rows)

    chance, long = random.Random(1), bench.scratch / "long.log"
    letters = bytes(b"abcdefghijklmnopqrstuvwxyz      "[byte % 32] for byte in range(256))
    rows = []
    for label, text in (
            ("Those logs, 100 times", b"".join(log.read_bytes() + b"\n" for log in logs) * 100),
            ("Random words", b"\n".join(chance.randbytes(80).translate(letters)
                                        for _ in range(500_000)))):
        long.write_bytes(text)
        ours, memory = run_for_memory(bench.sufx, "novel", long)
        theirs = run("awk", '{ gsub(/[0-9]+/, "") } !seen[$0]++', long)
        lines = text.count(b"\n")
        rows.append([label, f"{lines / ours.seconds:,.0f}", f"{theirs.seconds / ours.seconds:.2f}",
                     f"{memory / 1e6:.0f} MB"])
    print_table(["Text", "Lines a second", "`awk` / sufx", "Peak memory"], rows)
