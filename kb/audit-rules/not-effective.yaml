summary: A credited layer cannot stop the consequence.
severity: error
explanation: >-
  A layer counts only if, when it works, it prevents the consequence. That is judged for each scenario: a dike holds a
  spill but not a vapour cloud. A layer with effective set to false, or one that the scenario lists as ineffective,
  counts as a PFD of 1.
failing: |
  ipls:
    dike: {pfd: 0.1}
    trip: {pfd: 0.1}
  scenarios:
    vapour-cloud:
      initiator: {frequency: 0.1 /yr}
      ipls: [trip, dike]
      ineffective: [dike]
      consequence: {category: 3}
passing: |
  ipls:
    dike: {pfd: 0.1}
    trip: {pfd: 0.1}
  scenarios:
    vapour-cloud:
      initiator: {frequency: 0.1 /yr}
      ipls: [trip]
      ineffective: [dike]
      consequence: {category: 3}
