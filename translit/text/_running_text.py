"""The words of running text, as a lexicon lists them."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import NamedTuple

from translit.text._normalise import normalise

# What transcripts and recognisers write for noise, silence and the edges of a sentence.
_MARKER = r"<[^<>\s]+>|\[[^\[\]\s]+\]|\{[^{}\s]+\}|\+\+\w+\+\+|!SIL|#\d+"
# After these, a capital starts no new word.
_NAME_PREFIXES = ("Mc", "Mac", "De", "Di", "Du", "La", "Le", "Van", "Von", "Fitz")
_DOTTED = re.compile(r"(?:[^\W\d_]\.){2,}")
_FEW = 0.02  # A lexicon in one case may have this share of entries in another.


class MissingWord(NamedTuple):
    """A word of a text that a lexicon lacks."""

    entry: str  # In the lexicon's case.
    typed: str  # As the text most often has it, which shows an acronym or camel case.
    n_uses: int


def is_marker(word: str) -> bool:
    """Tell whether a word is one such as ``<unk>`` or ``[noise]``, which nobody says."""
    return re.fullmatch(_MARKER, word) is not None


def is_unlike_words(entry: str) -> bool:
    """Tell whether a lexicon's words cannot show how an entry is said: a marker, or a letter."""
    return is_marker(entry) or (len(entry) == 1 and entry.lower() != entry.upper())


def camel_case_words(text: str) -> list[str]:
    """Cut text where a capital starts a word, as in ``readEmail``, ``XMLParser`` and ``myPDFs``."""
    words, start = [], 0
    for k in range(1, len(text)):
        before, rest = text[k - 1], text[k + 1 : k + 3]
        ends_acronym = before.isupper() and len(rest) == 2 and rest.isalpha() and rest.islower()
        ends_word = before.islower() and before != "ß" and text[start:k] not in _NAME_PREFIXES
        if text[k].isupper() and (ends_word or ends_acronym):
            words.append(text[start:k])
            start = k
    return [*words, text[start:]]


def running_words(line: str) -> Iterator[str]:
    """Yield the words and markers of a line, each with any full stop that follows it.

    A word keeps what stands inside it, as ``o'clock``, ``x-ray``, ``AT&T`` and ``3.5`` do.
    """
    import regex  # Slow to import. Unlike in re, its \w takes the vowel signs of Indic scripts.

    word = r"(?<!\w)'?\w+(?:(?:[-'.&_@]|\.[-']|(?<=\d)[,:](?=\d))\w+)*['.]?"
    yield from regex.findall(f"{_MARKER}|{word}", normalise(line))


def missing_words(uses: Mapping[str, int], lexicon: Collection[str]) -> list[MissingWord]:
    """Return those of some counted `running_words` that a lexicon lacks, the commonest first.

    Case counts only if the lexicon mixes cases, and even then "The" is "the".
    """
    listed = set(map(normalise, lexicon))
    recase = _only_case(listed)
    if recase:
        listed = set(map(recase, listed))
    counts: Counter[str] = Counter()
    for word, n_uses in uses.items():
        forms = _forms(word)
        spellings = map(recase, forms) if recase else [*forms, *map(_uncapitalised, forms)]
        if not is_marker(word) and listed.isdisjoint(spellings):
            counts[forms[-1]] += n_uses
    groups: dict[str, Counter[str]] = defaultdict(Counter)
    for word, n_uses in counts.items():
        plain = _uncapitalised(word)
        groups[recase(word) if recase else plain if plain in counts else word][word] = n_uses
    found = [
        MissingWord(entry, typed.most_common(1)[0][0], typed.total())
        for entry, typed in groups.items()
    ]
    return sorted(found, key=lambda word: -word.n_uses)


def _only_case(words: Collection[str]) -> Callable[[str], str] | None:
    cased = [word for word in words if word.lower() != word.upper() and not is_marker(word)]
    for recase in (str.lower, str.upper):
        if sum(word != recase(word) for word in cased) <= _FEW * len(cased):
            return recase
    return None


def _forms(word: str) -> list[str]:
    """Return a word as it stands, and then without what may be a sentence's stop or a quote."""
    if _DOTTED.fullmatch(word):
        return [word[:-1], word]
    unstopped = word.removesuffix(".")
    is_possessive = unstopped.endswith(("s'", "S'")) and not unstopped.startswith("'")
    return [word, unstopped] if is_possessive else [word, unstopped, unstopped.strip("'")]


def _uncapitalised(word: str) -> str:
    return word[:1].lower() + word[1:] if word[1:] == word[1:].lower() else word
