summary: A credited layer has a PFD of 0.
severity: warning
explanation: >-
  Nothing is perfect. A layer without a pfd takes it from its dependencies, and if they have no failure data that
  comes to 0, which can make any scenario look acceptable.
failing: |
  sscs:
    valve: {}
  ipls:
    trip: {depends_on: [valve]}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [trip]
      consequence: {category: 3}
passing: |
  sscs:
    valve: {unavailability: 0.1}
  ipls:
    trip: {depends_on: [valve]}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [trip]
      consequence: {category: 3}
