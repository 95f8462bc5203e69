import type { Case } from "../files/case-schema.js";

/** A sequence of periods that repeats. */
export interface Schedule {
  readonly name: string;
  /** A year. */
  readonly cycles: number;
  /** The period of each step of one cycle, and the hours that the step lasts. */
  readonly steps: readonly number[];
  readonly durations: readonly number[];
  /** Each of its periods once. */
  readonly periods: readonly number[];
}

export function schedulesOf({ periods, schedules = [] }: Pick<Case, "periods" | "schedules">): Schedule[] {
  const indices = new Map(periods.map(({ name }, index) => [name, index]));
  return schedules.map(({ name, cycles, periods: names }) => {
    const steps = names.map((period) => indices.get(period)!);
    const counts = new Map<number, number>();
    for (const period of steps) counts.set(period, (counts.get(period) ?? 0) + 1);
    const durations = steps.map((period) => periods[period].hours / cycles / counts.get(period)!);
    return { name, cycles, steps, durations, periods: [...counts.keys()] };
  });
}

/** The kWh of one cycle, from the kW by period that `loads` holds from `offset` on. */
export function heatInCycle({ steps, durations }: Schedule, loads: ArrayLike<number>, offset: number): number {
  let heat = 0;
  for (let step = 0; step < steps.length; step++) heat += loads[offset + steps[step]] * durations[step];
  return heat;
}

/** The kWh between a tank's lowest and highest level in one cycle, from the kW that its loop takes and gives by period. */
export function storedHeat(
  { steps, durations }: Schedule,
  loads: ArrayLike<number>,
  takenOffset: number,
  givenOffset: number,
): number {
  let level = 0;
  let lowest = 0;
  let highest = 0;
  for (let step = 0; step < steps.length; step++) {
    level += (loads[takenOffset + steps[step]] - loads[givenOffset + steps[step]]) * durations[step];
    if (level < lowest) lowest = level;
    else if (level > highest) highest = level;
  }
  return highest - lowest;
}
