import {
  fillMetrics,
  OPEN,
  sizersOf,
  type Sizers,
  TOLERANCE,
  zeroMetrics,
  type Metrics,
  type Plant,
  type Prices,
  type RunContext,
  type ScoredDesign,
  type ScoredUnit,
} from "#core";
import { Subtotal } from "./bookkeeping.js";
import type { EditableNetwork } from "./editable-network.js";
import type { Stream, Unit } from "./parts.js";
import { IncrementalCircuits } from "./incremental-circuits.js";
import { addBypasses, IncrementalDrops } from "./incremental-drops.js";
import { IncrementalPipework } from "./incremental-pipework.js";
import { SAME_BRANCH, SERIES } from "./link.js";
import { endsInDuplicateOfBalanceUnit, matchLoad } from "./match-rules.js";
import { scoredUnits } from "./snapshot.js";

/** The search keeps just inside the model's tolerances, so that rounding cannot make a design infeasible. */
const DUTY_SLACK = 0.999 * TOLERANCE.duty;
const RUN_SLACK = 1e-10;
/** Each violation counts this much, plus its size in hundreds of K or in shares of a duty. */
const PER_VIOLATION = 0.05;

/** The network's totals, kept up to date by pricing only the parts that a move touched. */
export class IncrementalScorer implements ScoredDesign {
  readonly metrics: Metrics;
  readonly areas: Float64Array;
  readonly balanceAreas: Float64Array;
  readonly utilityLoads: Float64Array;
  readonly pressureDrops: Float64Array | undefined;
  readonly matchLoads: Float64Array | undefined;
  readonly heatPumpPower: Float64Array | undefined;
  /** How many required matches carry no heat at all. */
  missingMatches = 0;

  private readonly plant: Plant;
  private readonly prices: Prices;
  private readonly sizers: Sizers;
  /** Below what any unit of the plant may have. */
  private readonly lowestEnd: number;
  private readonly total = new Subtotal();
  private readonly removals = new Subtotal();
  private readonly pipework: IncrementalPipework;
  private readonly drops: IncrementalDrops | undefined;
  private readonly circuits: IncrementalCircuits | undefined;
  private readonly committed: { total: Subtotal; removals: Subtotal; utilityLoads: Float64Array };
  private streamViolation = NaN;

  constructor(
    private readonly network: EditableNetwork,
    { prices, mixerSelector }: Pick<RunContext, "prices" | "mixerSelector">,
  ) {
    const { plant } = network;
    this.plant = plant;
    this.prices = prices;
    this.sizers = sizersOf(plant, prices, mixerSelector, true);
    this.metrics = zeroMetrics();
    this.areas = new Float64Array(network.units.length);
    this.balanceAreas = new Float64Array(plant.streamCount);
    this.utilityLoads = new Float64Array(plant.utilityCount * plant.periodCount);
    const contribution = plant.curves.reduce((least, curve) => Math.min(least, curve.approachContribution), Infinity);
    const own = plant.exchangers.map(({ minApproach = Infinity }) => minApproach);
    const typed = plant.types.list.map(({ minApproach = Infinity }) => minApproach);
    this.lowestEnd = Math.min(2 * contribution, ...own, ...typed) - TOLERANCE.temperature;
    this.pipework = new IncrementalPipework(plant, prices);
    this.drops = plant.hydraulics && new IncrementalDrops(network);
    this.pressureDrops = this.drops?.drops;
    this.circuits = plant.circuits.length > 0 ? new IncrementalCircuits(network, this.sizers) : undefined;
    this.heatPumpPower = this.circuits?.power;
    this.matchLoads = plant.requiredMatches.length > 0 ? new Float64Array(plant.requiredMatches.length) : undefined;
    this.committed = { total: new Subtotal(), removals: new Subtotal(), utilityLoads: this.utilityLoads.slice() };
  }

  get units(): ScoredUnit[] {
    return scoredUnits(this.network);
  }

