"""Word by word: the terms of an index that a query's words may be, and the evidence for each."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from math import exp, log

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cdist

from translit._core import log_sums, ranks
from translit._decoding import FrozenModel, Nbest
from translit.matching._evidence import MEASURES, WordScorer, distinct, evidence_of
from translit.matching._index import NameIndex
from translit.matching._ngram_index import NgramIndex
from translit.matching._pair_model import probe
from translit.matching._spellers import JOIN, Spellings, as_typed, written
from translit.matching._tokenizer import MOST_WORDS, Tokenizer, WordSpan, warn_of_long
from translit.text import WordSplitter

_N_NEAREST = 20
_N_CLOSEST = 8
_N_RESCORED = 6  # Of a span's terms, besides those of the names on its shortlist.
_UNLISTED = log(0.25)  # A transliterator overrates the spellings that its search passes over.
_NEW_WORD_FACTOR = 1.5  # The background underrates real words that are not in the index.
_FAR = 4  # Edits.
_LONGEST_JOINED = 12  # Symbols. A longer run of an index's words is found by one of those words.
_MOST_MODELLED = 100_000


@dataclass
class ComparedPairs:
    """Spans, each with the terms that it has been compared with so far."""

    spans: list[WordSpan]
    spellings: list[Spellings]
    places: dict[tuple[int, int], int] = field(default_factory=dict)  # By span and term.
    measures: np.ndarray = field(default_factory=lambda: np.empty(0, MEASURES))

    @property
    def evidence(self) -> np.ndarray:
        return evidence_of(self.measures)

    @property
    def ids(self) -> np.ndarray:
        """The span and the term of each pair, as two rows."""
        return np.array(list(self.places), np.int64).reshape(-1, 2).T


class WordSearch:
    """An index on one side of a model, seen from the other side.

    Words are looked up in the target script, which is the one that the model can write. A term's
    *key* is its text in that script: itself, or in an index of sources the model's best answer.
    """

    def __init__(self, model: FrozenModel, rows: Sequence[str], is_source: bool) -> None:
        self._model, self._rows, self._is_source = model, rows, is_source
        probes, answers = probe(model.decoder)
        tokenizers = (
            Tokenizer(model.splitter, self._initial_of),
            Tokenizer(_target_splitter(model, answers)),
        )
        self.tokenizer, self.query_tokenizer = tokenizers if is_source else tokenizers[::-1]
        names = self.tokenizer.read(rows)
        long = [row for row, name in zip(rows, names, strict=True) if len(name) > MOST_WORDS]
        warn_of_long(long, "rows of the index")
        self.index = NameIndex([name if len(name) <= MOST_WORDS else () for name in names])
        self._keys, n_words = self.index.terms, len(self.index.words)
        self._searched = np.arange(n_words)
        if is_source:
            best = self.query_tokenizer.read(model.best(self.index.words, set()))
            self._keys = self.index.respelled(list(map("".join, best)))
            is_short = np.array(list(map(len, self._keys))) <= _LONGEST_JOINED
            self._searched = np.union1d(self._searched, np.flatnonzero(is_short))
        self._grams = NgramIndex(model.target.encode([self._keys[k] for k in self._searched]))
        self._word_scorer = WordScorer(
            model, probes, answers, _sample(self._keys[:n_words], _MOST_MODELLED)
        )

    def typed(self, row: int) -> list[str]:
        """Return the words of a row of the index, as they were typed."""
        return self.tokenizer.typed(self._rows[row])

    def look_up(self, spans: list[WordSpan]) -> ComparedPairs:
        """Compare each span with the terms that look like one of its spellings."""
        if self._is_source:
            spellings = list(map(as_typed, spans))
        else:
            spellings = written(self._model, self.tokenizer, spans)
        found = []
        for row, nearest in enumerate(self._nearest(spellings)):
            exact = map(self.index.find, spellings[row].probabilities)
            literal = self.index.find_literally(spans[row].closed, _N_NEAREST)
            found += [(row, t) for t in (*exact, *literal, *nearest.tolist()) if t is not None]
        pairs = ComparedPairs(spans, spellings)
        self.compare(pairs, found)
        return pairs

    def look_among(
        self, pairs: ComparedPairs, candidates: Iterable[tuple[Iterable[int], np.ndarray]]
    ) -> None:
        """Compare some spans with the closest words of some names.

        Of all the Daniels in a list, this finds one whose family name is spelled too oddly to be
        found in the whole list.
        """
        found = []
        for spans, names in candidates:
            terms = self.index.words_in(names)
            keys = [self._keys[term] for term in terms.tolist()]
            for span in spans:
                spellings = list(pairs.spellings[span].probabilities)
                if spellings and pairs.spans[span].n_words == 1:
                    likeness = cdist(spellings, keys, scorer=Indel.normalized_similarity)
                    closest = np.argsort(-likeness.max(axis=0), kind="stable")[:_N_CLOSEST]
                    found += [(span, term) for term in terms[closest].tolist()]
        self.compare(pairs, found)

    def compare(self, pairs: ComparedPairs, wanted: Iterable[tuple[int, int]]) -> None:
        """Add those of the ``wanted`` pairs of a span and a term that are new."""
        new = [pair for pair in dict.fromkeys(wanted) if pair not in pairs.places]
        spans = [pairs.spans[span].closed for span, _ in new]
        terms = [self.index.terms[term] for _, term in new]
        texts = [(pairs.spellings[span], self._keys[term]) for span, term in new]
        are_near = np.array([len(key) in ways.lengths for ways, key in texts], bool)
        if self._is_source:
            measures = self._word_scorer.measure(terms, spans, are_near)
        else:
            measures = self._word_scorer.measure(spans, terms, are_near)
            measures["written"] = [ways.log_probability(key) for ways, key in texts]
        pairs.places.update((pair, k) for k, pair in enumerate(new, len(pairs.places)))
        pairs.measures = np.concatenate([pairs.measures, measures])

    def rescore(self, pairs: ComparedPairs, wanted: Iterable[tuple[int, int]]) -> None:
        """Score the ``wanted`` pairs and each span's best with the transliterator, which is slow.

        Any other pair is taken to be far from its spellings.
        """
        (spans, terms), evidence = pairs.ids, pairs.evidence
        order = np.lexsort((-evidence, spans))
        best = order[ranks(spans[order]) < _N_RESCORED]
        chosen = np.union1d(best, np.fromiter(map(pairs.places.__getitem__, wanted), np.int64))
        chosen = chosen[(evidence[chosen] > 0) & (pairs.measures["smooth"][chosen] > -np.inf)]
        sources = [pairs.spans[span].closed for span in spans[chosen]]
        targets = [self.index.terms[term] for term in terms[chosen]]
        if self._is_source:
            sources, targets = targets, sources
            asked, rows = np.unique(terms[chosen], return_inverse=True)
            runs = list(map(self._span_of, asked.tolist()))
            spellings = written(self._model, self.query_tokenizer, runs)
            # A link pays JOIN for each break in a term, but the model knows which runs it joins.
            joins = np.minimum([ways.join for ways in spellings], 0)
            refunds = (joins - [JOIN * (run.n_words - 1) for run in runs])[rows]
        else:
            spellings, rows, refunds = pairs.spellings, spans[chosen], 0
        texts = list(zip([spellings[row] for row in rows], targets, strict=True))
        scores = np.array([ways.log_probability(target) for ways, target in texts])
        unlisted = np.flatnonzero(np.isinf(scores))
        scores[unlisted] = _UNLISTED + self._forced([(sources[k], targets[k]) for k in unlisted])
        pairs.measures["written"][chosen] = scores + refunds
        pairs.measures["edits"] = _FAR
        pairs.measures["edits"][chosen] = [ways.edits_to(target) for ways, target in texts]

    def expected(self, pairs: ComparedPairs) -> np.ndarray:
        """Return the log of the evidence that each span has by chance, in a list like this."""
        spans, terms = pairs.ids
        is_word = np.array([span.n_words == 1 for span in pairs.spans], bool)[spans]
        as_runs = exp(JOIN) * is_word * self.index.run_frequencies[terms]
        with np.errstate(divide="ignore"):
            known = pairs.evidence + np.log(self.index.word_frequencies[terms] + as_runs)
        seen = np.flatnonzero(known > -np.inf)
        total = log_sums(known[seen], spans[seen], len(pairs.spans))
        return np.logaddexp(total, log(_NEW_WORD_FACTOR * self.index.novelty))

    def log_frequencies(self, pairs: ComparedPairs) -> np.ndarray:
        """Return the log-probability that a word of a further name is each pair's term."""
        afresh = log(self.index.novelty) + pairs.measures["chance"]
        with np.errstate(divide="ignore"):
            return np.logaddexp(np.log(self.index.word_frequencies[pairs.ids[1]]), afresh)

    def _initial_of(self, letters: str) -> str:
        """Kh. is no K: give it as the target's letter, which then matches as a copied one does."""
        is_known = set(letters) <= set(self._model.splitter.symbols)
        found = self._model.openings(letters) if is_known else []
        initial = self._model.target.fold(found[0].text)[:1] if found else ""
        return initial if initial != initial.upper() else letters[0]  # Only alphabets have case.

    def _span_of(self, term: int) -> WordSpan:
        """Return a term as it stands in the first row that has it."""
        name, run = self.index.first_use(term)
        return self.tokenizer.spans(self._rows[self.index.rows_of(name)[0]])[run]

    def _forced(self, pairs: list[tuple[str, str]]) -> np.ndarray:
        """Return the transliterator's log-probability of each source's being written so."""
        model, (words, rows) = self._model, distinct([source for source, _ in pairs])
        targets = model.target.encode([target for _, target in pairs])
        return model.decoder.score(model.source.encode(words), rows, targets)

    def _nearest(self, spellings: list[Spellings]) -> list[np.ndarray]:
        lists = [ways.probabilities for ways in spellings]
        rows = np.repeat(np.arange(len(lists)), list(map(len, lists)))
        weights = np.array([p for listed in lists for p in listed.values()])
        texts = self._model.target.encode([text for listed in lists for text in listed])
        shares = weights / np.bincount(rows, weights)[rows]
        nearest = self._grams.nearest(texts, rows, shares, len(lists), _N_NEAREST)
        return [self._searched[places] for places in nearest]


def _target_splitter(model: FrozenModel, answers: Nbest) -> WordSplitter:
    """Make a splitter that backs off from what the model never writes, such as vowel points."""
    size, best = model.target.size, answers.best(1).targets
    is_written = np.bincount(model.decoder.units()[1].values, minlength=size) > 0
    counts = np.bincount(best.values, minlength=size) + is_written
    return WordSplitter.from_counts(model.target, counts.tolist(), max(len(best), 1))


def _sample(words: list[str], n: int) -> list[str]:
    return words[:: len(words) // n + 1]
