import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join, parse } from "node:path";
import {
  checkRun,
  InputError,
  isUserFile,
  nameOfFile,
  readJsonFile,
  resolvePipeline,
  version,
  wireRun,
  type Case,
  type Design,
  type Pipeline,
  type Problem,
  type Registry,
  type RunSetup,
  type UserFile,
} from "#core";
import { sweptCase } from "./stream-sweep.js";
import { MAX_RUNS, parseStudy, type Study, type StudyInput, type StudyPipeline } from "./study-schema.js";
import { settingsText, sweepPoints, withSettings, type Setting } from "./sweep.js";

/** One case and one pipeline at one combination of swept values. It is run once for each seed. */
export interface Variant {
  caseName: string;
  pipelineName: string;
  settings: Setting[];
  target?: number;
  setup: RunSetup;
  /** The URLs of the plugins. */
  modules: readonly string[];
  /** What the search makes of the options that the pipeline leaves out. */
  settledOptions?: Readonly<Record<string, unknown>>;
  /** The same for two variants only if they give the same runs. */
  fingerprint: string;
}

export interface Plan {
  study: Study;
  name: string;
  seeds: number[];
  variants: Variant[];
}

export interface LoadedPipeline {
  pipeline: Pipeline;
  registry: Registry;
}

/** What a study needs from the package that knows the importers and the built-in plugins. */
export interface PlanSources {
  loadCase(file: UserFile): Promise<Case>;
  /** The data of a design file, or of the best design in a result file. */
  loadDesign(file: UserFile, plantCase: Case): Promise<Design>;
  loadPipeline(pipeline: StudyPipeline, directory: string): Promise<LoadedPipeline>;
  /** The user's own files that a pipeline runs as programs. */
  programFilesOf?(pipeline: Pipeline): string[];
  /** Throws an InputError if a run cannot go where it will be sent. */
  vet?(setup: RunSetup): void;
  onWarning(message: string): void;
}

/** Gathers faults, and lists each once however many variants share it. */
class Faults {
  private readonly problems = new Map<string, Problem>();

  constructor(private readonly source: string) {}

  add(place: string, message: string): void {
    if (!this.problems.has(message)) this.problems.set(message, { place, message });
  }

  async catching<T>(place: string, attempt: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const line of error.message.split("\n")) this.add(place, line);
      return undefined;
    }
  }

  refuseRepeats(key: string, names: string[]): void {
    names.forEach((name, at) => {
      if (names.indexOf(name) < at) this.add(`${key}[${at}]`, `two ${key} are called "${name}"; give one a "name"`);
    });
  }

  throwAny(): void {
    if (this.problems.size > 0) throw new InputError(this.source, [...this.problems.values()]);
  }
}

