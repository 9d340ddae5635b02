summary: A scenario credits too many BPCS layers.
severity: error
explanation: >-
  Loops in one control system share its processors, software and people. A scenario may credit crediting.bpcs_layers
  of them, by default two, or crediting.bpcs_layers_if_initiator, by default one, if the BPCS is the initiator. The
  best are kept, and the rest count as a PFD of 1.
failing: |
  ipls:
    interlock: {kind: bpcs, pfd: 0.1}
    override: {kind: bpcs, pfd: 0.1}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr, bpcs: true}
      ipls: [interlock, override]
      consequence: {category: 3}
passing: |
  ipls:
    interlock: {kind: bpcs, pfd: 0.1}
    override: {kind: bpcs, pfd: 0.1}
  scenarios:
    overfill:
      initiator: {frequency: 0.1 /yr, bpcs: true}
      ipls: [interlock]
      consequence: {category: 3}
