import { cheapestCover, maximumMatching } from "../numerics/graphs.js";
import { cheapestToMove, PRICE_OF_FIXED } from "../numerics/heaviest-chain.js";
import type { Plant } from "../plant/plant.js";
import type { FittingPrices } from "../plant/fitting-prices.js";
import type { Prices } from "../plant/prices.js";
import { connectionPrice } from "../units/connection.js";
import { Flowsheet, type SlotRow } from "./flowsheet.js";
import { existingTopology } from "./topology.js";

/**
 * The one price of pipework: what it costs to get from the plant as it stands to another network, whatever the loads.
 * It is the sum of `ofExchanger` over the network's exchangers, `ofRemoval` over the existing ones that it lacks, and
 * `priceStream` over the process streams. So a search can price again just what a move has touched.
 */
export class Pipework {
  /** Of the stream last priced: the cost of its branches and changes of order. */
  cost = NaN;
  /** And by slot, counted from its first: whether an existing exchanger is re-sequenced, or goes into or out of a split. */
  readonly isMoved: boolean[] = [];

  private readonly installed: Flowsheet;
  /** By slot of the stream in hand: where its exchanger lies on that stream today, or −1. */
  private readonly oldSlots: number[] = [];

  constructor(
    private readonly plant: Plant,
    private readonly prices: Prices,
  ) {
    this.installed = new Flowsheet(plant, existingTopology(plant));
  }

  /** `existing` is −1 for a new exchanger. */
  ofExchanger(existing: number, hot: number, cold: number): number {
    const { plant, prices } = this;
    if (existing < 0) return connectionPrice(prices, hot, cold);
    return connectionPrice(prices, hot, cold, plant.exchangers[existing], prices.exchangers[existing]);
  }

  /** Whether an exchanger is new or re-piped. */
  isNewMatch(existing: number, hot: number, cold: number): boolean {
    return existing < 0 || this.plant.exchangers[existing].hot !== hot || this.plant.exchangers[existing].cold !== cold;
  }

  /** An existing exchanger with its mixers. Its branches are priced with their streams. */
  ofRemoval(existing: number): number {
    const { removal, mixerSets } = this.prices.exchangers[existing];
    return removal + mixerSets[0];
  }

  /** Prices the stream whose slots in `row` are from `begin` up to `end`, into `cost` and `isMoved`. */
  priceStream(stream: number, row: SlotRow, begin: number, end: number): void {
    const { installed, oldSlots, isMoved } = this;
    const isHot = this.plant.isHot[stream];
    const oldBegin = installed.streamStart[stream];
    const oldEnd = installed.streamStart[stream + 1];
    let mayKeepBranch = false;
    let isNamed = false;
    let isInOrder = true;
    for (let slot = begin, passed = -1, passedBeforeSplit = -1; slot < end; slot++) {
      let old = row.existing[slot] < 0 ? -1 : installed.slotOf(row.existing[slot], isHot);
      if (old < oldBegin || old >= oldEnd) old = -1;
      oldSlots[slot - begin] = old;
      isMoved[slot - begin] = old >= 0 && isInSplit(row, slot, end) !== installed.isInSplit(old);
      if (row.splitStart[slot] === slot) passedBeforeSplit = passed;
      if (old < 0) continue;
      mayKeepBranch ||= installed.isInSplit(old) && !isMoved[slot - begin];
      isNamed ||= row.isNamed[slot] || installed.isNamed[old];
      isInOrder &&= installed.splitStart[old] >= passedBeforeSplit;
      passed = Math.max(passed, installed.splitStart[old]);
    }
    this.cost = this.sumOfBranches(row, begin, end, true) + this.sumOfBranches(installed, oldBegin, oldEnd, false);
    if (mayKeepBranch) this.creditKeptBranches(row, begin, end, oldBegin, oldEnd);
    if (isNamed ? this.hasClash(row, begin, end) : !isInOrder) this.resequence(row, begin, end, isNamed, isHot);
  }

  /** A branch of one existing exchanger has that exchanger's own prices. */
  private branchPrices(row: SlotRow, branch: number, end: number): FittingPrices {
    const isAlone = branch + 1 === end || row.branchStart[branch + 1] !== branch;
    return isAlone && row.existing[branch] >= 0 ? this.prices.exchangers[row.existing[branch]] : this.prices.newUnit;
  }

