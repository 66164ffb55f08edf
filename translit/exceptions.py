"""The warnings that estimators give."""

__all__ = ["SkippedPairsWarning", "UnseenSymbolWarning"]


class SkippedPairsWarning(UserWarning):
    """Training left some pairs out. The estimator's ``skipped_`` lists them."""


class UnseenSymbolWarning(UserWarning):
    """Letters that the model cannot write were copied into its answers unchanged."""
