import { findPressureDrops, pressureDrop, TOLERANCE } from "#core";
import { totalOf, type Settings, type SubnetworkRater } from "./subnetwork-rater.js";

/** The share of a branch whose valve is shut. The rating needs more than 0. */
export const SHUT_SHARE = 1e-10;
/** A stream that is 1 % above its limit weighs as much as a miss of so many K. */
const KELVIN_PER_PERCENT = 4;

export function isShut({ subnetwork }: SubnetworkRater, { loads, shares }: Settings, branch: number): boolean {
  return shares[branch] < 100 * SHUT_SHARE && totalOf(loads, subnetwork.branches[branch].units) === 0;
}

/** The streams of the subnetwork that lose pressure. */
export function streamsWithDrops({ subnetwork, conditions: { hydraulics } }: SubnetworkRater): number[] {
  return hydraulics?.streams.filter((stream) => subnetwork.streams.some((each) => each.stream === stream)) ?? [];
}

/** kPa by the plant's stream. Only those of `streamsWithDrops` mean anything. */
export function dropsOf(rater: SubnetworkRater, settings: Settings): Float64Array {
  const { sized } = rater.subnetwork;
  const drops = new Float64Array(sized.balanceAreas.length);
  const shares = settings.shares.map((share, branch) => (isShut(rater, settings, branch) ? 0 : share));
  findPressureDrops(rater.conditions.hydraulics!, rater.walkWith(shares), { ...sized, loads: settings.loads }, drops);
  return drops;
}

/** The kPa that a stream loses in one unit, if this share of it flows there. */
export function dropInUnit(
  rater: SubnetworkRater,
  loads: Float64Array,
  index: number,
  stream: number,
  share = 1,
): number {
  const { hot, cold, existing, balances } = rater.subnetwork.units[index];
  const hydraulics = rater.conditions.hydraulics!;
  if (loads[index] === 0 && (hot.stream === stream ? hot : cold).hasBypass) return 0;
  const [data] = balances >= 0 ? hydraulics.ofBalanceUnit(stream) : hydraulics.ofExchanger(existing, stream);
  return pressureDrop(data, rater.subnetwork.sized.areas[index], share);
}

export function dropInBranch(rater: SubnetworkRater, loads: Float64Array, branch: number, share: number): number {
  const { units, stream } = rater.subnetwork.branches[branch];
  return units.reduce((sum, unit) => sum + dropInUnit(rater, loads, unit, stream, share), 0);
}

/** Weighted K for each kPa above a limit. */
export const kelvinPerKilopascal = (limit: number): number => (100 * KELVIN_PER_PERCENT) / Math.max(limit, 1e-3);

export const isAboveLimit = (drop: number, limit: number): boolean => drop > limit * (1 + 0.99 * TOLERANCE.limit);
