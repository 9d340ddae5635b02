summary: A layer claims better than is usual for its type.
severity: hint
explanation: >-
  The library of typical IPLs gives a usual range for each type. A better claim may be right, but a reviewer will ask
  for the evidence. The ranges are model-labelled, and never change a number.
failing: |
  ipls:
    check-valve: {type: check-valve, pfd: 0.01, test_interval: 1 yr}
  scenarios:
    backflow:
      initiator: {frequency: 0.1 /yr}
      ipls: [check-valve]
      consequence: {category: 3}
passing: |
  ipls:
    check-valve: {type: check-valve, pfd: 0.1, test_interval: 1 yr}
  scenarios:
    backflow:
      initiator: {frequency: 0.1 /yr}
      ipls: [check-valve]
      consequence: {category: 3}
