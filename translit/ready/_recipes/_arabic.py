"""Arabic, Persian and Urdu names, from people's own spellings and how many use each."""

import re
from collections import Counter, defaultdict
from functools import cache

from translit.ready._languages._arabic import ARABIC_LETTERS, stem_of
from translit.ready._languages._keys import key_of
from translit.ready._languages._tags import FOREIGN
from translit.ready._recipes._attested import forms_in
from translit.ready._recipes._lists import (
    counted_arabic_names,
    faker_names,
    latin_popularity,
    places_in,
    plain,
)
from translit.ready._recipes._pairs import native_counts, pairs_of
from translit.ready._recipes._word_lists import Counts, WordList, held_out, is_in_language

_LANGUAGES = {"IR": "fa", "AF": "fa", "PK": "ur"}
# These follow French or Somali spelling, which most readers of Latin letters do not expect.
_WEIGHTS = dict.fromkeys(("DZ", "MA", "TN", "MR", "KM", "DJ", "SO"), 0.3)
_TRUSTED = 4  # People.
_MOST_FOREIGN, _N_TESTED = 4000, 200
# The letters of careful writing. People also type their neighbours' forms of k, h and y.
WRITTEN_LETTERS = {
    "ar": ARABIC_LETTERS["ar"],
    "fa": re.sub("[كيى]", "", ARABIC_LETTERS["fa"]),
    "ur": re.sub("[هأ]", "", ARABIC_LETTERS["ur"]),
}
_ARTICLE = re.compile("[ae]l[- ]+(?=..)")


@cache
def people_by_language() -> dict[str, Counts]:
    """Count the people who use each spelling of a word, which may have a space or a hyphen."""
    key = key_of("arabic")
    counts: dict[str, Counts] = defaultdict(lambda: defaultdict(Counter))
    for arabic, latin, country, people in counted_arabic_names():
        spelling = "".join(
            part if part in " -" else plain(part) for part in re.split("([ -])", latin)
        )
        if key(arabic).isalpha() and spelling.strip(" -") == spelling != "":
            by_word = counts[_LANGUAGES.get(country, "ar")]
            by_word[key(arabic)].update({spelling: people * _WEIGHTS.get(country, 1)})
    return {language: dict(counts[language]) for language in ("ar", "fa", "ur")}


def well_aligned(counts: Counts) -> Counts:
    """Drop the spellings that were cut from the wrong words of a person's name."""

    def fits(word: str, spelling: str, people: float) -> bool:
        if _has_its_consonants(word, spelling):
            return True
        # Half of a compound is the one wrong cut that recurs, so numbers do not vouch for it.
        parts = (part for k in range(2, len(word) - 1) for part in (word[:k], word[k:]))
        return people >= _TRUSTED and not any(spelling in counts.get(part, ()) for part in parts)

    return {
        word: Counter({text: n for text, n in each.items() if fits(word, text, n)})
        for word, each in counts.items()
    }


def _has_its_consonants(word: str, spelling: str) -> bool:
    """Count those that both scripts must write. The article's l and a final t may come or go."""
    arabic = re.sub("[اويىےهحھعءئؤ]", "", re.sub(r"(.)\1", r"\1", word))
    single = re.sub(r"(.)[ -]?\1+", r"\1", re.sub("dj|ck|t?s?ch", "c", spelling))
    surplus = len(re.sub("[aeiouhwyv -]", "", single.replace("x", "ks"))) - len(arabic)
    return -word.count("ال") <= surplus <= ("ه" in word[2:])


@cache
def words_of(language: str) -> WordList:
    """Return single words for the net. Of an Arabic name with the article, it gets the stem."""
    counts: Counts = defaultdict(Counter)
    for word, spellings in people_by_language()[language].items():
        stem = stem_of(word) if language == "ar" else None
        for spelling, people in spellings.items():
            if stem and word == f"ال{stem}" and (article := _ARTICLE.match(spelling)):
                counts[stem][plain(spelling[article.end() :])] += people
            elif not stem or (spelling.isalpha() and spelling[0] == "a"):
                counts[word][plain(spelling)] += people
    tested = set(_held_out()).intersection(counts)
    return WordList(dict(counts), sorted(tested), {})


@cache
def _held_out() -> list[str]:
    words = {word for counts in people_by_language().values() for word in counts}
    return held_out({word for word in words if not stem_of(word)})


def with_own_names(foreign: WordList) -> dict[str, WordList]:
    """Return how each language writes Latin names: its people's own, and foreign ones."""
    attested = {word: Counter(each) for word, each in foreign.attested.items()}
    for word, spellings in _own_spellings("ar").items():
        attested.setdefault(word, Counter()).update(spellings)
    lists = {FOREIGN: foreign._replace(attested=attested)}
    for language in ("fa", "ur"):
        pairs = [p for p in pairs_of("arabic") if _is_written_in(p.native, language)]
        # A form without any letter of the language's own may as well be Arabic.
        borrowed = native_counts([p for p in pairs if not is_in_language(p.native, "arabic")])
        words = sorted(borrowed, key=lambda word: (-latin_popularity()[word], word[::-1]))
        own = _own_spellings(language)
        counts = {word: borrowed[word] for word in words[:_MOST_FOREIGN]} | own
        lists[language] = WordList(counts, held_out(set(own))[:_N_TESTED], {})
    return lists


def _own_spellings(language: str) -> Counts:
    """Return how a language's people write their Latin names.

    The counted list has only keys, which lack the hamza, the madda and ة. Other lists restore them.
    """
    key = key_of("arabic")
    usual: Counts = defaultdict(Counter)
    forms = [form for _, each in forms_in("arabic") for form in each] + faker_names("arabic")
    for form in forms + [name for place in places_in("arabic") for name in place.spellings]:
        if form.isalpha() and _is_written_in(form, language):
            usual[key(form)][form] += 2
            usual[key(form.removeprefix("ال"))][form.removeprefix("ال")] += 1
    counts: Counts = defaultdict(Counter)
    for word, spellings in well_aligned(words_of(language).attested).items():
        for latin, people in spellings.items():
            listed = usual.get(word)
            spelled = listed.most_common(1)[0][0] if listed else _restored(word, latin, language)
            if _is_written_in(spelled, language):
                counts[latin][spelled] += people
    return dict(counts)


def _restored(key: str, latin: str, language: str) -> str:
    """Guess the spelling of a key that no list has."""
    if language != "ar":
        return key.translate(str.maketrans("يكه", "یکہ" if language == "ur" else "یکه"))
    word = re.sub("^ا(?!ل)", "إ" if latin[0] in "ie" else "أ", key)
    word = re.sub("ه(?=ال..)", "ة ", word)  # Such a compound is two words, and is left out.
    return re.sub("(?<!الل)ه$", "ة", word) if re.search("[ae]h?$", latin) else word


def _is_written_in(word: str, language: str) -> bool:
    if language == "ar":
        return word.isalpha() and is_in_language(word, "arabic")
    return set(word) <= set(WRITTEN_LETTERS[language])
