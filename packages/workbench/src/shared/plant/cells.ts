// One cell of the Plant view's tables: from the draft's value to text in the user's units, and back.
import type { Quantity, UserUnit } from "#importers";
import { parseTypedNumber } from "../typed-number.js";
import { FILL_IN, valueAt, withValue, type Path } from "./paths.js";

/** By quantity: the user's unit first, and then the others that may be typed after a number. */
export type Units = Partial<Record<Quantity, UserUnit[]>>;

export interface Field {
  /** Default: a number. A `part` is yes where the draft has an object, such as a loop's tank. */
  type?: "text" | "time" | "choice" | "flag" | "part" | "words";
  quantity?: Quantity;
  choices?: readonly string[];
  /** It may have a value for each period, or for each run of a batch stream. `always` is for keys that must. */
  varies?: true | "always";
  /** An empty cell means "still to be filled in". */
  isNeeded?: boolean;
  /** What holds if it is empty. */
  placeholder?: string;
  /** The keys beside it that it takes the place of. */
  replaces?: readonly string[];
}

export interface Cell extends Field {
  path: Path;
  /** The one period that it is for. */
  period?: number;
  isReadOnly?: boolean;
  /** Shown in place of the value at its path. */
  text?: string;
}

const LISTED_VALUES = 3;
const YES = /^(y|yes|true|x|1)$/i;
const NO = /^(n|no|false|0)$/i;
const EMPTY = /^([-–—]*|n\/a)$/i;

const letters = (text: string): string =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s°()·*_-]/g, "");

export function inUserUnit(value: number, quantity: Quantity | undefined, units: Units): number {
  const { factor = 1, offset = 0 } = (quantity && units[quantity]?.[0]) || {};
  // The sum of two rounded figures leaves noise where 0 is meant, as at 0 °F.
  return offset === 0 ? value * factor : Number((value * factor + offset).toFixed(8));
}

function textOfValue(value: unknown, cell: Field, units: Units, digits: number): string {
  if (cell.type === "part") return value ? "yes" : "no";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "number") return typeof value === "object" ? JSON.stringify(value) : String(value ?? "");
  const shown = inUserUnit(value, cell.quantity, units);
  return String(Math.abs(shown) >= 10 ** digits ? Math.round(shown) : Number(shown.toPrecision(digits)));
}

function valuesOf(value: unknown, { period }: Cell): unknown[] {
  if (!Array.isArray(value)) return [value];
  return period === undefined ? value : [value[period]];
}

/** A value as a cell shows it: a few that differ by period as a list, and many as their range. */
export function shownText(value: unknown, cell: Cell, units: Units, digits = 6): string {
  const values = valuesOf(value, cell);
  const texts = values.map((each) => textOfValue(each, cell, units, values.length > 1 ? Math.min(digits, 4) : digits));
  if (new Set(texts).size === 1 && cell.type !== "time") return texts[0];
  if (values.length <= LISTED_VALUES || !values.every((each) => typeof each === "number")) return texts.join("; ");
  const ends = [Math.min(...values), Math.max(...values)];
  return ends.map((end) => textOfValue(end, cell, units, 3)).join(" … ");
}

/** A cell's whole value, to be edited or copied. */
export function editedText(draft: object, cell: Cell, units: Units): string {
  const texts = valuesOf(valueAt(draft, cell.path), cell).map((value) => textOfValue(value, cell, units, 12));
  return cell.text ?? (texts[0] === FILL_IN && texts.length === 1 ? "" : texts.join("; "));
}

/** A number in henkit's unit, or the text as it is if it is no clear number. A unit may follow it. */
function numberIn(text: string, { quantity }: Field, units: Units): number | string {
  const choices = (quantity && units[quantity]) || [];
  const [, digits = text, suffix = ""] = /^[$€£]?\s*(.*?\d\.?)\s*((?!e[+-]?\d)[^\d\s.,'’].*)?$/is.exec(text) ?? [];
  const isMoney = /^[$€£]$/.test(suffix) && (quantity === "money" || quantity === "price");
  const unit =
    suffix === "" || isMoney
      ? (choices[0] ?? { factor: 1, offset: 0 })
      : choices.find((each) => letters(each.unit) === letters(suffix));
  const number = parseTypedNumber(digits);
  return typeof number === "number" && unit ? Number(((number - unit.offset) / unit.factor).toPrecision(13)) : text;
}

function valueOfText(text: string, cell: Field, units: Units): unknown {
  const { type, choices = [] } = cell;
  if (type === "text") return text;
  if (type === "flag") return YES.test(text) || (!NO.test(text) && text);
  if (text.toUpperCase() === FILL_IN) return FILL_IN;
  if (type === "time")
    return typeof parseTypedNumber(text) === "number" && !/^0\d/.test(text) ? parseTypedNumber(text) : text;
  if (type === undefined) return numberIn(text, cell, units);
  const fitting = choices.filter((choice) => letters(choice).startsWith(letters(text)));
  const same = choices.find((choice) => choice === text) ?? fitting.find((choice) => letters(choice) === letters(text));
  return same ?? (fitting.length === 1 && text.length === 1 ? fitting[0] : text);
}

function typedValue(text: string, cell: Cell, units: Units): unknown {
  if (cell.type === "text" ? text === "" : EMPTY.test(text)) return cell.isNeeded ? FILL_IN : undefined;
  const isList = cell.type === "words" || (cell.varies && cell.period === undefined && text.includes(";"));
  if (!isList) return valueOfText(text, cell, units);
  const items = text.split(cell.type === "words" ? /[;,]/ : ";").map((item) => item.trim());
  return items.filter(Boolean).map((item) => valueOfText(item, cell, units));
}

/** The draft with a cell's text in it. Text that is no value stays as text, for the check to mark. */
export function withText<Draft>(draft: Draft, cell: Cell, typed: string, units: Units, periodCount: number): Draft {
  const [text, before] = [typed.trim(), valueAt(draft, cell.path)];
  if (cell.type === "part") return withValue(draft, cell.path, YES.test(text) ? (before ?? {}) : undefined);
  const value = typedValue(text, cell, units);
  const inAllPeriods = (each: unknown): unknown[] => Array.from({ length: periodCount }, () => each);
  const [isFlag, isList] = [cell.type === "flag", cell.varies === "always"];
  const isUnstated = (before === undefined && !isFlag) || before === FILL_IN;
  if (cell.period === undefined || isUnstated) {
    const isSpread = isList && value !== undefined && !Array.isArray(value);
    return withValue(draft, cell.path, isSpread ? inAllPeriods(value) : value);
  }
  const values = Array.isArray(before) ? [...before] : inAllPeriods(before ?? false);
  values[cell.period] = value ?? (isFlag ? false : "");
  const isSame = values.every((each) => each === values[0]);
  return withValue(draft, cell.path, isSame && values[0] === "" ? undefined : isSame && !isList ? values[0] : values);
}
