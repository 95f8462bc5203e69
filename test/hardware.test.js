import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { evaluate, evaluateDesign, operate, optimize, parseDesign } from "henkit";
import { HardwareRater, rateHardware } from "#operation";
import { henkit } from "#test/cli.js";
import { casePath, exampleCase, exampleDesign, root, scratch } from "#test/files.js";
import { hardwareOnly, priced, WITH_CIRCUITS, workingDesign } from "#test/hardware.js";
import { perKelvin, pumpedPlant, smallCase } from "#test/operation.js";
import { reference } from "#test/reference.js";

const designOf = (exchangers, more) => ({ formatVersion: 1, exchangers, ...more });
const unit = (more) => ({ name: "N1", hot: "H", cold: "C", stage: 1, ...more });
/** H gives 1,000 kW, and C takes up to 2,400. */
const pair = (more, target = 140) =>
  smallCase(
    [
      ["H", "hot", 150, 50, 10],
      ["C", "cold", 20, target, 20],
    ],
    more,
  );
const loadsOf = ({ design }) => design.exchangers.map(({ loads }) => loads[0]);

function expectSound(plant, { design, violations, metrics }) {
  expect(violations).toEqual([]);
  if (!reference) return;
  const other = reference.evaluate(plant.case, JSON.parse(JSON.stringify(design)), 1e15);
  expect(other.violations).toEqual([]);
  expect(other.metrics.totalAnnualCost / metrics.totalAnnualCost).toBeCloseTo(1, 6);
}

function example(name) {
  const { plant, prices } = priced(exampleCase(name.split(".")[0]));
  const design = parseDesign(exampleDesign(name), plant.case);
  return { plant, prices, design, ...evaluateDesign(plant, prices, design) };
}

