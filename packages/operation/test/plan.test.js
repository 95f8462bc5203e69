import { describe, expect, it } from "vitest";
import { baselineOf, evaluateDesign, parseCase, parseDesign, Plant, Prices, Random } from "#core";
import { Planner, planOf, rateHardware } from "#operation";
import { branchedDesign, branchedPlant } from "#test/branches.js";
import { cashFlowOf, discountingOf } from "../src/plan/cash-flow.js";
import { PartialPlants } from "../src/plan/partial-plants.js";
import { Retrofit } from "../src/plan/retrofit.js";

const stream = (name, supply, target) => {
  const kind = supply > target ? "hot" : "cold";
  return { name, kind, supply, target, heatCapacityFlow: 10, filmCoefficient: 2 };
};
const match = (name, hot, cold, area, stage = 1) => ({ name, hot, cold, area, stage, mixers: [] });

/** U is 1 and every flow 10 kW/K. A kW that is recovered saves 5,000 h × (40 + 10) per MWh = 250 a year. */
function wired(streams, exchangers, { existing = [], areas = {}, costs, limits } = {}) {
  const plantCase = parseCase({
    formatVersion: 1,
    name: "Small",
    currency: "EUR",
    periods: [{ name: "Year", hours: 5000 }],
    streams,
    utilities: [
      { name: "Steam", kind: "hot", supply: 300, target: 299, filmCoefficient: 2, price: 40 },
      { name: "Water", kind: "cold", supply: 5, target: 10, filmCoefficient: 2, price: 10 },
    ],
    existing: {
      exchangers: existing,
      balanceUnits: streams.map(({ name }) => ({ stream: name, area: areas[name] ?? 100 })),
    },
    costs: { interestRate: 0.1, lifetime: 10, newExchanger: { fixed: 20_000, perArea: 2000, exponent: 1 }, ...costs },
    limits,
  });
  const plant = new Plant(plantCase);
  const prices = new Prices(plant);
  return [plant, prices, rateHardware(plant, prices, { formatVersion: 1, exchangers }).design];
}

/** ε-NTU for equal flows, between inlets 100 K apart. A rating may differ by the tolerance on areas. */
const savingOf = (area) => (250 * 1000 * area) / (10 + area);

function separatePairs(areas, more) {
  const streams = areas.flatMap((_, at) => [stream(`H${at}`, 150, 40), stream(`C${at}`, 50, 160)]);
  return wired(
    streams,
    areas.map((area, at) => match(`N${at}`, `H${at}`, `C${at}`, area)),
    more,
  );
}

/** The best net present value over every way to give each measure a year. */
function byTryingEveryOrder(investments, savingWith, budgets) {
  const years = budgets.length + 1;
  let best = -Infinity;
  for (let code = 0; code < years ** investments.length; code++) {
    const yearOf = investments.map((_, at) => Math.floor(code / years ** at) % years);
    let [value, money] = [0, 0];
    for (let year = 0; year < 10; year++) {
      const spent = investments.reduce((sum, each, at) => sum + (yearOf[at] === year ? each : 0), 0);
      money += (budgets[year] ?? Infinity) - spent;
      const saving = money < 0 ? NaN : savingWith([...yearOf.keys()].filter((at) => yearOf[at] <= year));
      value += (saving / 1.1 - spent) / 1.1 ** year;
    }
    if (value > best) best = value;
  }
  return best;
}

