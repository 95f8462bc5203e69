import { EventEmitter } from "node:events";
import { showProgress } from "../src/console/progress.ts";
import { resultSummary } from "../src/console/summary.ts";
import { exampleCase, exampleDesign } from "#test/files.js";
import { resultWith } from "#test/report-results.js";
import { expect, onTestFinished, test, vi } from "vitest";

const chips = exampleCase("potato-chips");
const designs = ["best-known", "published"].map((name) => exampleDesign(`potato-chips.${name}`));
const cheapUtilities = { ...chips, utilities: chips.utilities.map((utility) => ({ ...utility, price: 1 })) };

function progressOn(terminal) {
  const events = new EventEmitter();
  const written = [];
  showProgress(events, { ...terminal, write: (text) => written.push(text) });
  events.emit("start", resultWith(chips, []));
  for (let step = 1; step <= 500; step++)
    events.emit("progress", { evaluations: step, seconds: step / 100, completion: step / 500, best: 30000 - step });
  events.emit("warning", "early\u001b[2J");
  events.emit("finish");
  events.emit("warning", "late");
  return written;
}

test("a log gets a few plain lines, and every warning", () => {
  const written = progressOn({});
  expect(written[0]).toBe("  0%  best 29,999 CHF/y  0 s  1 evaluation\n");
  expect(written.slice(3)).toEqual(["warning: early\uFFFD[2J\n", "warning: late\n"]);
});

test("a terminal gets a bar that fits, and is cleared at the end", () => {
  vi.stubEnv("TERM", "xterm");
  onTestFinished(() => vi.unstubAllEnvs());
  const written = progressOn({ isTTY: true, columns: 50 });
  const bars = written.slice(0, -3).map((text) => text.replace("\r\u001b[K", ""));
  expect(bars.at(-1)).toMatch(/^\[#{20}\] +\d+% {2}best 29,5\d\d CHF/);
  expect(Math.max(...bars.map(({ length }) => length))).toBeLessThan(50);
  expect(written.slice(-2)).toEqual(["\r\u001b[K", "warning: late\n"]);
});

test("the summary has before and after, payback, the changes and the runner-up", () => {
  const summary = resultSummary(resultWith(chips, designs));
  expect(summary).toMatch(/Total annual cost \(CHF\/y\) +141,063 +27,126 +−81%/);
  // 273,207 / (141,063 − 12,756)
  expect(summary).toMatch(/Design 2 +48,138 +273,207 +9 +2\.1 years/);
  expect(summary).toMatch(/E2 +Waste gas \(H1\) to Boiler air \(C2\)\n +remove it \(2\.50 m²\) +1,110\n/);
  expect(summary).toMatch(/Steam +1,452 → 83\.8 +−94% +461 → 15\.7 +116,122 → 6,701/);
  expect(summary).not.toMatch(/,\d{3}\.\d/);
  expect(summary).toContain("because it reached its limit of evaluations");
});

test("of a long front, the ends and the knee are listed, and the knee is recommended", () => {
  const result = resultWith(chips, Array(40).fill(designs[0]), ["totalAnnualCost", "footprint"]);
  result.designs[6].knee = true;
  const summary = resultSummary(result);
  expect(summary).toContain("Recommended: Design 7, the best compromise (the knee of the front).");
  expect(summary).toMatch(/The front \(11 of 40\)\n.*footprint.*\n {2}Design 1 [^]*Design 7 \(knee\)[^]*Design 40 /);
});

test("of a front of two, the cheaper is recommended", () => {
  const result = resultWith(chips, designs.toReversed(), ["modifications", "emissions"]);
  result.designs[0].knee = true;
  expect(resultSummary(result)).toContain("Recommended: Design 2.");
});

test("a design that does not beat the plant is not recommended", () => {
  const summary = resultSummary(resultWith(cheapUtilities, designs));
  expect(summary).toContain("No design that was found beats the plant as it stands");
  expect(summary).toMatch(/Design 1 came nearest\. It costs [\d,]+ CHF a year more/);
  expect(summary).not.toMatch(/Recommended|best/);
});

test("a search that was too short gives no advice, and no empty list of limits", () => {
  const result = { ...resultWith(chips, []), evaluations: 2 };
  const closest = { ...result.baseline, violations: [] };
  const worse = resultWith(cheapUtilities, designs);
  for (const short of [
    { ...result, inconclusive: true },
    { ...result, closest },
    { ...worse, inconclusive: true },
  ]) {
    expect(resultSummary(short)).toContain("The search was too short");
    expect(resultSummary(short)).not.toMatch(/leave it|breaks these limits/);
  }
});

test("a stored design that is worse than the plant is not among the best", () => {
  const result = resultWith(chips, [...designs, designs[1]]);
  result.designs[2].objectives = [result.baseline.objectives[0] + 1];
  expect(resultSummary(result)).toContain("The best designs (2)");
  expect(resultSummary(result)).not.toContain("Design 3");
});

test("a dearer design is recommended where the plant breaks a limit", () => {
  const result = resultWith(cheapUtilities, designs);
  result.case.limits.maxEmissions = result.baseline.metrics.emissions / 2;
  expect(resultSummary(result)).toMatch(/breaks the limit on emissions \("maxEmissions"\)[^]*Recommended: Design 1/);
  result.case = { ...result.case, limits: { maxExchangers: 1 } };
  expect(resultSummary(result)).toMatch(/breaks the limit on exchangers \("maxExchangers"\)[^]*Recommended: Design 1/);
});

test("a stored heater's unused area is spare, and touches nothing", () => {
  const result = resultWith(chips, [designs[0]]);
  const { details } = result.designs[0];
  const surplus = ({ name }) => {
    return { kind: "surplus-area", unit: name, description: "take 2 of its 5 m² out of service", area: 2, cost: 0 };
  };
  details.changes = [surplus(details.exchangers[0]), surplus(details.balanceUnits[0])];
  expect(resultSummary(result)).toMatch(
    /Units touched +0 +1\n[^]*out of service[^]*Spare area, which needs no work\n.*\n {2}H2 cooler .* 2\.00\n/,
  );
});

test("the temperatures inside the mixers are shown", () => {
  const result = resultWith(chips, [designs[1]]);
  const { name, periods } = result.designs[0].details.exchangers[0];
  const { temperature } = periods[0].mixer;
  expect(resultSummary(result)).toMatch(
    new RegExp(`${name} +cold-side bypass .*cold outlet .*${temperature.toFixed(1)}`),
  );
});

test("with no feasible design, the violations of the closest are listed", () => {
  const result = resultWith(chips, []);
  result.closest = { ...result.baseline, violations: [{ message: "E1: is a forbidden match" }] };
  expect(resultSummary(result)).toMatch(/No feasible design was found[^]*- E1: is a forbidden match/);
});

test("heat pumps, loops and tanks are in the work list, and a tank rules out the check of drift", () => {
  const summary = resultSummary(resultWith(exampleCase("brewhouse"), [exampleDesign("brewhouse.known")]));
  expect(summary).toMatch(/Electricity for heat pumps +0 → 70\.6/);
  expect(summary).toMatch(/new heat pump for 887\.1 kW of heat +285,167\n/);
  expect(summary).toMatch(/Hot water +stratified tank, 28\.1 m³ +85\.4 +15\.0/);
  expect(summary).toContain("The check of drift was left out");
});
