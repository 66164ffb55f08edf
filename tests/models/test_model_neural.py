"""What is the neural model's own. The tests in ``base`` hold it to the common contract."""

import subprocess
import sys
from functools import cache, partial

import numpy as np
import pytest
import torch
from planted import CYRILLIC, KATAKANA, planted_pairs
from sklearn.pipeline import make_pipeline
from zoo import answers, build, checked_lists, new_pairs, quiet, training_pairs

from translit import (
    BBAMAligner,
    EnsembleTransliterator,
    JointNgramTransliterator,
    NeuralTransliterator,
)
from translit._training import NetTraining
from translit.exceptions import InputError

pytestmark = quiet


def neural(**params):
    return build(NeuralTransliterator, **{"n_nets": 2, "batch_size": 50, **params})


@cache
def two_nets():
    return neural().fit(*training_pairs())


def test_a_letter_far_away_decides_in_either_direction():
    """The first letter says how the last is written, and the other way round."""
    rng = np.random.default_rng(0)
    ends = [("aa", "xx"), ("ab", "yz"), ("ba", "zy"), ("bb", "ww")] * 100
    middles = ["".join(rng.choice(list("klmn"), 7)) for _ in ends]
    X, y = (
        [pair[side][0] + middle + pair[side][1] for pair, middle in zip(ends, middles, strict=True)]
        for side in (0, 1)
    )
    aligner = BBAMAligner(max_source_length=1, max_target_length=1, deletions=False)
    model = neural(aligner=aligner, max_iter=12).fit(X[:300], y[:300])
    assert model.score(X[300:], y[300:]) > 0.95


def test_a_pipeline_gives_it_alignments_whose_units_it_shows():
    pipeline = make_pipeline(BBAMAligner(random_state=0), neural())
    pipeline.fit(*planted_pairs(KATAKANA, n=200))
    [[best, *_]] = checked_lists(pipeline, ["korinata"])
    assert best.text == "コリナタ"
    assert list(best.units) == [("ko", "コ"), ("ri", "リ"), ("na", "ナ"), ("ta", "タ")]


def test_two_directions_keep_the_promises_of_lists_and_scores():
    X, _ = new_pairs()
    lists = checked_lists(two_nets(), X)
    assert lists[:3] == [two_nets().predict_nbest([name], 10)[0] for name in X[:3]]
    scores = two_nets().score_pairs(X, [found[-1].text for found in lists])
    assert np.exp(scores) == pytest.approx([found[-1].probability for found in lists], rel=1e-4)


def test_the_seed_alone_decides_and_pytorch_is_left_as_it_was():
    expected, usual = answers(two_nets()), torch.get_num_threads()
    state = torch.manual_seed(5).get_state()
    torch.set_num_threads(3)
    try:
        model = neural(n_jobs=2, device="cpu:0").fit(*training_pairs())
        assert torch.get_num_threads() == 3
    finally:
        torch.set_num_threads(usual)
    assert torch.equal(torch.get_rng_state(), state)
    assert answers(model) == expected


@pytest.mark.parametrize(
    "mode", [torch.no_grad, torch.inference_mode, partial(torch.autocast, "cpu")]
)
def test_it_trains_alike_in_any_mode_of_pytorch(mode):
    pairs = planted_pairs(CYRILLIC, n=30)
    expected = neural(max_iter=2).fit(*pairs).score_pairs(*pairs)
    with mode():
        model = neural(max_iter=2).fit(*pairs)
    assert np.array_equal(model.score_pairs(*pairs), expected)


def test_it_trains_on_a_device_without_foreach_kernels(monkeypatch):
    """Such as "mps", which the tests cannot count on."""
    for name in ("_has_foreach_support", "_device_has_foreach_support"):
        monkeypatch.setattr(torch.nn.utils.clip_grad, name, lambda *_: False)
    assert neural(max_iter=2).fit(["na", "ta"], ["ナ", "タ"]).predict(["ta"]).tolist() == ["タ"]


