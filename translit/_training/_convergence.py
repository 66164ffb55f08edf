"""Whether a sampler's chains agree."""

import numpy as np

_LEAST_DRAWS = 2


def r_hat(traces: np.ndarray) -> float:
    """Return the split R-hat (Gelman et al. 2013, §11.4) of traces, which have a row a chain.

    The first half of each is left out as warm-up. With too few sweeps, it is NaN.
    """
    n = traces.shape[1] // 4
    if n < _LEAST_DRAWS:
        return float("nan")
    halves = traces[:, -2 * n :].reshape(-1, n)
    within, between = halves.var(axis=1, ddof=1).mean(), halves.mean(axis=1).var(ddof=1)
    if not within:
        return float("inf") if between else 1.0
    return float(np.sqrt((n - 1) / n + between / within))
