"""The search page on the Linux tree: from a keystroke to painted lines, and under many clients."""
import contextlib
import importlib
import json
import os
import random
import re
import shutil
import statistics
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

from measure import agree, duration, print_table, run
from setting import Bench

CLIENTS = 20
SECONDS = 60
# The frame after the one that shows the lines begins when that one has been painted.
WATCH = """
const wait = (then) => requestAnimationFrame(() => setTimeout(then));
window.painted = () => new Promise((resolve) => {
  addEventListener('keydown', (key) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      wait(() => resolve(performance.now() - key.timeStamp));
    });
    observer.observe(document.getElementById('lines'), {childList: true});
  }, {once: true});
});"""


@contextlib.contextmanager
def served(bench: Bench) -> Iterator[tuple[str, int, list[str]]]:
    """Gives the URL, the server's process id, and identifiers from random places of the text."""
    with open(bench.corpora / "source512", "rb") as text:
        chance = random.Random(1)
        words: list[str] = []
        while len(words) < 200:
            text.seek(chance.randrange(500 << 20))
            words += re.findall(r"\b[a-z_]{5,20}\b", text.read(80).decode("latin-1"))[1:2]
    command = [str(bench.sufx), "serve", str(bench.index_of(bench.corpora / "linux"))]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            yield server.stdout.readline().strip(), server.pid, words
        finally:
            server.terminate()


def keystrokes(bench: Bench) -> None:
    webdriver = importlib.import_module("selenium.webdriver")
    options = webdriver.ChromeOptions()
    for flag in ["--headless", "--disable-gpu", "--disable-background-networking",
                 "--disable-component-update", "--window-size=1280,900",
                 *["--no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument(flag)
    service = webdriver.chrome.service.Service(shutil.which("chromedriver"))
    times = []
    with served(bench) as (url, _, words), webdriver.Chrome(service=service,
                                                            options=options) as browser:
        for word in words[:25]:
            browser.get(url)
            browser.execute_script(WATCH)
            box = browser.find_element("name", "q")
            for letter in word:
                browser.execute_script("window.next = painted()")
                box.send_keys(letter)
                times.append(browser.execute_script("return window.next") / 1000)
                time.sleep(0.1)
            while not (shown := browser.find_element("id", "count").text):
                time.sleep(0.01)
            index = bench.index_of(bench.corpora / "linux")
            agree(word, int(re.sub(r"\D", "", shown)),
                  int(run(bench.sufx, "count", index, word).output.split()[0]))
    cuts = statistics.quantiles(times, n=10)
    print_table(["Keystrokes", "Median", "p90", "Max"],
                [[str(len(times)), *map(duration, (cuts[4], cuts[8], max(times)))]], 0)


def clients(bench: Bench) -> None:
    opener = build_opener(ProxyHandler({}))
    with served(bench) as (url, server, words), ThreadPoolExecutor(CLIENTS) as pool:
        end = time.monotonic() + SECONDS

        def ask_until_the_end(seed: int) -> list[float]:
            chance, times = random.Random(seed), []
            while (start := time.monotonic()) < end:
                question = chance.choice(["lines", "lines", "count", "next"])
                query = urlencode({"q": chance.choice(words)[:chance.randint(2, 20)]})
                with opener.open(f"{url}api/{question}?{query}") as response:  # An error raises.
                    json.load(response)
                times.append(time.monotonic() - start)
            return times

        asking = [pool.submit(ask_until_the_end, seed) for seed in range(CLIENTS)]
        memory = []
        while not all(each.done() for each in asking):
            time.sleep(0.25)
            status = Path(f"/proc/{server}/status").read_text()
            memory.append(int(re.findall(r"VmRSS:\s*(\d+)", status)[0]))
        times = [each for client in asking for each in client.result()]
    quarter = len(memory) // 4
    peaks = [str(max(memory[at * quarter:][:quarter]) >> 10) for at in range(4)]
    print_table(["Answers", "Median", "Max", "Peak MiB in each quarter of the minute"],
                [[f"{len(times):,}", duration(statistics.median(times)), duration(max(times)),
                  ", ".join(peaks)]], 0)
