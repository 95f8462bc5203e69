import { evaluateDesign, TOLERANCE, type Design, type GivenDesign, type Plant, type Prices } from "#core";
import type { Hardware } from "../hardware.js";
import { balanceUnitName, type Freedom } from "../settings/subnetwork.js";

/** A design as it is to be rated. A heater or cooler that is yet to be sized has the area that it has today, or 0. */
export interface GivenHardware extends Freedom {
  /** An exchanger that was given no loads has loads of 0. */
  hardware: Hardware;
  /** Whether any loads that are not pinned were given, and can serve as a start. */
  hasStart: boolean;
}

export const hasLoads = (given: GivenDesign): given is Design => given.exchangers.every(({ loads }) => loads);

const installedOf = (plant: Plant, name: string): Plant["exchangers"][number] | undefined =>
  plant.exchangers.find((unit) => unit.name === name);

/** A design whose exchangers all state an area: their own, or the one that their loads need. */
export function withNeededAreas(plant: Plant, prices: Prices, design: Design): Design {
  if (design.exchangers.every(({ area }) => area !== undefined)) return design;
  const { details } = evaluateDesign(plant, prices, design);
  const exchangers = design.exchangers.map((unit, index) => {
    const { area, installedArea = area } = details.exchangers[index];
    // An area that leans on the tolerance is the installed one.
    const isKept = area === 0 || Math.abs(area - installedArea) <= TOLERANCE.area * installedArea;
    const fits = details.exchangers[index].periods.every(
      ({ requiredArea, mixer }) => mixer || Math.abs(requiredArea - installedArea) <= TOLERANCE.area * installedArea,
    );
    return { ...unit, area: unit.area ?? (isKept && (fits || area === 0) ? installedArea : area) };
  });
  return { ...design, exchangers };
}

export function givenHardware(plant: Plant, given: GivenDesign, ignoreLoads: boolean): GivenHardware {
  const mostAreas = new Map<string, number>();
  const pinned = new Set<string>();
  const exchangers = given.exchangers.map((unit) => {
    const installed = installedOf(plant, unit.name);
    const isThrottled = !plant.joinsProcessStreams(plant.indexOf(unit.hot), plant.indexOf(unit.cold));
    const area = isThrottled ? Math.max(unit.area ?? 0, installed?.area ?? 0) : (unit.area ?? installed?.area ?? 0);
    if (unit.loads && !ignoreLoads) pinned.add(unit.name);
    else if (unit.area === undefined && !installed) mostAreas.set(unit.name, Infinity);
    return { ...unit, area, loads: unit.loads ?? Array.from(plant.hours, () => 0) };
  });
  const balanceUnits = plant.case.streams.flatMap(({ name: stream }, index) => {
    const named = given.balanceUnits?.find((unit) => unit.stream === stream);
    const utility = named?.utility ?? plant.names[plant.defaultUtility[index]];
    if (utility === undefined) return [];
    const { area = 0, maxAddedArea = Infinity } = plant.balanceUnits[index] ?? {};
    if (named?.area === undefined) mostAreas.set(balanceUnitName(plant, index), mostArea(area, maxAddedArea));
    return [{ stream, utility, area: Math.max(area, named?.area ?? 0) }];
  });
  const hasStart = ignoreLoads && given.exchangers.some(({ loads }) => loads);
  return { hardware: { ...given, exchangers, balanceUnits }, mostAreas, pinned, hasStart };
}

/** The rating takes every area as larger by the tolerance, which the limit on added area does not have. */
const mostArea = (area: number, maxAddedArea: number): number =>
  Math.max(area, (area + maxAddedArea) / (1 + TOLERANCE.area));
