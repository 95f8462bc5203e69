import { existsSync, readFileSync } from "node:fs";
import { henkit } from "#test/cli.js";
import { casePath, designPath, exampleCase, exampleDesign, scratch } from "#test/files.js";
import { numberIn, readDocx, readPage, rowsUnder } from "#test/report-reading.js";
import { chipsWithAwkwardNames, MARKUP_NAME, realPlantResult, resultWith } from "#test/report-results.js";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { reportDocx, reportHtml, reportWorkbook, resultOfDesign } from "henkit";
import readWorkbook from "read-excel-file/node";
import { describe, expect, test } from "vitest";

const BRIEFLY = { effort: 0 };
/** With no time for a check of drift. */
const quick = (result) => ({ ...result, seconds: 0 });
const pageOf = async (result) => readPage(await reportHtml(quick(result), BRIEFLY));
const sheetsOf = async (bytes) => new Map((await readWorkbook(bytes)).map(({ sheet, data }) => [sheet, data]));

/** A shown figure is the exact one, rounded once to the decimals that it has. */
function expectRounded(text, exact) {
  const decimals = /\.(\d+)/.exec(text)?.[1].length ?? 0;
  expect(Math.abs(numberIn(text) - exact), `${text} for ${exact}`).toBeLessThanOrEqual(0.5 * 10 ** -decimals + 1e-12);
}

describe("the brewhouse, with a heat pump and a tank, under budgets", async () => {
  const project = { client: "Hop & Malt", author: "Process engineering", revision: 2 };
  const result = await resultOfDesign({ ...exampleCase("brewhouse"), project }, exampleDesign("brewhouse.known"));
  const options = { budgets: [250_000, 100_000], date: new Date(2031, 2, 5) };
  const page = readPage(await reportHtml(result, options));
  const docx = readDocx(await reportDocx(result, options));
  const sheets = await sheetsOf(await reportWorkbook(result, options));
  const inSheet = (name) => rowsUnder([sheets.get(name)]).filter(({ Design }) => Design !== "As it stands");

  test("payback and net present value follow from the figures on the first page", () => {
    const [, investment, saving, payback, value, rate, years] =
      /Investment ([\d,]+) EUR Saving in operating cost ([\d,]+) EUR a year Payback ([\d.]+) years .* Net present value ([\d,]+) EUR, at ([\d.]+)% over (\d+) years/
        .exec(page.text)
        .map(numberIn);
    expect(investment / saving).toBeCloseTo(payback, 1);
    const discounted = Array.from({ length: years }, (_, year) => saving / (1 + rate / 100) ** (year + 1));
    // Each year's saving is rounded by up to 0.5.
    expect(Math.abs(discounted.reduce((sum, each) => sum + each) - investment - value)).toBeLessThan(years / 2);
    const costs = rowsUnder(page.tables, "Service", "Work").map((row) => numberIn(row["Cost (EUR)"]));
    expect(costs.pop()).toBe(investment);
    expect(Math.abs(costs.reduce((sum, cost) => sum + cost) - investment)).toBeLessThan(costs.length / 2);
  });

  test("at its break-even price, each utility leaves a net present value of 0", async () => {
    const rows = rowsUnder(page.tables, "Break-even price (EUR/MWh)");
    const priceOf = (name) =>
      numberIn(rows.find(({ Utility }) => Utility.startsWith(name))["Break-even price (EUR/MWh)"]);
    const [steam, power] = [exampleCase("brewhouse"), exampleCase("brewhouse")];
    steam.utilities[0].price = priceOf("Steam");
    power.electricity.price = priceOf("Electricity");
    for (const plant of [steam, power]) {
      const { baseline, designs } = resultWith(plant, [exampleDesign("brewhouse.known")]);
      expect(Math.abs(baseline.metrics.totalAnnualCost - designs[0].metrics.totalAnnualCost)).toBeLessThan(40);
    }
  });

  test("the Word file has the page's tables, in order, and its pictures as SVG and PNG", () => {
    const [cards, ...tables] = docx.tables;
    expect(tables).toEqual(page.tables);
    expect(page.text).toContain(cards.flat().join(" "));
    const media = Object.entries(docx.files).filter(
      ([name, { length }]) => name.startsWith("word/media/") && length > 0,
    );
    const pngs = media.filter(([, bytes]) => strFromU8(bytes.subarray(1, 4)) === "PNG");
    expect(pngs.length).toBe(media.length / 2);
    expect(docx.xml.match(/<asvg:svgBlip/g)).toHaveLength(pngs.length);
    expect(docx.xml.match(/<w:tblHeader\/>/g)).toHaveLength(tables.length);
    expect(docx.xml).toContain('w:orient="landscape"');
    expect(docx.footer).toMatch(/^Brewhouse · Hop & Malt · Revision 2 · 5 March 2031 ?Page .*PAGE.* of .*NUMPAGES/);
  });

  test("the workbook has the same figures, unrounded", () => {
    const compare = (shown, exact, columns) => {
      expect(shown.length).toBe(exact.length);
      expect(exact.length).toBeGreaterThan(0);
      for (const [at, row] of exact.entries())
        for (const [title, column = title] of columns) expectRounded(shown[at][title], row[column]);
    };
    const alike = (...titles) => titles.map((title) => [title]);
    const shown = (...headings) => rowsUnder(page.tables, ...headings);
    const worth = ["Saving in operating cost (EUR/y)", "Net present value (EUR)"];
    compare(shown("Price", "Payback"), inSheet("Sensitivity"), [...alike(...worth), ["Payback", "Payback (y)"]]);
    compare(shown("Price", "Payback").slice(0, 1), inSheet("Designs"), alike(...worth));
    compare(shown("Service", "Work").slice(0, -1), inSheet("Changes"), alike("Cost (EUR)"));
    compare(shown("Spare (m²)"), inSheet("Spare area"), [["Spare (m²)", "Spare area (m²)"]]);
    compare(shown("No.").slice(0, -1), inSheet("Measures"), alike("Investment (EUR)", "Saving if built alone (EUR/y)"));
    compare(shown("Stage"), inSheet("Stages"), alike("Investment (EUR)", "Saving in all (EUR/y)"));
    compare(shown("Cumulative (EUR)"), inSheet("Cash flow"), alike("Cumulative, discounted (EUR)"));
    const running = inSheet("Heat pumps").filter(({ COP }) => COP);
    compare(shown("Lift (K)"), running, alike("COP", "Power (kW)", "Condensing (°C)"));
    compare(shown("Flow being heated (m³/h)"), inSheet("Loops"), alike("Heat given (kW)", "Flow being heated (m³/h)"));
    const loaded = inSheet("Data sheets").filter((row) => row["Duty (kW)"] > 0);
    compare(shown("U (kW/m²K)"), loaded, alike("Duty (kW)", "U (kW/m²K)", "Required area (m²)"));
    const governing = [...page.text.matchAll(/Governing period (.*? h) /g)].map(([, period]) => period);
    expect(governing).toEqual(loaded.filter(({ Governs }) => Governs).map(({ Period }) => Period));
  });

  test("the pump, the loop and the tank have their work items, data sheets and charts, and drift is left out", () => {
    // 2,064 kWh at 1.16 kWh/(m³ K), over 70.45 K and 90 % of the volume.
    for (const part of [
      "new heat pump for 887.1 kW of heat",
      "new stratified tank, 28.1 m³",
      "Vapour compressor: heat pump",
      "Hot water: loop with storage",
      "Electricity for heat pumps 0 → 70.6",
      "The check of drift was left out: it tests each operating point by itself, whereas the tank of Hot water",
    ])
      expect([page.text, docx.text]).toEqual([expect.stringContaining(part), expect.stringContaining(part)]);
    for (const chart of ["When the streams run", "Level of the tank", "Source and sink profiles", "Running sum"])
      expect(page.text).toContain(chart);
    expect(inSheet("Stages").map((row) => row["Budget (EUR)"])).toEqual([250_000, 100_000, null]);
  });
});

