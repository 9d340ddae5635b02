"""Random small studies, and their results by listing every state of the world. Shares no code with hazgraph."""

import math
import random
from itertools import combinations

import numpy as np


def random_study(seed):
    """A study with loops of hazards and of dependencies, redundancy, nested locations and several roots."""
    rng = random.Random(seed)
    while True:
        study = _attempt(rng)
        if len(Worlds(study, count_only=True).events) <= 17:
            return study


def _attempt(rng):
    def chance():
        return rng.choice([round(rng.uniform(0.02, 0.9), 3)] * 9 + [1, 0])

    def exposure(thing):
        if rng.random() < 0.3:
            thing["fails_in"] = {hazard: chance() for hazard in rng.sample(hazards, rng.randint(1, 2))}
        return thing

    def entry(depth=0):
        if rng.random() < 0.55 + 0.3 * depth:
            return rng.choice(sscs)
        members = _distinct([entry(depth + 1) for _ in range(rng.randint(2, 4))])
        needed = rng.randint(1, len(members))
        return rng.choice([{"any": members}, {"any": members}, {"all": members}, {"at_least": needed, "of": members}])

    def item(entries):
        thing = exposure({})
        if entries:
            thing["depends_on"] = _distinct([entry() for _ in range(entries)])
        if rng.random() < 0.25:
            thing["location"] = rng.choice(["room", "hall", "yard"])
        return thing

    hazards = [f"h{i}" for i in range(rng.randint(2, 4))]
    sscs = [f"s{i}" for i in range(rng.randint(3, 6))]
    pairs = rng.sample([(a, b) for a in hazards for b in hazards], rng.randint(1, min(6, len(hazards) ** 2)))
    study = {
        "hazards": {h: {"frequency": round(rng.uniform(0.01, 0.1), 3)} if rng.random() < 0.55 else {} for h in hazards},
        "interactions": [{"cause": a, "effect": b, "probability": chance()} for a, b in pairs],
        "locations": {"room": exposure({"location": "hall"}), "hall": exposure({}), "yard": exposure({})},
        "sscs": {name: item(rng.choice([0, 0, 0, 1, 1, 2])) for name in sscs},
        "ipls": {f"l{i}": item(rng.choice([0, 1, 1, 2])) for i in range(3)},
    }
    for ssc in study["sscs"].values():
        if rng.random() < 0.7:
            ssc["unavailability"] = round(rng.uniform(0.001, 0.1), 4)
    for ipl in study["ipls"].values():
        if rng.random() < 0.85:
            ipl["pfd"] = rng.choice([0.01, 0.05, 0.1, 0.3])
        ipl |= rng.choice([{}] * 8 + [{"auditable": False}, {"effective": False}])
    study["ipls"]["l0"] |= rng.choice([{}, {}, {"kind": "bpcs"}])
    initiators = [{"hazard": hazard} for hazard in rng.sample(hazards, 2)]
    initiators += [{"failure_of": rng.choice(sscs), "frequency": 0.1}, {"frequency": 0.2}]
    study["scenarios"] = {
        f"c{i}": {
            "initiator": initiator,
            "enabling": {"tide": 0.5},
            "ipls": rng.sample(list(study["ipls"]), rng.randint(1, 3)),
            "modifiers": {"occupancy": 0.3},
            "consequence": {"category": rng.randint(1, 5)},
        }
        for i, initiator in enumerate(initiators)
    }
    return study


def _distinct(entries):
    return [entry for index, entry in enumerate(entries) if entry not in entries[:index]]


def _members(entry):
    return entry.get("any") or entry.get("all") or entry["of"]


def _entry_fails(entry, failed):
    if isinstance(entry, str):
        return failed[entry]
    needed = 1 if "any" in entry else entry.get("at_least", len(_members(entry)))
    return sum(1 - np.int8(_entry_fails(member, failed)) for member in _members(entry)) < needed


def _named(entry):
    return {entry} if isinstance(entry, str) else set().union(*map(_named, _members(entry)))


