import "reflect-metadata";
import { Container } from "inversify";
import { InputError } from "../errors.js";
import { parseDesign, type Design } from "../files/design.js";
import type { Pipeline, StrategySpec } from "../files/pipeline-schema.js";
import { baselineOf, type Baseline } from "../evaluation/baseline.js";
import { candidateOf } from "../flowsheet/design-mapping.js";
import { Flowsheet } from "../flowsheet/flowsheet.js";
import { Plant } from "../plant/plant.js";
import { Prices } from "../plant/prices.js";
import type { Closable, StrategyKind, StrategyKinds } from "../contracts/kinds.js";
import type { ContextOf } from "../plugins/plugin.js";
import type { StrategyRegistry } from "../plugins/registry.js";
import type { Executor } from "../contracts/executor.js";
import type { PostOptimizer, Search } from "../contracts/search.js";
import type { ExecutorContext, PlantContext, RunContext, RunSetup, StatisticsReview } from "../contracts/context.js";
import { closeAll } from "./closing.js";
import type { Scoring } from "./compiled-problem.js";
import { constraintsOf } from "./constraints.js";
import { JobMeter, MeteredProblem } from "./job-meter.js";
import { objectivesOf, objectiveScales } from "./objective-values.js";
import { perform } from "./perform.js";
import { keptFirst } from "../plant/start-units.js";

/** One run's strategies, each built when first read. */
export interface WiredRun extends RunContext, ExecutorContext {
  readonly search: Search;
  readonly postOptimizers: readonly PostOptimizer[];
  readonly executor: Executor;
  readonly reviews: readonly StatisticsReview[];
  /** Closes one strategy, or every one that has been built, once. Returns a message for each that failed. */
  close(only?: Closable): Promise<string[]>;
}

type BuiltOnDemand =
  | "prices"
  | "baseline"
  | "start"
  | "objectives"
  | "objectiveScales"
  | "constraints"
  | "constraintHandlers"
  | "mixerSelector"
  | "topologyEncoder"
  | "heatLoadSolver"
  | "search"
  | "postOptimizers"
  | "executor";
type Parts = Pick<WiredRun, BuiltOnDemand> &
  Pick<StrategyKinds, "costModel" | "emissionModel"> &
  Partial<Pick<StrategyKinds, "heatPumpModel">> & { scoring: Scoring };

type Bind = <Name extends keyof Parts, Need extends keyof Parts = never>(
  name: Name,
  needs: Need[],
  make: (parts: Pick<Parts, Need>) => Parts[Name],
) => void;
type Create = <Kind extends StrategyKind>(
  kind: Kind,
  spec: StrategySpec,
  context?: PlantContext,
) => StrategyKinds[Kind];

/** What each part of a run needs, and how it is made from that. */
function bindParts(bind: Bind, create: Create, run: WiredRun, counter: JobMeter): void {
  const { plant, pipeline } = run;
  const { origin } = run.setup;
  const usersCase = origin ? (Object.create(run, { plant: { value: new Plant(origin.case) } }) as PlantContext) : run;
  const modelNames = { cost: pipeline.costModel.use, emission: pipeline.emissionModel.use };
  const objectiveNames = pipeline.objectives.map(({ use }) => use);
  const { topologyEncoder: encoder, heatLoadSolver: solver } = pipeline;

  bind("costModel", [], () => create("costModel", pipeline.costModel, usersCase));
  bind("emissionModel", [], () => create("emissionModel", pipeline.emissionModel, usersCase));
  bind("heatPumpModel", [], () => pipeline.heatPumpModel && create("heatPumpModel", pipeline.heatPumpModel, usersCase));
  bind("prices", ["costModel", "emissionModel", "heatPumpModel"], ({ costModel, emissionModel, heatPumpModel }) => {
    return new Prices(plant, costModel, emissionModel, modelNames, origin?.periods, heatPumpModel);
  });
  bind("baseline", ["prices"], ({ prices }) => baselineOf(plant, prices));
  bind("start", ["baseline"], ({ baseline }) => startOf(plant, pipeline.start, baseline));
  bind("objectives", ["prices"], () => pipeline.objectives.map((spec) => create("objective", spec)));
  bind("objectiveScales", ["objectives", "baseline"], ({ baseline: { design } }) =>
    objectiveScales(pipeline, objectivesOf(run, design), design.metrics),
  );
  bind("constraints", ["prices"], () => constraintsOf(run));
  bind("mixerSelector", ["prices"], () => create("mixerSelector", pipeline.mixerSelector));
  bind("constraintHandlers", [], () => pipeline.constraintHandlers.map((spec) => create("constraintHandler", spec)));
  bind(
    "scoring",
    ["prices", "mixerSelector", "objectives", "constraints", "constraintHandlers"],
    ({ constraintHandlers: handlers, ...parts }) => ({
      plant,
      ...parts,
      objectiveNames,
      handlers,
      counter,
      context: run,
    }),
  );
  bind("topologyEncoder", [], () => (encoder ? create("topologyEncoder", encoder) : undefined));
  bind("heatLoadSolver", ["scoring"], () => (solver ? create("heatLoadSolver", solver) : undefined));
  bind("search", ["scoring", "topologyEncoder", "heatLoadSolver"], () => create("search", pipeline.search));
  bind("postOptimizers", ["scoring"], () => pipeline.postOptimizers.map((spec) => create("postOptimizer", spec)));
  bind("executor", [], () => create("executor", pipeline.executor));
}

