import {
  defaultThreadCount,
  designCautions,
  HenkitError,
  type Design,
  type EvaluatedDesign,
  type Metrics,
  type ResultDesign,
  type Result,
} from "#core";
import { planRun, savingOf } from "#library";
import type { CaseDraft, DesignDraft, SearchSettings } from "../../shared/work.js";
import type { Context } from "../context.js";
import type { JobControl } from "../route.js";
import { bareDesign, keepsOrder, startOf, type Start } from "./kept.js";
import { Watcher, type Counts } from "./watcher.js";

export interface SearchRequest {
  case: CaseDraft;
  /** The editor's design and what is kept of it. Without it, the search begins from scratch. */
  start?: { design: DesignDraft | null; kept: string[] };
  settings: SearchSettings;
  /** Added to the pipeline's seed, so that searching again tries something else. */
  attempt: number;
}

/** A design that the full model has found feasible. */
export interface FoundDesign {
  design: Design;
  metrics: Metrics;
  objectives: number[];
  /** Of a retrofit. */
  saving?: number;
  payback?: number | null;
}

export type SearchProgress =
  | { begun: { objectives: string[]; baseline: Metrics; isRetrofit: boolean; currency: string; isRobust: boolean } }
  | (Counts & { best?: FoundDesign });

export interface SearchOutcome extends Counts {
  /** Best first. */
  designs: FoundDesign[];
  /** If there are none: the least infeasible, and what it breaks. */
  closest?: FoundDesign & { faults: string[] };
  stoppedBy: Result["stoppedBy"];
  warnings: string[];
}

/** The short run before a search of at least `fromSeconds`. */
const PREVIEW = { stop: { evaluations: 100, seconds: 0.8 }, fromSeconds: 3 };

const gainsOn = ({ objectives: [a] }: ResultDesign, { objectives: [b] }: ResultDesign): boolean =>
  a < b - 1e-9 * Math.abs(b);

/** From three cores on, one is left to the editor and the browser. */
function threadCount(): number {
  const cores = defaultThreadCount();
  return cores > 2 ? cores - 1 : cores;
}

/** The run as `henkit run` would make it, with no reporters, and with the page's start in place of the pipeline's. */
async function planOf(request: SearchRequest, start: Start | undefined, context: Context): ReturnType<typeof planRun> {
  const run = await context.run(request.case);
  const { seconds, objective, ...limits } = request.settings;
  const planned = await planRun(start?.plantCase ?? run.plant.case, {
    ...context.options,
    ...limits,
    time: seconds,
    objectives: objective === undefined ? undefined : [objective],
    seed: (run.pipeline.seed + request.attempt) % 2 ** 32,
    start: start?.design ?? "existing",
  });
  const { pipeline } = planned.setup;
  const { executor, constraints = [] } = pipeline;
  const own = {
    ...pipeline,
    ...(!start && { start: undefined }),
    ...(start?.needsOrder && { constraints: [...constraints, { use: "kept-order" }] }),
    executor: executor.use === "threads" ? { ...executor, workers: executor.workers ?? threadCount() } : executor,
    reporters: [],
  };
  return { ...planned, setup: { ...planned.setup, pipeline: own } };
}

export async function runSearch(
  request: SearchRequest,
  context: Context,
  { progress, signal }: JobControl<SearchProgress>,
): Promise<SearchOutcome> {
  const run = await context.run(request.case);
  const start = request.start && (await startOf(run, request.start.design, request.start.kept));
  const { setup, registry, rounds } = await planOf(request, start, context);
  const { pipeline, case: plantCase } = setup;
  const baseline = run.baseline.design.metrics;
  const isRetrofit = plantCase.existing !== undefined;
  const found = (design: EvaluatedDesign & { objectives?: number[] }): FoundDesign => ({
    design: bareDesign(design),
    metrics: design.metrics,
    objectives: design.objectives ?? [],
    ...(isRetrofit && savingOf(design.metrics, baseline)),
  });
  const isAllowed = (design: Design): boolean => !start || keepsOrder(start, design);
  const watcher = new Watcher(isAllowed, (counts, better) => progress({ ...counts, best: better && found(better) }));
  const objectives = pipeline.objectives.map(({ use }) => use);
  progress({
    begun: { objectives, baseline, isRetrofit, currency: plantCase.currency, isRobust: rounds !== undefined },
  });

  // Threads must start and end a whole generation before they show anything. A short run on this thread is sooner.
  // It does not steer the search proper, and would know nothing of the rounds that make a design robust.
  const { seconds } = request.settings;
  if (!rounds && seconds >= PREVIEW.fromSeconds) {
    const preview = {
      ...pipeline,
      stop: PREVIEW.stop,
      executor: { use: "inline" },
      postOptimizers: [],
    };
    await watcher.run({ ...setup, pipeline: preview }, registry, { signal }).catch((error: unknown) => {
      // A slow plugin may get nothing done so soon. Any other fault comes again.
      if (!(error instanceof HenkitError)) throw error;
    });
  }
  const stop = { seconds: Math.max(seconds / 2, seconds - watcher.seconds) };
  const result = await watcher.run({ ...setup, pipeline: { ...pipeline, stop } }, registry, { signal, rounds });

  const designs = result.designs.filter(isAllowed);
  const { best } = watcher;
  // Rounds may withdraw a design that they have shown.
  const isLost = best && !rounds && designs.every((each) => gainsOn(best, each));
  if (isLost) designs.unshift(best);
  const { closest, evaluations, stoppedBy } = result;
  const basis = { baseline: run.baseline.design.details, operatingCost: run.prices.operatingCost };
  const warnings = isLost ? designCautions(run.plant, best.details, basis) : result.warnings;
  return {
    designs: designs.map(found),
    closest:
      closest && !isLost ? { ...found(closest), faults: closest.violations.map(({ message }) => message) } : undefined,
    seconds: result.seconds,
    evaluations,
    stoppedBy,
    // The Network view has those about the plant as it stands, and who stops a search knows that.
    warnings: warnings.filter(
      (text) => !run.baseline.warnings.includes(text) && !/^The run was interrupted/.test(text),
    ),
  };
}
