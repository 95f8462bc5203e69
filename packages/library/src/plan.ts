import { Planner, type Plan, type PlanProgress } from "#operation";
import {
  designCautions,
  evaluateInRun,
  InputError,
  type CaseInput,
  type Design,
  type UserFile,
  type Violation,
} from "#core";
import { checkedCase } from "./case-source.js";
import { designFile, designFrom, nameOfSource, type DesignSource, type RateOption } from "./design-source.js";
import { checkOptions, OPTIONS } from "./options.js";
import { pricingRun, warnOfLostPlugins, withPrices, type PricingOptions } from "./pricing.js";

export interface PlanOptions extends PricingOptions, RateOption {
  /** What may be spent in each year. What a year leaves is carried over, and a last stage takes whatever remains. */
  budgets?: readonly number[];
  signal?: AbortSignal;
  onProgress?: (progress: PlanProgress) => void;
}

/** Divides a design, or a result's first design, into measures and stages. Each input may be a file or data. */
export async function plan(
  plantCase: CaseInput | UserFile,
  design: DesignSource,
  options: PlanOptions = {},
): Promise<Plan> {
  checkOptions(options, OPTIONS.plan);
  const { budgets, rate, signal, onProgress } = options;
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  const checked = await checkedCase(plantCase, onWarning);
  const source = nameOfSource(design, "design");
  const content = await designFile(design, onWarning, checked);
  warnOfLostPlugins(content, source, options, onWarning);
  const found = await withPrices(pricingRun(checked, options, onWarning), async (run) => {
    const given = await designFrom(design, run.plant, run.prices, { rate, onWarning, content });
    const constraints = (stage: Design): Violation[] => evaluateInRun(run, stage).violations;
    const evaluation = evaluateInRun(run, given.design);
    const violations = given.violations.length > 0 ? given.violations : evaluation.violations;
    if (violations.length > 0)
      throw new InputError(source, [
        { place: "", message: "only a design that works can be planned, and this one does not" },
        ...violations.map(({ message }) => ({ place: "", message })),
      ]);
    const basis = { baseline: run.baseline.design.details, operatingCost: run.prices.operatingCost };
    designCautions(run.plant, evaluation.details, basis).forEach(onWarning);
    const own = run.pipeline.constraints?.length ? { constraints } : {};
    return (await Planner.of(run.plant, run.prices, given.design, { ...own, signal, onProgress })).plan(budgets);
  });
  return { ...found, warnings: [...warnings, ...found.warnings] };
}
