import { describe, expect, it } from "vitest";
import { calibrate, defineStrategy, evaluate, flexibility, operate, optimize, parseCase, typicalPeriods } from "henkit";
import { driftOf, hardwareOf, Operator, ownPoints, tanksIn } from "#operation";
import { casePath, designPath, exampleCase, scratch } from "#test/files.js";
import { WITH_CIRCUITS, workingDesign } from "#test/hardware.js";
import { periodOf, proofFaults, pumpedPlant } from "#test/operation.js";
import { referenceFaults } from "#test/reference.js";

const QUICK = { executor: "inline", stop: { evaluations: 8000 } };
const table = (text) => scratch().write("points.csv", text);

describe("operating heat pumps and loops", () => {
  it("balances a pump, keeps its capacity, and runs it only while it pays", async () => {
    const { plantCase, design, cop } = pumpedPlant();
    const data = table(
      "Point,Hours,Waste flow [%],Electricity price [EUR/MWh]\nUsual,1,100,100\nMuch,1,200,100\nDear,1,100,400\n",
    );
    design.heatPumps[0].capacity = 180;
    const { points } = await operate(plantCase, design, { data });
    const given = [100 / (1 - 1 / cop), 180, 0];
    expect(points.map(({ holds, heatPumps: [{ heat }], power }) => [holds, heat, power])).toEqual(
      given.map((heat) => [true, expect.closeTo(heat, 3), expect.closeTo(heat / cop, 3)]),
    );
    expect(points[0].operatingCost).toBeCloseTo((50 * (200 - given[0]) + (100 * given[0]) / cop) / 1000, 5);
    expect(points[0].emissions).toBeCloseTo((0.2 * (200 - given[0]) + (0.1 * given[0]) / cop) / 1000, 7);
    expect(proofFaults(parseCase(plantCase), points[0].design)).toEqual([]);
  });

  it("names the pump that has run out", async () => {
    const { plantCase, design } = pumpedPlant();
    plantCase.streams[0].heatCapacityFlow = 20;
    design.balanceUnits[1].area = 0;
    const data = table("Point,Hours,Feed flow [%],Waste flow [%]\nHigh,1,125,100\nDry,1,100,50\n");
    const { points } = await operate(plantCase, design, { data });
    expect(points.map(({ misses }) => misses[0].message)).toEqual([
      "Feed ends 2 K too cold: Pump is at its capacity of 200 kW, and there is no heater",
      "Feed ends 3 K too cold: Pump gets no more heat, and there is no heater",
    ]);
  });

  it("takes a plugin's COP", async () => {
    const { plantCase, design } = pumpedPlant();
    const plugins = [defineStrategy({ kind: "heatPumpModel", name: "three", create: () => ({ cop: () => 3 }) })];
    const { points } = await operate(plantCase, design, { plugins, pipeline: { heatPumpModel: "three" } });
    expect(points[0].heatPumps).toEqual([{ name: "Pump", heat: expect.closeTo(150, 3), power: expect.closeTo(50, 3) }]);
  });

  it("proves its settings on random plants", () => {
    const working = Array.from({ length: 30 }, (_, seed) => workingDesign(seed, WITH_CIRCUITS)).filter(
      (each) => each && tanksIn(each.details).length === 0,
    );
    expect(working.length).toBeGreaterThan(8);
    for (const { plant, design } of working) {
      const operator = new Operator(plant, hardwareOf(plant, design));
      ownPoints(plant.case).forEach((point, period) => {
        expect(operator.operate(point).misses).toEqual([]);
        expect(proofFaults(periodOf(plant.case, period), operator.design())).toEqual([]);
      });
    }
  });

  it("operates and calibrates an installed pump", async () => {
    const { plantCase, design, cop } = pumpedPlant();
    const loads = [[100], [100 / (1 - 1 / cop)]];
    const exchangers = design.exchangers.map((unit, at) => ({ ...unit, loads: loads[at], area: [2.5, 40][at] }));
    plantCase.existing = { heatPumps: design.heatPumps, exchangers, balanceUnits: design.balanceUnits };
    const { case: calibrated, units } = await calibrate(plantCase);
    expect(calibrated.existing.heatPumps).toEqual(design.heatPumps);
    // The evaporator's log mean is that of 25 and 15 K.
    expect(units[0].coefficients[0]).toBeCloseTo(100 / 2.5 / (10 / Math.log(25 / 15)), 6);
    expect(units[1].remark).toBe("its pump or loop is throttled");
    const [{ points }, { metrics }] = [await operate(calibrated), await evaluate(calibrated)];
    expect(points[0].operatingCost / metrics.operatingCost).toBeCloseTo(1, 5);
  });
});

