import { SIZE_LIMITS, TOLERANCE, type Plant, type Prices, type Random } from "#core";
import type { EditableNetwork } from "../network/editable-network.js";
import type { Port, Stream, Unit } from "../network/parts.js";
import { AllowedAreas, hasGapsInAreas } from "./allowed-areas.js";
import { CircuitVariables } from "./circuit-variables.js";
import { IncrementalRater } from "./incremental-rater.js";
import type { DecisionVariables } from "./decision-variables.js";
import { freeArea, largestArea, largestShell, scaled, transferUnitArea } from "./sizes.js";

/** A smaller step than this does not cross a gap between the areas that may be built. */
const LEAST_STEP_OVER_GAP = 0.01;

/**
 * The areas are the variables, and the loads follow. A unit that nothing cuts back uses the same area in
 * every period, and so needs no mixer: a search over loads would never hit that exactly.
 */
export class AreaVariables implements DecisionVariables {
  readonly byLoad = false;
  private readonly plant: Plant;
  private readonly rater: IncrementalRater;
  private readonly allowed: AllowedAreas | undefined;
  readonly circuits: CircuitVariables | undefined;

  constructor(
    private readonly network: EditableNetwork,
    prices: Prices,
  ) {
    this.plant = network.plant;
    this.rater = new IncrementalRater(network, prices);
    this.circuits =
      network.circuits.length > 0
        ? new CircuitVariables(network, (...given) => this.tuneThrottle(...given))
        : undefined;
    this.allowed = hasGapsInAreas(this.plant) ? new AllowedAreas(this.plant) : undefined;
  }

  adopt(unit: Unit): void {
    const { loads, requiredArea, throttle, area, joinsProcessStreams } = unit;
    this.resize(unit, joinsProcessStreams ? area : Infinity);
    for (let period = 0; period < loads.length; period++) {
      const isFull = joinsProcessStreams && area > 0 && requiredArea[period] >= area * (1 - TOLERANCE.area);
      throttle[period] = isFull ? Infinity : loads[period];
      for (const port of [unit.hot, unit.cold]) port.weight[period] = port.presentWeight(this.plant, period);
    }
  }

  initialize(unit: Unit, random: Random): boolean {
    const { periodCount, duty, exchangers, limits } = this.plant;
    const [hot, cold] = [unit.hot.stream, unit.cold.stream];
    unit.takesRemainder = random.chance(0.25);
    if (unit.isOnCircuit) return this.circuits!.initialize(unit, random);
    if (!unit.joinsProcessStreams) {
      const share = random.chance(0.4) ? 1 : random.next();
      for (let period = 0; period < periodCount; period++)
        unit.throttle[period] = share * duty[(hot.isProcess ? hot : cold).offset + period];
      return true;
    }
    const area = transferUnitArea(this.plant, hot.index, cold.index);
    const draw = random.next();
    if (unit.existing >= 0 && draw < 0.5) unit.size = exchangers[unit.existing].area;
    else if (draw < 0.85)
      unit.size = Math.max(area * Math.exp(random.between(-1.5, 2.3)), limits.minArea * (1 + TOLERANCE.area));
    if (unit.choosesShells) {
      // A shell does about as much as one or two transfer units.
      const size = Math.min(unit.size, 4 * area);
      const wanted = Math.max(
        size / largestShell(this.plant.types.of(unit.choice.type)),
        (size / area) * random.between(0.2, 1),
      );
      unit.choices.shells = Math.min(Math.ceil(wanted) || 1, SIZE_LIMITS.shells);
    }
    if (periodCount > 1 && random.chance(0.1)) unit.throttle[random.int(periodCount)] = 0;
    else if (random.chance(0.4)) {
      // It is idle in the periods in which a neighbour is.
      const { ports, count } = random.chance(0.5) ? hot : cold;
      const neighbour = ports[random.int(count)].unit;
      for (let period = 0; neighbour !== unit && period < periodCount; period++)
        if (neighbour.loads[period] === 0) unit.throttle[period] = 0;
    }
    return true;
  }

  weighBranch(port: Port, random: Random): void {
    const { ports } = port.stream;
    const beside = ports[ports.indexOf(port) - 1].firstOnBranch.weight;
    const ratio = Math.exp(random.between(-1.5, 1.5));
    for (let period = 0; period < beside.length; period++) port.weight[period] = ratio * Math.abs(beside[period]);
  }

  tune(unit: Unit, step: number, random: Random): boolean {
    const port = random.chance(0.5) ? unit.hot : unit.cold;
    this.network.touchUnit(unit);
    if (port.inSplit && random.chance(0.4)) return this.tuneBranch(port.firstOnBranch, step, random);
    if (unit.isOnCircuit) return this.circuits!.tune(unit, step, random);
    if (unit.isLocked) return unit.mixers !== 0 && this.tuneThrottle(unit, step, random);
    const draw = random.next();
    if (!unit.joinsProcessStreams || draw < (unit.mixers === 0 ? 0.02 : 0.2))
      return this.tuneThrottle(unit, step, random);
    if (random.chance(0.2 / unit.loads.length)) return this.chooseSizingPeriod(unit, random);
    if (draw > 0.75) return this.jumpToFavouredSize(unit, random);
    if (unit.area === 0) return this.initialize(unit, random) && this.openThrottles(unit);
    if (unit.sizingPeriod >= 0 && random.chance(0.5)) return false;
    const size = this.sizeAfterStep(unit, step);
    if (Number.isNaN(size)) return false;
    this.resize(unit, size);
    // Changing a neighbour's area too finds gains that neither change brings alone.
    const { ports, count } = port.stream;
    const neighbour = count > 1 && random.chance(0.3) ? ports[random.int(count)].unit : unit;
    if (neighbour !== unit && neighbour.joinsProcessStreams && neighbour.area > 0)
      this.resize(neighbour, scaled(neighbour.area, -step * random.between(-1, 3)));
    return true;
  }

