import type { Case } from "../files/case-schema.js";
import type { Pipeline, StrategySpec } from "../files/pipeline-schema.js";
import type { Baseline } from "../evaluation/baseline.js";
import type { Plant } from "../plant/plant.js";
import type { PeriodOrigin } from "../plant/price-models.js";
import type { Prices } from "../plant/prices.js";
import type { Flowsheet } from "../flowsheet/flowsheet.js";
import type { Candidate, Settings, Topology } from "../flowsheet/topology.js";
import type { StrategyKind, StrategyKinds } from "./kinds.js";
import type { ConstraintHandler } from "./constraint-handler.js";
import type { Job, JobResult } from "./executor.js";
import type { MixerSelector } from "../units/mixer-selector.js";
import type { NamedConstraint, Objective } from "./objective.js";
import type { HeatLoadSolver, TopologyEncoder } from "./search.js";
import type { LoadProblem } from "./load-problem.js";

/** The plain data that defines a run. */
export interface RunSetup {
  case: Case;
  pipeline: Pipeline;
  /** Where `case` has periods that the run has made: the user's case, for which the cost and emission models are built. */
  origin?: { case: Case; periods: PeriodOrigin[] };
}

/** What every strategy is given. */
export interface PlantContext {
  readonly plant: Plant;
  readonly pipeline: Pipeline;
  /** Builds a strategy that an option names. */
  create<Kind extends StrategyKind>(kind: Kind, spec: StrategySpec): StrategyKinds[Kind];
  /** Adds a warning to the result. In a worker it does nothing. */
  warn(message: string): void;
  /** Refuses the run before it starts, as bad input, with the reason. */
  refuse(reason: string): never;
}

/**
 * Throws to end a run that cannot succeed. At the end it may return a warning that much of the work failed, and a run
 * that found nothing better than the plant as it stands is then inconclusive.
 */
export type StatisticsReview = (statistics: ReadonlyMap<string, number>, isOver: boolean) => string | undefined;

/** What every strategy is given but the cost and emission models, from which these parts are made. */
export interface PricedContext extends PlantContext {
  readonly prices: Prices;
  readonly baseline: Baseline;
}

/** What the strategies of a search are given. Its parts are built when first read. */
export interface RunContext extends PricedContext {
  /** The design from which the search should begin, if the run has one. It may be infeasible. Do not change it. */
  readonly start: Candidate | undefined;
  readonly objectives: readonly Objective[];
  /** A positive size for each objective: its baseline value, or a stand-in where that is 0. */
  readonly objectiveScales: readonly number[];
  /** `LoadProblem` counts them in its violation. A strategy that cannot honour one must refuse it by name. */
  readonly constraints: readonly NamedConstraint[];
  readonly constraintHandlers: readonly ConstraintHandler[];
  readonly mixerSelector: MixerSelector;
  readonly topologyEncoder: TopologyEncoder | undefined;
  readonly heatLoadSolver: HeatLoadSolver | undefined;
  /** A problem's `flowsheet` may stand for its topology, which spares building one again. */
  compile(topology: Topology | Flowsheet, settings?: Settings): LoadProblem;
  /**
   * Counts what a strategy scored by its own means; call it before `shouldStop`. `LoadProblem` counts its own. A pass over
   * some of the streams or periods is that share of an evaluation, and its gradient is two more such passes.
   */
  countEvaluations(count: number): void;
  /** Has the counters of all workers looked at on the main thread, after each generation and at the end. */
  reviewStatistics(review: StatisticsReview): void;
}

export interface ExecutorContext extends PricedContext {
  /** The plain data from which `wireRun` builds the same run elsewhere. */
  readonly setup: RunSetup;
  /** The URLs of the plugins; absent if one was given as an object. */
  readonly modules: readonly string[] | undefined;
  /** Runs a job on this thread, one at a time. */
  perform(job: Job, isInterrupted?: () => boolean): Promise<JobResult>;
}
