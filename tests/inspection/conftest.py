from itertools import product

import pytest

from translit import Alignments, JointNgramTransliterator


@pytest.fixture(scope="session")
def speller():
    """Make a model that knows one target chunk for each source chunk, so its answers are known."""

    def fit(table, **options):
        alignments = Alignments.from_units(product(table.items(), repeat=2), **options)
        return JointNgramTransliterator().fit(alignments)

    return fit
