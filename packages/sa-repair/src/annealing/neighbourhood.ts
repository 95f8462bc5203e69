import { countWork, type Flowsheet, type LoadProblem, type Random, type RunContext, type Solution } from "#core";
import { CircuitLoads } from "../network/circuit-loads.js";
import { Draft, type Genome } from "../network/draft.js";
import { keepStreamsClosed } from "../network/load-draws.js";
import { prepareTopology, type PreparedTopology } from "../network/prepared-topology.js";
import { ratedShare, settleSizedExchangers } from "../network/sizing.js";
import { drawToBoundary } from "./boundary.js";
import { usesStreamSequence, type WeightedMove } from "./move-set.js";

/** How often a move leaves the streams that need no balance unit in that state. */
const KEEP_CLOSED_CHANCE = 0.7;

/** A scored design as a chain holds it. It is plain data. */
export interface Agent extends Solution {
  genome: Genome;
  /** kW at `stream * periodCount + period`. */
  balanceLoads: number[];
}

/** A design after a move, not yet scored. */
export interface Proposal {
  move: string;
  genome: Genome;
  problem: LoadProblem;
}

/** The designs one move away from an agent. */
export class Neighbourhood {
  private agent!: Agent;
  private prepared!: PreparedTopology;
  private problem!: LoadProblem;
  private readonly circuitLoads: CircuitLoads | undefined;
  private readonly totalWeight: number;
  /** Whether the scorer may choose more than mixers: types, shells, inserts or spare area. */
  private readonly choosesHardware: boolean;

  constructor(
    private readonly context: RunContext,
    private readonly moves: readonly WeightedMove[],
  ) {
    this.totalWeight = moves.reduce((sum, { weight }) => sum + weight, 0);
    const { plant, prices } = context;
    this.circuitLoads = plant.circuits.length > 0 ? new CircuitLoads(context) : undefined;
    this.choosesHardware =
      plant.buysShells ||
      plant.types.list.length > 0 ||
      Boolean(plant.start?.kept.length) ||
      plant.limits.minAreaChange > 0 ||
      plant.limits.minArea > 0 ||
      plant.exchangers.some(({ enhancement }, at) => enhancement || prices.exchangers[at].areaRemoval > 0);
  }

  /** `problem` spares compiling the agent's topology again. */
  moveTo(agent: Agent, problem?: LoadProblem): void {
    this.problem = problem ?? this.compile(agent.genome);
    if (agent.genome.topology !== this.prepared?.flowsheet.topology)
      this.prepared = prepareTopology(this.context.plant, this.problem.flowsheet, !this.context.heatLoadSolver);
    this.agent = agent;
  }

  /** Makes a random move, or its fall-back; if neither is possible within `maxModifications`, gives the name of the last. */
  propose(random: Random): Proposal | string {
    const drawn = this.drawMove(random);
    const proposal = this.make(drawn, random);
    return typeof proposal === "string" && drawn.fallback ? this.make(drawn.fallback, random) : proposal;
  }

  compile({ topology, hotFractions, coldFractions }: Genome, flowsheet?: Flowsheet): LoadProblem {
    // A solver works with isothermal splits, or sets fractions of its own.
    return this.context.compile(
      flowsheet ?? topology,
      this.context.heatLoadSolver ? {} : { hotFractions, coldFractions },
    );
  }

  /** Scores a proposal, after the constraint handlers have had their turn, and says whether they changed a load. */
  assess({ genome: { loads }, problem }: Proposal, random: Random): { fitness: number; isChanged: boolean } {
    const checksum = weightedSum(loads);
    const fitness = problem.assess(loads, random);
    return { fitness, isChanged: weightedSum(loads) !== checksum };
  }

  /** For a proposal just scored: one near it that keeps the constraints, with its fitness. */
  withinConstraints(proposal: Proposal, random: Random): { proposal: Proposal; fitness: number } | undefined {
    const { genome, problem } = proposal;
    const prepared =
      genome.topology === this.prepared.flowsheet.topology
        ? this.prepared
        : prepareTopology(problem.plant, problem.flowsheet);
    const drawn = drawToBoundary(this.context, genome, prepared, problem, this.circuitLoads, random);
    return drawn && { proposal: { ...proposal, genome: drawn.genome }, fitness: drawn.fitness };
  }

