import type { Change, UnitDetails } from "../files/evaluation-schema.js";
import { mixerInWords, mixerKindsOf } from "../plant/mixer-sets.js";
import type { Plant } from "../plant/plant.js";
import type { FittingPrices } from "../plant/fitting-prices.js";
import type { InstalledUnitPrices, Prices } from "../plant/prices.js";
import { TOLERANCE } from "../heat/tolerance.js";
import { figure } from "../wording.js";

/** The purchase of a unit, or what becomes of an installed one's area. */
export function areaChanges(
  plant: Plant,
  prices: Prices,
  unit: UnitDetails,
  installed?: InstalledUnitPrices,
  quote?: number,
): Change[] {
  const { name, area, installedArea = 0, shells = 1 } = unit;
  const [hot, cold] = plant.sidesOf(unit);
  if (!installed) {
    const cost =
      quote ??
      shells *
        prices.newArea(hot, cold, plant.types.indexOf(unit.type)).of(Math.max(area, plant.limits.minArea) / shells);
    const build = unit.shells === undefined ? "" : ` in ${shells} shell${shells > 1 ? "s" : ""}`;
    const description = `new${unit.type === undefined ? "" : ` (${unit.type})`}, ${unit.hot} to ${unit.cold}, ${figure(area)} m²${build}${quote === undefined ? "" : ", as quoted"}`;
    return [{ kind: "new-unit", unit: name, description, area, cost }];
  }
  const difference = Math.abs(area - installedArea);
  const change = (kind: Change["kind"], description: string, cost: number): Change[] => [
    { kind, unit: name, description, area: difference, cost },
  ];
  if (area > installedArea * (1 + TOLERANCE.area)) {
    const least = plant.limits.minAreaChange * installedArea;
    const pricing =
      difference < least * (1 - TOLERANCE.limit) ? `, priced as the least change of ${figure(least)} m²` : "";
    const description = `enlarge from ${figure(installedArea)} to ${figure(area)} m²${pricing}`;
    return change("added-area", description, installed.serving(hot, cold).addedArea.of(Math.max(difference, least)));
  }
  if (area >= installedArea * (1 - TOLERANCE.area)) return [];
  const part = `${area > 0 ? `${figure(difference)} of` : "all"} its ${figure(installedArea)} m²`;
  if (!plant.joinsProcessStreams(hot, cold)) return change("spare-area", `keeps ${part} as spare`, 0);
  if (area === 0) return change("spare-area", `stands idle, and keeps ${part} as spare`, 0);
  return change("surplus-area", `take ${part} out of service`, installed.areaRemoval);
}

export function mixerChanges(unit: string, mixers: number, prices: FittingPrices): Change[] {
  const added = mixerKindsOf(mixers & ~prices.installedMixers).map((kind): Change => {
    const cost = kind.endsWith("bypass") ? prices.bypass : prices.admixer;
    return { kind: "mixer-added", unit, description: `add a ${mixerInWords(kind)}`, cost };
  });
  const removed = mixerKindsOf(prices.installedMixers & ~mixers).map((kind): Change => {
    const cost = kind.endsWith("bypass") ? prices.bypassRemoval : prices.admixerRemoval;
    return { kind: "mixer-removed", unit, description: `remove its ${mixerInWords(kind)}`, cost };
  });
  return [...added, ...removed];
}

export function matchChanges({ name, hot, cold }: Pick<UnitDetails, "name" | "hot" | "cold">, cost: number): Change[] {
  return cost === 0 ? [] : [{ kind: "match", unit: name, description: `piping between ${hot} and ${cold}`, cost }];
}
