import { withoutExchanger, type StreamOrder } from "#core";

/** One stream's order today and in the design. Both number an exchanger alike. */
export interface Orders {
  before: StreamOrder;
  after: StreamOrder;
  /** The exchangers that the design pays to move along one of their streams. */
  isResequenced: (exchanger: number) => boolean;
  /** Those that it puts on a branch, or takes off one. */
  changesBranch: (exchanger: number) => boolean;
  /** The stream's mean temperature in an exchanger. */
  temperatureIn: (exchanger: number, when: "before" | "after") => number;
}

interface Position {
  rank: number;
  branch: number;
  index: number;
  isInSplit: boolean;
}

function positionsIn(order: StreamOrder): Map<number, Position> {
  return new Map(
    order.flatMap((split, rank) =>
      split.flatMap((units, branch) =>
        units.map((unit, index) => [unit, { rank, branch, index, isInSplit: split.length > 1 }] as const),
      ),
    ),
  );
}

/** ±1 at another position, ±2 on the same branch, and 0 in parallel. */
function relation(a: Position, b: Position): number {
  return Math.sign(a.rank - b.rank) || (a.branch === b.branch ? 2 * Math.sign(a.index - b.index) : 0);
}

/** In an order that holds both places of an exchanger, today's is written as this negative number. */
const oldPlace = (exchanger: number): number => ~exchanger;

/** The work on one stream's pipes, and the stream's order while only a part of that work is done. */
export class StreamWorks {
  /** Exchangers that must be fitted, moved or taken out together. Each one that changes place is in some group. */
  readonly ties: number[][] = [];
  private readonly before: Map<number, Position>;
  private readonly after: Map<number, Position>;
  /** The exchangers whose place does not change. */
  private readonly unmoved: Set<number>;
  private readonly bothPlaces: StreamOrder;

  constructor(private readonly orders: Orders) {
    [this.before, this.after] = [positionsIn(orders.before), positionsIn(orders.after)];
    const staying = [...this.before.keys()].filter((unit) => this.after.has(unit));
    const rearranged = staying.flatMap((a, at) =>
      staying.slice(at + 1).flatMap((b) => {
        const [was, is] = [this.before, this.after].map((places) => relation(places.get(a)!, places.get(b)!));
        return was === is ? [] : [[a, b]];
      }),
    );
    this.unmoved = new Set(
      staying.filter((unit) => this.before.get(unit)!.isInSplit === this.after.get(unit)!.isInSplit),
    );
    for (const unit of rearranged.flat())
      if (orders.isResequenced(unit) || orders.changesBranch(unit)) this.unmoved.delete(unit);
    for (const pair of rearranged)
      if (pair.every((unit) => this.unmoved.has(unit))) for (const unit of pair) this.unmoved.delete(unit);
    const moves = (unit: number): boolean => !this.unmoved.has(unit);
    this.ties.push(
      ...[...this.before.keys(), ...this.after.keys()].filter(moves).map((unit) => [unit]),
      ...rearranged.filter((pair) => pair.every(moves)),
      // Which units must move, and which branches are kept, depends on all that are on the stream at the time.
      rearranged.some(
        (pair) => pair.some(orders.isResequenced) || pair.some((unit) => this.before.get(unit)!.isInSplit),
      )
        ? [...this.before.keys()].filter(moves)
        : [],
      ...this.splitTies(),
    );
    this.bothPlaces = this.merged();
  }

  /** Exchangers that are built stand where the design has them, and the others where they are today. */
  orderWith(isBuilt: (exchanger: number) => boolean): StreamOrder {
    let order = this.bothPlaces;
    for (const place of order.flat(2)) {
      const isThere = place < 0 ? !isBuilt(oldPlace(place)) : this.unmoved.has(place) || isBuilt(place);
      if (!isThere) order = withoutExchanger(order, place);
    }
    return order.map((split) => split.map((branch) => branch.map((place) => (place < 0 ? oldPlace(place) : place))));
  }

  /** A branch is priced whole, and a split begins or ends with two branches at once. */
  private splitTies(): number[][] {
    const ties: number[][] = [];
    const byKeptUnit = new Map<number, number[]>();
    for (const split of [...this.orders.before, ...this.orders.after].filter(({ length }) => length > 1)) {
      const changing = split.filter((branch) => !branch.some((unit) => this.unmoved.has(unit)));
      if (split.length - changing.length > 1) {
        ties.push(...changing.map((branch) => [...branch]));
        continue;
      }
      const kept = split.flat().find((unit) => this.unmoved.has(unit));
      if (kept === undefined) ties.push(changing.flat());
      else byKeptUnit.set(kept, [...(byKeptUnit.get(kept) ?? []), ...changing.flat()]);
    }
    return [...ties, ...byKeptUnit.values()];
  }

  /** The design's order, with today's place of each exchanger that moves or leaves. */
  private merged(): StreamOrder {
    const { before, after, isResequenced, temperatureIn } = this.orders;
    const order = after.map((split) => split.map((branch) => [...branch]));
    const rankOf = (unit: number): number => order.findIndex((split) => split.flat().includes(unit));
    const keepsOrder = (unit: number): boolean =>
      this.unmoved.has(unit) || (this.after.has(unit) && !isResequenced(unit));
    let next = 0;
    before.forEach((split, rank) => {
      const kept = split.flat().find((unit) => this.unmoved.has(unit));
      if (kept !== undefined) {
        this.addOldBranches(split, order[rankOf(kept)]);
        next = rankOf(kept) + 1;
        return;
      }
      const later = before.slice(rank).flat(2).filter(keepsOrder).map(rankOf);
      const last = Math.max(next, Math.min(order.length, ...later));
      const temperature = temperatureIn(split[0][0], "before");
      const earlier = before.slice(0, rank).flat(2).filter(keepsOrder).map(rankOf);
      next = split.flat().some(keepsOrder) ? last : Math.min(last, Math.max(next, ...earlier.map((at) => at + 1)));
      while (next < last && temperatureIn(order[next][0][0], "after") > temperature) next++;
      order.splice(
        next++,
        0,
        split.map((branch) => branch.map(oldPlace)),
      );
    });
    return order;
  }

  private addOldBranches(oldSplit: StreamOrder[number], split: number[][]): void {
    for (const oldBranch of oldSplit) {
      const kept = oldBranch.find((unit) => this.unmoved.has(unit));
      if (kept === undefined) {
        split.push(oldBranch.map(oldPlace));
        continue;
      }
      const branch = split.find((units) => units.includes(kept))!;
      let next = branch.indexOf(kept);
      for (const unit of oldBranch)
        if (this.unmoved.has(unit)) next = branch.indexOf(unit) + 1;
        else branch.splice(next++, 0, oldPlace(unit));
    }
  }
}
