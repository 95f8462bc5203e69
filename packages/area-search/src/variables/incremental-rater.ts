import {
  Exchange,
  loadAtApproach,
  loadAtArea,
  loadAtEnd,
  loadPerKelvin,
  TOLERANCE,
  type Plant,
  type Prices,
  type Service,
} from "#core";
import type { EditableNetwork } from "../network/editable-network.js";
import type { Port, Unit } from "../network/parts.js";
import { SAME_BRANCH, SERIES } from "../network/link.js";
import { AitkenAcceleration } from "./aitken-acceleration.js";
import { AllowedAreas, hasGapsInAreas } from "./allowed-areas.js";
import { CircuitLoads } from "./circuit-loads.js";
import { allPeriods } from "./period-samples.js";
import { largestArea } from "./sizes.js";

/** A change below this share of the smaller duty is not passed on. */
const SETTLED = 3e-7;
/** The same in a rough rating. */
const ROUGHLY_SETTLED = 0.02;
/** K kept beyond `minApproach`, for the changes that are not passed on. */
const APPROACH_MARGIN = 2e-4;
/** The share of its duty by which a branch stays short of its extreme or end, for the same reason. */
const BRANCH_MARGIN = SETTLED;
/** A move whose loads take longer to settle is given up. */
const UPDATES = { least: 60, perUnit: 10, withCircuits: 60 };

/**
 * The loads that follow from the units' sizes, each cut back at its throttle, at the minimum approach
 * and at its streams' remaining duty. A change spreads downstream through a queue, only as far as it matters.
 * On a heat pump or loop, a unit's rating gives only what it offers; its load follows once the circuits are balanced.
 */
export class IncrementalRater {
  private readonly plant: Plant;
  private readonly queue: Unit[];
  private readonly allPeriods: Int32Array;
  /** Those being rated. */
  private periods: Int32Array;
  private head = 0;
  private tail = 0;
  private updatesLeft = 0;
  /** The units whose changes the rough rating of the move `ratedRoughlyIn` did not pass on. */
  private readonly unsettled: Unit[] = [];
  private unsettledCount = 0;
  private ratedRoughlyIn = -1;
  /** The rated units that have a sizing period, and by slot where their two sides enter in that period; else NaN. */
  private readonly selfSizing: Unit[] = [];
  private readonly sizingHotFroms: Float64Array;
  private readonly sizingColdFroms: Float64Array;
  /** By period, for the unit in hand. */
  private readonly hotFroms: Float64Array;
  private readonly coldFroms: Float64Array;
  private readonly caps: Float64Array;
  private readonly changes: Float64Array;
  private readonly exchange = new Exchange();
  private readonly acceleration: AitkenAcceleration;
  private readonly allowed: AllowedAreas | undefined;
  private readonly circuitLoads: CircuitLoads | undefined;
  /** Whether an offer has changed since the circuits were balanced. */
  private isUnbalanced = false;

  constructor(
    private readonly network: EditableNetwork,
    prices: Prices,
  ) {
    this.plant = network.plant;
    this.circuitLoads = network.circuits.length > 0 ? new CircuitLoads(network, prices, SETTLED) : undefined;
    this.periods = this.allPeriods = allPeriods(this.plant);
    this.queue = Array.from({ length: network.units.length + 1 }, () => network.units[0]);
    this.sizingHotFroms = new Float64Array(network.units.length).fill(NaN);
    this.sizingColdFroms = new Float64Array(network.units.length);
    const { periodCount } = this.plant;
    this.hotFroms = new Float64Array(periodCount);
    this.coldFroms = new Float64Array(periodCount);
    this.caps = new Float64Array(periodCount);
    this.changes = new Float64Array(periodCount);
    this.acceleration = new AitkenAcceleration(network.units.length, periodCount);
    this.allowed = hasGapsInAreas(this.plant) ? new AllowedAreas(this.plant) : undefined;
  }