  /** What it costs to build all the branches of a stream, or to take them away. */
  private sumOfBranches(row: SlotRow, begin: number, end: number, isBuilt: boolean): number {
    let sum = 0;
    for (let slot = begin; slot < end; slot++) {
      if (row.branchStart[slot] !== slot || !isInSplit(row, slot, end)) continue;
      const prices = this.branchPrices(row, slot, end);
      sum += isBuilt ? prices.split : prices.splitRemoval;
    }
    return sum;
  }

  /** A branch is kept if it holds an exchanger of an old branch. Each old branch counts once. */
  private creditKeptBranches(row: SlotRow, begin: number, end: number, oldBegin: number, oldEnd: number): void {
    const { installed, oldSlots } = this;
    const oldBranches: number[] = [];
    const heirs: number[][] = [];
    for (let branch = oldBegin; branch < oldEnd; branch = installed.branchEnd[branch]) {
      if (!installed.isInSplit(branch)) continue;
      const own: number[] = [];
      for (let slot = begin; slot < end; slot++) {
        const old = oldSlots[slot - begin];
        if (old >= 0 && installed.branchStart[old] === branch && isInSplit(row, slot, end))
          own.push(row.branchStart[slot]);
      }
      oldBranches.push(branch);
      heirs.push(own);
    }
    maximumMatching(heirs).forEach((branch, index) => {
      if (branch < 0) return;
      this.cost -= this.branchPrices(row, branch, end).split;
      this.cost -= this.branchPrices(installed, oldBranches[index], oldEnd).splitRemoval;
    });
  }

  private hasClash(row: SlotRow, begin: number, end: number): boolean {
    for (let a = begin; a < end; a++)
      for (let b = a + 1; this.oldSlots[a - begin] >= 0 && b < end; b++)
        if (this.oldSlots[b - begin] >= 0 && this.clash(row, begin, end, a, b)) return true;
    return false;
  }

  /** Of two exchangers that stay on the stream, with `a` in the earlier slot: whether one of them must move. */
  private clash(row: SlotRow, begin: number, end: number, a: number, b: number): boolean {
    const { installed, oldSlots } = this;
    const oldA = oldSlots[a - begin];
    const oldB = oldSlots[b - begin];
    const areNow = areParallel(row, a, b);
    const wereBefore = areParallel(installed, oldA, oldB);
    if (areNow === wereBefore) return !areNow && oldA > oldB;
    // Between series and parallel, a branch's price covers a lone exchanger, but not one that has company on its branch.
    for (let other = begin; other < end; other++) {
      const old = oldSlots[other - begin];
      if (old < 0 || other === a || other === b) continue;
      const { branchStart } = areNow ? row : installed;
      const branch = branchStart[areNow ? other : old];
      if (branch === branchStart[areNow ? a : oldA] || branch === branchStart[areNow ? b : oldB]) return true;
    }
    return false;
  }

  private resequence(row: SlotRow, begin: number, end: number, isNamed: boolean, isHot: boolean): void {
    const { plant, prices, installed } = this;
    const fromHotEnd = isHot ? 1 : -1;
    const staying = [];
    for (let slot = begin; slot < end; slot++) {
      const old = this.oldSlots[slot - begin];
      if (old < 0) continue;
      const existing = row.existing[slot];
      const before = fromHotEnd * installed.splitStart[old];
      const after = fromHotEnd * row.splitStart[slot];
      const { resequence: price } = prices.exchangers[existing];
      staying.push({ slot, existing, before, after, price, fixed: plant.exchangers[existing].fixed });
    }
    staying.sort((a, b) => a.existing - b.existing);
    const moving = isNamed
      ? cheapestCover(
          staying,
          (a, b) => this.clash(row, begin, end, Math.min(a.slot, b.slot), Math.max(a.slot, b.slot)),
          ({ price, fixed }) => (fixed ? PRICE_OF_FIXED : price),
        )
      : cheapestToMove(staying);
    for (const { slot, price } of moving) {
      this.cost += price;
      this.isMoved[slot - begin] = true;
    }
  }
}

function isInSplit({ splitStart }: SlotRow, slot: number, end: number): boolean {
  return splitStart[slot] !== slot || (slot + 1 < end && splitStart[slot + 1] === slot);
}

function areParallel({ splitStart, branchStart }: SlotRow, a: number, b: number): boolean {
  return splitStart[a] === splitStart[b] && branchStart[a] !== branchStart[b];
}
