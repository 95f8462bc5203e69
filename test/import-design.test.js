import { readdirSync } from "node:fs";
import { join } from "node:path";
import { loadDesignTable, saveCase } from "#dist/importers/index.js";
import { equippedDesign, equippedPlant } from "#test/equipment.js";
import { casePath, exampleCase, exampleDesign, root, scratch } from "#test/files.js";
import { sheetsOf, xlsx } from "#test/tables.js";
import { evaluate, loadCase, optimize, parseCase, parseDesign, Random, reportWorkbook } from "henkit";
import { expect, test } from "vitest";

async function workbookWith(plantCase, design) {
  const path = scratch().path("plant.xlsx");
  await saveCase(path, plantCase, { design });
  return path;
}

async function expectRoundTrip(plantCase, stated) {
  const design = { ...parseDesign(stated, plantCase), source: undefined, $schema: undefined };
  const { balanceUnits = [] } = design;
  const path = await workbookWith(plantCase, { ...design, balanceUnits });
  expect({ balanceUnits: [], ...(await loadDesignTable(path, () => plantCase)) }).toEqual({ ...design, balanceUnits });
}

const table = (text) => ({ name: "design.csv", bytes: Buffer.from(text) });
const chips = parseCase(exampleCase("potato-chips"));
const faultsOf = (file, plantCase = chips) => loadDesignTable(file, () => plantCase).catch(({ message }) => message);

const known = readdirSync(join(root, "examples/designs")).filter((file) => /^(brew|dairy-heat|milk|twin)/.test(file));
test.each(known)("the sheet Design gives back %s", async (file) => {
  await expectRoundTrip(parseCase(exampleCase(file.split(".")[0])), exampleDesign(file.replace(".json", "")));
});

test("and random designs with branches, types, shells and quotes", async () => {
  for (let seed = 1; seed <= 8; seed++) {
    const plantCase = parseCase(equippedPlant(seed));
    const design = equippedDesign(plantCase, new Random(seed));
    if (design.exchangers.length > 0) await expectRoundTrip(plantCase, design);
  }
});

test("one workbook is the case, a design to score, and a start", async () => {
  const design = exampleDesign("potato-chips.best-known");
  const path = await workbookWith(chips, design);
  const { metrics } = await evaluate(chips, design);
  expect(await loadCase(path, { onWarning: (message) => expect(message).not.toMatch(/sheets/) })).toEqual(chips);
  expect((await evaluate(path, path)).metrics).toEqual(metrics);
  const pipeline = {
    executor: "inline",
    stop: { generations: 1 },
    search: "fixed-topology",
    heatLoadSolver: { use: "differential-evolution", population: 8, generations: 1 },
  };
  const result = await optimize(casePath("potato-chips"), { start: path, pipeline });
  expect(result.pipeline.start.exchangers).toEqual(parseDesign(design, chips).exchangers);

  const report = { name: "report.xlsx", bytes: await reportWorkbook(result, { effort: 0 }) };
  expect((await evaluate(chips, report)).metrics.totalAnnualCost).toBeCloseTo(
    result.designs[0].metrics.totalAnnualCost,
    3,
  );

  const sheets = await sheetsOf(path);
  sheets["Design by period"].push(...sheets["Design by period"].splice(3).reverse());
  expect((await evaluate(chips, scratch().write("sorted.xlsx", await xlsx(sheets)))).metrics).toEqual(metrics);
});

test("a CSV file may hold hardware in any unit, with loads for some", async () => {
  const [first, second] = chips.periods.map(({ name }) => name);
  const text = `Name;Kind;Hot;Cold;Stage;Area [ft²];Mixers;Period;Load [MW]\ne1;;h1;C1;1;1000;Hot bypass\nN1;;H2;C2;2;;;${second};0,25\n;;;;;;;${first};0,5\n;cooler;H1;;;100`;
  expect(await loadDesignTable(table(text), () => chips)).toEqual({
    formatVersion: 1,
    exchangers: [
      { name: "E1", hot: "H1", cold: "C1", stage: 1, area: 92.90304, mixers: ["hot-bypass"] },
      { name: "N1", hot: "H2", cold: "C2", stage: 2, loads: [500, 250], mixers: [] },
    ],
    balanceUnits: [{ stream: "H1", utility: expect.any(String), area: 9.290304 }],
  });
});

test("faults are named by cell", async () => {
  const header = "Name,Hot,Cold,Stage,Area [m²],Period,Load [kW],Capacity [kW]\n";
  const [first] = chips.periods.map(({ name }) => name);
  expect(await faultsOf(table(`${header}N1,H9,C1,1,5`))).toMatch(/row 2, column B \(Hot\): "H9" is not a hot/);
  expect(await faultsOf(table(`${header}N1,H1,C1,1`))).toMatch(/row 2: is a new exchanger, so it needs an "area"/);
  expect(await faultsOf(table(`${header}N1,H1,C1,1,5,${first},9`))).toMatch(/column G .* for some periods, but not/);
  expect(await faultsOf(table(`${header}N1,H1,C1,1,5\nN1,H1,C1,1,5`))).toMatch(/row 3, column A .* used twice/);
  expect(await faultsOf(table(`${header}N1,H1,C1,1,5,,,9`))).toMatch(/column H .* is an exchanger, which has none/);
  expect(await faultsOf(await workbookWith(chips))).toMatch(/sheet "Design": lists no units/);
  expect(await faultsOf(table("a,b\n1,2"))).toMatch(/neither JSON nor a table of a design/);
});