test("an area has one form wherever it stands", async () => {
  const design = exampleDesign("potato-chips.best-known");
  design.exchangers[0].area = 16.44996;
  const { text } = await pageOf(resultWith(exampleCase("potato-chips"), [design]));
  expect(new Set(text.match(/\b16\.[45]\d*(?= m²)/g))).toEqual(new Set(["16.4"]));
  expect(text).toContain("Area 16.4 m²");
});

test("a user's text stays text in the Word file", async () => {
  const result = quick(chipsWithAwkwardNames());
  result.case.project = { client: "</w:t>\u0000\u001b\ud800{PAGE}", author: "A\r\nB\u0008" };
  result.case.streams[1].description = "CURRENT";
  const { text, xml, footer } = readDocx(await reportDocx(result, BRIEFLY));
  expect(text).toContain(`${MARKUP_NAME}"\uFFFD`);
  expect(text).toContain("Client: </w:t>\uFFFD\uFFFD\uFFFD{PAGE} · Author: A B\uFFFD");
  expect(footer).toContain("</w:t>");
  expect(xml).not.toMatch(/<img|<w:instrText|<w:hyperlink/);
});

test("the report speaks the words of the trade, and shows no path and no JSON", async () => {
  const plant = exampleCase("potato-chips");
  plant.streams[0].attributes = { designPressure: "6 barg", wetted: { material: "316L", passes: [1, 2] } };
  Object.assign(plant.streams[0], { massFlow: 12.5, fouling: 0 });
  const result = resultWith(
    plant,
    ["best-known", "published"].map((name) => exampleDesign(`potato-chips.${name}`)),
  );
  result.warnings.push(
    "/home/me/Client files/plant.xlsx: the hot-admixer of E2 and a balance unit",
    "C:\\Jobs\\a.csv: 3 kW/K",
  );
  const { text } = await pageOf(result);
  expect(text).not.toMatch(/mixer|balance unit|[{}]|\/home|Jobs/i);
  expect(text).toContain("plant.xlsx: the hot-side recycle of E2 and a heater or cooler a.csv: 3 kW/K");
  expect(text).toMatch(/Flow \(t\/h\) 45\.0 – .* Design pressure 6 barg – Wetted material 316L, passes 1, 2/);
});

