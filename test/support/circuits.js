// Random plants and designs with heat pumps, loops and tanks.
import { Random } from "henkit/core";
import { equippedDesign, equippedPlant } from "./equipment.js";
import { randomDesign } from "./random-designs.js";
import { randomPlant } from "./random-plants.js";

const at = (value, period) => (Array.isArray(value) ? value[period] : value);
const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * A small plant that offers pumps and loops, some of them installed, often with a schedule. An odd seed has the
 * segments, zones, types and pressure drops of `equippedPlant` too. `installed: false` leaves all of them on offer.
 */
export function circuitPlant(seed, { installed = true } = {}) {
  const plant = seed % 2 === 1 ? equippedPlant(seed) : randomPlant(seed);
  const random = new Random(seed + 5_000_011);
  const maybe = (chance, keys) => (random.chance(chance) ? keys : {});
  const byPeriod = (low, high) => plant.periods.map(() => random.between(low, high));
  const zones = plant.streams.flatMap(({ zone }) => zone ?? []);
  const offer = (name) => ({
    name,
    filmCoefficient: random.chance(0.2) ? byPeriod(2, 6) : random.between(2, 6),
    ...maybe(0.3, { fouling: random.between(0, 0.3) }),
    ...maybe(0.5, { approachContribution: random.between(0.5, 3) }),
    ...(zones.length > 0 && maybe(0.4, { zone: random.pick(zones) })),
    ...(plant.exchangerTypes && maybe(0.8, { fluid: random.pick(["liquid", "gas"]) })),
  });
  plant.electricity ??= { price: byPeriod(40, 120), emissionFactor: 0.1 };
  plant.heatPumps = ["Pump A", "Pump B"].slice(random.int(2)).map((name) => ({
    ...offer(name),
    ...maybe(0.7, { efficiency: random.between(0.45, 0.7) }),
    ...maybe(0.6, { driveEfficiency: random.between(0.85, 1) }),
    ...maybe(0.3, { maxCondensing: random.between(180, 300) }),
    ...maybe(0.3, { minEvaporating: random.between(0, 60) }),
    ...maybe(0.3, { minLift: random.between(3, 20) }),
    ...maybe(0.3, { maxLift: random.between(90, 200) }),
    ...maybe(0.9, { cost: { fixed: random.int(20_000), perKilowatt: random.between(100, 900), exponent: 0.8 } }),
  }));
  const tank = () => ({
    ...maybe(0.4, { type: random.pick(["stratified", "two-tank"]) }),
    ...maybe(0.9, { cost: { ...maybe(0.5, { fixed: 3000 }), perVolume: random.between(500, 4000), exponent: 0.65 } }),
    ...maybe(0.3, { maxVolume: random.between(5, 60) }),
    ...maybe(0.3, { heatCapacity: 0.5, usableShare: 0.8 }),
  });
  plant.loops = ["Loop A", "Loop B"].slice(random.int(2)).map((name) => ({
    ...offer(name),
    ...maybe(0.3, { minTemperature: random.between(0, 60) }),
    ...maybe(0.3, { maxTemperature: random.between(160, 300) }),
    ...maybe(0.3, { minSpan: random.between(2, 12) }),
    ...maybe(0.8, { cost: random.int(20_000) }),
    ...maybe(0.75, { tank: tank() }),
  }));
  const names = plant.periods.map(({ name }) => name);
  if (names.length > 1 && random.chance(0.8)) {
    const periods = [
      names[0],
      names[1],
      ...(random.chance(0.3) ? [names[0]] : []),
      ...names.slice(2, 2 + random.int(2)),
    ];
    plant.schedules = [{ name: "Batch", cycles: 500 + random.int(2000), periods }];
  }
  if (installed && random.chance(0.4)) install(plant, random);
  return plant;
}

