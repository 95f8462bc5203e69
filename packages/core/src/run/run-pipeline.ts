import type { RunSetup } from "../contracts/context.js";
import { HenkitError, InputError, messageOf } from "../errors.js";
import type { PipelineInput } from "../files/pipeline-schema.js";
import type { Result, ResultDesign } from "../files/result.js";
import type { StrategyRegistry } from "../plugins/registry.js";
import { withRunLimits } from "./case-defaults.js";
import { warnOfUnusedHandlers } from "./conclusion.js";
import { checkRun, wireRun, type WiredRun } from "./container.js";
import { verifiedDesignsOf, listedDesigns } from "./final-designs.js";
import { runRounds, type MultiRoundRun } from "./multi-round-run.js";
import { objectivesOf } from "./objective-values.js";
import { OutputFolder, reportOutput } from "./output-folder.js";
import { resultOf, type SearchOutcome } from "./result-of-run.js";
import { RunLog, type Listeners } from "./run-log.js";
import { RunReporters } from "./run-reporters.js";
import type { RunState } from "./run-state.js";
import { initialState, searchLoop, type LoopOptions } from "./search-loop.js";
import { isLargePlant } from "./time-after-search.js";
import { verify } from "./verification.js";

export interface RunOptions {
  /** Ends the run early. The result then holds the best so far, and says `interrupted`. */
  signal?: AbortSignal;
  /** Listeners, by the name of the event. */
  on?: Listeners;
  /** The folder for result.json, the reports and the checkpoint. Without it nothing is written. */
  out?: string;
  /** Replaces what another run left in `out`. */
  force?: boolean;
  /** Goes on from the checkpoint in `out`. */
  resume?: boolean;
  /** Seconds between checkpoints. Default: 3. */
  checkpointSeconds?: number;
  /** Warnings from reading the inputs, to go into the result. */
  warnings?: readonly string[];
  /** The units of the case's file, to go into the result. */
  inputUnits?: Result["inputUnits"];
  /** The pipeline as the user stated it, by which a resume tells a change from a new default. Default: all of it. */
  stated?: PipelineInput;
  /** Several searches in place of one, as a case with `uncertainty` needs. */
  rounds?: MultiRoundRun;
  /** @deprecated The earlier name of `rounds`. */
  course?: MultiRoundRun;
  /** Proves the result's `floor`. Without it the result has none. */
  floorOf?: (plant: WiredRun["plant"], prices: WiredRun["prices"]) => Promise<Result["floor"]>;
}

/** For henkit's own packages. */
interface Watching {
  /** Is given, before the search, a way to get the best design so far, verified. */
  watch?(best: () => ResultDesign | undefined): void;
}

/** One whole run, from a checked case and a resolved pipeline to its result and reports. */
export async function runPipeline(
  given: RunSetup,
  registry: StrategyRegistry,
  options: RunOptions & Watching = {},
): Promise<Result> {
  const { out, resume, stated, signal = new AbortController().signal, checkpointSeconds = 3 } = options;
  if (resume && out === undefined) throw new InputError("resume", "needs the output folder of the run");
  const setup = { ...given, case: withRunLimits(given.case) };
  const log = new RunLog(options.on);
  const { events, warnings, warn } = log;
  const reporters = new RunReporters(log);
  const folder =
    out === undefined ? undefined : new OutputFolder(out, { setup: given, stated, modules: registry.modules }, warn);
  let run: WiredRun | undefined;
  try {
    reporters.listen(setup.pipeline.reporters, registry);
    const resumed = resume ? await folder!.resume() : {};
    run = wireRun(withStart(setup, resumed.start), registry, warn);
    checkRun(run);
    if (!resume) await folder?.claim(options.force);

    const state = resumed.state ?? initialState(run, resumed.designs);
    options.watch?.(() => bestDesignOf(run!, state));
    events.emit("start", { ...setup, concurrency: run.executor.concurrency });
    [resumed.warning ?? [], options.warnings ?? [], run.baseline.warnings].flat().forEach(warn);
    const loop = { events, signal, saveCheckpoint: folder?.saveCheckpoint, checkpointSeconds };
    const outcome = await search(run, state, registry, loop, options.rounds ?? options.course);

    const result = resultOf(run, state, outcome, signal, { case: setup.case, pipeline: setup.pipeline, warnings });
    if (Object.keys(options.inputUnits ?? {}).length > 0) result.inputUnits = options.inputUnits;
    await addFloor(result, run, options);
    (await run.close()).forEach(warn);
    await folder?.saveResult(result);
    await reporters.report(result, run.plant, reportOutput(out), signal);
    await reporters.close();
    await folder?.finish(result);
    return result;
  } finally {
    (await run?.close())?.forEach(warn);
    await reporters.close();
    await folder?.release();
  }
}

function bestDesignOf(run: WiredRun, { archive }: RunState): ResultDesign | undefined {
  const verified = archive.designs[0] && verify(run, archive.designs[0].candidate);
  return typeof verified === "object" ? verified.design : undefined;
}

/** The pipeline's own start goes before that of a checkpoint. */
function withStart(setup: RunSetup, start: RunSetup["pipeline"]["start"]): RunSetup {
  return start && !setup.pipeline.start ? { ...setup, pipeline: { ...setup.pipeline, start } } : setup;
}

/** Searches once or in rounds, up to the verified designs. */
async function search(
  run: WiredRun,
  state: RunState,
  registry: StrategyRegistry,
  loop: LoopOptions,
  rounds: MultiRoundRun | undefined,
): Promise<SearchOutcome> {
  const startedAt = Date.now() - state.seconds * 1000;
  const ofRounds = rounds && (await runRounds(rounds, run, state, registry, loop));
  const outcome = ofRounds
    ? { ...ofRounds, found: ofRounds.designs, isInDoubt: false }
    : await searchOnce(run, state, loop);
  warnOfUnusedHandlers(run, state);
  // Rounds also count what was done before the run.
  state.seconds = Math.max(state.seconds, (Date.now() - startedAt) / 1000);
  return outcome;
}

async function searchOnce(run: WiredRun, state: RunState, loop: LoopOptions): Promise<SearchOutcome> {
  if (run.plant.case.uncertainty)
    run.warn('This run does not take the case\'s "uncertainty" into account; `henkit run` and `optimize` do.');
  const stoppedBy = await searchLoop(run, state, loop);
  if (state.stall && state.archive.designs.length === 0) throw new HenkitError("HENKIT_PLUGIN_FAILED", state.stall);
  const doubts = run.reviews.flatMap((review) => review(state.statistics, true) ?? []);
  const found = await verifiedDesignsOf(run, state, loop.signal);
  if (state.stall) doubts.push(`The ${state.stall}, so that work is lost.`);
  doubts.forEach(run.warn);
  const listed = listedDesigns(run, state, found, objectivesOf(run, run.baseline.design));
  return { ...listed, stoppedBy, found: found.designs, isInDoubt: doubts.length > 0 };
}

async function addFloor(result: Result, run: WiredRun, { floorOf, signal }: RunOptions): Promise<void> {
  // A thread that ends later would wait for Node to optimise the floor's WebAssembly.
  (await run.close(run.executor)).forEach(run.warn);
  if (!floorOf) return;
  const leaveOut = (why: string): undefined => void run.warn(`The result has no cost floor: ${why}`);
  const floor =
    signal?.aborted && isLargePlant(run.plant)
      ? leaveOut("the plant is large, and the run was interrupted.")
      : await floorOf(run.plant, run.prices).catch((error: unknown) => leaveOut(messageOf(error)));
  if (floor) result.floor = floor;
}
