import {
  Rater,
  type Exchange,
  type Flowsheet,
  type Fractions,
  type Plant,
  type RatingPolicy,
  type Service,
} from "#core";
import type { LoadedSequence, Sizing } from "./loaded-sequence.js";

/** K. An end difference of 0 would take an infinite area. */
export const CLOSEST_END = 0.01;

export function joinsProcessStreams({ plant, exchangers }: LoadedSequence, exchanger: number): boolean {
  return plant.joinsProcessStreams(exchangers[exchanger].hot, exchangers[exchanger].cold);
}

/**
 * Rates a draft's sized exchangers, each within its approach and the duty that the others leave it. An exchanger that
 * avoids mixers shrinks to what its tightest period can use, so all its periods are rated together.
 */
class SizedRating implements RatingPolicy {
  /** A relative change of load that is far inside the model's tolerance on equal areas. */
  readonly precision = 1e-7;
  readonly maxSweeps = 12;
  readonly fractions: Fractions = { hotFractions: undefined, coldFractions: undefined };
  private readonly rater: Rater;
  private readonly services: Service[] = [];
  private readonly areas: number[] = [];
  private draft!: LoadedSequence;
  /** For the exchanger in hand, by period: the most that it may carry, and what it does. */
  private readonly caps: Float64Array;
  private readonly rated: Float64Array;

  constructor(flowsheet: Flowsheet) {
    this.rater = new Rater(flowsheet, this, this.services, this.areas);
    this.caps = new Float64Array(flowsheet.plant.periodCount);
    this.rated = new Float64Array(flowsheet.plant.periodCount);
  }

  /** Must come before `rate`. */
  follow(draft: LoadedSequence): this {
    this.draft = draft;
    this.fractions.hotFractions = draft.fractions.hot;
    this.fractions.coldFractions = draft.fractions.cold;
    this.rater.moveTo(draft.flowsheet);
    this.rater.follow(draft.loads, 0, draft.plant.periodCount);
    return this;
  }

  /** Sets an exchanger's loads to what its sizing delivers, and says whether they moved. */
  rate(exchanger: number, { area, shells, enhanced, type, avoidsMixers }: Sizing, displaces: boolean): boolean {
    const { draft, rater, caps, rated, precision } = this;
    const { loads } = draft;
    const { periodCount, services, mostDuty, limits } = draft.plant;
    const { existing, hot, cold } = draft.exchangers[exchanger];
    const { carried } = rater.walk;
    const first = exchanger * periodCount;
    this.services[exchanger] = services.ofExchanger(existing, hot, cold, shells, enhanced, type);
    this.areas[exchanger] = area;
    let tightest = 0;
    for (let period = 0, h = hot * periodCount, c = cold * periodCount; period < periodCount; period++, h++, c++) {
      const most = draft.maxLoad(exchanger, period);
      const room = Math.min(mostDuty[h] - carried[h], mostDuty[c] - carried[c]) + loads[first + period];
      caps[period] = displaces ? most : Math.min(most, room);
      rated[period] = rater.loadAtInlets(exchanger, period, loads[first + period]);
      if (!avoidsMixers || periodCount === 1 || !(rated[period] > limits.minLoad + 1e-9 * most)) continue;
      const exchange = rater.enter(exchanger, period);
      exchange.carry(rated[period]);
      if (!(exchange.area < this.areas[exchanger] * (1 - precision))) continue;
      this.areas[exchanger] = exchange.area;
      tightest = period;
    }
    let hasMoved = false;
    for (let period = 0; period < periodCount; period++) {
      const before = loads[first + period];
      const isOutdated = period < tightest && rated[period] > 0;
      loads[first + period] = isOutdated ? rater.loadAtInlets(exchanger, period, before) : rated[period];
      hasMoved ||= Math.abs(loads[first + period] - before) > precision * before;
    }
    if (!hasMoved) return false;
    rater.divideOwnFlows(exchanger, loads, 0, periodCount);
    rater.passOn(exchanger, loads, 0, periodCount);
    return true;
  }