/** Installs the first pump or loop with its exchangers, at loads that balance. */
function install(plant, random) {
  const list = random.pick(["heatPumps", "loops"]);
  const { [list]: circuits, exchangers } = randomCircuits(plant, random, [plant[list][0]]);
  const size =
    list === "heatPumps"
      ? { capacity: random.between(20, 150) }
      : plant.loops[0].tank && { volume: random.between(0.5, 6) };
  const offer = plant[list][0];
  // Its range must hold the temperatures that it has.
  if (list === "heatPumps") for (const key of ["minLift", "maxCondensing", "minEvaporating"]) delete offer[key];
  plant.existing[list] = [{ ...circuits[0], ...size }];
  for (const [index, unit] of exchangers.entries())
    plant.existing.exchangers.push({ ...unit, name: `X${index + 1}`, hotPosition: 40, area: random.between(1, 12) });
}

/** The exchangers, temperatures and balanced loads of these offers. Each takes heat from a stream, a utility or the one before. */
function randomCircuits(plant, random, offers) {
  const { periods, streams, utilities, schedules = [] } = plant;
  const each = (value) => periods.map((_, period) => value(period));
  const dutyOf = (stream, period) =>
    (stream.segments ?? [stream]).reduce((total, part, index, parts) => {
      const span = Math.abs(at(index > 0 ? parts[index - 1].target : stream.supply, period) - at(part.target, period));
      return total + (at(part.duty, period) ?? at(part.heatCapacityFlow, period) * span);
    }, 0);
  const streamOf = (kind) => random.pick(streams.filter((stream) => stream.kind === kind));
  const built = { heatPumps: [], loops: [], exchangers: [] };
  // Last on a hot stream's path would do too, but at the inlets the temperatures are known.
  const join = (hot, cold, loads) =>
    built.exchangers.push({ hot, cold, hotPosition: 1, coldPosition: 50 + built.exchangers.length, loads });
  const [source, sink] = [streamOf("hot"), streamOf("cold")];
  const warmest = Math.min(...each((period) => at(source.supply, period)));
  const coolest = Math.max(...each((period) => at(sink.supply, period)));
  const share = random.between(0.02, 0.12);
  let from = { name: source.name, temperature: warmest - 10, loads: each((period) => share * dutyOf(source, period)) };
  const runs = each((period) => dutyOf(sink, period) > 0);

  offers.forEach((offer, index) => {
    const isLast = index === offers.length - 1;
    const today = [...(plant.existing.heatPumps ?? []), ...(plant.existing.loops ?? [])].find(
      ({ name }) => name === offer.name,
    );
    const isPump = plant.heatPumps.includes(offer);
    const schedule = !isPump && (offer.tank || random.chance(0.1)) ? schedules[0] : undefined;
    const isStored = (period) => schedule?.periods.includes(periods[period].name);
    if (index === 0) from.loads = from.loads.map((load, period) => (runs[period] || isStored(period) ? load : 0));
    join(from.name, offer.name, from.loads);
    let taken = from.loads;
    if (random.chance(0.2)) {
      const steam = taken.map((load) => load * random.between(0.5, 1));
      join(utilities[0].name, offer.name, steam);
      taken = taken.map((load, period) => load + steam[period]);
    }
    const low = from.temperature - random.between(12, 30);
    if (isPump) {
      const [varies, keeps] = [random.chance(0.4), today && random.chance(0.7)];
      const lifted = Math.max(low, isLast ? coolest + 25 : low) + random.between(12, 40);
      const evaporating = keeps ? today.evaporating : varies ? each(() => low - random.between(0, 5)) : low;
      const condensing = keeps ? today.condensing : varies ? each(() => lifted + random.between(0, 5)) : lifted;
      const { efficiency = 0.5, driveEfficiency = 1 } = offer;
      const loads = taken.map((load, period) => {
        const [hot, cold] = [at(condensing, period), at(evaporating, period)];
        return load / Math.max(0.1, 1 - (driveEfficiency * (hot - cold)) / (efficiency * (hot + 273.15)));
      });
      built.heatPumps.push({ name: offer.name, evaporating, condensing });
      from = { name: offer.name, temperature: lifted, loads };
    } else {
      const weights = each((period) => (isStored(period) && runs[period] ? random.between(0.3, 1) : 0));
      const yearly = (values) => sum(each((period) => (isStored(period) ? values[period] * periods[period].hours : 0)));
      const loads = each((period) =>
        isStored(period) ? (weights[period] * yearly(taken)) / (yearly(weights) || 1) : taken[period],
      );
      built.loops.push({ name: offer.name, hot: low, cold: low - random.between(4, 25) });
      from = { name: offer.name, temperature: built.loops.at(-1).cold, loads };
    }
    if (isLast) join(offer.name, from.temperature > coolest + 10 ? sink.name : utilities.at(-1).name, from.loads);
  });
  return built;
}

