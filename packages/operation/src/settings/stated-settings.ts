// Settings as a design states them.

import type { Hardware, sharesOf } from "../hardware.js";
import { isShut, SHUT_SHARE } from "./pressure.js";
import type { Subnetwork } from "./subnetwork.js";
import { totalOf, type Settings, type SubnetworkRater } from "./subnetwork-rater.js";

export function normalized(shares: Float64Array, { splits }: Subnetwork): Float64Array {
  for (const split of splits) {
    const total = totalOf(shares, split);
    for (const branch of split) shares[branch] /= total;
  }
  return shares;
}

/** The shares that a proof states. Only at exactly 0 has a shut branch no pressure drop. */
export function statedShares(rater: SubnetworkRater, settings: Settings): Float64Array {
  if (!rater.conditions.hydraulics) return settings.shares;
  const shares = settings.shares.map((share, branch) => (isShut(rater, settings, branch) ? 0 : share));
  return normalized(shares, rater.subnetwork);
}

/** A design's own settings in a period. */
export function designedSettings(
  subnetwork: Subnetwork,
  { exchangers }: Hardware,
  shareOf: ReturnType<typeof sharesOf>,
  period: number,
): Settings {
  const { units, branches } = subnetwork;
  const loads = Float64Array.from(units, ({ exchanger }) => exchangers[exchanger]?.loads[period] ?? 0);
  const shares = Float64Array.from(
    branches,
    ({ units: [first], isHot }) => shareOf(units[first].exchanger, isHot, period) || SHUT_SHARE,
  );
  return { loads, shares: normalized(shares, subnetwork) };
}
