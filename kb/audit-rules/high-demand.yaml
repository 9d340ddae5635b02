summary: A layer is called on too often for a PFD to describe it.
severity: error if the layer then does worse than its claim, else warning
explanation: >-
  Low demand ends at crediting.low_demand, by default once a year, or at crediting.demands_per_test, by default two,
  in one proof-test interval. Demands add up over all the scenarios that credit the layer. Past the limit, the failure
  rate of the layer takes the place of frequency times PFD. Without a failure_rate or a test_interval to derive one
  from, the PFD stays and the result says so.
failing: |
  ipls:
    trip: {pfd: 0.01, test_interval: 2 months, failure_rate: 0.1 /yr}
  scenarios:
    overfill:
      initiator: {frequency: 4 /yr}
      ipls: [trip]
      consequence: {category: 3}
passing: |
  ipls:
    trip: {pfd: 0.01, test_interval: 2 months, failure_rate: 0.1 /yr}
  scenarios:
    overfill:
      initiator: {frequency: 0.4 /yr}
      ipls: [trip]
      consequence: {category: 3}