  /**
   * Rates the move roughly in some periods, with a fraction of the work. It gives up, and returns false, at a new unit that the move
   * has put where it carries nothing.
   */
  rateRoughly(periods: Int32Array): boolean {
    this.periods = periods;
    const { network, queue } = this;
    this.enqueueTouched();
    this.ratedRoughlyIn = network.move;
    this.unsettledCount = 0;
    let updatesLeft = UPDATES.perUnit * network.touchedUnitCount;
    let isOfUse = true;
    while (this.head !== this.tail) {
      const unit = queue[this.head];
      this.head = this.head + 1 === queue.length ? 0 : this.head + 1;
      unit.isQueued = false;
      if (!isOfUse) continue;
      if (this.circuitLoads !== undefined && unit.isOnCircuit) {
        isOfUse = this.mayCarryOnCircuit(unit);
        continue;
      }
      if (--updatesLeft < 0) this.unsettled[this.unsettledCount++] = unit;
      else if (this.rate(unit, true)) this.enqueueDependents(unit);
      isOfUse = !(unit.movedIn === network.move && unit.isDispensable && unit.isIdleIn(periods));
    }
    return isOfUse;
  }

  /** A rough rating leaves the circuits to the full one, and only looks whether a unit that has moved offers anything. */
  private mayCarryOnCircuit(unit: Unit): boolean {
    const { network } = this;
    network.touchLoads(unit);
    this.unsettled[this.unsettledCount++] = unit;
    if (unit.movedIn !== network.move || !unit.isDispensable) return true;
    const { periods } = this;
    this.periods = this.allPeriods;
    this.rate(unit, true);
    this.periods = periods;
    return !unit.isIdleIn(this.allPeriods, unit.offered);
  }

  /** Rates what the move touched, and what follows from it. False if the loads do not settle. */
  run(): boolean {
    const { network } = this;
    this.periods = this.allPeriods;
    this.enqueueTouched();
    for (let at = 0; this.ratedRoughlyIn === network.move && at < this.unsettledCount; at++) {
      this.enqueue(this.unsettled[at]);
      this.enqueueDependents(this.unsettled[at]);
    }
    this.ratedRoughlyIn = -1;
    this.updatesLeft = UPDATES.least + UPDATES.perUnit * network.touchedUnitCount;
    this.isUnbalanced = network.touchedCircuitCount > 0;
    if (this.circuitLoads !== undefined && network.usesCircuits) this.updatesLeft += UPDATES.withCircuits;
    do this.drain();
    while (this.resizeForSizingPeriods());
    return this.updatesLeft >= 0;
  }

  /** Those that the move put in a new place go first. */
  private enqueueTouched(): void {
    const { network } = this;
    const { touchedUnits, move } = network;
    for (let at = 0; at < network.touchedStreamCount; at++) network.divideFlow(network.touchedStreams[at], false);
    for (let at = 0; at < network.touchedUnitCount; at++)
      if (touchedUnits[at].isUsed && touchedUnits[at].movedIn === move) this.enqueue(touchedUnits[at]);
    for (let at = 0; at < network.touchedUnitCount; at++) {
      const unit = touchedUnits[at];
      if (unit.isUsed && (!network.keepsLayout || unit.resizedIn === move)) this.enqueue(unit);
    }
  }

  private drain(): void {
    const { queue } = this;
    const { guessed } = this.acceleration;
    this.acceleration.restart();
    while (this.head !== this.tail || this.isUnbalanced || guessed.length > 0) {
      if (this.head === this.tail && this.isUnbalanced) {
        this.balanceCircuits(this.circuitLoads!);
        continue;
      }
      if (this.head === this.tail) this.enqueue(guessed.pop()!);
      const unit = queue[this.head];
      this.head = this.head + 1 === queue.length ? 0 : this.head + 1;
      unit.isQueued = false;
      if (--this.updatesLeft >= 0 && this.rate(unit, false)) this.enqueueDependents(unit);
    }
  }

  private balanceCircuits(circuitLoads: CircuitLoads): void {
    const { changed } = circuitLoads;
    this.isUnbalanced = false;
    if (this.updatesLeft >= 0 && !circuitLoads.balance()) this.updatesLeft = -1;
    for (let unit = changed.pop(); unit !== undefined; unit = changed.pop()) this.enqueueDependents(unit);
  }

