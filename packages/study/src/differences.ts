// The parts in which the pipelines of a study differ, so that no reader credits one part with the effect of another.

import type { Variant } from "./plan.js";

interface Method {
  name: string;
  variant: Variant;
}

export interface Difference {
  /** A key of the pipeline, or one of a strategy's options: `mixerSelector`, `search.warmStart`. */
  part: string;
  /** By method. Absent where its strategy has no such option. */
  values: (string | undefined)[];
}

/** A study sets these alike for all, or they do not bear on the search. */
const NOT_PARTS = ["formatVersion", "plugins", "executor", "reporters", "stop", "seed", "maxDesigns"];
/** Options that mean the same to every search. */
const SHARED_OPTIONS = ["search.initial", "search.warmStart", "search.cache"];
/** Parts that say what is sought, and not how. Pipelines that differ in one are not compared. */
export const GOAL_PARTS = ["objectives", "constraints", "costModel", "emissionModel", "heatPumpModel"] as const;

const isStrategy = (value: unknown): value is { use: string } =>
  typeof value === "object" && value !== null && "use" in value;

export function partText(value: unknown): string {
  if (value === null || value === undefined) return "none";
  if (Array.isArray(value)) return value.length > 0 ? value.map(partText).join(", ") : "none";
  if (typeof value !== "object") return String(value as string);
  const { use, ...options } = value as Record<string, unknown>;
  const stated = Object.entries(options).flatMap(([key, option]) =>
    option === undefined ? [] : `${key} ${partText(option)}`,
  );
  if (!isStrategy(value)) return stated.join(", ") || "none";
  return stated.length > 0 ? `${String(use)} (${stated.join(", ")})` : String(use);
}

/** A start by what tells it from another's. */
function startText(start: Variant["setup"]["pipeline"]["start"]): string {
  if (typeof start !== "object") return start ?? "none";
  const loads = start.exchangers.flatMap((exchanger) => exchanger.loads).reduce((sum, load) => sum + load, 0);
  return `a design of ${start.exchangers.length} exchangers and ${Math.round(loads)} kW`;
}

function partsOf({ setup: { pipeline }, settledOptions }: Variant): Map<string, string> {
  const parts = new Map<string, string>();
  const all = {
    ...pipeline,
    search: { ...pipeline.search, ...settledOptions },
    constraints: pipeline.constraints,
    start: startText(pipeline.start),
  };
  for (const [key, value] of Object.entries(all)) {
    if (NOT_PARTS.includes(key)) continue;
    parts.set(key, isStrategy(value) ? value.use : partText(value));
    for (const [name, option] of isStrategy(value) ? Object.entries(value) : [])
      if (name !== "use" && option !== undefined) parts.set(`${key}.${name}`, partText(option));
  }
  return parts;
}

/** Other options than the shared ones are compared only between pipelines that have the same strategy. */
export function differencesOf(methods: readonly Pick<Method, "variant">[]): Difference[] {
  const all = methods.map(({ variant }) => partsOf(variant));
  const names = [...new Set(all.flatMap((parts) => [...parts.keys()]))];
  const ownerOf = (part: string): string => part.split(".")[0];
  const differs = (part: string): boolean => {
    const isOwnOption = part.includes(".") && !SHARED_OPTIONS.includes(part);
    const seen = new Map<string | undefined, string | undefined>();
    return all.some((parts) => {
      if (SHARED_OPTIONS.includes(part) && !parts.has(part)) return false;
      const strategy = isOwnOption ? parts.get(ownerOf(part)) : "";
      if (!seen.has(strategy)) seen.set(strategy, parts.get(part));
      return seen.get(strategy) !== parts.get(part);
    });
  };
  return names
    .filter(differs)
    .sort((a, b) => names.indexOf(ownerOf(a)) - names.indexOf(ownerOf(b)))
    .map((part) => ({ part, values: all.map((parts) => parts.get(part)) }));
}

/** Why the pipelines of a contest may not all be able to reach its target. */
export function targetCautions(
  { methods, target, isTargetStated }: { methods: readonly Method[]; target?: number; isTargetStated: boolean },
  isScoredOtherwise: boolean,
): string[] {
  if (target === undefined) return [];
  const byPart = (textOf: (variant: Variant) => string): string[] => {
    const texts = methods.map(({ variant }) => textOf(variant));
    const users = (text: string): string =>
      methods.flatMap(({ name }, at) => (texts[at] === text ? name : [])).join("; ");
    return [...new Set(texts)].map((text) => `${text} (${users(text)})`);
  };
  const rules = byPart(({ setup }) => partText(setup.pipeline.mixerSelector));
  const reaches = byPart(({ setup }) =>
    setup.pipeline.search.use === "fixed-topology" ? "one topology" : "any topology",
  );
  const ruleOfAll = partText(methods[0].variant.setup.pipeline.mixerSelector);
  return [
    rules.length > 1 &&
      `The target cannot be compared across mixer rules: ${rules.join(" and ")}. A rule decides what a design costs, so the target may be out of one rule's reach, however good its search.`,
    rules.length === 1 &&
      ruleOfAll !== "cheapest" &&
      isTargetStated &&
      `All runs use the mixer rule ${ruleOfAll}. If the target was found with another, it cannot be compared, and may be out of their reach.`,
    reaches.length > 1 && `The target cannot be compared between searches of ${reaches.join(" and of ")}.`,
    isScoredOtherwise &&
      isTargetStated &&
      "The case's one target cannot be compared between pipelines with other objectives, constraints or prices.",
  ].filter((caution) => caution !== false);
}
