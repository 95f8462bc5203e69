import { MIXER, TOLERANCE, type Curve } from "#core";
import type { Conditions } from "./conditions.js";
import { circuitExcess } from "./circuits.js";
import { dropsOf, isAboveLimit, kelvinPerKilopascal, streamsWithDrops } from "./pressure.js";
import { breachOf, weightOf } from "./rules.js";
import type { Unit } from "./subnetwork.js";
import { totalOf, type SubnetworkRater, type Settings } from "./subnetwork-rater.js";

/** Settings, and how good they are. */
export interface Assessed extends Settings {
  holds: boolean;
  /** False if no loads were found that agree with the areas. Then it does not hold. */
  converged: boolean;
  /** The sum of all misses, and of all distances from a target, in weighted K. */
  miss: number;
  offTarget: number;
  /** Load times price, of pumps and fans too. */
  cost: number;
}

/** A miss of a stream with a shorter span counts by its share of the duty, as if it had this span. */
const SHORTEST_SPAN = 20;
/** K between the inlets below which a unit with no bypass is about to run backwards. */
export const LEAST_GAP = 1e-4;
/** A limit that a setting can always keep weighs more than a target, so that the miss shows on the target. */
export const LIMIT_WEIGHT = 4;

/** Weighted K for each kW that a stream misses by. */
export function kelvinPerKilowatt(curve: Curve): number {
  return curve.duty > 0
    ? Math.max(SHORTEST_SPAN, Math.abs(curve.temperatureAt(curve.duty) - curve.supply)) / curve.duty
    : 0;
}

export const mostKelvinPerKilowatt = ({ subnetwork, conditions }: SubnetworkRater): number =>
  subnetwork.streams.reduce((most, { stream }) => Math.max(most, kelvinPerKilowatt(conditions.curves[stream])), 0);

/** kW by which a stream passes its tolerance, or if negative falls short of it; 0 within the model's rounding. */
export function excessOf({ subnetwork, conditions }: SubnetworkRater, { loads }: Settings, member: number): number {
  const { stream, units } = subnetwork.streams[member];
  const { duty, leastHeat, mostHeat } = conditions.curves[stream];
  const total = totalOf(loads, units);
  const slack = 0.999 * TOLERANCE.duty * duty;
  if (total > mostHeat + slack) return total - mostHeat;
  if (conditions.soft[stream] || total >= leastHeat) return 0;
  const last = units[units.length - 1];
  const balancing = subnetwork.units[last]?.balances === stream ? loads[last] : 0;
  const isMet = total - balancing >= leastHeat - slack || leastHeat - total <= 1e-9 * duty + 1e-7 * balancing;
  return isMet ? 0 : total - leastHeat;
}

/** Where a branch starts and ends on its stream's curve. */
export function branchRun(rater: SubnetworkRater, settings: Settings, branch: number): { from: number; to: number } {
  const { units, isHot } = rater.subnetwork.branches[branch];
  const from = rater.enter(units[0], settings)[isHot ? "hotFrom" : "coldFrom"];
  return { from, to: from + totalOf(settings.loads, units) / settings.shares[branch] };
}

/** kW that a branch carries beyond its stream's extreme, or the end of its phase change. */
export function branchExcess(rater: SubnetworkRater, settings: Settings, branch: number): number {
  const { furthestHeat } = rater.conditions.curves[rater.subnetwork.branches[branch].stream];
  if (furthestHeat === Infinity) return -Infinity;
  const { from, to } = branchRun(rater, settings, branch);
  return (to - Math.max(from, furthestHeat)) * settings.shares[branch];
}

export function isPastExtreme(rater: SubnetworkRater, settings: Settings, branch: number): boolean {
  if (!(branchExcess(rater, settings, branch) > 0)) return false;
  const curve = rater.conditions.curves[rater.subnetwork.branches[branch].stream];
  const { to } = branchRun(rater, settings, branch);
  const beyond = curve.sign * (curve.temperatureAt(to) - curve.extreme);
  return beyond > 0.999 * TOLERANCE.temperature || to > curve.lastHeat * (1 + 0.999 * TOLERANCE.duty);
}

