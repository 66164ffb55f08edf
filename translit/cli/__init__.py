"""The ``translit`` command.

NumPy and scikit-learn are imported only once a command runs, so that help and errors come at once.
"""

from translit.cli._main import main

__all__ = ["main"]
