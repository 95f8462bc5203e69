import { NO_TYPE, OPEN, UnitBuild, type NetworkState, type Plant, type Runs, type Service } from "#core";
import { Subtotal, type ArrayStore, type PeriodArrays } from "./bookkeeping.js";
import { BuildChoices, hasBuildChoices, takesInserts } from "./build-choices.js";
import type { CircuitState } from "./circuit-state.js";
import { SAME_BRANCH, SERIES, type Link } from "./link.js";

/** A process stream with its exchangers and its balance unit, a utility, or one side of a heat pump or loop. */
export class Stream {
  readonly isHot: boolean;
  readonly isProcess: boolean;
  readonly isUtility: boolean;
  /** Whether an extreme or a last phase change bounds its branches. */
  readonly hasEnd: boolean;
  readonly losesPressure: boolean;
  /** Where its values start in the plant's arrays. */
  readonly offset: number;
  /** In the direction of flow; only the first `count` are valid. Only a process stream keeps a list. */
  readonly ports: Port[] = [];
  count = 0;
  /** That of the balance unit, or −1. */
  utility: number;
  /** kW of the balance unit, and the heat transfer that it was last priced with. */
  readonly utilityDuty: Float64Array;
  service: Service | undefined = undefined;
  serviceUtility = -1;
  /** Whether the move under way leaves the balance unit as it was. */
  hasSameUtilityDuty = false;
  area = NaN;
  /** How many stages and branches it has beyond the limits. */
  excess = 0;
  /** The cost of its branches and changes of order. */
  pipework = NaN;
  /** That of its balance unit. */
  readonly subtotal = new Subtotal();
  /** The number of the move that last touched it, and that last changed its order. */
  touchedIn = -1;
  rearrangedIn = -1;

  private readonly arrays: PeriodArrays;
  private readonly saved = {
    ports: [] as Port[],
    count: 0,
    utility: 0,
    excess: 0,
    pipework: NaN,
    area: NaN,
    subtotal: new Subtotal(),
  };

  constructor(
    plant: Plant,
    readonly index: number,
    store: ArrayStore,
    readonly circuit: CircuitState<Port> | undefined,
  ) {
    this.isHot = plant.isHot[index];
    this.isProcess = plant.isProcess(index);
    this.isUtility = plant.isUtility(index);
    this.offset = index * plant.periodCount;
    this.hasEnd = plant.case.periods.some((_, period) => plant.curves[this.offset + period].furthestHeat < Infinity);
    this.losesPressure = plant.hydraulics?.streams.includes(index) ?? false;
    this.utility = plant.defaultUtility[index] ?? -1;
    this.area = this.pipework = 0;
    this.arrays = store.lend(plant.periodCount, 1);
    this.utilityDuty = this.arrays.take();
  }

  get hasSplit(): boolean {
    for (let at = 1; at < this.count; at++) if (this.ports[at].link !== SERIES) return true;
    return false;
  }

  get previousUtility(): number {
    return this.saved.utility;
  }

  save(): void {
    const { saved } = this;
    saved.count = -1;
    saved.utility = this.utility;
    saved.excess = this.excess;
    saved.pipework = this.pipework;
    saved.area = this.area;
    saved.subtotal.copy(this.subtotal);
    this.arrays.save();
  }

  /** After `save`, if the move is about to change its order. */
  saveOrder(): void {
    const { saved } = this;
    for (let at = 0; at < this.count; at++) saved.ports[at] = this.ports[at];
    saved.count = this.count;
  }

  restore(): void {
    const { saved } = this;
    for (let at = 0; at < saved.count; at++) this.ports[at] = saved.ports[at];
    if (saved.count >= 0) this.count = saved.count;
    this.utility = saved.utility;
    this.excess = saved.excess;
    this.pipework = saved.pipework;
    this.area = saved.area;
    this.subtotal.copy(saved.subtotal);
    this.arrays.restore();
  }

  /** The index after the last port of the split that holds `at`. A port with the whole flow is a split by itself. */
  splitEnd(at: number): number {
    do at++;
    while (at < this.count && this.ports[at].link !== SERIES);
    return at;
  }

  branchStart(at: number): number {
    while (this.ports[at].link === SAME_BRANCH) at--;
    return at;
  }

  branchEnd(at: number): number {
    do at++;
    while (at < this.count && this.ports[at].link === SAME_BRANCH);
    return at;
  }

  /** How many exchangers in series along the longest path, and how many branches, it has beyond the limits. */
  excessOver({ stages, maxBranches }: Plant["limits"]): number {
    let excess = 0;
    let path = 0;
    for (let start = 0, end: number; start < this.count; start = end) {
      end = this.splitEnd(start);
      let branches = 0;
      let longest = 0;
      for (let at = start, next: number; at < end; at = next, branches++) {
        next = this.branchEnd(at);
        if (next - at > longest) longest = next - at;
      }
      path += longest;
      if (branches > maxBranches) excess += branches - maxBranches;
    }
    return path > stages ? excess + path - stages : excess;
  }
}

