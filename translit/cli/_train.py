"""``translit train``."""

import os
import time
import warnings
from dataclasses import MISSING, dataclass
from inspect import signature
from typing import Any, NamedTuple

import translit
from translit import _registry, io
from translit._tools import check_writable
from translit.cli._console import note, show
from translit.cli._learning import (
    ALIGNERS,
    FitFlags,
    companion,
    method_name,
    naming_lines,
    warn_of_skipped,
)
from translit.cli._options import SWITCH, choice, flag, input_file, option, output_file, text
from translit.cli._reading import format_option, pairs_argument
from translit.cli._understood import describe, note_dev_accuracy, note_held_out, told
from translit.exceptions import InputError

# Asking the registry imports scikit-learn, so the help lists translit's own methods from here.
METHODS = {
    "default": "Transliterator",
    "joint-ngram": "JointNgramTransliterator",
    "two-step-crf": "TwoStepCRFTransliterator",
    "semi-crf": "SemiCRFTransliterator",
    "neural": "NeuralTransliterator",
    "phrase": "PhraseTransliterator",
    "alpha-beta": "AlphaBetaTransliterator",
    "latent-class": "LatentClassTransliterator",
    "dirichlet-mixture": "DirichletMixtureTransliterator",
    "cluster": "ClusterTransliterator",
}

_FOR_PLAIN_PAIRS = ("reverse", "clean", "aligner", "weights", "origin_column")


class _TrainingData(NamedTuple):
    summary: list[str]
    X: Any  # The sources, or alignments, which hold their own targets and weights.
    y: list[str] | None = None
    weights: list[float] | None = None
    file: "io.PairFile | None" = None


