summary: One factor is counted twice in a scenario.
severity: error
explanation: >-
  A factor lowers the frequency once, not as an enabling condition and again as a modifier or a layer. Factors are
  compared by name. The layer stays, or else the less favourable of the two factors.
failing: |
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      enabling: {occupied: 0.1}
      modifiers: {occupied: 0.1}
      consequence: {category: 3}
passing: |
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      modifiers: {occupied: 0.1}
      consequence: {category: 3}
