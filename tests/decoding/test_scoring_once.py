"""A combination asks its members for no more searches than it needs."""

from collections import Counter
from dataclasses import replace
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
    names = new_pairs()[0][:12]  # Few enough for one batch.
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


def with_margin(margin):
    """Return a model whose rescoring members often overrule the one that proposes."""
    frozen = model_called("log-linear").freeze()
    weights = np.zeros_like(frozen.decoder.weights)
    weights[:2] = -0.2, 0.1
    decoder = replace(frozen.decoder, n_proposers=1, weights=weights, margin=margin)
    return replace(frozen, decoder=decoder)


@pytest.mark.parametrize("margin", [0, 3, 8, np.inf])
def test_the_first_answer_is_the_best_contender_however_it_is_asked_for(margin):
    model, words = with_margin(margin), with_margin(margin).source.encode(new_pairs()[0][:40])
    proposed = model.decoder.members[0].decode(words, 10)
    scores = with_margin(np.inf).decoder.score(words, proposed.rows, proposed.targets)
    winners = proposed.scored(np.where(proposed.lags() <= margin, scores, -np.inf)).best(1)
    assert model.decoder.decode_best(words).best(1).targets.tolist() == winners.targets.tolist()

    names = new_pairs()[0][:40]
    for n in (1, 25, 10):
        lists = model.predict_nbest(names, n)
        assert [found[0].text for found in lists] == model.predict(names).tolist()
    pairs = [(x, *c[:2]) for x, found in zip(names, lists, strict=True) for c in found]
    sources, targets, probabilities = zip(*pairs, strict=True)
    assert np.exp(model.score_pairs(sources, targets)) == pytest.approx(probabilities, rel=1e-4)


def test_a_first_answer_without_a_rival_is_not_rescored(monkeypatch):
    names, sure, unsure = new_pairs()[0][:40], with_margin(0), with_margin(8)
    proposed = sure.decoder.candidates(sure.source.encode(names), 10)
    names = np.array(names)[np.bincount(proposed.rows, proposed.lags() == 0) == 1]  # No ties.
    rescorings = calls_to("rescore_rivals", monkeypatch)
    answers = sure.predict(names)
    assert not rescorings
    assert (unsure.predict(names) != answers).any()
    assert list(rescorings.values()) == [1]


def test_long_shots_are_listed_without_being_rescored(monkeypatch):
    decoder, asked = with_margin(1).decoder, []
    words = with_margin(1).source.encode(new_pairs()[0][:40])
    original = SearchDecoder.rescore_rivals

    def noted(self, words, rows, *others):
        asked.extend(rows)
        return original(self, words, rows, *others)

    monkeypatch.setattr(SearchDecoder, "rescore_rivals", noted)
    lags = decoder.candidates(words, 10).lags()
    assert len(decoder.decode(words, 10).rows) == len(lags) > len(asked)
    assert len(asked) == (lags <= 3.5).sum()


def test_a_long_shot_scores_as_it_does_in_a_long_list():
    model, names = with_margin(1), new_pairs()[0][:12]
    model.decoder.weights[:2] = 0.5, 0.5
    lists = model.predict_nbest(names, 20)
    pairs = [(x, *c[:2]) for x, found in zip(names, lists, strict=True) for c in found]
    sources, targets, probabilities = zip(*pairs, strict=True)
    # A longer list shares the probability among more, so its figures differ by a factor.
    gaps = np.log(probabilities) - model.score_pairs(sources, targets)
    spreads = [np.abs(own - np.median(own)) for own in np.split(gaps, len(names))]
    assert np.mean(np.less(spreads, 0.1)) > 0.9


def test_every_member_is_taken_to_agree_with_the_proposer_on_a_long_shot():
    model = with_margin(1)
    words = model.source.encode(new_pairs()[0][:40])
    found = model.decoder.candidates(words, 10)
    lags, n = found.lags(), len(model.decoder.members)
    features = model.decoder.features(words, found)[lags > 3.5]
    assert len(features)
    assert (-lags[lags > 3.5].clip(max=14) == features[:, :n].T).all()
    assert not features[:, n : 2 * n].any()  # None says that it cannot spell one.
