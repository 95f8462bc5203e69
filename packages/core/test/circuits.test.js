import { exampleCase, exampleDesign } from "#test/files.js";
import { describe, expect, test } from "vitest";
import {
  baselineOf,
  circuitSettingsOf,
  designCautions,
  evaluateDesign,
  parseCase,
  parseDesign,
  Plant,
  Prices,
} from "#core";

/** 100 kW of vapour at 60 °C, and a reboiler at 90 °C. */
const column = () => ({
  formatVersion: 1,
  name: "Column",
  currency: "EUR",
  periods: [{ name: "Year", hours: 5000 }],
  streams: [
    { name: "Vapour", kind: "hot", supply: 60, target: 60, duty: 100, filmCoefficient: 2 },
    { name: "Reboiler", kind: "cold", supply: 90, target: 90, duty: 100, filmCoefficient: 2 },
  ],
  utilities: [
    { name: "Steam", kind: "hot", supply: 150, target: 150, filmCoefficient: 2, price: 60, emissionFactor: 0.2 },
    { name: "Water", kind: "cold", supply: 10, target: 20, filmCoefficient: 2, price: 0 },
  ],
  electricity: { price: 100, emissionFactor: 0.1 },
  heatPumps: [{ name: "Pump", filmCoefficient: 2, cost: { fixed: 1000, perKilowatt: 100 } }],
  costs: { annuityFactor: 0.1 },
  limits: { minApproach: 5 },
});

// The COP is 0.5 · 400 K / 80 K = 2.5, so 100 kW given take 40 kW of power and 60 kW of heat.
const pump = { name: "Pump", evaporating: 46.85, condensing: 126.85 };
const pumped = (taken = 60) => ({
  formatVersion: 1,
  heatPumps: [{ ...pump }],
  exchangers: [
    { name: "Evaporator", hot: "Vapour", cold: "Pump", stage: 1, loads: [taken] },
    { name: "Condenser", hot: "Pump", cold: "Reboiler", stage: 1, loads: [100] },
  ],
});

/** In a cycle of 3 h, a drain runs for the first hour, and a wash for the other two. */
const batch = () => ({
  ...column(),
  periods: [
    { name: "Drain", hours: 1000 },
    { name: "Wash", hours: 2000 },
  ],
  schedules: [{ name: "Cycle", cycles: 1000, periods: ["Drain", "Wash"] }],
  streams: [
    { name: "Effluent", kind: "hot", supply: 95, target: 45, heatCapacityFlow: [4, 0], filmCoefficient: 2 },
    { name: "Wash water", kind: "cold", supply: 20, target: 70, heatCapacityFlow: [0, 2], filmCoefficient: 2 },
  ],
  heatPumps: [],
  loops: [
    {
      name: "Loop",
      filmCoefficient: 2,
      cost: 500,
      tank: { heatCapacity: 1, usableShare: 0.8, cost: { fixed: 100, perVolume: 10 } },
    },
  ],
});

const loop = { name: "Loop", hot: 85, cold: 35 };
const stored = (given = 100) => ({
  formatVersion: 1,
  loops: [{ ...loop }],
  exchangers: [
    { name: "Charge", hot: "Effluent", cold: "Loop", stage: 1, loads: [200, 0] },
    { name: "Discharge", hot: "Loop", cold: "Wash water", stage: 1, loads: [0, given] },
  ],
});

function evaluated(data, design, pricesOf = (plant) => new Prices(plant)) {
  const plant = new Plant(parseCase(data));
  return { plant, ...evaluateDesign(plant, pricesOf(plant), parseDesign(design, plant.case)) };
}

const messagesOf = (data, design) => evaluated(data, design).violations.map(({ message }) => message);
const near = (value) => expect.closeTo(value, 6);

test.each([
  ["dairy-heat-pump", 197_769],
  ["brewhouse", 265_340],
  ["batch-four-stream", 113_188],
])("the known design of %s costs %d", (name, cost) => {
  const { violations, metrics } = evaluated(exampleCase(name), exampleDesign(`${name}.known`));
  expect(violations).toEqual([]);
  expect(metrics.totalAnnualCost).toBeCloseTo(cost, 0);
});

