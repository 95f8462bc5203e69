import type { Random } from "#core";
import type { EditableNetwork } from "../network/editable-network.js";
import type { NetworkCircuit } from "../network/network-circuit.js";
import type { Port, Unit } from "../network/parts.js";
import { CircuitTemperatures } from "./circuit-temperatures.js";
import { freeArea, scaled, transferUnitArea } from "./sizes.js";

/**
 * What the annealer varies on heat pumps and loops. An exchanger's area and throttles say only what it could carry:
 * the side with too much is then cut back, so that every move leaves the circuit in balance.
 */
export class CircuitVariables {
  readonly temperatures: CircuitTemperatures;

  constructor(
    private readonly network: EditableNetwork,
    private readonly tuneThrottle: (unit: Unit, step: number, random: Random) => boolean,
  ) {
    this.temperatures = new CircuitTemperatures(network);
  }

  /** Gives a unit that was just attached to a circuit its size, and its turn at being cut back. */
  initialize(unit: Unit, random: Random): true {
    const { plant } = this.network;
    unit.rank = random.next();
    if (!unit.hot.stream.isProcess && !unit.cold.stream.isProcess) return true;
    if (unit.existing >= 0 && random.chance(0.5)) unit.size = freeArea(plant, unit.existing);
    else if (random.chance(0.6))
      unit.size =
        transferUnitArea(plant, unit.hot.stream.index, unit.cold.stream.index) * Math.exp(random.between(-0.5, 2));
    if (unit.choosesShells) unit.choices.shells = 1 + random.int(3);
    return true;
  }

  /** Changes this unit or its circuit, or a little further along a chain of circuits. */
  tune(given: Unit, step: number, random: Random): boolean {
    const { temperatures } = this;
    let port = circuitPortOf(given, random);
    while (random.chance(0.2)) port = circuitPortOf(anyPortOf(port.stream.circuit!, random).unit, random);
    const { unit } = port;
    const circuit = port.stream.circuit!;
    const draw = random.next();
    this.network.touchLoads(unit);
    if (draw < 0.3) return temperatures.shift(circuit, step, random);
    if (draw < 0.34) return temperatures.snap(port, random);
    if (draw < 0.38) return temperatures.fit(port, random) && (random.chance(0.3) || this.open(unit));
    if (draw < 0.68) return this.stepSize(port, step, random);
    if (draw < 0.74) return this.scaleAll(circuit, step);
    if (draw < 0.84) return this.tuneThrottle(unit, step, random);
    if (draw < 0.92) return this.tuneLimit(circuit, step, random);
    if (draw < 0.96) return this.jumpToFavouredSize(unit, random);
    unit.rank = random.next();
    return circuit.count > 2 && (random.chance(0.5) || this.open(unit));
  }

  /** For a unit that is to carry more: serves it first, or lets an exchanger on the circuit's other side follow. */
  makeRoomFor(unit: Unit, random: Random): void {
    const { stream } = circuitPortOf(unit, random);
    const other = anyPortOf(stream.circuit!, random);
    if (other.stream === stream) unit.rank = (1 + Math.max(unit.rank, other.unit.rank)) / 2;
    else this.grow(other.unit, Infinity);
    this.network.touchCircuit(stream.circuit!);
    if (random.chance(0.5)) stream.circuit!.sizeLimit = Infinity;
  }

  private resize(unit: Unit, size: number): void {
    this.network.touchUnit(unit);
    unit.size = size;
    unit.resizedIn = this.network.move;
  }

  /** Lets it carry all that its stream allows. */
  open(unit: Unit): true {
    this.resize(unit, Infinity);
    unit.throttle.fill(Infinity);
    return true;
  }

  /** Lets it carry more, but for the periods in which it is shut. */
  private grow(unit: Unit, size: number): void {
    const { throttle } = unit;
    this.resize(unit, size);
    for (let period = 0; period < throttle.length; period++) if (throttle[period] > 0) throttle[period] = Infinity;
  }

  private stepSize({ unit, stream }: Port, step: number, random: Random): boolean {
    if (unit.area === 0) return this.open(unit);
    // One that is cut back by the same share in all periods may have far more size than it uses.
    const size = scaled(unit.size < Infinity && random.chance(0.3) ? unit.size : unit.area, step);
    if (random.chance(0.5)) this.grow(unit, size);
    else this.resize(unit, size);
    // More heat can pass only if the other side takes it too, or another exchanger on this side gives way.
    const other = anyPortOf(stream.circuit!, random);
    if (other.unit === unit || other.unit.area === 0 || random.chance(0.5)) return true;
    const sign = other.stream === stream ? -1 : 1;
    if (sign * step > 0) this.grow(other.unit, scaled(other.unit.area, sign * step * 4 ** random.between(-1, 2)));
    return true;
  }

  private scaleAll(circuit: NetworkCircuit, step: number): boolean {
    this.network.touchCircuit(circuit);
    if (circuit.sizeLimit < Infinity) circuit.sizeLimit = scaled(circuit.sizeLimit, step);
    for (let at = 0; at < circuit.count; at++) {
      const { unit } = circuit.ports[at];
      this.resize(unit, scaled(unit.size, step));
      for (let period = 0; period < unit.throttle.length; period++)
        unit.throttle[period] = scaled(unit.throttle[period], step);
    }
    return true;
  }

  /** A pump's capacity or a tank's volume: a step, what is installed, no tank, or whatever the exchangers need. */
  private tuneLimit(circuit: NetworkCircuit, step: number, random: Random): boolean {
    const { offer, size, sizeLimit } = circuit;
    if (!offer.isPump && offer.tank === undefined) return false;
    const draw = random.next();
    if (draw < 0.15) circuit.sizeLimit = Infinity;
    else if (draw < 0.35 && (offer.installed || !offer.isPump)) circuit.sizeLimit = offer.installed?.size ?? 0;
    else circuit.sizeLimit = scaled(size, step);
    return circuit.sizeLimit !== sizeLimit;
  }

  private jumpToFavouredSize(unit: Unit, random: Random): boolean {
    const { plant } = this.network;
    const free = unit.existing >= 0 ? freeArea(plant, unit.existing) : plant.limits.minArea;
    if (free === 0 || random.chance(0.5)) return this.open(unit);
    this.grow(unit, free);
    return true;
  }
}

export function circuitPortOf({ hot, cold }: Unit, random: Random): Port {
  return hot.stream.circuit === undefined || (cold.stream.circuit !== undefined && random.chance(0.5)) ? cold : hot;
}

export function anyPortOf({ ports, count }: NetworkCircuit, random: Random): Port {
  return ports[random.int(count)];
}
