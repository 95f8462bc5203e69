import { CircuitPlacements, type RunContext, type Work } from "#core";
import type { Annealer } from "../annealer.js";
import { seeksCostAlone } from "../goals.js";
import { streamsOn, type NetworkCircuit } from "../network/network-circuit.js";
import type { Stream } from "../network/parts.js";
import { FOCUS, stateOf, TEMPERATURE, type TaskTools } from "../task-tools.js";
import type { AnnealerState, AnnealingTask, FoundDesign, TaskOutcome } from "../task.js";
import { CircuitChange, holdOn, preferFirstOffers } from "./circuit-change.js";
import { loosePart } from "./loose-part.js";
import { recombine, takeBetterParts } from "./recombine.js";

const CHANCE = { secondLook: 0.6, freshStart: 0.3, wholePlant: 0.25, makeRoom: 0.6, strip: 0.5, giveUp: 0.7 };
/** This share of the moves goes to quick changes of the circuits, and the rest to longer anneals. */
const QUICK_CHANGES = 0.55;
/** In typical units: a change that loses less may yet pay once the network is rebuilt round it. */
const NEAR_MISS = 3.5;
/** Round a change, up to so many more streams are annealed: they must make up for the heat that it takes. */
const MOST_NEIGHBOURS = 7;
/** The streams of a part that is rebuilt. */
const PART = { fewest: 4, most: 8 };
/** For each of them, in usual moves for a stream: shorter anneals build nothing that can compete. */
const LENGTH = { anneal: 1.5, shortestAnneal: 0.15, kicks: 1.5, quench: 0.15 };
/** The usual moves for a stream are at most these. More, as with one period, gain less than more episodes. */
const MOST_MOVES_PER_STREAM = 1500;
/** In typical units: an anneal that ends so far above the network before it gets no kicks. */
const HOPELESS_RISE = 6;
const KICK_ROUNDS = 4;
/** A circuit and its exchangers take about so many modifications. */
const ROOM = 4;
/** A circuit with a stream out of focus keeps this share of its heat, since no move could bring it back there. */
const HELD_FROM_OUTSIDE = 0.85;
/** In an opening, so many changes are tried after each stretch, and one must gain so many typical units beyond the noise. */
const IN_OPENING = { changes: 3, leastGain: 2 };

/** The episodes at the end of a task on a plant that offers heat pumps or loops. */
export class CircuitEpisodes {
  private readonly placements: CircuitPlacements;
  private readonly movesPerStream: number;

  constructor(
    private readonly context: RunContext,
    private readonly tools: TaskTools,
  ) {
    const judgesByCost = seeksCostAlone(context) && context.constraints.length === 0;
    this.placements = new CircuitPlacements(context, tools.unitEnergy, judgesByCost);
    this.movesPerStream = Math.min(tools.movesPerStream, MOST_MOVES_PER_STREAM);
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
      preferFirstOffers(annealer, random);
      const isOther = annealer.network.usesCircuits || current.snapshot.circuits !== undefined;
      const rise = (annealer.energy - end.energy) / tools.unitEnergy;
      // One more circuit that only makes the design dearer is no alternative.
      const hasMore = countInUse(annealer) > (current.snapshot.circuits?.length ?? 0);
      const isOfInterest =
        annealer.energy < task.cutoff && (rise < 0 || !hasMore || this.context.objectives.length > 1);
      if (isOther && isOfInterest && Math.abs(rise) > 1e-6) finds.push(tools.find(annealer));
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
    const allMoves = task.circuitEffort! * (task.length ?? 1) * FOCUS.most * this.movesPerStream;
    const hasTime = (left: number, streams: number): boolean =>
      LENGTH.anneal * streams * this.movesPerStream < 0.7 * left;
    let runnerUp: AnnealerState | undefined;
    for (let left = allMoves; left > 0.1 * allMoves && !work.shouldStop();) {
      const isLate = left < (1 - QUICK_CHANGES) * allMoves && hasTime(left, PART.fewest);
      const fitsWhole = hasTime(left, annealer.network.processStreams.length);
      if (isLate && runnerUp !== undefined && random.chance(CHANCE.secondLook)) {
        annealer.restore(runnerUp.snapshot);
        runnerUp = undefined;
        left -= this.secondLook(annealer, current, left, work);
      } else if (isLate && fitsWhole && random.chance(CHANCE.freshStart)) {
        left -= this.change(annealer, current, true, left, work);
      } else if (isLate && annealer.network.usesCircuits) {
        left -= this.rebuild(annealer, current, fitsWhole && random.chance(CHANCE.wholePlant), left, work);
      } else {
        left -= this.change(annealer, current, false, left, work);
        const bar = runnerUp?.energy ?? current.energy + NEAR_MISS * tools.unitEnergy;
        if (annealer.energy < bar && hasOtherCircuits(annealer, current)) runnerUp = stateOf(annealer);
      }
      if (annealer.energy !== current.energy) recombine(annealer, current, random);
      judge();
    }
    tools.count(annealer);
    return { end, finds };
  }

