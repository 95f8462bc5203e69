import { evaluateDesign, InputError, parseCase, parseDesign, Plant, Prices } from "#core";
import { exampleCase, exampleDesign } from "#test/files.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { batchDraft } from "../src/server/plant/editable.js";
import { typicalValues } from "../src/server/plant/typical-values.js";
import { unitChoices } from "../src/server/plant/units.js";
import { editedText } from "../src/shared/plant/cells.js";
import { cellsOfText, textOfCells, withoutThousands } from "../src/shared/plant/clipboard.js";
import { withBlock, withNewEntries, withNewSegment, withoutEntry } from "../src/shared/plant/edits.js";
import { marksOf } from "../src/shared/plant/marks.js";
import { withTable } from "../src/shared/plant/stream-import.js";
import { tablesOf } from "../src/shared/plant/tables.js";
import { workSchema } from "../src/shared/work.js";

const { units: metric, sets } = unitChoices({});
const { units: us } = unitChoices(sets.us);
const workOn = (name, design) =>
  workSchema.parse({ case: exampleCase(name), design: design ? exampleDesign(design) : null });
const tableOf = (work, title) => tablesOf(work.case).find((table) => table.title === title);
const viewOf = (work, shown = "all") => ({ periods: work.case.periods.map(({ name }) => name), shown });

function typed(work, title, row, columns, texts, { shown, units = metric } = {}) {
  return withBlock(work, tableOf(work, title), viewOf(work, shown), units, { row, columns, texts }).work;
}

function metricsOf(work) {
  const plant = new Plant(parseCase(work.case));
  return evaluateDesign(plant, new Prices(plant), parseDesign(work.design, plant.case)).metrics;
}

test.each(["potato-chips", "brewhouse", "dairy", "milk-powder", "twin-train"])(
  "pasting all of %s over itself changes nothing",
  (name) => {
    const work = workOn(name);
    for (const table of tablesOf(work.case)) {
      for (const view of [viewOf(work), viewOf(work, "each")]) {
        const columns = table.columns(work.case, view).map(({ key }) => key);
        const texts = table
          .rows(work.case, view)
          .map(({ cells }) => columns.map((key) => (cells[key] ? editedText(work.case, cells[key], us) : "")));
        expect(withBlock(work, table, view, us, { row: 0, columns, texts })).toEqual({ work, skipped: 0 });
      }
    }
  },
);

describe("a cell", () => {
  const chips = workOn("potato-chips");
  const supplyAfter = (text, options) =>
    typed(chips, "Streams", 0, ["supply"], [[text]], options).case.streams[0].supply;

  test("takes the user's units, a unit of its own, a list, or one period", () => {
    expect([supplyAfter("212", { units: us }), supplyAfter("373,15 K"), supplyAfter("1.5e2")]).toEqual([100, 100, 150]);
    expect(supplyAfter("250; 260")).toEqual([250, 260]);
    expect(supplyAfter("300", { shown: 1 })).toEqual([[chips.case.streams[0].supply].flat()[0], 300]);
    expect(typed(chips, "Costs", 0, ["value"], [["7.5 %"]]).case.costs.interestRate).toBe(0.075);
  });

  test("keeps text that is no number, and its fault comes back to it", () => {
    const work = typed(chips, "Streams", 3, ["target"], [["1,250"]], { shown: "each" });
    let problems;
    try {
      parseCase(work.case);
    } catch (error) {
      ({ problems } = error);
    }
    expect(marksOf(work.case, { problems, warnings: [] }, tablesOf(work.case), viewOf(work).periods)).toMatchObject([
      {
        table: "Streams",
        place: "streams[1].target",
        period: 1,
        where: "H2, Target, Cractive chips",
        message: /1250 or 1.250/,
      },
    ]);
  });

  test("for the duty replaces the flow, and leaves keys that no table shows", () => {
    const work = structuredClone(chips);
    work.case.streams[0].attributes = { grades: [304, 316] };
    const edited = withNewEntries(
      typed(work, "Streams", 0, ["duty"], [["200"]]),
      tableOf(work, "Periods"),
      viewOf(work),
    );
    expect(edited.case.streams[0]).toMatchObject({ duty: 200, attributes: { grades: [304, 316] } });
    expect(edited.case.streams[0]).not.toHaveProperty("heatCapacityFlow");
  });
});

test.each([
  ["potato-chips", "potato-chips.best-known"],
  ["brewhouse", "brewhouse.known"],
  ["milk-powder", "milk-powder.known"],
])("any renaming leaves the score of %s as it is", (name, design) => {
  const start = workOn(name, design);
  const names = fc.constantFrom("H1", "C1", "Steam", "Mash", "E1", "N1", "=1+1", "<b>", "__proto__", "Hot water", "");
  const titles = fc.constantFrom("Streams", "Utilities", "Periods", "Heat pumps", "Loops", "Installed");
  const property = fc.property(
    fc.array(fc.tuple(titles, fc.array(names, { maxLength: 12 })), { maxLength: 5 }),
    (edits) => {
      const work = edits.reduce((own, [title, texts]) => {
        const count = tableOf(own, title).rows(own.case, viewOf(own)).length;
        return typed(
          own,
          title,
          0,
          ["name"],
          texts.slice(0, count).map((text) => [text]),
        );
      }, start);
      expect(metricsOf(work)).toEqual(metricsOf(start));
    },
  );
  fc.assert(property, { seed: 28, numRuns: 20 });
});

