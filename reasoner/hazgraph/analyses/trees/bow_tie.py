"""A bow-tie: the threats that lead to one top event, the barriers on either side of it, and its consequences."""

from dataclasses import dataclass

from hazgraph.analyses.lopa import LayerResult, LopaResult
from hazgraph.model.types import Model, Scenario


@dataclass(frozen=True)
class Arm:
    """A threat with its preventing layers, or a consequence with its mitigating ones. `frequency` is per year."""

    name: str
    frequency: float | None
    barriers: tuple[LayerResult, ...]
    verdict: str = ""


@dataclass(frozen=True)
class BowTie:
    top_event: str
    threats: tuple[Arm, ...]
    consequences: tuple[Arm, ...]


def bow_ties(model: Model, lopa: LopaResult) -> dict[str, BowTie]:
    """By scenario. Scenarios share a bow-tie if they have one `top_event` or, without it, one consequence name."""
    groups: dict[str, list[Scenario]] = {}
    for scenario in model.scenarios.values():
        groups.setdefault(scenario.top_event or scenario.consequence.name or scenario.id, []).append(scenario)
    found: dict[str, BowTie] = {}
    for centre, scenarios in groups.items():
        threats, consequences = [], []
        for scenario in scenarios:
            result, consequence = lopa.scenarios[scenario.id], scenario.consequence
            before, after = (
                tuple(x for x in result.layers if model.ipls[x.id].mitigating == side) for side in (False, True)
            )
            named = scenario.initiator.hazard or scenario.initiator.failure_of
            threats.append(
                Arm(
                    result.initiator if named or len(scenarios) == 1 else scenario.id,
                    result.initiator_frequency,
                    before,
                )
            )
            outcome = scenario.id if scenario.id != centre else f"category {consequence.category or 'not stated'}"
            consequences.append(Arm(outcome, result.assessed_frequency, after, result.verdict))
        tie = BowTie(centre, tuple(dict.fromkeys(threats)), tuple(consequences))
        found |= dict.fromkeys((scenario.id for scenario in scenarios), tie)
    return found
