"""The page of `sufx serve`, in headless Chromium. `tools/setup browser` installs that."""
import os
import shutil
import subprocess
import sys
import unittest
from urllib.parse import parse_qs, urlsplit

from served import Served, sufx

try:
    from selenium import webdriver
    from selenium.webdriver import ActionChains, Keys
    from selenium.webdriver.chrome.service import Service
    from selenium.webdriver.support.wait import WebDriverWait
except ImportError:
    webdriver = None

MARKUP = "<img src=x onerror=document.title=1><b>&amp;\"'"
QUIET = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update"]


class PageTest(Served):
    maxDiff = None

    @classmethod
    def write_documents(cls):
        texts = {
            "app.log": "".join(
                f"2024-05-01T{hour:02}:{minute:02}:00 request {hour}.{minute} served\n"
                for hour in range(20) for minute in range(60)),
            MARKUP: f"limpet {MARKUP}\r\nLimpets\n", "odd\udcff": "limpet \udcfe \x1b \u202e\n"}
        for name, text in texts.items():
            (cls.folder / name).write_bytes(os.fsencode(text))
        return list(texts)

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in QUIET + ["--window-size=1100,800"] + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        driver = Service(shutil.which("chromedriver"))
        cls.browser = webdriver.Chrome(service=driver, options=options)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        self.assertEqual([entry for entry in self.browser.get_log("browser")
                          if entry["source"] != "network"], [])

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def texts(self, selector):
        return self.browser.execute_script(
            "return Array.from(document.querySelectorAll(arguments[0]), e => e.textContent)",
            selector)

    def wait(self, condition):
        WebDriverWait(self.browser, 30, 0.02).until(lambda _: condition())

    def expect(self, selector, texts):
        try:
            self.wait(lambda: self.texts(selector) == texts)
        finally:
            self.assertEqual(self.texts(selector), texts)

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def open(self, query=""):
        self.browser.get(self.url + query)
        self.wait(lambda: self.texts("#about") != [""])

    def test_markup_and_odd_bytes_stay_text(self):
        self.open()
        self.press("limpet")
        self.expect("#lines code", [f"limpet {MARKUP}", "limpet \\xfe ␛ \\u{202e}"])
        self.expect("#lines h2", [MARKUP, "odd\\xff"])
        self.expect("#count", ["2 hits"])
        self.press(Keys.DOWN, Keys.DOWN, Keys.ENTER)
        self.expect("#reader-path, #reader mark", ["odd\\xff", "limpet"])
        self.browser.refresh()
        self.expect("#reader-path, #reader mark", ["odd\\xff", "limpet"])
        self.press(Keys.ESCAPE)
        self.find("h1").click()
        self.press("/", MARKUP)
        self.expect("#lines mark", [MARKUP])
        self.find("#lines a").click()
        self.expect("#reader-path, #reader code", [MARKUP, f"limpet {MARKUP}", "Limpets"])
        self.assertEqual(self.texts("main img, main b, dialog img, dialog b"), [])
        self.wait(lambda: self.browser.title == MARKUP + " – sufx")

    def test_switches_errors_and_the_history(self):
        self.open("?q=limpet")
        self.find("[name=ignore_case]").click()
        self.expect("#lines mark", ["limpet", "Limpet", "limpet"])
        self.find("[name=files]").send_keys("odd*")
        self.expect("#count", ["1 hit"])
        self.browser.back()
        self.expect("#count", ["2 hits"])
        self.assertFalse(self.find("[name=ignore_case]").is_selected())
        self.find("[name=regex]").click()
        self.find("[name=q]").send_keys("(")
        self.wait(lambda: self.texts("#messages .error"))
        self.expect("#lines a, #count", [""])

    def test_suggestions_and_scrolling(self):
        self.open()
        self.press("req")
        self.expect("#suggestions b", ["uest"])
        self.press(Keys.RIGHT, " 7.")
        self.expect("#count", ["60 hits"])
        self.wait(lambda: self.browser.current_url.endswith("?q=request+7."))
        self.browser.execute_script("scrollTo(0, 1e6)")
        self.expect("#lines .number", [str(421 + at) for at in range(60)])
        self.press(Keys.DOWN, Keys.ENTER)
        self.expect("#reader .chosen .number", ["421"])
        for top, edge, last in [(1e6, -1, "1200"), (0, 0, "1")]:
            def has_reached_the_edge():
                self.browser.execute_script("arguments[0].scrollTop = arguments[1]",
                                            self.find("#reader-text"), top)
                return self.texts("#reader .number")[edge] == last

            self.wait(has_reached_the_edge)
        self.expect("#reader .number", [str(1 + at) for at in range(1200)])

    def test_a_drag_across_the_histogram_chooses_times(self):
        self.open("?q=served")
        self.wait(lambda: len(self.texts("#bars button")) == 80)
        bars = self.browser.find_elements("css selector", "#bars button")
        ActionChains(self.browser).drag_and_drop(bars[11], bars[4]).perform()
        self.expect("#count", ["120 hits"])
        self.assertIn("T01:00:00", parse_qs(urlsplit(self.browser.current_url).query)["since"][0])
        self.wait(self.find("#range").is_displayed)
        self.find("#range").click()
        self.expect("#count", ["1,200 hits"])

    def test_new_lines_come_live(self):
        with subprocess.Popen(["sufx", "index", self.index], stdin=subprocess.PIPE,
                              stderr=subprocess.DEVNULL, bufsize=0) as writer:
            self.open("?q=alarm&live=1")
            self.expect("#more", ["Waiting for a hit…"])
            writer.stdin.write(b"alarm one\nquiet\nalarm two\n")
            self.expect("#lines code", ["alarm two", "alarm one"])
            self.expect("#count", ["2 hits"])
        self.find("[name=regex]").click()
        self.find("[name=q]").send_keys("(")
        self.wait(lambda: self.texts("#messages .error"))
        self.expect("#lines a, #count, #time", ["", ""])

    def test_a_document_that_changes_under_a_search_says_so(self):
        def store(text):
            (self.folder / "draft").write_text(text)
            sufx("index", self.index, "draft", cwd=self.folder)

        store("2024-05-01T00:00:00 zzzzzzzz\n" * 600)
        self.open("?q=z")
        self.wait(lambda: self.texts("#bars button"))
        store("a buzz\n")
        self.find("#lines a").click()
        self.expect("#reader p", ["this document has changed since it was found; search again"])
        self.press(Keys.ESCAPE)
        self.browser.execute_script("scrollTo(0, 1e6)")
        self.expect("#lines h2", ["draft", "draft has changed during this search, and is now"])

    def test_the_tree_unfolds(self):
        self.open("?q=imp")
        self.find("#tree-tab").click()
        self.expect("#tree-panel .label", ["et"])
        self.find("#tree-panel .label").click()
        self.expect("#tree-panel .label", ["et", "␣", "s↵"])
        self.find("#tree-panel li li button.faint").click()
        self.expect("#lines mark", ["impet "] * 2)

    def test_a_narrow_window_needs_no_sideways_scrolling(self):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": 340, "height": 700, "deviceScaleFactor": 1, "mobile": False})
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})
        self.open("?q=served")
        self.wait(lambda: self.texts("#bars button"))
        self.assertLessEqual(self.find("html").get_property("scrollWidth"), 340)


if __name__ == "__main__":
    if not (webdriver and shutil.which("chromedriver")):
        print("skipped: Selenium or ChromeDriver is missing")
        sys.exit(77)
    unittest.main()
