// One path for prices: a plugin, and a case that states the same prices, give the same figures.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { locateIpopt } from "#dist/ipopt-bridge/program/locate.js";
import { skipUnless } from "#test/checks.js";
import { henkit } from "#test/cli.js";
import { exampleCase, readJson, root, scratch } from "#test/files.js";
import { SHORT_RUNS } from "#test/pipelines.js";
import { costFloor, evaluate, flexibility, operate, optimize, reportHtml, targets } from "henkit";
import { describe, expect, test } from "vitest";

const stream = (name, kind, supply, target, more) => ({
  name,
  kind,
  supply,
  target,
  heatCapacityFlow: 10,
  filmCoefficient: 1,
  ...more,
});
const utility = (name, kind, supply, target, price, more) => ({
  name,
  kind,
  supply,
  target,
  filmCoefficient: 5,
  price,
  ...more,
});
const quick = { ...SHORT_RUNS.default, executor: "inline" };

/** Options that price a run by these models. */
function pricedBy(cost, emission = { emissionFactor: () => undefined }, pipeline = quick) {
  return {
    plugins: [
      { kind: "costModel", name: "own", create: () => cost },
      { kind: "emissionModel", name: "own", create: () => emission },
    ],
    pipeline: { ...pipeline, costModel: "own", emissionModel: "own" },
  };
}

const listed = {
  formatVersion: 1,
  name: "Two tariffs",
  currency: "EUR",
  periods: [
    { name: "Day", hours: 4000 },
    { name: "Night", hours: 4000 },
  ],
  streams: [stream("H", "hot", 150, 40, { heatCapacityFlow: [10, 8] }), stream("C", "cold", 20, 160)],
  utilities: [
    utility("Steam", "hot", 200, 200, 10, { emissionFactor: 0.125 }),
    utility("Oil", "hot", 250, 220, 20),
    utility("Water", "cold", 10, 20, 2),
  ],
  existing: {
    exchangers: [],
    balanceUnits: [
      { stream: "C", area: 50 },
      { stream: "H", area: 50 },
    ],
  },
  costs: { interestRate: 0.05, lifetime: 10, newExchanger: { fixed: 10000, perArea: 1000 } },
  limits: { minApproach: 10 },
};
const law = { fixed: 8000, perArea: 700, exponent: 0.9 };
const cost = {
  utilityPrice: ({ price, emissionFactor }) => price + 64 * emissionFactor,
  areaPrice: ({ action }) => (action === "remove" ? undefined : law),
  annuity: () => 0.25,
};
const emission = { emissionFactor: ({ utility, period }) => (utility === "Steam" ? [0.5, 0.125][period] : undefined) };
const stating = {
  ...listed,
  utilities: listed.utilities.with(0, { ...listed.utilities[0], price: [42, 18], emissionFactor: [0.5, 0.125] }),
  costs: { ...listed.costs, annuityFactor: 0.25, newExchanger: law },
};
const ROWS = ["Day,100", "Night,50", "Day,70", "Night,90", "Day,40", "Night,100"];
const table = (heading = "", cell = () => "") =>
  [
    `Time,Hours,Period,H flow [%]${heading}`,
    ...ROWS.map((row, at) => `2025-01-01 0${at}:00,1400,${row}${cell(at)}`),
  ].join("\n");
const figures = ({ baseline, designs, floor }) => ({
  floor,
  designs: [baseline, ...designs].map(({ metrics, replay }) => ({ metrics, replay })),
});

