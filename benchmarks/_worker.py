"""Train or apply one of our models in a process of its own, and print the timings as JSON."""

import json
import resource
import sys
from pathlib import Path
from time import perf_counter
from typing import Any

import fire
from fire.decorators import SetParseFn
from sklearn.pipeline import make_pipeline

import translit
from benchmarks._corpora import read_split
from benchmarks._system import N_BEST
from translit import load, predict_nbest, save


def build(method: str, threads: int) -> Any:
    if method == "joint-ngram":
        aligner = translit.BBAMAligner(random_state=0, n_jobs=threads)
        return make_pipeline(aligner, translit.JointNgramTransliterator(n_jobs=threads))
    if method == "net":  # More passes would not change what an answer costs.
        return translit.NeuralTransliterator(n_nets=1, hidden_size=96, max_iter=2, random_state=0)
    effort = "high" if method == "high" else "normal"
    return translit.Transliterator(effort=effort, random_state=0, n_jobs=threads)


def _peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak * (1 if sys.platform == "darwin" else 1024) / 1e6


@SetParseFn(str)
def train(method: str, threads: str, corpus: str, model_file: str) -> None:
    model = build(method, int(threads))
    baseline, start = _peak_megabytes(), perf_counter()
    save(model.fit(*read_split(Path(corpus), "train")), model_file)
    print(json.dumps({"seconds": perf_counter() - start, "baseline_megabytes": baseline}))


@SetParseFn(str)
def decode(model_file: str, names_file: str) -> None:
    baseline = _peak_megabytes()
    names = json.loads(Path(names_file).read_bytes())
    start = perf_counter()
    model = load(model_file)
    loaded = perf_counter()
    lists = predict_nbest(model, names, n=N_BEST)
    timings = {"seconds": perf_counter() - loaded, "load_seconds": loaded - start}
    candidates = [[(entry.text, entry.probability) for entry in ranked] for ranked in lists]
    report = {**timings, "baseline_megabytes": baseline, "candidates": candidates}
    print(json.dumps(report, default=float))


@SetParseFn(str)
def answer(model_file: str, names_file: str) -> None:
    baseline, names = _peak_megabytes(), json.loads(Path(names_file).read_bytes())
    model = load(model_file)
    model.set_params(**{name: 1 for name in model.get_params() if name.endswith("n_jobs")})
    model.predict(names[:1])  # What is set up for the first name is part of loading.
    start = perf_counter()
    model.predict(names)
    print(json.dumps({"seconds": perf_counter() - start, "baseline_megabytes": baseline}))


if __name__ == "__main__":
    fire.Fire({"train": train, "decode": decode, "answer": answer})
