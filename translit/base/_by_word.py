"""Training a transliterator on the words of whole names."""

from dataclasses import replace

import numpy as np

from translit._corpus import USABLE, Alignments, Corpus
from translit._decoding import FrozenModel, learn_joiners
from translit._training import aligned_like
from translit.alignment import WordAligner
from translit.text import Skipped


class ByWord:
    """The pairs of words in a list of whole names, and what stands between them."""

    def __init__(self, whole: Corpus, rng: np.random.Generator, n_jobs: int | None) -> None:
        self.whole = whole
        self.aligner = WordAligner(whole, rng, n_jobs)
        self.pairs = self.aligner.split(whole)
        self.owners = np.array(self.pairs.owners)
        self.separators, self.choices = learn_joiners(self.pairs.joints, whole.source_alphabet)
        self.words = self.pairs.corpus(whole, telling=self.choices)
        if whole.origin_ids is not None:
            origin_ids = whole.origin_ids[self.owners]
            self.words = replace(self.words, origin_ids=origin_ids, origins=whole.origins)
        if isinstance(whole, Alignments):
            clusters = None if whole.clusters is None else whole.clusters[self.owners]
            self.words = replace(aligned_like(self.words, whole), clusters=clusters)

    def words_of(self, others: Corpus) -> Corpus:
        """Cut further names, such as a dev set, in the same way."""
        return self.aligner.split(others).corpus(others, telling=self.choices)

    def with_joiners(self, model: FrozenModel) -> FrozenModel:
        """Return a model of the words that also joins them. It must not read joiners as letters."""
        letters = tuple(symbol for symbol in model.splitter.symbols if symbol not in self.choices)
        splitter = replace(model.splitter, symbols=letters)
        return replace(
            model, splitter=splitter, separators=self.separators, joiner_choices=self.choices
        )

    def outcome(self, used: Corpus) -> tuple[Corpus, list[Skipped]]:
        """Return the names, marked where no word was used, and the others' unused words."""
        whole = self.whole
        is_in_lost_name = ~np.isin(self.owners, self.owners[used.status == USABLE])
        for status in np.unique(used.status[is_in_lost_name]):
            whole = whole.marked(self.owners[is_in_lost_name & (used.status == status)], status)
        others = replace(used, status=np.where(is_in_lost_name, USABLE, used.status)).skipped()
        return whole, sorted(self.pairs.left_over + others, key=lambda word: word.row)
