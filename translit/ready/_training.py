"""Following a recipe."""

import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import count

from tqdm import tqdm

from translit._decoding import Attested
from translit.exceptions import SkippedPairsWarning, UnseenSymbolWarning
from translit.models import Transliterator
from translit.ready import _training_sets
from translit.ready._advice import advice
from translit.ready._catalogue import CMUDICT, PLACES, Recipe
from translit.ready._conventions import CONVENTIONS
from translit.ready._estimator import new_model
from translit.ready._place_words import Pair
from translit.ready._script_pairs import N_STEPS, Progress

_LAST_STEPS = 2  # Training and testing.
_BAR = "{desc} {bar} {elapsed}{postfix}"


def train(
    recipe: Recipe, data_home: str | os.PathLike[str] | None, n_jobs: int | None, verbose: bool
) -> Transliterator:
    """Return a fitted model, with its name, its credit and its accuracy on held-out pairs."""
    n_steps = _LAST_STEPS + (N_STEPS if recipe.data == PLACES else 1)
    with _progress(recipe.name, n_steps, verbose) as progress, warnings.catch_warnings():
        # They would be about our data, and the user can do nothing about those.
        warnings.simplefilter("ignore", SkippedPairsWarning)
        warnings.simplefilter("ignore", UnseenSymbolWarning)
        if recipe.data == PLACES:
            training_set = _training_sets.from_places(recipe, n_jobs, progress)
        else:
            progress(f"reading {recipe.data.label}")
            corpus = recipe.data.corpus
            training_set = (
                _training_sets.from_corpus(recipe, corpus, data_home)
                if corpus
                else _training_sets.from_cmudict()
            )
        progress("training")
        model = _fitted(recipe, training_set, n_jobs)
        progress("testing")
        model.held_out_accuracy_ = model.score(*zip(*training_set.test, strict=True))
    model.name_, model.credit_ = recipe.name, training_set.credit
    if verbose:
        print(f"Built {recipe.name}. Data: {training_set.credit}", file=sys.stderr)
    return model


def _fitted(
    recipe: Recipe, training_set: _training_sets.TrainingSet, n_jobs: int | None
) -> Transliterator:
    writes_phonemes = recipe.data == CMUDICT
    convention = CONVENTIONS.get(recipe.target)
    model = new_model(
        recipe.script,
        clean=recipe.data.corpus is not None,  # The others are clean by now.
        target_names=training_set.target_names,
        target_separator=" " if writes_phonemes else None,
        joiner=convention.joiner if convention else None,
        n_jobs=n_jobs,
    )
    sources, targets = zip(*training_set.train, strict=True)
    # An answer is cased as the training targets were.
    if not writes_phonemes:
        sources = tuple(map(str.capitalize, sources))
        targets = tuple(map(str.capitalize, targets))
    model.fit(sources, targets, sample_weight=list(training_set.train.values()))
    model._amend(advice=advice(recipe))
    if training_set.customary:
        _remember(model, training_set.customary)
    return model


def _remember(model: Transliterator, pairs: Sequence[Pair]) -> None:
    """Look up these pairs alone: most of the others are guesses, and must not look sure."""
    sources = model.freeze().source.plain([source for source, _ in pairs])
    targets = [target.capitalize() for _, target in pairs]
    weights = [0.5 ** sources[:at].count(source) for at, source in enumerate(sources)]
    model._amend(attested=Attested(sources, targets, weights))
    model.set_params(lookup=True)


@contextmanager
def _progress(name: str, n_steps: int, verbose: bool) -> Iterator[Progress]:
    """Show a bar on a terminal, and a line for each step anywhere else."""
    label, done = f"Building {name} for its first use", count()
    has_bar = verbose and sys.stderr.isatty()
    with tqdm(total=n_steps, desc=label, bar_format=_BAR, leave=False, disable=not has_bar) as bar:

        def progress(step: str) -> None:
            bar.n = next(done)
            if has_bar:
                bar.set_postfix_str(step)
            elif verbose:
                print(f"{label} ({bar.n + 1}/{n_steps}): {step}", file=sys.stderr)

        yield progress
