import { evaluate, plan } from "henkit";
import { describe, expect, it } from "vitest";
import { henkit } from "./support/cli.js";
import { casePath, designPath, exampleCase, exampleDesign, scratch } from "./support/files.js";
import { reference } from "./support/reference.js";

const total = (list) => list.reduce((sum, { investment }) => sum + investment, 0);
const hardwareOf = ({ hot, cold, area, mixers, shells, enhanced }) => ({ hot, cold, area, mixers, shells, enhanced });

async function expectSoundPlan(name, design, { measures, stages, warnings }) {
  const plantCase = exampleCase(name);
  const { metrics } = await evaluate(plantCase, design);
  expect(total(measures)).toBeCloseTo(metrics.capitalCost, 3);
  expect(stages.flatMap((stage) => stage.measures).sort()).toEqual(measures.map((measure) => measure.name).sort());
  expect(stages.at(-1).design.metrics.totalAnnualCost).toBeCloseTo(metrics.totalAnnualCost, 3);
  const finished = new Map(stages.at(-1).design.exchangers.map((unit) => [unit.name, hardwareOf(unit)]));
  const built = [];
  for (const stage of stages) {
    built.push(...measures.filter((measure) => stage.measures.includes(measure.name)));
    expect(built.map((measure) => measure.name)).toEqual(expect.arrayContaining(built.flatMap(({ needs }) => needs)));
    const scored = reference?.evaluate(plantCase, stage.design) ?? (await evaluate(plantCase, stage.design));
    expect(scored.violations).toEqual([]);
    expect(scored.metrics.operatingCost / stage.design.metrics.operatingCost).toBeCloseTo(1, 5);
    if (!warnings.join().includes("too little area")) expect(scored.metrics.capitalCost).toBeCloseTo(total(built), 2);
    // Each exchanger is as in the design once its measure is built, and as today before that.
    for (const unit of stage.design.exchangers) {
      const { hot, cold, area } = plantCase.existing.exchangers?.find((each) => each.name === unit.name) ?? {};
      if (built.some(({ units }) => units.includes(unit.name)))
        expect(hardwareOf(unit)).toEqual(finished.get(unit.name));
      else expect([unit.hot, unit.cold, unit.area / area]).toEqual([hot, cold, expect.closeTo(1, 3)]);
    }
  }
}

describe("the plan of an example", () => {
  it.for([
    "potato-chips.best-known",
    "crude-oil.best-known",
    "fouling-train.known",
    "milk-powder.known",
    "twin-train.known",
    "dairy-heat-pump.known",
    "brewhouse.known",
  ])("%s adds up, and each stage works and undoes nothing", async (file) => {
    const [name, design] = [file.split(".")[0], exampleDesign(file)];
    const found = await plan(exampleCase(name), design);
    expect(found.stages.length).toBeGreaterThan(1);
    await expectSoundPlan(name, design, found);
  });

  it("warns where the model saves money with no measure at all", async () => {
    const { warnings } = await plan(exampleCase("crude-oil"), exampleDesign("crude-oil.best-known"));
    expect(warnings.join()).toMatch(/With no measure at all.*calibrate/);
  });
});

describe("henkit plan", () => {
  const files = [casePath("dairy"), designPath("dairy.known")];

  it("keeps to its budgets, from hardware alone", async () => {
    const { details } = await evaluate(...files);
    const exchangers = exampleDesign("dairy.known").exchangers.map((unit, at) => ({
      ...unit,
      loads: undefined,
      area: details.exchangers[at].area,
    }));
    const hardware = { formatVersion: 1, exchangers };
    const path = scratch().write("hardware.json", hardware);
    const found = JSON.parse((await henkit(["plan", files[0], path, "--budgets", "70k,60000", "--json"])).stdout);
    expect(found.stages.map(({ budget }) => budget)).toEqual([70_000, 60_000, undefined]);
    expect(found.stages[0].investment).toBeLessThanOrEqual(70_000);
    expect(total(found.stages.slice(0, 2))).toBeLessThanOrEqual(130_000);
    await expectSoundPlan("dairy", hardware, found);
  });

  it("prints measures and stages", async () => {
    const { stdout } = await henkit(["plan", ...files]);
    expect(stdout).toMatch(/1\. Add N4 +24,734 [^]*Stage +Measures[^]*Net present value/);
  });

  it.for([
    [[...files, "--budgets", "100"], /below the cheapest measure.*Raise it to 23,207/],
    [[...files, "--budgets", "100,000"], /Commas divide the years/],
    [[files[0], designPath("crude-oil.best-known")], /another case/],
  ])("says what would mend bad input %#", async ([args, message]) => {
    const { status, stderr } = await henkit(["plan", ...args]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
