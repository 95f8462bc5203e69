// A table of streams that the importers have read, merged into the work.
import type { CaseDraft, Work } from "../work.js";
import { entriesAt, FILL_IN, isBatch, namesAt, valueAt, without, withValue, type Entry } from "./paths.js";
import { withoutLoads, withPeriods } from "./periods.js";
import { OF_SEGMENTS } from "./side-tables.js";

export interface ReadTable {
  case: CaseDraft;
  /** Whether its rows name periods or times. */
  hasPeriods: boolean;
  units: Work["units"];
  notes: string[];
}

const TIMES = ["start", "end"];

/** An entry of the table takes the place of one with its name, which keeps what the table does not state. */
function merged(own: Entry[], read: Entry[], replaced: readonly string[]): Entry[] {
  const updated = own.map((entry) => {
    const other = read.find(({ name }) => name === entry.name);
    if (!other) return entry;
    const stated = Object.entries(other).filter(([key, value]) => value !== FILL_IN || entry[key] === undefined);
    return { ...without(entry, replaced), ...Object.fromEntries(stated) };
  });
  return [...updated, ...read.filter(({ name }) => !own.some((entry) => entry.name === name))];
}

/** Whether the table's periods take the place of other ones. */
export function replacesPeriods(draft: CaseDraft, table: ReadTable): boolean {
  if (!table.hasPeriods || (isBatch(draft) && isBatch(table.case))) return false;
  return (
    isBatch(draft) ||
    isBatch(table.case) ||
    JSON.stringify(namesAt(draft, "periods")) !== JSON.stringify(namesAt(table.case, "periods"))
  );
}

/** A period that the plant had keeps its values, and a new one starts with those of the first. The design is left to the caller. */
function withPeriodsOf(before: Work, { case: read }: ReadTable): Work {
  const own = entriesAt(before.case, "periods");
  const stated = isBatch(read) ? [{}] : entriesAt(read, "periods");
  const known = stated.map(({ name }) => own.findIndex((period) => period.name === name));
  const periods = stated.map((period, at) => own[known[at]] ?? period);
  const origins = known.map((at) => Math.max(0, at));
  const { case: draft } = withPeriods({ ...before, case: withoutLoads(before.case) }, periods, origins);
  const streams = entriesAt(draft, "streams").map((stream) => without(stream, TIMES));
  return { ...before, case: { ...without(draft, isBatch(read) ? ["periods", "schedules"] : ["cycle"]), streams } };
}

export function withTable(before: Work, table: ReadTable): Work {
  const read = table.case;
  const isBlank = entriesAt(before.case, "streams").length === 0;
  const work = replacesPeriods(before.case, table) ? withPeriodsOf(before, table) : before;
  const replaced = [...OF_SEGMENTS, "segments", ...(isBatch(read) ? TIMES : [])];
  const periods = entriesAt(work.case, "periods");
  const takesHours = !isBatch(read) && (table.hasPeriods || periods.length === 1);
  const hours = takesHours
    ? entriesAt(read, "periods").map((period, at) => ({ ...period, name: periods[at].name }))
    : [];
  const parts: [string[], unknown][] = [
    [["streams"], merged(entriesAt(work.case, "streams"), entriesAt(read, "streams"), replaced)],
    [["utilities"], merged(entriesAt(work.case, "utilities"), entriesAt(read, "utilities"), [])],
    [["periods"], takesHours ? merged(periods, hours, []) : undefined],
    [["cycle", "hours"], valueAt(read, ["cycle", "hours"])],
    [["cycle", "perYear"], valueAt(read, ["cycle", "perYear"])],
    [["limits", "minApproach"], read.limits?.minApproach],
    [["currency"], isBlank && read.currency !== FILL_IN ? read.currency : undefined],
  ];
  const draft = parts.reduce(
    (own, [path, value]) => (value === undefined ? own : withValue(own, path, value)),
    work.case,
  );
  return { ...work, case: draft, units: isBlank ? { ...work.units, ...table.units } : work.units };
}
