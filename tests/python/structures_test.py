"""The structures in memory, against Python's lists and bytes."""
import os
import random
from collections import Counter

import numpy
import pytest

import sufx


def followers(documents, context):
    return Counter(tokens[end] for tokens in documents for end in range(len(context), len(tokens))
                   if tokens[end - len(context):end] == context)


def test_tokens_are_counted_and_predicted():
    rng = random.Random(1)
    ids = [0, 7, 50_000, 2**32 - 1]
    documents = [rng.choices(ids, k=80) for _ in range(3)]
    tree = sufx.GeneralSuffixTree()
    for tokens in documents:
        tree.append(numpy.array(tokens))
        tree.start_document()
    assert [tree.text(number) for number in range(tree.documents)] == documents + [[]]
    for _ in range(50):
        context = rng.choices(ids, k=rng.randint(1, 6))
        places = [sufx.Place(number, at) for number, tokens in enumerate(documents)
                  for at in range(80) if tokens[at:at + len(context)] == context]
        assert tree.locate(context) == places and tree.count(context) == len(places)
        suffix = next(context[at:] for at in range(6) if followers(documents, context[at:]))
        prediction = tree.predict(context)
        assert prediction == sufx.Prediction(len(suffix), followers(documents, suffix))
        assert list(prediction.counts.values()) == sorted(prediction.counts.values())[::-1]
        [likeliest] = list(prediction.probabilities.items())[:1]
        assert tree.draft(1, context) == sufx.Draft([likeliest[0]], [likeliest[1]], [len(suffix)])


