"""`sufx sync` and `sufx grep` on the Linux tree, beside ripgrep."""
import contextlib
import re
import shutil
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from measure import Run, Word, agree, duration, in_turns, print_table, run
from setting import RARE, Bench

QUERIES = ([RARE], ["-n", r"bio_split\w*"], ["-tc", "-iw", RARE], ["kmalloc"], ["EINVAL"],
           ["struct"], ["[0-9]{12}"], ["kmalloc", "mm"])


def quietly(*command: Word) -> Run:
    return run(*command, stdin=None)


@contextlib.contextmanager
def watching(bench: Bench) -> Iterator[int]:
    with subprocess.Popen([bench.sufx, "sync", "--watch", "--json"],
                          stdout=subprocess.PIPE) as watcher:
        try:
            assert watcher.stdout is not None and watcher.stdout.readline()
            yield watcher.pid
        finally:
            watcher.terminate()


def race(bench: Bench, query: list[str], wanted: bytes) -> list[str]:
    ours, theirs = in_turns(7, partial(quietly, bench.sufx, "grep", *query),
                            partial(quietly, "rg", *query))
    agree(" ".join(query), ours.output, wanted)
    return [duration(ours.seconds), duration(theirs.seconds),
            f"{theirs.seconds / ours.seconds:.1f}"]


def switch(files: list[bytes], mark: bytes) -> None:
    """Replaces the files, as a switch of branches does."""
    for name in files:
        path = Path(name.decode())
        text = path.read_bytes()
        path.unlink()
        path.write_bytes(b"/* " + mark + b" */\n" + text)


def searches(bench: Bench) -> None:
    wanted = [quietly("rg", "--sort=path", *query).output for query in QUERIES]
    alone = [race(bench, *each) for each in zip(QUERIES, wanted)]
    with watching(bench):
        watched = [race(bench, *each) for each in zip(QUERIES, wanted)]
    print_table(["Query", "Lines", "Without a watcher", "`rg`", "`rg` / sufx", "With one", "`rg`",
                 "`rg` / sufx"],
                [[f"`{' '.join(query)}`", f"{len(lines.splitlines()):,}", *first, *second]
                 for query, lines, first, second in zip(QUERIES, wanted, alone, watched)])


def syncs(bench: Bench, first: Run) -> None:
    idle, listing = in_turns(11, partial(run, bench.sufx, "sync"), partial(run, "rg", "--files"))
    files = sorted(name for name in listing.output.splitlines() if name.endswith(b".c"))
    files = files[::len(files) // 1000][:1000]
    size = sum(Path(name.decode()).stat().st_size for name in files)
    changed = f"1,000 files of {size >> 20} MiB"
    switch(files, b"branch_one")
    once = run(bench.sufx, "sync", "--json")
    agree("the files replaced", once.json()["replaced"], 1000)
    with watching(bench) as watcher:
        switch(files, b"branch_two")
        search = quietly(bench.sufx, "grep", "-l", "branch_two")
        agree("the files switched", sorted(search.output.splitlines()), files)
        rest = run(bench.sufx, "sync")
        status = Path(f"/proc/{watcher}/status").read_text()
    memory = {key: f"{int(kb) // 1000} MB" for key, kb in re.findall(r"(Vm\w+):\s*(\d+)", status)}
    print_table(["Work", "Time", "Time / that of `rg --files`"], [
        [label, duration(done.seconds), f"{done.seconds / listing.seconds:.1f}"]
        for label, done in (("`rg --files`", listing), ("The first sync", first),
                            ("A sync with nothing to do", idle), (f"A sync of {changed}", once),
                            ("With a watcher, a search for those at once after the switch", search),
                            ("Its catching up after that", rest))])
    print(f"The watcher then holds {memory['VmRSS']}, after a peak of {memory['VmHWM']}.\n")


def checkout(bench: Bench) -> None:
    copy = bench.scratch / "checkout"
    shutil.copytree(bench.corpora / "linux", copy, symlinks=True)
    with contextlib.chdir(copy):
        Path(".git").mkdir()
        # Debian's copy ends with a rule that ignores everything.
        Path(".gitignore").write_text(Path(".gitignore").read_text().replace("\n/*\n", "\n"))
        first = run(bench.sufx, "sync")
        run("sync")
        searches(bench)
        syncs(bench, first)
    shutil.rmtree(copy)
