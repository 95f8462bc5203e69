import { Exchange, fullLoad, leastLoad, Rater, StreamWalk, TOLERANCE, type RatingPolicy, type Service } from "#core";
import type { CircuitBalance, Conditions } from "./conditions.js";
import type { Subnetwork, Side } from "./subnetwork.js";

/**
 * What a unit's load may be: none; what its area gives; down to what its mixers can hold; or anything up to its full
 * load. That is true of a unit with a utility, and nearly so of one with a bypass. Under the rules of design, a unit with
 * a utility may be kept in service as `throttled`, and any load may be `pinned`.
 */
export const LOAD_RANGE = { off: 0, rated: 1, mixed: 2, free: 3, throttled: 4, pinned: 5 } as const;

const reachesNoLoad = (range: number): boolean => range === LOAD_RANGE.free || range === LOAD_RANGE.throttled;

/** kW by unit, and shares of the flow by branch. */
export interface Settings {
  loads: Float64Array;
  shares: Float64Array;
}

/** How a bound on a unit's load moves with the heat before each side, and with each side's share. */
export interface Slopes {
  hotFrom: number;
  coldFrom: number;
  hotShare: number;
  coldShare: number;
}

/** A unit that can be taken out of service is, below this share of its scale. */
const NO_LOAD = 1e-10;
const DIFFERENCE = 1e-5;
const NEWTON_STEPS = 8;
/** Searches lean on the model's tolerance on areas, so a rating that is to find their loads again must do so too. */
const DESIGN_LEEWAY = 0.9995 * TOLERANCE.area;

export const copyOf = ({ loads, shares }: Settings): Settings => ({ loads: loads.slice(), shares: shares.slice() });

export function totalOf(loads: Float64Array, units: readonly number[]): number {
  let total = 0;
  for (let at = 0; at < units.length; at++) total += loads[units[at]];
  return total;
}

const hasUnitsBefore = ({ upstream, earlierOnBranch }: Side): boolean => upstream.length + earlierOnBranch.length > 0;

/** Rates a subnetwork at one point after another. Its policy: each unit gets as near to a wanted load as it can. */
export class SubnetworkRater implements RatingPolicy {
  readonly precision = 1e-12;
  readonly maxSweeps = 30;
  readonly fractions: Record<"hotFractions" | "coldFractions", Float64Array>;
  conditions!: Conditions;
  /** Those of the conditions that serve this subnetwork. */
  circuits: readonly CircuitBalance[] = [];
  /** The share by which an area may be taken as larger or smaller. */
  leeway = 0;
  /** How many loads it has rated: a measure of work that does not depend on the machine. */
  work = 0;
  /** Units that are kept out of service, for the sake of their pressure drops. */
  outOfService: readonly number[] = [];
  readonly ranges: Uint8Array;
  /** kW by unit: the smaller duty of its process streams, or if it has none, the duties of all. */
  readonly scales: Float64Array;
  private readonly core: Rater;
  /** Those whose loads follow from the settings. */
  private readonly exchangers: number[];
  private readonly services: Service[] = [];
  private readonly areas: Float64Array;
  private dropWalk?: StreamWalk;
  private readonly balancing = new Exchange();
  /** That of the unit which was last entered. */
  private exchange = this.balancing;
  /** The loads for which the streams were last walked. Settings do not change once they are rated. */
  private walked?: Float64Array;
  private wanted: Float64Array = new Float64Array();
  /** By unit, within one rating: the heat before each side, and the lowest load there, which is slow to find. */
  private readonly lowest: Float64Array;
  private readonly slopes: Slopes = { hotFrom: 0, coldFrom: 0, hotShare: 0, coldShare: 0 };

  constructor(readonly subnetwork: Subnetwork) {
    const { units, flowsheet } = subnetwork;
    const { length } = units;
    this.ranges = new Uint8Array(length);
    this.scales = new Float64Array(length);
    this.areas = new Float64Array(length);
    this.lowest = new Float64Array(3 * length);
    this.fractions = { hotFractions: new Float64Array(length), coldFractions: new Float64Array(length) };
    this.exchangers = [...flowsheet.topology.exchangers.keys()].filter((index) => !units[index].isPinned);
    this.core = new Rater(flowsheet, this, this.services, this.areas, 1);
  }

