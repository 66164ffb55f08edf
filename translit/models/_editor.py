"""A model that rewrites another's answers in a user's style, such as *-ov* as *-off*."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from rapidfuzz.distance import Levenshtein

from translit._core import Sequences
from translit._corpus import Alignments, Corpus
from translit._decoding import FrozenModel
from translit.models._semi_crf import SemiCRFTransliterator
from translit.text import Alphabet


def train_editor(
    answers: list[str],
    targets: list[str],
    times: Sequence[float],
    alphabet: Alphabet,
    other_symbols: Iterable[str],
    random_state: Any,
) -> FrozenModel:
    """Learn to rewrite answers as targets. A symbol that no answer has is rewritten as itself."""
    model = SemiCRFTransliterator(
        source_separator=alphabet.separator,
        target_separator=alphabet.separator,
        fold_source_case=alphabet.fold_case,
        fold_target_case=alphabet.fold_case,
        split_hangul=alphabet.split_hangul,
        random_state=random_state,
    )
    seen = {symbol for answer in alphabet.plain(answers) for symbol in alphabet.split(answer)}
    unseen = sorted({*other_symbols, *alphabet.symbols} - seen - {" "})
    corpus = Corpus.learn(answers + unseen, targets + unseen, *model._blank_alphabets())
    model._train(_aligned_by_edits(corpus.weighted([*times, *[1] * len(unseen)])))
    return model.freeze()


def _aligned_by_edits(corpus: Corpus) -> Alignments:
    """Give each source symbol what the fewest edits make of it.

    An aligner would not know that a symbol usually stays itself, and few pairs cannot teach that.
    """
    sources, targets = (
        [[alphabet.symbols[k] for k in name] for name in names.tolist()]
        for alphabet, names in (
            (corpus.source_alphabet, corpus.sources),
            (corpus.target_alphabet, corpus.targets),
        )
    )
    steps = []
    for source, target in zip(sources, targets, strict=True):
        n_written = [1] * len(source)
        for edit in Levenshtein.editops(source, target) if source else ():
            if edit.tag == "delete":
                n_written[edit.src_pos] -= 1
            elif edit.tag == "insert":  # It joins the next symbol or, at the end, the last.
                n_written[min(edit.src_pos, len(source) - 1)] += 1
        steps.append(n_written)
    ones = corpus.sources.with_values(np.ones(len(corpus.sources.values), int))
    return Alignments.of(corpus, ones, Sequences.from_lists(steps), np.zeros((len(steps), 2), int))
