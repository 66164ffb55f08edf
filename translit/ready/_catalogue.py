"""Which ready-made models there are, and what each is made from."""

from typing import NamedTuple

from translit.exceptions import InputError

LATIN = "latin"
TO_LATIN = "to-latin"
WITH_STRESS = "en-cmudict"
JOINERS = {"han": "·", "katakana": "・"}  # What stands between the words of a foreign name.


class Data(NamedTuple):
    """What a model learns from. One that is built on first use needs packages, or a corpus."""

    label: str
    licence: str
    packages: tuple[str, ...] = ()
    corpus: str | None = None


class Recipe(NamedTuple):
    """A model's name, its two scripts, the languages of the one that is not Latin, and its data."""

    name: str
    source: str
    target: str
    language: str
    data: Data
    file: str | None = None  # The name of its file, if it comes with the package.

    @property
    def script(self) -> str:
        """The side that is not Latin."""
        return self.target if self.source == LATIN else self.source


NAMES = Data("Wikidata, GeoNames and others", "CC BY 4.0, CC0, MIT, BSD, Apache-2.0, Unicode")
CMUDICT = Data("CMUdict", "BSD", ("cmudict",))

# The language whose spelling latin-X follows.
_WRITTEN = {
    "arabic": "Arabic",
    "armenian": "Armenian (Eastern)",
    "cyrillic": "Russian",
    "devanagari": "Hindi",
    "georgian": "Georgian",
    "greek": "Greek",
    "han": "Chinese (simplified)",
    "hangul": "Korean",
    "hebrew": "Hebrew",
    "katakana": "Japanese",
    "thai": "Thai",
}
# One file reads all of these.
_INDIC = {
    "devanagari": "Hindi, Marathi, Nepali",
    "bengali": "Bengali",
    "gujarati": "Gujarati",
    "gurmukhi": "Punjabi",
    "kannada": "Kannada",
    "malayalam": "Malayalam",
    "odia": "Odia",
    "sinhala": "Sinhala",
    "tamil": "Tamil",
    "telugu": "Telugu",
}
# The languages that X-latin knows.
_READ = {
    **_WRITTEN,
    "arabic": "Arabic, Persian, Urdu",
    "cyrillic": "Russian and 7 more",
    "han": "Chinese, Japanese, Korean",
    **_INDIC,
}
_SCRIPT_OF_LANGUAGE = {
    "zh": "han",
    "ja": "katakana",
    "ko": "hangul",
    "ru": "cyrillic",
    "ar": "arabic",
    "he": "hebrew",
}

READERS = {
    script: Recipe(
        f"{script}-{LATIN}",
        *(script, LATIN, languages, NAMES),
        file=f"{'indic' if script in _INDIC else script}-{LATIN}",
    )
    for script, languages in _READ.items()
}


def _recipes() -> list[Recipe]:
    recipes = [Recipe(TO_LATIN, "any", LATIN, "", NAMES)]
    for script, reader in READERS.items():
        if script in _WRITTEN:
            name = f"{LATIN}-{script}"
            recipes.append(Recipe(name, LATIN, script, _WRITTEN[script], NAMES, file=name))
        recipes.append(reader)
    for name in ("en-arpabet", WITH_STRESS):
        recipes.append(Recipe(name, LATIN, "arpabet", "American English", CMUDICT))
    for code, script in _SCRIPT_OF_LANGUAGE.items():
        label, licence = ("He and Cohen", "MIT") if code == "zh" else ("Wikidata", "CC0")
        data = Data(f"{label} (download)", licence, corpus=f"en-{code}")
        recipes.append(Recipe(f"en-{code}", LATIN, script, _WRITTEN[script], data))
        recipes.append(Recipe(f"{code}-en", script, LATIN, _WRITTEN[script], data))
    return recipes


RECIPES = {recipe.name: recipe for recipe in _recipes()}


def look_up(name: str) -> Recipe:
    """Return the recipe of a name, or say which names are nearest."""
    if not isinstance(name, str) or name not in RECIPES:
        raise InputError(f"There is no ready-made model {name!r}.{suggest(str(name))}")
    return RECIPES[name]


def suggest(name: str) -> str:
    """Return the sentences that lead from a mistyped name to the right one."""
    near = _nearest_names(name)
    guess = f" Did you mean {' or '.join(near)}?" if near else ""
    return f"{guess} The command `translit models` lists them all."


def _nearest_names(name: str) -> list[str]:
    """Return the models that a name resembles, also by their language, as in latin-russian."""
    from difflib import get_close_matches

    meanings = {name: name for name in RECIPES}
    for recipe in RECIPES.values():
        for language in recipe.language.lower().split(", ") if recipe.file else ():
            meanings.setdefault(
                recipe.name.replace(recipe.script, language.split()[0]), recipe.name
            )
    near = get_close_matches(name.lower(), meanings, n=3, cutoff=0.7)
    return list(dict.fromkeys(meanings[each] for each in near))


def offline_twin(recipe: Recipe) -> str:
    """Return the name of the model between the same scripts that needs no download."""
    return f"{recipe.source}-{recipe.target}"


def unicode_script(script: str) -> str:
    """Return what `translit.text.script_of` calls a script. It has one name for both kana."""
    return {"katakana": "KANA", "odia": "ORIYA"}.get(script, script.upper())
