import { crossPinch } from "#analysis";
import { designCautions, type Case, type EvaluatedDesign, type Result } from "#core";
import type { Plan } from "#operation";
import { planWarningsOf } from "../measures.js";
import { heatPumpChart, tankLevelCharts } from "../charts/index.js";
import { clientWording } from "../client-text.js";
import { fluidCautions } from "../fluid-changes.js";
import { placeOnFront, type ListedDesign, type Outcome } from "../outcome.js";
import type { ReportPlant } from "../plant-view.js";
import { ratedDesign } from "../rated-design.js";
import { targetsOfResult } from "../result-targets.js";
import { settingsOf } from "../settings.js";
import { crossingsOf } from "../view/crossings.js";
import { notInUseArea, notInUseShare, unitsOf } from "../view/decision.js";
import type { Crossing, ShownDesign, PageData, Specifications } from "../view/model.js";
import { cutFor, packDesign } from "../view/packing.js";

const MOST_TANK_CHARTS = 4;

type Packed<Data, Key extends keyof Data> = Omit<Data, Key> & Record<Key, object>;

export interface ReportSource {
  result: Result;
  outcome: Outcome;
  plant: ReportPlant;
  specifications: Specifications;
}

function crossingsIn(design: EvaluatedDesign, { plant, cuts, view }: ReportPlant): Crossing[] {
  return crossingsOf(view, design.details, crossPinch(plant, design, design.details, cuts));
}

function circuitChartsOf(
  plantCase: Case,
  { details: { heatPumps = [], loops = [] } }: EvaluatedDesign,
): ShownDesign["circuitCharts"] {
  return [
    ...heatPumps.map((pump) => ({ name: pump.name, charts: [heatPumpChart(plantCase, pump)] })),
    ...loops.map((loop) => ({ name: loop.name, charts: tankLevelCharts(plantCase, loop).slice(0, MOST_TANK_CHARTS) })),
  ].map(({ name, charts }) => ({ name, drawings: charts.flatMap((chart) => chart?.text ?? []) }));
}

function headingOf(choice: ListedDesign, { result, outcome }: ReportSource): string {
  const { featured, standing, reference, isRecommended } = outcome;
  if (choice === standing) return reference.isRetrofit ? "The plant as it stands" : choice.title;
  if (choice.isWorse) return `${choice.title}, worse than the plant as it stands`;
  const isAdvised = isRecommended && choice === featured && !result.isGiven;
  return `${isAdvised ? "Recommended: " : ""}${choice.title}${placeOnFront(choice, outcome)}`;
}

/** What the model would have an engineer check, as the run's warnings have it too. */
export function modelCautions({ details }: EvaluatedDesign, { outcome, plant }: ReportSource): string[] {
  return designCautions(plant.plant, details, {
    baseline: outcome.standing.design.details,
    operatingCost: plant.operatingCost,
  });
}

/** What the page knows, whichever design is chosen. */
export async function packedPageData({
  result,
  outcome,
  plant,
  specifications,
}: ReportSource): Promise<Packed<PageData, "baseline">> {
  const { reference, standing, hours } = outcome;
  return {
    plant: plant.view,
    specifications,
    reference,
    targets: await targetsOfResult(result),
    baseline: packDesign(ratedDesign(standing.design, plant)),
    crossings: crossingsIn(standing.design, plant),
    notInUseShare: notInUseShare(standing.design.details, hours),
  };
}

export function packedChoice(choice: ListedDesign, source: ReportSource, plan?: Plan): Packed<ShownDesign, "design"> {
  const { result, outcome, plant, specifications } = source;
  const { design, violations, unitsTouched } = choice;
  const baseline = outcome.standing.design;
  const worded = clientWording(result.case);
  // What puts the saving in doubt comes first, since the first page may not have room for all.
  const ofEquipment = designCautions(plant.plant, design.details);
  const doubts = modelCautions(design, source).filter((caution) => !ofEquipment.includes(caution));
  return {
    heading: headingOf(choice, source),
    design: packDesign(ratedDesign(design, plant)),
    replay: design.replay,
    unitsTouched,
    isStanding: choice === outcome.standing,
    violations: violations.map(({ message }) => worded(message)),
    cautions: [
      ...[...doubts, ...planWarningsOf(result, plan), ...ofEquipment].map(worded),
      ...fluidCautions(plant.view, specifications, baseline.details, design.details),
    ],
    settings: settingsOf(baseline, design),
    circuitCharts: circuitChartsOf(plant.plant.case, design),
    crossings: crossingsIn(design, plant),
    notInUse: {
      areas: unitsOf(design.details).map((unit) => cutFor(notInUseArea(unit, outcome.hours), 5)),
      share: notInUseShare(design.details, outcome.hours),
    },
  };
}