def test_each_seed_and_each_net_has_weights_of_its_own():
    alignments = BBAMAligner(random_state=0).fit_transform(*planted_pairs(CYRILLIC, n=30))
    models = [neural(n_nets=3, max_iter=2, random_state=seed).fit(alignments) for seed in (0, 1)]
    nets = [net for model in models for net in model.freeze().decoder.nets]
    assert len({net.symbol_vectors.tobytes() for net in nets}) == 6


def test_weights_set_the_odds_of_two_spellings():
    X, y = planted_pairs(CYRILLIC, n=40)
    X, y = [f"{name}q" for name in X] * 2, [name + end for end in "кж" for name in y]
    model = neural(max_iter=30, dropout=0.2).fit(X, y, sample_weight=[3] * 40 + [1] * 40)
    heavy, light = np.exp(model.score_pairs(X, y)).reshape(2, -1)
    assert np.mean(heavy / (heavy + light)) == pytest.approx(0.75, abs=0.07)


def test_training_stops_early_only_if_there_is_nothing_to_learn_and_it_may():
    rng = np.random.default_rng(0)
    X, noise = (["".join(rng.choice(list(s), 5)) for _ in range(2100)] for s in (CYRILLIC, "xyz"))
    aligner = BBAMAligner(max_source_length=1, max_target_length=1, deletions=False, n_iter=1)
    model = neural(n_nets=1, max_iter=14, batch_size=128, aligner=aligner)
    model.set_params(dropout=0, learning_rate=0.02)  # So that it learns the noise by heart.
    assert model.fit(X, noise).n_iter_[0] < 14
    assert model.fit(X, [name[::-1] for name in X]).n_iter_ == [14]
    assert model.set_params(early_stopping=False).fit(X, noise).n_iter_ == [14]


def test_in_a_combination_held_out_pairs_join_only_the_last_passes(monkeypatch):
    sizes, usual_pass = [], NetTraining._pass

    def counted_pass(training, pairs, *rates):
        sizes.append(len(pairs))
        usual_pass(training, pairs, *rates)

    monkeypatch.setattr(NetTraining, "_pass", counted_pass)
    members = [JointNgramTransliterator(), neural(n_nets=1, max_iter=5)]
    EnsembleTransliterator(members, random_state=0).fit(*planted_pairs(CYRILLIC, n=600))
    assert len(sizes) == 5
    assert sizes[0] < sizes[-1]


@pytest.mark.parametrize("verbose", [0, 1])
def test_one_bar_counts_the_passes_of_all_the_nets(verbose, capsys):
    neural(max_iter=3, verbose=verbose).fit(["na", "ta"], ["ナ", "タ"])
    shown = capsys.readouterr().err
    assert ("NeuralTransliterator" in shown and "/6 " in shown) if verbose else not shown


@pytest.mark.parametrize("device", ["abacus", "cuda:99", "meta", ""])
def test_a_device_that_cannot_compute_is_named(device):
    with pytest.raises(InputError, match=f"device.*{device!r}"):
        neural(device=device).fit(["na"], ["ナ"])


def test_a_net_that_blows_up_is_not_passed_off_as_a_model():
    with pytest.raises(InputError, match="Lower learning_rate"):
        neural(learning_rate=1e12).fit(*planted_pairs(CYRILLIC, n=20))


def test_without_pytorch_a_saved_model_predicts_and_training_says_what_to_install(tmp_path):
    program = """
import sys

class NoTorch:
    def find_spec(self, name, *_):
        if name == "torch":
            raise ModuleNotFoundError(name=name)

sys.meta_path.insert(0, NoTorch())
import translit
from translit.cli import main

print(ascii(translit.load("model").predict_nbest(["Toronto"])))
sys.exit(main(["train", "pairs.tsv", "--output", "new", "--method", "neural"]))
"""
    two_nets().save(tmp_path / "model")
    (tmp_path / "pairs.tsv").write_text("na\tナ\nta\tタ\n", "utf-8")
    (tmp_path / "program.py").write_text(program, "utf-8")
    command = [sys.executable, "program.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout.strip() == ascii(two_nets().predict_nbest(["Toronto"]))
    assert done.returncode == 2
    assert "pip install torch" in done.stderr
