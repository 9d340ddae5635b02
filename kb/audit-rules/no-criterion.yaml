summary: A scenario has no limit to be judged against.
severity: warning
explanation: >-
  A verdict needs a category or a tolerable_frequency on the consequence. Without either it is undetermined.
failing: |
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      consequence: {fatalities: 2}
passing: |
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      consequence: {fatalities: 2, category: 3}
