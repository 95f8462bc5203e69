import { crossPinch, floorOf, type CrossPinch } from "#analysis";
import { loadCase } from "#importers";
import type { Mend } from "#operation";
import {
  designCautions,
  evaluateInRun,
  isUserFile,
  runPipeline,
  wireRun,
  type Case,
  type CaseInput,
  type Design,
  type Evaluation,
  type Metrics,
  type Result,
  type RunOptions,
  type UserFile,
} from "#core";
import { designFile, designFrom, nameOfSource, type DesignSource, type RateOption } from "./design-source.js";
import { designOfSol, isSolFile } from "#ipopt-bridge";
import { checkOptions, OPTIONS } from "./options.js";
import { warnOfLostPlugins, type PricingOptions } from "./pricing.js";
import { planRun, type DataOptions } from "./run-plan.js";
import { loadSetup, type SetupOptions } from "./setup.js";

export type OptimizeOptions = Omit<SetupOptions, "defaultReporters" | "onWarning"> &
  DataOptions &
  Omit<RunOptions, "warnings" | "inputUnits" | "stated" | "floorOf" | "rounds" | "course">;
export type EvaluateOptions = PricingOptions & RateOption;

interface Evaluated extends Evaluation {
  crossPinch: CrossPinch[];
  warnings: string[];
  /** The design with its loads. It is absent for the plant as it stands. */
  design?: Design;
  /** Of a retrofit: the yearly saving in operating cost, and the years in which that repays the investment, or null. */
  saving?: number;
  payback?: number | null;
  /** Changes that mend hardware which fails. */
  mends?: Mend[];
}

export function savingOf(
  { operatingCost, capitalCost }: Metrics,
  today: Metrics,
): Pick<Evaluated, "saving" | "payback"> {
  const saving = today.operatingCost - operatingCost;
  return { saving, payback: capitalCost <= 0 && saving >= 0 ? 0 : saving > 0 ? capitalCost / saving : null };
}

function caseFrom(
  plantCase: CaseInput | UserFile,
  onWarning: (message: string) => void,
  inputUnits = {},
): Promise<Case> | CaseInput {
  return isUserFile(plantCase)
    ? loadCase(plantCase, { onWarning, onUnits: (units) => Object.assign(inputUnits, units) })
    : plantCase;
}

/** Finds the best retrofit of a case, given as a file or as data. It prints nothing, and writes only if `out` is given. */
export async function optimize(plantCase: CaseInput | UserFile, options: OptimizeOptions = {}): Promise<Result> {
  checkOptions(options, OPTIONS.optimize);
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  const inputUnits = {};
  const { setup, registry, stated, rounds } = await planRun(caseFrom(plantCase, onWarning, inputUnits), {
    ...options,
    onWarning,
  });
  return runPipeline(setup, registry, { ...options, warnings, inputUnits, stated, floorOf, rounds });
}

/**
 * Scores a design or a result's first design by the full model, or with neither the plant as it stands. Each may be a
 * file or data. A design that is given by its hardware is rated first.
 * A pipeline supplies the cost and emission models, and constraints.
 */
export async function evaluate(
  plantCase: CaseInput | UserFile,
  design?: DesignSource,
  options: EvaluateOptions = {},
): Promise<Evaluated> {
  return (await evaluateInContext(plantCase, design, options)).evaluation;
}

/** `evaluate`, with the checked design, by which the command line says where its units lie. */
export async function evaluateInContext(
  plantCase: CaseInput | UserFile,
  design: DesignSource | undefined,
  options: EvaluateOptions,
): Promise<{ evaluation: Evaluated; design?: Design; wasRated?: boolean; baseline: Metrics }> {
  // A program may pass `optimize` and `evaluate` the same options.
  checkOptions(options, OPTIONS.optimize);
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  const { setup, registry } = await loadSetup(caseFrom(plantCase, onWarning), { ...options, onWarning });
  const run = wireRun(setup, registry, onWarning);
  try {
    if (design === undefined) {
      const { metrics, details } = run.baseline.design;
      run.baseline.warnings.forEach(onWarning);
      // The plant runs, whatever its data say: what does not fit the model is a warning.
      const crossing = crossPinch(run.plant, run.baseline.design, details);
      const evaluation = { feasible: true, violations: [], metrics, details, crossPinch: crossing, warnings };
      return { evaluation, baseline: metrics };
    }
    const source = nameOfSource(design, "design");
    const file = await (isSolFile(design) ? designOfSol(design, onWarning) : designFile(design, onWarning, setup.case));
    warnOfLostPlugins(file, source, options, onWarning);
    const read = await designFrom(design, run.plant, run.prices, { rate: options.rate, onWarning, content: file });
    const { design: checked, wasRated, mends } = read;
    const evaluation = evaluateInRun(run, checked);
    // The pipeline's own constraints follow the model's violations, which the rating has advised on.
    evaluation.violations.splice(0, read.violations.length, ...read.violations);
    const baseline = run.baseline.design.metrics;
    const basis = { baseline: run.baseline.design.details, operatingCost: run.prices.operatingCost };
    designCautions(run.plant, evaluation.details, basis).forEach(onWarning);
    const crossing = crossPinch(run.plant, checked, evaluation.details);
    const more = {
      ...(setup.case.existing && savingOf(evaluation.metrics, baseline)),
      ...(mends.length > 0 && { mends }),
    };
    return {
      evaluation: { ...evaluation, ...more, crossPinch: crossing, warnings, design: checked },
      design: checked,
      wasRated,
      baseline,
    };
  } finally {
    (await run.close()).forEach(onWarning);
  }
}
