import { drawRun, Exchange, keepInRange, placeExchange, type Levels, type Plant, type Random } from "#core";
import type { EditableNetwork } from "../network/editable-network.js";
import type { NetworkCircuit } from "../network/network-circuit.js";
import type { Port, Unit } from "../network/parts.js";

/** K for a step of 1. */
const LARGEST_STEP = 25;
/** K left beyond the least approach by a snap: just more than the rater keeps. */
const SNAP_MARGIN = 3e-4;
/** The K beyond the least approach with which a circuit is fitted to a stream, on a log scale. */
const FIT_MARGIN = { least: 0.01, most: 5 };
const ALL_PERIODS = -1;

/** The moves that change the temperatures of a heat pump or a loop. A pump's may differ by period. */
export class CircuitTemperatures {
  private readonly plant: Plant;
  private readonly exchange = new Exchange();
  private readonly levels: Levels = { high: NaN, low: NaN };

  constructor(private readonly network: EditableNetwork) {
    this.plant = network.plant;
  }

  /** Shifts one temperature, or both. The exchangers mostly keep their loads, and else their areas. */
  shift(circuit: NetworkCircuit, step: number, random: Random): boolean {
    const kelvins = LARGEST_STEP * step;
    const only = this.drawPeriod(circuit, random);
    const draw = random.next();
    const high = draw < 0.55 ? kelvins : 0;
    const low = draw < 0.43 ? 0 : draw < 0.55 ? kelvins * random.between(-2, 2) : kelvins;
    const follows = random.chance(0.5);
    const hasMoved = this.shiftBy(circuit, only, high, low);
    // The circuit on the other side of an exchanger moves along, so that the two keep their distance.
    for (let at = 0; follows && at < circuit.count; at++) {
      const { stream, other } = circuit.ports[at];
      const next = other.stream.circuit;
      if (next === undefined) continue;
      const facing = stream.isHot ? (next.offer.isPump ? low : high) : next.offer.isPump ? high : low;
      if (!next.offer.isPump && !circuit.offer.isPump) this.shiftBy(next, only, high, low);
      else if (stream.isHot === next.offer.isPump) this.shiftBy(next, only, 0, facing);
      else this.shiftBy(next, only, facing, 0);
    }
    if (hasMoved && random.chance(0.65)) this.keepLoads();
    return hasMoved;
  }

  /** Moves a temperature towards the streams of one side, until the closest of them is at its least approach. */
  snap({ stream: side }: Port, random: Random): boolean {
    const circuit = side.circuit!;
    const { isPump } = circuit.offer;
    const level = (isPump ? side.isHot : random.chance(0.5)) ? "high" : "low";
    const only = this.drawPeriod(circuit, random);
    const sign = side.isHot ? -1 : 1;
    let least = Infinity;
    let hasMoved = false;
    for (let period = 0; period < this.plant.periodCount; period++) {
      if (only !== ALL_PERIODS && period !== only) continue;
      const spare = this.spareKelvins(circuit, side.isHot, level, period) - SNAP_MARGIN;
      least = Math.min(least, spare);
      if (isPump && spare < Infinity)
        hasMoved = this.set(circuit, period, level, circuit[level][period] + sign * spare) || hasMoved;
    }
    if (!isPump && least < Infinity) hasMoved = this.set(circuit, ALL_PERIODS, level, circuit[level][0] + sign * least);
    if (hasMoved) this.keepLoads();
    return hasMoved;
  }

  /** Sets the temperatures so that this port's partner, a process stream, can run to its target or to some point on its way. */
  fit(port: Port, random: Random): boolean {
    const { plant } = this;
    const { stream: side, other, unit } = port;
    const circuit = side.circuit!;
    const { stream } = other;
    if (!stream.isProcess) return false;
    const [inner, outer] = side.isHot ? (["high", "low"] as const) : (["low", "high"] as const);
    const sign = side.isHot ? 1 : -1;
    const margin = FIT_MARGIN.least * (FIT_MARGIN.most / FIT_MARGIN.least) ** random.next();
    const first = random.int(plant.periodCount);
    const onlyFurther = random.chance(0.6);
    let hasMoved = false;
    for (let count = 0; count < plant.periodCount; count++) {
      const period = (first + count) % plant.periodCount;
      const [from, to] = [heatBefore(other, period), plant.leastDuty[stream.offset + period]];
      if (!(to > from * (1 + 1e-5))) continue;
      const run = drawRun(plant, stream.index, period, from, to, random);
      const approach = sign * (unit.service.minApproach[period] + margin);
      const move = (level: keyof Levels, mayComeCloser: boolean): void => {
        if (!mayComeCloser && sign * (run[level] + approach - circuit[level][period]) <= 0) return;
        hasMoved = this.set(circuit, period, level, run[level] + approach) || hasMoved;
      };
      if (circuit.offer.isPump) move(inner, !onlyFurther || circuit.given(period) === 0);
      else {
        move(outer, !onlyFurther && random.chance(0.5));
        if (random.chance(0.4)) move(inner, !onlyFurther);
        break;
      }
    }
    return hasMoved;
  }

