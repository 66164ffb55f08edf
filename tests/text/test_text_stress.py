"""Marks that occur once in a word are learnt from the targets, and every search keeps to them."""

import random
from itertools import product

import numpy as np
import pytest
from zoo import MODELS, build, each, quiet

from translit import JointNgramTransliterator, load
from translit.text import Alphabet, Stress, without_stress

pytestmark = quiet


def lexicon(stressed, plain="{c} {v}", glue=" ", n=300, seed=0, lengths=(1, 2, 3, 4), bare=0.0):
    """Return words of open syllables, of which a random one is stressed unless it is alone."""
    rng, words, targets = random.Random(seed), [], []
    for _ in range(n):
        syllables = [(rng.choice("ptk"), rng.choice("aiu")) for _ in range(rng.choice(lengths))]
        forms = [plain] * len(syllables)
        if rng.random() >= (bare(len(forms)) if callable(bare) else bare):
            forms[rng.randrange(len(forms))] = rng.choice(stressed)
        words.append("".join(map("".join, syllables)))
        targets.append(glue.join(f.format(c=c, v=v) for f, (c, v) in zip(forms, syllables)))  # noqa: B905
    return words, targets


def rule_of(targets, separator=" "):
    stress = Alphabet(False, separator, True, True).learn(targets)[0].stress
    return stress and (stress.marks, stress.needed_from)


@pytest.mark.parametrize(
    ("options", "rule"),
    [
        ({"stressed": ["{c} {v}1"], "plain": "{c} {v}0"}, ("1", 0)),
        ({"stressed": ["ˈ {c} {v}"]}, ("ˈ", 0)),
        ({"stressed": ['"{c} {v}']}, ('"', 0)),
        ({"stressed": ["{c} ˈ{v}"], "bare": lambda n: n == 1}, ("ˈ", 2)),
        ({"stressed": ["{c} {v} ꜜ"], "bare": 0.4}, ("ꜜ", None)),
        (
            {"stressed": ["{c} {v}\u0301", "{c} {v}\u0300", "{c} {v}\u0303"]},
            ("\u0300\u0301\u0303", 0),
        ),
        # A tone on every syllable occurs once only in a list of single syllables.
        ({"stressed": ["{c} {v}1", "{c} {v}2"], "lengths": [1]}, None),
        ({"stressed": ["{c} {v}1"], "plain": "{c} {v}1"}, None),
        ({"stressed": ["{c} {v}ː"], "bare": 0.95}, None),
    ],
)
def test_the_rule_is_learnt(options, rule):
    assert rule_of(lexicon(**options)[1]) == rule


def test_marks_that_fall_at_random_make_no_rule():
    rng = random.Random(0)
    targets = [" ".join(rng.choices(["t a", "t aː"], [6, 1], k=3)) for _ in range(2000)]
    assert rule_of(targets) is None


@pytest.mark.parametrize("needed_from", [None, 0, 1, 2])
def test_the_automaton_equals_counting(needed_from):
    symbols = ["t", "a", "a1"]
    automaton = Stress("1", needed_from, ("a", "a1")).automaton(symbols)
    for ids in (ids for n in range(6) for ids in product(range(3), repeat=n)):
        n_syllables = len("".join(" aa"[i] for i in ids).split())
        may_lack = needed_from is None or n_syllables < needed_from
        assert automaton.allows(ids) == (ids.count(2) == 1 or (2 not in ids and may_lack))


@each(MODELS)
def test_every_model_keeps_to_it(kind):
    X, y = lexicon(["{c} {v}1"], "{c} {v}0", n=150)
    model = build(kind, target_separator=" ").fit(X, y)
    lists = model.predict_nbest(lexicon(["{c}"], n=10, seed=1, lengths=[5, 7])[0], 5)
    assert {candidate.text.count("1") for found in lists for candidate in found} == {1}


@pytest.mark.parametrize("direction", ["left-to-right", "right-to-left"])
def test_unspaced_ipa_keeps_to_it_in_a_saved_model(direction, tmp_path):
    X, y = lexicon(["ˈ{c}{v}"], "{c}{v}", glue="")
    build(JointNgramTransliterator, direction=direction).fit(X, y).save(tmp_path / "model")
    lists = load(tmp_path / "model").predict_nbest(["patakapitu", "kutipakatapi"])
    assert {candidate.text.count("ˈ") for found in lists for candidate in found} == {1}


def test_a_target_that_breaks_it_is_unlikely_and_not_impossible():
    model = build(JointNgramTransliterator, target_separator=" ")
    model.fit(*lexicon(["{c} {v}1"], "{c} {v}0"))
    (best, *_), twice = model.predict_nbest(["pata"])[0], "p a1 t a1"
    scores = np.exp(model.score_pairs(["pata"] * 2, [best.text, twice]))
    assert scores[0] == pytest.approx(best.probability)
    assert 0 < scores[1] <= scores[0] / 19


def test_stress_is_taken_off_and_phones_that_are_digits_stay():
    phones = ["AH0", "EY1_B", "ˈa", "ˌ", '"E', "2", "9:", "t'", "á", "ã"]
    assert list(map(without_stress, phones)) == [
        "AH",
        "EY_B",
        "a",
        "",
        "E",
        "2",
        "9:",
        "t'",
        "a",
        "ã",
    ]
