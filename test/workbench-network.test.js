import { Random } from "henkit";
import { describe, expect, test } from "vitest";
import { exampleCase, exampleDesign } from "#test/files.js";
import { expectSavedAsShown, openNetwork } from "#test/network-page.js";
import { MARKUP_NAME } from "#test/report-results.js";
import { hasBrowser } from "#test/workbench.js";

const stream = (name, supply, target, heatCapacityFlow) => {
  return { name, kind: supply > target ? "hot" : "cold", supply, target, heatCapacityFlow, filmCoefficient: 1 };
};

/** U is 0.5 kW/(m² K) between any two streams. */
const PLANT = {
  formatVersion: 1,
  name: "Small plant",
  currency: "EUR",
  periods: [{ name: "Year", hours: 8000 }],
  streams: [
    stream("Oil", 200, 60, 10),
    stream("Gas", 120, 40, 5),
    stream("Feed", 40, 190, 10),
    stream("Water", 20, 70, 4),
  ],
  utilities: [
    { name: "Steam", kind: "hot", supply: 250, target: 250, filmCoefficient: 5, price: 50 },
    { name: "Hot oil", kind: "hot", supply: 300, target: 260, filmCoefficient: 1, price: 60 },
    { name: "Brine", kind: "cold", supply: 0, target: 5, filmCoefficient: 2, price: 5 },
  ],
  costs: { annuityFactor: 0.2, newExchanger: { fixed: 5000, perArea: 300 }, split: 1000, bypass: 800 },
  limits: { minApproach: 10 },
};
const RETROFIT = { ...PLANT, existing: { exchangers: [{ name: "E1", hot: "Oil", cold: "Feed", stage: 1, area: 20 }] } };

const unitOf = ({ exchangers }, name) => exchangers.find((unit) => unit.name === name);
const positionOf = (unit, side) => unit.stage ?? unit[`${side}Position`];

