"""Work on a Dask cluster of two processes gives the local answers."""

from contextlib import contextmanager

import arrivals
import distributed
import pytest
from joblib import parallel_config
from sklearn.model_selection import GridSearchCV
from zoo import answers, build, fitted, quiet, real_pairs, training_pairs

from translit import BBAMAligner, EnsembleTransliterator, JointNgramTransliterator

pytestmark = quiet


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        memory_limit=0,
        local_directory=tmp_path_factory.mktemp("dask"),
    )
    with cluster, distributed.Client(cluster) as connected:
        yield connected


@contextmanager
def on(client):
    """Run on the cluster, and then list how many joint n-gram models each worker was sent."""
    counts = []
    client.run(arrivals.start_counting)
    with parallel_config("dask"):
        yield counts
    counts += client.run(arrivals.count).values()


def test_a_grid_search(client):
    grid = {"aligner__alpha": [0.01, 1e4], "order": [1, 3]}
    search = GridSearchCV(build(JointNgramTransliterator), grid, cv=2, error_score="raise")
    local = search.fit(*training_pairs()).cv_results_["mean_test_score"].tolist()
    with on(client) as sent:
        search.set_params(n_jobs=2).fit(*training_pairs())
    assert search.cv_results_["mean_test_score"].tolist() == local
    assert sum(sent) > 0


def test_independent_chains(client):
    with on(client), distributed.get_task_stream() as stream:
        aligner = build(BBAMAligner, n_chains=3, n_jobs=2).fit(*training_pairs())
    assert answers(aligner) == answers(build(BBAMAligner, n_chains=3).fit(*training_pairs()))
    assert any("_trained" in str(task["key"]) for task in stream.data)


def test_the_members_of_an_ensemble(client):
    with on(client) as sent:
        model = build(EnsembleTransliterator, n_jobs=2).fit(*training_pairs())
    assert answers(model) == answers(fitted(EnsembleTransliterator))
    assert sum(sent) > 0


def test_prediction_sends_the_model_once_for_each_worker(client):
    names = real_pairs("katakana", 1000)[0] * 4  # Eight batches.
    model = build(JointNgramTransliterator).fit(*training_pairs())
    local = model.predict_nbest(names, 2)
    with on(client) as sent:
        assert model.set_params(n_jobs=-1).predict_nbest(names, 2) == local
    assert 0 < sum(sent) <= len(sent) == 2
