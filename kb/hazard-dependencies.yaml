source: >-
  Model-labelled. Each line says what can happen at some site, not how likely it is at yours. What a kind can cause,
  its narrower kinds can cause too.

typical_consequences:
  - {cause: earthquake, effect: liquefaction, timing: simultaneous,
     mechanism: Shaking raises the pore pressure in loose wet sand until it carries no load.}
  - {cause: earthquake, effect: surface-rupture, timing: simultaneous,
     mechanism: The fault slips all the way up to the ground.}
  - {cause: earthquake, effect: tsunami, timing: time-lagged,
     mechanism: The sea floor jumps and lifts the water above it.}
  - {cause: earthquake, effect: seiche, timing: simultaneous,
     mechanism: Long waves in the ground rock a lake or basin.}
  - {cause: earthquake, effect: landslide, timing: simultaneous,
     mechanism: Shaking tips slopes that were barely stable.}
  - {cause: earthquake, effect: rockfall, timing: simultaneous,
     mechanism: Shaking frees jointed blocks.}
  - {cause: earthquake, effect: submarine-landslide, timing: simultaneous,
     mechanism: Shaking sets loose sediment moving on the sea bed.}
  - {cause: earthquake, effect: avalanche, timing: simultaneous,
     mechanism: Shaking breaks a weak layer in the snow.}
  - {cause: earthquake, effect: subsidence, timing: simultaneous,
     mechanism: The crust drops and loose fill compacts.}
  - {cause: earthquake, effect: structural-failure, timing: simultaneous,
     mechanism: Inertia loads exceed the strength of frames and anchors.}
  - {cause: earthquake, effect: building-collapse, timing: simultaneous,
     mechanism: Storeys drift further than their columns can bear.}
  - {cause: earthquake, effect: bridge-failure, timing: simultaneous,
     mechanism: Piers shear and decks slide off their bearings.}
  - {cause: earthquake, effect: dam-failure, timing: time-lagged,
     mechanism: Cracks and slumps open a path for the water.}
  - {cause: earthquake, effect: tailings-failure, timing: simultaneous,
     mechanism: Saturated tailings liquefy behind their dam.}
  - {cause: earthquake, effect: fire, timing: time-lagged,
     mechanism: Broken gas and power lines meet.}
  - {cause: earthquake, effect: spill, timing: simultaneous,
     mechanism: Pipes tear and tanks buckle or slosh over.}
  - {cause: earthquake, effect: internal-flood, timing: simultaneous,
     mechanism: Sprinkler and cooling pipes break.}
  - {cause: earthquake, effect: power-outage, timing: simultaneous,
     mechanism: Insulators snap and transformers shift.}
  - {cause: earthquake, effect: water-supply-failure, timing: simultaneous,
     mechanism: Buried mains pull apart at their joints.}
  - {cause: earthquake, effect: telecom-failure, timing: simultaneous,
     mechanism: Cables part and exchanges lose their racks.}

  - {cause: liquefaction, effect: subsidence, timing: time-lagged,
     mechanism: The ground settles as the water drains away.}
  - {cause: liquefaction, effect: structural-failure, timing: simultaneous,
     mechanism: Foundations sink and tilt.}
  - {cause: liquefaction, effect: levee-breach, timing: time-lagged,
     mechanism: The bank spreads sideways and its crest drops.}
  - {cause: liquefaction, effect: spill, timing: simultaneous,
     mechanism: Buried pipes float up or are dragged apart.}

  - {cause: surface-rupture, effect: spill, timing: simultaneous,
     mechanism: A pipeline across the fault is sheared.}
  - {cause: surface-rupture, effect: access-loss, timing: simultaneous,
     mechanism: Roads are offset.}

  - {cause: volcanic-eruption, effect: lava-flow, timing: simultaneous,
     mechanism: Molten rock runs downhill from the vent.}
  - {cause: volcanic-eruption, effect: ash-fall, timing: simultaneous,
     mechanism: The plume drops its load downwind.}
  - {cause: volcanic-eruption, effect: pyroclastic-flow, timing: simultaneous,
     mechanism: The column or the dome collapses.}
  - {cause: volcanic-eruption, effect: volcanic-gas, timing: simultaneous,
     mechanism: The magma gives off its dissolved gases.}
  - {cause: volcanic-eruption, effect: lahar, timing: time-lagged,
     mechanism: Melted ice or a crater lake mixes with loose deposits.}
  - {cause: volcanic-eruption, effect: landslide, timing: simultaneous,
     mechanism: Rising magma pushes the flank out.}
  - {cause: volcanic-eruption, effect: tsunami, timing: time-lagged,
     mechanism: A collapse or blast displaces the sea.}
  - {cause: volcanic-eruption, effect: earthquake, timing: simultaneous,
     mechanism: Magma cracks the rock as it moves.}

  - {cause: lava-flow, effect: wildfire, timing: simultaneous,
     mechanism: Lava lights the vegetation along its edges.}
  - {cause: lava-flow, effect: access-loss, timing: simultaneous,
     mechanism: Roads are buried.}

  - {cause: ash-fall, effect: lahar, timing: time-lagged,
     mechanism: Later rain washes fresh ash into the valleys.}
  - {cause: ash-fall, effect: building-collapse, timing: time-lagged,
     mechanism: Wet ash overloads roofs.}
  - {cause: ash-fall, effect: power-outage, timing: time-lagged,
     mechanism: "Damp ash conducts, and insulators flash over."}
  - {cause: ash-fall, effect: intake-blockage, timing: time-lagged,
     mechanism: Suspended ash clogs screens and filters.}
  - {cause: ash-fall, effect: water-supply-failure, timing: time-lagged,
     mechanism: Treatment works cannot clear the turbid water.}

  - {cause: pyroclastic-flow, effect: fire, timing: simultaneous,
     mechanism: Hot gas ignites whatever burns.}
  - {cause: pyroclastic-flow, effect: lahar, timing: time-lagged,
     mechanism: The flow melts snow or enters a river.}

  - {cause: landslide, effect: tsunami, timing: time-lagged,
     mechanism: The mass drives into a lake or the sea.}
  - {cause: landslide, effect: flood, timing: time-lagged,
     mechanism: "The debris dams a river, which backs up and then breaks through."}
  - {cause: landslide, effect: debris-flow, timing: simultaneous,
     mechanism: The mass takes up water and starts to flow.}
  - {cause: landslide, effect: dam-failure, timing: time-lagged,
     mechanism: A wave raised in the reservoir runs over the crest.}
  - {cause: landslide, effect: structural-failure, timing: simultaneous,
     mechanism: The mass strikes structures or carries off their footing.}
  - {cause: landslide, effect: spill, timing: simultaneous,
     mechanism: Pipelines in the slope are bent until they break.}
  - {cause: landslide, effect: power-outage, timing: simultaneous,
     mechanism: Pylons on the slope are carried away.}
  - {cause: landslide, effect: access-loss, timing: simultaneous,
     mechanism: "Debris covers the road, or the road slides."}
  - {cause: landslide, effect: road-accident, timing: simultaneous,
     mechanism: "Vehicles are struck, or run into debris."}
  - {cause: landslide, effect: rail-accident, timing: simultaneous,
     mechanism: A train runs into debris or onto a displaced track.}

  - {cause: debris-flow, effect: bridge-failure, timing: simultaneous,
     mechanism: Boulders and logs batter and block the span.}
  - {cause: debris-flow, effect: intake-blockage, timing: time-lagged,
     mechanism: Sediment fills the intake.}

  - {cause: submarine-landslide, effect: tsunami, timing: time-lagged,
     mechanism: The moving mass draws down the sea surface.}
  - {cause: submarine-landslide, effect: telecom-failure, timing: simultaneous,
     mechanism: Sea-bed cables are cut.}

  - {cause: sinkhole, effect: structural-failure, timing: simultaneous,
     mechanism: The ground under a foundation drops away.}

  - {cause: subsidence, effect: structural-failure, timing: time-lagged,
     mechanism: Uneven settlement cracks and twists structures.}
  - {cause: subsidence, effect: coastal-flood, timing: time-lagged,
     mechanism: The land and its defences sink towards the sea.}
  - {cause: subsidence, effect: spill, timing: time-lagged,
     mechanism: Settlement strains pipes where they enter tanks.}

  - {cause: shrink-swell, effect: structural-failure, timing: time-lagged,
     mechanism: Shallow footings heave and drop with the seasons.}
  - {cause: shrink-swell, effect: water-supply-failure, timing: time-lagged,
     mechanism: Moving clay cracks the mains.}

  - {cause: soil-erosion, effect: landslide, timing: time-lagged,
     mechanism: Gullies cut away the foot of a slope.}

  - {cause: river-erosion, effect: bridge-failure, timing: simultaneous,
     mechanism: Scour undermines the piers.}
  - {cause: river-erosion, effect: levee-breach, timing: simultaneous,
     mechanism: The current eats into the bank.}
  - {cause: river-erosion, effect: landslide, timing: time-lagged,
     mechanism: The river undercuts the valley side.}
  - {cause: river-erosion, effect: spill, timing: simultaneous,
     mechanism: A buried pipeline is uncovered and left to span.}

  - {cause: coastal-erosion, effect: landslide, timing: time-lagged,
     mechanism: Waves undercut the cliff.}
  - {cause: coastal-erosion, effect: coastal-flood, timing: time-lagged,
     mechanism: The dunes that held back the sea are gone.}

  - {cause: ground-gas, effect: explosion, timing: time-lagged,
     mechanism: Methane collects in a basement or duct.}

  - {cause: tropical-cyclone, effect: strong-wind, timing: simultaneous,
     mechanism: Air races around the eye.}
  - {cause: tropical-cyclone, effect: heavy-rain, timing: simultaneous,
     mechanism: Rain bands pass over for hours or days.}
  - {cause: tropical-cyclone, effect: storm-surge, timing: simultaneous,
     mechanism: Wind and low pressure pile the sea against the coast.}
  - {cause: tropical-cyclone, effect: tornado, timing: simultaneous,
     mechanism: Rotating cells form in the outer bands.}
  - {cause: tropical-cyclone, effect: river-flood, timing: time-lagged,
     mechanism: Rain falls on the whole catchment at once.}

  - {cause: extratropical-cyclone, effect: strong-wind, timing: simultaneous,
     mechanism: The pressure gradient around the low is steep.}
  - {cause: extratropical-cyclone, effect: heavy-rain, timing: simultaneous,
     mechanism: Moist air rises along the fronts.}
  - {cause: extratropical-cyclone, effect: heavy-snow, timing: simultaneous,
     mechanism: Moist air rises over freezing air.}
  - {cause: extratropical-cyclone, effect: blizzard, timing: simultaneous,
     mechanism: Snow falls in the gale on the cold side.}
  - {cause: extratropical-cyclone, effect: freezing-rain, timing: simultaneous,
     mechanism: Rain from the warm front falls through air below freezing.}
  - {cause: extratropical-cyclone, effect: storm-surge, timing: simultaneous,
     mechanism: A long onshore gale raises the sea.}

  - {cause: thunderstorm, effect: lightning, timing: simultaneous,
     mechanism: Charge separates in the cloud.}
  - {cause: thunderstorm, effect: hail, timing: simultaneous,
     mechanism: Updraughts hold ice aloft while it grows.}
  - {cause: thunderstorm, effect: downburst, timing: simultaneous,
     mechanism: Air cooled by rain drops and spreads.}
  - {cause: thunderstorm, effect: tornado, timing: simultaneous,
     mechanism: A rotating updraught tightens and reaches the ground.}
  - {cause: thunderstorm, effect: heavy-rain, timing: simultaneous,
     mechanism: A slow cell empties over a small area.}

  - {cause: strong-wind, effect: power-outage, timing: simultaneous,
     mechanism: Trees and debris bring down overhead lines.}
  - {cause: strong-wind, effect: telecom-failure, timing: simultaneous,
     mechanism: Masts fall and dishes are turned.}
  - {cause: strong-wind, effect: structural-failure, timing: simultaneous,
     mechanism: "Roofs lift, and cranes and empty tanks give way."}
  - {cause: strong-wind, effect: dust-storm, timing: simultaneous,
     mechanism: Dry bare soil is lifted.}
  - {cause: strong-wind, effect: seiche, timing: time-lagged,
     mechanism: Water pushed to one end of a lake swings back.}
  - {cause: strong-wind, effect: access-loss, timing: simultaneous,
     mechanism: "Fallen trees block roads, and bridges close."}
  - {cause: strong-wind, effect: ship-accident, timing: simultaneous,
     mechanism: Ships drag their anchors or part their moorings.}

  - {cause: tornado, effect: structural-failure, timing: simultaneous,
     mechanism: "Wind, suction and missiles act together."}
  - {cause: tornado, effect: power-outage, timing: simultaneous,
     mechanism: Lines and switchyards in the path are torn down.}
  - {cause: tornado, effect: spill, timing: simultaneous,
     mechanism: Missiles puncture tanks and pipes.}

  - {cause: lightning, effect: fire, timing: simultaneous,
     mechanism: A strike lights vapour at a vent or rim seal.}
  - {cause: lightning, effect: explosion, timing: simultaneous,
     mechanism: A strike lights the vapour inside a tank.}
  - {cause: lightning, effect: wildfire, timing: time-lagged,
     mechanism: A strike smoulders in dry fuel.}
  - {cause: lightning, effect: power-outage, timing: simultaneous,
     mechanism: The surge trips lines and breaks down insulation.}
  - {cause: lightning, effect: telecom-failure, timing: simultaneous,
     mechanism: Induced voltages destroy electronics.}

  - {cause: hail, effect: surface-water-flood, timing: simultaneous,
     mechanism: Hailstones block gullies and roof drains.}
  - {cause: hail, effect: structural-failure, timing: simultaneous,
     mechanism: Stones break roof lights and thin cladding.}

  - {cause: heavy-rain, effect: river-flood, timing: time-lagged,
     mechanism: Runoff gathers until the channel cannot hold it.}
  - {cause: heavy-rain, effect: flash-flood, timing: simultaneous,
     mechanism: Steep small catchments shed the rain within hours.}
  - {cause: heavy-rain, effect: surface-water-flood, timing: simultaneous,
     mechanism: Rain falls faster than it soaks in or drains.}
  - {cause: heavy-rain, effect: groundwater-flood, timing: time-lagged,
     mechanism: Weeks of recharge lift the water table.}
  - {cause: heavy-rain, effect: sewer-flood, timing: simultaneous,
     mechanism: Sewers fill and flow backwards.}
  - {cause: heavy-rain, effect: landslide, timing: time-lagged,
     mechanism: Infiltration raises the pore pressure on the slip surface.}
  - {cause: heavy-rain, effect: debris-flow, timing: simultaneous,
     mechanism: Runoff picks up loose material in steep channels.}
  - {cause: heavy-rain, effect: lahar, timing: simultaneous,
     mechanism: Runoff picks up loose volcanic deposits.}
  - {cause: heavy-rain, effect: soil-erosion, timing: simultaneous,
     mechanism: Drops and runoff strip bare ground.}
  - {cause: heavy-rain, effect: sinkhole, timing: time-lagged,
     mechanism: Water washes the cover into a cavity.}
  - {cause: heavy-rain, effect: dam-failure, timing: time-lagged,
     mechanism: Inflow exceeds what the spillway can pass.}
  - {cause: heavy-rain, effect: tailings-failure, timing: time-lagged,
     mechanism: The pond rises and the embankment saturates.}
  - {cause: heavy-rain, effect: road-accident, timing: simultaneous,
     mechanism: Drivers lose grip and sight.}

  - {cause: heavy-snow, effect: avalanche, timing: time-lagged,
     mechanism: New snow overloads a weak layer.}
  - {cause: heavy-snow, effect: building-collapse, timing: time-lagged,
     mechanism: Snow and drifts overload wide roofs.}
  - {cause: heavy-snow, effect: power-outage, timing: simultaneous,
     mechanism: Wet snow weighs down lines and trees.}
  - {cause: heavy-snow, effect: access-loss, timing: simultaneous,
     mechanism: Snow falls faster than it is cleared.}

  - {cause: blizzard, effect: access-loss, timing: simultaneous,
     mechanism: Drifts close roads again behind the plough.}
  - {cause: blizzard, effect: road-accident, timing: simultaneous,
     mechanism: Drivers cannot see.}

  - {cause: freezing-rain, effect: icing, timing: simultaneous,
     mechanism: Drops freeze on whatever they touch.}

  - {cause: icing, effect: power-outage, timing: simultaneous,
     mechanism: Ice breaks conductors and pylons.}
  - {cause: icing, effect: telecom-failure, timing: simultaneous,
     mechanism: Ice brings down masts and cables.}
  - {cause: icing, effect: road-accident, timing: simultaneous,
     mechanism: Roads lose their grip.}

  - {cause: frost, effect: road-accident, timing: simultaneous,
     mechanism: A thin rime forms on cold road surfaces.}

  - {cause: freeze, effect: spill, timing: time-lagged,
     mechanism: "Water trapped in a dead leg splits the pipe, which leaks on thawing."}
  - {cause: freeze, effect: water-supply-failure, timing: time-lagged,
     mechanism: Mains and service pipes burst.}
  - {cause: freeze, effect: intake-blockage, timing: simultaneous,
     mechanism: Frazil ice coats the screens.}
  - {cause: freeze, effect: rockfall, timing: time-lagged,
     mechanism: Ice wedges joints open.}

  - {cause: cold-wave, effect: freeze, timing: simultaneous,
     mechanism: The air stays below freezing for days.}
  - {cause: cold-wave, effect: frost, timing: simultaneous,
     mechanism: Surfaces cool below the frost point.}
  - {cause: cold-wave, effect: power-outage, timing: simultaneous,
     mechanism: Demand peaks while fuel supplies and plant freeze.}
  - {cause: cold-wave, effect: ice-jam-flood, timing: time-lagged,
     mechanism: River ice builds up into a dam.}

  - {cause: thaw, effect: river-flood, timing: time-lagged,
     mechanism: The winter's snow runs off within days.}
  - {cause: thaw, effect: ice-jam-flood, timing: simultaneous,
     mechanism: Broken ice lodges at bends and bridges.}
  - {cause: thaw, effect: avalanche, timing: simultaneous,
     mechanism: Meltwater weakens the snow.}
  - {cause: thaw, effect: landslide, timing: time-lagged,
     mechanism: Meltwater saturates the slope.}
  - {cause: thaw, effect: internal-flood, timing: simultaneous,
     mechanism: Pipes that split in the frost begin to run.}

  - {cause: heatwave, effect: wildfire, timing: simultaneous,
     mechanism: Fine fuels dry out and light easily.}
  - {cause: heatwave, effect: drought, timing: time-lagged,
     mechanism: Evaporation empties the soil.}
  - {cause: heatwave, effect: power-outage, timing: simultaneous,
     mechanism: Cooling load peaks while lines and plant are derated.}
  - {cause: heatwave, effect: algal-bloom, timing: time-lagged,
     mechanism: Warm still water favours algae.}
  - {cause: heatwave, effect: rail-accident, timing: simultaneous,
     mechanism: Rails buckle.}
  - {cause: heatwave, effect: glacial-lake-outburst, timing: time-lagged,
     mechanism: Fast melt overfills a lake behind a moraine.}

  - {cause: drought, effect: wildfire, timing: time-lagged,
     mechanism: Heavy fuels dry through.}
  - {cause: drought, effect: low-water, timing: time-lagged,
     mechanism: Rivers lose their base flow.}
  - {cause: drought, effect: water-supply-failure, timing: time-lagged,
     mechanism: Reservoirs and wells run down.}
  - {cause: drought, effect: shrink-swell, timing: time-lagged,
     mechanism: Clay dries and shrinks.}
  - {cause: drought, effect: subsidence, timing: time-lagged,
     mechanism: "More groundwater is pumped, and the aquifer compacts."}
  - {cause: drought, effect: dust-storm, timing: time-lagged,
     mechanism: Plant cover dies and the soil loosens.}
  - {cause: drought, effect: vegetation-dieback, timing: time-lagged,
     mechanism: Trees run out of water.}
  - {cause: drought, effect: saltwater-intrusion, timing: time-lagged,
     mechanism: Too little fresh water holds the sea back.}

  - {cause: dust-storm, effect: road-accident, timing: simultaneous,
     mechanism: Drivers cannot see.}
  - {cause: dust-storm, effect: power-outage, timing: time-lagged,
     mechanism: Dust on insulators flashes over when it gets damp.}

  - {cause: fog, effect: road-accident, timing: simultaneous,
     mechanism: Drivers cannot see the queue ahead.}
  - {cause: fog, effect: ship-accident, timing: simultaneous,
     mechanism: Ships collide or run aground.}
  - {cause: fog, effect: aircraft-crash, timing: simultaneous,
     mechanism: The crew loses sight of the ground on approach.}

  - {cause: smoke, effect: road-accident, timing: simultaneous,
     mechanism: Smoke drifts across the road.}
  - {cause: smoke, effect: power-outage, timing: simultaneous,
     mechanism: Soot and hot gas short overhead lines.}

  - {cause: avalanche, effect: access-loss, timing: simultaneous,
     mechanism: Snow buries the road.}
  - {cause: avalanche, effect: structural-failure, timing: simultaneous,
     mechanism: Snow and its air blast strike structures.}

  - {cause: flood, effect: power-outage, timing: simultaneous,
     mechanism: Water reaches substations and switchgear.}
  - {cause: flood, effect: spill, timing: simultaneous,
     mechanism: "Tanks float, and debris breaks pipes."}
  - {cause: flood, effect: pollution, timing: simultaneous,
     mechanism: "Water spreads sewage, fuel and stored waste."}
  - {cause: flood, effect: water-supply-failure, timing: time-lagged,
     mechanism: Wells and treatment works are fouled.}
  - {cause: flood, effect: telecom-failure, timing: simultaneous,
     mechanism: Street cabinets and exchanges go under.}
  - {cause: flood, effect: access-loss, timing: simultaneous,
     mechanism: Roads lie under water.}
  - {cause: flood, effect: structural-failure, timing: simultaneous,
     mechanism: "Current, debris and uplift load walls and floors."}
  - {cause: flood, effect: sewer-flood, timing: simultaneous,
     mechanism: "Outfalls are drowned, so sewers back up."}
  - {cause: flood, effect: infectious-disease, timing: time-lagged,
     mechanism: "People use fouled water, and mosquitoes breed."}

  - {cause: river-flood, effect: levee-breach, timing: simultaneous,
     mechanism: Water runs over the crest or pipes beneath it.}
  - {cause: river-flood, effect: dam-failure, timing: simultaneous,
     mechanism: The reservoir rises above the crest.}
  - {cause: river-flood, effect: river-erosion, timing: simultaneous,
     mechanism: Fast water moves the bed and banks.}
  - {cause: river-flood, effect: intake-blockage, timing: simultaneous,
     mechanism: Debris and silt cover the screens.}
  - {cause: river-flood, effect: estuarine-flood, timing: time-lagged,
     mechanism: The flood wave meets the tide.}
  - {cause: river-flood, effect: landslide, timing: time-lagged,
     mechanism: Soaked banks slip as the level falls.}

  - {cause: flash-flood, effect: debris-flow, timing: simultaneous,
     mechanism: The torrent takes up its own bed.}
  - {cause: flash-flood, effect: bridge-failure, timing: simultaneous,
     mechanism: Debris dams the opening.}

  - {cause: coastal-flood, effect: saltwater-intrusion, timing: time-lagged,
     mechanism: Sea water soaks into the ground.}

  - {cause: glacial-lake-outburst, effect: debris-flow, timing: simultaneous,
     mechanism: The surge takes up the moraine.}
  - {cause: glacial-lake-outburst, effect: dam-failure, timing: time-lagged,
     mechanism: The surge overtops a dam downstream.}

  - {cause: storm-surge, effect: coastal-flood, timing: simultaneous,
     mechanism: The sea rises above the shore or its defences.}
  - {cause: storm-surge, effect: estuarine-flood, timing: simultaneous,
     mechanism: The raised sea holds the river back.}
  - {cause: storm-surge, effect: coastal-erosion, timing: simultaneous,
     mechanism: Waves reach higher up the beach.}
  - {cause: storm-surge, effect: levee-breach, timing: simultaneous,
     mechanism: Waves run over the dike and erode its back.}

  - {cause: tsunami, effect: coastal-flood, timing: simultaneous,
     mechanism: The wave runs up onto land.}
  - {cause: tsunami, effect: coastal-erosion, timing: simultaneous,
     mechanism: Run-up and backwash scour the shore.}
  - {cause: tsunami, effect: structural-failure, timing: simultaneous,
     mechanism: Water and floating debris strike structures.}
  - {cause: tsunami, effect: spill, timing: simultaneous,
     mechanism: Tanks are lifted and carried off.}
  - {cause: tsunami, effect: fire, timing: time-lagged,
     mechanism: Floating fuel and wreckage ignite.}
  - {cause: tsunami, effect: intake-blockage, timing: simultaneous,
     mechanism: "The sea draws back, then returns full of sand and debris."}
  - {cause: tsunami, effect: ship-accident, timing: simultaneous,
     mechanism: Currents tear ships from their berths.}

  - {cause: seiche, effect: coastal-flood, timing: simultaneous,
     mechanism: Water slops over the shore at the end of the basin.}

  - {cause: low-water, effect: water-supply-failure, timing: simultaneous,
     mechanism: The level falls below the intake.}
  - {cause: low-water, effect: supply-chain-failure, timing: time-lagged,
     mechanism: Barges cannot carry their loads.}

  - {cause: wildfire, effect: smoke, timing: simultaneous,
     mechanism: Vegetation burns incompletely.}
  - {cause: wildfire, effect: fire, timing: simultaneous,
     mechanism: Embers and radiant heat reach the site.}
  - {cause: wildfire, effect: power-outage, timing: simultaneous,
     mechanism: Lines burn or are switched off.}
  - {cause: wildfire, effect: access-loss, timing: simultaneous,
     mechanism: Roads are closed.}
  - {cause: wildfire, effect: debris-flow, timing: time-lagged,
     mechanism: Burnt slopes shed the next heavy rain.}
  - {cause: wildfire, effect: soil-erosion, timing: time-lagged,
     mechanism: The soil has lost its cover.}

  - {cause: sea-level-rise, effect: coastal-flood, timing: time-lagged,
     mechanism: Lesser storms reach the top of the defences.}
  - {cause: sea-level-rise, effect: coastal-erosion, timing: time-lagged,
     mechanism: The shore retreats.}
  - {cause: sea-level-rise, effect: saltwater-intrusion, timing: time-lagged,
     mechanism: The salt wedge moves inland.}
  - {cause: sea-level-rise, effect: groundwater-flood, timing: time-lagged,
     mechanism: The water table rises with the sea.}

  - {cause: permafrost-loss, effect: subsidence, timing: time-lagged,
     mechanism: Ground ice melts and the ground slumps.}
  - {cause: permafrost-loss, effect: rockfall, timing: time-lagged,
     mechanism: Ice no longer binds the joints.}

  - {cause: deforestation, effect: landslide, timing: time-lagged,
     mechanism: The roots that held the soil rot.}
  - {cause: deforestation, effect: soil-erosion, timing: time-lagged,
     mechanism: Rain strikes bare ground.}
  - {cause: deforestation, effect: flood, timing: time-lagged,
     mechanism: The catchment holds back less rain.}

  - {cause: vegetation-dieback, effect: wildfire, timing: time-lagged,
     mechanism: Dead wood adds dry fuel.}

  - {cause: pest-infestation, effect: vegetation-dieback, timing: time-lagged,
     mechanism: Insects strip or bore the trees.}

  - {cause: infectious-disease, effect: supply-chain-failure, timing: time-lagged,
     mechanism: Suppliers and carriers run short of staff.}

  - {cause: algal-bloom, effect: intake-blockage, timing: simultaneous,
     mechanism: Algae mat the screens.}
  - {cause: algal-bloom, effect: water-supply-failure, timing: time-lagged,
     mechanism: Toxins make the source unfit to drink.}

  - {cause: geomagnetic-storm, effect: power-outage, timing: simultaneous,
     mechanism: Induced currents saturate transformers.}
  - {cause: geomagnetic-storm, effect: telecom-failure, timing: simultaneous,
     mechanism: Radio and satellite links fade.}

  - {cause: meteorite-impact, effect: tsunami, timing: time-lagged,
     mechanism: The body strikes the sea.}
  - {cause: meteorite-impact, effect: structural-failure, timing: simultaneous,
     mechanism: The blast wave breaks structures.}

  - {cause: fire, effect: smoke, timing: simultaneous,
     mechanism: Fuel burns incompletely.}
  - {cause: fire, effect: explosion, timing: time-lagged,
     mechanism: Heat bursts closed containers.}
  - {cause: fire, effect: bleve, timing: time-lagged,
     mechanism: Flames weaken the dry wall of a vessel of liquefied gas.}
  - {cause: fire, effect: toxic-release, timing: simultaneous,
     mechanism: Stored chemicals decompose.}
  - {cause: fire, effect: structural-failure, timing: time-lagged,
     mechanism: Hot steel loses its strength.}
  - {cause: fire, effect: spill, timing: time-lagged,
     mechanism: Seals and pipes fail in the heat.}
  - {cause: fire, effect: pollution, timing: time-lagged,
     mechanism: Fire water carries chemicals off the site.}
  - {cause: fire, effect: power-outage, timing: simultaneous,
     mechanism: Cables burn through.}
  - {cause: fire, effect: internal-flood, timing: simultaneous,
     mechanism: Fire water runs into the rooms below.}
  - {cause: fire, effect: wildfire, timing: simultaneous,
     mechanism: Flames or embers reach vegetation.}

  - {cause: explosion, effect: fire, timing: simultaneous,
     mechanism: The blast spreads fuel and lights it.}
  - {cause: explosion, effect: structural-failure, timing: simultaneous,
     mechanism: Overpressure breaks walls and frames.}
  - {cause: explosion, effect: spill, timing: simultaneous,
     mechanism: Fragments hole nearby equipment.}
  - {cause: explosion, effect: toxic-release, timing: simultaneous,
     mechanism: Fragments hole vessels of toxic gas.}
  - {cause: explosion, effect: power-outage, timing: simultaneous,
     mechanism: The blast wrecks switchgear and cables.}

  - {cause: spill, effect: pool-fire, timing: simultaneous,
     mechanism: The pool finds a source of ignition.}
  - {cause: spill, effect: jet-fire, timing: simultaneous,
     mechanism: A leak under pressure ignites at once.}
  - {cause: spill, effect: vapour-cloud-explosion, timing: time-lagged,
     mechanism: Vapour drifts into congested plant before it ignites.}
  - {cause: spill, effect: toxic-release, timing: simultaneous,
     mechanism: A toxic liquid flashes or evaporates.}
  - {cause: spill, effect: pollution, timing: time-lagged,
     mechanism: Liquid reaches drains or soaks into the ground.}

  - {cause: pollution, effect: water-supply-failure, timing: time-lagged,
     mechanism: The source has to be shut off.}

  - {cause: nuclear-accident, effect: radioactive-release, timing: time-lagged,
     mechanism: The containment leaks or is vented.}
  - {cause: nuclear-accident, effect: explosion, timing: time-lagged,
     mechanism: Hydrogen from overheated fuel cladding ignites.}

  - {cause: structural-failure, effect: spill, timing: simultaneous,
     mechanism: Falling structures break pipes and vessels.}

  - {cause: bridge-failure, effect: access-loss, timing: simultaneous,
     mechanism: The crossing is gone.}

  - {cause: dam-failure, effect: flash-flood, timing: time-lagged,
     mechanism: The reservoir empties down the valley.}
  - {cause: dam-failure, effect: water-supply-failure, timing: time-lagged,
     mechanism: The stored water is lost.}

  - {cause: levee-breach, effect: flood, timing: simultaneous,
     mechanism: Water pours into the protected land.}

  - {cause: tailings-failure, effect: debris-flow, timing: simultaneous,
     mechanism: The tailings liquefy and run.}
  - {cause: tailings-failure, effect: pollution, timing: time-lagged,
     mechanism: Metals and reagents enter the river.}

  - {cause: sewer-flood, effect: pollution, timing: simultaneous,
     mechanism: Sewage spills into streets and streams.}

  - {cause: internal-flood, effect: power-outage, timing: simultaneous,
     mechanism: Water enters switch rooms.}

  - {cause: power-outage, effect: telecom-failure, timing: time-lagged,
     mechanism: The batteries at masts and exchanges run down.}
  - {cause: power-outage, effect: water-supply-failure, timing: time-lagged,
     mechanism: Pumps stop and the towers drain.}
  - {cause: power-outage, effect: sewer-flood, timing: time-lagged,
     mechanism: Lift stations stop.}
  - {cause: power-outage, effect: toxic-release, timing: time-lagged,
     mechanism: Scrubbers and refrigeration stop.}
  - {cause: power-outage, effect: nuclear-accident, timing: time-lagged,
     mechanism: Decay heat builds up if the emergency supplies fail too.}

  - {cause: water-supply-failure, effect: infectious-disease, timing: time-lagged,
     mechanism: People turn to unsafe water.}

  - {cause: intake-blockage, effect: power-outage, timing: simultaneous,
     mechanism: Generating units trip for lack of cooling.}
  - {cause: intake-blockage, effect: nuclear-accident, timing: time-lagged,
     mechanism: The plant loses its heat sink.}

  - {cause: access-loss, effect: supply-chain-failure, timing: time-lagged,
     mechanism: "Fuel, spares and relief crews cannot arrive."}

  - {cause: cyberattack, effect: power-outage, timing: simultaneous,
     mechanism: Breakers are opened remotely.}
  - {cause: cyberattack, effect: telecom-failure, timing: simultaneous,
     mechanism: Network equipment is disabled.}
  - {cause: cyberattack, effect: spill, timing: simultaneous,
     mechanism: Controls and their alarms are overridden together.}

  - {cause: road-accident, effect: spill, timing: simultaneous,
     mechanism: A tanker is holed.}
  - {cause: road-accident, effect: fire, timing: simultaneous,
     mechanism: Fuel ignites in the crash.}
  - {cause: road-accident, effect: access-loss, timing: simultaneous,
     mechanism: Wreckage blocks the road.}

  - {cause: rail-accident, effect: spill, timing: simultaneous,
     mechanism: Tank wagons are punctured.}
  - {cause: rail-accident, effect: toxic-release, timing: simultaneous,
     mechanism: A wagon of liquefied gas is breached.}
  - {cause: rail-accident, effect: fire, timing: simultaneous,
     mechanism: Sparks light the spilled load.}

  - {cause: ship-accident, effect: spill, timing: simultaneous,
     mechanism: Cargo or fuel tanks are holed.}
  - {cause: ship-accident, effect: bridge-failure, timing: simultaneous,
     mechanism: The ship strikes a pier.}

  - {cause: aircraft-crash, effect: fire, timing: simultaneous,
     mechanism: The fuel ignites on impact.}
  - {cause: aircraft-crash, effect: structural-failure, timing: simultaneous,
     mechanism: The airframe and engines strike structures.}

typical_associations:
  - {between: [heavy-rain, strong-wind], cause: tropical-cyclone, timing: simultaneous,
     mechanism: One storm brings both.}
  - {between: [storm-surge, strong-wind], cause: tropical-cyclone, timing: simultaneous,
     mechanism: The wind that raises the sea also loads the site.}
  - {between: [storm-surge, heavy-rain], cause: tropical-cyclone, timing: simultaneous,
     mechanism: Rain cannot drain while the sea is high.}
  - {between: [storm-surge, river-flood], cause: tropical-cyclone, timing: time-lagged,
     mechanism: "The river peaks after the surge, against damaged defences."}
  - {between: [river-flood, strong-wind], cause: tropical-cyclone, timing: time-lagged,
     mechanism: The river rises before the wind damage is repaired.}
  - {between: [heavy-snow, strong-wind], cause: extratropical-cyclone, timing: simultaneous,
     mechanism: One winter storm brings both.}
  - {between: [freezing-rain, strong-wind], cause: extratropical-cyclone, timing: simultaneous,
     mechanism: Wind loads the lines that ice has thickened.}
  - {between: [lightning, heavy-rain], cause: thunderstorm, timing: simultaneous,
     mechanism: Both come from one cell.}
  - {between: [lightning, strong-wind], cause: thunderstorm, timing: simultaneous,
     mechanism: Gusts spread from the cell that carries the charge.}
  - {between: [hail, tornado], cause: thunderstorm, timing: simultaneous,
     mechanism: Both need a strong rotating updraught.}
  - {between: [hail, heavy-rain], cause: thunderstorm, timing: simultaneous,
     mechanism: Both fall from one cell.}
  - {between: [tsunami, liquefaction], cause: earthquake, timing: time-lagged,
     mechanism: The wave meets defences whose ground has already given way.}
  - {between: [landslide, liquefaction], cause: earthquake, timing: simultaneous,
     mechanism: The same shaking starts both.}
  - {between: [landslide, river-flood], cause: heavy-rain, timing: time-lagged,
     mechanism: The same rain soaks the slopes and fills the river.}
  - {between: [ash-fall, pyroclastic-flow], cause: volcanic-eruption, timing: simultaneous,
     mechanism: One explosive phase feeds both.}
  - {between: [ash-fall, lightning], cause: volcanic-eruption, timing: simultaneous,
     mechanism: Ash in the plume becomes charged.}
  - {between: [wildfire, low-water], cause: drought, timing: simultaneous,
     mechanism: Fire water is scarce when it is most needed.}
  - {between: [heatwave, low-water], timing: simultaneous,
     mechanism: A blocking high leaves cooling water both warm and scarce.}
  - {between: [cold-wave, heavy-snow], timing: simultaneous,
     mechanism: An outbreak of polar air brings both.}
  - {between: [wildfire, strong-wind], timing: simultaneous,
     mechanism: Dry downslope winds both light fires and drive them.}
