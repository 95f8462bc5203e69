import { readdirSync } from "node:fs";
import { join } from "node:path";
import { crossPinch, pinchTargets } from "../src/index.ts";
import { branchedPlant, branchedDesign } from "#test/branches.js";
import { circuitDesign, circuitPlant } from "#test/circuits.js";
import { exampleCase, exampleDesign, root } from "#test/files.js";
import { realDesign, realPlant } from "#test/real-plants.js";
import { baselineOf, evaluateDesign, parseCase, parseDesign, Plant, Prices, Random } from "henkit/core";
import { expect, test } from "vitest";

const namesIn = (folder) => readdirSync(join(root, "examples", folder)).map((file) => file.replace(/\.json$/, ""));
const sum = (values) => values.reduce((total, value) => total + value, 0);

function entriesOf(plant, design) {
  const prices = new Prices(plant);
  const network = design ?? baselineOf(plant, prices).design;
  const { details } = design ? evaluateDesign(plant, prices, design) : network;
  return { entries: crossPinch(plant, network, details), details };
}

function expectEntriesToAddUp(plant, design, place) {
  const { entries, details } = entriesOf(plant, design);
  const heating = details.utilities.filter((_, at) => plant.case.utilities[at].kind === "hot");
  pinchTargets(plant.case).periods.forEach(({ period, hotUtility }, at) => {
    const excess = sum(heating.map(({ loads }) => loads[at])) - hotUtility;
    const moved = sum(entries.filter((entry) => entry.period === period).map(({ load }) => load));
    const duties = sum(plant.case.streams.map((_, stream) => plant.duty[stream * plant.periodCount + at]));
    expect(Math.abs(moved - excess), `${place}, ${period}`).toBeLessThanOrEqual(1e-6 * duties);
  });
}

test("an exchanger, a heater and a cooler each move what a hand calculation gives", () => {
  // The pinch is at 316.85 / 306.85 °C. Above it H1 gives 600 kW; below it C1 takes 2550 kW.
  const plant = new Plant(parseCase(exampleCase("four-stream")));
  const exchangers = [{ name: "E", hot: "H1", cold: "C2", stage: 1, loads: [400] }];
  const { entries } = entriesOf(plant, parseDesign({ formatVersion: 1, exchangers }, plant.case));
  expect(Object.fromEntries(entries.map(({ unit, load }) => [unit, Number(load.toFixed(6))]))).toEqual({
    E: 400,
    "H1 cooler": 200,
    "H2 cooler": 0,
    "C1 heater": 2550,
    "C2 heater": 1550,
  });
});

test("mixing across the pinch is charged to the branch that leaves above it", () => {
  const plant = new Plant(parseCase(exampleCase("four-stream")));
  const branch = (name, cold, load) => ({ name, hot: "H1", cold, stage: 1, loads: [load], hotFractions: [0.5] });
  const design = { formatVersion: 1, exchangers: [branch("Short", "C1", 100), branch("Long", "C2", 700)] };
  // Each half of H1 holds 300 kW above the pinch. Short uses 100 of them, and the other 200 are mixed down.
  const [short, long] = entriesOf(plant, parseDesign(design, plant.case)).entries;
  expect([short.load, long.load]).toEqual([expect.closeTo(300, 6), expect.closeTo(300, 6)]);
});

test.each(namesIn("cases"))("in %s with no soft stream, the entries add up to the heating above the target", (name) => {
  const data = exampleCase(name);
  const plant = new Plant(parseCase({ ...data, streams: data.streams.map((each) => ({ ...each, soft: false })) }));
  expectEntriesToAddUp(plant, undefined, "as it stands");
  for (const design of namesIn("designs").filter((each) => each.startsWith(`${name}.`)))
    expectEntriesToAddUp(plant, parseDesign(exampleDesign(design), plant.case), design);
});

test("they add up on random real plants, with splits, phase changes and tolerances", () => {
  for (let seed = 1; seed <= 50; seed++) {
    const data = realPlant(seed);
    const plant = new Plant(parseCase({ ...data, streams: data.streams.map((each) => ({ ...each, soft: false })) }));
    const random = new Random(seed);
    expectEntriesToAddUp(plant, undefined, `plant ${seed}`);
    for (let count = 0; count < 4; count++)
      expectEntriesToAddUp(plant, realDesign(plant.case, random), `plant ${seed}, design ${count}`);
  }
});

test.each([
  ["hot", 1500, 1000],
  ["cold", 1000, 1500],
])("they add up when more heat is %s right at the pinch", (_, condensing, boiling) => {
  const keys = { filmCoefficient: 1 };
  const streams = [
    { name: "Vapour", kind: "hot", supply: 110, target: 110, duty: condensing, ...keys },
    { name: "Liquid", kind: "cold", supply: 100, target: 100, duty: boiling, ...keys },
    { name: "H", kind: "hot", supply: 150, target: 60, heatCapacityFlow: 4, ...keys },
    { name: "C", kind: "cold", supply: 80, target: 190, heatCapacityFlow: 5, ...keys },
  ];
  expectEntriesToAddUp(new Plant(parseCase({ ...exampleCase("four-stream"), streams })), undefined, "utilities only");
});

test("on a branch, only the exchanger that lies above the pinch moves heat across it", () => {
  // H1 has 600 kW above the pinch. Half its flow passes A and then B, and the other half C.
  const plant = new Plant(parseCase(exampleCase("four-stream")));
  const unit = (name, coldPosition, load, place) => ({
    name,
    hot: "H1",
    cold: "C2",
    hotPosition: 1,
    coldPosition,
    loads: [load],
    hotFractions: [0.5],
    ...place,
  });
  const exchangers = [
    unit("B", 2, 250, { hotBranch: "Left", hotBranchPosition: 2 }),
    unit("A", 1, 200, { hotBranch: "Left", hotBranchPosition: 1 }),
    unit("C", 3, 350),
  ];
  const { entries } = entriesOf(plant, parseDesign({ formatVersion: 1, exchangers }, plant.case));
  expect(entries.slice(0, 3).map(({ load }) => Number(load.toFixed(6)))).toEqual([100, 200, 300]);
});

test("they add up on random plants with branches", () => {
  for (let seed = 1; seed <= 30; seed++) {
    const data = branchedPlant(seed);
    const plant = new Plant(parseCase({ ...data, streams: data.streams.map((each) => ({ ...each, soft: false })) }));
    expectEntriesToAddUp(plant, undefined, `plant ${seed}`);
    expectEntriesToAddUp(plant, branchedDesign(plant.case, new Random(seed)), `design ${seed}`);
  }
});

test("they add up with heat pumps, loops and tanks, whose heat is no heating", () => {
  for (let seed = 1; seed <= 30; seed++) {
    const data = circuitPlant(seed);
    const plant = new Plant(parseCase({ ...data, streams: data.streams.map((each) => ({ ...each, soft: false })) }));
    expectEntriesToAddUp(plant, circuitDesign(plant.case, new Random(seed)), `design ${seed}`);
  }
});
