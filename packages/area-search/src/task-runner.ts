import {
  CircuitPlacements,
  baselineOf,
  type Candidate,
  type Random,
  type RunContext,
  type Solution,
  type Work,
} from "#core";
import { Annealer, type Cooling } from "./annealer.js";
import { CircuitTrial } from "./circuit-trial.js";
import { seeksCostAlone, goalOf, moneyScale, typicalUnitCost, type Aim } from "./goals.js";
import { kickAndTune } from "./kick-and-tune.js";
import { meanSettingOf, spreadOver, type Setting } from "./mean-plant.js";
import { ArrayStore } from "./network/bookkeeping.js";
import type { Snapshot } from "./network/snapshot.js";

/** A network that an annealer can go on from. */
export interface AnnealerState {
  snapshot: Snapshot;
  energy: number;
  /** Whether the snapshot's variables are the loads. With a heat pump or loop they never are, whatever a task asks for. */
  variesLoads: boolean;
  /** Where the opening stands on the mean plant. The energy is then that network's, and `snapshot` is it spread out. */
  mean?: Snapshot;
}

export interface AnnealingTask {
  /** Absent: begin from `design`, from the run's start, or from the plant as it stands. */
  from?: Snapshot;
  design?: Candidate;
  /** The same for a stretch on the mean plant. */
  fromMean?: Snapshot;
  /** As a share of the usual number of moves. Default: 1. */
  length?: number;
  variesLoads: boolean;
  aim: Aim;
  /** If given, the task is a stretch of one long anneal of the whole network: how far that is, from 0 to 1. */
  opening?: number;
  /** From 1 down to 0 over the run: how readily a worse episode is kept. */
  acceptance: number;
  /** Designs of a higher energy are of no interest. */
  cutoff: number;
  /** The lowest energy known: a design near it is polished. */
  record: number;
  /** The moves for trying heat pumps and loops at its end, as a share of its other moves. */
  circuitEffort?: number;
}

export interface FoundDesign extends AnnealerState {
  solution: Solution;
}

export interface TaskOutcome {
  end: AnnealerState;
  finds: FoundDesign[];
}

/** In shares of a typical unit's yearly cost. */
const TEMPERATURE = {
  opening: { from: 0.7, to: 0.06 },
  /** An episode starts anywhere between these, on a log scale, and is quenched once it has `settled`. */
  reheat: { lowest: 0.02, highest: 1, settled: 0.003 },
  /** Under a limit on modifications, a change must be given up before another is tried, and that takes more heat. */
  limitedReheat: { lowest: 0.2, highest: 4, settled: 0.003 },
  /** Where investment or new units are limited, a unit is worth many times what it costs. */
  constrainedReheat: { lowest: 0.5, highest: 6, settled: 0.1 },
  /** Below this the topology hardly changes. */
  frozen: 0.003,
  quenched: 1e-5,
  polished: 1e-7,
  /** For keeping the outcome of an episode, at full acceptance. */
  outcome: 0.02,
};
/** The share of the opening that is spent on the mean plant, where there is one, and the moves of a task there. */
const ON_MEAN = { share: 0.75, moves: 30_000 };
const FOCUS = { fewest: 5, most: 14 };
const CHANCE = { kicks: 0.7, removeSome: 0.2, freshStart: 0.4, simplify: 0.5 };
/** An episode starts with a penalty weight between these, on a log scale, and ends with 1. */
const SOFT_PENALTY = { lowest: 1e-4, highest: 0.01 };
/** A change of heat pumps and loops: how often it is tried on a fresh start, and the share of its anneal that holds on to it. */
const TRIAL = { freshStart: 0.25, held: 0.55 };
const POLISH = { within: 0.05, share: 0.15 };

/** The work of one task. Its length is counted in moves, so that its outcome does not depend on the clock. */
export class TaskRunner {
  private readonly unitEnergy: number;
  private readonly money: number;
  private readonly movesPerStream: number;
  private readonly taskMoves: number;
  private readonly reheatRange: typeof TEMPERATURE.reheat;
  private readonly stores = { own: new ArrayStore(), mean: new ArrayStore() };
  private readonly placements: CircuitPlacements;
  readonly mean: Setting | undefined;

