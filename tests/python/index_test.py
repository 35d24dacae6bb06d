"""Reading, searching and writing an index, against what Python's own strings say."""
import errno
import gzip
import json
import pickle
import random
import re
import threading
from collections import Counter
from datetime import datetime, timedelta, timezone
from pathlib import Path

import pytest

import sufx


def starts(text, pattern):
    return [at for at in range(len(text)) if text.startswith(pattern, at)]


@pytest.mark.parametrize("seed", range(4))
def test_answers_are_those_of_bytes(make_index, seed):
    rng = random.Random(seed)
    pieces = [b"a", b"b", b" ", b"\n", "é".encode(), "😀".encode(), b"\xff", b"\0"]
    texts = {name: b"".join(rng.choices(pieces, k=900)) for name in ("one", "zwölf", "b\udcffd")}
    index = make_index(texts, segment_size=1024)
    assert [(each.name, each.size) for each in index.documents()] == [
        (name, len(text)) for name, text in texts.items()]
    for name, text in texts.items():
        assert index.read(name) == text == index.text(name).encode("utf-8", "surrogateescape")
    for _ in range(15):
        pattern = b"".join(rng.choices(pieces[:3] + pieces[4:], k=rng.randint(1, 3)))
        spelt = pattern.decode("utf-8", "surrogateescape")
        hits = [(name, at) for name, text in texts.items() for at in starts(text, pattern)]
        assert index.count_each([pattern, spelt, bytearray(pattern)]) == [len(hits)] * 3
        assert index.count(spelt) == len(hits)
        assert [(hit.document, hit.begin) for hit in index.find(spelt)] == hits
        lines = list(index.find_lines(pattern))
        assert [(line.document, line.number, line.data) for line in lines] == [
            (name, number, line) for name, text in texts.items()
            for number, line in enumerate(text.split(b"\n"), 1) if pattern in line]
        assert all(line.data[hit.begin - line.offset:hit.end - line.offset] == pattern
                   for line in lines for hit in line.hits)
        after = [texts[name][at + len(pattern):][:1] for name, at in hits]
        assert index.next(pattern, symbols="bytes").counts == Counter(
            byte.decode("utf-8", "surrogateescape") for byte in after if byte)


LOG = "".join(f"2024-05-0{day}T10:00:00Z {text}\n"
              for day, text in [(3, "Tide high"), (1, "tides low"), (2, "tide mid"), (4, "fog")])


@pytest.mark.parametrize("patterns, options, numbers", [
    ("tide", {}, [2, 3]),
    (["fog", "high"], {}, [1, 4]),
    ("tide", {"ignore_case": True}, [1, 2, 3]),
    ("tide", {"whole_words": True}, [3]),
    ("tide", {"whole_lines": True}, []),
    ("[fl]o", {"regex": True}, [2, 4]),
    ("hgh", {"edits": 1}, [1]),
    ("hgh", {"edits": 1, "substitutions_only": True}, [1]),
    ("tde m", {"edits": 1, "substitutions_only": True}, [3]),
    ("tidemid", {"edits": 1, "substitutions_only": True}, []),
    ("föög", {"edits": 2, "whole_words": True}, [4]),
    ("föög", {"edits": 2, "whole_words": True, "unit": "bytes"}, []),
    ("tide", {"globs": "*.txt"}, []),
    ("tide", {"invert": True}, [1, 4]),
    ("ide", {"required": "low"}, [2]),
    ("ide", {"excluded": ["low"]}, [1, 3]),
    ("ide", {"since": datetime(2024, 5, 2, 10, tzinfo=timezone.utc)}, [1, 3]),
    ("ide", {"until": "2024-05-02T10:00Z"}, [2]),
    ("mid", {"before": 2}, [1, 2, 3]),
    ("mid", {"after": 1}, [3, 4]),
    ("ide", {"max_per_document": 1}, [1]),
    ("ide", {"by_time": True}, [2, 3, 1]),
    ("ide", {"last": 2}, [3, 1]),
])
def test_each_option_of_a_search(make_index, patterns, options, numbers):
    index = make_index({"a.log": LOG})
    assert [line.number for line in index.find_lines(patterns, **options)] == numbers


