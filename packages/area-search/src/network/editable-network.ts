import { searchSize, type Levels, type Plant } from "#core";
import { ArrayStore } from "./bookkeeping.js";
import { CircuitState } from "./circuit-state.js";
import { PARALLEL, SAME_BRANCH, SERIES, type Link } from "./link.js";
import type { NetworkCircuit } from "./network-circuit.js";
import { Stream, Unit, type Port } from "./parts.js";

/** A heat pump or loop on offer makes room for so many more exchangers. */
const SLOTS_PER_CIRCUIT = 4;

/**
 * A network that moves edit in place. Each part is saved when a move first touches it, so that only
 * the touched parts are scored again, and a rejected move is undone at the same small cost.
 */
export class EditableNetwork {
  /** Where heat pumps or loops are offered, a copy that has them at the network's temperatures. */
  readonly plant: Plant;
  /** By the plant's index: the process streams, the utilities, and the circuits' sides. */
  readonly streams: Stream[];
  readonly processStreams: Stream[];
  readonly units: Unit[];
  readonly circuits: NetworkCircuit[];
  /** The number of the move under way. */
  move = 0;
  readonly touchedStreams: Stream[];
  touchedStreamCount = 0;
  readonly touchedUnits: Unit[];
  touchedUnitCount = 0;
  readonly touchedCircuits: NetworkCircuit[];
  touchedCircuitCount = 0;
  /** Whether this move changed which existing units are in use. */
  removalsChanged = false;
  /** Whether all that this move did so far was to change which existing unit serves where. */
  keepsLayout = false;
  private readonly matches: Uint8Array;
  private readonly slotsWithoutCircuits: number;
  /** By branch, for the split in hand. */
  private readonly flowWeights: Float64Array;

  /** `leastSlots` makes room for a start that is larger than the search would go. */
  constructor(given: Plant, leastSlots = 0, store = new ArrayStore()) {
    store.reclaim();
    const plant = (this.plant = given.fork());
    const count = plant.names.length;
    const usual = (this.slotsWithoutCircuits = Math.max(
      searchSize(plant).exchangers,
      plant.exchangers.length,
      leastSlots,
    ));
    const slots = Math.max(
      usual,
      Math.min(usual + SLOTS_PER_CIRCUIT * plant.circuits.length, plant.limits.maxExchangers),
    );
    this.circuits = plant.circuits.map((offer) => new CircuitState<Port>(plant, offer));
    this.touchedCircuits = [...this.circuits];
    const circuitAt = (side: number): NetworkCircuit | undefined =>
      plant.isCircuit(side) ? this.circuits[plant.circuitAt(side).index] : undefined;
    this.streams = plant.names.map((_, index) => new Stream(plant, index, store, circuitAt(index)));
    this.processStreams = this.streams.filter(({ isProcess }) => isProcess);
    this.units = Array.from({ length: slots }, (_, index) => new Unit(index, plant, this.streams[0], store));
    this.flowWeights = new Float64Array(slots);
    this.touchedStreams = [...this.streams];
    this.touchedUnits = [...this.units];
    this.matches = Uint8Array.from({ length: count * count }, (_, at) => {
      const [hot, cold] = [Math.floor(at / count), at % count];
      if (!plant.canMatch(hot, cold)) return 0;
      return Number(
        plant.mayServe(-1, hot, cold) || plant.exchangers.some((_, unit) => plant.mayServe(unit, hot, cold)),
      );
    });
  }

  /** Whether some exchanger may join the two, in either order. */
  canMatch(a: Stream, b: Stream): boolean {
    return (
      this.matches[a.isHot ? a.index * this.streams.length + b.index : b.index * this.streams.length + a.index] === 1
    );
  }

  get usesCircuits(): boolean {
    for (let at = 0; at < this.circuits.length; at++) if (this.circuits[at].isInUse) return true;
    return false;
  }

  /** How many slots a move may fill. Offers that are not in use leave the search as it is without them. */
  get room(): number {
    return this.usesCircuits ? this.units.length : this.slotsWithoutCircuits;
  }

  touchCircuit(circuit: NetworkCircuit): void {
    if (circuit.touchedIn === this.move) return;
    circuit.touchedIn = this.move;
    circuit.save();
    this.touchedCircuits[this.touchedCircuitCount++] = circuit;
  }

  /** Gives a circuit other temperatures in one period, and says whether they differ. */
  setLevels(circuit: NetworkCircuit, period: number, { high, low }: Levels): boolean {
    if (high === circuit.high[period] && low === circuit.low[period]) return false;
    this.touchCircuit(circuit);
    this.plant.setCircuit(circuit.offer.index, period, (circuit.high[period] = high), (circuit.low[period] = low));
    for (let at = 0; at < circuit.count; at++) {
      const port = circuit.ports[at];
      this.touchUnit(port.unit);
      port.unit.resizedIn = this.move;
      this.holdAtSide(port, period);
    }
    return true;
  }

