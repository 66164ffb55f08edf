"""``translit check``."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

from translit import io
from translit.cli._console import show
from translit.cli._options import SWITCH, option
from translit.cli._reading import PairFlags, pairs_argument, weights_option
from translit.cli._understood import describe

_MAX_LISTED = 50


@dataclass(kw_only=True)
class CheckCommand(PairFlags):
    """Show how a file of pairs is read, and its suspect rows.

    It reads the file as translit train would, and learns nothing. A bad row is
    one that cannot be read. A suspect row is read, but looks wrong.

    Example:
      translit check pairs.xlsx
    """

    pairs: str = pairs_argument("A source and a target in each row")
    all: bool = option(SWITCH, f"List every row, not only {_MAX_LISTED} of each kind.", False)
    weights: str | None = weights_option()

    def run(self) -> None:
        if format := io.detect_alignment_format(self.pairs, self.encoding):
            alignments = io.read_alignments(
                self.pairs, format, encoding=self.encoding, on_invalid="skip"
            )
            show(f"Read {len(alignments):,} alignments in the {format} format.")
            return
        pairs = self.read(self.pairs, weights=self.weights, on_invalid="skip")
        show(*describe(pairs))
        for doubt in pairs.doubts:
            warnings.warn(doubt, stacklevel=2)
        fate = "leaves them out" if self.on_invalid == "skip" else "needs --on-invalid skip"
        self._list(f"Bad rows, which cannot be read; train {fate}", pairs.skipped, pairs.unit)
        self._list("Suspect rows", pairs.suspects, pairs.unit)
        if not (pairs.skipped or pairs.suspects):
            show("No row looks wrong.")

    def _list(self, title: str, remarks: Sequence[tuple[int, str]], unit: str) -> None:
        listed = remarks if self.all else remarks[:_MAX_LISTED]
        if listed:
            lines = (f"  {unit} {number}: {reason}" for number, reason in listed)
            show("", f"{title}: {len(remarks):,}", *lines)
        if n_more := len(remarks) - len(listed):
            show(f"  and {n_more:,} more, which --all lists")
