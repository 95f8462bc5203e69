import { baselineOf, type RunContext, type Work } from "#core";
import type { Annealer, Cooling } from "./annealer.js";
import { CircuitEpisodes } from "./circuits/circuit-episodes.js";
import { recombine } from "./circuits/recombine.js";
import { meanSettingOf, spreadOver, type Setting } from "./mean-plant.js";
import { FOCUS, SOFT_PENALTY, stateOf, TaskTools, TEMPERATURE } from "./task-tools.js";
import type { AnnealerState, AnnealingTask, FoundDesign, TaskOutcome } from "./task.js";

/** The share of the opening that is spent on the mean plant, where there is one, and the moves of a task there. */
const ON_MEAN = { share: 0.75, moves: 30_000 };
const CHANCE = { kicks: 0.7, removeSome: 0.2, freshStart: 0.4, simplify: 0.5 };
const POLISH = { within: 0.05, share: 0.15 };

/** The work of one task. Its length is counted in moves, so that its outcome does not depend on the clock. */
export class TaskRunner {
  readonly mean: Setting | undefined;
  private readonly tools: TaskTools;
  private readonly circuits: CircuitEpisodes;

  constructor(private readonly context: RunContext) {
    this.tools = new TaskTools(context);
    this.circuits = new CircuitEpisodes(context, this.tools);
    this.mean = meanSettingOf(context);
  }

  run(task: AnnealingTask, given: Work): TaskOutcome {
    const { context } = this;
    const design = task.design ?? context.start ?? context.baseline.candidate;
    const variesLoads = task.variesLoads && !(task.from ?? design.topology).circuits?.length;
    const annealer = this.tools.annealerFor(task.aim, variesLoads);
    const work = this.tools.counting(annealer, given);
    if (task.from) annealer.restore(task.from);
    else annealer.adopt(design);
    const start = task.from ? [] : [this.tools.find(annealer)];
    const { end, finds } =
      task.opening === undefined
        ? this.episodes(annealer, task, work)
        : this.mean && task.opening < ON_MEAN.share
          ? this.openOnMean(this.mean, annealer, task, work)
          : this.open(annealer, task, work);
    // Where the known alternatives lie far apart, there is room between them for smaller projects.
    const hasRoom = task.opening === undefined && task.cutoff > task.record + this.tools.unitEnergy;
    if (hasRoom && work.random.chance(CHANCE.simplify)) finds.push(this.simplified(annealer, end, work));
    this.tools.count(annealer);
    // These come last, so that an offer which does not pay leaves all other draws as they are without it.
    const tried =
      !task.circuitEffort || end.mean
        ? { end, finds: [] }
        : this.circuits[task.opening === undefined ? "run" : "runInOpening"](annealer, end, task, given);
    return { end: tried.end, finds: [...start, ...finds, ...tried.finds] };
  }

  private openOnMean(mean: Setting, annealer: Annealer, task: AnnealingTask, work: Work): TaskOutcome {
    const { context } = this;
    const rough = this.tools.annealerFor(task.aim, false, mean);
    if (task.fromMean) rough.restore(task.fromMean);
    else rough.adopt(baselineOf(mean.plant, mean.prices).candidate);
    rough.cool(openingStretch(task, ON_MEAN.moves), this.tools.counting(rough, work));
    this.tools.count(rough);
    annealer.restore(spreadOver(context.plant, rough.network));
    annealer.shrinkOversized();
    const found = this.tools.find(annealer);
    return {
      end: { snapshot: found.snapshot, energy: rough.energy, variesLoads: found.variesLoads, mean: rough.snapshot() },
      finds: [found],
    };
  }

  private open(annealer: Annealer, task: AnnealingTask, work: Work): TaskOutcome {
    annealer.setPenaltyWeight(SOFT_PENALTY.highest);
    annealer.cool(openingStretch(task, this.tools.taskMoves), work);
    this.tools.enforceConstraints(annealer, work);
    const end = this.tools.find(annealer);
    return { end, finds: [end] };
  }

