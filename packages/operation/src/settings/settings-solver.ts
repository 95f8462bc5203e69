import { canHold, Random, TOLERANCE } from "#core";
import type { Conditions } from "./conditions.js";
import { SuccessiveLp, isBetter, meritOf, TO_HOLD, type Goal } from "./successive-lp.js";
import { kelvinPerKilowatt, priceOf, type Assessed } from "./assessment.js";
import { breachOf } from "./rules.js";
import { isPinnedSplit, type Subnetwork, type Unit } from "./subnetwork.js";
import { SubnetworkRater, LOAD_RANGE, totalOf, type Settings } from "./subnetwork-rater.js";
import { valveChanges, valvesOf, withIdleUnitsLoaded, withValves, type Valves } from "./valves.js";

/** What a kW of miss, and a kW off a target, count for at least, in kW of the dearest utility. */
const MISS_PRICE = 3000;
const OFF_TARGET_PRICE = 50;
const MAX_BRANCHINGS = 30;
const MOST_STARTS = 16;
const VALVE_PASSES = 3;
/** Weighted K of miss that the model's tolerance on areas might close. */
const NEAR_MISS = 0.1;
/**
 * Beyond this many transfer units a branch leaves at the other inlet's temperature, and its area cannot be verified.
 * So a branch is throttled further only where the point does not hold otherwise.
 */
const MOST_TRANSFER_UNITS = 18;
const SMALLEST_SHARE = 1e-7;
/** Beyond this many transfer units an outlet hardly answers to a setting, and many starts may stall at one miss. */
const OVERSIZED = 8;

/** Finds the settings of one subnetwork. */
export class SettingsSolver {
  readonly rater: SubnetworkRater;
  private readonly steps: SuccessiveLp;
  private branchings = 0;
  /** Whether the point would hold if every bypass could take its unit down to any load. */
  private holdsRelaxed = false;
  /** Only where streams lose pressure. */
  private valves?: Valves;

  constructor(subnetwork: Subnetwork) {
    this.rater = new SubnetworkRater(subnetwork);
    this.steps = new SuccessiveLp(this.rater);
  }

  /**
   * Settings that hold, or else those that miss least; with `cheapest`, at the lowest cost. If the point is the one for
   * which `guess` was designed (`isOwn`), they are no worse than it. Without `restarts` it is quick where they do not hold.
   */
  solve(
    conditions: Conditions,
    guess: Settings,
    { cheapest, isOwn, restarts }: Record<"cheapest" | "isOwn" | "restarts", boolean>,
  ): Assessed {
    const { rater } = this;
    rater.moveTo(conditions);
    this.limitShares(guess);
    this.holdsRelaxed = false;
    const goal = cheapest ? this.costGoal() : TO_HOLD;
    const own = isOwn ? this.asDesigned(guess) : undefined;
    if (own?.holds && !cheapest) return own;
    this.setValves(conditions.hydraulics && { ...valvesOf(rater, guess), bypassed: [] });
    let best = this.search(guess, goal);
    if (restarts && !best.holds && !own?.holds) best = this.restart(best, goal);
    if (this.valves) best = this.withBestValves(best, goal);
    const gainsOnOwn = own && best.holds && meritOf(goal, best) <= meritOf(goal, { ...own, miss: best.miss });
    return own?.holds && !gainsOnOwn ? own : best;
  }

  private setValves(valves: Valves | undefined): void {
    const { branches } = this.rater.subnetwork;
    this.valves = valves;
    if (valves)
      this.rater.outOfService = [
        ...valves.bypassed,
        ...valves.shutBranches.flatMap((branch) => branches[branch].units),
      ];
  }

  /** Changes one valve after another, for as long as that gains. */
  private withBestValves(first: Assessed, goal: Goal): Assessed {
    const { rater } = this;
    const changes = valveChanges(rater);
    let [best, valves] = [first, valvesOf(rater, first)];
    // Steps that would bring an idle unit back meet its jump, and may have stalled the others.
    if (valves.bypassed.length > 0) changes.unshift((same) => same);
    for (let step = 0, idle = 0; idle < changes.length && step < VALVE_PASSES * changes.length; step++, idle++) {
      if (best.holds && goal === TO_HOLD) break;
      const changed = changes[step % changes.length](valves);
      if (!changed) continue;
      this.setValves(changed);
      rater.resetLeeway();
      const found = this.search(changed === valves ? best : withIdleUnitsLoaded(rater, best), goal);
      if (isBetter(goal, found, best)) [best, valves, idle] = [found, changed, 0];
    }
    return best;
  }

