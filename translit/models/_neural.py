"""Small recurrent nets that tag each source symbol with what it writes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from translit import _training
from translit._corpus import Alignments, Corpus
from translit._decoding import Decoder, NeuralDecoder, writes_backwards
from translit._tools import BOOLEAN, TEXT, Allowed, import_extra, run_all
from translit._training import Tagging, Training, hold_out
from translit.base import NON_NEGATIVE, POSITIVE, BaseTransliterator, integer, param, register

if TYPE_CHECKING:
    from translit._training import NetTraining

_RATE = Allowed("a number from 0 to under 1", lambda v: NON_NEGATIVE.test(v) and v < 1)
_MAX_BEAM = 1000
_HELD_OUT = 0.05
_MIN_TO_STOP_EARLY = 100  # Fewer held-out pairs than this say too little.
# What "auto" means at these numbers of pairs. Between them, it is interpolated.
_N_PAIRS = (10, 250, 1000, 3600, 15_000, 45_000, 110_000, 1_000_000)
_AUTO = {
    "n_nets": (2, 2, 4, 4, 2, 2, 2, 2),
    "hidden_size": (32, 64, 64, 96, 96, 96, 128, 128),
    "max_iter": (40, 30, 30, 14, 15, 9, 6, 2),
    "batch_size": (16, 16, 16, 40, 48, 64, 96, 256),
    "dropout": (0.3, 0.3, 0.3, 0.25, 0.2, 0.1, 0.05, 0),
}
_MULTIPLE_OF = {"n_nets": 2, "hidden_size": 16, "dropout": 0.01}


@register
@dataclass(eq=False, repr=False)
class NeuralTransliterator(BaseTransliterator):
    """Recurrent nets that read the whole word, and write it from the left and from the right.

    They learn from alignments, so they need no attention, and cannot skip or repeat a letter.
    Training needs PyTorch (``pip install "translit-toolkit[neural]"``), and predicting does not.
    Each "auto" follows the number of pairs. It also takes the parameters of
    :class:`BaseTransliterator`, whose ``n_jobs`` trains that many nets side by side.

    Parameters
    ----------
    n_nets : int or "auto", default="auto"
        How many nets are averaged. Every second one writes from right to left.
    hidden_size : int or "auto", default="auto"
        The size of each LSTM's state.
    n_layers : int, default=1
        How many layers of LSTMs read the source.
    max_iter : int or "auto", default="auto"
        The most passes over the pairs, for each net.
    batch_size : int or "auto", default="auto"
        About how many pairs are in a step of training.
    learning_rate : float, default=0.008
        AdamW's highest rate.
    dropout : float or "auto", default="auto"
        The share of each layer's outputs that is dropped in training.
    early_stopping : bool, default=True
        Whether to cut training short once held-out pairs stop gaining from it. They are learnt
        from in the last passes. A list of under 2,000 names has too few to hold out.
    beam_width : int, default=12
        How many hypotheses survive at each source position.
    device : str, default="cpu"
        Where PyTorch trains, such as ``"cuda"``. Predicting always uses the processor.
    use_origins : bool, default=True
        Whether to learn a vector for each origin, if the pairs have origins or clusters. See
        :doc:`/origins`.

    Attributes
    ----------
    n_iter_ : list of int
        How many passes each net made.

    Examples
    --------
    >>> X, y = ["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"]
    >>> NeuralTransliterator(random_state=0).fit(X, y).predict(["tanata"])
    array(['タナタ'], dtype=object)
    """

    n_nets: int | str = param("auto", integer(1), "auto")
    hidden_size: int | str = param("auto", integer(1), "auto")
    n_layers: int = param(1, integer(1))
    max_iter: int | str = param("auto", integer(2), "auto")
    batch_size: int | str = param("auto", integer(1), "auto")
    learning_rate: float = param(0.008, POSITIVE)
    dropout: float | str = param("auto", _RATE, "auto")
    early_stopping: bool = param(True, BOOLEAN)
    beam_width: int = param(12, integer(1, _MAX_BEAM))
    device: str = param("cpu", TEXT)
    use_origins: bool = param(True, BOOLEAN)

    _splits_marks = True

    def fit_decoder(self, alignments: Alignments) -> Decoder:
        held_out = hold_out(alignments, _HELD_OUT, self._rng())
        if not self._stops_early(held_out):
            held_out[:] = False
        return self._settled(self._explored(alignments, held_out))

    def _begin(self, corpus: Corpus) -> None:
        super()._begin(corpus)
        self._check_torch()  # Before the aligner has spent any time.

    def _check_torch(self) -> None:
        """Say what to do if PyTorch, or the device, is missing."""
        import_extra("torch", f"Training a {type(self).__name__}")
        _training.check_device(self.device)

    def _start_training(self, alignments: Alignments, held_out: np.ndarray) -> Training:
        trainings = self._explored(alignments, held_out)
        return Training(self._decoder_of(trainings), partial(self._settled, trainings))

    def _explored(self, alignments: Alignments, held_out: np.ndarray) -> list["NetTraining"]:
        """Start the nets on all but the masked pairs. Those only make their labels known."""
        n_pairs = len(alignments.rows)
        n_nets, n_passes = self._chosen("n_nets", n_pairs), self._chosen("max_iter", n_pairs)
        taggings = {backwards: Tagging.of(alignments, backwards) for backwards in (False, True)}
        trainings = [
            _training.NetTraining(
                taggings[writes_backwards(place)],
                rng,
                size=self._chosen("hidden_size", n_pairs),
                n_layers=self.n_layers,
                n_passes=n_passes,
                batch_size=self._chosen("batch_size", n_pairs),
                learning_rate=self.learning_rate,
                dropout=self._chosen("dropout", n_pairs),
                device=self.device,
            )
            for place, rng in enumerate(self._rng().spawn(n_nets))
        ]
        with self._bar(trainings) as tick:
            jobs = [(each, held_out, self._stops_early(held_out), tick) for each in trainings]
            run_all(_training.NetTraining.explore, jobs, self.n_jobs, local=True)
        return trainings

    def _settled(self, trainings: list["NetTraining"]) -> Decoder:
        with self._bar(trainings) as tick:
            jobs = [(each, tick) for each in trainings]
            run_all(_training.NetTraining.settle, jobs, self.n_jobs, local=True)
        return self._decoder_of(trainings)

    def _decoder_of(self, trainings: list["NetTraining"]) -> Decoder:
        self.n_iter_ = [each.n_passes_done for each in trainings]
        nets = tuple(each.frozen() for each in trainings)
        return NeuralDecoder(nets, self._target_alphabet, self.beam_width)

    def _stops_early(self, held_out: np.ndarray) -> bool:
        return bool(self.early_stopping and held_out.sum() >= _MIN_TO_STOP_EARLY)

    def _chosen(self, name: str, n_pairs: int) -> Any:
        """Return a parameter, or what "auto" stands for in it."""
        if (value := getattr(self, name)) != "auto":
            return value
        unit = _MULTIPLE_OF.get(name, 1)
        return unit * round(np.interp(np.log(n_pairs), np.log(_N_PAIRS), _AUTO[name]) / unit)

    @contextmanager
    def _bar(self, trainings: list["NetTraining"]) -> Iterator[Callable[[], Any]]:
        """Show one bar for the passes of all the nets, and give what advances it."""
        from tqdm import tqdm

        with tqdm(
            desc=type(self).__name__,
            initial=sum(each.n_passes_done for each in trainings),
            total=sum(each.n_passes for each in trainings),
            leave=False,
            disable=not self.verbose,
        ) as bar:
            yield bar.update
