"""sufx-cluster on a real scheduler and two workers on loopback, beside one local index."""
import importlib.util
import json
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from unittest import mock

PROGRAM = Path(__file__).resolve().parents[2] / "tools/cluster/main.py"
sys.path.insert(0, str(PROGRAM.parent))
from sufx_cluster import command, output, shards, task  # noqa: E402

INDEX = ["index", "shards", "texts", "-g", "!*.log", "--shard-size", "300K", "--bulk"]
# Stands in for sufx. A file named after a fault makes the next build suffer it, once.
WRAPPER = r"""#!/bin/bash
[[ $1 == index && $* != *--dry-run* ]] || exec sufx "$@"
echo "${*: -1}" >>builds
if [[ $WORKER == 0 ]] && rm kill-worker 2>/dev/null; then
  sufx "$@" &
  until [[ -e ${*: -1} ]]; do sleep 0.001; done
  kill -9 0
fi
rm fail-once 2>/dev/null && exit 2
[[ -e full-disk && ${*: -1} == *000001.sufx ]] && { echo 'no space' >&2; exit 2; }
while [[ -e hold && ${*: -1} != *000000.sufx ]]; do touch held; sleep 0.01; done
exec sufx "$@"
"""


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def start(module, *words, **options):
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    return subprocess.Popen([sys.executable, "-m", f"distributed.cli.{module}", *loopback, *words],
                            start_new_session=True, **options)


def stop(process):
    if process.poll() is None:
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()


class DealTest(unittest.TestCase):
    def test_runs_keep_the_order_and_differ_by_at_most_a_file(self):
        generator = random.Random(1)
        for _ in range(200):
            sizes = {b"%d" % n: generator.randrange(100) for n in range(generator.randrange(300))}
            runs = shards.deal(sizes, 1000)
            self.assertEqual([name for run in runs for name in run], list(sizes))
            weights = [sum(sizes[name] + 1 for name in run) for run in runs]
            for weight in weights:
                self.assertLessEqual(abs(weight - sum(weights) / len(weights)), 100)
                self.assertLessEqual(weight, 1100)

    def test_text_cannot_steer_a_terminal(self):
        self.assertEqual(output.printable("é\t\x1b[m\u202e\n".encode() + b"\xff"),
                         "é\t\\x1b[m\\xe2\\x80\\xae\n\\xff".encode())


class OptionsTest(unittest.TestCase):
    LEFT_OUT = {"find": "color heading no-heading last sort histogram follow dna forward",
                "match": "dna forward unique plot",
                "index": "name follow keep max-size files0-from dry-run json"}

    def test_each_verb_takes_the_options_of_sufx(self):
        for verb, passed in command.PASSED_OPTIONS.items():
            text = subprocess.check_output(["sufx", verb, "--help"], text=True)
            listed = re.findall(r"^  (?:-(\w) \[ )?--([\w-]+)(?: \])?( [A-Z]+\b| \S*\|| time )?",
                                text.partition("\nOptions:")[2], re.MULTILINE)
            left_out = ["help", *self.LEFT_OUT.get(verb, "").split()]
            self.assertEqual(passed, {name + "=" * bool(value): letter
                                      for letter, name, value in listed if name not in left_out})


class TaskTest(unittest.TestCase):
    def test_a_failure_to_start_is_not_taken_for_no_match(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "setpriv").write_text("#!/bin/sh\necho 'unrecognized option' >&2; exit 1\n")
        (folder / "setpriv").chmod(0o755)
        self.enterContext(mock.patch.dict(os.environ, PATH=f"{folder}:{os.environ['PATH']}"))
        self.assertEqual(task.make_task()(["echo", "ran"], str(folder)).stdout, b"ran\n")
        with self.assertRaisesRegex(ChildProcessError, "unrecognized option"):
            task.make_task()(["setpriv"], str(folder))


class ClusterTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.root = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        log = cls.enterClassContext(open(cls.root / "log", "ab"))
        cls.quiet = {"stdout": log, "stderr": log, "cwd": cls.root}
        cls.addClassCleanup(stop, start("dask_scheduler", "--port", "0", "--scheduler-file",
                                        "scheduler", **cls.quiet))
        cls.workers = [cls.start_worker(number) for number in range(2)]
        cls.await_workers(2)
        cls.address = json.loads((cls.root / "scheduler").read_text())["address"]
        (cls.root / "wrapper").write_text(WRAPPER)
        (cls.root / "wrapper").chmod(0o755)

    @classmethod
    def start_worker(cls, number):
        worker = start("dask_worker", "--scheduler-file", "scheduler", "--nthreads", "1",
                       "--no-nanny", "--local-directory", ".",
                       env=os.environ | {"WORKER": str(number)}, **cls.quiet)
        cls.addClassCleanup(stop, worker)
        return worker

    @classmethod
    def await_workers(cls, count):
        wait_until(lambda: (cls.root / "log").read_text().count("Registered to") >= count)

    def setUp(self):
        os.chdir(tempfile.mkdtemp(dir=self.root))
        generator = random.Random(2)
        words = ["tide", "Tide", "tyde", "ebb", "flood", "moon", "sun\n", "é", "-i", "wall\n"]
        names = [f"texts/{n % 3}/{n}.txt" for n in range(24)]
        for name in [*names, "texts/a b\n\udcff", "texts/no.log"]:
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(" ".join(generator.choices(words, k=generator.randrange(30_000))))
        Path("texts/2/genes.fa").write_text(">one\nGATTACA\n>two\nTTAC\n")
        Path("texts/1/rare.txt").write_text("a\nneap\nb\n")
        Path("texts/z.txt").write_text("c\nneap\n")

    def cluster_words(self, verb, *words):
        return [sys.executable, "-B", PROGRAM, verb, "--scheduler", self.address,
                "--sufx", self.root / "wrapper", *words]

    def cluster(self, *words, status=0, stdin=b""):
        done = subprocess.run(self.cluster_words(*words), input=stdin, capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def index(self, status=0):
        subprocess.run(["sufx", "index", "one.sufx", "texts", "-g", "!*.log"], check=True,
                       capture_output=True)
        return self.cluster(*INDEX, status=status)

    def assert_same(self, verb, *words, stdin=b""):
        local = subprocess.run(["sufx", verb, "one.sufx", *words], input=stdin, capture_output=True)
        ours = self.cluster(verb, "shards", *words, status=local.returncode, stdin=stdin)
        if verb == "find" and "--json" in words:
            def timeless(text):
                return [json.loads(line, object_hook=lambda fields: {
                    key: value for key, value in fields.items()
                    if not key.startswith("elapsed") and key != "bytes_printed"})
                    for line in text.splitlines()]
            self.assertEqual(timeless(ours.stdout), timeless(local.stdout))
        else:
            self.assertTrue(ours.stdout == local.stdout, words)
        return ours.stdout

    def assert_merges_into_the_same(self):
        self.cluster("merge", "shards", "merged.sufx")
        subprocess.run(["sufx", "verify", "merged.sufx"], check=True, capture_output=True)
        for verb in ("ls", "cat"):
            self.assertTrue(subprocess.check_output(["sufx", verb, "merged.sufx"]) ==
                            subprocess.check_output(["sufx", verb, "one.sufx"]), verb)

    def test_a_worker_killed_in_mid_build_changes_no_answer(self):
        Path("kill-worker").touch()
        self.index()
        self.assertEqual(self.workers[0].wait(60), -signal.SIGKILL)
        self.workers[0] = self.start_worker(0)
        builds = Path("builds").read_text().split()
        self.assertGreater(len(set(builds)), 4)
        self.assertEqual(len(builds), len(set(builds)) + 1)
        self.assertGreater(int(self.assert_same("count", "tide")), 10_000)
        self.assert_same("count", "--json", "-f", "-", "-e", "-i", stdin=b"TTAC\n7 up\n")
        self.assertIn(b"\n--\n", self.assert_same("find", "-C1", "neap"))
        self.assert_same("find", "-ik", "1", "tide moon")
        self.assert_same("find", "--json", "neap")
        self.assert_same("find", "nowhere")
        self.assert_merges_into_the_same()
        self.await_workers(3)

    def test_matches_and_their_coverage_are_joined_across_shards(self):
        Path("texts/0/0.txt").write_text("CCGGAT")
        self.index()
        queries = b'>z\nGATTACAneapCCGG\n>none\nqqqq\n>a,"query_\nCCGGATTAq\n'
        Path("q.fa").write_bytes(queries)
        words = ["--min-length", "4", "--format", "fasta"]
        for form in ([], ["--per-query"], ["--coverage"]):
            self.assertTrue(self.assert_same("match", *words, *form, "--json", stdin=queries))
            self.assertTrue(self.assert_same("match", *words, *form, "q.fa"))
        self.assert_same("count", "-iw", "-g", "1/", "tide")

    def test_records_are_indexed_and_asked_for_by_their_field(self):
        Path("c.jsonl").write_text('{"id": "x", "text": "caf\\u00e9 at the pier"}\n')
        fields = ["--field", "text", "--id-field", "id"]
        self.cluster("index", "records", "c.jsonl", *fields)
        done = self.cluster("match", "records", "c.jsonl", *fields, "--min-length", "5")
        self.assertEqual(done.stdout, b"c.jsonl#x\t0\tc.jsonl#x\t0\t17\n")

    def test_an_interrupted_build_goes_on_and_takes_in_changes(self):
        Path("hold").touch()
        driver = subprocess.Popen(self.cluster_words(*INDEX), stderr=subprocess.PIPE)
        wait_until(Path("held").exists)
        self.assertIn(b"another sufx-cluster", self.index(status=2).stderr)
        driver.kill()
        driver.communicate()
        self.assertIn(b"not built", self.cluster("count", "shards", "tide", status=2).stderr)
        Path("hold").unlink()
        self.index()
        Path("texts/0/new.txt").write_text("neap\n")
        Path("texts/z.txt").write_text("neap again\n")
        Path("texts/0/0.txt").unlink()
        self.assertIn(b" 16 bytes added", self.index().stderr)
        self.assert_same("find", "neap")
        self.assert_merges_into_the_same()

    def test_a_failing_shard_is_tried_again_and_then_named(self):
        Path("full-disk").touch()
        Path("fail-once").touch()
        errors = self.index(status=2).stderr
        self.assertIn(b"000001.sufx: no space", errors)
        self.assertRegex(errors, rb"sufx-cluster: 1 of \d+ shards failed")
        self.assertEqual(Path("builds").read_text().count("000001.sufx"), 4)
        self.assertIn(b"not built", self.cluster("merge", "shards", "m", status=2).stderr)
        Path("full-disk").unlink()
        self.index()
        self.assert_same("count", "tide", "moon")
        self.assertIn(b"empty", self.cluster("count", "shards", "", status=2).stderr)
        self.cluster(*INDEX, "--encoding", "none such", status=2)
        self.assert_same("count", "-f", "/dev/stdin", stdin=b"tide\n")
        max(Path("shards").glob("*.files")).unlink()
        self.assertIn(b"is missing", self.cluster("count", "shards", "tide", status=2).stderr)
        self.index(status=2)

    def test_bad_requests_name_their_cause(self):
        for words, cause in ((["index", "texts", "texts"], b"other files than shards"),
                             (["index", "shards", "missing"], b"missing: cannot open"),
                             (["index", "shards", "/dev/stdin"], b"cannot read a pipe"),
                             (["index", "s", "texts", "--scheduler", "127.0.0.1:x"], b"scheduler"),
                             (["count", "texts", "tide"], b"not a folder of shards"),
                             (["find", "shards", "--heading", "x"], b"not recognized"),
                             (["merge", "shards"], b"too few operands")):
            self.assertIn(cause, self.cluster(*words, status=2).stderr)

    def test_its_own_cluster_stays_on_loopback_and_ends_with_it(self):
        shutil.rmtree("texts/0")
        words = [sys.executable, "-B", PROGRAM, "index", "--workers", "1", "texts/shards", "texts",
                 "--shard-size", "300K", "--sufx", self.root / "wrapper"]
        Path("hold").touch()
        driver = subprocess.Popen(words, stderr=subprocess.PIPE, start_new_session=True)
        self.addCleanup(stop, driver)
        wait_until(Path("held").exists)
        parent = importlib.import_module("psutil").Process(driver.pid)  # Dask depends on it.
        family = [parent, *parent.children()]
        self.assertEqual({each.laddr.ip for process in family for each in process.connections()},
                         {"127.0.0.1"})
        os.killpg(driver.pid, signal.SIGINT)
        self.assertNotIn(b"Traceback", driver.communicate()[1])
        self.assertEqual(driver.returncode, 130)
        Path("hold").unlink()
        subprocess.run(words, check=True, capture_output=True)
        os.rename("texts/shards", "shards")
        subprocess.run(["sufx", "index", "one.sufx", "texts"], check=True, capture_output=True)
        self.assert_merges_into_the_same()


if __name__ == "__main__":
    if not importlib.util.find_spec("distributed"):
        print("skipped: Dask is not installed")
        sys.exit(77)
    unittest.main()
