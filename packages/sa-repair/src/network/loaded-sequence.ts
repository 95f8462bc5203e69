import type { Candidate, Plant, Random } from "#core";
import { dirichlet, logUniform } from "./draws.js";
import type { Side } from "./editable-network.js";
import type { PreparedTopology } from "./prepared-topology.js";
import { Sequence } from "./sequence.js";

/** An exchanger whose loads follow from an area, whatever happens upstream of it. */
export interface Sizing {
  /** m². */
  area: number;
  /** If a period cannot use all of the area, shrink it, so that no mixer is needed. Otherwise only that period is cut back. */
  avoidsMixers: boolean;
  /** What it is rated with. The scorer then chooses the hardware for those loads, and mostly finds the same. */
  shells?: number;
  enhanced?: boolean;
  type?: number;
}

/** The `stream-sequence` genome: the order and the splits on each stream, the split fractions, and the loads. */
export interface Genome extends Pick<Candidate, "topology" | "loads" | "hotFractions" | "coldFractions"> {
  /** By exchanger. */
  sizings?: readonly (Sizing | undefined)[];
  /** m² by exchanger, once it is scored. */
  areas?: readonly number[];
}

/** A sequence with its loads, sizings and split fractions, which follow every edit. */
export class LoadedSequence extends Sequence {
  loads: Float64Array;
  sizings: (Sizing | undefined)[];
  areas: readonly number[];
  /** Laid out like the loads. A split with no fraction above 0 is isothermal. */
  readonly fractions: Record<Side, Float64Array | undefined>;
  hasNewFractions = false;
  /** The streams whose loads or order have changed, and the exchangers that the move has set. */
  readonly disturbed: number[] = [];
  edited: number[] = [];
  /** For this move: whether an edited exchanger on a circuit may take the duty of those after it on its stream. */
  displaces = false;
  /** For this move: the kW that a heat pump may give, or the m³ that a loop may fill. */
  sizeLimit: { circuit: number; size: number } | undefined = undefined;

  constructor(plant: Plant, genome: Genome, prepared: PreparedTopology, random: Random) {
    super(plant, prepared, random);
    this.loads = genome.loads.slice();
    this.sizings = genome.sizings ? genome.sizings.slice() : this.exchangers.map(() => undefined);
    this.areas = genome.areas ?? this.exchangers.map(() => 0);
    this.fractions = { hot: genome.hotFractions, cold: genome.coldFractions };
  }

  load(exchanger: number, period: number): number {
    return this.loads[exchanger * this.plant.periodCount + period];
  }

  maxLoad(exchanger: number, period: number): number {
    const { hot, cold } = this.exchangers[exchanger];
    return this.plant.maxLoad(hot, cold, period);
  }

  setLoad(exchanger: number, period: number, load: number): void {
    this.sizings[exchanger] = undefined;
    this.markEdited(exchanger);
    this.storeLoad(exchanger, period, load);
  }

  /** As `setLoad`, but the exchanger keeps its sizing and disturbs nothing. */
  storeLoad(exchanger: number, period: number, load: number, maxLoad = this.maxLoad(exchanger, period)): void {
    const { minLoad } = this.plant.limits;
    const admissible = load >= minLoad ? load : load > minLoad / 2 ? minLoad : 0;
    this.loads[exchanger * this.plant.periodCount + period] = Math.min(admissible, maxLoad);
  }

  /** A locked exchanger with no mixer carries what its area gives, whatever a move sets. */
  isRatedByArea(exchanger: number): boolean {
    const { existing, hot, cold } = this.exchangers[exchanger];
    if (existing < 0) return false;
    const { locked, mixers } = this.plant.exchangers[existing];
    return locked && mixers === 0 && this.plant.joinsProcessStreams(hot, cold);
  }

  markEdited(exchanger: number): void {
    if (!this.edited.includes(exchanger)) this.edited.push(exchanger);
    this.disturb(this.exchangers[exchanger].hot);
    this.disturb(this.exchangers[exchanger].cold);
  }

