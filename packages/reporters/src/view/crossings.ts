import type { CrossPinch } from "#analysis";
import type { DesignDetails } from "#core";
import { unitsOf } from "./decision.js";
import type { Crossing, PlantView } from "./model.js";
import { cutFor } from "./packing.js";

/** kW below which an entry would be shown as 0. */
const LEAST_SHOWN = 0.05;

function causeOf(plant: PlantView, details: DesignDetails, name: string): string {
  const unit = unitsOf(details).find((each) => each.name === name);
  const circuits = [...(details.heatPumps ?? []), ...(details.loops ?? [])].map((each) => each.name);
  if (circuits.includes(name)) return "gives heat in place of a utility";
  if (unit && circuits.includes(unit.hot)) return `heats ${unit.cold} from ${unit.hot}, below the pinch`;
  if (unit && circuits.includes(unit.cold)) return `gives heat of ${unit.hot} to ${unit.cold}, above the pinch`;
  if (!unit) return "ends away from its target temperature";
  const utility = plant.utilities.find((each) => each.name === unit.hot || each.name === unit.cold);
  if (!utility) return `${unit.hot} to ${unit.cold}`;
  return utility.kind === "hot" ? `heats ${unit.cold} below the pinch` : `cools ${unit.hot} above the pinch`;
}

/** The entries by unit, with the most heat a year first. */
export function crossingsOf(plant: PlantView, details: DesignDetails, entries: readonly CrossPinch[]): Crossing[] {
  const places = new Map(plant.periods.map(({ name }, at) => [name, at]));
  const byUnit = new Map<string, number[]>();
  for (const { unit, period, load } of entries) {
    if (Math.abs(load) < LEAST_SHOWN) continue;
    if (!byUnit.has(unit)) byUnit.set(unit, new Array<number>(places.size).fill(0));
    byUnit.get(unit)![places.get(period)!] += cutFor(load, 2);
  }
  const yearly = ({ loads }: Crossing): number =>
    loads.reduce((sum, load, at) => sum + load * plant.periods[at].hours, 0);
  return [...byUnit]
    .map(([unit, loads]) => ({ unit, cause: causeOf(plant, details, unit), loads }))
    .sort((a, b) => yearly(b) - yearly(a));
}
