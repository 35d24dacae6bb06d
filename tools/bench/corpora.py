"""A corpus of a million records: indexing it, test questions against it, and deduplication."""
import itertools
import json
import random
from pathlib import Path

from measure import Run, Word, agree, duration, print_table, run, run_for_memory
from setting import Bench

FIELD = ("--field", "text")


def mebibytes(size: int) -> str:
    return f"{size >> 20:,} MiB"


def first_records(bench: Bench, count: int) -> Path:
    part = bench.scratch / f"first-{count}.jsonl"
    with open(bench.corpora / "source512.jsonl", "rb") as whole:
        part.write_bytes(b"".join(itertools.islice(whole, count)))
    return part


def texts_of(path: Path) -> list[bytes]:
    with open(path, "rb") as lines:
        return [json.loads(line)["text"].encode() for line in lines]


def json_lines(bench: Bench) -> None:
    text, corpus = bench.corpora / "source512", bench.corpora / "source512.jsonl"

    def index(path: Path, *options: Word) -> Run:
        return bench.index_afresh(path, "--json", *options)[1]

    rows = []
    for mode in ((), ("--bulk",)):
        whole, cut = index(text, *mode), index(corpus, *FIELD, *mode)
        agree("the text's size", cut.json()["text_bytes"], whole.json()["text_bytes"])
        rows.append([f"`{' '.join(('index', *mode))}`", duration(whole.seconds),
                     duration(cut.seconds), f"{cut.seconds / whole.seconds:.2f}"])
    print_table(["Command", "One file", "A million records", "Records / file"], rows)


def record_memory(bench: Bench) -> None:
    """Short records and small segments leave the records' own cost in view."""
    path, rows = bench.scratch / "short.jsonl", []
    for count in (100_000, 1_000_000, 10_000_000):
        with open(bench.corpora / "source512", errors="replace") as text, open(path, "w") as out:
            out.writelines(json.dumps({"text": text.read(16)}) + "\n" for _ in range(count))
        _, done, memory = bench.index_afresh(path, "--json", "--bulk", "--segment-size", "1M",
                                             *FIELD)
        rows.append([f"{done.json()['documents']:,}", duration(done.seconds), mebibytes(memory)])
    print_table(["Records", "Time", "Peak memory"], rows, 0)


def questions_for(bench: Bench, count: int) -> Path:
    """Every other question is from the corpus, and the rest are from a dictionary."""
    chance = random.Random(1)
    sources = [(bench.corpora / name).read_bytes() for name in ("source512", "english")]
    path = bench.scratch / "questions.jsonl"
    with open(path, "w") as out:
        for source in itertools.islice(itertools.cycle(sources), count):
            start = chance.randrange(len(source) - 200)
            text = source[start:start + 200].decode("ascii", "replace").replace("\ufffd", "?")
            print(json.dumps({"text": text}), file=out)
    return path


def covered_naively(questions: list[bytes], texts: list[bytes], least: int) -> list[int]:
    missing = {text[at:at + least] for text in questions for at in range(len(text) - least + 1)}
    for text in texts:
        missing.difference_update(text[at:at + least] for at in range(len(text) - least + 1))
    return [len({place for at in range(len(text) - least + 1) if text[at:at + least] not in missing
                 for place in range(at, at + least)}) for text in questions]


def copies_naively(texts: list[bytes], least: int) -> list[list[int]]:
    """Returns the number of a record, a start and an end for each range of later copies."""
    seen: set[int] = set()
    ranges: list[list[int]] = []
    for number, text in enumerate(texts, 1):
        for at in range(len(text) - least + 1):
            if (window := hash(text[at:at + least])) not in seen:
                seen.add(window)
            elif ranges and ranges[-1][0] == number and at <= ranges[-1][2]:
                ranges[-1][2] = at + least
            else:
                ranges.append([number, at, at + least])
    return ranges


def check_on_a_part(bench: Bench, questions: Path) -> None:
    """The part has 40 MiB, which `dedup` takes in three blocks."""
    part = first_records(bench, 81_920)
    index = bench.index_afresh(part, "--bulk", "--segment-size", "16M", *FIELD)[0]
    texts = texts_of(part)
    rows = run(bench.sufx, "match", index, questions, "--per-query", *FIELD).output.splitlines()
    agree("the coverage", [int(row.split()[-1]) for row in rows],
          covered_naively(texts_of(questions), texts, 20))
    rows = run(bench.sufx, "dedup", index, "--bytes").output.splitlines()
    agree("the copies", [list(map(int, row.rpartition(b"#")[2].split())) for row in rows],
          copies_naively(texts, 100))


def contamination(bench: Bench) -> None:
    questions = questions_for(bench, 10_000)
    check_on_a_part(bench, questions)
    index, built, memory = bench.index_afresh(bench.corpora / "source512.jsonl", "--bulk", *FIELD)
    rows = [["`index --bulk`", duration(built.seconds), "1", mebibytes(memory), ""]]
    for words in ("match --per-query", "match --per-query --min-length 50", "dedup",
                  "dedup --text"):
        operands: list[Word] = [questions, *FIELD] if words.startswith("match") else []
        done, memory = run_for_memory(bench.sufx, *words.split(), index, *operands)
        rows.append([f"`{words}`", duration(done.seconds), f"{done.seconds / built.seconds:.2f}",
                     mebibytes(memory), f"{len(done.output.splitlines()):,}"])
    print_table(["Command", "Time", "Time / indexing", "Peak memory", "Rows"], rows)
