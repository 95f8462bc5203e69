import { defineStrategy, z, type RunContext, type Search, type Solution, type Turn, type Work } from "#core";
import { AreaAnnealing, annealingOptions, refuseSolvers, type AnnealingState } from "../area-annealing.js";
import { distinctBest } from "../distinct-designs.js";
import { typicalUnitCost } from "../goals.js";
import { hasOnly } from "./features.js";
import type { Method, MethodTurn } from "./method.js";
import { METHODS } from "./methods.js";
import { charge, mostOwed, newStanding, noteGeneration, recentPace, type Standing } from "./shares.js";
import { generationsWorth, sliceByClock, sliceByCount, sliceOf, type SliceLength } from "./slices.js";

const options = annealingOptions.extend({
  methods: z
    .array(z.enum(METHODS.map(({ name }) => name)))
    .optional()
    .describe("The methods that may share the run with the annealer. Default: all that can state the plant"),
});

type AnnealingTask = Parameters<AreaAnnealing["work"]>[0];
type Findings = ReturnType<AreaAnnealing["work"]>;
type Task = { annealing: AnnealingTask } | { method: number; length: SliceLength; task: unknown };

interface State {
  /** Generations of the usual length. They measure a run that has no budget. */
  generation: number;
  annealing: AnnealingState;
  /** Each method's own state, from its first turn on. */
  methods: unknown[];
  /** The methods', and then the annealer's. */
  standings: Standing[];
  /** With a time limit: the seconds for which each method's `tell` has lately kept the workers waiting. */
  waits: number[];
  /** The generation under way: whose it is, when it began, and whether the shares gave it. */
  turn: { index: number; began: number; isShared: boolean };
  /** The best design for each set of matches. */
  elite: Solution[];
  /** Where heat pumps or loops are offered: the best design of the methods. */
  otherBest?: Solution;
  /** When a gain last made it worth going on, and the cost then. */
  lastGain: { generation: number; cost: number };
  /** The time that the annealer has had since then to finish the best design. */
  finishing: number;
}

/**
 * In shares of the run. The annealer finishes the best design `from` here on if no method gains faster, and at the
 * `latest` from there, until it has gained nothing for so long.
 */
const FINISH = { from: 0.8, latest: 0.93, patience: 0.04 };
/** In typical units. */
const WORTHWHILE_GAIN = 0.02;
/** The annealer is the best method for a plant of so few streams, and has it alone for so many generations. */
const SMALL_PLANT = { streams: 8, generations: 120 };
/**
 * On a larger plant than this, an opening of its own would take the annealer most of the run. So it works on the best
 * design of the others, from this share of the run on. It gains fast, and so takes over, where they do badly.
 */
const LARGE_PLANT = { streams: 14, annealerFrom: 0.3 };
/**
 * Its first turns there take about 2 s, mostly for compiling. A run of fewer seconds than this uses it only to finish,
 * or from this share on where it must also look at heat pumps and loops.
 */
const SHORT_RUN = { seconds: 10, annealerForOffers: 0.5 };
const TASKS_WITHOUT_CLOCK = 4;

/** Gives each generation to one method, or to the annealer, by what each is gaining on this plant. */
class Portfolio implements Search<State, Task> {
  private readonly followsClock: boolean;
  private readonly isLarge: boolean;
  private readonly unitCost: number;
  /** The annealer's place among the standings. */
  private readonly annealerIndex: number;

  constructor(
    private readonly settings: z.infer<typeof options>,
    private readonly context: RunContext,
    private readonly annealer: AreaAnnealing,
    private readonly methods: { name: string; method: Method }[],
  ) {
    this.followsClock = settings.islands === undefined && context.pipeline.stop.seconds !== undefined;
    this.isLarge = context.plant.streamCount > LARGE_PLANT.streams;
    this.unitCost = typicalUnitCost(context);
    this.annealerIndex = methods.length;
  }

  start(turn: Turn): State {
    return {
      generation: 0,
      annealing: this.annealer.start(turn),
      methods: [],
      waits: [],
      standings: Array.from({ length: this.methods.length + 1 }, newStanding),
      turn: { index: 0, began: 0, isShared: true },
      elite: [],
      lastGain: { generation: 0, cost: Infinity },
      finishing: 0,
    };
  }

  ask(state: State, turn: Turn): Task[] {
    const spent = this.spent(state.generation, turn);
    const isOpening = isSmall(this.context) && state.generation < SMALL_PLANT.generations;
    const isFinishing = this.isFinishing(state, spent);
    const isShared = !isOpening && !isFinishing;
    const index = isShared ? mostOwed(this.sharers(state, spent)) : this.annealerIndex;
    state.turn = { index, began: spent, isShared };
    if (index === this.annealerIndex) {
      if ((isFinishing || this.isLarge) && state.elite.length > 0)
        this.annealer.adoptIfBetter(state.annealing, state.elite[0]);
      return this.annealer.ask(state.annealing, withSpent(turn, spent)).map((annealing) => ({ annealing }));
    }
    const { method } = this.methods[index];
    const own = this.turnOfMethod(state, turn);
    const { stop } = this.context.pipeline;
    const length = this.followsClock
      ? sliceByClock(stop.seconds!, method, state.waits[index])
      : sliceByCount(stop.evaluations, method, own.taskCount);
    return method.ask((state.methods[index] ??= method.start()), own).map((task) => ({ method: index, length, task }));
  }