  /** Keeps the score that a proposal's problem holds. If there is hardware to state, `solutionOf` does so later. */
  agentOf({ genome, problem }: Proposal, fitness: number): Agent {
    const { topology, loads, hotFractions, coldFractions, sizings } = genome;
    const mixers = this.choosesHardware ? undefined : problem.mixers.slice();
    return {
      candidate: { topology, loads, hotFractions, coldFractions, mixers },
      objectives: listOf(problem.objectives),
      violation: problem.violation,
      fitness,
      genome: { topology, loads, hotFractions, coldFractions, sizings, areas: listOf(problem.areas) },
      balanceLoads: listOf(problem.balanceLoads),
    };
  }

  /** An agent as the run takes it, with all its hardware stated. */
  solutionOf({ candidate, objectives, violation, fitness }: Agent): Solution {
    if (candidate.mixers) return { candidate, objectives, violation, fitness };
    return this.context.compile(candidate.topology, candidate).solution(candidate.loads);
  }

  /** A heat-load solver's answer to a problem. */
  agentOfSolution(solution: Solution, problem: LoadProblem): Agent {
    const { topology, loads } = solution.candidate;
    problem.score(loads);
    const { areas, balanceLoads } = problem;
    return { ...solution, genome: { topology, loads, areas: listOf(areas) }, balanceLoads: listOf(balanceLoads) };
  }

  private drawMove(random: Random): WeightedMove {
    let rest = random.next() * this.totalWeight;
    for (const move of this.moves) if ((rest -= move.weight) < 0) return move;
    return this.moves[0];
  }

  /** A proposal, or the name of the move if it is not possible. */
  private make({ name, apply }: WeightedMove, random: Random): Proposal | string {
    const { agent, context } = this;
    const draft = new Draft(context.plant, agent.genome, this.prepared, random);
    const result = apply(draft, random);
    if (!result) return name;
    if (result === draft) {
      if (random.chance(KEEP_CLOSED_CHANCE)) keepStreamsClosed(draft, agent.balanceLoads);
      // Loads that have not converged are a design too: the score gives them the areas and mixers that they need.
      settleSizedExchangers(draft);
      if (this.circuitLoads?.settle(draft) === false) return name;
      countWork(context, ratedShare(draft));
      // A solver may yet load them, and another encoder could not follow the renumbering.
      if (!context.heatLoadSolver && usesStreamSequence(context)) removeIdleAdditions(draft);
      if (draft.circuits) removeUnjoinedCircuits(draft);
    }
    const genome = result instanceof Draft ? result.genome() : result;
    const isSame = genome.topology === this.prepared.flowsheet.topology && !draft.hasNewFractions;
    const problem = isSame ? this.problem : this.compile(genome, result === draft ? draft.flowsheet : undefined);
    return problem.structuralViolation > this.problem.structuralViolation ? name : { move: name, genome, problem };
  }
}

/** A new exchanger that carries nothing would only cost money and take up a place. */
function removeIdleAdditions(draft: Draft): void {
  for (let exchanger = draft.exchangers.length - 1; exchanger >= 0; exchanger--) {
    let isIdle = draft.exchangers[exchanger].existing < 0;
    for (let period = 0; isIdle && period < draft.plant.periodCount; period++)
      isIdle = draft.load(exchanger, period) === 0;
    if (isIdle) draft.remove(exchanger);
  }
}

function removeUnjoinedCircuits(draft: Draft): void {
  const joined = draft.circuits!.filter(({ circuit }) => {
    const { hot, cold } = draft.plant.circuits[circuit];
    return draft.exchangers.some((unit) => unit.hot === hot || unit.cold === cold);
  });
  if (joined.length < draft.circuits!.length) draft.setCircuits(joined);
}

/** Several times as fast as `Array.from`. */
function listOf(values: Float64Array): number[] {
  const list = [];
  for (let at = 0; at < values.length; at++) list.push(values[at]);
  return list;
}

function weightedSum(loads: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < loads.length; at++) sum += (at + 1) * loads[at];
  return sum;
}
