import type { Curve } from "#core";
import {
  branchExcess,
  branchRun,
  inletDifference,
  mostKelvinPerKilowatt,
  assess,
  LEAST_GAP,
  LIMIT_WEIGHT,
  priceOf,
  utilityLoad,
  kelvinPerKilowatt,
  type Assessed,
} from "./assessment.js";
import { isPinnedSplit, type Side } from "./subnetwork.js";
import { chargeCircuits, cutBack } from "./circuits.js";
import { LinearProgram } from "./linear-program.js";
import { chargePressureDrops } from "./pressure-rows.js";
import { addHeatBefore, addLoads } from "./row-terms.js";
import { chargeRules } from "./rule-rows.js";
import { RULE_COUNT } from "./rules.js";
import { copyOf, LOAD_RANGE, totalOf, type SubnetworkRater, type Settings } from "./subnetwork-rater.js";

/** What a K of miss, a K off a target, and the cost count for. */
export interface Goal {
  miss: number;
  offTarget: number;
  cost: number;
}

export const TO_HOLD: Goal = { miss: 1, offTarget: 0, cost: 0 };

export const meritOf = (goal: Goal, { miss, offTarget, cost }: Assessed): number =>
  goal.miss * miss + goal.offTarget * offTarget + goal.cost * cost;

export const isBetter = (goal: Goal, one: Assessed, other: Assessed): boolean =>
  one.holds === other.holds ? meritOf(goal, one) < meritOf(goal, other) : one.holds;

const MAX_STEPS = 40;
/** A cut changes other loads, which may call for another. */
const MOST_CUTS = 12;
const FIRST_SHARE_STEP = 0.15;
/** The descent ends when a step promises less than this share of the misses, or of the cost. */
const STALLED_MISS = 1e-3;
const STALLED_COST = 2e-6;
/** K between a unit's inlets below which a step must take care not to reverse it. */
const WATCHED_GAP = 15;

/**
 * Improves settings by successive linear programs within move limits (Griffith and Stewart 1961). With straight curves
 * and no splits the program is all but exact. Each step is rated on the real units before it is judged.
 */
export class SuccessiveLp {
  /** By branch: the least share of the flow that it may get. */
  readonly leastShares: Float64Array;
  private program = new LinearProgram(0, 0);
  /** The tanks' variables follow those of the loads, the shares and the pressure drops. */
  private firstTank = 0;
  private readonly wanted: Float64Array;
  /** The move limits: of each share, and of all loads as a part of their scales. */
  private readonly shareSteps: Float64Array;
  private loadStep = 1;
  private readonly areSharesPinned: boolean[];

  constructor(private readonly rater: SubnetworkRater) {
    const { units, branches, splits } = rater.subnetwork;
    this.wanted = new Float64Array(units.length);
    this.shareSteps = new Float64Array(branches.length);
    this.leastShares = new Float64Array(branches.length);
    this.areSharesPinned = splits.flatMap((split) => split.map(() => isPinnedSplit(rater.subnetwork, split)));
  }

  /** The real settings nearest to these. With `toTargets`, heaters and coolers make up what is left. */
  rate(guess: Settings, toTargets = false): Assessed {
    const { rater, wanted } = this;
    const { units, streams } = rater.subnetwork;
    const settings = copyOf(guess);
    wanted.set(guess.loads);
    for (const { stream, units: members } of streams) {
      const last = members[members.length - 1];
      if (units[last]?.balances !== stream) continue;
      const { duty, leastHeat } = rater.conditions.curves[stream];
      // A design's heater or cooler is no setting: it brings its stream just within the tolerance.
      wanted[last] = rater.conditions.rules ? leastHeat : toTargets ? duty : totalOf(guess.loads, members);
    }
    let converged = rater.rate(settings, wanted);
    for (let cuts = 0; rater.circuits.length > 0 && cuts < MOST_CUTS && cutBack(rater, settings.loads, wanted); cuts++)
      converged = rater.rate(settings, wanted);
    const result = assess(rater, settings);
    return converged ? result : { ...result, holds: false, converged: false, miss: result.miss + 1e3 };
  }