describe("a plugin gives the figures of a case that states its prices", () => {
  test("in a run, and in every report of it", async () => {
    const { path } = scratch();
    const pipeline = { ...quick, reporters: ["csv"] };
    const [own, stated] = [
      await optimize(listed, { ...pricedBy(cost, emission, pipeline), out: path("own") }),
      await optimize(stating, { pipeline, out: path("stated") }),
    ];
    expect(own.designs[0].metrics.capitalCost).toBeGreaterThan(0);
    expect(figures(own)).toEqual(figures(stated));
    const tables = (name) =>
      readdirSync(path(`${name}/csv`))
        // A result does not record a plugin's cost laws, so its design is not divided into measures.
        .filter((file) => !/history|measures|stages|cash-flow/.test(file))
        .map((file) => readFileSync(path(`${name}/csv/${file}`), "utf8"));
    expect(tables("own")).toEqual(tables("stated"));
    const beforeTheRun = async (result) =>
      (await reportHtml({ ...result, seconds: 1 }, { effort: 0 }))
        .split("<h2>The run</h2>")[0]
        // The design basis prints the case's own cost laws, under a notice where a plugin overrides them.
        .replace(/<h3>Cost laws[^]*?<h3>/, "");
    expect(await beforeTheRun(own)).toBe(await beforeTheRun(stated));
  });

  test("in evaluate, operate, flexibility, targets and the floor", async () => {
    const data = scratch().write("rows.csv", table());
    const result = await optimize(stating, { pipeline: quick });
    const options = pricedBy(cost, emission);
    expect(await evaluate(listed, result, options)).toEqual(await evaluate(stating, result));
    for (const more of [{}, { data }])
      expect(await operate(listed, result, { ...options, ...more })).toEqual(await operate(stating, result, more));
    expect(await operate(listed, result, { ...options, data: listed })).toEqual(
      await operate(stating, result, { data: stating }),
    );
    const sweep = { from: 5, to: 15, step: 5 };
    const found = await targets(listed, { ...options, sweep });
    expect(found).toEqual(await targets(stating, { sweep }));
    // By day the oil is cheaper than the steam, and by night dearer.
    expect(found.periods.map(({ utilities }) => utilities.find(({ load }) => load > 0).name)).toEqual(["Oil", "Steam"]);
    expect(await costFloor(listed, options)).toEqual(await costFloor(stating));
    expect((await flexibility(listed, result, { ...options, draws: 5 })).index).toBe(
      (await flexibility(stating, result, { draws: 5 })).index,
    );
  });

  test("on plant data", async () => {
    const data = { data: scratch().write("rows.csv", table()), count: 4 };
    const own = await optimize(listed, { ...pricedBy(cost, emission), ...data });
    expect(figures(own)).toEqual(figures(await optimize(stating, { pipeline: quick, ...data })));
    // No model's price is written into the case.
    expect(new Set([own.case.utilities[0].price].flat())).toEqual(new Set([10]));
  });

  test("with a price that follows the time of day", async () => {
    const { write } = scratch();
    const byHour = (hour) => 20 + 15 * hour;
    const names = new Set();
    const utilityPrice = ({ utility, time, name }) => {
      if (time) names.add(`${name} at ${time}`);
      return utility === "Steam" && time ? byHour(Number(time.slice(11, 13))) : undefined;
    };
    const plain = write("plain.csv", table());
    const priced = write(
      "priced.csv",
      table(",Steam price [EUR/MWh]", (at) => `,${byHour(at)}`),
    );
    const options = pricedBy({ utilityPrice });
    expect(await operate(listed, undefined, { ...options, data: plain })).toEqual(
      await operate(listed, undefined, { data: priced }),
    );
    expect(names).toContain("2025-01-01 03:00 at 2025-01-01T03:00:00");
    expect(figures(await optimize(listed, { ...options, data: plain, count: 3 }))).toEqual(
      figures(await optimize(listed, { pipeline: quick, data: priced, count: 3 })),
    );
  });

  test("on the command line, which warns of a result that plugins have priced", async () => {
    const { path, write } = scratch();
    write(
      "carbon.mjs",
      `export default { kind: "costModel", name: "carbon", create: () => ({ utilityPrice: ${cost.utilityPrice} }) };`,
    );
    const pipeline = write("pipeline.json", {
      formatVersion: 1,
      ...quick,
      plugins: ["./carbon.mjs"],
      costModel: "carbon",
    });
    const own = write("own.json", listed);
    const stated = write("stated.json", {
      ...listed,
      utilities: listed.utilities.with(0, { ...listed.utilities[0], price: 18 }),
    });
    await optimize(own, { pipeline, out: path("out") });
    const result = path("out/result.json");
    for (const [command, ...rest] of [["targets"], ["operate", result], ["flexibility", result, "--draws", "5"]]) {
      const priced = await henkit([command, own, ...rest, "--pipeline", pipeline]);
      const plain = await henkit([command, stated, ...rest]);
      expect(priced).toMatchObject({ status: 0, stdout: plain.stdout });
      expect(priced.stderr).not.toContain("priced by");
      if (rest.length > 0) expect(plain.stderr).toMatch(/result.json was priced by the costModel "carbon".*--pipeline/);
    }
    expect((await evaluate(own, result)).warnings.join()).toContain('priced by the costModel "carbon"');
  });
});