  /** Gives the rated units that have a sizing period the area that it needs, and says whether any changed. */
  private resizeForSizingPeriods(): boolean {
    const { network, selfSizing } = this;
    let hasChanged = false;
    for (let unit = selfSizing.pop(); unit !== undefined; unit = selfSizing.pop()) {
      const { sizingPeriod, index } = unit;
      const load = unit.loads[sizingPeriod];
      const hotFrom = this.sizingHotFroms[index];
      this.sizingHotFroms[index] = NaN;
      if (load === 0 || this.updatesLeft < 0) continue;
      this.enter(unit, unit.service, sizingPeriod, hotFrom, this.sizingColdFroms[index]).carry(load);
      const size = this.exchange.area;
      if (!(Math.abs(size - unit.size) > 10 * SETTLED * size)) continue;
      network.touchUnit(unit);
      unit.size = size;
      unit.resizedIn = network.move;
      this.enqueue(unit);
      hasChanged = true;
    }
    return hasChanged;
  }

  private enter({ hot, cold }: Unit, service: Service, period: number, hotFrom: number, coldFrom: number): Exchange {
    const { flow } = this.plant;
    const hotShare = hot.flow[period] / flow[hot.stream.offset + period];
    const coldShare = cold.flow[period] / flow[cold.stream.offset + period];
    return this.exchange.select(service, period).enter(hotFrom, hotShare, coldFrom, coldShare);
  }

  /** Sets a unit's `conductance` from its branches' flows and its size, or the nearest to that which may be built. */
  private updateConductance(unit: Unit, service: Service): void {
    const { periods } = this;
    const { hot, cold, conductance, isLocked } = unit;
    const largest = largestArea(this.plant, unit);
    const mustFit = this.allowed !== undefined && unit.size < Infinity && unit.sizingPeriod < 0;
    const wanted = mustFit ? this.allowed.nearest(unit, unit.size) : unit.size;
    const { isOnCircuit } = unit;
    const takesLargest = !isOnCircuit && (!unit.joinsProcessStreams || isLocked);
    const isPlain = service.isPlain && (!isOnCircuit || hasClosedForm(unit));
    for (let index = 0; index < periods.length; index++) {
      const period = periods[index];
      const size = period === unit.sizingPeriod || takesLargest ? largest : least(wanted, largest);
      if (!(hot.flow[period] > 0 && cold.flow[period] > 0)) conductance[period] = 0;
      else if (!isPlain) conductance[period] = size;
      else conductance[period] = loadPerKelvin(size / service.resistance[period], hot.flow[period], cold.flow[period]);
    }
    if (periods.length === conductance.length) unit.resizedIn = -1;
  }

  private enqueue(unit: Unit): void {
    if (unit.isQueued) return;
    unit.isQueued = true;
    this.queue[this.tail] = unit;
    this.tail = this.tail + 1 === this.queue.length ? 0 : this.tail + 1;
  }

  private enqueueDependents({ hot, cold }: Unit): void {
    this.enqueueAfter(hot);
    this.enqueueAfter(cold);
  }

  private enqueueAfter(port: Port): void {
    const { ports, count } = port.stream;
    for (let at = 0, isAfter = false; at < count; at++) {
      if (ports[at] === port) isAfter = true;
      else if (isAfter || (ports[at].unit.takesRemainder && !port.unit.takesRemainder)) this.enqueue(ports[at].unit);
    }
  }

  /** Sets where a port enters its curve, from the loads upstream, and lowers the caps to the duty that is left for it. */
  private findInlets(port: Port, froms: Float64Array): void {
    const { caps, periods } = this;
    const { mostDuty } = this.plant;
    const { ports, count, offset } = port.stream;
    const { takesRemainder } = port.unit;
    let own = 0;
    while (own < count && ports[own] !== port) own++;
    let start = own;
    while (start < count && ports[start].link !== SERIES) start--;
    // A unit that takes the remainder leaves room for all others on the stream; any other, only for those before it.
    const end = takesRemainder ? count : own;
    for (let index = 0; index < periods.length; index++) {
      const period = periods[index];
      let upstream = 0;
      let left = mostDuty[offset + period];
      for (let at = 0; at < end; at++) {
        const other = ports[at].unit;
        const load = other.loads[period];
        if (at < start) upstream += load;
        if (other.takesRemainder ? takesRemainder && at < own : at !== own) left -= load;
      }
      froms[period] = upstream;
      if (left < caps[period]) caps[period] = left;
    }
    if (port.link === SAME_BRANCH) this.addHeatOnBranch(port, own, froms);
  }

