import { tablesOf } from "../src/tables/tables.ts";
import { notInUseArea, notInUseShare, payback } from "../src/view/decision.ts";
import { workItemsOf } from "../src/view/descriptions.ts";
import { internalRate, netPresentValue } from "../src/view/economics.ts";
import { breakEvensOf, scenariosOf } from "../src/view/sensitivity.ts";
import { exampleCase, exampleDesign } from "#test/files.js";
import { resultWith } from "#test/report-results.js";
import fc from "fast-check";
import { expect, test } from "vitest";

const standing = (finance) => ({
  isRetrofit: true,
  finance,
  metrics: { operatingCost: 500, annualizedCapitalCost: 0, capitalCost: 0, totalAnnualCost: 500 },
});
const saving = (amount, capitalCost) => ({ operatingCost: 500 - amount, capitalCost, annualizedCapitalCost: 20 });

function rowsOf(result, name) {
  const { header, rows } = tablesOf(result).find((table) => table.name === name);
  return rows.map((row) => Object.fromEntries(header.map((title, column) => [title, row[column]])));
}

test("net present value and rate of return follow a hand calculation", () => {
  // 121 / 1.1 + 121 / 1.1² = 210
  const reference = standing({ interestRate: 0.1, lifetime: 2 });
  expect(netPresentValue(saving(121, 150), reference)).toBeCloseTo(60, 9);
  expect(internalRate(saving(121, 210), reference)).toBeCloseTo(0.1, 9);
  expect(netPresentValue(saving(100, 150), standing({ annuityFactor: 0.2 }))).toBeCloseTo(350, 9);
  expect(internalRate(saving(100, 150), standing({ annuityFactor: 0.2 }))).toBeUndefined();
  for (const metrics of [saving(0, 150), saving(-5, 150), saving(100, 0)])
    expect(internalRate(metrics, reference)).toBeUndefined();
  expect(netPresentValue(saving(121, 150), { ...reference, isRetrofit: false })).toBeUndefined();
});

test("at the rate of return, the savings year by year are worth the investment", () => {
  const whole = (min, max) => fc.integer({ min, max });
  const property = fc.property(whole(1, 400), whole(1, 5000), whole(1, 40), (amount, investment, lifetime) => {
    const rate = internalRate(saving(amount, investment), standing({ lifetime }));
    const worth = Array.from({ length: lifetime }, (_, year) => amount / (1 + rate) ** (year + 1));
    expect(worth.reduce((sum, each) => sum + each) / investment).toBeCloseTo(1, 8);
  });
  fc.assert(property, { seed: 7 });
});

// Of a bill of 500, steam falls by 120 and cooling by 10, and power costs 30 more. Capital charges are 20.
const bills = [
  { name: "Steam", before: 400, after: 280, energySaved: 3, price: 40 },
  { name: "Water", before: 100, after: 90, energySaved: 5, price: 2 },
  { name: "Power", before: 0, after: 30, energySaved: -0.25, price: 120 },
];
const headline = { metrics: { ...saving(100, 200), totalAnnualCost: 420 }, reference: standing({ lifetime: 10 }) };

test("each price moves by itself, and last all move against the design", () => {
  const scenarios = scenariosOf(headline, bills);
  const near = (values) => values.map((value) => expect.closeTo(value, 9));
  expect(scenarios.map((each) => each.title).slice(0, 3)).toEqual(["As stated", "Steam −30%", "Steam +30%"]);
  expect(scenarios.map((each) => each.grossSaving)).toEqual(near([100, 64, 136, 97, 103, 109, 91, 100, 100, 52]));
  expect(scenarios.map((each) => each.netPresentValue)).toEqual(
    near([800, 440, 1160, 770, 830, 890, 710, 860, 740, 260]),
  );
});

test("a break-even price takes away the net saving of 80", () => {
  expect(breakEvensOf(headline, bills)).toMatchObject([
    { breakEvenPrice: expect.closeTo(40 - 80 / 3, 9), isReached: true },
    { isReached: false },
    { breakEvenPrice: expect.closeTo(120 + 80 / 0.25, 9), isReached: true },
  ]);
});

