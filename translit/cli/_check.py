"""``translit check``."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import translit
from translit import io
from translit.cli._console import note, show
from translit.cli._options import SWITCH, option
from translit.cli._reading import PairFlags, pairs_argument, weights_option
from translit.cli._running import Threaded
from translit.cli._understood import describe
from translit.exceptions import NoUsablePairsError

_MAX_LISTED = 50
_FEWEST_TO_LEARN = 200  # Distinct sources.


@dataclass(kw_only=True)
class CheckCommand(Threaded, PairFlags):
    """Show how a file of pairs is read, and its wrong rows.

    It reads the file as translit train would. A bad row cannot be read. A
    suspect row is read, but looks wrong. An unlikely row has a target that a
    model of the other rows would not write; the worst come first.

    Example:
      translit check pairs.xlsx
    """

    pairs: str = pairs_argument("A source and a target in each row")
    all: bool = option(SWITCH, f"List every row, not only {_MAX_LISTED} of each kind.", False)
    quick: bool = option(SWITCH, "Learn nothing, and so list no unlikely rows.", False)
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
        unlikely = [] if self.quick else self._unlikely(pairs)
        self._list("Unlikely rows, the worst first", unlikely, pairs.unit)
        if not (pairs.skipped or pairs.suspects or unlikely):
            show("No row looks wrong.")

    def _unlikely(self, pairs: "io.PairFile") -> list[tuple[int, str]]:
        if len(set(map(str.casefold, pairs.sources))) < _FEWEST_TO_LEARN:
            note(f"Unlikely rows are looked for only among {_FEWEST_TO_LEARN} sources or more.")
            return []
        try:
            found = translit.inspection.find_unlikely_pairs(
                pairs.sources,
                pairs.targets,
                source_separator=pairs.source_separator,
                target_separator=pairs.target_separator,
                n_jobs=self.jobs,
            )
        except NoUsablePairsError:
            note("No model can learn from these pairs, so unlikely rows were not looked for.")
            return []
        return [
            (pairs.lines[row], f"{source!r} has {target!r}, but {likelier!r} is likelier")
            for row, source, target, likelier, _ in found
        ]

    def _list(self, title: str, remarks: Sequence[tuple[int, str]], unit: str) -> None:
        listed = remarks if self.all else remarks[:_MAX_LISTED]
        if listed:
            lines = (f"  {unit} {number}: {reason}" for number, reason in listed)
            show("", f"{title}: {len(remarks):,}", *lines)
        if n_more := len(remarks) - len(listed):
            show(f"  and {n_more:,} more, which --all lists")