  constructor(private readonly context: RunContext) {
    const { periodCount, limits } = context.plant;
    const isConstrained = context.constraints.length > 0 || Number.isFinite(limits.maxNewExchangers);
    const isLimited = Number.isFinite(limits.maxModifications);
    this.reheatRange = TEMPERATURE[isConstrained ? "constrainedReheat" : isLimited ? "limitedReheat" : "reheat"];
    this.unitEnergy = typicalUnitCost(context);
    this.money = moneyScale(context);
    // More periods make a move dearer, so there are fewer.
    this.movesPerStream = periodCount === 1 ? 4000 : Math.round(1500 / Math.sqrt(periodCount));
    this.taskMoves = FOCUS.most * this.movesPerStream;
    this.mean = meanSettingOf(context);
    this.placements = new CircuitPlacements(
      context,
      this.unitEnergy,
      seeksCostAlone(context) && context.constraints.length === 0,
    );
  }

  run(task: AnnealingTask, given: Work): TaskOutcome {
    const { context } = this;
    // A fresh annealer, so that nothing of an earlier task on this worker can show in the outcome.
    const goal = goalOf(context, task.aim, this.money);
    const design = task.design ?? context.start ?? context.baseline.candidate;
    const variesLoads = task.variesLoads && !(task.from ?? design.topology).circuits?.length;
    const annealer = new Annealer(context, variesLoads, goal, this.unitEnergy, this.stores.own);
    const work = this.counting(annealer, given);
    if (task.from) annealer.restore(task.from);
    else annealer.adopt(design);
    const start = task.from ? [] : [this.find(annealer)];
    const { end, finds } =
      task.opening === undefined
        ? this.episodes(annealer, task, work)
        : this.mean && task.opening < ON_MEAN.share
          ? this.openOnMean(this.mean, annealer, task, work)
          : this.open(annealer, task, work);
    // Where the known alternatives lie far apart, there is room between them for smaller projects.
    const hasRoom = task.opening === undefined && task.cutoff > task.record + this.unitEnergy;
    if (hasRoom && work.random.chance(CHANCE.simplify)) finds.push(this.simplified(annealer, end, work));
    this.count(annealer);
    // These come last, so that an offer which does not pay leaves all other draws as they are without it.
    const tried = task.circuitEffort ? this.tryCircuits(annealer, end, task, given) : { end, finds: [] };
    return { end: tried.end, finds: [...start, ...finds, ...tried.finds] };
  }

  /** Tries other heat pumps and loops in the network, and keeps each outcome that is better. */
  private tryCircuits(own: Annealer, from: AnnealerState, task: AnnealingTask, given: Work): TaskOutcome {
    const { context } = this;
    own.restore(from.snapshot);
    let annealer = own;
    if (own.variesLoads) {
      const design = own.candidate();
      annealer = new Annealer(context, false, goalOf(context, task.aim, this.money), this.unitEnergy, this.stores.own);
      annealer.adopt(design);
    }
    const work = this.counting(annealer, given);
    const finds: FoundDesign[] = [];
    let [end, current] = [from, stateOf(annealer)];
    for (let left = task.circuitEffort! * (task.length ?? 1) * this.taskMoves; left > 0 && !work.shouldStop();) {
      left -= this.circuitTrial(annealer, work);
      const isOther = annealer.network.usesCircuits || current.snapshot.circuits !== undefined;
      const rise = (annealer.energy - end.energy) / this.unitEnergy;
      if (isOther && annealer.energy < task.cutoff && Math.abs(rise) > 1e-6) finds.push(this.find(annealer));
      if (isOther && rise < 0) end = current = stateOf(annealer);
      else annealer.restore(current.snapshot);
    }
    this.count(annealer);
    return { end, finds };
  }

