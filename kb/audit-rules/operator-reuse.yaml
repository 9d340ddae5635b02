summary: One person is credited twice, or after their own error.
severity: error
explanation: >-
  Someone who has missed one warning is likely to miss the next, and someone whose error started a scenario is the
  least likely to see it. Of the layers with one operator only the best counts, and none counts if the initiator names
  that operator.
failing: |
  ipls:
    high-level: {pfd: 0.1, operator: shift-operator}
    dip-check: {pfd: 0.1, operator: shift-operator}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [dip-check, high-level]
      time_available: 1 h
      consequence: {category: 3}
passing: |
  ipls:
    high-level: {pfd: 0.1, operator: shift-operator}
    dip-check: {pfd: 0.1, operator: supervisor}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [dip-check, high-level]
      time_available: 1 h
      consequence: {category: 3}
