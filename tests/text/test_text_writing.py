"""Answers are well-formed, and what lies between words is written in the target's way."""

import pickle
import warnings
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from planted import CYRILLIC, HANGUL, KATAKANA, PHONEMES, fitted, planted_pairs

import translit
from translit._core import Inventory, Scorer, Search, Sequences
from translit.exceptions import UnseenSymbolWarning
from translit.text import Alphabet

# An x is only ever seen inside a word, where it starts with a virama.
HINDI = {"ka": "का", "bo": "बो", "ri": "रि", "n": "न", "nx": "न्स", "kx": "क्स", "k": "क", "s": "स"}
HAN = dict(zip("abdeinorsl", "阿布德厄伊恩奥尔斯勒", strict=True))


def target_alphabet(name, fold_case=True):
    """Return the alphabet of a name, with the rules of its script and nothing that it attests."""
    learnt = Alphabet(False, None, fold_case, True).learn([name])[0]
    return replace(learnt, attested=(), exceptions=()).attesting([])


def is_well_formed(word, alphabet=None):
    alphabet = alphabet or target_alphabet(word)
    return alphabet.well_formed(alphabet.encode(alphabet.plain([word])))[0]


def lists(model, *names):
    """Return the texts of each list, and check that scores and best answers agree with them."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UnseenSymbolWarning)
        found = model.predict_nbest(names)
        assert model.predict(names).tolist() == [candidates[0].text for candidates in found]
    for name, candidates in zip(names, found, strict=True):
        texts, probabilities, _ = zip(*candidates, strict=True)
        scores = model.score_pairs([name] * len(texts), texts)
        np.testing.assert_allclose(np.exp(scores), probabilities, rtol=1e-3)
    return [[candidate.text for candidate in candidates] for candidates in found]


def best(model, *names):
    return [texts[0] for texts in lists(model, *names)]


REAL_WORDS = """
    ジャン・ポール ンジャメナ クァッド हिन्दी ज़ोया আঁখি অ্যালেন ශ්\u200dරී ភ្នំពេញ မြို့ เชียงใหม่ น้ำ ວຽງຈັນ
    פיליפ ג'ורג' צ׳רצ׳יל Σίσυφος فاطمة مُحَمَّد 서울 Ольга
    ເປົາ ເຈົ້າ ບໍ່ແກ້ວ ນໍ້າທາ ລໍາ ฯพณฯ ยฺา ആൻ്റണി അവനു് குர்ஆன் ಕುರ್ಆನ್ කුර්ආන් क़ुर्आन अ़ली ಆ್ಯಡಮ್
    ឲ្យ ឱ្យ ហ្ឫទ័យ មាគ៌ា अ\u200dॅना अॅना গ\u200cুরু כ״ץ בע״מ מנכ"ל מ. Αθανάσ. フィョードル 안나ㆍ마리아
    ירושל\u05b4\u05b7ם
