import type { Random, RunContext, Work } from "#core";
import { Annealer } from "./annealer.js";
import { goalOf, moneyScale, typicalUnitCost, type Aim } from "./goals.js";
import { kickAndTune } from "./kick-and-tune.js";
import type { Setting } from "./mean-plant.js";
import { ArrayStore } from "./network/bookkeeping.js";
import type { Stream } from "./network/parts.js";
import type { AnnealerState, FoundDesign } from "./task.js";

/** In shares of a typical unit's yearly cost. */
export const TEMPERATURE = {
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
/** The streams that an episode anneals. */
export const FOCUS = { fewest: 5, most: 14 };
/** An episode starts with a penalty weight between these, on a log scale, and ends with 1. */
export const SOFT_PENALTY = { lowest: 1e-4, highest: 0.01 };

/** What all episodes of a task share: the scales of this plant, and the steps round an anneal. */
export class TaskTools {
  readonly unitEnergy: number;
  readonly movesPerStream: number;
  readonly taskMoves: number;
  readonly reheatRange: typeof TEMPERATURE.reheat;
  private readonly money: number;
  private readonly stores = { own: new ArrayStore(), mean: new ArrayStore() };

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
  }

  /**
   * A fresh one, so that nothing of an earlier task on this worker can show in the outcome. It takes over the memory of
   * the last one for the same plant.
   */
  annealerFor(aim: Aim, variesLoads: boolean, mean?: Setting): Annealer {
    const { context, stores } = this;
    const goal = goalOf(context, aim, this.money);
    return new Annealer(mean ?? context, variesLoads, goal, this.unitEnergy, mean ? stores.mean : stores.own);
  }

  startAfresh(annealer: Annealer): void {
    const { plant, baseline, start } = this.context;
    annealer.adopt(plant.start?.kept.length ? start! : baseline.candidate);
  }

  softenConstraints(annealer: Annealer, random: Random): void {
    const { lowest, highest } = SOFT_PENALTY;
    if (this.context.constraints.length > 0) annealer.setPenaltyWeight(lowest * (highest / lowest) ** random.next());
  }

  /** Makes kicks, on these streams or anywhere, and keeps those that pay. Returns the number of moves made. */
  kicks(annealer: Annealer, from: AnnealerState, mostMoves: number, work: Work, streams?: Stream[]): number {
    let [kept, moves] = [from, 0];
    while (moves < mostMoves && !work.shouldStop()) {
      if (streams) annealer.focus.narrow(streams);
      else annealer.focus.choose(FOCUS.most, work.random);
      this.softenConstraints(annealer, work.random);
      moves += kickAndTune(annealer, this.unitEnergy, work.random);
      if (annealer.energy < kept.energy) moves += this.enforceConstraints(annealer, work);
      annealer.setPenaltyWeight(1);
      if (annealer.energy < kept.energy) kept = stateOf(annealer);
      else annealer.restore(kept.snapshot);
    }
    return moves;
  }

  /** Draws a network back within the constraints. Returns the number of moves made. */
  enforceConstraints(annealer: Annealer, work: Work): number {
    const { frozen, quenched } = TEMPERATURE;
    const moves = annealer.excess > 0 ? this.movesPerStream : 0;
    annealer.cool({ moves, from: frozen, to: quenched, structural: 0.1, penaltyWeight: 1 }, work);
    return moves;
  }

  /** Work that reports the candidates scored so far before it asks whether to stop, so that a budget of evaluations is kept. */
  counting(annealer: Annealer, work: Work): Work {
    const shouldStop = (): boolean => {
      this.count(annealer);
      return work.shouldStop();
    };
    return Object.create(work, { shouldStop: { value: shouldStop } }) as Work;
  }

  count(annealer: Annealer): void {
    const { streamCount, periodCount } = this.context.plant;
    this.context.countEvaluations(annealer.streamPeriods / (streamCount * periodCount));
    annealer.streamPeriods = 0;
  }

  /** The annealer's network, scored afresh by the model. */
  find(annealer: Annealer): FoundDesign {
    this.count(annealer);
    const candidate = annealer.candidate();
    return {
      ...stateOf(annealer),
      solution: this.context.compile(candidate.topology, candidate).solution(candidate.loads),
    };
  }
}

export function stateOf(annealer: Annealer): AnnealerState {
  return { snapshot: annealer.snapshot(), energy: annealer.energy, variesLoads: annealer.variesLoads };
}
