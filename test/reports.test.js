import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expectSoundResult } from "#test/checks.js";
import { henkit } from "#test/cli.js";
import { casePath, designPath, exampleCase, exampleDesign, readJson, scratch } from "#test/files.js";
import { chipsWithAwkwardNames, FORMULA_NAME, MARKUP_NAME, realPlantResult, resultWith } from "#test/report-results.js";
import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import { gridDiagramSvg, reportHtml, reportWorkbook } from "henkit";
import readWorkbook from "read-excel-file/node";
import { expect, test } from "vitest";

const chipsResult = () => resultWith(exampleCase("potato-chips"), [exampleDesign("potato-chips.best-known")]);

test("a run writes the page, and `report` draws the same one from the result alone", async () => {
  const { path, write } = scratch();
  const pipeline = write("p.json", {
    formatVersion: 1,
    extends: "ga-de",
    executor: "inline",
    stop: { generations: 1 },
  });
  const run = await henkit(["run", casePath("four-stream"), "--pipeline", pipeline, "--out", path("run")]);
  expect(run.status).toBe(0);
  expect(run.stdout).toContain("Utilities only");
  expectSoundResult(readJson(path("run/result.json")));
  expect((await henkit(["report", path("run"), "--out", path("again")])).status).toBe(0);
  expect(readFileSync(path("again/report.html"), "utf8")).toBe(readFileSync(path("run/report.html"), "utf8"));
});

test("names stay text in every format, and the result's plugins are not needed", async () => {
  const { path, write } = scratch();
  const result = chipsWithAwkwardNames(["totalAnnualCost", "footprint"]);
  Object.assign(result.pipeline, { plugins: ["./gone.mjs"], executor: { use: "x", url: "redis://me:secret@host" } });
  const done = await henkit(["report", write("result.json", result), "--format", "html,svg,csv", "--format", "xlsx"]);
  expect(done.status).toBe(0);
  const read = (name) => readFileSync(path(name), "utf8");

  for (const name of ["report.html", ...readdirSync(path("svg")).map((file) => `svg/${file}`)])
    expect(read(name)).not.toMatch(/<img|secret/);
  expect(read("svg/proposed-period-1.svg")).toContain("&#60;/script&#62;&#60;img src=x onerror=f()&#62;");

  const table = (name) => parse(read(`csv/${name}.csv`), { bom: true, columns: true });
  expect(table("units")[0]).toMatchObject({ Design: "As it stands", Hot: MARKUP_NAME, Cold: `'${FORMULA_NAME}` });
  const costs = table("changes").flatMap((row) => (row.Design === "Design 1" ? Number(row["Cost (CHF)"]) : []));
  expect(costs.reduce((sum, cost) => sum + cost)).toBeCloseTo(result.designs[0].metrics.capitalCost, 6);
  expect(table("designs")[1]).toMatchObject({ Note: "recommended", footprint: "7" });

  const sheets = Object.fromEntries((await readWorkbook(path("report.xlsx"))).map(({ sheet, data }) => [sheet, data]));
  expect(sheets.Units[1].slice(2, 4)).toEqual([MARKUP_NAME, FORMULA_NAME]);
  expect(sheets.Designs[2][2]).toBeCloseTo(27125.62, 2);
  const parts = Object.values(unzipSync(readFileSync(path("report.xlsx")))).map((bytes) => strFromU8(bytes));
  expect(parts.join("")).not.toMatch(/<f[ >]/);
});

test("streams named like the members of an object reach every report", async () => {
  const names = new Map([
    ["H1", "toString"],
    ["C1", "__proto__"],
    ["E1", "constructor"],
    ["Steam", "valueOf"],
  ]);
  const renamed = (data) => JSON.parse(JSON.stringify(data), (_, value) => names.get(value) ?? value);
  const result = resultWith(renamed(exampleCase("potato-chips")), [renamed(exampleDesign("potato-chips.published"))]);
  const workbook = await reportWorkbook(result, { effort: 0 });
  const { data } = (await readWorkbook(workbook)).find(({ sheet }) => sheet === "Units");
  expect(data[1].slice(1, 4)).toEqual(["constructor", "toString", "__proto__"]);
  expect(await reportHtml(result, { effort: 0 })).toContain(
    "<b>constructor</b>: Waste gas (toString) to Vapor (__proto__)",
  );
});