  work(task: Task, work: Work): unknown {
    if ("annealing" in task) {
      work.tally("portfolio.tasks.area-annealing");
      return this.annealer.work(task.annealing, work);
    }
    const { name, method } = this.methods[task.method];
    work.tally(`portfolio.tasks.${name}`);
    return method.work(task.task, sliceOf(this.context, task.length, work));
  }

  tell(state: State, outcomes: unknown[], turn: Turn): Solution[] {
    const { index, began, isShared } = state.turn;
    const length = generationsWorth(this.methods[index]?.method);
    const spent = this.spent((state.generation += length), turn);
    const told = performance.now();
    const found =
      index === this.annealerIndex
        ? this.annealer.tell(state.annealing, outcomes as Findings[], withSpent(turn, spent))
        : this.methods[index].method.tell(state.methods[index], outcomes, this.turnOfMethod(state, turn));
    if (this.followsClock) state.waits[index] = averaged(state.waits[index], (performance.now() - told) / 1000);
    if (index !== this.annealerIndex && this.context.plant.circuits.length > 0) noteOtherDesign(state, found);
    const sharers = this.sharers(state, began);
    const best = state.elite[0]?.objectives[0] ?? Infinity;
    const feasible = found.filter(({ violation }) => violation === 0);
    state.elite = distinctBest(
      this.context.plant,
      [...state.elite, ...feasible].sort((a, b) => a.objectives[0] - b.objectives[0]),
      (solution) => solution,
      this.context.pipeline.maxDesigns,
    );

    const time =
      turn.progress.spent === undefined ? length / this.annealer.plannedGenerations : this.timeSince(began, spent);
    noteGeneration(state.standings[index], time, Math.min(...feasible.map(({ objectives }) => objectives[0])), best);
    if (isShared) charge(sharers, index, time, spent);
    else if (began >= FINISH.from) state.finishing += time;
    const cost = state.elite[0]?.objectives[0] ?? Infinity;
    if (cost < state.lastGain.cost - WORTHWHILE_GAIN * this.unitCost) {
      state.lastGain = { generation: state.generation, cost };
      state.finishing = 0;
    }
    return found;
  }

  completion(state: State): number {
    return this.annealer.completion(state);
  }

  hallOfFame({ elite }: State): Solution[] {
    return elite;
  }

  private isFinishing({ standings, finishing }: State, spent: number): boolean {
    if (spent < FINISH.from || finishing >= FINISH.patience) return false;
    const paces = standings.map(recentPace);
    return spent >= FINISH.latest || paces[this.annealerIndex] >= Math.max(...paces);
  }

  /** The standings of those that share the time at present. */
  private sharers({ standings, elite }: State, spent: number): Standing[] {
    const isShort = (this.context.pipeline.stop.seconds ?? Infinity) < SHORT_RUN.seconds;
    const offers = this.context.plant.circuits.length > 0;
    const from = !isShort ? LARGE_PLANT.annealerFrom : offers ? SHORT_RUN.annealerForOffers : Infinity;
    const waits = this.isLarge && spent < from && elite.length > 0;
    return waits ? standings.slice(0, this.annealerIndex) : standings;
  }

  private spent(generation: number, { progress }: Turn): number {
    return progress.spent ?? Math.min(1, generation / this.annealer.plannedGenerations);
  }

  /** The share of the run that the generation just ended has taken. A budget of generations has not counted it yet. */
  private timeSince(began: number, spent: number): number {
    const { generations } = this.context.pipeline.stop;
    return Math.max(spent - began, generations === undefined ? 1e-9 : 1 / generations);
  }

  private turnOfMethod({ turn: { began }, elite }: State, { random, concurrency }: Turn): MethodTurn {
    const taskCount = this.followsClock ? concurrency : (this.settings.islands ?? TASKS_WITHOUT_CLOCK);
    const leader = elite.find(({ candidate }) => !candidate.topology.circuits?.length);
    return { random, taskCount, spent: Math.min(1, began / FINISH.from), leader };
  }
}

/** Keeps the other methods' best design for the annealer, whose own may be cheaper only for its heat pumps and loops. */
function noteOtherDesign(state: State, found: Solution[]): void {
  for (const solution of found)
    if (solution.violation === 0 && !(state.otherBest && state.otherBest.objectives[0] <= solution.objectives[0]))
      state.otherBest = solution;
  state.annealing.otherDesign = state.otherBest?.candidate;
}

/** The first value, before the code is compiled, is far too high, so it counts for little. */
const averaged = (mean = 0, value: number): number => mean + 0.15 * (value - mean);

const withSpent = (turn: Turn, spent: number): Turn => ({ ...turn, progress: { ...turn.progress, spent } });

const isSmall = ({ plant }: RunContext): boolean => plant.streamCount <= SMALL_PLANT.streams;

export const portfolio = defineStrategy({
  kind: "search",
  name: "portfolio",
  description:
    "Shares the run between the annealer and the faster methods that can state the plant, by what each is gaining.",
  options,
  handlesCircuits: true,
  create(settings, context): Search {
    refuseSolvers(context);
    const annealer = new AreaAnnealing(settings, context);
    const { generations, evaluations, seconds } = context.pipeline.stop;
    if (isSmall(context) && (generations ?? evaluations ?? seconds) === undefined) return annealer;
    const methods = METHODS.filter(({ name }) => settings.methods?.includes(name) ?? true)
      .filter(({ handles }) => hasOnly(context, handles))
      .flatMap(({ name, create }) => {
        const method = create(context);
        return method ? [{ name, method }] : [];
      });
    return methods.length > 0 ? new Portfolio(settings, context, annealer, methods) : annealer;
  },
});
