// A heat pump or a loop must balance, so a move cannot set the loads on it one by one.

import {
  CircuitBalancer,
  Rater,
  type Exchange,
  type Fractions,
  type RatingPolicy,
  type RunContext,
  type Service,
} from "#core";
import type { LoadedSequence, Sizing } from "./loaded-sequence.js";
import { CLOSEST_END, joinsProcessStreams, settleSizedExchangers } from "./sizing.js";

/** As much as the approach and its stream allow. */
export const FULL_LOAD: Sizing = { area: Infinity, avoidsMixers: false };
/** A new exchanger is rated with so many shells that F seldom binds. The scorer then takes the cheapest number. */
const AMPLE_SHELLS = 6;
/** Cutting a load changes what other exchangers carry, and that may call for another cut. */
const MOST_ROUNDS = 4;
/** Far inside the model's tolerances. */
const ROUNDING = 1e-10;
/** How often the side that follows a move gets more load from all its exchangers, and not from just one. */
const ALL_FOLLOW_CHANCE = 0.5;

export function joinsCircuit({ plant, exchangers }: LoadedSequence, exchanger: number): boolean {
  return plant.isCircuit(exchangers[exchanger].hot) || plant.isCircuit(exchangers[exchanger].cold);
}

/** The exchangers on these sides of heat pumps or loops. */
export function exchangersOn({ exchangers }: LoadedSequence, ...sides: number[]): number[] {
  return [...exchangers.keys()].filter(
    (at) => sides.includes(exchangers[at].hot) || sides.includes(exchangers[at].cold),
  );
}

/**
 * Keeps a draft's circuits balanced. Each exchanger on one offers a load: what its sizing gives if the move has left it
 * one, or else what it carries. The side opposite to an edited exchanger offers all that it can, and whichever side
 * then has too much is cut back.
 */
export class CircuitLoads implements RatingPolicy {
  readonly precision = ROUNDING;
  readonly maxSweeps = 1;
  readonly fractions: Fractions = { hotFractions: undefined, coldFractions: undefined };
  private readonly balancer: CircuitBalancer;
  private readonly services: Service[] = [];
  private readonly areas: number[] = [];
  private rater: Rater | undefined;
  private draft!: LoadedSequence;
  /** The exchanger that is being rated, and the most that it may carry. */
  private inHand = 0;
  private most = 0;

  constructor({ plant, prices }: RunContext) {
    this.balancer = new CircuitBalancer(plant, prices);
  }

  /** Returns false if the circuits cannot be balanced. */
  settle(draft: LoadedSequence): boolean {
    const { exchangers, sizings, edited, disturbed } = draft;
    const units = [...exchangers.keys()].filter((at) => joinsCircuit(draft, at));
    const isTouched = (at: number): boolean =>
      edited.includes(at) || disturbed.includes(exchangers[at].hot) || disturbed.includes(exchangers[at].cold);
    if (!draft.isRearranged && !units.some(isTouched)) return true;
    this.draft = draft;
    this.chooseFollowers(units);
    // The edited ones are cut back last.
    const ranked = exchangers.map(({ hot, cold }, at) => ({
      hot,
      cold,
      rank: edited.includes(at) ? 2 : sizings[at] ? 0 : 1,
    }));
    this.balancer.sizeLimits.fill(Infinity);
    if (draft.sizeLimit) this.balancer.sizeLimits[draft.sizeLimit.circuit] = draft.sizeLimit.size;

    const before = draft.loads.slice();
    this.offer(units);
    for (let round = 1; ; round++) {
      if (!this.balancer.balance(draft.plant, ranked, draft.loads)) return false;
      const moved = units.filter((at) => this.hasMoved(at, before));
      if (moved.length === 0) return true;
      for (const at of moved) draft.markEdited(at);
      before.set(draft.loads);
      this.trim(this.heatersAndCoolers(draft.disturbed));
      settleSizedExchangers(draft);
      if (round === MOST_ROUNDS || !this.trim(units)) return true;
    }
  }

  leastApproach({ period }: Exchange): number {
    const { hot, cold } = this.draft.exchangers[this.inHand];
    return Math.max(this.draft.plant.services.leastApproach(hot, cold, period), CLOSEST_END);
  }

  cap(): number {
    return this.most;
  }

  /** Passes along a chain of circuits, from each edited exchanger to the far ends. */
  private chooseFollowers(units: readonly number[]): void {
    const { draft } = this;
    const { plant, exchangers, sizings, random } = draft;
    const leading = units.filter((at) => draft.edited.includes(at));
    // The list grows while it is read.
    for (const leader of leading) {
      for (const side of [exchangers[leader].hot, exchangers[leader].cold].filter((each) => plant.isCircuit(each))) {
        const { hot, cold } = plant.circuitAt(side);
        const opposite = exchangersOn(draft, side === hot ? cold : hot);
        if (opposite.length === 0 || opposite.some((at) => leading.includes(at))) continue;
        for (const follower of random.chance(ALL_FOLLOW_CHANCE) ? opposite : [random.pick(opposite)]) {
          sizings[follower] = FULL_LOAD;
          leading.push(follower);
        }
      }
    }
  }

