import type { Side } from "#diagram";
import type { EvaluatedDesign, UnitDetails } from "#core";
import { unitsOf } from "./decision.js";
import { described, workItemsOf } from "./descriptions.js";
import type { Keeping } from "./equipment-text.js";
import type { PlantView, RatedUnit, SideSpecification, Specifications } from "./model.js";
import { placeText } from "./place-text.js";

export interface SheetSide extends Omit<SideSpecification, "name"> {
  title: string;
  /** kPa by period that the whole stream may lose. */
  streamAllowance?: number[];
  /** kPa by period: what the unit loses, and all that its stream has to spare. */
  allowedDrop?: number[];
}

/** What a vendor needs to quote for a unit. */
export interface DataSheet extends Keeping, Record<Side, SheetSide> {
  unit: RatedUnit;
  /** Where it lies in a split; else empty. */
  place: string;
  construction: string;
  /** What is to be done to it. */
  work: string[];
  /** The user's own facts about an installed unit. */
  attributes: SideSpecification["attributes"];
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
export function dataSheets(plant: PlantView, specifications: Specifications, design: EvaluatedDesign): DataSheet[] {
  const items = workItemsOf(plant, { details: design.details });
  function sideOf(unit: UnitDetails, side: Side): SheetSide {
    const { fluid, fouling, attributes = [] } = specifications.sides.find(({ name }) => name === unit[side]) ?? {};
    const own = { title: described(plant, unit[side]), fluid, fouling, attributes };
    const stream = plant.streams.findIndex(({ name }) => name === unit[side]);
    if (plant.streams[stream]?.periods[0].maxPressureDrop === undefined) return own;
    const streamAllowance = plant.streams[stream].periods.map(({ maxPressureDrop }) => maxPressureDrop!);
    const { pressureDrops } = design.details.streams[stream];
    const allowedDrop = pressureDrops?.map((drop, period) =>
      Math.max(0, (unit.periods[period][`${side}PressureDrop`] ?? 0) + streamAllowance[period] - drop),
    );
    return { ...own, streamAllowance, allowedDrop };
  }
  return unitsOf(design.details).map((unit, index) => {
    const installed = specifications.units.find(({ name, stream }) =>
      "stream" in unit ? stream === unit.stream : name === unit.name,
    );
    return {
      unit,
      hot: sideOf(unit, "hot"),
      cold: sideOf(unit, "cold"),
      place: placeText(plant, design.exchangers, index),
      construction: constructionOf(unit),
      keep: design.exchangers.at(index)?.keep,
      quote: design.exchangers.at(index)?.quote,
      work: items.filter((item) => item.unit === unit.name).map(({ description }) => description),
      attributes: installed?.attributes ?? [],
    };
  });
}
