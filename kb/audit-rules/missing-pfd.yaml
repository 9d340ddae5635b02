summary: A credited layer has no PFD and nothing to take one from.
severity: warning
explanation: >-
  A layer with neither a pfd nor dependencies earns no credit, in the claimed frequency as in the assessed one.
failing: |
  ipls:
    dike: {}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [dike]
      consequence: {category: 3}
passing: |
  ipls:
    dike: {pfd: 0.1}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [dike]
      consequence: {category: 3}