describe.skipIf(!hasBrowser)("the Network view (needs Chromium)", () => {
  test("the plant as it stands and a design on it are drawn with the mouse", async () => {
    const network = await openNetwork({ case: PLANT });
    const { page, drag, onRow, onUnit, type, click, field, button, handle, drawn, figure, work, axe } = network;
    await page.getByText("Draw the plant as it stands").waitFor();
    await drag(await onRow("stream hot Oil"), await onRow("stream cold Feed"), async () =>
      expect(await page.textContent(".drop-tip")).toBe("Match Oil with Feed"),
    );
    // One transfer unit at equal flows passes half of 10 kW/K · 160 K.
    await type("Area", 20);
    expect(await drawn("E1")).toEqual(["E1", "20.0 m²", "120.0", "800 kW", "120.0"]);
    await handle("unit cold Water heater").click();
    await network.edit(() => field("Utility").selectOption("Hot oil"));
    const { existing } = (await work()).case;
    expect(existing.exchangers).toEqual(RETROFIT.existing.exchangers);
    expect(Object.fromEntries(existing.balanceUnits.map((unit) => [unit.stream, unit.utility]))).toEqual({
      Oil: "Brine",
      Gas: "Brine",
      Feed: "Steam",
      Water: "Hot oil",
    });
    expect(await figure("Operating cost")).toBe(8 * (1000 * 5 + 700 * 50 + 200 * 60));

    await field("Proposed design").click();
    await page.getByText("No change is proposed yet").waitFor();
    await drag(await onRow("stream cold Water", 0.9), await onRow("stream hot Oil", 0.9));
    expect(await drawn("N1")).toContain("200 kW");
    // E1 is rated, and may lean on the 1e-4 by which the model lets an area be off.
    expect((await figure("Saving")) / (8 * 200 * (60 + 5))).toBeCloseTo(1, 3);

    await type("Load", 300);
    expect(await page.textContent(".held-names")).toContain("100 kW too much");
    expect(await page.textContent(".key-figures")).toContain("Not feasible");
    await button(/^Cut N1 to 200 kW/).waitFor();
    expect(await axe()).toEqual([]);
    await click(button(/^Cut N1 to 200 kW/));

    await drag(await onUnit("hot", "N1"), await onRow("stream hot Oil", 0.05));
    expect(["N1", "E1"]).toEqual(
      (await work()).design.exchangers
        .toSorted((a, b) => positionOf(a, "hot") - positionOf(b, "hot"))
        .map(({ name }) => name),
    );
    await drag(await onUnit("hot", "N1"), await onRow("stream hot Gas"));
    expect(unitOf((await work()).design, "N1").hot).toBe("Gas");
    await drag(await onUnit("hot", "N1"), await onUnit("hot", "E1"));
    await type("Hot branch's share", 25);
    await click(field("Cold bypass"));
    await click(field("Keep in a search"));
    expect(await drawn("N1")).toEqual(expect.arrayContaining(["N1 new, kept", "120.0", "bypass closed"]));

    await handle("stream hot Gas").click();
    await field("Match it with").selectOption("Brine");
    await click(button("Add: Match it with"));
    expect(await drawn("N2")).toEqual(expect.arrayContaining(["C", "400 kW"]));
    await click(button("Delete"));

    const { design } = await expectSavedAsShown(network);
    expect(design.exchangers).toMatchObject([
      { name: "E1", hotFractions: [0.75] },
      { name: "N1", hotFractions: [0.25], loads: [200], mixers: ["cold-bypass"], keep: true },
    ]);
  });

  test("every edit can be made from the keyboard, and random ones are undone back to the start", async () => {
    const named = JSON.parse(JSON.stringify(RETROFIT).replaceAll('"Gas"', JSON.stringify(MARKUP_NAME)));
    const network = await openNetwork({ case: named });
    const { page, keys, edit, handle, focused, drawn, work, button } = network;
    const press = (...all) => edit(() => keys(...all));
    const enter = (text) => edit(() => page.keyboard.type(`${text}\n`));
    const start = await work();
    await button("Keys").focus();
    await keys("Tab");
    expect(await focused()).toBe("Oil, hot stream");
    await keys("ArrowDown");
    expect(await focused()).toBe(`${MARKUP_NAME}, hot stream`);
    await press("m", "ArrowDown", "Enter");
    expect(await focused()).toBe(`N1 on ${MARKUP_NAME}, 200 kW to Water`);
    expect(await page.locator("main img").count()).toBe(0);

    await keys("Enter");
    await enter(150);
    expect(await drawn("N1")).toContain("150 kW");
    await keys("Tab");
    await enter(3);
    await keys("Escape");
    await press("b");
    await press("k");
    await press("m", "ArrowUp", "ArrowLeft", "Enter");
    const { design, kept } = await work();
    expect(design.exchangers).toMatchObject([{ stage: 1 }, { hot: "Oil", stage: 1, area: 3, mixers: ["hot-bypass"] }]);
    expect([unitOf(design, "N1").loads, kept]).toEqual([undefined, ["N1"]]);
    await press("m", "ArrowRight", "ArrowRight", "Enter");
    await keys("f");
    await page.keyboard.type("e1\n");
    expect(await focused()).toMatch(/^E1 on Oil/);
    await press("Delete");
    expect(await focused()).toBe("Oil, hot stream");
    await keys("Escape");
    await edit(() => button("Put back E1").press("Enter"));
    expect(unitOf((await work()).design, "E1")).toMatchObject({ hot: "Oil", cold: "Feed" });

    const random = new Random(3);
    const arrows = () => [0, 1].map(() => random.pick(["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight"]));
    for (let step = 0; step < 14; step++) {
      if (step % 7 === 4) await page.getByRole("radio", { checked: false }).first().click();
      await network.settled();
      const ids = await page.$$eval("[data-handle]:not(.fixed)", (all) => all.map(({ dataset }) => dataset.handle));
      const id = random.pick(ids);
      await handle(id).focus();
      await press(
        ...(id.startsWith("unit") && random.chance(0.5) ? [random.pick(["b", "Delete"])] : ["m", ...arrows(), "Enter"]),
      );
    }
    const end = await work();
    expect(end.case).not.toEqual(start.case);
    let steps = 0;
    for (; await button(/^Undo:/).count(); steps++) await keys("Control+z");
    expect(steps).toBeGreaterThan(15);
    expect(await work()).toEqual(start);
    for (; steps > 0; steps--) await keys("Control+y");
    expect(await work()).toEqual(end);
  });

  test("a pump that the case does not offer is added by keyboard, balanced, and tried at other flows and prices", async () => {
    const streams = [stream("Drain", 45, 30, 20), stream("Wash", 50, 70, 10)];
    const network = await openNetwork({ case: { ...PLANT, streams, existing: {} } });
    const { page, keys, edit, button, field, type, handle, figure, axe } = network;
    await button("Add heat pump…").press("Enter");
    await page.getByText("By the heat cascade").waitFor();
    await field("Evaporating").fill("20");
    await field("Condensing").fill("80");
    await keys("Enter");
    expect(await page.getByRole("dialog").getByRole("alert").count()).toBe(2);
    expect(await axe()).toEqual([]);
    await field("Installed price").fill("500");
    await type("Price of electricity", 100);
    await edit(() => keys("m", "Enter"));
    expect(await page.textContent("[data-circuit]")).toContain("out of balance");
    await handle("stream hot Drain").focus();
    await edit(() => keys("m", "ArrowUp", "Enter"));
    // Half of Carnot's COP, 353.15 / 60, for 200 kW.
    expect(await page.textContent("[data-circuit]")).toContain("68.0 kW powerCOP 2.94");
    await handle("circuit hot Heat pump").focus();
    await type("Condensing", 90);
    expect(await page.textContent("[data-circuit]")).toContain("COP 2.59");
    const { plantCase } = await expectSavedAsShown(network);
    expect(plantCase.heatPumps).toMatchObject([{ efficiency: 0.5, cost: { perKilowatt: 500 } }]);

    const before = await figure("Operating cost");
    await field("What if").click();
    await field("Electricity price").fill("100");
    await page.waitForSelector(".key-figures .badge.info");
    expect((await figure("Operating cost")) - before).toBeCloseTo((8 * 100 * 200 * 70) / (0.5 * 363.15), -0.5);
    await field("Flow of").selectOption("Wash");
    await field("Flow").press("End");
    await page.getByText(/Wash ends [\d.]+ K too cold/).waitFor();
    expect(await page.textContent(".held-names")).toMatch(/K too cold/);
    expect(await axe()).toEqual([]);
  });

  test("a loop with a tank is drawn with the mouse, carries heat between periods, and is refused by the sliders", async () => {
    const periods = ["Morning", "Evening"].map((name) => ({ name, hours: 2000 }));
    const streams = [stream("Wort", 95, 30, [10, 0]), stream("Mash", 10, 70, [0, 10])];
    const network = await openNetwork({ case: { ...PLANT, periods, streams, existing: {} } });
    const { page, drag, onRow, type, click, button, field, handle, drawn } = network;
    await button("Add loop…").click();
    await field("With a tank").check();
    const entries = { Cold: 20, Hot: 80, "Price of pipes and pumps": 1000, "Price of a tank": 500, Cycles: 1000 };
    for (const [label, value] of Object.entries(entries)) await field(label).fill(String(value));
    await click(button("Add"));
    await drag(await onRow("stream hot Wort"), await onRow("circuit cold Loop"));
    await drag(await onRow("circuit hot Loop", 0.8), await onRow("stream cold Mash", 0.8));
    // 600 kW for 2 h, at 1.16 kWh/(m³ K) · 60 K · 0.9.
    expect(await page.textContent("[data-circuit]")).toContain("tank 19.2 m³stores 1,200 kWhdischarging 600 kW");
    await field("Period").selectOption("Morning");
    expect([await drawn("N1"), await drawn("N2")]).toEqual(
      ["600 kW", "idle"].map((text) => expect.arrayContaining([text])),
    );

    await handle("machine Loop").click();
    await type("Tank", 10);
    expect(await drawn("N1")).toContain("313 kW");
    await type("Tank", "");
    await click(button("Balance"));
    expect(await drawn("N1")).toContain("600 kW");
    await expectSavedAsShown(network);

    await field("What if").click();
    await field("U, by fouling").fill("20");
    await page.getByText("Loop has a tank").waitFor();
  });

  test("on 39 streams a unit is found, and the names stay in view", async () => {
    const plantCase = exampleCase("retrofit-39x12");
    const { page, keys, button, handle } = await openNetwork({ case: plantCase });
    const { name, hot } = plantCase.existing.exchangers.at(-1);
    await page.getByLabel("Find").fill(name);
    await keys("Enter");
    const frame = await page.locator(".frame").boundingBox();
    const [unit, row] = [
      await handle(`unit hot ${name}`).boundingBox(),
      await handle(`stream hot ${hot}`).boundingBox(),
    ];
    expect(await page.$eval(".frame", ({ scrollLeft }) => scrollLeft)).toBeGreaterThan(0);
    expect(row.x).toBe(frame.x);
    expect(unit.x + unit.width).toBeLessThan(frame.x + frame.width);
    expect(unit.y + unit.height).toBeLessThan(frame.y + frame.height);
    await keys("o");
    expect(await page.locator(".handle.name").count()).toBeLessThan(10);
    expect(await page.textContent(".drawing")).toContain(`around ${hot} and`);
    await button("Focus").click();
    expect(await page.locator(".handle.name").count()).toBe(39);
    await button("Fit").click();
    expect((await page.locator(".sheet").boundingBox()).height).toBeLessThanOrEqual(frame.height);
  });

  test("a design that no longer fits its case says why, and can be cut down to it", async () => {
    const design = exampleDesign("potato-chips.best-known");
    const { page, button, call, work, settled } = await openNetwork({ case: exampleCase("potato-chips"), design });
    const stale = await work();
    stale.design.exchangers[1].cold = "Gone";
    const { status } = await call("work/open", { file: "plant.json" });
    await call("work/store", { id: status.id, bases: [status.revision], revision: "stale", work: stale });
    await page.reload();
    await page.getByText("The design no longer fits the case").waitFor();
    await button("Take out what no longer fits").click();
    await settled();
    expect((await work()).design.exchangers).toHaveLength(design.exchangers.length - 1);
  });
});
