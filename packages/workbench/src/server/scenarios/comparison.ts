import { InputError, type Metrics } from "#core";
import type { Highlight } from "#diagram";
import type { Work } from "../../shared/work.js";
import type { Context } from "../context.js";
import { evaluated } from "../network/evaluation.js";
import { drawingOf, paybackOf, type Drawing } from "../network/view.js";
import { dataDifferences } from "./data-differences.js";
import { equipmentDifferences, type DifferenceRow } from "./equipment-differences.js";

type Variant = Pick<Work, "case" | "design">;

export interface Compared extends Drawing {
  currency: string;
  /** The metrics, and the saving in operating cost and the payback against its own plant as it stands. */
  figures: Metrics & { saving: number; payback?: number };
  /** Whether it is the plant as it stands. */
  isStanding: boolean;
  /** The rules that it breaks. */
  faults: string[];
  highlights: Highlight[];
}

export interface Comparison {
  /** A variant that cannot be evaluated has only the reason. */
  variants: (Compared | { failure: string })[];
  equipment: DifferenceRow[];
  data: DifferenceRow[];
  /** Differences in the data beyond those that are listed. */
  moreData: number;
}

const MOST_DATA_ROWS = 60;

async function comparedOf(context: Context, variant: Variant): Promise<Comparison["variants"][number]> {
  try {
    const { run, design, violations, isStanding } = await evaluated(context, variant, "design");
    const saving = run.baseline.design.metrics.operatingCost - design.metrics.operatingCost;
    return {
      ...(await drawingOf(run.plant, design)),
      currency: run.plant.case.currency,
      figures: {
        ...design.metrics,
        saving,
        payback: saving > 0 ? paybackOf(design.metrics.capitalCost, saving) : undefined,
      },
      isStanding,
      // The plant runs, whatever its data say.
      faults: isStanding ? [] : violations.map(({ message }) => message),
      highlights: [],
    };
  } catch (error) {
    if (error instanceof InputError) return { failure: error.message };
    throw error;
  }
}

export async function compare(context: Context, given: readonly Variant[]): Promise<Comparison> {
  const variants: Comparison["variants"] = [];
  for (const variant of given) variants.push(await comparedOf(context, variant));
  const equipment = equipmentDifferences(variants.map((each) => ("design" in each ? each.design : undefined)));
  const data = dataDifferences(given.map((variant) => variant.case));
  variants.forEach((each, at) => {
    if ("design" in each) each.highlights = [...equipment.highlights[at], ...data.highlights[at]];
  });
  return {
    variants,
    equipment: equipment.rows,
    data: data.rows.slice(0, MOST_DATA_ROWS),
    moreData: Math.max(0, data.rows.length - MOST_DATA_ROWS),
  };
}
