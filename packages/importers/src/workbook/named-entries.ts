// Sheets on which one thing has one row, or a row for each period.

import type { Draft } from "../streams/assemble.js";
import { collapsed } from "../streams/by-period.js";
import { groupBy } from "../streams/grouping.js";
import { periodsOfRow, type Names } from "../streams/periods.js";
import { attributesIn } from "../tables/attributes.js";
import { statedOnce, type Row } from "../tables/row.js";
import { listed, quoted } from "../tables/sheet.js";
import { putAt, valueIn, type KeyColumns } from "./entries.js";

export interface NamedRows {
  name: string;
  rows: Row[];
}

/** A row with no name belongs to the one above if it names a period. */
export function rowsByName(rows: readonly Row[]): NamedRows[] {
  let name: string | undefined;
  const named = rows.flatMap((row, at) => {
    const continues = row.has("period") && rows[at - 1]?.table === row.table;
    name = row.text("name") ?? (continues ? name : undefined) ?? row.fail("name", "is missing");
    return name === undefined ? [] : { name, row };
  });
  return groupBy(named, (each) => each.name).map((own) => ({ name: own[0].name, rows: own.map(({ row }) => row) }));
}

/** For each period, the row that states a key. Undefined if none does. */
function rowsInPeriods({ name, rows }: NamedRows, key: string, periods: Names): Row[] | undefined {
  const stating = rows.filter((row) => row.has(key));
  if (stating.length === 0) return undefined;
  const byPeriod = periods.all.map((): Row | undefined => undefined);
  let isSound = true;
  for (const row of stating) {
    const own = periodsOfRow(row, periods);
    const twin = own.map((period) => byPeriod[period]).find(Boolean);
    if (twin) row.fail(key, `${quoted(name)} has this figure in ${row.refer(twin)} already`);
    else for (const period of own) byPeriod[period] = row;
    isSound &&= own.length > 0;
  }
  const absent = periods.all.filter((_, period) => !byPeriod[period]).map(quoted);
  if (absent.length > 0 && isSound)
    stating[0].fail(key, `${quoted(name)} has this figure for some periods, but not for ${listed(absent)}`);
  return byPeriod.map((row) => row ?? stating[0]);
}

/** What the rows of one name state under `columns`, to be found at `path` in the file's data. */
export function namedEntry(named: NamedRows, columns: KeyColumns, path: string, periods: Names, sides: Names): Draft {
  const { name, rows } = named;
  const entry: Draft = { name };
  const origins = new Map<string, Row[]>();
  const [first, twin] = rows.filter((row) => !row.has("period") && row.table === rows[0].table);
  twin?.fail("name", `${quoted(name)} is used twice; see ${twin.refer(first)}`);
  for (const [key, column] of Object.entries(columns)) {
    if (key === "name" || key === "period") continue;
    const byPeriod = column.mayVary ? rowsInPeriods(named, key, periods) : undefined;
    const values = byPeriod?.map((row) => row.requiredNumber(key));
    const value = values
      ? column.isList
        ? values
        : collapsed(values)
      : statedOnce(
          rows.filter((row) => row.has(key)),
          (row) => valueIn(row, key, column, sides),
          (row, other) => row.fail(key, `differs from ${row.refer(other)}, but holds for all periods; state it once`),
        );
    if (byPeriod) origins.set(key, byPeriod);
    if (value !== undefined) putAt(entry, key, value);
  }
  rows[0].table.reading.trace(path, (key, period) =>
    (origins.get(key)?.[period] ?? rows.find((row) => row.has(key)) ?? rows[0]).place(key),
  );
  const attributes = attributesIn(rows);
  return attributes ? { ...entry, attributes } : entry;
}

/** Reports cells that belong to another kind of thing than the rows' own. */
export function refuseCells({ name, rows }: NamedRows, keys: readonly string[], noun: string): void {
  for (const row of rows)
    for (const key of keys) if (row.has(key)) row.fail(key, `${quoted(name)} is ${noun}, which has none; clear it`);
}
