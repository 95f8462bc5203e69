import type { PlacedUnit } from "../files/placement-schema.js";
import type { Plant } from "../plant/plant.js";
import type { Findings } from "./findings.js";
import type { StreamLayout } from "./layout.js";

/** Checks the limits that a network keeps or breaks whatever its loads. `modified` names the exchangers that it changes. */
export function checkNetworkLimits(
  plant: Plant,
  units: readonly PlacedUnit[],
  layouts: readonly StreamLayout<PlacedUnit>[],
  modified: ReadonlySet<string>,
  findings: Findings,
): void {
  const installed = new Map(plant.case.existing?.exchangers?.map((unit) => [unit.name, unit]));
  function limit(
    key: "maxExchangers" | "maxNewExchangers" | "stages" | "maxBranches",
    owner: string,
    count: number,
    what: string,
  ): void {
    const most = plant.limits[key];
    if (count > most) findings.add(key, owner, undefined, count - most, `has ${what}; the limit is ${most}`);
  }
  const newCount = units.filter(({ name }) => !installed.has(name)).length;
  limit("maxExchangers", "The design", units.length, `${units.length} exchangers`);
  limit("maxNewExchangers", "The design", newCount, `${newCount} new exchangers`);
  layouts.forEach((layout, stream) => {
    const stages = layout.reduce((sum, split) => sum + Math.max(...split.map(({ length }) => length)), 0);
    limit("stages", plant.names[stream], stages, `${stages} exchangers in series`);
    for (const { length } of layout)
      limit("maxBranches", plant.names[stream], length, `a split into ${length} branches`);
  });
  for (const { name, hot, cold } of units) {
    const before = installed.get(name);
    const sides = plant.sidesOf({ hot, cold });
    if ((before?.hot !== hot || before.cold !== cold) && plant.isForbidden(...sides))
      findings.add("forbiddenMatches", name, undefined, 1, "is a forbidden match");
    if (sides.every((side) => plant.isUtility(side)))
      findings.add("twoUtilities", name, undefined, 1, "joins two utilities");
  }
  for (const { name, fixed } of plant.exchangers)
    if (fixed && modified.has(name))
      findings.add("fixed", name, undefined, 1, "is fixed, and may not be removed or moved");
}
