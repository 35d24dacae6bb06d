"""The source keeps the layers of docs/architecture.md, and the library keeps out of the command."""
import graphlib
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# The public headers whose calls indexer/api carries out. The other public headers hold values.
FACADE = {"checkout.h", "diff.h", "files.h", "index.h", "novelty.h", "suffix_tree.h", "writer.h"}
# Each front end's root for includes, and the source in which it spells the library's names.
FRONT_ENDS = {"tools/sufx": ("tools/sufx/", "print/messages.cpp"),
              "tools/python": ("tools/python/native/", "errors.cpp")}
FORMAT_MAY_USE = {"ds/packed", "ds/simd", "ds/succinct", "indexer/base"}


def read_sources():
    return {str(path.relative_to(ROOT)): path.read_text() for top in ("ds", "indexer", *FRONT_ENDS)
            for path in (ROOT / top).rglob("*") if path.suffix in (".h", ".cpp")}


def folder_of(path):
    return "/".join(path.split("/")[:2])


def fault_in(path, header, sources):
    """What is wrong with `path` including `header`, or None."""
    own = folder_of(path)
    if ".." in header:
        return "climbs out of its folder"
    if header.startswith("sufx/"):
        if own.startswith("ds/") and "ds/include/" + header not in sources:
            return "is not a header of ds"
        is_inside = own not in ("indexer/api", "indexer/include", *FRONT_ENDS)
        return "is the facade" if is_inside and header[5:] in FACADE else None
    if own in FRONT_ENDS:
        return None if FRONT_ENDS[own][0] + header in sources else "is not public"
    if own.endswith("/include"):
        return "is not installed"
    if own.startswith("ds/") and not header.startswith("ds/"):
        return "is above ds"
    if own == "indexer/format" and folder_of(header) not in FORMAT_MAY_USE | {own}:
        return "is more than bytes"
    return None


def layer_faults(sources):
    faults, uses = [], {}
    for path, text in sources.items():
        for header in re.findall(r'^#include "(.*)"', text, re.M):
            if fault := fault_in(path, header, sources):
                faults.append(f"{path}: {header} {fault}")
            if header in sources and folder_of(header) != folder_of(path):
                uses.setdefault(folder_of(path), set()).add(folder_of(header))
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as cycle:
        faults.append("a cycle: " + " <- ".join(cycle.args[1]))
    return faults


def strings_in(text):
    """The string literals of C++ source, with adjacent ones joined."""
    tokens = re.findall(r"""//.*|'(?:\\.|[^'\\])'|((?:"(?:\\.|[^"\\\n])*"\s*)+)""", text)
    return [re.sub(r'"\s*"', "", token) for token in tokens if token]


class StructureTest(unittest.TestCase):
    sources = read_sources()

    def library_strings(self):
        return [string for path, text in self.sources.items() if not path.startswith("tools/")
                for string in strings_in(text)]

    def test_the_layers_hold(self):
        self.assertGreater(len(self.sources), 300)
        self.assertEqual(layer_faults(self.sources), [])

    def test_each_kind_of_fault_is_found(self):
        for path, header, fault in [
                ("indexer/io/new.h", "indexer/store/catalogue.h", "a cycle"),
                ("indexer/decode/new.h", "sufx/writer.h", "is the facade"),
                ("indexer/format/new.h", "indexer/tree/fm_index.h", "is more than bytes"),
                ("indexer/include/sufx/new.h", "indexer/base/error.h", "is not installed"),
                ("ds/scan/new.h", "sufx/error.h", "is not a header of ds"),
                ("ds/scan/new.h", "indexer/base/error.h", "is above ds"),
                ("tools/sufx/new.h", "indexer/base/error.h", "is not public"),
                ("tools/sufx/new.h", "../../indexer/base/error.h", "climbs out")]:
            with self.subTest(fault):
                faults = layer_faults(self.sources | {path: f'#include "{header}"\n'})
                self.assertIn(fault, "".join(faults))

    def test_the_architecture_page_has_every_folder(self):
        page = (ROOT / "docs/architecture.md").read_text()
        folders = {folder_of(path) for path in self.sources}
        self.assertEqual({folder for folder in folders if f"`{folder}`" not in page}, set())

    def test_the_library_names_no_flag_or_verb(self):
        flag = re.compile(r"""["' ](--[a-z]{2}|-[a-zA-Z]\b|sufx [a-z]+ [A-Z])|'sufx [a-z]""")
        self.assertTrue(all(map(flag.search, ['"give --format raw"', '"use -w"', "\"'sufx ls'\""])))
        self.assertEqual(list(filter(flag.search, self.library_strings())), [])

    def test_each_front_end_has_a_spelling_for_each_name_in_a_message(self):
        def names(strings):
            return set(re.findall(r"`\w+::\w+`", " ".join(strings)))

        used = names(self.library_strings())
        for spellings in FRONT_ENDS.values():
            self.assertEqual(used, names(strings_in(self.sources["".join(spellings)])))
        public = "".join(text for path, text in self.sources.items() if "/include/" in path)
        for word in re.findall(r"\w+", " ".join(used)):
            self.assertRegex(public, rf"\b{word}\b")


if __name__ == "__main__":
    unittest.main()
