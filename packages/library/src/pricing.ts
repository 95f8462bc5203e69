import { pluginModelsOf, wireRun, type Case, type WiredRun } from "#core";
import { loadPipeline, type LoadedPipeline, type SetupOptions } from "./setup.js";

/** The pipeline supplies the cost and emission models. */
export type PricingOptions = Pick<SetupOptions, "pipeline" | "plugins">;

type OnWarning = (message: string) => void;

/** A run that is wired for its prices alone. The caller closes it. */
export async function pricingRun(
  plantCase: Case,
  { pipeline, plugins }: PricingOptions,
  onWarning: OnWarning,
  loaded: Promise<LoadedPipeline> = loadPipeline({ pipeline, plugins, onWarning }, plantCase),
): Promise<WiredRun> {
  const own = await loaded;
  return wireRun({ case: plantCase, pipeline: own.pipeline }, own.registry, onWarning);
}

/** Does something at the prices of a pipeline's models, and closes them. */
export async function withPrices<Value>(
  running: Promise<WiredRun>,
  use: (run: WiredRun) => Value | Promise<Value>,
): Promise<Value> {
  const run = await running;
  try {
    return await use(run);
  } finally {
    (await run.close()).forEach(run.warn);
  }
}

/** A result names its plugins, but is only data: no code is loaded on its word. */
export function warnOfLostPlugins(file: unknown, source: string, options: PricingOptions, onWarning: OnWarning): void {
  const { pipeline } = (file ?? {}) as { pipeline?: unknown };
  if (options.pipeline !== undefined || typeof pipeline !== "object" || pipeline === null) return;
  const models = pluginModelsOf(pipeline);
  if (models.length === 0) return;
  onWarning(
    `${source} was priced by the ${models.join(" and the ")}, but here the case's own prices and emission factors hold. Give --pipeline with that run's pipeline to use the same.`,
  );
}
