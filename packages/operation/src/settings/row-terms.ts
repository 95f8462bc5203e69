// Terms for the row in hand. A program's variables are the changes in loads over their scales, then in shares.

import type { LinearProgram } from "./linear-program.js";
import type { Side } from "./subnetwork.js";
import { totalOf, type Settings, type SubnetworkRater } from "./subnetwork-rater.js";

export function addLoads(
  program: LinearProgram,
  { scales }: SubnetworkRater,
  units: readonly number[],
  factor: number,
): void {
  if (factor !== 0) for (const unit of units) program.add(unit, factor * scales[unit]);
}

/** A multiple of the change in the heat before a side. On a branch, a load counts over its share. */
export function addHeatBefore(
  program: LinearProgram,
  rater: SubnetworkRater,
  { upstream, earlierOnBranch, branch }: Side,
  factor: number,
  { loads, shares }: Settings,
): void {
  addLoads(program, rater, upstream, factor);
  if (earlierOnBranch.length === 0) return;
  addLoads(program, rater, earlierOnBranch, factor / shares[branch]);
  program.add(loads.length + branch, (-factor * totalOf(loads, earlierOnBranch)) / shares[branch] ** 2);
}
