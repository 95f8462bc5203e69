import type { Case } from "../files/case-schema.js";
import { CIRCUIT_DEFAULTS, type LoopOffer } from "../files/circuit-schema.js";
import { CuttingPlanes } from "../numerics/cutting-planes.js";
import { bestPairs } from "./best-pairs.js";
import { Shortfalls, type Shortfall } from "./shortfalls.js";
import {
  circuitSides,
  cornersFor,
  idealUtility,
  mayMeet,
  pieceOf,
  streamDuty,
  streamSides,
  type Side,
} from "./sides.js";

const ABSOLUTE_ZERO = -273.15;
/** The share of the duties that is rounding error. */
const NOISE = 1e-9;
/** The cheapest and the dearest price of the loop's heat, as a share of the heating's, lie this far inside 0 and 1. */
const MARGIN = 1e-6;
/** Points of the grid, times the size of all the cascades: a few seconds of work. */
const MOST_WORK = 8e6;
const [HEATING, GIVEN, TAKEN] = [0, 1, 2];

/** A corner of the least heating of a period against the heat that the loop takes in it, less what it gives. kW. */
export interface Trade {
  taken: number;
  heating: number;
}

/** One period's cascade with a loop. Heating is as hot as it must be, and cooling is free. */
class LoopedCascade {
  readonly duty: number;
  private readonly programme: CuttingPlanes<Shortfall>;
  private readonly costs = Float64Array.of(1, 0, 0);

  constructor(
    readonly streams: readonly Side[],
    readonly loop: readonly Side[],
    readonly condition: Shortfalls,
  ) {
    const duty = (this.duty = streamDuty(streams));
    // A loop that takes only its coldest end from the streams may carry far more than they do.
    const upper = [HEATING, GIVEN, TAKEN].map(() => 1e4 * duty);
    this.programme = new CuttingPlanes(upper, NOISE * duty, (loads) => condition.worst(loads, NOISE * duty));
  }

  /** The corners from left to right. Before the first the heating stays, and after the last it rises kW for kW. */
  tradesAt(hot: number, cold: number, share = 1): Trade[] {
    for (const side of this.loop) side.pieces[0] = pieceOf(side, hot, cold, share);
    this.condition.followCircuit();
    this.programme.forgetCuts();
    // With so much heating allowed there is always a solution, unless rounding stops the solver: then count no recovery.
    const first = this.bestAt(share === 0 ? 0 : MARGIN) ?? { taken: 0, heating: this.duty };
    const last = share === 0 ? first : (this.bestAt(1 - MARGIN) ?? first);
    const trades = [first];
    if (last.taken - first.taken > NOISE * this.duty) this.addCorners(trades, last);
    return trades;
  }

  private addCorners(trades: Trade[], right: Trade): void {
    const left = trades.at(-1)!;
    const price = (right.heating - left.heating) / (right.taken - left.taken);
    const middle = this.bestAt(price, left.heating - price * left.taken - 100 * NOISE * this.duty);
    if (!middle || middle.taken <= left.taken || middle.taken >= right.taken) return void trades.push(right);
    this.addCorners(trades, middle);
    this.addCorners(trades, right);
  }

  /** Where the loop's heat is worth `price` kW of heating for each kW. Undefined if heating less that worth reaches `limit`. */
  private bestAt(price: number, limit?: number): Trade | undefined {
    const { programme, costs } = this;
    costs[GIVEN] = price + NOISE;
    costs[TAKEN] = NOISE - price;
    if (programme.minimise(costs, limit) === Infinity) return undefined;
    return { taken: programme.values[TAKEN] - programme.values[GIVEN], heating: programme.values[HEATING] };
  }
}

/** The least kWh of heating where the loop need balance only over all the periods together. */
function pooledHeating(periods: readonly { hours: number; trades: readonly Trade[] }[]): number {
  let [heating, owed] = [0, 0];
  const offers: { price: number; heat: number }[] = [];
  for (const { hours, trades } of periods) {
    heating += hours * trades[0].heating;
    owed -= hours * trades[0].taken;
    for (let at = 1; at < trades.length; at++) {
      const heat = trades[at].taken - trades[at - 1].taken;
      offers.push({ price: (trades[at].heating - trades[at - 1].heating) / heat, heat: hours * heat });
    }
  }
  for (const { price, heat } of offers.sort((a, b) => a.price - b.price)) {
    if (owed <= 0) break;
    heating += price * Math.min(heat, owed);
    owed -= heat;
  }
  return heating + Math.max(0, owed);
}

export interface LoopPlace {
  /** °C. */
  hot: number;
  cold: number;
  /** kWh of heating a year, with a tank of any size if the offer has one. */
  saving: number;
}

