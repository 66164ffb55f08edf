"""A spelling that the training list has is never impossible, whatever the script's rules say."""

from dataclasses import replace
from unicodedata import normalize

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from planted import KATAKANA, fitted, planted_pairs
from sklearn.frozen import FrozenEstimator
from zoo import MODELS, build, each, quiet

from translit import EMAligner, JointNgramTransliterator, load
from translit._core import Inventory, Scorer, Search, Sequences
from translit.text import Alphabet

pytestmark = quiet

# The first group are right spellings, and the second break a rule.
SPELLINGS = {"pao": "ເປົາ", "bokeo": "ບໍ່ແກ້ວ", "antony": "ആൻ്റണി", "quran": "குர்ஆன்", "katz": "כ״ץ"}
SPELLINGS |= {"eko": "ェコ", "mlk": "מלכ", "milan": "مىلان", "kaa": "काा", "yan": "ьян"}
BLANK = Alphabet(False, None, True, True)


@pytest.mark.parametrize(("source", "target"), SPELLINGS.items(), ids=list(SPELLINGS))
def test_a_list_of_one_pair_gives_it_back(source, target, tmp_path):
    fitted([source], [target]).save(tmp_path / "model")
    model = load(tmp_path / "model")
    assert target in [candidate.text for candidate in model.predict_nbest([source], 50)[0]]
    assert model.score_pairs([source], [target])[0] > -np.inf


@each(MODELS)
def test_every_model_can_write_what_one_row_attests(kind):
    X, y = planted_pairs(KATAKANA, n=100)
    model = build(kind).fit([*X, "xko"], [*y, "ェコ"])
    assert model.score_pairs(["xko"], ["ェコ"])[0] > -np.inf


@pytest.mark.parametrize(
    ("n_odd", "n_rows", "allowed"),
    [
        (0, 1000, []),
        (2, 1000, ["ェコ"]),
        (1, 100, ["ェコ", "ェカ"]),
        (3, 1000, ["ェコ", "ェカ", "ァコ"]),
    ],
)
def test_the_commoner_a_spelling_the_more_words_may_have_it(n_odd, n_rows, allowed):
    alphabet = BLANK.learn(["ェコ"] * n_odd + ["ファフェカコ"] * (n_rows - n_odd))[0]
    words = np.array(["ェコ", "ェカ", "ァコ"])
    assert words[alphabet.well_formed(alphabet.encode(words))].tolist() == allowed


def test_a_word_of_a_whole_name_may_stand_alone():
    X, y = ["ana eko", "nana tana", "tana ana"], ["アナ・ェコ", "ナナ・タナ", "タナ・アナ"]
    assert fitted(X, y).predict(["eko", "ana eko"]).tolist() == ["ェコ", "アナ・ェコ"]


def test_pairs_that_the_aligner_never_saw_attest_too():
    aligner = EMAligner().fit(["fe", "ko", "feko"], ["フェ", "コ", "フェコ"])
    X, y = ["eko", "ko"], ["ェコ", "コ"]
    frozen = JointNgramTransliterator(aligner=FrozenEstimator(aligner)).fit(X, y)
    for model in (frozen, JointNgramTransliterator().fit(aligner.align(X, y))):
        assert model.predict(X).tolist() == y


def has_loose_jamo(name):
    return not {"\u1161", "\u11a8"}.isdisjoint(normalize("NFC", name))


def test_a_loose_jamo_is_the_one_thing_that_a_list_cannot_attest():
    alphabet, plain = BLANK.learn(["가", "\u1161"])
    assert alphabet.well_formed(alphabet.encode(plain)).tolist() == [True, False]


@given(st.lists(st.text("कि्ं़अアャッー・ 가\u1161\u11a8מם״'กเิ่າົ\u200d", max_size=6), min_size=1))
@pytest.mark.parametrize("n_others", [0, 2000])
def test_any_list_is_well_formed_by_the_rules_learnt_from_it(n_others, names):
    alphabet, plain = BLANK.learn(names + ["ア"] * n_others)
    plain = [name for name in plain[: len(names)] if name and not has_loose_jamo(name)]
    assume(plain)
    assert alphabet.well_formed(alphabet.encode(plain)).all()
    for name in plain:
        assert alphabet.orthography.mend([name]) == [name]
    for backwards in (False, True):
        # Each name is the target of one unit, for a source symbol of its own.
        words = alphabet.encode([name[::-1] if backwards else name for name in plain])
        sources = Sequences.from_lists([[i] for i in range(len(plain))])
        scorer = Scorer(Inventory(sources, words), [0] * len(plain))
        search = Search(scorer, 5, constraint=alphabet.orthography.constraint(words, backwards))
        assert search.nbest(sources, 1)[0].tolist() == list(range(len(plain)))


@pytest.mark.parametrize("n_letters", [40, 300])
def test_a_list_with_more_oddities_than_the_automaton_has_states_is_still_learnt(n_letters):
    signs = [chr(code) for code in range(0x93E, 0x947)]
    odd = [
        f"{chr(0x4E00 + n)}{sign}का"
        for n in range(1, n_letters)
        for bit, sign in enumerate(signs)
        if n >> bit & 1
    ]
    alphabet, plain = BLANK.learn([*odd, *["का"] * 400 * len(odd)])
    assert alphabet.well_formed(alphabet.encode(plain[: len(odd)])).all()
    assert alphabet.orthography.constraint(Sequences.from_lists([[0]]))
    assert bool(alphabet.attested) == (n_letters == 300)  # Only as a last resort is a rule dropped.


def test_an_old_model_has_no_exceptions_and_so_keeps_its_answers():
    alphabet = replace(BLANK.learn(["ເປົາ"])[0], exceptions=Alphabet.exceptions)
    assert not alphabet.well_formed(alphabet.encode(["ເປົາ"]))[0]