  /** Changes the heat pumps and loops, and anneals what lies round them. Returns the number of moves made. */
  private circuitTrial(annealer: Annealer, work: Work): number {
    const { random } = work;
    const { streamCount } = this.context.plant;
    const reheat = this.reheatRange;
    const before = annealer.snapshot();
    const isFresh = streamCount <= FOCUS.most && random.chance(TRIAL.freshStart);
    const size = Math.min(streamCount, isFresh ? FOCUS.most : Math.round(random.between(FOCUS.fewest, FOCUS.most)));
    if (isFresh) this.startAfresh(annealer);
    annealer.focus.choose(size, random);
    if (random.chance(CHANCE.removeSome)) annealer.removeSome(1 + random.int(size), random);
    this.softenConstraints(annealer, random);
    const trial = new CircuitTrial(annealer, this.placements, random);
    if (!trial.change()) {
      annealer.setPenaltyWeight(1);
      annealer.restore(before);
      return trial.moves + 1;
    }
    annealer.focus.choose(size, random, trial.streams);
    const moves = size * this.movesPerStream * 3 ** random.between(isFresh ? -1 : -2.5, 0);
    const from = reheat.lowest * (reheat.highest / reheat.lowest) ** random.between(isFresh ? 0.5 : 0, 1);
    const released = Math.sqrt(from * reheat.settled);
    annealer.cool({ moves: TRIAL.held * moves, from, to: released, structural: 0.5 }, work);
    annealer.held = [];
    const rest = { from: released, to: TEMPERATURE.quenched, structural: 0.2, penaltyWeight: 1 };
    annealer.cool({ moves: (1 - TRIAL.held) * moves, ...rest }, work);
    trial.preferFirstOffers();
    return trial.moves + moves;
  }

  private startAfresh(annealer: Annealer): void {
    const { plant, baseline, start } = this.context;
    annealer.adopt(plant.start?.kept.length ? start! : baseline.candidate);
  }

  private openOnMean(mean: Setting, annealer: Annealer, task: AnnealingTask, work: Work): TaskOutcome {
    const { context } = this;
    const rough = new Annealer(mean, false, goalOf(context, task.aim, this.money), this.unitEnergy, this.stores.mean);
    if (task.fromMean) rough.restore(task.fromMean);
    else rough.adopt(baselineOf(mean.plant, mean.prices).candidate);
    rough.cool(openingStretch(task, ON_MEAN.moves), this.counting(rough, work));
    this.count(rough);
    annealer.restore(spreadOver(context.plant, rough.network));
    annealer.shrinkOversized();
    const found = this.find(annealer);
    return {
      end: { snapshot: found.snapshot, energy: rough.energy, variesLoads: found.variesLoads, mean: rough.snapshot() },
      finds: [found],
    };
  }

  private open(annealer: Annealer, task: AnnealingTask, work: Work): TaskOutcome {
    annealer.setPenaltyWeight(SOFT_PENALTY.highest);
    annealer.cool(openingStretch(task, this.taskMoves), work);
    this.enforceConstraints(annealer, work);
    const end = this.find(annealer);
    return { end, finds: [end] };
  }

  /** Alternates reheats with kicks. Each outcome is kept if it is better, or not much worse. */
  private episodes(annealer: Annealer, task: AnnealingTask, work: Work): TaskOutcome {
    const { unitEnergy } = this;
    const taskMoves = (task.length ?? 1) * this.taskMoves;
    const { random } = work;
    const finds: FoundDesign[] = [];
    let current = stateOf(annealer);
    let best = current;
    for (let left = taskMoves; left > 0.1 * taskMoves && !work.shouldStop();) {
      left -= random.chance(CHANCE.kicks)
        ? this.kicks(annealer, current, left, work)
        : this.reheat(annealer, left, work);
      const rise = (annealer.energy - current.energy) / unitEnergy;
      if (annealer.energy < task.cutoff && Math.abs(rise) > 1e-9) finds.push(this.find(annealer));
      if (rise < -TEMPERATURE.outcome * task.acceptance * Math.log(1 - random.next())) current = stateOf(annealer);
      else annealer.restore(current.snapshot);
      if (current.energy < best.energy) best = current;
    }
    if (best.energy >= task.record + POLISH.within * unitEnergy) return { end: current, finds };

    annealer.restore(best.snapshot);
    annealer.focus.choose(Infinity, random);
    this.softenConstraints(annealer, random);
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
    return { end: current === best ? stateOf(annealer) : current, finds: [...finds, this.find(annealer)] };
  }

