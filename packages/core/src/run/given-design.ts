import type { Design } from "../files/design.js";
import type { Evaluation } from "../files/evaluation-schema.js";
import type { Result } from "../files/result.js";
import { version } from "../version.js";
import { brokenConstraints } from "./constraints.js";
import type { WiredRun } from "./container.js";
import { objectivesOf } from "./objective-values.js";
import { recordPrices } from "./result-prices.js";

/** A result that holds one design of the user's, with no search, so that the reports can show it. */
export function resultOfGivenDesign(run: WiredRun, design: Design, evaluation: Evaluation, warnings: string[]): Result {
  const { plant, prices, pipeline, baseline } = run;
  const { feasible, violations, metrics, details } = evaluation;
  const given = { ...design, metrics, details };
  const mustChange = brokenConstraints(run, baseline.design).map(({ constraint }) => constraint);
  const result: Result = {
    formatVersion: 1,
    version,
    case: plant.case,
    pipeline,
    seed: pipeline.seed,
    isGiven: true,
    baseline: { ...baseline.design, objectives: objectivesOf(run, baseline.design) },
    designs: feasible ? [{ ...given, objectives: objectivesOf(run, given) }] : [],
    ...(!feasible && { closest: { ...given, violations } }),
    ...(mustChange.length > 0 && { mustChange }),
    evaluations: 1,
    seconds: 0,
    stoppedBy: "finished",
    history: [],
    statistics: {},
    warnings,
  };
  recordPrices(result, plant, prices);
  return result;
}