  private holdAtSide(port: Port, period: number): void {
    port.flow[period] = Infinity;
    port.inlet[period] = this.plant.supply[port.stream.offset + period];
    port.outlet[period] = this.plant.target[port.stream.offset + period];
  }

  touchStream(stream: Stream): void {
    if (stream.touchedIn === this.move) return;
    if (!stream.isProcess) return stream.circuit && this.touchCircuit(stream.circuit);
    stream.touchedIn = this.move;
    stream.save();
    this.touchedStreams[this.touchedStreamCount++] = stream;
  }

  touchUnit(unit: Unit): void {
    if (unit.touchedIn === this.move) return;
    unit.touchedIn = this.move;
    unit.save();
    this.touchedUnits[this.touchedUnitCount++] = unit;
  }

  /** Touches a unit whose loads are about to change, and so its streams. */
  touchLoads(unit: Unit): void {
    this.touchUnit(unit);
    this.touchStream(unit.hot.stream);
    this.touchStream(unit.cold.stream);
  }

  /** Touches a stream whose order, splits or existing units are about to change, and all its units. */
  rearrange(stream: Stream): void {
    this.keepsLayout = false;
    if (stream.rearrangedIn === this.move || !stream.isProcess) return;
    stream.rearrangedIn = this.move;
    this.touchStream(stream);
    stream.saveOrder();
    for (let at = 0; at < stream.count; at++) this.touchUnit(stream.ports[at].unit);
  }

  commit(): void {
    this.touchedStreamCount = this.touchedUnitCount = this.touchedCircuitCount = 0;
    this.removalsChanged = this.keepsLayout = false;
    this.move++;
  }

  rollback(): void {
    for (let at = 0; at < this.touchedStreamCount; at++) this.touchedStreams[at].restore();
    for (let at = 0; at < this.touchedUnitCount; at++) this.touchedUnits[at].restore();
    for (let at = 0; at < this.touchedCircuitCount; at++) this.touchedCircuits[at].restore();
    this.commit();
  }

  /** Takes a free slot among the first `room`. Both its ports must then be attached. */
  open(existing: number, room = this.units.length): Unit | undefined {
    for (let at = 0; at < room; at++) {
      const unit = this.units[at];
      if (unit.isUsed) continue;
      this.touchUnit(unit);
      unit.isUsed = true;
      unit.existing = existing;
      unit.choices.clear();
      this.reset(unit);
      this.removalsChanged ||= existing >= 0;
      return unit;
    }
    return undefined;
  }

  /** Leaves a touched unit with no load, and no limit on its size or its load. */
  reset(unit: Unit): void {
    unit.size = Infinity;
    unit.rank = 0;
    unit.takesRemainder = false;
    unit.sizingPeriod = -1;
    unit.resizedIn = this.move;
    for (let period = 0; period < unit.loads.length; period++) {
      unit.loads[period] = 0;
      unit.throttle[period] = Infinity;
    }
    for (let period = 0; period < unit.offered.length; period++) unit.offered[period] = 0;
  }

  remove(unit: Unit): void {
    this.detach(unit.hot);
    this.detach(unit.cold);
    unit.isUsed = false;
    this.removalsChanged ||= unit.existing >= 0;
  }

  setExisting(unit: Unit, existing: number): void {
    const keepsLayout = this.keepsLayout || this.touchedUnitCount === 0;
    this.rearrange(unit.hot.stream);
    this.rearrange(unit.cold.stream);
    this.touchUnit(unit);
    this.keepsLayout = keepsLayout;
    unit.existing = existing;
    unit.resizedIn = this.move;
    this.removalsChanged = true;
  }

  detach(port: Port): void {
    const { stream } = port;
    this.touchUnit(port.unit);
    if (stream.circuit !== undefined) {
      this.touchCircuit(stream.circuit);
      stream.circuit.drop(port);
    }
    if (!stream.isProcess) return;
    this.rearrange(stream);
    const { ports } = stream;
    const index = ports.indexOf(port);
    const next = index + 1 < stream.count ? ports[index + 1] : undefined;
    if (next !== undefined && next.link > port.link) {
      if (next.link === SAME_BRANCH) next.weight.set(port.weight);
      next.link = port.link;
    }
    stream.count--;
    for (let at = index; at < stream.count; at++) ports[at] = ports[at + 1];
    this.dissolveLoneBranches(stream);
  }

  /** Changes how a port, not its stream's first, follows the one before it. That opens, extends or closes a branch. */
  relink(port: Port, link: Link): void {
    this.rearrange(port.stream);
    port.link = link;
    this.dissolveLoneBranches(port.stream);
  }

  /** A split with one branch is no split: its exchangers are simply in series. */
  private dissolveLoneBranches(stream: Stream): void {
    for (let start = 0, end: number; start < stream.count; start = end) {
      end = stream.branchEnd(start);
      if (end < stream.count && stream.ports[end].link === PARALLEL) end = stream.splitEnd(end);
      else for (let at = start + 1; at < end; at++) stream.ports[at].link = SERIES;
    }
  }

