import type { LoadProblem } from "../contracts/load-problem.js";
import { designOf } from "../flowsheet/design-mapping.js";
import type { Fractions } from "../flowsheet/topology.js";
import type { Service } from "../heat/service.js";
import { TOLERANCE } from "../heat/tolerance.js";
import { NO_TYPE } from "../plant/exchanger-types.js";
import type { AreaPrice } from "../plant/area-price.js";
import type { FittingPrices } from "../plant/fitting-prices.js";
import type { Prices } from "../plant/prices.js";
import { connectionPrice } from "../units/connection.js";

/** An exchanger or a balance unit, with what it takes to size it and to price its area. */
export interface Unit {
  name: string;
  hot: number;
  cold: number;
  /** Absent between two process streams. */
  utility?: number;
  /** With no inserts; if it is new, with one shell. */
  service: Service;
  /** Absent for a new unit. */
  installedArea?: number;
  /** Its area, if that is stated or the unit is locked. */
  settledArea?: number;
  /** What a new unit has or is priced at. */
  leastArea: number;
  /** What an existing unit may grow to, or a new one may have in each shell. */
  mostArea: number;
  /** The m² of `minAreaChange`. An existing exchanger between process streams changes by no less; others pay for no less. */
  leastChange: number;
  areaPrice: AreaPrice;
}

export interface Exchanger extends Unit {
  fittings: FittingPrices;
  isLocked: boolean;
  /** "open" if the number of its shells is for the solver to choose; absent unless it is a new exchanger of shells. */
  shells?: "open" | "given";
  /** The m² in which one of its shells is sold; absent if any will do. */
  sizes?: readonly number[];
  /** The types among which a solver may choose. */
  openTypes: readonly number[];
  /** The same unit, priced and limited as a new one of this type. */
  asType(type: number): Exchanger;
  /** What it pays if it has less than its installed area. */
  plugging: number;
  /** Absent if it can have none. `areOpen` unless the problem says whether it has them. */
  inserts?: { service: Service; price: number; areOpen: boolean };
}

export interface BalanceUnit extends Unit {
  utility: number;
  /** Whether a load on it counts as a modification: it is new, or on another utility. */
  isModified: boolean;
  /** What that costs beside area. */
  piping: number;
}

export interface Units {
  exchangers: Exchanger[];
  /** By process stream; absent where the stream can have none. */
  balanceUnits: (BalanceUnit | undefined)[];
}

function areasOf(
  { plant }: LoadProblem,
  installed: { area: number; maxAddedArea: number } | undefined,
  hasUtility: boolean,
  stated = -1,
): Pick<Unit, "installedArea" | "settledArea" | "leastArea" | "mostArea" | "leastChange"> {
  return {
    installedArea: installed?.area,
    // An existing heater or cooler always keeps its area.
    settledArea: stated >= 0 ? Math.max(stated, hasUtility && installed ? installed.area : 0) : undefined,
    leastChange: plant.limits.minAreaChange * (installed?.area ?? 0),
    leastArea: installed ? 0 : plant.limits.minArea,
    mostArea: installed ? installed.area + installed.maxAddedArea : Infinity,
  };
}

