import type { Problem } from "../errors.js";
import { placeOf, type Path } from "../files/validate.js";

export interface Difference extends Problem {
  path: Path;
}

const isNested = (value: unknown): value is object => typeof value === "object" && value !== null;

function memberOf(value: unknown, key: PropertyKey): unknown {
  return isNested(value) && Object.hasOwn(value, key) ? (value as Record<PropertyKey, unknown>)[key] : undefined;
}

/** Where two pieces of JSON differ. */
export function differences(before: unknown, now: unknown, path: Path): Difference[] {
  if (isNested(before) && isNested(now)) {
    return [...new Set([...Object.keys(before), ...Object.keys(now)])].flatMap((key) =>
      differences(memberOf(before, key), memberOf(now, key), [...path, Array.isArray(now) ? Number(key) : key]),
    );
  }
  const shown = (value: unknown): string => JSON.stringify(value)?.slice(0, 80) ?? "absent";
  if (before === now) return [];
  return [{ path, place: placeOf(path), message: `was ${shown(before)}, and is now ${shown(now)}` }];
}

/** What a pipeline as the user wrote it says at a place of the resolved one; undefined where it leaves the default. */
function statedAt(stated: unknown, [key, ...rest]: Path): unknown {
  if (key === undefined || stated === undefined || stated === null) return stated;
  if (typeof stated === "string") return key === "use" ? stated : undefined;
  // A list and the stopping rules are stated whole, so what they leave out is stated too.
  if (Array.isArray(stated) && rest.length === 0) return stated[key as number] ?? null;
  const member = memberOf(stated, key);
  return key === "stop" && member !== undefined ? (statedAt(member, rest) ?? null) : statedAt(member, rest);
}

/** The question that a run answers. No release changes these by a new default. */
function isQuestion(path: Path): boolean {
  const [key] = path;
  if (key === "seed" || key === "start" || key === "plugins" || key === "constraints") return true;
  if (key === "objectives" && path.length === 2) return true;
  if (key === "heatPumpModel") return path.length === 1 || path.at(-1) === "use";
  return (key === "objectives" || key === "costModel" || key === "emissionModel") && path.at(-1) === "use";
}

/**
 * Whether the user made a difference between two resolved pipelines, and not a new default.
 * `before` and `now` are the pipelines as stated; the first release's checkpoints do not hold the former.
 */
export function isUsersChange({ path: [, ...path] }: Difference, before: unknown, now: unknown): boolean {
  if (isQuestion(path) || statedAt(now, path) !== undefined) return true;
  if (before === undefined) return false;
  const presetOf = (stated: unknown): unknown => memberOf(stated, "extends") ?? "default";
  return statedAt(before, path) !== undefined || presetOf(before) !== presetOf(now);
}
