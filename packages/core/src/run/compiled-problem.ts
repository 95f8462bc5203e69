import { LockedLoads } from "../scoring/locked-loads.js";
import { sizersOf, type Sizers } from "../units/sizers.js";
import type { Plant } from "../plant/plant.js";
import type { Prices } from "../plant/prices.js";
import { Scorer } from "../scoring/scorer.js";
import { scoredUnitsOf, type ScoredUnit } from "../scoring/scored-units.js";
import { Pipework } from "../flowsheet/pipework.js";
import type { Flowsheet } from "../flowsheet/flowsheet.js";
import type { Settings } from "../flowsheet/topology.js";
import { UNSTATED } from "../units/unit-build.js";
import { missedShare } from "../units/violation.js";
import { pluginFault } from "../plugins/guard.js";
import type { Random } from "../numerics/random.js";
import type { ConstraintHandler } from "../contracts/constraint-handler.js";
import type { MixerSelector } from "../units/mixer-selector.js";
import type { Constraint, Objective } from "../contracts/objective.js";
import { INFEASIBLE_FITNESS, type LoadProblem, type Solution } from "../contracts/load-problem.js";
import type { RunContext } from "../contracts/context.js";
import type { SmoothChoices, SmoothProblem } from "../contracts/smooth-problem.js";
import type { SmoothModel } from "../smooth/smooth-model.js";
import { checkedSmoothModel, choicesNextTo, smoothProblemOf } from "../smooth/smooth-problem.js";

/** So that a constraint may say Infinity, and candidates that break it can still be ranked. */
const GREATEST_EXCESS = 1e6;

export interface Scoring {
  plant: Plant;
  prices: Prices;
  mixerSelector: MixerSelector;
  objectives: readonly Objective[];
  objectiveNames: readonly string[];
  constraints: readonly Constraint[];
  handlers: readonly ConstraintHandler[];
  /** Made for the first problem, and shared by all. */
  sizers?: Sizers;
  pipework?: Pipework;
  counter: { evaluations: number };
  /** For the smooth problem. */
  context: RunContext;
}

export class CompiledProblem extends Scorer implements LoadProblem {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly objectives: Float64Array;
  private knownRoutes?: number[][][];
  private knownMembers?: number[][];
  private smoothModel?: SmoothModel;
  private readonly locked: LockedLoads | undefined;

  constructor(
    private readonly scoring: Scoring,
    flowsheet: Flowsheet,
    settings: Settings = {},
  ) {
    const { plant, prices, mixerSelector, objectives } = scoring;
    const { topology } = flowsheet;
    const size = topology.exchangers.length * plant.periodCount;
    const sizers = (scoring.sizers ??= sizersOf(plant, prices, mixerSelector));
    const pipework = (scoring.pipework ??= new Pipework(plant, prices));
    super(flowsheet, prices, sizers, pipework, settings, 2 * size + objectives.length);
    this.locked = LockedLoads.of(this.flowsheet, settings);
    this.lower = this.spare.subarray(0, size);
    this.upper = this.spare.subarray(size, 2 * size);
    this.objectives = this.spare.subarray(2 * size);
    for (let at = 0; at < size; at++) {
      const { hot, cold } = topology.exchangers[Math.floor(at / plant.periodCount)];
      this.upper[at] = this.plant.maxLoad(hot, cold, at % plant.periodCount);
      this.lower[at] = Math.min(plant.limits.minLoad, this.upper[at]);
    }
  }

  get routes(): number[][][] {
    const routeOf = (stream: number): number[][] => this.flowsheet.splitsOn(stream).map((split) => split.flat());
    return (this.knownRoutes ??= this.plant.case.streams.map((_, stream) => routeOf(stream)));
  }

  get members(): number[][] {
    return (this.knownMembers ??= this.plant.case.streams.map((_, stream) => this.flowsheet.exchangersOn(stream)));
  }

  get units(): ScoredUnit[] {
    return scoredUnitsOf(this.plant, this);
  }

