import { exampleCase, exampleDesign, scratch } from "#test/files.js";
import { hasBrowser, openWorkbench, startServer } from "#test/workbench.js";
import { evaluate } from "henkit";
import { describe, expect, test } from "vitest";

const chips = exampleCase("potato-chips");
const whole = (value) => Math.round(value).toLocaleString("en-US");
const positionOf = (unit, side) => unit[`${side}Position`] ?? unit.stage;

test("a search around kept units leaves them their streams, sizes and order, even a poor one", async () => {
  const { searchUntil } = await startServer(scratch().directory);
  const plant = exampleCase("four-stream");
  // C2 would better meet the hotter H1 last. Here it meets it first.
  const exchangers = [
    { name: "A", hot: "H2", cold: "C2", stage: 1, area: 3 },
    { name: "B", hot: "H1", cold: "C2", stage: 2, area: 12 },
    { name: "C", hot: "H2", cold: "C1", stage: 3, area: 1 },
  ];
  const design = { formatVersion: 1, exchangers };
  const aim = 0.5 * (await evaluate(plant, design)).metrics.totalAnnualCost;
  const start = { design, kept: ["A", "B"] };
  const { designs } = await searchUntil({ case: plant, start }, ({ metrics }) => metrics.totalAnnualCost < aim);
  expect(designs[0].metrics.totalAnnualCost).toBeLessThan(aim);
  for (const found of designs) {
    const [a, b] = ["A", "B"].map((name) => found.design.exchangers.find((unit) => unit.name === name));
    expect([a, b]).toMatchObject(exchangers.slice(0, 2).map(({ hot, cold, area }) => ({ hot, cold, area })));
    expect(positionOf(a, "cold")).toBeLessThan(positionOf(b, "cold"));
    expect(await evaluate(plant, found.design)).toMatchObject({ feasible: true, metrics: found.metrics });
  }

  // The best design of this plant removes E2.
  const standing = { case: chips, start: { design: null, kept: ["E2"] } };
  const [around] = (await searchUntil(standing, ({ saving }) => saving > 50_000)).designs;
  const { details } = await evaluate(chips, around.design);
  expect(details.exchangers.find(({ name }) => name === "E2")).toMatchObject({ area: 2.5, installedArea: 2.5 });
  expect(
    details.changes.filter(({ unit, kind }) => unit === "E2" && /repipe|resequence|removed-unit/.test(kind)),
  ).toEqual([]);
});

describe.skipIf(!hasBrowser)("the Search view (needs Chromium)", () => {
  test("by mouse: watch, edit meanwhile, stop, and take a design into the editor", async () => {
    const { page, view, work, call, axe } = await openWorkbench({ case: chips });
    await view("Search");
    await page.getByText("Let the search find a design").waitFor();
    await page.getByLabel("Time", { exact: true }).fill("600");
    await page.getByLabel("Modifications").fill("two");
    await page.getByRole("button", { name: "Start the search" }).click();
    await page.getByText("Enter a number.").waitFor();
    await page.getByLabel("Modifications").fill("2");
    await page.getByRole("button", { name: "Start the search" }).click();

    await page.getByRole("img", { name: /^Total annual cost, \w+\/y: from/ }).waitFor();
    await page.locator(".found-diagram [data-unit]").first().waitFor();
    await expect
      .poll(
        () =>
          page
            .getByRole("row", { name: /Best so far/ })
            .getByRole("cell")
            .last()
            .textContent(),
        { timeout: 60_000 },
      )
      .toMatch(/^[12]$/);
    expect((await call("case/check", { case: chips })).problems).toEqual([]);
    expect(await page.locator("[data-search-state]").getAttribute("data-search-state")).toBe("running");
    await page.getByRole("button", { name: "Stop" }).click();
    await page.waitForSelector("[data-search-state=stopped]");
    expect(await axe()).toEqual([]);

    const row = page.getByRole("row", { name: /Design \d/ }).last();
    await row.click();
    const shown = await row.getByRole("cell").allTextContents();
    await page.getByRole("button", { name: "Take into the editor" }).click();
    await page.waitForSelector("main[data-view=network]");
    const { feasible, metrics, saving } = await evaluate(chips, (await work()).design);
    expect(feasible).toBe(true);
    expect(metrics.modifications).toBeLessThanOrEqual(2);
    expect(shown.slice(0, 3)).toEqual([metrics.totalAnnualCost, metrics.capitalCost, saving].map(whole));
  });

  test("by keyboard: search around what is kept, and learn that the results are out of date", async () => {
    const design = exampleDesign("potato-chips.published");
    const kept = design.exchangers.at(-1);
    kept.keep = true;
    const { page, work, folder } = await openWorkbench({ case: chips, design });
    await page.keyboard.press("Alt+3");
    await page.getByText(`${kept.name} keeps its place and size`).waitFor();
    await page.getByRole("radio", { name: "Around what is kept" }).focus();
    for (const key of ["Tab", "Tab", "9", "0", "Enter"]) await page.keyboard.press(key);
    const was = await evaluate(chips, design);
    const best = page
      .getByRole("row", { name: /Best so far/ })
      .getByRole("cell")
      .first();
    await best.filter({ hasNotText: whole(was.metrics.totalAnnualCost) }).waitFor();
    await page.getByRole("button", { name: "Stop" }).press("Space");
    await page.waitForSelector("[data-search-state=stopped]");
    await page.getByRole("button", { name: "Take into the editor" }).press("Enter");
    const after = await work();
    const is = await evaluate(chips, after.design);
    const sizeIn = ({ details }) => details.exchangers.find(({ name }) => name === kept.name).area;
    expect([after.kept, after.search.seconds, sizeIn(is)]).toEqual([[kept.name], 90, sizeIn(was)]);
    expect(is.metrics.totalAnnualCost).toBeLessThan(was.metrics.totalAnnualCost);

    await page.keyboard.press("Alt+3");
    await page.reload();
    await page.getByRole("radio", { name: "Design 1", exact: true }).waitFor();
    folder.write("plant.json", { ...chips, costs: { ...chips.costs, lifetime: 3 } });
    await page.getByRole("button", { name: "Load it" }).press("Enter");
    const stale = page.getByText("These results are out of date.");
    await stale.waitFor();
    await page.keyboard.press("Control+z");
    await stale.waitFor({ state: "detached" });
  });
});
