import { readdirSync } from "node:fs";
import { join } from "node:path";
import { branchedPlant } from "#test/branches.js";
import { expectSoundResult } from "#test/checks.js";
import { equippedPlant } from "#test/equipment.js";
import { exampleCase, exampleDesign, readJson, root } from "#test/files.js";
import { tightPlant } from "#test/tight-plants.js";
import { costFloor, evaluate, optimize } from "henkit";
import { expect, test } from "vitest";

const floorOf = async (...given) => (await costFloor(...given))?.totalAnnualCost;
const stream = (name, supply, target, keys) => {
  return {
    name,
    kind: supply > target ? "hot" : "cold",
    supply,
    target,
    heatCapacityFlow: 10,
    filmCoefficient: 1,
    ...keys,
  };
};

/** Two streams of 1000 kW. An exchanger that takes all of it has 5 K at both ends, so the case's 10 K leave 50 kW. */
function pair({ hot, cold, unit, limits, costs } = {}) {
  return {
    formatVersion: 1,
    name: "Pair",
    currency: "EUR",
    periods: [{ name: "Year", hours: 1000 }],
    streams: [stream("H", 155, 55, hot), stream("C", 50, 150, cold)],
    utilities: [
      { name: "Steam", kind: "hot", supply: 200, target: 200, filmCoefficient: 1, price: 50 },
      { name: "Water", kind: "cold", supply: 10, target: 10, filmCoefficient: 1, price: 10 },
    ],
    existing: { exchangers: [{ name: "E", hot: "H", cold: "C", stage: 1, area: 400, ...unit }] },
    costs: { annuityFactor: 0.1, newExchanger: {}, ...costs },
    limits: { minApproach: 10, ...limits },
  };
}
const carrying = (load) => ({
  formatVersion: 1,
  exchangers: [{ name: "E", hot: "H", cold: "C", stage: 1, loads: [load] }],
});

test.each([
  ["the approach", {}, 950, 3000],
  ["the model's tolerance on it", {}, 950.000009, 3000],
  ["a unit's own approach", { unit: { minApproach: 7 } }, 980, 1200],
  ["a locked unit's approach of 0", { unit: { locked: true } }, 1000, 0],
  ["the model's tolerance on duties", { unit: { minApproach: 5.00009 }, hot: { soft: true } }, 999.99901, 0],
  ["a soft stream", { hot: { soft: true } }, 950, 2500],
  ["a target's tolerance", { cold: { targetTolerance: 2 } }, 950, 2000],
  ["an installed match that is forbidden", { limits: { forbiddenMatches: [{ hot: "H", cold: "C" }] } }, 950, 3000],
])("the floor allows for %s, and no more", async (_, keys, load, cost) => {
  const { feasible, metrics } = await evaluate(pair(keys), carrying(load));
  expect(feasible).toBe(true);
  expect(metrics.totalAnnualCost).toBeCloseTo(cost, 1);
  const floor = await floorOf(pair(keys));
  expect(floor).toBeLessThanOrEqual(metrics.totalAnnualCost);
  expect(floor).toBeGreaterThan(cost - 0.1);
});

test("scrap value lowers the floor, and terms that nothing bounds rule it out", async () => {
  expect(await floorOf(pair({ costs: { removedExchanger: { perArea: -10 } } }))).toBeCloseTo(3000 - 400, 0);
  const rebate = { costs: { newExchanger: { fixed: -100 }, addedArea: {} } };
  expect(await floorOf(pair(rebate))).toBeUndefined();
  // Three exchangers, a heater and a cooler.
  expect(await floorOf(pair({ ...rebate, limits: { maxExchangers: 3 } }))).toBeCloseTo(3000 - 50, 0);
  expect(await floorOf(pair({ costs: { addedArea: { perArea: -1 } } }))).toBeUndefined();
});

test("a plugin's rates count, and its curves rule out a proof", async () => {
  const priced = (model, kind = "costModel") =>
    floorOf(pair(), { plugins: [{ kind, name: "own", create: () => model }], pipeline: { [kind]: "own" } });
  expect(await priced({ utilityPrice: ({ price }) => price / 2 })).toBeCloseTo(1500, 0);
  expect(await priced({ emissionFactor: () => Math.sqrt }, "emissionModel")).toBeCloseTo(3000, 0);
  expect(await priced({ utilityPrice: () => Math.sqrt })).toBeUndefined();
  expect(await priced({ areaPrice: () => Math.sqrt })).toBeUndefined();
});

test.each([0.6, 1, 1.3])(
  "with an exponent of %d, a new pair's floor lies under its cheapest exchanger",
  async (exponent) => {
    const law = { fixed: 20_000, perArea: 900, exponent };
    const plant = { ...pair({ costs: { newExchanger: law, newHeater: {}, newCooler: {} } }), existing: undefined };
    const costs = Array.from({ length: 950 }, (_, at) => {
      const load = at + 1;
      return 60 * (1000 - load) + 0.1 * (law.fixed + law.perArea * ((2 * load) / (105 - load / 10)) ** exponent);
    });
    const floor = await floorOf(plant);
    expect(floor).toBeLessThanOrEqual(Math.min(...costs));
    expect(floor).toBeGreaterThan((exponent > 1 ? 0.5 : 0.9) * Math.min(...costs));
  },
);