  /** The best settings that it meets on the way down. With no cost in the goal, the first that hold. */
  improve(start: Assessed, goal: Goal): Assessed {
    const { shareSteps } = this;
    this.makeRoom();
    let [now, best] = [start, start];
    const lastMoves = new Float64Array(shareSteps.length);
    shareSteps.fill(FIRST_SHARE_STEP);
    this.loadStep = 2;
    for (let step = 0; step < MAX_STEPS && !(now.holds && goal === TO_HOLD); step++) {
      const merit = meritOf(goal, now);
      const promise = this.solveStep(now, goal, 1);
      const negligible = now.holds ? goal.miss * (now.miss + 1e-10) : STALLED_MISS * goal.miss * now.miss;
      if (!(promise > negligible + (now.holds || now.miss > 1e-3 ? STALLED_COST * goal.cost * Math.abs(now.cost) : 0)))
        break;
      let next = this.takeStep(now);
      if (meritOf(goal, next) > merit - 0.25 * promise && next.miss + next.offTarget > now.miss + now.offTarget) {
        // A step along a curved limit leaves it, and is worth keeping only once it is brought back.
        this.solveStep(next, goal, 0.15);
        next = this.takeStep(next);
      }
      if (isBetter(goal, next, best)) best = next;
      const achieved = (merit - meritOf(goal, next)) / promise;
      if (!(achieved > 0.01)) {
        const moved = next.loads.reduce(
          (most, load, at) => Math.max(most, Math.abs(load - now.loads[at]) / (this.rater.scales[at] || 1)),
          0,
        );
        this.loadStep = Math.min(this.loadStep, moved || this.loadStep) / 3;
        shareSteps.forEach((size, branch) => (shareSteps[branch] = size / 3));
        if (this.loadStep < 1e-9) break;
        continue;
      }
      if (achieved > 0.5) this.loadStep = Math.min(2, 3 * this.loadStep);
      shareSteps.forEach((size, branch) => {
        const move = next.shares[branch] - now.shares[branch];
        if (move * lastMoves[branch] < 0) shareSteps[branch] = size / 2.5;
        else if (achieved > 0.5 && Math.abs(move) > 0.8 * size) shareSteps[branch] = Math.min(0.3, 1.5 * size);
        lastMoves[branch] = move;
      });
      now = next;
    }
    if (goal === TO_HOLD || now.holds || (now.miss > 1e-2 && !best.holds)) return best;
    const mended = this.improve(now, TO_HOLD);
    return isBetter(goal, mended, best) ? mended : best;
  }

  private makeRoom(): void {
    const { subnetwork, conditions, circuits } = this.rater;
    const { units, branches, streams, splits } = subnetwork;
    const { hydraulics, rules, maxLoads } = conditions;
    this.firstTank = units.length + branches.length + (hydraulics ? splits.length : 0);
    const columns = this.firstTank + circuits.filter(({ steps }) => steps.length > 1).length;
    const rows =
      (3 + (rules ? RULE_COUNT : 0)) * units.length +
      (hydraulics ? 2 : 1) * (streams.length + branches.length) +
      splits.length +
      maxLoads.filter(Number.isFinite).length +
      circuits.reduce((sum, { steps }) => sum + 2 + steps.length, 0);
    if (columns !== this.program.columns || rows > this.program.mostRows)
      this.program = new LinearProgram(columns, rows);
  }

  private takeStep({ loads, shares }: Settings): Assessed {
    const { values } = this.program;
    const { scales, subnetwork } = this.rater;
    const next = {
      loads: loads.map((load, index) => Math.max(0, load + values[index] * scales[index])),
      shares: shares.map((share, branch) => Math.max(1e-9, share + values[loads.length + branch])),
    };
    for (const split of subnetwork.splits) {
      const total = totalOf(next.shares, split);
      for (const branch of split) next.shares[branch] /= total;
    }
    return this.rate(next);
  }

  /** Solves for the next step, in loads over their scales and in shares, and returns the gain that it promises. */
  private solveStep(now: Settings, goal: Goal, reach: number): number {
    const { rater, program, loadStep } = this;
    const { subnetwork, scales, ranges, conditions } = rater;
    const { loads, shares } = now;
    program.clear();
    subnetwork.units.forEach((unit, index) => {
      if (ranges[index] === LOAD_RANGE.off) return program.bound(index, 0, 0);
      const mayRun = !conditions.rules || chargeRules(program, rater, index, now, goal.miss);
      if (!mayRun || ranges[index] === LOAD_RANGE.pinned) return program.bound(index, 0, 0);
      const price = goal.cost * priceOf(conditions, unit) * scales[index];
      program.bound(index, Math.max(-loadStep, -loads[index] / scales[index]), loadStep, price);
      this.limitUnit(index, now);
    });
    shares.forEach((share, branch) => {
      const size = reach * this.shareSteps[branch];
      if (this.areSharesPinned[branch]) return program.bound(loads.length + branch, 0, 0);
      program.bound(loads.length + branch, Math.max(-size, this.leastShares[branch] - share), size);
    });
    for (const split of subnetwork.splits) {
      program.row(0, 0);
      for (const branch of split) program.add(loads.length + branch, 1);
    }
    this.chargeTargets(now, goal);
    this.chargeLimits(now, goal);
    chargeCircuits(program, rater, loads, this.firstTank, goal.miss * LIMIT_WEIGHT * mostKelvinPerKilowatt(rater));
    if (conditions.hydraulics) chargePressureDrops(program, rater, now, goal);
    return program.solve();
  }

