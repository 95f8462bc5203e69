// Cells that hold a time within a batch cycle, as people type them and as spreadsheets store them.

import { clockTimeIn, timeIn, timeText, type CycleTime } from "#core";
import { isPlainNumber } from "./numbers.js";
import type { Row } from "./row.js";
import { isErrorValue, quoted, type Cell } from "./sheet.js";
import { clockFormatOf } from "./units.js";
import { SPREADSHEET_EPOCH } from "./xlsx-cells.js";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** A spreadsheet keeps a time with no date in the days after its epoch, which for some is 1904. */
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const FIRST_REAL_DATE = Date.UTC(1906, 0, 1);
const ISO_DATE_THEN_CLOCK = /^(\d{4}-\d\d-\d\d)[T ](.+?)Z?$/;
const BETWEEN_TIMES = /\s*(?:[;\n&/]|\band\b)\s*|(?<=\d|m),\s+(?=\d)|(?<=:\d\d),(?=\d+:)/i;

const toSecond = (hours: number): number => Math.round(hours * 3600) / 3600;
const clock = (hours: number): CycleTime => ({ hours: toSecond(hours), style: "clock" });

/** The instant of a cell that has a date. */
function instantOf(cell: Cell): number | undefined {
  if (cell instanceof Date) return cell.getTime() >= FIRST_REAL_DATE ? cell.getTime() : undefined;
  const [, date, rest] = (typeof cell === "string" && ISO_DATE_THEN_CLOCK.exec(cell)) || [];
  const instant = date && Date.parse(date) + (clockTimeIn(rest)?.hours ?? NaN) * HOUR;
  return typeof instant === "number" && Number.isFinite(instant) ? instant : undefined;
}

export function looksLikeClock(cell: Cell): boolean {
  if (typeof cell !== "string") return cell instanceof Date && cell.getTime() < FIRST_REAL_DATE;
  return clockTimeIn(cell.split(BETWEEN_TIMES)[0]) !== undefined;
}

/** Reads the times of some columns, which count from the midnight before the first date, if they have dates. */
export class TimeCells {
  private readonly firstMidnight: number;

  constructor(
    private readonly rows: readonly Row[],
    private readonly keys: readonly string[],
  ) {
    const instants = rows.flatMap((row) => keys.flatMap((key) => instantOf(row.cell(key)) ?? []));
    this.firstMidnight = Math.floor(instants.reduce((a, b) => Math.min(a, b), Infinity) / DAY) * DAY;
  }

  /** The times that a cell lists. Undefined if it is at fault. */
  timesIn(row: Row, key: string): CycleTime[] | undefined {
    const cell = row.cell(key);
    const unit = row.table.fields.get(key)?.unit ?? "h";
    const instant = instantOf(cell);
    if (instant !== undefined) return [clock((instant - this.firstMidnight) / HOUR)];
    if (cell instanceof Date)
      return [clock((cell.getTime() - (cell.getTime() >= EPOCH_1904 ? EPOCH_1904 : SPREADSHEET_EPOCH)) / HOUR)];
    if (isErrorValue(cell)) return void row.text(key);
    const parts = typeof cell === "string" ? cell.split(BETWEEN_TIMES).filter(Boolean) : [cell];
    const times = parts.map((part) => this.timeOf(part, row, key, unit));
    if (times.some((time) => time && time.hours < 0)) return row.fail(key, `must be at least 0, got ${quoted(cell)}`);
    return times.every((time) => time !== undefined) ? times : undefined;
  }

  private timeOf(cell: Cell, row: Row, key: string, unit: string): CycleTime | undefined {
    const format = clockFormatOf(unit);
    const hoursPerUnit = row.table.fields.get(key)!.convert(1);
    if (isPlainNumber(cell)) {
      if (format) return numberOnClock(cell, row, key, format);
      const hours = row.numberIn(cell, key);
      if (Number.isNaN(hours)) return undefined;
      return hoursPerUnit === 24 ? clock(hours) : { hours, style: "hours" };
    }
    const time = typeof cell === "string" ? timeIn(cell) : undefined;
    if (!time) return row.fail(key, `expected hours or a clock time such as 6:30, got ${quoted(cell)}`);
    if (!/^\d+:\d\d$/.test(String(cell))) return time;
    if (format === "mm:ss") return clock(time.hours / 60);
    if (hoursPerUnit >= 1) return time;
    return row.fail(key, `${quoted(cell)} is no number of ${unit}; head the column with [hh:mm] or [mm:ss]`);
  }

  /** Plain numbers under a heading with no unit are hours, unless they look like something else. */
  checkPlainNumbers(cycleHours: number): void {
    const all = this.rows.flatMap((row) => this.keys.filter((key) => row.has(key)).map((key) => ({ row, key })));
    const bare = all.filter(({ row, key }) => !row.table.fields.get(key)!.isUnitStated && isPlainNumber(row.cell(key)));
    if (bare.length === 0) return;
    const texts = bare.map(({ row, key }) => String(row.cell(key)).replace(",", "."));
    const values = texts.map(Number);
    const dotted = texts.filter((text) => /^\d\d?\.[0-5]\d$/.test(text));
    const isDotted =
      dotted.some((text) => /^0\d\.(?!00)/.test(text)) ||
      (dotted.length === texts.length && texts.every((text) => /(00|15|30|45)$/.test(text)));
    const lastOfFractions = Math.max(1, cycleHours / 24);
    const mayBeDays = cycleHours >= 4 && values.every((value) => value <= lastOfFractions);
    const at = values.findIndex((value) => (isDotted ? !Number.isInteger(value) : mayBeDays && value > 0));
    const { row, key } = bare[Math.max(0, at)];
    const [cell, title] = [quoted(row.cell(key)), row.table.fields.get(key)!.title];
    if (at < 0) row.warn(key, `has no unit, so ${cell} and the other plain numbers are read as hours`);
    else if (isDotted)
      row.fail(key, `${cell} may be hours or a clock time; write "${title} [h]" or "${title} [hh:mm]"`);
    else
      row.fail(
        key,
        `${cell} may be hours, or ${timeText(clock(24 * values[at]))} as a fraction of a day; write "${title} [h]" or "${title} [d]"`,
      );
  }
}

/** Under a heading such as [hh:mm]: 6.30, 0630 and 6, or a time that has lost its format and is a fraction of a day. */
function numberOnClock(cell: Cell, row: Row, key: string, format: "hh:mm" | "mm:ss"): CycleTime | undefined {
  const text = String(cell).replace(",", ".");
  const value = Number(text);
  const [, hours, minutes] = /^(\d\d?)([0-5]\d)$/.exec(text) ?? /^(0\d|[1-9]\d?)\.([0-5]\d)$/.exec(text) ?? [];
  const perHour = format === "mm:ss" ? 60 : 1;
  if (hours !== undefined) return clock((Number(hours) + Number(minutes) / 60) / perHour);
  if (value >= 0 && value < 1 && (typeof cell === "number" || !/^0\.[0-5]\d$/.test(text) || value === 0))
    return clock(24 * value);
  if (Number.isInteger(value) && value > 1) return clock(value / perHour);
  return row.fail(key, `${quoted(cell)} is no clear time; write it as in 6:30 or 24:00`);
}
