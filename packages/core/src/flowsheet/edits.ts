// Edits of the order on one stream. Each returns a new list and leaves the old one as it was, which undoes it.

import type { Plant } from "../plant/plant.js";
import type { Flowsheet } from "./flowsheet.js";
import type { Placement } from "./topology.js";

/** A stream's positions from its hot end: each a list of branches, each a list of exchangers from the hot end. */
export type StreamOrder = readonly (readonly (readonly number[])[])[];

/** A place on a stream: in series before the position at `rank`, or as a branch beside it. All count from the hot end, from 0. */
export interface Place {
  rank: number;
  parallel?: boolean;
  /** In place of `parallel`: in series on one of that position's branches, before the exchanger at `index`. */
  onBranch?: { branch: number; index: number };
}

/** By process stream. */
export function streamOrdersOf(flowsheet: Flowsheet): StreamOrder[] {
  return flowsheet.plant.case.streams.map(({ kind }, stream) => {
    const splits = flowsheet.splitsOn(stream);
    return kind === "hot" ? splits : splits.reverse().map((split) => split.map((branch) => branch.reverse()));
  });
}

export function withExchangerAt(
  order: StreamOrder,
  exchanger: number,
  { rank, parallel, onBranch }: Place,
): StreamOrder {
  if (onBranch === undefined)
    return parallel ? order.with(rank, [...order[rank], [exchanger]]) : order.toSpliced(rank, 0, [[exchanger]]);
  const { branch, index } = onBranch;
  return order.with(rank, order[rank].with(branch, order[rank][branch].toSpliced(index, 0, exchanger)));
}

/** A split that is left with one branch becomes that branch's exchangers in series. */
export function withoutExchanger(order: StreamOrder, exchanger: number): StreamOrder {
  const rank = order.findIndex((split) => split.some((branch) => branch.includes(exchanger)));
  if (rank < 0) return order;
  const left = order[rank]
    .map((branch) => branch.filter((each) => each !== exchanger))
    .filter(({ length }) => length > 0);
  return order.toSpliced(rank, 1, ...(left.length > 1 ? [left] : (left[0] ?? []).map((each) => [[each]])));
}

export function renumbered(order: StreamOrder, numberOf: (exchanger: number) => number): StreamOrder {
  return order.map((split) => split.map((branch) => branch.map(numberOf)));
}

/** The most exchangers in series along any path. */
export function stagesOf(order: StreamOrder): number {
  let stages = 0;
  for (const split of order) stages += split.reduce((most, { length }) => Math.max(most, length), 0);
  return stages;
}

/** The placements of exchangers on these matches, in these orders by process stream. */
export function placementsOf(
  plant: Plant,
  matches: readonly Pick<Placement, "existing" | "hot" | "cold">[],
  orders: readonly StreamOrder[],
): Placement[] {
  const placements = matches.map(({ existing, hot, cold }): Placement => ({
    existing,
    hot,
    cold,
    hotPosition: 0,
    coldPosition: 0,
  }));
  orders.forEach((order, stream) => {
    const isHot = plant.isHot[stream];
    order.forEach((split, rank) =>
      split.forEach((branch, number) =>
        branch.forEach((exchanger, index) => {
          const own = placements[exchanger];
          if (isHot) own.hotPosition = rank + 1;
          else own.coldPosition = rank + 1;
          if (branch.length === 1) return;
          own[isHot ? "hotBranch" : "coldBranch"] = number;
          own[isHot ? "hotBranchPosition" : "coldBranchPosition"] = index + 1;
        }),
      ),
    );
  });
  // A utility or a circuit has no order, so that side takes the position of the other.
  for (const own of placements) {
    own.hotPosition ||= own.coldPosition || 1;
    own.coldPosition ||= own.hotPosition;
  }
  return placements;
}
