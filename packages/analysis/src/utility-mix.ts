import { inPeriod, Plant, type Case } from "#core";
import type { Term } from "./linear-programme.js";
import { dutyOf, type Span } from "./spans.js";
import { poolsOf, sizeOf, spansAlong, transshipment, type Pools } from "./transshipment.js";

/** The most variables that one period's programme may have, and all periods together: some seconds of work. */
const MOST_VARIABLES = { period: 30_000, all: 200_000 };
/** The share of a period's duties below which a load is the solver's rounding. */
const LOAD_NOISE = 1e-9;
const STREAMS_ALONE = { heatPumps: undefined, loops: undefined, existing: undefined };

export interface UtilityMix {
  /** kW, in the case's order. */
  utilities: { name: string; load: number }[];
  /** kW that no utility can provide, for its temperatures, its `maxLoad` or a forbidden match. Absent if there are none. */
  unmet?: { heating: number; cooling: number };
}

export interface MixOptions {
  /** False if the prices are not known. The mildest utilities then go first. */
  isPriced?: boolean;
  /** How many such calls share the limit of size. */
  calls?: number;
}

function periodSpans(plant: Plant, period: number): Span[] {
  return plant.names.flatMap((_, stream) => {
    const at = stream * plant.periodCount + period;
    const curve = plant.curves[at];
    const shift = curve.sign * curve.approachContribution;
    return spansAlong(curve, [0, curve.duty], { stream, shift, isSoft: plant.soft[at] === 1 });
  });
}

/** From 1 to 2: the further from ambient, the dearer. A hot utility is judged by its coldest end, a cold one by its hottest. */
function gradesOf({ utilities }: Case, period: number): number[] {
  const reaches = utilities.map(({ kind, supply, target }) => {
    return (kind === "hot" ? 1 : -1) * (inPeriod(target, period) + 1e-3 * inPeriod(supply, period));
  });
  const isMilder = (other: number, at: number): boolean =>
    utilities[other].kind === utilities[at].kind && reaches[other] < reaches[at];
  return reaches.map((_, at) => 1 + reaches.filter((_, other) => isMilder(other, at)).length / reaches.length);
}

async function periodMix(
  plant: Plant,
  period: number,
  { pools, spans }: { pools: Pools; spans: Span[] },
  isPriced: boolean,
): Promise<UtilityMix | undefined> {
  const { utilities } = plant.case;
  const maxLoads = utilities.map(({ maxLoad }) => inPeriod(maxLoad ?? Infinity, period));
  const prices = utilities.map(({ price }) => inPeriod(price, period));
  const noise = LOAD_NOISE * dutyOf(spans.filter(({ stream }) => !plant.isUtility(stream)));
  const clean = (load: number): number => (load > noise ? Number(load.toPrecision(12)) : 0);
  for (const allowsUnmet of [false, true]) {
    const capacities = { firstUtility: plant.streamCount, maxLoads };
    const { programme, loads, unmet } = transshipment(pools, spans, capacities, allowsUnmet);
    const weighted = (weights: number[]): Term[] => loads.map((load, at) => [load, weights[at]]);
    const values = await programme.minimiseInTurn([
      ...(allowsUnmet ? [[...unmet.heating, ...unmet.cooling].map((lack): Term => [lack, 1])] : []),
      ...(isPriced ? [weighted(prices)] : []),
      weighted(gradesOf(plant.case, period)),
    ]);
    if (!values) continue;
    const [heating, cooling] = [unmet.heating, unmet.cooling].map((lacks) =>
      clean(lacks.reduce((sum, lack) => sum + values[lack], 0)),
    );
    return {
      utilities: utilities.map(({ name }, at) => ({ name, load: clean(values[loads[at]]) })),
      ...(heating + cooling > 0 && { unmet: { heating, cooling } }),
    };
  }
  return undefined;
}

/**
 * The cheapest mix of utilities that the heat cascade allows in each period with no heat pump or loop, and of equally cheap
 * ones that with the least and mildest utility. Undefined if the case is too large for it.
 */
export async function utilityMixes(
  plantCase: Case,
  minApproach: number,
  { isPriced = true, calls = 1 }: MixOptions = {},
): Promise<UtilityMix[] | undefined> {
  const { streams, periods, limits } = plantCase;
  const segmentCount = streams.reduce((count, { segments }) => count + (segments?.length ?? 1), 0);
  if (segmentCount * periods.length * calls > MOST_VARIABLES.all) return undefined;
  const plant = new Plant({ ...plantCase, ...STREAMS_ALONE, limits: { ...limits, minApproach } });
  const isForbidden = limits?.forbiddenMatches?.length ? plant.isForbidden.bind(plant) : undefined;
  const problems = [];
  let variables = 0;
  for (const period of periods.keys()) {
    const [pools, spans] = [poolsOf(plant, period, isForbidden), periodSpans(plant, period)];
    const size = sizeOf(pools, spans);
    variables += size * calls;
    if (size > MOST_VARIABLES.period || variables > MOST_VARIABLES.all) return undefined;
    problems.push({ pools, spans });
  }
  const mixes = [];
  for (const [period, problem] of problems.entries()) {
    const mix = await periodMix(plant, period, problem, isPriced);
    if (!mix) return undefined;
    mixes.push(mix);
  }
  return mixes;
}

/** The year's cost of the mixes. Undefined if they leave a duty unmet. */
export function costOfMixes({ utilities, periods }: Case, mixes: readonly UtilityMix[]): number | undefined {
  if (mixes.some(({ unmet }) => unmet)) return undefined;
  const costs = mixes.flatMap((mix, period) =>
    mix.utilities.map(({ load }, at) => (load * inPeriod(utilities[at].price, period) * periods[period].hours) / 1000),
  );
  return costs.reduce((sum, cost) => sum + cost, 0);
}
