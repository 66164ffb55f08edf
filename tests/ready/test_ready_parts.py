"""The rules and lists behind the shipped models."""

from itertools import product
from math import prod

import numpy as np
import pytest

from translit._core import Sequences
from translit._decoding import Decoder, Nbest
from translit.ready._languages._alphabets import CYRILLIC_LETTERS, STANDARDS
from translit.ready._languages._indic import INDIC_RULES, with_inherent_vowels
from translit.ready._languages._kana import hepburn
from translit.ready._languages._keys import key_of
from translit.ready._languages._lexicon import KnownNames, Lexicon
from translit.ready._languages._mandarin import taiwanese
from translit.ready._languages._rules import Rules
from translit.ready._languages._word_model import Calibration
from translit.ready._languages._writing import CalibratedDecoder


def test_rules_list_the_likeliest_products_of_their_choices():
    options = {"а": {"a": 0.5, "aa": 0.3, "": 0.2}, "б": {"b": 0.9, "p": 0.1}, "в": {"v": 1}}
    rules, word = Rules("а a:.5 aa:.3 _:.2; б b:.9 p:.1; в v"), "абвабв"
    every = {
        "".join(text for text, _ in way): prod(p for _, p in way)
        for way in product(*(options[letter].items() for letter in word))
    }
    found = rules.spell(word)
    assert list(found.values()) == pytest.approx(sorted(every.values(), reverse=True)[:10])
    assert found == pytest.approx({text: every[text] for text in found})
    for text in every:
        assert "".join(chunk for _, chunk in rules.units(word, text)) == text
    assert rules.units(word, "abv") is None


@pytest.mark.parametrize("language", [*STANDARDS, *INDIC_RULES])
def test_the_shares_of_each_rule_sum_to_one(language):
    _, options = (STANDARDS | INDIC_RULES)[language]._compiled
    assert [sum(p for _, p in each) for each in options] == pytest.approx([1] * len(options))


@pytest.mark.parametrize("language", CYRILLIC_LETTERS)
def test_a_standard_spells_its_neighbours_letters_too(language):
    spelled = STANDARDS[language].best("".join(CYRILLIC_LETTERS.values()))
    assert not [letter for letter in spelled if "Ѐ" <= letter <= "ӿ"]


# These examples are those of Ukraine's resolution.
@pytest.mark.parametrize(
    "pair",
    [
        *("борщагівка borshchahivka", "вінниця vinnytsia", "гадяч hadiach", "ґорґани gorgany"),
        *("згурський zghurskyi", "єнакієве yenakiieve", "розгон rozghon", "есмань esman"),
    ],
)
def test_ukrainian_follows_its_standard(pair):
    word, latin = pair.split()
    assert STANDARDS["uk"].best(word) == latin


@pytest.mark.parametrize(
    ("word", "latin"), [("Αύρα", "avra"), ("Ταΰγετος", "taygetos"), ("ΕΥΘΥΜΙΟΣ", "efthymios")]
)
def test_greek_diphthongs_follow_the_next_letter(word, latin):
    assert STANDARDS["el"].best(key_of("greek")(word)) == latin


@pytest.mark.parametrize(
    ("kana", "latin"),
    [
        ("ハットリ", "hattori"),
        ("キョウコ", "kyoko"),
        ("マツウラ", "matsuura"),
        ("エッチュウ", "etchu"),
    ],
)
def test_hepburn(kana, latin):
    assert next(iter(hepburn(kana))) == latin


@pytest.mark.parametrize("pair", ["zhi chih", "xue hsueh", "qian chien", "zuo tso", "gui kuei"])
def test_wade_giles(pair):
    pinyin, latin = pair.split()
    assert next(iter(taiwanese(pinyin))) == latin


def test_the_indic_scripts_are_pooled_in_devanagari():
    kamala = ["कमला", "কমলা", "ਕਮਲਾ", "કમલા", "କମଲା", "கமலா", "కమలా", "ಕಮಲಾ", "കമലാ", "කමලා"]
    assert set(map(key_of("indic"), kamala)) == {"कमला"}


@pytest.mark.parametrize(
    ("word", "latin"), [("कमल", "kamal"), ("कमलनाथ", "kamalnath"), ("नरेन्द्र", "narendra")]
)
def test_hindi_drops_the_inherent_vowels_that_it_does_not_speak(word, latin):
    assert INDIC_RULES["hi"].best(with_inherent_vowels(word)) == latin


def test_a_calibrated_list_is_sharpened_and_keeps_to_the_letters_of_its_origin():
    class TwoSpellings(Decoder):
        def decode(self, words, n):
            targets = Sequences.from_lengths(np.array([1, 2]), np.array([1, 1]))
            return Nbest(np.zeros(2, np.int64), targets, targets, np.log([0.9, 0.1]))

    penalties = np.log([[1, 1, 1], [1, 1 / 9, 1]])
    decoder = CalibratedDecoder(TwoSpellings(), Calibration(0.5, 0, 0.8), penalties)
    word = Sequences.from_lengths(np.array([1]), np.array([1]))
    for origin, symbols in enumerate([[1, 2], [2, 1]]):
        found = decoder.for_origin(origin).nbest(word, 2)
        assert found.targets.values.tolist() == symbols
        assert np.exp(found.scores) == pytest.approx([0.6, 0.2])


def test_a_lexicon_finds_exactly_its_words():
    entries = {word: {word.upper(): 2.0} for word in ("a", "ab", "a b", "я", "語")}
    lexicon = Lexicon.of(entries)
    for word in (*entries, "", "b", "abc", "\U0010ffff", "\ud800"):
        assert lexicon.get(word) == entries.get(word, {})
    assert Lexicon.of({}).get("a") == {}


def test_known_names_are_never_missed_and_seldom_imagined():
    names = KnownNames.of({f"name{k}": k % 10 + 1 for k in range(2000)})
    assert all(names.count(f"name{k}") > (k % 10 + 1) / 2 for k in range(2000))
    assert sum(names.count(f"other{k}") > 0 for k in range(2000)) < 160
