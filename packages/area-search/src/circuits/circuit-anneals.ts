import type { CircuitPlacements, RunContext, Work } from "#core";
import type { Annealer } from "../annealer.js";
import { streamsOn, type NetworkCircuit } from "../network/network-circuit.js";
import { FOCUS, stateOf, TEMPERATURE, type TaskTools } from "../task-tools.js";
import type { AnnealerState } from "../task.js";
import { CircuitChange, holdOn } from "./circuit-change.js";
import { loosePart } from "./loose-part.js";

const CHANCE = { makeRoom: 0.6, strip: 0.5, giveUp: 0.85 };
/** Round a change, up to so many more streams are annealed: they must make up for the heat that it takes. */
const MOST_NEIGHBOURS = 7;
/** The streams of a part that is rebuilt. */
export const PART = { fewest: 4, most: 8 };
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

/** The kinds of anneal round heat pumps and loops. Each leaves its outcome in the annealer, and returns the number of moves made. */
export class CircuitAnneals {
  readonly movesPerStream: number;
  /** The changes in a row that found nothing worth building. */
  failures = 0;

  constructor(
    private readonly context: RunContext,
    private readonly tools: TaskTools,
    private readonly placements: CircuitPlacements,
  ) {
    this.movesPerStream = Math.min(tools.movesPerStream, MOST_MOVES_PER_STREAM);
  }

  /** Whether so many moves suffice to rebuild so many streams. */
  hasTime(moves: number, streams: number): boolean {
    return LENGTH.anneal * streams * this.movesPerStream < 0.7 * moves;
  }

  /** Changes the heat pumps and loops, and anneals what lies round them. Returns the number of moves made. */
  change(annealer: Annealer, current: AnnealerState, isFresh: boolean, mostMoves: number, work: Work): number {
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
    const isChanged = change.change();
    this.failures = isChanged ? 0 : this.failures + 1;
    if (!isChanged || (!isFresh && !isTight && isLost() && random.chance(CHANCE.giveUp))) {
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
  secondLook(annealer: Annealer, current: AnnealerState, mostMoves: number, work: Work): number {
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
  rebuild(annealer: Annealer, current: AnnealerState, isWhole: boolean, mostMoves: number, work: Work): number {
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
