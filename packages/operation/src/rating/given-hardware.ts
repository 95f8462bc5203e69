import { TOLERANCE, type Design, type DesignDetails, type Evaluation, type GivenDesign, type Plant } from "#core";
import { circuitsWithSizes, type Hardware } from "../hardware.js";
import { balanceUnitName, type Freedom } from "../settings/subnetwork.js";

/** A design as it is to be rated. A heater or cooler that is yet to be sized has the area that it has today, or 0. */
export interface GivenHardware extends Freedom {
  /** An exchanger that was given no loads has loads of 0. */
  hardware: Hardware;
  /** Whether any loads that are not pinned were given, and can serve as a start. */
  hasStart: boolean;
}

/** Shares of its size at which a heater or cooler is tried, where its stream loses too much pressure. */
const SMALLER = [1, 0.9, 0.7, 0.4, 0];
/** The periods in which a required match is tried. */
const REQUIRED_TRIES = 4;

export const hasLoads = (given: GivenDesign): given is Design => given.exchangers.every(({ loads }) => loads);

/** A design whose exchangers, pumps and tanks all state a size: their own, or the one that their loads need. */
export function withNeededSizes(design: Design, details: DesignDetails): Design {
  const exchangers = design.exchangers.map((unit, index) => {
    const { area, installedArea = area } = details.exchangers[index];
    const isKept = area === 0 || Math.abs(area - installedArea) <= TOLERANCE.area * installedArea;
    return { ...unit, area: unit.area ?? (isKept ? installedArea : area) };
  });
  return { ...design, ...circuitsWithSizes(design, details), exchangers };
}

export function givenHardware(plant: Plant, given: GivenDesign, ignoreLoads: boolean): GivenHardware {
  const mostAreas = new Map<string, number>();
  const pinned = new Set<string>();
  const exchangers = given.exchangers.map((unit) => {
    const installed = plant.exchangers.find(({ name }) => name === unit.name);
    const isThrottled = !plant.joinsProcessStreams(...plant.sidesOf(unit));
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

/** The hardware with ever smaller areas for the heaters and coolers that were sized on streams which lose too much pressure. */
export function withSmallerBalanceUnits(own: GivenHardware, { violations, details }: Evaluation): GivenHardware[] {
  const sized = details.balanceUnits.filter(
    ({ name, stream, area, installedArea = 0 }) =>
      own.mostAreas.has(name) &&
      area > installedArea &&
      violations.some(({ constraint, unit }) => constraint === "maxPressureDrop" && unit === stream),
  );
  const mostAreas = new Map([...own.mostAreas].filter(([name]) => sized.every((unit) => unit.name !== name)));
  return (sized.length > 0 ? SMALLER : []).map((share) => {
    const balanceUnits = own.hardware.balanceUnits!.map((unit) => {
      const area = share * (sized.find(({ stream }) => stream === unit.stream)?.area ?? 0);
      return { ...unit, area: Math.max(unit.area!, area) };
    });
    return { ...own, mostAreas, hardware: { ...own.hardware, balanceUnits } };
  });
}

/** The hardware with each required match that falls short held at its load, in one period after another. */
export function withRequiredLoads(
  plant: Plant,
  own: GivenHardware,
  { violations, details }: Evaluation,
): GivenHardware[] {
  if (violations.every(({ constraint }) => constraint !== "requiredMatches")) return [];
  const periods = [...plant.hours.keys()];
  const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
  return periods.slice(0, REQUIRED_TRIES).map((rank) => {
    const required = plant.requiredMatches.flatMap(({ hot, cold, minLoad }) => {
      const units = details.exchangers.filter(
        (unit) => unit.hot === plant.names[hot] && unit.cold === plant.names[cold],
      );
      const loadIn = (period: number): number => sumOf(units.map((unit) => unit.periods[period].load));
      const mostIn = (period: number): number => plant.maxLoad(hot, cold, period);
      const ranked = periods.toSorted((a, b) => loadIn(b) - loadIn(a) || mostIn(b) - mostIn(a));
      const isMet = loadIn(ranked[0]) > 0 && loadIn(ranked[0]) >= minLoad;
      const period = ranked[isMet ? 0 : rank];
      const load = Math.max(minLoad * (1 + TOLERANCE.load), 1e-4 * mostIn(period));
      const largest = Math.max(...units.map(({ area }) => area));
      const weights = units.map(({ area, periods: own }) =>
        isMet ? own[period].load : minLoad > 0 ? area : Number(area === largest),
      );
      return units.map(
        ({ name }, at) => [name, { period, load: (load * weights[at]) / (sumOf(weights) || 1) }] as const,
      );
    });
    return { ...own, required: new Map(required) };
  });
}
