"""Saying how a file of pairs was read, and how well a model learnt from it."""

import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from translit.cli._console import note

_N_SAMPLES = 3
_N_ORIGINS = 6
# Even the hardest real corpora give several times this accuracy.
_HOPELESS_ACCURACY = 0.05
_MIN_NAMES_TO_JUDGE = 20


def describe(pairs: Any) -> Iterator[str]:
    """Yield the format, the counts, and the column and the script of each side."""
    yield (
        f"Read {len(pairs.sources):,} pairs with {len(set(pairs.sources)):,} distinct sources "
        f"from {pairs.name}, in the {pairs.format} format."
    )
    columns = {
        column.role: [f"column {column.number}" + (f" ({column.label})" if column.label else "")]
        for column in pairs.columns
    }
    sides = (
        ("source", pairs.sources, pairs.source_separator),
        ("target", pairs.targets, pairs.target_separator),
    )
    for (role, names, separator), script in zip(sides, pairs.scripts, strict=True):
        kind = f"{script or 'no'} script" + (" in tokens" if separator else "")
        yield f"  {role}  " + ", ".join([*columns.get(role, []), kind, f"such as {names[0]!r:.80}"])
    if pairs.weights:
        spread = f"from {min(pairs.weights):g} to {max(pairs.weights):g}"
        yield "  weight  " + ", ".join([*columns.get("weight", []), spread])
    if pairs.origins:
        counts = Counter(pairs.origins).most_common()
        listed = [f"{n:,} {'unknown' if x is None else repr(x)}" for x, n in counts[:_N_ORIGINS]]
        more = [f"and {len(counts) - _N_ORIGINS:,} more"] if len(counts) > _N_ORIGINS else []
        yield "  origin  " + ", ".join([*columns["origin"], *listed, *more])


def told(origins: Any) -> dict[str, Any]:
    """Return the argument that tells a model some origins. A user's own model may not take it."""
    return {"origins": origins} if origins else {}


def note_dev_accuracy(model: Any, dev: Any, accuracy: float) -> None:
    from translit.metrics import group_by_origin

    sources, references, origins = group_by_origin(dev.sources, dev.targets, dev.origins)
    names, accepted = spread_out(sources), spread_out(references)
    answers = model.predict(names, **told(origins and spread_out(origins))).tolist()
    note_held_out(accuracy, len(sources), list(zip(names, answers, accepted, strict=True)))


def note_held_out(
    accuracy: float, n_names: int, samples: Sequence[tuple[str, str, Sequence[str]]]
) -> None:
    """Report an accuracy. Each sample is a source, its answer and its references."""
    note(f"Held-out ACC {accuracy:.1%} on {n_names:,} names. For example:")
    for source, answer, references in spread_out(samples):
        is_right = answer.upper() in map(str.upper, references)
        note(f"  {source} -> {answer}" + ("" if is_right else f" (listed: {references[0]})"))
    if accuracy < _HOPELESS_ACCURACY and n_names >= _MIN_NAMES_TO_JUDGE:
        warnings.warn(
            "Almost no held-out answer is right, so the file may have been misread, or may not "
            "hold transliterations. Look at it with translit check.",
            stacklevel=2,
        )


def spread_out(items: Sequence[Any]) -> Sequence[Any]:
    """Return a few items from all over a list, which may be sorted."""
    step = max(len(items) // _N_SAMPLES, 1)
    return items[step // 2 :: step][:_N_SAMPLES]