  private costGoal(): Goal {
    const { subnetwork, conditions } = this.rater;
    const dearest = subnetwork.units.reduce(
      (most, unit) => Math.max(most, Math.abs(priceOf(conditions, unit))),
      conditions.hydraulics ? Math.abs(conditions.electricityPrice) : 0,
    );
    const lightest = Math.min(
      1e9,
      ...subnetwork.streams.map(({ stream }) => kelvinPerKilowatt(conditions.curves[stream]) || Infinity),
    );
    return {
      miss: MISS_PRICE / lightest,
      offTarget: conditions.rules ? 0 : OFF_TARGET_PRICE / lightest,
      cost: 1 / (dearest || 1),
    };
  }

  /** A unit's most transfer units on its hot and on its cold side, at the streams' whole flows. */
  private transferUnits(index: number, settings: Settings): number[] {
    const { service, hot, cold } = this.rater.enter(index, settings);
    const conductance = this.rater.subnetwork.units[index].area / service.resistance[0];
    return [hot, cold].map(({ slopes }) => Math.max(...slopes.map(Math.abs)) * conductance);
  }

  private limitShares(guess: Settings): void {
    const { rater } = this;
    const { branches, splits } = rater.subnetwork;
    for (const split of splits) {
      for (const branch of split) {
        const { units, isHot } = branches[branch];
        const needs = units.map((unit) => {
          if (!rater.isInService(unit)) return 0;
          const [hot, cold] = this.transferUnits(unit, guess);
          return isHot ? hot / (MOST_TRANSFER_UNITS + cold) : cold / (MOST_TRANSFER_UNITS + hot);
        });
        const least = Math.min(Math.max(...needs), 0.5 / split.length, guess.shares[branch]);
        this.steps.leastShares[branch] = Math.max(SMALLEST_SHARE, least);
      }
    }
  }

  /** A design may lean on the model's tolerance on areas. */
  private asDesigned(guess: Settings): Assessed | undefined {
    const { rater } = this;
    rater.leeway = 0.99999 * TOLERANCE.area;
    rater.subnetwork.units.forEach(({ hasBypass }, index) => {
      if (hasBypass && rater.ranges[index] === LOAD_RANGE.free)
        rater.ranges[index] = guess.loads[index] > 0 ? LOAD_RANGE.mixed : LOAD_RANGE.off;
    });
    const own = this.steps.rate(guess, true);
    rater.resetLeeway();
    const isKept = ({ balances }: Unit, at: number): boolean =>
      balances >= 0 || Math.abs(own.loads[at] - guess.loads[at]) <= TOLERANCE.duty * rater.scales[at];
    const { units } = rater.subnetwork;
    return units.every(isKept) && !units.some((_, at) => this.isOutOfReach(at, own)) ? own : undefined;
  }

  /** Tries other starts, until they end where the best did, and then the tolerance on areas. */
  private restart(first: Assessed, goal: Goal): Assessed {
    const { rater } = this;
    const { units, splits, streams } = rater.subnetwork;
    const hasChoice =
      splits.length > 0 ||
      units.some(({ mixers, isThrottled, balances }) => mixers.length > 0 || (isThrottled && balances < 0));
    // Without splits and curves the programs are nearly exact, and one more start is check enough.
    const enough =
      splits.length === 0 && streams.every(({ stream }) => rater.conditions.curves[stream].isStraight) ? 1 : 2;
    const isOversized = units.some(
      ({ isThrottled, isPinned }, index) =>
        !isThrottled && !isPinned && Math.max(...this.transferUnits(index, first)) > OVERSIZED,
    );
    let best = first;
    if (this.steps.leastShares.some((least) => least > SMALLEST_SHARE)) {
      this.steps.leastShares.fill(SMALLEST_SHARE);
      const found = this.search(best, TO_HOLD);
      if (isBetter(TO_HOLD, found, best)) best = found;
    }
    const random = new Random(1);
    for (let start = 0, agreed = 0; hasChoice && start < MOST_STARTS && !best.holds; start++) {
      const isDoubtful = isOversized || this.holdsRelaxed;
      if (agreed >= enough + (isDoubtful ? 7 : this.hasCrossedUnit(best) ? 1 : 0)) break;
      const found = this.search(this.otherStart(start, random, first), TO_HOLD, this.holdsRelaxed && start % 2 === 1);
      if (found.miss < 0.98 * best.miss) agreed = 0;
      else if (found.miss < 1.02 * best.miss) agreed++;
      if (found.holds || found.miss < 0.999 * best.miss) best = found;
    }
    if (!best.holds && best.miss < NEAR_MISS && rater.leeway === 0) {
      rater.leeway = 0.99 * TOLERANCE.area;
      const found = this.search(best, TO_HOLD);
      if (found.holds) best = found;
      else rater.resetLeeway();
    }
    if (best === first || goal === TO_HOLD) return best;
    const cheaper = this.search(best, goal);
    return isBetter(goal, cheaper, best) ? cheaper : best;
  }

