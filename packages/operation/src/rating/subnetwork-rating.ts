import { TOLERANCE } from "#core";
import type { Conditions } from "../settings/conditions.js";
import { isPinnedSplit, type Subnetwork } from "../settings/subnetwork.js";
import type { Settings } from "../settings/subnetwork-rater.js";
import { PeriodSolver, type Block, type Method, type RatedPeriod } from "./period-solver.js";

/** A heater or cooler is not bought or enlarged to save less than this share of the operating cost. */
const NEGLIGIBLE_SAVING = 5e-5;
/** K. Where something fails, the search ends early, and would leave rules that it could keep broken by a trace. */
const SAFETY = 2e-3;

const holdAll = (rated: readonly RatedPeriod[]): boolean => rated.every(({ holds }) => holds);
const missOf = (rated: readonly RatedPeriod[]): number => rated.reduce((sum, { miss }) => sum + miss, 0);

/** Rates one subnetwork of a design in all periods. */
export class SubnetworkRating {
  private readonly solvers: PeriodSolver[] = [];
  private readonly blocks: Block[];
  private readonly solver: PeriodSolver;
  private rated: RatedPeriod[] = [];

  /** All is by period. `given` holds the pinned settings, and with `isStart` a start for the others. */
  constructor(
    private readonly subnetwork: Subnetwork,
    private readonly conditions: readonly Conditions[],
    private readonly given: readonly Settings[],
    private readonly isStart: boolean,
  ) {
    const { schedules, scheduleOf } = subnetwork.flowsheet.plant;
    const hasTank = conditions[0].circuits.some(
      ({ storage, steps: [{ hot, cold }] }) =>
        storage > 0 && (subnetwork.circuitUnits.has(hot) || subnetwork.circuitUnits.has(cold)),
    );
    this.blocks = [
      ...(hasTank ? schedules.map((schedule) => ({ periods: schedule.periods, schedule })) : []),
      ...conditions.flatMap((_, period) => (hasTank && scheduleOf[period] >= 0 ? [] : { periods: [period] })),
    ];
    this.solver = this.solverFor(subnetwork);
  }

  /** How many loads it has rated. */
  get work(): number {
    return this.solvers.reduce((sum, { work }) => sum + work, 0);
  }

  /** Solves the periods, with a `suspect` first, until one fails. */
  firstFailure(suspect: number, restarts: boolean): { period: number; failing: string[] } | undefined {
    const hasSuspect = ({ periods }: Block): number => Number(periods.includes(suspect));
    for (const block of this.blocks.toSorted((a, b) => hasSuspect(b) - hasSuspect(a))) {
      const failed = this.solve(block, restarts).find(({ holds }) => !holds);
      if (failed) return { period: block.periods[0], failing: failed.failing };
    }
    return undefined;
  }

  /** The cheapest settings in each period, or the nearest. */
  finish(): RatedPeriod[] {
    for (const block of this.blocks) if (!this.rated[block.periods[0]]) this.solve(block, true);
    if (holdAll(this.rated)) this.avoidPurchases();
    else for (const block of this.blocks) if (!holdAll(this.in(block))) this.enter(block, this.nearest(block));
    return this.rated;
  }

  private in({ periods }: Block, rated = this.rated): RatedPeriod[] {
    return periods.map((period) => rated[period]);
  }

  private enter({ periods }: Block, solved: RatedPeriod[], rated = this.rated): RatedPeriod[] {
    periods.forEach((period, at) => (rated[period] = solved[at]));
    return solved;
  }

  private solverFor(subnetwork: Subnetwork): PeriodSolver {
    const solver = new PeriodSolver(subnetwork, this.conditions);
    this.solvers.push(solver);
    return solver;
  }

  private yearlyCost(periods: readonly number[], rated: readonly RatedPeriod[]): number {
    const { hours } = this.subnetwork.flowsheet.plant;
    // A period of no hours is still run as cheaply as it can be.
    return rated.reduce((sum, { cost }, at) => sum + cost * (hours[periods[at]] || 1e-9), 0);
  }

