// What each method does with heat pumps and loops, and the model of a supplier's COPs.
import { join } from "node:path";
import { expectSoundResult } from "#test/checks.js";
import { circuitPlant, column } from "#test/circuits.js";
import { exampleCase, exampleDesign, root, scratch } from "#test/files.js";
import { evaluate, optimize } from "henkit";
import { describe, expect, test } from "vitest";
import supplierTable from "../examples/plugins/supplier-table.mjs";

const anneal = (data, evaluations, pipeline = {}) =>
  optimize(data, { pipeline: { extends: "sa-repair", executor: "inline", stop: { evaluations }, ...pipeline } });

describe("sa-repair", () => {
  test("drives a reboiler by a pump at the least lift", async () => {
    const result = await anneal(column(100), 6000);
    expectSoundResult(result);
    const [{ details, metrics }] = result.designs;
    expect(metrics.hotUtility).toBeLessThan(1);
    // A kelvin of lift costs 4,600 a year in power, and saves 200 in area.
    expect(details.heatPumps[0].periods[0]).toMatchObject({
      evaporating: expect.closeTo(45, 0),
      condensing: expect.closeTo(75, 0),
    });
  });

  test("leaves out a pump that does not pay, but puts it on a front of cost against emissions", async () => {
    const result = await anneal(column(400), 4000, { extends: "sa-repair-pareto" });
    expectSoundResult(result);
    expect(result.designs[0].heatPumps).toBeUndefined();
    expect(result.designs.at(-1).metrics.emissions).toBeLessThan(0.1 * result.baseline.metrics.emissions);
  });

  test("beats the known design of a batch plant with a tank", async () => {
    const result = await anneal(exampleCase("batch-four-stream"), 8000);
    expectSoundResult(result);
    expect(result.designs[0].metrics.totalAnnualCost).toBeLessThan(113_188);
  });

  test("gives sound designs on random plants, installed circuits included", async () => {
    let withCircuits = 0;
    for (let seed = 0; seed < 6; seed++) {
      const result = await anneal(circuitPlant(seed), 1200, { maxDesigns: 3 });
      if (result.designs.length > 0) expectSoundResult(result);
      withCircuits += Number(result.designs.some(({ heatPumps, loops }) => heatPumps ?? loops));
    }
    expect(withCircuits).toBeGreaterThan(1);
  });
});

describe("a method that cannot work with circuits refuses them by name", () => {
  const unaware = { kind: "search", name: "unaware", create: () => expect.unreachable() };
  test.each([
    { extends: "ga-de" },
    { extends: "ga-sqp" },
    { extends: "ga-ipopt" },
    { extends: "sa-repair", heatLoadSolver: "differential-evolution" },
    { search: "fixed-topology", start: "existing" },
    { extends: "ga-de", search: "unaware" },
  ])("%j", async (pipeline) => {
    const running = optimize(column(100), { pipeline: { ...pipeline, executor: "inline" }, plugins: [unaware] });
    if (pipeline.search) await expect(running).rejects.toThrow(`search "${pipeline.search}"`);
    await expect(running).rejects.toThrow(
      /"[\w-]+": cannot work with heat pumps or loops, and the case has the heat pump "Pump"/,
    );
  });
});

describe("the model of a supplier's table", () => {
  const modelOf = (file) => supplierTable.create({ file }, { refuse: (reason) => expect.unreachable(reason) });

  test("interpolates, and lets no pump run outside its table or beside an empty cell", () => {
    const { cop } = modelOf("supplier-table.csv");
    expect(cop({ evaporating: 20, condensing: 60 })).toBe(4.4);
    expect(cop({ evaporating: 25, condensing: 65 })).toBeCloseTo((4.4 + 5.5 + 3.6 + 4.4) / 4, 12);
    for (const [evaporating, condensing] of [
      [5, 60],
      [30, 91],
      [15, 75],
    ])
      expect(cop({ evaporating, condensing })).toBe(0);
  });

  test("reads a table as a European spreadsheet saves it, and names a cell that is no number", () => {
    const { write } = scratch();
    const { cop } = modelOf(write("table.csv", "\uFEFFCOP;30 °C;20 °C;\r\n70;4,4;3,6;\r\n60;5,5;4,4;\r\n;;;\r\n"));
    expect(cop({ evaporating: 25, condensing: 65 })).toBeCloseTo(4.475, 12);
    expect(() => modelOf(write("bad.csv", "COP,20,30\n60,4.4,x\n70,3.6,4.4"))).toThrow(
      /row 2, column 3: "x" is not a number/,
    );
  });

  test("sets the COP in a search and in evaluate", async () => {
    const pipeline = {
      plugins: [join(root, "examples/plugins/supplier-table.mjs")],
      heatPumpModel: { use: "supplier-table", file: "supplier-table.csv" },
    };
    const [{ details }] = (await anneal(column(100), 2000, pipeline)).designs;
    const [operation] = details.heatPumps[0].periods;
    expect(operation.cop).toBe(modelOf("supplier-table.csv").cop(operation));
    const { violations } = await evaluate(exampleCase("dairy-heat-pump"), exampleDesign("dairy-heat-pump.known"), {
      pipeline,
    });
    expect(violations).toMatchObject([{ constraint: "balance", unit: "Heat pump" }]);
  });
});
