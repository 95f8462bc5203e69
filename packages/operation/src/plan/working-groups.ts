// Finds what else must be built for a selection of changes to work.

import { includes, unionOf, type PartialPlant, type PartialPlants, type Selection } from "./partial-plants.js";

export type Test = (plant: PartialPlant) => boolean;

/** Every union of the parts, those of fewest parts first. */
export function* unionsBySize(parts: readonly Selection[]): Generator<Selection[]> {
  let level = [{ union: 0n, next: 0 }];
  while (level.length > 0) {
    yield level.map(({ union }) => union);
    level = level.flatMap(({ union, next }) =>
      parts.slice(next).map((part, at) => ({ union: union | part, next: next + at + 1 })),
    );
  }
}

/** The plant that passes with the fewest of the parts added, and of those the cheapest. It tries every union. */
export async function smallestPassing(
  plants: PartialPlants,
  base: Selection,
  parts: readonly Selection[],
  passes: Test,
): Promise<PartialPlant | undefined> {
  for (const unions of unionsBySize(parts.filter((part) => !includes(base, part)))) {
    for (const union of unions.sort((a, b) => plants.investmentIn(a) - plants.investmentIn(b))) {
      const plant = await plants.rate(base | union);
      if (passes(plant)) return plant;
    }
  }
  return undefined;
}

/** Adds the parts that lie on the streams where the plant fails, or else those nearest to them, until it passes. */
export async function grownUntilPassing(
  plants: PartialPlants,
  base: Selection,
  parts: readonly Selection[],
  passes: Test,
): Promise<PartialPlant> {
  const most = base | unionOf(parts);
  let plant = await plants.rate(base);
  while (!passes(plant) && plant.selection !== most)
    plant = await plants.rate(plant.selection | unionOf(partsNearFailure(plants, plant, parts)));
  return plant;
}

function partsNearFailure(
  plants: PartialPlants,
  plant: PartialPlant,
  parts: readonly Selection[],
): readonly Selection[] {
  const { retrofit, groups } = plants;
  const unbuilt = groups.filter(({ selection }) => selection & unionOf(parts) & ~plant.selection);
  const sides = new Set(plant.failsAt);
  const links = [...retrofit.baseline.exchangers, ...retrofit.design.exchangers].map(({ name }) =>
    retrofit.sidesOf(name),
  );
  for (let reached = 0; sides.size > reached;) {
    const near = unbuilt.filter((group) => group.sides.some((side) => sides.has(side)));
    if (near.length > 0) return near.map(({ selection }) => smallestPartWith(selection, parts));
    reached = sides.size;
    for (const side of links.filter((link) => link.some((each) => sides.has(each))).flat()) sides.add(side);
  }
  return parts;
}

function smallestPartWith(group: Selection, parts: readonly Selection[]): Selection {
  return parts.filter((part) => includes(part, group)).reduce((a, b) => (includes(a, b) ? b : a));
}

/** Takes out each of the parts in turn, the dearest first, for as long as the plant passes without it. */
export async function pruned(
  plants: PartialPlants,
  start: PartialPlant,
  kept: Selection,
  parts: readonly Selection[],
  passes: Test,
): Promise<PartialPlant> {
  let plant = start;
  for (const part of parts.toSorted((a, b) => plants.investmentIn(b) - plants.investmentIn(a))) {
    if (part & kept || !(part & plant.selection)) continue;
    const without = await plants.rate(plant.selection & ~part);
    if (passes(without)) plant = without;
  }
  return plant;
}
