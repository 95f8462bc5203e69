import { keepInRange, type CircuitProposal, type Random } from "#core";
import type { EditableNetwork } from "../network/editable-network.js";
import { SERIES } from "../network/link.js";
import { areAlike, type NetworkCircuit } from "../network/network-circuit.js";
import type { Stream, Unit } from "../network/parts.js";
import { anyPortOf, type CircuitVariables } from "../variables/circuit-variables.js";
import type { Focus } from "./focus.js";

type Connect = (stream: Stream, partner: Stream, random: Random, index?: number) => Unit | undefined;

/** The moves that concern a heat pump or loop as a whole. Each returns false if it finds nothing to do. */
export class CircuitMoves {
  constructor(
    private readonly network: EditableNetwork,
    private readonly variables: CircuitVariables,
    private readonly focus: Focus,
    private readonly connect: Connect,
  ) {}

  /** One for a circuit in use. */
  propose(random: Random): boolean {
    const circuit = this.focus.circuit(random);
    if (circuit === undefined) return false;
    const draw = random.next();
    if (draw < 0.4) return this.addPair(circuit, random);
    if (draw < 0.6) return this.reroute(circuit, random);
    if (draw < 0.8) return this.addFixedSide(circuit, random);
    if (draw < 0.93) return this.removeFixedSide(circuit, random);
    if (draw > 0.97) return this.remove(circuit);
    const next = random.pick(this.network.circuits);
    return !next.isInUse && !areAlike(this.network.plant, circuit.offer, next.offer) && this.handOver(circuit, next);
  }

  /** Builds what is proposed. A pump that is in use keeps its exchangers, and its temperatures wherever it runs. */
  install({ chain, matches }: CircuitProposal, random: Random): boolean {
    const { network } = this;
    for (const { circuit: offer, levels } of chain) {
      const circuit = network.circuits[offer.index];
      network.touchCircuit(circuit);
      if (!circuit.isInUse) circuit.sizeLimit = Infinity;
      levels.forEach((own, period) => circuit.given(period) === 0 && network.setLevels(circuit, period, own));
    }
    const clearsWay = random.chance(0.25);
    return matches.every(({ hot, cold }) => {
      const [stream, side] = [network.streams[hot], network.streams[cold]].sort(
        (a, b) => Number(b.isProcess) - Number(a.isProcess) || Number(b.isUtility) - Number(a.isUtility),
      );
      const { ports, count } = side.circuit!;
      const known = ports.slice(0, count).find((port) => port.stream === side && port.other.stream === stream);
      if (known !== undefined) return this.variables.open(known.unit);
      if (clearsWay) this.removeSomeOn(stream, random);
      return this.attach(stream, side, random) !== undefined;
    });
  }

  /** Takes it out with all its exchangers. */
  remove(circuit: NetworkCircuit): boolean {
    while (circuit.isInUse) {
      const { unit } = circuit.ports[0];
      if (unit.isFixed || unit.isKept) return false;
      this.network.remove(unit);
    }
    return true;
  }

  /** Lets another offer of its kind, which is not in use, do its job. */
  handOver(circuit: NetworkCircuit, next: NetworkCircuit): boolean {
    const { network } = this;
    if (next.isInUse || next.offer.isPump !== circuit.offer.isPump) return false;
    network.touchCircuit(next);
    next.sizeLimit = circuit.sizeLimit;
    circuit.high.forEach((high, period) =>
      network.setLevels(next, period, keepInRange(next.offer, { high, low: circuit.low[period] }, "high")),
    );
    while (circuit.isInUse) {
      const [port] = circuit.ports;
      const side = network.streams[port.stream.isHot ? next.offer.hot : next.offer.cold];
      if (!network.canMatch(side, port.other.stream)) return false;
      network.detach(port);
      network.attach(port, side, 0, SERIES);
    }
    return true;
  }

