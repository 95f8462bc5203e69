import { readFileSync } from "node:fs";
import { henkit } from "#test/cli.js";
import { readJson } from "#test/files.js";
import { reference } from "#test/reference.js";
import { hasBrowser, openWorkbench } from "#test/workbench.js";
import { expect, test } from "vitest";

const TABLE = [
  ["Stream", "Supply [°C]", "Target [°C]", "CP [kW/K]"],
  ["Reactor outlet", 250, 40, 15],
  ["Product", 200, 80, 25],
  ["Feed", 20, 180, 20],
  ["Recycle", 140, 230, 30],
];
const whole = (value) => Math.round(value).toLocaleString("en-US");

test.skipIf(!hasBrowser)(
  "a newcomer gets from a pasted table to an exported report, with no file edited by hand (needs Chromium)",
  async () => {
    const { page, profile, view, work, save } = await openWorkbench();
    const button = (name) => page.getByRole("button", { name, exact: true });
    const figure = async (label) =>
      /[-\d,.]+/.exec(
        await page.locator(".key-figures .figure", { hasText: label }).first().locator("dd").textContent(),
      )[0];
    /** Makes a step, and waits until the network is drawn with it. */
    async function step(gesture) {
      const undo = page.getByRole("button", { name: /^Undo/ });
      const before = await undo.getAttribute("aria-label");
      await gesture();
      await expect.poll(() => undo.getAttribute("aria-label"), { timeout: 30_000 }).not.toBe(before);
      await page.waitForSelector(".network[aria-busy=false]");
    }
    async function match(hot, cold) {
      const points = [];
      for (const row of [`hot ${hot}`, `cold ${cold}`]) {
        const { x, y, width, height } = await page.locator(`[data-line="stream ${row}"]`).boundingBox();
        points.push([x + 0.7 * width, y + height / 2]);
      }
      await page.mouse.move(...points[0]);
      await page.mouse.down();
      await page.mouse.move(...points[1], { steps: 3 });
      await page.mouse.up();
    }
    async function typeArea(area) {
      await page.getByLabel("Area", { exact: true }).fill(String(area));
      await page.keyboard.press("Enter");
    }
    async function keepScenario(name) {
      await view("Scenarios");
      await page.getByRole("main").getByRole("textbox").first().fill(name);
      await page.keyboard.press("Enter");
    }

    await button("Blank plant").click();
    await page.getByText("Begin with the streams").waitFor();
    await profile.grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.evaluate(
      (text) => navigator.clipboard.writeText(text),
      TABLE.map((row) => `${row.join("\t")}\r\n`).join(""),
    );
    await page.keyboard.press("Control+v");
    await button("Fill in typical values").click();
    await button("Go on to the network").click();

    await page.waitForSelector(".network[aria-busy=false]");
    await step(() => match("Product", "Feed"));
    await step(() => typeArea(60));
    expect((await work()).case.existing.exchangers).toMatchObject([{ hot: "Product", cold: "Feed", area: 60 }]);

    await view("Search");
    await page.getByLabel("Modifications").fill("1");
    await button("Start the search").click();
    await page.waitForSelector(".found-diagram [data-saves] svg");
    await button("Stop").click({ force: true });
    await page.waitForSelector("[data-search-state=stopped], [data-search-state=ended]");
    await step(() => button("Take into the editor").click());
    const optimised = await figure("Total annual cost");
    await keepScenario("Optimised");

    await view("Network");
    await page.locator('[data-handle^="unit hot N"]').first().click();
    const area = Math.floor(0.8 * Number(await page.getByLabel("Area", { exact: true }).inputValue()));
    await step(() => typeArea(area));
    expect(await page.textContent(".key-figures .badge")).toBe("Feasible");
    const shown = {
      total: await figure("Total annual cost"),
      investment: await figure("Investment"),
      saving: await figure("Saving"),
    };
    expect(shown.total).not.toBe(optimised);

    await keepScenario("Smaller");
    const costs = page.getByRole("row", { name: "Total annual cost" }).locator("td.num");
    await expect
      .poll(async () => (await costs.allTextContents()).slice(1), { timeout: 30_000 })
      .toEqual([optimised, shown.total]);

    await view("Project");
    await page.getByRole("main").getByText(shown.saving).first().waitFor({ timeout: 60_000 });
    const [report] = await Promise.all([
      page.waitForEvent("download", { timeout: 60_000 }),
      button("Report (web page)").click(),
    ]);
    const text = readFileSync(await report.path(), "utf8");
    for (const part of ["Reactor outlet", shown.investment, shown.saving]) expect(text).toContain(part);

    const files = await save();
    const { feasible, metrics, saving } = JSON.parse((await henkit(["evaluate", ...files, "--json"])).stdout);
    expect(feasible).toBe(true);
    expect([metrics.totalAnnualCost, metrics.capitalCost, saving].map(whole)).toEqual(Object.values(shown));
    expect(readJson(files[1]).exchangers.map((unit) => unit.area)).toContain(area);
    if (reference) {
      const independent = reference.evaluate(...files.map(readJson));
      expect(independent.violations).toEqual([]);
      expect(independent.metrics.totalAnnualCost / metrics.totalAnnualCost).toBeCloseTo(1, 5);
    }
  },
  240_000,
);
