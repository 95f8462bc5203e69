import { readFileSync } from "node:fs";
import { exampleCase, exampleDesign, readJson } from "#test/files.js";
import { reference, referenceFaults } from "#test/reference.js";
import { routesInProcess } from "#test/workbench-routes.js";
import { hasBrowser, openWorkbench } from "#test/workbench.js";
import { evaluate, plan, resultOfDesign } from "henkit";
import { describe, expect, test } from "vitest";

const [brewhouse, design] = [exampleCase("brewhouse"), exampleDesign("brewhouse.known")];
const whole = (value) => Math.round(value).toLocaleString("en-US");

test("a year that lacks a measure says which, and a design that does not work says why", async () => {
  const call = routesInProcess();
  const choice = { case: exampleCase("potato-chips"), design: exampleDesign("potato-chips.published") };
  const { measures } = await call("project/plan", choice);
  const [needed] = measures.flatMap(({ needs }) => needs);
  const { years } = await call("project/plan", { ...choice, years: { [needed]: 1, "A measure of another design": 5 } });
  expect(years).toMatchObject([{ works: false, saving: 0, lacks: [needed] }, { works: true }]);
  await expect(call("project/export", { ...choice, kind: "html", years: { [needed]: 1 } })).rejects.toThrow(
    /Year 0.*does not work/s,
  );
  await expect(call("project/export", { ...choice, kind: "design", off: [needed] })).rejects.toThrow(
    `Switch on "${needed}"`,
  );
  await expect(call("project/order", { ...choice, budgets: [1] })).rejects.toThrow("below the cheapest measure");
  const small = { ...design, loops: [{ ...design.loops[0], volume: 1 }] };
  expect((await call("project/plan", { case: brewhouse, design: small })).faults).toEqual([
    expect.stringContaining("Hot water"),
  ]);
});

test("with no design, the Word report and the results describe the plant as it stands", async () => {
  const call = routesInProcess();
  for (const [kind, name] of [
    ["docx", "four-streams-report.docx"],
    ["results", "four-streams-results.xlsx"],
  ]) {
    const file = await call("project/export", { kind, case: exampleCase("four-stream"), design: null });
    expect([file.name, atob(file.base64.slice(0, 4))]).toEqual([name, "PK\x03"]);
  }
});

describe.skipIf(!hasBrowser)("the Project view (needs Chromium)", () => {
  test("switches measures, puts them into years and exports, by mouse and by keyboard", async () => {
    const { page, view, work, axe, folder } = await openWorkbench({ case: brewhouse, design });
    const staged = await plan(brewhouse, design, { budgets: [300_000] });
    const pump = staged.measures.find(({ units }) => units.includes("Vapour compressor"));
    const others = staged.measures.filter((measure) => measure !== pump);
    const [tank] = staged.stages;
    const shows = (label, value) => page.locator(".figure", { hasText: label }).getByText(whole(value)).waitFor();
    async function exported(label, how = "click") {
      const button = page.getByRole("button", { name: label, disabled: false });
      await button.waitFor();
      const [file] = await Promise.all([
        page.waitForEvent("download"),
        how === "click" ? button.click() : button.press("Enter"),
      ]);
      await file.saveAs(folder.path(file.suggestedFilename()));
      return folder.path(file.suggestedFilename());
    }
    await view("Project");
    await shows("Investment", tank.investment + pump.investment);

    await page.getByLabel("Budget of year 0").pressSequentially("300000\n");
    await page.getByText(`${whole(tank.investment + pump.investment - 300_000)} EUR over budget`).waitFor();
    expect(await axe()).toEqual([]);
    await page.getByRole("button", { name: "Best order" }).click();
    await shows("Net present value", staged.netPresentValue);
    expect((await work()).project.years).toEqual({
      ...Object.fromEntries(others.map(({ name }) => [name, 0])),
      [pump.name]: 1,
    });

    await page.getByLabel(`Year of ${pump.name}`).press("ArrowDown");
    const later = staged.netPresentValue + pump.investment * (1 / 1.07 - 1 / 1.07 ** 2) - pump.savingLost / 1.07 ** 2;
    await shows("Net present value", later);
    const report = readFileSync(await exported("Report (web page)", "key"), "utf8");
    expect([whole(later), "highest net present value"].map((text) => report.includes(text))).toEqual([true, false]);

    await page.getByRole("checkbox", { name: pump.name }).click();
    await shows("Saving", tank.saving);
    const partial = readJson(await exported("Design (JSON)"));
    const evaluation = await evaluate(brewhouse, partial);
    expect(evaluation).toMatchObject({ feasible: true, saving: expect.closeTo(tank.saving, 0) });
    expect(evaluation.metrics.capitalCost).toBeCloseTo(tank.investment, 0);
    if (reference) expect(referenceFaults(await resultOfDesign(brewhouse, partial))).toEqual([]);
    const workbook = await exported("Workbook (Excel)");
    expect((await evaluate(workbook, workbook)).metrics.totalAnnualCost).toBeCloseTo(
      evaluation.metrics.totalAnnualCost,
      0,
    );

    for (const { name } of others.toReversed()) await page.getByRole("checkbox", { name }).press("Space");
    await shows("Investment", 0);
    for (let step = 0; step < 4 + others.length; step++) await page.keyboard.press("Control+z");
    expect((await work()).project).toEqual({ off: [], years: {}, budgets: [] });
    await shows("Investment", tank.investment + pump.investment);
  });
});
