// Batch tables: rows with a start and an end in a cycle, in place of a period.

import { checkRunsWithoutCycle, cutCycle, cycleSchema, InputError, validate } from "#core";
import type { BatchRun, CutCycle, Cycle, CycleTime } from "#core";
import type { Reading } from "../reading.js";
import { isNumeric } from "../tables/header.js";
import type { Row } from "../tables/row.js";
import { keyword, placeIn } from "../tables/sheet.js";
import type { Table } from "../tables/table.js";
import { looksLikeClock, TimeCells } from "../tables/times.js";
import { isRemark } from "./grouping.js";
import { KINDS } from "./kinds.js";

export type Timetable = Pick<CutCycle, "periods" | "schedules">;

/** The cycle as its file states it, and what to tell a user whose file does not. */
export interface StatedCycle {
  cycle: unknown;
  /** The place of the cycle, or of one of its keys. */
  place(key: string): string;
  whenMissing: string;
}

const TIMES = ["start", "end"];
const HEADINGS_OF_PLACES = /^(from|to|on|off)$/;

const isTimed = (row: Row): boolean => TIMES.some((key) => row.has(key));

/** Columns such as "From" and "To" may name vessels, and beside "Period" times may be those of the year. */
function holdsTimes(rows: readonly Row[]): boolean {
  const isTime = (row: Row, key: string): boolean =>
    looksLikeClock(row.cell(key)) ||
    (isNumeric(row.cell(key)) && !HEADINGS_OF_PLACES.test(keyword(row.table.fields.get(key)?.title)));
  return !rows.some((row) => row.has("period")) && rows.some((row) => TIMES.some((key) => isTime(row, key)));
}

function isUtility(row: Row): boolean {
  const hasPrice = ["price", "capacityPrice"].some((key) => row.has(key) && row.figure(key) !== 0);
  return hasPrice || keyword(row.table.sheet.name) === "utilities" || row.choice("kind", KINDS)?.isUtility === true;
}

/** A further segment of a stream needs no times of its own. */
function sharesTimes(row: Row, above: Row): boolean {
  const isSameStream = !row.has("name") || row.cell("name") === above.cell("name");
  const follows = row.has("segment") || !row.has("supply") || row.cell("supply") === above.cell("target");
  return row.table === above.table && row.table.fields.has("name") && isSameStream && follows;
}

/** A row's runs, from its start and its end, or its start and its duration. */
function runsOf(row: Row, cells: TimeCells): BatchRun[] {
  const endKey = !row.has("end") && row.has("hours") ? "hours" : "end";
  const [starts, ends] = ["start", endKey].map((key) =>
    row.has(key)
      ? cells.timesIn(row, key)
      : row.fail(key, "is missing: a stream has both a start and an end, or neither"),
  );
  if (!starts || !ends) return [];
  if (starts.length !== ends.length && (endKey === "end" || ends.length > 1))
    return row.fail(endKey, `lists ${ends.length} time(s), but the start lists ${starts.length}`) ?? [];
  const endOf = (start: CycleTime, run: number): CycleTime =>
    endKey === "end" ? ends[run] : { ...start, hours: start.hours + (ends[run] ?? ends[0]).hours };
  return starts.map((start, run) => ({
    start,
    end: endOf(start, run),
    isUtility: isUtility(row),
    fail: (key, message) => row.fail(key === "end" ? endKey : key, message),
  }));
}

function checkedCycle(reading: Reading, stated: StatedCycle): Cycle | undefined {
  const flagged = reading.cycleHours === undefined ? undefined : { hours: reading.cycleHours };
  const own = stated.cycle;
  const data = flagged && typeof (own ?? {}) === "object" ? { ...(own as object), ...flagged } : own;
  if (data === undefined) return undefined;
  const { value, problems } = validate(cycleSchema, data);
  for (const { place, message } of problems)
    reading.fail(flagged && place === "hours" ? "--cycle" : stated.place(place), message);
  reading.stopAtFaults();
  return value;
}

/**
 * The periods and the schedule of tables whose rows have times, or undefined for other tables. Each row's periods go
 * into `reading.runs`.
 */
export function readTimetable(tables: readonly Table[], stated: StatedCycle): Timetable | undefined {
  const [{ reading, sheet, header }] = tables;
  const rows = tables.flatMap((table) => table.rows).filter((row) => !isRemark(row));
  const timed = rows.filter(isTimed);
  const cycle = checkedCycle(reading, stated);
  const timeKey = TIMES.find((key) => timed[0]?.has(key));
  if (!cycle && !holdsTimes(rows))
    return void timed[0]?.warn(timeKey!, "is not read: times count in a table that has a cycle and names no periods");
  if (timed.length === 0) {
    const message = 'has no times under "Start" and "End", so there is no use for a cycle';
    throw new InputError(reading.source, [{ place: placeIn(sheet, header), message }]);
  }
  rows.find((row) => row.has("period"))?.fail("period", "a table has either periods, or a cycle with times; keep one");

  const cells = new TimeCells(timed, TIMES);
  const own = new Map(timed.map((row) => [row, runsOf(row, cells)]));
  const runs = [...own.values()].flat();
  if (cycle) cells.checkPlainNumbers(cycle.hours);
  else {
    reading.fail(placeIn(sheet, header), `has times of start and end, but no cycle; ${stated.whenMissing}`);
    checkRunsWithoutCycle(runs);
  }
  reading.stopAtFaults();

  const leaders = new Map<Row, Row>();
  rows.forEach((row, at) => {
    const leader = isTimed(row) ? row : at > 0 && sharesTimes(row, rows[at - 1]) && leaders.get(rows[at - 1]);
    if (leader) leaders.set(row, leader);
  });
  const steady = rows.find((row) => !leaders.has(row) && !isUtility(row));
  steady?.warn("start", "is empty, so this stream and others like it run all through the cycle");
  const cut = cutCycle(runs, cycle!, steady !== undefined, (key, message) =>
    reading.fail(key ? stated.place(key) : placeIn(sheet), message),
  )!;
  reading.stopAtFaults();
  if (cycle!.perYear === undefined)
    reading.warn(
      "",
      `the cycle of ${cycle!.hours} h repeats all year, ${Number(cut.schedules[0].cycles.toFixed(1))} times`,
    );

  const cutOf = new Map(runs.map((run, at) => [run, cut.runs[at]]));
  const throughout = [{ periods: [...cut.periods.keys()], duration: cycle!.hours }];
  for (const row of rows) {
    const parts = own.get(leaders.get(row)!)?.map((run) => cutOf.get(run)!) ?? throughout;
    const periods = parts.flatMap((part) => part.periods);
    if (new Set(periods).size < periods.length) row.fail("start", "lists runs that overlap");
    reading.runs.set(row, { periods: [...new Set(periods)], durations: parts.map(({ duration }) => duration) });
    if (row.has("hours") && row.has("end")) warnOfOtherDuration(row, cells, parts[0].duration);
  }
  reading.trace("periods", placeIn(sheet));
  return { periods: cut.periods, schedules: cut.schedules };
}

function warnOfOtherDuration(row: Row, cells: TimeCells, duration: number): void {
  const stated = cells.timesIn(row, "hours")?.[0].hours ?? duration;
  if (Math.abs(stated - duration) > 0.02 * duration)
    row.warn("hours", `is not read: the start and the end give ${Number(duration.toFixed(4))} h a cycle`);
}
