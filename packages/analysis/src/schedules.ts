import type { Case } from "#core";
import { solveSpans } from "./pinch.js";
import { aligned, spansOf, type Span } from "./spans.js";
import { hoursByPeriod, stepsOfSchedule } from "./steps.js";
import { storageTargets, type StorageTargets } from "./storage.js";

type Utilities = Record<"hotUtility" | "coldUtility", number>;

/** kWh a cycle. */
export interface ScheduleTargets {
  name: string;
  /** With direct recovery only. */
  timeSlice: Utilities;
  /** With ideal storage, which keeps heat at its temperature and costs no approach. */
  timeAverage: Utilities;
  /** For each loop with a tank. Absent if the case is too large for it. */
  storage?: StorageTargets[];
}

/** Joins the spans that differ only in their duty, as a stream's do from one period to the next. */
function merged(spans: readonly Span[]): Span[] {
  const byKey = new Map<string, Span>();
  for (const span of spans) {
    const key = String([span.stream, span.isSoft, span.top, span.bottom]);
    byKey.set(key, { ...span, duty: span.duty + (byKey.get(key)?.duty ?? 0) });
  }
  return aligned([...byKey.values()]);
}

/** The time slice and time average models of batch pinch analysis (Kemp and Deakin, 1989), and what tanks can reach between them. */
export async function scheduleTargets(plantCase: Case, minApproach: number): Promise<ScheduleTargets[]> {
  const targets = [];
  for (const [schedule, { name }] of (plantCase.schedules ?? []).entries()) {
    const steps = stepsOfSchedule(plantCase, schedule);
    const slices = [...hoursByPeriod(steps)].map(([period, hours]) =>
      spansOf(plantCase, period, minApproach).map((span) => ({ ...span, duty: span.duty * hours })),
    );
    const timeSlice = { hotUtility: 0, coldUtility: 0 };
    for (const slice of slices) {
      const own = solveSpans(slice, minApproach);
      timeSlice.hotUtility += own.hotUtility;
      timeSlice.coldUtility += own.coldUtility;
    }
    const { hotUtility, coldUtility } = solveSpans(merged(slices.flat()), minApproach);
    const storage = await storageTargets(plantCase, steps, minApproach);
    targets.push({ name, timeSlice, timeAverage: { hotUtility, coldUtility }, ...(storage && { storage }) });
  }
  return targets;
}
