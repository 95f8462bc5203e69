import {
  Flowsheet,
  placementsOf,
  renumbered,
  stagesOf,
  withExchangerAt,
  withoutExchanger,
  type CircuitSetting,
  type Place,
  type Plant,
  type Random,
  type StreamOrder,
  type Topology,
} from "#core";
import type { Network, Side } from "./editable-network.js";
import type { PreparedTopology } from "./prepared-topology.js";

export const SIDES = ["hot", "cold"] as const;
/** How often a random place is a new branch although there is room in series, and how often it is on a branch that exists. */
const CHANCE = { newBranch: 0.1, onBranch: 0.4 };
const NO_SPLITS: StreamOrder = [];

/**
 * The order of the exchangers on each stream, and the edits that keep it valid. It shares the prepared arrays and
 * copies what it changes, because most moves change little or nothing.
 */
export abstract class Sequence {
  exchangers: Network["exchangers"];
  balanceUtilities: readonly number[];
  /** The heat pumps and loops in use; absent if the case offers none. */
  circuits: readonly CircuitSetting[] | undefined;
  /** At their temperatures. */
  plant: Plant;
  isRearranged = false;
  private orders: StreamOrder[];
  /** Of the present order; absent after an edit, until it is needed. */
  private knownFlowsheet: Flowsheet | undefined;
  private knownTopology: Topology | undefined;

  constructor(
    plant: Plant,
    protected readonly prepared: PreparedTopology,
    readonly random: Random,
  ) {
    const { topology } = (this.knownFlowsheet = prepared.flowsheet);
    this.knownTopology = topology;
    this.plant = plant.at(topology.circuits);
    this.circuits = topology.circuits ?? (plant.circuits.length > 0 ? [] : undefined);
    this.exchangers = topology.exchangers;
    this.balanceUtilities = topology.balanceUtilities ?? plant.defaultUtility;
    this.orders = prepared.orders;
  }

  protected abstract onAdded(): void;
  protected abstract onRemoved(exchanger: number): void;
  /** A group of the stream has gained or lost a member. */
  protected abstract onRegrouped(stream: number, side: Side, members: readonly number[]): void;

  get flowsheet(): Flowsheet {
    return (this.knownFlowsheet ??= new Flowsheet(this.plant, this.topology()));
  }

  splitsOn(stream: number): StreamOrder {
    return this.plant.isProcess(stream) ? this.orders[stream] : NO_SPLITS;
  }

  groupsOn(stream: number): number[][] {
    return this.splitsOn(stream).map(membersOf);
  }

  /** −1 on a utility. */
  rankOf(exchanger: number, side: Side): number {
    const order = this.splitsOn(this.exchangers[exchanger][side]);
    for (let rank = 0; rank < order.length; rank++)
      for (const branch of order[rank]) if (branch.includes(exchanger)) return rank;
    return -1;
  }

  /** The branches of the exchanger's split; just its own where it has the whole flow. */
  splitOf(exchanger: number, side: Side): StreamOrder[number] {
    const rank = this.rankOf(exchanger, side);
    return rank < 0 ? [[exchanger]] : this.orders[this.exchangers[exchanger][side]][rank];
  }

  /** The exchanger and the others in its split. */
  groupOf(exchanger: number, side: Side): readonly number[] {
    return membersOf(this.splitOf(exchanger, side));
  }

  isFixed(exchanger: number): boolean {
    const { existing } = this.exchangers[exchanger];
    return existing >= 0 && this.plant.exchangers[existing].fixed;
  }

  /** Whether the stream on that side has nothing else to reach its target with: no other exchanger and no utility. */
  isSole(exchanger: number, side: Side): boolean {
    const { plant } = this;
    const stream = this.exchangers[exchanger][side];
    if (!plant.isProcess(stream) || this.balanceUtilities[stream] >= 0 || this.orders[stream].flat(2).length > 1)
      return false;
    const first = stream * plant.periodCount;
    return plant.hours.some((_, period) => plant.duty[first + period] > 0 && !plant.soft[first + period]);
  }