describe("a heat pump", () => {
  test("uses electricity, and its heat is no utility", () => {
    const { violations, metrics, details } = evaluated(column(), pumped());
    expect(violations).toEqual([]);
    expect(metrics).toMatchObject({
      hotUtility: 0,
      coldUtility: 200,
      electricity: near(200),
      operatingCost: near(20_000),
      emissions: near(20),
      capitalCost: 11_000,
    });
    // Two exchangers, the pump, and the vapour's cooler.
    expect(metrics.modifications).toBe(4);
    expect(details.heatPumps).toMatchObject([
      { status: "new", capacity: 100, periods: [{ cop: near(2.5), power: near(40) }] },
    ]);
    expect(details.power).toEqual([near(40)]);
  });

  test("says by how many kW it is out of balance, and where it leaves its range", () => {
    expect(messagesOf(column(), pumped(50))).toEqual([
      expect.stringMatching(/^Pump in "Year": is out of balance by 10 kW/),
    ]);
    const limited = column();
    limited.heatPumps[0].maxLift = 70;
    expect(messagesOf(limited, pumped())).toEqual(['Pump in "Year": its lift is 80 K; its maxLift is 70 K']);
  });

  test("has its power priced by the cost and emission models", () => {
    const cost = { utilityPrice: ({ kind }) => (kind === "electricity" ? (energy) => 7 + 2 * energy : undefined) };
    const emission = { emissionFactor: ({ kind }) => (kind === "electricity" ? 0.5 : undefined) };
    const { metrics } = evaluated(column(), pumped(), (plant) => new Prices(plant, cost, emission));
    expect(metrics).toMatchObject({ operatingCost: near(407), emissions: near(100) });
  });

  test("takes a model's COP, and cannot run where that is 0 or above Carnot's", () => {
    const withCop = (cop) => (plant) => new Prices(plant, {}, {}, undefined, undefined, { cop: () => cop });
    expect(evaluated(column(), pumped(75), withCop(4)).violations).toEqual([]);
    expect(evaluated(column(), pumped(), withCop(undefined)).violations).toEqual([]);
    for (const cop of [0, 10])
      expect(evaluated(column(), pumped(90), withCop(cop)).violations[0].message).toMatch(/cannot run there/);
  });

  test("that is installed pays only for more capacity, keeps today's range, and is not dropped in silence", () => {
    const installed = (capacity) => ({ ...column(), existing: { heatPumps: [{ ...pump, capacity }] } });
    expect(evaluated(installed(100), pumped()).details.heatPumps).toMatchObject([{ status: "kept", investment: 0 }]);
    expect(evaluated(installed(70), pumped()).details.heatPumps).toMatchObject([
      { status: "enlarged", investment: 4000 },
    ]);
    const hotter = { ...pumped(), heatPumps: [{ ...pump, condensing: 130 }] };
    expect(messagesOf(installed(100), hotter)[0]).toMatch(/its maxCondensing is 126.85 °C/);
    const { plant, details } = evaluated(installed(100), { formatVersion: 1, exchangers: [] });
    expect(details.changes).toContainEqual(expect.objectContaining({ kind: "out-of-use", unit: "Pump", cost: 0 }));
    expect(designCautions(plant, details)).toEqual([expect.stringMatching(/Pump is taken out of use/)]);
  });
});

