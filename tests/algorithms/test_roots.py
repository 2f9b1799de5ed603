import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from diseasemap.algorithms.roots import root_between

SHAPES = [math.atan, math.expm1, lambda x: x + x**5, lambda x: math.copysign(1, x), lambda x: 1e-200 * x]


@given(st.sampled_from(SHAPES), st.floats(-20, 20), st.floats(1e-3, 50), st.floats(1e-3, 50), st.sampled_from([1, -1]))
def test_the_root_is_found_as_quickly_as_by_scipy(shape, root, below, above, sign):
    tried = []

    def function(x):
        tried.append(x)
        return sign * shape(x - root)

    assert root_between(function, root - below, root + above, 1e-12, 1e-15) == pytest.approx(root, abs=2e-12)
    ours = len(tried)
    if abs(shape(1)) > 1e-100:  # older scipy multiplies two values to compare their signs
        brentq(function, root - below, root + above, xtol=1e-12, rtol=1e-15)
        assert ours <= 1.5 * (len(tried) - ours)


@pytest.mark.parametrize("end", [0.0, 1.0])
def test_an_end_may_be_the_root(end):
    assert root_between(lambda x: x - end, 0.0, 1.0, 1e-12, 1e-12) == end


@pytest.mark.parametrize("function", [math.exp, lambda _: math.nan])
def test_a_range_without_a_change_of_sign_is_refused(function):
    with pytest.raises(ValueError, match="sign"):
        root_between(function, 0.0, 1.0, 1e-12, 1e-12)
