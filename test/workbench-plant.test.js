import { exampleCase, exampleDesign, readJson } from "#test/files.js";
import { hasBrowser, openWorkbench } from "#test/workbench.js";
import { evaluate, loadCase } from "henkit";
import { describe, expect, test } from "vitest";

async function openPlant(options) {
  const bench = await openWorkbench(options);
  const { page, profile, view } = bench;
  await profile.grantPermissions(["clipboard-read", "clipboard-write"]);
  await (options?.case ? view("Plant") : page.getByRole("button", { name: /blank/i }).click());
  await page.locator(".plant-view").waitFor();
  return {
    ...bench,
    cell: (row, column) => page.locator(`[role=row][aria-rowindex="${row + 2}"] [data-column="${column}"]`),
    table: (name) => page.getByRole("radio", { name, exact: true }).click(),
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    figure: (name) => page.locator(".figure", { hasText: name }).locator("dd"),
    /** Types text, and presses what stands in braces. */
    async keys(text) {
      for (const part of text.split(/(\{.*?\})/))
        await (part.startsWith("{") ? page.keyboard.press(part.slice(1, -1)) : page.keyboard.type(part));
    },
    async paste(rows) {
      await page.evaluate(
        (text) => navigator.clipboard.writeText(text),
        rows.map((row) => `${row.join("\t")}\r\n`).join(""),
      );
      await page.keyboard.press("Control+v");
    },
  };
}

const shows = (locator) => expect.poll(() => locator.textContent(), { timeout: 30_000 });

