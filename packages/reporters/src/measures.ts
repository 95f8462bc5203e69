import { planOf, type Plan, type PlanProgress } from "#operation";
import { evaluateDesign, InputError, Plant, pricesOfResult, type Result } from "#core";
import { outcomeOf } from "./outcome.js";
import { pricingOf } from "./pricing.js";

export interface ReportOptions {
  /** What may be spent in each year. The measures are then put into yearly stages. */
  budgets?: readonly number[];
  /** The plan of the design that the report features. With it, none is worked out. */
  plan?: Plan;
  /** Roughly the most seconds to spend on the measures. Default: 60 with budgets, else about as in a run. */
  effort?: number;
  /** The name or index of the period that diagrams and tables show. Default: the first, unless most exchangers are idle in it. */
  period?: string | number;
  /** Default: today. */
  date?: Date;
  onProgress?: (progress: PlanProgress) => void;
}

/** The plan, or a sentence on why there is none. A report that proposes no work has neither. */
export interface Measures {
  plan?: Plan;
  leftOut?: string;
}

export const FULL_EFFORT = 60;
/** What a run waits for: a share of its own time, within these seconds. */
const RUN_EFFORT = { share: 0.05, least: 1, most: 5 };
/** Exchangers times periods, from which to rate the design once takes longer than a run will wait. */
const TOO_LARGE = 4000;

const known = new WeakMap<Result, { key: string; measures: Promise<Measures> }>();

async function workedOut(result: Result, effort: number, { budgets, onProgress }: ReportOptions): Promise<Measures> {
  const { featured, standing, reference } = outcomeOf(result);
  const { design, violations } = featured;
  if (featured === standing || violations.length > 0) {
    if (budgets)
      throw new InputError(
        "budgets",
        "there is no design that works and pays, so nothing can be put into stages. Leave them out",
      );
    return {};
  }
  if (!reference.isRetrofit && !budgets) return {};
  const leftOut = (why: string, command: string): Measures => ({
    leftOut: `The design has not been divided into measures, since ${why}. The command \`henkit ${command}\` does that.`,
  });
  const tooSlow =
    effort < FULL_EFFORT
      ? leftOut("that takes a while on this plant", "report")
      : leftOut("that takes long on this plant", "plan");
  if (effort === 0 || design.exchangers.length * result.case.periods.length > TOO_LARGE) return tooSlow;

  const plant = new Plant(pricingOf(result).case);
  const prices = pricesOfResult(plant, result);
  const again = evaluateDesign(plant, prices, design);
  const agrees = (key: "capitalCost" | "operatingCost"): boolean =>
    Math.abs(again.metrics[key] - design.metrics[key]) <= 1e-6 * Math.abs(design.metrics[key]);
  if (result.prices?.hasFunctions || !again.feasible || !agrees("capitalCost") || !agrees("operatingCost"))
    return leftOut(
      "its figures come from a plugin or an earlier release, and cannot be worked out again from the case alone",
      "report CASE DESIGN --pipeline FILE",
    );
  const plan = await planOf(plant, prices, design, { budgets, effort, onProgress });
  if (!plan) return tooSlow;
  const unchecked = result.pipeline.constraints?.length
    ? ["Stages before the last were not checked against the run's own constraints."]
    : [];
  return { plan: { ...plan, warnings: [...plan.warnings, ...unchecked] } };
}

/** Of the featured design. They are worked out once for all reports of a result. */
export function measuresOf(result: Result, options: ReportOptions = {}): Promise<Measures> {
  if (options.plan) return Promise.resolve({ plan: options.plan });
  const { share, least, most } = RUN_EFFORT;
  const inRun = result.stoppedBy === "interrupted" ? 0 : Math.min(most, Math.max(least, share * result.seconds));
  const { budgets, effort = budgets ? FULL_EFFORT : inRun } = options;
  const key = JSON.stringify([budgets, effort]);
  if (known.get(result)?.key !== key) known.set(result, { key, measures: workedOut(result, effort, options) });
  return known.get(result)!.measures;
}

/** Those that the result does not have already. */
export function planWarningsOf({ warnings }: Result, plan?: Plan): string[] {
  return plan?.warnings.filter((warning) => !warnings.includes(warning)) ?? [];
}
