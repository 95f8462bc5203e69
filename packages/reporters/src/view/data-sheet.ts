import type { EvaluatedDesign, UnitDetails } from "#core";
import { unitsOf } from "./decision.js";
import { described, wordedChanges } from "./descriptions.js";
import type { Keeping } from "./equipment-text.js";
import type { PlantView, RatedOperation, RatedUnit } from "./model.js";
import { placeText } from "./place-text.js";

/** What a vendor needs to quote for a unit. */
export interface DataSheet extends Keeping {
  unit: UnitDetails;
  hot: string;
  cold: string;
  /** Where it lies in a split; else empty. */
  place: string;
  construction: string;
  /** What is to be done to it. */
  work: string[];
  /** The period that requires the largest area; none if the unit is never loaded. */
  governing?: number;
  periods: RatedOperation[];
}

function constructionOf({ type, shells, enhanced }: UnitDetails): string {
  const arrangement = !shells
    ? "counter-current"
    : shells > 1
      ? `${shells} shells in series, each 1-2`
      : "one 1-2 shell";
  return [type, arrangement, enhanced && "with inserts"].filter(Boolean).join(", ");
}

/** A sheet for each unit of a rated design, in the order of `unitsOf`. */
export function dataSheets(plant: PlantView, design: EvaluatedDesign): DataSheet[] {
  const changes = wordedChanges(plant, design.details).filter(({ kind }) => kind !== "spare-area");
  return unitsOf(design.details).map((unit, index) => {
    const { periods, governing }: RatedUnit = unit;
    return {
      unit,
      hot: described(plant, unit.hot),
      cold: described(plant, unit.cold),
      place: placeText(plant, design.exchangers, index),
      construction: constructionOf(unit),
      keep: design.exchangers.at(index)?.keep,
      quote: design.exchangers.at(index)?.quote,
      work: changes.filter((change) => change.unit === unit.name).map(({ description }) => description),
      governing,
      periods,
    };
  });
}
