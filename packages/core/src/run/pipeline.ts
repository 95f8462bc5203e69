import { InputError, type Problem } from "../errors.js";
import {
  pipelineSchema,
  type Pipeline,
  type PipelineInput,
  type ResolvedStrategy,
  type StrategySpec,
} from "../files/pipeline-schema.js";
import { suggest } from "../files/suggest.js";
import { isRecord, refuseNewerFormat, validate } from "../files/validate.js";
import type { StrategyRegistry } from "../plugins/registry.js";

const DEFAULT_PRESET = "default";
const DESIGNS_FOR_ONE_OBJECTIVE = 10;
const DESIGNS_ON_A_FRONT = 40;

export const DEFAULT_HANDLERS = ["preserve", "decode", "penalize"];

/** What a preset need not state. */
const DEFAULTS: PipelineInput = {
  objectives: ["totalAnnualCost"],
  topologyEncoder: null,
  heatLoadSolver: null,
  constraintHandlers: DEFAULT_HANDLERS,
  mixerSelector: "cheapest",
  costModel: "power-law",
  emissionModel: "utility-factors",
  postOptimizers: [],
  executor: "threads",
  reporters: [],
  stop: {},
  seed: 1,
};

/** A key replaces the base's. Where both name the same strategy, its options merge. */
function overlay(base: PipelineInput, own: PipelineInput): PipelineInput {
  const merged: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(own)) {
    const [before, after] = [merged[key], typeof value === "string" ? { use: value } : value];
    const isSameStrategy = isRecord(before) && isRecord(after) && "use" in after && before.use === after.use;
    if (value !== undefined && key !== "__proto__") merged[key] = isSameStrategy ? { ...before, ...after } : value;
  }
  return merged;
}

function withPreset(
  own: PipelineInput,
  name: string | undefined,
  registry: StrategyRegistry,
  problems: Problem[],
  seen: string[] = [],
): PipelineInput {
  if (name === undefined) return overlay(DEFAULTS, own);
  const { presets } = registry;
  const preset = presets.get(name);
  if (preset && !seen.includes(name))
    return overlay(withPreset(preset, preset.extends, registry, problems, [...seen, name]), own);
  const message = preset
    ? `the preset "${name}" extends itself`
    : `unknown preset "${name}"; ${suggest(name, [...presets.keys()])}`;
  problems.push({ place: "extends", message });
  return overlay(DEFAULTS, own);
}

/**
 * Checks a pipeline and fills in every default, or throws an InputError with all its faults.
 * It loads nothing: the pipeline's `plugins` must be in the registry already.
 */
export function resolvePipeline(input: unknown, registry: StrategyRegistry, source = "pipeline"): Pipeline {
  refuseNewerFormat(input, source);
  const { problems } = validate(pipelineSchema, isRecord(input) ? { formatVersion: 1, ...input } : input);
  if (!isRecord(input)) throw new InputError(source, problems);
  const own = input as PipelineInput;
  const base =
    typeof own.extends === "string" ? own.extends : registry.presets.has(DEFAULT_PRESET) ? DEFAULT_PRESET : undefined;
  const merged = withPreset(own, base, registry, problems);
  if (merged.search === undefined && problems.length === 0) problems.push({ place: "search", message: "is missing" });

  const one = (key: keyof PipelineInput): ResolvedStrategy =>
    registry.resolve(key, merged[key] as StrategySpec, [key], problems);
  const many = (
    key: "objectives" | "constraints" | "constraintHandlers" | "postOptimizers" | "reporters",
  ): ResolvedStrategy[] =>
    (Array.isArray(merged[key]) ? merged[key] : []).map((spec, at) =>
      registry.resolve(key.slice(0, -1), spec, [key, at], problems),
    );
  const objectives = many("objectives");
  objectives.forEach((objective, at) => {
    if (objectives.slice(0, at).some((other) => JSON.stringify(other) === JSON.stringify(objective)))
      problems.push({ place: `objectives[${at}]`, message: `"${objective.use}" is listed twice` });
  });
  const constraints = many("constraints");
  const pipeline: Pipeline = {
    formatVersion: 1,
    plugins: merged.plugins ?? [],
    objectives,
    ...(constraints.length > 0 && { constraints }),
    search: one("search"),
    topologyEncoder: merged.topologyEncoder ? one("topologyEncoder") : null,
    heatLoadSolver: merged.heatLoadSolver ? one("heatLoadSolver") : null,
    constraintHandlers: many("constraintHandlers"),
    mixerSelector: one("mixerSelector"),
    costModel: one("costModel"),
    emissionModel: one("emissionModel"),
    ...(merged.heatPumpModel !== undefined && { heatPumpModel: one("heatPumpModel") }),
    postOptimizers: many("postOptimizers"),
    executor: one("executor"),
    reporters: many("reporters"),
    ...(merged.start !== undefined && { start: merged.start as Pipeline["start"] }),
    stop: merged.stop!,
    maxDesigns: merged.maxDesigns ?? (objectives.length > 1 ? DESIGNS_ON_A_FRONT : DESIGNS_FOR_ONE_OBJECTIVE),
    seed: merged.seed!,
  };
  if (problems.length > 0) throw new InputError(source, problems);
  return pipeline;
}
