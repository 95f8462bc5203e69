import { takenShare } from "../heat/heat-pump.js";
import { storedHeat, type Circuit, type Plant, type Prices, type Schedule } from "../plant/index.js";

/** An exchanger's two sides. Of those on one side of a circuit, the one of the lowest rank is cut back first. */
export interface RankedMatch {
  readonly hot: number;
  readonly cold: number;
  readonly rank?: number;
}

/** A load below this share of the plant's `mostCircuitLoad` is none. */
const TRACE = 1e-9;
/** A chain of circuits settles in a few turns of each. Heat that goes round in a circle may never. */
const TURNS_PER_CIRCUIT = 6;
/** The shares by which a tank is kept within its volume, and by which two sums count as equal. */
const VOLUME_MARGIN = 1e-9;
const ROUNDING = 1e-13;

/** The exchangers on one side of a circuit, in the order in which they are served. */
class Side {
  readonly exchangers: number[] = [];
  count = 0;
}

/**
 * Cuts loads back until every heat pump and loop balances: in each period, or with a tank over each cycle. It cuts only
 * the side that has too much. An exchanger with a utility goes first, so it just tops a circuit up or takes its surplus;
 * then one between two circuits; then those on process streams. No load is left below `minLoad`.
 */
export class CircuitBalancer {
  /** By circuit: the most kW that a pump may give, or the m³ of a tank that may be used. */
  readonly sizeLimits: Float64Array;
  private readonly periodCount: number;
  private readonly leastLoad: number;
  /** Those with a tank come last, so that a cycle is shared out only among the periods that can use it. */
  private readonly order: readonly Circuit[];
  private readonly isDue: Uint8Array;
  private readonly giving = new Side();
  private readonly taking = new Side();
  /** For the circuit in hand: its kW taken and then given by period, and what it takes for each kW that it gives. */
  private readonly totals: Float64Array;
  private readonly shares: Float64Array;
  private offered = new Float64Array(0);
  private loads: Float64Array = this.offered;

  constructor(
    plant: Plant,
    private readonly prices: Prices,
  ) {
    const { periodCount, circuits } = plant;
    this.periodCount = periodCount;
    this.leastLoad = Math.max(plant.limits.minLoad, TRACE * plant.mostCircuitLoad);
    this.order = circuits.toSorted((a, b) => Number(a.tank !== undefined) - Number(b.tank !== undefined));
    this.sizeLimits = new Float64Array(circuits.length).fill(Infinity);
    this.isDue = new Uint8Array(circuits.length);
    this.totals = new Float64Array(2 * periodCount);
    this.shares = new Float64Array(periodCount);
  }

  /**
   * `plant` has the circuits at their temperatures. `loads` holds the most that each of the first `count` exchangers
   * could carry, at `exchanger * periodCount + period`, and is cut in place; an entry may be Infinity. Returns false if
   * the circuits do not settle.
   */
  balance(plant: Plant, exchangers: readonly RankedMatch[], loads: Float64Array, count = exchangers.length): boolean {
    const { order, isDue } = this;
    if (this.offered.length < loads.length) this.offered = new Float64Array(loads.length);
    for (let at = 0; at < count * this.periodCount; at++) {
      if (loads[at] === Infinity) loads[at] = plant.mostCircuitLoad;
      this.offered[at] = loads[at];
    }
    this.loads = loads;
    isDue.fill(1);
    for (let at = 0, turns = 0; at < order.length; at++) {
      const circuit = order[at];
      if (isDue[circuit.index] === 0) continue;
      isDue[circuit.index] = 0;
      this.gather(plant, exchangers, count, circuit.hot, this.giving);
      this.gather(plant, exchangers, count, circuit.cold, this.taking);
      if (this.giving.count + this.taking.count === 0) continue;
      if (++turns > TURNS_PER_CIRCUIT * order.length) return false;
      this.settle(plant, circuit);
      const cutsGiving = this.passOnCuts(plant, exchangers, this.giving, "cold");
      if (this.passOnCuts(plant, exchangers, this.taking, "hot") || cutsGiving) at = -1;
    }
    return true;
  }

