summary: The failure of a BPCS loop is claimed to be too rare.
severity: error
explanation: >-
  A control loop that is not managed as a safety function counts as failing no less often than
  crediting.bpcs_initiator_frequency, by default 1e-5 per hour. Set bpcs to true on the initiator, or on the SSC that
  it names.
failing: |
  scenarios:
    overfill:
      initiator: {frequency: 0.01 /yr, bpcs: true}
      consequence: {category: 3}
passing: |
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr, bpcs: true}
      consequence: {category: 3}