  private solve(block: Block, restarts: boolean): RatedPeriod[] {
    const { solver, given, subnetwork } = this;
    if (this.isStart) return this.enter(block, solver.solve(block, given, { isOwn: true, restarts }));
    const from = (isBypassed: boolean, method: Method): RatedPeriod[] => {
      const starts: Settings[] = [];
      for (const period of block.periods) starts[period] = this.coldStart(period, isBypassed);
      return solver.solve(block, starts, method);
    };
    let best = from(false, { restarts });
    // An exchanger whose inlets are crossed has no slope, so no step sees what bypassing another would open up.
    const idle = subnetwork.units.some(
      ({ isPinned, balances }, at) => !isPinned && balances < 0 && best.some(({ loads }) => loads[at] === 0),
    );
    if (idle && subnetwork.units.some(({ hasBypass }) => hasBypass)) {
      const other = from(true, { restarts: false });
      const costOf = (rated: RatedPeriod[]): number => this.yearlyCost(block.periods, rated);
      if (holdAll(other) && (!holdAll(best) || costOf(other) < costOf(best))) best = other;
    }
    return this.enter(block, best);
  }

  /**
   * The bypasses all shut or all open, the pumps and loops at full load, and the flows divided as in the period before,
   * or else by the branches' areas.
   */
  private coldStart(period: number, isBypassed: boolean): Settings {
    const { units, branches, splits, sized } = this.subnetwork;
    const { curves } = this.conditions[period];
    const before = this.rated[period - 1];
    const duties = curves.map(({ isUtility, duty }) => (isUtility ? Infinity : duty));
    const loads = this.given[period].loads.map((load, at) => {
      const { isPinned, hot, cold, utility, hasBypass } = units[at];
      if (isPinned || utility >= 0 || (hasBypass && isBypassed)) return load;
      return Math.min(duties[hot.stream], duties[cold.stream], this.subnetwork.flowsheet.plant.mostCircuitLoad);
    });
    const shares = this.given[period].shares.slice();
    const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
    const sharesOf = (weights: number[]): number[] => weights.map((weight) => weight / (sumOf(weights) || 1));
    for (const split of splits.filter((each) => !isPinnedSplit(this.subnetwork, each))) {
      const sizes = split.map((branch) =>
        before?.holds ? before.shares[branch] : Math.sqrt(sumOf(branches[branch].units.map((at) => sized.areas[at]))),
      );
      sharesOf(sharesOf(sizes).map((share) => share + 0.02)).forEach((share, at) => (shares[split[at]] = share));
    }
    return { loads, shares };
  }

  /** Where no settings keep the rules, those that meet the targets and break the rules least; else those that miss least. */
  private nearest(block: Block): RatedPeriod[] {
    const strict = this.in(block);
    const solved = (rules: Method["rules"], restarts: boolean): RatedPeriod[] =>
      this.solver.solve(block, this.rated, { rules: { ...rules, safety: SAFETY }, restarts });
    let found = solved({ force: "preferred", limitMixers: true }, false);
    if (!holdAll(found)) found = solved({ force: "preferred", limitMixers: false }, true);
    if (!holdAll(found)) found = solved({}, false);
    if (missOf(found) > missOf(strict) + 20 * SAFETY) return strict;
    return found.map((own, at) => ({ ...own, holds: false, miss: strict[at].miss, failing: strict[at].failing }));
  }

  /** Many settings may cost the same to run. Among them, takes those that buy or enlarge the fewest heaters and coolers. */
  private avoidPurchases(): void {
    const { subnetwork } = this;
    const { areas } = subnetwork.sized;
    const periods = [...this.conditions.keys()];
    const cheapest = this.yearlyCost(periods, this.rated);
    const excess = (block: Block, index: number): number =>
      Math.max(...this.in(block).map(({ neededAreas }) => neededAreas[index])) - areas[index] * (1 + TOLERANCE.area);
    const needing = (index: number): Block[] => this.blocks.filter((block) => excess(block, index) > 0);
    const sized = [...areas.keys()].filter((index) => subnetwork.units[index].area > areas[index]);
    for (const index of sized) {
      const blocks = needing(index).sort((a, b) => excess(b, index) - excess(a, index));
      if (blocks.length === 0) continue;
      const units = subnetwork.units.map((unit, at) =>
        at === index || (sized.includes(at) && needing(at).length === 0) ? { ...unit, area: areas[at] } : unit,
      );
      const solver = this.solverFor({ ...subnetwork, units });
      const trial = [...this.rated];
      const works = (block: Block): boolean =>
        holdAll(this.enter(block, solver.solve(block, trial, { restarts: false }), trial)) &&
        this.yearlyCost(periods, trial) <= cheapest + NEGLIGIBLE_SAVING * Math.abs(cheapest);
      if (blocks.every(works)) this.rated = trial;
    }
  }
}
