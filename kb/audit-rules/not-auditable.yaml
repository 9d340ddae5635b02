summary: A credited layer cannot be audited.
severity: error
explanation: >-
  A PFD that no test or record can confirm is a hope. A layer with auditable set to false counts as a PFD of 1.
failing: |
  ipls:
    rounds: {pfd: 0.1, auditable: false}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [rounds]
      consequence: {category: 3}
passing: |
  ipls:
    rounds: {pfd: 0.1, auditable: true}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [rounds]
      consequence: {category: 3}
