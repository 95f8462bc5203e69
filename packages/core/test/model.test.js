import { lambertW, otherEnd } from "../src/heat/lambert-w.ts";
import { exampleCase, exampleDesign } from "#test/files.js";
import fc from "fast-check";
import {
  baselineOf,
  cheapestToMove,
  evaluateDesign,
  loadPerKelvin,
  logMean,
  parseCase,
  parseDesign,
  Plant,
  Prices,
} from "henkit/core";
import { describe, expect, test } from "vitest";

fc.configureGlobal({ seed: 11, numRuns: 300 });

function model(data) {
  const plant = new Plant(parseCase(data));
  const prices = new Prices(plant);
  return {
    evaluate: (design) => evaluateDesign(plant, prices, parseDesign({ formatVersion: 1, ...design }, plant.case)),
    baseline: () => baselineOf(plant, prices),
  };
}

/** Equal flows of 10 kW/K, U = 0.5, and inlets 100 K apart, so that the figures can be worked out by hand. */
function twoStreams(changes = {}) {
  return {
    formatVersion: 1,
    name: "Two streams",
    currency: "EUR",
    periods: [
      { name: "Day", hours: 1000 },
      { name: "Night", hours: 1000 },
    ],
    streams: [
      { name: "H", kind: "hot", supply: 150, target: 70, heatCapacityFlow: 10, filmCoefficient: 1 },
      { name: "C", kind: "cold", supply: 50, target: 130, heatCapacityFlow: 10, filmCoefficient: 1 },
    ],
    utilities: [
      { name: "Steam", kind: "hot", supply: 200, target: 200, filmCoefficient: 1, price: 50, emissionFactor: 0.2 },
      { name: "Water", kind: "cold", supply: 10, target: 20, filmCoefficient: 1, price: 10 },
    ],
    costs: { interestRate: 0, lifetime: 4, newExchanger: { fixed: 1000 }, bypass: 200 },
    ...changes,
  };
}
const unit = (loads, mixers = []) => ({ exchangers: [{ name: "X", hot: "H", cold: "C", stage: 1, loads, mixers }] });

describe("published figures", () => {
  test.each([
    ["potato-chips", "published", 48137.84],
    ["potato-chips", "best-known", 27125.62],
    ["crude-oil", "best-known", 1102561.43],
  ])("%s, %s design", (name, which, cost) => {
    const { feasible, metrics, details } = model(exampleCase(name)).evaluate(exampleDesign(`${name}.${which}`));
    expect(feasible).toBe(true);
    expect(metrics.totalAnnualCost).toBeCloseTo(cost, 2);
    expect(details.changes.reduce((sum, change) => sum + change.cost, 0)).toBeCloseTo(metrics.capitalCost, 6);
  });

  test.each([
    ["potato-chips", 141063],
    ["crude-oil", 2294598],
    ["retrofit-15x3", 6724902],
    ["retrofit-39x12", 10587485],
  ])("the baseline of %s", (name, cost) => {
    const { metrics } = model(exampleCase(name)).baseline().design;
    expect(metrics.totalAnnualCost).toBeCloseTo(cost, 0);
    expect(metrics.capitalCost).toBe(0);
  });

  test("plant data that do not fit earn a warning that names the unit", () => {
    expect(model(exampleCase("potato-chips")).baseline().warnings.join("\n")).toMatch(
      /E2 in "Regular chips".*hot-side recycle/,
    );
  });
});

