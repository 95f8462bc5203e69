import assert from "node:assert/strict";
import {
  Random,
  runPipeline,
  wireRun,
  type PipelineInput,
  type Plugin,
  type Result,
  type RunOptions,
  type Solution,
  type StrategyKind,
  type StrategyKinds,
  type StrategySpec,
  type Strategy,
  type WiredRun,
  type Work,
} from "#core";
import { loadSetup } from "../setup.js";
import { sampleCase, sampleWithHeatPump } from "./sample.js";

/** A strategy under test, with the means to run it on the sample plant. */
export interface Subject<Kind extends StrategyKind> {
  /** The strategy, in a freshly wired run whose pipeline uses it. */
  wire(): Promise<{ run: WiredRun; instance: StrategyKinds[Kind] }>;
  /** A short run whose pipeline uses it. */
  optimize(changes?: PipelineInput, options?: RunOptions): Promise<Result>;
  /** Closes what `wire` has built. */
  close(): Promise<void>;
}

export type Checks<Kind extends StrategyKind> = Record<string, (subject: Subject<Kind>) => Promise<void>>;

const SHORT_RUN: PipelineInput = {
  extends: "ga-de",
  search: { use: "genetic", population: 8, seedWithExisting: true },
  heatLoadSolver: { use: "differential-evolution", population: 20, generations: 15 },
  mixerSelector: "cheapest",
  executor: "inline",
  stop: { generations: 3 },
};

function pipelineUsing(kind: StrategyKind, spec: StrategySpec): PipelineInput {
  switch (kind) {
    case "objective":
    case "constraint":
    case "postOptimizer":
    case "reporter":
      return { [`${kind}s`]: [spec] };
    case "constraintHandler":
      return { constraintHandlers: [spec, "decode", "penalize"] };
    case "topologyEncoder":
      return { topologyEncoder: spec, search: { use: "genetic", population: 8, seedWithExisting: true, crossover: 0 } };
    case "move":
      return { extends: "sa-repair", search: { use: "annealing", extraMoves: [spec] }, heatLoadSolver: null };
    case "heatPumpModel":
      return {
        heatPumpModel: spec,
        extends: "sa-repair",
        search: "annealing",
        heatLoadSolver: null,
        stop: { evaluations: 600 },
      };
    default:
      return { [kind]: spec };
  }
}

export function subjectOf<Kind extends StrategyKind>(
  kind: Kind,
  spec: StrategySpec,
  plugins: (Plugin | Strategy)[],
  own: PipelineInput,
): Subject<Kind> {
  const load = (changes: PipelineInput): ReturnType<typeof loadSetup> =>
    loadSetup(kind === "heatPumpModel" ? sampleWithHeatPump : sampleCase, {
      plugins,
      pipeline: { ...SHORT_RUN, ...pipelineUsing(kind, spec), ...own, ...changes },
    });
  const wired: WiredRun[] = [];
  return {
    async close() {
      for (const run of wired.splice(0)) assert.deepEqual(await run.close(), []);
    },
    async wire() {
      const { setup, registry } = await load({});
      const run = wireRun(setup, registry);
      wired.push(run);
      return { run, instance: run.create(kind, spec) };
    },
    async optimize(changes = {}, options = {}) {
      const { setup, registry } = await load(changes);
      return runPipeline(setup, registry, options);
    },
  };
}

export function workWith(seed: number, shouldStop = false): Work {
  const signal = shouldStop ? AbortSignal.abort() : new AbortController().signal;
  return { random: new Random(seed), shouldStop: () => shouldStop, signal, tally: () => undefined };
}

export function assertPlainData(value: unknown, what: string): void {
  assert.deepEqual(structuredClone(value), value, `${what} must be plain data`);
}

/** The solution's figures are those that the model gives its candidate. */
export function assertTrueScore(run: WiredRun, { candidate, objectives, violation }: Solution): void {
  const again = run.compile(candidate.topology, candidate).solution(candidate.loads);
  assert.equal(violation === 0, again.violation === 0, "a solution misstates whether it is feasible");
  if (violation === 0) assert.deepEqual(objectives, again.objectives, "a solution misstates its objectives");
}

/** What holds for every kind. */
export const runChecks: Checks<StrategyKind> = {
  async "a run with it gives verified designs, the same for one seed"(subject) {
    const [first, second] = [await subject.optimize(), await subject.optimize()];
    assert.ok(first.history.at(-1)?.best !== undefined, "no feasible design was found for the sample plant");
    assert.deepEqual(
      first.warnings.filter((warning) => /was dropped|failed|does not call/.test(warning)),
      [],
    );
    assert.deepEqual(second.designs, first.designs, "use no randomness but the generator that is passed in");
  },
};