test("a change describes the streams that it names, and nothing else", () => {
  const streams = [
    { name: "H1", description: "Flue gas" },
    { name: "H1 (b)", description: "Oil" },
    { name: "2", description: "Water" },
  ];
  const changes = ["re-pipe from H1 to H1 (b)", "enlarge from 2 to 2 m²", "move along 2"].map((description, at) => {
    return { unit: "E1", kind: ["repipe", "added-area", "resequence"][at], description };
  });
  const details = {
    changes,
    exchangers: [{ name: "E1", hot: "H1 (b)", cold: "2", area: 2, installedArea: 2, periods: [] }],
    balanceUnits: [],
  };
  expect(workItemsOf({ streams, utilities: [], existing: [] }, { details }).map((each) => each.description)).toEqual([
    "re-pipe from Flue gas (H1) to Oil (H1 (b))",
    "enlarge from 2.00 to 2.00 m²",
    "move along Water (2)",
  ]);
});

test("the data sheets hold every changed unit, with the case's flows and U, also from a result that states no U", () => {
  const result = resultWith(exampleCase("potato-chips"), [exampleDesign("potato-chips.best-known")]);
  for (const operation of result.designs[0].details.exchangers.flatMap(({ periods }) => periods))
    Object.assign(operation, { coefficient: undefined, meanDifference: undefined });
  const governing = rowsOf(result, "Data sheets").filter((row) => row.Governs);
  expect(governing.map((row) => row.Unit)).toEqual(["N1", "N2", "E1", "N3", "N4", "C2 heater"]);
  const [hot, cold] = ["H1", "C4"].map((wanted) => result.case.streams.find(({ name }) => name === wanted));
  const last = (value) => [value].flat().at(-1);
  expect(governing[0]).toMatchObject({
    "Hot side": "Waste gas (H1)",
    Period: "Cractive chips",
    "Hot flow (kW/K)": expect.closeTo(last(hot.heatCapacityFlow), 6),
    "Cold flow (kW/K)": expect.closeTo(last(cold.heatCapacityFlow), 6),
    "U (kW/m²K)": expect.closeTo(1 / (1 / last(hot.filmCoefficient) + 1 / last(cold.filmCoefficient)), 6),
  });
});

test("the utilities' costs add up to the operating cost, and are left out where a plugin priced it", () => {
  const result = resultWith(exampleCase("potato-chips"), [exampleDesign("potato-chips.best-known")]);
  const costs = () =>
    rowsOf(result, "Utility totals")
      .map((row) => row["Cost (CHF/y)"])
      .slice(2);
  expect(costs()[0] + costs()[1]).toBeCloseTo(result.designs[0].metrics.operatingCost, 6);
  result.designs[0].metrics.operatingCost += 100;
  expect(costs()).toEqual([undefined, undefined]);
});

test("not-in-use area follows the paper", () => {
  const unit = { area: 10, periods: [{ requiredArea: 10 }, { requiredArea: 2 }] };
  expect(notInUseArea(unit, [3000, 1000])).toBe(2);
  // Stampfli et al., Energy 281 (2023) 128175, table 1.
  expect(
    notInUseShare(
      resultWith(exampleCase("potato-chips"), [exampleDesign("potato-chips.published")]).designs[0].details,
      [4410, 2610],
    ),
  ).toBeCloseTo(0.3, 2);
});

test("payback is investment over saving, and never comes without a saving", () => {
  const reference = { isRetrofit: true, metrics: { operatingCost: 100 } };
  expect(payback({ capitalCost: 120, operatingCost: 60 }, reference)).toBe(3);
  expect(payback({ capitalCost: 120, operatingCost: 100 }, reference)).toBe(Infinity);
  expect(payback({ capitalCost: 0, operatingCost: 110 }, reference)).toBe(Infinity);
  expect(payback({ capitalCost: 120, operatingCost: 60 }, { ...reference, isRetrofit: false })).toBeUndefined();
});