describe.skipIf(!hasBrowser)("the Plant view (needs Chromium)", () => {
  test("takes a newcomer from a pasted table to a priced case", async () => {
    const { page, cell, table, press, figure, keys, paste, save, axe, work } = await openPlant();
    await page.getByText("Begin with the streams").waitFor();
    await paste([
      ["Stream", "T in [°F]", "T out [°F]", "CP [kW/K]"],
      ["<b>Product</b>", 338, 140, 3],
      ["=1+1", 302, "eighty-six", "1,5"],
      ["Feed", 68, 275, 2],
      ["Wash", 176, 284, 4],
    ]);
    await page.getByRole("dialog").getByText('expected a number, got "eighty-six"').waitFor();
    await page.getByLabel("Row 3, column 3").fill("86");
    await keys("{Enter}");
    // Kemp's four streams need 20 kW of heating at 10 K, and 65 kW at 20 K.
    await shows(figure("Least heating")).toBe("20.0 kW");
    expect(
      await Promise.all(
        [cell(0, "name"), cell(0, "supply"), cell(0, "filmCoefficient")].map((each) => each.textContent()),
      ),
    ).toEqual(["<b>Product</b>", "338", "fill in"]);
    const curves = await page.locator(".plant-targets .svg").innerHTML();
    expect(curves).toContain("194.0 / 176.0 °F");
    await page.getByLabel("Least approach").fill("36");
    await shows(figure("Least heating")).toBe("65.0 kW");
    expect(await page.locator(".plant-targets .svg").innerHTML()).not.toBe(curves);

    await press("Fill in typical values");
    await page.getByText("hold typical values").waitFor();
    await table("Utilities");
    expect(await cell(0, "price").getAttribute("title")).toMatch(/typical value/);
    await cell(0, "price").dblclick();
    await keys("80{Enter}");
    expect(await cell(0, "price").getAttribute("title")).toBeNull();
    expect(await axe()).toEqual([]);
    await table("Heat pumps");
    await press("Add heat pump");
    await table("Loops");
    await press("Add loop");

    await work();
    const saved = await loadCase((await save())[0]);
    expect(saved).toMatchObject({
      heatPumps: [{ name: "Heat pump 1" }],
      loops: [{ tank: {} }],
      source: /^Typical values/,
    });
    expect(saved.streams[1]).toMatchObject({
      name: "=1+1",
      kind: "hot",
      supply: 150,
      target: 30,
      heatCapacityFlow: 1.5,
    });
    // With no recovery: 470 kW of steam at 80 and 510 kW of chilled water at 35, for 8,000 h.
    expect((await evaluate(saved)).metrics.operatingCost).toBeCloseTo(8 * (470 * 80 + 510 * 35), 6);
  });

  test("is edited from the keyboard, marks each fault at its cell, and undoes it all", async () => {
    const [plantCase, design] = [exampleCase("potato-chips"), exampleDesign("potato-chips.best-known")];
    plantCase.streams[0].attributes = { material: "316L" };
    const { page, cell, keys, paste, axe, work, save } = await openPlant({ case: plantCase, design });
    const start = await work();
    await page.getByLabel("All columns").focus();
    await keys("{Tab}{ArrowDown}Fryer oil{Tab}{Tab}hot{Enter}");
    await page.locator("[aria-invalid=true]").waitFor();
    expect([await cell(0, "supply").textContent(), await cell(0, "supply").getAttribute("title")]).toEqual([
      "hot",
      '"hot" is no number',
    ]);
    expect(await axe()).toEqual([]);
    await keys("{Control+z}{Escape}");
    await page.locator("[aria-invalid=true]").waitFor({ state: "detached" });
    expect(await page.evaluate(() => globalThis.document.activeElement.textContent)).toBe("Add stream");

    const [casePath, designPath] = await save();
    expect(readJson(casePath).streams[0]).toEqual({ ...plantCase.streams[0], name: "Fryer oil" });
    expect((await evaluate(casePath, designPath)).metrics).toEqual((await evaluate(plantCase, design)).metrics);

    await page.getByRole("button", { name: "Add stream" }).press("Enter");
    await keys("Vapour{Tab}h{Tab}100{Tab}100{Tab}{Tab}40; 60{Tab}5{Enter}{Home}");
    await paste([["Rinse", "", 10, "40,5", 2, "", 1]]);
    expect((await work()).case.streams.slice(-2)).toEqual([
      { name: "Vapour", kind: "hot", supply: 100, target: 100, duty: [40, 60], filmCoefficient: 5 },
      { name: "Rinse", kind: "cold", supply: 10, target: 40.5, heatCapacityFlow: 2, filmCoefficient: 1 },
    ]);
    await keys("{Control+Home}{ArrowDown}{Shift+Delete}");
    expect(JSON.stringify(await work())).not.toContain("Fryer oil");
    const undo = page.getByRole("button", { name: /^Undo/ });
    for (let step = 0; step < 10; step++) await keys("{Control+z}");
    expect([await undo.isDisabled(), await work()]).toEqual([true, start]);
  });

  test("asks for the cycle of a batch table, and follows its times", async () => {
    const { page, cell, figure, keys, paste, work } = await openPlant();
    await paste([
      ["Name", "Supply [°C]", "Target [°C]", "CP [kW/K]", "Start", "End"],
      ["C1", 20, 135, 10, "0:30", "0:42"],
      ["H2", 170, 60, 4, "0:15", "1:00"],
      ["C3", 80, 140, 8, "0:00", "0:30"],
      ["H4", 150, 30, 3, "0:18", "0:48"],
    ]);
    await page.getByLabel("How long is one cycle?").fill("1");
    await keys("{Enter}");
    await shows(figure("Heating a cycle")).toBe("198 kWh");
    await shows(figure("With ideal storage")).toBe("20.0 kWh");
    await cell(2, "start").click();
    // Alone for six minutes less, C3 needs 48 kWh less.
    await keys("0:06{Enter}");
    await shows(figure("Heating a cycle")).toBe("150 kWh");
    expect((await work()).case).toMatchObject({
      cycle: { hours: 1 },
      streams: [{ start: "00:30" }, {}, { start: "0:06" }, {}],
    });
  });

  test("makes periods of a dropped table of plant data", async () => {
    const design = exampleDesign("potato-chips.best-known");
    const { page, press, axe, work } = await openPlant({ case: exampleCase("potato-chips"), design });
    const rows = Array.from(
      { length: 48 },
      (_, at) => `${new Date(Date.UTC(2025, 0, 1, at)).toISOString()};${at < 12 ? 60 : 100};7`,
    );
    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const data = new globalThis.DataTransfer();
        data.items.add(new File([text], "historian.csv"));
        return data;
      },
      ["Time;41FI300.PV [%];Oil flow", ...rows].join("\n"),
    );
    await page.locator(".plant-view").dispatchEvent("drop", { dataTransfer });
    await page.getByLabel("Stream of 41FI300.PV").selectOption("C1");
    await page.getByLabel("Typical periods").fill("2");
    await page.getByLabel("Extreme periods").fill("0");
    await page.getByLabel("Hours a year").fill("8000");
    await press("Make periods");
    await page.getByText("48 rows from").waitFor();
    expect(await axe()).toEqual([]);
    await press("Take 2 periods");
    const after = await work();
    const flows = after.case.streams.find(({ name }) => name === "C1").heatCapacityFlow;
    expect(after.case.periods.map(({ hours }) => hours)).toEqual([6000, 2000]);
    expect(flows[1] / flows[0]).toBeCloseTo(0.6, 9);
    expect(after.design.exchangers.map(({ name, area, loads }) => [name, area > 0, loads])).toEqual(
      design.exchangers.map(({ name }) => [name, true, undefined]),
    );
  });
});
