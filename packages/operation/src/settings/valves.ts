// A unit that is bypassed in full, or whose branch is shut, costs no pressure. That is a jump, which no slope shows.

import { isShut, SHUT_SHARE, streamsWithDrops } from "./pressure.js";
import { copyOf, totalOf, type Settings, type SubnetworkRater } from "./subnetwork-rater.js";

/** What is taken out of the flow. */
export interface Valves {
  bypassed: readonly number[];
  shutBranches: readonly number[];
}

const toggled = (list: readonly number[], item: number): number[] =>
  list.includes(item) ? list.filter((each) => each !== item) : [...list, item];

/** Whether a design that is being rated lets a unit be idle. */
const isFree = ({ subnetwork: { units }, conditions }: SubnetworkRater, unit: number): boolean =>
  !units[unit].isPinned && !conditions.rules?.requiredOf(units[unit]);

/** The branches, on streams that lose pressure, whose units may all be idle. */
function closableBranches(rater: SubnetworkRater): number[] {
  const { units, branches } = rater.subnetwork;
  const streams = streamsWithDrops(rater);
  const mayIdle = (unit: number): boolean => isFree(rater, unit) && (units[unit].hasBypass || units[unit].isThrottled);
  return [...branches.keys()].filter(
    (at) => streams.includes(branches[at].stream) && branches[at].units.every(mayIdle),
  );
}

/** The units round which a stream that loses pressure can go. */
function bypassableUnits(rater: SubnetworkRater): number[] {
  const { units } = rater.subnetwork;
  const streams = streamsWithDrops(rater);
  return [...units.keys()].filter(
    (at) =>
      rater.scales[at] > 0 &&
      isFree(rater, at) &&
      [units[at].hot, units[at].cold].some(({ hasBypass, stream }) => hasBypass && streams.includes(stream)),
  );
}

export function valvesOf(rater: SubnetworkRater, settings: Settings): Valves {
  return {
    bypassed: bypassableUnits(rater).filter((unit) => settings.loads[unit] === 0),
    shutBranches: closableBranches(rater).filter((branch) => isShut(rater, settings, branch)),
  };
}

/** Ways to change valves, each of one unit or branch. */
export function valveChanges(rater: SubnetworkRater): ((valves: Valves) => Valves | undefined)[] {
  const { splits, branches } = rater.subnetwork;
  return [
    ...bypassableUnits(rater).map((unit) => (valves: Valves) => ({
      ...valves,
      bypassed: toggled(valves.bypassed, unit),
    })),
    ...closableBranches(rater).map((branch) => (valves: Valves) => {
      const shutBranches = toggled(valves.shutBranches, branch);
      const isBlocked = splits.some((split) => split.every((each) => shutBranches.includes(each)));
      const bypassed = valves.bypassed.filter((unit) => !branches[branch].units.includes(unit));
      return isBlocked ? undefined : { bypassed, shutBranches };
    }),
  ];
}

/** Settings with no flow in the shut branches, and with some in those that were shut and are open now. */
export function withValves(rater: SubnetworkRater, given: Settings, { shutBranches }: Valves): Settings {
  const settings = copyOf(given);
  const { shares } = settings;
  const streams = streamsWithDrops(rater);
  for (const split of rater.subnetwork.splits) {
    if (!streams.includes(rater.subnetwork.branches[split[0]].stream)) continue;
    for (const branch of split) {
      if (shutBranches.includes(branch)) shares[branch] = 0;
      else if (isShut(rater, given, branch)) shares[branch] = 1 / split.length;
    }
    const total = totalOf(shares, split);
    for (const branch of split) shares[branch] = shares[branch] / total || SHUT_SHARE;
  }
  return settings;
}

/** A start beyond the jump: each idle exchanger that is in service has its full load, and a fair share of the flows. */
export function withIdleUnitsLoaded(rater: SubnetworkRater, given: Settings): Settings {
  const { units, splits } = rater.subnetwork;
  const { loads, shares } = copyOf(given);
  for (const [index, { hot, cold, balances, isPinned }] of units.entries()) {
    if (loads[index] > 0 || balances >= 0 || isPinned || rater.outOfService.includes(index)) continue;
    loads[index] = rater.scales[index];
    for (const { branch } of [hot, cold]) if (branch >= 0) shares[branch] = Math.max(shares[branch], 0.5);
  }
  for (const split of splits) {
    const total = totalOf(shares, split);
    for (const branch of split) shares[branch] /= total;
  }
  return { loads, shares };
}
