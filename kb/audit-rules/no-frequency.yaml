summary: No root leads to the hazard that starts a scenario.
severity: warning
explanation: >-
  A hazard occurs if it has a frequency of its own, or if a hazard with one leads to it. Otherwise the scenario has no
  frequency, and its verdict is undetermined. That is missing data, not zero risk.
failing: |
  hazards:
    flood: {}
  scenarios:
    town-floods:
      initiator: {hazard: flood}
      consequence: {category: 3}
passing: |
  hazards:
    flood: {frequency: 0.01 /yr}
  scenarios:
    town-floods:
      initiator: {hazard: flood}
      consequence: {category: 3}
