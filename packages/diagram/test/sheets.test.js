import { plantViewOf } from "../../reporters/src/plant-view.ts";
import { editableGrid, gridSheets } from "../src/index.ts";
import { exampleCase, exampleDesign } from "#test/files.js";
import { resultWith, tangledDesign } from "#test/report-results.js";
import { expect, test } from "vitest";

const LANDSCAPE = { width: 1016, height: 640, leastFontSize: 9.4 };

function subjectOf(name, design = exampleDesign(`${name}.known`)) {
  const result = resultWith(exampleCase(name), [design]);
  const [scored] = result.designs;
  const subject = { title: "Network", design: scored, changes: scored.details.changes, isExisting: false };
  return [plantViewOf(result.case), subject];
}

const unitsOn = (sheet) => [...sheet.text.matchAll(/data-unit="([^"]*)"/g)].map(([, name]) => name);

test.for([
  ["retrofit-39x12", () => tangledDesign(exampleCase("retrofit-39x12"), 50, 1)],
  ["retrofit-15x3", () => tangledDesign(exampleCase("retrofit-15x3"), 30, 2)],
  ["twin-train", () => undefined],
])("the sheets of %s fit the page at a legible size, and show every unit and stream", ([name, design]) => {
  const [plant, subject] = subjectOf(name, design());
  const sheets = gridSheets(plant, subject, 0, LANDSCAPE);
  expect(sheets.length).toBeGreaterThan(1);
  for (const { text } of sheets) {
    const [width, height, drawn] = /width="([\d.]+)" height="([\d.]+)" viewBox="0 0 (\d+)/.exec(text).slice(1);
    expect(Number(width)).toBeLessThanOrEqual(LANDSCAPE.width);
    expect(Number(height)).toBeLessThanOrEqual(LANDSCAPE.height);
    expect((11 * width) / drawn).toBeGreaterThan(LANDSCAPE.leastFontSize - 1e-3);
    expect(text).not.toMatch(/NaN|undefined|Infinity/);
  }
  const { exchangers, balanceUnits } = subject.design.details;
  expect(new Set(sheets.flatMap(unitsOn))).toEqual(new Set([...exchangers, ...balanceUnits].map((unit) => unit.name)));
  for (const stream of plant.streams) expect(sheets.join("")).toContain(`>${stream.name}</text>`);
  expect(sheets[0].text).toMatch(/>sheet \d+ ›</);
  expect(sheets.join("")).toContain(">‹ sheet 1<");
});

test("a diagram that fits takes one sheet, with no marks", () => {
  const [plant, subject] = subjectOf("potato-chips", exampleDesign("potato-chips.best-known"));
  const sheets = gridSheets(plant, subject, 0, { ...LANDSCAPE, width: 900, height: 960 });
  expect(sheets.map(({ text }) => text.includes("sheet"))).toEqual([false]);
});

test("an editor is told each place on a stream, and a highlight shows in its own period", () => {
  const [plant, subject] = subjectOf("potato-chips", exampleDesign("potato-chips.best-known"));
  const [{ name, hot }] = subject.design.exchangers;
  const highlights = [{ name, tone: "fault", text: "<b> 3 K short", period: 1 }];
  const { geometry, draw } = editableGrid(plant, { ...subject, highlights }, { minWidth: 1500 });
  expect(geometry.width).toBe(1500);
  const onStream = geometry.nodes.filter(({ row, isAtOutlet }) => row === hot && !isAtOutlet);
  expect(geometry.rows.find((row) => row.name === hot).gaps.map(({ spot }) => `${spot.where} ${spot.unit}`)).toEqual([
    ...onStream.flatMap(({ unit }) => [`before ${unit}`, `beside ${unit}`]),
    `after ${onStream.at(-1).unit}`,
  ]);
  expect([0, 1].map((period) => draw(period).text.includes("&#60;b&#62; 3 K short"))).toEqual([false, true]);
});
