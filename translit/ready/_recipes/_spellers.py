"""Putting together each script's speller: its net, its lists and its guesser of languages."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from translit._decoding import DEPTH, FrozenModel
from translit.datasets import script_of_name
from translit.ready._languages import _han, _korean
from translit.ready._languages._alphabets import CYRILLIC_LETTERS, STANDARDS
from translit.ready._languages._arabic import ARABIC_LETTERS, ArabicSpeller
from translit.ready._languages._guesser import Guesser
from translit.ready._languages._indic import IndicSpeller
from translit.ready._languages._kana import KANA_LETTERS, KanaSpeller, hepburn
from translit.ready._languages._keys import key_of
from translit.ready._languages._lexicon import KnownNames, Lexicon
from translit.ready._languages._rules import Spellings
from translit.ready._languages._speller import Speller
from translit.ready._languages._tags import FOREIGN
from translit.ready._languages._word_model import Calibration, WordModel
from translit.ready._recipes import _arabic, _chinese, _japanese, _origins, _unihan
from translit.ready._recipes import _korean as korean_lists
from translit.ready._recipes._attested import forms_in
from translit.ready._recipes._by_sound import common_english_names
from translit.ready._recipes._calibration import Trial, calibrated, known_names
from translit.ready._recipes._lists import faker_names, plain
from translit.ready._recipes._word_lists import (
    RTGS,
    Counts,
    WordList,
    favouring_common,
    thai_to_latin,
    to_latin,
)

# How common each origin is among the names in a script. These shares are model-labelled.
# For Hangul, any foreign share from 0.35 to 0.65 does as well on held-out names.
_PRIORS = {
    "arabic": {"ar": 0.5, "fa": 0.22, "ur": 0.18, FOREIGN: 0.1},
    "armenian": {"hy": 0.85, FOREIGN: 0.15},
    "cyrillic": {
        **{"ru": 0.48, "uk": 0.12, "be": 0.02, "bg": 0.06, "sr": 0.04, "mk": 0.02},
        **{"kk": 0.04, "mn": 0.02, FOREIGN: 0.2},
    },
    "georgian": {"ka": 0.85, FOREIGN: 0.15},
    "greek": {"el": 0.85, FOREIGN: 0.15},
    "han": {"zh": 0.6, "ja": 0.3, FOREIGN: 0.1},
    "hangul": {"ko": 0.5, FOREIGN: 0.5},
    "hebrew": {"he": 1.0},
    "indic": {"hi": 0.65, "mr": 0.15, "ne": 0.2},
    "katakana": {"ja": 0.25, FOREIGN: 0.75},
    "thai": {"th": 0.85, FOREIGN: 0.15},
}
# In these scripts the list of attested spellings mostly serves foreign names.
_TRANSCRIBING = ("arabic", "cyrillic", "han", "hangul", "katakana")
_MADE_UP = 0.5  # The weight of a spelling that is not attested.
_SLIGHT = 0.08  # A spelling that weighs less than this, beside a word's best, is not kept.
_MOST_SPELLINGS, _MOST_COVERAGE = 8, 0.96


def word_model(
    script: str, net: FrozenModel, tested: Mapping[str, WordList]
) -> tuple[WordModel, float]:
    """Calibrate a net on the held-out words of each origin. Also return its ACC on them."""
    listed = to_latin(script)
    attested = {FOREIGN: {word: each.copy() for word, each in listed.attested.items()}}
    for word, spellings in listed.made_up.items():
        attested[FOREIGN].setdefault(word, Counter()).update(dict.fromkeys(spellings, _MADE_UP))
    if script == "hangul":
        spelled = korean_lists.foreign_spellings()
        for word in sorted(common_english_names().intersection(spelled)):
            [(usual, _)] = spelled[word].most_common(1)
            attested[FOREIGN].setdefault(usual, Counter()).setdefault(word, 1)
    if script in _TRANSCRIBING:
        attested[FOREIGN] = favouring_common(attested[FOREIGN])
    if script == "arabic":
        by_language = _arabic.people_by_language().items()
        attested |= {language: _arabic.well_aligned(each) for language, each in by_language}
    elif script == "thai":
        attested = {
            "th": tested["th"].attested | tested[RTGS].attested,
            FOREIGN: tested[FOREIGN].made_up | tested[FOREIGN].attested,
        }
    elif script == "indic":
        attested = {origin: words.attested for origin, words in tested.items()}
    lexicons = {origin: _lexicon(counts) for origin, counts in attested.items()}
    # The lists have hardly any Thai names, so a known name there is one that only looks alike.
    favours_known = script != "thai"
    known = known_names() if favours_known else KnownNames.of({})
    model = WordModel(net, lexicons, known, Calibration())
    # A Korean name never reaches the net, and would hide what a foreign one gains by being known.
    never_asked = korean_lists.given_names() if script == "hangul" else ()
    trials = [
        Trial(guesses, words.attested[key])
        for origin, words in tested.items()
        for key, guesses in zip(
            words.held_out, model.guesses(words.held_out, origin, DEPTH), strict=True
        )
        if key not in never_asked
    ]
    calibration, accuracy = calibrated(trials, favours_known)
    return replace(model, calibration=calibration), accuracy


def speller(script: str, words: WordModel) -> Speller:
    """Return the speller of a script."""
    common: dict[str, Any] = {"script": script, "words": words, "priors": _PRIORS[script]}
    return _SPELLERS.get(script, _by_standards)(common | {"letters": {}, "coverages": {}})


def _by_standards(common: dict[str, Any]) -> Speller:
    script = common["script"]
    languages = [language for language in common["priors"] if language in STANDARDS]
    if not languages:
        return Speller(**common, guesser=None)
    words = {language: _origins.native_words(language) for language in languages}
    guesser = Guesser.learn(words | {FOREIGN: _origins.foreign_words(script)}, order=4)
    if len(languages) > 1:
        guesser = _origins.knowing_listed_names(guesser)
    attested = to_latin(script).attested
    common["letters"] = CYRILLIC_LETTERS if script == "cyrillic" else {}
    # Wikidata's forms have no languages, so only that with the longest lists can be measured.
    listed = {
        word: attested[word] for word in _origins.listed_names(languages[0]) if word in attested
    }
    coverage = _coverage(listed, STANDARDS[languages[0]].spell)
    common["coverages"] = dict.fromkeys(languages, coverage)
    return Speller(**common, guesser=guesser)


def _arabic_speller(common: dict[str, Any]) -> Speller:
    words = {
        language: Counter({word: 1 + int(each.total() ** 0.75) for word, each in counts.items()})
        for language, counts in _arabic.people_by_language().items()
    }
    foreign = set(to_latin("arabic").attested).difference(*words.values())
    guesser = Guesser.learn(words | {FOREIGN: _origins.sample(foreign)}, order=4)
    common["letters"] = ARABIC_LETTERS
    return ArabicSpeller(**common, guesser=guesser)


def _indic_speller(common: dict[str, Any]) -> Speller:
    locales = {"hi": "hi_IN", "mr": "mr_IN", "ne": "ne_NP"}
    words = {
        language: Counter(map(key_of("indic"), faker_names("devanagari", locale)))
        for language, locale in locales.items()
    }
    # The lists of Hindi and Marathi are short, and the two share most of their names.
    shared = (
        _origins.sample(_origins.place_words("devanagari", "IN"), 500) + words["hi"] + words["mr"]
    )
    shared.update(key_of("indic")(form) for _, forms in forms_in("devanagari") for form in forms)
    words["hi"], words["mr"] = (shared + words[each] + words[each] for each in ("hi", "mr"))
    return IndicSpeller(**common, guesser=Guesser.learn(words, order=4))


def _kana_speller(common: dict[str, Any]) -> Speller:
    key = key_of("katakana")
    native = {r for names in _japanese.listed_readings() for each in names.values() for r in each}
    foreign = set(to_latin("katakana").attested) - native
    words = {"ja": _origins.sample(native), FOREIGN: _origins.sample(foreign)}
    attested = {key(form): latin for latin, forms in forms_in("hiragana") for form in forms}
    common |= {"letters": KANA_LETTERS, "coverages": {"ja": _coverage(attested, hepburn)}}
    return KanaSpeller(**common, guesser=Guesser.learn(words, order=3))


def _han_speller(common: dict[str, Any]) -> Speller:
    families, given = _japanese.weighed_readings()
    kanji, kanji_coverage = _japanese.kanji_model()
    places = [
        word for word in _origins.place_words("han", "CN", "TW") if script_of_name(word) == "han"
    ]
    characters = Counter("".join(_chinese.given_names()))
    words = {
        # A third of given names have one character, and the lists have few of those.
        _han.ZH_GIVEN: _chinese.given_names() + Counter({c: n // 6 for c, n in characters.items()}),
        _han.ZH_WORD: Counter(
            word[:2] if word[2:] and word[-1] in "市镇乡县区村" else word for word in places[:8000]
        ),
        _han.JA_FAMILY: _origins.sample(families, 20_000),
        _han.JA_GIVEN: _origins.sample(given, 20_000),
        FOREIGN: _origins.sample(to_latin("han").attested, 30_000),
    }
    # No list of Chinese or Japanese people is at hand, so the first three are model-labelled.
    common["coverages"] = {
        "zh": 0.96,
        _han.JA_FAMILY: 0.95,
        _han.JA_GIVEN: 0.9,
        "ja": kanji_coverage,
        "ko": _korean_coverage(),
    }
    variants = _unihan.variants(Counter("".join([*families, *given])))
    hanja = _unihan.korean_readings().items()
    return _han.HanSpeller(
        **common,
        guesser=Guesser.learn(words, order=2),
        syllables=_lexicon(_chinese.syllables()),
        chinese_families=_lexicon(_chinese.family_names()),
        taiwanese_families=_lexicon(_chinese.taiwanese_families()),
        japanese_families=Lexicon.of(families),
        japanese_given=Lexicon.of(given),
        kanji=kanji.freeze(),
        variants=("".join(variants), "".join(variants.values())),
        hanja=Lexicon.of({c: {text: 1 / k for k, text in enumerate(each, 1)} for c, each in hanja}),
        korean_families=_korean_families(),
    )


def _korean_speller(common: dict[str, Any]) -> Speller:
    given, foreign = korean_lists.given_names(), to_latin("hangul")
    words = {
        _korean.KO_GIVEN: given,
        _korean.KO_WORD: Counter(_origins.place_words("hangul", "KR", "KP")),
        FOREIGN: _origins.sample({*foreign.attested, *foreign.made_up} - set(given)),
    }
    common |= {"coverages": {"ko": _korean_coverage()}, "families": _korean_families()}
    return _korean.KoreanSpeller(**common, guesser=Guesser.learn(words, order=2))


def _korean_families() -> Lexicon:
    return Lexicon.of({name: {"": share} for name, share in korean_lists.family_names().items()})


def _korean_coverage() -> float:
    return _coverage(korean_lists.attested_given_names(), _korean.given_spellings)


def _thai_speller(common: dict[str, Any]) -> Speller:
    lists = thai_to_latin()
    words = {o: _origins.sample({*lists[o].attested, *lists[o].made_up}) for o in ("th", FOREIGN)}
    words["th"] += _origins.sample({*lists[RTGS].attested, *lists[RTGS].made_up}, 3000)
    return Speller(**common, guesser=Guesser.learn(words, order=3))


_SPELLERS = {
    "arabic": _arabic_speller,
    "han": _han_speller,
    "hangul": _korean_speller,
    "indic": _indic_speller,
    "katakana": _kana_speller,
    "thai": _thai_speller,
}


def _coverage(attested: Mapping[str, Any], spell: Callable[[str], Spellings]) -> float:
    """Return the share of words for which rules give an attested spelling."""
    hits = [
        not set(map(plain, spellings)).isdisjoint(map(plain, spell(word)))
        for word, spellings in attested.items()
    ]
    return round(min(float(np.mean(hits)), _MOST_COVERAGE), 3)


def _lexicon(counts: Counts) -> Lexicon:
    def worth_keeping(spellings: Counter[str]) -> dict[str, float]:
        ranked = spellings.most_common(_MOST_SPELLINGS)
        return {text: n for text, n in ranked if n >= min(_SLIGHT * ranked[0][1], 2)}

    return Lexicon.of({word: worth_keeping(spellings) for word, spellings in counts.items()})
