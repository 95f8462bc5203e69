import {
  defineStrategy,
  paretoFront,
  thinFront,
  z,
  type Candidate,
  type Random,
  type RunContext,
  type Search,
  type Solution,
  type Turn,
  type Work,
} from "#core";
import { distinctBest } from "./distinct-designs.js";
import { TaskRunner } from "./task-runner.js";
import type { AnnealerState, AnnealingTask, FoundDesign, TaskOutcome } from "./task.js";
import { aimAtExtreme, aimAtFront, energyOf, moneyScale, typicalUnitCost, type Aim } from "./goals.js";
import { fieldSize, migrate, ranked, resized, type Island } from "./islands.js";
import { hasGapsInAreas } from "./variables/allowed-areas.js";

export const annealingOptions = z.object({
  islands: z
    .int()
    .min(1)
    .max(1024)
    .optional()
    .describe(
      "Networks annealed side by side. Default: 4, or with a time limit a race that ends with one for each worker",
    ),
  effort: z.number().positive().default(1).describe("Scales the length of a run that has no budget"),
});

interface Member extends FoundDesign {
  objectives: number[];
}

export interface AnnealingState {
  generation: number;
  /** The last generation that brought a gain worth going on for, and the energy then. */
  lastGain: { generation: number; energy: number };
  tasksDone: number;
  islands: Island[];
  /** If the islands race, how many stay to the end. */
  finalists?: number;
  /** The cost of the last design that the islands took from another method. */
  adoptedCost?: number;
  /** Where heat pumps or loops are offered: the best design of the methods that search without them. */
  otherDesign?: Candidate;
  /** With one objective the best design for each set of matches; with several, the front. */
  elite: Member[];
}

const FRONT_SIZE = 80;
const GENERATIONS_PER_STREAM = 2.5;
/** Only in an opening of this share of the run do the copies of an island part ways. */
const LONG_OPENING = 0.3;
/** The first tasks are short, since they run before the code is compiled, and the first answer waits for them. */
const FIRST_LENGTH = 0.25;
/** A run with no budget goes on beyond its plan while it still gains this share of a typical unit's cost. */
const WORTHWHILE_GAIN = 0.02;
/** The moves for trying heat pumps and loops, as a share of a task's others. */
const CIRCUIT_EFFORT = { inUse: 3.2, usual: 1, least: 0.2, stagnant: 1.3 };
/** Offers get the usual effort in so many first generations, and no more than that on a plant of more streams than these. */
const FIRST_LOOK = 3;
const FEW_STREAMS = 14;

/** A few of the islands and of the best designs, and another method's best. */
function donorsFor({ islands, elite, otherDesign }: AnnealingState, random: Random): AnnealingTask["donors"] {
  const positions = islands.map(({ position }) => position);
  const drawn = [positions, positions, elite].map((states) => random.pick<AnnealerState | undefined>(states));
  const snapshots = drawn.flatMap((state) => (state && !state.variesLoads ? [state.snapshot] : []));
  return [...new Set(snapshots), ...(otherDesign ? [otherDesign] : [])];
}

export class AreaAnnealing implements Search<AnnealingState, AnnealingTask, TaskOutcome> {
  private readonly runner: TaskRunner;
  private readonly money: number;
  private readonly unitEnergy: number;
  private readonly hasFront: boolean;
  private readonly openingShare: number;
  /** The length of a run that has no budget. */
  readonly plannedGenerations: number;
  readonly hallOfFame?: (state: AnnealingState) => Solution[];

  constructor(
    private readonly settings: z.infer<typeof annealingOptions>,
    private readonly context: RunContext,
  ) {
    const { streamCount } = context.plant;
    this.runner = new TaskRunner(context);
    this.money = moneyScale(context);
    this.unitEnergy = typicalUnitCost(context);
    this.hasFront = context.objectives.length > 1;
    // A small network is soon found, and gains more from many fresh starts.
    this.openingShare = Math.min(0.7, (streamCount - 7) / (this.runner.mean ? 10 : 30));
    this.plannedGenerations = Math.ceil(
      settings.effort * GENERATIONS_PER_STREAM * Math.max(6, streamCount) * (this.hasFront ? 3 : 1),
    );
    if (!this.hasFront) this.hallOfFame = ({ elite }) => elite.map(({ solution }) => solution);
  }

