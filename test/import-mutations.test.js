import { saveCase } from "#dist/importers/index.js";
import { exampleCase, scratch } from "#test/files.js";
import {
  caseAround,
  compHensRows,
  csv,
  openHensRows,
  openPinchProblem,
  sheetsOf,
  streamRows,
  thesisSheets,
  xlsx,
} from "#test/tables.js";
import fc from "fast-check";
import { baselineOf, InputError, loadCase, parseCase, Plant, Prices } from "henkit";
import { expect, test } from "vitest";

const RUNS = Number(process.env.HENKIT_MUTATIONS ?? 70);
const NUMBERS = [0, -1, 1, 2, 3, 0.5, 150, 1e-300, 1e9, 1e308];
const WORDS = ["", "-", "x", "1,234", "1e999", "NaN", "hot", "HU", "Day", "H1", "E1", "yes", "K", "5 %", '"', "#"];

const edits = (values) =>
  fc.array(
    fc.record({
      how: fc.nat(9),
      where: fc.array(fc.nat(9999), { minLength: 4, maxLength: 4 }),
      value: fc.constantFrom(...values),
    }),
    { minLength: 1, maxLength: 3 },
  );

function mutateSheets(sheets, changes) {
  for (const { how, where, value } of changes) {
    const rows = Object.values(sheets)[where[0] % Object.keys(sheets).length];
    if (rows.length === 0) continue;
    const at = where[1] % rows.length;
    const column = where[2] % (rows[at].length || 1);
    if (how === 0) rows.splice(at, 1);
    else if (how === 1) rows.splice(where[3] % rows.length, 0, [...rows[at]]);
    else if (how === 2) rows.forEach((row) => row.splice(column, 1));
    else if (how === 3) rows.length = at;
    else rows[at][column] = value;
  }
  return sheets;
}

function mutateJson(data, changes) {
  const slots = (node) =>
    node && typeof node === "object" ? Object.keys(node).flatMap((key) => [[node, key], ...slots(node[key])]) : [];
  for (const { how, where, value } of changes) {
    const all = slots(data);
    const [[node, key], [other, otherKey]] = where.map((each) => all[each % all.length]);
    if (how === 0) delete node[key];
    else node[key] = structuredClone(how === 1 ? other[otherKey] : value);
  }
  return data;
}

/** Either a case whose baseline has finite figures, or faults that each say where they are. */
async function expectCaseOrLocatedError(path, place) {
  const outcome = await loadCase(path, { allowBareTable: true }).catch((error) => error);
  if (!(outcome instanceof Error)) {
    const plant = new Plant(parseCase(JSON.parse(JSON.stringify(outcome))));
    const { metrics } = baselineOf(plant, new Prices(plant)).design;
    expect(Object.values(metrics).filter((value) => !Number.isFinite(value))).toEqual([]);
    return "case";
  }
  if (!(outcome instanceof InputError)) throw outcome;
  expect(outcome.source).toBe(path);
  for (const problem of outcome.problems) {
    expect(`${problem.place}: ${problem.message}`).toMatch(place);
    expect(problem.message).not.toMatch(/(?<!")NaN|\[object|undefined/);
  }
  return "error";
}

async function checkMutants(values, writeMutant, place) {
  const outcomes = new Set();
  const property = fc.asyncProperty(edits(values), async (changes) => {
    outcomes.add(await expectCaseOrLocatedError(await writeMutant(changes), place));
  });
  await fc.assert(property, { seed: 8, numRuns: RUNS, endOnFailure: true });
  expect([...outcomes].sort()).toEqual(["case", "error"]);
}

const CELLS = [...NUMBERS, ...WORDS];
// The library that writes the test workbooks cannot store these two words.
const TEXT_CELLS = [...CELLS, "__proto__", "constructor"];
const IN_A_TABLE = /^(s\.csv|row \d|: has no |: is empty)/;
const IN_A_WORKBOOK = /^sheet "/;

test("a mutated JSON case", async () => {
  const { write } = scratch();
  const values = [...TEXT_CELLS, null, true, [], {}, [1], [[1, 2]]];
  await checkMutants(values, (changes) => write("case.json", mutateJson(exampleCase("potato-chips"), changes)), /^\w/);
});

test("a mutated stream table", async () => {
  const { write } = scratch();
  const mutant = (changes) => write("s.csv", csv(mutateSheets({ rows: streamRows() }, changes).rows));
  await checkMutants(TEXT_CELLS, mutant, IN_A_TABLE);
  const path = write("case.json", caseAround("s.csv"));
  await checkMutants(TEXT_CELLS, (changes) => mutant(changes) && path, /s\.csv/);
});

test("a mutated OpenHENS table", async () => {
  const { write } = scratch();
  await checkMutants(
    TEXT_CELLS,
    (changes) => write("s.csv", csv(mutateSheets({ rows: openHensRows() }, changes).rows, ";")),
    IN_A_TABLE,
  );
});

test("a mutated OpenPinch problem", async () => {
  const { write } = scratch();
  const values = [...TEXT_CELLS.filter((word) => word !== "NaN"), null, true, [], {}, [1, 2]];
  const problem = () => JSON.parse(JSON.stringify(openPinchProblem()).replaceAll("NaN", "C"));
  await checkMutants(values, (changes) => write("site.json", mutateJson(problem(), changes)), /^\w|not a henkit case/);
});

test("a mutated CompHENS table", async () => {
  const { write } = scratch();
  const mutant = (changes) => write("s.csv", csv(mutateSheets({ rows: compHensRows() }, changes).rows, ";"));
  await checkMutants(TEXT_CELLS, mutant, IN_A_TABLE);
});

test("a mutated thesis workbook", async () => {
  const { write } = scratch();
  await checkMutants(
    CELLS,
    async (changes) => write("case.xlsx", await xlsx(mutateSheets(thesisSheets(), changes))),
    IN_A_WORKBOOK,
  );
});

test("a mutated henkit workbook", async () => {
  const { path, write } = scratch();
  await saveCase(path("clean.xlsx"), exampleCase("potato-chips"));
  const sheets = await sheetsOf(path("clean.xlsx"));
  const mutant = async (changes) => write("case.xlsx", await xlsx(mutateSheets(structuredClone(sheets), changes)));
  await checkMutants(CELLS, mutant, IN_A_WORKBOOK);
});

test("a workbook with damaged bytes", async () => {
  const { write } = scratch();
  const clean = await xlsx(thesisSheets());
  const mutant = (changes) => {
    const bytes = Uint8Array.from(clean);
    for (const { where, value } of changes) bytes[where[0] % bytes.length] = value;
    return write("case.xlsx", bytes);
  };
  await checkMutants([0, 1, 80, 255], mutant, /\w/);
});
