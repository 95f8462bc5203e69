import type { Design } from "../files/design.js";
import type { UnitDetails, Violation } from "../files/evaluation-schema.js";
import { TOLERANCE } from "../heat/tolerance.js";
import type { InstalledExchanger } from "../plant/installed.js";
import type { Plant } from "../plant/plant.js";
import { figure, listed } from "../wording.js";
import type { Findings } from "./findings.js";

/** A new exchanger with no utility side has a type, any type serves its match, and a moved unit's own type does. */
export function checkType(
  plant: Plant,
  unit: UnitDetails,
  installed: InstalledExchanger | undefined,
  findings: Findings,
): void {
  const { types } = plant;
  const [hot, cold] = plant.sidesOf(unit);
  if (types.list.length === 0 || (installed?.hot === hot && installed.cold === cold)) return;
  const hottest = Math.max(...plant.supply.subarray(hot * plant.periodCount, (hot + 1) * plant.periodCount));
  const serving = types
    .serving(hot, cold)
    .filter((type) => hottest <= types.of(type).maxTemperature)
    .map((type) => `"${types.of(type).name}"`);
  const others = serving.length > 0 ? `${listed(serving, " or ")} would` : "no type does";
  if (unit.type !== undefined && !serving.includes(`"${unit.type}"`))
    findings.add(
      "type",
      unit.name,
      undefined,
      1,
      `its type "${unit.type}" does not serve ${unit.hot} with ${unit.cold}; ${others}`,
    );
  else if (unit.type === undefined && !installed && !plant.hasUtility(hot, cold))
    findings.add(
      "type",
      unit.name,
      undefined,
      1,
      `needs a "type" that serves ${unit.hot} with ${unit.cold}; ${others}`,
    );
}

/** For a new exchanger with no utility side. One on a heat pump or loop may be small, and is priced at `minArea`. */
export function checkNewArea(
  { limits, types }: Plant,
  { name, area, shells = 1, type }: UnitDetails,
  needsMinArea: boolean,
  findings: Findings,
): void {
  const { minArea } = limits;
  const { maxShellArea } = types.of(types.indexOf(type));
  const shell = area / shells;
  if (needsMinArea && area < minArea * (1 - TOLERANCE.limit))
    findings.add("minArea", name, undefined, minArea - area, `has ${figure(area)} m²; the least is ${minArea} m²`);
  if (shell > maxShellArea * (1 + TOLERANCE.limit)) {
    const cause = `has ${figure(shell)} m² in a shell; the most is ${maxShellArea} m²`;
    findings.add("maxShellArea", name, undefined, shell - maxShellArea, cause);
  }
}

/** For any new exchanger: a heater or cooler with a type comes in its sizes too. */
export function checkSizeIsSold(
  { types }: Plant,
  { name, area, shells = 1, type }: UnitDetails,
  findings: Findings,
): void {
  const { sizes } = types.of(types.indexOf(type));
  const shell = area / shells;
  if (sizes?.every((size) => Math.abs(shell - size) > TOLERANCE.area * size)) {
    const cause = `has ${figure(shell)} m² in a shell, but "${type}" is sold only in ${listed(sizes.map(String), ", ")} m²`;
    findings.add("sizes", name, undefined, Math.min(...sizes.map((size) => Math.abs(shell - size))), cause);
  }
}

/** For an existing exchanger between process streams: nobody adds or plugs a sliver of area. */
export function checkAreaChange(
  { limits }: Plant,
  { name, area, installedArea = 0 }: UnitDetails,
  findings: Findings,
): void {
  const change = Math.abs(area - installedArea);
  const least = limits.minAreaChange * installedArea;
  if (area === 0 || change <= TOLERANCE.area * installedArea) return;
  if (change >= least * (1 - TOLERANCE.limit)) return;
  const cause = `goes from ${figure(installedArea)} to ${figure(area)} m²; it must keep its area, or change by at least ${figure(least)} m²`;
  findings.add("minAreaChange", name, undefined, least - change, cause);
}

/** The kept exchangers of the run's start that a design lacks or has altered. */
export function unkeptUnits(plant: Plant, { exchangers }: Pick<Design, "exchangers">): Violation[] {
  return (plant.start?.kept ?? []).flatMap(({ name, hot, cold, type, area, shells }) => {
    const found = exchangers.find((unit) => unit.name === name);
    const isOnItsStreams = found?.hot === plant.names[hot] && found.cold === plant.names[cold];
    const hasItsSize = area === undefined || (found?.area === area && (found.shells ?? 1) === shells);
    if (isOnItsStreams && hasItsSize && (type < 0 || plant.types.indexOf(found.type) === type)) return [];
    const message = `${name}: the start keeps it, but the design ${found ? "alters" : "lacks"} it`;
    return [{ constraint: "keep", unit: name, size: 1, message }];
  });
}