/** A loop on the heat cascades of some periods, between which a tank may carry heat. It keeps to the forbidden matches. */
export class LoopPlacing {
  /** By period; periods that are alike share one. */
  private readonly cascades: LoopedCascade[];
  /** The hours a year of each. */
  private readonly hours = new Map<LoopedCascade, number>();

  /** Undefined if the case is too large for it. */
  static of(
    plantCase: Case,
    offer: LoopOffer,
    periods: readonly number[],
    { minApproach = plantCase.limits?.minApproach ?? 0 }: { minApproach?: number } = {},
  ): LoopPlacing | undefined {
    const known = new Map<string, LoopedCascade>();
    const cascades = [];
    let size = 0;
    for (const period of periods) {
      const streams = streamSides(plantCase, period, minApproach);
      const loop = circuitSides(offer, [GIVEN, TAKEN], period, minApproach);
      const key = JSON.stringify([streams, loop]);
      if (!known.has(key)) {
        const sides = [...streams, ...loop, idealUtility(true, HEATING)];
        const condition = Shortfalls.of(sides, true, 3, (hot, cold) => mayMeet(plantCase, hot, cold));
        if (!condition || (size += condition.size) > MOST_WORK / 30) return undefined;
        known.set(key, new LoopedCascade(streams, loop, condition));
      }
      cascades.push(known.get(key)!);
    }
    const hours = periods.map((period) => plantCase.periods[period].hours);
    return new LoopPlacing(offer, cascades, hours, size);
  }

  private constructor(
    private readonly offer: LoopOffer,
    cascades: LoopedCascade[],
    hours: readonly number[],
    private readonly size: number,
  ) {
    this.cascades = cascades;
    cascades.forEach((cascade, at) => this.hours.set(cascade, (this.hours.get(cascade) ?? 0) + hours[at]));
  }

  /** By period: its least heating against what the loop takes. With no temperatures, one point for having no loop. */
  tradesAt(place?: Pick<LoopPlace, "hot" | "cold">): Trade[][] {
    return this.cascades.map((cascade) =>
      place ? cascade.tradesAt(place.hot, place.cold) : cascade.tradesAt(1, 0, 0),
    );
  }

  /** The temperatures that save the most heating; of equals, the widest apart, which need the smallest tank. */
  best(): LoopPlace | undefined {
    const {
      minTemperature = ABSOLUTE_ZERO,
      maxTemperature = Infinity,
      minSpan = CIRCUIT_DEFAULTS.minSpan,
    } = this.offer;
    const distinct = [...this.hours];
    const sum = (amount: (cascade: LoopedCascade) => number): number =>
      distinct.reduce((total, [cascade, hours]) => total + hours * amount(cascade), 0);
    const [alone, duty] = [sum((cascade) => cascade.tradesAt(1, 0, 0)[0].heating), sum(({ duty }) => duty)];
    const corners = [
      ...new Set(distinct.flatMap(([{ loop, streams }]) => loop.flatMap((side) => cornersFor(side, streams)))),
    ];
    if (alone <= NOISE * duty) return undefined;

    const savingAt = (hot: number, cold: number): number => {
      const periods = distinct.map(([cascade, hours]) => ({ hours, trades: cascade.tradesAt(hot, cold) }));
      const balanced = this.offer.tank ? [periods] : periods.map((period) => [period]);
      return balanced.reduce((saving, group) => saving - pooledHeating(group), alone);
    };
    const ends = corners.toSorted((a, b) => a - b);
    const range = {
      least: Math.max(minTemperature, Math.min(maxTemperature - minSpan, ends[0])),
      most: Math.min(maxTemperature, Math.max(minTemperature + minSpan, ends.at(-1)!)),
      minGap: Math.max(minSpan, 1e-3),
      maxGap: Infinity,
      upperCorners: corners,
      lowerCorners: corners,
      spacing: 5,
      // The kinks of many periods even out, so that a tenth of a kelvin matters little.
      precision: distinct.length > 50 ? 0.15 : 0.02,
      mostPoints: Math.min(80, Math.floor(Math.sqrt(MOST_WORK / this.size))),
    };
    const [best] = bestPairs(range, (hot, cold) => {
      const saving = savingAt(hot, cold);
      return saving > MARGIN * duty ? saving * (1 + MARGIN * (hot - cold)) : 0;
    });
    return best && { hot: best.upper, cold: best.lower, saving: savingAt(best.upper, best.lower) };
  }
}

/** A loop's best temperatures over some periods. Undefined if it saves no heating, or the case is too large for it. */
export function placeLoop(...given: Parameters<typeof LoopPlacing.of>): LoopPlace | undefined {
  return LoopPlacing.of(...given)?.best();
}
