import { Plant, Random, type Case, type Uncertainty } from "#core";
import { drawOf } from "../point-jobs.js";
import { caseOfPoints, Disturbances } from "./disturbances.js";
import type { PumpSettings } from "../heat-pumps.js";
import type { Hardware } from "../hardware.js";
import { LimitSearch, sizeOf } from "./limit-search.js";
import { Operator } from "../operator.js";
import type { Miss } from "../settings/misses.js";
import { worstPoint } from "./worst-point.js";
import { workThrough, type WorkOptions } from "../shared-work.js";

export interface Flexibility {
  /** The largest multiple of the ranges in which no failing point was found. */
  index: number;
  /** The share of the uniform draws within the ranges that hold. */
  shareHeld: number;
  /** The failing point that bounds the index, as a case of one period; null if none was found. */
  limitingPoint: Case | null;
  misses: Miss[];
  /** How that point differs from its period: by a share of the flow or of the coefficients, or in K. */
  disturbances: ReturnType<Disturbances["describe"]>;
  /** The point within the ranges at which the most was found to miss; null if all hold. */
  worst: { period: string; disturbances: ReturnType<Disturbances["describe"]>; misses: Miss[] } | null;
  ranges: Uncertainty;
  draws: number;
}

export interface FlexibilityOptions extends WorkOptions {
  /** Default: 1000. */
  draws?: number;
  seed?: number;
}

/** The search for the index ends after about this many seconds. */
const MOST_EFFORT = 60;
/** And that for the worst point, which begins with so many failing draws. */
const WORST_POINT = { effort: 5, draws: 10 };

export async function flexibilityOf(
  plantCase: Case,
  hardware: Hardware,
  ranges: Uncertainty,
  { draws = 1000, seed = 1, ...options }: FlexibilityOptions = {},
  pumps?: PumpSettings,
): Promise<Flexibility> {
  const disturbances = new Disturbances(plantCase, ranges);
  const held: boolean[] = [];
  for await (const slice of workThrough<boolean>({ case: plantCase, hardware, pumps, ranges, seed }, draws, options))
    held.push(...slice);
  const failed = held.flatMap((holds, serial) => (holds ? [] : [drawOf(disturbances, seed, serial)]));

  const operator = new Operator(new Plant(plantCase), hardware, pumps);
  const search = new LimitSearch(operator, disturbances, () => operator.effort > MOST_EFFORT);
  for (const point of failed.sort((a, b) => sizeOf(a) - sizeOf(b))) search.tryPoint(point);
  const { index, limit } = search.run(new Random(seed), Math.max(300, draws));
  const end = operator.effort + WORST_POINT.effort;
  const known = [...(limit ? [limit] : []), ...failed.slice(0, WORST_POINT.draws)];
  const worst = index < 1 && worstPoint(operator, disturbances, known, () => operator.effort > end);
  return {
    index,
    shareHeld: 1 - failed.length / draws,
    limitingPoint: limit
      ? caseOfPoints(plantCase, [{ ...plantCase.periods[limit.period], ...disturbances.pointAt(limit) }])
      : null,
    misses: limit?.misses ?? [],
    disturbances: limit ? disturbances.describe(limit) : [],
    worst: worst
      ? {
          period: plantCase.periods[worst.period].name,
          disturbances: disturbances.describe(worst),
          misses: worst.misses,
        }
      : null,
    ranges,
    draws,
  };
}
