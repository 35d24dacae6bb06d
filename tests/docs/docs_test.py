"""The manual is true: its sessions print what it shows, and its links lead somewhere."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "corpora/README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def session_of(page):
    """Each command of the `console` blocks, with what it prints on standard output."""
    blocks = "".join(re.findall(r"^```console\n(.*?)^```", page.read_text(), re.M | re.S))
    return re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", blocks, re.M)


class DocsTest(unittest.TestCase):
    maxDiff = None

    def check_session(self, page, least):
        session = session_of(ROOT / page)
        self.assertGreaterEqual(len(session), least)
        # A verb that finds nothing, or a difference, is no failure.
        script = "set -o pipefail; trap 'kill -9 $(jobs -p) 2>/dev/null; true' EXIT\n" + "".join(
            f"{command}\n(($? < 2)) || exit; printf '\\0'\n" for command, _ in session)
        with tempfile.TemporaryDirectory() as home:
            shutil.copytree(ROOT / "corpora/samples", Path(home, "corpora/samples"))
            done = subprocess.run(["bash", "-c", script], cwd=home, env=os.environ | {"HOME": home},
                                  stdin=subprocess.DEVNULL, capture_output=True, text=True)
        for (command, shown), printed in zip(session, done.stdout.split("\0")):
            with self.subTest(command):
                self.assertEqual(printed, shown)
        self.assertEqual(done.stdout.count("\0"), len(session), done.stderr)

    def test_the_readme(self):
        self.check_session("README.md", 5)

    def test_the_guide(self):
        self.check_session("docs/guide.md", 25)

    def test_links(self):
        for page in PAGES:
            for link in re.findall(r"\]\((?!https:)(\S*?)\)", page.read_text()):
                with self.subTest(page=page.name, link=link):
                    name, _, anchor = link.partition("#")
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        headings = re.findall("^#+ (.*)", target.read_text(), re.M)
                        self.assertIn(anchor, [re.sub(r"[^\w -]", "", heading.lower())
                                               .replace(" ", "-") for heading in headings])


if __name__ == "__main__":
    unittest.main()
