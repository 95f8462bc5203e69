import type { Candidate, Random, Work } from "#core";
import { hasLinearPrices, type Goal } from "./goals.js";
import type { Setting } from "./mean-plant.js";
import { Focus } from "./moves/focus.js";
import { StructuralMoves } from "./moves/structural-moves.js";
import type { ArrayStore } from "./network/bookkeeping.js";
import { CostEstimate } from "./network/cost-estimate.js";
import { IncrementalScorer } from "./network/incremental-scorer.js";
import { EditableNetwork } from "./network/editable-network.js";
import { misplacesUnit } from "./network/match-rules.js";
import type { NetworkCircuit } from "./network/network-circuit.js";
import type { Unit } from "./network/parts.js";
import { candidateOf, restore, snapshotOf, snapshotOfCandidate, type Snapshot } from "./network/snapshot.js";
import { LoadVariables } from "./variables/load-variables.js";
import { AreaVariables } from "./variables/area-variables.js";
import type { DecisionVariables } from "./variables/decision-variables.js";
import { samplesOf, type Sample } from "./variables/period-samples.js";

/** One stretch of geometric cooling. Temperatures are in shares of a typical unit's energy. */
export interface Cooling {
  moves: number;
  from: number;
  to: number;
  /** The share of moves that change the topology. */
  structural: number;
  /** The penalty weight goes geometrically from its present value to this. Default: it stays. */
  penaltyWeight?: number;
}

const MOVES_AT_ONE_TEMPERATURE = 100;
/** By how many typical units an estimate may be too high. */
const ESTIMATE_MARGIN = 0.5;
const SHRINKING = { factor: 0.9, rounds: 40 };
const STOP_CHECK_INTERVAL = 3;
/** The violation that a required match with no load counts as. It is never softened, since no small step would bring the match back. */
const PER_MISSING_MATCH = 0.05;

/** Metropolis annealing of one network, in place. */
export class Annealer {
  readonly network: EditableNetwork;
  readonly focus: Focus;
  energy = NaN;
  violation = NaN;
  /** By how much the network passes the run's constraints. */
  excess = 0;
  private missingMatches = 0;
  /** The penalty for an excess of 1, as a share of the penalty for a violation. */
  private penaltyWeight = 1;
  /** The streams times the periods of all ratings and scorings that are not yet reported. */
  streamPeriods = 0;
  /** The heat pumps and loops that no move may take below so many kWh a year, while the network adapts to them. */
  held: { circuit: NetworkCircuit; leastHeat: number }[] = [];
  private readonly scorer: IncrementalScorer;
  private readonly estimate: CostEstimate | undefined;
  private readonly restrictsUnits: boolean;
  private readonly samples: Sample[];
  private readonly variables: DecisionVariables;
  readonly structuralMoves: StructuralMoves;

  constructor(
    context: Setting,
    readonly variesLoads: boolean,
    private readonly goal: Goal,
    private readonly unitEnergy: number,
    store?: ArrayStore,
  ) {
    this.network = new EditableNetwork(context.plant, context.start?.topology.exchangers.length, store);
    this.focus = new Focus(this.network);
    this.scorer = new IncrementalScorer(this.network, context);
    this.estimate =
      goal.isCost && hasLinearPrices(context)
        ? new CostEstimate(this.network, context, this.scorer.pressureDrops)
        : undefined;
    this.restrictsUnits = context.plant.types.list.length > 0 || Boolean(context.plant.start?.kept.length);
    this.samples = samplesOf(context.plant);
    this.variables = variesLoads ? new LoadVariables(this.network) : new AreaVariables(this.network, context.prices);
    this.structuralMoves = new StructuralMoves(this.network, this.variables, this.focus);
  }

  get spareUnits(): number {
    return this.scorer.spareUnits;
  }

  snapshot(): Snapshot {
    return snapshotOf(this.network);
  }

  candidate(): Candidate {
    return candidateOf(this.network);
  }

  restore(snapshot: Snapshot): void {
    restore(this.network, snapshot);
    this.variables.settle();
    this.accept(this.variables.byLoad);
  }

  /** Starts from a design. */
  adopt(candidate: Candidate): void {
    const { network } = this;
    restore(network, snapshotOfCandidate(network.plant, candidate));
    this.accept(true);
    for (const unit of network.units) {
      if (!unit.isUsed) continue;
      network.touchLoads(unit);
      this.variables.adopt(unit);
    }
    this.variables.settle();
    this.accept(this.variables.byLoad);
  }

  /**
   * Constraints are penalised, not enforced. While the penalty is mild the search crosses the boundary and slides
   * along it, and a growing one then draws it back to the boundary from outside.
   */
  setPenaltyWeight(penaltyWeight: number): void {
    this.energy += (penaltyWeight - this.penaltyWeight) * this.goal.penalty * this.excess;
    this.penaltyWeight = penaltyWeight;
  }

  cool({ moves, from, to, structural, penaltyWeight = this.penaltyWeight }: Cooling, work: Work): void {
    const first = this.penaltyWeight;
    const { random } = work;
    const levels = Math.ceil(moves / MOVES_AT_ONE_TEMPERATURE);
    for (let level = 0; level < levels; level++) {
      if (level % STOP_CHECK_INTERVAL === 0 && work.shouldStop()) break;
      const progress = level / Math.max(1, levels - 1);
      const temperature = from * (to / from) ** progress;
      if (penaltyWeight !== first) this.setPenaltyWeight(first * (penaltyWeight / first) ** progress);
      // Steps are drawn on a log scale, down to a size that this temperature can tell from none.
      const smallestStep = 0.9 * Math.log(Math.min(0.1, temperature));
      for (let move = 0; move < MOVES_AT_ONE_TEMPERATURE; move++)
        this.step(temperature * this.unitEnergy, smallestStep, structural, random);
    }
    this.setPenaltyWeight(penaltyWeight);
  }