test("a grid diagram comes as text, for any design and period", async () => {
  const result = chipsResult();
  expect(await gridDiagramSvg(result)).toMatch(/^<svg [^]*Proposed network: Regular chips[^]*<\/svg>$/);
  expect(await gridDiagramSvg(result, { design: "existing", period: "Cractive chips" })).toContain(
    "Existing network: Cractive chips",
  );
  expect(await gridDiagramSvg(result, { design: 0, period: 1 })).toContain("Proposed network: Cractive chips");
  await expect(gridDiagramSvg(result, { design: 1 })).rejects.toThrow("design: must be");
  await expect(gridDiagramSvg(result, { period: "Night" })).rejects.toThrow("period: must be");
});

test.each([
  ["the closest design", { closest: true }, "E1: is a forbidden match"],
  ["no design at all", {}, "The plant as it stands"],
])("a result with %s is reported as such", async (_, { closest }, text) => {
  const { path, write } = scratch();
  const result = { ...chipsResult(), designs: [], history: [] };
  const violations = [{ constraint: "forbiddenMatches", unit: "E1", size: 1, message: text }];
  if (closest) result.closest = { ...result.baseline, objectives: undefined, violations };
  const { status, stdout } = await henkit(["report", write("r.json", result), "--format", "console,html,svg,xlsx"]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("No feasible design was found.")]);
  const [page] = readFileSync(path("report.html"), "utf8").split("<script");
  expect(page).toContain(text);
  expect(page).not.toMatch(/Recommended|NaN|undefined/);
});

test("`report` refuses bad input with the cause, and writes nothing", async () => {
  const { directory, path, write } = scratch();
  const edited = chipsResult();
  edited.designs[0].exchangers.pop();
  for (const [args, cause] of [
    [[directory], "result.json: cannot be read"],
    [[casePath("four-stream")], "is not a result"],
    [[write("edited.json", edited)], "edited.json: designs[0].details: does not match"],
    [[write("good.json", chipsResult()), "--format", "html,xls"], 'unknown format "xls"; did you mean "xlsx"'],
  ])
    expect(await henkit(["report", ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(existsSync(path("report.html"))).toBe(false);
});

test("`targets` prints a table or JSON, at the case's approach or another", async () => {
  expect((await henkit(["targets", casePath("four-stream")])).stdout).toMatch(
    /450\.0 +2,100\.0 +316\.85 \/ 306\.85 °C/,
  );
  const { stdout } = await henkit(["targets", casePath("aromatics"), "--min-approach", "10", "--json"]);
  expect(JSON.parse(stdout).periods).toMatchObject([{ hotUtility: 17280, coldUtility: 25000 }]);
  expect((await henkit(["targets", casePath("aromatics"), "--min-approach", "-1"])).status).toBe(2);
});

test("`evaluate` says whether a design is feasible, and why not", async () => {
  const good = await henkit(["evaluate", casePath("potato-chips"), designPath("potato-chips.published")]);
  expect(good.stdout).toMatch(/is feasible[^]*48,138[^]*Investment +273,207/);
  const design = exampleDesign("potato-chips.best-known");
  design.exchangers[0].mixers = [];
  const bad = await henkit(["evaluate", casePath("potato-chips"), scratch().write("design.json", design)]);
  expect(bad.status).toBe(3);
  expect(bad.stdout).toMatch(/not feasible \(1 violation\)\.\n {2}- N1 in "Regular chips": has no load/);
});

test("the page warns of a branch that passes its stream's target", async () => {
  const [page] = (await reportHtml(realPlantResult(), { effort: 0 })).split("<script");
  expect(page).toMatch(/class="cautions".*N2 takes Vapour to 40 °C/);
});
