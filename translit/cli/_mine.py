"""``translit mine``."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import repeat
from typing import Any

import translit
from translit import io
from translit.cli._console import note
from translit.cli._learning import FitFlags, companion, naming_lines
from translit.cli._options import (
    PROBABILITY,
    SWITCH,
    input_file,
    option,
    output_file,
    output_option,
    text,
)
from translit.cli._reading import pairs_argument
from translit.exceptions import InputError


@dataclass
class _MinedPair:
    source: str
    target: str
    weight: float
    origin: str | None
    probability: float = 0.0
    fault: str | None = None


@dataclass(kw_only=True)
class MineCommand(FitFlags):
    """Keep the transliterations in a noisy list of pairs.

    It needs no labels. The clean pairs are written as they were given, in order.

    Examples:
      translit mine titles.tsv --rejected rejected.tsv > clean.tsv
      translit mine phrase-table.gz --source-script latin --target-script katakana
    """

    pairs: str = pairs_argument("A file of pairs, or a Moses phrase table")
    output: str = output_option()
    rejected: str | None = option(
        output_file(), "List the other pairs, each with its probability and the reason."
    )
    threshold: float = option(PROBABILITY, "Keep the pairs that are likelier than this.", 0.5)
    trusted: str | None = option(input_file("PAIRS"), "Known transliterations to start from.")
    source_script: str | None = option(
        text("NAME"), "Reject a source with letters of any other script than, say, latin."
    )
    target_script: str | None = option(
        text("NAME"), "The same for the target: han, hangul, katakana, cyrillic, arabic and so on."
    )
    partial: bool = option(SWITCH, "Also cut unmatched words and affixes from the ends.", False)

    def run(self) -> None:
        corpus = self.read_corpus(self.pairs)
        details = corpus.weights or repeat(1.0), corpus.origins or repeat(None)
        pairs = list(map(_MinedPair, corpus.sources, corpus.targets, *details))
        known = self.read(self.trusted, origins=None) if self.trusted else None
        trusted = list(zip(known.sources, known.targets, strict=True)) if known else None
        miner = self.estimator(
            translit.TransliterationMiner, threshold=self.threshold, trusted_pairs=trusted
        )
        for side, script in (("source", self.source_script), ("target", self.target_script)):
            if script:
                _require_script(_kept(pairs), side, script.lower())
        lines = [line for line, pair in zip(corpus.lines, pairs, strict=True) if not pair.fault]
        with naming_lines(replace(corpus, lines=lines)):
            _judge(_kept(pairs), miner)
        if self.partial:
            n_trimmed = _trim(_kept(pairs), companion(translit.NoiseAwareAligner, miner))
            note(f"Cut noise from the ends of {n_trimmed:,} pairs.")
        self._write(pairs)

    def _write(self, pairs: list[_MinedPair]) -> None:
        if self.rejected:
            rows = [(p.source, p.target, p.probability, p.fault) for p in pairs if p.fault]
            io.write_table(self.rejected, [rows], ["probability", "reason"])
        kept = _kept(pairs)
        labels = ["origin"] if self.origin_column else []
        clean = [(p.source, p.target, p.origin)[: 2 + len(labels)] for p in kept]
        io.write_table(self.output, [clean], labels)
        advice = (
            f"The rest are in {self.rejected}"
            if self.rejected
            else "--rejected FILE lists the rest"
        )
        note(
            f"Kept {len(kept):,} of {len(pairs):,} pairs ({len(kept) / len(pairs):.1%}). {advice}."
        )


def _kept(pairs: list[_MinedPair]) -> list[_MinedPair]:
    return [pair for pair in pairs if not pair.fault]


def _columns(pairs: list[_MinedPair]) -> tuple[list[str], list[str], list[float]]:
    return [p.source for p in pairs], [p.target for p in pairs], [p.weight for p in pairs]


def _require_script(pairs: list[_MinedPair], side: str, script: str) -> None:
    from translit.datasets import script_of_name

    found = [script_of_name("".join(filter(str.isalpha, getattr(pair, side)))) for pair in pairs]
    if script not in found:
        common = ", ".join(name for name, _ in Counter(filter(None, found)).most_common(5))
        raise InputError(
            f"No {side} is in the script {script!r}; found {common or 'none in a single script'}. "
            f"Check --{side}-script."
        )
    for pair, its_script in zip(pairs, found, strict=True):
        if its_script != script:
            pair.fault = f"the {side} is not {script}"


def _judge(pairs: list[_MinedPair], miner: Any) -> None:
    X, y, weights = _columns(pairs)
    probabilities = miner.fit(X, y, weights).predict_proba(X, y).tolist()
    for pair, probability in zip(pairs, probabilities, strict=True):
        pair.probability = probability
    for skipped in miner.skipped_:
        pairs[skipped.row].fault = skipped.reason


def _trim(pairs: list[_MinedPair], aligner: Any) -> int:
    """Cut the noise from each pair, and return how many had some."""
    n_trimmed = 0
    for pair, alignment in zip(pairs, aligner.fit_transform(*_columns(pairs)), strict=True):
        if not any(alignment.source_noise + alignment.target_noise):
            continue
        if all(clean := alignment.clean_pair):
            pair.source, pair.target = map(_as_given, clean, (pair.source, pair.target))
            n_trimmed += 1
        else:
            pair.fault = "no part of the pair matches"
    return n_trimmed


def _as_given(part: str, name: str) -> str:
    """Return a normalised part of a name in the name's own letter case, where it can be found."""
    match = re.search(re.escape(part), name, re.IGNORECASE)
    return match[0] if match else part