  /** Lists a side's exchangers, and gives each its whole offer again. */
  private gather(plant: Plant, exchangers: readonly RankedMatch[], count: number, own: number, side: Side): void {
    const { periodCount, loads, offered } = this;
    const list = side.exchangers;
    side.count = 0;
    for (let exchanger = 0; exchanger < count; exchanger++) {
      const match = exchangers[exchanger];
      if (match.hot !== own && match.cold !== own) continue;
      let at = side.count++;
      for (; at > 0 && isServedBefore(plant, match, exchangers[list[at - 1]]); at--) list[at] = list[at - 1];
      list[at] = exchanger;
      for (at = exchanger * periodCount; at < (exchanger + 1) * periodCount; at++) loads[at] = offered[at];
    }
  }

  /** A cut between two circuits is for good, and makes the other one due. Says whether there was one. */
  private passOnCuts(plant: Plant, exchangers: readonly RankedMatch[], side: Side, far: "hot" | "cold"): boolean {
    const { periodCount, loads, offered } = this;
    let hasCut = false;
    for (let index = 0; index < side.count; index++) {
      const exchanger = side.exchangers[index];
      const other = exchangers[exchanger][far];
      if (!plant.isCircuit(other)) continue;
      for (let at = exchanger * periodCount; at < (exchanger + 1) * periodCount; at++) {
        if (!(loads[at] < offered[at] * (1 - 1000 * ROUNDING))) continue;
        offered[at] = loads[at];
        this.isDue[plant.circuitAt(other).index] = 1;
        hasCut = true;
      }
    }
    return hasCut;
  }

  private settle(plant: Plant, circuit: Circuit): void {
    const { periodCount, giving, taking, shares } = this;
    const { supply, scheduleOf, schedules } = plant;
    const { index, isPump, tank, hot, cold } = circuit;
    const limit = this.sizeLimits[index];
    for (let period = 0; period < periodCount; period++) {
      shares[period] = 1;
      if (!isPump || this.sum(giving, period) === 0 || this.sum(taking, period) === 0) continue;
      const cop = this.prices.cop(
        index,
        period,
        supply[cold * periodCount + period],
        supply[hot * periodCount + period],
      );
      const share = cop > 0 ? takenShare(cop, circuit.driveEfficiency) : 0;
      if (share > 0) shares[period] = share;
      this.allot(giving, period, share > 0 ? limit : 0);
    }
    do {
      for (let period = 0; period < periodCount; period++)
        if (tank === undefined || scheduleOf[period] < 0) this.balancePeriod(period);
      for (let at = 0; tank !== undefined && at < schedules.length; at++) {
        const span = supply[hot * periodCount] - supply[cold * periodCount];
        const room = tank.heatPerVolume * span * Math.min(limit, tank.maxVolume) * (1 - VOLUME_MARGIN);
        this.balanceCycle(schedules[at], room, limit < Infinity);
      }
    } while (this.dropSmallLoads(giving) + this.dropSmallLoads(taking) > 0);
  }

  private balancePeriod(period: number): void {
    const taken = this.sum(this.taking, period);
    const needed = this.sum(this.giving, period) * this.shares[period];
    if (taken > needed) this.allot(this.taking, period, needed);
    else this.allot(this.giving, period, taken / this.shares[period]);
  }

  /**
   * An exchanger is cut by the same share in all periods, which suits its area. A tank that `isChosen` in size, or is too
   * small for that, instead takes and gives all that it can until it is full or empty.
   */
  private balanceCycle(schedule: Schedule, room: number, isChosen: boolean): void {
    if (isChosen) this.cutAtFullAndEmpty(schedule, room);
    this.evenOut(schedule);
    if (!isChosen && room < Infinity && this.stored(schedule) > room) {
      this.cutAtFullAndEmpty(schedule, room);
      this.evenOut(schedule);
    }
    if (schedule.steps.length === schedule.periods.length || room === Infinity) return;
    // A period that recurs has the same loads each time, so the tank may still overflow.
    const stored = this.stored(schedule);
    if (!(stored > room)) return;
    for (const period of schedule.periods) {
      if (room === 0) this.balancePeriod(period);
      else
        for (const side of [this.giving, this.taking])
          this.allot(side, period, (this.sum(side, period) * room) / stored);
    }
  }

