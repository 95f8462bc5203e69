import { SIZE_LIMITS } from "./case-schema.js";
import { periodNameOf, timeText, type CycleTime } from "./time-text.js";

/** The time in each cycle for which one stream, or one row of a table, holds. */
export interface BatchRun {
  start: CycleTime;
  end: CycleTime;
  /** A utility's price may have its times too, but nothing runs because of it. */
  isUtility?: boolean;
  fail(key: "start" | "end", message: string): void;
}

export interface Cycle {
  hours: number;
  /** Default: it repeats all year. */
  perYear?: number;
}

export interface CutCycle {
  periods: { name: string; hours: number }[];
  schedules: { name: string; cycles: number; periods: string[] }[];
  /** For each run: the periods that it covers, and the hours that it lasts. */
  runs: { periods: number[]; duration: number }[];
}

const YEAR = 8760;
const LEAP_YEAR = 8784;
/** Times closer than this are one, since 0.3333 h and 0:20 are meant to be. */
const SECOND = 1 / 3600;
const NOISE = 1e-9;

const shown = (time: CycleTime): string => timeText(time) + (time.style === "hours" ? " h" : "");
const rounded = (value: number): number => Number(value.toPrecision(12));

/** Reports runs that end before they start, which only a cycle can explain. */
export function checkRunsWithoutCycle(runs: readonly BatchRun[]): void {
  for (const run of runs.filter(({ start, end }) => end.hours < start.hours))
    run.fail(
      "end",
      `${shown(run.end)} is before the start at ${shown(run.start)}; only with a cycle can a stream run on into the next one`,
    );
}

function durationOf(run: BatchRun, cycle: number): number | void {
  const { start, end } = run;
  const span = end.hours - start.hours;
  const isTimeOfDay = end.style === "clock" && start.hours < 24;
  if (Math.abs(span) < SECOND)
    return run.fail("end", `is the same as the start; for a stream that runs all the time, leave both empty`);
  if (span < 0 && isTimeOfDay && cycle > 24) {
    const nextDay = timeText({ ...end, hours: end.hours + 24 });
    return run.fail("end", `is before the start, in a cycle of several days; write ${nextDay} for the next day`);
  }
  // A start beyond the cycle's length is a time of day, so an earlier end lies after midnight.
  const duration = span > 0 ? span : span + (isTimeOfDay && start.hours > cycle ? 24 : cycle);
  if (duration >= SECOND && duration < cycle + SECOND) return Math.min(duration, cycle);
  run.fail(
    "end",
    span > 0 || duration > 0
      ? `from ${shown(start)} to ${shown(end)} is longer than the cycle of ${cycle} h`
      : `${shown(end)} is before the start at ${shown(start)}`,
  );
}

/** Where the cycle begins: at 0, or at the first start if the times are such as 06:00 to 14:00 in a cycle of 8 h. */
function originOf(runs: readonly BatchRun[], cycle: number): number | undefined {
  const late = runs.filter(({ start }) => start.hours > cycle + SECOND);
  const first = runs.reduce((least, { start }) => Math.min(least, start.hours), Infinity);
  if (late.length === 0) return 0;
  const outside = late.filter(({ start }) => start.style === "hours" || start.hours - first > cycle - SECOND);
  for (const run of outside)
    run.fail(
      "start",
      `${shown(run.start)} lies after the end of the cycle of ${cycle} h; check the cycle and the unit`,
    );
  return outside.length > 0 ? undefined : first;
}

/**
 * Cuts a cycle into periods at every start and end, and leaves out those in which no stream runs. `hasSteadyStream`
 * says that one with no times runs throughout. Faults go to their run or to `failCycle`, and give undefined.
 */
export function cutCycle(
  runs: readonly BatchRun[],
  { hours: cycle, perYear = YEAR / cycle }: Cycle,
  hasSteadyStream: boolean,
  failCycle: (key: "perYear" | "", message: string) => void,
): CutCycle | undefined {
  if (cycle * perYear > LEAP_YEAR + NOISE)
    return void failCycle(
      "perYear",
      `${perYear} cycles of ${cycle} h take ${rounded(cycle * perYear)} h, more than a year`,
    );
  const origin = originOf(runs, cycle);
  const durations = origin === undefined ? [] : runs.map((run) => durationOf(run, cycle));
  if (origin === undefined || durations.includes(undefined)) return undefined;

  const spans = runs.map(({ start }, at) =>
    [0, durations[at] as number].map((offset) => (start.hours + offset - origin) % cycle),
  );
  const cuts = [0];
  for (const time of spans.flat().sort((a, b) => a - b))
    if (time - cuts.at(-1)! > SECOND - NOISE && cycle - time > SECOND - NOISE) cuts.push(time);
  const tooMany = (count: string): undefined =>
    void failCycle(
      "",
      `the times cut the cycle into ${count} periods; the limit is ${SIZE_LIMITS.periods}. Round the times, so that more of them coincide`,
    );
  // At most every other slice is empty.
  if (cuts.length > 2 * SIZE_LIMITS.periods + 2) return tooMany(`more than ${SIZE_LIMITS.periods}`);

  const sliceAt = (time: number): number =>
    cycle - time > SECOND - NOISE ? cuts.findLastIndex((cut) => cut <= time) : 0;
  const covered = spans.map(([start, end], at) => {
    const first = sliceAt(start);
    const count = (sliceAt(end) - first + cuts.length) % cuts.length;
    const isWhole = count === 0 && (durations[at] as number) > cycle / 2;
    return Array.from({ length: isWhole ? cuts.length : count }, (_, step) => (first + step) % cuts.length);
  });
  const isBusy = cuts.map(() => hasSteadyStream);
  covered.forEach((slices, at) => runs[at].isUtility || slices.forEach((slice) => (isBusy[slice] = true)));
  const kept = [...cuts.keys()].filter((slice) => isBusy[slice]);
  if (kept.length > SIZE_LIMITS.periods) return tooMany(String(kept.length));

  const styles = new Set(runs.flatMap(({ start, end }) => [start.style, end.style]));
  const style = (["weekday", "clock"] as const).find((each) => styles.has(each)) ?? "hours";
  const periods = kept.map((slice) => {
    const [start, end] = [cuts[slice], cuts[slice + 1] ?? cycle];
    const name = periodNameOf({ hours: origin + start, style }, { hours: origin + end, style });
    return { name, hours: rounded((end - start) * perYear) };
  });
  const periodOf = new Map(kept.map((slice, period) => [slice, period]));
  return {
    periods,
    schedules: [{ name: "Batch", cycles: rounded(perYear), periods: periods.map(({ name }) => name) }],
    runs: covered.map((slices, at) => ({
      periods: slices.flatMap((slice) => periodOf.get(slice) ?? []).sort((a, b) => a - b),
      duration: rounded(durations[at] as number),
    })),
  };
}