  /** A load on a branch moves it along the curve as far as the load over its share would move the whole stream. */
  private addHeatOnBranch({ stream, flow }: Port, own: number, froms: Float64Array): void {
    const { periods, plant } = this;
    const start = stream.branchStart(own);
    for (let index = 0; index < periods.length; index++) {
      const period = periods[index];
      for (let at = start; at < own && flow[period] > 0; at++)
        froms[period] += (stream.ports[at].unit.loads[period] * plant.flow[stream.offset + period]) / flow[period];
    }
  }

  /** Lowers the caps for a branch, which may not pass its stream's extreme or end, or for a side against a utility. */
  private restrict({ stream, flow, other }: Port, froms: Float64Array, service: Service): void {
    const { caps, plant, periods } = this;
    for (let index = 0; index < periods.length; index++) {
      const period = periods[index];
      const at = stream.offset + period;
      const curve = plant.curves[at];
      if (flow[period] < plant.flow[at]) {
        const run = curve.furthestHeat - froms[period] - BRANCH_MARGIN * curve.duty;
        caps[period] = least(caps[period], (run * flow[period]) / plant.flow[at]);
      }
      if (!other.stream.isUtility || !stream.isProcess) continue;
      const inletEnd = curve.sign * (plant.target[other.stream.offset + period] - curve.temperatureAt(froms[period]));
      if (plant.soft[at] || (service.isPlain && inletEnd < service.minApproach[period] + APPROACH_MARGIN))
        caps[period] = 0;
    }
  }

  /** What the area of a unit with segments or shells delivers, within its cap and its approach. */
  private loadAlongCurves(unit: Unit, service: Service, period: number, isRough: boolean): number {
    const { caps } = this;
    const size = unit.conductance[period];
    if (!(size > 0 && caps[period] > 0)) return 0;
    const exchange = this.enter(unit, service, period, this.hotFroms[period], this.coldFroms[period]);
    const minApproach = service.minApproach[period];
    const leniency = minApproach > 0 ? APPROACH_MARGIN + TOLERANCE.temperature / 4 : 0;
    // Nothing can disturb a stream's supply, so a loop may be right at the approach against it, as people state one.
    const isExact =
      !unit.joinsProcessStreams && minApproach > 0 && exchange.hotFrom + exchange.coldFrom === 0 && unit.isOnCircuit;
    const most = least(
      caps[period],
      isExact
        ? loadAtApproach(exchange, minApproach - TOLERANCE.temperature / 4)
        : loadAtApproach(exchange, minApproach + APPROACH_MARGIN, leniency),
    );
    if (size === Infinity && service.arrangement === undefined) return most;
    return loadAtArea(
      exchange,
      size,
      most,
      (unit.isOnCircuit ? unit.offered : unit.loads)[period],
      isRough ? ROUGHLY_SETTLED : SETTLED,
    );
  }