  /** How many more new exchangers the limits allow. */
  get spareUnits(): number {
    const { maxModifications, maxNewExchangers, maxExchangers } = this.plant.limits;
    const used = this.network.units.filter(({ isUsed }) => isUsed).length;
    return Math.min(
      maxModifications - this.total.modifications,
      maxNewExchangers - this.total.newUnits,
      maxExchangers - used,
    );
  }

  /** The distance to feasibility; 0 when feasible. */
  get violation(): number {
    const { limits } = this.plant;
    const { units } = this.network;
    // There are more slots than the limit allows only if the plant as it stands has too many exchangers.
    const surplus =
      units.length > limits.maxExchangers ? units.filter(({ isUsed }) => isUsed).length - limits.maxExchangers : 0;
    const { modifications, newUnits } = this.total;
    const excess =
      Math.max(0, surplus) +
      Math.max(0, modifications - limits.maxModifications) +
      Math.max(0, newUnits - limits.maxNewExchangers);
    const sum = this.total.violation + PER_VIOLATION * excess;
    // A running sum keeps a trace of rounding.
    return sum < PER_VIOLATION / 2 ? 0 : sum;
  }

  /** Prices the move under way. If `isStrict`, it gives up at the first violation and returns false. */
  update(byLoad: boolean, isStrict: boolean): boolean {
    const { network, total } = this;
    for (let at = 0; at < network.touchedStreamCount; at++) {
      const stream = network.touchedStreams[at];
      if (byLoad) network.divideFlow(stream, true);
      this.add(stream.subtotal, -1);
      this.walkStream(stream);
      if (isStrict && stream.subtotal.violation > 0) return false;
    }
    // Most moves fail here, before any logarithm is taken.
    for (let at = 0; isStrict && at < network.touchedUnitCount; at++)
      if (this.isCrossed(network.touchedUnits[at])) return false;
    for (let at = 0; at < network.touchedStreamCount; at++) {
      const stream = network.touchedStreams[at];
      this.priceBalanceUnit(stream);
      if (isStrict && stream.subtotal.violation > 0) return false;
      this.add(stream.subtotal, 1);
    }
    for (let at = 0; at < network.touchedUnitCount; at++) {
      const unit = network.touchedUnits[at];
      this.add(unit.subtotal, -1);
      this.priceUnit(unit, byLoad);
      if (isStrict && unit.subtotal.violation > 0) return false;
      this.add(unit.subtotal, 1);
    }
    if (this.circuits !== undefined) this.priceCircuits(this.circuits);
    if (network.removalsChanged) {
      this.add(this.removals, -1);
      this.pipework.priceRemovals(network.units, this.removals);
      this.add(this.removals, 1);
    }
    if (isStrict && this.violation > 0) return false;

    this.drops?.update();
    if (this.matchLoads !== undefined) this.findMatchLoads(this.matchLoads);
    this.metrics.capitalCost = total.capital;
    this.metrics.modifications = total.modifications;
    fillMetrics(this.plant, this.prices, this);
    return true;
  }

  commit(): void {
    const { committed, utilityLoads } = this;
    committed.total.copy(this.total);
    committed.removals.copy(this.removals);
    for (let at = 0; at < utilityLoads.length; at++) committed.utilityLoads[at] = utilityLoads[at];
    this.drops?.commit();
    this.network.commit();
  }

  /** Undoes the move under way. `metrics` are stale until the next update. */
  rollback(): void {
    const { committed, utilityLoads, network } = this;
    const { touchedStreamCount, touchedUnitCount, touchedStreams, touchedUnits } = network;
    network.rollback();
    this.drops?.rollback();
    this.total.copy(committed.total);
    this.removals.copy(committed.removals);
    for (let at = 0; at < utilityLoads.length; at++) utilityLoads[at] = committed.utilityLoads[at];
    for (let at = 0; at < touchedStreamCount; at++)
      this.balanceAreas[touchedStreams[at].index] = touchedStreams[at].area;
    for (let at = 0; at < touchedUnitCount; at++) this.areas[touchedUnits[at].index] = touchedUnits[at].area;
  }

