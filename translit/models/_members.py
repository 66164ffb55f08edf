"""Training the members of a model that is made of others.

The functions return their member, since a worker on another machine trains a copy.
"""

from dataclasses import dataclass

import numpy as np

from translit._corpus import Alignments
from translit._decoding import Decoder, GuessingDecoder
from translit._training import Training
from translit.base import BaseTransliterator


def aligned_for(member: BaseTransliterator, shared: Alignments) -> Alignments:
    """Return what a member learns from: the shared alignments, unless it has an aligner."""
    return shared if member.aligner is None else member._run_aligner(shared)


def trained(member: BaseTransliterator, alignments: Alignments) -> BaseTransliterator:
    member._train(alignments)
    return member


@dataclass(frozen=True)
class StartedMember:
    """A member that has learnt from all but the held-out pairs, and so can be tested on those."""

    model: BaseTransliterator
    alignments: Alignments
    training: Training | None  # None if nothing was held out, and the model is finished.

    @staticmethod
    def of(
        model: BaseTransliterator, alignments: Alignments, held_out: np.ndarray
    ) -> "StartedMember":
        if not held_out.any():
            return StartedMember(trained(model, alignments), alignments, None)
        model._begin(alignments)
        alignments = model._training_set(alignments)
        usable = alignments.usable
        training = model._start_training(alignments.subset(usable), held_out[usable])
        return StartedMember(model, alignments, training)

    def decoder(self) -> Decoder:
        if self.training is None:
            return self.model._guessing_decoder()
        decoder = self.model._with_settings(self.training.decoder)
        return GuessingDecoder.of(self.alignments.origins, decoder)

    def finished(self) -> BaseTransliterator:
        """Return the model, once it has learnt from the held-out pairs too."""
        if self.training is not None:
            self.model._store(self.training.finish(), self.alignments)
        return self.model
