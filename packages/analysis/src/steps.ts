import { schedulesOf, type Case } from "#core";

export interface Step {
  /** Index among the case's periods. */
  period: number;
  /** How long it lasts in one cycle. */
  hours: number;
}

/** One cycle of one of the case's schedules. */
export function stepsOfSchedule(plantCase: Case, schedule: number): Step[] {
  const { steps, durations } = schedulesOf(plantCase)[schedule];
  return steps.map((period, at) => ({ period, hours: durations[at] }));
}

/** The hours that each of its periods takes of a cycle. */
export function hoursByPeriod(steps: readonly Step[]): Map<number, number> {
  const sums = new Map<number, number>();
  for (const { period, hours } of steps) sums.set(period, (sums.get(period) ?? 0) + hours);
  return sums;
}
