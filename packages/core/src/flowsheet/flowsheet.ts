import type { Plant } from "../plant/plant.js";
import type { Placement, Topology } from "./topology.js";

/** Exchangers along streams in the direction of flow, one to a slot. A branch's slots are together, and so are a split's. */
export interface SlotRow {
  /** The index of the plant's exchanger in each slot, or −1 for a new one. */
  readonly existing: readonly number[];
  /** The first slot of each slot's split and of its branch. Outside a split, both are the slot itself. */
  readonly splitStart: readonly number[];
  readonly branchStart: readonly number[];
  /** Whether the slot's placement names its branch. */
  readonly isNamed: readonly boolean[];
}

/**
 * What lies where: each process stream as a series of splits, each split as its branches, and each branch as exchangers
 * in series. An exchanger that has the whole flow is a split of one branch. The slots of all streams are in one row.
 */
export class Flowsheet implements SlotRow {
  /** The exchanger in each slot. */
  readonly exchangers: number[] = [];
  readonly existing: number[] = [];
  readonly splitStart: number[] = [];
  readonly branchStart: number[] = [];
  /** The slot after the last of each slot's split, and of its branch. */
  readonly splitEnd: number[] = [];
  readonly branchEnd: number[] = [];
  readonly isNamed: boolean[] = [];
  /** By process stream, its first slot; and at the end, the number of slots. */
  readonly streamStart: number[] = [];
  /** By exchanger: the slot of that side, or −1 if it is not on a process stream. */
  readonly hotSlot: number[] = [];
  readonly coldSlot: number[] = [];
  hasSplit = false;
  /** With its heat pumps and loops at the topology's temperatures. */
  readonly plant: Plant;

  constructor(
    plant: Plant,
    readonly topology: Topology,
  ) {
    this.plant = plant.at(topology.circuits);
    const placements = topology.exchangers;
    const { streamStart, exchangers } = this;
    const filled: number[] = [];
    for (let stream = 0; stream < plant.streamCount; stream++) filled.push(0);
    for (const { hot, cold } of placements) {
      if (plant.isProcess(hot)) filled[hot]++;
      if (plant.isProcess(cold)) filled[cold]++;
      this.hotSlot.push(-1);
      this.coldSlot.push(-1);
    }
    for (let stream = 0; stream < plant.streamCount; stream++) {
      streamStart.push(exchangers.length);
      for (; filled[stream] > 0; filled[stream]--) exchangers.push(-1);
    }
    streamStart.push(exchangers.length);
    for (let exchanger = 0; exchanger < placements.length; exchanger++) {
      const { hot, cold } = placements[exchanger];
      if (plant.isProcess(hot)) this.insert(exchanger, true, streamStart[hot], filled[hot]++);
      if (plant.isProcess(cold)) this.insert(exchanger, false, streamStart[cold], filled[cold]++);
    }
    for (let stream = 0; stream < plant.streamCount; stream++) this.markSplits(stream);
  }

  slotOf(exchanger: number, isHot: boolean): number {
    return isHot ? this.hotSlot[exchanger] : this.coldSlot[exchanger];
  }

  isInSplit(slot: number): boolean {
    return this.splitEnd[slot] - this.splitStart[slot] > 1;
  }

  /** The exchangers of a process stream, in the direction of flow. */
  exchangersOn(stream: number): number[] {
    return this.exchangers.slice(this.streamStart[stream], this.streamStart[stream + 1]);
  }

  /** A process stream's splits in the direction of flow: each a list of branches, each a list of exchangers. */
  splitsOn(stream: number): number[][][] {
    const splits: number[][][] = [];
    for (let slot = this.streamStart[stream]; slot < this.streamStart[stream + 1]; slot = this.branchEnd[slot]) {
      if (this.splitStart[slot] === slot) splits.push([]);
      splits[splits.length - 1].push(this.exchangers.slice(slot, this.branchEnd[slot]));
    }
    return splits;
  }

  /** An insertion sort, since a stream has few exchangers. The branches of a split keep the order of the list. */
  private insert(exchanger: number, isHot: boolean, first: number, count: number): void {
    const { exchangers } = this;
    const placements = this.topology.exchangers;
    const own = placements[exchanger];
    const end = first + count;
    let at = first;
    for (let isOnBranch = false; at < end; at++) {
      const other = placements[exchangers[at]];
      const ahead = isHot ? other.hotPosition - own.hotPosition : own.coldPosition - other.coldPosition;
      if (ahead > 0) break;
      if (shareBranch(own, other, isHot)) {
        isOnBranch = true;
        if (placeOnBranch(other, isHot) > placeOnBranch(own, isHot)) break;
      } else if (isOnBranch) break;
    }
    for (let slot = end; slot > at; slot--) exchangers[slot] = exchangers[slot - 1];
    exchangers[at] = exchanger;
  }

  private markSplits(stream: number): void {
    const { exchangers } = this;
    const placements = this.topology.exchangers;
    const isHot = this.plant.isHot[stream];
    const last = this.streamStart[stream + 1];
    for (let start = this.streamStart[stream], end: number; start < last; start = end) {
      const first = placements[exchangers[start]];
      for (end = start + 1; end < last && sharePosition(first, placements[exchangers[end]], isHot);) end++;
      // A position with one branch is no split: its exchangers are simply in series.
      if (shareBranch(first, placements[exchangers[end - 1]], isHot)) end = start + 1;
      this.hasSplit ||= end - start > 1;
      for (let branch = start, branchEnd: number; branch < end; branch = branchEnd) {
        const head = placements[exchangers[branch]];
        for (branchEnd = branch + 1; branchEnd < end && shareBranch(head, placements[exchangers[branchEnd]], isHot);)
          branchEnd++;
        for (let slot = branch; slot < branchEnd; slot++) {
          (isHot ? this.hotSlot : this.coldSlot)[exchangers[slot]] = slot;
          this.existing.push(placements[exchangers[slot]].existing);
          this.isNamed.push((isHot ? head.hotBranch : head.coldBranch) !== undefined);
          this.splitStart.push(start);
          this.splitEnd.push(end);
          this.branchStart.push(branch);
          this.branchEnd.push(branchEnd);
        }
      }
    }
  }
}

function sharePosition(a: Placement, b: Placement, isHot: boolean): boolean {
  return isHot ? a.hotPosition === b.hotPosition : a.coldPosition === b.coldPosition;
}

function shareBranch(a: Placement, b: Placement, isHot: boolean): boolean {
  const branch = isHot ? a.hotBranch : a.coldBranch;
  return branch !== undefined && branch === (isHot ? b.hotBranch : b.coldBranch) && sharePosition(a, b, isHot);
}

/** It rises in the direction of flow. */
function placeOnBranch({ hotBranchPosition = 0, coldBranchPosition = 0 }: Placement, isHot: boolean): number {
  return isHot ? hotBranchPosition : -coldBranchPosition;
}
