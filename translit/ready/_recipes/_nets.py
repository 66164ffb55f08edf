"""Training the nets, which spell the words that no list or rule has."""

import sys
from collections.abc import Mapping, Sequence

import numpy as np

from translit._decoding import FrozenModel
from translit._model_file import load_for_answers
from translit.models import NeuralTransliterator
from translit.ready._recipes._packages import work_folder
from translit.ready._recipes._word_lists import WordList

_MOST_PAIRS = 45_000
_RIVAL = 0.6  # A spelling is learnt if it weighs this much beside the word's best.
# The settings at these numbers of pairs. Between them, they are interpolated.
_N_PAIRS, _SIZES, _PASSES, _DROPOUTS = (
    (6000, 15_000, 45_000),
    (64, 80, 96),
    (14, 12, 6),
    (0.25, 0.2, 0.1),
)


def trained_net(name: str, lists: Mapping[str, WordList]) -> FrozenModel:
    """Return the net that learns from the words of each origin. It is trained only once."""
    path = work_folder() / "nets" / f"{name}.translit"
    if not path.is_file():
        path.parent.mkdir(parents=True, exist_ok=True)
        _train(name, lists).save(path)
    return load_for_answers(path)


def _train(name: str, lists: Mapping[str, WordList]) -> NeuralTransliterator:
    held_out = {word for words in lists.values() for word in words.held_out}
    rows = [(*pair, origin) for origin, words in lists.items() for pair in _pairs(words, held_out)]
    print(f"Training {name} on {len(rows):,} pairs", file=sys.stderr)

    def setting(values: Sequence[float]) -> float:
        return float(np.interp(len(rows), _N_PAIRS, values))

    model = NeuralTransliterator(
        n_nets=1,
        hidden_size=16 * round(setting(_SIZES) / 16),
        max_iter=round(setting(_PASSES)),
        dropout=round(setting(_DROPOUTS), 2),
        batch_size=64,
        early_stopping=False,
        split_words=False,
        random_state=0,
    )
    sources, targets, origins = zip(*rows, strict=True)
    if name.startswith("latin-"):  # An answer is cased as the training targets were.
        sources, targets = (tuple(map(str.capitalize, side)) for side in (sources, targets))
    return model.fit(sources, targets, origins=origins if len(lists) > 1 else None)


def _pairs(words: WordList, held_out: set[str]) -> list[tuple[str, str]]:
    """Return each word's best spellings. If there are too many, the least attested are left out."""
    counts = words.made_up | words.attested
    ranked = sorted(
        counts, key=lambda w: (w not in words.made_up, not w.isascii(), -counts[w].total())
    )
    return [
        (word, spelling)
        for word in ranked
        if word not in held_out
        for spelling, weight in counts[word].most_common(2)
        if weight >= _RIVAL * max(counts[word].values())
        for _ in range(words.repeats if word in words.attested else 1)
    ][:_MOST_PAIRS]
