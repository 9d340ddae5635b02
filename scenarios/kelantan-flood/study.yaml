title: Major flood in a river basin, with seven layers
source: >-
  After the case study in Mustapha and El-Harbawi, Assessing of Feasible Independent Protection Layers (IPLs) using
  Layer of Protection Analysis (LOPA) for Flood Emergency Risk Management, ASRJETS.
notes: Each figure is marked as the paper's or as illustrative.

hazards:
  extreme-rain:
    type: heavy-rain
    frequency: 1 in 10 years
    source: The paper's figure.

ipls:
  dam: {label: Flood retention dam, type: retention, pfd: 0.1, source: &structural "The paper's figure for structures."}
  levee: {label: Levees on both banks, type: levee, pfd: 0.1, source: *structural}
  flood-wall: {label: Embankment and concrete wall, type: levee, pfd: 0.1, source: *structural}
  ponds: {label: Retention and detention ponds, type: retention, pfd: 0.1, source: *structural}
  diversion: {label: Flood diversion, type: retention, pfd: 0.1, source: *structural}
  catchment-care: {label: River improvement and forest reserve, kind: passive, pfd: 0.1, source: Illustrative.}
  evacuation:
    label: Emergency response and evacuation
    type: evacuation
    pfd: 1
    source: The paper's figure. A PFD of 1 is no credit.

scenarios:
  major-flood:
    label: Extreme rain floods the towns along the river
    initiator: {hazard: extreme-rain}
    enabling:
      vulnerable-catchment: {probability: 0.1, source: "The paper's figure; the name is illustrative."}
    ipls: [dam, levee, flood-wall, ponds, diversion, catchment-care, evacuation]
    consequence: {category: 4, source: Illustrative.}
