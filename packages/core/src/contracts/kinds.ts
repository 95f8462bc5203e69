import type { ConstraintHandler } from "./constraint-handler.js";
import type { Executor } from "./executor.js";
import type { MixerSelector } from "../units/mixer-selector.js";
import type { Constraint, Objective } from "./objective.js";
import type { CostModel, EmissionModel, HeatPumpModel } from "../plant/price-models.js";
import type { Reporter } from "./reporter.js";
import type { HeatLoadSolver, PostOptimizer, Search, TopologyEncoder } from "./search.js";

/** What a strategy of any kind may have. */
export interface Closable {
  /** Frees what `create` took. It runs once in each thread that built the strategy, however the run ends. */
  close?(): unknown;
}

/** The extension points. A plugin that declares a kind of its own adds it here by declaration merging. */
export interface StrategyKinds {
  search: Search;
  topologyEncoder: TopologyEncoder;
  heatLoadSolver: HeatLoadSolver;
  constraintHandler: ConstraintHandler;
  mixerSelector: MixerSelector;
  objective: Objective;
  constraint: Constraint;
  costModel: CostModel;
  emissionModel: EmissionModel;
  heatPumpModel: HeatPumpModel;
  postOptimizer: PostOptimizer;
  executor: Executor;
  reporter: Reporter;
}

export type StrategyKind = keyof StrategyKinds;
