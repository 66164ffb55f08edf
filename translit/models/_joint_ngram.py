"""The joint source-channel model."""

import os
import warnings
from dataclasses import dataclass

import numpy as np

from translit._core import JointScorer, NgramModel, Sequences, estimate_ngrams
from translit._corpus import Alignments, Corpus
from translit._decoding import DIRECTIONS, MAX_WIDTH, Decoder, OriginNgramDecoder, SearchDecoder
from translit._tools import chosen
from translit._training import Segmented, is_syllabic, mirrored
from translit.alignment import BBAMAligner
from translit.base import BOOLEAN, SHARE, BaseTransliterator, integer, param, register
from translit.io import write_arpa

MAX_ORDER = 32
_FOR_NAMES, _FOR_A_LEXICON = (6, 0.4), (8, 0.2)  # What "auto" means for order and smoothing.
# An origin's own n-grams have this share against those of all the pairs, or less if it is small.
_OWN_SHARE, _PAIRS_FOR_HALF = 0.995, 20


@register
@dataclass(eq=False, repr=False)
class JointNgramTransliterator(BaseTransliterator):
    """An n-gram model over transliteration units, with modified Kneser-Ney smoothing.

    This is the joint source-channel model (Li et al. 2004; Yang et al. 2010, §4), the kind that
    Phonetisaurus trains. It is the fastest model here. It also takes the parameters of
    :class:`BaseTransliterator`. Unless it is given an aligner, it aligns a lexicon, which is a list
    whose targets are tokens, with one source symbol in each unit.

    Parameters
    ----------
    order : int or "auto", default="auto"
        The length of the n-grams, in units. "auto" is 6, or 8 for a lexicon.
    smoothing : float or "auto", default="auto"
        Extra discounting, from 0 to 1: each Kneser-Ney discount moves this share of the way up to
        the count that it discounts. "auto" is 0.4, since names are noisier than the text that the
        usual discounts suit, and 0.2 for a lexicon.
    direction : {"auto", "left-to-right", "right-to-left"}, default="auto"
        The order in which a name's units are read. "auto" reads from the right only in a lexicon
        whose units have one source symbol each.
    beam_width : int, default=12
        How many hypotheses survive at each source position.
    reduce_width : int or None, default=32
        How many of a chunk's commonest targets the search tries. None tries them all.
    pruning : float, default=0
        Above 0, an n-gram is left out if that costs less than so many nats a unit (Stolcke 1998),
        and each probability is stored in a byte. ``1e-8`` makes a model about a third the size.
    use_origins : bool, default=True
        Whether to learn a part for each origin, if the pairs have origins or clusters. See
        :doc:`/origins`.

    Examples
    --------
    >>> X, y = ["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"]
    >>> JointNgramTransliterator(random_state=0).fit(X, y).predict(["tanata"])
    array(['タナタ'], dtype=object)
    """

    order: int | str = param("auto", integer(1, MAX_ORDER), "auto")
    smoothing: float | str = param("auto", SHARE, "auto")
    direction: str = param("auto", "auto", *DIRECTIONS)
    beam_width: int = param(12, integer(1, MAX_WIDTH))
    reduce_width: int | None = param(32, integer(1, MAX_WIDTH), None)
    pruning: float = param(0.0, SHARE)
    use_origins: bool = param(True, BOOLEAN)

    def fit_decoder(self, alignments: Alignments) -> Decoder:
        return self._estimate(alignments)[0]

    def _run_aligner(self, corpus: Corpus, seed: int | None = None) -> Alignments:
        if self.aligner is not None or not _is_lexicon(corpus) or is_syllabic(corpus):
            return super()._run_aligner(corpus, seed)
        return self._child(BBAMAligner(max_source_length=1), seed)._train(corpus)

    def _estimate(self, alignments: Alignments) -> tuple[SearchDecoder, Sequences]:
        """Return the decoder, and the training pairs as sequences of its units."""
        by_symbol = _is_lexicon(alignments) and int(alignments.source_steps.values.max()) == 1
        backwards = self.direction == "right-to-left" or (self.direction == "auto" and by_symbol)
        pairs = Segmented.of(alignments, backwards)
        tally = pairs.tally()
        n_units = len(tally.inventory)
        derivations = Sequences.from_lengths(tally.unit_of, pairs.n_units)
        order, smoothing = _FOR_A_LEXICON if _is_lexicon(alignments) else _FOR_NAMES
        order, smoothing = chosen(self.order, order), chosen(self.smoothing, smoothing)

        def estimate(part: np.ndarray) -> NgramModel:
            text, times = derivations.take(part), pairs.times[part]
            return estimate_ngrams(text, n_units, order, smoothing, times, self.pruning)

        alphabet, shared = alignments.target_alphabet, estimate(np.arange(len(derivations)))
        scorer = JointScorer(tally.inventory, np.zeros(n_units), shared)
        if not pairs.n_origins:
            return SearchDecoder(scorer, alphabet, backwards=backwards), derivations
        own = [estimate(np.flatnonzero(pairs.origins == k)) for k in range(pairs.n_origins)]
        sizes = np.bincount(pairs.origins, pairs.times, pairs.n_origins) + 1
        decoder = OriginNgramDecoder(
            scorer,
            alphabet,
            backwards=backwards,
            own_models=tuple(own),
            own_shares=_OWN_SHARE * sizes / (sizes + _PAIRS_FOR_HALF),
        )
        return decoder, derivations

    def export_arpa(self, path: str | os.PathLike[str]) -> None:
        """Write the model in ARPA form, which ``phonetisaurus-arpa2wfst`` compiles.

        Tokens are units such as ``p|h}F``, over plain symbols: lower case, and Hangul as jamo.
        Phonetisaurus does not keep jamo in syllables, so fit a model that writes Korean with
        ``split_hangul=False``. A model that reads from the right is turned round, and gives
        every sequence of units the same probability as before. Of a model with origins, only the
        part that they share is written, with a warning.

        Parameters
        ----------
        path : path-like
            Where to write.
        """
        decoder = self.freeze().decoder
        assert isinstance(decoder, SearchDecoder)
        assert isinstance(decoder.scorer, JointScorer)
        if isinstance(decoder, OriginNgramDecoder):
            warnings.warn(
                "ARPA has no origins, so the file holds only the n-grams of all the pairs, "
                "and will give other answers. Fit with use_origins=False to get the same.",
                stacklevel=2,
            )
        model = mirrored(decoder.scorer.model) if decoder.backwards else decoder.scorer.model
        sources, targets = (
            [[alphabet.symbols[symbol] for symbol in chunk] for chunk in chunks.tolist()]
            for alphabet, chunks in zip(
                (self._source_alphabet, self._target_alphabet), decoder.units(), strict=True
            )
        )
        write_arpa(model, list(zip(sources, targets, strict=True)), path)


def _is_lexicon(corpus: Corpus) -> bool:
    return corpus.target_alphabet.separator is not None
