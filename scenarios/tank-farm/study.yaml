title: Petrol tank farm
notes: All numbers are illustrative.

locations:
  control-building: {}

sscs:
  level-gauge: {label: Servo level gauge, unavailability: 0.02}
  high-switch: {label: Independent high-level switch, unavailability: 0.002}
  inlet-valve: {unavailability: 0.01}
  level-loop: {label: Filling control, bpcs: true, depends_on: [level-gauge, inlet-valve]}
  substation: {unavailability: 0.003}
  ups: {label: Instrument power, unavailability: 0.001, location: control-building}
  motor-board: {depends_on: [substation]}
  instrument-air: {unavailability: 0.01}

ipls:
  high-alarm:
    label: High-level alarm, on which the operator stops the transfer
    type: operator-alarm
    pfd: 0.1
    operator: panel-operator
    depends_on: [level-gauge, ups]
  overfill-trip:
    label: Trip that closes the motorised pipeline valve
    type: sif-sil2
    pfd: 0.01
    test_interval: 1 yr
    depends_on: [high-switch, ups, motor-board]
  foam-pourers:
    type: deluge
    pfd: 0.05
    test_interval: 6 months
    depends_on: [motor-board]
  bund: {type: dike, pfd: 0.01, test_interval: 1 yr}

  # Candidates for `lopa --suggest`. The second gauge alarm is the cheapest, and worth nothing.
  second-gauge-alarm: {type: bpcs-loop, pfd: 0.1, cost: 2000, depends_on: [level-gauge, ups]}
  radar-alarm: {label: Radar gauge with its own battery, type: sif-sil1, pfd: 0.02, test_interval: 1 yr, cost: 15000}
  gas-detection-trip:
    type: sif-sil1
    pfd: 0.02
    test_interval: 6 months
    fails_safe_on: [instrument-air]
    cost: 60000
  overflow-to-spare-tank: {type: open-vent, pfd: 0.01, test_interval: 2 yr, cost: 140000}

scenarios:
  overfill-by-control:
    label: Filling control fails, and the tank overflows into a vapour cloud
    initiator: {failure_of: level-loop, frequency: 0.1 /yr}
    ipls: [high-alarm, overfill-trip]
    time_available: 30 min
    modifiers: {calm-weather: 0.2, ignition: 0.4}
    consequence: {name: vapour-cloud-explosion, category: 4, fatalities: 15}
    candidates: [second-gauge-alarm, radar-alarm, gas-detection-trip, overflow-to-spare-tank]
  overfill-by-line-up:
    label: The transfer is sent to a tank that is already full
    initiator: {frequency: 0.05 /yr, operator: field-operator}
    ipls: [high-alarm, overfill-trip]
    time_available: 25 min
    modifiers: {calm-weather: 0.2, ignition: 0.4}
    consequence: {name: vapour-cloud-explosion, category: 4, fatalities: 15}
  bund-fire:
    label: A leak at the tank catches fire and spreads
    initiator: {frequency: 0.02 /yr}
    ipls: [bund, foam-pourers]
    modifiers: {ignition: 0.1}
    consequence: {category: 3, fatalities: 1}

waivers:
  - rule: shared-location
    ipls: [high-alarm, overfill-trip]
    reason: The control building is blast-rated and stands outside the reach of a spill.