@pytest.mark.parametrize("dtype", ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", ">i4", "O"])
def test_arrays_of_any_integers_and_strides(dtype):
    array = numpy.arange(12).astype(dtype)
    for view in [array, array[::-2], array[:0], array.reshape(3, 4)[:, 1]]:
        assert sufx.GeneralSuffixTree(view).text() == view.tolist()
    assert sufx.GeneralSuffixTree(array[5]).text() == [5]


@pytest.mark.parametrize("tokens", [
    [1, -1], [2**32], [1.0], "ab", b"ab", {1, 2}, None, numpy.array([1, -1]), numpy.array([2**32]),
    numpy.array([1.0]), numpy.array([True]), numpy.ones((2, 1), int), [[1]],
    numpy.ma.array([1, 2], mask=[0, 1])], ids=repr)
def test_bad_tokens_change_nothing(tokens):
    tree = sufx.GeneralSuffixTree(5)
    with pytest.raises((TypeError, ValueError)):
        tree.append(tokens)
    assert tree.text() == [5]


def test_moves_in_a_tree():
    tree = sufx.SuffixTree("banana")
    ana = tree.locus("ana")
    assert [tree.label(node) for node in [
        tree.parent(ana), tree.child(ana, ord("b")), tree.suffix_link(ana),
        tree.weiner_link(ana, ord("n")), tree.ancestor_at(ana, 1), tree.open_leaf(),
        tree.lowest_common_ancestor(*tree.children(ana))]] == [
        b"a", b"bana", b"an", b"banan", b"a", b"banana", b"ana"]
    assert (tree.depth(ana), len(ana.leaves), tree.followers(ana)) == (3, 2, {ord("n"): 1})
    assert tree.place(tree.leaf(ana.leaves[0])) == sufx.Place(0, 4)
    assert tree.parent(tree.root()) is None and tree.locus("x") is None
    nodes = list(tree.preorder(tree.root()))
    assert len(set(nodes)) == tree.figures().leaves + tree.figures().inner_nodes
    assert sum(node.is_leaf for node in nodes) == 7 and ana in nodes and ana != "ana"
    assert (tree.longest_repeat(), tree.longest_repeated_suffix()) == (b"ana", 3)
    assert sufx.SuffixTree("éé").predict(b"\xc3").counts == {0xa9: 2}


@pytest.mark.parametrize("deterministic", [False, True])
def test_sequences_act_as_bytes(deterministic):
    rng = random.Random(2)
    family = sufx.SequenceFamily(deterministic=deterministic)
    text, sequence = b"", sufx.Sequence(family=family)
    for _ in range(100):
        begin, end = sorted(rng.randint(0, len(text)) for _ in "12")
        more = bytes(rng.choices(b"ab\xff", k=rng.randint(0, 60)))
        edited, later = text[:begin] + more + text[end:], sequence.replace(begin, end, more)
        assert later == sequence.erase(begin, end).insert(begin, more)
        assert later == sequence[:begin] + more + sequence[end:] == sufx.Sequence(edited, family)
        assert (later < sequence, later >= sequence) == (edited < text, edited >= text)
        assert bytes(later[-end:begin]) == edited[-end:begin] and list(later[-3:]) == [*edited[-3:]]
        same = later.lce(0, sequence, 0)
        assert same == len(os.path.commonprefix([edited, text]))
        text, sequence = edited, later
    assert family.memory() > 0


def test_a_long_text_goes_into_a_sequence_whole():
    text = random.Random(3).randbytes(600_000)
    assert bytes(sufx.Sequence("<>").insert(1, text)) == b"<" + text + b">"


def test_a_sequence_compares_with_text_and_is_not_searched():
    sequence = sufx.Sequence("héllo")
    assert sequence == "héllo" and b"hello" < sequence and sequence != 5
    with pytest.raises(TypeError, match="cannot be searched"):
        "ll" in sequence


def test_the_structures_on_a_sequence():
    half = random.Random(4).randbytes(200_000)
    text = sufx.Sequence(half + half)
    members = text.synchronizing_set(4096)
    assert max(numpy.diff(members)) <= 2048
    assert [at + len(half) for at in members if at <= len(half) - 4096] == (
        text.synchronizing_set(4096, len(half)))
    squares, whole = sufx.Squares(text), sufx.TandemRepeat(0, 400_000, 200_000)
    assert whole in text.tandem_repeats_at(7) and whole in squares.replace(9, 10, "").broken
    assert squares.runs == sufx.Squares(squares.text).runs
    checker = sufx.BracketChecker("<>")
    assert checker.first_fault(sufx.Sequence("é<(>>")) == sufx.BracketFault("unopened", 5, None)
    with pytest.raises(ValueError, match="family"):
        checker.first_fault(sufx.Sequence("", sufx.SequenceFamily()))


def test_a_dictionary_survives_keys_that_misbehave():
    universe = sufx.KeyUniverse()
    one, other = sufx.MergeableDictionary(universe), sufx.MergeableDictionary(universe)
    for key in range(100):
        [one, other][key % 2].insert(key / 2)
    doomed = [other.split(25)]

    class Meddler(float):
        def __lt__(self, key):
            doomed.clear()
            with pytest.raises(RuntimeError, match="middle of a call"):
                one.insert(0)
            return float(self) < key

    one.insert(Meddler(3))
    with pytest.raises(TypeError):
        one.insert("text")
    with pytest.raises(ValueError):
        one.insert(float("nan"))
    one.merge(other)
    assert (one.erase(3), one.predecessor(3), one.predecessor(-1), len(other)) == (2, 2.5, None, 0)
    assert list(one) == [key / 2 for key in range(100) if key != 6 and (key < 50 or key % 2 == 0)]


def test_each_version_of_an_array_stays():
    first = sufx.PersistentArray("abc")
    second = first.set(-1, None)
    assert [list(each) for each in (first.set(0, 1), second.set(0, 2), second, first)] == [
        [1, "b", "c"], [2, "b", None], ["a", "b", None], ["a", "b", "c"]]
    with pytest.raises(IndexError):
        first[-4]


def test_diff():
    assert sufx.diff("néx a", "nex") == sufx.EditScript(
        3, (sufx.Change(1, 2, 1, 1), sufx.Change(4, 2, 3, 0)))
    assert sufx.diff("née", b"nee", unit="bytes").distance == 2
    assert sufx.diff("kitten", "sitting", max_edits=2) is None
