"""The errors that stand for a mistake in the input, and the warnings that estimators give."""

__all__ = [
    "IdleSettingWarning",
    "InputError",
    "InputTypeError",
    "SkippedPairsWarning",
    "UnseenSymbolWarning",
]


class SkippedPairsWarning(UserWarning):
    """Training left some pairs out. The estimator's ``skipped_`` lists them."""


class UnseenSymbolWarning(UserWarning):
    """Symbols that the model cannot write were copied into its answers, or left out of tokens."""


class IdleSettingWarning(UserWarning):
    """A parameter was set that can have no effect on this fit."""


class InputError(ValueError):
    """The names, a file or a setting cannot be used. The message says why, and what to do."""


class InputTypeError(InputError, TypeError):
    """An :class:`InputError` in which something is of the wrong type."""


class NoUsablePairsError(InputError):
    """No pair can be learnt from. It keeps the first one's row, which a file knows as a line."""

    def __init__(self, n_pairs: int, row: int, reason: str) -> None:
        super().__init__(n_pairs, row, reason)
        self.n_pairs, self.row, self.reason = n_pairs, row, reason

    def at(self, place: str) -> str:
        return f"None of the {self.n_pairs} pairs can be used. In {place}, {self.reason}."

    def __str__(self) -> str:
        return self.at(f"row {self.row}")