  /** All are rated at the present inlets. A sizing holds for this move only, and takes load from heaters and coolers. */
  private offer(units: readonly number[]): void {
    const { draft } = this;
    const { plant, sizings, loads } = draft;
    const { periodCount } = plant;
    const rater = this.follow();
    const offers = loads.slice();
    for (const exchanger of units) {
      const sizing = sizings[exchanger];
      const displaces = draft.displaces && draft.edited.includes(exchanger);
      const rivals = sizing ? this.rivalsOf(exchanger, displaces) : [];
      this.select(exchanger, sizing?.area ?? Infinity);
      sizings[exchanger] = undefined;
      for (let period = 0, at = exchanger * periodCount; period < periodCount; period++, at++) {
        const room = rivals.reduce((sum, rival) => sum + draft.load(rival, period), this.roomFor(exchanger, period));
        this.most = Math.min(sizing ? Infinity : loads[at], room, draft.maxLoad(exchanger, period));
        offers[at] = rater.loadAtInlets(exchanger, period, this.most);
      }
    }
    loads.set(offers);
  }

  /** Cuts these exchangers back to their approach and their stream's duty, one by one. Says whether any was. */
  private trim(units: readonly number[]): boolean {
    if (units.length === 0) return false;
    const { loads, plant } = this.draft;
    const { periodCount } = plant;
    const rater = this.follow();
    let hasCut = false;
    for (const exchanger of units) {
      this.select(exchanger, Infinity);
      for (let period = 0, at = exchanger * periodCount; period < periodCount; period++, at++) {
        if (loads[at] === 0) continue;
        this.most = Math.min(loads[at], this.roomFor(exchanger, period));
        const load = rater.loadAtInlets(exchanger, period, this.most);
        if (load >= loads[at] * (1 - ROUNDING)) continue;
        loads[at] = load >= plant.limits.minLoad && load > ROUNDING * loads[at] ? load : 0;
        rater.passOn(exchanger, loads, period, period + 1);
        hasCut = true;
      }
    }
    return hasCut;
  }

  /** The exchangers that must make way on its process stream: heaters and coolers, or all that come after it. */
  private rivalsOf(exchanger: number, displaces: boolean): number[] {
    const { draft } = this;
    const { plant, exchangers, flowsheet } = draft;
    const stream = [exchangers[exchanger].hot, exchangers[exchanger].cold].find((side) => plant.isProcess(side));
    if (stream === undefined) return [];
    const row = flowsheet.exchangersOn(stream);
    const rivals = row.filter(
      (other, at) =>
        plant.hasUtility(exchangers[other].hot, exchangers[other].cold) ||
        (displaces && at > row.indexOf(exchanger) && !draft.isRatedByArea(other)),
    );
    for (const other of rivals) {
      if (joinsProcessStreams(draft, other)) draft.sizings[other] ??= { area: draft.areas[other], avoidsMixers: false };
    }
    return rivals;
  }

  /** Those between a utility and one of these streams. */
  private heatersAndCoolers(streams: readonly number[]): number[] {
    const { plant, exchangers } = this.draft;
    return [...exchangers.keys()].filter((at) => {
      const { hot, cold } = exchangers[at];
      return plant.hasUtility(hot, cold) && (streams.includes(hot) || streams.includes(cold));
    });
  }

  private roomFor(exchanger: number, period: number): number {
    const { plant, exchangers, loads } = this.draft;
    const { hot, cold } = exchangers[exchanger];
    const stream = plant.isProcess(hot) ? hot : cold;
    if (!plant.isProcess(stream)) return Infinity;
    const at = stream * plant.periodCount + period;
    return Math.max(
      0,
      plant.mostDuty[at] - this.rater!.walk.carried[at] + loads[exchanger * plant.periodCount + period],
    );
  }

  private select(exchanger: number, area: number): void {
    const { plant, exchangers } = this.draft;
    const { existing, hot, cold } = exchangers[exchanger];
    const installed = existing >= 0 ? plant.exchangers[existing] : undefined;
    this.inHand = exchanger;
    this.services[exchanger] = plant.services.ofExchanger(existing, hot, cold, AMPLE_SHELLS);
    this.areas[exchanger] = Math.min(area, installed ? installed.area + installed.maxAddedArea : Infinity);
  }

  private follow(): Rater {
    const { draft } = this;
    const { flowsheet } = draft;
    const rater = (this.rater ??= new Rater(flowsheet, this, this.services, this.areas));
    this.fractions.hotFractions = draft.fractions.hot;
    this.fractions.coldFractions = draft.fractions.cold;
    rater.moveTo(flowsheet);
    rater.follow(draft.loads, 0, draft.plant.periodCount);
    return rater;
  }

  private hasMoved(exchanger: number, before: Float64Array): boolean {
    const { loads, plant } = this.draft;
    for (let at = exchanger * plant.periodCount; at < (exchanger + 1) * plant.periodCount; at++)
      if (Math.abs(loads[at] - before[at]) > ROUNDING * before[at]) return true;
    return false;
  }
}
