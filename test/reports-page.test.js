import { execFileSync, spawnSync } from "node:child_process";
import { chromiumPath, labelFaults, launchBrowser, openPage } from "#test/browser.js";
import { skipUnless } from "#test/checks.js";
import { exampleCase, exampleDesign, readJson, scratch } from "#test/files.js";
import { layoutFaults } from "#test/print.js";
import { enrichedCase } from "#test/random-designs.js";
import {
  chipsWithAwkwardNames,
  MARKUP_NAME,
  resultWith,
  tangledDesign,
  twinTrainResult,
} from "#test/report-results.js";
import { reportHtml, resultOfDesign } from "henkit";
import { afterAll, beforeEach, expect, test } from "vitest";

let browser;
beforeEach(async (context) => {
  skipUnless(context, chromiumPath, "Chromium");
  browser ??= await launchBrowser();
});
afterAll(() => browser?.close());

/** By default with no time for the measures or the check of drift. */
const open = async (result, viewport, options = { effort: 0 }) =>
  openPage(browser, scratch().write("report.html", await reportHtml({ ...result, seconds: 0 }, options)), viewport);
const whole = (value) => Math.round(value).toLocaleString("en-US");
const waitForText = (page, selector, text) =>
  page.locator(selector, { hasText: text }).first().waitFor({ state: "attached" });

test("the page opens offline, switches period and design, and shows the result's figures", async () => {
  const result = chipsWithAwkwardNames();
  const { page, faults } = await open(result);
  expect(await page.textContent("h1")).toBe(MARKUP_NAME);
  const cards = await page.locator(".cards").boundingBox();
  expect(cards.y + cards.height).toBeLessThan(720);

  for (const [index, { metrics, details }] of result.designs.entries()) {
    await page.selectOption("#design", String(index));
    await waitForText(page, "#summary h2", `Design ${index + 1}`);
    const summary = await page.textContent("#summary");
    for (const value of [metrics.totalAnnualCost, metrics.capitalCost, result.baseline.metrics.totalAnnualCost])
      expect(summary).toContain(whole(value));
    const costs = await page.locator("#changes td:last-child").allTextContents();
    expect(costs.map((text) => Number(text.replaceAll(",", ""))).filter(Boolean)).toEqual(
      [...details.changes.map(({ cost }) => cost), metrics.capitalCost].map(Math.round).filter(Boolean),
    );
  }

  await page.uncheck("#all-periods");
  await page.selectOption("#period", "1");
  await waitForText(page, "#existing svg > title", "Cractive chips");
  const unit = result.designs[1].details.exchangers[2];
  const { load, hotOutlet, approach, requiredArea } = unit.periods[1];
  expect(await page.textContent(`#proposed [data-unit="${unit.name}"]`)).toContain(hotOutlet.toFixed(1));
  expect(await page.locator("#operations tbody tr:nth-child(3) td").allTextContents()).toEqual(
    expect.arrayContaining([unit.name, load.toFixed(1), approach.toFixed(1), requiredArea.toPrecision(3)]),
  );
  expect(await page.locator("[data-period]:visible figcaption").allTextContents()).toEqual([
    "Cractive chips (2,610 h a year)",
  ]);

  const [download] = await Promise.all([page.waitForEvent("download"), page.click('[download="case.json"]')]);
  expect(readJson(await download.path())).toEqual(result.case);
  expect(await page.locator("img").count()).toBe(0);
  expect(await labelFaults(page)).toEqual([]);
  expect(await layoutFaults(page)).toEqual([]);
  expect(faults).toEqual([]);
});

