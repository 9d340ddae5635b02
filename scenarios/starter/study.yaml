# A first study. Every number is illustrative: put in your own, and say where each comes from with `source`.
#
#   hazgraph check study.yaml      finds mistakes in this file
#   hazgraph analyze study.yaml    audits it, and writes out/report.html
#
# Every section is optional, and everything takes `label`, `source` and `notes`.
hazgraph: 1
title: My site

# `frequency` counts the occurrences that nothing else in the study causes. `type` is an entry of the catalogue.
hazards:
  storm: {type: extratropical-cyclone, frequency: 1 in 10 years, duration: 1 d}
  flood: {type: river-flood}

# When the cause occurs, the effect follows with this probability.
interactions:
  - {cause: storm, effect: flood, probability: 20%, lag: 6 h}

# A hazard that hits a location fails everything in it. A location may itself have a `location`.
locations:
  basement: {fails_in: {flood: 0.9}}
  roof: {}

# Structures, systems and components. `unavailability` is the chance that one has failed when it is needed.
sscs:
  grid: {unavailability: 0.001, fails_in: {storm: 0.3}}
  diesel: {unavailability: 0.02, location: basement}    # try `location: roof`
  power:
    depends_on:
      - any: [grid, diesel]                             # or {at_least: 2, of: [a, b, c]}

# Independent protection layers. A `pfd` includes what the layer depends on.
ipls:
  flood-wall: {kind: passive, pfd: 0.1}
  pumps: {kind: active, pfd: 0.01, test_interval: 6 months, depends_on: [power]}
  raised-floor: {kind: passive, pfd: 0.1, cost: 40000}  # a candidate for `hazgraph lopa --suggest`

scenarios:
  workshop-floods:
    initiator: {hazard: flood}                          # or {failure_of: SSC, frequency: F}, or {frequency: F}
    ipls: [flood-wall, pumps]                           # in the order in which they are called on
    modifiers: {occupied: 0.3}
    consequence: {category: 3}                          # 1 to 5, or {tolerable_frequency: 1e-5 /yr}
    candidates: [raised-floor]

# A finding that you accept needs a written reason:
# waivers:
#   - {rule: hazard-disables-ipl, scenario: workshop-floods, ipls: [pumps], reason: ..., by: ...}