  /** A source and a sink at once, since neither can add heat while the other side has no more to give or take. */
  private addPair({ offer }: NetworkCircuit, random: Random): boolean {
    const { streams } = this.focus;
    return [offer.hot, offer.cold].every((index) => {
      const side = this.network.streams[index];
      let stream = random.pick(streams);
      for (let attempt = 0; attempt < 4 && stream.isHot === side.isHot; attempt++) stream = random.pick(streams);
      return stream.isHot !== side.isHot && this.attachAndFit(stream, side, random);
    });
  }

  /** Passes the heat of an exchanger between process streams through the circuit instead. */
  private reroute(circuit: NetworkCircuit, random: Random): boolean {
    const { network } = this;
    const unit = this.focus.unit(random);
    if (unit === undefined || !unit.joinsProcessStreams || unit.isFixed) return false;
    const streams = [unit.hot.stream, unit.cold.stream];
    network.remove(unit);
    return streams.every((stream) => {
      const side = network.streams[stream.isHot ? circuit.offer.cold : circuit.offer.hot];
      const known = stream.ports.slice(0, stream.count).find(({ other }) => other.stream === side);
      return known ? this.variables.open(known.unit) : this.attachAndFit(stream, side, random);
    });
  }

  /** A utility that tops it up or takes its surplus, or another circuit in use. */
  private addFixedSide(circuit: NetworkCircuit, random: Random): boolean {
    const { streams, plant } = this.network;
    const other = streams[plant.streamCount + random.int(streams.length - plant.streamCount)];
    const side = streams[other.isHot ? circuit.offer.cold : circuit.offer.hot];
    if (other.circuit?.isInUse === false || this.attach(other, side, random) === undefined) return false;
    // With no bound on this side, the other may take all that it can.
    const { unit, stream } = anyPortOf(circuit, random);
    return stream === side || random.chance(0.5) || this.variables.open(unit);
  }

  /** The focus draws only units that lie on a process stream. */
  private removeFixedSide(circuit: NetworkCircuit, random: Random): boolean {
    const { unit, other } = anyPortOf(circuit, random);
    if (other.stream.isProcess || unit.isFixed) return false;
    this.network.remove(unit);
    return true;
  }

  private removeSomeOn(stream: Stream, random: Random): void {
    for (const { unit } of stream.ports.slice(0, stream.count))
      if (unit.isDispensable && !unit.isOnCircuit && random.chance(0.5)) this.network.remove(unit);
  }

  private attachAndFit(stream: Stream, side: Stream, random: Random): boolean {
    const unit = this.attach(stream, side, random);
    if (unit !== undefined && random.chance(0.4))
      this.variables.temperatures.fit(side.isHot ? unit.hot : unit.cold, random);
    return unit !== undefined;
  }

  private attach(stream: Stream, side: Stream, random: Random): Unit | undefined {
    if (!this.network.canMatch(stream, side)) return undefined;
    const isAnywhere = stream.count === 0 || stream.count >= this.network.plant.limits.stages || random.chance(0.15);
    return this.connect(stream, side, random, isAnywhere ? -1 : this.usefulPlace(stream, side, random));
  }

  /**
   * A place in series on a stream at which the circuit's temperatures leave it something to do; −1 if there is none.
   * It is mostly the last, which takes least from the exchangers that are there.
   */
  private usefulPlace(stream: Stream, side: Stream, random: Random): number {
    const { plant } = this.network;
    const { periodCount, curves, target, leastDuty } = plant;
    const [hot, cold] = stream.isHot ? [stream, side] : [side, stream];
    const carried = new Float64Array(periodCount);
    const isUseful = (heat: number, period: number): boolean => {
      const curve = curves[stream.offset + period];
      const gap = curve.sign * (target[side.offset + period] - curve.temperatureAt(heat));
      return (
        heat < 0.99 * leastDuty[stream.offset + period] &&
        gap >= plant.services.leastApproach(hot.index, cold.index, period)
      );
    };
    const places: number[] = [];
    for (let index = 0; ;) {
      if (carried.some(isUseful)) places.push(index);
      if (index === stream.count) break;
      for (const end = stream.splitEnd(index); index < end; index++)
        stream.ports[index].unit.loads.forEach((load, period) => (carried[period] += load));
    }
    return (random.chance(0.5) ? places.at(-1) : random.pick(places)) ?? -1;
  }
}