describe("worked by hand", () => {
  test("area, utilities and costs", () => {
    const { feasible, metrics, details } = model(twoStreams()).evaluate(unit([500, 500]));
    expect(feasible).toBe(true);
    expect(details.exchangers[0].area).toBeCloseTo(500 / (0.5 * 50), 10);
    // Three new units over four years; 300 kW of each utility for 2000 h.
    expect(metrics).toMatchObject({ capitalCost: 3000, annualizedCapitalCost: 750, hotUtility: 600, modifications: 3 });
    expect(metrics.totalAnnualCost).toBeCloseTo(750 + 600 * 50 + 600 * 10, 8);
    expect(metrics.emissions).toBeCloseTo(120, 10);
  });

  test.each(["hot-bypass", "cold-bypass", "hot-admixer", "cold-admixer"])(
    "a %s's fraction delivers the load by ε-NTU",
    (kind) => {
      const { feasible, details } = model(twoStreams()).evaluate(unit([500, 450], [kind]));
      const { fraction, temperature } = details.exchangers[0].periods[1].mixer;
      const flow = 10 * (kind.endsWith("bypass") ? 1 - fraction : 1 + fraction);
      const gap = { "hot-admixer": temperature - 50, "cold-admixer": 150 - temperature }[kind] ?? 100;
      expect(feasible).toBe(true);
      expect(gap * loadPerKelvin(0.5 * 20, flow, 10)).toBeCloseTo(450, 6);
    },
  );

  test.each([
    ["minApproach", { limits: { minApproach: 30 } }, unit([750, 750]), "X", 5],
    ["minLoad", { limits: { minLoad: 40 } }, unit([30, 30]), "X", 10],
    ["duty", {}, unit([850, 850]), "H", 50],
    ["mixer", {}, unit([0, 500]), "X", 1],
  ])("a violation of %s has its unit, period and size", (constraint, changes, design, name, size) => {
    const { feasible, violations } = model(twoStreams(changes)).evaluate(design);
    expect(feasible).toBe(false);
    expect(violations).toContainEqual(
      expect.objectContaining({ constraint, unit: name, period: "Day", size: expect.closeTo(size, 8) }),
    );
  });

  test("a forbidden match binds a new balance unit too", () => {
    const { evaluate } = model(twoStreams({ limits: { forbiddenMatches: [{ hot: "Steam", cold: "C" }] } }));
    expect(evaluate(unit([500, 500])).violations.map(({ unit }) => unit)).toEqual(["C heater"]);
    expect(evaluate(unit([800, 800])).feasible).toBe(true);
  });

  test.each([
    [20, 500], // NTU 1 with equal flows: ε = 1/2
    [1000, 800], // ε = 50/51 would pass the targets
  ])("an exchanger of %d m² with no stated loads is rated at %d kW", (area, load) => {
    const existing = { exchangers: [{ name: "E", hot: "H", cold: "C", stage: 1, area }] };
    expect(model(twoStreams({ existing })).baseline().design.exchangers[0].loads[0]).toBeCloseTo(load, 6);
  });

  test("rating the crude oil plant's second period needs no more than the installed areas", () => {
    const data = exampleCase("crude-oil");
    for (const exchanger of data.existing.exchangers) delete exchanger.loads;
    const { exchangers } = model(data).baseline().design.details;
    for (const { periods, installedArea } of exchangers)
      expect(periods[1].requiredArea).toBeLessThan(installedArea * 1.000001);
    expect(
      exchangers.some(({ periods, installedArea }) => Math.abs(periods[1].requiredArea / installedArea - 1) < 1e-6),
    ).toBe(true);
  });
});

describe("mathematics", () => {
  const end = fc.double({ min: 1e-3, max: 1e3, noNaN: true });

  test("Lambert W at known values", () => {
    expect(lambertW(1, 0)).toBeCloseTo(0.5671432904097838, 14); // the omega constant
    expect(lambertW(-Math.LN2 / 2, 0)).toBeCloseTo(-Math.LN2, 13);
    expect(lambertW(-Math.LN2 / 2, -1)).toBeCloseTo(-2 * Math.LN2, 13);
    expect(lambertW(-1, 0)).toBeNaN();
  });

  test("the other end inverts the log mean, on both branches and near equal ends", () => {
    const nearOne = fc.double({ min: 0.99, max: 1.01, noNaN: true });
    fc.assert(fc.property(end, end, (a, b) => Math.abs(otherEnd(a, logMean(a, b)) / b - 1) < 1e-8));
    fc.assert(
      fc.property(end, nearOne, (a, ratio) => Math.abs(otherEnd(a, logMean(a, a * ratio)) / (a * ratio) - 1) < 1e-8),
    );
  });

  test("the log mean lies between the geometric and the arithmetic mean", () => {
    fc.assert(
      fc.property(
        end,
        end,
        (a, b) => logMean(a, b) >= Math.sqrt(a * b) * (1 - 1e-12) && logMean(a, b) <= ((a + b) / 2) * (1 + 1e-12),
      ),
    );
  });

  test("the cheapest set to re-sequence matches brute force", () => {
    const place = fc.integer({ min: 1, max: 4 });
    const units = fc.array(fc.record({ before: place, after: place, price: fc.nat(9), fixed: fc.constant(false) }), {
      maxLength: 7,
    });
    const cost = (moved) => moved.reduce((sum, { price }) => sum + price, 0);
    const keepsOrder = (staying) =>
      staying.every((a) => staying.every((b) => (a.before - b.before) * (a.after - b.after) >= 0));
    fc.assert(
      fc.property(units, (all) => {
        const subsets = Array.from({ length: 2 ** all.length }, (_, mask) => all.filter((_, at) => mask & (1 << at)));
        const least = cost(all) - Math.max(...subsets.filter(keepsOrder).map(cost));
        const moved = cheapestToMove(all);
        return cost(moved) === least && keepsOrder(all.filter((each) => !moved.includes(each)));
      }),
    );
  });
});
