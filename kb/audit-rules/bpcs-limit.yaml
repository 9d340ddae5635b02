summary: A BPCS layer claims more than a control system earns.
severity: error
explanation: >-
  The basic process control system is not designed, tested or guarded against change as a safety system is. A layer of
  kind bpcs counts as no better than crediting.bpcs_pfd, by default 0.1.
failing: |
  ipls:
    interlock: {kind: bpcs, pfd: 0.01}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [interlock]
      consequence: {category: 3}
passing: |
  ipls:
    interlock: {kind: bpcs, pfd: 0.1}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr}
      ipls: [interlock]
      consequence: {category: 3}
