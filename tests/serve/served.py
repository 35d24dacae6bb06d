"""A test case with an index of its own behind `sufx serve`."""
import http.client
import json
import subprocess
import tempfile
import unittest
from pathlib import Path
from urllib.parse import urlencode, urlsplit


def sufx(*words, **options):
    done = subprocess.run(["sufx", *words], capture_output=True, **options)
    assert done.returncode < 2, done.stderr
    return done.stdout


class Served(unittest.TestCase):
    """`write_documents` writes files into `folder`, and returns their names."""

    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.index = cls.folder / "x.sufx"
        sufx("index", cls.index, "--segment-size", "16K", *cls.write_documents(), cwd=cls.folder)
        cls.server = subprocess.Popen(["sufx", "serve", cls.index], stdout=subprocess.PIPE,
                                      text=True)
        cls.addClassCleanup(cls.stop_server)
        cls.url = cls.server.stdout.readline().strip()
        cls.port, cls.root = urlsplit(cls.url).port, urlsplit(cls.url).path

    @classmethod
    def stop_server(cls):
        cls.server.terminate()
        assert (cls.server.communicate()[0], cls.server.returncode) == ("", 0)

    def request(self, path, method="GET", **options):
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        connection.request(method, path, **options)
        return connection.getresponse()

    def ask(self, question, **parameters):
        with self.request(f"{self.root}api/{question}?{urlencode(parameters)}") as response:
            answer = json.load(response)
        self.assertEqual(response.status, 200, answer)
        return answer
