"""Building a model on its first use."""

import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count

from tqdm import tqdm

from translit._corpus import Corpus
from translit.exceptions import SkippedPairsWarning, UnseenSymbolWarning
from translit.models import Transliterator
from translit.ready import _training_sets
from translit.ready._advice import advice
from translit.ready._catalogue import CMUDICT, JOINERS, WITH_STRESS, Recipe

_N_STEPS = 3  # Reading, training and testing.
_BAR = "{desc} {bar} {elapsed}{postfix}"


def train(
    recipe: Recipe, data_home: str | os.PathLike[str] | None, n_jobs: int | None, verbose: bool
) -> Transliterator:
    """Return a fitted model, with its name, its credit and its accuracy on held-out pairs."""
    with _progress(recipe.name, verbose) as progress, warnings.catch_warnings():
        # They would be about our data, and the user can do nothing about those.
        warnings.simplefilter("ignore", SkippedPairsWarning)
        warnings.simplefilter("ignore", UnseenSymbolWarning)
        progress(f"reading {recipe.data.label}")
        if corpus := recipe.data.corpus:
            training_set = _training_sets.from_corpus(recipe, corpus, data_home)
        else:
            training_set = _training_sets.from_cmudict(stress=recipe.name == WITH_STRESS)
        progress("training")
        model = _fitted(recipe, training_set, n_jobs)
        progress("testing")
        model.held_out_accuracy_ = model.score(*zip(*training_set.test, strict=True))
        if recipe.data == CMUDICT:  # Once it is tested, it looks up the held-out words too.
            X, y = zip(*training_set.train, *training_set.test, strict=True)
            entries = Corpus.learn(X, y, *model._blank_alphabets())
            model.set_params(lookup=True)._keep_entries(entries, X, y)
    model.name_, model.credit_ = recipe.name, training_set.credit
    if verbose:
        print(f"Built {recipe.name}. Data: {training_set.credit}", file=sys.stderr)
    return model


def _fitted(
    recipe: Recipe, training_set: _training_sets.TrainingSet, n_jobs: int | None
) -> Transliterator:
    writes_phonemes = recipe.data == CMUDICT
    model = Transliterator(
        clean=not writes_phonemes,
        target_separator=" " if writes_phonemes else None,
        joiner=JOINERS.get(recipe.target),
        random_state=0,
        n_jobs=n_jobs,
    )
    sources, targets = zip(*training_set.train, strict=True)
    # An answer is cased as the training targets were.
    if not writes_phonemes:
        sources = tuple(map(str.capitalize, sources))
        targets = tuple(map(str.capitalize, targets))
    model.fit(sources, targets, sample_weight=list(training_set.train.values()))
    model._amend(advice=advice(recipe))
    return model


@contextmanager
def _progress(name: str, verbose: bool) -> Iterator[Callable[[str], None]]:
    """Show a bar on a terminal, and a line for each step anywhere else."""
    label, done = f"Building {name} for its first use", count()
    has_bar = verbose and sys.stderr.isatty()
    with tqdm(total=_N_STEPS, desc=label, bar_format=_BAR, leave=False, disable=not has_bar) as bar:

        def progress(step: str) -> None:
            bar.n = next(done)
            if has_bar:
                bar.set_postfix_str(step)
            elif verbose:
                print(f"{label} ({bar.n + 1}/{_N_STEPS}): {step}", file=sys.stderr)

        yield progress
