"""Training one tagger with PyTorch.

The learning rate first holds steady, and then falls to nothing. The steady part can end at any
pass, since a running average of the weights is always a good net: so that is the part which does
without held-out pairs, and stops early. The fall then takes in all the pairs.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from math import ceil

import numpy as np
import torch
from torch.optim.swa_utils import get_ema_multi_avg_fn

from translit._decoding import Net
from translit._training._tagging import Tagging
from translit._training._torch_net import Dropout, TorchNet
from translit.exceptions import InputError

_FALLING_SHARE = 0.4
_PATIENCE = 0.2  # The share of all the passes that may go by without progress.
_MIN_PATIENCE = 2
_WARM_UP_STEPS = 20  # Or the first pass, if that is shorter.
_AVERAGED_SHARE = 0.1  # The running average reaches back about this share of the steps so far.
_SMOOTHING = 0.01
_WEIGHT_DECAY = 0.05
_MOMENTA = (0.9, 0.98)
_LONGEST_GRADIENT = 1.0
_CHECKED_AT_ONCE = 256


class NetTraining:
    """A net with its optimiser. Call `explore`, and then `settle`."""

    def __init__(
        self,
        tagging: Tagging,
        rng: np.random.Generator,
        *,
        size: int,
        n_layers: int,
        n_passes: int,
        batch_size: int,
        learning_rate: float,
        dropout: float,
        device: str,
    ) -> None:
        self.tagging, self.rng, self.device = tagging, rng, device
        self.n_passes, self.batch_size = n_passes, batch_size
        self.learning_rate, self.dropout = learning_rate, dropout
        with _own_modes():
            self.net = TorchNet(
                tagging.labels, tagging.symbol_parts, size, n_layers, rng, tagging.n_origins
            )
            self.average = deepcopy(self.net.to(device)).requires_grad_(False)
        self.optimiser = torch.optim.AdamW(
            self.net.parameters(), betas=_MOMENTA, weight_decay=_WEIGHT_DECAY, fused=True
        )
        self.n_steps = self.n_passes_done = 0
        self.held_out_losses: list[float] = []

    def explore(self, held_out: np.ndarray, stops_early: bool, tick: Callable[[], object]) -> None:
        """Learn at a steady rate from all but the masked pairs, while those still gain from it."""
        patience = max(_MIN_PATIENCE, _PATIENCE * self.n_passes)
        losses = self.held_out_losses
        with _one_thread(), _own_modes():
            for _ in range(ceil(self.n_passes * (1 - _FALLING_SHARE))):
                self._pass(np.flatnonzero(~held_out), 1, 1)
                tick()
                if stops_early and held_out.any():
                    losses.append(self._held_out_loss(np.flatnonzero(held_out)))
                    if len(losses) - 1 - np.argmin(losses) >= patience:
                        break

    def settle(self, tick: Callable[[], object]) -> None:
        """Learn from all the pairs, while the rate falls."""
        in_proportion = ceil(self.n_passes_done * _FALLING_SHARE / (1 - _FALLING_SHARE))
        n = max(1, min(in_proportion, self.n_passes - self.n_passes_done))
        with _one_thread(), _own_modes():
            for done in range(n):
                self._pass(np.arange(len(self.tagging.words)), 1 - done / n, 1 - (done + 1) / n)
                tick()

    def frozen(self) -> Net:
        """Return the running average, ready to predict."""
        if not all(weights.isfinite().all() for weights in self.average.parameters()):
            raise InputError("A net's weights grew without bound. Lower learning_rate.")
        with _own_modes():
            return self.average.frozen()

    def _pass(self, pairs: np.ndarray, first_rate: float, last_rate: float) -> None:
        """Go over the pairs once. The rates are shares of the full learning rate."""
        batches = self.tagging.batches(self.tagging.drawn(pairs, self.rng), self.batch_size)
        # Every symbol counts alike, whatever the size of its batch.
        usual_size = self.tagging.words.lengths[pairs].sum() / len(batches)
        drop = Dropout(self.dropout, self.rng)
        weights, averages = list(self.net.parameters()), list(self.average.parameters())
        rates = np.linspace(first_rate, last_rate, len(batches), endpoint=False).tolist()
        for k, rate in zip(self.rng.permutation(len(batches)), rates, strict=True):
            self.n_steps += 1
            warmth = min(1, self.n_steps / min(_WARM_UP_STEPS, len(batches)))
            self.optimiser.param_groups[0]["lr"] = self.learning_rate * warmth * rate
            self.optimiser.zero_grad()
            (self._losses(self.net, batches[k], drop, _SMOOTHING).sum() / usual_size).backward()
            torch.nn.utils.clip_grad_norm_(weights, _LONGEST_GRADIENT)
            self.optimiser.step()
            decay = max(0, 1 - 1 / (_AVERAGED_SHARE * self.n_steps))
            get_ema_multi_avg_fn(decay)(averages, weights, None)
        self.n_passes_done += 1

    def _losses(
        self, net: TorchNet, batch: np.ndarray, drop: Dropout, smoothing: float
    ) -> torch.Tensor:
        """Return each pair's cross-entropy, with labels smoothed over their symbols' options."""
        arrays = self.tagging.arrays(batch)
        symbols, tags, mirror, origins = (torch.from_numpy(each).to(self.device) for each in arrays)
        logs = net(symbols, tags, mirror, origins, drop)
        choices, is_option = net.choices[symbols, tags], net.options[symbols] >= 0
        right = logs.gather(2, choices.clamp(min=0)[..., None])[..., 0]
        usual = (logs * is_option).sum(dim=2) / is_option.sum(dim=2)
        return -(torch.lerp(right, usual, smoothing) * (tags >= 0)).sum(dim=0)

    def _held_out_loss(self, pairs: np.ndarray) -> float:
        batches, keep = self.tagging.batches(pairs, _CHECKED_AT_ONCE), Dropout(0, self.rng)
        losses = torch.cat([self._losses(self.average, batch, keep, 0) for batch in batches])
        times = self.tagging.times[np.concatenate(batches)]
        return float(np.average(losses.cpu().numpy(), weights=times))


def check_device(device: str) -> None:
    """Raise an InputError unless PyTorch can compute on ``device``."""
    try:
        torch.zeros(1, device=device).item()
    except (AssertionError, ImportError, RuntimeError) as error:
        reason = str(error).partition("\n")[0]
        raise InputError(
            f'PyTorch cannot use the device {device!r}: {reason:.200}. Pass device="cpu".'
        ) from error


@contextmanager
def _own_modes() -> Iterator[None]:
    """Record gradients, at full precision, whatever modes the caller has put PyTorch in."""
    with torch.inference_mode(False), torch.enable_grad(), torch.autocast("cpu", enabled=False):
        yield


_counts_lock = threading.Lock()
_usual_counts: list[int] = []  # PyTorch's own thread count, once for each net now in training.


@contextmanager
def _one_thread() -> Iterator[None]:
    """Keep PyTorch to this thread, so that its sums have one order whatever ``n_jobs`` is."""
    with _counts_lock:
        # A new thread inherits the count that was set last, which may be another net's 1.
        inherited = torch.get_num_threads()
        _usual_counts.append(_usual_counts[0] if _usual_counts else inherited)
        torch.set_num_threads(1)
    try:
        yield
    finally:
        with _counts_lock:
            torch.set_num_threads(_usual_counts.pop())
