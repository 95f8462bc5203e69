import type { Candidate, Random } from "#core";
import type { AnnealerState } from "./task.js";

export interface Island {
  variesLoads: boolean;
  position?: AnnealerState;
  /** Where it begins, while it has no position. Default: the run's start, or the plant as it stands. */
  design?: Candidate;
}

/** The shares of the run between which a race thins out to its finalists. */
const CULLING = { from: 0.45, to: 0.85 };
/** A race has one island for this many tasks a stream that the run can afford. */
const TASKS_PER_STREAM = 1.3;
const LARGEST_FIELD = 16;

export const ranked = (islands: Island[]): Island[] =>
  islands.toSorted((a, b) => a.position!.energy - b.position!.energy);

/**
 * A large network settles early into a valley that it hardly leaves. So a run with time to spare races more islands
 * than it has workers, and drops the worst as it goes. This is their number now: a multiple of the finalists, so that
 * no worker idles.
 */
export function fieldSize(finalists: number, streamCount: number, tasksDone: number, spent: number): number {
  const affordable = Math.min(LARGEST_FIELD, tasksDone / spent / (TASKS_PER_STREAM * streamCount));
  const toCull = 1 - Math.max(0, (spent - CULLING.from) / (CULLING.to - CULLING.from));
  return finalists * Math.round(Math.max(1, affordable / finalists) ** Math.max(0, toCull));
}

/**
 * The best islands, up to that number. While the pace of the run is still being learnt, the field can also grow: by
 * copies, or by islands that begin `afresh`.
 */
export function resized(islands: Island[], size: number, spent: number, afresh = false): Island[] {
  const order = ranked(islands);
  const length = spent < CULLING.from ? size : Math.min(size, islands.length);
  return Array.from({ length }, (_, index) => {
    const island = order[index % order.length];
    return afresh && index >= order.length ? { variesLoads: island.variesLoads } : { ...island };
  });
}

/** Each of the worse half goes on from `best`, with that chance. */
export function migrate(islands: Island[], best: Island, chance: number, random: Random): void {
  for (const island of ranked(islands).slice(Math.ceil(islands.length / 2)))
    if (random.chance(chance)) Object.assign(island, best);
}
