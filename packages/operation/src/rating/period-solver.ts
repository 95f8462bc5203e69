import type { Schedule } from "#core";
import type { Conditions, Rules } from "../settings/conditions.js";
import { excessOf, inletDifference, isPastExtreme, utilityLoad, type Assessed } from "../settings/assessment.js";
import { circuitExcess } from "../settings/circuits.js";
import { dropsOf, isAboveLimit, streamsWithDrops } from "../settings/pressure.js";
import { breachOf } from "../settings/rules.js";
import { SettingsSolver } from "../settings/settings-solver.js";
import { normalized, statedShares } from "../settings/stated-settings.js";
import type { Subnetwork } from "../settings/subnetwork.js";
import type { Settings, SubnetworkRater } from "../settings/subnetwork-rater.js";
import { JoinedPeriods } from "./joined-periods.js";

/** A subnetwork's settings in one period, as a design states them. */
export interface RatedPeriod extends Settings {
  /** Whether they meet every target and keep every rule. */
  holds: boolean;
  /** Weighted K by which they do not, and the streams and circuits at which. */
  miss: number;
  failing: string[];
  /** Load times price. */
  cost: number;
  /** m² that each unit needs at its load, with its mixers shut. */
  neededAreas: Float64Array;
}

/** Periods that are solved together: one, or all those of a schedule in which a tank works. */
export interface Block {
  periods: readonly number[];
  schedule?: Schedule;
}

export interface Method {
  /** Whether the start is the settings of a design, which may hold as they are. */
  isOwn?: boolean;
  /** With false, it tries no other start where the first fails. */
  restarts?: boolean;
  rules?: Partial<Rules>;
}

/** The dense programs slow down beyond this many loads, so a longer cycle is improved a part at a time. */
const MOST_JOINED_LOADS = 240;
const SWEEPS = 4;

function failingIn(rater: SubnetworkRater, settings: Assessed): string[] {
  const { subnetwork, conditions } = rater;
  const { plant } = subnetwork.flowsheet;
  const isOverloaded = (utility: number): boolean =>
    utilityLoad(rater, settings, utility) > (1 + 1e-6) * conditions.maxLoads[utility];
  const units = subnetwork.units.filter(
    ({ utility }, at) =>
      breachOf(rater, settings, at, settings.loads[at] > 0) > 0 ||
      (settings.loads[at] === 0 ? inletDifference(rater, settings, at) < Infinity : isOverloaded(utility)),
  );
  const sides = [
    ...subnetwork.streams.flatMap(({ stream }, member) => (excessOf(rater, settings, member) === 0 ? [] : stream)),
    ...subnetwork.branches.flatMap(({ stream }, branch) => (isPastExtreme(rater, settings, branch) ? stream : [])),
    ...streamsWithDrops(rater).filter((at) =>
      isAboveLimit(dropsOf(rater, settings)[at], conditions.hydraulics!.maxDrop[at]),
    ),
    ...units.flatMap(({ hot, cold, utility }) => [hot.stream, cold.stream].filter((side) => side !== utility)),
  ];
  const circuits = rater.circuits.filter((circuit) => circuitExcess(rater, settings.loads, circuit) > 0);
  return [...new Set([...sides.map((side) => plant.names[side]), ...circuits.map(({ name }) => name)])];
}

/** Solves one subnetwork in a block of periods. */
export class PeriodSolver {
  private readonly single: SettingsSolver;
  private readonly joined = new Map<number, { periods: JoinedPeriods; solver: SettingsSolver }>();

  constructor(
    private readonly subnetwork: Subnetwork,
    private readonly conditions: readonly Conditions[],
  ) {
    this.single = new SettingsSolver(subnetwork);
  }

  /** How many loads it has rated. A larger network takes longer over each. */
  get work(): number {
    const joined = [...this.joined].map(([count, { solver }]) => Math.sqrt(count) * solver.rater.work);
    return joined.reduce((sum, work) => sum + work, this.single.rater.work);
  }

  /** `starts` are by the plant's period, and the result is in the order of the block's. */
  solve({ periods, schedule }: Block, starts: readonly Settings[], method: Method): RatedPeriod[] {
    if (!schedule) return [this.solved(this.single, this.conditions[periods[0]], starts[periods[0]], method)];
    const now = [...starts];
    const parts = Math.ceil(periods.length / Math.max(2, Math.floor(MOST_JOINED_LOADS / this.subnetwork.units.length)));
    for (let sweep = 0; sweep < (parts > 1 ? SWEEPS : 1); sweep++) {
      // Neighbours pass heat to each other in one sweep, and distant periods in the next.
      const partOf = (at: number): number => (sweep % 2 === 1 ? at % parts : Math.floor((at * parts) / periods.length));
      for (let part = 0; part < parts; part++) {
        const own = periods.filter((_, at) => partOf(at) === part);
        const solved = this.together(own, schedule, now, parts > 1 ? { ...method, restarts: false } : method);
        own.forEach((period, at) => (now[period] = solved[at]));
      }
    }
    return periods.map((period) => now[period] as RatedPeriod);
  }

  private together(own: number[], schedule: Schedule, starts: readonly Settings[], method: Method): RatedPeriod[] {
    if (!this.joined.has(own.length)) {
      const periods = new JoinedPeriods(this.subnetwork, own.length);
      this.joined.set(own.length, { periods, solver: new SettingsSolver(periods.subnetwork) });
    }
    const { periods, solver } = this.joined.get(own.length)!;
    const conditions = periods.conditionsOf(this.conditions, own, schedule, starts);
    const all = this.solved(solver, conditions, periods.join(own.map((period) => starts[period])), method);
    return own.map((_, at) => ({
      ...all,
      miss: all.miss / own.length,
      // Its prices are weighted by the hours, so the mean gives the right yearly cost.
      cost: all.cost / own.length,
      loads: periods.unitsOf(all.loads, at),
      shares: periods.branchesOf(all.shares, at),
      neededAreas: periods.unitsOf(all.neededAreas, at),
    }));
  }

  private solved(solver: SettingsSolver, conditions: Conditions, start: Settings, method: Method): RatedPeriod {
    const { rater } = solver;
    const { isOwn = false, restarts = true, rules } = method;
    const shares = normalized(
      start.shares.map((share) => Math.max(share, 1e-10)),
      rater.subnetwork,
    );
    const ruled = rules ? { ...conditions, rules: { ...conditions.rules!, ...rules } } : conditions;
    const settings = solver.solve(ruled, { loads: start.loads, shares }, { cheapest: true, isOwn, restarts });
    const { loads, holds, miss, cost } = settings;
    const neededAreas = loads.map((load, index) => {
      if (load === 0) return 0;
      const exchange = rater.enter(index, settings);
      exchange.carry(load);
      return exchange.area;
    });
    const failure = holds ? { miss: 0, failing: [] } : { miss, failing: failingIn(rater, settings) };
    return { loads, shares: statedShares(rater, settings), holds, cost, neededAreas, ...failure };
  }
}