  /** The kW that a stream could still exchange, up to the far edge of its target's tolerance. */
  room(stream: number, period: number): number {
    let room = this.plant.mostDuty[stream * this.plant.periodCount + period];
    for (const split of this.splitsOn(stream))
      for (const branch of split) for (const member of branch) room -= this.load(member, period);
    return room;
  }

  /** The kW by which a stream falls short of its target, or passes it if below 0; 0 within its tolerance. */
  rest(stream: number, period: number): number {
    const { periodCount, leastDuty, mostDuty } = this.plant;
    const at = stream * periodCount + period;
    const room = this.room(stream, period);
    return room <= 0 || room === Infinity ? room : Math.max(0, room - (mostDuty[at] - leastDuty[at]));
  }

  /** Dirichlet fractions for a split, spread around the present ones, or around those of an isothermal split. */
  drawFractions(members: readonly number[], side: Side): void {
    const split = members.length > 1 ? this.splitOf(members[0], side) : [];
    if (split.length < 2) return;
    const { periodCount } = this.plant;
    const fractions = this.ownFractions(side);
    const concentration = logUniform(3, 10_000, this.random);
    for (let period = 0; period < periodCount; period++) {
      const isStated = split.some(([first]) => fractions[first * periodCount + period] > 0);
      const weights = split.map((branch) =>
        isStated
          ? fractions[branch[0] * periodCount + period]
          : branch.reduce((sum, member) => sum + this.load(member, period), 0),
      );
      const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
      const shares = dirichlet(
        weights.map((weight) => 1 + (concentration * weight) / total),
        this.random,
      );
      split.forEach((branch, at) =>
        branch.forEach((member) => (fractions[member * periodCount + period] = shares[at])),
      );
    }
    this.disturb(this.exchangers[members[0]][side]);
  }

  /** The fractions follow the loads from now on. */
  makeIsothermal(members: readonly number[], side: Side): void {
    const { periodCount } = this.plant;
    for (const member of members) {
      if (this.fractions[side]?.subarray(member * periodCount, (member + 1) * periodCount).some(Boolean))
        this.ownFractions(side).fill(0, member * periodCount, (member + 1) * periodCount);
    }
  }

  genome(): Genome {
    const stated = (values?: Float64Array): Float64Array | undefined =>
      !this.hasNewFractions || values?.some((share) => share > 0) ? values : undefined;
    return {
      topology: this.topology(),
      loads: this.loads,
      hotFractions: stated(this.fractions.hot),
      coldFractions: stated(this.fractions.cold),
      sizings: this.sizings,
    };
  }

  protected onAdded(): void {
    const length = this.loads.length + this.plant.periodCount;
    this.reshape((values) => {
      const longer = new Float64Array(length);
      longer.set(values);
      return longer;
    });
    this.sizings.push(undefined);
    this.areas = [...this.areas, 0];
  }

  protected onRemoved(exchanger: number): void {
    const { periodCount } = this.plant;
    this.reshape((values) => {
      const shorter = values.slice(0, values.length - periodCount);
      shorter.set(values.subarray((exchanger + 1) * periodCount), exchanger * periodCount);
      return shorter;
    });
    this.sizings.splice(exchanger, 1);
    this.areas = this.areas.toSpliced(exchanger, 1);
    this.edited = this.edited.filter((at) => at !== exchanger).map((at) => (at > exchanger ? at - 1 : at));
  }

  protected onRegrouped(stream: number, side: Side, members: readonly number[]): void {
    this.makeIsothermal(members, side);
    this.disturb(stream);
  }

  private disturb(stream: number): void {
    if (this.plant.isProcess(stream) && !this.disturbed.includes(stream)) this.disturbed.push(stream);
  }

  private ownFractions(side: Side): Float64Array {
    this.hasNewFractions = true;
    return (this.fractions[side] = this.fractions[side]?.slice() ?? new Float64Array(this.loads.length));
  }

  private reshape(change: (values: Float64Array) => Float64Array): void {
    const { fractions } = this;
    this.loads = change(this.loads);
    fractions.hot &&= change(fractions.hot);
    fractions.cold &&= change(fractions.cold);
  }
}