/** Checks every run of a study, given as a file or as data, or throws an InputError with all its faults. */
export async function planStudy(given: UserFile | StudyInput, sources: PlanSources): Promise<Plan> {
  const path = isUserFile(given) ? nameOfFile(given) : "study";
  const study = parseStudy(isUserFile(given) ? await readJsonFile(given, sources) : given, path);
  const directory = typeof given === "string" ? dirname(given) : ".";
  const faults = new Faults(path);
  const points = sweepPoints(study.sweep, path);
  const seeds = Array.isArray(study.seeds) ? study.seeds : Array.from({ length: study.seeds }, (_, at) => at + 1);
  const count = study.cases.length * study.pipelines.length * points.length * seeds.length;
  if (count > MAX_RUNS) throw new InputError(path, `has ${count} runs; the limit is ${MAX_RUNS}`);

  const cases = [];
  for (const [at, entry] of study.cases.entries()) {
    const { file, start, name, target } = isUserFile(entry) ? { file: entry } : entry;
    const usualName = [file, ...(start === undefined ? [] : [start])]
      .map((each) => parse(nameOfFile(each)).name)
      .join(" from ");
    const problem = await faults.catching(`cases[${at}]`, () => loadProblem(file, start, directory, sources));
    cases.push({ name: name ?? usualName, target, problem });
  }
  const pipelines = [];
  for (const [at, entry] of study.pipelines.entries()) {
    const name = isUserFile(entry) ? parse(nameOfFile(entry)).name : entry.name;
    const loaded = await faults.catching(`pipelines[${at}]`, () => sources.loadPipeline(entry, directory));
    const executor = loaded?.pipeline.executor.use ?? "inline";
    if (!["inline", "threads"].includes(executor))
      sources.onWarning(`${name}: a study does not use the executor "${executor}"; see --workers and --redis.`);
    pipelines.push({ name, loaded });
  }
  for (const [key, entries] of Object.entries({ cases, pipelines }))
    faults.refuseRepeats(
      key,
      entries.map(({ name }) => name),
    );

  const variants: Variant[] = [];
  for (const { name: caseName, target, problem } of cases) {
    for (const settings of points) {
      for (const { name: pipelineName, loaded } of pipelines) {
        if (!problem || !loaded) continue;
        const place = [`${caseName} with ${pipelineName}`, settingsText(settings)].filter(Boolean).join(" at ");
        await faults.catching(place, async () => {
          const setup = setupOf(problem, loaded, settings, study.budget);
          sources.vet?.(setup);
          const { modules, settledOptions } = await trialRun(setup, loaded.registry, sources);
          const code = [...modules.map((url) => new URL(url)), ...(sources.programFilesOf?.(setup.pipeline) ?? [])];
          const fingerprint = fingerprintOf(setup, code);
          variants.push({ caseName, pipelineName, settings, target, setup, modules, settledOptions, fingerprint });
        });
      }
    }
  }
  const targeted = variants.filter(({ target }) => target !== undefined);
  if (new Set(targeted.map(({ setup }) => setup.pipeline.objectives[0].use)).size > 1)
    faults.add(
      "cases",
      "a target is a value of the first objective, but the pipelines differ in their first objective",
    );
  faults.throwAny();
  return { study, name: study.name ?? parse(path).name, seeds, variants };
}

/** A case, and the design from which its runs start. */
interface StartedCase {
  plant: Case;
  start?: Pipeline["start"];
}

async function loadProblem(
  file: UserFile,
  start: UserFile | undefined,
  directory: string,
  sources: PlanSources,
): Promise<StartedCase> {
  const located = (path: UserFile): UserFile =>
    typeof path !== "string" || isAbsolute(path) ? path : join(directory, path);
  const plant = await sources.loadCase(located(file));
  if (start === undefined || start === "existing") return { plant, start };
  return { plant, start: await sources.loadDesign(located(start), plant) };
}

/** Builds a run's strategies as a trial, and returns the modules from which a thread can build them again. */
async function trialRun(
  setup: RunSetup,
  registry: Registry,
  sources: PlanSources,
): Promise<Pick<Variant, "modules" | "settledOptions">> {
  if (!registry.modules)
    throw new InputError(
      "",
      "A bundled henkit cannot start a study's threads. Mark henkit as external in the bundler.",
    );
  const run = wireRun(setup, registry);
  try {
    checkRun(run);
    return { modules: registry.modules, settledOptions: run.search.settledOptions };
  } finally {
    for (const failure of await run.close()) sources.onWarning(failure);
  }
}

function setupOf(
  { plant, start }: StartedCase,
  loaded: LoadedPipeline,
  settings: Setting[],
  budget: Study["budget"],
): RunSetup {
  const [ofCase, ofPipeline] = ["case", "pipeline"].map((wanted) => settings.filter(({ part }) => part === wanted));
  const pipeline =
    ofPipeline.length > 0
      ? resolvePipeline(withSettings(loaded.pipeline, ofPipeline), loaded.registry)
      : loaded.pipeline;
  return {
    case: ofCase.length > 0 ? sweptCase(plant, ofCase) : plant,
    pipeline: {
      ...pipeline,
      ...(start && { start }),
      executor: { use: "inline" },
      reporters: [],
      stop: budget,
      seed: 0,
    },
  };
}

/**
 * A plugin or a script counts by its content: an edited price must not be answered with the old runs. The word sets these runs
 * apart from those that state no figures at their budget.
 */
function fingerprintOf(setup: RunSetup, code: readonly (URL | string)[]): string {
  const hash = createHash("sha256").update(JSON.stringify([version, "atBudget", setup]));
  for (const file of code) hash.update(readFileSync(file));
  return hash.digest("hex").slice(0, 12);
}
