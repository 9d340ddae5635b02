source: >-
  Model-labelled. The codes are those of the UNDRR-ISC Hazard Information Profiles, 2025 update. A narrower kind that
  has no profile of its own carries the code of the profile that covers it.

hazard_kinds:
  earthquake: {label: Earthquake, group: geological, undrr: GH0101, aliases: [seismic-motion, ground-shaking, quake]}
  liquefaction: {label: Liquefaction, group: geological, undrr: GH0307}
  surface-rupture: {label: Surface rupture, group: geological, undrr: GH0311, aliases: [fault-displacement]}
  volcanic-eruption: {label: Volcanic eruption, group: geological, aliases: [eruption, volcano]}
  lava-flow: {label: Lava flow, group: geological, undrr: GH0201, aliases: [lava]}
  ash-fall: {label: Ash fall, group: geological, undrr: GH0202, aliases: [tephra, volcanic-ash]}
  pyroclastic-flow: {label: Pyroclastic flow, group: geological, undrr: GH0203}
  lahar: {label: Lahar, group: geological, undrr: GH0204}
  volcanic-gas: {label: Volcanic gas, group: geological, undrr: GH0205}
  landslide: {label: Landslide, group: geological, undrr: GH0300, aliases: [slope-failure, mass-movement]}
  rockfall: {label: Rockfall, group: geological, undrr: GH0301, broader: landslide, aliases: [rock-fall]}
  debris-flow: {label: Debris flow, group: geological, undrr: GH0303, broader: landslide, aliases: [mudflow, earthflow]}
  submarine-landslide: {label: Submarine landslide, group: geological, undrr: GH0306}
  sinkhole: {label: Sinkhole, group: geological, undrr: GH0308}
  subsidence: {label: Subsidence, group: geological, undrr: GH0309, aliases: [land-subsidence, settlement]}
  shrink-swell: {label: Shrinking and swelling of clay, group: geological, undrr: GH0310}
  soil-erosion: {label: Soil erosion, group: geological, undrr: GH0403, aliases: [erosion]}
  river-erosion: {label: River erosion, group: geological, undrr: GH0404, aliases: [scour]}
  coastal-erosion: {label: Coastal erosion, group: geological, undrr: GH0405}
  ground-gas: {label: Ground gas, group: geological, undrr: GH0407}

  tropical-cyclone: {label: Tropical cyclone, group: meteorological, undrr: MH0309, aliases: [typhoon, hurricane, cyclone]}
  extratropical-cyclone: {label: Extratropical cyclone, group: meteorological, undrr: MH0307, aliases: [winter-storm, windstorm, storm]}
  thunderstorm: {label: Thunderstorm, group: meteorological, undrr: MH0103}
  strong-wind: {label: Strong wind, group: meteorological, undrr: MH0301, aliases: [wind, high-wind, gale]}
  tornado: {label: Tornado, group: meteorological, undrr: MH0305}
  downburst: {label: Downburst, group: meteorological, undrr: MH0101, broader: strong-wind, aliases: [microburst]}
  lightning: {label: Lightning, group: meteorological, undrr: MH0102}
  hail: {label: Hail, group: meteorological, undrr: MH0404}
  heavy-rain: {label: Heavy rain, group: meteorological, undrr: MH0402, aliases: [rain, extreme-rain, rainfall, monsoon-rain]}
  heavy-snow: {label: Heavy snow, group: meteorological, undrr: MH0405, aliases: [snow, snowfall]}
  blizzard: {label: Blizzard, group: meteorological, undrr: MH0403}
  freezing-rain: {label: Freezing rain, group: meteorological, undrr: MH0506, aliases: [ice-storm]}
  icing: {label: Icing, group: meteorological, undrr: MH0509}
  frost: {label: Frost, group: meteorological, undrr: MH0505}
  freeze: {label: Hard freeze, group: meteorological, undrr: MH0504, aliases: [freezing]}
  cold-wave: {label: Cold wave, group: meteorological, undrr: MH0502, aliases: [extreme-cold, cold]}
  thaw: {label: Thaw, group: meteorological, undrr: MH0510, aliases: [snowmelt]}
  heatwave: {label: Heatwave, group: meteorological, undrr: MH0501, aliases: [extreme-heat, heat-wave, high-temperature]}
  drought: {label: Drought, group: meteorological, undrr: MH0401}
  dust-storm: {label: Dust storm, group: meteorological, undrr: MH0201, aliases: [sandstorm]}
  fog: {label: Fog, group: meteorological, undrr: MH0202}
  smoke: {label: Smoke, group: meteorological, undrr: MH0205}
  avalanche: {label: Snow avalanche, group: meteorological, undrr: MH0801}

  flood: {label: Flood, group: hydrological, undrr: MH0600, aliases: [flooding, inundation]}
  river-flood: {label: River flood, group: hydrological, undrr: MH0604, broader: flood, aliases: [fluvial-flood]}
  flash-flood: {label: Flash flood, group: hydrological, undrr: MH0603, broader: flood}
  surface-water-flood: {label: Surface water flood, group: hydrological, undrr: MH0606, broader: flood, aliases: [pluvial-flood]}
  groundwater-flood: {label: Groundwater flood, group: hydrological, undrr: MH0605, broader: flood}
  coastal-flood: {label: Coastal flood, group: hydrological, undrr: MH0601, broader: flood}
  estuarine-flood: {label: Estuarine flood, group: hydrological, undrr: MH0602, broader: flood, aliases: [coastal-river-flood]}
  ice-jam-flood: {label: Ice-jam flood, group: hydrological, undrr: MH0608, broader: flood}
  glacial-lake-outburst: {label: Glacial lake outburst flood, group: hydrological, undrr: MH0607, broader: flood, aliases: [glof]}
  storm-surge: {label: Storm surge, group: hydrological, undrr: MH0703, aliases: [surge]}
  tsunami: {label: Tsunami, group: hydrological, undrr: MH0705}
  seiche: {label: Seiche, group: hydrological, undrr: MH0702}
  low-water: {label: Low water in a river or lake, group: hydrological}

  wildfire: {label: Wildfire, group: environmental, undrr: EN0205, aliases: [forest-fire, bushfire]}
  sea-level-rise: {label: Sea level rise, group: environmental, undrr: EN0402}
  saltwater-intrusion: {label: Saltwater intrusion, group: environmental, undrr: EN0302}
  permafrost-loss: {label: Permafrost loss, group: environmental, undrr: EN0305}
  deforestation: {label: Deforestation, group: environmental, undrr: EN0201, aliases: [logging, land-clearing]}
  vegetation-dieback: {label: Dieback of vegetation, group: environmental, undrr: EN0202, aliases: [withering]}

  infectious-disease: {label: Outbreak of infectious disease, group: biological, aliases: [epidemic, pandemic]}
  pest-infestation: {label: Pest infestation, group: biological, undrr: BI0401, aliases: [vermin, pests]}
  algal-bloom: {label: Algal bloom, group: biological, undrr: BI0603}

  geomagnetic-storm: {label: Geomagnetic storm, group: extraterrestrial, undrr: ET0101, aliases: [space-weather]}
  meteorite-impact: {label: Meteorite impact, group: extraterrestrial, undrr: ET0203}

  fire: {label: Fire, group: technological, undrr: TL0305, aliases: [industrial-fire]}
  pool-fire: {label: Pool fire, group: technological, undrr: TL0305, broader: fire}
  jet-fire: {label: Jet fire, group: technological, undrr: TL0305, broader: fire}
  explosion: {label: Explosion, group: technological, undrr: TL0304}
  vapour-cloud-explosion: {label: Vapour cloud explosion, group: technological, undrr: TL0304, broader: explosion, aliases: [vce]}
  bleve: {label: Boiling liquid expanding vapour explosion, group: technological, undrr: TL0304, broader: explosion}
  spill: {label: Leak or spill, group: technological, undrr: TL0301, aliases: [leak, loss-of-containment, chemical-spill, oil-spill]}
  toxic-release: {label: Release of toxic gas, group: technological, undrr: CH0300, aliases: [toxic-gas]}
  pollution: {label: Pollution of water or soil, group: technological, undrr: TL0302}
  nuclear-accident: {label: Nuclear plant accident, group: technological, undrr: TL0208, aliases: [core-damage]}
  radioactive-release: {label: Radioactive release, group: technological, undrr: TL0602}
  structural-failure: {label: Structural failure, group: technological, undrr: TL0203}
  building-collapse: {label: Building collapse, group: technological, undrr: TL0201, broader: structural-failure}
  bridge-failure: {label: Bridge failure, group: technological, undrr: TL0204, broader: structural-failure}
  dam-failure: {label: Dam failure, group: technological, undrr: TL0205, aliases: [dam-break]}
  levee-breach: {label: Levee breach, group: technological, aliases: [dike-breach]}
  tailings-failure: {label: Tailings dam failure, group: technological, undrr: TL0511}
  sewer-flood: {label: Drain and sewer flooding, group: technological, undrr: TL0214}
  internal-flood: {label: Flooding from pipes or tanks within a building, group: technological}
  power-outage: {label: Power outage, group: technological, undrr: TL0209, aliases: [blackout, loss-of-offsite-power, grid-failure]}
  water-supply-failure: {label: Failure of the water supply, group: technological, undrr: TL0210}
  intake-blockage: {label: Blockage of a cooling water intake, group: technological}
  telecom-failure: {label: Failure of telecommunications, group: technological, undrr: TL0212}
  supply-chain-failure: {label: Supply chain failure, group: technological, undrr: TL0206}
  access-loss: {label: Loss of road access, group: technological, aliases: [road-closure]}
  cyberattack: {label: Malware in control systems, group: technological, undrr: TL0101, aliases: [malware]}
  road-accident: {label: Road accident, group: technological, undrr: TL0405, aliases: [traffic-accident, car-accident]}
  rail-accident: {label: Rail accident, group: technological, undrr: TL0404, aliases: [derailment]}
  ship-accident: {label: Ship accident, group: technological, undrr: TL0403}
  aircraft-crash: {label: Aircraft crash, group: technological, undrr: TL0401, aliases: [air-accident]}
