"""How often each layer is called on, and what counts in place of its PFD when that is too often."""

import math
from dataclasses import dataclass

from hazgraph.analyses.assessment import Assessment, assess, frequency_with
from hazgraph.analyses.crediting import Cut, layer_credit
from hazgraph.analyses.failures import Failures
from hazgraph.analyses.wording import figure
from hazgraph.formats.quantities import HOURS_PER_YEAR
from hazgraph.model.types import IPL
from hazgraph.numerics.compare import exceeds

_ROUNDS = 50


@dataclass(frozen=True)
class Demand:
    """The demands on a layer per year, summed over the scenarios that credit it.

    `limit` is where low demand ends. `failure_rate` is per year, and is None if the study gives no way to find it.
    """

    ipl: str
    frequency: float
    limit: float
    high: bool
    failure_rate: float | None
    scenarios: tuple[str, ...]


@dataclass(frozen=True)
class Settled:
    """All scenarios, assessed with the demand modes that they bring about themselves."""

    assessments: dict[str, Assessment]
    demands: dict[str, Demand]
    high_demand: dict[str, Cut]


def settle(failures: Failures) -> Settled:
    """A layer in high demand passes on another number of demands to the layers behind it, so this repeats."""
    scenarios = failures.model.scenarios
    cuts: dict[str, Cut] = {}
    assessments = {name: assess(failures, scenario, cuts) for name, scenario in scenarios.items()}
    for round_ in range(2 * _ROUNDS):
        demands = _demands(failures, assessments)
        latest = {name: cut for name, demand in demands.items() if (cut := _cut(failures, demand))}
        if round_ >= _ROUNDS:  # layers that keep flipping each other's mode stay at the worse value
            latest |= {
                name: cut for name, cut in cuts.items() if name not in latest or cut.allowed > latest[name].allowed
            }
        changed = {name for name in cuts | latest if not _same(cuts.get(name), latest.get(name))}
        if not changed:
            break
        cuts = latest
        for name, scenario in scenarios.items():
            if not changed.isdisjoint(scenario.ipls):
                assessments[name] = assess(failures, scenario, cuts)
    return Settled(assessments, demands, cuts)


def _same(old: Cut | None, new: Cut | None) -> bool:
    return old is not None and new is not None and math.isclose(old.allowed, new.allowed, rel_tol=1e-12)


def _demands(failures: Failures, assessments: dict[str, Assessment]) -> dict[str, Demand]:
    """A layer is called on when the scenario is enabled and every layer listed before it has failed."""
    shares: dict[str, dict[str, float]] = {}
    for name, assessment in assessments.items():
        enabled = math.prod(assessment.factors.enabling.values())
        for position, layer in enumerate(assessment.scenario.ipls if assessment.branches else ()):
            shares.setdefault(layer, {})[name] = enabled * frequency_with(failures, assessment, slice(position))
    limits = failures.model.crediting
    demands = {}
    for name, by_scenario in shares.items():
        ipl, frequency = failures.model.ipls[name], math.fsum(by_scenario.values())
        limit = limits.low_demand
        if ipl.test_interval:
            limit = min(limit, limits.demands_per_test * HOURS_PER_YEAR / ipl.test_interval)
        rate = _failure_rate(failures, ipl)
        demands[name] = Demand(name, frequency, limit, exceeds(frequency, limit), rate, tuple(by_scenario))
    return demands


def _failure_rate(failures: Failures, ipl: IPL) -> float | None:
    """The stated rate, or the one that the PFD implies for a single tested channel: PFD = rate × interval / 2."""
    if ipl.failure_rate is None and ipl.test_interval:
        return 2 * layer_credit(failures, ipl.id).allowed * HOURS_PER_YEAR / ipl.test_interval
    return ipl.failure_rate


def _cut(failures: Failures, demand: Demand) -> Cut | None:
    """Rate over demand in place of the PFD, so that frequency × PFD becomes the rate, shared among the scenarios."""
    if not demand.high or demand.failure_rate is None:
        return None
    basis = "" if failures.model.ipls[demand.ipl].failure_rate is not None else " (2 × PFD / test interval)"
    reason = (
        f"it is in high demand at {figure(demand.frequency)} /yr, so its failure rate of "
        f"{figure(demand.failure_rate)} /yr{basis} takes the place of frequency × PFD"
    )
    return Cut("high-demand", min(1.0, demand.failure_rate / demand.frequency), reason)
