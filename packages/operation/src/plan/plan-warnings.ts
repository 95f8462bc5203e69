import { figure, listed, type Change } from "#core";
import { costOf } from "./part-rater.js";
import type { PartialPlant, PartialPlants } from "./partial-plants.js";

/** A share of the design's saving that is worth a warning. */
const NOTABLE = 0.01;

/** What a reader must know to take a plan's figures rightly. */
export function planWarnings(plants: PartialPlants, stages: readonly Pick<PartialPlant, "design">[]): string[] {
  if (!plants.retrofit.plant.case.existing)
    return [
      "The case has no existing network, so nothing works until all is built, and savings are counted against heating and cooling by utilities alone.",
    ];
  return [...savingForNothing(plants), ...areaOnPaper(plants, stages)];
}

function savingForNothing(plants: PartialPlants): string[] {
  const [untouched, whole] = [plants.of(0n), plants.of(plants.all)];
  if (plants.all === 0n || !untouched.runs || untouched.saving <= NOTABLE * Math.abs(whole.saving)) return [];
  const amount = `${Number(figure(untouched.saving)).toLocaleString("en-US")} ${plants.retrofit.plant.case.currency}`;
  return [
    `With no measure at all, the model runs the plant for ${amount} a year less than it costs today. That is part of the first stage's saving, and of what each measure saves alone. Either a bypass can be shut, or the exchangers do less than their coefficients say: then run "henkit calibrate" first.`,
  ];
}

function areaOnPaper({ retrofit }: PartialPlants, stages: readonly Pick<PartialPlant, "design">[]): string[] {
  const costFor = (changes: readonly Change[], unit: string): number =>
    costOf(changes.filter((change) => change.unit === unit));
  const units = [...retrofit.tooSmallOnPaper.keys()].filter((unit) =>
    stages.some(({ design }) => costFor(design!.details.changes, unit) > costFor(retrofit.changes, unit) * (1 + 1e-9)),
  );
  if (units.length === 0) return [];
  return [
    `Early stages count on heaters and coolers to go on carrying what they do today, though the case lists them with too little area or not at all: ${listed(units, ", ")}. No stage's investment includes more area for them. To mend the case, list each with its area among the existing heaters and coolers, and run "henkit calibrate".`,
  ];
}
