"""The two-step CRF's training beside CRFsuite's (Okazaki 2007)."""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from itertools import pairwise
from pathlib import Path

from benchmarks._sections import Data, Table
from benchmarks.speed._clock import seconds
from translit import Alignments, BBAMAligner, TwoStepCRFTransliterator
from translit.metrics import accuracy, group_references

_N_PAIRS, _N_ITERATIONS, _L2 = 2000, 20, 0.5

# The offsets that each feature of Yang et al. (2010, §2) reads.
_CONVERTER = [(-1,), (0,), (1,), (-1, 0), (0, 1)]
_SEGMENTER = [*_CONVERTER, (-2,), (2,)]


class _Chain:
    """One CRF, trained by CRFsuite. Only the optimiser is on the clock."""

    def __init__(
        self,
        templates: Sequence[tuple[int, ...]],
        examples: Iterable[tuple[Sequence[str], Sequence[str]]],
        path: Path,
    ) -> None:
        crfsuite = import_module("pycrfsuite")  # Only this section needs it.
        self._templates = templates
        options = {"c2": _L2 / 2, "max_iterations": _N_ITERATIONS}
        trainer = crfsuite.Trainer("lbfgs", options, verbose=False)
        for symbols, labels in examples:
            trainer.append(self._features(symbols), labels)
        self.seconds = seconds(trainer.train, str(path))
        self._tagger = crfsuite.Tagger()
        self._tagger.open(str(path))

    def tag(self, symbols: Sequence[str]) -> list[str]:
        return self._tagger.tag(self._features(symbols))

    def _features(self, symbols: Sequence[str]) -> list[list[str]]:
        at = dict(enumerate(symbols))
        return [
            [f"{offsets}{[at.get(i + k) for k in offsets]}" for offsets in self._templates]
            for i in at
        ]


def compare_training(data: Data) -> Iterator[Table]:
    sources, targets = (side[:_N_PAIRS] for side in data.read("en-zh"))
    alignments = BBAMAligner(random_state=0).fit_transform(sources, targets)
    names, references = group_references(*data.read("en-zh", "test"))
    ours = TwoStepCRFTransliterator(
        decoder="best", features="paper", optimizer="lbfgs", n_iter=_N_ITERATIONS, l2=_L2
    )
    runs = {
        "CRFsuite": _run_crfsuite(alignments, names),
        "translit": (seconds(ours.fit, alignments), ours.predict(names).tolist()),
    }
    yield Table(
        f"Both CRFs of the two-step model, trained on the same alignments of {len(sources):,} "
        f"en-zh pairs, with the paper's features, one L2 penalty and at most {_N_ITERATIONS} "
        "iterations of L-BFGS, in one run. The sample is small because CRFsuite's converter weighs "
        "every pair of labels; ours weighs only the targets that a chunk was aligned with. "
        "CRFsuite's time leaves out making the features. ACC is from the best segmentation.",
        ["trainer", "train s", "speed", "ACC"],
        [
            [
                trainer,
                f"{time:.2f}",
                f"{runs['CRFsuite'][0] / time:.1f}x",
                f"{accuracy(references, answers):.3f}",
            ]
            for trainer, (time, answers) in runs.items()
        ],
    )


def _run_crfsuite(alignments: Alignments, names: Sequence[str]) -> tuple[float, list[str]]:
    """Return the training time, and the answer for each name."""
    chunked = [tuple(zip(*row.units, strict=True)) for row in alignments if row.units]
    marked = [
        ("".join(chunks), [label for chunk in chunks for label in "B".ljust(len(chunk), "N")])
        for chunks, _ in chunked
    ]
    # The mark keeps an empty target from being an empty label.
    converted = [(chunks, [f">{target}" for target in targets]) for chunks, targets in chunked]
    with tempfile.TemporaryDirectory() as folder:
        segmenter = _Chain(_SEGMENTER, marked, Path(folder, "segmenter"))
        converter = _Chain(_CONVERTER, converted, Path(folder, "converter"))
    labellings = (converter.tag(_cut(name, segmenter.tag(name))) for name in map(str.lower, names))
    answers = ["".join(label[1:] for label in labels) for labels in labellings]
    return segmenter.seconds + converter.seconds, answers


def _cut(name: str, labels: Sequence[str]) -> list[str]:
    starts = [i for i, label in enumerate(labels) if label == "B" or not i]
    return [name[start:stop] for start, stop in pairwise([*starts, len(name)])]