  /** Puts in the heat pumps and loops that pay at once, so that the rest of a long anneal builds the network round them. */
  runInOpening(given: Annealer, from: AnnealerState, task: AnnealingTask, work: Work): TaskOutcome {
    const { tools } = this;
    const annealer = this.overAreas(given, from, task);
    let [end, current] = [from, stateOf(annealer)];
    for (let left = IN_OPENING.changes; left > 0 && !work.shouldStop(); left--) {
      new CircuitChange(annealer, this.placements, work.random).change();
      annealer.held = [];
      preferFirstOffers(annealer, work.random);
      if (annealer.energy < end.energy - IN_OPENING.leastGain * tools.unitEnergy) end = current = stateOf(annealer);
      else annealer.restore(current.snapshot);
    }
    tools.count(annealer);
    return { end, finds: end === from ? [] : [tools.find(annealer)] };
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
  private change(annealer: Annealer, current: AnnealerState, isFresh: boolean, mostMoves: number, work: Work): number {
    const { tools } = this;
    const { random } = work;
    const { focus } = annealer;
    const { processStreams } = annealer.network;
    if (isFresh) tools.startAfresh(annealer);
    focus.choose(FOCUS.most, random);
    // Under a limit, a circuit has room only once something else has gone.
    const before = processStreams.map(({ count }) => count);
    const isTight = annealer.spareUnits < ROOM || this.context.constraints.length > 0;
    if (isTight && random.chance(CHANCE.makeRoom)) annealer.removeSome(1 + random.int(PART.most), random);
    const emptied = processStreams.filter(({ count }, at) => count < before[at]);
    tools.softenConstraints(annealer, random);
    const change = new CircuitChange(annealer, this.placements, random);
    const isLost = (): boolean => annealer.energy > current.energy + 2 * HOPELESS_RISE * tools.unitEnergy;
    if (!change.change() || (!isFresh && !isTight && isLost() && random.chance(CHANCE.giveUp))) {
      annealer.held = [];
      annealer.setPenaltyWeight(1);
      annealer.restore(current.snapshot);
      return change.moves + 1;
    }
    const streams = [...new Set([...change.streams, ...emptied])];
    focus.choose(isFresh ? Infinity : streams.length + 1 + random.int(MOST_NEIGHBOURS), random, streams);
    focus.enclose(focus.streams);
    const depth = isFresh ? 1 : 0.8 * random.next();
    const length = LENGTH.shortestAnneal * (LENGTH.anneal / LENGTH.shortestAnneal) ** depth;
    return change.moves + this.adapt(annealer, current, { length, depth, mostMoves }, work);
  }

  /** Gives a change that nearly paid more time, on more streams. */
  private secondLook(annealer: Annealer, current: AnnealerState, mostMoves: number, work: Work): number {
    const { focus, network } = annealer;
    const inUse = network.circuits.filter(({ isInUse }) => isInUse);
    focus.choose(FOCUS.most, work.random, inUse.flatMap(streamsOn));
    annealer.held = inUse.map((circuit) => holdOn(circuit));
    this.tools.softenConstraints(annealer, work.random);
    return this.adapt(
      annealer,
      current,
      { length: LENGTH.anneal / 3, depth: 0.6 * work.random.next(), mostMoves },
      work,
    );
  }

  /** Anneals the whole network or a loose part of it from hot, often from none of their new exchangers but those on circuits. */
  private rebuild(annealer: Annealer, current: AnnealerState, isWhole: boolean, mostMoves: number, work: Work): number {
    const { random } = work;
    const { focus, network } = annealer;
    const part = isWhole ? network.processStreams : loosePart(network, PART, random);
    focus.enclose(part);
    const isEnclosed = (circuit: NetworkCircuit): boolean =>
      streamsOn(circuit).every((each) => focus.streams.includes(each));
    annealer.held = network.circuits
      .filter(({ isInUse }) => isInUse)
      .map((circuit) => holdOn(circuit, isEnclosed(circuit) ? undefined : HELD_FROM_OUTSIDE));
    if (!isWhole && random.chance(CHANCE.strip))
      annealer.removeSome(4 * part.length, random, (unit) => !unit.isOnCircuit && focus.encloses(unit));
    this.tools.softenConstraints(annealer, random);
    return this.adapt(annealer, current, { length: LENGTH.anneal, depth: random.between(0.7, 1), mostMoves }, work);
  }

  /**
   * Anneals the streams in focus and kicks them, and only then lets go of the circuits. `depth` runs from 0 to 1, for
   * the range of reheats. Returns the number of moves made.
   */
  private adapt(
    annealer: Annealer,
    before: AnnealerState,
    { length, depth, mostMoves }: { length: number; depth: number; mostMoves: number },
    work: Work,
  ): number {
    const { tools } = this;
    const { lowest, highest, settled } = tools.reheatRange;
    const { streams } = annealer.focus;
    const usual = Math.min(streams.length * this.movesPerStream, mostMoves / length);
    const from = lowest * (highest / lowest) ** (0.3 + 0.7 * depth * work.random.between(0.7, 1.1));
    const to = Math.max(settled, from / 10);
    const quench = (start: number): number => {
      const moves = LENGTH.quench * usual;
      annealer.focus.narrow(streams);
      annealer.cool({ moves, from: start, to: TEMPERATURE.quenched, structural: 0.2, penaltyWeight: 1 }, work);
      return moves;
    };
    annealer.cool({ moves: length * usual, from, to, structural: 0.6 }, work);
    let moves = length * usual + quench(to);
    // Kicks go on for as long as they may yet close the gap.
    for (let round = 0, gain = HOPELESS_RISE * tools.unitEnergy; round < KICK_ROUNDS && moves < mostMoves; round++) {
      const { energy } = annealer;
      if (energy - before.energy > 0.5 * tools.unitEnergy + gain) break;
      moves += tools.kicks(annealer, stateOf(annealer), (LENGTH.kicks * usual) / KICK_ROUNDS, work, streams);
      gain = gain / 4 + 2 * (energy - annealer.energy);
    }
    annealer.held = [];
    return annealer.energy - before.energy < tools.unitEnergy ? moves + quench(TEMPERATURE.frozen) : moves;
  }
}

const countInUse = ({ network }: Annealer): number => network.circuits.filter(({ isInUse }) => isInUse).length;

/** Whether it has more heat pumps or loops than another network, or one that serves other streams. */
function hasOtherCircuits({ network }: Annealer, { snapshot }: AnnealerState): boolean {
  const { plant, circuits } = network;
  const isServed = ({ index }: Stream, isPump: boolean): boolean =>
    snapshot.exchangers.some(({ hot, cold }) => {
      const other = hot === index ? cold : cold === index ? hot : -1;
      return plant.isCircuit(other) && plant.circuitAt(other).isPump === isPump;
    });
  const inUse = circuits.filter(({ isInUse }) => isInUse);
  return (
    inUse.length > (snapshot.circuits?.length ?? 0) ||
    inUse.some((circuit) => streamsOn(circuit).some((stream) => !isServed(stream, circuit.offer.isPump)))
  );
}