  /** Alternates reheats with kicks. Each outcome is kept if it is better, or not much worse. */
  private episodes(annealer: Annealer, task: AnnealingTask, work: Work): TaskOutcome {
    const { unitEnergy } = this.tools;
    const taskMoves = (task.length ?? 1) * this.tools.taskMoves;
    const { random } = work;
    const finds: FoundDesign[] = [];
    let current = stateOf(annealer);
    let best = current;
    for (let left = taskMoves; left > 0.1 * taskMoves && !work.shouldStop();) {
      left -= random.chance(CHANCE.kicks)
        ? this.tools.kicks(annealer, current, Math.min(left, 4 * this.tools.movesPerStream), work)
        : this.reheat(annealer, left, work);
      if (current.snapshot.circuits !== undefined && annealer.energy !== current.energy)
        recombine(annealer, current, random);
      const rise = (annealer.energy - current.energy) / unitEnergy;
      if (annealer.energy < task.cutoff && Math.abs(rise) > 1e-9) finds.push(this.tools.find(annealer));
      if (rise < -TEMPERATURE.outcome * task.acceptance * Math.log(1 - random.next())) current = stateOf(annealer);
      else annealer.restore(current.snapshot);
      if (current.energy < best.energy) best = current;
    }
    if (best.energy >= task.record + POLISH.within * unitEnergy) return { end: current, finds };

    annealer.restore(best.snapshot);
    annealer.focus.choose(Infinity, random);
    this.tools.softenConstraints(annealer, random);
    annealer.cool(
      {
        moves: POLISH.share * taskMoves,
        from: 10 ** random.between(-5, -3),
        to: TEMPERATURE.polished,
        structural: 0.05,
        penaltyWeight: 1,
      },
      work,
    );
    if (annealer.energy >= best.energy) return { end: current, finds };
    return { end: current === best ? stateOf(annealer) : current, finds: [...finds, this.tools.find(annealer)] };
  }

  /** Heats a part of the network to a random temperature, and cools it again. Returns the number of moves made. */
  private reheat(annealer: Annealer, mostMoves: number, work: Work): number {
    const { random } = work;
    const { plant } = this.context;
    const { quenched } = TEMPERATURE;
    const reheat = this.tools.reheatRange;
    const size = Math.min(plant.streamCount, Math.round(random.between(FOCUS.fewest, FOCUS.most)));
    const moves = Math.min(mostMoves, size * this.tools.movesPerStream * 3 ** random.between(-1.5, 0.5));
    if (size === plant.streamCount && !annealer.network.usesCircuits && random.chance(CHANCE.freshStart))
      this.tools.startAfresh(annealer);
    annealer.focus.choose(size, random);
    if (random.chance(CHANCE.removeSome)) annealer.removeSome(1 + random.int(size), random);
    const from = reheat.lowest * (reheat.highest / reheat.lowest) ** random.next();
    this.tools.softenConstraints(annealer, random);
    annealer.cool({ moves: 0.75 * moves, from, to: reheat.settled, structural: 0.5 }, work);
    annealer.cool({ moves: 0.25 * moves, from: reheat.settled, to: quenched, structural: 0.1, penaltyWeight: 1 }, work);
    return moves;
  }

  /** The network with a few units fewer, and the rest tuned to do without them. */
  private simplified(annealer: Annealer, { snapshot }: AnnealerState, work: Work): FoundDesign {
    const { frozen, quenched } = TEMPERATURE;
    annealer.restore(snapshot);
    annealer.focus.choose(FOCUS.most, work.random);
    annealer.removeSome(1 + work.random.int(3), work.random);
    annealer.cool({ moves: this.tools.movesPerStream, from: frozen, to: quenched, structural: 0 }, work);
    return this.tools.find(annealer);
  }
}

function openingStretch({ opening = 0, length = 1 }: AnnealingTask, moves: number): Cooling {
  const { from, to } = TEMPERATURE.opening;
  const temperature = from * (to / from) ** opening;
  return { moves: length * moves, from: temperature, to: temperature, structural: 0.8 };
}