describe("rating hardware", () => {
  const examples = readdirSync(join(root, "examples/designs")).map((file) => file.replace(".json", ""));
  it.for(examples)("finds a design's operating cost again, without its loads: %s", (name) => {
    const { plant, prices, design, details, metrics } = example(name);
    const hardware = hardwareOnly(design, details);
    const rated = rateHardware(plant, prices, hardware);
    expectSound(plant, rated);
    expect(rated.metrics.operatingCost).toBeLessThanOrEqual(metrics.operatingCost);
    const build = ({ name, area, mixers }) => ({ name, area, mixers });
    expect(rated.design.exchangers.map(build)).toEqual(hardware.exchangers.map(build));
  });

  it.for([
    ["every kind of unit", undefined],
    ["pumps, loops and tanks", WITH_CIRCUITS],
  ])("does so on random plants with %s", ([, kind]) => {
    const working = Array.from({ length: 32 }, (_, seed) => workingDesign(seed, kind)).filter(Boolean);
    expect(working.length).toBeGreaterThan(15);
    for (const { plant, prices, design, details, metrics } of working) {
      const rated = rateHardware(plant, prices, hardwareOnly(design, details));
      expectSound(plant, rated);
      // It may forgo a trace of saving to do without a heater.
      expect(rated.metrics.operatingCost - metrics.operatingCost).toBeLessThan(1e-4 * Math.abs(metrics.operatingCost));
    }
  });

  it("gives the load of ε-NTU, and sizes the heater and the cooler for the rest", async () => {
    const rated = await evaluate(pair(), designOf([unit({ area: 10 })]));
    const load = 130 * perKelvin(10, 10, 20);
    expect(loadsOf(rated)[0] / load).toBeCloseTo(1, 3);
    expect(rated.details.balanceUnits.map(({ periods }) => periods[0].load / 1000)).toEqual([
      expect.closeTo(1 - load / 1000, 3),
      expect.closeTo(2.4 - load / 1000, 3),
    ]);
  });

  it("keeps minApproach and minLoad where a bypass can", async () => {
    const bypassed = designOf([unit({ area: 10, mixers: ["cold-bypass"] })]);
    const plantCase = pair({ limits: { minApproach: 60 } });
    plantCase.streams[0].soft = true;
    // With the cold side bypassed, H leaves at 20 + 60 °C, and the hot end still has more than that.
    const tight = await evaluate(plantCase, bypassed);
    expect([tight.feasible, ...loadsOf(tight)]).toEqual([true, expect.closeTo(700, 3)]);
    const small = await evaluate(pair({ limits: { minLoad: 800 } }), bypassed);
    expect([small.feasible, ...loadsOf(small)]).toEqual([true, 0]);
    expect(small.warnings).toContainEqual(expect.stringMatching(/keeps these exchangers idle.*N1 in "Year"/));
  });

  it("says which size brings back an exchanger that is too large for the least approach", async () => {
    const plantCase = pair({ limits: { minApproach: 60 } });
    plantCase.streams[0].soft = true;
    const rate = (area) => evaluate(plantCase, designOf([unit({ area, mixers: ["cold-bypass"] })]));
    const { design, warnings } = await rate(12);
    expect(design.exchangers[0].loads).toEqual([0]);
    const [, area] = /reduce N1 to ([\d.]+) m²/.exec(warnings.join());
    // At 700 kW the ends are 95 and 60 K, and with the bypass at its limit both are 60 K.
    expect(Number(area)).toBeCloseTo(700 / 60, 0);
    expect(loadsOf(await rate(Number(area)))[0]).toBeCloseTo(700, 2);
  });

  it("keeps typed loads, and rates the other exchangers around them, unless it is told to ignore them", async () => {
    const design = designOf([unit({ loads: [300] }), unit({ name: "N2", stage: 2, area: 5 })]);
    const mixed = await evaluate(pair(), design);
    expect(loadsOf(mixed)).toEqual([300, expect.closeTo(100 * perKelvin(5, 10, 20), 1)]);
    expect(mixed.design.exchangers[0].area).toBeUndefined();
    const stale = designOf([unit({ area: 10, loads: [300] })]);
    expect((await evaluate(pair(), stale)).feasible).toBe(false);
    expect(loadsOf(await evaluate(pair(), stale, { rate: true }))[0]).toBeCloseTo(130 * perKelvin(10, 10, 20), 0);
  });

  it("rates a tank within its volume, and a pump within its capacity", async () => {
    const { plant, prices, design, details } = example("batch-four-stream.known");
    const costs = [0, 0.5, 1].map((share) => {
      const hardware = hardwareOnly(design, details);
      hardware.loops[0].volume *= share;
      const rated = rateHardware(plant, prices, hardware);
      expectSound(plant, rated);
      expect(rated.details.loops[0].requiredVolume).toBeCloseTo(hardware.loops[0].volume, 5);
      return rated.metrics.operatingCost;
    });
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));

    const pumped = pumpedPlant();
    pumped.design.heatPumps[0].capacity = 90;
    const [{ heatGiven, power }] = (await evaluate(pumped.plantCase, pumped.design)).details.heatPumps[0].periods;
    expect([heatGiven, power]).toEqual([expect.closeTo(90, 4), expect.closeTo(90 / pumped.cop, 4)]);
  });

  it("rates a cycle that is too long to solve at once", () => {
    const periods = Array.from({ length: 96 }, (_, step) => ({ name: `Step ${step}`, hours: 10 }));
    const during = (isMorning) => periods.map((_, step) => (step < 48 === isMorning ? 10 : 0));
    const plantCase = smallCase(
      [
        ["H", "hot", 100, 60, during(true)],
        ["C", "cold", 20, 60, during(false)],
      ],
      {
        periods,
        schedules: [{ name: "Day", cycles: 10, periods: periods.map(({ name }) => name) }],
        loops: [{ name: "Loop", filmCoefficient: 2, tank: { heatCapacity: 1, usableShare: 1 } }],
      },
    );
    const { plant, prices } = priced(plantCase);
    const exchangers = [unit({ cold: "Loop", area: 50 }), unit({ name: "N2", hot: "Loop", area: 50 })];
    const loops = [{ name: "Loop", hot: 80, cold: 40, volume: 300 }];
    const rated = rateHardware(
      plant,
      prices,
      designOf(
        exchangers.map((each) => ({ ...each, mixers: [] })),
        { loops },
      ),
    );
    expectSound(plant, rated);
    // Of the 19,200 kWh that C takes in a cycle, the tank holds 300 m³ · 40 K.
    expect(rated.metrics.hotUtility).toBeCloseTo((10 * (19200 - 12000)) / 1000, 3);
  });

  it("solves only the subnetwork that a change touches, and tells quickly what fails", () => {
    const { plant, prices, design, details } = example("retrofit-15x3.best-known");
    const [rater, hardware] = [new HardwareRater(plant, prices), hardwareOnly(design, details)];
    const first = rater.rate(hardware);
    const { effort } = rater;
    expect(rater.rate(hardware).design).toEqual(first.design);
    expect(rater.effort - effort).toBeLessThan(effort / 10);
    expect(rater.failureOf(first.design)).toBeUndefined();

    const small = priced(pair({}, 50));
    const tooLarge = designOf([unit({ area: 10, mixers: [], loads: [600] })]);
    expect(new HardwareRater(small.plant, small.prices).failureOf(tooLarge)).toEqual(["C"]);
  });
});

