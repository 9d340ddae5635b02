import math

import numpy as np
import pytest
from scipy import stats

from hazgraph.numerics.distributions import mean
from hazgraph.numerics.evaluation import Evaluator
from hazgraph.numerics.expressions import apply


@pytest.mark.parametrize(
    ("family", "given", "peer"),
    [
        ("lognormal", {"median": 2, "sigma": 0.5}, stats.lognorm(0.5, scale=2)),
        ("lognormal", {"median": 2, "error_factor": stats.lognorm(0.7).ppf(0.95)}, stats.lognorm(0.7, scale=2)),
        ("uniform", {"min": 1, "max": 4}, stats.uniform(1, 3)),
        ("loguniform", {"min": 1e-4, "max": 1e-1}, stats.loguniform(1e-4, 1e-1)),
        ("triangular", {"min": 1, "mode": 2, "max": 5}, stats.triang(0.25, 1, 4)),
        ("beta", {"alpha": 0.5, "beta": 30}, stats.beta(0.5, 30)),
        ("gamma", {"shape": 2, "scale": 0.1}, stats.gamma(2, scale=0.1)),
    ],
)
def test_means_agree_with_scipy(family, given, peer):
    assert math.isclose(mean(family, given), peer.mean())


def test_the_normal_quantile_agrees_with_scipy_into_the_tails():
    draws = np.concatenate([np.geomspace(1e-15, 0.5, 500), 1 - np.geomspace(1e-9, 0.5, 500)])
    found = Evaluator({}, 0, lambda deviate: draws).value(apply("normal-deviate", 0, 1))
    assert found == pytest.approx(stats.norm.ppf(draws), abs=2e-6)