  /** Keeps a unit's load between its bounds, as they move with the other settings. */
  private limitUnit(index: number, now: Settings): void {
    const { rater, program } = this;
    const { units } = rater.subnetwork;
    if (units[index].area === Infinity && units[index].balances >= 0) return;
    const [range, scale, load] = [rater.ranges[index], rater.scales[index], now.loads[index]];
    const addSide = (side: Side, byHeat: number, byShare: number): void => {
      addHeatBefore(program, rater, side, -byHeat / scale, now);
      if (side.branch >= 0) program.add(units.length + side.branch, -byShare / scale);
    };
    const addRow = (side: number, value: number, low: number, high: number): void => {
      const slopes = rater.slopesOf(index, side, value > 1e-7 * scale ? value : 0);
      program.row((low - load) / scale, (high - load) / scale);
      program.add(index, 1);
      addSide(units[index].hot, slopes.hotFrom, slopes.hotShare);
      addSide(units[index].cold, slopes.coldFrom, slopes.coldShare);
    };
    rater.enter(index, now);
    const high = rater.bound(index, 1, load);
    const low = range === LOAD_RANGE.rated && rater.leeway === 0 ? high : rater.bound(index, -1, high);
    addRow(1, high, range === LOAD_RANGE.rated ? low : -Infinity, high);
    if (range === LOAD_RANGE.mixed) addRow(-1, low, low, Infinity);
  }

  private chargeTargets({ loads }: Settings, goal: Goal): void {
    const { rater, program } = this;
    for (const { stream, units } of rater.subnetwork.streams) {
      const curve = rater.conditions.curves[stream];
      const { duty, leastHeat } = curve;
      const last = units[units.length - 1];
      const isBalanced = rater.conditions.rules && rater.subnetwork.units[last]?.balances === stream && loads[last] > 0;
      const mostHeat =
        isBalanced && rater.conditions.prices[rater.subnetwork.units[last].utility] < 0 ? leastHeat : curve.mostHeat;
      if (duty === 0) continue;
      const total = totalOf(loads, units);
      const inside = goal.offTarget * kelvinPerKilowatt(curve) * duty;
      const outside = inside + goal.miss * kelvinPerKilowatt(curve) * duty;
      const isSoft = rater.conditions.soft[stream];
      const row = program.row(-Infinity, Infinity, isSoft ? 0 : -outside);
      if (!isSoft && leastHeat < duty) program.kink(row, (leastHeat - total) / duty, -inside);
      if (mostHeat > duty) program.kink(row, (duty - total) / duty, inside);
      if (mostHeat < Infinity) program.kink(row, (mostHeat - total) / duty, outside);
      addLoads(program, rater, units, 1 / duty);
    }
  }

  /** Extremes of branches, capacities of utilities, and units that must not run backwards. */
  private chargeLimits(now: Settings, goal: Goal): void {
    const { rater, program } = this;
    const { units, branches } = rater.subnetwork;
    const { curves, maxLoads } = rater.conditions;
    const chargeAbove = (room: number, slope: number): void =>
      program.kink(program.row(-Infinity, Infinity), room, goal.miss * slope);
    branches.forEach(({ stream, isHot, units: series }, branch) => {
      const { furthestHeat, duty } = curves[stream];
      if (furthestHeat === Infinity || series.every((unit) => rater.ranges[unit] === LOAD_RANGE.off)) return;
      const { upstream } = units[series[0]][isHot ? "hot" : "cold"];
      const room = Math.max(0, furthestHeat - branchRun(rater, now, branch).from);
      chargeAbove(-branchExcess(rater, now, branch) / duty, LIMIT_WEIGHT * kelvinPerKilowatt(curves[stream]) * duty);
      addLoads(program, rater, series, 1 / duty);
      addLoads(program, rater, upstream, room > 0 ? now.shares[branch] / duty : 0);
      program.add(units.length + branch, -room / duty);
    });
    maxLoads.forEach((maxLoad, utility) => {
      if (maxLoad === Infinity) return;
      const served = [...units.keys()].filter((index) => units[index].utility === utility);
      const scale = totalOf(rater.scales, served);
      if (scale === 0) return;
      chargeAbove(
        (maxLoad - utilityLoad(rater, now, utility)) / scale,
        LIMIT_WEIGHT * mostKelvinPerKilowatt(rater) * scale,
      );
      addLoads(program, rater, served, 1 / scale);
    });
    units.forEach(({ hot, cold }, index) => {
      const gap = inletDifference(rater, now, index);
      if (gap > WATCHED_GAP || rater.ranges[index] === LOAD_RANGE.off) return;
      chargeAbove((gap - LEAST_GAP) / WATCHED_GAP, WATCHED_GAP);
      const exchange = rater.enter(index, now);
      const steepness = (curve: Curve, from: number): number => Math.abs(curve.slopes[curve.segmentAfter(from)]);
      addHeatBefore(program, rater, hot, steepness(exchange.hot, exchange.hotFrom) / WATCHED_GAP, now);
      addHeatBefore(program, rater, cold, steepness(exchange.cold, exchange.coldFrom) / WATCHED_GAP, now);
    });
  }
}
