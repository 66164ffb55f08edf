"""A model of a lexicon looks up, spells out and cuts up the words of running text."""

from functools import cache

import numpy as np
import pytest
from zoo import build, quiet

from translit import JointNgramTransliterator, load
from translit.text import camel_case_words, running_words

pytestmark = quiet

LINES = """
    a AH0|a EY1|b B IY1|c S IY1|d D IY1|f EH1 F|i AY1|m EH1 M|s EH1 S|u Y UW1|x EH1 K S
    the DH AH0|the DH AH1|the DH IY0|well W EH1 L|known N OW1 N|knot N AA1 T|kin K IH1 N
    us AH1 S|US Y UW1 EH1 S|polish P AA1 L IH0 SH|Polish P OW1 L IH0 SH|NASA N AE1 S AH0
    read R IY1 D|mail M EY1 L|phone F OW1 N|ill-fed IH1 L F EH1 D|all-in AO1 L IH1 N
    cuff K AH1 F|cuffs K AH1 F S|bee B IY1|bees B IY1 Z|box B AA1 K S|box's B AA1 K S IH0 Z
    ram R AE1 M|ram's R AE1 M Z|dab D AE1 B|mad M AE1 D|<noise> NSN|cafe K AE0 F EY1
"""
ENTRIES = [e.strip().split(" ", 1) for line in LINES.strip().split("\n") for e in line.split("|")]


@cache
def model(lookup=True):
    X, y = zip(*ENTRIES, strict=True)
    weights = [3 if phones == "DH AH0" else 1 for phones in y]
    return build(JointNgramTransliterator, target_separator=" ", lookup=lookup).fit(X, y, weights)


def variants(word, fitted=None, **options):
    fitted = fitted or model()
    found = fitted.predict_nbest([word], **options)[0]
    assert fitted.predict([word])[0] == found[0].text
    scores = fitted.score_pairs([word] * len(found), [each.text for each in found])
    assert np.exp(scores) == pytest.approx([each.probability for each in found])
    return {each.text: round(each.probability, 6) for each in found}


@pytest.mark.parametrize("options", [{}, {"n": 100}, {"mass": 0.5}])
def test_a_listed_word_gets_exactly_its_variants(options):
    assert variants("the", **options) == {"DH AH0": 0.6, "DH AH1": 0.2, "DH IY0": 0.2}
    assert model().score_pairs(["the"], ["DH EH1"])[0] == -np.inf


@pytest.mark.parametrize(
    ("word", "phones"),
    [
        ("well-known", "W EH1 L N OW1 N"),
        ("well-A", "W EH1 L EY1"),
        ("ill-fed", "IH1 L F EH1 D"),
        ("us", "AH1 S"),
        ("Us", "AH1 S"),
        ("US", "Y UW1 EH1 S"),
        ("US-mail", "Y UW1 EH1 S M EY1 L"),
        ("Polish", "P OW1 L IH0 SH"),
        ("nasa", "N AE1 S AH0"),
        ("café", "K AE0 F EY1"),
        ("NASA's", "N AE1 S AH0 Z"),
        ("bees'", "B IY1 Z"),
        ("readMail", "R IY1 D M EY1 L"),
        ("read_mail", "R IY1 D M EY1 L"),
        ("aPhone", "EY1 F OW1 N"),
        ("FDICMail", "EH1 F D IY1 AY1 S IY1 M EY1 L"),
        ("<noise>", "NSN"),
        ("<unk> mail", "M EY1 L"),
    ],
)
def test_a_word_is_put_together_from_entries(word, phones):
    assert variants(word) == {phones: 1}


@pytest.mark.parametrize("lookup", [False, True])
@pytest.mark.parametrize(
    ("word", "phones"),
    [
        ("FDIC", "EH1 F D IY1 AY1 S IY1"),
        ("IBM's", "AY1 B IY1 EH1 M Z"),
        ("BMFs", "B IY1 EH1 M EH1 F S"),
        ("FX's", "EH1 F EH1 K S IH0 Z"),
        ("bbc", "B IY1 B IY1 S IY1"),
        ("U.S.A.", "Y UW1 EH1 S EY1"),
    ],
)
def test_an_acronym_is_spelled_out(word, phones, lookup):
    assert variants(word, model(lookup)) == {phones: 1}


def test_other_words_are_guessed():
    assert model().predict_nbest(["BAM"]) == model().predict_nbest(["bam"])
    assert [model().freeze().n_listed(word) for word in ("BAM", "the-a", "the-bam")] == [0, 6, 0]
    assert model().predict_nbest(["knell"]) == model(False).predict_nbest(["knell"])
    assert model().predict(["known-bam"])[0] == "N OW1 N " + model().predict(["bam"])[0]
    assert model().freeze().unread("__bam__") == []
    assert model().predict(["<unk>", "[laughter]", "</s>", "#0"]).tolist() == [""] * 4


def test_corrections_come_first_in_a_saved_model(tmp_path):
    model().save(tmp_path / "model")
    saved = load(tmp_path / "model").set_params(corrections={"FDIC": "F IH1 K", "well": "W IY1"})
    words = ["FDIC's", "well-known", "wellMail", "US", "IBM"]
    expected = ["F IH1 K Z", "W IY1 N OW1 N", "W IY1 M EY1 L", "Y UW1 EH1 S", "AY1 B IY1 EH1 M"]
    assert saved.predict(words).tolist() == expected


def test_unspaced_ipa_is_a_lexicon_too():
    X, y = ["well", "known", "known", "ill-fed"], ["wɛl", "noʊn", "noʊən", "ɪlfɛd"]
    fitted = build(JointNgramTransliterator, lookup=True).fit(X, y)
    assert variants("Well-known", fitted) == {"wɛlnoʊn": 0.5, "wɛlnoʊən": 0.5}


def test_capitals_that_are_letters_part_no_words():
    X, y = ["kitAb", "bAb", "k", "t"], ["k i t aa b", "b aa b", "k aa f", "t aa"]
    fitted = build(JointNgramTransliterator, target_separator=" ", fold_source_case=False)
    assert fitted.fit(X, y).freeze().pieces("bitAk")[0].text == "bitAk"


@pytest.mark.parametrize(
    "words", ["read Email", "XML Parser", "my PDFs", "i Phone", "McDonald", "CPUs", "MAßE"]
)
def test_camel_case(words):
    assert camel_case_words(words.replace(" ", "")) == words.split()


def test_the_words_of_a_line():
    line = "“It’s <unk>,” said Dr. O'Neil—an x-ray of the U.S.'s 1,000.5 (हिन्दी)/dogs'."
    expected = "It's <unk> said Dr. O'Neil an x-ray of the U.S.'s 1,000.5 हिन्दी dogs'"
    assert list(running_words(line)) == expected.split()
