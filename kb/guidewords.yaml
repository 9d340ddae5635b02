source: >-
  The pairs of parameter and guideword are those of ISPRS Int. J. Geo-Inf. 2018, 7, 377, Table 1a. Its "higher" and
  "lower" are "more" and "less" here.

guidewords:
  no: {label: No, aliases: [none, not], definition: Nothing of the intent is achieved.}
  more: {label: More, aliases: [more of, higher, high], definition: The quantity is above the intent.}
  less: {label: Less, aliases: [less of, lower, low], definition: The quantity is below the intent.}
  reverse: {label: Reverse, definition: The opposite of the intent happens.}
  as-well-as: {label: As well as, definition: 'The intent is achieved, and something else happens too.'}
  part-of: {label: Part of, definition: Only some of the intent is achieved.}
  other: {label: Other than, aliases: [other than], definition: Something else happens in place of the intent.}
  elsewhere: {label: Elsewhere, definition: The intent is achieved in the wrong place.}

parameters:
  flow: {label: Flow, guidewords: [no, more, less, reverse, elsewhere, as-well-as]}
  temperature: {label: Temperature, guidewords: [more, less]}
  pressure: {label: Pressure, guidewords: [more, less, reverse]}
  level: {label: Level, guidewords: [no, more, less, reverse]}
  mixing: {label: Mixing, guidewords: [no, more, less]}
  reaction: {label: Reaction, guidewords: [more, less, no, reverse, as-well-as]}
  phase: {label: Phase, guidewords: [other, reverse, as-well-as]}
  composition: {label: Composition, guidewords: [part-of, as-well-as]}
  communication: {label: Communication, guidewords: [no, part-of, more, less, other, as-well-as]}
