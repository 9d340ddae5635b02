summary: An alarm claims more than an operator earns.
severity: error
explanation: >-
  However good the instrument is, a person must notice, diagnose and act. A layer of kind alarm, or one that names an operator, counts as no better
  than crediting.alarm_pfd, by default 0.1.
failing: |
  ipls:
    high-level: {kind: alarm, pfd: 0.01}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [high-level]
      time_available: 1 h
      consequence: {category: 3}
passing: |
  ipls:
    high-level: {kind: alarm, pfd: 0.1}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [high-level]
      time_available: 1 h
      consequence: {category: 3}