/** A count that grows with each evaluation that a run's strategies make on this thread, outside any job. */
export function evaluationsOf(run: WiredRun): number {
  return ((run as WiredRun & Parts).scoring.counter as JobMeter).spent;
}

/** Only its exchangers' names and hardware are read here. `startOf` checks it, when a search needs it. */
function designIn(start: Pipeline["start"]): Design | undefined {
  return typeof start === "object" && Array.isArray(start.exchangers) ? (start as Design) : undefined;
}

function startOf(plant: Plant, start: Pipeline["start"], baseline: Baseline): Parts["start"] {
  if (start === undefined) return undefined;
  if (start === "existing") return baseline.candidate;
  if (typeof start !== "string") {
    const design = parseDesign(start, plant.case, "start");
    return candidateOf(plant, { ...design, exchangers: keptFirst(design.exchangers) });
  }
  throw new InputError("pipeline", [{ place: "start", message: `give the design itself, not the file "${start}"` }]);
}

/** Binds a part in a new container, and lets `run` hand it out: a plugin reads its context, and needs no decorators. */
function binderFor(run: WiredRun): Bind {
  // A part may be undefined, which the container would not cache.
  type Boxed = { value: unknown };
  const container = new Container({ defaultScope: "Singleton" });
  let lastRead = "";
  return (name, needs, make) => {
    let isBeingMade = false;
    container.bind<Boxed>(name).toResolvedValue((...needed: Boxed[]) => {
      // The container knows what the bindings need, but not what a plugin reads while it is created.
      if (isBeingMade) run.refuse(`cannot read context.${lastRead} while that is being made from it`);
      isBeingMade = true;
      try {
        return { value: make(Object.fromEntries(needs.map((need, at) => [need, needed[at].value])) as never) };
      } finally {
        isBeingMade = false;
      }
    }, needs);
    Object.defineProperty(run, name, {
      configurable: true,
      get() {
        const { value } = container.get<Boxed>((lastRead = name));
        // From now on a plain property: the hot path must not touch the container.
        Object.defineProperty(run, name, { value });
        return value;
      },
    });
  };
}

/** Wires one run from a resolved pipeline. Each worker does the same from the same data. */
export function wireRun(
  setup: RunSetup,
  registry: StrategyRegistry,
  warn: (message: string) => void = () => undefined,
): WiredRun {
  const counter = new JobMeter();
  const built = new Set<Closable>();
  const reviews: StatisticsReview[] = [];
  const building: string[] = [];

  const create: Create = (kind, spec, context = run) => {
    building.push(`${kind} "${typeof spec === "string" ? spec : spec.use}"`);
    try {
      const strategy = registry.create(kind, spec, context as unknown as ContextOf<typeof kind>);
      built.add(strategy);
      return strategy;
    } finally {
      building.pop();
    }
  };

  const members: Omit<WiredRun, BuiltOnDemand> = {
    plant: new Plant(setup.case, designIn(setup.pipeline.start)),
    pipeline: setup.pipeline,
    setup,
    modules: registry.modules,
    create: (kind, spec) => create(kind, spec),
    warn,
    refuse(reason) {
      throw new InputError("pipeline", [{ place: building.at(-1) ?? "", message: reason }]);
    },
    compile(topology, settings) {
      const flowsheet = topology instanceof Flowsheet ? topology : new Flowsheet(run.plant, topology);
      const problem = new MeteredProblem(run.scoring, flowsheet, settings);
      problem.meter = counter;
      return problem;
    },
    countEvaluations(count) {
      if (!(count >= 0 && count < Infinity)) throw new TypeError(`countEvaluations was given ${count}, not a count`);
      counter.count(count);
    },
    reviews,
    reviewStatistics: (review) => void reviews.push(review),
    close: (only) => closeAll((only ? [only] : [...built]).filter((strategy) => built.delete(strategy))),
    perform: async (job, isInterrupted = () => false) => perform(run, job, counter, isInterrupted),
  };
  const run = members as WiredRun & Parts;
  bindParts(binderFor(run), create, run, counter);
  return run;
}

/** Builds every strategy but the executor, so that a pairing that cannot work is refused before the run. */
export function checkRun(run: WiredRun): void {
  const { search, pipeline } = run;
  void [run.start, run.objectiveScales, run.postOptimizers];
  const { generations, evaluations, seconds, stagnation } = pipeline.stop;
  if (search.completion || (generations ?? evaluations ?? seconds ?? stagnation) !== undefined) return;
  const message = `the search "${pipeline.search.use}" does not end by itself; set generations, evaluations, seconds or stagnation`;
  throw new InputError("pipeline", [{ place: "stop", message }]);
}
