import type { RunContext } from "#core";
import { seeksCostAlone } from "../goals.js";

/**
 * Everything that takes a run beyond the plainest problem: the cheapest new network of counter-current units for one
 * period. The annealer handles all of it. Any other method lists what it handles, and stays out of the other runs.
 * So whatever widens the model needs a line here, and no more, to keep those methods from misreading a plant.
 */
const FEATURES = {
  otherObjectives: (context) => !seeksCostAlone(context),
  /** The pipeline's, and the case's limits on investment, payback, emissions and a utility's load. */
  constraints: ({ constraints }) => constraints.length > 0,
  tariffs: ({ prices }) => !prices.operatingCost.isLinear,
  /** A cost model gives a function in place of a law or a rate. */
  priceCurves: ({ prices }) => !prices.isAlgebraic,
  severalPeriods: ({ plant }) => plant.periodCount > 1,
  existingUnits: ({ plant }) => plant.exchangers.length > 0 || plant.balanceUnits.some(Boolean),
  lockedUnits: ({ plant }) => plant.exchangers.some(({ locked }) => locked),
  /** Segments or phase changes. */
  curvedStreams: ({ plant }) => plant.curves.some(({ isStraight }) => !isStraight),
  shells: ({ plant }) => plant.buysShells || plant.exchangers.some(({ shells }) => shells),
  exchangerTypes: ({ plant }) => plant.types.list.length > 0,
  pressureDrop: ({ plant }) => plant.hydraulics !== undefined,
  leastAreaChange: ({ plant }) => plant.limits.minAreaChange > 0,
  keptUnits: ({ plant }) => Boolean(plant.start?.kept.length),
  /** Heat pumps and loops that are merely offered are no feature: the other methods search the plant without them. */
  circuitsInPlace: ({ plant }) =>
    plant.circuits.some(({ installed }) => installed) ||
    plant.requiredMatches.some(({ hot, cold }) => plant.isCircuit(hot) || plant.isCircuit(cold)),
  softStreams: ({ plant }) => plant.soft.includes(1),
  limitedModifications: ({ plant: { limits } }) =>
    Number.isFinite(limits.maxModifications) || Number.isFinite(limits.maxNewExchangers),
} satisfies Record<string, (context: RunContext) => boolean>;

export type Feature = keyof typeof FEATURES;

/** Whether the run has no features but these. */
export function hasOnly(context: RunContext, handled: readonly Feature[]): boolean {
  return Object.entries(FEATURES).every(
    ([name, isPresent]) => handled.includes(name as Feature) || !isPresent(context),
  );
}
