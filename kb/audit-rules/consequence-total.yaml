summary: Scenarios pass one by one, and fail together.
severity: error if the consequence is named, else warning
explanation: >-
  The people at risk feel the sum of all the scenarios that end in one consequence. Scenarios are summed by the name
  of their consequence and judged by the strictest of their limits. Those without a name are summed by category or
  tolerable frequency, which may join consequences that differ.
failing: |
  scenarios:
    wrong-tank: {initiator: {frequency: 7e-5 /yr}, consequence: {name: tank-fire, category: 3}}
    stuck-gauge: {initiator: {frequency: 7e-5 /yr}, consequence: {name: tank-fire, category: 3}}
passing: |
  scenarios:
    wrong-tank: {initiator: {frequency: 7e-5 /yr}, consequence: {name: tank-fire, category: 3}}
    stuck-gauge: {initiator: {frequency: 2e-5 /yr}, consequence: {name: tank-fire, category: 3}}