describe("a loop", () => {
  test("stores the swing of a cycle in its tank", () => {
    const { violations, details } = evaluated(batch(), stored());
    expect(violations).toEqual([]);
    // 200 kWh over 50 K at 0.8 kWh/(m³ K).
    expect(details.loops).toMatchObject([
      { stored: 200, volume: 5, investment: 650, cycles: [{ times: [0, 1, 3], levels: [0, 200, 0] }] },
    ]);
  });

  test("needs half the tank if its periods alternate twice as often, and two vessels for the type two-tank", () => {
    const data = batch();
    data.schedules[0].periods = ["Drain", "Wash", "Drain", "Wash"];
    data.loops[0].tank.type = "two-tank";
    expect(evaluated(data, stored()).details.loops).toMatchObject([{ volume: 2.5, tankInvestment: 250 }]);
  });

  test("says by how much it is out of balance, and stores nothing without a tank or a schedule", () => {
    expect(messagesOf(batch(), stored(90))).toEqual([
      expect.stringMatching(/^Loop: is out of balance by 20 kWh in a cycle of "Cycle"/),
    ]);
    expect(messagesOf({ ...batch(), schedules: [] }, stored())[0]).toMatch(
      /^Loop in "Drain": is out of balance by 200 kW/,
    );
    const bare = batch();
    delete bare.loops[0].tank;
    expect(messagesOf(bare, stored())).toEqual(['Loop: must store 200 kWh, but the case states no "tank" for it']);
  });
});

describe("in the plant as it stands, with no stated loads,", () => {
  function standing(data, circuits, { exchangers }) {
    const existing = {
      ...circuits,
      exchangers: exchangers.map(({ name, hot, cold, stage }) => ({ name, hot, cold, stage, area: 100 })),
    };
    const plant = new Plant(parseCase({ ...data, existing }));
    const { design, violations, converged } = baselineOf(plant, new Prices(plant));
    expect([violations, converged]).toEqual([[], true]);
    return design.exchangers.flatMap(({ loads }) => loads);
  }

  test("a pump balances within its capacity", () => {
    expect(standing(column(), { heatPumps: [{ ...pump, capacity: 500 }] }, pumped())).toEqual([near(60), near(100)]);
    expect(standing(column(), { heatPumps: [{ ...pump, capacity: 50 }] }, pumped())).toEqual([near(30), near(50)]);
  });

  test("a loop carries what its tank holds", () => {
    expect(standing(batch(), { loops: [{ ...loop, volume: 2 }] }, stored())).toEqual([near(80), 0, 0, near(40)]);
    expect(standing(batch(), { loops: [loop] }, stored())).toEqual([0, 0, 0, 0]);
  });
});

test("measured loads that miss a pump's balance earn a warning only from 2 %", () => {
  const warningsAt = (taken) => {
    const exchangers = pumped(taken).exchangers.map((unit) => ({ ...unit, area: 100 }));
    const existing = {
      heatPumps: [{ ...pump, capacity: 100 }],
      exchangers,
      balanceUnits: [{ stream: "Vapour", area: 100 }],
    };
    const plant = new Plant(parseCase({ ...column(), existing }));
    return baselineOf(plant, new Prices(plant)).warnings;
  };
  expect(warningsAt(59)).toEqual([]);
  expect(warningsAt(55)).toEqual([expect.stringMatching(/Pump in "Year": is out of balance by 5 kW/)]);
});

test("outlets give the loads on a loop, provided that all its exchangers on streams have some", () => {
  const exchangers = stored().exchangers.map(({ name, hot, cold }) => ({ name, hot, cold, stage: 1, area: 100 }));
  const data = { ...batch(), existing: { loops: [{ ...loop, volume: 5 }], exchangers } };
  exchangers[0].hotOutlet = 55;
  expect(() => parseCase(data)).toThrow(/exchangers\[1\]: .*state the "loads" or the outlet of Discharge/);
  exchangers[1].coldOutlet = 60;
  expect(parseCase(data).existing.exchangers.map(({ loads }) => loads)).toEqual([
    [160, 0],
    [0, 80],
  ]);
});

