import math

import numpy as np
import pytest
from scipy import stats

from diseasemap.algorithms.simulation.monte_carlo import gumbel_p_value


@pytest.mark.parametrize("p", [0.5, 0.05, 1e-6])
def test_the_gumbel_p_value_recovers_a_gumbel_tail(p):
    law = stats.gumbel_r(6, 1.2)
    assert gumbel_p_value(law.isf(p), law.ppf((np.arange(99_999) + 0.5) / 99_999)) == pytest.approx(p, rel=0.01)


def test_the_gumbel_p_value_at_its_extremes():
    simulated = np.linspace(4, 4.01, 99)
    assert 0 < gumbel_p_value(1e6, simulated) < 1e-300
    assert gumbel_p_value(0, simulated) == 1
    assert math.isnan(gumbel_p_value(1, np.zeros(99)))
