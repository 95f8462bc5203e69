// Constructed plants with heat pumps, loops and tanks on offer, for trying the search on what it was not tuned on.
// node bench/circuit-cases.js NAME [SEED] > case.json
import { fileURLToPath } from "node:url";
import { Random } from "henkit";

const rounded = (value) => Number(value.toFixed(1));
const steam = (name, supply, price) => ({
  name,
  kind: "hot",
  supply,
  target: supply,
  filmCoefficient: 6,
  price,
  emissionFactor: 0.22,
});
const COOLING_WATER = { name: "Cooling water", kind: "cold", supply: 15, target: 23, filmCoefficient: 3, price: 2.5 };
const TANK = { cost: { fixed: 5000, perVolume: 5000, exponent: 0.65 }, maxVolume: 150 };
const SMALL_PLANT_COSTS = {
  interestRate: 0.07,
  lifetime: 12,
  newExchanger: { fixed: 9000, perArea: 900, exponent: 0.72 },
  split: 4000,
  bypass: 4000,
  admixer: 7000,
};

const caseOf = (name, rest) => ({ formatVersion: 1, name, source: "Constructed.", currency: "EUR", ...rest });
const stream = (name, supply, target, heatCapacityFlow, more = {}) => ({
  name,
  kind: supply > target ? "hot" : "cold",
  supply,
  target,
  heatCapacityFlow,
  filmCoefficient: 3,
  ...more,
});

/** A condenser and a reboiler. With no `glide` they are isothermal. */
function column(name, { top, bottom, duties, glide }) {
  const side = (part, kind, supply, target, share) => ({
    name: `${name} ${part}`,
    kind,
    supply: rounded(supply),
    target: rounded(target),
    duty: duties.map((duty) => rounded(share * duty)),
    filmCoefficient: 2.5,
  });
  return [side("condenser", "hot", top, top - glide, 0.96), side("reboiler", "cold", bottom, bottom + glide, 1)];
}

const recompressor = (name) => ({
  name,
  efficiency: 0.68,
  driveEfficiency: 0.95,
  minLift: 6,
  maxLift: 45,
  maxCondensing: 160,
  filmCoefficient: 20,
  approachContribution: 0.5,
  cost: { fixed: 350_000, perKilowatt: 1500, exponent: 0.8 },
});

function columnPlant(name, periods, streams, heatPumps) {
  return caseOf(name, {
    periods,
    streams,
    utilities: [steam("HP steam", 230, 52), steam("LP steam", 150, 42), COOLING_WATER],
    electricity: { price: 105, emissionFactor: 0.15 },
    heatPumps,
    costs: { ...SMALL_PLANT_COSTS, newExchanger: { fixed: 30_000, perArea: 1600, exponent: 0.8 }, bypass: 15_000 },
    limits: { minApproach: 6 },
  });
}

/**
 * The splitter and the alcohol column should each recompress their own vapour. The heavy column's is hot enough to
 * boil the solvent column with no pump.
 */
function threeColumns() {
  return columnPlant(
    "Columns with vapour recompression on offer",
    [{ name: "Year", hours: 8000 }],
    [
      ...column("Splitter", { top: 38, bottom: 49, duties: [9000], glide: 0 }),
      ...column("Alcohol", { top: 78, bottom: 101, duties: [5200], glide: 0 }),
      ...column("Solvent", { top: 57, bottom: 118, duties: [2100], glide: 0 }),
      ...column("Heavies", { top: 139, bottom: 196, duties: [2600], glide: 0 }),
      stream("Alcohol feed", 25, 88, 14, { filmCoefficient: 1.2 }),
      stream("Stillage", 101, 40, 11, { filmCoefficient: 1.2 }),
    ],
    [recompressor("Compressor 1"), recompressor("Compressor 2"), recompressor("Compressor 3")],
  );
}

/** Five nearly isothermal columns at two throughputs, with fewer pumps on offer than could pay. */
function randomColumns(random) {
  const streams = ["A", "B", "C", "D", "E"].flatMap((name) => {
    const top = random.between(40, 135);
    const duty = 1500 * 5 ** random.next();
    const bottom = top + 8 * 6 ** random.next();
    const glide = random.pick([0, 0.1, 1, 2]);
    return column(name, { top, bottom, duties: [duty, duty * random.between(0.6, 0.85)], glide });
  });
  const closedCycle = {
    ...recompressor("Closed cycle"),
    efficiency: 0.5,
    maxLift: 80,
    maxCondensing: 140,
    filmCoefficient: 4,
    approachContribution: 2,
  };
  const periods = [
    { name: "Full", hours: 5500 },
    { name: "Turned down", hours: 2700 },
  ];
  return columnPlant("Five columns", periods, streams, [
    recompressor("Compressor 1"),
    recompressor("Compressor 2"),
    closedCycle,
  ]);
}

