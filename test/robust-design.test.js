import { readdirSync } from "node:fs";
import { chromiumPath, launchBrowser, openPage } from "#test/browser.js";
import { expectSoundResult, skipUnless } from "#test/checks.js";
import { readJson, scratch } from "#test/files.js";
import { proofFaults, smallCase } from "#test/operation.js";
import { flexibility, operate, optimize, reportHtml, runStudy } from "henkit";
import { beforeAll, expect, test } from "vitest";

const uncertainty = { flow: 0.1, supply: 5, coefficientLoss: 0.2, targetTolerance: 1 };
/** Waste heat can do the whole duty, so the best design for the period alone has no heater and no mixer. */
const plant = (more = {}) =>
  smallCase(
    [
      ["H", "hot", 200, 40, 10, { soft: true }],
      ["C", "cold", 20, 120, 8],
    ],
    {
      costs: { annuityFactor: 0.2, newExchanger: { fixed: 2000, perArea: 500 }, bypass: 3000, admixer: 5000 },
      limits: { minApproach: 10, maxExchangers: 1 },
      uncertainty,
      ...more,
    },
  );
const pipeline = { stop: { evaluations: 4000 }, executor: "inline", maxDesigns: 2 };

let result;
beforeAll(async () => (result = await optimize(plant(), { pipeline })), 60_000);

test("every design of a robust run holds at points that the run never saw, at the cost of the case's periods", async () => {
  expectSoundResult(result);
  expect(result.case.periods).toHaveLength(1);
  expect(result.nominal.totalAnnualCost).toBeLessThan(result.designs[0].metrics.totalAnnualCost);
  expect(result.designs[0].metrics.operatingCost).toBeLessThan(1);
  for (const design of result.designs) {
    expect(design.flexibility.index).toBeGreaterThanOrEqual(1);
    for (const { area } of [...design.exchangers, ...(design.balanceUnits ?? [])]) expect(area).toBeGreaterThan(0);
    const { index, shareHeld } = await flexibility(plant(), design, { seed: 99, draws: 100 });
    expect([index >= 1, shareHeld]).toEqual([true, 1]);
  }
  const corner = plant({ uncertainty: undefined });
  Object.assign(corner.streams[0], { supply: 195, heatCapacityFlow: 9, filmCoefficient: 1.6 });
  Object.assign(corner.streams[1], { supply: 15, heatCapacityFlow: 8.8, filmCoefficient: 1.6, targetTolerance: 1 });
  const [point] = (await operate(plant(), result, { data: corner })).points;
  expect(proofFaults(corner, point.design)).toEqual([]);
});

test.for([
  ["sa-repair", {}],
  ["ga-de", { objectives: ["annualizedCapitalCost", "operatingCost"] }],
])("it works with %s", async ([preset, more]) => {
  const found = await optimize(plant(), { pipeline: { ...pipeline, extends: preset, ...more } });
  expectSoundResult(found);
  for (const design of found.designs) expect(design.flexibility.index).toBeGreaterThanOrEqual(1);
});

test("a small cooler upstream stands in for a dear mixer", async () => {
  const dear = plant({ costs: { ...plant().costs, bypass: 1e6, admixer: 1e6 }, limits: { minApproach: 10 } });
  dear.streams[0].soft = false;
  const found = await optimize(dear, { pipeline: { ...pipeline, maxDesigns: 1 } });
  expectSoundResult(found);
  const [{ exchangers, metrics }] = found.designs;
  expect(exchangers.flatMap(({ mixers }) => mixers)).toEqual([]);
  expect(metrics.hotUtility).toBeLessThan(1);
  expect((await flexibility(dear, found, { seed: 99, draws: 100 })).index).toBeGreaterThanOrEqual(1);
});

test("a resumed run ends as an unbroken one does", async () => {
  const options = { pipeline, out: scratch().path("run"), checkpointSeconds: 0 };
  const controller = new AbortController();
  const progress = ({ completion }) => completion > 0.3 && controller.abort();
  const cut = await optimize(plant(), { ...options, signal: controller.signal, on: { progress } });
  expect(cut.stoppedBy).toBe("interrupted");
  const resumed = await optimize(plant(), { ...options, resume: true });
  expect([resumed.designs, resumed.evaluations]).toEqual([result.designs, result.evaluations]);
});

test("a study's runs on such a case are robust too", async () => {
  const { write, path } = scratch();
  const study = { formatVersion: 1, cases: [write("plant.json", plant())], seeds: 1, budget: { evaluations: 20_000 } };
  await runStudy(study, { out: path("study"), workers: 1 });
  const [file] = readdirSync(path("study/runs"));
  expect(readJson(path(`study/runs/${file}`)).designs[0].flexibility.shareHeld).toBe(1);
});

test("where nothing can hold, no design is listed and the cause is named", async () => {
  const limited = smallCase([["C", "cold", 20, 120, 8]], { uncertainty: { flow: 0.1 } });
  limited.utilities[0].maxLoad = 820;
  const { designs, closest, warnings } = await optimize(limited, { pipeline });
  expect([designs, closest.violations[0].constraint]).toEqual([[], "uncertainty"]);
  expect(warnings.join()).toMatch(/No design was found that holds .* Steam is at its 820 kW/);
});

test("the page says what fails first, what the margin costs and how far each mixer travels", async (context) => {
  skipUnless(context, chromiumPath, "Chromium");
  const browser = await launchBrowser();
  context.onTestFinished(() => browser.close());
  const textOf = async (shown) => {
    const { page, faults } = await openPage(
      browser,
      scratch().write("report.html", await reportHtml(shown, { effort: 0 })),
    );
    const text = await page.innerText("#drift");
    expect(faults).toEqual([]);
    return text;
  };
  expect(await textOf(result)).toMatch(
    /No failing point[^]*The margin costs [\d,.]+ EUR[^]*Flows alone[^]*N1\s+\w+-side bypass\s+[\d.]+%\s+[\d.]+%/,
  );
  const tuned = await textOf(await optimize(plant({ uncertainty: undefined }), { pipeline }));
  expect(tuned).toMatch(/misses a target .* mild ranges.*flows ±5%[^]*Fouling alone.*C ends [\d.]+ K too cold/);
});
