import { readFileSync } from "node:fs";
import { join } from "node:path";
import { resultSummary } from "#dist/reporters/console/summary.js";
import { henkit } from "#test/cli.js";
import { casePath, exampleCase, exampleDesign, readJson, root, scratch } from "#test/files.js";
import { resultWith } from "#test/report-results.js";
import { costFloor, evaluate, gridDiagramSvg, parseResult, reportHtml, targets } from "henkit";
import { expect, test } from "vitest";

test("`targets --sweep` prints the mix and a bar for each approach, and draws a chart", async () => {
  const chart = scratch().path("charts/sweep.svg");
  const { status, stdout } = await henkit([
    "targets",
    casePath("four-stream"),
    "--sweep",
    "10:20:10",
    "--chart",
    chart,
  ]);
  expect(status).toBe(0);
  // 450 kW at 80 and 2100 kW at 15 a year; 10 K more add 150 kW to each.
  expect(stdout).toContain("It costs 67,500 USD a year.");
  expect(stdout).toMatch(/20 +4,800.0 +18,000.0 +81,750 +█{24}\n/);
  expect(readFileSync(chart, "utf8")).toContain("Operating cost (USD/y)");
  const refused = await henkit(["targets", casePath("four-stream"), "--sweep", "10:20"]);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("FROM:TO:STEP") });
});

test("no cost rests on a price or on hours that the file does not state", async () => {
  const { write } = scratch();
  const plant = exampleCase("four-stream");
  const unpriced = { ...plant, utilities: [{ ...plant.utilities[0], price: "FILL IN" }, plant.utilities[1]] };
  for (const [data, warning] of [
    [unpriced, "does not price every utility"],
    [{ ...plant, periods: [{ name: "Year", hours: "FILL IN" }] }, "lacks the hours"],
  ]) {
    const found = await targets(write("case.json", data), { sweep: { from: 5, to: 10, step: 5 } });
    expect(found.periods[0].utilities.map(({ load }) => load)).toEqual([450, 2100]);
    expect(JSON.stringify(found)).not.toContain("operatingCost");
    expect(found.warnings.join()).toContain(warning);
  }
  await expect(targets(plant, { minAproach: 5 })).rejects.toThrow("minApproach");
});

test("`evaluate` lists the heat across the pinch", async () => {
  const { crossPinch } = await evaluate(casePath("preheat-train"));
  // The published 14,455 kW as it stands, less the target of 10,959.
  expect(crossPinch.reduce((sum, { load }) => sum + load, 0)).toBeCloseTo(3496, -1);
  const { stdout } = await henkit(["evaluate", casePath("preheat-train")]);
  expect(stdout).toMatch(/H2 cooler +cools H2 above the pinch +1,141.8\n[^]*In all +3,496.6/);
});

test("the summary rounds the floor and the share of the saving down", () => {
  const result = resultWith(exampleCase("potato-chips"), [exampleDesign("potato-chips.best-known")]);
  expect(resultSummary(result)).not.toContain("No design can");
  // 113,938 of 140,063 is 81.3 %.
  const floor = { totalAnnualCost: 1000.7, method: "utilities-and-capital" };
  expect(resultSummary({ ...result, floor })).toContain(
    "No design can cost less than 1,000 CHF a year; this one takes at least 81% of the saving that is possible.",
  );
});

test("a result of the first release gets its pinch and its heat across it, and no floor", async () => {
  const result = parseResult(readJson(join(root, "test/released/files/one-objective/result.json")));
  const page = await reportHtml(result);
  expect(page).toContain("<h2>Heat across the pinch</h2>");
  expect(page).toContain("<h3>The cheapest mix of utilities</h3>");
  expect(page).not.toMatch(/<p class="floor">No/);
  expect(await gridDiagramSvg(result)).toContain('class="pinch"');
});

test("`targets` prints pumps, schedules and tanks, takes a pipeline's COPs, and no floor is claimed", async () => {
  const { stdout } = await henkit(["targets", casePath("brewhouse")]);
  expect(stdout).toMatch(
    /with no heat pump or loop[^]*Vapour compressor +2.5 to 3 h +97.0 +107.0[^]*Hot water +93.0 \/ 15.0 °C/,
  );
  const pipeline = join(root, "examples/plugins/supplier-table.json");
  const [pump] = (await targets(casePath("dairy-heat-pump"), { pipeline })).periods[0].heatPumps;
  // The table has 5.4 and 7.1 at 80 °C, and 7.2 and 9.6 at 70 °C, from 50 and 60 °C.
  expect(pump).toMatchObject({ condensing: expect.closeTo(78, 1), evaporating: expect.closeTo(51, 1) });
  expect(pump.cop).toBeCloseTo(0.8 * 5.57 + 0.2 * 7.44, 2);
  expect(await costFloor(casePath("batch-four-stream"))).toBeUndefined();
});
