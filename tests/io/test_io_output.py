"""Every writer replaces a file in one step, and every error carries its advice."""

import io
import os
import pickle

import pytest

from translit import Alignments, JointNgramTransliterator
from translit.io import ReadError, read_pairs, write_alignments, write_news_results, write_pairs

UNITS = [[("a", "а")]]
WRITERS = {
    "a.csv": lambda path: write_pairs(path, ["a"], ["а"]),
    "a.tsv.gz": lambda path: write_pairs(path, ["a"], ["а"]),
    "a.xlsx": lambda path: write_pairs(path, ["a"], ["а"]),
    "a.xml": lambda path: write_news_results(path, ["a"], ["а"]),
    "a.jsonl": lambda path: write_alignments(Alignments.from_units(UNITS), path),
    "a.arpa": lambda path: JointNgramTransliterator().fit(["a"], ["а"]).export_arpa(path),
}


@pytest.mark.parametrize("name", WRITERS)
def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch, name):
    def fail(_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / name).write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(OSError, match="Cannot save the output: No space"):
        WRITERS[name](path)
    assert (os.listdir(tmp_path), path.read_text()) == ([name], "old")


def test_an_error_carries_the_options_that_would_mend_it():
    text = "anna,анна\nivan\n"
    with pytest.raises(ReadError) as caught:
        read_pairs(io.StringIO(text))
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.options, str(error)) == ({"on_invalid": "skip"}, str(caught.value))
    with pytest.warns(UserWarning, match="skipped line 2"):
        assert read_pairs(io.StringIO(text), **error.options) == (["anna"], ["анна"])
