import type { Draft } from "../streams/assemble.js";
import type { Names } from "../streams/periods.js";
import type { Column } from "../tables/header.js";
import type { Row } from "../tables/row.js";

/** A column that holds one key of a part of the case. Its own key is that key, with dots for nested ones. */
export interface KeyColumn extends Column {
  /** What it holds, if it is neither a number nor plain text. A side is the name of a stream or a utility. */
  holds?: "words" | "side";
  /** A list by period goes to the sheet "By period". */
  mayVary?: boolean;
  /** The case has a list by period even where one cell holds for all periods. */
  isList?: boolean;
}

export type KeyColumns = Readonly<Record<string, KeyColumn>>;

export function putAt(entry: Draft, path: string, value: unknown): void {
  const keys = path.split(".");
  keys.slice(0, -1).reduce((part, key) => (part[key] ??= {}) as Draft, entry)[keys.at(-1)!] = value;
}

export function valueIn(
  row: Row,
  key: string,
  { holds, quantity, isFlag, required }: KeyColumn,
  sides: Names,
): unknown {
  if (quantity || isFlag) return row.value(key);
  if (holds === "side") return sides.spelling(row.text(key));
  if (!required && !row.has(key)) return undefined;
  if (holds !== "words") return row.text(key);
  const text = row.text(key)!.replace(/(hot|cold)[\s_]+/gi, "$1-");
  return text.split(/[\s,;+]+/).filter(Boolean);
}

/** The part of a case that a row states. */
export function entryOf(row: Row, columns: KeyColumns, sides: Names): Draft {
  const entry: Draft = {};
  for (const [path, column] of Object.entries(columns)) {
    const value = valueIn(row, path, column, sides);
    if (value !== undefined) putAt(entry, path, value);
  }
  return entry;
}

/** An empty law is a price of 0, whereas empty cells are no law at all. */
export function statedLaw(law: object): object {
  return Object.keys(law).length > 0 ? law : { fixed: 0 };
}

function valueAt(entry: object, path: string): unknown {
  return path.split(".").reduce<unknown>((part, key) => (part as Draft | undefined)?.[key], entry);
}

/** A part of a case by column, with its attributes, and with its lists by period still as lists. */
export function flatCellsOf(entry: Draft, columns: KeyColumns): Draft {
  const cells = Object.fromEntries(Object.keys(columns).map((path) => [path, valueAt(entry, path)]));
  return { ...cells, attributes: entry.attributes };
}

/** The cells of a part of a case, by column. */
export function cellsOf(entry: object, columns: KeyColumns): Draft {
  return Object.fromEntries(
    Object.entries(columns).map(([path, { holds, isList }]) => {
      const value = valueAt(entry, path);
      if (!Array.isArray(value)) return [path, value];
      if (isList && new Set(value).size === 1) return [path, value[0]];
      return [path, holds === "words" ? value.join(", ") || undefined : undefined];
    }),
  );
}