  add(hot: number, cold: number, options: Parameters<Network["add"]>[2] = {}): number {
    const { existing = -1 } = options;
    if (this.exchangers.length >= this.prepared.size.exchangers || !this.mayMatch(existing, hot, cold)) return -1;
    if (existing >= 0 && this.exchangers.some((unit) => unit.existing === existing)) return -1;
    if (existing < 0 && !this.mayBuy()) return -1;
    const hotPlace = this.checkedPlace(hot, this.splitsOn(hot), options.hotPlace);
    const coldPlace = this.checkedPlace(cold, this.splitsOn(cold), options.coldPlace);
    if (!hotPlace || !coldPlace) return -1;
    const exchanger = this.exchangers.length;
    this.exchangers = [...this.exchangers, { existing, hot, cold }];
    this.onAdded();
    this.attach(exchanger, "hot", hotPlace);
    this.attach(exchanger, "cold", coldPlace);
    return exchanger;
  }

  remove(exchanger: number): boolean {
    if (SIDES.some((side) => !this.mayLeave(exchanger, side) || this.isSole(exchanger, side))) return false;
    for (const side of SIDES) this.detach(exchanger, side);
    this.exchangers = this.exchangers.toSpliced(exchanger, 1);
    this.orders = this.orders.map((order) => renumbered(order, (at) => (at > exchanger ? at - 1 : at)));
    this.onRemoved(exchanger);
    return true;
  }

  relocate(exchanger: number, side: Side, stream: number, place?: Place): boolean {
    const moved = { ...this.exchangers[exchanger], [side]: stream };
    if (!this.mayLeave(exchanger, side) || !this.mayMatch(moved.existing, moved.hot, moved.cold)) return false;
    if (stream !== this.exchangers[exchanger][side] && this.isSole(exchanger, side)) return false;
    const checked = this.checkedPlace(stream, withoutExchanger(this.splitsOn(stream), exchanger), place);
    if (!checked) return false;
    this.detach(exchanger, side);
    this.exchangers = this.exchangers.with(exchanger, moved);
    this.attach(exchanger, side, checked);
    return true;
  }

  /** Two exchangers on one stream trade places. */
  swap(first: number, second: number, side: Side): boolean {
    if (this.isFixed(first) || this.isFixed(second)) return false;
    const stream = this.exchangers[first][side];
    const traded = (at: number): number => (at === first ? second : at === second ? first : at);
    this.setOrder(stream, renumbered(this.orders[stream], traded));
    for (const exchanger of [first, second]) this.onRegrouped(stream, side, this.groupOf(exchanger, side));
    return true;
  }

  /** Connects a stream's balance unit to another utility. */
  setBalanceUtility(stream: number, utility: number): boolean {
    const { plant } = this;
    const [hot, cold] = plant.isHot[stream] ? [stream, utility] : [utility, stream];
    if (utility !== plant.defaultUtility[stream] && !plant.canMatch(hot, cold)) return false;
    this.balanceUtilities = this.balanceUtilities.with(stream, utility);
    this.markRearranged();
    return true;
  }

  setCircuits(circuits: readonly CircuitSetting[]): void {
    this.circuits = circuits;
    this.plant = this.plant.at(circuits);
    this.markRearranged();
  }

  /** False for a side of a heat pump or loop that is not in use. */
  hasSide(side: number): boolean {
    const { plant } = this;
    return !plant.isCircuit(side) || this.circuits!.some(({ circuit }) => circuit === plant.circuitAt(side).index);
  }

  topology(): Topology {
    return (this.knownTopology ??= {
      exchangers: placementsOf(this.plant, this.exchangers, this.orders),
      balanceUtilities: [...this.balanceUtilities],
      ...(this.circuits && { circuits: this.circuits }),
    });
  }

  /** A random place in series on a branch, among those that keep the limit on stages. */
  placeOnBranch(order: StreamOrder): Place | undefined {
    const places = this.mayLengthenBranch(order)
      ? order.flatMap((split, rank) =>
          split.flatMap(({ length }, branch) =>
            Array.from({ length: length + 1 }, (_, index) => ({ rank, onBranch: { branch, index } })),
          ),
        )
      : [];
    const open = places.filter((place) => this.fitsOnBranch(order, place));
    return open.length > 0 ? this.random.pick(open) : undefined;
  }

