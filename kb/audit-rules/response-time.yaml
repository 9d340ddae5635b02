summary: A layer has too little time to act.
severity: error; a hint if the scenario does not state the time
explanation: >-
  A layer that acts too late counts as a PFD of 1. The scenario's time_available must cover the layer's response_time
  and, for an alarm, crediting.alarm_time, by default 20 minutes. A time that is left out withholds no credit.
failing: |
  ipls:
    high-level: {kind: alarm, pfd: 0.1}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [high-level]
      time_available: 5 min
      consequence: {category: 3}
passing: |
  ipls:
    high-level: {kind: alarm, pfd: 0.1}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [high-level]
      time_available: 45 min
      consequence: {category: 3}
