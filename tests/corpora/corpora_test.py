"""`--field` and `dedup --text` beside Python's json module, on random input."""
import base64
import json
import random
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

CHARACTERS = 'ab "\\/\n\r\t\0\x7f{}é\u2028\ufeff海🦀\ud800\udc00'
SCALARS = [None, True, 7, -1, 2 ** 64, -10 ** 30, 1.5, float("nan"), float("-inf"), "", [], {}]


def text_of(line):
    """Returns what Python reads at `m.text`, or None if the line is a bad record."""
    try:
        text = json.loads(line)["m"]["text"]
    except (ValueError, KeyError, TypeError):
        return None
    return re.sub("[\ud800-\udfff]", "\ufffd", text) if isinstance(text, str) else None


def random_line(chance):
    text = "".join(chance.choices(CHARACTERS, k=chance.randrange(12)))
    record = {"before": chance.choice(SCALARS), "text": "not this",
              "m": {"text": text if chance.random() < 0.9 else chance.choice(SCALARS)}}
    is_ascii = chance.random() < 0.5 or re.search("[\ud800-\udfff]", text)
    line = json.dumps(record, ensure_ascii=is_ascii)
    if chance.random() < 0.3:
        at = chance.randrange(len(line))
        line = line[:at] + chance.choice(["", *'"\\,:{}[]0e-u']) + line[at + chance.randrange(2):]
    return line


class CorporaTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def sufx(self, *words):
        return subprocess.run(["sufx", *words], cwd=self.folder, capture_output=True)

    def documents(self, least):
        rows = self.sufx("dedup", "x", "--text", "--min-length", least).stdout.splitlines()
        return [json.loads(row) for row in rows]

    def test_records_are_those_that_python_reads(self):
        chance = random.Random(1)
        lines = ["{}", *(random_line(chance) for _ in range(5000))]
        (self.folder / "c").write_bytes("\r\n".join(lines).encode())
        done = self.sufx("index", "x", "--field", "m.text", "c")
        expected = {f"c#{number}": text for number, text in enumerate(map(text_of, lines), 1)
                    if text is not None}
        self.assertEqual({row["path"]: row["text"] for row in self.documents("1M")}, expected)
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"%d in all" % (len(lines) - len(expected)), done.stderr)

    def test_large_documents_are_printed_whole_without_their_copies(self):
        chance = random.Random(2)
        text = "".join(chance.choices('abcdefg"\né海🦀', k=1_200_000))
        binary = chance.randbytes(1_700_001)
        (self.folder / "a").write_text(f"{text}<{text[:5000]}>")
        (self.folder / "b").write_bytes(binary)
        self.sufx("index", "x", "--bulk", "a", "b")
        self.assertTrue(self.documents("100") == [
            {"path": "a", "text": text + "<>"},
            {"path": "b", "text_base64": base64.b64encode(binary).decode()}])


if __name__ == "__main__":
    unittest.main()
