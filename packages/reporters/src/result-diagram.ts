import { gridDiagram } from "#diagram";
import type { Markup } from "#documents";
import { InputError, type Result } from "#core";
import { outcomeOf, type ListedDesign, type Outcome } from "./outcome.js";
import { reportPlantOf, type ReportPlant } from "./plant-view.js";
import { ratedDesign } from "./rated-design.js";

export interface GridDiagramOptions {
  /** An index into the result's `designs`, or the plant as it stands. Default: what the reports show first. */
  design?: number | "existing";
  /** Its name or index. Default: the first. */
  period?: string | number;
}

/** The existing network is marked with what the featured design removes. */
export function diagramOf(
  choice: ListedDesign,
  { standing, featured }: Outcome,
  plant: ReportPlant,
  period: number,
): Markup {
  const isExisting = choice === standing;
  const proposal = choice.violations.length > 0 ? "Closest network, not feasible" : "Proposed network";
  const { changes } = (isExisting ? featured : choice).design.details;
  const design = ratedDesign(choice.design, plant);
  return gridDiagram(
    plant.view,
    { title: isExisting ? "Existing network" : proposal, design, changes, isExisting },
    period,
  );
}

export function periodIndex({ case: { periods } }: Result, period: string | number = 0): number {
  const at = periods.findIndex(({ name }, index) => period === name || period === index);
  if (at < 0)
    throw new InputError("period", `must be the name of a period, or an index from 0 to ${periods.length - 1}`);
  return at;
}

export function resultDiagram(result: Result, { design, period }: GridDiagramOptions): string {
  const outcome = outcomeOf(result);
  const at = periodIndex(result, period);
  const numbered = outcome.choices.slice(0, result.designs.length).find((_, index) => index === design);
  const choice = design === undefined ? outcome.featured : design === "existing" ? outcome.standing : numbered;
  if (!choice)
    throw new InputError(
      "design",
      `must be "existing", or an index into the result's ${result.designs.length} designs`,
    );
  return diagramOf(choice, outcome, reportPlantOf(result), at).text;
}