const NO_VALUES = new Float64Array(0);

/** One side of an exchanger. */
export class Port {
  other!: Port;
  link: Link = SERIES;
  inSplit = false;
  /** Whether its existing exchanger is re-sequenced on this stream, or goes into or out of a split. */
  isMoved = false;
  /**
   * That of a branch's first port decides the branch's share of the flow. An idle branch is shut, unless its weight is
   * negative: that marks one that a given design leaves open, and counts by its size.
   */
  readonly weight: Float64Array;
  /** kW/K through this branch. */
  readonly flow: Float64Array;
  readonly inlet: Float64Array;
  readonly outlet: Float64Array;
  /** Where it runs on its stream's curve. They are empty in a plain plant. */
  readonly from: Float64Array;
  readonly to: Float64Array;
  private savedStream: Stream;
  private savedFlags = 0;

  constructor(
    readonly unit: Unit,
    public stream: Stream,
    arrays: PeriodArrays,
    isPlain: boolean,
  ) {
    this.savedStream = stream;
    this.weight = arrays.take();
    this.flow = arrays.take();
    this.inlet = arrays.take();
    this.outlet = arrays.take();
    this.from = isPlain ? NO_VALUES : arrays.take();
    this.to = isPlain ? NO_VALUES : arrays.take();
  }

  /** The weight that keeps its present flow, if the flow is divided by weight alone. */
  presentWeight(plant: Plant, period: number): number {
    const share = this.inSplit ? this.flow[period] / plant.flow[this.stream.offset + period] : 1;
    return (this.firstOnBranch.weight[period] < 0 ? -share : share) || 1;
  }

  /** The port that holds the weight of its branch. */
  get firstOnBranch(): Port {
    const { stream } = this;
    return this.link === SAME_BRANCH ? stream.ports[stream.branchStart(stream.ports.indexOf(this))] : this;
  }

  save(): void {
    this.savedStream = this.stream;
    this.savedFlags = (this.link << 2) | (this.inSplit ? 1 : 0) | (this.isMoved ? 2 : 0);
  }

  restore(): void {
    this.stream = this.savedStream;
    this.link = (this.savedFlags >> 2) as Link;
    this.inSplit = (this.savedFlags & 1) !== 0;
    this.isMoved = (this.savedFlags & 2) !== 0;
  }
}

/** A slot for an exchanger. */
export class Unit implements NetworkState {
  isUsed = false;
  /** The existing exchanger that serves here, or −1 for a new one. */
  existing = -1;
  readonly choices: BuildChoices;
  readonly hot: Port;
  readonly cold: Port;
  readonly loads: Float64Array;
  readonly requiredArea: Float64Array;
  readonly hotInlet: Float64Array;
  readonly hotOutlet: Float64Array;
  readonly coldInlet: Float64Array;
  readonly coldOutlet: Float64Array;
  readonly runs: Runs | undefined;
  area = NaN;
  mixers = 0;
  /** The utility that it drew on when it was last priced, or −1, and its kW then. */
  utility = -1;
  readonly utilityUse: Float64Array;
  readonly subtotal = new Subtotal();

  /** When loads follow areas: the m² that it may use, and the kW to which it is throttled. */
  size = NaN;
  readonly throttle: Float64Array;
  /** kW for each K between its inlets if its service is plain, and else the m² to rate it at. 0 with no flow. */
  readonly conductance: Float64Array;
  /** On a heat pump or loop: the kW that it could carry, and how late it is cut back if its side has too much. */
  readonly offered: Float64Array;
  rank = NaN;
  /** Whether it takes only the duty that the others on its streams leave, wherever they lie. */
  takesRemainder = false;
  /** A period in which it takes all that it may, with its size following from that; or −1. */
  sizingPeriod = -1;

  /** The number of the move that last touched it, that last outdated its `conductance`, and that last set its load. */
  touchedIn = -1;
  resizedIn = -1;
  loadFixedIn = -1;
  /** The number of the move that last gave it another place. */
  movedIn = -1;
  isQueued = false;

  private readonly arrays: PeriodArrays;
  private readonly ownChoice: UnitBuild;
  private readonly hasChoices: boolean;
  private readonly saved = {
    isUsed: false,
    existing: 0,
    area: NaN,
    mixers: 0,
    utility: 0,
    size: NaN,
    rank: NaN,
    takesRemainder: false,
    sizingPeriod: 0,
    subtotal: new Subtotal(),
  };

