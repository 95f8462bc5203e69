import { crossPinch, targetsOf } from "#analysis";
import { designCautions, type EvaluatedDesign } from "#core";
import { placeOnFront, type ListedDesign, type Outcome } from "../outcome.js";
import type { ReportPlant } from "../plant-view.js";
import { ratedDesign } from "../rated-design.js";
import { crossingsOf } from "../view/crossings.js";
import { notInUseArea, notInUseShare, unitsOf } from "../view/decision.js";
import type { Crossing, ShownDesign, PageData } from "../view/model.js";
import { packDesign, cutFor } from "../view/packing.js";

type Packed<Data, Key extends keyof Data> = Omit<Data, Key> & Record<Key, object>;

function crossingsIn(design: EvaluatedDesign, { plant, cuts, view }: ReportPlant): Crossing[] {
  return crossingsOf(view, design.details, crossPinch(plant, design, design.details, cuts));
}

function headingOf(choice: ListedDesign, outcome: Outcome): string {
  const { featured, standing, reference, isRecommended } = outcome;
  if (choice === standing) return reference.isRetrofit ? "The plant as it stands" : choice.title;
  if (choice.isWorse) return `${choice.title}, worse than the plant as it stands`;
  return `${isRecommended && choice === featured ? "Recommended: " : ""}${choice.title}${placeOnFront(choice, outcome)}`;
}

/** What the page knows, whichever design is chosen. */
export async function packedPageData(
  { reference, standing, hours }: Outcome,
  page: ReportPlant,
): Promise<Packed<PageData, "baseline">> {
  return {
    plant: page.view,
    reference,
    targets: await targetsOf(page.plant.case, {}, { prices: !page.operatingCost }),
    baseline: packDesign(ratedDesign(standing.design, page)),
    crossings: crossingsIn(standing.design, page),
    notInUseShare: notInUseShare(standing.design.details, hours),
  };
}

export function packedChoice(choice: ListedDesign, outcome: Outcome, page: ReportPlant): Packed<ShownDesign, "design"> {
  const { design, violations, unitsTouched } = choice;
  return {
    heading: headingOf(choice, outcome),
    design: packDesign(ratedDesign(design, page)),
    unitsTouched,
    isStanding: choice === outcome.standing,
    violations: violations.map(({ message }) => message),
    cautions: designCautions(page.plant, design.details, {
      baseline: outcome.standing.design.details,
      operatingCost: page.operatingCost,
    }),
    crossings: crossingsIn(design, page),
    notInUse: {
      areas: unitsOf(design.details).map((unit) => cutFor(notInUseArea(unit, outcome.hours), 5)),
      share: notInUseShare(design.details, outcome.hours),
    },
  };
}