  rateLocked(loads: Float64Array): void {
    this.locked?.settle(loads);
  }

  score(loads: Float64Array): number {
    const { objectives, constraints, handlers, counter } = this.scoring;
    counter.evaluations++;
    this.run(loads);
    for (let index = 0; index < constraints.length; index++) {
      const excess = constraints[index].excess(this);
      if (!(excess <= 0)) this.violation += missedShare(Math.min(excess, GREATEST_EXCESS));
    }
    for (let index = 0; index < objectives.length; index++) {
      this.objectives[index] = objectives[index].value(this);
      if (this.violation === 0 && !Number.isFinite(this.objectives[index]))
        throw pluginFault(`objective "${this.scoring.objectiveNames[index]}"`, `value gave ${this.objectives[index]}`);
    }
    if (this.violation === 0) return this.objectives[0];
    let penalty = 0;
    for (let index = 0; index < handlers.length; index++) {
      const handler = handlers[index];
      if (handler.penalty !== undefined) penalty += handler.penalty(this.violation);
    }
    if (this.violation !== this.violation) return Infinity;
    return penalty > 0 ? INFEASIBLE_FITNESS * penalty : this.objectives[0];
  }

  assess(loads: Float64Array, random: Random): number {
    const { handlers } = this.scoring;
    for (let index = 0; index < handlers.length; index++) handlers[index].adjust?.(loads, this, random);
    this.rateLocked(loads);
    let fitness = this.score(loads);
    for (let index = 0; index < handlers.length && this.violation !== 0; index++) {
      const handler = handlers[index];
      if (handler.mend === undefined) continue;
      // A handler may score trial loads, so the figures are stale even if it changes nothing.
      const before = this.scoring.counter.evaluations;
      const isChanged = handler.mend(loads, this);
      if (isChanged) this.rateLocked(loads);
      if (isChanged || this.scoring.counter.evaluations > before) fitness = this.score(loads);
    }
    return fitness;
  }

  solution(loads: Float64Array): Solution {
    const fitness = this.score(loads);
    const { hotFractions, coldFractions } = this.settings;
    return {
      candidate: {
        topology: this.topology,
        loads: loads.slice(),
        mixers: this.mixers.slice(),
        ...(hotFractions && { hotFractions: hotFractions.slice() }),
        ...(coldFractions && { coldFractions: coldFractions.slice() }),
        ...this.hardware(),
      },
      objectives: Array.from(this.objectives),
      violation: this.violation,
      fitness,
    };
  }

  smooth(choices?: SmoothChoices): SmoothProblem {
    return smoothProblemOf((this.smoothModel ??= checkedSmoothModel(this.scoring.context, this)), choices);
  }

  choices(solution: Solution): SmoothChoices[] {
    return choicesNextTo((this.smoothModel ??= checkedSmoothModel(this.scoring.context, this)), solution);
  }

  /** What a design must state beyond its mixers, to be the one that was just scored. */
  private hardware(): Settings {
    const { builds } = this;
    const { statedBalanceAreas } = this.settings;
    const isStated = (exchanger: number): boolean => builds[exchanger].isOversized || builds[exchanger].area >= 0;
    return {
      ...(this.areas.some((_, at) => isStated(at)) && {
        statedAreas: this.areas.map((area, at) => (isStated(at) ? area : UNSTATED)),
      }),
      ...(this.plant.buysShells && { shells: Uint8Array.from(builds, ({ fittedShells }) => fittedShells) }),
      ...(builds.some(({ fittedEnhanced }) => fittedEnhanced) && {
        enhanced: Uint8Array.from(builds, ({ fittedEnhanced }) => fittedEnhanced),
      }),
      ...(this.plant.types.list.length > 0 && { types: Int8Array.from(builds, ({ fittedType }) => fittedType) }),
      ...(statedBalanceAreas && { statedBalanceAreas: statedBalanceAreas.slice() }),
    };
  }
}
