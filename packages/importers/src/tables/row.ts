import { isDeepStrictEqual } from "node:util";
import { suggest } from "#core";
import { FILL_IN, isFillIn, type Figure } from "../gaps.js";
import type { Reading } from "../reading.js";
import type { Columns } from "./header.js";
import { typedNumber, type TypedNumber } from "./numbers.js";
import { addressOf, isErrorValue, isPlaceholder, keyword, placeIn, quoted, UNCALCULATED } from "./sheet.js";
import type { Cell, Sheet } from "./sheet.js";
import { conversion, splitCurrency, UNITS, type Conversion, type Quantity } from "./units.js";

/** A column as one table has it. */
export interface Field {
  at: number;
  title: string;
  unit?: string;
  isUnitStated?: boolean;
  convert: Conversion;
}

/** What a row needs to know of its table. */
export interface Layout {
  readonly reading: Reading;
  readonly sheet: Sheet;
  readonly columns: Columns;
  readonly fields: ReadonlyMap<string, Field>;
  /** What holds for every row without being in a column, such as the period that the sheet is named for. */
  readonly implied?: ReadonlyMap<string, Cell>;
}

const FLAGS = new Map([
  ...["yes", "y", "true", "1", "x", "ja", "wahr", "oui", "vrai"].map((word) => [word, true] as const),
  ...["no", "n", "false", "0", "nein", "falsch", "non", "faux"].map((word) => [word, false] as const),
]);

/** One row of a table. A cell at fault is reported and reads as NaN or as nothing, so that reading goes on. */
export class Row {
  constructor(
    readonly table: Layout,
    readonly index: number,
  ) {}

  get cells(): Cell[] {
    return this.table.sheet.rows[this.index];
  }

  cell(key: string): Cell {
    return this.cells[this.table.fields.get(key)?.at ?? -1] ?? this.table.implied?.get(key) ?? null;
  }

  has(key: string): boolean {
    const cell = this.cell(key);
    return cell !== null && !isPlaceholder(cell) && !this.table.columns[key]?.wordsForEmpty?.includes(keyword(cell));
  }

  place(key = ""): string {
    const { sheet, fields, columns } = this.table;
    // A key with parts, such as a cost law, is at its first column. A part with no column is at the whole's.
    const [, field] =
      [...fields].find(([own]) => own === key) ??
      [...fields].find(([own]) => own.startsWith(`${key}.`) || key.startsWith(`${own}.`)) ??
      [];
    if (field) return `${placeIn(sheet, this.index, field.at)} (${field.title.replace(/\s+/g, " ")})`;
    if (this.table.implied?.has(key)) return placeIn(sheet);
    return placeIn(sheet, this.index) + (Object.hasOwn(columns, key) ? ` (${columns[key].headings[0]})` : "");
  }

  /** Another row, as a message about this one calls it. */
  refer(other: Row): string {
    return other.table.sheet === this.table.sheet ? `row ${other.index + 1}` : other.place();
  }

  fail(key: string, message: string): undefined {
    return void this.table.reading.fail(this.place(key), message);
  }

  warn(key: string, message: string): void {
    this.table.reading.warn(this.place(key), message);
  }

  text(key: string): string | undefined {
    const cell = this.cell(key);
    if (cell === null) return undefined;
    if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? "?" : cell.toISOString().slice(0, 10);
    if (cell === UNCALCULATED) this.fail(key, this.whyNoNumber(cell));
    else if (isErrorValue(cell))
      this.fail(key, `holds the error ${String(cell)} of a formula; mend it, or type the text`);
    return this.table.reading.unquote(String(cell));
  }

  /** One of some keywords, in any spelling. */
  choice<T>(key: string, choices: ReadonlyMap<string, T>): T | undefined {
    if (!this.has(key)) return undefined;
    if (isErrorValue(this.cell(key))) return void this.text(key);
    const word = keyword(this.cell(key));
    if (choices.has(word)) return choices.get(word);
    for (const [name, value] of choices) if (keyword(name) === word) return value;
    return this.fail(
      key,
      `${quoted(this.cell(key))} is unknown; ${suggest(String(this.cell(key)), [...choices.keys()])}`,
    );
  }

  flag(key: string): boolean | undefined {
    if (!this.has(key)) return undefined;
    if (isErrorValue(this.cell(key))) return void this.text(key);
    const word = String(this.cell(key))
      .toLowerCase()
      .replace(/[.,]0+$/, "");
    return FLAGS.get(word) ?? this.fail(key, `expected yes or no, got ${quoted(this.cell(key))}`);
  }

  /** A number or a flag, whichever the column holds. */
  value(key: string): number | boolean | undefined {
    return this.table.columns[key]?.isFlag ? this.flag(key) : this.number(key);
  }

  /** A number, or the mark for one that is still to come. */
  figure(key: string, as?: { quantity: Quantity; convert: Conversion }): Figure | undefined {
    return isFillIn(this.cell(key)) ? FILL_IN : this.number(key, as);
  }