describe("disturbances", () => {
  const uncertainty = { flow: 0.2, targetTolerance: 0.5 };

  it("give the limit, which fails again as data, and the miss at the full range", async () => {
    const { plantCase, design } = pumpedPlant({ uncertainty });
    plantCase.streams[0].heatCapacityFlow = 30;
    design.balanceUnits = [
      { stream: "Waste", area: 50 },
      { stream: "Feed", area: 0 },
    ];
    const { index, limitingPoint, worst } = await flexibility(plantCase, design, { draws: 30 });
    // The pump's 200 kW heat 20 kW/K by 9.5 K at 5.26 % more flow, and by 8.33 K at 20 % more.
    expect(index).toBeCloseTo((200 / 190 - 1) / 0.2, 2);
    expect((await operate(plantCase, design, { data: limitingPoint })).points[0].holds).toBe(false);
    expect(worst.misses[0].message).toMatch(/^Feed ends 1\.7 K too cold, where 0\.5 K is allowed/);
    const { design: rated, details, metrics } = await evaluate(plantCase, design);
    const drift = driftOf(parseCase(plantCase), { ...rated, details, metrics }, 1);
    expect([drift.together, drift.alone.flow].map((limit) => limit.worst.miss.message)).toEqual([
      worst.misses[0].message,
      worst.misses[0].message,
    ]);
    expect(drift.alone.supply.worst).toBeUndefined();
  });

  it("are held by a design with a pump", async () => {
    const { plantCase } = pumpedPlant({ uncertainty });
    const result = await optimize(plantCase, { pipeline: QUICK });
    expect(result.designs[0].heatPumps).toHaveLength(1);
    expect(referenceFaults(result)).toEqual([]);
    expect((await flexibility(plantCase, result, { draws: 50 })).index).toBeGreaterThanOrEqual(1);
  });

  it("in plant data are replayed with the pump's power", async () => {
    const { plantCase } = pumpedPlant();
    const rows = Array.from({ length: 40 }, (_, row) => `R${row},25,${80 + row},${row % 2 ? 60 : 400}`);
    const data = table(["Point,Hours,Waste flow [%],Electricity price [EUR/MWh]", ...rows].join("\n"));
    const result = await optimize(plantCase, { data, count: 4, pipeline: QUICK });
    const [{ heatPumps, replay, metrics }] = result.designs;
    expect([heatPumps.length, replay.hoursHeld]).toEqual([1, 1000]);
    expect(replay.operatingCost / metrics.operatingCost).toBeCloseTo(1, 1);
    expect(replay.operatingCost).toBeLessThan(0.85 * result.baseline.replay.operatingCost);
    expect(referenceFaults(result)).toEqual([]);
  });
});

it("a tank is refused by name, and with the reason", async () => {
  const [plantCase, design] = [casePath("brewhouse"), designPath("brewhouse.known")];
  const data = table("not even read");
  const reason = /"Hot water".*: its points are independent of each other/;
  for (const task of [
    () => operate(plantCase, design),
    () => flexibility(plantCase, design),
    () => typicalPeriods(plantCase, data),
    () => optimize(plantCase, { data }),
    () => optimize({ ...exampleCase("brewhouse"), uncertainty: { flow: 0.1 } }),
  ])
    await expect(task()).rejects.toThrow(reason);
  expect((await operate(plantCase)).points.every(({ holds }) => holds)).toBe(true);
});