/** K between the inlets of a unit that cannot be taken out of service; Infinity for any other, and −1 if one side stands still. */
export function inletDifference(rater: SubnetworkRater, settings: Settings, index: number): number {
  const { hot, cold, isThrottled, mixers, hasBypass, isPinned } = rater.subnetwork.units[index];
  if (isThrottled || isPinned) return Infinity;
  const { curves } = rater.conditions;
  const [hotCurve, coldCurve] = [curves[hot.stream], curves[cold.stream]];
  if (rater.scales[index] === 0) {
    const bypass = hotCurve.duty > 0 ? MIXER.hotBypass : coldCurve.duty > 0 ? MIXER.coldBypass : 0;
    return bypass === 0 || mixers.includes(bypass) ? Infinity : -1;
  }
  if (hasBypass) return Infinity;
  const { hotFrom, coldFrom } = rater.enter(index, settings);
  return hotCurve.temperatureAt(hotFrom) - coldCurve.temperatureAt(coldFrom);
}

/** Of each kW of a unit's load. */
export const priceOf = ({ prices }: Conditions, { hot, cold }: Unit): number =>
  prices[hot.stream] + prices[cold.stream];

export function utilityLoad({ subnetwork }: SubnetworkRater, { loads }: Settings, utility: number): number {
  return subnetwork.units.reduce((sum, unit, index) => (unit.utility === utility ? sum + loads[index] : sum), 0);
}

export function assess(rater: SubnetworkRater, settings: Settings): Assessed {
  const { subnetwork, conditions } = rater;
  const { curves, soft, maxLoads, rules } = conditions;
  const { loads, shares } = settings;
  let [holds, miss, offTarget, cost] = [true, 0, 0, 0];
  subnetwork.streams.forEach(({ stream, units }, member) => {
    const curve = curves[stream];
    const total = totalOf(loads, units);
    const weight = kelvinPerKilowatt(curve);
    miss += weight * Math.max(0, total - curve.mostHeat, soft[stream] ? 0 : curve.leastHeat - total);
    offTarget += weight * Math.max(0, total - curve.duty, soft[stream] ? 0 : curve.duty - total);
    holds &&= excessOf(rater, settings, member) === 0;
  });
  for (const circuit of rater.circuits) {
    const excess = circuitExcess(rater, loads, circuit);
    miss += LIMIT_WEIGHT * mostKelvinPerKilowatt(rater) * excess;
    holds &&= excess === 0;
  }
  subnetwork.units.forEach((unit, index) => {
    cost += priceOf(conditions, unit) * loads[index];
    const gap = inletDifference(rater, settings, index);
    if (gap < LEAST_GAP) miss += LEAST_GAP - gap;
    holds &&= gap === Infinity || loads[index] > 0;
    if (!rules) return;
    const breach = breachOf(rater, settings, index, rater.isInService(index));
    miss += weightOf(rules) * breach;
    holds &&= breach === 0 || rules.force !== "binding";
  });
  subnetwork.branches.forEach(({ stream }, branch) => {
    const weight = kelvinPerKilowatt(curves[stream]);
    miss += LIMIT_WEIGHT * weight * Math.max(0, branchExcess(rater, settings, branch));
    holds &&= !isPastExtreme(rater, settings, branch);
  });
  maxLoads.forEach((maxLoad, utility) => {
    const excess = maxLoad < Infinity ? utilityLoad(rater, settings, utility) - maxLoad : 0;
    if (excess > 0) miss += LIMIT_WEIGHT * mostKelvinPerKilowatt(rater) * excess;
    holds &&= excess <= 0.999 * TOLERANCE.limit * Math.max(1, maxLoad);
  });
  const { hydraulics, electricityPrice } = conditions;
  if (hydraulics) {
    const drops = dropsOf(rater, settings);
    for (const stream of streamsWithDrops(rater)) {
      const limit = hydraulics.maxDrop[stream];
      cost += electricityPrice * hydraulics.powerPerKilopascal[stream] * drops[stream];
      if (drops[stream] > limit) miss += kelvinPerKilopascal(limit) * (drops[stream] - limit);
      holds &&= !isAboveLimit(drops[stream], limit);
    }
  }
  return { loads, shares, holds, converged: true, miss, offTarget, cost };
}
