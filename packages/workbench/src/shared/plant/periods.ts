// Lists by period and schedules follow when periods are added, deleted or renamed.
import type { CaseDraft, Work } from "../work.js";
import { entriesAt, isEntry, namesAt, valueAt, withEntries, without, withValue, type Entry } from "./paths.js";
import type { Renaming } from "./references.js";

const CASE_PARTS = ["streams", "utilities", "heatPumps", "loops", "electricity", "existing"];
/** The lists of plain values in those parts and in a design that are not by period. */
const OTHER_LISTS = ["mixers", "attributes", "start", "end"];

/** How an exchanger runs. These are lists even where all periods agree. */
export const OF_OPERATION = ["loads", "hotFractions", "coldFractions"];

function withListsChanged(data: unknown, change: (values: unknown[], key: string) => unknown, own = ""): unknown {
  if (Array.isArray(data))
    return data.every(isEntry) ? data.map((entry) => withListsChanged(entry, change)) : change(data, own);
  if (!isEntry(data)) return data;
  const changed = Object.entries(data).map(([key, value]) => [
    key,
    OTHER_LISTS.includes(key) ? value : withListsChanged(value, change, key),
  ]);
  return Object.fromEntries(changed);
}

function withSteps(draft: CaseDraft, update: (steps: unknown[], schedule: Entry) => unknown[]): CaseDraft {
  const schedules = entriesAt(draft, "schedules")
    .map((schedule) => ({ ...schedule, periods: update([schedule.periods ?? []].flat(), schedule) }))
    .filter(({ periods }) => periods.length > 0);
  return withValue(draft, ["schedules"], schedules.length > 0 ? schedules : undefined);
}

/** The work with other periods. `origins` says for each of them which of the old ones gives it its values. */
export function withPeriods(work: Work, periods: Entry[], origins: readonly number[]): Work {
  const moved = (part: unknown): unknown =>
    withListsChanged(part, (values, key) => {
      const own = origins.map((origin) => values[origin] ?? values[0]);
      return OF_OPERATION.includes(key) || own.some((value) => value !== own[0]) ? own : own[0];
    });
  const draft = CASE_PARTS.reduce((own, key) => withValue(own, [key], moved(valueAt(own, [key]))), work.case);
  const names = new Set(periods.map(({ name }) => name));
  const scheduled = withSteps(draft, (steps) => steps.filter((step) => names.has(step)));
  return { ...work, case: withValue(scheduled, ["periods"], periods), design: moved(work.design) as Work["design"] };
}

export function withPeriodsRenamed(draft: CaseDraft, names: Renaming): CaseDraft {
  return names.size === 0 ? draft : withSteps(draft, (steps) => steps.map((step) => names.get(step as string) ?? step));
}

/** Moves a period into the schedule of this name, in the order of the periods, or with no name into none. */
export function withSchedule(before: CaseDraft, period: number, name: string): CaseDraft {
  const periods = namesAt(before, "periods");
  const schedules = entriesAt(before, "schedules");
  const isNew = name !== "" && !schedules.some((schedule) => schedule.name === name);
  const draft = isNew ? withValue(before, ["schedules"], [...schedules, { name }]) : before;
  return withSteps(draft, (steps, schedule) => {
    if (schedule.name !== name) return steps.filter((step) => step !== periods[period]);
    const later = steps.findIndex((step) => periods.indexOf(step as string) > period);
    return steps.includes(periods[period])
      ? steps
      : steps.toSpliced(later < 0 ? steps.length : later, 0, periods[period]);
  });
}

/** What decides the periods of a batch plant. */
export function timesOf(draft: CaseDraft): string {
  const times = entriesAt(draft, "streams").map(({ start, end }) => JSON.stringify([start, end]));
  return JSON.stringify([valueAt(draft, ["cycle", "hours"]), [...new Set(times)].sort()]);
}

/** The installed exchangers without how they ran in the old periods, so that they are rated from their areas. */
export function withoutLoads(draft: CaseDraft): CaseDraft {
  return withEntries(draft, ["existing", "exchangers"], (units) => units.map((unit) => without(unit, OF_OPERATION)));
}

export const hasLoads = (network: unknown): boolean =>
  entriesAt(network, "exchangers").some((unit) => OF_OPERATION.some((key) => unit[key] !== undefined));
