summary: The initiating hazard, or one that comes with it, can hit what a layer needs.
severity: error if the hazards can defeat the layer with no random failure, else warning
explanation: >-
  A PFD describes an ordinary day. The hazard that starts a scenario, and every hazard with the same root, can damage
  the layer, its supports or the places that hold them. Redundancy does not help where the hazards reach every train.
failing: |
  hazards:
    flood: {frequency: 0.1 /yr}
  locations:
    basement: {fails_in: {flood: 0.9}}
    roof: {}
  sscs:
    diesel: {unavailability: 0.02, location: basement}
  ipls:
    pumps: {pfd: 0.1, depends_on: [diesel]}
  scenarios:
    town-floods:
      initiator: {hazard: flood}
      ipls: [pumps]
      consequence: {category: 3}
passing: |
  hazards:
    flood: {frequency: 0.1 /yr}
  locations:
    basement: {fails_in: {flood: 0.9}}
    roof: {}
  sscs:
    diesel: {unavailability: 0.02, location: roof}
  ipls:
    pumps: {pfd: 0.1, depends_on: [diesel]}
  scenarios:
    town-floods:
      initiator: {hazard: flood}
      ipls: [pumps]
      consequence: {category: 3}
