"""No setting is silently idle: each changes the result, or ``fit`` says that it cannot."""

import warnings
from functools import cache

import pytest
from sklearn.pipeline import make_pipeline
from zoo import (
    ESTIMATORS,
    MODELS,
    build,
    each,
    fitted,
    new_pairs,
    quiet,
    real_pairs,
    training_pairs,
)

from translit import (
    AlphaBetaTransliterator,
    BBAMAligner,
    CDPMMClusterer,
    ClusterTransliterator,
    EMAligner,
    EnsembleTransliterator,
    JointNgramTransliterator,
    NoiseAwareAligner,
    SemiCRFTransliterator,
    TransliterationMiner,
    Transliterator,
    TwoStepCRFTransliterator,
)
from translit.base import BaseAligner, BaseTransliterator
from translit.exceptions import IdleSettingWarning

pytestmark = quiet
Joint = JointNgramTransliterator

# These say how to run, and other tests show that they change no answer.
RUNNING = {"n_jobs", "verbose", "device"}
# Values to try in turn, for the parameters whose declarations do not list them.
VALUES = {
    "source_separator": ["a"],
    "target_separator": ["ン"],
    "random_state": [1],
    "aligner": [EMAligner(max_source_length=1)],
    "estimator": [Joint(order=1)],
    "members": [[Joint(order=1)]],
    "base": ["latin-katakana"],
    "weights": [[1, 5]],
    "joiner": ["＝"],
    "corrections": [{"kana": "ヅ"}],
    "target_names": [["カナ", "ミノ", "ベルリン"]],
    "trusted_pairs": [[("kana", "カナ")] * 30],
}
NUMBERS = [1, 2, 0.5, 0, 30, 1e-3]
# What only a longer or another list can show, and where that is tested.
ELSEWHERE = {
    ("Transliterator", "clean"),  # test_cleaning_can_be_turned_off
    ("Transliterator", "effort"),  # test_model_default.py
    ("JointNgramTransliterator", "split_words"),  # It takes a list of whole names.
    ("NeuralTransliterator", "early_stopping"),  # test_model_neural.py
    ("BBAMAligner", "keep"),  # test_the_kept_sample_is_what_the_units_were_counted_from
    ("NoiseAwareAligner", "keep"),  # The same.
    ("EMAligner", "random_state"),  # It draws only under init="random".
    ("AlphaBetaTransliterator", "random_state"),  # It draws nothing.
}


@cache
def pairs():
    """Real pairs, some with whatever a text option needs to show itself."""
    X, y = real_pairs("katakana", 120)
    X += ["Kana Mino", "Mino Kana", "KANA", "가나", "ka"]
    y += ["カナ・ミノ", "ミノ・カナ", "Kaナ", "가ナ", "カ"]
    return X, y


def behaviour(estimator):
    (X, y), (new_X, new_y) = pairs(), new_pairs()
    X, y = X[-12:] + new_X[:12] + ["kana"], y[-12:] + new_y[:12] + ["カナ"]
    if isinstance(estimator, BaseAligner):
        return list(estimator.align(X, y)), estimator.score(X, y), estimator.units_
    return estimator.predict_nbest(X), estimator.score_pairs(X, y).tolist()


def alternatives(kind, name):
    if name in VALUES and (kind, name) != (CDPMMClusterer, "base"):
        return VALUES[name]
    declared = kind.__dataclass_fields__[name]
    allowed = declared.metadata["allowed"]
    kinds = [option for option in allowed if hasattr(option, "test")]
    values = [option for option in allowed if option not in kinds]
    values += [v for v in (False, True, *NUMBERS) if any(option.test(v) for option in kinds)]
    return [value for value in values if value != declared.default]


def own_parameters(kind):
    """The shared ones are tried on one aligner and one model, whose code all the others run."""
    base = BaseAligner if issubclass(kind, BaseAligner) else BaseTransliterator
    shared = set() if kind in (BBAMAligner, Joint) else set(base.__dataclass_fields__)
    shared -= {"aligner", "random_state", *BaseAligner.__annotations__}
    names = set(build(kind).get_params(deep=False)) - shared - RUNNING
    return sorted(name for name in names if (kind.__name__, name) not in ELSEWHERE)


