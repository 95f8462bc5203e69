// What the Plant view's tables have in common.
import type { CaseDraft } from "../work.js";
import type { Cell, Field } from "./cells.js";
import { placeOf, valueAt, type Entry, type Path } from "./paths.js";

export interface Column extends Field {
  /** In a table of entries, its key in each, with dots for nested ones. */
  key: string;
  title: string;
  /** Stands in the heading where the column has no quantity. */
  unit?: string;
  /** px */
  width?: number;
  /** Shown only if some row has it, or on request. */
  isExtra?: boolean;
  hint?: string;
}

export interface Row {
  key: string;
  /** What messages call it. */
  title: string;
  /** The entry that it shows, and that deleting the row removes. */
  path?: Path;
  cells: Record<string, Cell | undefined>;
  /** It goes on with the entry of the row above. */
  isContinued?: boolean;
  /** The empty last row, in which typing adds an entry. */
  isNew?: boolean;
}

/** Which periods a table shows: all in one row, each in a row of its own, or the one with this index. */
export type PeriodChoice = "all" | "each" | number;

export interface TableView {
  /** The draft's periods, or those into which its cycle is cut. */
  periods: readonly string[];
  shown: PeriodChoice;
}

export interface Table {
  title: string;
  /** The first keys of the paths that it holds. */
  roots: readonly string[];
  /** For a table to which rows are added. `entry` is a new one, and `typical` its figures that are only typical. */
  list?: { path: Path; noun: string; entry(draft: CaseDraft, view: TableView): Entry; typical?: Entry };
  columns(draft: CaseDraft, view: TableView): Column[];
  rows(draft: CaseDraft, view: TableView): Row[];
}

export const label = (text: string): Cell => ({ path: [], type: "text", text, isReadOnly: true });

export const PERIOD_COLUMN: Column = { key: "period", title: "Period", type: "text", width: 120 };

/** The columns, with one for the period after the first if each period has its row. */
export function withPeriodColumn([first, ...others]: Column[], { shown }: TableView): Column[] {
  return [first, ...(shown === "each" ? [PERIOD_COLUMN] : []), ...others];
}

export function periodsShown({ periods, shown }: TableView): (number | undefined)[] {
  return shown === "each" ? [...periods.keys()] : [shown === "all" ? undefined : shown];
}

/** An entry's cells. In one period, a value cannot replace another key that holds the other periods too. */
export function cellsOf(draft: CaseDraft, path: Path, columns: readonly Column[], period?: number): Row["cells"] {
  const cells = columns.map((column): [string, Cell] => {
    const isReplaced =
      period !== undefined && column.replaces?.some((key) => valueAt(draft, [...path, key]) !== undefined);
    const own = [...path, ...column.key.split(".")];
    return [
      column.key,
      {
        ...column,
        path: own,
        period: column.varies && period,
        isReadOnly: isReplaced && valueAt(draft, own) === undefined,
      },
    ];
  });
  return Object.fromEntries(cells);
}

/** The rows of one entry. What cannot vary by period stands in its first row only. */
export function entryRows(draft: CaseDraft, path: Path, columns: readonly Column[], view: TableView): Row[] {
  const title = String(valueAt(draft, [...path, "name"]) ?? "");
  return periodsShown(view).map((period, at) => {
    const cells = cellsOf(draft, path, at === 0 ? columns : columns.filter(({ varies }) => varies), period);
    const more = { period: label(view.periods[period ?? -1] ?? ""), ...(at > 0 && { name: label(title) }) };
    return { key: `${placeOf(path)}/${at}`, title, path, cells: { ...cells, ...more }, isContinued: at > 0 };
  });
}