  start({ concurrency }: Turn): AnnealingState {
    const { pipeline } = this.context;
    const followsClock = this.settings.islands === undefined && pipeline.stop.seconds !== undefined;
    const count = followsClock ? Math.max(2, concurrency) : (this.settings.islands ?? 4);
    const islands = this.freshIslands(count);
    const lastGain = { generation: 0, energy: Infinity };
    const finalists = followsClock ? count : undefined;
    return { generation: 0, lastGain, tasksDone: 0, islands, finalists, elite: [] };
  }

  ask(state: AnnealingState, turn: Turn): AnnealingTask[] {
    const spent = turn.progress.spent ?? Math.min(1, state.generation / this.plannedGenerations);
    const tasks = this.hasFront ? this.frontTasks(state, turn) : this.islandTasks(state, spent);
    for (const task of this.context.plant.circuits.length > 0 ? tasks : []) {
      task.circuitEffort = this.circuitEffort(state, task);
      if (task.from?.circuits ?? state.elite[0]?.snapshot.circuits) task.donors = donorsFor(state, turn.random);
    }
    return tasks;
  }

  work(task: AnnealingTask, work: Work): TaskOutcome {
    return this.runner.run(task, work);
  }

  tell(state: AnnealingState, outcomes: TaskOutcome[], turn: Turn): Solution[] {
    const found = outcomes.flatMap(({ finds }) =>
      finds.map((find): Member => ({ ...find, objectives: find.solution.objectives })),
    );
    const known = [...state.elite, ...found.filter(({ solution }) => solution.violation === 0)];
    state.generation++;
    state.tasksDone += outcomes.length;
    outcomes.forEach(({ end }, index) => (state.islands[index] = { variesLoads: end.variesLoads, position: end }));
    if (this.hasFront) {
      state.elite = thinFront(paretoFront(known), FRONT_SIZE);
      return found.map(({ solution }) => solution);
    }

    known.sort((a, b) => a.energy - b.energy);
    state.elite = distinctBest(this.context.plant, known, ({ solution }) => solution, this.context.pipeline.maxDesigns);
    const [leader] = state.elite;
    if (leader && leader.energy < state.lastGain.energy - WORTHWHILE_GAIN * this.unitEnergy)
      state.lastGain = { generation: state.generation, energy: leader.energy };
    this.regroup(state, turn);
    return found.map(({ solution }) => solution);
  }

  /** The islands go on from another method's design, if that is cheaper than their own and than the last one given. */
  adoptIfBetter(state: AnnealingState, { candidate, objectives: [cost] }: Solution): void {
    if (cost >= Math.min(state.elite[0]?.objectives[0] ?? Infinity, state.adoptedCost ?? Infinity)) return;
    state.adoptedCost = cost;
    state.islands = this.freshIslands(state.finalists ?? state.islands.length);
    for (const island of state.islands) island.design = candidate;
  }

  completion({ generation, lastGain }: { generation: number; lastGain: { generation: number } }): number {
    const planned = this.plannedGenerations;
    return Math.min(1, generation / Math.min(2 * planned, Math.max(planned, 1.25 * lastGain.generation)));
  }

  /** Offers that have not paid so far get little of the time for as long as the other moves gain. */
  private circuitEffort({ generation, lastGain }: AnnealingState, { from }: AnnealingTask): number {
    const { inUse, usual, least, stagnant } = CIRCUIT_EFFORT;
    if (this.hasFront || generation < FIRST_LOOK) return usual;
    if (from?.circuits !== undefined) return this.context.plant.streamCount > FEW_STREAMS ? usual : inUse;
    const stagnation = (generation - lastGain.generation) / (generation + 1);
    return least + stagnant * stagnation ** 2;
  }

  private isOpening({ adoptedCost }: AnnealingState, spent: number): boolean {
    return spent < this.openingShare && adoptedCost === undefined;
  }