  requiredNumber(key: string): number {
    return this.number(key) ?? this.fail(key, "is missing") ?? NaN;
  }

  /** A whole number from `least`. */
  count(key: string, least = 1): number {
    const value = this.requiredNumber(key);
    if (Number.isNaN(value) || (Number.isInteger(value) && value >= least)) return value;
    return this.fail(key, `expected a whole number from ${least}, got ${value}`) ?? NaN;
  }

  /** The cell in the unit of `UNITS`. `as` is for a column whose rows differ in quantity and unit. */
  number(key: string, as?: { quantity: Quantity; convert: Conversion }): number | undefined {
    return this.has(key) ? this.numberIn(this.cell(key), key, as) : undefined;
  }

  /** The numbers that a cell lists, as in "40; 60" or "40, 60". */
  numbers(key: string): number[] {
    if (!this.has(key)) return [];
    const cell = this.cell(key);
    if (typeof cell !== "string") return [this.numberIn(cell, key)];
    if (/^\d+,\d+(\.\d+)?$/.test(cell))
      return [
        this.fail(key, `${quoted(cell)} may be one number or two; write a decimal point, and ";" between numbers`) ??
          NaN,
      ];
    const items = cell.split(cell.includes(";") ? ";" : /,\s/.test(cell) ? /,\s/ : /[,\n]/);
    return items.flatMap((item) => (item.trim() === "" ? [] : this.numberIn(item.trim(), key)));
  }

  /** A cell's content, or a part of it, as a number of its column. */
  numberIn(cell: Cell, key: string, as?: { quantity: Quantity; convert: Conversion }): number {
    const quantity = as?.quantity ?? this.table.columns[key].quantity ?? "number";
    const { convert } = as ?? this.table.fields.get(key)!;
    // A cell that shows 8 % holds the fraction already.
    if (typeof cell === "number" && quantity === "fraction" && this.showsPercent(key)) return cell;
    if (typeof cell === "number") return this.finite(key, convert(cell));

    const isMoney = UNITS[quantity].startsWith("currency");
    const typed = typeof cell === "string" ? typedNumber(isMoney ? cell.replace(/^[$€£¥]\s*/, "") : cell) : undefined;
    if (!typed) return this.fail(key, this.whyNoNumber(cell)) ?? NaN;
    const isBare = typed.suffix === "" || (isMoney && splitCurrency(typed.suffix)?.rest === "");
    const toModel = isBare ? convert : conversion(typed.suffix, quantity);
    if (!toModel) return this.fail(key, this.whyNoNumber(cell)) ?? NaN;
    const value = this.settle(key, String(cell), typed);
    return Number.isNaN(value) ? value : this.finite(key, toModel(value));
  }

  private showsPercent(key: string): boolean {
    const { sheet, fields } = this.table;
    return sheet.appearance?.percentages.has(addressOf(this.index, fields.get(key)!.at)) ?? false;
  }

  private finite(key: string, value: number): number {
    return Number.isFinite(value) ? value : (this.fail(key, "is too large a number") ?? NaN);
  }

  /** 1.234 and 1,234 each have two readings. The file's other numbers decide, or else the user. */
  private settle(key: string, text: string, { values }: TypedNumber): number {
    const [point, comma] = [values["."], values[","]];
    if (point === undefined || comma === undefined || point === comma) return (point ?? comma)!;
    const { reading, sheet } = this.table;
    const mark = reading.decimalMark ?? (sheet.separator === "," && !text.includes(",") ? "." : undefined);
    const [small, large] = [point, comma].sort((a, b) => Math.abs(a) - Math.abs(b));
    if (!mark)
      return (
        this.fail(key, `${quoted(text)} may mean ${small} or ${large}; write ${small.toFixed(4)} or ${large}`) ?? NaN
      );
    if (values[mark] === large)
      reading.warnOnce(
        "thousands",
        this.place(key),
        `${quoted(text)} is read as ${large}, and others like it likewise, because the file's decimal mark is "${mark}"`,
      );
    return values[mark]!;
  }

  private whyNoNumber(cell: Cell): string {
    if (cell === UNCALCULATED)
      return "is a formula with no stored value; open the workbook in a spreadsheet and save it";
    if (cell instanceof Date) return "expected a number, got a date; format the cell as a number and type it again";
    return `expected a number, got ${quoted(cell)}`;
  }
}

/** What holds for a whole that has several rows, and may stand in any of them. `onConflict` hears of a row that differs. */
export function statedOnce<T>(
  rows: readonly Row[],
  read: (row: Row) => T | undefined,
  onConflict: (row: Row, first: Row) => void,
): T | undefined {
  const stated = rows.map((row) => ({ row, value: read(row) })).filter(({ value }) => value !== undefined);
  const [first, ...others] = stated.filter(({ value }) => !Number.isNaN(value));
  const odd = others.find(({ value }) => !isDeepStrictEqual(value, first.value));
  if (odd) onConflict(odd.row, first.row);
  return stated[0]?.value;
}
