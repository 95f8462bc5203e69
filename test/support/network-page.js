// Drives the workbench's Network view.
import { evaluate } from "henkit";
import { expect } from "vitest";
import { readJson } from "./files.js";
import { reference } from "./reference.js";
import { openWorkbench } from "./workbench.js";

const quoted = JSON.stringify;

/** `openWorkbench`, in the Network view. Each gesture that edits waits until the answer is drawn. */
export async function openNetwork(options) {
  const bench = await openWorkbench(options);
  const { page } = bench;
  await bench.view("Network");
  const settled = () => page.waitForSelector(".network[aria-busy=false]");
  await settled();

  const handle = (id) => page.locator(`[data-handle=${quoted(id)}]`);
  async function pointOn(locator, share = 0.5) {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + share * width, y + height / 2];
  }
  async function edit(gesture) {
    const answered = page.waitForResponse(/network\/edit$/);
    await gesture();
    await (await answered).finished();
    await page.evaluate(() => new Promise((done) => globalThis.requestAnimationFrame(() => setTimeout(done, 20))));
  }
  const field = (label) => page.getByLabel(label, { exact: true });
  const button = (name) => page.getByRole("button", { name, exact: typeof name === "string" });
  return {
    ...bench,
    settled,
    handle,
    field,
    button,
    edit,
    /** A point at a share of a row's length, and the centre of a unit's symbol. */
    onRow: (id, share) => pointOn(page.locator(`[data-line=${quoted(id)}]`), share),
    onUnit: (side, name) => pointOn(handle(`unit ${side} ${name}`)),
    drag: (from, to, beforeDrop) =>
      edit(async () => {
        await page.mouse.move(...from);
        await page.mouse.down();
        await page.mouse.move(...to, { steps: 3 });
        await beforeDrop?.();
        await page.mouse.up();
        // The library swallows clicks for a moment after a drop.
        await page.waitForTimeout(60);
      }),
    type: (label, value) =>
      edit(async () => {
        await field(label).fill(String(value));
        await page.keyboard.press("Enter");
      }),
    click: (locator) => edit(() => locator.click()),
    async keys(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    focused: () => page.evaluate(() => globalThis.document.activeElement.getAttribute("aria-label")),
    drawn: (unit) => page.locator(`.drawing [data-unit=${quoted(unit)}] text`).allTextContents(),
    async figure(label) {
      const text = await page.locator(".key-figures .figure", { hasText: label }).locator("dd").textContent();
      return parseFloat(text.replaceAll(",", ""));
    },
  };
}

/** Saves, and holds the page's figures against `evaluate` and the reference model on the saved files. */
export async function expectSavedAsShown({ save, figure, page }) {
  const [plantCase, design] = (await save()).map(readJson);
  const { feasible, metrics, saving } = await evaluate(plantCase, design);
  expect(await page.textContent(".key-figures .badge")).toBe("Feasible");
  expect(feasible).toBe(true);
  expect(await figure("Total annual cost")).toBe(Math.round(metrics.totalAnnualCost));
  expect(await figure("Investment")).toBe(Math.round(metrics.capitalCost));
  expect(await figure("Saving")).toBe(Math.round(saving));
  if (reference) {
    const independent = reference.evaluate(plantCase, design);
    expect(independent.violations).toEqual([]);
    expect(independent.metrics.totalAnnualCost / metrics.totalAnnualCost).toBeCloseTo(1, 5);
  }
  return { plantCase, design };
}