  /** A unit whose inlets are crossed has no slope, so the programs cannot see what uncrossing them would gain. */
  private hasCrossedUnit(settings: Settings): boolean {
    const { rater } = this;
    return rater.subnetwork.units.some(({ hasBypass }, index) => {
      if (!hasBypass || settings.loads[index] > 0 || rater.ranges[index] === LOAD_RANGE.off) return false;
      rater.enter(index, settings);
      return rater.bound(index, 1, 0) <= 1e-7 * rater.scales[index];
    });
  }

  /** All mixers shut, then all open, then at random. */
  private otherStart(start: number, random: Random, given: Settings): Settings {
    const { scales, subnetwork } = this.rater;
    const loads = scales.map((scale, at) =>
      subnetwork.units[at].isPinned ? given.loads[at] : scale * (start === 0 ? 1 : start === 1 ? 0 : random.next()),
    );
    const shares = this.steps.leastShares.map((least) => least + (start === 0 ? 1 : random.next() ** 2));
    for (const split of subnetwork.splits) {
      const total = totalOf(shares, split);
      const isPinned = isPinnedSplit(subnetwork, split);
      for (const branch of split) shares[branch] = isPinned ? given.shares[branch] : shares[branch] / total;
    }
    return { loads, shares };
  }

  private search(guess: Settings, goal: Goal, allInService = false): Assessed {
    const { rater } = this;
    rater.widenRanges();
    rater.subnetwork.units.forEach(({ hasBypass }, index) => {
      if (allInService && hasBypass && rater.ranges[index] === LOAD_RANGE.free) rater.ranges[index] = LOAD_RANGE.mixed;
    });
    this.branchings = 0;
    const start = this.valves ? withValves(rater, guess, this.valves) : guess;
    return this.branchAndBound(this.steps.rate(start, true), goal)!;
  }

  /** A unit runs down to some least load, or is out of service, but not in between: branch and bound on that. */
  private branchAndBound(start: Assessed, goal: Goal, rival?: Assessed): Assessed | undefined {
    const { rater, steps } = this;
    const relaxed = steps.improve(start, goal);
    if (rival && !isBetter(goal, relaxed, rival)) return rival;
    const index = rater.subnetwork.units.findIndex((_, at) => this.isOutOfReach(at, relaxed));
    if (index < 0) return relaxed;
    this.holdsRelaxed ||= relaxed.holds;

    rater.enter(index, relaxed);
    const inService = rater.rangeInService(index);
    const least = Math.max(rater.bound(index, -1, 0, inService), rater.conditions.rules?.minLoad ?? 0);
    const isNearerOff = relaxed.loads[index] < least / 2 || rater.subnetwork.units[index].balances >= 0;
    let best = rival;
    for (const range of isNearerOff ? [LOAD_RANGE.off, inService] : [inService, LOAD_RANGE.off]) {
      rater.ranges[index] = range;
      best = this.branchAndBound(steps.rate(relaxed), goal, best)!;
      const isSettled = best.holds
        ? goal === TO_HOLD || meritOf(goal, best) <= meritOf(goal, relaxed) + 1e-6 * Math.abs(goal.cost * relaxed.cost)
        : !relaxed.holds;
      if (isSettled || ++this.branchings > MAX_BRANCHINGS) break;
    }
    rater.ranges[index] = LOAD_RANGE.free;
    return best;
  }

  private isOutOfReach(index: number, settings: Settings): boolean {
    const { rater } = this;
    const { hasBypass, mixers, area } = rater.subnetwork.units[index];
    const load = settings.loads[index];
    if (rater.ranges[index] !== LOAD_RANGE.free || load === 0) return false;
    if (rater.conditions.rules && breachOf(rater, settings, index, true) > breachOf(rater, settings, index, false))
      return true;
    if (!hasBypass) return false;
    const exchange = rater.enter(index, settings);
    exchange.carry(load);
    if (exchange.area >= area * (1 - Math.max(TOLERANCE.area / 2, 1.0001 * rater.leeway))) return false;
    return !mixers.some((mixer) => canHold(mixer, exchange, area * (1 + 1e-8), load, rater.mixerApproach));
  }
}
