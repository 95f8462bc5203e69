import {
  topologyKey,
  type Candidate,
  type LoadProblem,
  type Point,
  type RunContext,
  type Solution,
  type Work,
} from "#core";
import { Draft, type Genome } from "../network/draft.js";
import type { Sizing } from "../network/loaded-sequence.js";
import { prepareTopology } from "../network/prepared-topology.js";
import { Amosa, SingleObjective, type Acceptance } from "./acceptance.js";
import { isJustOutside } from "./boundary.js";
import type { WeightedMove } from "./move-set.js";
import { Neighbourhood, type Agent, type Proposal } from "./neighbourhood.js";
import { metropolis, temperatureAt, type Schedule } from "./schedule.js";
import type { SolvedTopologies } from "./topology-cache.js";

/** Until a chain has a feasible design, it anneals the logarithm of the violation at this temperature. */
const VIOLATION_TEMPERATURE = 0.3;
/** A design that is this many temperatures worse is not worth drawing back within the constraints. */
const UNPROMISING = 2;
const RANDOM_DRAWS = 100;
const MOVES_BETWEEN_CLOCK_READINGS = 16;

export interface ChainSettings {
  archiveSize: number;
  warmStart: boolean;
  startsAtRandom: boolean;
}

export interface ChainState {
  current: Agent;
  archive: Agent[];
}

/** A stretch of one chain. The first has no chain and no schedule yet: it begins at the run's start, or the plant, and calibrates. */
export interface Stretch {
  moves: number;
  chain?: ChainState;
  cooling?: { schedule: Schedule; from: number; to: number };
  /** Absent with no cache. */
  solved?: SolvedTopologies;
}

export interface StretchOutcome {
  chain: ChainState;
  findings: Solution[];
  /** Of the feasible moves of a calibration walk. */
  worsenings: number[];
  /** What it adds to the cache. */
  solved?: SolvedTopologies;
}

type MoveCounts = Record<"tried" | "repaired" | "accepted", number>;

/** Runs one stretch. */
export class Chain {
  private readonly neighbourhood: Neighbourhood;
  private readonly acceptance: Acceptance;
  private readonly counts: Map<string, MoveCounts>;
  private readonly worsenings: number[] = [];
  private readonly solved: SolvedTopologies = new Map();
  private current!: Agent;
  private closest?: Agent;
  private temperature = Infinity;

  constructor(
    private readonly context: RunContext,
    moves: readonly WeightedMove[],
    private readonly settings: ChainSettings,
    private readonly stretch: Stretch,
    private readonly work: Work,
  ) {
    const { objectiveScales, plant } = context;
    const archive = [...(stretch.chain?.archive ?? [])];
    this.neighbourhood = new Neighbourhood(context, moves);
    this.acceptance =
      objectiveScales.length > 1
        ? new Amosa(archive, settings.archiveSize)
        : new SingleObjective(archive, objectiveScales[0], plant);
    this.counts = new Map(moves.map(({ name }) => [name, { tried: 0, repaired: 0, accepted: 0 }]));
  }

  async run(): Promise<StretchOutcome> {
    const { work, acceptance, stretch } = this;
    const { moves, cooling } = stretch;
    const hasSolver = this.context.heatLoadSolver !== undefined;
    if (stretch.chain) this.goTo(stretch.chain.current);
    else await this.begin();
    const start = this.current;

    for (let index = 0; index < moves; index++) {
      if ((hasSolver || index % MOVES_BETWEEN_CLOCK_READINGS === 0) && work.shouldStop()) break;
      if (cooling)
        this.temperature = temperatureAt(
          cooling.schedule,
          cooling.from + ((cooling.to - cooling.from) * (index + 0.5)) / moves,
        );
      const proposal = this.neighbourhood.propose(work.random);
      const counts = this.counts.get(typeof proposal === "string" ? proposal : proposal.move)!;
      counts.tried++;
      if (typeof proposal === "string") continue;
      if (hasSolver ? await this.solveAndJudge(proposal) : this.assessAndJudge(proposal, counts)) counts.accepted++;
    }

    for (const [name, counts] of this.counts)
      for (const [outcome, count] of Object.entries(counts)) work.tally(`moves.${name}.${outcome}`, count);
    const found = acceptance.archive.length > 0 ? acceptance.findings() : [this.closest ?? this.current];
    return {
      // The calibration walk only samples the moves: the chain itself begins at the start.
      chain: { current: cooling || start.violation > 0 ? this.current : start, archive: acceptance.archive },
      findings: found.map((agent) => this.neighbourhood.solutionOf(agent)),
      worsenings: this.worsenings,
      ...(stretch.solved && { solved: this.solved }),
    };
  }

  private async begin(): Promise<void> {
    const { context, neighbourhood } = this;
    const genome = this.settings.startsAtRandom
      ? this.randomGenome()
      : this.genomeOf(context.start ?? context.baseline.candidate);
    const { topology, hotFractions, coldFractions } = genome;
    const scored = { move: "", genome, problem: context.compile(topology, { hotFractions, coldFractions }) };
    this.goTo(neighbourhood.agentOf(scored, scored.problem.assess(genome.loads, this.work.random)));
    if (context.heatLoadSolver && scored.problem.structuralViolation === 0) await this.solveAndJudge(scored, false);
  }

  private genomeOf(start: Candidate): Genome {
    const { loads, hotFractions, coldFractions } = start;
    // The sizes of heat pumps and tanks follow their loads from now on.
    const circuits = start.topology.circuits?.map(({ circuit, hot, cold }) => ({ circuit, hot, cold }));
    const topology = circuits ? { ...start.topology, circuits } : start.topology;
    return { topology, loads: loads.slice(), hotFractions, coldFractions, sizings: this.sizingsOf(start) };
  }

