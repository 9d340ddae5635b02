summary: Two credited layers rest on members of one common-cause group.
severity: error if one common-cause event alone defeats both, else warning
explanation: >-
  Like components fail together more often than chance would have it, even when they share no support. The assessed
  frequency includes the events of the group, and the claimed one does not.
failing: |
  ipls:
    trip-a: {pfd: 0.1}
    trip-b: {pfd: 0.1}
    dike: {pfd: 0.1}
  common_cause_groups:
    trips: {model: beta-factor, members: [trip-a, trip-b], beta: 0.1}
  scenarios:
    overfill: {initiator: {frequency: 0.1 /yr}, ipls: [trip-a, trip-b], consequence: {category: 3}}
passing: |
  ipls:
    trip-a: {pfd: 0.1}
    trip-b: {pfd: 0.1}
    dike: {pfd: 0.1}
  common_cause_groups:
    trips: {model: beta-factor, members: [trip-a, trip-b], beta: 0.1}
  scenarios:
    overfill: {initiator: {frequency: 0.1 /yr}, ipls: [trip-a, dike], consequence: {category: 3}}
