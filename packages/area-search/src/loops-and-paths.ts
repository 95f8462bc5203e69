import {
  defineStrategy,
  Flowsheet,
  StreamWalk,
  withExchangers,
  z,
  type Candidate,
  type Fractions,
  type Plant,
  type RunContext,
  type Solution,
  type Topology,
  type Work,
} from "#core";

/** Exchangers that in turn gain and lose a load, so that the streams between them stay in balance. */
type Chain = number[];

const MAX_CHAIN_LENGTH = 5;
const MAX_CHAINS = 10;

/** The shortest chains from a stream, each with the stream at which it ends; the empty one first. */
function chainsFrom(plant: Plant, { exchangers }: Topology, start: number): { chain: Chain; end: number }[] {
  const found = [{ chain: [] as Chain, end: start }];
  for (const { chain, end } of found) {
    if (!plant.isProcess(end) || chain.length === MAX_CHAIN_LENGTH || found.length > 20 * MAX_CHAINS) continue;
    exchangers.forEach(({ hot, cold }, exchanger) => {
      if ((hot === end || cold === end) && !chain.includes(exchanger))
        found.push({ chain: [...chain, exchanger], end: hot === end ? cold : hot });
    });
  }
  return found;
}

function isBetter(a: Solution, b: Solution): boolean {
  const gains = a.objectives.map((value, axis) => (b.objectives[axis] - value) / (Math.abs(value) || 1));
  return a.violation === 0 && gains.every((gain) => gain >= 0) && gains.some((gain) => gain > 1e-9);
}

/** Network relaxation by loops and paths (Smith 2005), as step 5 of the thesis's workflow proposes. */
class Relaxation {
  private readonly plant: Plant;

  constructor(
    private readonly context: RunContext,
    private readonly smallest: number,
  ) {
    this.plant = context.plant;
  }

  /** The best design with one small unit less, if that pays. */
  step(solution: Solution, work: Work): Solution | undefined {
    const { plant } = this;
    const { candidate } = solution;
    const problem = this.context.compile(candidate.topology, candidate);
    problem.score(candidate.loads);
    const row = (values: Float64Array, index: number): Float64Array =>
      values.slice(index * plant.periodCount, (index + 1) * plant.periodCount);
    const takesRest = (stream: number): boolean =>
      plant.isUtility(stream) ||
      problem.balanceAreas[stream] > 0 ||
      plant.balanceUnits[stream] !== undefined ||
      plant.soft[stream * plant.periodCount] === 1;
    const paths = (chains: { chain: Chain; end: number }[]): Chain[] =>
      chains
        .filter(({ chain, end }) => chain.length === 0 || takesRest(end))
        .slice(0, MAX_CHAINS)
        .map(({ chain }) => chain);

    const exchangers = candidate.topology.exchangers.map(({ hot, cold }, exchanger) => ({
      loads: row(candidate.loads, exchanger),
      relax: (loads: Float64Array): Solution[] => {
        const without = withExchangers(plant, candidate, (other) => other !== exchanger);
        const [fromHot, fromCold] = [hot, cold].map((stream) => chainsFrom(plant, without.topology, stream));
        const loops = fromHot.filter(({ end }) => end === cold).map(({ chain }) => [chain]);
        const pairs = paths(fromHot).flatMap((first) => paths(fromCold).map((second) => [first, second]));
        return this.shifted(without, loads, [...loops.slice(0, MAX_CHAINS), ...pairs]);
      },
    }));
    const balanceUnits = [...problem.balanceAreas.keys()]
      .filter((stream) => problem.balanceAreas[stream] > 0)
      .map((stream) => ({
        loads: row(problem.balanceLoads, stream),
        relax: (loads: Float64Array): Solution[] =>
          this.shifted(
            candidate,
            loads,
            paths(chainsFrom(plant, candidate.topology, stream)).map((chain) => [chain]),
          ),
      }));

    const units = [...exchangers, ...balanceUnits].sort((a, b) => Math.max(...a.loads) - Math.max(...b.loads));
    const best = units
      .slice(0, this.smallest)
      .flatMap(({ loads, relax }) => (work.shouldStop() ? [] : relax(loads)))
      .reduce((leader, other) => (isBetter(other, leader) ? other : leader), solution);
    return best === solution ? undefined : best;
  }

  /** The feasible designs that come of passing `amounts` down each set of chains. */
  private shifted(candidate: Candidate, amounts: Float64Array, choices: Chain[][]): Solution[] {
    const { periodCount } = this.plant;
    const problem = this.context.compile(candidate.topology, this.rescaledFractions(candidate));
    return choices.flatMap((chains) => {
      const loads = candidate.loads.slice();
      for (const chain of chains) {
        chain.forEach((exchanger, link) =>
          amounts.forEach((amount, period) => (loads[exchanger * periodCount + period] += link % 2 ? -amount : amount)),
        );
      }
      problem.score(loads);
      return problem.violation === 0 ? [problem.solution(loads)] : [];
    });
  }

  /** Shares the flow of a branch that is gone among those that stay. */
  private rescaledFractions(candidate: Candidate): Fractions {
    const { periodCount } = this.plant;
    const walk = new StreamWalk(new Flowsheet(this.plant, candidate.topology), candidate);
    const rescaled = (shares: Float64Array | undefined, isHot: boolean): Float64Array | undefined =>
      shares?.map((share, at) => {
        const slot = walk.flowsheet.slotOf(Math.floor(at / periodCount), isHot);
        return slot < 0 ? 0 : share && share / walk.statedTotal(slot, isHot, at % periodCount);
      });
    return {
      hotFractions: rescaled(candidate.hotFractions, true),
      coldFractions: rescaled(candidate.coldFractions, false),
    };
  }
}

export const loopsAndPaths = defineStrategy({
  kind: "postOptimizer",
  name: "loops-and-paths",
  description:
    "Removes small exchangers and balance units where that pays, by shifting their load round a loop or along a path.",
  handlesCircuits: true,
  options: z.object({
    smallest: z.int().min(1).default(8).describe("How many of the smallest units are tried in each round"),
  }),
  create({ smallest }, context) {
    const relaxation = new Relaxation(context, smallest);
    return {
      improve(solution, work) {
        let best = solution;
        for (
          let next: Solution | undefined = best;
          next;
          next = work.shouldStop() ? undefined : relaxation.step(best, work)
        )
          best = next;
        return best;
      },
    };
  },
});
