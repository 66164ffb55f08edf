"""Reaching a transliterator through the scikit-learn wrappers that hide its methods."""

from typing import Any

from translit._decoding.names._batches import Predictor
from translit._decoding.names._candidate import Candidate
from translit._decoding.names._frozen import FrozenModel
from translit._decoding.names._router import FrozenRouter
from translit._decoding.names._writer import NameWriter
from translit.exceptions import InputTypeError


def predict_nbest(
    model: Any, X: Any, n: int = 10, *, mass: float | None = None, origins: Any = None
) -> list[list[Candidate]]:
    """List the best ways to write each name, under a model, a pipeline or a fitted search.

    Parameters
    ----------
    model : estimator
        A fitted transliterator, or a ``Pipeline`` or search that ends in one.
    X : sequence of str
        The source names.
    n : int, default=10
        The most candidates for a name, up to 1,000.
    mass : float, optional
        End a list as soon as its probabilities add up to this.
    origins : label or sequence of labels, optional
        The origin of all the names, or of each. It is guessed where it is None.

    Returns
    -------
    list of list of Candidate
        Distinct candidates for each name, best first.

    Examples
    --------
    >>> from sklearn.pipeline import make_pipeline
    >>> from translit import BBAMAligner, JointNgramTransliterator
    >>> pipe = make_pipeline(BBAMAligner(random_state=0), JointNgramTransliterator())
    >>> pipe = pipe.fit(["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"])
    >>> predict_nbest(pipe, ["tata"], n=1)[0][0].units
    (('ta', 'タ'), ('ta', 'タ'))
    """
    transformers, final = unwrap(model)
    for transformer in transformers:
        X = transformer.transform(X)
    told = {} if origins is None else {"origins": origins}  # A user's subclass may not take any.
    return final.predict_nbest(X, n, mass=mass, **told)


def ranked_texts(
    model: Any, X: Any, n: int, mass: float | None = None, origins: Any = None
) -> list[list[Candidate]]:
    """Return the same as `predict_nbest`, for a caller that will not read the units."""
    if isinstance(model, FrozenModel | FrozenRouter):
        return model._lists_of(X, n, mass, origins, units=False)
    return predict_nbest(model, X, n, mass=mass, origins=origins)


def frozen_of(model: Any) -> NameWriter:
    """Return the alphabets, rules and decoder behind a fitted model's answers."""
    return unwrap(model)[1].freeze()


def unwrap(model: Any) -> tuple[list[Any], Predictor]:
    """Return the transformers that names pass through, and the transliterator that they reach."""
    *transformers, final = steps_of(model) or [model]
    if isinstance(final, Predictor):
        return transformers, final
    if is_search(final):
        from sklearn.exceptions import NotFittedError

        raise NotFittedError(f"Fit this {type(final).__name__}, with refit=True.")
    raise InputTypeError(
        f"A {type(final).__name__} does not write names. Expected a transliterator, or a "
        "pipeline or fitted search that ends in one."
    )


def steps_of(model: Any) -> list[Any]:
    """Return the estimators inside any pipelines, searches and ``FrozenEstimator``, in order.

    A search stands for its best estimator or, until it has one, for itself.
    """
    if isinstance(model, Predictor):
        return [model]
    # Whatever else was given, scikit-learn made it, and so is imported already.
    from sklearn.frozen import FrozenEstimator
    from sklearn.pipeline import Pipeline

    if isinstance(model, FrozenEstimator):
        return steps_of(model.estimator)
    if isinstance(model, Pipeline):
        working = (step for _, step in model.steps if step not in (None, "passthrough"))
        return [inner for step in working for inner in steps_of(step)]
    if is_search(model) and hasattr(model, "best_estimator_"):
        return steps_of(model.best_estimator_)
    return [model]


def is_search(model: Any) -> bool:
    """Tell a search over parameters, whichever library it comes from."""
    return hasattr(model, "estimator") and hasattr(model, "refit")
