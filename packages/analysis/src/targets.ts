import { InputError, type Case } from "#core";
import { pumpTargets, type PumpCop, type PumpTarget } from "./heat-pumps.js";
import { targetsAt, zoneTargets, type PeriodTargets, type PinchTargets, type ZoneTargets } from "./pinch.js";
import { scheduleTargets, type ScheduleTargets } from "./schedules.js";
import { costOfMixes, utilityMixes, type UtilityMix } from "./utility-mix.js";

const MOST_KELVINS = 100_000;
const MOST_SWEEP_POINTS = 201;
/** Segments, times periods, times points. */
const MOST_SWEEP_WORK = 1_000_000;

export interface UtilityTargets extends PinchTargets {
  /** Without `utilities` if the case is too large for the linear programme. */
  periods: (PeriodTargets & Partial<UtilityMix>)[];
  /** The year's cost of the cheapest mix. Absent if a duty is unmet, or a price or the hours are not known. */
  operatingCost?: number;
}

export interface Targets extends UtilityTargets {
  /** With `heatPumps` where the case offers any, unless it is too large for them or its prices are not known. */
  periods: (UtilityTargets["periods"][number] & { heatPumps?: PumpTarget[] })[];
  schedules?: ScheduleTargets[];
  zones?: ZoneTargets[];
  sweep?: UtilityTargets[];
}

/** Approaches in K, both ends included. */
export interface Sweep {
  from: number;
  to: number;
  step: number;
}

export interface TargetsOptions {
  /** K. Default: the case's. */
  minApproach?: number;
  sweep?: Sweep;
}

/** What the case's file leaves open, so that the case holds a stand-in. */
export interface Unknowns {
  prices?: boolean;
  hours?: boolean;
  /** The price of electricity, or the pumps' COPs. */
  heatPumps?: boolean;
}

const isApproach = (kelvins: number): boolean => typeof kelvins === "number" && kelvins >= 0 && kelvins <= MOST_KELVINS;

function approachesOf({ from, to, step }: Sweep, { streams, periods }: Case): number[] {
  if (!isApproach(from) || !isApproach(to) || to < from || !(step > 0 && step < Infinity))
    throw new InputError(
      "sweep",
      `must rise from one approach to another, within 0 to ${MOST_KELVINS} K, by a step above 0`,
    );
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  const work = periods.length * streams.reduce((sum, { segments }) => sum + (segments?.length ?? 1), 0);
  const most = Math.max(2, Math.min(MOST_SWEEP_POINTS, Math.floor(MOST_SWEEP_WORK / work)));
  if (count > most)
    throw new InputError("sweep", `has ${count} points, and this case may have ${most}; take a larger step`);
  return Array.from({ length: count }, (_, at) => Number((from + at * step).toPrecision(12)));
}

async function withMixes(plantCase: Case, minApproach: number, unknown: Unknowns, calls = 1): Promise<UtilityTargets> {
  const targets = targetsAt(plantCase, minApproach);
  const mixes = await utilityMixes(plantCase, minApproach, { isPriced: !unknown.prices, calls });
  if (!mixes) return targets;
  const operatingCost = unknown.prices || unknown.hours ? undefined : costOfMixes(plantCase, mixes);
  return {
    ...targets,
    periods: targets.periods.map((period, at) => ({ ...period, ...mixes[at] })),
    ...(operatingCost !== undefined && { operatingCost }),
  };
}

/** The pinch targets, the cheapest mix of utilities, each pump's best place, and the targets of schedules and zones. */
export async function targetsOf(
  plantCase: Case,
  options: TargetsOptions = {},
  unknown: Unknowns = {},
  cop?: PumpCop,
): Promise<Targets> {
  const { minApproach = plantCase.limits?.minApproach ?? 0 } = options;
  if (!Number.isFinite(minApproach) || minApproach < 0)
    throw new InputError("minApproach", "must be a number of kelvins from 0");
  const approaches = options.sweep ? approachesOf(options.sweep, plantCase) : [];
  const sweep = [];
  for (const approach of approaches) sweep.push(await withMixes(plantCase, approach, unknown, approaches.length));
  const zones = zoneTargets(plantCase, minApproach);
  const targets = await withMixes(plantCase, minApproach, unknown);
  const pumps = unknown.prices || unknown.heatPumps ? undefined : pumpTargets(plantCase, minApproach, cop);
  const schedules = await scheduleTargets(plantCase, minApproach);
  return {
    ...targets,
    ...(pumps && { periods: targets.periods.map((period, at) => ({ ...period, heatPumps: pumps[at] })) }),
    ...(schedules.length > 0 && { schedules }),
    ...(zones.length > 0 && { zones }),
    ...(sweep.length > 0 && { sweep }),
  };
}