test("a unit with zones has its heat curve, and a weighted mean difference", async () => {
  const { tables } = await pageOf(realPlantResult());
  // N1 takes 60 % of the vapour, which gives 600 kW as it condenses, so it has one zone. N2's 40 % give 400 kW.
  expect(rowsUnder(tables, "Heat curve").map(Object.values)).toEqual([
    ["Hot end", "0.0", "110.0", "64.0", "46.0"],
    ["End of zone 1", "400.0", "110.0", "24.0", "86.0"],
    ["Cold end", "540.0", "40.0", "10.0", "30.0"],
  ]);
  // 540 / (400 / 63.93 + 140 / 53.17)
  expect(rowsUnder(tables, "Weighted mean ΔT (K)")).toMatchObject([{ "Weighted mean ΔT (K)": "60.7" }]);
});

test("with plant data, the headline is the replayed saving", async () => {
  const result = resultWith(exampleCase("potato-chips"), [exampleDesign("potato-chips.best-known")]);
  const replay = (operatingCost) => ({ hours: 7020, hoursHeld: 7020, operatingCost, emissions: 10 });
  [result.baseline.replay, result.designs[0].replay] = [replay(150_000), replay(100_000)];
  const { text } = await pageOf(result);
  expect(text).toMatch(
    /It saves 50,000 CHF a year in operating cost.* pays back in 2\.7 years.* alone predict 131,381/,
  );
  const [row] = rowsUnder([(await sheetsOf(await reportWorkbook(result, BRIEFLY))).get("Designs")]).slice(1);
  expect(row["Payback (y)"]).toBeCloseTo(134_693 / 50_000, 4);
});

test("the design basis has the units of the case's file", async () => {
  const { path, write } = scratch();
  const units = { temperature: { unit: "°F", factor: 1.8, offset: 32 } };
  write("design.json", exampleDesign("dairy-heat-pump.known"));
  const result = await resultOfDesign(casePath("dairy-heat-pump"), path("design.json"), { units });
  const [first] = rowsUnder([(await sheetsOf(await reportWorkbook(result, BRIEFLY))).get("Streams")]);
  expect(first["Supply (°F)"]).toBeCloseTo(1.8 * [result.case.streams[0].supply].flat()[0] + 32, 9);
});

describe("`report CASE DESIGN`", () => {
  const batch = [casePath("batch-four-stream"), designPath("batch-four-stream.known")];

  test("writes a Word file, and keeps one that has been edited", async () => {
    const { path, write } = scratch();
    const saved = zipSync({ "docProps/core.xml": strToU8("<cp:lastModifiedBy>Me</cp:lastModifiedBy>") });
    write("report.docx", saved);
    const { status, stdout } = await henkit([
      "report",
      ...batch,
      "--format",
      "docx,console",
      "--budgets",
      "5M",
      "--out",
      path(""),
    ]);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/Loop +Tank +Hot[^]*5,000,000/)]);
    expect(new Uint8Array(readFileSync(path("report-edited.docx")))).toEqual(saved);
    expect(strFromU8(unzipSync(readFileSync(path("report.docx")))["docProps/core.xml"])).toContain(
      "<cp:lastModifiedBy>henkit<",
    );
  });

  test("refuses a budget that buys nothing, and writes nothing", async () => {
    const { path } = scratch();
    const { status, stderr } = await henkit(["report", ...batch, "--budgets", "1000", "--out", path("out")]);
    expect([status, stderr, existsSync(path("out"))]).toEqual([2, expect.stringMatching(/Raise it to [\d,]+ /), false]);
  });

  test("reports hardware that misses a target, with what would mend it", async () => {
    const { path, write } = scratch();
    const { designs } = resultWith(exampleCase("potato-chips"), [exampleDesign("potato-chips.best-known")]);
    const exchangers = designs[0].exchangers.map((unit, at) => ({
      ...unit,
      loads: undefined,
      area: designs[0].details.exchangers[at].area,
    }));
    exchangers[0].mixers = [];
    const args = [casePath("potato-chips"), write("design.json", { formatVersion: 1, exchangers }), "--out", path("")];
    const { status, stderr } = await henkit(["report", ...args]);
    expect([status, stderr]).toEqual([3, expect.stringMatching(/does not work:\n {2}- N1.*bypass/)]);
    expect(readPage(readFileSync(path("report.html"), "utf8")).text).toMatch(/It cannot be built as it is.*N1.*bypass/);
  });
});
