import { SIZE_LIMITS } from "#core";
import { isNumeric } from "../tables/header.js";
import type { Row } from "../tables/row.js";
import { keyword, placeIn, quoted, type Cell } from "../tables/sheet.js";
import type { Table } from "../tables/table.js";
import { periodsOfRow, type Names } from "./periods.js";

const MAX_SIDES = SIZE_LIMITS.streams + SIZE_LIMITS.utilities;

export interface NamedRow {
  name: string;
  zone: string | undefined;
  row: Row;
  periods: number[];
}

export const saysTotal = (cell: Cell): boolean => /^((sub|grand)?totals?|sum)$/.test(keyword(cell));

/** Notes and totals stand among the streams of many tables. */
export function isRemark(row: Row): boolean {
  if (row.has("kind")) return false;
  if (row.cells.some(saysTotal)) return true;
  return !row.has("supply") && !row.has("target") && !row.cells.some(isNumeric);
}

export function zoneOf(row: Row, key = "zone"): string | undefined {
  return row.has(key) ? row.text(key) : undefined;
}

/** A row with no name may be another period or segment of the stream above. */
function continues(row: Row, above: NamedRow | undefined): above is NamedRow {
  if (!above) return false;
  return (
    ["period", "segment", "start"].some((key) => row.has(key)) ||
    (row.has("supply") && row.cell("supply") === above.row.cell("target"))
  );
}

function namedRows(table: Table, periods: Names): NamedRow[] {
  const { sheet, reading } = table;
  const named: NamedRow[] = [];
  const names = new Set<string>();
  const hasNames = table.fields.has("name");
  if (!hasNames && table.rows.some((row) => row.has("period"))) {
    reading.fail(placeIn(sheet, table.header), 'has no column "Name" to tell which rows of the periods are one stream');
    reading.stopAtFaults();
  }
  for (const row of table.rows) {
    if (sheet.separator === "," && row.cells.slice(sheet.rows[table.header].length).some((cell) => cell !== null)) {
      row.fail(
        "",
        "has more cells than the header; put numbers with a decimal comma, and text with a comma, in quotes",
      );
      continue;
    }
    if (isRemark(row)) {
      row.warn("", `${quoted(row.cells.find((cell) => cell !== null)!)} is no stream, so the row is not read`);
      continue;
    }
    let [name, zone] = [hasNames ? row.text("name") : `row ${row.index + 1}`, zoneOf(row)];
    const above = named.at(-1);
    if (name === undefined && continues(row, above)) {
      [name, zone] = [above.name, zone ?? above.zone];
      reading.warnOnce(
        "no name",
        row.place("name"),
        `is empty, so this row and others like it continue the stream above`,
      );
    }
    if (name === undefined) row.fail("name", "is missing");
    else named.push({ name, zone, row, periods: reading.runs.get(row)?.periods ?? periodsOfRow(row, periods) });
    if (sheet.separator && name?.startsWith("#"))
      row.warn("name", `${quoted(name)} is read as a stream; to leave it out, delete the row`);
    if (names.add(JSON.stringify([name, zone])).size > 2 * MAX_SIDES) refuseAsTooMany(row);
  }
  return named;
}

function refuseAsTooMany(row: Row): void {
  row.fail("name", `is beyond the limit of ${SIZE_LIMITS.streams} streams and ${SIZE_LIMITS.utilities} utilities`);
  row.table.reading.stopAtFaults();
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** Names that differ only in letter case and meet in a period are streams of their own, which may be a slip. */
function bySpelling(group: NamedRow[]): NamedRow[][] {
  const spellings = groupBy(group, ({ name }) => name);
  const [[first], ...others] = spellings;
  for (const [{ name, row }] of others)
    row.warn(
      "name",
      `${quoted(first.name)} in ${row.refer(first.row)} and ${quoted(name)} differ only in letter case, and are read as two streams; if they are segments of one, spell them alike`,
    );
  return spellings;
}

/** The rows of each stream. One name in two zones is two streams. "H1" and "h1" are one, unless they meet in a period. */
export function rowsByStream(tables: readonly Table[], periods: Names): NamedRow[][] {
  const rows = tables.flatMap((table) => namedRows(table, periods));
  const order = new Map(rows.map((row, at) => [row, at]));
  const overlaps = (group: NamedRow[]): boolean => {
    const seen = new Set<number>();
    return group.some((row) => row.periods.some((period) => seen.has(period) || !seen.add(period)));
  };
  const folded = ({ zone }: NamedRow): string | undefined => zone?.toLowerCase();
  const hasZones = (group: NamedRow[]): boolean => new Set(group.flatMap((row) => folded(row) ?? [])).size > 1;
  const groups = groupBy(rows, ({ name }) => name.toLowerCase())
    .flatMap((group) => (hasZones(group) ? groupBy(group, folded) : [group]))
    .flatMap((group) => (overlaps(group) ? bySpelling(group) : [group]))
    .sort((a, b) => order.get(a[0])! - order.get(b[0])!);
  if (groups.length > MAX_SIDES) refuseAsTooMany(groups[MAX_SIDES][0].row);
  return groups;
}
