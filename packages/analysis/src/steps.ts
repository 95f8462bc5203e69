import type { Case } from "#core";

export interface Step {
  /** Index among the case's periods. */
  period: number;
  /** How long it lasts in one cycle. */
  hours: number;
}

/** One cycle of one of the case's schedules. */
export function stepsOfSchedule({ periods, schedules = [] }: Case, schedule: number): Step[] {
  const { cycles, periods: names } = schedules[schedule];
  const places = new Map(periods.map(({ name }, at) => [name, at]));
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name) => {
    const period = places.get(name)!;
    return { period, hours: periods[period].hours / cycles / counts.get(name)! };
  });
}

/** The hours that each of its periods takes of a cycle. */
export function hoursByPeriod(steps: readonly Step[]): Map<number, number> {
  const sums = new Map<number, number>();
  for (const { period, hours } of steps) sums.set(period, (sums.get(period) ?? 0) + hours);
  return sums;
}
