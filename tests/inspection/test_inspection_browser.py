"""The report as headless Chromium shows it."""

import json
import os
import shutil
from itertools import islice, product

import pytest
from selenium import webdriver

from translit import Alignment
from translit.inspection import write_report

pytestmark = pytest.mark.filterwarnings("ignore::translit.exceptions.UnseenSymbolWarning")

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
RUSSIAN = dict(zip("abdeiklmno", "абдеиклмно", strict=True))
MARKUP = ["<script>", "</script>", "<!--<script>", '"><img src=x>', "'&amp;", "</title><hr>"]


@pytest.fixture(scope="module")
def browser():
    binary = shutil.which("chromium") or shutil.which("chromium-browser")
    driver = shutil.which("chromedriver")
    if not (binary and driver):
        pytest.skip("Chromium and its driver are not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = binary
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in FLAGS + ["--no-sandbox"] * is_root:
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chromium:
        yield chromium


@pytest.fixture
def show(browser, speller, tmp_path):
    def open_report(table, X, y, width=1200, scheme="light", **options):
        write_report(speller(table), X, y, tmp_path / "report.html", **options)
        screen = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        media = {"features": [{"name": "prefers-color-scheme", "value": scheme}]}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        browser.execute_cdp_cmd("Emulation.setEmulatedMedia", media)
        browser.get_log("performance")
        browser.get((tmp_path / "report.html").as_uri())

    yield open_report
    assert browser.get_log("browser") == []


def each(browser, selector, expression="node.textContent"):
    script = f"return [...document.querySelectorAll(arguments[0])].map(node => {expression})"
    return browser.execute_script(script, selector)


def find(browser, selector):
    return browser.find_element("css selector", selector)


def sources(browser):
    return each(browser, "#errors td:first-child")


def test_names_stay_text(browser, show):
    show(RUSSIAN, MARKUP, MARKUP[::-1], title=MARKUP[-1])
    assert sorted(sources(browser)) == sorted(MARKUP)
    assert sorted(each(browser, "#errors td:nth-child(3)")) == sorted(MARKUP)
    assert browser.title == find(browser, "h1").text == MARKUP[-1]
    find(browser, "#confusions button").click()
    assert each(browser, "script, img, hr", "node.localName") == ["script", "script"]


def test_a_confusion_made_of_markup_stays_text(browser, show):
    show(RUSSIAN, ["a"], ["</script><hr>"])
    assert each(browser, "#confusions bdi") == ["a", "а", "</script><hr>"]


def test_the_page_asks_for_nothing_but_itself(browser, show):
    show(RUSSIAN, ["anna"], ["аня"])
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    requests = [e["params"] for e in events if e["method"] == "Network.requestWillBeSent"]
    assert [request["request"]["url"] for request in requests] == [browser.current_url]


@pytest.mark.parametrize(
    ("table", "reference", "is_rtl"),
    [({"ب": "b", "ا": "a", "ل": "l"}, "pal", True), ({"b": "ب", "a": "ا", "l": "ل"}, "بول", False)],
)
def test_units_run_in_the_direction_of_the_source(browser, show, table, reference, is_rtl):
    show(table, ["".join(table)], [reference])
    assert each(browser, ".unit > :first-child") == list(table)
    for selector, backwards in ((".unit", is_rtl), ("#confusions bdi", False)):
        lefts = each(browser, selector, "node.getBoundingClientRect().left")
        assert lefts == sorted(set(lefts), reverse=backwards)


def test_every_page_is_searched(browser, show):
    names = list(map("".join, islice(product(RUSSIAN, repeat=4), 1020)))
    show(RUSSIAN, names, ["я"] * 1019 + ["Ёж"])
    find(browser, "option[value=given]").click()
    assert (sources(browser), find(browser, "#status").text) == (names[:50], "1–50 of 1,020")
    find(browser, "#next").click()
    assert sources(browser) == names[50:100]
    find(browser, "#search").send_keys("еж")
    assert sources(browser) == names[-1:]
    assert not find(browser, "#next").is_enabled()
    find(browser, "#search").send_keys(".*")
    assert find(browser, "#status").text == "No error matches"


def test_choosing_a_confusion_shows_its_errors(browser, show):
    show(RUSSIAN, ["ne", "na", "de"], ["нэ", "ня", "дэ"])
    find(browser, "#confusions button").click()
    assert sorted(sources(browser)) == ["de", "ne"]
    find(browser, "#clear").click()
    assert len(sources(browser)) == 3


def test_a_bar_is_as_long_as_its_accuracy(browser, show):
    show(RUSSIAN, ["ne", "na", "de", "da"], ["не", "на", "де", "дя"])
    track, bar = (find(browser, f"#by-length {part}").rect for part in (".track", ".bar"))
    assert (bar["x"], bar["width"]) == pytest.approx((track["x"], 0.75 * track["width"]), abs=1)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_page_fits_a_phone_and_follows_its_colours(browser, show, scheme):
    show(RUSSIAN, ["anna", "abdeiklmno" * 6], ["анна", "я" * 60], width=340, scheme=scheme)
    assert each(browser, "html", "node.scrollWidth - node.clientWidth") == [0]
    ink, paper = (
        each(browser, "body", f"parseInt(getComputedStyle(node).{key}.slice(4))")[0]
        for key in ("color", "backgroundColor")
    )
    assert (ink - paper if scheme == "dark" else paper - ink) > 180


def test_a_notebook_shows_arabic_units_from_the_right(browser, tmp_path):
    path = tmp_path / "cell.html"
    path.write_text(Alignment((("ب", "b"), ("ا", "a")))._repr_html_(), "utf-8-sig")
    browser.get(path.as_uri())
    first, second = each(browser, "td > span > span", "node.getBoundingClientRect().left")
    assert first > second