test("a front opens on its knee; its table sorts, and its rows and points choose a design", async () => {
  const result = chipsWithAwkwardNames(["totalAnnualCost", "emissions"]);
  result.designs.push({ ...result.designs[1], objectives: [60000, 10] });
  result.designs[1].knee = true;
  const { page, faults } = await open(result);
  expect(await page.textContent("#summary h2")).toBe(
    "Recommended: Design 2, the best compromise (the knee of the front)",
  );
  await page.click('#front [aria-label="Design 1"]');
  await waitForText(page, "#summary h2", /^Design 1$/);
  expect(await page.textContent('[data-choice="0"] td:nth-child(2)')).toMatch(
    /^Leaves out a heater on C5; leaves out a heater on =1\+1; has /,
  );

  const byInvestment = page.getByRole("button", { name: "Investment" });
  const order = () => page.locator("[data-choice] button").allTextContents();
  await byInvestment.click();
  expect(await order()).toEqual(["Design 1", "Design 2", "Design 3"]);
  await byInvestment.click();
  expect(await order()).toEqual(["Design 2", "Design 3", "Design 1"]);
  await page.click("[data-choice]");
  await waitForText(page, "#summary h2", "Design 2");
  expect(faults).toEqual([]);
});

test("a diagram zooms and pans, and a click on a unit shows its data", async () => {
  const result = chipsWithAwkwardNames();
  const { page, faults } = await open(result);
  const width = async () => (await page.locator("#proposed svg").boundingBox()).width;
  const scrolled = () => page.$eval("#proposed", ({ scrollLeft }) => scrollLeft);
  const start = await width();
  for (let step = 0; step < 3; step++) await page.click('[data-zoom="in"]');
  expect((await width()) / start).toBeCloseTo(1.25 ** 3, 1);

  const symbol = page.locator('#proposed [data-unit="N2"] rect').first();
  await symbol.hover();
  const [{ x, y, width: size }, before] = [await symbol.boundingBox(), await scrolled()];
  await page.mouse.down();
  await page.mouse.move(x + size / 2 - 60, y + size / 2);
  await page.mouse.up();
  expect((await scrolled()) - before).toBeCloseTo(60, -0.5);
  expect(await page.isVisible("#unit")).toBe(false);

  await symbol.click();
  await waitForText(page, "#unit[open] h2", "N2");
  const { area, periods } = result.designs[0].details.exchangers.find(({ name }) => name === "N2");
  expect(await page.textContent("#unit")).toContain(`${area.toPrecision(3)} m²`);
  expect(await page.textContent("#unit")).toContain(periods[0].hotOutlet.toFixed(1));
  await page.keyboard.press("Escape");
  await page.press('#existing [data-unit="E2"]', "Enter");
  await waitForText(page, "#unit[open] h2", "E2, as it stands");
  await page.click("#unit button");

  await page.click('[data-zoom="fit"]');
  expect(await width()).toBeLessThanOrEqual(start);
  await page.hover("#proposed");
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.waitForSelector("#diagrams.zoomed");
  expect(faults).toEqual([]);
});

test.for([
  ["retrofit-15x3", 20, enrichedCase],
  ["retrofit-39x12", 50, (plantCase) => plantCase],
])("no label overlaps in tangled networks of %s, and the page fits a phone", async ([name, size, vary]) => {
  const plantCase = vary(exampleCase(name));
  const designs = [1, 2].map((seed) => tangledDesign(plantCase, size, seed));
  const { page, faults } = await open(resultWith(plantCase, designs), { width: 375, height: 700 });
  for (const index of designs.keys()) {
    await page.selectOption("#period", String(index));
    await page.selectOption("#design", String(index));
    await waitForText(page, "#summary h2", `Design ${index + 1}`);
    expect(await labelFaults(page)).toEqual([]);
  }
  expect(await page.$eval("html", ({ scrollWidth }) => scrollWidth)).toBe(375);
  expect(await page.textContent("main")).not.toMatch(/NaN|undefined|Infinity/);
  expect(await layoutFaults(page)).toEqual([]);
  expect(faults).toEqual([]);
});

