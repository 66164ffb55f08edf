"""The code in the manual runs, and prints what the pages say."""

import doctest
from pathlib import Path

import matplotlib
import matplotlib.pyplot as plt
import pytest

DOCS = Path(__file__).parents[2] / "docs"
PAGES = [
    page
    for page in sorted([*DOCS.glob("*.rst"), *DOCS.glob("models/*.rst")])
    if ">>>" in page.read_text(encoding="utf-8")
]


# Real pairs have some noise, and a machine may have no font for their script.
@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_examples_on_a_page(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    with matplotlib.rc_context():
        plt.switch_backend("agg")
        results = doctest.testfile(
            str(page), module_relative=False, verbose=False, optionflags=flags, encoding="utf-8"
        )
    plt.close("all")
    assert results.attempted > 0
    assert results.failed == 0
