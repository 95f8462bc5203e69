import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { saveCase } from "#dist/importers/index.js";
import { henkit } from "#test/cli.js";
import { casePath, exampleCase, root, scratch } from "#test/files.js";
import { faultsOf, load, patchedXlsx, sheetsOf, streamRows, xlsx } from "#test/tables.js";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { loadCase, parseCase } from "henkit";
import { describe, expect, test } from "vitest";

async function asWorkbook(plantCase) {
  const path = scratch().path("case.xlsx");
  await saveCase(path, parseCase(plantCase));
  return path;
}

/** A case that uses every key, with these names for two streams, a utility, two periods and an exchanger. */
const fullCase = ([hot, cold, steam, first, second, unit]) => ({
  formatVersion: 1,
  name: hot,
  source: `${cold}\nsecond line`,
  currency: "€",
  periods: [
    { name: first, hours: 1000.5 },
    { name: second, hours: 0 },
  ],
  streams: [
    {
      name: hot,
      description: unit,
      kind: "hot",
      soft: [true, false],
      supply: 0.1 + 0.2,
      target: -40,
      heatCapacityFlow: [1e-7, 0],
      filmCoefficient: 1,
      extreme: [-50, -60],
    },
    { name: cold, kind: "cold", soft: false, supply: -30, target: -30, duty: 100, filmCoefficient: 1 },
  ],
  utilities: [
    { name: steam, kind: "hot", supply: 100, target: 100, filmCoefficient: 5, price: [0, -3], emissionFactor: 0 },
  ],
  existing: {
    exchangers: [
      {
        name: unit,
        hot,
        cold,
        stage: 2,
        area: 0,
        loads: [0, 0],
        mixers: ["cold-admixer", "hot-bypass"],
        fixed: true,
        costs: { repipe: 0, addedArea: { exponent: 0.5 } },
      },
    ],
    balanceUnits: [{ stream: cold, utility: steam, area: 3, costs: { addedArea: { fixed: 7 } } }],
  },
  costs: {
    annuityFactor: 0.2,
    newHeater: { perArea: 4 },
    newCooler: { fixed: 0 },
    splitRemoval: 9,
    matches: [{ hot, cold, cost: 0 }],
  },
  limits: {
    minApproach: 0,
    maxModifications: 0,
    forbiddenMatches: [
      { hot: steam, cold },
      { hot, cold },
    ],
  },
});

describe("a workbook gives back the case that it was written from", () => {
  test.each(readdirSync(join(root, "examples/cases")))("%s", async (file) => {
    const plantCase = exampleCase(file.replace(".json", ""));
    // A list of equal values comes back as one value.
    for (const stream of plantCase.streams)
      if (new Set([stream.heatCapacityFlow].flat()).size === 1 && stream.heatCapacityFlow?.length)
        stream.heatCapacityFlow = stream.heatCapacityFlow[0];
    expect(await loadCase(await asWorkbook(plantCase))).toEqual(parseCase(plantCase));
  });

  test("whatever its names", async () => {
    const odd = [
      "=1+1",
      "@x",
      "-",
      "#1",
      "#REF!",
      "n/a",
      "__proto__",
      "toString",
      "1",
      "2",
      "1,250",
      "h1",
      "H1",
      "H1 ",
      "Total",
      "constructor",
      "Name",
      '"a"',
      "_x0041_",
      "<&>",
      "\r",
      "\0",
      "e\u0301",
      "Hot",
      "K",
    ];
    const name = fc.oneof(
      { weight: 3, arbitrary: fc.constantFrom(...odd) },
      fc.string({ unit: "binary", minLength: 1 }),
    );
    const property = fc.asyncProperty(fc.uniqueArray(name, { minLength: 6, maxLength: 6 }), async (names) => {
      expect(await loadCase(await asWorkbook(fullCase(names)))).toEqual(parseCase(fullCase(names)));
    });
    await fc.assert(property, { seed: 8, numRuns: 30, endOnFailure: true });
  });

  test("and holds no formula", async () => {
    const parts = unzipSync(readFileSync(await asWorkbook(fullCase(["=1+1", "+A1", "@B2", "a", "b", "=C3"]))));
    const xml = Object.values(parts)
      .map((part) => strFromU8(part))
      .join("");
    expect(xml).toContain(">=1+1<");
    expect(xml).not.toMatch(/<f[ >]/);
  });
});

