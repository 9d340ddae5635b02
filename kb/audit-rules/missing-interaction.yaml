summary: The catalogue links two hazards that the study treats as independent.
severity: hint
explanation: >-
  Hazards are matched to the catalogue by their type, or else by their id. If the catalogue knows a dependency between
  two of them, and the study has neither a chain between them nor a common cause, it may have been overlooked. The
  catalogue is model-labelled, and never changes a number.
failing: |
  hazards:
    earthquake: {frequency: 0.01 /yr}
    landslide: {frequency: 0.02 /yr}
passing: |
  hazards:
    earthquake: {frequency: 0.01 /yr}
    landslide: {frequency: 0.02 /yr}
  interactions:
    - {cause: earthquake, effect: landslide, probability: 0.3}