describe("measures", () => {
  it("are priced and rated as by hand where they share no stream, and go in order of payback", async () => {
    const { measures, stages, netPresentValue } = await planOf(...separatePairs([40, 2, 10]));
    expect(stages.map((stage) => stage.measures)).toEqual([["Add N2"], ["Add N0"], ["Add N1"]]);
    for (const [at, area] of [10, 40, 2].entries()) {
      expect(measures[at]).toMatchObject({ investment: 20_000 + 2000 * area, needs: [] });
      expect(measures[at].savingAlone / savingOf(area)).toBeCloseTo(1, 3);
      expect(measures[at].savingLost / savingOf(area)).toBeCloseTo(1, 3);
    }
    expect(netPresentValue / (6.144567 * (savingOf(40) + savingOf(2) + savingOf(10)) - 164_000)).toBeCloseTo(1, 3);
  });

  it("join a move with the removal that frees its place", async () => {
    const streams = [stream("H1", 150, 40), stream("H2", 90, 40), stream("C1", 50, 160), stream("C2", 50, 160)];
    const existing = [match("E1", "H1", "C1", 1), match("E2", "H2", "C2", 30)];
    const more = {
      existing,
      limits: { stages: 1, maxBranches: 1 },
      costs: { repipe: 5000, removedExchanger: { fixed: 700 } },
    };
    const { measures } = await planOf(...wired(streams, [match("E2", "H1", "C2", 30)], more));
    expect(measures).toMatchObject([{ name: "Re-pipe E2, remove E1", investment: 5700 }]);
  });

  it("need what keeps a heater within its area, and have no saving to lose without it", async () => {
    // Moving E1 leaves C1 to a heater that cannot do it alone.
    const streams = [stream("H1", 150, 40), stream("H2", 150, 40), stream("C1", 50, 160), stream("C2", 20, 160)];
    const more = { existing: [match("E1", "H1", "C1", 30)], areas: { C1: 3 }, costs: { repipe: 100 } };
    const { measures, stages } = await planOf(
      ...wired(streams, [match("E1", "H1", "C2", 30), match("N1", "H2", "C1", 30, 2)], more),
    );
    const move = measures.find(({ units }) => units.includes("E1"));
    expect(move.needs).toEqual(["Add N1"]);
    expect(measures.find(({ name }) => name === "Add N1").savingLost).toBeNull();
    expect(stages.map((stage) => stage.measures)).toEqual([["Add N1"], ["Re-pipe E1"]]);
  });

  it("are none where the design changes no equipment", async () => {
    const existing = [match("E1", "H", "C", 10)];
    const plan = await planOf(...wired([stream("H", 150, 40), stream("C", 50, 160)], existing, { existing }), {
      budgets: [5],
    });
    expect(plan).toMatchObject({ measures: [], stages: [{ measures: [], investment: 0 }] });
  });
});

