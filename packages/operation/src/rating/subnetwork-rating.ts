import { TOLERANCE } from "#core";
import type { Assessed } from "../settings/assessment.js";
import { SettingsSolver } from "../settings/settings-solver.js";
import { normalized, statedShares } from "../settings/stated-settings.js";
import { isPinnedSplit, type Subnetwork } from "../settings/subnetwork.js";
import type { Conditions, Settings } from "../settings/subnetwork-rater.js";

/** A subnetwork's settings in one period, as a design states them. */
export interface RatedPeriod extends Settings {
  /** Whether they meet every target and keep every rule. */
  holds: boolean;
  /** Weighted K by which they do not. */
  miss: number;
  /** Load times price. */
  cost: number;
  /** m² that each unit needs, if it is sized for its load; else 0. */
  neededAreas: Float64Array;
}

/** A heater or cooler is not bought or enlarged to save less than this share of the operating cost. */
const NEGLIGIBLE_SAVING = 5e-5;

/** Rates one subnetwork of a design in all periods. */
export class SubnetworkRating {
  private readonly solvers: SettingsSolver[] = [];

  /** `conditions` are by period, and have rules that bind. */
  constructor(
    private readonly subnetwork: Subnetwork,
    private readonly conditions: readonly Conditions[],
    private readonly hours: ArrayLike<number>,
  ) {}

  /** How many loads it has rated. */
  get work(): number {
    return this.solvers.reduce((sum, { rater }) => sum + rater.work, 0);
  }

  /** `given` holds the pinned settings of each period, and with `isStart` a start for the others. */
  rate(given: readonly Settings[], isStart: boolean): RatedPeriod[] {
    const solver = this.solverFor(this.subnetwork);
    const rated: RatedPeriod[] = [];
    given.forEach((own, period) => {
      const start = isStart ? own : this.coldStart(own, period, rated.at(-1));
      rated.push(this.solved(solver, period, start, isStart));
    });
    const fewest = rated.every(({ holds }) => holds) ? this.withFewerPurchases(rated) : rated;
    return fewest.map((own, period) => (own.holds ? own : this.nearest(solver, period, own)));
  }

  private solverFor(subnetwork: Subnetwork): SettingsSolver {
    const [{ prices, hydraulics }] = this.conditions;
    const solver = new SettingsSolver(subnetwork, prices.length, hydraulics !== undefined, true);
    this.solvers.push(solver);
    return solver;
  }

  /** All mixers shut, and the flows divided as in the period before, or else by the branches' areas. */
  private coldStart(given: Settings, period: number, before?: RatedPeriod): Settings {
    const { units, branches, splits, sized } = this.subnetwork;
    const { curves } = this.conditions[period];
    const loads = given.loads.map((load, at) => {
      const { isPinned, hot, cold, utility } = units[at];
      if (isPinned || utility >= 0) return load;
      return Math.min(curves[hot.stream].duty, curves[cold.stream].duty);
    });
    const shares = given.shares.slice();
    for (const split of splits.filter((each) => !isPinnedSplit(this.subnetwork, each))) {
      const sizes = split.map((branch) =>
        Math.sqrt(branches[branch].units.reduce((sum, at) => sum + sized.areas[at], 0)),
      );
      const total = sizes.reduce((sum, size) => sum + size, 0) || 1;
      split.forEach(
        (branch, at) => (shares[branch] = 0.02 + (before?.holds ? before.shares[branch] : sizes[at] / total)),
      );
      const sum = split.reduce((all, branch) => all + shares[branch], 0);
      for (const branch of split) shares[branch] /= sum;
    }
    return { loads, shares };
  }

  private solved(solver: SettingsSolver, period: number, start: Settings, isOwn: boolean): RatedPeriod {
    return this.stated(solver, solver.solve(this.conditions[period], start, true, isOwn));
  }

  private stated({ rater }: SettingsSolver, settings: Assessed): RatedPeriod {
    const { loads, holds, miss, cost } = settings;
    const neededAreas = loads.map((load, index) => {
      if (load === 0 || this.subnetwork.units[index].area === this.subnetwork.sized.areas[index]) return 0;
      const exchange = rater.enter(index, settings);
      exchange.carry(load);
      return exchange.area;
    });
    return { loads, shares: statedShares(rater, settings), holds, miss: holds ? 0 : miss, cost, neededAreas };
  }

  /** Where no settings keep the rules, those that meet the targets and break the rules least; else those that miss least. */
  private nearest(solver: SettingsSolver, period: number, strict: RatedPeriod): RatedPeriod {
    const conditions = this.conditions[period];
    const start = {
      loads: strict.loads,
      shares: normalized(
        strict.shares.map((share) => share || 1e-6),
        this.subnetwork,
      ),
    };
    const lenient = (limitMixers: boolean): RatedPeriod => {
      const rules = { ...conditions.rules!, areBinding: false, limitMixers };
      return this.stated(solver, solver.solve({ ...conditions, rules }, start, true, false));
    };
    const loosest = lenient(false);
    if (!loosest.holds) return strict;
    const limited = lenient(true);
    return { ...(limited.holds ? limited : loosest), holds: false, miss: strict.miss };
  }

  /** Many settings may cost the same to run. Among them, takes those that buy or enlarge the fewest heaters and coolers. */
  private withFewerPurchases(first: RatedPeriod[]): RatedPeriod[] {
    const { areas } = this.subnetwork.sized;
    const yearly = (rated: RatedPeriod[]): number =>
      rated.reduce((sum, { cost }, at) => sum + cost * this.hours[at], 0);
    const bought = (rated: RatedPeriod[], index: number): number[] =>
      [...rated.keys()].filter((period) => rated[period].neededAreas[index] > areas[index] * (1 + TOLERANCE.area));
    const most = yearly(first) + NEGLIGIBLE_SAVING * Math.abs(yearly(first));
    const sizedUnits = [...areas.keys()].filter((index) => this.subnetwork.units[index].area > areas[index]);
    let best = first;
    for (const index of sizedUnits) {
      const periods = bought(best, index);
      if (periods.length === 0) continue;
      const units = this.subnetwork.units.map((unit, at) =>
        at === index || (sizedUnits.includes(at) && bought(best, at).length === 0)
          ? { ...unit, area: areas[at] }
          : unit,
      );
      const solver = this.solverFor({ ...this.subnetwork, units });
      const trial = [...best];
      periods.sort((a, b) => best[b].neededAreas[index] - best[a].neededAreas[index]);
      const works = periods.every((period) => {
        const settings = solver.descend(this.conditions[period], best[period]);
        trial[period] = this.stated(solver, settings);
        return settings.holds && yearly(trial) <= most;
      });
      if (works) best = trial;
    }
    return best;
  }
}
