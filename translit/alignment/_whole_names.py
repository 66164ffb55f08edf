"""From a list of whole names to the pairs of words in it."""

import re
import unicodedata
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, chain, pairwise

import numpy as np

from translit._core import Sequences
from translit._corpus import NO_PATH, USABLE, Alignments, Corpus
from translit._decoding import Joint
from translit._tools import run_all
from translit.alignment._base import BaseAligner
from translit.alignment._miner import TransliterationMiner
from translit.alignment._word_matching import Text, WordLink, Words
from translit.text import Alphabet, Skipped, continues_syllable, plain_separator

# Spaces are taken for slips if there are fewer than this for each name, or only a few in all.
_WHOLE_SHARE, _FEW = 0.01, 5
_NAMES_TO_LEARN_FROM = 6000
_NAMES_TO_JUDGE_BY = 100  # With fewer, the miner fits any pairing of their words.
_BATCH = 20_000
_LOPSIDED = 2.0  # Two texts whose lengths are this far from the usual ratio are not compared.
# Other punctuation may be a letter, as & is in Buckwalter's Arabic.
_BETWEEN_WORDS = (" ", "-", ".", ",")
_LEFT_OVER = "the other side has no word for it"


def has_whole_names(corpus: Corpus) -> bool:
    """Tell whether the sources often have several words. Tokens have no words to part."""
    source = corpus.source_alphabet
    if source.separator or corpus.target_alphabet.separator:
        return False
    spaces = [k for k, symbol in enumerate(source.symbols) if plain_separator(symbol) == " "]
    names = corpus.unaligned().sources.take(corpus.usable)
    enough = max(_WHOLE_SHARE * len(names), min(_FEW, len(names) / _FEW))
    return bool(spaces) and np.isin(names.values, spaces).sum() >= enough


@dataclass
class WordPairs:
    """The pairs of words in a corpus."""

    # A source word, the separator after it if the target runs it into the next, and its target.
    texts: list[tuple[str, str, str]] = field(default_factory=list)
    owners: list[int] = field(default_factory=list)  # The whole pair that each comes from.
    joints: list[Joint] = field(default_factory=list)
    left_over: list[Skipped] = field(default_factory=list)

    def corpus(self, whole: Corpus, telling: Container[str]) -> Corpus:
        """Encode the pairs. A word that runs on keeps its separator, if that is a telling one."""
        texts = [(s + gap if gap in telling else s, t) for s, gap, t in self.texts]
        words = _encoded(texts, whole)
        weights = None if whole.weights is None else whole.weights[self.owners]
        return replace(words, rows=whole.rows[self.owners], weights=weights)


class WordAligner:
    """Aligns words with words, by a miner that has learnt from every way to pair them."""

    def __init__(self, corpus: Corpus, rng: np.random.Generator, n_jobs: int | None) -> None:
        self.corpus = corpus = corpus.unaligned()
        self.miner = TransliterationMiner(n_jobs=n_jobs)
        names = _names(corpus, rng.permutation(corpus.usable)[:_NAMES_TO_LEARN_FROM])
        texts = dict.fromkeys(
            name.words.text(match) for name in names for match in _training_links(name.words)
        )
        training_set = _encoded(list(texts), corpus)
        self.miner._begin(training_set)
        self.miner._learn_from(training_set.subset(rng.permutation(training_set.usable)))

    def split(self, corpus: Corpus) -> WordPairs:
        """Find the pairs of words in the usable pairs of a corpus with the same alphabets."""
        corpus = corpus.unaligned()
        names = _names(corpus, corpus.usable)
        matches = self._matches([name.words for name in names])
        runs = [
            name.words.text(match)
            for name, found in zip(names, matches, strict=True)
            for match in found
            if len(match.source) > 1
        ]
        boundaries = self._unit_boundaries(runs)
        pairs, times = WordPairs(), corpus.times.tolist()
        for pair, name, found in zip(corpus.usable.tolist(), names, matches, strict=True):
            texts = [text for match in found for text in name.cut(match, boundaries)]
            pairs.texts += texts
            pairs.owners += [pair] * len(texts)
            pairs.joints += name.joints(found, times[pair])
            pairs.left_over += name.left_over(found, int(corpus.rows[pair]))
        return pairs

    def _matches(self, names: list[Words]) -> list[list[WordLink]]:
        """Most names match in order, so only the others have all their candidates scored."""
        matches = [words.in_order() for words in names]
        if len(self.corpus.usable) < _NAMES_TO_JUDGE_BY:
            return matches
        texts = [
            [words.text(m) for m in found] for words, found in zip(names, matches, strict=True)
        ]
        odds = self._log_odds(text for each in texts for text in each)
        doubtful = [
            k
            for k, words in enumerate(names)
            if len(words.source) != len(words.target) or min(map(odds.__getitem__, texts[k])) <= 0
        ]
        odds = self._log_odds(names[k].text(m) for k in doubtful for m in names[k].candidates())
        for k in doubtful:
            matches[k] = names[k].best(odds)
        return matches

    def _log_odds(self, texts: Iterable[Text]) -> dict[Text, float]:
        distinct = list(dict.fromkeys(texts))
        jobs = [(distinct[start : start + _BATCH],) for start in range(0, len(distinct), _BATCH)]
        batches = run_all(self._batch_log_odds, jobs, self.miner.n_jobs, local=True)
        return dict(zip(distinct, chain.from_iterable(batches), strict=True))

    def _batch_log_odds(self, texts: list[Text]) -> list[float]:
        pairs, miner = _encoded(texts, self.corpus), self.miner
        usual = len(self.corpus.sources.values) / len(self.corpus.targets.values)
        excess = np.log((pairs.sources.lengths + usual) / (usual * (pairs.targets.lengths + 1)))
        pairs = pairs.marked(np.abs(excess) > np.log(_LOPSIDED), NO_PATH)
        return (miner._log_likelihoods(miner._lattice(pairs)) - miner._noise_scores(pairs)).tolist()

    def _unit_boundaries(self, texts: list[Text]) -> dict[Text, dict[int, int]]:
        """Return, for each pair, how much of its target is written after each of its units."""
        pairs = _encoded(texts, self.corpus)
        found: Alignments = BaseAligner._best_alignments(
            self.miner, pairs, self.miner._lattice(pairs)
        )
        steps = zip(texts, found.source_steps.tolist(), found.target_steps.tolist(), strict=True)
        return {text: dict(zip(accumulate(s), accumulate(t), strict=True)) for text, s, t in steps}