test("the page shows the floor, the utilities' levels, the pinch and the heat across it, for each period", async () => {
  const result = resultWith(exampleCase("dairy"), [exampleDesign("dairy.known")]);
  const { page, faults } = await open({ ...result, floor: { totalAnnualCost: 200_000.9, method: "utilities" } });
  // 330,076 of the 449,432 that are possible.
  expect(await page.textContent(".floor")).toMatch(/less than 200,000 EUR a year.*at least 73% of the saving/);
  const levels = () => page.locator("[data-period]:visible svg").nth(1).textContent();
  expect(await levels()).toMatch(/Steam.*Cooling water.*Glycol/);
  expect(await page.textContent("#existing .pinch")).toContain("52.00 °C");
  expect(await page.locator("h3", { hasText: "Each zone" }).count()).toBe(1);

  await page.uncheck("#all-periods");
  await page.selectOption("#period", "1");
  await waitForText(page, "#existing .pinch", "30.00 °C");
  expect(await levels()).not.toContain("Glycol");
  const asItStands = page.locator("#crossings table").first();
  const loads = (await asItStands.locator("td:last-child").allTextContents()).map(Number);
  // The heaters give 1256 kW, and the target is 364.4.
  expect(loads.pop()).toBe(891.6);
  expect(loads.reduce((sum, load) => sum + load)).toBeCloseTo(891.6, 0);
  expect(await asItStands.locator("tr", { hasText: "Drain cooler" }).textContent()).toContain("above the pinch384.0");

  // The drain passes the pinch inside its cooler, so the edge of the tint runs through that.
  const centre = await page.getAttribute('#existing [data-unit="Drain cooler"] circle', "cx");
  expect(await page.getAttribute("#existing .pinch polygon", "points")).toContain(`${centre},`);
  expect(await labelFaults(page)).toEqual([]);
  expect(faults).toEqual([]);
});

test("the labels of a train in two branches stay clear of each other, also once the browser redraws it", async () => {
  const result = twinTrainResult();
  const { page, faults } = await open({ ...result, baseline: { ...result.baseline, objectives: [1e9] } });
  expect(await labelFaults(page)).toEqual([]);
  await page.selectOption("#period", "1");
  await waitForText(page, "#proposed", "Turndown");
  expect(await page.textContent("#proposed")).toContain("B: 45%");
  expect(await page.textContent("#sheets")).toContain("Placebranch B of Crude, before E6");
  expect(await labelFaults(page)).toEqual([]);
  expect(await layoutFaults(page)).toEqual([]);
  expect(faults).toEqual([]);
});

test("in print, the brewhouse has one page for the decision, numbered pages, and no heading or table cut off", async (context) => {
  const plantCase = { ...exampleCase("brewhouse"), project: { client: '"}</style>' } };
  const result = await resultOfDesign(plantCase, exampleDesign("brewhouse.known"));
  const { page, faults } = await open(result, undefined, { budgets: [250_000] });
  expect(await layoutFaults(page)).toEqual([]);
  expect(faults).toEqual([]);

  skipUnless(context, !spawnSync("pdftotext", ["-v"]).error, "pdftotext");
  const headings = await page.locator("h2, h3, .sheet > summary").allTextContents();
  // So many rows that the table runs over a page's end.
  await page.$eval("#changes tbody", (body) => (body.innerHTML = body.innerHTML.repeat(8)));
  // The alternatives' headings are buttons, which sort the table.
  await page.$eval("#changes th", (title) => (title.innerHTML = `<button>${title.innerHTML}</button>`));
  await page.emulateMedia({ media: null });
  const text = execFileSync("pdftotext", ["-layout", "-", "-"], { input: await page.pdf({ format: "A4" }) });
  const pages = String(text)
    .split("\f")
    .slice(0, -1)
    .map((each) => each.trim().split(/\s*\n\s*/));
  expect(pages[1][0]).toBe("Design basis");
  pages.forEach((lines, at) => {
    expect(lines.at(-1)).toMatch(new RegExp(`^Brewhouse · "}</style> · .* Page ${at + 1} of ${pages.length}$`));
    expect(headings).not.toContain(lines.at(-2));
  });
  const withWork = pages.filter((lines) => lines.some((line) => /^N3 .* new exchanger/.test(line)));
  expect(withWork.length).toBeGreaterThan(1);
  for (const lines of withWork) expect(lines.join("\n")).toMatch(/^Unit +Service +Work +Cost/m);
});
