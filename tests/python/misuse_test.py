"""Stale objects, threads, signals and forks give exceptions, and never a crash."""
import copy
import gc
import multiprocessing
import os
import pickle
import random
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import sufx

CLASSES = [each for each in vars(sufx).values() if type(each).__name__ == "pybind11_type"]


def random_text(size, seed=1):
    return random.Random(seed).randbytes(size).translate(b"acgt" * 64)


def test_a_closed_writer_raises_and_its_view_lives_on():
    with sufx.Writer() as writer:
        writer.append("a", "one\ntwo\n")
        lines = writer.view().find_lines("o")
    for call in [lambda: writer.append("a", "x"), writer.commit, writer.view,
                 lambda: writer.add(".")]:
        with pytest.raises(ValueError, match="closed"):
            call()
    writer = None
    assert [line.text for line in lines] == ["one", "two"]


def test_a_stale_or_foreign_node_is_refused():
    tree = sufx.SuffixTree("banana")
    node, walk = tree.locus("an"), tree.preorder(tree.root())
    with pytest.raises(ValueError, match="another tree"):
        sufx.SuffixTree("banana").label(node)
    tree.append("s")
    for call in [lambda: tree.parent(node), lambda: next(walk),
                 lambda: tree.lowest_common_ancestor(tree.root(), node)]:
        with pytest.raises(ValueError, match="has changed"):
            call()
    with pytest.raises(RuntimeError, match="earlier exception"):
        next(walk)


def test_objects_outlive_their_owners():
    sequence = sufx.Sequence("ab" * 99, sufx.SequenceFamily())
    tree = sufx.GeneralSuffixTree([1, 2])
    walk = tree.preorder(tree.root())
    del tree
    gc.collect()
    assert (sequence + sequence)[1:].text() == ("ab" * 198)[1:] and len(list(walk)) == 4
    with pytest.raises(ValueError, match="famil"):
        sequence == sufx.Sequence("ab")
    with pytest.raises(OverflowError):
        while True:
            sequence += sequence


@pytest.mark.parametrize("cls", CLASSES)
def test_an_object_that_is_not_initialized_is_refused(cls):
    raw = cls.__new__(cls)
    for name, member in vars(cls).items():
        if name not in ("__init__", "__iter__", "__enter__", "__class_getitem__", "__copy__",
                        "__deepcopy__"):
            call = getattr(member, "fget", member)
            for subject in [raw, None] if callable(call) else []:
                try:
                    assert call(subject) is NotImplemented, name
                except TypeError:
                    pass


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_only_an_index_is_pickled(make_index, protocol):
    pickled = pickle.dumps(make_index({"a": "text"}), protocol)
    os.chdir("..")
    assert copy.deepcopy(pickle.loads(pickled)).count("t") == 2
    for each in [sufx.SuffixTree(), sufx.Sequence(), sufx.Writer(), sufx.SuffixTree().root()]:
        with pytest.raises(TypeError, match="cannot pickle"):
            pickle.dumps(each, protocol)


def test_workers_share_an_index(make_index):
    index = make_index({"a": "text"})
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(index.count, "tex") == [2, 1, 1]


def test_threads_share_every_object(make_index):
    text = random_text(20_000)
    index, tree, writer = make_index({"a": text}), sufx.SuffixTree(), sufx.Writer()
    hits, sequence = index.find("a"), sufx.Sequence(text)

    def work(number):
        tree.append(text)
        writer.append(str(number % 2), text)
        for _ in range(50):
            assert tree.count(text[:30]) >= index.count(text[:30]) == 1
            assert sequence[:number] + sequence[number:] == sequence
        assert len(sufx.Sequence(text * 30)) == 600_000
        return [hit.begin for hit in hits]

    with ThreadPoolExecutor(4) as pool:
        taken = sum(pool.map(work, range(4)), [])
    assert sorted(taken) == [at for at, byte in enumerate(text) if byte == ord("a")]
    assert tree.text() == text * 4 and writer.view().read("1") == text * 2


class Interrupted(Exception):
    pass


def interrupt(call, handler=None):
    """Sends a signal from a thread, which can run only once the call has released the GIL."""
    def raise_it(*_):
        raise Interrupted

    def send():
        with gate:
            os.kill(os.getpid(), signal.SIGUSR1)

    gate, interval = threading.Lock(), sys.getswitchinterval()
    before = signal.signal(signal.SIGUSR1, handler or raise_it)
    sender = threading.Thread(target=send)
    sys.setswitchinterval(1000)
    try:
        with gate:
            sender.start()
        return call()
    finally:
        sys.setswitchinterval(interval)
        sender.join()
        signal.signal(signal.SIGUSR1, before)