def test_the_other_questions(make_index):
    index = make_index({"a.log": LOG, "b": "the tide mid\n"})
    assert index.count("tide", ignore_case=True, whole_words=True, globs="*.log") == 2
    assert list(index.find_documents("fog")) == [sufx.Document("a.log", 1, len(LOG), 4)]
    assert index.document("b").size == 13 and index.document("c") is None
    assert index.line_at("a.log", 40).text == LOG.splitlines()[1]
    assert index.lce("a.log", LOG.index("tide m"), "b", 4) == 9
    assert index.lce("a.log", LOG.index("tide m"), "b", 4, backward=True) == 1
    assert index.next("no tide ", symbols="words", back_off=True) == sufx.Prediction(6, {"mid": 2})
    bins = index.histogram("ide", globs="*.log", max_bins=4)
    assert sum(each.lines for each in bins) == 3
    assert bins[0].begin <= datetime(2024, 5, 1, 10, tzinfo=timezone.utc) < bins[0].end
    assert index.tree("b").count("t") == 2
    assert index.tree_figures().leaves == index.stats().text_bytes + 2
    top, *below = index.outline("tide", levels=1)
    assert top.suffixes == sum(node.suffixes for node in below) == 3
    assert top.children == range(1, 3) and index.outline("absent") is None
    assert index.verify() == 0


def test_work_on_all_the_text(make_index):
    index = make_index({"a": "one two three, xyxyxy", "b": "(one two three)"})
    assert list(index.repeats(min_length=9)) == [sufx.Repeat(
        "one two three", 13, 2, 0, (sufx.Passage("a", 0, 13), sufx.Passage("b", 1, 14)))]
    [run] = index.repeats(min_length=4, tandem=True)
    assert (run.text, run.count) == ("xy", 3)
    assert list(index.duplicates(min_length=9)) == [sufx.Passage("b", 1, 14)]
    for queries, name in [("e, xy!", "0"), (["", "e, xy!"], "1"), ({7: "e, xy!"}, "7"),
                          (iter([("q", b"e, xy!")]), "q")]:
        assert list(index.matches(queries, min_length=4)) == [
            sufx.Match(name, 0, "a", "a", 12, 5, False)]
    assert list(index.coverage(["!three!", "no"], min_length=4)) == [
        sufx.Coverage("0", 5, 7, (range(1, 6),)), sufx.Coverage("1", 0, 2, ())]


def test_dna():
    Path("g.fa").write_text(">chr1 first\nTTTACGGA\nTCCCAT\n")
    with sufx.Writer("g.sufx") as writer:
        writer.add("g.fa")
    index = sufx.Index("g.sufx")
    assert list(index.find_sites("ccgY")) == [sufx.Site("g.fa#chr1", "chr1", 3, 7, 0, 0, True)]
    assert index.count_sites(["CCGT", "ACGG"], forward_only=True) == [0, 1]
    [match] = index.matches("ATCCGTA", min_length=7, dna=True)
    assert (match.record, match.offset, match.is_reverse) == ("chr1", 2, True)


def test_results_are_lazy_and_go_on_from_a_bookmark(make_index):
    results = make_index({"a": "x" * 10}).find("x")
    assert iter(results) is results and next(results).begin == 0
    results.close()
    assert list(results) == []
    rest = sufx.Index("x.sufx").find("x", bookmark=results.bookmark)
    assert [hit.begin for hit in pickle.loads(pickle.dumps(list(rest)))] == list(range(1, 10))


def test_writing():
    with sufx.Writer(Path("x.sufx"), commit_after=timedelta(hours=1)) as writer:
        writer.append("a", "one")
        writer.commit()
        writer.replace(b"a", "two")
        writer.append(Path("b"), "x" * 300_000)
        assert writer.remove("b") and not writer.remove("b")
        assert sufx.Index("x.sufx").text("a") == writer.view().text("a") == "two"
        assert sufx.Index("x.sufx", last_commit=True).text("a") == "one"
        writer.seal()
    assert writer.closed and writer.stats().hidden_bytes == 300_003
    writer.close()
    assert sufx.Index("x.sufx").text("a@1") == "one"
    sufx.compact("x.sufx")
    with sufx.Writer("x.sufx", in_memory=True) as scratch:
        scratch.append("c", "three")
        scratch.view().save("y.sufx")
    assert sufx.Index("x.sufx").stats().text_bytes == 3
    sufx.merge("z.sufx", ["x.sufx", Path("y.sufx")])
    assert [each.name for each in sufx.Index("z.sufx").documents()] == ["a", "c"]