"""


@pytest.mark.parametrize("word", REAL_WORDS.split())
def test_real_words_are_well_formed(word):
    assert is_well_formed(word)


@pytest.mark.parametrize(
    ("word", "mended"),
    [
        ("बो्स", "बोस"),
        ("्सवियर", "सवियर"),
        ("िरा", "इरा"),
        ("काो", "काओ"),
        ("কাাল", "কাআল"),
        ("ェスクル", "エスクル"),
        ("ーアッッー", "アッ"),
        ("アン・ャ", "アン・ヤ"),
        ("\u110f베", "크베"),
        ("ㅋ베", "크베"),
        ("\u1161나\u11ab\u11ab", "아난느"),
        ("םים", "מים"),
        ("דנ", "דן"),
        ("ςασ", "σας"),
        ("فةم", "فتم"),
        ("้มาเ", "มา"),
        ("\u0301ива", "ива"),
        ("ьян", "ян"),
    ],
)
def test_ill_formed_words_are_found_and_mended(word, mended):
    alphabet = target_alphabet(word, fold_case=False)
    assert not is_well_formed(word, alphabet)
    assert alphabet.mend([word]) == [mended]
    assert is_well_formed(mended)


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(
    ("letters", "attested"),
    [
        ("कि्ं़अ", ()),
        ("アャッー・", ()),
        ("\u1100\u1161\u11a8 ", ()),
        ("מםא'", ()),
        ("กเิ่า", ()),
        ("ປເົໍ່າ", ()),
        ("כ״ץ.", ()),
        ("アャッー・", (" ャア ", "アーー", "ーーー ", "ッッ")),
        ("कि्अ", ("किि", "िि्क", " ्")),
    ],
)
def test_the_automaton_allows_exactly_the_well_formed_words(letters, attested, backwards):
    alphabet = target_alphabet(letters)
    alphabet = replace(alphabet, exceptions=alphabet.exceptions + attested)
    chunks = [chunk for size in (1, 2) for chunk in product(range(len(letters)), repeat=size)]
    written = Sequences.from_lists([chunk[::-1] if backwards else chunk for chunk in chunks])
    scorer = Scorer(
        Inventory(Sequences.from_lists([[0]] * len(chunks)), written), [0] * len(chunks)
    )
    search = Search(scorer, 5000, constraint=alphabet.orthography.constraint(written, backwards))
    found = search.nbest(Sequences.from_lists([[0, 0]]), 5000)[1].spell(written)

    words = Sequences.from_lists(sorted({a + b for a, b in product(chunks, repeat=2)}))
    expected = words.take(np.flatnonzero(alphabet.well_formed(words)))
    assert 0 < len(expected) < len(words)
    assert sorted((found.reversed() if backwards else found).tolist()) == expected.tolist()


MODELS = {
    "joint": translit.JointNgramTransliterator(),
    "backwards": translit.JointNgramTransliterator(direction="right-to-left"),
    "two-step": translit.TwoStepCRFTransliterator(),
    "semi-crf": translit.SemiCRFTransliterator(),
    "phrase": translit.PhraseTransliterator(),
    "latent-class": translit.LatentClassTransliterator(),
    "default": translit.Transliterator(),
}


@pytest.mark.parametrize("method", MODELS)
def test_every_model_writes_well_formed_words_even_where_it_has_to_mend(method):
    model = MODELS[method].set_params(random_state=0).fit(*planted_pairs(HINDI, n=150))
    names = ["box", "xari", "x", "kaa", "okai", "nxbo", "aaa"]
    found = lists(model, *names)
    assert all(is_well_formed(text) for texts in found for text in texts if not text.isascii())
    assert found[names.index("nxbo")][0] == "न्सबो"
    assert model.score_pairs(["box"], ["बो्स"]) == -np.inf
    assert lists(pickle.loads(pickle.dumps(model)), *names) == found


def test_a_word_with_no_well_formed_derivation_is_mended_with_its_units():
    model = fitted(*planted_pairs(HANGUL))
    for candidate in model.predict_nbest(["gm"])[0]:
        assert all("가" <= syllable <= "힣" for syllable in candidate.text)
        assert "".join(target for _, target in candidate.units) == candidate.text
    assert lists(model, "gm", "gm ga")


@pytest.fixture(scope="module")
def russian():
    return fitted(*planted_pairs(CYRILLIC | {"'": "'", "k": "к", "c": "ц"}))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("O'Brien", "О'Бриен"),
        ("O'BRIEN", "О'БРИЕН"),
        ("d'Arc", "д'Арц"),
        ("Sa'id", "Са'ид"),
        ("ʿAli", "'Али"),
        ("Anna d'Arc-LEE", "Анна д'Арц-ЛЕЕ"),
        ("Henri VIII", "Хенри VIII"),
        ("anna@example.org", "anna@example.org"),
        ("Anna https://example.org/a", "Анна https://example.org/a"),
        ("J. K. Roling", "Й. К. Ролинг"),
    ],
)
def test_case_and_non_names(russian, name, expected):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert russian.predict([name]).tolist() == best(russian, name) == [expected]


def test_a_correction_leaves_the_numerals_and_links_beside_it_alone(russian):
    model = replace(russian.freeze(), corrections={"Liza": "Елизавета"})
    assert best(model, "Liza II", "Liza www.liza.org") == ["Елизавета II", "Елизавета www.liza.org"]


def test_units_spell_an_answer_whose_capitals_compose():
    model = fitted(["ß", "Bß"], ["ß\u0301", "0"])
    for candidates in model.predict_nbest(["SS", "BSS", "Ss"]):
        assert all("".join(chunk for _, chunk in c.units) == c.text for c in candidates)


def test_a_source_without_case_gets_a_capital_after_a_particle_only():
    table = {"א": "a", "ו": "o", "ד": "d", "ר": "r", "'": "'"}
    model = fitted(*planted_pairs(table, str.capitalize))
    assert best(model, "ו'דאר", "רא'וד") == ["O'Dar", "Ra'od"]


def test_an_apostrophe_that_was_never_seen_does_not_cut_a_name():
    model = fitted(*planted_pairs(HAN))
    assert lists(model, "O'Brien", "Saʿid") == lists(model, "obrien", "said")


def test_separators_are_written_in_the_targets_way():
    X, y = planted_pairs(KATAKANA)
    names = "ナタ・リコ", "ナタ＝リコ", "ナタ゠リコ", "ナタ ･ リコ", "ナタ、リコ"
    latin = ["nata riko", "nata-riko", "nata-riko", "nata riko", "nata,riko"]
    assert best(fitted([*y, *["ナ＝タ"] * 2], [*X, *["nata"] * 2]), *names) == latin
    assert best(fitted(y, X, joiner="_"), names[0]) == ["nata_riko"]
    chinese = fitted(*planted_pairs({"ナ": "娜", "タ": "塔", "リ": "里", "コ": "科"}))
    assert best(chinese, names[0]) == ["娜塔·里科"]
    assert best(fitted(X, y), "nata·riko", "nata=riko") == ["ナタ・リコ", "ナタ=リコ"]


def test_learnt_separators_serve_their_kind_and_spare_links():
    model = fitted(*planted_pairs(KATAKANA)).freeze()
    model = replace(model, separators={" ": "・", "-": "＝"})
    names = "Nata Riko-Ana", "Nata·Riko", "J. K. Nata", "Riko, Ana", "Ana www.a-b.org/1"
    expected = ["ナタ・リコ＝アナ", "ナタ・リコ", "J・K・ナタ", "リコ, アナ", "アナ www.a-b.org/1"]
    assert best(model, *names) == expected


def test_an_initial_is_not_run_into_its_neighbours():
    model = fitted(*planted_pairs(CYRILLIC)).freeze()
    model = replace(model, separators={" ": "", ". ": ""})
    assert best(model, "Ivan P Orlov", "I. P. Orlov") == ["Иван П Орлов", "И. П. Орлов"]


def test_digits_are_written_as_the_target_writes_them():
    X, y = planted_pairs({"a": "ا", "l": "ل", "m": "م"})
    assert best(fitted(y, X), "لام ۱۲", "لام ١٢") == ["lam 12", "lam 12"]
    assert best(fitted(X, y), "lam 12", "lam १२") == ["لام 12", "لام 12"]
    assert best(fitted([*X, "al 30"], [*y, "ال ۳۰"]), "lam 12") == ["لام ۱۲"]


def test_an_initial_is_written_as_it_opens_a_word_and_not_as_a_word_alone():
    X, y = planted_pairs({latin: cyrillic for cyrillic, latin in CYRILLIC.items()} | {"щ": "shch"})
    model = fitted([*X, *"ао" * 30], [*y, *["ah", "au"] * 30])
    assert best(model, "а", "А. О. Щ. Орлов") == ["ah", "A. O. Shch. Orlov"]


def test_an_apostrophe_among_copied_letters_is_copied_too():
    model = fitted(*planted_pairs({"д": "d", "а": "a", "'": "j"}))
    assert best(model, "да O'Brien", "да ' да", "д'а") == ["da O'Brien", "da ' da", "dja"]


def test_initials_stay_initials():
    X, y = planted_pairs(KATAKANA)
    assert best(fitted(X, y), "A. Riko", "Ana K Riko") == ["A. リコ", "アナ K リコ"]
    assert best(fitted(y, X), "J・K・リコ") == ["J K riko"]
    model = fitted(*planted_pairs({"م": "mu", "ح": "ha", "د": "d"}))
    assert best(model, "ح. مد", "م. حد") == ["h. mud", "m. had"]


@pytest.mark.parametrize(
    ("name", "expected", "left_out"),
    [("B2N2", "B N", "2"), ("AB&N", "AA B N", "&"), ("Bob", "B B", "o"), ("42", "", "2 4")],
)
def test_token_targets_hold_only_tokens_and_say_what_was_left_out(name, expected, left_out):
    model = fitted(*planted_pairs(PHONEMES, glue=" "), target_separator=" ")
    with pytest.warns(UnseenSymbolWarning, match=f"left out of the answers: {left_out}\\."):
        assert model.predict([name]).tolist() == [expected]
    assert best(model, name) == [expected]


@pytest.mark.filterwarnings("error")
def test_a_hyphen_between_token_words_needs_no_warning():
    model = fitted(*planted_pairs(PHONEMES, glue=" "), target_separator=" ")
    assert model.predict(["A-BAN", "B. Nab"]).tolist() == ["AA B AA N", "B N AA B"]
