summary: A layer's supports fail more often than its PFD allows.
severity: error
explanation: >-
  A PFD includes the supports, so a layer cannot be better than what it needs. The assessed frequency uses the
  unavailability of the supports in place of the claim.
failing: |
  sscs:
    fire-pump: {unavailability: 0.2}
    spare-pump: {unavailability: 0.2}
  ipls:
    deluge: {pfd: 0.1, depends_on: [fire-pump]}
  scenarios:
    fire:
      initiator: {frequency: 0.1 /yr}
      ipls: [deluge]
      consequence: {category: 3}
passing: |
  sscs:
    fire-pump: {unavailability: 0.2}
    spare-pump: {unavailability: 0.2}
  ipls:
    deluge: {pfd: 0.1, depends_on: [{any: [fire-pump, spare-pump]}]}
  scenarios:
    fire:
      initiator: {frequency: 0.1 /yr}
      ipls: [deluge]
      consequence: {category: 3}