test.each([
  ["as it is", {}, 2],
  ["with a measured U", { overallCoefficient: 2 }, 0.5],
  ["with free inserts", { enhancement: { factor: 2, cost: {} } }, 1],
])("a small exchanger %s must be enlarged, and the floor lies under the cheapest way", async (_, unit, resistance) => {
  const plant = pair({ unit: { ...unit, area: 5 }, costs: { newExchanger: { perArea: 900 } } });
  plant.existing.balanceUnits = ["H", "C"].map((name) => ({ stream: name, area: 100 }));
  const costs = Array.from({ length: 950 }, (_, at) => {
    const load = at + 1;
    return 60 * (1000 - load) + 90 * Math.max(0, (resistance * load) / (105 - load / 10) - 5);
  });
  const { totalAnnualCost, method } = await costFloor(plant);
  expect(method).toBe("utilities-and-capital");
  expect(totalAnnualCost).toBeLessThanOrEqual(Math.min(...costs));
  expect(totalAnnualCost).toBeGreaterThan(0.85 * Math.min(...costs));
});

test("every known design lies above its case's floor, which is absent with pumps or loops", async () => {
  for (const file of readdirSync(join(root, "examples/designs"))) {
    const plant = exampleCase(file.split(".")[0]);
    const { feasible, metrics } = await evaluate(plant, exampleDesign(file.replace(/\.json$/, "")));
    expect(feasible).toBe(true);
    if (plant.heatPumps || plant.loops) expect(await floorOf(plant), file).toBeUndefined();
    else expect(await floorOf(plant), file).toBeLessThan(metrics.totalAnnualCost);
  }
  const stored = readJson(join(root, "test/stored/result-v1.json"));
  expect(await floorOf(stored.case)).toBeLessThan(stored.designs[0].metrics.totalAnnualCost);
});

test.each([
  ["four-stream", 154_911],
  ["aromatics", 2_888_776],
  ["fifteen-stream", 1_490_288],
  ["thirty-nine-stream", 1_826_598],
])("the floor of %s is within a fifth of the best known %d", async (name, best) => {
  const { totalAnnualCost, method } = await costFloor(exampleCase(name));
  expect(method).toBe("utilities-and-capital");
  expect(totalAnnualCost).toBeLessThan(best);
  expect(totalAnnualCost).toBeGreaterThan(0.8 * best);
});

test("no design that a search finds for a random plant beats the floor", async () => {
  const seeds = 12;
  let near = 0;
  for (let seed = 1; seed <= seeds; seed++) {
    const pipeline = { executor: "inline", stop: { evaluations: 15_000 } };
    const result = await optimize(tightPlant(seed), { pipeline, seed });
    if (result.designs.length === 0) continue;
    if (seed <= 2) expectSoundResult(result);
    const [floor, best] = [result.floor, result.designs[0].metrics].map(({ totalAnnualCost }) => totalAnnualCost);
    expect(floor, `plant ${seed}`).toBeLessThanOrEqual(best);
    if (best - floor < 0.02 * Math.abs(best)) near++;
  }
  expect(near).toBeGreaterThan(seeds / 4);
});

test("a plant of many streams and forbidden matches gets a floor from a simpler programme", async () => {
  const streams = Array.from({ length: 200 }, (_, at) =>
    stream(`S${at}`, 100 + at / 7, at % 2 ? 30 + at / 9 : 150 + at / 5),
  );
  const forbiddenMatches = Array.from({ length: 100 }, (_, at) => ({ hot: `S${2 * at + 1}`, cold: `S${2 * at}` }));
  const plant = { ...pair({ limits: { forbiddenMatches } }), streams, existing: undefined };
  const { metrics } = await evaluate(plant);
  const floor = await floorOf(plant);
  expect(floor).toBeLessThan(metrics.totalAnnualCost);
  expect(floor).toBeGreaterThan(0.8 * metrics.totalAnnualCost);
});

test.each([
  ["branches", branchedPlant],
  ["types of exchanger and pressure drops", equippedPlant],
])("no design that a search finds for a plant with %s beats the floor", async (_, plantOf) => {
  let compared = 0;
  for (let seed = 1; seed <= 6; seed++) {
    const pipeline = { executor: "inline", stop: { evaluations: 4000 } };
    const { designs, floor } = await optimize(plantOf(seed), { pipeline, seed });
    if (designs.length === 0) continue;
    compared++;
    expect(floor.totalAnnualCost, `plant ${seed}`).toBeLessThanOrEqual(designs[0].metrics.totalAnnualCost);
  }
  expect(compared).toBeGreaterThan(2);
});

test("the floor allows for a type of exchanger that is cheaper, better and closer than the case's own", async () => {
  const plant = exampleCase("four-stream");
  const plate = { name: "Plate", coefficientFactor: 4, minApproach: 0.5, cost: { fixed: 100, perArea: 10 } };
  const typed = { ...plant, exchangerTypes: [plate] };
  const pipeline = { extends: "sa-repair", executor: "inline", stop: { evaluations: 4000 } };
  const { designs, floor } = await optimize(typed, { pipeline });
  expect(designs[0].metrics.totalAnnualCost).toBeLessThan(await floorOf(plant));
  expect(floor.totalAnnualCost).toBeLessThanOrEqual(designs[0].metrics.totalAnnualCost);
});
