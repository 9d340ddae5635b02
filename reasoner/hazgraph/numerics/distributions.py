"""The distributions that may stand for a quantity, and their means."""

import math
from collections.abc import Mapping
from statistics import NormalDist

from hazgraph.numerics.expressions import Expression, apply

# An error factor is the 95th percentile over the median: one-sided.
_Z95 = NormalDist().inv_cdf(0.95)

PARAMETERS: dict[str, tuple[tuple[str, ...], ...]] = {
    "lognormal": (("median", "error_factor"), ("mean", "error_factor"), ("median", "sigma"), ("mean", "sigma")),
    "normal": (("mean", "sd"),),
    "uniform": (("min", "max"),),
    "loguniform": (("min", "max"),),
    "triangular": (("min", "mode", "max"),),
    "beta": (("alpha", "beta"),),
    "gamma": (("shape", "scale"), ("shape", "mean")),
}
_POSITIVE = {
    "lognormal": ("median", "mean"),
    "loguniform": ("min",),
    "beta": ("alpha", "beta"),
    "gamma": ("shape", "scale", "mean"),
}


def mean(family: str, given: Mapping[str, float]) -> float:
    """The mean of a distribution. Raises ValueError if the parameters do not describe one.

    >>> mean("triangular", {"min": 1, "mode": 2, "max": 6})
    3.0
    """
    _check(family, given)
    if "mean" in given:
        return given["mean"]
    match family:
        case "lognormal":
            sigma = given["sigma"] if "sigma" in given else math.log(given["error_factor"]) / _Z95
            if sigma > 10:
                raise ValueError("the lognormal distribution is too wide to have a usable mean")
            return given["median"] * math.exp(sigma**2 / 2)
        case "loguniform":
            return (given["max"] - given["min"]) / math.log(given["max"] / given["min"])
        case "beta":
            return given["alpha"] / (given["alpha"] + given["beta"])
        case "gamma":
            return given["shape"] * given["scale"]
    return math.fsum(given.values()) / len(given)


def deviate(family: str, given: Mapping[str, float], name: str) -> Expression:
    """The random variable that a valid distribution describes."""
    match family:
        case "lognormal":
            factor = given["error_factor"] if "error_factor" in given else math.exp(given["sigma"] * _Z95)
            arguments = [mean(family, given), factor, 0.95]
        case "gamma":
            arguments = [given["shape"], mean(family, given) / given["shape"]]
        case _:
            arguments = [given[key] for key in PARAMETERS[family][0]]
    return apply(f"{family}-deviate", *arguments, name=name)


def _check(family: str, given: Mapping[str, float]) -> None:
    if set(given) not in map(set, PARAMETERS[family]):
        raise ValueError(f"a {family} distribution takes " + "; or ".join(map(" and ".join, PARAMETERS[family])))
    for name in _POSITIVE.get(family, ()):
        if given.get(name, 1) <= 0:
            raise ValueError(f"the {name} of a {family} distribution must be above 0")
    if given.get("error_factor", 1) < 1:
        raise ValueError("an error factor is at least 1")
    if "min" in given and not given["min"] < given["max"]:
        raise ValueError("min must be below max")
    if "mode" in given and not given["min"] <= given["mode"] <= given["max"]:
        raise ValueError("the mode must lie between min and max")
