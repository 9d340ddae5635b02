title: Riverside plant, repaired
notes: All numbers are illustrative.

hazards:
  typhoon: {type: tropical-cyclone, frequency: 1 in 5 years, duration: 1 d}
  flood: {type: river-flood, duration: 3 d}
  wind: {type: strong-wind, duration: 12 h}

interactions:
  - {cause: typhoon, effect: flood, probability: 0.3, lag: 6 h}
  - {cause: typhoon, effect: wind, probability: 0.8, lag: 0 h}

locations:
  basement: {label: Basement of the pump house, fails_in: {flood: 0.9}}
  upper-floor: {label: Enclosed room above the highest flood}

sscs:
  grid: {label: Overhead supply line, unavailability: 0.001, fails_in: {wind: 0.5}, repair_time: 2 d}
  diesel: {label: Standby generator, unavailability: 0.005, location: upper-floor}
  bus: {label: Essential switchboard, depends_on: [{any: [grid, diesel]}]}
  buried-cable: {label: Link to the river gauge upstream, unavailability: 0.01}
  air: {label: Instrument air, unavailability: 0.01}

ipls:
  gate: {label: Flood gate that closes by its own weight, pfd: 0.01, test_interval: 6 months, fails_safe_on: [bus]}
  pumps: {label: Drainage pumps, type: standby-pump, pfd: 0.01, test_interval: 3 months, depends_on: [bus]}
  alarm:
    label: River alarm, on which the shift makes the plant safe
    type: operator-alarm
    pfd: 0.1
    operator: shift-leader
    depends_on: [buried-cable]
  reactor-trip: {type: sif-sil2, pfd: 0.01, test_interval: 1 yr, fails_safe_on: [air, bus]}
  relief-valve: {type: relief-valve, pfd: 0.01, test_interval: 2 yr}

scenarios:
  toxic-release:
    label: Flood water reaches the chemical store
    initiator: {hazard: flood}
    ipls: [gate, pumps, alarm]
    time_available: 2 h
    consequence: {category: 4, fatalities: 12}
  reactor-overpressure:
    label: Cooling is lost on an ordinary day
    initiator: {frequency: 0.1 /yr}
    ipls: [reactor-trip, relief-valve]
    consequence: {category: 3, fatalities: 2}
