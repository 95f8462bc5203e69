import { csvText, html, printable, renderChart, table, tableParts, workbookBytes } from "../src/index.ts";
import readWorkbook from "read-excel-file/node";
import { expect, test } from "vitest";

test("a template escapes values but not nested markup", () => {
  const inner = html`<b>${"<i>"}</b>`;
  expect(String(html`<p title="${'"'}">${[inner, 0, false]}</p>`)).toBe('<p title="&#34;"><b>&#60;i&#62;</b>0</p>');
});

test("CSV keeps formulas as text and numbers as numbers", () => {
  expect(csvText([["=1+1", -2, 'a,"b"', undefined]])).toBe('\'=1+1,-2,"a,""b""",\r\n');
});

test("control characters do not reach the terminal", () => {
  expect(printable("a\u001b[2Jb\n")).toBe("a\uFFFD[2Jb\n");
});

test("a chart is SVG with its text escaped", async () => {
  const svg = String(
    await renderChart({ title: "<b>", data: { values: [{ x: 1 }] }, mark: "point", encoding: { x: { field: "x" } } }),
  );
  expect(svg).toMatch(/^<svg/);
  expect(svg).toContain("&lt;b&gt;");
});

const OBJECT_KEYS = Object.getOwnPropertyNames(Object.prototype);

test("a workbook keeps texts that are members of every object", async () => {
  const data = OBJECT_KEYS.map((name) => [name, { value: name }, "plain"]);
  const [sheet] = await readWorkbook(await workbookBytes([{ sheet: "Names", data }]));
  expect(sheet.data).toEqual(OBJECT_KEYS.map((name) => [name, name, "plain"]));
});

test("a chart draws a series of each such name", async () => {
  const values = OBJECT_KEYS.flatMap((series, y) => [0, 1].map((x) => ({ series, x, y })));
  const [x, y] = ["x", "y"].map((field) => ({ field, type: "quantitative" }));
  const encoding = { x, y, color: { field: "series", type: "nominal" } };
  const svg = String(await renderChart({ data: { values }, mark: "line", encoding }));
  const lines = [...svg.matchAll(/series: (\w+)"[^>]*"line mark" d="M0,[\d.]+L300,/g)];
  expect(lines.map(([, name]) => name)).toEqual(OBJECT_KEYS);
});

test("a table that is too wide for a page is shared out, and each part has the first column", () => {
  const periods = Array.from({ length: 30 }, (_, at) => `Period ${at + 1}`);
  const parts = tableParts(
    table([
      ["Unit", ...periods],
      ["E1", ...periods.map(() => "12,345.6")],
    ]),
  );
  expect(parts.length).toBeGreaterThan(2);
  expect(new Set(parts.map(({ rows }) => rows[0][0]))).toEqual(new Set(["E1"]));
  expect(parts.flatMap(({ header }) => header.slice(1))).toEqual(periods);
});
