import { typedNumber } from "./numbers.js";
import { isPlaceholder, keyword, type Cell, type Sheet } from "./sheet.js";
import { conversion, type Quantity } from "./units.js";

export interface Column {
  /** The first is the one that henkit writes. Letter case, spaces and punctuation do not count. */
  headings: readonly string[];
  /** Headings that may also mean something else. They count where the unit fits, and no other column is this one. */
  vagueHeadings?: readonly string[];
  /** Absent for text. */
  quantity?: Quantity;
  /** Holds yes or no. */
  isFlag?: boolean;
  /** The unit where the header states none, if that is not the one in `UNITS`. */
  unit?: string;
  required?: boolean;
  /** A case can do without it, so with no unit or an unknown one, it is passed over with a warning. */
  isDispensable?: boolean;
  /** Its headings mean it only with a unit that fits, as "Duty [kWh]" means the heat of a batch. */
  needsUnit?: boolean;
  /** Keywords that stand for an empty cell. */
  wordsForEmpty?: readonly string[];
  /** With no unit to tell, a heading that several columns share means this one only if that other column is there. */
  beside?: string;
  /** Columns that can take its place. A table with none of them may have it under any heading with a fitting unit. */
  rivals?: readonly string[];
}

export type Columns = Readonly<Record<string, Column>>;

/** What a heading may mean: the keys of the columns that go by its name, and the unit after the name. */
export interface Heading {
  keys: string[];
  unit?: string;
  isVague?: boolean;
}

const MAX_HEADING_LENGTH = 80;
const MAX_ROWS_ABOVE_HEADER = 100;
const indexes = new WeakMap<Columns, Map<string, Heading>>();

function headingsByName(columns: Columns): Map<string, Heading> {
  let index = indexes.get(columns);
  if (index) return index;
  index = new Map();
  for (const [key, { headings }] of Object.entries(columns))
    for (const name of new Set(headings.map(keyword)))
      index.set(name, { keys: [...(index.get(name)?.keys ?? []), key] });
  for (const [key, { vagueHeadings = [] }] of Object.entries(columns))
    for (const name of vagueHeadings.map(keyword))
      if (index.get(name)?.isVague ?? !index.has(name))
        index.set(name, { keys: [...(index.get(name)?.keys ?? []), key], isVague: true });
  indexes.set(columns, index);
  return index;
}

/** What stands in brackets at the end of a title. */
export function unitIn(title: Cell): string | undefined {
  if (typeof title !== "string" || title.length > MAX_HEADING_LENGTH) return undefined;
  return (/\[([^[]*)\]$/.exec(title) ?? /\(((?:[^()]|\([^()]*\))*)\)$/.exec(title))?.[1];
}

export function fitsUnit(unit: string, { quantity }: Column): boolean {
  return quantity !== undefined && conversion(unit, quantity) !== undefined;
}

/** Reads `Supply`, `Supply [K]`, `Supply (K)`, `Supply / K`, `Supply in K`, `supply_K` and `Supply T_in [K]`. */
export function readHeading(cell: Cell, columns: Columns, mayHaveSymbol = true): Heading | undefined {
  if (typeof cell !== "string" || cell.length > MAX_HEADING_LENGTH) return undefined;
  const index = headingsByName(columns);
  const cuts = [...cell.matchAll(/[\s[(/,_°℃℉]|$/g)].map((match) => match.index);
  const readings = cuts.flatMap((cut): Heading[] => {
    const named = index.get(keyword(cell.slice(0, cut)));
    if (!named) return [];
    const rest = cell.slice(cut).replace(/^[\s/,_]*(in\s)?/i, "");
    if (rest === "") return [named];
    const symbol = mayHaveSymbol ? readHeading(rest, columns, false) : undefined;
    const shared = named.keys.filter((key) => symbol?.keys.includes(key));
    if (shared.length > 0) return [{ keys: shared, unit: symbol!.unit, isVague: named.isVague && symbol!.isVague }];
    const bracketed = /^[[(](.*)[\])]$/s.exec(rest)?.[1];
    // A cut at the ° of "Supply [°F]" leaves the closing bracket behind.
    const unit = bracketed ?? rest.replaceAll("_", " ").replace(/^([^[(]*)[\])]$/, "$1");
    return bracketed !== undefined || named.keys.some((key) => fitsUnit(unit, columns[key]))
      ? [{ ...named, unit }]
      : [];
  });
  // The longest name wins, but a unit with no letters, as in "Cost [€]", is no part of a name.
  const longest = readings.at(-1);
  return readings.findLast(({ keys, unit }) => keys === longest?.keys && unit) ?? longest;
}

export function countHeadings(row: readonly Cell[], columns: Columns): number {
  const headings = row.map((cell) => readHeading(cell, columns));
  // A vague heading counts only beside two that are clear.
  const clear = new Set(headings.flatMap((heading) => (heading && !heading.isVague ? [heading.keys[0]] : [])));
  return clear.size < 2 ? clear.size : new Set(headings.flatMap((heading) => heading?.keys[0] ?? [])).size;
}

/** The row with the most known headings, if it has at least `least`. Titles and notes may stand above it. */
export function findHeader(sheet: Sheet, columns: Columns, least: number): number | undefined {
  let best: { row: number; count: number } | undefined;
  for (let row = 0, seen = 0; row < sheet.rows.length && seen < MAX_ROWS_ABOVE_HEADER; row++) {
    if (sheet.rows[row].every((cell) => cell === null)) continue;
    seen++;
    const count = countHeadings(sheet.rows[row], columns);
    if (count >= least && count > (best?.count ?? 0)) best = { row, count };
  }
  return best?.row;
}

export function isNumeric(cell: Cell | undefined): boolean {
  return typeof cell === "number" || (typeof cell === "string" && typedNumber(cell) !== undefined);
}

/** A row of units under the header, perhaps after a row of symbols. */
export function findUnitRow(sheet: Sheet, header: number, columns: Columns): number | undefined {
  const headings = sheet.rows[header].map((cell) => readHeading(cell, columns));
  for (let row = header + 1, seen = 0; row < sheet.rows.length && seen < 2; row++) {
    const cells = sheet.rows[row];
    if (cells.every((cell) => cell === null)) continue;
    seen++;
    const measured = headings.flatMap((heading, at) =>
      (heading?.keys ?? []).filter((key) => columns[key].quantity).map((key) => ({ cell: cells[at], key })),
    );
    if (measured.some(({ cell }) => isNumeric(cell))) return undefined;
    if (
      measured.some(({ cell, key }) => typeof cell === "string" && !isPlaceholder(cell) && fitsUnit(cell, columns[key]))
    )
      return row;
  }
  return undefined;
}
