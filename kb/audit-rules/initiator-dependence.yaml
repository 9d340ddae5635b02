summary: A layer needs the SSC whose failure starts the scenario, or a part of it.
severity: error if one SSC alone starts the scenario and defeats the layer, else warning
explanation: >-
  A layer is of no use if the fault that calls on it has also disabled it. The study does not say which part of the
  initiating SSC failed, so the assessed frequency takes the worst one.
failing: |
  sscs:
    gauge: {unavailability: 0.02}
    switch: {unavailability: 0.02}
    level-loop: {depends_on: [gauge]}
  ipls:
    alarm: {pfd: 0.1, depends_on: [gauge]}
  scenarios:
    overfill:
      initiator: {failure_of: level-loop, frequency: 0.1 /yr}
      ipls: [alarm]
      consequence: {category: 3}
passing: |
  sscs:
    gauge: {unavailability: 0.02}
    switch: {unavailability: 0.02}
    level-loop: {depends_on: [gauge]}
  ipls:
    alarm: {pfd: 0.1, depends_on: [switch]}
  scenarios:
    overfill:
      initiator: {failure_of: level-loop, frequency: 0.1 /yr}
      ipls: [alarm]
      consequence: {category: 3}
