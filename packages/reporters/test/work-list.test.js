import { withoutFolders } from "../src/client-text.ts";
import { differenceText } from "../src/differences.ts";
import { tablesOf } from "../src/tables/tables.ts";
import { inTradeWords } from "../src/view/trade-words.ts";
import { exampleCase } from "#test/files.js";
import { resultWith } from "#test/report-results.js";
import { expect, test } from "vitest";

const stream = (name, supply, target, rest) => {
  return {
    name,
    kind: supply > target ? "hot" : "cold",
    supply,
    target,
    heatCapacityFlow: 10,
    filmCoefficient: 2,
    ...rest,
  };
};
const old = { name: "E1", hot: "Oil", cold: "Feed", stage: 1, mixers: ["hot-bypass"] };
const plant = (fluid) => ({
  ...exampleCase("four-stream"),
  streams: [
    stream("Oil", 150, 40, { fluid }),
    stream("Gas", 150, 40, { fluid, pressureDropPerArea: 2, maxPressureDrop: 100 }),
    stream("Feed", 50, 160),
  ],
  utilities: [
    { name: "Steam", kind: "hot", supply: 250, target: 250, filmCoefficient: 5, price: 40 },
    { name: "Water", kind: "cold", supply: 10, target: 15, filmCoefficient: 2, price: 4 },
  ],
  existing: { exchangers: [{ ...old, area: 10, loads: [300] }], balanceUnits: [{ stream: "Feed", area: 10 }] },
  limits: { minApproach: 5 },
});
// With U = 1 kW/(m² K), 10 m² and 10 kW/K on both sides, E1 carries half of what 100 K allow.
const designOf = (...exchangers) => ({ formatVersion: 1, exchangers });
const fullyUsed = { ...old, loads: [500] };

function rowsOf(result, name) {
  const { header, rows } = tablesOf(result).find((table) => table.name === name);
  return rows.map((row) => Object.fromEntries(header.map((title, column) => [title, row[column]])));
}

test("a bypass to shut is a work item, and spare area is not", () => {
  const result = resultWith(plant(), [designOf(fullyUsed)]);
  expect(rowsOf(result, "Changes").filter(({ Unit }) => /E1|Feed/.test(Unit))).toMatchObject([
    { Kind: "setting", Change: expect.stringMatching(/^shut its hot-side bypass \(today \d+%\)$/), "Cost (USD)": 0 },
  ]);
  expect(rowsOf(result, "Spare area")).toMatchObject([{ Unit: "Feed heater", "Installed area (m²)": 10 }]);
});

test("a unit that moves to another fluid is a point to check", () => {
  const warnings = (fluid) =>
    rowsOf(resultWith(plant(fluid), [designOf({ ...fullyUsed, hot: "Gas" })]), "Warnings").map(
      ({ Warning }) => Warning,
    );
  expect(warnings().join()).toMatch(/E1 takes Gas in place of Oil\. Check that the materials/);
  expect(warnings("oil").join()).not.toMatch(/in place of/);
});

test("a unit may lose what the stream's other units leave of its limit", () => {
  const result = resultWith(plant(), [designOf({ ...fullyUsed, hot: "Gas" })]);
  const cooler = result.designs[0].details.balanceUnits.find(({ stream }) => stream === "Gas");
  expect(rowsOf(result, "Data sheets")[0]["Hot allowed Δp (kPa)"]).toBeCloseTo(100 - 2 * cooler.area, 6);
});

test("an alternative is told by its work, else by its layout, else by its sizes, whatever its new units are called", () => {
  const added = (name, stage, load) => ({ name, hot: "Gas", cold: "Feed", stage, loads: [load], mixers: [] });
  const second = { ...old, stage: 2, loads: [300] };
  const { designs } = resultWith(plant(), [
    designOf(second, added("N1", 1, 200)),
    designOf(fullyUsed),
    designOf(second, added("N7", 3, 200)),
    designOf(second, added("N7", 1, 350)),
  ]);
  expect(designs.slice(1).map((design) => differenceText(design, designs[0]))).toEqual([
    expect.stringMatching(/^Leaves out an exchanger for Gas to Feed/),
    "The same units, but it has the units on Feed in another order",
    // 350 kW across 35 K, and 200 kW across 50 K.
    expect.stringMatching(/^The same network, but .*the new match of Gas to Feed has 10\.0 m² in place of 4\.00 m²/),
  ]);
});

test.for([
  ["/home/me/My plants/a b.xlsx: sheet Streams", "a b.xlsx: sheet Streams"],
  ['see "..\\data\\year.csv" or \\\\host\\share\\x.json', 'see "year.csv" or x.json'],
  ["plants/2031/case.json and file:///opt/p/model.mjs", "case.json and model.mjs"],
  ["cannot write /var/tmp/out", "cannot write out"],
  ["in kW/K, 138 / 136 °C, or kW/(m² K): give case.json", "in kW/K, 138 / 136 °C, or kW/(m² K): give case.json"],
  ["https://doi.org/10.1016/j.energy.2023.128175", "https://doi.org/10.1016/j.energy.2023.128175"],
])("%s loses its folders, and nothing else", ([text, shown]) => expect(withoutFolders(text)).toBe(shown));

test("a user's names keep the words that the report avoids", () => {
  expect(inTradeWords('Dough mixer has no mixer; see "mixers"', ["Dough mixer"])).toBe(
    'Dough mixer has no bypass or recycle; see "mixers"',
  );
});
