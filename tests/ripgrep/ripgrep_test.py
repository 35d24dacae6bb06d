"""`sufx grep` prints what ripgrep does, for random flags, on checkouts under random edits.

SUFX_SOAK runs each test for so many seconds, and SUFX_SEED repeats a failure.
"""
import itertools
import json
import os
import random
import re
import shlex
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import generators

ROUNDS = int(os.environ.get("SUFX_ROUNDS", 4))


def is_known_difference(flags):
    """docs/commands/checkout.md lists these."""
    def has(*prefixes):
        return any(flag.startswith(prefixes) for flag in flags)

    patterns = "".join(flags[at + 1] for at, flag in enumerate(flags) if flag == "-e")
    shows_hits = has("-o", "-p", "-r", "--rep", "--col", "--vim", "--json", "--stats", "--count-m")
    has_odd_edges = re.search(r"\\B|\\b[^a-z]", patterns) or (has("-w") and not patterns.isalpha())
    return ((has("-U") and has("-r", "--replace")) or (has("-o") and has("--max-columns-preview"))
            or (has("-U") and has("-v") and has("-c", "-l", "-q", "--count", "--files-w"))
            or (has_odd_edges and (shows_hits or has("-U"))))


def without_times(output):
    if output.startswith(b"{"):
        output = re.sub(rb'"(elapsed|elapsed_total)":\{[^}]*\}', rb'"\1":0', output)
        output = re.sub(rb'"bytes_searched":\d+', b'"bytes_searched":0', output)
        return [json.loads(line) for line in output.splitlines()]
    return re.sub(rb"\d+ bytes searched\n[\d.]+ seconds.*\n.*\n", b"", output)


class RipgrepTest(unittest.TestCase):
    def start(self, seed):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.seed, self.chance, self.root = seed, random.Random(seed), Path(scratch.name, "top")
        self.environment = {"PATH": os.environ["PATH"], "HOME": f"{scratch.name}/home",
                            "TERM": "xterm"}
        (self.root / (".git" if seed % 4 else "src")).mkdir(parents=True)
        generators.write(self.root.parent / "more", generators.rules(self.chance))
        # With so much other text, the index is worth using for a word of the small files.
        generators.write(self.root / "padding", b"0000000\n" * 150_000)
        self.edit(40)

    def edit(self, count):
        for _ in range(count):
            generators.edit(self.root, self.chance)

    def call(self, *words, where=None, text=None):
        given = {"stdin": subprocess.DEVNULL} if text is None else {"input": text}
        return subprocess.run(words, cwd=where or self.root, env=self.environment, timeout=120,
                              capture_output=True, **given)

    def place(self):
        """Returns a folder to run in, and operands."""
        entries = sorted(each for each in self.root.rglob("*")
                         if ".sufx" not in each.parts and each.name != "padding")
        folders = [self.root, *(each for each in entries if os.path.isdir(each))]
        where = self.chance.choice([self.root, self.chance.choice(folders)]).resolve()
        some = [self.chance.choice(self.chance.choice([folders, entries or folders]))
                for _ in range(self.chance.choice([0, 0, 0, 1, 1, 2]))]
        paths = [os.path.relpath(each, where) for each in some]
        starts = [self.chance.choice(["", "", "./" * (path != "."), f"{where}/"]) for path in paths]
        if len(some) == 2 and all(map(os.path.isdir, some)):
            starts[1] = f"{where}/"  # Otherwise ripgrep judges it as if it lay in the first.
        return where, [start + path for start, path in zip(starts, paths)]

    def compare(self):
        flags = generators.arguments(self.chance)
        if is_known_difference(flags):
            return
        where, operands = self.place()
        text = generators.text(self.chance)[:4000] if self.chance.random() < 0.05 else None
        # The index changes while it is searched, and the padding only takes time.
        words = [*flags, "-g!.sufx", *["-g!padding"] * (self.chance.random() < 0.97), *operands]
        theirs = self.call("rg", "--sort=path", *words, where=where, text=text)
        if theirs.returncode not in (0, 1, 2) or b"size limit" in theirs.stderr:
            return
        ours = self.call("sufx", "grep", "--debug", *words, where=where, text=text)
        self.watched += b"with a watcher" in ours.stderr
        answers = [(without_times(each.stdout), each.returncode) for each in (ours, theirs)]
        if answers[0] != answers[1]:
            self.fail(f"seed {self.seed}, in {where}: {shlex.join(words)}, reading {text}\n"
                      f"sufx: {str(ours)[-900:]}\nrg: {str(theirs)[-900:]}")

    def seeds(self):
        self.watched = 0
        if "SUFX_SEED" in os.environ:
            return [int(os.environ["SUFX_SEED"])]
        if "SUFX_SOAK" not in os.environ:
            return range(ROUNDS)
        end = time.monotonic() + int(os.environ["SUFX_SOAK"])
        return itertools.takewhile(lambda _: time.monotonic() < end,
                                   itertools.count(int(time.time())))

    def sync(self):
        synced = self.call("sufx", "sync")
        self.assertEqual(synced.returncode, 0, (self.seed, synced.stderr))
        listed = self.call("rg", "--files-without-match", "-a", r"(?-u:\x00)").stdout.splitlines()
        indexed = self.call("sufx", "ls", ".sufx/index.sufx").stdout.splitlines()
        self.assertEqual(sorted(row.split(b"\t")[0] for row in indexed), sorted(listed), self.seed)

    def play(self, catch_up):
        for step in range(20):
            if step % 5 == 0:
                catch_up()
            self.edit(self.chance.randrange(4))
            for _ in range(5):
                self.compare()

    def test_an_index_that_falls_behind(self):
        for seed in self.seeds():
            self.start(seed)
            self.play(self.sync)
            self.assertEqual(self.call("sufx", "verify", ".sufx/index.sufx").returncode, 0)

    def test_a_watcher(self):
        for seed in self.seeds():
            self.start(seed + 1000)
            with subprocess.Popen(["sufx", "sync", "--watch", "--json"], cwd=self.root,
                                  env=self.environment, stdout=subprocess.PIPE,
                                  stderr=subprocess.DEVNULL) as watcher:
                try:
                    self.assertIn("new", json.loads(watcher.stdout.readline()))
                    self.play(lambda: time.sleep(0.25))  # That is mostly enough for a commit.
                    self.sync()
                finally:
                    watcher.terminate()
            self.assertEqual(watcher.returncode, 0)
        self.assertGreater(self.watched, 0)


if __name__ == "__main__":
    if not subprocess.check_output(["rg", "--version"]).startswith(b"ripgrep 13."):
        print("skipped: the answers are those of ripgrep 13")
        sys.exit(77)
    unittest.main()
