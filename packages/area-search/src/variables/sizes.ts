import { TOLERANCE, type ExchangerType, type Plant } from "#core";
import type { Unit } from "../network/parts.js";

/** Rated loads are settled only so far, so a rated area keeps this share away from a hard limit. */
export const LIMIT_MARGIN = 2e-5;
/** A unit is rated at a trace more than an area that is sold or kept, so that it is priced at just that area. */
export const RATED_OVER_BUILT = 1 + 0.5 * TOLERANCE.area;
/** Shells approach the temperatures that they cannot reach so slowly that more area than this is never of use. */
const MOST_GROWTH_OF_SHELLS = 20;

/** A step up and the same step down cancel. */
export function scaled(value: number, step: number): number {
  return step > 0 ? value * (1 + step) : value / (1 - step);
}

/** The most that an existing exchanger can use without being charged for it. */
export function freeArea(plant: Plant, existing: number): number {
  const { area, locked } = plant.exchangers[existing];
  return locked ? area : area * (1 + 0.9 * TOLERANCE.area);
}

/** The m² to rate a type's largest shell at. */
export function largestShell({ maxShellArea, sizes }: ExchangerType): number {
  const largestSold = sizes?.findLast((size) => size <= maxShellArea);
  return largestSold === undefined ? maxShellArea * (1 - LIMIT_MARGIN) : largestSold * RATED_OVER_BUILT;
}

/** The area that the limits allow a unit. */
export function largestArea(plant: Plant, unit: Unit): number {
  const { keptArea } = unit;
  if (keptArea !== undefined) return keptArea * RATED_OVER_BUILT;
  if (unit.existing < 0) {
    if (unit.hasUtility || (!plant.buysShells && plant.types.list.length === 0)) return Infinity;
    const { shells, type } = unit.choice;
    return shells * largestShell(plant.types.of(type));
  }
  const { area, maxAddedArea, shells } = plant.exchangers[unit.existing];
  const added = shells > 0 ? Math.min(maxAddedArea, MOST_GROWTH_OF_SHELLS * area) : maxAddedArea;
  if (added < plant.limits.minAreaChange * area && unit.joinsProcessStreams) return freeArea(plant, unit.existing);
  return Math.max(freeArea(plant, unit.existing), (area + added) * (1 - LIMIT_MARGIN));
}

/** The area of one transfer unit on a match, in the period that needs most: the scale of a useful exchanger. */
export function transferUnitArea(plant: Plant, hot: number, cold: number): number {
  const { periodCount, flow, resistance, duty, supply, curves } = plant;
  let area = 0;
  for (let h = hot * periodCount, c = cold * periodCount; h < (hot + 1) * periodCount; h++, c++) {
    let smallerFlow = Math.min(flow[h], flow[c]);
    // A phase change has no flow to speak of, so the duty sets the scale.
    if (!(curves[h].isStraight && curves[c].isStraight) && supply[h] > supply[c])
      smallerFlow = Math.min(smallerFlow, (2 * Math.min(duty[h], duty[c])) / (supply[h] - supply[c]));
    area = Math.max(area, smallerFlow * (resistance[h] + resistance[c]));
  }
  return area;
}
