"""``score_pairs`` searches once, however many members a model has."""

from collections import Counter
from functools import cache

import numpy as np
import pytest
from zoo import build, fitted, new_pairs, quiet, training_pairs

from translit import ClusterTransliterator, EnsembleTransliterator, Transliterator
from translit._decoding import Decoder, SearchDecoder

pytestmark = quiet


@cache
def model_called(name):
    if name == "linear":
        model = build(EnsembleTransliterator, method="linear", weights=[0.4, 0.6])
        return model.fit(*training_pairs())
    kinds = {"default": Transliterator, "log-linear": EnsembleTransliterator}
    return fitted(kinds.get(name, ClusterTransliterator))


def pairs_at_ranks(model, ranks):
    names = new_pairs()[0][:20]  # Few enough for one batch.
    lists = model.predict_nbest(names, 20)
    pairs = [(x, c.text) for x, found in zip(names, lists, strict=True) for c in found[ranks]]
    return [list(side) for side in zip(*pairs, strict=True)]


def calls_to(method, monkeypatch):
    counts, original = Counter(), getattr(SearchDecoder, method)

    def counted(self, *arguments):
        counts[id(self)] += 1
        return original(self, *arguments)

    monkeypatch.setattr(SearchDecoder, method, counted)
    return counts


@pytest.mark.parametrize("ranks", [slice(1), slice(20)], ids=["listed", "unlisted"])
@pytest.mark.parametrize("name", ["default", "log-linear", "linear", "cluster"])
def test_each_member_decodes_once(name, ranks, monkeypatch):
    pairs = pairs_at_ranks(model_called(name), ranks)
    decodes = calls_to("decode", monkeypatch)
    assert np.isfinite(model_called(name).score_pairs(*pairs)).all()
    assert set(decodes.values()) == {1}


def test_unlisted_targets_cost_each_member_one_more_rescoring(monkeypatch):
    model = model_called("log-linear")
    listed, unlisted = pairs_at_ranks(model, slice(1)), pairs_at_ranks(model, slice(20))
    rescorings = calls_to("rescore", monkeypatch)
    for pairs, expected in (listed, [1, 1]), (unlisted, [2, 2]):
        rescorings.clear()
        model.score_pairs(*pairs)
        assert list(rescorings.values()) == expected


@pytest.mark.parametrize("name", ["linear", "cluster"])
def test_unlisted_targets_score_as_if_the_members_had_searched_again(name, monkeypatch):
    model = model_called(name)
    pairs = pairs_at_ranks(model, slice(10, 20))
    scores = model.score_pairs(*pairs)
    monkeypatch.setattr(type(model.freeze().decoder), "_rescore_beside", Decoder._rescore_beside)
    assert scores.tolist() == model.score_pairs(*pairs).tolist()
