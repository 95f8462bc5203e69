import { InputError, Plant, type Case, type CaseInput, type UserFile } from "#core";
import { checkedCase } from "../case-source.js";
import { nameOfSource, type DesignSource } from "../design-source.js";
import { evaluateInContext, type EvaluateOptions } from "../library.js";
import { caseAsBuilt } from "./case-as-built.js";

export interface CaseAfterRetrofit {
  case: Case;
  /** What was dropped or carried over, because it was true of the old plant or of the project. */
  notes: string[];
  warnings: string[];
}

/**
 * The plant after a retrofit, as a new case whose plant as it stands is the design. A design that is given by its
 * hardware is rated first. One that is infeasible is refused.
 */
export async function caseAfterRetrofit(
  plantCase: CaseInput | UserFile,
  design: DesignSource,
  options: EvaluateOptions = {},
): Promise<CaseAfterRetrofit> {
  const warnings: string[] = [];
  const checked = await checkedCase(plantCase, (message) => void warnings.push(message));
  const { evaluation, design: withLoads } = await evaluateInContext(checked, design, options);
  const { feasible, violations, details } = evaluation;
  if (!feasible) {
    const cause =
      "only a design that works can become the plant as it stands. Mend this one, or give --rate if its areas are right and its loads are not";
    const problems = [cause, ...violations.map(({ message }) => message)].map((message) => ({ place: "", message }));
    throw new InputError(nameOfSource(design, "design"), problems);
  }
  return { ...caseAsBuilt(new Plant(checked), withLoads!, details), warnings: [...warnings, ...evaluation.warnings] };
}