@dataclass(kw_only=True)
class TrainCommand(FitFlags):
    """Learn a model from name pairs, and save it.

    Examples:
      translit train pairs.tsv --output names.translit
      translit train few.tsv --base latin-hangul --output names.translit
      translit train dirty.xlsx --columns en,zh --clean --output names.translit
      translit train cmudict.dict --method joint-ngram --output g2p.translit
    """

    pairs: str = pairs_argument("A source and a target in each row, or aligned pairs")
    output: str = option(output_file("MODEL"), "Where to save the model.", MISSING, alias="o")
    method: str = option(
        method_name("M", "transliterator", METHODS),
        f"What to learn; joint-ngram is the fastest. One of {', '.join(METHODS)}.",
        "default",
        alias="m",
    )
    base: str | None = option(
        text("MODEL"), "A model file, or a ready-made model, to start from. It suits few pairs."
    )
    effort: str | None = option(
        choice("E", ("low", "normal", "high")),
        "How hard the default method works: low, normal or high. High takes minutes, and PyTorch.",
    )
    dev: str | None = option(
        input_file("PAIRS"), "Pairs to report accuracy on. The default model also tunes on them."
    )
    clean: bool = option(SWITCH, "First leave out the pairs that are not transliterations.", False)
    aligner: str | None = option(
        method_name("A", "aligner", ALIGNERS),
        f"One of {', '.join(ALIGNERS)}. Default: the method's own.",
    )
    target_names: str | None = option(
        input_file(), "Names for answers to resemble, one a line, with or without a frequency."
    )
    corrections: str | None = option(
        input_file(), "Pairs, or a lexicon, whose answers override the model's."
    )
    lookup: bool | None = option(SWITCH, "Answer a name that is in PAIRS with its listed targets.")
    joiner: str | None = option(text("TEXT"), "What to write for a space between words, such as ·.")
    skipped: str | None = option(output_file(), "List the pairs and words left out, and why.")
    arpa: str | None = option(output_file(), "Also write a joint-ngram model in ARPA form.")
    input_format: str | None = format_option(
        lambda: dict.fromkeys(io.PAIR_FORMATS + io.ALIGNMENT_FORMATS)
    )

    def run(self) -> None:
        self._check()
        data = self._training_data()
        dev = self.read(self.dev) if self.dev else None
        model = self._model()
        note(*data.summary)
        start = time.perf_counter()
        with naming_lines(data.file, dev):
            self._fit(model, data, dev)
        seconds = time.perf_counter() - start
        accuracy = model.score(dev.sources, dev.targets, **told(dev.origins)) if dev else 0.0
        _forget_run_settings(model)
        model.save(self.output)
        self._report_skipped(model, data.X, data.y)
        note(
            f"Learned from {len(data.X) - len(model.skipped_):,} pairs in {seconds:.1f} s, "
            f"and saved the model as {self.output}."
        )
        if self.arpa:
            model.export_arpa(self.arpa)
        if dev:
            note_dev_accuracy(model, dev, accuracy)
            show(f"dev accuracy {accuracy:.4f}")
        elif held_out := getattr(model, "held_out_", None):
            note_held_out(held_out.accuracy, held_out.n_names, held_out.samples)

    def _check(self) -> None:
        if self.output == "-":
            raise InputError("A model cannot go to standard output. Give --output a file name.")
        check_writable(self.output)  # Unlike other outputs, a model cannot go to a device.
        if self.arpa and self.method != "joint-ngram":
            raise InputError("--arpa needs --method joint-ngram.")

    def _training_data(self) -> _TrainingData:
        format = self._alignment_format()
        if format is None:
            pairs = self.read_corpus(self.pairs)
            return _TrainingData(
                list(describe(pairs)), pairs.sources, pairs.targets, pairs.weights, pairs
            )
        for name in _FOR_PLAIN_PAIRS:
            if getattr(self, name):
                raise InputError(
                    f"{flag(name)} needs plain pairs, and {self.pairs} holds alignments in the "
                    f"{format} format. Leave it out, or train on the pairs."
                )
        # An option that was not given is left to the file, which may know how it was read.
        given = {name: value for name, value in self.text_options().items() if value is not True}
        alignments = io.read_alignments(
            self.pairs, format, encoding=self.encoding, on_invalid=self.on_invalid, **given
        )
        return _TrainingData(
            [f"Read {len(alignments):,} alignments in the {format} format."], alignments
        )

    def _alignment_format(self) -> str | None:
        given = self.input_format
        # JSON Lines may hold pairs too. A pipe cannot be looked at first, so the flag decides.
        if given is None or (given == "jsonl" and os.path.isfile(self.pairs)):
            return io.detect_alignment_format(self.pairs, self.encoding)
        return given if given in io.ALIGNMENT_FORMATS and not self.columns else None

    def _model(self) -> Any:
        settings: dict[str, Any] = {"joiner": self.joiner, "lookup": self.lookup}
        settings |= {"effort": self.effort, "base": self.base}
        methods = _registry.methods("transliterator")
        if self.aligner:
            settings["aligner"] = _registry.methods("aligner")[self.aligner]()
        if self.corrections:
            settings["corrections"] = self._corrections(self.corrections)
        for name in ("base", "effort", "target_names"):
            takers = [m for m, kind in methods.items() if name in signature(kind).parameters]
            if getattr(self, name) and self.method not in takers:
                raise InputError(f"{flag(name)} needs --method {' or '.join(takers)}.")
        if self.target_names:
            settings["target_names"] = io.read_target_names(
                self.target_names, encoding=self.encoding
            )
        return self.estimator(methods[self.method], **settings)

    def _corrections(self, path: str) -> dict[str, Any]:
        pairs = io.read_pair_file(
            path, encoding=self.encoding, split_targets=self.split_targets, spaced=self.spaced
        )
        corrections = pairs.grouped()
        # In a plain list of names, a second answer on another line is more likely an oversight.
        is_lexicon = pairs.target_separator or self.target_separator
        if not (is_lexicon or pairs.weights or self.split_targets):
            for name, (first, *others) in corrections.items():
                if others:
                    raise InputError(
                        f"{path} corrects {name!r} to both {first!r} and {others[0]!r}. "
                        "Keep one, or rank them with a column of weights."
                    )
        return {
            name: answers if len(answers) > 1 else next(iter(answers))
            for name, answers in corrections.items()
        }

    def _fit(self, model: Any, data: _TrainingData, dev: Any) -> None:
        from sklearn.utils.validation import has_fit_parameter

        X, y, weights = data.X, data.y, data.weights
        if self.clean:
            # The miner only marks the noise: the model aligns the rest in its own way.
            miner = companion(translit.TransliterationMiner, model)
            X, weights = miner.fit_transform(X, y, weights).unaligned(), None  # X carries them.
        more = told(data.file and data.file.origins)
        if dev and has_fit_parameter(model, "X_dev"):
            more |= {"X_dev": dev.sources, "y_dev": dev.targets}
        model.fit(X, y, sample_weight=weights, **more)

    def _report_skipped(self, model: Any, X: Any, y: list[str] | None) -> None:
        advice = f"They are in {self.skipped}." if self.skipped else "--skipped FILE lists them."
        warn_of_skipped(model.skipped_, len(X), advice)
        if words := model.unmatched_words_:
            n_pairs = len({word.row for word in words})
            warnings.warn(
                f"In {n_pairs:,} of {len(X):,} pairs, some words were left out and the rest were "
                f"used. {advice}",
                stacklevel=2,
            )
        if self.skipped:
            rows = [(*_as_given(pair, X, y), pair.reason) for pair in model.skipped_]
            rows += [
                (*_as_given(word, X, y), f"only {word.source or word.target!r}: {word.reason}")
                for word in words
            ]
            io.write_table(self.skipped, [rows], ["reason"])


def _as_given(skipped: Any, X: Any, y: list[str] | None) -> tuple[str, str]:
    """Return the row of the file that a skipped pair or word comes from."""
    return (X[skipped.row], y[skipped.row]) if y else (skipped.source, skipped.target)


def _forget_run_settings(value: Any) -> None:
    """Keep this run's threads and progress bars out of a model and of all its parts."""
    from translit.base import PairEstimator

    if isinstance(value, PairEstimator):
        value.n_jobs, value.verbose = None, 0
        for part in vars(value).values():
            _forget_run_settings(part)
    elif type(value) in (list, tuple):
        for part in value:
            if isinstance(part, PairEstimator) or type(part) in (list, tuple):
                _forget_run_settings(part)
