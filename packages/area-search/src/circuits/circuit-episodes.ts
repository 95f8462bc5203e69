import { CircuitPlacements, type RunContext, type Work } from "#core";
import type { Annealer } from "../annealer.js";
import { seeksCostAlone } from "../goals.js";
import { streamsOn } from "../network/network-circuit.js";
import type { Stream } from "../network/parts.js";
import { FOCUS, stateOf, type TaskTools } from "../task-tools.js";
import type { AnnealerState, AnnealingTask, FoundDesign, TaskOutcome } from "../task.js";
import { CircuitAnneals, PART } from "./circuit-anneals.js";
import { CircuitChange, preferFirstOffers } from "./circuit-change.js";
import { recombine, takeBetterParts } from "./recombine.js";

const CHANCE = { secondLook: 0.6, freshStart: 0.3, wholePlant: 0.25 };
/** This share of the moves goes to quick changes of the circuits, and the rest to longer anneals. */
const QUICK_CHANGES = 0.45;
/** In typical units: a change that loses less may yet pay once the network is rebuilt round it. */
const NEAR_MISS = 3.5;
/** After so many changes that find nothing worth building, a task leaves the offers alone. */
const MOST_FAILURES = 4;
/** In an opening, so many changes are tried after each stretch, and one must gain so many typical units beyond the noise. */
const IN_OPENING = { changes: 3, leastGain: 2 };

/** The episodes at the end of a task on a plant that offers heat pumps or loops. */
export class CircuitEpisodes {
  private readonly placements: CircuitPlacements;
  private readonly anneals: CircuitAnneals;
  /** What the cheapest offer costs a year, whatever its size; 0 unless only cost counts and no price is negative. */
  private readonly leastCost: number;

  constructor(
    private readonly context: RunContext,
    private readonly tools: TaskTools,
  ) {
    const judgesByCost = seeksCostAlone(context) && context.constraints.length === 0;
    this.placements = new CircuitPlacements(context, tools.unitEnergy, judgesByCost);
    this.anneals = new CircuitAnneals(context, tools, this.placements);
    const { prices } = context;
    const rates = [prices.operatingCost, prices.electricity?.operatingCost].flatMap((each) => each?.rates ?? []);
    const isBounded = judgesByCost && rates.every((rate) => typeof rate === "number" && rate >= 0);
    this.leastCost = isBounded ? prices.annuity * Math.min(...prices.circuits.map((price) => price.of(0))) : 0;
  }

  /** Keeps each outcome that is better, unless it has no heat pump or loop and the network had none either. */
  run(given: Annealer, from: AnnealerState, task: AnnealingTask, unmetered: Work): TaskOutcome {
    const { tools, anneals } = this;
    if (this.isOutOfReach(from)) return { end: from, finds: [] };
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
    const allMoves = task.circuitEffort! * (task.length ?? 1) * FOCUS.most * anneals.movesPerStream;
    let runnerUp: AnnealerState | undefined;
    anneals.failures = 0;
    for (let left = allMoves; left > 0.1 * allMoves && !work.shouldStop();) {
      if (anneals.failures >= MOST_FAILURES && !annealer.network.usesCircuits) break;
      const isLate = left < (1 - QUICK_CHANGES) * allMoves && anneals.hasTime(left, PART.fewest);
      const fitsWhole = anneals.hasTime(left, annealer.network.processStreams.length);
      if (isLate && runnerUp !== undefined && random.chance(CHANCE.secondLook)) {
        annealer.restore(runnerUp.snapshot);
        runnerUp = undefined;
        left -= anneals.secondLook(annealer, current, left, work);
      } else if (isLate && fitsWhole && random.chance(CHANCE.freshStart)) {
        left -= anneals.change(annealer, current, true, left, work);
      } else if (isLate && annealer.network.usesCircuits) {
        left -= anneals.rebuild(annealer, current, fitsWhole && random.chance(CHANCE.wholePlant), left, work);
      } else {
        left -= anneals.change(annealer, current, false, left, work);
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
    if (this.isOutOfReach(from)) return { end: from, finds: [] };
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

  /** Whether any offer would cost more than this whole network does. */
  private isOutOfReach({ snapshot, energy }: AnnealerState): boolean {
    return snapshot.circuits === undefined && this.leastCost > 0 && this.leastCost > energy;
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
