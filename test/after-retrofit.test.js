import { readdirSync } from "node:fs";
import { join } from "node:path";
import { circuitDesign, circuitPlant } from "#test/circuits.js";
import { henkit } from "#test/cli.js";
import { equippedDesign, equippedPlant } from "#test/equipment.js";
import { casePath, designPath, exampleCase, exampleDesign, root, scratch } from "#test/files.js";
import { realDesign, realPlant, stateAreas } from "#test/real-plants.js";
import { reference } from "#test/reference.js";
import {
  caseAfterRetrofit,
  evaluate,
  evaluateDesign,
  loadCase,
  parseCase,
  parseDesign,
  Plant,
  Prices,
  Random,
} from "henkit";
import { expect, test } from "vitest";

/** The plant as it stands, written as a design. */
function asDesign({ existing: { exchangers = [], balanceUnits = [], heatPumps, loops } }) {
  const keys = /^(name|hot|cold|stage|area|loads|mixers|(hot|cold)(Position|Branch|BranchPosition|Fractions))$/;
  const placed = (unit) => Object.fromEntries(Object.entries(unit).filter(([key]) => keys.test(key)));
  // A unit that carries nothing has no area to state.
  const sized = ({ area, ...unit }) => (unit.loads.some(Boolean) ? { ...unit, area } : unit);
  const units = balanceUnits.map(({ stream, utility, area }) => ({ stream, utility, area }));
  return { formatVersion: 1, exchangers: exchangers.map(placed).map(sized), balanceUnits: units, heatPumps, loops };
}

function scored(plantCase, design) {
  const plant = new Plant(plantCase);
  return evaluateDesign(plant, new Prices(plant), parseDesign(design, plantCase));
}

/** As it stands, the new case is feasible, costs nothing to build, and costs what the design did to run. */
async function expectSamePlant(plantCase, design, place) {
  const { operatingCost, emissions } = scored(plantCase, design).metrics;
  const { case: after } = await caseAfterRetrofit(plantCase, design);
  const stands = asDesign(after);
  const scores = [
    await evaluate(after),
    scored(after, stands),
    ...(reference ? [reference.evaluate(after, stands)] : []),
  ];
  for (const { violations, metrics } of scores) {
    expect(violations, place).toEqual([]);
    expect(metrics.capitalCost, place).toBe(0);
    expect(Math.abs(metrics.operatingCost - operatingCost), place).toBeLessThanOrEqual(1e-9 * Math.abs(operatingCost));
    expect(Math.abs(metrics.emissions - emissions), place).toBeLessThanOrEqual(1e-9 * Math.abs(emissions));
  }
  expect(scores[1].metrics.modifications, place).toBe(0);
}

test.each(readdirSync(join(root, "examples/designs")))("%s becomes the plant as it stands", async (file) => {
  await expectSamePlant(parseCase(exampleCase(file.split(".")[0])), exampleDesign(file.replace(".json", "")), file);
});

test.each([
  ["measured coefficients, shells and inserts", realPlant, realDesign],
  ["branches, types, quotes and pressure drops", equippedPlant, equippedDesign],
  ["heat pumps, loops and tanks", (seed) => circuitPlant(seed, { installed: seed % 2 === 0 }), circuitDesign],
])("so do random feasible designs with %s", async (_, plantOf, designOf) => {
  const wanted = Number(process.env.HENKIT_MUTATIONS ?? 6);
  let count = 0;
  for (let seed = 0; count < wanted && seed < 40 * wanted; seed++) {
    const [plantCase, random] = [parseCase(plantOf(seed)), new Random(seed)];
    for (let attempt = 0; attempt < 6; attempt++) {
      const design = parseDesign(designOf(plantCase, random), plantCase);
      if (attempt % 2 === 1) stateAreas(design, scored(plantCase, design).details, random);
      if (design.exchangers.length === 0 || !scored(plantCase, design).feasible) continue;
      await expectSamePlant(plantCase, design, `plant ${seed}, design ${attempt}`);
      count++;
      break;
    }
  }
  expect(count).toBe(wanted);
});

test("hardware is rated first, and what no longer fits is said", async () => {
  const plantCase = exampleCase("potato-chips");
  const { design, details } = await evaluate(plantCase, exampleDesign("potato-chips.best-known"));
  const exchangers = design.exchangers.map((unit, at) => ({
    ...unit,
    loads: undefined,
    area: details.exchangers[at].area,
  }));
  const added = exchangers.find((_, at) => details.exchangers[at].installedArea === undefined);
  added.quote = 50_000;
  plantCase.limits.maxInvestment = 1e7;
  const { case: after, notes } = await caseAfterRetrofit(plantCase, { ...design, exchangers });
  const rated = await evaluate(plantCase, { ...design, exchangers });
  expect((await evaluate(after)).metrics.operatingCost).toBeCloseTo(rated.metrics.operatingCost, 6);
  expect(after.limits.maxInvestment).toBeUndefined();
  expect(notes.join("\n")).toMatch(/^N1: The quote is dropped.*\nE1: .* tubes plugged.\n.*dropped: maxInvestment.$/);
});

test("convert --design writes a workbook with the tank, and refuses a design that does not fit", async () => {
  const { path } = scratch();
  const [plant, known] = [casePath("brewhouse"), designPath("brewhouse.known")];
  const overloaded = exampleDesign("brewhouse.known");
  overloaded.exchangers[1].loads[0] *= 2;
  await expect(caseAfterRetrofit(plant, overloaded)).rejects.toThrow(/only a design that works[^]*Hot water/);
  await expect(caseAfterRetrofit(plant, designPath("potato-chips.best-known"))).rejects.toThrow(
    /design for another case.*Give the case that it was made for/,
  );
  expect((await henkit(["convert", plant, "--design", known, "--out", path("after.xlsx")])).status).toBe(0);
  const [after, { metrics, details }] = [await loadCase(path("after.xlsx")), await evaluate(plant, known)];
  expect(after.existing.loops).toMatchObject([{ name: "Hot water", volume: details.loops[0].volume }]);
  expect((await evaluate(after)).metrics).toMatchObject({ operatingCost: metrics.operatingCost, capitalCost: 0 });
});
