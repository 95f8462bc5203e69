// The public entry `henkit/testing`.

import type { PipelineInput, Plugin, Strategy, StrategyKind } from "#core";
import { heatPumpModelChecks } from "./heat-pump-checks.js";
import {
  constraintChecks,
  constraintHandlerChecks,
  mixerSelectorChecks,
  objectiveChecks,
  pricingChecks,
} from "./model-checks.js";
import { executorChecks, reporterChecks } from "./run-checks.js";
import { encoderChecks, postOptimizerChecks, searchChecks } from "./search-checks.js";
import { solverChecks } from "./solver-checks.js";
import { runChecks, subjectOf, type Checks } from "./subject.js";

export interface ConformanceOptions {
  /** The strategy's own options. */
  options?: Record<string, unknown>;
  /** Pipeline keys that the strategy needs. The rest is a short GA/DE run. */
  pipeline?: PipelineInput;
  /** Further plugins that it needs. */
  plugins?: (Plugin | Strategy)[];
}

export interface ConformanceCheck {
  name: string;
  /** Rejects if the strategy does not conform. */
  run(): Promise<void>;
}

const CHECKS: { [Kind in StrategyKind]?: Checks<Kind> } = {
  search: searchChecks,
  topologyEncoder: encoderChecks,
  heatLoadSolver: solverChecks,
  constraintHandler: constraintHandlerChecks,
  mixerSelector: mixerSelectorChecks,
  objective: objectiveChecks,
  constraint: constraintChecks,
  costModel: pricingChecks,
  emissionModel: pricingChecks,
  heatPumpModel: heatPumpModelChecks,
  postOptimizer: postOptimizerChecks,
  executor: executorChecks,
  reporter: reporterChecks,
};

/**
 * The checks that a strategy of its kind must pass, for any test runner.
 * Give a strategy, or the kind and name of one that is built in or that `plugins` hold.
 */
export function conformanceSuite(
  strategy: Strategy | Pick<Strategy, "kind" | "name">,
  { options = {}, pipeline = {}, plugins = [] }: ConformanceOptions = {},
): ConformanceCheck[] {
  const { kind, name } = strategy;
  const all = "create" in strategy ? [...plugins, strategy] : plugins;
  const checks = { ...(CHECKS[kind] as Checks<StrategyKind>), ...runChecks };
  return Object.entries(checks).map(([title, check]) => ({
    name: `${kind} "${name}": ${title}`,
    async run() {
      const subject = subjectOf(kind, { ...options, use: name }, all, pipeline);
      try {
        await check(subject);
      } finally {
        await subject.close();
      }
    },
  }));
}
