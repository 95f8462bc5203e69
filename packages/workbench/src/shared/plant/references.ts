// What names a stream, a utility, a heat pump, a loop or an exchanger follows it when it is renamed or deleted.
import type { Work } from "../work.js";
import { entriesAt, isEntry, valueAt, withEntries, withValue, type Entry, type Path } from "./paths.js";

/** By old name. */
export type Renaming = ReadonlyMap<string, string>;

const NETWORKS: readonly Path[] = [["case", "existing"], ["design"]];
const EXCHANGERS = NETWORKS.map((root) => [...root, "exchangers"]);
const SIDES = ["hot", "cold"];

/** The lists whose entries name sides, with the keys in which they do. */
const NAMING: readonly (readonly [Path, readonly string[]])[] = [
  ...EXCHANGERS.map((path) => [path, SIDES] as const),
  ...NETWORKS.flatMap((root) => [
    [
      [...root, "balanceUnits"],
      ["stream", "utility"],
    ] as const,
    [[...root, "heatPumps"], ["name"]] as const,
    [[...root, "loops"], ["name"]] as const,
  ]),
  [["case", "costs", "matches"], SIDES],
  [["case", "limits", "forbiddenMatches"], SIDES],
  [["case", "limits", "requiredMatches"], SIDES],
];
const RANGES = ["case", "uncertainty", "streams"];
const TAGS = ["case", "tags"];

function withRecord(work: Work, path: Path, update: (entries: [string, unknown][]) => [string, unknown][]): Work {
  const record = valueAt(work, path);
  if (!isEntry(record)) return work;
  const entries = update(Object.entries(record));
  return withValue(work, path, entries.length > 0 ? Object.fromEntries(entries) : undefined);
}

function withKeysRenamed(work: Work, path: Path, keys: readonly string[], names: Renaming): Work {
  const renamed = (entry: Entry): Entry =>
    keys.reduce((own, key) => withValue(own, [key], names.get(own[key] as string) ?? own[key]), entry);
  return withEntries(work, path, (entries) => entries.map(renamed));
}

/** The side that a tag's meaning, such as "H1 supply", is about. */
function sideOfMeaning(meaning: unknown, sides: readonly string[]): string | undefined {
  return sides.filter((side) => String(meaning).startsWith(`${side} `)).sort((a, b) => b.length - a.length)[0];
}

function withKeptRenamed(work: Work, names: Renaming, among: Entry[]): Work {
  const renamed = (name: string): string => (among.some((unit) => unit.name === name) && names.get(name)) || name;
  const estimated = work.estimated.map((unit) => ({ ...unit, name: renamed(unit.name) }));
  return { ...work, kept: work.kept.map(renamed), estimated };
}

/** `sides` are the names of all sides before the change. */
export function withSidesRenamed(before: Work, names: Renaming, sides: readonly string[]): Work {
  if (names.size === 0) return before;
  const circuits = NETWORKS.flatMap((root) =>
    ["heatPumps", "loops"].flatMap((list) => entriesAt(before, ...root, list)),
  );
  let work = NAMING.reduce(
    (own, [path, keys]) => withKeysRenamed(own, path, keys, names),
    withKeptRenamed(before, names, circuits),
  );
  work = withRecord(work, RANGES, (ranges) => ranges.map(([name, range]) => [names.get(name) ?? name, range]));
  return withRecord(work, TAGS, (tags) =>
    tags.map(([tag, meaning]) => {
      const side = sideOfMeaning(meaning, sides) ?? "";
      return [tag, names.has(side) ? names.get(side) + String(meaning).slice(side.length) : meaning];
    }),
  );
}

/** A design knows an installed exchanger by its name. */
export function withExchangersRenamed(work: Work, names: Renaming): Work {
  if (names.size === 0) return work;
  const units = [...names.keys()].map((name) => ({ name }));
  return withKeysRenamed(withKeptRenamed(work, names, units), ["design", "exchangers"], ["name"], names);
}

/** The entries that stay. Where a split loses a branch, the others share its flow in proportion. */
function withoutUnits(units: Entry[], isGone: (unit: Entry) => boolean): Entry[] {
  const staying = units.filter((unit) => !isGone(unit));
  function withShares(unit: Entry, side: string): Entry {
    const [key, own] = [`${side}Fractions`, unit[`${side}Fractions`]];
    const splitOf = (each: Entry): string => JSON.stringify([each[side], each.stage ?? each[`${side}Position`]]);
    const branchesIn = (all: Entry[]): unknown[] => {
      const split = all.filter((other) => splitOf(other) === splitOf(unit));
      return [...new Map(split.map((other) => [other[`${side}Branch`] ?? other, other[key]])).values()];
    };
    const left = Array.isArray(own) ? branchesIn(staying) : undefined;
    if (!left || left.length === branchesIn(units).length) return unit;
    const shares = (own as number[]).map((share, period) => {
      const total = left.reduce((sum: number, each) => sum + Number(valueAt(each, [period])), 0);
      return total > 0 ? share / total : 1 / left.length;
    });
    return withValue(unit, [key], left.length > 1 ? shares : undefined);
  }
  return staying.map((unit) => SIDES.reduce(withShares, unit));
}

function withOnlyPresentKept(work: Work): Work {
  const units = NETWORKS.flatMap((root) =>
    ["exchangers", "heatPumps", "loops"].flatMap((list) => entriesAt(work, ...root, list)),
  );
  return { ...work, kept: work.kept.filter((name) => units.some((unit) => unit.name === name)) };
}

export function withoutExchanger(before: Work, name: unknown): Work {
  const staying = (units: Entry[]): Entry[] => withoutUnits(units, (unit) => unit.name === name);
  return withOnlyPresentKept(EXCHANGERS.reduce((work, path) => withEntries(work, path, staying), before));
}

/** The names of the exchangers on a side, in the plant or in the design. */
export function exchangersOn(work: Work, side: string): string[] {
  const units = EXCHANGERS.flatMap((path) => entriesAt(work, ...path));
  return [...new Set(units.flatMap((unit) => (unit.hot === side || unit.cold === side ? String(unit.name) : [])))];
}

/** Without all that names a side. */
export function withoutReferences(before: Work, side: string, sides: readonly string[]): Work {
  let work = NAMING.reduce((own, [path, keys]) => {
    const isGone = (entry: Entry): boolean => keys.some((key) => entry[key] === side);
    return withEntries(own, path, (entries) => withoutUnits(entries, isGone));
  }, before);
  work = withRecord(work, RANGES, (ranges) => ranges.filter(([name]) => name !== side));
  work = withRecord(work, TAGS, (tags) => tags.filter(([, meaning]) => sideOfMeaning(meaning, sides) !== side));
  return withOnlyPresentKept(work);
}