def _training_links(words: Words) -> Iterable[WordLink]:
    """List the matches to learn from. A target of one word may hold all the source's."""
    if len(words.target) == 1:
        return [
            *words.in_order(),
            *(m for m in words.candidates() if len(m.source) == len(words.source)),
        ]
    return [m for m in words.candidates() if len(m.source) == len(m.target)] or words.in_order()


class _WholePair:
    """One whole pair. Each side is a list of words, with what stands between them."""

    def __init__(self, source: str, target: str, separators: re.Pattern[str]) -> None:
        self.plain = source
        parts = [_parts(text, separators) for text in (source, target)]
        self.words = Words(parts[0][::2], parts[1][::2])
        self.source_gaps, self.target_parts = parts[0][1::2], parts[1]

    def cut(
        self, match: WordLink, boundaries: dict[Text, dict[int, int]]
    ) -> Iterator[tuple[str, str, str]]:
        """Yield a match as pairs of words. Source words stay joined where a unit spans them."""
        source, target = self.words.text(match)
        if len(match.source) == 1:  # The model will write the separators of a longer target.
            yield (
                source,
                "",
                "".join(self.target_parts[2 * match.target[0] : 2 * match.target[-1] + 1]),
            )
            return
        written = boundaries[source, target]
        ends = accumulate(len(self.words.source[i]) for i in match.source[:-1])
        gaps = dict(zip(ends, [*self.source_gaps, ""][match.source[0] :], strict=False))
        cuts = [(i, written[i]) for i in gaps if i in written and _can_open(target[written[i] :])]
        for (i, j), (next_i, next_j) in pairwise([(0, 0), *cuts, (len(source), len(target))]):
            yield source[i:next_i], gaps.get(next_i, ""), target[j:next_j]

    def joints(self, matches: list[WordLink], weight: float) -> Iterator[Joint]:
        """Yield what the target has between the partners of each two neighbouring words."""
        partners = {i: match.target for match in matches for i in match.source}
        for i, gap in enumerate(self.source_gaps):
            if len(gap) > 1 or i not in partners or i + 1 not in partners:
                continue
            first, second = sorted((partners[i], partners[i + 1]))
            if first == second and len(first) == 1:
                yield Joint(gap, "", self.plain, weight)
            elif first[-1] + 1 == second[0]:
                yield Joint(gap, self.target_parts[2 * first[-1] + 1], self.plain, weight)

    def left_over(self, matches: list[WordLink], row: int) -> list[Skipped]:
        sources, targets = ({k for match in matches for k in match[side]} for side in (0, 1))
        words = [(word, "") for i, word in enumerate(self.words.source) if i not in sources]
        words += [("", word) for j, word in enumerate(self.words.target) if j not in targets]
        return [Skipped(row, _composed(s), _composed(t), _LEFT_OVER) for s, t in words]


def _names(corpus: Corpus, pairs: np.ndarray) -> list[_WholePair]:
    alphabets = corpus.source_alphabet, corpus.target_alphabet
    symbols = {symbol for alphabet in alphabets for symbol in alphabet.symbols}
    between = "".join(s for s in sorted(symbols) if plain_separator(s) in _BETWEEN_WORDS)
    separators = re.compile(f"([{re.escape(between)}]+)")
    sources, targets = (
        _plain(alphabet, names.take(pairs))
        for alphabet, names in zip(alphabets, (corpus.sources, corpus.targets), strict=True)
    )
    return [_WholePair(s, t, separators) for s, t in zip(sources, targets, strict=True)]


def _plain(alphabet: Alphabet, names: Sequences) -> list[str]:
    """Return names with one character for each symbol."""
    text = "".join(np.array([*alphabet.symbols, "\ufffd"], object)[names.values].tolist())
    return [text[start:stop] for start, stop in pairwise(names.offsets.tolist())]


def _parts(text: str, separators: re.Pattern[str]) -> list[str]:
    """Return words and gaps by turns, from the first word to the last."""
    parts = separators.split(text)
    if not any(parts[::2]):
        return [text]
    return parts[0 if parts[0] else 2 : None if parts[-1] else -2]


def _encoded(texts: Sequence[Text], like: Corpus) -> Corpus:
    source, target = like.source_alphabet, like.target_alphabet
    sources, targets = source.encode([s for s, _ in texts]), target.encode([t for _, t in texts])
    status = np.full(len(texts), USABLE, np.int8)
    return Corpus(source, target, sources, targets, np.arange(len(texts)), status)


def _can_open(text: str) -> bool:
    return not continues_syllable(text) and unicodedata.category(text[0])[0] != "M"


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)