  constructor(
    readonly index: number,
    private readonly plant: Plant,
    anyStream: Stream,
    store: ArrayStore,
  ) {
    const hasCircuits = plant.circuits.length > 0;
    const arrays = (this.arrays = store.lend(plant.periodCount, (plant.isPlain ? 13 : 17) + Number(hasCircuits)));
    this.hot = new Port(this, anyStream, arrays, plant.isPlain);
    this.cold = new Port(this, anyStream, arrays, plant.isPlain);
    this.hot.other = this.cold;
    this.cold.other = this.hot;
    this.hotInlet = this.hot.inlet;
    this.hotOutlet = this.hot.outlet;
    this.coldInlet = this.cold.inlet;
    this.coldOutlet = this.cold.outlet;
    this.runs = plant.isPlain
      ? undefined
      : { hotFrom: this.hot.from, hotTo: this.hot.to, coldFrom: this.cold.from, coldTo: this.cold.to };
    this.choices = new BuildChoices(plant);
    this.hasChoices = hasBuildChoices(plant);
    this.ownChoice = new UnitBuild(plant, -1, 0, 0);
    this.ownChoice.area = OPEN;
    this.ownChoice.type = NO_TYPE;
    this.loads = arrays.take();
    this.requiredArea = arrays.take();
    this.throttle = arrays.take();
    this.conductance = arrays.take();
    this.utilityUse = arrays.take();
    this.offered = hasCircuits ? arrays.take() : NO_VALUES;
    this.area = 0;
  }

  /** The unit as it now is, for the sizer, which chooses its mixers and whether to keep spare area. */
  get choice(): UnitBuild {
    const choice = this.ownChoice;
    choice.moveTo(this.existing, this.hot.stream.index, this.cold.stream.index);
    if (this.hasChoices) this.choices.applyTo(choice);
    return choice;
  }

  get service(): Service {
    const { choice } = this;
    return choice.serviceWith(choice.shells, choice.enhanced, choice.type);
  }

  get choosesShells(): boolean {
    if (!this.plant.buysShells || this.existing >= 0 || this.keptArea !== undefined) return false;
    const { hot, cold, type } = this.choice;
    return this.plant.choosesShells(-1, hot, cold, type);
  }

  get takesInserts(): boolean {
    return takesInserts(this.plant, this.existing);
  }

  get isKept(): boolean {
    return this.choices.kept !== undefined;
  }

  get keptArea(): number | undefined {
    return this.choices.kept?.area;
  }

  /** Whether it goes once it carries nothing. */
  get isDispensable(): boolean {
    return this.existing < 0 && !this.isKept;
  }

  get isFixed(): boolean {
    return this.existing >= 0 && this.plant.exchangers[this.existing].fixed;
  }

  get isLocked(): boolean {
    return this.existing >= 0 && this.plant.exchangers[this.existing].locked;
  }

  get previousExisting(): number {
    return this.saved.existing;
  }

  get joinsProcessStreams(): boolean {
    return this.hot.stream.isProcess && this.cold.stream.isProcess;
  }

  get hasUtility(): boolean {
    return this.hot.stream.isUtility || this.cold.stream.isUtility;
  }

  get isOnCircuit(): boolean {
    return this.hot.stream.circuit !== undefined || this.cold.stream.circuit !== undefined;
  }

  /** The utility that it draws on now, or −1. */
  get presentUtility(): number {
    const { hot, cold } = this;
    return !this.isUsed ? -1 : hot.stream.isUtility ? hot.stream.index : cold.stream.isUtility ? cold.stream.index : -1;
  }

  get isIdle(): boolean {
    for (let period = 0; period < this.loads.length; period++) if (this.loads[period] > 0) return false;
    return true;
  }

  isIdleIn(periods: Int32Array, loads = this.loads): boolean {
    for (let index = 0; index < periods.length; index++) if (loads[periods[index]] > 0) return false;
    return true;
  }

  save(): void {
    const { saved } = this;
    saved.isUsed = this.isUsed;
    saved.existing = this.existing;
    if (this.hasChoices) this.choices.save();
    saved.area = this.area;
    saved.mixers = this.mixers;
    saved.utility = this.utility;
    saved.size = this.size;
    saved.rank = this.rank;
    saved.takesRemainder = this.takesRemainder;
    saved.sizingPeriod = this.sizingPeriod;
    saved.subtotal.copy(this.subtotal);
    this.hot.save();
    this.cold.save();
    this.arrays.save();
  }

  restore(): void {
    const { saved } = this;
    this.isUsed = saved.isUsed;
    this.existing = saved.existing;
    if (this.hasChoices) this.choices.restore();
    this.area = saved.area;
    this.mixers = saved.mixers;
    this.utility = saved.utility;
    this.size = saved.size;
    this.rank = saved.rank;
    this.takesRemainder = saved.takesRemainder;
    this.sizingPeriod = saved.sizingPeriod;
    this.subtotal.copy(saved.subtotal);
    this.hot.restore();
    this.cold.restore();
    this.arrays.restore();
  }
}
