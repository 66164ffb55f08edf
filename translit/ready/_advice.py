"""What a model says of a name in a script that it does not read."""

from translit.ready._catalogue import LATIN, READERS, RECIPES, TO_LATIN, Recipe, unicode_script


def advice(recipe: Recipe) -> dict[str, str]:
    """Return a sentence for each script, and under "" one for those that have no model."""
    reads = f"{recipe.name} reads the {recipe.source.title()} script"
    sentences = {
        unicode_script(script): f"{reads}; for {script.title()}, use {_reader(script, recipe)}."
        for script in (LATIN, *READERS)
        if script != recipe.source
    }
    return {**sentences, "": f"{reads}; for any other, use {TO_LATIN}."}


def _reader(script: str, recipe: Recipe) -> str:
    """Return the model for a script: the recipe's own reverse, if that is what reads it."""
    if script != recipe.target:
        return f"{script}-{LATIN}"
    reverse = (recipe.target, recipe.source, recipe.data)
    return next(r.name for r in RECIPES.values() if (r.source, r.target, r.data) == reverse)
