"""The stubs, the docstrings and docs/python.md are true of the module."""
import ast
import doctest
import inspect
import re
import shutil
from pathlib import Path

import pytest

import sufx
from sufx import _native

ROOT = Path(__file__).resolve().parents[2]


def public(names):
    return {name for name in names if not name.startswith("_")}


def definitions(body):
    return {node.name: node for node in body if isinstance(node, (ast.ClassDef, ast.FunctionDef))}


def parameters(arguments):
    return ([each.arg for each in arguments.args], [each.arg for each in arguments.kwonlyargs],
            [ast.literal_eval(each) for each in arguments.defaults + arguments.kw_defaults])


def check_scope(stubs, scope):
    assert public(stubs) == public(vars(scope))
    for name, stub in stubs.items():
        if name.startswith("_") and name != "__init__":
            assert isinstance(stub, ast.ClassDef) or name in vars(scope)
            continue
        member = getattr(scope, name)
        if isinstance(stub, ast.ClassDef):
            assert member.__doc__
            bases = [stubs.get(ast.unparse(base).split("[")[0]) for base in stub.bases]
            inherited = [node for base in bases if base for node in base.body]
            check_scope(definitions(inherited + stub.body), member)
        elif stub.decorator_list:
            assert isinstance(member, property) and member.__doc__
        else:
            # pybind11 puts the signature on the docstring's first line.
            signature, text = member.__doc__.split("\n", 1)
            plain = re.sub(r": [^=]*?(?= = |, \*|, \w+:|\) ->)", "", signature).split(" ->")[0]
            [bound] = ast.parse(f"def {plain}: pass").body
            assert parameters(stub.args) == parameters(bound.args), name
            assert text.strip(), name


def test_the_stubs_have_each_name_parameter_and_default():
    stubs = ast.parse(Path(sufx.__file__).with_name("_native.pyi").read_text())
    check_scope(definitions(stubs.body), _native)
    assert Path(sufx.__file__).with_name("py.typed").exists()


def test_the_package_exports_everything():
    assert public(sufx.__all__) == public(vars(_native)) | {*sufx.results.__all__,
                                                            *sufx.errors.__all__}


def examples():
    return "".join(re.findall(r"^```pycon\n(.*?)^```", (ROOT / "docs/python.md").read_text(),
                              re.M | re.S))


def test_the_examples_of_the_manual():
    shutil.copytree(ROOT / "corpora/samples", "corpora/samples")
    test = doctest.DocTestParser().get_doctest(examples(), {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert failed == 0 and tried > 25


def test_the_manual_names_every_call():
    page = (ROOT / "docs/python.md").read_text()
    names = public(vars(_native)).union(*(public(vars(each)) for each in vars(_native).values()
                                          if inspect.isclass(each)))
    assert {name for name in names if not re.search(rf"[`.]{name}\b", page)} == set()


def test_the_examples_and_only_those_pass_the_type_checker(monkeypatch):
    api = pytest.importorskip("mypy.api")
    code = "".join(each.source for each in doctest.DocTestParser().get_examples(examples()))
    Path("examples.py").write_text(code + "index.count(1).upper()\n")
    if "-packages" not in sufx.__file__:
        monkeypatch.setenv("MYPYPATH", str(Path(sufx.__file__).parents[1]))
    report = api.run(["--strict", "--cache-dir=/dev/null", "--follow-imports=silent",
                      "examples.py"])[0]
    lines = re.findall(r"examples.py:(\d+): error", report)
    assert lines == [str(code.count("\n") + 1)] * 2, report