  private priceCircuits(circuits: IncrementalCircuits): void {
    const { touchedCircuits, touchedCircuitCount } = this.network;
    for (let at = 0; at < touchedCircuitCount; at++) {
      const { subtotal } = touchedCircuits[at];
      this.add(subtotal, -1);
      circuits.price(touchedCircuits[at]);
      subtotal.violation = this.violationOf(circuits);
      this.add(subtotal, 1);
    }
    circuits.addUpPower();
  }

  private findMatchLoads(matchLoads: Float64Array): void {
    this.missingMatches = 0;
    for (let at = 0; at < matchLoads.length; at++) {
      const { hot, cold } = this.plant.requiredMatches[at];
      matchLoads[at] = matchLoad(this.network, hot, cold);
      if (matchLoads[at] === 0) this.missingMatches++;
    }
  }

  private add(subtotal: Subtotal, sign: number): void {
    this.total.capital += sign * subtotal.capital;
    this.total.violation += sign * subtotal.violation;
    this.total.modifications += sign * subtotal.modifications;
    this.total.newUnits += sign * subtotal.newUnits;
  }

  private useUtility(utility: number, period: number, load: number): void {
    this.utilityLoads[(utility - this.plant.streamCount) * this.plant.periodCount + period] += load;
  }

  /** A sizer's sum of squares, as a violation. */
  private violationOf({ violation }: { violation: number }): number {
    return violation === 0 ? 0 : PER_VIOLATION + Math.min(10, Math.sqrt(violation) / 100 || 10);
  }

  /** Sets the temperatures along a stream, touching the units for which they change, and adds up its utility duty. */
  private walkStream(stream: Stream): void {
    const { plant } = this;
    const { subtotal, utility, utilityDuty } = stream;
    if (stream.rearrangedIn === this.network.move) {
      this.total.capital -= stream.pipework;
      this.pipework.updateStream(stream);
      this.total.capital += stream.pipework;
    }
    this.streamViolation = stream.excess;
    stream.hasSameUtilityDuty = utility === stream.previousUtility && subtotal.violation === 0;
    for (let period = 0; period < plant.periodCount; period++) {
      const before = utilityDuty[period];
      if (before > 0) this.useUtility(stream.previousUtility, period, -before);
      this.follow(stream, period);
      if (utilityDuty[period] !== before) stream.hasSameUtilityDuty = false;
      if (utilityDuty[period] === 0) continue;
      if (utility >= 0) this.useUtility(utility, period, utilityDuty[period]);
      else {
        this.streamViolation += PER_VIOLATION + utilityDuty[period] / plant.duty[stream.offset + period];
        utilityDuty[period] = 0;
      }
    }
    subtotal.violation = this.streamViolation;
  }

  private priceBalanceUnit(stream: Stream): void {
    const { plant } = this;
    const sizer = this.sizers.balanceUnit;
    const { subtotal, utility, utilityDuty } = stream;
    if (!stream.hasSameUtilityDuty) {
      let share = 0;
      for (let period = 0; period < utilityDuty.length; period++)
        if (utilityDuty[period] > 0) share += utilityDuty[period] / plant.duty[stream.offset + period];
      stream.area = subtotal.capital = subtotal.modifications = 0;
      if (share > 0) {
        if (stream.serviceUtility !== utility) stream.service = plant.services.ofBalanceUnit(stream.index, utility);
        stream.serviceUtility = utility;
        sizer.fit(stream.index, utility, stream.service!, utilityDuty, 0);
        stream.area = sizer.area;
        subtotal.capital = sizer.capital;
        subtotal.modifications = sizer.isModified ? 1 : 0;
        // If the utility cannot do the job, the way out is to leave it less.
        if (sizer.violation !== 0) subtotal.violation += this.violationOf(sizer) + share;
      }
      this.balanceAreas[stream.index] = stream.area;
    }
    if (endsInDuplicateOfBalanceUnit(this.network, stream)) subtotal.violation += PER_VIOLATION;
  }