  private mayLengthenBranch(order: StreamOrder): boolean {
    const { lengthensBranches } = this.prepared;
    return order.some((split) => split.length > 1 && (lengthensBranches || split.some(({ length }) => length > 1)));
  }

  private fitsOnBranch(order: StreamOrder, place: Place): boolean {
    const { branch, index } = place.onBranch!;
    const isThere = order[place.rank]?.length > 1 && index >= 0 && index <= order[place.rank][branch]?.length;
    return isThere && stagesOf(withExchangerAt(order, -1, place)) <= this.prepared.size.stages;
  }

  private mayBuy(): boolean {
    let left = this.plant.limits.maxNewExchangers;
    for (const { existing } of this.exchangers) if (existing < 0) left--;
    return left > 0;
  }

  /** An installed match may stay, or come back, even if it could not be built anew. */
  private mayMatch(existing: number, hot: number, cold: number): boolean {
    const installed = existing >= 0 ? this.plant.exchangers[existing] : undefined;
    if (!this.hasSide(hot) || !this.hasSide(cold)) return false;
    return (
      (installed?.hot === hot && installed.cold === cold) ||
      (this.plant.canMatch(hot, cold) && this.plant.mayServe(existing, hot, cold))
    );
  }

  /** The last branch but one dissolves its split, which would modify the exchangers on the other. */
  private mayLeave(exchanger: number, side: Side): boolean {
    const split = this.splitOf(exchanger, side);
    const dissolves = split.length === 2 && split.some((branch) => branch.length === 1 && branch[0] === exchanger);
    return !this.isFixed(exchanger) && !(dissolves && membersOf(split).some((member) => this.isFixed(member)));
  }

  /** The place if it is allowed, or a random one if none is given. */
  private checkedPlace(stream: number, order: StreamOrder, place?: Place): Place | undefined {
    const { plant, random } = this;
    if (!plant.isProcess(stream)) return { rank: 0 };
    const hasRoom = stagesOf(order) < this.prepared.size.stages;
    const mayJoin = (split?: StreamOrder[number]): boolean =>
      split !== undefined &&
      split.length < plant.limits.maxBranches &&
      (split.length > 1 || !this.isFixed(split[0][0]));
    if (place?.onBranch) return this.fitsOnBranch(order, place) ? place : undefined;
    if (place) {
      const fits = place.parallel
        ? mayJoin(order[place.rank])
        : hasRoom && place.rank >= 0 && place.rank <= order.length;
      return fits ? place : undefined;
    }
    const onBranch = this.mayLengthenBranch(order) && random.chance(CHANCE.onBranch) && this.placeOnBranch(order);
    if (onBranch) return onBranch;
    if (!hasRoom || random.chance(CHANCE.newBranch)) {
      const open = [...order.keys()].filter((rank) => mayJoin(order[rank]));
      if (open.length > 0) return { rank: random.pick(open), parallel: true };
    }
    return hasRoom ? { rank: random.int(order.length + 1) } : undefined;
  }

  private attach(exchanger: number, side: Side, place: Place): void {
    const stream = this.exchangers[exchanger][side];
    if (this.plant.isProcess(stream)) this.setOrder(stream, withExchangerAt(this.orders[stream], exchanger, place));
    this.markRearranged();
    this.onRegrouped(stream, side, this.groupOf(exchanger, side));
  }

  private detach(exchanger: number, side: Side): void {
    const stream = this.exchangers[exchanger][side];
    this.markRearranged();
    if (!this.plant.isProcess(stream)) return;
    const others = this.groupOf(exchanger, side).filter((member) => member !== exchanger);
    this.setOrder(stream, withoutExchanger(this.orders[stream], exchanger));
    this.onRegrouped(stream, side, others);
  }

  private setOrder(stream: number, order: StreamOrder): void {
    this.orders = this.orders.with(stream, order);
    this.markRearranged();
  }

  private markRearranged(): void {
    this.isRearranged = true;
    this.knownFlowsheet = this.knownTopology = undefined;
  }
}

function membersOf(split: StreamOrder[number]): number[] {
  // Several times as fast as `flat`.
  const members = [];
  for (const branch of split) for (const member of branch) members.push(member);
  return members;
}