  private freshIslands(count: number): Island[] {
    const { plant } = this.context;
    // With one period the loads are the quicker variables, but installed areas are easier to meet from the areas,
    // and a locked one, or a size that is sold, can be met in no other way.
    const variesLoads = (index: number): boolean =>
      plant.periodCount === 1 &&
      !plant.exchangers.some(({ locked }) => locked) &&
      !hasGapsInAreas(plant) &&
      !plant.circuits.some(({ installed }) => installed) &&
      (plant.exchangers.length === 0 || index % 2 === 0);
    return Array.from({ length: count }, (_, index) => ({ variesLoads: variesLoads(index) }));
  }

  /** Racing islands keep apart. Others follow the best: always in the opening, and then ever more often. */
  private regroup(state: AnnealingState, { progress, random }: Turn): void {
    const { finalists, tasksDone, elite } = state;
    const spent = progress.spent ?? state.generation / this.plannedGenerations;
    if (finalists !== undefined) {
      const size = fieldSize(finalists, this.context.plant.streamCount, tasksDone, spent);
      state.islands = resized(
        state.islands,
        size,
        spent,
        this.openingShare < LONG_OPENING && state.adoptedCost === undefined,
      );
      if (state.islands.length > finalists) return;
    }
    const [leader] = elite;
    const isOpening = this.isOpening(state, spent);
    const best =
      isOpening || !leader ? ranked(state.islands)[0] : { variesLoads: leader.variesLoads, position: leader };
    migrate(state.islands, best, isOpening ? 1 : spent, random);
  }

  private islandTasks(state: AnnealingState, spent: number): AnnealingTask[] {
    const { islands, elite, generation } = state;
    const aim = aimAtExtreme(this.context, this.money, 0);
    const cutoff = elite[this.context.pipeline.maxDesigns - 1]?.energy ?? Infinity;
    const record = elite[0]?.energy ?? Infinity;
    return islands.map(({ variesLoads, position, design }) => ({
      design,
      from: position?.snapshot,
      fromMean: position?.mean,
      length: Math.min(1, FIRST_LENGTH * 2 ** generation),
      variesLoads,
      aim,
      opening: this.isOpening(state, spent) ? spent / this.openingShare : undefined,
      acceptance: 1 - spent,
      cutoff,
      record,
    }));
  }

  /** Each task aims at another place on the front, and starts from the known design that is best for it. */
  private frontTasks({ islands, elite, generation }: AnnealingState, { random }: Turn): AnnealingTask[] {
    const { context, money } = this;
    const points = elite.map(({ objectives }) => objectives);
    const count = context.objectives.length;
    return islands.map((island, index) => {
      const seeksExtreme = generation === 0 || random.chance(0.2);
      const aim: Aim = seeksExtreme
        ? aimAtExtreme(context, money, (generation + index) % count)
        : aimAtFront(context, money, points, random);
      const energies = points.map((point) => energyOf(aim, point));
      const start = elite[random.chance(0.15) ? random.int(elite.length) : energies.indexOf(Math.min(...energies))];
      const from = start?.snapshot ?? island.position?.snapshot;
      return {
        from,
        variesLoads: (start ?? island).variesLoads,
        aim,
        acceptance: 0,
        cutoff: Infinity,
        record: Infinity,
      };
    });
  }
}

export function refuseSolvers(context: RunContext): void {
  const unused = (["topologyEncoder", "heatLoadSolver"] as const).filter((key) => context.pipeline[key] !== null);
  if (unused.length > 0)
    context.refuse(
      `sets topologies and loads itself, and cannot use a ${unused.join(" or a ")}; extend a preset such as "ga-de" or "sa-repair" for that`,
    );
}

export const areaAnnealing = defineStrategy({
  kind: "search",
  name: "area-annealing",
  description:
    "Anneals topology, areas and splits together, a part of the network at a time. It sizes itself from the case.",
  options: annealingOptions,
  handlesCircuits: true,
  create(settings, context) {
    refuseSolvers(context);
    return new AreaAnnealing(settings, context);
  },
});