  /** A topology as the genetic search draws them, within the structural limits if a few draws find one. */
  private randomGenome(): Genome {
    const { plant, topologyEncoder: encoder, compile } = this.context;
    const { random } = this.work;
    const draw = (): Genome["topology"] => encoder!.decode(encoder!.random(random));
    let topology = draw();
    for (let left = RANDOM_DRAWS; left > 1 && compile(topology).structuralViolation > 0; left--) topology = draw();
    const loads = new Float64Array(topology.exchangers.length * plant.periodCount);
    const draft = new Draft(plant, { topology, loads }, prepareTopology(plant, topology), random);
    for (const exchanger of topology.exchangers.keys()) draft.drawLoads(exchanger);
    return draft.genome();
  }

  /** An exchanger with no mixer keeps its area while its neighbours change. */
  private sizingsOf(start: Candidate): (Sizing | undefined)[] {
    const { plant, baseline } = this.context;
    let areas: ArrayLike<number> = plant.exchangers.map(({ area }) => area);
    if (start !== baseline.candidate) {
      const problem = this.context.compile(start.topology, start);
      problem.score(start.loads);
      ({ areas } = problem);
    }
    return start.topology.exchangers.map(({ existing, hot, cold }, at) => {
      if (start.mixers?.[at] || !(areas[at] > 0) || plant.isCircuit(hot) || plant.isCircuit(cold)) return undefined;
      const type = start.types?.[at];
      const shells = plant.choosesShells(existing, hot, cold, type) ? (start.shells?.[at] ?? 1) : undefined;
      const avoidsMixers = !plant.exchangers[existing]?.locked;
      return { area: areas[at], avoidsMixers, shells, type, enhanced: start.enhanced?.[at] === 1 };
    });
  }

  private assessAndJudge(proposal: Proposal, counts: MoveCounts): boolean {
    const { problem } = proposal;
    const { neighbourhood, work } = this;
    const assessed = neighbourhood.assess(proposal, work.random);
    let { fitness } = assessed;
    if (assessed.isChanged && problem.violation === 0) counts.repaired++;
    if (problem.violation > 0 && this.isWorthDrawingBack(problem)) {
      const drawn = neighbourhood.withinConstraints(proposal, work.random);
      if (!drawn) return false;
      ({ proposal, fitness } = drawn);
    }
    if (!this.accepts(problem.objectives, problem.violation)) return false;
    this.advance(neighbourhood.agentOf(proposal, fitness), problem);
    return true;
  }

  private isWorthDrawingBack(problem: LoadProblem): boolean {
    const { context, current } = this;
    if (current.violation > 0 || context.constraints.length === 0 || !isJustOutside(context, problem)) return false;
    return this.acceptance.worsening(current.objectives, problem.objectives) < UNPROMISING * this.temperature;
  }

  private async solveAndJudge(proposal: Proposal, isMove = true): Promise<boolean> {
    const { acceptance, work } = this;
    const agents = await this.solve(proposal);
    if (agents.length === 0) return false;
    const feasible = agents.filter(({ violation }) => violation === 0);
    const next = feasible.length > 0 ? work.random.pick(feasible) : agents[0];
    const isAccepted = isMove
      ? this.accepts(next.objectives, next.violation)
      : next.violation <= this.current.violation;
    for (const agent of feasible) acceptance.remember(agent);
    if (isAccepted)
      this.advance(next, next.genome.topology === proposal.genome.topology ? proposal.problem : undefined);
    return isAccepted;
  }

  /** The heat-load solver's designs for a proposal's topology. */
  private async solve({ genome, problem }: Proposal): Promise<Agent[]> {
    const { context, acceptance, neighbourhood, work } = this;
    const key = this.stretch.solved && topologyKey(context.plant, genome.topology);
    const known = key === undefined ? undefined : (this.stretch.solved!.get(key) ?? this.solved.get(key));
    // Its exchangers may be in another order than the proposal's.
    if (known)
      return known.map((each) => neighbourhood.agentOfSolution(each, context.compile(each.candidate.topology)));
    const incumbent = acceptance instanceof SingleObjective ? acceptance.archive[0]?.objectives[0] : undefined;
    const start = this.settings.warmStart ? genome.loads : undefined;
    const solutions = await context.heatLoadSolver!.solve(problem, work, { start, incumbent });
    if (key !== undefined) this.solved.set(key, solutions);
    return solutions.map((each) => neighbourhood.agentOfSolution(each, problem));
  }

  private accepts(objectives: Point, violation: number): boolean {
    const { current, work } = this;
    if (current.violation > 0)
      return metropolis(Math.log(violation / current.violation), VIOLATION_TEMPERATURE, work.random);
    if (violation !== 0) return false;
    const worsening = this.acceptance.worsening(current.objectives, objectives);
    if (!this.stretch.cooling) this.worsenings.push(worsening);
    return metropolis(worsening, this.temperature, work.random);
  }

  private advance(next: Agent, problem?: LoadProblem): void {
    const before = this.current;
    this.goTo(next, problem);
    if (before.violation > 0) return;
    const detour = this.acceptance.detour(before.objectives, next.objectives, this.temperature, this.work.random);
    if (detour) this.goTo(detour);
  }

  private goTo(agent: Agent, problem?: LoadProblem): void {
    this.current = agent;
    this.neighbourhood.moveTo(agent, problem);
    if (agent.violation === 0) this.acceptance.remember(agent);
    else if (agent.violation < (this.closest?.violation ?? Infinity)) this.closest = agent;
  }
}