  /** Takes out some units in focus that `mayGo`, whatever that costs, as long as the network stays feasible. */
  removeSome(count: number, random: Random, mayGo?: (unit: Unit) => boolean): void {
    const { network, variables, scorer } = this;
    for (let attempt = 0; attempt < count; attempt++) {
      const unit = this.focus.unit(random);
      if (unit === undefined || !unit.isDispensable || mayGo?.(unit) === false) continue;
      network.remove(unit);
      if (
        variables.settle(random) &&
        scorer.update(variables.byLoad, true) &&
        scorer.missingMatches <= this.missingMatches
      )
        this.keep();
      else scorer.rollback();
    }
  }

  /** Shrinks the units that no mixer can hold back far enough. Random moves would mend them only by spoiling the network. */
  shrinkOversized(): void {
    const { network, variables } = this;
    for (let round = 0; round < SHRINKING.rounds; round++) {
      const oversized = network.units.filter(
        (unit) => unit.isUsed && unit.joinsProcessStreams && unit.subtotal.violation > 0,
      );
      if (oversized.length === 0) return;
      for (const unit of oversized) variables.rebuild(unit, SHRINKING.factor);
      variables.settle();
      this.accept(variables.byLoad);
    }
  }

  private step(temperature: number, smallestStep: number, structural: number, random: Random): void {
    const isStructural = random.next() < structural;
    const isProposed = isStructural
      ? this.structuralMoves.propose(random)
      : this.tune(this.focus.unit(random), smallestStep, random);
    // The Metropolis rule, drawn first so that a hopeless move can be given up early.
    const mostRise = isProposed ? -temperature * Math.log(1 - random.next()) : 0;
    this.decide(isProposed && (!isStructural || this.isPromising(mostRise)), mostRise, random);
  }

  /** Whether the move under way may raise the energy by no more than this, judged by a rough rating of it. */
  isPromising(mostRise: number): boolean {
    const { variables, estimate, samples } = this;
    if (this.restrictsUnits && misplacesUnit(this.network)) return false;
    if (variables.rateRoughly === undefined || this.violation > 0 || this.missingMatches > 0) return true;
    // At best the move does away with the whole penalty.
    const allowed = mostRise + ESTIMATE_MARGIN * this.unitEnergy + this.penaltyWeight * this.goal.penalty * this.excess;
    const sample = samples[this.network.move % samples.length];
    // What a move does to a heat pump or loop shows only once that is balanced.
    const isPromising =
      variables.rateRoughly(sample.periods) &&
      (estimate === undefined || this.network.touchedCircuitCount > 0 || estimate.mayBeBelow(allowed, sample));
    this.streamPeriods += this.network.touchedStreamCount * sample.periods.length;
    return isPromising;
  }

  /** The energy after the move under way; Infinity if it is of no use. */
  trial(random: Random): number {
    const { variables, scorer, goal, network } = this;
    if (this.restrictsUnits && misplacesUnit(network)) return Infinity;
    const isSettled = variables.settle(random);
    this.streamPeriods +=
      (isSettled ? 2 : 1) * (network.touchedStreamCount + network.touchedCircuitCount) * network.plant.periodCount;
    // From a feasible network the search goes only to feasible ones.
    if (!isSettled || !scorer.update(variables.byLoad, this.violation === 0)) return Infinity;
    for (let at = 0; at < this.held.length; at++)
      if (this.held[at].circuit.yearlyHeat < this.held[at].leastHeat) return Infinity;
    return this.scoredEnergy(goal.excess(scorer));
  }

  private scoredEnergy(excess: number): number {
    const { scorer, goal } = this;
    const violation = scorer.violation + PER_MISSING_MATCH * scorer.missingMatches;
    return goal.energy(scorer) + goal.penalty * (violation + this.penaltyWeight * excess);
  }

  /** Keeps the move under way if it raises the energy by no more than `mostRise`, and says whether it did. */
  decide(isProposed: boolean, mostRise: number, random: Random): boolean {
    const isKept = isProposed && this.trial(random) - this.energy <= mostRise;
    if (isKept) this.keep();
    else this.scorer.rollback();
    return isKept;
  }

  /** Proposes a step whose relative size lies between e^`smallestStep` and 1. */
  tune(unit: Unit | undefined, smallestStep: number, random: Random): boolean {
    const draw = random.between(-1, 1);
    const step = Math.exp(smallestStep * Math.abs(draw));
    return unit !== undefined && this.variables.tune(unit, draw < 0 ? -step : step, random);
  }

  private accept(byLoad: boolean): void {
    this.scorer.update(byLoad, false);
    this.keep();
  }

  discard(): void {
    this.scorer.rollback();
  }

  keep(): void {
    const { scorer, goal } = this;
    scorer.commit();
    this.violation = scorer.violation;
    this.excess = goal.excess(scorer);
    this.missingMatches = scorer.missingMatches;
    this.energy = this.scoredEnergy(this.excess);
  }
}