describe("a rate that is a function of the energy", () => {
  // The heater takes 1,400 kW. The first 4,000 MWh of each period cost 10, and the rest 30.
  const tiers = (energy) => 10 * energy + 20 * Math.max(0, energy - 4000);
  const tiered = pricedBy({ utilityPrice: ({ utility }) => (utility === "Steam" ? tiers : 0) });

  test("is given the energy of the case's whole period, however many points share it", async () => {
    const data = scratch().write("rows.csv", table());
    const right = 2 * tiers(1.4 * 3 * 1400);
    const { points } = await operate(listed, undefined, { ...tiered, data });
    expect(points.reduce((sum, { operatingCost }) => sum + operatingCost, 0)).toBeCloseTo(right, 3);
    const { baseline } = await optimize(listed, { ...tiered, data, count: 6 });
    expect(baseline.metrics.operatingCost).toBeCloseTo(right, 3);
    expect(baseline.replay.operatingCost).toBeCloseTo(right, 3);
  });

  test("has its cost by utility, and rules out the floor and the cheapest mix, with the reason", async () => {
    const result = await optimize(listed, tiered);
    expect(result.baseline.details.utilities.map(({ cost }) => cost)).toEqual([2 * tiers(5600), 0, 0]);
    const page = await reportHtml(result);
    expect(page).toContain("176,000 →");
    expect(page).toContain("No cost floor can be proved");
    expect(page).toContain("Its cost is left out, since the cost model prices Steam by a function");
    const found = await targets(listed, tiered);
    expect(found.operatingCost).toBeUndefined();
    expect(found.warnings.join()).toContain("prices Steam by a function");
  });

  test("of emissions reaches a carbon price, and leaves other prices constant", async () => {
    const curve = { emissionFactor: ({ utility }) => (utility === "Steam" ? (energy) => 1e-4 * energy ** 2 : 0) };
    const tonnes = 2 * 1e-4 * 5600 ** 2;
    const plain = (await evaluate(listed)).metrics.operatingCost;
    const { metrics } = await evaluate(listed, undefined, pricedBy({ utilityPrice: cost.utilityPrice }, curve));
    expect(metrics.emissions).toBeCloseTo(tonnes, 6);
    expect(metrics.operatingCost).toBeCloseTo(plain + 64 * tonnes, 6);
    expect(await costFloor(listed, pricedBy({ utilityPrice: ({ price }) => price }, curve))).toEqual(
      await costFloor(listed),
    );
  });
});

test("grid-factors prices a run with uncertainty", async () => {
  const example = readJson(join(root, "examples/plugins/grid-factors.json"));
  const pipeline = { ...quick, plugins: [join(root, "examples/plugins/grid-factors.mjs")] };
  const emissionModel = { ...example.emissionModel, utility: "Water", grid: [0.1, 0.4], cop: 4 };
  const uncertain = { ...listed, uncertainty: { flow: 0.2, supply: 8, coefficientLoss: 0.2 } };
  const [{ metrics, details }] = (
    await optimize(uncertain, { pipeline: { ...pipeline, emissionModel, stop: { generations: 8 } } })
  ).designs;
  const [steam, , water] = details.utilities.map(({ loads }) => loads);
  expect(metrics.emissions).toBeCloseTo(4 * (0.125 * (steam[0] + steam[1]) + (0.1 * water[0] + 0.4 * water[1]) / 4), 6);
});

describe("a moved unit is priced for the streams that it serves now", () => {
  const plant = {
    ...listed,
    periods: [{ name: "Year", hours: 8000 }],
    streams: [
      stream("Rinse", "hot", 80, 70, { soft: true }),
      stream("Acid", "hot", 200, 60, { soft: true }),
      stream("Feed", "cold", 30, 170),
    ],
    utilities: [utility("Steam", "hot", 250, 249, 60)],
    existing: {
      exchangers: [{ name: "E1", hot: "Rinse", cold: "Feed", stage: 1, area: 1 }],
      balanceUnits: [{ stream: "Feed", area: 20 }],
    },
    costs: { annuityFactor: 0.1, newExchanger: { fixed: 1e7, perArea: 1000 }, addedArea: { perArea: 1000 } },
  };
  const onAcid = (factor) => ({
    areaPrice: ({ hot, listed }) => (hot === "Acid" ? { ...listed, perArea: factor * listed.perArea } : listed),
  });
  const start = {
    formatVersion: 1,
    exchangers: [{ name: "E1", hot: "Acid", cold: "Feed", stage: 1, loads: [1200], mixers: [] }],
  };

  test("by the verifier", async () => {
    // 1,200 kW at 50 K and 0.5 kW/(m² K) need 48 m², so 47 are added.
    expect((await evaluate(plant, start, pricedBy(onAcid(5)))).metrics.capitalCost).toBeCloseTo(235_000, 3);
  });

  test.for([
    ["the default search", quick],
    ["a heat-load solver", { search: "fixed-topology", heatLoadSolver: "differential-evolution", executor: "inline" }],
    ["Ipopt", { search: "fixed-topology", heatLoadSolver: "ipopt", executor: "inline" }],
  ])("by %s", async ([name, pipeline], context) => {
    if (name === "Ipopt") skipUnless(context, locateIpopt().path !== undefined, "Ipopt");
    // A = 2 Q / (170 − Q / 10), and the optimum has 0.1 · 50,000 · dA/dQ = 480, so (170 − Q / 10)² = 340 · 5000 / 480.
    const [best] = (await optimize(plant, { ...pricedBy(onAcid(50), undefined, pipeline), start })).designs;
    expect(best.exchangers[0].loads[0] / (1700 - 10 * Math.sqrt((340 * 5000) / 480))).toBeCloseTo(1, 2);
  });

  test("by the floor", async () => {
    const dear = { ...plant, costs: { annuityFactor: 0.1, newExchanger: { perArea: 50_000 } } };
    const options = pricedBy({
      areaPrice: ({ action, hot }) => (action === "enlarge" && hot === "Acid" ? { perArea: 1 } : undefined),
    });
    const design = { ...start, exchangers: [{ ...start.exchangers[0], loads: [1400] }] };
    const { feasible, metrics } = await evaluate(dear, design, options);
    expect(feasible).toBe(true);
    expect((await costFloor(dear, options)).totalAnnualCost).toBeLessThanOrEqual(metrics.totalAnnualCost);
  });
});

