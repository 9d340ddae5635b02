summary: A low PFD has no proof-test interval behind it.
severity: warning
explanation: >-
  Hidden failures build up until a test finds them, so a PFD below crediting.untested_pfd, by default 0.1, cannot be
  audited without a test_interval. The field may simply have been left out, so no credit is withheld.
failing: |
  ipls:
    relief-valve: {pfd: 0.01}
  scenarios:
    overpressure:
      initiator: {frequency: 0.1 /yr}
      ipls: [relief-valve]
      consequence: {category: 3}
passing: |
  ipls:
    relief-valve: {pfd: 0.01, test_interval: 2 yr}
  scenarios:
    overpressure:
      initiator: {frequency: 0.1 /yr}
      ipls: [relief-valve]
      consequence: {category: 3}