export function unitsOf(problem: LoadProblem, prices: Prices): Units {
  const { plant, topology, settings } = problem;
  const names = designOf(plant, { topology, loads: problem.lower }).exchangers.map(({ name }) => name);
  const keptUnits = plant.start?.identify(topology.exchangers, plant.start.kept);
  const exchangers = topology.exchangers.map(({ existing, hot, cold }, index): Exchanger => {
    const [installed, own] = existing >= 0 ? [plant.exchangers[existing], prices.exchangers[existing]] : [];
    const utility = [hot, cold].find((side) => plant.isUtility(side));
    const isLocked = installed?.locked ?? false;
    const kept = keptUnits?.[index];
    const stated = isLocked ? installed!.area : (kept?.area ?? settings.statedAreas?.[index]);
    const joinsProcessStreams = plant.joinsProcessStreams(hot, cold);
    const hasOpenType = !installed && !settings.mixers && !settings.types && !(kept && kept.type >= 0);
    const types = hasOpenType && plant.types.list.length > 0 ? plant.types.serving(hot, cold) : [];
    function asType(type: number): Exchanger {
      if (installed) return unit;
      const { maxShellArea, sizes } = plant.types.of(type);
      const areShellsGiven = settings.mixers || settings.shells || kept?.shells !== undefined;
      return {
        ...unit,
        areaPrice: prices.newArea(hot, cold, type),
        shells: !plant.choosesShells(existing, hot, cold, type) ? undefined : areShellsGiven ? "given" : "open",
        ...(joinsProcessStreams && { sizes, mostArea: Math.min(maxShellArea, sizes?.at(-1) ?? Infinity) }),
      };
    }
    const unit: Exchanger = {
      name: names[index],
      hot,
      cold,
      utility,
      service: plant.services.ofExchanger(existing, hot, cold),
      ...areasOf(problem, installed, utility !== undefined, stated),
      areaPrice: own?.serving(hot, cold).addedArea ?? prices.newArea(hot, cold),
      fittings: own ?? prices.newUnit,
      isLocked,
      openTypes: joinsProcessStreams || types.length === 0 ? types : [NO_TYPE, ...types],
      asType,
      plugging: own && utility === undefined ? own.areaRemoval : 0,
      inserts: installed?.enhancement && {
        service: plant.services.ofExchanger(existing, hot, cold, 1, true),
        price: own!.serving(hot, cold).enhancement,
        areOpen: !isLocked && !settings.mixers && !settings.enhanced,
      },
    };
    return asType(NO_TYPE);
  });
  const balanceUnits = (topology.balanceUtilities ?? plant.defaultUtility).map((utility, stream) => {
    const [hot, cold] = plant.isHot[stream] ? [stream, utility] : [utility, stream];
    const [installed, own] = [plant.balanceUnits[stream], prices.balanceUnits[stream]];
    const isModified = installed?.utility !== utility;
    if (utility < 0 || (isModified && plant.isForbidden(hot, cold))) return undefined;
    return {
      name: `${plant.names[stream]} ${plant.isHot[stream] ? "cooler" : "heater"}`,
      hot,
      cold,
      utility,
      service: plant.services.ofBalanceUnit(stream, utility),
      ...areasOf(problem, installed, true, settings.statedBalanceAreas?.[stream]),
      areaPrice: own?.serving(hot, cold).addedArea ?? prices.newArea(hot, cold),
      isModified,
      piping: connectionPrice(prices, hot, cold, installed, own),
    };
  });
  return { exchangers, balanceUnits };
}

export function needsMoreArea({ installedArea = Infinity }: Unit, area: number): boolean {
  return area > installedArea * (1 + TOLERANCE.area);
}

export function canGrow({ installedArea, settledArea, mostArea, leastChange, utility }: Unit): boolean {
  if (installedArea === undefined || settledArea !== undefined) return false;
  return mostArea > installedArea + (utility === undefined ? leastChange : 0);
}

/** Whether an existing exchanger pays for a little less than its area, or may not have it. */
export function prefersItsArea({ plugging, leastChange, utility }: Exchanger): boolean {
  return plugging > 0 || (leastChange > 0 && utility === undefined);
}

/** The m² that a unit of this area pays for. */
export function boughtArea(unit: Unit, area: number): number {
  if (unit.installedArea === undefined) return area > 0 ? Math.max(area, unit.leastArea) : 0;
  return needsMoreArea(unit, area) ? Math.max(area - unit.installedArea, unit.leastChange) : 0;
}

/** By branch, the shares of the flow that are stated for a split in a period. Absent if none is. */
export function statedShares(
  periodCount: number,
  { hotFractions, coldFractions }: Fractions,
  isHot: boolean,
  split: number[][],
  period: number,
): number[] | undefined {
  const fractions = isHot ? hotFractions : coldFractions;
  const shares = fractions && split.map(([first]) => fractions[first * periodCount + period]);
  return shares?.some((share) => share > 0) ? shares : undefined;
}

/** Whether the exchanger can carry any load in the period. */
export function canCarry(
  { plant, topology, flowsheet, settings, upper }: LoadProblem,
  exchanger: number,
  period: number,
): boolean {
  const hasFlow = (stream: number): boolean => {
    const isHot = plant.isHot[stream];
    const slot = flowsheet.slotOf(exchanger, isHot);
    if (slot < 0 || !flowsheet.isInSplit(slot)) return true;
    const split = flowsheet.splitsOn(stream).find((branches) => branches.flat().includes(exchanger))!;
    const shares = statedShares(plant.periodCount, settings, isHot, split, period);
    return !shares || shares[split.findIndex((branch) => branch.includes(exchanger))] > 0;
  };
  const { hot, cold } = topology.exchangers[exchanger];
  return upper[exchanger * plant.periodCount + period] > 0 && hasFlow(hot) && hasFlow(cold);
}

/** The least load of a unit that is not idle. With no `minLoad` it is a trickle, which keeps the areas above 0. */
export function leastLoad({ lower, upper }: LoadProblem, at: number): number {
  return Math.max(lower[at], 1e-4 * upper[at]);
}