describe("an edited workbook", () => {
  async function edited(edit) {
    const sheets = await sheetsOf(await asWorkbook(exampleCase("potato-chips")));
    edit(sheets, (sheet, first) => sheets[sheet].find((row) => row[0] === first));
    return scratch().write("edited.xlsx", await xlsx(sheets));
  }

  test("has its units and letter cases honoured", async () => {
    const path = await edited((_, row) => {
      row("Case", "interestRate")[1] = "5 %";
      row("Case", "minLoad").splice(0, 3, "Min load", 0.01, "MW");
      row("Exchangers", "E1").splice(1, 1, "h1");
      row("Exchangers", "E2")[5] = "Hot admixer";
    });
    expect(await loadCase(path)).toEqual(exampleCase("potato-chips"));
  });

  test("has all its faults named by cell", async () => {
    const path = await edited((_, row) => {
      row("Case", "stages")[1] = 2.5;
      row("Exchangers", "E2")[2] = "C9";
      row("Loads", "E1")[2] = "much";
      row("Costs", "split")[1] = -1;
      row("Utilities", "Steam")[0] = "H2";
    });
    expect((await faultsOf(path)).sort()).toEqual([
      'sheet "Case", row 15, column B (stages): expected a whole number, got 2.5',
      'sheet "Costs", row 10, column B (Fixed): must be at least 0, got -1',
      expect.stringContaining('sheet "Exchangers", row 11, column C (Cold): "C9" is not a cold stream'),
      'sheet "Loads", row 4, column C (Load [kW]): expected a number, got "much"',
      'sheet "Utilities", row 5, column A (Name): "H2" is used twice; see sheet "Streams", row 15',
    ]);
  });

  test("from a newer henkit says so", async () => {
    const path = await edited((_, row) => (row("Case", "formatVersion")[1] = 2));
    expect(await faultsOf(path)).toEqual([expect.stringContaining("a newer henkit wrote this file")]);
  });
});

describe("a workbook that cannot be taken", () => {
  const patched = (change) => patchedXlsx({ Data: streamRows() }, { "sheet1.xml": change });
  const withCell = (cell) => patched((xml) => xml.replace(/<c r="D2".*?<\/c>/, cell));
  const farCell = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';

  test.each([
    ["unpacks to more than the limit of 20 MB", () => patched((xml) => xml + " ".repeat(21e6))],
    ["spans more than the limit", () => patched((xml) => xml.replace("</sheetData>", farCell))],
    ['(Supply [°C]): expected a number, got "#DIV/0!"', () => withCell('<c r="D2" t="e"><f>1/0</f><v>#DIV/0!</v></c>')],
    ["(Supply [°C]): is a formula with no stored value", () => withCell('<c r="D2"><f>1+1</f><v/></c>')],
    ["damaged workbook", () => patched((xml) => xml.slice(0, xml.length / 2))],
    ["not a whole .xlsx workbook", () => zipSync({ "content.xml": strToU8("<a/>") })],
    ["binary workbook (.xlsb)", () => zipSync({ "xl/_rels/workbook.bin.rels": strToU8("<a/>") })],
    ["old .xls workbook", () => Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0)],
  ])("%s", async (fault, content) => {
    const path = scratch().write("plant.xlsx", await content());
    expect(await faultsOf(path, { allowBareTable: true })).toEqual([expect.stringContaining(fault)]);
  });
});

describe("the command line", () => {
  test("init writes one sound plant in both forms, and replaces nothing unasked", async () => {
    const { directory: cwd, path, write } = scratch();
    write("plant.json", "mine");
    expect(await henkit(["init", "plant.json"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--force"),
    });
    expect(readFileSync(path("plant.json"), "utf8")).toBe("mine");
    await Promise.all([henkit(["init"], { cwd }), henkit(["init", "plant.json", "--force"], { cwd })]);
    expect(await load(path("plant.xlsx"))).toEqual(await load(path("plant.json")));
    expect(await henkit(["validate", "plant.xlsx"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  });

  test("convert writes a workbook and prints it back", async () => {
    const { path } = scratch();
    await henkit(["convert", casePath("crude-oil"), "--out", path("new/case.xlsx")]);
    expect(JSON.parse((await henkit(["convert", path("new/case.xlsx")])).stdout)).toEqual(exampleCase("crude-oil"));
    await expect(saveCase(path("new/case.xlsx"), exampleCase("four-stream"))).rejects.toThrow("--force");
    await expect(saveCase(path("case.csv"), exampleCase("four-stream"))).rejects.toThrow(".xlsx or .json");
    expect(existsSync(path("case.csv"))).toBe(false);
  });
});
