import type { Attributes } from "../files/attributes.js";
import type { Case } from "../files/case-schema.js";
import type { Match } from "./price-models.js";
import { sideInputsOf } from "./sides.js";

type MatchEntry = { hot: string; cold: string } | { zones: string[] };

/** The entry that holds for each pair, at `hot * count + cold`. One that names the streams goes before one of zones. */
export function entriesByPair<Entry extends MatchEntry>(
  plantCase: Case,
  entries: readonly Entry[] = [],
): Map<number, Entry> {
  const sides = sideInputsOf(plantCase);
  const indices = new Map(sides.map(({ name, kind }, index) => [`${kind} ${name}`, index]));
  const inZone = (zone: string, kind: string): number[] =>
    [...sides.keys()].filter((index) => sides[index].zone === zone && sides[index].kind === kind);
  const byPair = new Map<number, Entry>();
  for (const entry of entries) {
    if (!("zones" in entry)) continue;
    for (const [from, to] of [entry.zones, entry.zones.toReversed()]) {
      const colds = inZone(to, "cold");
      for (const hot of inZone(from, "hot")) for (const cold of colds) byPair.set(hot * sides.length + cold, entry);
    }
  }
  for (const entry of entries)
    if ("hot" in entry)
      byPair.set(indices.get(`hot ${entry.hot}`)! * sides.length + indices.get(`cold ${entry.cold}`)!, entry);
  return byPair;
}

/** Two sides as a plugin sees them. */
export function namedMatch(
  { names, attributes }: { names: readonly string[]; attributes: readonly Attributes[] },
  hot: number,
  cold: number,
): Match {
  return { hot: names[hot], cold: names[cold], hotAttributes: attributes[hot], coldAttributes: attributes[cold] };
}
