import { CircuitBalancer, Exchange, TOLERANCE, type Prices, type Service } from "#core";
import type { EditableNetwork } from "../network/editable-network.js";
import type { Unit } from "../network/parts.js";

/** Turns what the exchangers on heat pumps and loops could carry into loads that balance. */
export class CircuitLoads {
  /** The units whose loads the last balance changed by enough to matter downstream. */
  readonly changed: Unit[] = [];
  private readonly balancer: CircuitBalancer;
  private readonly exchange = new Exchange();
  /** The units on circuits, and the same for the balancer. */
  private readonly units: Unit[] = [];
  private readonly matches: { hot: number; cold: number; rank: number }[];
  private readonly loads: Float64Array;

  /** A change below the share `settled` of a stream's duty does not matter. */
  constructor(
    private readonly network: EditableNetwork,
    prices: Prices,
    private readonly settled: number,
  ) {
    const { plant, units } = network;
    this.balancer = new CircuitBalancer(plant, prices);
    this.matches = units.map(() => ({ hot: 0, cold: 0, rank: 0.5 }));
    this.loads = new Float64Array(units.length * plant.periodCount);
  }

  /** What an area carries between two sides that both keep their temperatures, whatever the load. */
  betweenFixedSides(service: Service, period: number, area: number): number {
    const { exchange } = this;
    exchange.select(service, period).enter(0, 1, 0, 1).carry(1);
    const keepsApproach = exchange.approach >= service.minApproach[period] - TOLERANCE.temperature / 4;
    return exchange.isPossible && keepsApproach && exchange.correction >= service.minCorrection
      ? area / exchange.area
      : 0;
  }

  /** False if the circuits do not settle. */
  balance(): boolean {
    const { network, balancer, units, matches, loads } = this;
    const { plant, circuits } = network;
    const { periodCount } = plant;
    let count = 0;
    for (let at = 0; at < network.units.length; at++) {
      const unit = network.units[at];
      if (!unit.isUsed || !unit.isOnCircuit) continue;
      for (let period = 0; period < periodCount; period++) loads[count * periodCount + period] = unit.offered[period];
      matches[count].hot = unit.hot.stream.index;
      matches[count].cold = unit.cold.stream.index;
      matches[count].rank = unit.rank;
      units[count++] = unit;
    }
    for (let at = 0; at < circuits.length; at++) balancer.sizeLimits[at] = circuits[at].sizeLimit;
    if (!balancer.balance(plant, matches, loads, count)) return false;
    for (let at = 0; at < count; at++) this.apply(units[at], at * periodCount);
    return true;
  }

  private apply(unit: Unit, offset: number): void {
    const { network, loads } = this;
    const { duty } = network.plant;
    const { offset: first } = unit.hot.stream.isProcess ? unit.hot.stream : unit.cold.stream;
    let matters = false;
    for (let period = 0; period < unit.loads.length; period++) {
      const change = Math.abs(loads[offset + period] - unit.loads[period]);
      if (change <= 1e-12 * loads[offset + period]) continue;
      network.touchLoads(unit);
      unit.loads[period] = loads[offset + period];
      matters ||= change > this.settled * duty[first + period];
    }
    if (matters) this.changed.push(unit);
  }
}
