import type { z } from "zod";
import type { PipelineInput } from "../files/pipeline-schema.js";
import type { ExecutorContext, PlantContext, PricedContext, RunContext } from "../contracts/context.js";
import type { Closable, StrategyKind, StrategyKinds } from "../contracts/kinds.js";
import type { Search } from "../contracts/search.js";
import { RETURNS, type Returns } from "./returns.js";

/** The methods that a strategy of some kind must have and may have. */
export interface KindShape {
  required?: readonly string[];
  optional?: readonly string[];
  /** By method, what it must return. A method that is not listed may return anything. */
  returns?: Readonly<Record<string, Returns>>;
}

export const CORE_KINDS: Record<string, KindShape> = {
  search: { required: ["start", "ask", "work", "tell"], returns: RETURNS.search },
  topologyEncoder: { required: ["encode", "decode", "random", "mutate"], returns: RETURNS.topologyEncoder },
  heatLoadSolver: { required: ["solve"], returns: RETURNS.heatLoadSolver },
  constraintHandler: { optional: ["adjust", "mend", "penalty"], returns: RETURNS.constraintHandler },
  mixerSelector: { required: ["select"], returns: RETURNS.mixerSelector },
  objective: { required: ["value"], returns: RETURNS.objective },
  constraint: { required: ["excess"], returns: RETURNS.constraint },
  costModel: {
    optional: ["areaPrice", "fittingPrice", "matchPrice", "utilityPrice", "annuity"],
    returns: RETURNS.costModel,
  },
  emissionModel: { optional: ["emissionFactor"], returns: RETURNS.emissionModel },
  heatPumpModel: { required: ["cop"], returns: RETURNS.heatPumpModel },
  postOptimizer: { required: ["improve"], returns: RETURNS.postOptimizer },
  executor: { required: ["run"], returns: RETURNS.executor },
  reporter: { optional: ["listen", "report"], returns: RETURNS.reporter },
};

/** What `create` is given. A reporter gets nothing, because it also runs on a stored result. */
export type ContextOf<Kind extends StrategyKind> = Kind extends "reporter"
  ? undefined
  : Kind extends "executor"
    ? ExecutorContext
    : Kind extends "costModel" | "emissionModel" | "heatPumpModel"
      ? PlantContext
      : Kind extends "objective" | "constraint" | "mixerSelector"
        ? PricedContext
        : RunContext;

export interface JsonSchema {
  type: "object";
  [keyword: string]: unknown;
}

export interface Strategy<Kind extends StrategyKind = StrategyKind, Options = never> {
  kind: Kind;
  name: string;
  description?: string;
  /** A zod object or a JSON Schema. An unknown option is an error. */
  options?: z.ZodType | JsonSchema;
  /**
   * A search, topology encoder, heat-load solver or post-optimiser says so if it works with heat pumps and loops.
   * Without it, a case that offers any is refused before the run.
   */
  handlesCircuits?: boolean;
  /** Runs before the search on the main thread, and again in each worker. Call `context.refuse` if the pairing cannot work. */
  create(options: Options, context: ContextOf<Kind>): StrategyKinds[Kind] & Closable;
}

export interface Plugin {
  name: string;
  strategies?: readonly Strategy[];
  presets?: Record<string, PipelineInput>;
  /** Extension points of the plugin's own, which `strategyOption` can then name. */
  kinds?: Record<string, KindShape>;
}

/**
 * TypeScript draws no inference from a function that has neither parameters nor a return type, where an enclosing one
 * has untyped parameters. A state that it could not infer is left unchecked, since `unknown` would call for casts.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Uninferred = any;

/** Gives a search its types: the state is what `start` returns, a task what `ask` lists, an outcome what `work` returns. */
export function defineStrategy<
  State = Uninferred,
  Task = Uninferred,
  Outcome = Uninferred,
  Options = Record<string, unknown>,
>(strategy: {
  kind: "search";
  name: string;
  description?: string;
  options?: z.ZodType<Options> | JsonSchema;
  handlesCircuits?: boolean;
  create(options: Options, context: RunContext): Search<State, Task, Outcome> & Closable;
}): Strategy;
/** Gives a strategy its types. In plain JavaScript the bare object does as well. */
export function defineStrategy<Kind extends StrategyKind, Options = Record<string, unknown>>(
  strategy: Omit<Strategy<Kind, Options>, "options"> & { options?: z.ZodType<Options> | JsonSchema },
): Strategy;
export function defineStrategy(strategy: object): Strategy {
  return strategy as Strategy;
}

export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
