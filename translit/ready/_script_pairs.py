"""All the pairs for one script: those that places attest, and those made up from them."""

import random
from collections import Counter
from collections.abc import Callable
from math import isqrt
from typing import NamedTuple

from translit.ready import _people
from translit.ready._conventions import CONVENTIONS
from translit.ready._place_words import MOST_PAIRS, Pair, PlaceWords, place_words
from translit.ready._pseudo_labeller import PseudoLabeller

Progress = Callable[[str], None]  # Is told of each step as it starts.

N_STEPS = 4
_HELD_OUT_SHARE, _MOST_HELD_OUT = 0.05, 1000
_BRIDGE = "cyrillic"  # It has the most places, and Russian spells them by sound.
_MOST_BRIDGED = 16_000
_MOST_NAMES = 20_000
_ENGLISH_WEIGHT = 3
_NAMESAKE_WEIGHT = 5
_DICTIONARY_COUNT = 0.3  # A word of CMUdict is less surely a name than one that a locale lists.


class ScriptPairs(NamedTuple):
    """Pairs whose first word is the Latin one."""

    both_ways: Counter[Pair]
    to_latin: Counter[Pair]  # Their spellings are fit to be read, but not to be imitated.
    held_out: list[Pair]


def script_pairs(script: str, n_jobs: int | None, progress: Progress) -> ScriptPairs:
    """Gather the pairs for the two models of a script."""
    progress("cleaning place names")
    places = place_words(script, n_jobs)
    sounds, names = _people.pronunciations(), _people.latin_names()
    native = set(_people.native_names(script))
    held_out = held_out_places(script, n_jobs)
    pairs = Counter(places.usual) - Counter(held_out)
    common = _people.common_pairs(script)
    attested = [*common, *pairs]

    progress("spelling English names by sound")
    labeller = PseudoLabeller(script, attested, native, n_jobs)
    examples = [*common, *filter(places.english.__contains__, pairs)]
    english = _english(examples, labeller)
    sure = set(_people.plainly_english_names())
    pairs.update({pair: _ENGLISH_WEIGHT if pair[0] in sure else 1 for pair in english.items()})

    progress("spelling more places by sound")
    bridged = _bridged(script, places, attested, labeller, n_jobs)
    pairs.update(pair for pair in bridged if pair[0] not in english)

    progress("spelling personal names")
    # Among equals, the order of the endings favours no initial.
    commonest = sorted(names, key=lambda name: (-names[name], name not in sounds, name[::-1]))
    guessed = places.plausible(labeller.spell(commonest[:_MOST_NAMES]))
    pairs.update(pair for pair in guessed if pair[1] in native and pair[0] not in english)
    to_latin = Counter({pair: isqrt(names[pair[0]]) for pair in [*guessed, *english.items()]})
    to_latin.update(places.others)
    if CONVENTIONS[script].has_rules:
        pairs.update((_people.romanised(name), name) for name in sorted(native))
        to_latin.update((_people.romanised(name), name) for name in _people.all_names(script))
    elif native:
        counts = dict.fromkeys(sounds, _DICTIONARY_COUNT) | names
        to_latin.update(dict.fromkeys(labeller.namesakes(counts), _NAMESAKE_WEIGHT))
    return ScriptPairs(pairs, to_latin, held_out)


def _english(examples: list[Pair], labeller: PseudoLabeller) -> dict[str, str]:
    """Spell each common English name as the largest place of that name is, or else by sound."""
    common = set(_people.english_names())
    spelled = {word: spelling for word, spelling in reversed(examples) if word in common}
    rest = sorted(common - set(spelled))
    sounds, sure = _people.pronunciations(), set(_people.plainly_english_names())
    by_sound = labeller.spell_by_sound(rest, sounds, examples, separator=" ", sure=sure)
    return spelled | dict(by_sound)


def _bridged(
    script: str,
    places: PlaceWords,
    attested: list[Pair],
    labeller: PseudoLabeller,
    n_jobs: int | None,
) -> list[Pair]:
    """Fill up a short list with places that it lacks, whose Russian names tell how they sound."""
    room = min(MOST_PAIRS - len(places.usual), _MOST_BRIDGED)
    if script == _BRIDGE or room <= 0:
        return []
    russian: dict[str, str] = {}
    for word, spelling in place_words(_BRIDGE, n_jobs).usual:
        russian.setdefault(word, spelling)
    known = dict(places.usual)
    words = [word for word in russian if word not in known][:room]
    return labeller.spell_by_sound(words, russian, attested)


def held_out_places(script: str, n_jobs: int | None) -> list[Pair]:
    """Choose the places to test on. None is anyone's name, so the model loses none that matter."""
    words = {*_people.latin_names(), *_people.pronunciations()}
    words.update(*_people.common_pairs(script))
    return held_out_sample([p for p in place_words(script, n_jobs).usual if words.isdisjoint(p)])


def held_out_sample(pairs: list[Pair]) -> list[Pair]:
    """Choose the pairs to test a model on."""
    return random.Random(0).sample(pairs, min(int(_HELD_OUT_SHARE * len(pairs)), _MOST_HELD_OUT))