  /** Puts a port at the inlet of the branch that starts at `index`. */
  attachAtBranchInlet(port: Port, stream: Stream, index: number): void {
    const first = stream.ports[index];
    this.attach(port, stream, index, first.link);
    port.weight.set(first.weight);
    first.link = SAME_BRANCH;
  }

  /** Puts a port before the one at `index`. */
  attach(port: Port, stream: Stream, index: number, link: Link): void {
    const { periodCount } = this.plant;
    this.touchUnit(port.unit);
    port.unit.resizedIn = port.unit.movedIn = this.move;
    port.stream = stream;
    port.link = link;
    port.inSplit = port.isMoved = false;
    for (let period = 0; period < periodCount; period++) port.weight[period] = 1;
    if (!stream.isProcess) {
      for (let period = 0; period < periodCount; period++) this.holdAtSide(port, period);
      this.touchStream(stream);
      stream.circuit?.add(port);
      return;
    }
    this.rearrange(stream);
    for (let at = stream.count++; at > index; at--) stream.ports[at] = stream.ports[at - 1];
    stream.ports[index] = port;
  }

  /** Two ports on process streams of one kind trade places, with their shares of the flow. */
  swapPlaces(a: Port, b: Port): void {
    const { stream, link } = a;
    this.rearrange(a.stream);
    this.rearrange(b.stream);
    const index = stream.ports.indexOf(a);
    b.stream.ports[b.stream.ports.indexOf(b)] = a;
    stream.ports[index] = b;
    a.stream = b.stream;
    a.link = b.link;
    b.stream = stream;
    b.link = link;
    a.unit.resizedIn = b.unit.resizedIn = a.unit.movedIn = b.unit.movedIn = this.move;
    for (let period = 0; period < a.weight.length; period++) {
      const weight = a.weight[period];
      a.weight[period] = b.weight[period];
      b.weight[period] = weight;
    }
  }

  /** Two process streams of one kind trade all their ports. */
  swapStreams(a: Stream, b: Stream): void {
    this.rearrange(a);
    this.rearrange(b);
    const { ports, count } = a;
    const own = ports.slice(0, count);
    this.takeOver(a, b.ports, b.count);
    this.takeOver(b, own, count);
  }

  private takeOver(stream: Stream, ports: Port[], count: number): void {
    stream.count = count;
    for (let at = 0; at < count; at++) {
      stream.ports[at] = ports[at];
      ports[at].stream = stream;
      ports[at].unit.resizedIn = ports[at].unit.movedIn = this.move;
    }
  }

  unitServedBy(existing: number): Unit | undefined {
    for (let at = 0; at < this.units.length; at++)
      if (this.units[at].isUsed && this.units[at].existing === existing) return this.units[at];
    return undefined;
  }

  /** Sets each branch's flow: in proportion to its weight, times its load if `byLoad`. */
  divideFlow(stream: Stream, byLoad: boolean): void {
    const { periodCount, flow } = this.plant;
    const { ports, offset } = stream;
    const isRearranged = stream.rearrangedIn === this.move;
    for (let start = 0, end: number; start < stream.count; start = end) {
      end = stream.splitEnd(start);
      if (end - start > 1) this.divideAmongBranches(stream, start, end, byLoad);
      else
        for (let period = 0; isRearranged && period < periodCount; period++) {
          if (ports[start].flow[period] === flow[offset + period]) continue;
          this.touchFlow(ports[start]);
          ports[start].flow[period] = flow[offset + period];
        }
    }
  }

  private divideAmongBranches(stream: Stream, start: number, end: number, byLoad: boolean): void {
    const { periodCount, flow } = this.plant;
    const { ports, offset } = stream;
    const { flowWeights } = this;
    for (let period = 0; period < periodCount; period++) {
      let total = 0;
      let branches = 0;
      for (let at = start; at < end; at++)
        if (ports[at].link !== SAME_BRANCH)
          total += flowWeights[branches++] = this.flowWeight(stream, at, period, byLoad);
      for (let at = start, branch = -1; at < end; at++) {
        if (ports[at].link !== SAME_BRANCH) branch++;
        const share = total > 0 ? flowWeights[branch] / total : 1 / branches;
        const branchFlow = share * flow[offset + period];
        if (branchFlow === ports[at].flow[period]) continue;
        this.touchFlow(ports[at]);
        ports[at].flow[period] = branchFlow;
      }
    }
  }

  private touchFlow({ unit }: Port): void {
    this.touchUnit(unit);
    unit.resizedIn = this.move;
  }

  /** Of the branch that starts at `at`. */
  private flowWeight({ ports, count }: Stream, at: number, period: number, byLoad: boolean): number {
    const weight = ports[at].weight[period];
    if (weight < 0) return -weight;
    let load = 0;
    do {
      const { unit, other } = ports[at];
      if (byLoad) load += unit.loads[period];
      else if (unit.throttle[period] > 0 && this.plant.duty[other.stream.offset + period] > 0) return weight;
    } while (++at < count && ports[at].link === SAME_BRANCH);
    return weight * load;
  }
}
