import { schedulesOf, timesInPeriodName, timeText, type Case } from "#core";
import { axisFor, type Axis } from "./axis.js";

export interface CycleTimes {
  /** For each step of the schedule: its period, and the hours at which it starts and ends. */
  steps: { period: number; start: number; end: number }[];
  axis: Axis;
}

/** Hours by which a period's name, which is rounded, may differ from its length. */
const ROUNDING = 1e-3;
const CLOCK_STEPS = [1 / 60, 1 / 12, 0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 168];

/** A batch table leaves out the times at which nothing runs, but names its periods by the clock, so they can be put back. */
export function cycleTimes(plantCase: Case, schedule: number): CycleTimes {
  const { steps: periods, durations } = schedulesOf(plantCase)[schedule];
  const named = periods.map((period) => timesInPeriodName(plantCase.periods[period].name));
  const isNamed = named.every(
    (times, at) =>
      times &&
      times.start.hours >= (named[at - 1]?.end.hours ?? 0) - ROUNDING &&
      // The last may run on into the next cycle.
      (Math.abs(times.end.hours - times.start.hours - durations[at]) <= ROUNDING ||
        (at === named.length - 1 && times.end.hours <= times.start.hours)),
  );
  let end = 0;
  const steps = periods.map((period, at) => {
    const start = isNamed ? named[at]!.start.hours : end;
    return { period, start, end: (end = start + durations[at]) };
  });
  const [from, style] = [steps[0].start, isNamed ? named[0]!.start.style : "hours"];
  const step = CLOCK_STEPS.find((hours) => (end - from) / hours <= 12);
  if (style === "hours" || !step)
    return { steps, axis: axisFor("Hours into the cycle", [from, end], { isExact: true, steps: 10 }) };
  const ticks = [];
  for (let count = Math.ceil(from / step - 1e-9); count * step <= end + 1e-9; count++)
    ticks.push({ value: count * step, text: timeText({ hours: count * step, style }) });
  return { steps, axis: { title: "Time", from, to: end, ticks } };
}