  /** Takes a stream through its exchangers in one period, and sets what is left for its balance unit. */
  private follow(stream: Stream, period: number): void {
    const { plant, network } = this;
    const { ports } = stream;
    const at = stream.offset + period;
    const duty = plant.duty[at];
    let beforeSplit = 0;
    let carried = 0;
    let to = 0;
    for (let index = 0; index < stream.count; index++) {
      const port = ports[index];
      const load = port.unit.loads[period];
      if (port.link === SERIES) beforeSplit = carried;
      const from = port.link === SAME_BRANCH ? to : beforeSplit;
      to = carried += load;
      if (port.inSplit) {
        to = load > 0 ? from + (load * plant.flow[at]) / port.flow[period] : from;
        if (load > 0 && !(to <= plant.curves[at].furthestHeat + RUN_SLACK * duty))
          this.streamViolation += PER_VIOLATION;
      }
      const inlet = plant.temperatureAt(at, from);
      const outlet = plant.temperatureAt(at, to);
      const isSame = plant.isPlain
        ? Math.abs(inlet - port.inlet[period]) < 1e-11 && Math.abs(outlet - port.outlet[period]) < 1e-11
        : from === port.from[period] &&
          to === port.to[period] &&
          inlet === port.inlet[period] &&
          outlet === port.outlet[period];
      if (isSame) continue;
      network.touchUnit(port.unit);
      port.inlet[period] = inlet;
      port.outlet[period] = outlet;
      if (plant.isPlain) continue;
      port.from[period] = from;
      port.to[period] = to;
    }
    const utilityDuty = plant.leastDuty[at] - carried;
    const excess = carried - plant.mostDuty[at];
    if (excess > DUTY_SLACK * duty) this.streamViolation += PER_VIOLATION + Math.min(10, excess / duty);
    stream.utilityDuty[period] = utilityDuty <= DUTY_SLACK * duty || plant.soft[at] ? 0 : utilityDuty;
  }

  private isCrossed(unit: Unit): boolean {
    if (!unit.isUsed) return false;
    const { loads, hotInlet, hotOutlet, coldInlet, coldOutlet } = unit;
    const { lowestEnd } = this;
    for (let period = 0; period < loads.length; period++) {
      if (loads[period] === 0) continue;
      if (!(hotInlet[period] - coldOutlet[period] >= lowestEnd && hotOutlet[period] - coldInlet[period] >= lowestEnd))
        return true;
    }
    return false;
  }

  private priceUnit(unit: Unit, byLoad: boolean): void {
    const sizer = this.sizers.exchanger;
    const { subtotal, loads, utilityUse } = unit;

    for (let period = 0; unit.utility >= 0 && period < loads.length; period++)
      this.useUtility(unit.utility, period, -utilityUse[period]);
    unit.utility = unit.presentUtility;
    for (let period = 0; unit.utility >= 0 && period < loads.length; period++)
      this.useUtility(unit.utility, period, (utilityUse[period] = loads[period]));
    if (!unit.isUsed) {
      this.areas[unit.index] = unit.area = 0;
      subtotal.clear();
      return;
    }

    const { choice } = unit;
    // Loads that are held do not depend on the shells, so the cheapest number can simply be taken.
    if (byLoad && unit.choosesShells) choice.shells = OPEN;
    sizer.fit(unit, 0, choice);
    if (unit.choices.bypasses !== 0) addBypasses(sizer, unit, choice, this.plant);
    this.areas[unit.index] = unit.area = sizer.area;
    unit.mixers = sizer.mixers;
    unit.choices.shells = sizer.shells;
    this.pipework.updateUnit(unit);
    subtotal.violation += this.violationOf(sizer);
    subtotal.capital += sizer.capital;
  }
}