  leastApproach({ service, period }: Exchange): number {
    return Math.max(service.minApproach[period], CLOSEST_END);
  }

  cap(_: number, { period }: Exchange): number {
    return this.caps[period];
  }

  turnDown(_: number, full: number, { hot, cold }: Exchange): number {
    return full >= this.draft.plant.limits.minLoad && full > 1e-9 * Math.min(hot.duty, cold.duty) ? full : 0;
  }
}

const ratings = new WeakMap<Plant["case"], SizedRating>();

function ratingOf(draft: LoadedSequence): SizedRating {
  let rating = ratings.get(draft.plant.case);
  if (rating === undefined) ratings.set(draft.plant.case, (rating = new SizedRating(draft.flowsheet)));
  return rating.follow(draft);
}

/** From now on the exchanger's loads follow from this sizing. With `displaces` it may take duty that others carry now. */
export function resize(draft: LoadedSequence, exchanger: number, sizing: Sizing, displaces: boolean): void {
  draft.sizings[exchanger] = sizing;
  draft.markEdited(exchanger);
  if (draft.flowsheet.hasSplit) claimShare(draft, exchanger);
  ratingOf(draft).rate(exchanger, sizing, displaces);
}

/** A branch's share of the flow may follow its load, so an idle exchanger in a split starts with that of a neighbour. */
function claimShare(draft: LoadedSequence, exchanger: number): void {
  const neighbours = [...draft.groupOf(exchanger, "hot"), ...draft.groupOf(exchanger, "cold")];
  for (let period = 0; period < draft.plant.periodCount; period++) {
    if (draft.load(exchanger, period) === 0)
      draft.storeLoad(exchanger, period, Math.max(...neighbours.map((each) => draft.load(each, period))));
  }
}

/**
 * Rates the sized exchangers on the streams that a move has disturbed, until their loads agree with each other.
 * Returns whether they converged.
 */
export function settleSizedExchangers(draft: LoadedSequence): boolean {
  const { exchangers, sizings, edited } = draft;
  // The edited ones go last, so that the others make way for them.
  const order: number[] = [];
  for (let at = 0; at < sizings.length; at++) if (sizings[at] && !edited.includes(at)) order.push(at);
  for (const at of edited) if (sizings[at]) order.push(at);
  const isStale = exchangers.map(({ hot, cold }) => draft.disturbed.includes(hot) || draft.disturbed.includes(cold));
  if (!order.some((exchanger) => isStale[exchanger])) return true;

  const rating = ratingOf(draft);
  const { flowsheet } = draft;
  const { streamStart } = flowsheet;
  for (let sweep = 0; sweep < rating.maxSweeps; sweep++) {
    let hasMoved = false;
    for (const exchanger of order) {
      if (!isStale[exchanger]) continue;
      isStale[exchanger] = false;
      // The loads on a heat pump or loop are set when it is balanced.
      if (draft.plant.isCircuit(exchangers[exchanger].hot) || draft.plant.isCircuit(exchangers[exchanger].cold))
        continue;
      if (!joinsProcessStreams(draft, exchanger)) sizings[exchanger] = undefined;
      if (!sizings[exchanger] || !rating.rate(exchanger, sizings[exchanger], draft.isRatedByArea(exchanger))) continue;
      hasMoved = true;
      for (const stream of [exchangers[exchanger].hot, exchangers[exchanger].cold]) {
        for (let slot = streamStart[stream]; slot < streamStart[stream + 1]; slot++) {
          const other = flowsheet.exchangers[slot];
          isStale[other] ||= other !== exchanger || flowsheet.isInSplit(slot);
        }
      }
    }
    if (!hasMoved) return true;
  }
  return false;
}

/** The evaluations that rating a move's exchangers counts as: the share of the streams that it has disturbed. */
export function ratedShare({ plant, sizings, disturbed }: LoadedSequence): number {
  return sizings.some(Boolean) ? Math.min(1, disturbed.length / plant.streamCount) : 0;
}