def test_a_signal_ends_calls_that_would_take_hours(make_index):
    index = make_index({"a": "a" * 500_000})
    one, other = random_text(20_000_000), random_text(20_000_000, 2)
    tree, writer = sufx.SuffixTree(), sufx.Writer()
    for call in [lambda: sufx.diff(one, other), lambda: tree.append(one),
                 lambda: list(index.matches(["a" * 500_000] * 100)),
                 lambda: list(sufx.follow_lines("x.sufx", "absent")),
                 lambda: writer.add("x.sufx", format="raw", follow=True)]:
        with pytest.raises(Interrupted):
            interrupt(call)
    assert one.startswith(tree.text()) and len(tree.text()) < len(one)
    writer.append("b", "goes on")
    assert writer.view().count("goes on") == 1 and index.count("aa") == 499_999


def test_a_handler_that_returns_lets_the_call_go_on_and_cannot_enter_it():
    text, tree, seen = random_text(1_500_000), sufx.SuffixTree(), []

    def handler(*_):
        with pytest.raises(RuntimeError, match="middle of a call"):
            tree.start_document()
        seen.append(True)

    interrupt(lambda: tree.append(text), handler)
    assert seen and tree.text() == text


def run_script(script):
    done = subprocess.run([sys.executable, "-Wignore::DeprecationWarning", "-c",
                           "import os, sys, threading, sufx\n" + script],
                          capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_the_child_of_a_fork_leaves_the_parent_s_writer_alone():
    assert run_script("""
writer = sufx.Writer("x.sufx")
writer.append("a", "one")
view = writer.view()
hits = view.find("o")
if os.fork() == 0:
    for call in [lambda: writer.append("a", "x"), lambda: view.count("o"), lambda: next(hits)]:
        try:
            call()
        except RuntimeError:
            print("refused")
    print(sufx.Index("x.sufx").text("a"))
    sys.exit()
os.wait()
writer.append("a", " two")
writer.close()
print(sufx.Index("x.sufx").text("a"), sufx.Index("x.sufx").verify())
""") == "refused\n" * 3 + "one\none two 0\n"


def test_a_worker_that_lives_on_does_not_keep_the_index_locked():
    writer = sufx.Writer("x.sufx")
    writer.append("a", "one")
    with multiprocessing.get_context("fork").Pool(1):
        writer.close()
        with sufx.Writer("x.sufx") as later:
            later.append("a", " two")
            assert sufx.Index("x.sufx").text("a") == "one two"


def test_an_open_writer_is_closed_at_exit():
    run_script("""
threading.Thread(target=lambda: threading.Event().wait(), daemon=True).start()
writer = sufx.Writer("x.sufx")
writer.append("a", "kept")
""")
    assert sufx.Index("x.sufx", last_commit=True).text("a") == "kept"


def test_closing_ends_what_another_thread_follows():
    Path("a.log").write_text("one\n")
    writer = sufx.Writer("x.sufx")
    lines = sufx.follow_lines("x.sufx", "o")
    with ThreadPoolExecutor(2) as pool:
        adding = pool.submit(writer.add, "a.log", follow=True)
        assert next(lines).text == "one"
        rest = pool.submit(list, lines)
        lines.close()
        writer.close()
        assert (adding.result().added_bytes, rest.result()) == (4, [])


def test_a_later_change_of_folder_changes_no_answer():
    for folder in "ab":
        os.mkdir(folder)
        Path(folder, "f").write_text(folder)
    os.chdir("a")
    texts, lines = sufx.read_texts("f"), sufx.grep("[ab]")
    os.chdir("../b")
    assert list(texts) == [("f", "a")]
    try:
        assert [line.text for line in lines] == ["a"]
    except RuntimeError as error:
        assert "folder has changed" in str(error)


def test_a_warning_that_is_an_error_is_not_raised_by_a_later_call():
    with sufx.Writer() as writer:
        with pytest.raises(sufx.SufxWarning):
            writer.add(["absent", "gone", "lost"])
        writer.append("a", "text")


def test_daemon_threads_may_be_in_calls_at_exit(make_index):
    make_index({"a": "text\n"})
    assert run_script("""
index, busy = sufx.Index("x.sufx"), threading.Barrier(4)
def repeat(call):
    busy.wait()
    while True:
        call()
for call in [lambda: index.count("t"), lambda: list(sufx.follow_lines("x.sufx", "t")),
             lambda: sufx.Sequence(os.urandom(300_000))]:
    threading.Thread(target=repeat, args=[call], daemon=True).start()
busy.wait()
print(sum(index.count("t") for _ in range(50)))
""") == "100\n"