@cache
def usual(kind):
    return behaviour(build(kind).fit(*pairs()))


@pytest.mark.parametrize(
    ("kind", "name"),
    [(kind, name) for kind in ESTIMATORS for name in own_parameters(kind)],
    ids=lambda value: getattr(value, "__name__", value),
)
def test_each_parameter_changes_the_result_or_is_said_to_be_idle(kind, name):
    def counts(value):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            changed = behaviour(build(kind).set_params(**{name: value}).fit(*pairs()))
        return changed != usual(kind) or any(w.category is IdleSettingWarning for w in caught)

    assert any(map(counts, alternatives(kind, name)))


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (make_pipeline(BBAMAligner(), CDPMMClusterer(init="random")), "BBAMAligner before this"),
        (make_pipeline(EMAligner(), NoiseAwareAligner(), Joint()), "EMAligner before this"),
        (make_pipeline(BBAMAligner(), Joint(aligner=EMAligner())), "aligned already"),
        (make_pipeline(BBAMAligner(), AlphaBetaTransliterator()), "counts over all alignments"),
        (make_pipeline(BBAMAligner(), Transliterator(clean=False)), "clean has no effect"),
        (EnsembleTransliterator([Joint(corrections={"a": "ア"})]), "corrections has no effect"),
        (EnsembleTransliterator([make_pipeline(EMAligner(), Joint(joiner="・"))]), "joiner has no"),
        (EnsembleTransliterator([Joint(aligner=EMAligner())], aligner=EMAligner()), "its own"),
        (EnsembleTransliterator([Joint()], weights=[1], held_out=0.2), "held_out has no"),
        (EnsembleTransliterator([Joint()], method="linear", target_names=["ア"]), "target_names"),
        (ClusterTransliterator(estimator=Joint(lookup=True)), "lookup has no effect"),
        (ClusterTransliterator(routing="hard", global_weight=0.1), "global_weight has no"),
        (Joint(aligner=BBAMAligner(init="random", prune=0.1)), "prune has no effect"),
        (SemiCRFTransliterator(objective="mira", l2=1), "l2 has no effect"),
        (TwoStepCRFTransliterator(optimizer="lbfgs", learning_rate=1), "learning_rate has no"),
        (CDPMMClusterer(base="spelling", sharing=3, n_iter=2), "sharing has no effect"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_setting_that_others_make_idle_gets_a_warning(model, words):
    with pytest.warns(IdleSettingWarning, match=words):
        model.fit(*real_pairs("katakana", 30))


@pytest.mark.filterwarnings("error::translit.exceptions.IdleSettingWarning")
@each(ESTIMATORS)
def test_the_defaults_get_no_warning_even_after_a_miner(kind):
    build(kind).fit(*real_pairs("katakana", 30))
    make_pipeline(build(TransliterationMiner), build(kind)).fit(*real_pairs("cyrillic", 60))


def test_the_aligner_of_a_cluster_s_estimator_aligns_that_cluster():
    model = ClusterTransliterator(estimator=Joint(aligner=EMAligner(max_source_length=1)))
    lists = model.fit(*training_pairs()).predict_nbest(new_pairs()[0])
    assert {len(source) for found in lists for source, _ in found[0].units} == {1}


@each([kind for kind in MODELS if hasattr(kind, "beam_width")])
def test_a_search_setting_takes_effect_without_a_new_fit(kind):
    names = new_pairs()[0]
    model = build(kind).fit(*training_pairs())
    frozen = model.freeze()
    model.set_params(**{"reduce_width": 1} if hasattr(kind, "reduce_width") else {"beam_width": 1})
    assert model.predict_nbest(names) != fitted(kind).predict_nbest(names)
    assert frozen.predict_nbest(names) == fitted(kind).predict_nbest(names)


def test_a_member_s_search_setting_takes_effect_too():
    model, names = build(Transliterator).fit(*training_pairs()), new_pairs()[0]
    before = model.predict_nbest(names)
    model.members_[0].set_params(reduce_width=1)
    assert model.predict_nbest(names) != before