  /** Sets one unit's loads from its inlets, and says whether they changed. */
  private rate(unit: Unit, isRough: boolean): boolean {
    const { network, caps, changes, hotFroms, coldFroms, periods } = this;
    const { duty } = this.plant;
    const { minLoad } = this.plant.limits;
    const { hot, cold, loads, conductance, throttle, joinsProcessStreams, service } = unit;
    if (unit.resizedIn === network.move) this.updateConductance(unit, service);
    for (let index = 0; index < periods.length; index++) caps[periods[index]] = throttle[periods[index]];
    this.findInlets(hot, hotFroms);
    this.findInlets(cold, coldFroms);
    const isRearranged = hot.stream.rearrangedIn === network.move || cold.stream.rearrangedIn === network.move;
    if (!joinsProcessStreams || (hot.stream.hasEnd && (hot.inSplit || isRearranged)))
      this.restrict(hot, hotFroms, service);
    if (!joinsProcessStreams || (cold.stream.hasEnd && (cold.inSplit || isRearranged)))
      this.restrict(cold, coldFroms, service);
    if (!joinsProcessStreams && unit.isOnCircuit) return this.offer(unit, service);
    if (unit.sizingPeriod >= 0 && !isRough) {
      if (Number.isNaN(this.sizingHotFroms[unit.index])) this.selfSizing.push(unit);
      this.sizingHotFroms[unit.index] = hotFroms[unit.sizingPeriod];
      this.sizingColdFroms[unit.index] = coldFroms[unit.sizingPeriod];
    }

    let hasChanged = false;
    let matters = !isRough;
    for (let index = 0; index < periods.length; index++) {
      const period = periods[index];
      let load: number;
      if (service.isPlain) {
        const gap = service.plainGap(period, hotFroms[period], coldFroms[period]);
        const approach = service.minApproach[period] + APPROACH_MARGIN;
        load = least(
          least(caps[period], loadAtEnd(gap, approach, hot.flow[period], cold.flow[period])),
          gap * conductance[period],
        );
      } else load = this.loadAlongCurves(unit, service, period, isRough);
      const noticeable = SETTLED * least(duty[hot.stream.offset + period], duty[cold.stream.offset + period]);
      if (!(load >= minLoad && load > 10 * noticeable)) load = 0;
      const change = load - loads[period];
      changes[period] = 0;
      if (Math.abs(change) <= noticeable) continue;
      if (!hasChanged) network.touchLoads(unit);
      hasChanged = true;
      if (Math.abs(change) > noticeable * (ROUGHLY_SETTLED / SETTLED)) matters = true;
      loads[period] = load;
      changes[period] = change;
    }
    if (hasChanged && !isRough) this.acceleration.follow(unit, changes, caps);
    if (hasChanged && !matters) this.unsettled[this.unsettledCount++] = unit;
    return hasChanged && matters;
  }

  /** Sets what a unit on a circuit could carry. Its loads stay as they are for now. */
  private offer(unit: Unit, service: Service): false {
    const { caps, hotFroms, coldFroms, plant } = this;
    const { hot, cold, offered, conductance } = unit;
    const { stream, flow } = hot.stream.isProcess ? hot : cold;
    const isPlain = service.isPlain && hasClosedForm(unit);
    for (let period = 0; period < offered.length; period++) {
      let load: number;
      if (isPlain) {
        const gap = service.plainGap(period, hotFroms[period], coldFroms[period]);
        const atApproach = loadAtEnd(gap, service.minApproach[period] + APPROACH_MARGIN, flow[period], Infinity);
        load = least(least(caps[period], atApproach), gap * conductance[period]);
      } else if (stream.isProcess) load = this.loadAlongCurves(unit, service, period, false);
      else {
        const atArea = this.circuitLoads!.betweenFixedSides(service, period, conductance[period]);
        load = least(least(caps[period], plant.mostCircuitLoad), atArea);
      }
      const noticeable = stream.isProcess ? SETTLED * plant.duty[stream.offset + period] : 0;
      if (!(load >= plant.limits.minLoad && load > 10 * noticeable)) load = 0;
      if (Math.abs(load - offered[period]) <= noticeable) continue;
      this.network.touchUnit(unit);
      offered[period] = load;
      this.isUnbalanced = true;
    }
    return false;
  }
}

/** Of a plain unit on a circuit: whether ε-NTU holds, as it does between a process stream and a pump. */
function hasClosedForm({ hot, cold }: Unit): boolean {
  const { circuit } = hot.stream.isProcess ? cold.stream : hot.stream;
  return (hot.stream.isProcess || cold.stream.isProcess) && circuit!.offer.isPump;
}

/** Faster than `Math.min`, which must mind NaN and −0. */
function least(a: number, b: number): number {
  return a < b ? a : b;
}
