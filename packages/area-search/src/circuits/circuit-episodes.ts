import { CircuitPlacements, type Random, type RunContext, type Work } from "#core";
import type { Annealer } from "../annealer.js";
import { seeksCostAlone } from "../goals.js";
import { neighboursOf } from "../moves/focus.js";
import { FOCUS, stateOf, TEMPERATURE, type TaskTools } from "../task-tools.js";
import type { AnnealerState, AnnealingTask, FoundDesign, TaskOutcome } from "../task.js";
import { CircuitChange, holdOn } from "./circuit-change.js";
import { recombine, takeBetterParts } from "./recombine.js";

const CHANCE = { rebuild: 0.5, freshStart: 0.25, removeSome: 0.2, strip: 0.5 };
/** The share of an anneal that holds on to the heat pumps and loops. */
const HELD = 0.6;
/** A sub-network is rebuilt with up to so many other streams, and has at most so many in all. */
const REBUILT = { others: 2, most: 10 };

/** The episodes at the end of a task on a plant that offers heat pumps or loops. */
export class CircuitEpisodes {
  private readonly placements: CircuitPlacements;

  constructor(
    private readonly context: RunContext,
    private readonly tools: TaskTools,
  ) {
    const judgesByCost = seeksCostAlone(context) && context.constraints.length === 0;
    this.placements = new CircuitPlacements(context, tools.unitEnergy, judgesByCost);
  }

  /** Keeps each outcome that is better, unless it has no heat pump or loop and the network had none either. */
  run(given: Annealer, from: AnnealerState, task: AnnealingTask, unmetered: Work): TaskOutcome {
    const { tools } = this;
    const annealer = this.overAreas(given, from, task);
    const work = tools.counting(annealer, unmetered);
    const { random } = work;
    const finds: FoundDesign[] = [];
    let [end, current] = [from, stateOf(annealer)];
    const judge = (): void => {
      const isOther = annealer.network.usesCircuits || current.snapshot.circuits !== undefined;
      const rise = (annealer.energy - end.energy) / tools.unitEnergy;
      if (isOther && annealer.energy < task.cutoff && Math.abs(rise) > 1e-6) finds.push(tools.find(annealer));
      if (isOther && rise < -1e-6) end = current = stateOf(annealer);
      else annealer.restore(current.snapshot);
    };
    for (const donor of task.donors ?? []) {
      if ("topology" in donor) annealer.adopt(donor);
      const snapshot = "topology" in donor ? annealer.snapshot() : donor;
      annealer.restore(current.snapshot);
      takeBetterParts(annealer, snapshot, random);
      judge();
    }
    for (let left = task.circuitEffort! * (task.length ?? 1) * tools.taskMoves; left > 0 && !work.shouldStop();) {
      const rebuilds = annealer.network.usesCircuits && random.chance(CHANCE.rebuild);
      left -= rebuilds ? this.rebuild(annealer, work) : this.change(annealer, current, work);
      if (annealer.energy !== current.energy) recombine(annealer, current, random);
      judge();
    }
    tools.count(annealer);
    return { end, finds };
  }

  /** An annealer at this network whose variables are the areas. */
  private overAreas(given: Annealer, from: AnnealerState, { aim }: AnnealingTask): Annealer {
    given.restore(from.snapshot);
    if (!given.variesLoads) return given;
    const design = given.candidate();
    const annealer = this.tools.annealerFor(aim, false);
    annealer.adopt(design);
    return annealer;
  }

  /** Changes the heat pumps and loops, and anneals what lies round them. Returns the number of moves made. */
  private change(annealer: Annealer, current: AnnealerState, work: Work): number {
    const { tools } = this;
    const { random } = work;
    const { streamCount } = this.context.plant;
    const isFresh = streamCount <= FOCUS.most && random.chance(CHANCE.freshStart);
    const size = Math.min(streamCount, isFresh ? FOCUS.most : Math.round(random.between(FOCUS.fewest, FOCUS.most)));
    if (isFresh) tools.startAfresh(annealer);
    annealer.focus.choose(size, random);
    if (random.chance(CHANCE.removeSome)) annealer.removeSome(1 + random.int(size), random);
    tools.softenConstraints(annealer, random);
    const change = new CircuitChange(annealer, this.placements, random);
    if (!change.change()) {
      annealer.setPenaltyWeight(1);
      annealer.restore(current.snapshot);
      return change.moves + 1;
    }
    const around = Math.min(size, new Set(change.streams).size + random.int(size));
    annealer.focus.choose(isFresh ? size : Math.max(2, around), random, change.streams);
    const moves = annealer.focus.streams.length * tools.movesPerStream * 3 ** random.between(isFresh ? -1 : -2, 0);
    this.anneal(annealer, moves, this.drawTemperature(isFresh ? 0.5 : 0, random), work);
    change.preferFirstOffers();
    return change.moves + moves;
  }

  /** Anneals one sub-network from hot, or from none of its new exchangers but those on circuits. */
  private rebuild(annealer: Annealer, work: Work): number {
    const { tools } = this;
    const { random } = work;
    const { processStreams, circuits } = annealer.network;
    const part = new Set([random.pick(processStreams)]);
    for (const stream of part) for (const next of neighboursOf(stream)) part.add(next);
    const size = Math.min(REBUILT.most, Math.max(3, part.size + random.int(1 + REBUILT.others)));
    annealer.focus.choose(size, random, [...part]);
    annealer.held = circuits.filter(({ isInUse }) => isInUse).map(holdOn);
    if (random.chance(CHANCE.strip)) annealer.removeSome(3 * size, random);
    tools.softenConstraints(annealer, random);
    const moves = size * tools.movesPerStream * 3 ** random.between(-0.7, 0.7);
    this.anneal(annealer, moves, this.drawTemperature(0.5, random), work);
    return moves;
  }

  /** From this share of the range of reheats upwards, on a log scale. */
  private drawTemperature(least: number, random: Random): number {
    const { lowest, highest } = this.tools.reheatRange;
    return lowest * (highest / lowest) ** random.between(least, 1);
  }

  private anneal(annealer: Annealer, moves: number, from: number, work: Work): void {
    const released = Math.sqrt(from * this.tools.reheatRange.settled);
    annealer.cool({ moves: HELD * moves, from, to: released, structural: 0.5 }, work);
    annealer.held = [];
    const quench = { from: released, to: TEMPERATURE.quenched, structural: 0.2, penaltyWeight: 1 };
    annealer.cool({ moves: (1 - HELD) * moves, ...quench }, work);
  }
}