describe("hardware that fails", () => {
  it.for([
    [pair({}, 50), designOf([unit({ area: 10 })]), /exceed its duty .* by 13\d.* fit a bypass on the hot side of N1$/],
    [
      pair(),
      designOf([unit({ area: 10 })], { balanceUnits: [{ stream: "H", area: 0 }] }),
      /To mend it, add a cooler of 4\.2\d m² on H$/,
    ],
    [
      pair({ limits: { minArea: 12 } }),
      designOf([unit({ area: 10 })]),
      /has 10 m²; the least is 12 m². To mend it, enlarge N1 to 12(\.1)? m²$/,
    ],
  ])("says by how much, and what mends it: %#", async ([plantCase, design, message]) => {
    const { feasible, violations, mends } = await evaluate(plantCase, design);
    expect([feasible, violations[0].message]).toEqual([false, expect.stringMatching(message)]);
    expect((await evaluate(plantCase, mends.at(-1).design)).feasible).toBe(true);
  });

  it.for(["potato-chips.best-known", "crude-unit.known", "twin-train.known"])(
    "is mended as advised, with areas rounded as a vendor would: %s",
    (name) => {
      const { plant, prices, design, details } = example(name);
      const hardware = hardwareOnly(design, details);
      for (const each of hardware.exchangers)
        if (!each.type && !plant.exchangers.some((own) => own.name === each.name))
          each.area = Math.ceil(each.area * 1.05);
      const { violations, mends } = rateHardware(plant, prices, hardware, { advise: true });
      expect(violations.length).toBeGreaterThan(0);
      for (const { message } of violations) expect(message).toContain("To mend it, ");
      const mended = evaluateDesign(plant, prices, mends.at(-1).design);
      expectSound(plant, rateHardware(plant, prices, hardwareOnly(mends.at(-1).design, mended.details)));
    },
  );
});

describe("a design given by its hardware", () => {
  const chips = () => {
    const { design, details, metrics } = example("potato-chips.best-known");
    return { hardware: hardwareOnly(design, details), metrics };
  };

  it("is taken by evaluate, which prints its saving and payback", async () => {
    const file = scratch().write("hardware.json", chips().hardware);
    const [text, json] = await Promise.all(
      [[], ["--json"]].map((flags) => henkit(["evaluate", casePath("potato-chips"), file, ...flags])),
    );
    const { design, metrics, saving, payback } = JSON.parse(json.stdout);
    expect((await evaluate(casePath("potato-chips"), design)).metrics).toEqual(metrics);
    expect(saving).toBeCloseTo(
      (await evaluate(casePath("potato-chips"))).metrics.operatingCost - metrics.operatingCost,
    );
    expect(payback).toBeCloseTo(metrics.capitalCost / saving);
    expect(text.stdout).toMatch(new RegExp(`Saving in operating cost[^]*Payback \\(y\\) +${payback.toFixed(2)}`));
  });

  it("is a start, and is operated", async () => {
    const { hardware, metrics } = chips();
    const pipeline = { stop: { generations: 1 }, executor: "inline" };
    const { designs } = await optimize(casePath("potato-chips"), { start: hardware, pipeline });
    expect(designs[0].metrics.totalAnnualCost).toBeLessThanOrEqual(metrics.totalAnnualCost);
    expect((await operate(casePath("potato-chips"), hardware)).points.map(({ holds }) => holds)).toEqual([true, true]);
  });

  it("is told from one for another case, which --rate may still try", async () => {
    await expect(evaluate(casePath("potato-chips"), exampleDesign("dairy.known"))).rejects.toThrow(
      /is a design for another case: .* has no "Pasteurised milk".* Give the case that it was made for/,
    );
    const twoPeriods = designOf([1, 2].map((stage) => unit({ name: `N${stage}`, stage, area: 5, loads: [1, 1] })));
    await expect(evaluate(pair(), twoPeriods)).rejects.toThrow(/loads are for 2 period.*--rate/);
    expect((await evaluate(pair(), twoPeriods, { rate: true })).feasible).toBe(true);
    await expect(evaluate(pair(), designOf([unit()]))).rejects.toThrow(
      /exchangers\[0\]: .*needs an "area", or "loads"/,
    );
  });
});