def test_a_writer_that_is_dropped_keeps_its_text():
    sufx.Writer("x.sufx").append("a", "kept")
    assert sufx.Index("x.sufx", last_commit=True).text("a") == "kept"


def test_a_failed_input_raises_after_the_others_are_added():
    Path("r.jsonl.gz").write_bytes(gzip.compress(json.dumps({"id": 5, "t": "süß"}).encode()))
    assert list(sufx.read_texts("r.jsonl.gz", field="t")) == [("r.jsonl.gz#1", "süß")]
    with sufx.Writer() as writer:
        with pytest.raises(FileNotFoundError, match="absent"):
            writer.add(["absent", "r.jsonl.gz"], field="t", id_field="id")
        assert writer.view().text("r.jsonl.gz#5") == "süß"
        with pytest.warns(sufx.SufxWarning, match="absent"):
            [failure] = writer.add("absent", check=False).failures
        assert failure.errno == errno.ENOENT


def test_following_a_log():
    Path("a.log").write_text("error one\n")
    stop = threading.Event()
    with sufx.Writer("x.sufx") as writer:
        adder = threading.Thread(target=lambda: writer.add("a.log", follow=True, stop=stop))
        adder.start()
        try:
            lines = sufx.follow_lines("x.sufx", "error", stop=stop)
            assert next(lines).text == "error one"
            with open("a.log", "a") as log:
                log.write("fine\nerror two\n")
            assert next(lines).number == 3 and writer.view().count("fine") == 1
        finally:
            stop.set()
            adder.join()
        assert list(lines) == []
        writer.append("b", "later")
    assert writer.stats().unindexed_bytes == 0
    novelty = sufx.NoveltyFilter(sufx.Index("x.sufx"))
    assert [bool(novelty.take(line)) for line in ["error two", "disk full", "disk full"]] == [
        False, True, False]


def test_a_checkout():
    Path("a.py").write_text("x\nfoo = 1\n")
    Path("b.c").write_text("Foo\n")
    assert sufx.sync().files.created == 2
    Path("b.c").write_text("int foo;\n")
    assert [(line.document, line.text, line.hits[0].begin) for line in sufx.grep("fo+")] == [
        ("a.py", "foo = 1", 2), ("b.c", "int foo;", 4)]
    lines = sufx.grep("FOO", ["a.py", "absent"], ignore_case=True)
    assert next(lines).number == 2
    with pytest.raises(FileNotFoundError):
        next(lines)


@pytest.mark.parametrize("error, words, call", [
    (FileNotFoundError, "sufx.Writer", lambda index: sufx.Index("absent")),
    (FileNotFoundError, "absent", lambda index: sufx.Writer("absent", create=False)),
    (NotADirectoryError, "x.sufx/y", lambda index: sufx.Index("x.sufx/y")),
    (sufx.InputError, "not a sufx index", lambda index: sufx.Index(__file__)),
    (sufx.LockedError, "x.sufx", lambda index: [sufx.Writer("x.sufx") for _ in "12"]),
    (KeyError, "Index.documents()", lambda index: index.text("b\udcff")),
    (IndexError, "", lambda index: index.text("a", 9)),
    (ValueError, "not -1", lambda index: index.text("a", -1)),
    (ValueError, "empty", lambda index: index.count("")),
    (ValueError, "(", lambda index: index.find("(", regex=True)),
    (ValueError, "'bytes'", lambda index: index.find("a", unit="byte")),
    (ValueError, "NUL", lambda index: sufx.Index("x.sufx\0")),
    (TypeError, "not list", lambda index: index.count(["a"])),
    (TypeError, "not NoneType", lambda index: index.find(["a", None])),
    (TypeError, "in memory", lambda index: pickle.dumps(sufx.Writer().view())),
])
def test_errors(make_index, error, words, call):
    with pytest.raises(error, match=re.escape(words) or None):
        call(make_index({"a": "text"}))


def test_damage_is_an_error(make_index):
    make_index({"a": LOG})
    with open("x.sufx", "r+b") as file:
        file.seek(Path("x.sufx").read_bytes().index(b"Tide"))
        file.write(b"Wide")
    with pytest.raises(sufx.DamagedError):
        sufx.Index("x.sufx").verify()


def test_a_warning_points_at_the_caller(make_index):
    with pytest.warns(sufx.SufxWarning) as caught:
        make_index({"a": "text"}).find(r"\<text", regex=True)
    assert [each.filename for each in caught] == [__file__]
