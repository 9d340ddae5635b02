summary: Two credited layers need something in the same place.
severity: warning
explanation: >-
  One fire, leak or mistake in a room can take out all that is in it, whether or not the study has thought of that
  hazard. Enclosing locations count, and so do the locations of supports.
failing: |
  locations:
    cabinet-room: {}
    field-house: {}
  ipls:
    alarm: {pfd: 0.1, location: cabinet-room}
    trip: {pfd: 0.1, location: cabinet-room}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [alarm, trip]
      consequence: {category: 3}
passing: |
  locations:
    cabinet-room: {}
    field-house: {}
  ipls:
    alarm: {pfd: 0.1, location: cabinet-room}
    trip: {pfd: 0.1, location: field-house}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [alarm, trip]
      consequence: {category: 3}