class Worlds:
    """One array element for each combination of the basic events."""

    def __init__(self, study, count_only=False):
        self.study = study
        self._failed = {}
        self.things = study["locations"] | study["sscs"] | study["ipls"]
        self.events = {("link", i): link["probability"] for i, link in enumerate(study["interactions"])}
        for name, thing in self.things.items():
            self.events |= {("hit", name, hazard): p for hazard, p in thing.get("fails_in", {}).items()}
            if "unavailability" in thing:
                self.events["own", name] = thing["unavailability"]
        if count_only:
            return
        states = np.arange(2 ** len(self.events))
        self.happens = {event: (states >> bit) & 1 == 1 for bit, event in enumerate(self.events)}
        self.weight = math.prod(np.where(self.happens[e], p, 1 - p) for e, p in self.events.items())

    def probability(self, holds):
        return float(np.sum(self.weight * holds))

    def occurred(self, root):
        occurs = {hazard: np.bool_(hazard == root) for hazard in self.study["hazards"]}
        for _ in occurs:
            for i, link in enumerate(self.study["interactions"]):
                occurs[link["effect"]] = occurs[link["effect"]] | (occurs[link["cause"]] & self.happens["link", i])
        return occurs

    def spread(self, failed):
        for _ in self.things:
            for name, thing in self.things.items():
                failed[name] = failed[name] | failed.get(thing.get("location"), False)
                for entry in thing.get("depends_on", []):
                    failed[name] = failed[name] | _entry_fails(entry, failed)
        return failed

    def failed(self, root=None, forced=None):
        if (root, forced) not in self._failed:
            self._failed[root, forced] = self._fail(root, forced)
        return self._failed[root, forced]

    def _fail(self, root, forced):
        occurs = self.occurred(root)
        failed = {name: self.happens.get(("own", name), np.False_) | (name == forced) for name in self.things}
        for name, thing in self.things.items():
            for hazard in thing.get("fails_in", {}):
                failed[name] = failed[name] | (occurs[hazard] & self.happens["hit", name, hazard])
        return self.spread(failed)

    def certain(self, names):
        """What fails when just these things do."""
        failed = self.spread({name: np.bool_(name in names) for name in self.things})
        return {name for name in failed if failed[name]}

    def supports(self, ipl):
        return self.probability(self.failed()[ipl])

    def claimed_pfd(self, ipl):
        layer = self.things[ipl]
        return layer.get("pfd", self.supports(ipl) if "depends_on" in layer else 1)

    def allowed_pfd(self, ipl):
        layer = self.things[ipl]
        if layer.get("auditable") is False or layer.get("effective") is False:
            return 1
        return max(self.claimed_pfd(ipl), 0.1 if layer.get("kind") == "bpcs" else 0)

    def layer_fails(self, ipl, failed):
        """In each world, the chance that the layer fails."""
        supports = self.supports(ipl)
        return np.where(failed[ipl], 1, max(0, (self.allowed_pfd(ipl) - supports) / (1 - supports)))

    def kept(self, ipls):
        groups = [{ipl} for ipl in ipls]
        for name, ssc in self.study["sscs"].items():
            if "unavailability" not in ssc and "depends_on" not in ssc:
                touched = [group for group in groups if group & self.certain({name})]
                groups = [group for group in groups if group not in touched] + [set().union(*touched)]
        return [min(g, key=lambda ipl: (round(self.allowed_pfd(ipl), 12), ipls.index(ipl))) for g in groups if g]

    def leads_to(self, hazard):
        found = {hazard}
        for _ in self.study["hazards"]:
            found |= {i["effect"] for i in self.study["interactions"] if i["cause"] in found and i["probability"]}
        return found

    def roots(self, hazard):
        rates = {name: each["frequency"] for name, each in self.study["hazards"].items() if "frequency" in each}
        return {root: rate for root, rate in rates.items() if hazard in self.leads_to(root)}

    def frequencies(self, name):
        """The claimed and the assessed frequency of a scenario."""
        scenario = self.study["scenarios"][name]
        initiator, kept = scenario["initiator"], self.kept(scenario["ipls"])

        def all_fail(failed, starts=True):
            return self.probability(starts * math.prod(self.layer_fails(ipl, failed) for ipl in kept))

        if hazard := initiator.get("hazard"):
            roots = self.roots(hazard)
            if not roots:
                return None, None
            start = sum(f * self.probability(self.occurred(root)[hazard]) for root, f in roots.items())
            assessed = sum(f * all_fail(self.failed(root), self.occurred(root)[hazard]) for root, f in roots.items())
        else:
            start = initiator["frequency"]
            parts = [s for s in self.study["sscs"] if initiator.get("failure_of") in self.certain({s})] or [None]
            assessed = start * max(all_fail(self.failed(forced=part)) for part in parts)
        factor = math.prod([*scenario["enabling"].values(), *scenario["modifiers"].values()])
        return factor * start * math.prod(map(self.claimed_pfd, scenario["ipls"])), factor * assessed

    def reach(self, name):
        found = set()
        for _ in self.things:
            for each in {name, *found}:
                found = found.union(*map(_named, self.things[each].get("depends_on", [])))
        return found

    def places(self, name):
        found = {name, *self.reach(name)}
        for _ in range(3):
            found |= {self.things[each]["location"] for each in found if "location" in self.things[each]}
        return found & set(self.study["locations"])

    def one_defeats(self, *names):
        return any(set(names) <= self.certain({ssc}) for ssc in self.study["sscs"])

    def findings(self):
        """The structural findings, each as (rule, scenario, severity, layers)."""
        severity = {True: "error", False: "warning"}
        for name, scenario in self.study["scenarios"].items():
            for a, b in combinations(scenario["ipls"], 2):
                if self.reach(a) & self.reach(b):
                    yield "shared-support", name, severity[self.one_defeats(a, b)], (a, b)
                if self.places(a) & self.places(b):
                    yield "shared-location", name, "warning", (a, b)
            start, hazard = scenario["initiator"].get("failure_of"), scenario["initiator"].get("hazard")
            related = {hazard}.union(*map(self.leads_to, self.roots(hazard)))
            hit = {n for n, thing in self.things.items() if any(thing.get("fails_in", {}).get(h) for h in related)}
            for ipl in scenario["ipls"]:
                if start and self.reach(ipl) & {start, *self.reach(start)}:
                    yield "initiator-dependence", name, severity[self.one_defeats(start, ipl)], (ipl,)
                if hit & {ipl, *self.reach(ipl), *self.places(ipl)}:
                    yield "hazard-disables-ipl", name, severity[ipl in self.certain(hit)], (ipl,)
                if self.supports(ipl) > self.things[ipl].get("pfd", 1) * (1 + 1e-9):
                    yield "claim-exceeds-supports", name, "error", (ipl,)