describe("stages under budgets", () => {
  it("agree with trying every order, by hand figures", async () => {
    const random = new Random(1);
    for (let trial = 0; trial < 6; trial++) {
      const areas = Array.from({ length: 5 }, () => random.between(1, 45));
      const investments = areas.map((area) => 20_000 + 2000 * area);
      const budgets = [
        Math.min(...investments) + random.between(0, 9e4),
        random.between(0, 9e4),
        random.between(0, 9e4),
      ];
      const { netPresentValue, stages } = await planOf(...separatePairs(areas), { budgets });
      const savingWith = (built) => built.reduce((sum, at) => sum + savingOf(areas[at]), 0);
      expect(netPresentValue / byTryingEveryOrder(investments, savingWith, budgets)).toBeCloseTo(1, 3);
      expect(stages[0].investment).toBeLessThanOrEqual(budgets[0]);
    }
  });

  it("agree with trying every order where measures take heat from each other", async () => {
    const streams = [stream("H1", 190, 40), stream("H2", 150, 40), stream("C1", 50, 200), stream("C2", 20, 180)];
    const units = [
      match("A", "H1", "C1", 14),
      match("B", "H1", "C2", 4, 2),
      match("C", "H2", "C1", 3, 3),
      match("D", "H2", "C2", 9, 4),
    ];
    const [plant, prices, design] = wired(streams, units);
    const planner = await Planner.of(plant, prices, design);
    const today = baselineOf(plant, prices).design.metrics.operatingCost;
    const savings = new Map();
    function savingWith(built) {
      const rate = () => rateHardware(plant, prices, { formatVersion: 1, exchangers: built.map((at) => units[at]) });
      const { feasible, metrics } = savings.get(String(built)) ?? savings.set(String(built), rate()).get(String(built));
      return feasible ? today - metrics.operatingCost : NaN;
    }
    const investments = units.map(({ area }) => 20_000 + 2000 * area);
    for (const budgets of [[30_000, 40_000], [56_000, 20_000], [80_000], [48_000, 0, 66_000]])
      expect(
        (await planner.plan(budgets)).netPresentValue / byTryingEveryOrder(investments, savingWith, budgets),
      ).toBeCloseTo(1, 3);
  });

  it("say what the first budget must be", async () => {
    await expect(planOf(...separatePairs([40, 2]), { budgets: [1000] })).rejects.toThrow(
      /"Add N1".*Raise it to 24,000 EUR/,
    );
  });

  it("keep the project's limits, which a measure alone need not", async () => {
    const { measures, stages } = await planOf(
      ...separatePairs([10, 2], { limits: { requiredMatches: [{ hot: "H1", cold: "C1" }] } }),
    );
    expect(measures.map(({ savingAlone }) => savingAlone > 0)).toEqual([true, true]);
    expect(stages[0].measures).toContain("Add N1");
  });

  it("can be chosen by a person, and a plan that would take too long is given up", async () => {
    const planner = await Planner.of(...separatePairs([40, 2, 10]));
    const { stages, cashFlow } = planner.schedule([[], ["Add N1"], ["Add N0"]]);
    expect(stages.map(({ investment, works }) => [investment, works])).toEqual([
      [0, true],
      [24_000, true],
      [100_000, true],
    ]);
    expect(cashFlow[2].saving / savingOf(2)).toBeCloseTo(1, 3);
    expect(await planOf(...separatePairs([40, 2, 10]), { effort: 0 })).toBeUndefined();
  });
});

it("discounts at an annuity factor to the saving over that factor", () => {
  for (const annuity of [0.07, 0.25, 0.322, 1, 2]) {
    const terms = discountingOf({ annuityFactor: annuity }, annuity);
    expect(cashFlowOf([{ investment: 30, saving: 10 }], terms).netPresentValue).toBeCloseTo(10 / annuity - 30, 8);
  }
});

it("lays out any part of a random retrofit, and its pipework costs what those changes cost in the whole", () => {
  const PIPEWORK = ["repipe", "resequence", "split-added", "split-removed", "removed-unit", "match"];
  const pipesOf = (changes) =>
    changes.reduce((sum, { kind, unit, cost }) => sum + (PIPEWORK.includes(kind) && !/er$/.test(unit) ? cost : 0), 0);
  let unlike = 0;
  for (let seed = 1; seed <= 110; seed++) {
    const random = new Random(seed);
    const plantCase = parseCase(branchedPlant(seed));
    const plant = new Plant(plantCase);
    const prices = new Prices(plant);
    const design = parseDesign(branchedDesign(plantCase, random), plantCase);
    const retrofit = new Retrofit(plant, baselineOf(plant, prices).design, {
      ...design,
      ...evaluateDesign(plant, prices, design),
    });
    const plants = new PartialPlants(retrofit, prices, {});
    for (const share of [0, 0.5, 0.5, 1]) {
      const groups = plants.groups.filter(() => random.next() < share);
      const hardware = retrofit.hardwareWith((unit) => groups.some(({ units }) => units.includes(unit)));
      const { changes } = evaluateDesign(plant, prices, parseDesign(hardware, plantCase)).details;
      const excess = pipesOf(changes) - pipesOf(groups.flatMap(({ selection }) => plants.changesOf(selection)));
      if (share === 0.5) unlike += Number(Math.abs(excess) > 1e-6);
      else expect(excess, `seed ${seed}`).toBeCloseTo(0, 6);
    }
  }
  // In a tangle of branches a part can cost otherwise. It is then refused as a stage, so that must be rare.
  expect(unlike).toBeLessThanOrEqual(2);
});
