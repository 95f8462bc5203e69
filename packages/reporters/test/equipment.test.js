import { resultSummary } from "../src/console/summary.ts";
import { gridDiagramSvg } from "../src/index.ts";
import { outcomeOf } from "../src/outcome.ts";
import { plantViewOf } from "../src/plant-view.ts";
import { tablesOf } from "../src/tables/tables.ts";
import { pressureRows } from "../src/view/pressure-drops.ts";
import { exampleCase, exampleDesign } from "#test/files.js";
import { resultWith } from "#test/report-results.js";
import { expect, test } from "vitest";

function milkPowder(change = () => undefined) {
  const [plant, design] = [exampleCase("milk-powder"), exampleDesign("milk-powder.known")];
  Object.assign(design.exchangers[2], { area: 150, quote: 90_000, keep: true });
  design.exchangers[4].keep = true;
  change(plant);
  return resultWith(plant, [design]);
}
const result = milkPowder();

function rowsOf(name, own = result, design = "Design 1") {
  const { header, rows } = tablesOf(own).find((table) => table.name === name);
  return rows
    .filter(([title]) => title === design)
    .map((row) => Object.fromEntries(header.map((title, at) => [title, row[at]])));
}
const sum = (rows, column) => rows.reduce((total, row) => total + row[column], 0);

test("with electricity, the utilities add up to the operating cost and the emissions", () => {
  for (const [title, { metrics }] of [
    ["As it stands", result.baseline],
    ["Design 1", result.designs[0]],
  ]) {
    const rows = rowsOf("Utility totals", result, title);
    expect(rows.at(-1)["Cost (EUR/y)"]).toBeCloseTo(140 * metrics.electricity, 6);
    expect(sum(rows, "Cost (EUR/y)")).toBeCloseTo(metrics.operatingCost, 6);
    expect(sum(rows, "Emissions (t CO₂e/y)")).toBeCloseTo(metrics.emissions, 6);
  }
  const power = rowsOf("Utilities").filter((row) => row.Utility.startsWith("Electricity"));
  expect(sum(rowsOf("Pressure drops"), "Pump or fan (kW)")).toBeCloseTo(sum(power, "Load (kW)"), 9);
});

test("each stream's drop stands beside what it is allowed", () => {
  // Today 0.3 and 0.7 kPa were measured. E-201 grows from 330 to 1,381.82 m², and N1 has 150 m² at 0.0009 kPa/m².
  const after = 0.3 * (1381.82 / 330) + 0.7 + 150 * 0.0009;
  expect(rowsOf("Pressure drops").find((row) => row.Stream === "Dryer air")).toMatchObject({
    "Before (kPa)": expect.closeTo(1, 9),
    "Pressure drop (kPa)": expect.closeTo(after, 4),
    "Allowed (kPa)": 2.6,
  });
  expect(resultSummary(result)).toMatch(/Dryer air +(1\.00 → 2\.09 +){3}off +2\.60\n/);
});

test("a table that leaves out periods names the one nearest to the limit", () => {
  const own = milkPowder((plant) => (plant.streams[7].maxPressureDrop = [2.6, 2.6, 2, 1]));
  const rows = pressureRows(plantViewOf(own.case), [own.baseline.details, own.designs[0].details], [0]);
  expect(rows).toContainEqual(["Dryer air", "1.00 → 2.09", "1.00 → 2.09 in WMP", "2.60 / 2.00", "too high"]);
});

test("a unit's type, size, drop and quote are in the work list, the data sheets and the diagram", async () => {
  expect(rowsOf("Changes").find((row) => row.Unit === "N1")).toMatchObject({
    Change: "new exchanger (Gas to gas), 150 m², as quoted",
    Equipment: "Δp up to 0.300 kPa on the hot side, 0.135 kPa on the cold side; kept from the starting design",
    "Cost (EUR)": 90_000,
  });
  expect(rowsOf("Data sheets").find((row) => row.Unit === "N1")).toMatchObject({
    Type: "Gas to gas, counter-current",
    "Hot Δp (kPa)": expect.closeTo(0.3, 9),
    Kept: "yes",
    "Quote (EUR)": 90_000,
  });
  const svg = await gridDiagramSvg(result, { design: 0 });
  const labels = [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
  // The heater of the dryer air needs less than its 900 m², but keeps them.
  expect(labels).toEqual(
    expect.arrayContaining(["N1 new, quoted", "N3 new, kept", "Gas to gas", "150 m²", "Δp 0.300 kPa", "900 m²"]),
  );
  expect(svg).toContain("Δp 2.09 of 2.60 kPa");
});

test.for([
  [
    'breaks the allowed pressure drop of Dryer air ("maxPressureDrop": it loses 1.00 kPa in "SMP winter", and 0.800 are allowed)',
    (plant) => (plant.streams[7].maxPressureDrop = [0.9, 0.8, 2, 2]),
  ],
  [
    "lacks the required match of Cow water and Dryer air with 500 kW",
    (plant) =>
      (plant.limits.requiredMatches = [440, 500].map((minLoad) => ({ hot: "Cow water", cold: "Dryer air", minLoad }))),
  ],
  ["lacks the kept units N1, N3", undefined, ["keep"]],
])("a plant that %s must change, even at a loss", ([breach, change, mustChange]) => {
  const own = { ...milkPowder(change), mustChange };
  own.designs[0].objectives = [2 * own.baseline.objectives[0]];
  expect(outcomeOf(own)).toMatchObject({
    isRecommended: true,
    caveat: `The plant as it stands ${breach}, so it must change.`,
  });
  expect(outcomeOf({ ...own, designs: [] }).caveat).toMatch(/^No feasible design was found\. .* so it must change\.$/);
});
