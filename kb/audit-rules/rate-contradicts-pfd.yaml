summary: A layer's failure rate and test interval imply a worse PFD than it claims.
severity: warning
explanation: >-
  A single channel with a hidden failure rate and a proof-test interval has a PFD of about half their product.
  Diagnostics or redundancy can make a layer better than that, so no credit is withheld.
failing: |
  ipls:
    trip: {pfd: 0.01, failure_rate: 0.1 /yr, test_interval: 1 yr}
  scenarios:
    overfill: {initiator: {frequency: 0.1 /yr}, ipls: [trip], consequence: {category: 3}}
passing: |
  ipls:
    trip: {pfd: 0.01, failure_rate: 0.1 /yr, test_interval: 2 months}
  scenarios:
    overfill: {initiator: {frequency: 0.1 /yr}, ipls: [trip], consequence: {category: 3}}
