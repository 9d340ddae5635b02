"""Common-cause models: how a component's failure probability divides among the groups that it can fail with."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import comb

from hazgraph.numerics.expressions import Expression, apply, expression_of

MODELS = ("beta-factor", "mgl", "alpha-factor", "phi-factor")
MAX_EVENTS = 5_000
ALPHA_TOLERANCE = 0.005  # published factors are rounded


def check_factors(model: str, members: int, factors: Sequence[float]) -> None:
    """Raises ValueError. Factors start at level 1 for alpha and phi, and at level 2 for MGL."""
    most = {"beta-factor": 1, "mgl": members - 1}.get(model, members)
    if members < 2:
        raise ValueError("a common-cause group needs at least two members")
    if not 1 <= len(factors) <= most:
        raise ValueError(f"the {model} model takes at most {most} factors for {members} members, and at least one")
    if not all(0 <= factor <= 1 for factor in factors) or (model == "alpha-factor" and not any(factors)):
        raise ValueError("each factor must lie from 0 to 1, and alpha factors cannot all be 0")
    if model == "phi-factor" and abs(sum(factors) - 1) > 1e-4:
        raise ValueError("phi factors must add up to 1")
    if (
        model != "beta-factor"
        and sum(comb(members, k) for k in range(1, len(factors) + 1 + (model == "mgl"))) > MAX_EVENTS
    ):
        raise ValueError(f"the group would need more than {MAX_EVENTS:,} events; use the beta-factor model")


def shares(
    model: str, members: Sequence[str], factors: Sequence[float | Expression], staggered: bool = False
) -> Iterator[tuple[tuple[str, ...], Expression]]:
    """Each set of members that can fail together, with its probability as a share of one member's total."""
    size, given = len(members), [expression_of(factor) for factor in factors]
    by_level: dict[int, Expression] = {}
    if model == "beta-factor":
        by_level = {1: apply("sub", 1, given[0]), size: given[0]}
    elif model == "mgl":
        for level in range(1, len(given) + 2):
            stops = [apply("sub", 1, given[level - 1])] if level <= len(given) else []
            by_level[level] = apply("mul", 1 / comb(size - 1, level - 1), *given[: level - 1], *stops)
    elif model == "alpha-factor":
        weights = [apply("mul", 1 if staggered else level, alpha) for level, alpha in enumerate(given, 1)]
        total = apply("add", *weights)
        by_level = {k: apply("div", weight, total, comb(size - 1, k - 1)) for k, weight in enumerate(weights, 1)}
    else:
        by_level = dict(enumerate(given, 1))
    for level, share in by_level.items():
        for subset in combinations(members, level):
            yield subset, share
