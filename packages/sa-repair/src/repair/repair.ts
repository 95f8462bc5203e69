import {
  CircuitBalancer,
  countWork,
  defineStrategy,
  z,
  type ConstraintHandler,
  type LoadProblem,
  type RunContext,
} from "#core";
import { atLeast, LevenbergMarquardt } from "./levenberg-marquardt.js";
import { PeriodResiduals } from "./residuals.js";

/** How often a period is solved again after exchangers have been switched off in it. */
const IDLING_ROUNDS = 6;
/** Mending a mixer changes areas, and may change the choice of mixers. */
const MIXER_ROUNDS = 3;

class Repair implements ConstraintHandler {
  private readonly residuals = new PeriodResiduals();
  private readonly solver: LevenbergMarquardt;
  private balancer: CircuitBalancer | undefined;
  private readonly mayBalance: boolean[] = [];
  private point: Float64Array = new Float64Array(0);
  private hasChanged = false;

  constructor(
    private readonly context: RunContext,
    iterations: number,
    private readonly withMixers: boolean,
  ) {
    this.solver = new LevenbergMarquardt(iterations);
  }

  mend(loads: Float64Array, problem: LoadProblem): boolean {
    if (problem.structuralViolation > 0) return false;
    if (problem.plant.circuits.length === 0) return this.mendStreams(loads, problem);
    const before = loads.slice();
    this.mendStreams(loads, problem);
    // It only cuts loads back, which keeps the approaches and duties that were just mended.
    this.balancer ??= new CircuitBalancer(this.context.plant, this.context.prices);
    this.balancer.balance(problem.plant, problem.topology.exchangers, loads);
    return loads.some((load, at) => load !== before[at]);
  }

  private mendStreams(loads: Float64Array, problem: LoadProblem): boolean {
    this.allowBalanceUnits(problem);
    this.hasChanged = false;
    if (!this.mendPeriods(loads, problem, false) || !this.withMixers) return this.hasChanged;
    let hasEverChanged = this.hasChanged;
    for (let round = 0; round < MIXER_ROUNDS; round++) {
      if (this.hasChanged) problem.score(loads);
      if (problem.violation === 0) break;
      this.hasChanged = false;
      const isMended = this.mendPeriods(loads, problem, true);
      hasEverChanged ||= this.hasChanged;
      if (!isMended || !this.hasChanged) break;
    }
    return hasEverChanged;
  }

  private mendPeriods(loads: Float64Array, problem: LoadProblem, withMixers: boolean): boolean {
    this.solver.passes = 0;
    const isMended = this.mendEachPeriod(loads, problem, withMixers);
    countWork(this.context, this.solver.passes / problem.plant.periodCount);
    return isMended;
  }

  /** The periods share no load, so each is a small problem of its own. The first that fails ends the attempt. */
  private mendEachPeriod(loads: Float64Array, problem: LoadProblem, withMixers: boolean): boolean {
    const { residuals, solver } = this;
    const { lower, upper, plant } = problem;
    const count = problem.topology.exchangers.length;
    const point = (this.point = atLeast(this.point, count));
    for (let period = 0; period < plant.periodCount; period++) {
      for (let exchanger = 0, at = period; exchanger < count; exchanger++, at += plant.periodCount)
        point[exchanger] = loads[at] > lower[at] / 2 ? Math.min(upper[at], Math.max(lower[at], loads[at])) : 0;
      let isMended = false;
      for (let round = 0; round <= IDLING_ROUNDS && !isMended; round++) {
        if (round > 0 && !residuals.idleHopeless(point)) break;
        residuals.select(problem, period, point, this.mayBalance, withMixers);
        isMended = solver.solve(residuals, point);
      }
      // A compromise with a mixer would give up balances and approaches that hold already.
      if (!isMended && withMixers) return false;
      for (let exchanger = 0, at = period; exchanger < count; exchanger++, at += plant.periodCount) {
        this.hasChanged ||= loads[at] !== point[exchanger];
        loads[at] = point[exchanger];
      }
      if (!isMended) return false;
    }
    return true;
  }

  /** A new balance unit needs a utility, a match that is not forbidden, and a modification to spare. */
  private allowBalanceUnits({ plant, topology, metrics, balanceAreas }: LoadProblem): void {
    const { mayBalance } = this;
    const utilities = topology.balanceUtilities ?? plant.defaultUtility;
    const isNew = (stream: number): boolean => plant.balanceUnits[stream]?.utility !== utilities[stream];
    for (let stream = 0; stream < plant.streamCount; stream++) {
      const utility = utilities[stream];
      const isForbidden = plant.isHot[stream] ? plant.isForbidden(stream, utility) : plant.isForbidden(utility, stream);
      mayBalance[stream] = utility >= 0 && !(isForbidden && isNew(stream));
    }
    const excess = metrics.modifications - plant.limits.maxModifications;
    if (excess < 0) return;
    // Unused ones stay unused, and the smallest of those in use go.
    const added = [...utilities.keys()].filter(isNew).sort((a, b) => balanceAreas[a] - balanceAreas[b]);
    const unused = added.filter((stream) => balanceAreas[stream] === 0).length;
    for (const stream of added.slice(0, unused + excess)) mayBalance[stream] = false;
  }
}

export const repair = defineStrategy({
  kind: "constraintHandler",
  name: "repair",
  description: "Mends energy balances and approach temperatures by a small change of loads (Levenberg-Marquardt).",
  options: z.object({
    iterations: z.int().min(1).max(1000).default(20).describe("The most steps for one period"),
    mixers: z.boolean().default(false).describe("Also mend loads that no mixer can hold"),
  }),
  create: ({ iterations, mixers }, context) => new Repair(context, iterations, mixers),
});
