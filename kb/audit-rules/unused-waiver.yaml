summary: A waiver covers no finding.
severity: warning
explanation: >-
  A waiver that has outlived its finding would silently accept the next one that fits it.
failing: |
  ipls:
    dike: {pfd: 0.1}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [dike]
      consequence: {category: 3}
  waivers:
    - {rule: untested-claim, ipls: [dike], reason: Inspected on every round.}
passing: |
  ipls:
    dike: {pfd: 0.01}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [dike]
      consequence: {category: 3}
  waivers:
    - {rule: untested-claim, ipls: [dike], reason: Inspected on every round.}
