"""Making up the pairs that places lack: a first model spells, and other evidence corrects it."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from translit.models import JointNgramTransliterator, Transliterator
from translit.ready._estimator import new_model
from translit.ready._place_words import Pair

Spellings = dict[str, float]  # The probability of each spelling of one word.

_UNLISTED = 0.003  # The probability granted to a spelling that is not among a model's best.
_NATIVE_ODDS = 10.0  # How much likelier a spelling is for being a known name.
_READINGS = 50
_LEAST_LIKELY = 0.002  # For a name to be taken as the namesake of a spelling.


class PseudoLabeller:
    """A model of the place names, and the names that are known in their script."""

    def __init__(
        self, script: str, pairs: Sequence[Pair], native: Collection[str], n_jobs: int | None
    ) -> None:
        self._script, self._native, self._n_jobs = script, frozenset(native), n_jobs
        self._pairs, self._model = pairs, self._fitted(pairs)

    def spell(self, words: Sequence[str]) -> list[Pair]:
        """Spell words by their letters alone."""
        lists = _spellings(self._model, words)
        return [(word, self._best(each)) for word, each in zip(words, lists, strict=True)]

    def spell_by_sound(
        self,
        words: Sequence[str],
        sounds: Mapping[str, str],
        examples: Sequence[Pair],
        *,
        separator: str | None = None,
        sure: Collection[str] = (),
    ) -> list[Pair]:
        """Spell words by their letters and by how they sound, which their letters may not show.

        ``sounds`` holds phonemes, or spellings in a third script. A second model learns from the
        ``examples`` to write those, and the two models' probabilities are multiplied.
        A word is left out unless both models list its spelling, or its sound is ``sure``.
        """
        heard = [(sounds[word], spelling) for word, spelling in examples if word in sounds]
        sound_model = self._fitted(heard, separator)
        words = [word for word in words if word in sounds]
        by_letters = _spellings(self._model, words)
        by_sound = _spellings(sound_model, [sounds[word] for word in words])
        pairs = []
        for word, read, said in zip(words, by_letters, by_sound, strict=True):
            both = {t: read.get(t, _UNLISTED) * said.get(t, _UNLISTED) for t in read | said}
            best = self._best(both)
            if (best in read and best in said) or word in sure:
                pairs.append((word, best))
        return pairs

    def namesakes(self, counts: Mapping[str, float]) -> list[Pair]:
        """Pair each native name with the listed Latin name that it most likely stands for."""
        native = sorted(self._native)
        words, spellings = zip(*self._pairs, strict=True)
        reader = JointNgramTransliterator(random_state=0, n_jobs=self._n_jobs).fit(spellings, words)
        pairs = [
            (reading.text, name)
            for name, readings in zip(native, reader.predict_nbest(native, _READINGS), strict=True)
            for reading in readings
            if reading.text in counts
        ]
        likelihoods = np.exp(self._model.score_pairs([p[0] for p in pairs], [p[1] for p in pairs]))
        rivals: dict[str, Spellings] = {}
        for (word, name), likelihood in zip(pairs, likelihoods, strict=True):
            if likelihood > _LEAST_LIKELY:
                rivals.setdefault(name, {})[word] = likelihood * counts[word]
        return [(max(odds, key=odds.__getitem__), name) for name, odds in rivals.items()]

    def _best(self, spellings: Spellings) -> str:
        def odds(text: str) -> float:
            return spellings[text] * (_NATIVE_ODDS if text in self._native else 1.0)

        return max(spellings, key=odds)

    def _fitted(self, pairs: Sequence[Pair], separator: str | None = None) -> Transliterator:
        model = new_model(
            self._script, clean=False, source_separator=separator, n_jobs=self._n_jobs
        )
        return model.fit(*zip(*pairs, strict=True))


def _spellings(model: Transliterator, words: Sequence[str]) -> list[Spellings]:
    return [{c.text: c.probability for c in found} for found in model.predict_nbest(words)]