  moveTo(conditions: Conditions): void {
    this.conditions = conditions;
    this.resetLeeway();
    this.outOfService = [];
    const { curves } = conditions;
    const { circuitUnits, streams } = this.subnetwork;
    this.circuits = conditions.circuits.filter(({ steps }) =>
      steps.some(({ hot, cold }) => circuitUnits.has(hot) || circuitUnits.has(cold)),
    );
    const allDuties = streams.reduce((sum, { stream }) => sum + curves[stream].duty, 0);
    const dutyOf = ({ stream }: Side): number => (curves[stream].isUtility ? allDuties : curves[stream].duty);
    this.subnetwork.units.forEach((unit, index) => {
      this.services[index] = conditions.serviceOf(unit);
      this.scales[index] = Math.min(dutyOf(unit.hot), dutyOf(unit.cold));
    });
    this.widenRanges();
  }

  resetLeeway(): void {
    this.leeway = this.conditions.rules ? DESIGN_LEEWAY : 0;
  }

  /** Whether a unit must carry a load. */
  isInService(index: number): boolean {
    const range = this.ranges[index];
    return range === LOAD_RANGE.rated || range === LOAD_RANGE.mixed || range === LOAD_RANGE.throttled;
  }

  /** The range of a unit that could be taken out of service, and is not. */
  rangeInService(index: number): number {
    return this.subnetwork.units[index].hasBypass ? LOAD_RANGE.mixed : LOAD_RANGE.throttled;
  }

  /** After `enter`: the K at which its mixers stop. */
  get mixerApproach(): number {
    return this.conditions.rules?.limitMixers ? this.exchange.service.minApproach[0] : 0;
  }

  /** Whether a balance unit's utility can bring its stream to the target at all. */
  private canFinish(index: number): boolean {
    const { curves, rules } = this.conditions;
    const { balances, utility } = this.subnetwork.units[index];
    if (!rules || balances < 0) return true;
    const own = curves[balances];
    const gap = own.sign * (curves[utility].supply - own.temperatureAt(own.leastHeat));
    return gap > 0 && (rules.force !== "binding" || gap >= this.services[index].minApproach[0] - TOLERANCE.temperature);
  }

  widenRanges(): void {
    const { soft, rules } = this.conditions;
    const { units } = this.subnetwork;
    units.forEach(({ hot, cold, area, utility, isThrottled, hasBypass, mixers, isPinned }, index) => {
      const isIdle =
        this.scales[index] === 0 || area === 0 || (utility >= 0 && (soft[hot.stream] || soft[cold.stream]));
      if (isPinned) this.ranges[index] = LOAD_RANGE.pinned;
      else if (isIdle || this.outOfService.includes(index) || !this.canFinish(index))
        this.ranges[index] = LOAD_RANGE.off;
      else if (isThrottled || hasBypass)
        this.ranges[index] = rules?.requiredOf(units[index]) ? this.rangeInService(index) : LOAD_RANGE.free;
      else this.ranges[index] = mixers.length > 0 ? LOAD_RANGE.mixed : LOAD_RANGE.rated;
    });
  }

  /** A unit with both sides entered. The object is used again by the next call. */
  enter(index: number, { loads, shares }: Settings): Exchange {
    if (loads !== this.walked) {
      this.divideFlows(shares);
      this.core.follow((this.walked = loads), 0);
    }
    const { balances } = this.subnetwork.units[index];
    if (balances < 0) return (this.exchange = this.core.enter(index, 0));
    const heat = this.core.walk.carried[balances];
    return (this.exchange = this.balancing.select(this.services[index], 0).enter(heat, 1, heat, 1));
  }

  /** A walk that knows these shares, and leaves the rating's own as it is. The object is used again by the next call. */
  walkWith(shares: Float64Array): StreamWalk {
    const { flowsheet, units } = this.subnetwork;
    const [hotFractions, coldFractions] = (["hot", "cold"] as const).map((side) =>
      Float64Array.from(units, (unit) => shares[unit[side].branch] ?? 0),
    );
    this.dropWalk ??= new StreamWalk(flowsheet, {}, 1);
    this.dropWalk.fractions = { hotFractions, coldFractions };
    return this.dropWalk;
  }

  /** After `enter`: a unit's highest load (`side` 1) or its lowest (−1). */
  bound(index: number, side: number, guess: number, range = this.ranges[index]): number {
    if (range === LOAD_RANGE.off || (side < 0 && reachesNoLoad(range))) return 0;
    const { area, mixers, balances } = this.subnetwork.units[index];
    const { exchange } = this;
    if (area === Infinity && balances >= 0) return this.beyondAnyLoad(index, exchange);
    let load = fullLoad(exchange, area * (1 + side * this.leeway), this.beyondAnyLoad(index, exchange), guess);
    this.work++;
    if (side > 0 || range === LOAD_RANGE.rated) return load;
    for (const mixer of mixers) load = leastLoad(mixer, exchange, area, load, this.mixerApproach);
    this.work += 8 * mixers.length;
    return load;
  }

