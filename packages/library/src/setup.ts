import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { loadParameterWorkbook } from "#importers";
import { withProgramsIn } from "#ipopt-bridge";
import {
  InputError,
  isFileBytes,
  isUserFile,
  nameOfFile,
  parseCase,
  Plant,
  Prices,
  readJsonFile,
  Registry,
  resolvePipeline,
  suggest,
  type Case,
  type CaseInput,
  type PipelineInput,
  type Plugin,
  type RunSetup,
  type Strategy,
  type StrategySpec,
  type UserFile,
} from "#core";
import builtIns from "./built-ins.js";
import {
  designData,
  designFile,
  designWithLoads,
  nameOfSource,
  type DesignSource,
  type RateOption,
} from "./design-source.js";

/** What a command-line flag or a library option may change in a pipeline. */
export interface SetupOptions extends RateOption {
  /** A preset's name, a pipeline file, or a pipeline. Default: the preset `default`. */
  pipeline?: UserFile | PipelineInput;
  /** Plugins as objects. They cannot reach worker threads, so the run is inline. */
  plugins?: readonly (Plugin | Strategy)[];
  seed?: number;
  /** Seconds. Replaces the pipeline's own stopping rules. */
  time?: number;
  /** Also stop once the first objective reaches this. */
  target?: number;
  /** The number of threads. */
  workers?: number;
  objectives?: StrategySpec[];
  /** These four replace the case's limits of the same names. */
  maxModifications?: number;
  maxInvestment?: number;
  maxPayback?: number;
  maxEmissions?: number;
  /** Where the search starts: a design, a result, the file of either, or "existing". */
  start?: DesignSource;
  /** For a pipeline that names none. */
  defaultReporters?: StrategySpec[];
  onWarning?: (message: string) => void;
}

/** A registry with the built-in plugins. */
export function createRegistry(): Promise<Registry> {
  return Registry.withBuiltIns(builtIns, "built-ins.js");
}

interface PipelineSource {
  input: PipelineInput;
  /** For messages. */
  source: string;
  /** What its plugins are relative to. */
  directory: string;
}

async function readPipeline(
  { pipeline = "default", onWarning }: SetupOptions,
  registry: Registry,
): Promise<PipelineSource> {
  if (!isUserFile(pipeline)) return { input: pipeline, source: "pipeline", directory: "." };
  const read = async (): Promise<PipelineInput> =>
    (await loadParameterWorkbook(pipeline, registry, onWarning)) ??
    ((await readJsonFile(pipeline, { onWarning })) as PipelineInput);
  if (isFileBytes(pipeline)) return { input: await read(), source: nameOfFile(pipeline), directory: "." };
  const presets = [...registry.presets.keys()];
  if (presets.includes(pipeline))
    return { input: { extends: pipeline }, source: `preset "${pipeline}"`, directory: "." };
  if (!existsSync(pipeline) && !/[./\\]/.test(pipeline))
    throw new InputError("pipeline", `"${pipeline}" is neither a file nor a preset; ${suggest(pipeline, presets)}`);
  return { input: await read(), source: pipeline, directory: dirname(pipeline) };
}

export interface LoadedPipeline {
  pipeline: RunSetup["pipeline"];
  registry: Registry;
  /** The pipeline with the options applied, but no default filled in. */
  stated: PipelineInput;
  /** Where the start came from, for messages. */
  startSource: string;
}