  /** Heats a part of the network to a random temperature, and cools it again. Returns the number of moves made. */
  private reheat(annealer: Annealer, mostMoves: number, work: Work): number {
    const { random } = work;
    const { plant } = this.context;
    const { quenched } = TEMPERATURE;
    const reheat = this.reheatRange;
    const size = Math.min(plant.streamCount, Math.round(random.between(FOCUS.fewest, FOCUS.most)));
    const moves = Math.min(mostMoves, size * this.movesPerStream * 3 ** random.between(-1.5, 0.5));
    if (size === plant.streamCount && random.chance(CHANCE.freshStart)) this.startAfresh(annealer);
    annealer.focus.choose(size, random);
    if (random.chance(CHANCE.removeSome)) annealer.removeSome(1 + random.int(size), random);
    const from = reheat.lowest * (reheat.highest / reheat.lowest) ** random.next();
    this.softenConstraints(annealer, random);
    annealer.cool({ moves: 0.75 * moves, from, to: reheat.settled, structural: 0.5 }, work);
    annealer.cool({ moves: 0.25 * moves, from: reheat.settled, to: quenched, structural: 0.1, penaltyWeight: 1 }, work);
    return moves;
  }

  /** Makes kicks, and keeps those that pay. Returns the number of moves made. */
  private kicks(annealer: Annealer, from: AnnealerState, mostMoves: number, work: Work): number {
    let [kept, moves] = [from, 0];
    while (moves < Math.min(mostMoves, 4 * this.movesPerStream) && !work.shouldStop()) {
      annealer.focus.choose(FOCUS.most, work.random);
      this.softenConstraints(annealer, work.random);
      moves += kickAndTune(annealer, this.unitEnergy, work.random);
      if (annealer.energy < kept.energy) moves += this.enforceConstraints(annealer, work);
      annealer.setPenaltyWeight(1);
      if (annealer.energy < kept.energy) kept = stateOf(annealer);
      else annealer.restore(kept.snapshot);
    }
    return moves;
  }

  private softenConstraints(annealer: Annealer, random: Random): void {
    const { lowest, highest } = SOFT_PENALTY;
    if (this.context.constraints.length > 0) annealer.setPenaltyWeight(lowest * (highest / lowest) ** random.next());
  }

  /** Draws a network back within the constraints. Returns the number of moves made. */
  private enforceConstraints(annealer: Annealer, work: Work): number {
    const { frozen, quenched } = TEMPERATURE;
    const moves = annealer.excess > 0 ? this.movesPerStream : 0;
    annealer.cool({ moves, from: frozen, to: quenched, structural: 0.1, penaltyWeight: 1 }, work);
    return moves;
  }

  /** The network with a few units fewer, and the rest tuned to do without them. */
  private simplified(annealer: Annealer, { snapshot }: AnnealerState, work: Work): FoundDesign {
    const { frozen, quenched } = TEMPERATURE;
    annealer.restore(snapshot);
    annealer.focus.choose(FOCUS.most, work.random);
    annealer.removeSome(1 + work.random.int(3), work.random);
    annealer.cool({ moves: this.movesPerStream, from: frozen, to: quenched, structural: 0 }, work);
    return this.find(annealer);
  }

  /** Work that reports the candidates scored so far before it asks whether to stop, so that a budget of evaluations is kept. */
  private counting(annealer: Annealer, work: Work): Work {
    const shouldStop = (): boolean => {
      this.count(annealer);
      return work.shouldStop();
    };
    return Object.create(work, { shouldStop: { value: shouldStop } }) as Work;
  }

  private count(annealer: Annealer): void {
    const { streamCount, periodCount } = this.context.plant;
    this.context.countEvaluations(annealer.streamPeriods / (streamCount * periodCount));
    annealer.streamPeriods = 0;
  }

  /** The annealer's network, scored afresh by the model. */
  private find(annealer: Annealer): FoundDesign {
    this.count(annealer);
    const candidate = annealer.candidate();
    return {
      ...stateOf(annealer),
      solution: this.context.compile(candidate.topology, candidate).solution(candidate.loads),
    };
  }
}

function openingStretch({ opening = 0, length = 1 }: AnnealingTask, moves: number): Cooling {
  const { from, to } = TEMPERATURE.opening;
  const temperature = from * (to / from) ** opening;
  return { moves: length * moves, from: temperature, to: temperature, structural: 0.8 };
}

function stateOf(annealer: Annealer): AnnealerState {
  return { snapshot: annealer.snapshot(), energy: annealer.energy, variesLoads: annealer.variesLoads };
}