test("deleting any stream, utility, offer or period leaves a case and a design that can be read", () => {
  for (const start of [workOn("brewhouse", "brewhouse.known"), workOn("twin-train", "twin-train.known")]) {
    for (const list of ["streams", "utilities", "heatPumps", "loops", "periods"]) {
      for (const at of list === "periods" && start.case.periods.length === 1 ? [] : (start.case[list] ?? []).keys()) {
        const work = withoutEntry(start, [list, at]);
        expect(parseDesign(work.design, parseCase(work.case)).exchangers.length).toBeLessThanOrEqual(
          start.design.exchangers.length,
        );
        expect(work.case[list]).toHaveLength(start.case[list].length - 1);
      }
    }
  }
});

test("a segment is added, filled in and deleted again", () => {
  const start = workOn("four-stream");
  const { target, supply, heatCapacityFlow } = start.case.streams[0];
  const work = typed(withNewSegment(start, 0), "Streams", 2, ["target", "duty"], [[String(target), "100"]]);
  const duty = heatCapacityFlow * Math.abs(supply - target) + 100;
  expect(parseCase(work.case).streams[0].heatCapacityFlow * Math.abs(supply - target)).toBeCloseTo(duty, 9);
  expect(withoutEntry(work, ["streams", 0, "segments", 1])).toEqual(start);
});

test("periods join a schedule in their order", () => {
  const work = typed(workOn("potato-chips"), "Periods", 0, ["schedule"], [["Week"], ["Week"]]);
  const { schedules } = parseCase(typed(work, "Periods", 1, ["cycles"], [["50"]]).case);
  expect(schedules).toEqual([{ name: "Week", cycles: 50, periods: ["Regular chips", "Cractive chips"] }]);
});

test("a table with other periods updates the streams that it names, and keeps the rest", () => {
  const start = workOn("potato-chips");
  const periods = [
    { name: "Cractive chips", hours: "FILL IN" },
    { name: "Trial", hours: 10 },
    { name: "Wash", hours: 5 },
  ];
  const streams = [
    { name: "H1", kind: "hot", supply: [290, 280, 270], target: 200, duty: 90, filmCoefficient: "FILL IN" },
  ];
  const after = parseCase(withTable(start, { case: { periods, streams }, hasPeriods: true, units: {} }).case);
  expect(after.periods.map(({ hours }) => hours)).toEqual([start.case.periods[1].hours, 10, 5]);
  expect(after.streams[0]).toMatchObject({
    supply: [290, 280, 270],
    filmCoefficient: start.case.streams[0].filmCoefficient,
  });
  expect(after.streams).toHaveLength(start.case.streams.length);
});

test("the times that are read back from a batch plant's periods give those periods again", () => {
  const run = fc.record({
    start: fc.integer({ min: 0, max: 23 }),
    length: fc.integer({ min: 1, max: 23 }),
    isClock: fc.boolean(),
  });
  const rest = { ...exampleCase("batch-four-stream"), periods: undefined, schedules: undefined };
  const [stream] = rest.streams;
  const property = fc.property(fc.array(run, { minLength: 1, maxLength: 6 }), (runs) => {
    const streams = runs.map(({ start, length, isClock }, at) => ({
      ...stream,
      name: `C${at}`,
      heatCapacityFlow: 2,
      start: isClock ? `${start}:00` : start,
      end: start + length,
    }));
    const cut = parseCase({ ...rest, streams, cycle: { hours: 24, perYear: 200 } });
    expect(parseCase(batchDraft(cut, []))).toEqual(cut);
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
  expect(() => batchDraft(parseCase(exampleCase("potato-chips")), [])).toThrow(InputError);
});

test("typical utilities reach every target", () => {
  const streams = [
    { kind: "hot", supply: 80, target: 4 },
    { kind: "cold", supply: 20, target: 195 },
  ];
  expect(typicalValues({ streams, limits: { minApproach: 10 } }).values.map(({ value }) => value.supply)).toEqual([
    260, -12, 15,
  ]);
});

test("the clipboard's cells come back as they were, and a block shows its decimal mark", () => {
  const cell = fc.string({ unit: fc.constantFrom("a", "\t", "\n", '"', " "), minLength: 1 });
  fc.assert(
    fc.property(
      fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 }),
      (rows) => void expect(cellsOfText(`${textOfCells(rows)}\r\n`)).toEqual(rows),
    ),
    { seed: 1 },
  );
  expect(withoutThousands([["1.250", "2,5", "1,250"]], () => true)).toEqual([["1250", "2,5", "1.250"]]);
  expect(withoutThousands([["1,250", "7"]], () => true)).toEqual([["1,250", "7"]]);
});