  /** One in which a pump runs, now and then. */
  private drawPeriod(circuit: NetworkCircuit, random: Random): number {
    if (!circuit.offer.isPump || random.chance(0.4)) return ALL_PERIODS;
    const period = random.int(this.plant.periodCount);
    return circuit.given(period) > 0 ? period : ALL_PERIODS;
  }

  private shiftBy(circuit: NetworkCircuit, only: number, high: number, low: number): boolean {
    const { levels } = this;
    let hasMoved = false;
    for (let period = 0; period < circuit.high.length; period++) {
      if (only !== ALL_PERIODS && period !== only && circuit.offer.isPump) continue;
      levels.high = circuit.high[period] + high;
      levels.low = circuit.low[period] + low;
      // At the least lift or span, the other temperature gives way.
      keepInRange(circuit.offer, levels, high !== 0 ? "high" : "low");
      hasMoved = this.network.setLevels(circuit, period, levels) || hasMoved;
    }
    return hasMoved;
  }

  /** A loop's holds for all periods. */
  private set(circuit: NetworkCircuit, period: number, level: keyof Levels, value: number): boolean {
    const change = value - circuit[level][Math.max(0, period)];
    if (!(Math.abs(change) > 1e-9)) return false;
    return this.shiftBy(circuit, period, level === "high" ? change : 0, level === "low" ? change : 0);
  }

  /** By how much the loaded exchangers on one side keep more than their approach, at the end with this temperature. */
  private spareKelvins({ ports, count }: NetworkCircuit, isHot: boolean, level: keyof Levels, period: number): number {
    let spare = Infinity;
    for (let at = 0; at < count; at++) {
      const { unit, stream } = ports[at];
      if (stream.isHot !== isHot || unit.loads[period] === 0) continue;
      const end =
        level === "high"
          ? unit.hotInlet[period] - unit.coldOutlet[period]
          : unit.hotOutlet[period] - unit.coldInlet[period];
      spare = Math.min(spare, end - unit.service.minApproach[period]);
    }
    return spare;
  }

  /** Resizes the exchangers that the move has touched so that they carry what they did, if they can. */
  private keepLoads(): void {
    const { touchedUnits, touchedUnitCount } = this.network;
    for (let at = 0; at < touchedUnitCount; at++) {
      const unit = touchedUnits[at];
      if (unit.isUsed && unit.isOnCircuit && unit.size < Infinity && unit.area > 0)
        unit.size *= this.growthAtSameLoads(unit);
    }
  }

  private growthAtSameLoads(unit: Unit): number {
    const { exchange } = this;
    const { service, loads, requiredArea } = unit;
    let before = 0;
    let after = 0;
    for (let period = 0; period < loads.length; period++) {
      if (loads[period] === 0) continue;
      placeExchange(exchange.select(service, period), unit, period);
      exchange.size();
      if (!exchange.isPossible) return 1;
      before = Math.max(before, requiredArea[period]);
      after = Math.max(after, exchange.area);
    }
    return after / before || 1;
  }
}

/** The kW that a process stream has exchanged before this port, counting its whole split as later. */
export function heatBefore(port: Port, period: number): number {
  const { stream } = port;
  let heat = 0;
  for (let start = 0, end: number; start < stream.count; start = end) {
    end = stream.splitEnd(start);
    if (stream.ports.indexOf(port) < end) break;
    for (let at = start; at < end; at++) heat += stream.ports[at].unit.loads[period];
  }
  return heat;
}