  /** After `enter`, with the bound's `value` there. The object is used again by the next call. */
  slopesOf(index: number, side: number, value: number): Slopes {
    const { hot, cold } = this.subnetwork.units[index];
    const { exchange, slopes } = this;
    const { hotFrom, hotShare, coldFrom, coldShare } = exchange;
    const change = (h: number, hs: number, c: number, cs: number): number => {
      exchange.enter(hotFrom + h, hotShare + hs, coldFrom + c, coldShare + cs);
      return value > 0 ? (this.bound(index, side, value) - value) / (h + hs + c + cs) : 0;
    };
    slopes.hotFrom = hasUnitsBefore(hot) ? change(DIFFERENCE * exchange.hot.duty, 0, 0, 0) : 0;
    slopes.coldFrom = hasUnitsBefore(cold) ? change(0, 0, DIFFERENCE * exchange.cold.duty, 0) : 0;
    slopes.hotShare = hot.branch >= 0 ? change(0, DIFFERENCE * hotShare, 0, 0) : 0;
    slopes.coldShare = cold.branch >= 0 ? change(0, 0, 0, DIFFERENCE * coldShare) : 0;
    exchange.enter(hotFrom, hotShare, coldFrom, coldShare);
    return slopes;
  }

  /**
   * Brings every load as near to the wanted one as its unit allows; for a balance unit, `wanted` is the heat of its
   * whole stream. Returns whether the loads converged.
   */
  rate(settings: Settings, wanted: Float64Array): boolean {
    const { units, flowsheet } = this.subnetwork;
    const { loads } = settings;
    const noRest = this.conditions.rules ? 0.99 * TOLERANCE.duty : NO_LOAD;
    for (const index of this.exchangers) this.areas[index] = units[index].area * (1 + this.leeway);
    this.wanted = wanted;
    this.lowest.fill(NaN);
    this.divideFlows(settings.shares);
    let converged = this.core.rate((this.walked = loads), 0, this.exchangers);
    for (let step = 0; step < NEWTON_STEPS && !converged; step++) {
      this.core.newtonStep(loads, 0, this.exchangers);
      converged = this.core.rate(loads, 0, this.exchangers);
    }
    converged ||= this.hasNearlyConverged(loads);
    for (let index = flowsheet.topology.exchangers.length; index < units.length; index++) {
      const rest = wanted[index] - this.core.walk.carried[units[index].balances];
      this.enter(index, settings);
      loads[index] = rest > noRest * this.scales[index] ? Math.min(rest, this.bound(index, 1, loads[index])) : 0;
    }
    return converged;
  }

  /** No rule of design binds in operation. */
  leastApproach(): number {
    return 0;
  }

  cap(index: number, exchange: Exchange): number {
    const range = this.ranges[index];
    if (range === LOAD_RANGE.off) return 0;
    this.work++;
    return Math.min(this.beyondAnyLoad(index, exchange), reachesNoLoad(range) ? this.wanted[index] : Infinity);
  }

  turnDown(index: number, full: number, exchange: Exchange): number {
    const [range, wanted, { lowest }] = [this.ranges[index], this.wanted[index], this];
    if (reachesNoLoad(range)) return full > NO_LOAD * this.scales[index] ? full : 0;
    if (wanted >= full || (range === LOAD_RANGE.rated && this.leeway === 0)) return full;
    const at = 3 * index;
    if (lowest[at] !== exchange.hotFrom || lowest[at + 1] !== exchange.coldFrom) {
      this.exchange = exchange;
      lowest[at] = exchange.hotFrom;
      lowest[at + 1] = exchange.coldFrom;
      lowest[at + 2] = this.bound(index, -1, full);
    }
    return Math.min(full, Math.max(wanted, lowest[at + 2]));
  }

  /** No stream takes as much as this, so as a cap it only keeps the numbers finite. */
  private beyondAnyLoad(index: number, { hot, cold }: Exchange): number {
    if (hot.isUtility && cold.isUtility) return 2 * this.scales[index];
    if (hot.isUtility || cold.isUtility) return 2 * (hot.isUtility ? cold : hot).mostHeat;
    return 1e3 * (hot.duty + cold.duty);
  }

  /** In a loop of huge units, rounding keeps the loads moving. What is left is far inside the model's tolerances. */
  private hasNearlyConverged(loads: Float64Array): boolean {
    return this.exchangers.every(
      (index) => Math.abs(loads[index] - this.core.rateOne(index, loads, 0)) <= 1e-8 * this.scales[index],
    );
  }

  private divideFlows(shares: Float64Array): void {
    this.subnetwork.branches.forEach(({ units, isHot }, branch) => {
      for (const unit of units) this.fractions[isHot ? "hotFractions" : "coldFractions"][unit] = shares[branch];
    });
  }
}
