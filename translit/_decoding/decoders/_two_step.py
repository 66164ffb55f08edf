"""Joint decoding of a segmenter and a converter (Yang et al. 2010, §3)."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from translit._core import (
    Constraint,
    Crf,
    Inventory,
    Search,
    Sequences,
    first_occurrences,
    log_sums,
    ranks,
)
from translit._decoding.decoders._decoder import DEPTH, Decoder
from translit._decoding.decoders._nbest import Nbest
from translit._decoding.decoders._search import EXACT_WIDTH, well_formed_first
from translit._registry import register
from translit.text import Alphabet

NEXT, BEGIN = 0, 1  # The segmenter's labels: N and B.

_NARROWEST_BEAM = 32
_FORCED_WIDTH = 64
_ROUNDING = 1e-6


@register
@dataclass(frozen=True, eq=False)
class TwoStepDecoder(Decoder):
    """P(T | S) = sum over segmentations A of P(A | S) P(T | A, S).

    The converter's symbols are the inventory's distinct source chunks, and its units are the
    inventory's. A list of segmentations is an `Nbest` whose targets are those symbols.
    """

    inventory: Inventory
    segmenter: Crf
    converter: Crf
    alphabet: Alphabet
    decoder: str
    n_segmentations: int
    n_conversions: int
    origin: int = 0

    settings = ("decoder", "n_segmentations", "n_conversions")

    def for_origin(self, origin: int) -> "TwoStepDecoder":
        return replace(self, origin=origin)

    def units(self) -> tuple[Sequences, Sequences]:
        return self.inventory.sources, self.inventory.targets

    def decode(self, words: Sequences, n: int) -> Nbest:
        return self._candidates(words, n, stop_early=False)

    def decode_best(self, words: Sequences) -> Nbest:
        return self._candidates(words, DEPTH, stop_early=self.decoder == "fast")

    def count_conversions(self, words: Sequences) -> np.ndarray:
        """Return how many segmentations of each word `decode_best` converts."""
        return self._convert(words, self._constraint, DEPTH, stop_early=self.decoder == "fast")[1]

    def rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        """Sum over the top segmentations, and over every conversion that spells the target."""
        cuts = self._segmentations(words)
        by_word = np.argsort(rows, kind="stable")
        targets_of_word = Sequences.from_lengths(by_word, np.bincount(rows, minlength=len(words)))
        # A trial is one segmentation of a word, with one of the word's targets.
        trials = targets_of_word.take(cuts.rows)
        cut_of, target_of = trials.owners, trials.values.astype(np.int64)
        forced = Search(self._speller, _FORCED_WIDTH, origin=self.origin).score(
            cuts.targets, cut_of, targets.take(target_of)
        )
        prior = cuts.scores - self._log_partition(self.converter, cuts.targets)
        scores = np.where(forced > -np.inf, forced + prior[cut_of], -np.inf)
        return log_sums(scores, target_of, len(rows))

    def _candidates(self, words: Sequences, n: int, stop_early: bool) -> Nbest:
        def search(some: Sequences, constraint: Constraint | None) -> Nbest:
            return self._convert(some, constraint, n, stop_early)[0]

        return well_formed_first(search, words, self._constraint)

    def _convert(
        self, words: Sequences, constraint: Constraint | None, n: int, stop_early: bool
    ) -> tuple[Nbest, np.ndarray]:
        """Convert every word's best segmentation, then its second best, and so on.

        Returns the candidates, and how many segmentations of each word were converted.
        """
        cuts = self._segmentations(words)
        rank = ranks(cuts.rows)
        n_converted, unspent = np.zeros(len(words), int), np.ones(len(words))
        is_open = np.ones(len(words), bool)
        lists = [cuts.take(np.empty(0, int))]
        for turn in range(rank.max(initial=-1) + 1):
            chosen = cuts.take(np.flatnonzero((rank == turn) & is_open[cuts.rows]))
            lists.append(self._conversions(chosen, max(n, self.n_conversions), constraint))
            n_converted[chosen.rows] += 1
            unspent[chosen.rows] -= np.exp(chosen.scores)
            if stop_early:
                # Equation 3: a word is settled once its runner-up loses even with all that is left.
                leads = self._leads(Nbest.pool(lists).merged(), len(words))
                is_open &= leads <= np.maximum(unspent, 0) + _ROUNDING
        return Nbest.pool(lists).merged(), n_converted

    def _leads(self, found: Nbest, n_words: int) -> np.ndarray:
        """Return how much likelier each word's best candidate is than its second."""
        top = found.best(2)
        probabilities = np.exp(top.scores)
        is_first = ranks(top.rows) == 0
        return np.bincount(top.rows, np.where(is_first, probabilities, -probabilities), n_words)

    def _conversions(self, cuts: Nbest, n: int, constraint: Constraint | None) -> Nbest:
        labellings = self._chain_nbest(self.converter, cuts.targets, n, constraint)
        found = Nbest(
            cuts.rows[labellings.rows],
            labellings.derivations.spell(self.inventory.targets),
            labellings.derivations,
            labellings.scores + cuts.scores[labellings.rows],
        )
        return found.take(np.flatnonzero(found.targets.lengths))

    def _segmentations(self, words: Sequences) -> Nbest:
        """Return each word's best segmentations. A word with none is cut into single symbols."""
        found = self._convertible_segmentations(words)
        rest = np.setdiff1d(np.arange(len(words)), found.rows)
        symbols = words.take(rest)
        singles = Sequences.from_lengths(symbols.values, np.ones(len(symbols.values)))
        chunks = symbols.with_values(self._chunk_ids(singles))
        spelled = Nbest(rest, chunks, chunks, np.zeros(len(rest)))
        n_kept = 1 if self.decoder == "best" else self.n_segmentations
        return Nbest.pool([found, spelled]).best(n_kept)

    def _convertible_segmentations(self, words: Sequences) -> Nbest:
        """Keep the segmenter's labellings that open with B, and whose chunks are all known."""
        found = self._chain_nbest(self.segmenter, words, self.n_segmentations)
        symbols = words.take(found.rows)
        word_starts = symbols.offsets[:-1]
        begins = found.targets.values == BEGIN
        opens_well = begins[word_starts]
        begins[word_starts] = True
        bounds = np.append(np.flatnonzero(begins), len(begins))
        ids = self._chunk_ids(Sequences(symbols.values, bounds))
        chunks = Sequences.from_lengths(ids, symbols.sums(begins))
        n_unknown = chunks.sums(ids == len(self._chunks))
        cuts = Nbest(found.rows, chunks, chunks, found.scores)
        return cuts.take(np.flatnonzero(opens_well & (n_unknown == 0)))

    def _chain_nbest(
        self, crf: Crf, inputs: Sequences, n: int, constraint: Constraint | None = None
    ) -> Nbest:
        """Return the best labellings, with probabilities under the exact partition function."""
        search = Search(crf, max(_NARROWEST_BEAM, 2 * n), constraint=constraint, origin=self.origin)
        rows, derivations, scores, _ = search.nbest(inputs, n)
        scores -= self._log_partition(crf, inputs)[rows]
        return Nbest(rows, derivations.spell(crf.inventory.targets), derivations, scores)

    def _log_partition(self, crf: Crf, inputs: Sequences) -> np.ndarray:
        return Search(crf, EXACT_WIDTH, origin=self.origin).log_partition(inputs)

    def _chunk_ids(self, chunks: Sequences) -> np.ndarray:
        """Return the converter's symbol for each chunk; for an unknown one, the next number."""
        n_known = len(self._chunks)
        ids = Sequences.concatenate([self._chunks, chunks]).identify()[n_known:]
        return np.minimum(ids, n_known)

    @cached_property
    def _constraint(self) -> Constraint | None:
        return self.alphabet.orthography.constraint(self.inventory.targets)

    @cached_property
    def _chunks(self) -> Sequences:
        return self.inventory.sources.take(first_occurrences(self.inventory.sources.identify()))

    @cached_property
    def _speller(self) -> Crf:
        """The converter with target symbols for output, in place of labels."""
        crf = self.converter
        inventory = Inventory(crf.inventory.sources, self.inventory.targets)
        features = crf.unit_scores, crf.templates, crf.classes
        return Crf(inventory, *features, crf.weights, crf.step, crf.origin_scores)
