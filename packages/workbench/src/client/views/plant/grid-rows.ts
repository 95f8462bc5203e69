// A table of the draft as the grid shows it.
import { editedText, shownText, type Cell, type Units } from "../../../shared/plant/cells.js";
import type { Mark } from "../../../shared/plant/marks.js";
import { entriesAt, FILL_IN, placeOf, valueAt } from "../../../shared/plant/paths.js";
import type { Column, Row, Table, TableView } from "../../../shared/plant/table.js";
import { isTypical } from "../../../shared/plant/typical.js";
import type { Work } from "../../../shared/work.js";
import type { AnswerOf } from "../../api/index.js";
import type { GridCell, GridColumn, GridRow } from "./grid.js";
import { unitOf } from "./units.js";

export interface Shown {
  work: Pick<Work, "case" | "typical" | "estimated">;
  units: Units;
  marks: readonly Mark[];
  /** Of this very draft. */
  derived?: Pick<NonNullable<AnswerOf<"plant/targets">>, "duties" | "flows">;
}

const NOTES = {
  typical: "A typical value, not your plant's. Type your own over it, or the same to confirm it.",
  estimated: "Estimated in the Network view. Type the unit's real area over it.",
  open: "Still to be filled in.",
  varies: "It differs by period. Edit the list, or choose a period above.",
};
const NO_CELL: GridCell = { text: "", className: "read-only" };
/** px, but for the rows that are measured. In steps, so that a column seldom moves as one types. */
const WIDTHS = { letter: 7.6, margins: 20, step: 12, least: 72, most: 420, rows: 60 };

/** Columns as wide as the words of their headings, and as the texts of the first rows. */
export function gridColumns(columns: readonly Column[], rows: readonly GridRow[], units: Units): GridColumn[] {
  return columns.map(({ key, title, type, quantity, unit = unitOf(quantity, units), width = WIDTHS.least }) => {
    const words = title.split(" ");
    const heading = Math.max(
      unit.length * 0.9,
      ...words.map(({ length }) => length),
      words.length > 2 ? title.length * 0.72 : 0,
    );
    const letters = Math.max(heading, ...rows.slice(0, WIDTHS.rows).map((row) => row.cell(key).text.length));
    const needed = WIDTHS.step * Math.ceil((letters * WIDTHS.letter + WIDTHS.margins) / WIDTHS.step);
    const fills = key === "note";
    const isText = type !== undefined && type !== "time";
    return { key, title, unit, width: fills ? width : Math.max(width, Math.min(needed, WIDTHS.most)), fills, isText };
  });
}

/** The usual columns, and those of the others that hold a value or a fault. */
export function columnsInUse(columns: readonly Column[], rows: readonly Row[], { work, marks }: Shown): Column[] {
  const marked = new Set(marks.map(({ place }) => place));
  const isUsed = (cell?: Cell): boolean =>
    cell !== undefined && (valueAt(work.case, cell.path) !== undefined || marked.has(placeOf(cell.path)));
  return columns.filter(({ key, isExtra }) => !isExtra || rows.some((row) => isUsed(row.cells[key])));
}

/** A stream's duty where it states its flow, and the other way round. */
function derivedText(row: Row, key: string, { derived, units }: Shown): string | undefined {
  const [root, stream, part] = row.path ?? [];
  const values =
    root === "streams" &&
    part === undefined &&
    (key === "duty" ? derived?.duties : key === "heatCapacityFlow" ? derived?.flows : undefined);
  const own = values && values[stream as number];
  if (!own) return undefined;
  const cell: Cell = {
    path: [],
    quantity: key === "duty" ? "power" : "heatCapacityFlow",
    period: row.cells.supply?.period,
  };
  const running =
    cell.period === undefined && row.cells.start && own.some(Boolean) ? [...new Set(own.filter(Boolean))] : own;
  return shownText(running, cell, units, 4);
}

function choicesOf({ type, choices }: Cell, value: unknown): readonly string[] | undefined {
  if (type === "choice") return choices;
  return (type === "flag" || type === "part") && !Array.isArray(value) ? ["no", "yes"] : undefined;
}

function gridCellOf(row: Row, key: string, marksAt: ReadonlyMap<string, Mark[]>, shown: Shown): GridCell {
  const { work, units } = shown;
  const cell = row.cells[key];
  if (key === "unit")
    return { ...NO_CELL, text: unitOf(row.cells.value?.quantity, units), className: "read-only faint" };
  if (!cell) return { text: derivedText(row, key, shown) ?? "", className: "read-only faint num" };
  const value = cell.text ?? valueAt(work.case, cell.path);
  const text = shownText(value, cell, units);
  const isNumber = cell.type === undefined || cell.type === "time";
  const isLabel = cell.isReadOnly && key === "name" && !row.isContinued;
  const isFaint = !text || (cell.isReadOnly && !isLabel) || (cell.type === "flag" && text === "no");
  const mark = cell.isReadOnly
    ? undefined
    : marksAt
        .get(placeOf(cell.path))
        ?.find(({ period }) => period === undefined || cell.period === undefined || period === cell.period);
  const states = {
    open: text.includes(FILL_IN),
    typical: isTypical(work, cell.path),
    estimated: key === "area" && work.estimated.some(({ name, size }) => name === row.title && size === value),
    varies: isNumber && text.includes("…"),
  };
  const state = (Object.keys(states) as (keyof typeof states)[]).find((each) => states[each]);
  const classes = [
    isNumber && "num",
    cell.isReadOnly && "read-only",
    isFaint && "faint",
    key === "kind" && ["hot", "cold"].includes(text) && text,
    state,
    mark?.tone,
  ];
  return {
    text: text.replaceAll(FILL_IN, "fill in") || (derivedText(row, key, shown) ?? cell.placeholder ?? ""),
    edited: cell.isReadOnly ? undefined : editedText(work.case, cell, units),
    choices: choicesOf(cell, cell.period === undefined ? value : undefined),
    className: classes.filter(Boolean).join(" "),
    note: mark?.message ?? (state && NOTES[state]),
    isInvalid: mark?.tone === "error" || undefined,
  };
}

/** The empty last row, in which typing adds an entry. */
function newRow({ list }: Table, columns: readonly Column[], { work }: Shown): GridRow {
  const { path, noun } = list!;
  const cell = (key: string): GridCell => {
    const column = columns.find((each) => each.key === key)!;
    if (key === "period" || key === "cycles") return NO_CELL;
    return {
      text: key === "name" ? `New ${noun}…` : "",
      edited: "",
      choices: choicesOf({ ...column, path }, undefined),
      className: "faint",
    };
  };
  // The row that typing makes has this key too, so the grid keeps its place.
  return {
    key: `${placeOf([...path, entriesAt(work.case, ...path).length])}/0`,
    title: `New ${noun}`,
    className: "new",
    cell,
  };
}

/** Cells are worked out when the grid first draws them, which is a few hundred of perhaps many thousands. */
export function gridRows(table: Table, view: TableView, rows: readonly Row[], shown: Shown): GridRow[] {
  const marksAt = new Map<string, Mark[]>();
  for (const mark of shown.marks) marksAt.set(mark.place, [...(marksAt.get(mark.place) ?? []), mark]);
  const own = rows.map((row): GridRow => {
    const known = new Map<string, GridCell>();
    const cell = (key: string): GridCell =>
      known.get(key) ?? known.set(key, gridCellOf(row, key, marksAt, shown)).get(key)!;
    return { key: row.key, title: row.title, className: row.isContinued ? "continued" : undefined, cell };
  });
  return table.list ? [...own, newRow(table, table.columns(shown.work.case, view), shown)] : own;
}
