"""What a lexicon shows of saying letters one by one, and of the endings that they take."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import groupby

from translit._registry import register
from translit.text import Alphabet, has_vowel, without_stress

_LONGEST_ACRONYM = 5  # Of those with a vowel. A longer word in capitals is more likely shouted.
_USUAL_CLUSTER = 2e-5  # The share of the words that have a run of consonants, if it is usual.
_USUAL_ENDING = 0.01
_SCHWAS = ("AH0", "AH", "AX", "Ə", "@")

Entries = Mapping[str, Sequence[Sequence[str]]]  # Each plain word's pronunciations, as symbols.


@register
@dataclass(frozen=True, eq=False)
class Acronyms:
    """Tells an acronym from a word, and spells it out.

    Attributes
    ----------
    letter_names : dict
        The pronunciation of each letter that has an entry of its own.
    clusters : tuple of str
        The runs of consonants that the lexicon's words usually have. A space is a word's edge.
    needs_vowel : bool
        Whether a word without a vowel is spelled out in any case. In Czech it is not.
    endings : dict
        How the s of a plural or a possessive sounds after each phone, and under "" after others.
    """

    letter_names: Mapping[str, str]
    clusters: tuple[str, ...]
    needs_vowel: bool
    endings: Mapping[str, str]

    @staticmethod
    def learn(entries: Entries, target: Alphabet) -> "Acronyms":
        names, spelled = _letter_names(entries)
        said = [word for word in entries if word.isalpha() and word not in spelled] if names else []
        uses = Counter(cluster for word in said for cluster in _clusters(word))
        usual = (c for c, n in uses.items() if n > _USUAL_CLUSTER * len(said))
        n_said, n_spelled = (
            sum(len(word) > 1 and not any(map(_is_vowel, word)) for word in words)
            for words in (said, spelled)
        )
        return Acronyms(
            {letter: target.join(name) for letter, name in names.items()},
            tuple(sorted(usual)),
            n_said <= max(n_spelled, len(said) / 1000),
            {phone: target.join(ending) for phone, ending in _endings(entries).items()},
        )

    def cannot_be_said(self, plain: str, has_capitals: bool) -> bool:
        """Tell whether letters make no word. It takes less to think so of capitals."""
        if not any(map(_is_vowel, plain)):
            return self.needs_vowel or has_capitals
        is_short = len(plain) <= _LONGEST_ACRONYM
        return has_capitals and is_short and not self._usual.issuperset(_clusters(plain))

    def spelled(self, plain: str) -> list[str] | None:
        """Return the names of some letters, if all of them have one."""
        names = [self.letter_names.get(letter, "") for letter in plain]
        return names if all(names) else None

    def ending_after(self, phones: Sequence[str]) -> str:
        return self.endings.get(_last_phone(phones), self.endings[""])

    @cached_property
    def _usual(self) -> frozenset[str]:
        return frozenset(self.clusters)


def _letter_names(entries: Entries) -> tuple[dict[str, Sequence[str]], set[str]]:
    """Return each letter's name, and the words that the lexicon spells out.

    Of several variants, as English has for "a", the name is the one that those words use most.
    """
    variants = {
        letter: [*entries.get(f"{letter}.", ()), *sorted(entries.get(letter, ()), key=_is_reduced)]
        for letter in sorted({word[0] for word in entries if word[1:] in ("", ".")})
        if letter.isalpha() and letter != letter.upper()  # A script without case has no acronyms.
    }
    bare = {letter: list(map(_unstressed, names)) for letter, names in variants.items()}
    votes, spelled = Counter[tuple[str, int]](), set(variants)
    for word, pronunciations in entries.items():
        if 1 < len(word) <= _LONGEST_ACRONYM and bare.keys() >= set(word):
            for phones in pronunciations:
                if used := _names_in(_unstressed(phones), word, bare):
                    votes.update(used)
                    spelled.add(word)
    chosen = {
        letter: names[max(range(len(names)), key=lambda k: votes[letter, k])]
        for letter, names in variants.items()
    }
    return chosen, spelled


def _is_reduced(phones: Sequence[str]) -> bool:
    """Tell whether a pronunciation ends in a schwa, as the article "a" does."""
    return phones[-1].upper() in _SCHWAS


def _names_in(
    phones: tuple[str, ...], word: str, names: Mapping[str, Sequence[tuple[str, ...]]]
) -> list[tuple[str, int]]:
    """Return which name of each letter makes up a pronunciation, or nothing if they do not."""
    used = []
    for letter in word:
        fitting = [k for k, name in enumerate(names[letter]) if phones[: len(name)] == name]
        if not fitting:
            return []
        longest = max(fitting, key=lambda k: len(names[letter][k]))
        used.append((letter, longest))
        phones = phones[len(names[letter][longest]) :]
    return [] if phones else used


def _endings(entries: Entries) -> dict[str, tuple[str, ...]]:
    """Return the commonest sound of a final s after each phone.

    Words that are listed with and without it show which sounds there are. Then all possessives
    show where each is used.
    """
    found = [
        (stem, tuple(phones[len(stem) :]))
        for word, pronunciations in entries.items()
        if word.endswith("s") and len(word) > 2
        for stem in entries.get(word[:-1].removesuffix("'"), ())
        for phones in pronunciations
        if len(phones) > len(stem) and phones[: len(stem)] == stem
    ]
    counts = Counter(ending for _, ending in found)
    usual = [ending for ending, n in counts.most_common() if n >= _USUAL_ENDING * len(found)]
    usual.sort(key=len, reverse=True)
    for word, (phones, *_) in entries.items():
        if word.endswith("'s") and word[:-2] not in entries:
            ending = next((e for e in usual if tuple(phones[-len(e) :]) == e), (phones[-1],))
            found.append((phones[: -len(ending)], ending))
    after: dict[str, Counter[tuple[str, ...]]] = defaultdict(Counter)
    for stem, ending in found:
        after[""][ending] += 1
        after[_last_phone(stem)][ending] += 1
    return {phone: each.most_common(1)[0][0] for phone, each in sorted(after.items())}


def _unstressed(phones: Sequence[str]) -> tuple[str, ...]:
    return tuple(filter(None, map(without_stress, phones)))


def _last_phone(phones: Sequence[str]) -> str:
    return "".join(_unstressed(phones)[-1:])


@cache
def _is_vowel(letter: str) -> bool:
    return letter in "yýыйъ" or has_vowel(letter)


def _clusters(word: str) -> Iterator[str]:
    """Yield the runs of consonants that may be hard to say. Any two may meet between vowels."""
    padded = f" {word.removesuffix('s')} "
    runs = ("".join(run) for is_vowel, run in groupby(padded, _is_vowel) if not is_vowel)
    return (run for run in runs if len(run) > 2)
