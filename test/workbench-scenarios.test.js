import { exampleCase, exampleDesign } from "#test/files.js";
import { MARKUP_NAME } from "#test/report-results.js";
import { routesInProcess } from "#test/workbench-routes.js";
import { hasBrowser, openWorkbench } from "#test/workbench.js";
import { evaluate } from "henkit";
import { describe, expect, test } from "vitest";

const chips = exampleCase("potato-chips");
const [best, published] = ["best-known", "published"].map((name) => exampleDesign(`potato-chips.${name}`));
const whole = (value) => Math.round(value).toLocaleString("en-US");

test("a comparison pairs new units by their streams, and names what differs in data and equipment", async () => {
  const call = routesInProcess();
  const compare = (...variants) => call("scenarios/compare", { variants });
  const [brewhouse, design] = [exampleCase("brewhouse"), exampleDesign("brewhouse.known")];
  const renamed = { ...design, exchangers: design.exchangers.map((unit) => ({ ...unit, name: `${unit.name}b` })) };
  const dearer = structuredClone(brewhouse);
  dearer.utilities[0].price = 90;
  const larger = { ...design, loops: [{ ...design.loops[0], volume: 40 }] };
  const broken = {
    ...brewhouse,
    streams: [{ ...brewhouse.streams[0], supply: "warm" }, ...brewhouse.streams.slice(1)],
  };

  const same = await compare({ case: brewhouse, design }, { case: brewhouse, design: renamed });
  expect([same.equipment, same.data]).toEqual([[], []]);
  const found = await compare({ case: brewhouse, design }, { case: dearer, design: larger }, { case: broken, design });
  const texts = (rows) => rows.map(({ title, cells }) => [title, ...cells.map(({ text }) => text)]);
  expect(texts(found.data)).toEqual([
    ["Streams › Mash water › supply (°C)", "12", "12", "warm"],
    ["Utilities › Steam › price (per MWh)", "72", "90", "72"],
  ]);
  expect(texts(found.equipment)).toEqual([["Hot water", "28.1 m³, 15.0 to 85.4 °C", "40.0 m³, 15.0 to 85.4 °C", "–"]]);
  expect(found.variants[1].highlights).toEqual([{ name: "Hot water", tone: "differs", text: "+11.9 m³" }]);
  expect(found.variants[1].figures).toMatchObject((await evaluate(dearer, larger)).metrics);
  expect(found.variants[2].failure).toContain("supply");
});

describe.skipIf(!hasBrowser)("the Scenarios view (needs Chromium)", () => {
  test("keeps, compares, loads, renames and deletes by mouse and by keyboard, and undoes each", async () => {
    const { page, view, work, axe } = await openWorkbench({ case: chips, design: published });
    const button = (name) => page.getByRole("button", { name, exact: true });
    const names = async () => (await work()).scenarios.map(({ name }) => name);
    const costs = page.getByRole("row", { name: "Total annual cost" }).locator("td.num");
    await view("Scenarios");
    await page.getByLabel("Keep what is in the editor as").fill(MARKUP_NAME);
    await button("Keep").click();

    // Another design comes into the editor as a dropped file.
    await page.evaluate((text) => {
      const dataTransfer = new globalThis.DataTransfer();
      dataTransfer.items.add(new File([text], "best.json"));
      const drop = new globalThis.DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
      globalThis.document.body.dispatchEvent(drop);
    }, JSON.stringify(best));
    await expect
      .poll(async () => (await work()).design.exchangers.length, { timeout: 30_000 })
      .toBe(best.exchangers.length);
    await page.keyboard.press("Alt+4");
    await page.getByLabel("Keep what is in the editor as").pressSequentially("Best\n");
    await page.getByRole("columnheader", { name: "Best" }).first().waitFor();
    const evaluated = await Promise.all([undefined, published, best].map((design) => evaluate(chips, design)));
    expect(await costs.allTextContents()).toEqual(evaluated.map(({ metrics }) => whole(metrics.totalAnnualCost)));
    expect(await page.locator("main img").count()).toBe(0);
    expect(await page.locator(".diagrams svg").count()).toBe(3);
    expect(await page.locator(".diagrams > :last-child .differs").count()).toBeGreaterThan(0);
    expect(await axe()).toEqual([]);

    await page.getByLabel("As it stands", { exact: true }).press("Space");
    await page.getByLabel("Mark differences from").selectOption("Best");
    await expect
      .poll(() => costs.allTextContents(), { timeout: 30_000 })
      .toEqual([2, 1].map((at) => whole(evaluated[at].metrics.totalAnnualCost)));
    await page.locator(".seek").last().press("Enter");

    await button(`Load ${MARKUP_NAME}`).click();
    expect((await work()).design.exchangers.map(({ name }) => name)).toEqual(
      published.exchangers.map(({ name }) => name),
    );
    await button(`Rename ${MARKUP_NAME}`).press("Enter");
    await page.keyboard.type("Best\n");
    await page.getByText("Another scenario has this name.").waitFor();
    await page.keyboard.type(" in print\n");
    await button("Replace Best").press("Enter");
    await button("Delete Best in print").click();
    expect(await names()).toEqual(["Best"]);
    expect((await work()).scenarios[0].design).toEqual((await work()).design);
    // The focus stays in the list.
    expect(await page.locator(".scenario-list :focus").count()).toBe(1);

    for (let step = 0; step < 4; step++) await page.keyboard.press("Control+z");
    expect(await names()).toEqual([MARKUP_NAME, "Best"]);
    expect((await work()).design).toEqual((await work()).scenarios[1].design);
  });
});
