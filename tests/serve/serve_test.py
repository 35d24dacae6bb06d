"""The JSON interface of `sufx serve` gives the command's answers, and keeps within its limits."""
import base64
import json
import os
import random
import socket
import subprocess
import time
import unittest
from pathlib import Path

from served import Served, sufx


def bytes_of(value, key):
    return value[key].encode() if key in value else base64.b64decode(value[key + "_base64"])


class ServeTest(Served):
    @classmethod
    def write_documents(cls):
        chance = random.Random(1)
        words = [b"tide", b"Tide", b"tides", b"ebb", "é😀".encode(), b"\xff", b" ", b" ", b"\n"]
        cls.texts = {b"a.log": b"".join(chance.choices(words, k=9000)),
                     b"b\xfe.c": b"".join(chance.choices(words[:-1], k=3000)), b"empty": b""}
        for name, text in cls.texts.items():
            (cls.folder / os.fsdecode(name)).write_bytes(text)
        return list(cls.texts)

    def all_lines(self, **query):
        page = {"has_more": True, "bookmark": ""}
        while page["has_more"]:
            page = self.ask("lines", **query, limit=300, bookmark=page["bookmark"])
            yield from page["lines"]

    def test_lines_and_counts_are_those_of_find(self):
        for query, flags in [({}, []), ({"ignore_case": 1, "words": 1}, ["-i", "-w"]),
                             ({"regex": 1, "q": "tides?"}, ["-E"]), ({"edits": 1}, ["-k1"]),
                             ({"files": "*.c  !a*"}, ["-g", "*.c", "-g", "!a*"]),
                             ({"q": b"\xff "}, [])]:
            with self.subTest(flags):
                query = {"q": "tide"} | query
                find = ["find", self.index, *flags, "-e", query["q"]]
                self.assertEqual(
                    [b"%s:%d" % (bytes_of(line, "path"), line["line"])
                     for line in self.all_lines(**query)],
                    [b":".join(row.split(b":")[:2]) for row in sufx(*find).splitlines()])
                self.assertEqual(self.ask("count", **query)["hits"],
                                 len(sufx(*find, "--offsets").splitlines()))

    def test_parts_are_the_text_with_its_hits_marked(self):
        for line in self.all_lines(q="😀"):
            text = self.texts[bytes_of(line, "path")]
            whole = text[line["start"]:line["end"]]
            for part in line["parts"]:
                self.assertEqual(bytes_of(part, "text"), text[part["start"]:part["end"]])
                self.assertEqual(part["hit"], "😀".encode() in bytes_of(part, "text"))
                self.assertNotIn(text[part["start"]], range(0x80, 0xc0))
            shown = sum(part["hit"] for part in line["parts"])
            self.assertEqual(shown + line["more_hits"], whole.count("😀".encode()))
            self.assertLess(sum(part["end"] - part["start"] for part in line["parts"]), 3000)
            if len(whole) <= 400:
                self.assertEqual(b"".join(bytes_of(part, "text") for part in line["parts"]), whole)

    def test_excerpts_in_both_directions_make_up_a_document(self):
        for name, text in self.texts.items():
            def read(**place):
                found = self.ask("text", path_base64=base64.b64encode(name), **place)["excerpt"]
                if text:
                    self.assertEqual(found["line"], text.count(b"\n", 0, found["start"]) + 1)
                return found, b"".join(bytes_of(part, "text") for part in found["parts"])

            first, whole = read(start=len(text) // 2, end=len(text) // 2 + 4, before=99, after=99)
            last = first
            while first["start"] > 0:
                first, earlier = read(start=first["start"], before=999, after=0)
                whole = earlier + whole
            while last["end"] < len(text):
                last, later = read(start=last["end"], before=0, after=999)
                whole += later
            self.assertEqual(whole, text)

    def test_the_tree_and_the_suggestions_count_what_follows(self):
        def count(pattern):
            return sum(text.startswith(pattern, at) for text in self.texts.values()
                       for at in range(len(text)))

        top = self.ask("tree", q="t")
        self.assertEqual([edge["label"] for edge in top["edges"]], ["ide"])
        node = self.ask("tree", q="tide")
        self.assertEqual(sum(edge["count"] for edge in node["edges"]),
                         count(b"tide") - node["ends"])
        for edge in node["edges"]:
            self.assertEqual(edge["count"], count(bytes_of(edge, "q")))
        self.assertEqual(self.ask("next", q="Ti")["next"][0]["text"], "de")

    def test_what_is_refused(self):
        for status, path, options in [
                (403, "/", {}), (403, self.root[:-2] + "x/api/index", {}),
                (403, self.root, {"headers": {"Host": "localhost.example"}}),
                (405, self.root, {"method": "POST"}), (404, self.root + "../x.sufx", {}),
                (431, self.root + "api/count?q=" + "a" * 40_000, {}),
                (404, self.root + "api/text?path=/etc/passwd", {}),
                (404, self.root + "api/text?path=a.log&version=2", {}),
                *[(400, self.root + "api/" + question, {}) for question in [
                    "count?q=(&regex=1", "count?q=a&word=1", "count?q=a&q=b", "count?q=%z",
                    "lines?q=a&limit=9999", "lines?q=a&bookmark=x", "lines?q=a&edits=-1", "next",
                    "text?path=a.log&start=999999", "follow?q=(&regex=1", "count?q=a&since=x"]]]:
            with self.subTest(path[:80]), self.request(path, **options) as response:
                self.assertEqual((response.status, list(json.load(response))), (status, ["error"]))
        with self.request(self.root) as response:
            self.assertIn("default-src 'none'", response.getheader("Content-Security-Policy"))
        taken = subprocess.run(["sufx", "serve", self.index, "--port", str(self.port)],
                               capture_output=True)
        self.assertEqual((taken.returncode, taken.stdout), (2, b""))

    def test_idle_clients_hold_nobody_up(self):
        for _ in range(140):
            self.enterContext(socket.create_connection(("127.0.0.1", self.port))).send(b"GET /")
        self.assertEqual(self.ask("index")["documents"], 3)

    def test_an_abandoned_search_ends(self):
        def threads():
            return len(list(Path(f"/proc/{self.server.pid}/task").iterdir()))

        with self.request(self.root + "api/follow?q=absent") as response:
            self.assertEqual(json.loads(response.readline())["lines"], [])
            busy = threads()
        while threads() >= busy:
            time.sleep(0.01)


if __name__ == "__main__":
    unittest.main()