/** A day's cycle in winter and another in summer, and weekends that are in neither. */
function seasons() {
  const shifts = ["early", "late", "night"];
  const days = { Winter: 120, Summer: 130 };
  return caseOf("A food plant in two seasons", {
    periods: [
      ...Object.entries(days).flatMap(([season, count]) =>
        shifts.map((shift) => ({ name: `${season} ${shift}`, hours: 8 * count })),
      ),
      { name: "Weekend", hours: 2400 },
    ],
    schedules: Object.entries(days).map(([name, cycles]) => ({
      name,
      cycles,
      periods: shifts.map((shift) => `${name} ${shift}`),
    })),
    streams: [
      stream("Fryer exhaust", 130, 70, [9, 9, 0, 9, 6, 0, 0], { soft: true, filmCoefficient: 0.3 }),
      stream("Retort cooling", 90, 35, [0, 11, 0, 0, 14, 0, 0]),
      {
        name: "Refrigeration",
        kind: "hot",
        supply: 32,
        target: 32,
        duty: [400, 400, 300, 750, 800, 500, 300],
        filmCoefficient: 4,
      },
      stream("Wash water", 12, 65, [2, 2, 16, 2, 2, 16, 0]),
      stream("Blancher", 55, 85, [10, 0, 0, 13, 0, 0, 0]),
      stream("Space heating", 38, 55, [30, 26, 32, 0, 0, 0, 18]),
    ],
    utilities: [steam("Steam", 160, 70), COOLING_WATER],
    electricity: { price: [130, 130, 90, 120, 120, 85, 85], emissionFactor: 0.15 },
    heatPumps: [
      {
        name: "Heat pump",
        maxCondensing: 90,
        filmCoefficient: 4,
        approachContribution: 1,
        cost: { fixed: 40_000, perKilowatt: 2000, exponent: 0.75 },
      },
    ],
    loops: [
      {
        name: "Hot water",
        minTemperature: 10,
        maxTemperature: 95,
        filmCoefficient: 5,
        approachContribution: 1,
        cost: 25_000,
        tank: TANK,
      },
    ],
    costs: SMALL_PLANT_COSTS,
    limits: { minApproach: 5, minLoad: 10, minArea: 1 },
  });
}

/** The waste heat is too cold for the sinks and comes at other times, and no refrigerant may meet a process stream. */
function pumpBetweenLoops() {
  const food = { zone: "Food" };
  const loop = (name, maxTemperature) => ({
    name,
    minTemperature: 5,
    maxTemperature,
    filmCoefficient: 5,
    cost: 20_000,
    tank: TANK,
  });
  const periods = ["Cooling", "Draining", "Heating", "Washing"];
  return caseOf("A pump between two loops", {
    periods: periods.map((name) => ({ name, hours: 2000 })),
    schedules: [{ name: "Batch", cycles: 1000, periods }],
    streams: [
      stream("Fermenter", 48, 32, [60, 0, 0, 0], food),
      stream("Effluent", 45, 30, [0, 45, 0, 0], food),
      stream("Pasteuriser", 52, 70, [0, 0, 65, 0], food),
      stream("Wash water", 50, 68, [0, 0, 0, 50], food),
    ],
    utilities: [steam("Steam", 150, 85), COOLING_WATER],
    electricity: { price: 100, emissionFactor: 0.1 },
    heatPumps: [
      {
        name: "Heat pump",
        zone: "Machine room",
        efficiency: 0.55,
        maxCondensing: 90,
        filmCoefficient: 4,
        cost: { fixed: 40_000, perKilowatt: 2000, exponent: 0.75 },
      },
    ],
    loops: [loop("Warm water", 60), loop("Hot water", 95)],
    costs: SMALL_PLANT_COSTS,
    limits: { minApproach: 3, forbiddenMatches: [{ zones: ["Food", "Machine room"] }] },
  });
}

export const CIRCUIT_CASES = {
  columns: threeColumns,
  "random-columns": (seed = 1) => randomColumns(new Random(seed)),
  seasons,
  "between-loops": pumpBetweenLoops,
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [name, seed = 1] = process.argv.slice(2);
  if (!Object.hasOwn(CIRCUIT_CASES, name)) throw new Error(`name one of ${Object.keys(CIRCUIT_CASES).join(", ")}`);
  console.log(JSON.stringify(CIRCUIT_CASES[name](Number(seed)), null, 2));
}