test("a fork's services follow its temperatures, and leave the plant's alone", () => {
  const plant = new Plant(parseCase(batch()));
  const [hot, cold] = plant.sidesOf({ hot: "Effluent", cold: "Loop" });
  const gapAtInlets = (own) => own.services.ofExchanger(-1, hot, cold).plainGap(0, 0, 0);
  const [fork, before] = [plant.fork(), gapAtInlets(plant)];
  expect(gapAtInlets(fork)).toBe(before);
  fork.setCircuit(0, 0, 85, 35);
  expect([gapAtInlets(fork), gapAtInlets(plant.at(circuitSettingsOf(plant, stored()))), gapAtInlets(plant)]).toEqual([
    60,
    60,
    before,
  ]);
  expect(() => plant.setCircuit(0, 0, 85, 35)).toThrow(/fork/);
});

test.each([
  [column, (data) => delete data.electricity, /heatPumps\[0\]: the power of "Pump" has no price/],
  [column, (data) => (data.heatPumps[0].name = "Steam"), /heatPumps\[0\].name: "Steam" is used twice/],
  [column, (data) => (data.heatPumps[0].efficiency = 50), /heatPumps\[0\].efficiency: is a share/],
  [column, (data) => (data.heatPumps[0].maxLift = 5), /heatPumps\[0\].maxLift: its range holds no temperature/],
  [
    column,
    (data) => Object.assign(data.heatPumps[0], { minEvaporating: 60, maxCondensing: 65 }),
    /heatPumps\[0\]: its range holds no/,
  ],
  [
    column,
    (data) => (data.utilities[1].price = -5),
    /utilities\[1\]: "Water" has a negative price, so it needs a "maxLoad"/,
  ],
  [
    column,
    (data) => (data.heatPumps = Array(21).fill(data.heatPumps[0])),
    /heatPumps: has 21 entries; the limit is 20/,
  ],
  [
    column,
    (data) => (data.existing = { heatPumps: [{ ...pump, name: "Pumpe", capacity: 1 }] }),
    /existing.heatPumps\[0\].name: .*"Pump"/,
  ],
  [
    column,
    (data) => (data.existing = { heatPumps: [{ ...pump, condensing: 20, capacity: 1 }] }),
    /existing.heatPumps\[0\].condensing: 20 °C is not above/,
  ],
  [
    column,
    (data) => (data.existing = { balanceUnits: [{ stream: "Reboiler", utility: "Pump", area: 1 }] }),
    /balanceUnits\[0\].utility: "Pump" is a heat pump/,
  ],
  [
    column,
    (data) => (data.existing = { exchangers: [{ ...pumped().exchangers[0], area: 1 }] }),
    /exchangers\[0\].cold: .* has no temperatures/,
  ],
  [
    batch,
    (data) => data.schedules[0].periods.push("Wach"),
    /schedules\[0\].periods\[2\]: "Wach" is not a period; .*"Wash"/,
  ],
  [
    batch,
    (data) => data.schedules.push({ name: "Other", cycles: 1, periods: ["Wash"] }),
    /schedules\[1\].periods\[0\]: "Wash" is in the schedule "Cycle" too/,
  ],
  [batch, (data) => (data.periods[0].hours = 0), /schedules\[0\].periods\[0\]: "Drain" has 0 hours/],
  [
    batch,
    (data) => Object.assign(data.loops[0], { minTemperature: 90, maxTemperature: 10 }),
    /loops\[0\]: its range holds no temperature/,
  ],
])("bad case %#", (make, spoil, message) => {
  const data = make();
  spoil(data);
  expect(() => parseCase(data)).toThrow(message);
});

test.each([
  [(design) => delete design.heatPumps, /exchangers\[0\].cold: the heat pump "Pump" has no temperatures/],
  [(design) => design.heatPumps.push(pump), /heatPumps\[1\].name: "Pump" is used twice/],
  [(design) => (design.heatPumps[0].condensing = [90, 95]), /heatPumps\[0\].condensing: has 2 values/],
  [(design) => (design.exchangers[0].hot = "Pump"), /exchangers\[0\]: joins the heat pump "Pump" to itself/],
  [(design) => (design.loops = [loop]), /loops\[0\].name: the case offers no loop "Loop"/],
])("bad design %#", (spoil, message) => {
  const design = pumped();
  spoil(design);
  expect(() => parseDesign(design, parseCase(column()))).toThrow(message);
});