describe("a saving that rests on a U which the plant has not shown", () => {
  const exchanger = { name: "E1", hot: "H", cold: "C", stage: 1, area: 20, loads: [400] };
  const plantWith = (unit) => ({
    ...listed,
    periods: [{ name: "Year", hours: 8000 }],
    streams: [stream("H", "hot", 100, 30, { filmCoefficient: 2 }), stream("C", "cold", 15, 90, { filmCoefficient: 2 })],
    utilities: [utility("Steam", "hot", 134, 134, 60), utility("Water", "cold", 10, 15, 3)],
    existing: {
      exchangers: [{ ...exchanger, ...unit }],
      balanceUnits: [
        { stream: "H", area: 20 },
        { stream: "C", area: 10 },
      ],
    },
    costs: { lifetime: 10, newExchanger: { fixed: 1e7 } },
    limits: { minApproach: 5 },
  });
  const doubts = ({ warnings }) => warnings.filter((text) => text.includes("assumes that"));

  test("is all of it where a bypass is shut, in the run, the report and evaluate", async () => {
    const plant = plantWith({ mixers: ["cold-bypass"] });
    const result = await optimize(plant, { pipeline: quick });
    // 20 m² at U = 1 carry 2/3 · 850 kW, which is 166.7 more, at 63 EUR/MWh for 8,000 h.
    const [doubt] = doubts(result);
    expect(doubt).toMatch(/cold-side bypass of E1 is open today .*8.889 of its 20 m².* All of the 84,0\d\d EUR a year/);
    expect(doubts(await evaluate(plant, result))).toEqual([doubt]);
    expect((await reportHtml(result)).split('<div class="cautions">')[1].split("</div>")[0]).toContain(
      "All of the 84,0",
    );
  });

  test("is a part of it where a new unit has a far better U than the old", async () => {
    const design = {
      formatVersion: 1,
      exchangers: [
        { ...exchanger, area: undefined, loads: [300], mixers: [] },
        { name: "N1", hot: "H", cold: "C", stage: 2, loads: [300], mixers: [] },
      ],
    };
    // Each has 25 K. N1 has 12 m²; at 4/9 of its U its NTU is 8/15, so it carries 8/23 · 10 · 55 = 191.3 kW: 108.7 of the 200 saved.
    const [doubt] = doubts(await evaluate(plantWith({ overallCoefficient: 4 / 9 }), design));
    expect(doubt).toMatch(/N1 keeps a U of 1 .* E1 shows 0.444 .*Up to 54,783 \(54%\) of the 100,800 EUR/);
    expect(doubts(await evaluate(plantWith({}), design))).toEqual([doubt]);
    expect(doubts(await evaluate(plantWith({ loads: undefined, area: 10 }), design))).toEqual([]);
  });
});

test("with two objectives that are money, the lowest total annual cost is recommended", async () => {
  const result = await optimize(exampleCase("potato-chips"), {
    pipeline: quick,
    objectives: ["annualizedCapitalCost", "operatingCost"],
  });
  const costs = result.designs.map(({ metrics }) => metrics.totalAnnualCost);
  const cheapest = costs.indexOf(Math.min(...costs));
  const elsewhere = result.designs.map((design, at) => ({
    ...design,
    knee: at === (cheapest === 1 ? 2 : 1) || undefined,
  }));
  expect(await reportHtml({ ...result, designs: elsewhere })).toContain(
    `<h2>Recommended: Design ${cheapest + 1}, the lowest total annual cost`,
  );
});
