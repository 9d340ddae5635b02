summary: Two credited layers need the same SSC.
severity: error if one SSC alone defeats both, else warning
explanation: >-
  LOPA multiplies PFDs, which holds only if the layers fail for different reasons. Layers that need one power supply,
  sensor or valve fail together at least as often as it does. If the shared SSC has no failure data, only the best of
  the layers counts. A supply whose loss trips a layer belongs under fails_safe_on, and is no finding.
failing: |
  sscs:
    gauge: {unavailability: 0.02}
    switch: {unavailability: 0.02}
  ipls:
    alarm: {pfd: 0.1, depends_on: [gauge]}
    trip: {pfd: 0.1, depends_on: [gauge]}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [alarm, trip]
      consequence: {category: 3}
passing: |
  sscs:
    gauge: {unavailability: 0.02}
    switch: {unavailability: 0.02}
  ipls:
    alarm: {pfd: 0.1, depends_on: [gauge]}
    trip: {pfd: 0.1, depends_on: [switch]}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [alarm, trip]
      consequence: {category: 3}
