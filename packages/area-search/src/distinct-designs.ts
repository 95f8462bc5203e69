import type { Plant, Solution } from "#core";
import { areAlike } from "./network/network-circuit.js";

/** The same side of the first offer that is the same machine: swapping the two makes no other design. */
function firstAlike(plant: Plant, side: number): number {
  const own = plant.circuitAt(side);
  const first = plant.circuits.find((offer) => areAlike(plant, offer, own)) ?? own;
  return plant.isHot[side] ? first.hot : first.cold;
}

/** The matches of a design, whatever their order, existing units and sizes. Alternatives must differ in these. */
function matchesOf({ candidate: { topology, loads } }: Solution, sides: readonly number[]): string {
  const periodCount = loads.length / topology.exchangers.length;
  const isLoaded = (index: number): boolean =>
    loads.subarray(index * periodCount, (index + 1) * periodCount).some((load) => load > 0);
  return topology.exchangers
    .flatMap(({ hot, cold }, index) => (isLoaded(index) ? [`${sides[hot]}-${sides[cold]}`] : []))
    .sort()
    .join();
}

/** The first of each set of matches, up to that many. */
export function distinctBest<Item>(
  plant: Plant,
  bestFirst: Item[],
  solutionOf: (item: Item) => Solution,
  most: number,
): Item[] {
  const sides = plant.names.map((_, side) => (plant.isCircuit(side) ? firstAlike(plant, side) : side));
  const best = new Map<string, Item>();
  for (const item of bestFirst) {
    if (best.size === most) break;
    const matches = matchesOf(solutionOf(item), sides);
    if (!best.has(matches)) best.set(matches, item);
  }
  return [...best.values()];
}