  fitInstalledArea(unit: Unit): void {
    this.resize(unit, freeArea(this.plant, unit.existing));
  }

  rebuild(unit: Unit, growth: number): void {
    this.resize(unit, Math.min(unit.area * growth, largestArea(this.plant, unit)));
  }

  closeBalanceUnit(stream: Stream, random: Random): boolean {
    if (stream.count === 0 || stream.area === 0) return false;
    const { unit } = stream.ports[random.chance(0.5) ? stream.count - 1 : random.int(stream.count)];
    this.network.touchUnit(unit);
    this.setTakesRemainder(unit, true);
    this.resize(unit, Infinity);
    if (unit.isOnCircuit) this.circuits!.makeRoomFor(unit, random);
    return this.openThrottles(unit);
  }

  rateRoughly(periods: Int32Array): boolean {
    return this.rater.rateRoughly(periods);
  }

  settle(random?: Random): boolean {
    const { network, rater } = this;
    if (!rater.run()) return false;
    if (random === undefined) return true;
    let needsRating = false;
    for (let at = 0; at < network.touchedUnitCount; at++) {
      const unit = network.touchedUnits[at];
      if (!unit.isUsed || !unit.isDispensable || !unit.isIdle) continue;
      network.remove(unit);
      needsRating = true;
    }
    return !needsRating || rater.run();
  }

  /** A step that ends in a gap between the areas that may be built goes on to the gap's other side. NaN if there is no such step. */
  private sizeAfterStep(unit: Unit, step: number): number {
    const size = scaled(unit.area, step);
    if (this.allowed === undefined) return size;
    const next = this.allowed.next(unit, size, step > 0);
    return next === size || Math.abs(step) >= LEAST_STEP_OVER_GAP ? next : NaN;
  }

  private resize(unit: Unit, size: number): void {
    this.network.touchUnit(unit);
    unit.size = size;
    unit.sizingPeriod = -1;
    unit.resizedIn = this.network.move;
  }

  /** Ties a unit's size to what it takes to close its stream in one period, so that it follows changes upstream. */
  private chooseSizingPeriod(unit: Unit, random: Random): boolean {
    const period = random.int(unit.loads.length);
    if (unit.loads[period] === 0 || unit.sizingPeriod === period) return false;
    this.resize(unit, unit.area);
    unit.sizingPeriod = period;
    unit.throttle[period] = Infinity;
    return true;
  }

  private setTakesRemainder(unit: Unit, takesRemainder: boolean): void {
    if (unit.takesRemainder === takesRemainder) return;
    unit.takesRemainder = takesRemainder;
    this.network.rearrange(unit.hot.stream);
    this.network.rearrange(unit.cold.stream);
  }

  /** Opens a unit's throttles. */
  private openThrottles(unit: Unit): boolean {
    this.network.touchLoads(unit);
    unit.throttle.fill(Infinity);
    return true;
  }

  /** Goes straight to a size that the costs favour. */
  private jumpToFavouredSize(unit: Unit, random: Random): boolean {
    const { requiredArea, loads } = unit;
    const draw = random.next();
    if (draw < 0.3 && unit.existing >= 0) {
      this.fitInstalledArea(unit);
      return true;
    }
    if (draw < 0.55) {
      // The largest area that every period can use needs no mixer.
      let smallest = unit.area;
      for (let period = 0; period < loads.length; period++)
        if (loads[period] > 0) smallest = Math.min(smallest, requiredArea[period]);
      if (!(smallest < unit.area)) return false;
      const usable = smallest * (1 + 0.9 * TOLERANCE.area);
      this.resize(unit, this.allowed?.next(unit, usable, false) || usable);
      return this.openThrottles(unit);
    }
    if (draw < 0.7) this.resize(unit, requiredArea[random.int(loads.length)] || unit.area);
    else if (draw < 0.85) this.resize(unit, random.chance(0.5) ? Infinity : unit.area * 1.5);
    else this.setTakesRemainder(unit, !unit.takesRemainder);
    return true;
  }

  private tuneThrottle(unit: Unit, step: number, random: Random): boolean {
    const { loads, throttle } = unit;
    const { minLoad } = this.plant.limits;
    const period = random.int(loads.length);
    const draw = random.next();
    this.network.touchLoads(unit);
    if (draw < 0.1) return this.openThrottles(unit);
    if (draw < 0.25) throttle[period] = throttle[period] === Infinity ? 0 : Infinity;
    else if (draw < 0.3 && unit.existing >= 0) throttle.fill(0);
    else if (draw < 0.5) for (let each = 0; each < loads.length; each++) throttle[each] = scaled(loads[each], step);
    else if (loads[period] > 0) throttle[period] = Math.max(minLoad, scaled(loads[period], step));
    else
      throttle[period] =
        minLoad + Math.abs(step) * this.plant.maxLoad(unit.hot.stream.index, unit.cold.stream.index, period);
    return true;
  }

  private tuneBranch({ unit, weight, stream }: Port, step: number, random: Random): boolean {
    this.network.touchUnit(unit);
    this.network.touchStream(stream);
    const only = random.chance(0.5) ? random.int(weight.length) : -1;
    for (let period = 0; period < weight.length; period++)
      if (only < 0 || only === period) weight[period] = scaled(weight[period], step);
    return true;
  }
}