  private evenOut(schedule: Schedule): void {
    const { giving, taking, loads, periodCount } = this;
    const { steps, durations, periods } = schedule;
    let given = 0;
    let taken = 0;
    for (let step = 0; step < steps.length; step++) {
      given += durations[step] * this.sum(giving, steps[step]);
      taken += durations[step] * this.sum(taking, steps[step]);
    }
    if (Math.abs(given - taken) <= ROUNDING * taken) return;
    const side = given > taken ? giving : taking;
    let left = Math.min(given, taken);
    for (let index = 0; index < side.count; index++) {
      const offset = side.exchangers[index] * periodCount;
      let heat = 0;
      for (let step = 0; step < steps.length; step++) heat += durations[step] * loads[offset + steps[step]];
      for (let at = 0; heat > left && at < periods.length; at++) loads[offset + periods[at]] *= left / heat;
      left = heat > left ? 0 : left - heat;
    }
  }

  /** A cycle with a surplus leads from a full tank to the level that then repeats; any other, from an empty one. */
  private cutAtFullAndEmpty({ steps, durations }: Schedule, room: number): void {
    const { giving, taking, totals, periodCount } = this;
    this.addUp();
    let surplus = 0;
    for (let step = 0; step < steps.length; step++)
      surplus += durations[step] * (totals[steps[step]] - totals[periodCount + steps[step]]);
    let level = surplus > 0 ? room : 0;
    for (let turn = 0; turn < 2; turn++) {
      for (let step = 0; step < steps.length; step++) {
        const taken = totals[steps[step]];
        const given = totals[periodCount + steps[step]];
        const next = level + durations[step] * (taken - given);
        if (turn === 1 && next > room) this.allot(taking, steps[step], given + (room - level) / durations[step]);
        if (turn === 1 && next < 0) this.allot(giving, steps[step], taken + level / durations[step]);
        level = Math.max(0, Math.min(room, next));
      }
    }
  }

  private stored(schedule: Schedule): number {
    this.addUp();
    return storedHeat(schedule, this.totals, 0, this.periodCount);
  }

  private addUp(): void {
    const { totals, periodCount } = this;
    for (let period = 0; period < periodCount; period++) {
      totals[period] = this.sum(this.taking, period);
      totals[periodCount + period] = this.sum(this.giving, period);
    }
  }

  private sum({ exchangers, count }: Side, period: number): number {
    let sum = 0;
    for (let index = 0; index < count; index++) sum += this.loads[exchangers[index] * this.periodCount + period];
    return sum;
  }

  /** Serves a side's exchangers in their order until they carry `most` kW together. */
  private allot({ exchangers, count }: Side, period: number, most: number): void {
    const { loads, periodCount } = this;
    for (let index = 0, left = most; index < count; index++) {
      const at = exchangers[index] * periodCount + period;
      if (loads[at] > left) loads[at] = left;
      left -= loads[at];
    }
  }

  /** Returns how many there were. */
  private dropSmallLoads({ exchangers, count }: Side): number {
    const { loads, periodCount, leastLoad } = this;
    let dropped = 0;
    for (let index = 0; index < count; index++) {
      for (let at = exchangers[index] * periodCount, end = at + periodCount; at < end; at++) {
        if (loads[at] === 0 || loads[at] >= leastLoad) continue;
        loads[at] = 0;
        dropped++;
      }
    }
    return dropped;
  }
}

/** 2 on a process stream, 1 between circuits, and 0 with a utility. */
function precedenceOf(plant: Plant, { hot, cold }: RankedMatch): number {
  return plant.isProcess(hot) || plant.isProcess(cold) ? 2 : plant.isCircuit(hot) && plant.isCircuit(cold) ? 1 : 0;
}

function isServedBefore(plant: Plant, a: RankedMatch, b: RankedMatch): boolean {
  return (precedenceOf(plant, a) - precedenceOf(plant, b) || (a.rank ?? 0) - (b.rank ?? 0)) > 0;
}
