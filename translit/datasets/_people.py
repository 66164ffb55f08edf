"""Common given and family names, without their spellings in other scripts."""

import pkgutil
import re
from collections.abc import Collection
from functools import cache
from importlib import import_module
from unicodedata import normalize

from translit._tools import import_extra
from translit.datasets._scripts import script_of_name, split_words

_NAME_LIST = re.compile(r"(first|last)_(romanized_)?names")


def read_people(script: str) -> dict[str, set[str]]:
    """Return the lower-case words of personal names in a script, for each locale that has some."""
    return _people_by_script().get(script, {})


@cache
def _people_by_script() -> dict[str | None, dict[str, set[str]]]:
    package = import_extra("faker.providers.person", "This dataset")
    people: dict[str | None, dict[str, set[str]]] = {}
    for module in pkgutil.iter_modules(package.__path__):
        provider = import_module(f"{package.__name__}.{module.name}").Provider
        # Its own lists only: a locale inherits its parent's, or else placeholders.
        for attribute, names in vars(provider).items():
            if _NAME_LIST.search(attribute) and isinstance(names, Collection):
                for word in split_words(normalize("NFC", " ".join(names)).lower()):
                    by_locale = people.setdefault(script_of_name(word), {})
                    by_locale.setdefault(module.name, set()).add(word)
    return people
