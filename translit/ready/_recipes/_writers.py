"""Putting together each latin-X: its net, its calibration, its exceptions and its own names."""

from dataclasses import fields, replace
from itertools import compress
from typing import Any

import numpy as np

from translit._decoding import DEPTH, FrozenModel
from translit.ready._catalogue import JOINERS, LATIN
from translit.ready._languages._alphabets import CYRILLIC_LETTERS
from translit.ready._languages._from_latin import FromLatinModel
from translit.ready._languages._lexicon import Lexicon
from translit.ready._languages._speller import STRAY_LETTER
from translit.ready._languages._tags import FOREIGN
from translit.ready._languages._word_model import Calibration, mixed
from translit.ready._languages._writing import CalibratedDecoder
from translit.ready._recipes import _arabic, _chinese, _cyrillic, _japanese, _korean
from translit.ready._recipes._by_sound import as_said_in_english, common_english_names
from translit.ready._recipes._calibration import Trial, calibrated
from translit.ready._recipes._lists import latin_popularity
from translit.ready._recipes._nets import trained_net
from translit.ready._recipes._pairs import cognates, pairs_of
from translit.ready._recipes._word_lists import Counts, WordList, from_latin

# The language that each writes unless it is told another. Its net calls that origin FOREIGN.
_USUAL = {
    **{"arabic": "ar", "armenian": "hy", "cyrillic": "ru", "devanagari": "hi", "georgian": "ka"},
    **{"greek": "el", "han": "zh", "hangul": "ko", "hebrew": "he", "katakana": "ja", "thai": "th"},
}
_LETTERS = CYRILLIC_LETTERS | _arabic.WRITTEN_LETTERS
_NATIVE_NAMES = {"han": _chinese.chinese_names, "hangul": _korean.korean_names}
_NET_WEIGHT = 0.5  # Beside a word's attested spellings, of which a rare name has about one.
_MOST_SURE = 0.85  # Of an exception to the net.
_WORST_FIT = -10.0  # The net's log-probability of an exception that adds or drops sounds.


def writer(script: str) -> tuple[FromLatinModel, float]:
    """Return the model that writes a script, and its net's ACC on held-out names."""
    usual = _usual_spellings(script)
    lists = _word_lists(script, usual)
    net = _with_penalties(trained_net(f"{LATIN}-{script}", lists), _USUAL[script])
    trials = {origin: _trials(_told(net, origin), words) for origin, words in lists.items()}
    calibration, _ = calibrated([t for each in trials.values() for t in each], favours_known=False)
    _, accuracy = calibrated(trials[FOREIGN], favours_known=False)

    spellings = {origin: words.made_up | words.attested for origin, words in lists.items()}
    if script == "arabic":
        usual = spellings[FOREIGN] | as_said_in_english(spellings[FOREIGN])
    doubted = cognates(pairs_of(script))
    exceptions = {
        "" if origin == FOREIGN else origin: _exceptions(_told(net, origin), each, doubted)
        for origin, each in (spellings | {FOREIGN: usual}).items()
    }

    parts: dict[str, Any] = {each.name: getattr(net, each.name) for each in fields(net)}
    parts |= {
        "joiner": JOINERS.get(script),
        "decoder": replace(parts["decoder"], calibration=calibration),
    }
    if len(lists) > 1 and _USUAL[script] not in lists:  # Only Japanese names are guessed.
        parts["decoder"] = parts["decoder"].for_origin(net.origins.number_of(FOREIGN))
        parts["origins"] = replace(net.origins, model=None)
    if script == "han":
        forms = _chinese.traditional_forms()
        parts["traditional"] = "".join(forms), "".join(forms.values())
    natives = _NATIVE_NAMES[script]() if script in _NATIVE_NAMES else {}
    languages = tuple(k for k in dict.fromkeys([_USUAL[script], *lists, *natives]) if k != FOREIGN)
    return FromLatinModel(
        **parts, languages=languages, exceptions=exceptions, natives=natives
    ), accuracy


def _usual_spellings(script: str) -> Counts:
    """Return the spellings of the usual language, with common English names weighed by sound."""
    if script == "hangul":
        return _korean.foreign_spellings()
    listed = from_latin(script).made_up | from_latin(script).attested
    return listed | as_said_in_english(listed)


def _word_lists(script: str, usual: Counts) -> dict[str, WordList]:
    lists = {FOREIGN: from_latin(script)}
    if script == "arabic":
        return _arabic.with_own_names(lists[FOREIGN])
    if script == "cyrillic":
        return {FOREIGN: _cyrillic.with_marks(lists[FOREIGN])} | _cyrillic.other_languages(usual)
    return lists | ({"ja": _japanese.kana_spellings()} if script == "katakana" else {})


def _with_penalties(net: FrozenModel, usual: str) -> FrozenModel:
    """Keep each origin to the letters of its language, and leave the probabilities as they are."""
    labels = dict(zip(net.origins.numbers, net.origins.labels, strict=True)) or {0: FOREIGN}
    symbols = net.target.symbols
    penalties = np.zeros((len(labels), net.target.size))
    for number, label in labels.items():
        if letters := _LETTERS.get(usual if label == FOREIGN else str(label)):
            known = net.target.fold(letters)
            strays = [each for each in symbols if each.isalpha() and each not in known]
            penalties[number, net.target.encode(strays).values] = STRAY_LETTER
    return replace(net, decoder=CalibratedDecoder(net.decoder, Calibration(coverage=1), penalties))


def _told(net: FrozenModel, origin: str) -> FrozenModel:
    return net.for_origin(origin) if net.origins.labels else net


def _trials(net: FrozenModel, words: WordList) -> list[Trial]:
    lists = net.nbest(words.held_out, set(), DEPTH, units=False) if words.held_out else []
    return [
        Trial({text.lower(): p for text, p, _ in found}, words.attested[word])
        for word, found in zip(words.held_out, lists, strict=True)
    ]


def _exceptions(net: FrozenModel, spellings: Counts, doubted: set[tuple[str, str]]) -> Lexicon:
    """Return the attested spellings that outweigh the net's first answer.

    A cognate or a translation, as Linus is of Lin, is left out. The net finds it as unlikely as an
    irregular spelling, such as 숀 for Sean. But that is of a name which lists have, and is not much
    longer than the net's own guess.
    """
    counts = {w: each for w, each in spellings.items() if w.isalpha()}
    popularity, common = latin_popularity(), common_english_names()
    shares, suspects = {}, []
    for word, found in zip(counts, net.predict_nbest(list(counts), 3), strict=True):
        guesses = {each.text.lower(): each.probability for each in found}
        odds = mixed([(1.0, dict(counts[word])), (_NET_WEIGHT, guesses)])
        best, guess = max(odds, key=odds.__getitem__), found[0].text.lower()
        if best == guess or ((word, best) in doubted and not popularity[word]):
            continue
        shares[word, best] = odds[best] / (counts[word].total() + _NET_WEIGHT)
        surplus = len(best) - len(guess)
        if not (popularity[word] and surplus <= 1 and (surplus >= -1 or word in common)):
            suspects.append((word, best))
    fits = net.score_pairs(*zip(*suspects, strict=True))
    for pair in compress(suspects, fits < _WORST_FIT):
        del shares[pair]
    return Lexicon.of(
        {
            net.source.plain([word])[0]: {text.capitalize(): min(max(share, 0.51), _MOST_SURE)}
            for (word, text), share in shares.items()
        }
    )
