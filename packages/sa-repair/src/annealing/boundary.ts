import { countWork, type LoadProblem, type Random, type RunContext } from "#core";
import type { CircuitLoads } from "../network/circuit-loads.js";
import { Draft, type Genome } from "../network/draft.js";
import type { PreparedTopology } from "../network/prepared-topology.js";
import { sizingAt } from "../network/allowed-sizes.js";
import { joinsProcessStreams, ratedShare, resize, settleSizedExchangers } from "../network/sizing.js";

const MOST_STEPS = 4;
/** An excess is about a share of its limit. One exchanger will not make up for more than this. */
const HOPELESS = 0.5;
/** The secant aims this far inside the limit, and ten times as far is near enough. */
const INSIDE = 1e-5;
const FIRST_FACTOR = 0.95;

function worstExcess({ constraints }: RunContext, problem: LoadProblem): number {
  let worst = -Infinity;
  for (const { excess } of constraints) worst = Math.max(worst, excess(problem));
  return worst;
}

/** Whether the design last scored breaks a constraint, by so little that it may be drawn back. */
export function isJustOutside(context: RunContext, problem: LoadProblem): boolean {
  const excess = worstExcess(context, problem);
  return excess > 0 && excess < HOPELESS;
}

/**
 * Shrinks or enlarges one random exchanger of the design last scored, by the secant method, until the constraints just
 * hold. So a chain slides along a boundary that it could otherwise only bump into. The problem holds the result's score.
 */
export function drawToBoundary(
  context: RunContext,
  genome: Genome,
  prepared: PreparedTopology,
  problem: LoadProblem,
  circuitLoads: CircuitLoads | undefined,
  random: Random,
): { genome: Genome; fitness: number } | undefined {
  const exchanger = random.int(problem.areas.length);
  const area = problem.areas[exchanger];
  if (!(area > 0)) return undefined;
  let [before, excessBefore, factor] = [1, worstExcess(context, problem), FIRST_FACTOR];
  for (let step = 1; factor > 0 && factor < 10; step++) {
    const draft = new Draft(context.plant, genome, prepared, random);
    if (draft.isRatedByArea(exchanger)) return undefined;
    if (draft.sizings[exchanger] && joinsProcessStreams(draft, exchanger))
      resize(draft, exchanger, sizingAt(draft, exchanger, area * factor, draft.sizings[exchanger]), false);
    else
      for (let period = 0; period < context.plant.periodCount; period++)
        draft.setLoad(exchanger, period, factor * draft.load(exchanger, period));
    settleSizedExchangers(draft);
    circuitLoads?.settle(draft);
    countWork(context, ratedShare(draft));
    const fitness = problem.assess(draft.loads, random);
    const excess = worstExcess(context, problem);
    const next = factor - ((excess + INSIDE) * (factor - before)) / (excess - excessBefore);
    const isLast = step === MOST_STEPS || !(next > 0 && next < 10);
    if (excess <= 0 && (isLast || excess > -10 * INSIDE)) return { genome: draft.genome(), fitness };
    if (isLast) break;
    [before, excessBefore, factor] = [factor, excess, next];
  }
  return undefined;
}
