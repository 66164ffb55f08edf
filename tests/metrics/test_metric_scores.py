import random
import subprocess
import sys
from unicodedata import normalize

import numpy as np
import pandas as pd
import pytest
from sacrebleu.metrics import BLEU

from translit.metrics import (
    accuracy,
    character_bleu,
    expected_calibration_error,
    map_ref,
    mean_f_score,
    mean_reciprocal_rank,
    phone_error_rate,
    word_error_rate,
)

NEWS = [accuracy, mean_f_score, mean_reciprocal_rank, map_ref]
ALL = [*NEWS, character_bleu]


@pytest.mark.parametrize(
    ("metric", "expected"),
    [
        (accuracy, [1, 0, 0]),
        (mean_f_score, [1, 2 * (3 / 4) * (3 / 5) / (3 / 4 + 3 / 5), 0]),
        (mean_reciprocal_rank, [1, 1 / 3, 0]),
        (map_ref, [(1 + 1 / 2 + 2 / 3) / 3, 0, 0]),
    ],
)
def test_scores_worked_out_on_paper(metric, expected):
    references = [["a", "b", "c"], "afcde", "q"]
    candidates = [["b", "x", "a", "c"], ["abcd", "x", "afcde"], []]
    assert metric(references, candidates) == pytest.approx(np.mean(expected))


def test_f_score_takes_the_reference_fewest_edits_away_not_the_best_scoring():
    # "a" is 3 edits away and gives .4; "abcdwxyz" is 4 away and would give .67.
    assert mean_f_score([["abcdwxyz", "a"]], ["abcd"]) == pytest.approx(0.4)


def test_only_ten_candidates_count():
    ranked = list("abcdefghijk")
    assert mean_reciprocal_rank(["j", "k"], [ranked, ranked]) == pytest.approx(0.1 / 2)
    assert map_ref([ranked], [ranked]) == pytest.approx((10 + 10 / 11) / 11)


def test_a_repeated_reference_counts_once():
    assert map_ref([["anna", "Anna"]], ["anna"]) == 1


@pytest.mark.parametrize("metric", NEWS)
def test_case_quotes_and_spaces_are_ignored(metric):
    assert metric(['"Анна" '], [" аННА"]) == 1


@pytest.mark.parametrize("metric", ALL)
def test_every_form_of_input_gives_one_score(metric):
    references, texts = ["йосиф", "김수한무"], ["йозеф", "김수한무"]
    expected = metric(references, texts)
    assert 0 < expected < 1
    assert metric([[text] for text in references], [[(t, 0.5, ())] for t in texts]) == expected
    assert metric(pd.Series(references, index=[7, 3]), np.array(texts)) == expected
    assert metric(references, [normalize("NFD", text) for text in texts]) == expected


@pytest.mark.parametrize("metric", ALL)
def test_tokens_score_as_the_characters_that_stand_for_them(metric):
    phonemes = str.maketrans({"a": "AA ", "b": "AE ", "c": "CH ", "d": "D "})
    references, candidates = ["abcda", "ddcab"], ["abcda", "dcaa"]
    as_tokens = [[text.translate(phonemes) for text in side] for side in (references, candidates)]
    assert metric(*as_tokens, separator=" ") == metric(references, candidates)


@pytest.mark.parametrize("n_sources", [1, 2, 5, 100])
@pytest.mark.parametrize("seed", range(10))
def test_bleu_agrees_with_sacrebleu(seed, n_sources):
    rng = random.Random(seed)

    def name():
        return "a" + "".join(rng.choices("abA 金", k=rng.randrange(9)))

    references = [[name() for _ in range(rng.randint(1, 3))] for _ in range(n_sources)]
    candidates = [name()[1:] for _ in references]
    streams = [[row[k] if k < len(row) else None for row in references] for k in range(3)]
    expected = BLEU(tokenize="char").corpus_score(candidates, streams).score / 100
    assert character_bleu(references, candidates) == pytest.approx(expected, abs=1e-12)


def test_calibration_error_weights_each_bin_by_its_sources():
    candidates = [[("a", 1.0)], [("x", 0.9), ("a", 0.1)], [("a", 0.2)], []]
    expected = 2 / 4 * (0.95 - 0.5) + 1 / 4 * (1 - 0.2)
    assert expected_calibration_error(["a"] * 4, candidates) == pytest.approx(expected)


@pytest.mark.parametrize("ranked", ["anna", ["an"], [("anna", -2.3)], [("anna", float("nan"))]])
def test_calibration_needs_probabilities(ranked):
    with pytest.raises(ValueError, match=r"candidates\[0\].*probability"):
        expected_calibration_error(["anna"], [ranked])


@pytest.mark.parametrize(
    ("references", "candidates", "error", "message"),
    [
        ("ab", ["a", "b"], TypeError, "references is of type str"),
        (["a"], {"a": ["b"]}, TypeError, "candidates is of type dict"),
        (["a", "b"], ["a"], ValueError, "2 references and 1 candidates"),
        ([], [], ValueError, "empty"),
        (["a", "b"], ["a", None], TypeError, r"candidates\[1\] is None"),
        (["a", []], ["a", "b"], ValueError, r"\[1\]"),
    ],
)
def test_bad_input_is_named(references, candidates, error, message):
    with pytest.raises(error, match=message):
        accuracy(references, candidates)


def test_metrics_import_without_scikit_learn():
    code = "import sys, translit.metrics; sys.exit('sklearn' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_tokens_are_compared_exactly():
    references, answers = ["S i p", '"s i p', "s i p"], ["s i p"] * 3
    assert accuracy(references, answers, separator=" ") == pytest.approx(1 / 3)
    assert word_error_rate(references, answers) == pytest.approx(2 / 3)
    assert word_error_rate(references, answers, stress=False) == pytest.approx(1 / 3)


def test_phone_errors_are_counted_against_the_closest_reference():
    references = [["T AH0 M EY1 T OW2", "T AH0 M AA1 T OW2"], "K AE1 T S", "AY1"]
    answers = ["T AH0 M AA1 T OW0", "K AA1 T", []]
    assert phone_error_rate(references, answers) == pytest.approx((1 + 2 + 1) / 11)
    assert phone_error_rate(references, answers, stress=False) == pytest.approx(3 / 11)
    assert phone_error_rate(["ˈkæt"], ["kat"], separator=None, stress=False) == 1 / 3
