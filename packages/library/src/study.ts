import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import {
  DEFAULT_QUEUE,
  DEFAULT_WAIT_SECONDS,
  portable,
  QUEUE_NAME,
  QUEUE_NAME_RULE,
  redisAddress,
  type DispatcherOptions,
} from "#bullmq";
import { loadCase } from "#importers";
import { programFilesOf, withProgramsIn } from "#ipopt-bridge";
import {
  localRunner,
  planStudy,
  queueRunner,
  runPlan,
  type LoadedPipeline,
  type Plan,
  type StudyInput,
  type StudyPipeline,
  type StudyProgress,
  type StudyResult,
} from "#study";
import {
  defaultThreadCount,
  InputError,
  isFileBytes,
  parseFile,
  Plant,
  Prices,
  resolvePipeline,
  z,
  type UserFile,
} from "#core";
import { designData, designFrom } from "./design-source.js";
import { createRegistry, loadPipeline } from "./setup.js";

export type { StudyInput, StudyProgress, StudyResult };

export interface StudyOptions {
  /** The folder for the results and reports. Runs that it holds are not done again. Without it nothing is written. */
  out?: string;
  /** How many runs at once. Default: one for each core. */
  workers?: number;
  /** Sends the runs to `henkit worker` processes: the URL of a Redis server, or true for that in HENKIT_REDIS_URL. */
  redis?: string | true;
  queue?: string;
  /** Seconds to do without any worker, or without Redis. */
  wait?: number;
  /** Drops the runs in progress. The result then reports on those that are done. */
  signal?: AbortSignal;
  onProgress?: (progress: StudyProgress) => void;
  onWarning?: (message: string) => void;
}

const ignore = (): void => undefined;

const optionsSchema = z.strictObject({
  out: z.string().optional(),
  workers: z.int().min(1).optional(),
  redis: z.union([z.string(), z.literal(true)]).optional(),
  queue: z.string().regex(QUEUE_NAME, `expected ${QUEUE_NAME_RULE}`).optional(),
  wait: z.number().positive().optional(),
  signal: z.unknown().optional(),
  onProgress: z.unknown().optional(),
  onWarning: z.unknown().optional(),
});

/** The queue that the options name, if any. */
function queueOf(options: StudyOptions): DispatcherOptions | undefined {
  parseFile(optionsSchema, options, "options");
  const { redis, queue = DEFAULT_QUEUE, wait = DEFAULT_WAIT_SECONDS, onWarning = ignore } = options;
  for (const key of redis === undefined ? (["queue", "wait"] as const) : (["workers"] as const))
    if (options[key] !== undefined) throw new InputError(key, `${redis ? "cannot go with" : "needs"} "redis"`);
  if (redis === undefined) return undefined;
  return { address: redisAddress(redis === true ? undefined : redis, "redis"), queue, waitSeconds: wait, onWarning };
}

/** Files and plugins are relative to the study. */
async function loadStudyPipeline(
  entry: StudyPipeline,
  directory: string,
  onWarning: (message: string) => void,
): Promise<LoadedPipeline> {
  if (isFileBytes(entry)) return loadPipeline({ pipeline: entry, onWarning });
  const registry = await createRegistry();
  const located = (path: string): string => (isAbsolute(path) ? path : join(directory, path));
  if (typeof entry === "string") {
    const path = located(entry);
    const isFile = !registry.presets.has(entry) && (/[./\\]/.test(entry) || existsSync(path));
    return loadPipeline({ pipeline: isFile ? path : entry, onWarning });
  }
  const { name, ...input } = entry;
  for (const plugin of input.plugins ?? []) await registry.load(plugin, directory);
  const { start } = input;
  if (start !== undefined && start !== "existing")
    input.start = await designData(typeof start === "string" ? located(start) : start, onWarning);
  return { pipeline: withProgramsIn(resolvePipeline(input, registry, name), directory), registry };
}

function planOf(study: StudyInput | UserFile, isQueued: boolean, { onWarning = ignore }: StudyOptions): Promise<Plan> {
  return planStudy(study, {
    loadCase: (file) => loadCase(file, { onWarning }),
    async loadDesign(file, plantCase) {
      const plant = new Plant(plantCase);
      return (await designFrom(file, plant, new Prices(plant), { onWarning })).design;
    },
    loadPipeline: (entry, directory) => loadStudyPipeline(entry, directory, onWarning),
    programFilesOf,
    vet: isQueued ? ({ pipeline }) => void portable(pipeline) : undefined,
    onWarning,
  });
}

const countOf = ({ variants, seeds }: Plan): number => variants.length * seeds.length;

/** Validates every run of a study, and returns how many there are. */
export async function checkStudy(study: StudyInput | UserFile, options: StudyOptions = {}): Promise<number> {
  return countOf(await planOf(study, queueOf(options) !== undefined, options));
}

/**
 * Runs a study, given as a file or as data, whose paths are then relative to the working folder. It prints nothing.
 * A run that fails is listed as failed, and the others go on.
 */
export async function runStudy(study: StudyInput | UserFile, options: StudyOptions = {}): Promise<StudyResult> {
  const queue = queueOf(options);
  const plan = await planOf(study, queue !== undefined, options);
  const { out, workers = defaultThreadCount(), onProgress = ignore, onWarning = ignore } = options;
  const { signal = new AbortController().signal } = options;
  const runner = queue ? queueRunner(queue) : localRunner(Math.min(workers, countOf(plan)));
  try {
    return await runPlan(plan, { out, runner, signal, onProgress, onWarning });
  } finally {
    await runner.close();
  }
}