/** A random design for a checked `circuitPlant`, with a chain of up to three circuits. Most balance, and many are feasible. */
export function circuitDesign(plantCase, random) {
  const { heatPumps, loops, existing, exchangerTypes, newExchangers, utilities } = plantCase;
  const offers = [...heatPumps, ...loops]
    .map((offer) => [random.next(), offer])
    .sort(([a], [b]) => a - b)
    .map(([, offer]) => offer)
    .slice(0, random.pick([1, 1, 1, 2, 2, 3]));
  const { exchangers, ...circuits } = randomCircuits(plantCase, random, offers);
  const spare = existing.exchangers.filter(({ name }) => name.startsWith("X") || (name === "E2" && random.chance(0.2)));
  const others = {
    ...plantCase,
    existing: { ...existing, exchangers: existing.exchangers.filter((unit) => !spare.includes(unit)) },
  };
  const design = random.chance(0.5)
    ? { formatVersion: 1, exchangers: [], balanceUnits: [] }
    : (plantCase.streams[0].zone ? equippedDesign : randomDesign)(others, random);
  for (const unit of design.exchangers) {
    [unit.hotPosition, unit.coldPosition] = [(unit.stage ?? unit.hotPosition) + 1, unit.stage ?? unit.coldPosition];
    delete unit.stage;
  }
  exchangers.forEach((unit, index) => {
    const reused = random.chance(0.8) ? spare[index] : undefined;
    const hasUtility = utilities.some(({ name }) => name === unit.hot || name === unit.cold);
    const type =
      !reused && random.chance(hasUtility ? 0.3 : 0.95) ? exchangerTypes?.[random.pick([0, 0, 1])] : undefined;
    const hasShells = !reused && !hasUtility && (type ? type.arrangement : newExchangers?.type) === "shell-and-tube";
    design.exchangers.push({
      name: reused?.name ?? `C${index + 1}-new`,
      ...unit,
      loads: random.chance(0.04) ? unit.loads.map((load) => load * random.between(0.9, 1.1)) : unit.loads,
      mixers: [],
      ...(type && { type: type.name }),
      ...(hasShells && { shells: 1 + random.int(2) }),
      ...((type?.sizes || random.chance(0.1)) && { area: type?.sizes?.at(-1) ?? random.between(2, 40) }),
    });
  });
  for (const pump of circuits.heatPumps) if (random.chance(0.25)) pump.capacity = random.between(20, 300);
  for (const loop of circuits.loops)
    if (loops.find(({ name }) => name === loop.name).tank && random.chance(0.25)) loop.volume = random.between(0, 12);
  return { ...design, ...circuits };
}

/** A column whose vapour is 20 K too cold for its reboiler, with a pump on offer and power at this price. */
export const column = (price = 100) => ({
  formatVersion: 1,
  name: "Column",
  currency: "EUR",
  periods: [{ name: "Year", hours: 8000 }],
  streams: [
    { name: "Vapour", kind: "hot", supply: 50, target: 50, duty: 1000, filmCoefficient: 4 },
    { name: "Reboiler", kind: "cold", supply: 70, target: 70, duty: 1000, filmCoefficient: 4 },
  ],
  utilities: [
    { name: "Steam", kind: "hot", supply: 150, target: 150, filmCoefficient: 4, price: 40, emissionFactor: 0.25 },
    { name: "Water", kind: "cold", supply: 10, target: 20, filmCoefficient: 4, price: 1 },
  ],
  electricity: { price, emissionFactor: 0.05 },
  heatPumps: [{ name: "Pump", filmCoefficient: 4, cost: { fixed: 20_000, perKilowatt: 200 } }],
  costs: { annuityFactor: 0.1, newExchanger: { fixed: 5000, perArea: 100 } },
  limits: { minApproach: 5 },
});
