import type { Plant, Prices } from "../plant/index.js";

/** A side with which a new heat pump or loop could exchange heat. The lists are by period. */
export interface Partner {
  readonly side: number;
  /** The stretch of a process stream that is to be had, in kW from its supply. Any other side has no end. */
  readonly from: readonly number[];
  readonly to: readonly number[];
  /** The money that each kWh exchanged with it saves. A utility's is negative. */
  readonly worth: readonly number[];
}

/** What a network leaves to its utilities. */
export interface Remainders {
  /** kW at `stream * periodCount + period` that other streams, pumps or loops already take care of. */
  readonly recovered?: ArrayLike<number>;
  /** By process stream. Default: `plant.defaultUtility`. */
  readonly balanceUtilities?: readonly number[];
  /** The loops in use, by their index among the circuits. A new pump may feed one, or draw on it. */
  readonly loops?: readonly number[];
}

/** A tariff is taken at its slope up to this many MWh. */
const TYPICAL_ENERGY = 1000;

/** Money for each kWh. */
export function rateAt({ rates }: Prices["operatingCost"], at: number): number {
  const rate = rates[at];
  return (typeof rate === "function" ? (rate(TYPICAL_ENERGY) - rate(0)) / TYPICAL_ENERGY : rate) / 1000;
}

/** The process streams as far as they are left, the utilities, and the loops in use. */
export function partnersOf(plant: Plant, prices: Prices, remainders: Remainders): Partner[] {
  const { periodCount, streamCount, leastDuty, soft } = plant;
  const { recovered, balanceUtilities = plant.defaultUtility, loops = [] } = remainders;
  const byPeriod = (value: (period: number) => number): number[] => plant.case.periods.map((_, at) => value(at));
  const rateOf = (utility: number, period: number): number =>
    utility < 0 ? 0 : rateAt(prices.operatingCost, (utility - streamCount) * periodCount + period);
  const endless = (side: number, worth: (period: number) => number): Partner => ({
    side,
    from: byPeriod(() => 0),
    to: byPeriod(() => Infinity),
    worth: byPeriod(worth),
  });
  const streams = balanceUtilities.map((utility, side) => ({
    side,
    from: byPeriod((period) => recovered?.[side * periodCount + period] ?? 0),
    to: byPeriod((period) => leastDuty[side * periodCount + period]),
    worth: byPeriod((period) => (soft[side * periodCount + period] ? 0 : rateOf(utility, period))),
  }));
  const utilities = Array.from({ length: plant.utilityCount }, (_, index) => streamCount + index);
  const dearestHeat = (period: number): number =>
    Math.max(0, ...utilities.filter((side) => plant.isHot[side]).map((side) => rateOf(side, period)));
  return [
    ...streams,
    ...utilities.map((side) => endless(side, (period) => -rateOf(side, period))),
    ...loops.flatMap((loop) => [
      endless(plant.circuits[loop].hot, () => 0),
      endless(plant.circuits[loop].cold, (period) => dearestHeat(period) / 2),
    ]),
  ];
}

/** The kW that a partner can exchange with one side of a circuit, which it meets at `entering` and leaves at `leaving` °C. */
export function heatWith(
  plant: Plant,
  { side, from, to }: Partner,
  period: number,
  { entering, leaving, approach }: { entering: number; leaving: number; approach: number },
): number {
  const curve = plant.curves[side * plant.periodCount + period];
  if (curve.sign * (leaving - curve.temperatureAt(from[period])) < approach) return 0;
  const reach = curve.heatAt(entering - curve.sign * approach);
  if (!plant.isProcess(side)) return reach >= 1 ? Infinity : 0;
  const heat = Math.min(to[period], reach) - from[period];
  return heat > 1e-5 * curve.duty && heat >= plant.limits.minLoad ? heat : 0;
}
