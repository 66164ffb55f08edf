"""What a model keeps of the training pairs: all of them for ``lookup``, and a lexicon's habits."""

import re
from collections import defaultdict
from typing import Any

import numpy as np

from translit._corpus import NO_PATH, USABLE, Corpus
from translit._decoding import Acronyms, Attested, LexiconRules
from translit.text import are_ipa, as_pairs, as_references, recase

_INNER_CAPITAL = re.compile("[a-z][A-Z]")
_FEW_INNER_CAPITALS = 0.05  # With more, capitals are letters of their own, as in Buckwalter's.


def attested_pairs(corpus: Corpus, X: Any, y: Any) -> Attested:
    """List the pairs, even those that no units fit. They are as typed, if ``X`` and ``y`` are."""
    pairs = _listed(corpus)
    sources, targets = corpus.texts(pairs)
    alphabet = corpus.target_alphabet
    if y is not None:
        typed = [target for row in as_references(y, corpus.n_rows) for target in row or [""]]
        targets = [alphabet.normalise(typed[pair]) for pair in pairs]
    elif alphabet.has_case:
        targets = [recase(target, alphabet.usual_case, alphabet.turkish) for target in targets]
    plain = corpus.source_alphabet.plain(sources)
    spellings = _typed_sources(corpus, X, y) if _is_lexicon(corpus) else []
    has_rivals = len(set(spellings)) > len(set(plain))
    origins = () if corpus.origin_ids is None else corpus.origin_ids[pairs].tolist()
    weights = corpus.times[pairs].tolist()
    return Attested(plain, targets, weights, spellings if has_rivals else (), origins)


def lexicon_of(corpus: Corpus, X: Any, y: Any) -> LexiconRules | None:
    """Return what a model needs to read running text, if the targets are pronunciations."""
    if not _is_lexicon(corpus):
        return None
    source, target = corpus.source_alphabet, corpus.target_alphabet
    words, pronunciations = corpus.texts(_listed(corpus))
    typed = _typed_sources(corpus, X, y) or words
    n_inner_capitals = sum(_INNER_CAPITAL.search(word) is not None for word in typed)
    if source.separator or n_inner_capitals > _FEW_INNER_CAPITALS * len(typed):
        return LexiconRules(None)
    entries = defaultdict(list)
    for word, phones in zip(source.plain(words), pronunciations, strict=True):
        entries[word.lower()].append(target.split(phones))
    return LexiconRules(Acronyms.learn(dict(entries), target))


def _is_lexicon(corpus: Corpus) -> bool:
    if corpus.target_alphabet.separator:
        return True
    return are_ipa(corpus.texts(corpus.usable[:: len(corpus.usable) // 1000 + 1])[1])


def _listed(corpus: Corpus) -> np.ndarray:
    return np.flatnonzero(np.isin(corpus.status, [USABLE, NO_PATH]))


def _typed_sources(corpus: Corpus, X: Any, y: Any) -> list[str]:
    """Return the listed sources with their case, which aligned pairs have lost."""
    if isinstance(X, Corpus):
        return []
    typed = as_pairs(X, y)[0]
    return [corpus.source_alphabet.normalise(typed[pair]) for pair in _listed(corpus)]
