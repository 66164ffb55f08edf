"""Wikidata's given and family names, each with the forms that it has in many languages."""

from collections.abc import Iterator
from functools import cache
from unicodedata import normalize

from anyascii import anyascii

from translit.datasets import script_of_name
from translit.ready._recipes._packages import RIGOUR

Forms = dict[str, list[str]]  # By script, such as "latin", "cyrillic" or "hiragana".


@cache
def attested_names() -> list[Forms]:
    """Return the lower-case forms of about 156,000 names.

    They have no counts and no languages. The forms of one name mix the spellings of languages
    (sergey, siergiej) with cognates (george, giorgos), and a form may have several words.
    """
    lines = RIGOUR.text("rigour/data/names/persons.txt").splitlines()
    return [_by_script(line.rpartition(" => ")[0].split(", ")) for line in lines]


def forms_in(script: str) -> Iterator[tuple[list[str], list[str]]]:
    """Yield the Latin forms and those in a script, of each name that has both."""
    for forms in attested_names():
        if "latin" in forms and script in forms:
            yield forms["latin"], forms[script]


def is_chinese(forms: Forms) -> bool:
    """Tell whether a name is marked as a Chinese family's, or has a form in pinyin with tones."""
    han = forms.get("han", [])
    toned = {
        anyascii(form).replace("'", "") for form in forms.get("latin", []) if not form.isascii()
    }
    return any(form[-1] in "氏姓" or anyascii(form).lower() in toned for form in han)


def _by_script(forms: list[str]) -> Forms:
    grouped: Forms = {}
    for form in forms:
        if script := script_of_name(form):
            grouped.setdefault(script, []).append(normalize("NFC", form))
    return grouped
