// Entries as the rows of a sheet, under its notes and headings.

import type { WorkbookSheet } from "#documents";
import { inPeriod, type Attributes, type Case } from "#core";
import type { Cell } from "write-excel-file/node";
import { FILL_IN } from "../gaps.js";
import { attributeHeading, isReadAsValue } from "../tables/attributes.js";
import type { Column } from "../tables/header.js";
import { UNITS } from "../tables/units.js";
import type { SheetLayout } from "./columns.js";
import { ANY } from "./exchanger-types.js";
import { plainJson, quoteIfFragile } from "./quoting.js";

/** A row, by the keys of its sheet's columns. */
export type Entry = Record<string, unknown>;

const BASIC_HEADING = { fontWeight: "bold", backgroundColor: "#C5D9F1" } as const;
const ADVANCED_HEADING = { textColor: "#555555", backgroundColor: "#EDEDED" } as const;

/** The rows once if they are the same in all periods, else once for each. */
export function rowsByPeriod(rows: Entry[], { periods }: Pick<Case, "periods">): Entry[] {
  if (!rows.some((row) => Object.values(row).some(Array.isArray))) return rows;
  return periods.flatMap(({ name }, period) =>
    rows.map((row) => ({
      ...Object.fromEntries(Object.entries(row).map(([key, value]) => [key, inPeriod(value, period)])),
      period: name,
    })),
  );
}

function cellOf(value: unknown): Cell {
  if (value === undefined) return null;
  if (typeof value === "number") return { type: Number, value };
  if (value === ANY) return { type: String, value: "any" };
  if (value === FILL_IN) return { type: String, value, fontWeight: "bold", backgroundColor: "#FFE699" };
  if (typeof value === "boolean") return { type: String, value: value ? "yes" : "no" };
  // The text format keeps a name such as =1+1 from turning into a formula when its cell is edited.
  return { type: String, value: quoteIfFragile(String(value)), format: "@" };
}

function attributeCell({ attributes = {} }: Entry, name: string): Cell {
  if (!Object.hasOwn(attributes as Attributes, name)) return null;
  const value = (attributes as Attributes)[name];
  if (typeof value === "number" || (typeof value === "string" && !isReadAsValue(value))) return cellOf(value);
  return { type: String, value: plainJson(value), format: "@" };
}

function titleOf({ headings, quantity }: Column): string {
  return quantity && quantity !== "number" && quantity !== "money"
    ? `${headings[0]} [${UNITS[quantity]}]`
    : headings[0];
}

export function sheetOf(sheet: string, { notes, columns, advancedFrom }: SheetLayout, entries: Entry[]): WorkbookSheet {
  const attributes = [...new Set(entries.flatMap((entry) => Object.keys(entry.attributes ?? {})))];
  const titles = [
    ...Object.values<Column>(columns).map(titleOf),
    ...attributes.map((name) => attributeHeading(quoteIfFragile(name))),
  ];
  const keys = Object.keys(columns);
  const basicCount = advancedFrom === undefined ? titles.length : keys.indexOf(advancedFrom);
  const widthOf = (at: number): number =>
    entries.reduce((most, entry) => Math.max(most, String(entry[keys[at]] ?? "").length), titles[at].length);
  const data: Cell[][] = [
    ...notes.map((value): Cell[] => [{ value, fontStyle: "italic", textColor: "#555555" }]),
    [],
    titles.map((value, at): Cell => ({ value, ...(at < basicCount ? BASIC_HEADING : ADVANCED_HEADING) })),
    ...entries.map((entry) => [
      ...keys.map((key) => cellOf(entry[key])),
      ...attributes.map((name) => attributeCell(entry, name)),
    ]),
  ];
  const widths = titles.map((_, at) => ({ width: Math.min(60, Math.max(10, widthOf(at) + 3)) }));
  return { sheet, data, columns: widths, stickyRowsCount: notes.length + 2 };
}