/** Reads a pipeline and its start, loads its plugins, applies the options and fills in every default. */
export async function loadPipeline(
  options: SetupOptions,
  plantCase?: Promise<Case> | CaseInput,
): Promise<LoadedPipeline> {
  const registry = await createRegistry();
  if (options.plugins?.length) registry.add(options.plugins);
  const { input, source, directory } = await readPipeline(options, registry);
  for (const plugin of Array.isArray(input?.plugins) ? input.plugins : []) {
    if (typeof plugin === "string") await registry.load(plugin, directory);
  }
  const own = resolvePipeline(input, registry, source);

  const { seed, time, target, workers, objectives, defaultReporters } = options;
  if (workers !== undefined && !["threads", "inline"].includes(own.executor.use))
    throw new InputError("workers", `sets the number of threads, but the pipeline's executor is "${own.executor.use}"`);
  const isFile = (start: unknown): start is string => typeof start === "string" && start !== "existing";
  const start = options.start ?? (isFile(own.start) ? resolve(directory, own.start) : own.start);
  const itsCase = plantCase && (async () => parseCase(await plantCase));
  const read = async (given: object | string): Promise<Record<string, unknown>> =>
    designData(given, options.onWarning, await designFile(given, options.onWarning, itsCase), options.rate);
  const changes: PipelineInput = {
    start: start === undefined || start === "existing" ? start : await read(start),
    seed,
    objectives,
    stop: { ...(time === undefined ? own.stop : { seconds: time }), ...(target !== undefined && { target }) },
    executor: workers === undefined ? undefined : { use: "threads", workers },
    reporters: input.reporters === undefined && own.reporters.length === 0 ? defaultReporters : undefined,
  };
  const changed = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  const applied: PipelineInput = { ...input, ...changed };
  return {
    pipeline: withProgramsIn(resolvePipeline(applied, registry, "options"), directory),
    registry,
    stated: { ...applied, stop: (time ?? target ?? input.stop) === undefined ? undefined : applied.stop },
    startSource: start === "existing" ? "start" : nameOfSource(start, "start"),
  };
}

/** Checks the start, and gives it loads if it is given by its hardware. They are only a start, so listed prices will do. */
function withRatedStart(setup: RunSetup, source: string, { rate, onWarning }: SetupOptions): RunSetup {
  const { case: plantCase, pipeline } = setup;
  if (typeof pipeline.start !== "object") return setup;
  const priced = (plant = new Plant(plantCase)): { plant: Plant; prices: Prices } => ({
    plant,
    prices: new Prices(plant),
  });
  const { design, wasRated, violations } = designWithLoads(pipeline.start, plantCase, priced, { source, rate });
  if (violations.length > 0) onWarning?.(`${source}: its hardware fails. ${violations[0].message}.`);
  return wasRated ? { ...setup, pipeline: { ...pipeline, start: design } } : setup;
}

/** A checked case and pipeline. If both are bad, the one error lists the faults of both. */
export async function loadSetup(
  plantCase: Promise<Case> | CaseInput,
  options: SetupOptions,
  loading = loadPipeline(options, plantCase),
): Promise<{ setup: RunSetup; registry: Registry; stated: PipelineInput }> {
  const { maxModifications, maxInvestment, maxPayback, maxEmissions } = options;
  const limits = Object.entries({ maxModifications, maxInvestment, maxPayback, maxEmissions }).filter(
    ([, value]) => value !== undefined,
  );
  const limited = async (): Promise<Case> => {
    const checked = parseCase(await plantCase);
    return limits.length === 0
      ? checked
      : parseCase({ ...checked, limits: { ...checked.limits, ...Object.fromEntries(limits) } }, "options");
  };
  const [theCase, loaded] = await Promise.allSettled([limited(), loading]);
  if (theCase.status === "fulfilled" && loaded.status === "fulfilled") {
    const { pipeline, registry, stated, startSource } = loaded.value;
    const setup = { case: theCase.value, pipeline };
    return { setup: withRatedStart(setup, startSource, options), registry, stated };
  }
  const errors = [theCase, loaded].flatMap((each): unknown[] => (each.status === "rejected" ? [each.reason] : []));
  // A start on a workbook's sheet is read with the case, and so fails with it.
  if (new Set(errors.map(String)).size === 1 || !errors.every((error) => error instanceof InputError)) throw errors[0];
  throw new InputError(
    "",
    errors.flatMap(({ source, problems }) =>
      problems.map(({ place, message }) => ({ place: place ? `${source}: ${place}` : source, message })),
    ),
  );
}
