import numpy as np
import pytest

from translit._core import log_sums, maxima


@pytest.mark.parametrize(("ours", "theirs"), [(maxima, np.maximum), (log_sums, np.logaddexp)])
def test_a_reduction_equals_numpy_s_over_each_group(ours, theirs):
    rng = np.random.default_rng(0)
    values, groups = rng.normal(0, 1000, 40), rng.integers(12, size=40)
    values[::3] = -np.inf
    expected = [theirs.reduce(values[groups == k], initial=-np.inf) for k in range(15)]
    np.testing.assert_allclose(ours(values, groups, 15), expected, rtol=1e-12)


@pytest.mark.parametrize("groups", [[0], [0, -1]])
def test_bad_groups_are_refused(groups):
    with pytest.raises(ValueError, match=r"[Gg]roup"):
        log_sums(np.zeros(2), np.array(groups))
