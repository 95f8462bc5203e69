import {
  defineStrategy,
  searchSize,
  strategyOption,
  z,
  type RunContext,
  type Search,
  type Solution,
  type Turn,
  type Work,
} from "#core";
import { Chain, type ChainSettings, type ChainState, type Stretch, type StretchOutcome } from "./chain.js";
import { moveSet, type WeightedMove } from "./move-set.js";
import { scheduleOf, startTemperature, type Schedule } from "./schedule.js";
import { remember, type SolvedTopologies } from "./topology-cache.js";

const options = z.object({
  chains: z.int().min(1).max(1000).default(4).describe("Independent chains; each is one task for the executor"),
  rejectedShare: z.number().gt(0).lt(1).default(0.03).describe("The share of feasible moves rejected at the start"),
  cooling: z.number().gt(0).lt(1).default(0.95).describe("The factor from one temperature to the next"),
  equilibrium: z
    .int()
    .min(1)
    .optional()
    .describe("Moves at each temperature if the run has no budget. Default: 1000, or 3 with a heat-load solver"),
  finalTemperature: z.number().positive().default(1e-5).describe("As a share of the objective's baseline value"),
  archiveSize: z.int().min(2).max(1000).default(40).describe("Non-dominated designs that each chain keeps"),
  probabilities: z
    .record(z.string(), z.number().min(0).max(1e6))
    .default({})
    .describe("Relative probabilities by the name of the move; 0 switches one off"),
  extraMoves: z.array(strategyOption("move")).default([]).describe("Moves from plugins, beside those built in"),
  initial: z
    .enum(["random", "existing"])
    .optional()
    .describe("Where each chain starts if the run has no start. Default: existing"),
  warmStart: z
    .boolean()
    .optional()
    .describe("Give the heat-load solver the loads that the move has left. Default: true"),
  cache: z.boolean().optional().describe("Have the heat-load solver solve each topology only once. Default: false"),
});

/** In moves of each chain. A solver spends thousands of evaluations on one. */
const PACE = {
  alone: { equilibrium: 1000, calibration: 300 },
  withSolver: { equilibrium: 3, calibration: 8, stretch: 3 },
};
/** A stretch is about this many loads scored: some tens of milliseconds, whatever the size of the case. */
const LOADS_IN_A_STRETCH = 50_000;
/** A budget is cut into at least this many generations, so that the cooling can follow it. */
const LEAST_GENERATIONS = 50;

interface State {
  chains: ChainState[];
  /** Absent until the first generation has calibrated it. */
  schedule?: Schedule;
  /** Of each chain, since the calibration. */
  moves: number;
  /** The share of the budget that was spent when the last generation began. */
  spent: number;
  /** With the option `cache`. */
  solved?: SolvedTopologies;
}

/** Section 4.2.2 of Stampfli's thesis. A generation is one stretch of every chain. */
class Annealing implements Search<State, Stretch, StretchOutcome> {
  readonly settledOptions: Record<string, unknown>;
  private readonly chainSettings: ChainSettings;
  private readonly moves: WeightedMove[];
  private readonly equilibrium: number;
  private readonly calibration: number;
  private readonly stretch: number;

  constructor(
    private readonly settings: z.infer<typeof options>,
    private readonly context: RunContext,
  ) {
    const { plant, pipeline, heatLoadSolver } = context;
    const { initial = "existing", warmStart = true, cache = false, archiveSize } = settings;
    if (!heatLoadSolver && (cache || !warmStart))
      context.refuse(
        `"${cache ? "cache" : "warmStart"}" is about a heatLoadSolver, and the pipeline has none; its moves set the loads`,
      );
    if (initial === "random" && !context.topologyEncoder)
      context.refuse('"initial": "random" needs a topologyEncoder, such as "stream-sequence"');
    this.settledOptions = { initial: context.start ? undefined : initial, warmStart, cache };
    this.chainSettings = { archiveSize, warmStart, startsAtRandom: initial === "random" && !context.start };
    const pace = heatLoadSolver ? PACE.withSolver : PACE.alone;
    const loads = (searchSize(plant).exchangers + plant.streamCount) * plant.periodCount;
    const affordable = (pipeline.stop.evaluations ?? Infinity) / (settings.chains * LEAST_GENERATIONS);
    const usual = heatLoadSolver ? PACE.withSolver.stretch : Math.max(50, LOADS_IN_A_STRETCH / loads);
    this.moves = moveSet(context, settings.probabilities, settings.extraMoves);
    this.equilibrium = settings.equilibrium ?? pace.equilibrium;
    this.stretch = Math.ceil(Math.min(usual, affordable));
    this.calibration = Math.ceil(Math.min(pace.calibration, 5 * affordable));
  }

  start(): State {
    return { chains: [], moves: 0, spent: 0, ...(this.settings.cache && { solved: new Map() }) };
  }

  ask(state: State, { progress: { spent } }: Turn): Stretch[] {
    const { schedule, solved } = state;
    if (!schedule) return Array.from({ length: this.settings.chains }, () => ({ moves: this.calibration, solved }));
    const total = schedule.levels * this.equilibrium;
    const moves = spent === undefined ? Math.min(this.stretch, total - state.moves) : this.stretch;
    // Under a budget, this generation is expected to spend as much of it as the last one did.
    const [from, to] =
      spent === undefined ? [state.moves / total, (state.moves + moves) / total] : [spent, 2 * spent - state.spent];
    state.moves += moves;
    state.spent = spent ?? 0;
    return state.chains.map((chain) => ({ moves, chain, solved, cooling: { schedule, from, to } }));
  }

  work(stretch: Stretch, work: Work): Promise<StretchOutcome> {
    return new Chain(this.context, this.moves, this.chainSettings, stretch, work).run();
  }

  tell(state: State, outcomes: StretchOutcome[]): Solution[] {
    const { rejectedShare, finalTemperature, cooling } = this.settings;
    state.chains = outcomes.map(({ chain }) => chain);
    if (state.solved)
      remember(
        state.solved,
        outcomes.map(({ solved }) => solved),
      );
    if (!state.schedule) {
      const worsenings = outcomes.flatMap((outcome) => outcome.worsenings);
      state.schedule = scheduleOf(startTemperature(worsenings, rejectedShare), finalTemperature, cooling);
    }
    return outcomes.flatMap(({ findings }) => findings);
  }

  completion({ schedule, moves }: State): number {
    return schedule ? Math.min(1, moves / (schedule.levels * this.equilibrium)) : 0;
  }
}

export const annealing = defineStrategy({
  kind: "search",
  name: "annealing",
  description: "Simulated annealing by retrofit moves, from the plant as it stands. Several objectives go by AMOSA.",
  options,
  handlesCircuits: true,
  create: (settings, context) => new Annealing(settings, context),
});
