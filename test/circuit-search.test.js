import { join } from "node:path";
import { optimize } from "henkit";
import { describe, expect, test } from "vitest";
import { CIRCUIT_CASES } from "../bench/circuit-cases.js";
import { expectSoundResult } from "./support/checks.js";
import { column } from "./support/circuits.js";
import { exampleCase, exampleDesign, root, scratch } from "./support/files.js";

const pipelineOf = (generations, more = {}, islands = 1) => ({
  search: { use: "portfolio", islands },
  executor: "inline",
  stop: { generations },
  maxDesigns: 3,
  ...more,
});

async function searched(data, generations, { pipeline, ...options } = {}) {
  const result = await optimize(data, { pipeline: pipelineOf(generations, pipeline), ...options });
  if (!pipeline?.heatPumpModel) expectSoundResult(result);
  return result;
}

describe("the default search", () => {
  test("recompresses a column's vapour at the least lift", async () => {
    const [{ heatPumps, metrics }] = (await searched(column(), 1)).designs;
    expect(heatPumps).toEqual([
      { name: "Pump", evaporating: expect.closeTo(45, 1), condensing: expect.closeTo(75, 1) },
    ]);
    expect(metrics.hotUtility).toBe(0);
    // 1000 kW for 8000 h, at a COP of 0.5 · 348.15 / 30.
    expect(metrics.electricity / (8000 / 5.8025)).toBeCloseTo(1, 2);
  });

  test("finds that only a pump between two tanks works, and the same on threads and after an interrupt", async () => {
    const plant = CIRCUIT_CASES["between-loops"]();
    const pipeline = pipelineOf(2);
    const unbroken = await searched(plant, 2);
    const [{ details, metrics }] = unbroken.designs;
    expect(details.heatPumps).toHaveLength(1);
    expect(details.loops.map(({ volume }) => volume > 0)).toEqual([true, true]);
    expect(metrics.totalAnnualCost).toBeLessThan(215_000);

    const controller = new AbortController();
    const on = { progress: ({ generation }) => generation === 1 && controller.abort() };
    const options = {
      pipeline: { ...pipeline, executor: "threads" },
      out: scratch().path("out"),
      checkpointSeconds: 0,
    };
    await optimize(plant, { ...options, workers: 2, on, signal: controller.signal });
    expect((await optimize(plant, { ...options, workers: 1, resume: true })).designs).toEqual(unbroken.designs);
  });

  test("gives the same designs with a pump on offer that does not pay", async () => {
    const plant = exampleCase("potato-chips");
    const heatPumps = [{ name: "Pump", filmCoefficient: 3, cost: { fixed: 300_000, perKilowatt: 1500 } }];
    const plain = await searched(plant, 2);
    const offered = await searched({ ...plant, electricity: { price: 200 }, heatPumps }, 2);
    expect(offered.designs.map(({ exchangers }) => exchangers)).toEqual(
      plain.designs.map(({ exchangers }) => exchangers),
    );
  });

  test("puts a pump that does not pay on the front of cost against emissions, and builds it for a limit on those", async () => {
    const { designs, baseline } = await optimize(column(400), {
      objectives: ["totalAnnualCost", "emissions"],
      pipeline: pipelineOf(1, {}, 2),
    });
    expect(designs[0].heatPumps).toBeUndefined();
    expect(designs.at(-1).metrics.emissions).toBeLessThan(0.05 * baseline.metrics.emissions);

    const [limited] = (await searched(column(400), 1, { maxEmissions: 1000 })).designs;
    // Half of the steam's 2000 t must go, so the pump takes a little over half of the reboiler.
    expect(limited.details.heatPumps[0].capacity).toBeGreaterThan(500);
    expect(limited.details.heatPumps[0].capacity).toBeLessThan(560);
  });

  test("counts a pump and its two exchangers against the limits on modifications and investment", async () => {
    const balanceUnits = [
      { stream: "Vapour", utility: "Water", area: 20 },
      { stream: "Reboiler", utility: "Steam", area: 10 },
    ];
    const plant = { ...column(), existing: { balanceUnits } };
    expect((await searched(plant, 1, { maxModifications: 2 })).designs[0].heatPumps).toBeUndefined();
    expect((await searched(plant, 1, { maxModifications: 3 })).designs[0].heatPumps).toHaveLength(1);
    const [{ metrics, heatPumps }] = (await searched(plant, 1, { maxInvestment: 130_000 })).designs;
    expect(heatPumps).toHaveLength(1);
    expect(metrics.capitalCost).toBeGreaterThan(125_000);
  });

  test("runs an installed pump at its capacity, or takes it out of use", async () => {
    const installed = (price) => {
      const plant = column(price);
      plant.heatPumps[0].cost.fixed = 5e6;
      const exchangers = [
        { name: "Evaporator", hot: "Vapour", cold: "Pump", stage: 1, area: 60 },
        { name: "Condenser", hot: "Pump", cold: "Reboiler", stage: 1, area: 60 },
      ];
      return {
        ...plant,
        existing: { exchangers, heatPumps: [{ name: "Pump", evaporating: 35, condensing: 85, capacity: 500 }] },
      };
    };
    const [tuned] = (await searched(installed(100), 1)).designs;
    expect(tuned.details.heatPumps[0].periods[0]).toMatchObject({ cop: expect.closeTo(5.8, 1) });
    expect(tuned.metrics.hotUtility).toBeCloseTo(4000, -1);
    expect((await searched(installed(400), 1)).designs[0].metrics.electricity).toBe(0);
  });

  test("goes on from a start with a loop, and keeps the exchangers that it is told to", async () => {
    const start = exampleDesign("batch-four-stream.known");
    start.exchangers[1] = { ...start.exchangers[1], name: "Ordered", keep: true };
    const { designs } = await searched(exampleCase("batch-four-stream"), 1, { start });
    expect(designs[0].metrics.totalAnnualCost).toBeLessThan(105_000);
    for (const { exchangers } of designs)
      expect(exchangers.find(({ name }) => name === "Ordered")).toMatchObject({ hot: "Loop", cold: "C3" });
  });

  test("keeps a pump within a supplier's table", async () => {
    const plugins = [join(root, "examples/plugins/supplier-table.mjs")];
    const pipeline = { plugins, heatPumpModel: { use: "supplier-table", file: "supplier-table.csv" } };
    const [{ details }] = (await searched(column(), 1, { pipeline })).designs;
    const [{ cop, evaporating, condensing }] = details.heatPumps[0].periods;
    expect(cop).toBeGreaterThan(3);
    expect(cop).not.toBeCloseTo((0.5 * (condensing + 273.15)) / (condensing - evaporating), 2);
  });
});
