import { setImmediate } from "node:timers/promises";
import type { RoundTools } from "#core";
import {
  billedLoadsOf,
  chargeAt,
  RobustRepair,
  hardwareIn,
  Operator,
  resized,
  type Hardware,
  type NamedPoint,
  type Verified,
} from "#operation";
import type { RowTest } from "./row-test.js";

const SAMPLE_ROWS = 300;
const GROWTH = 1.1;
const MOST_STEPS = 4;
const BISECTIONS = 7;
/** Shares of the cost that a step must save: since a sample only estimates it, and to be worth few or many failing hours. */
const LEAST_GAIN = { holding: 3e-4, side: 2e-3, failing: 0.02 };
/** The share of the failing hours that the lesser exchangers may take together, and the steps of each. */
const SIDE_SHARE = 0.15;
const SIDE_STEPS = 2;

/** Sizes the exchangers of a design for the total annual cost at the rows themselves, in place of the periods' means. */
export class Resizer {
  private readonly repairer: RobustRepair;
  private readonly sample: NamedPoint[];

  constructor(
    private readonly tools: RoundTools,
    private readonly test: RowTest,
    private readonly isSpent: () => boolean,
  ) {
    this.repairer = new RobustRepair(tools, test);
    this.sample = test.sample(SAMPLE_ROWS);
  }

  /** An exchanger that is sized for a mean falls short half of the time. This enlarges those for which that pays. */
  async enlarged(first: Verified): Promise<Verified> {
    if (this.isSpent()) return first;
    const before = this.costOf(first);
    let [best, least] = [first, before];
    const { exchangers } = first.design;
    // Without a mixer, more area would overshoot at low loads.
    const growing = new Set([...exchangers.keys()].filter((at) => exchangers[at].mixers.length > 0));
    for (let step = 0; step < MOST_STEPS; step++) {
      for (const index of growing) {
        await setImmediate();
        if (this.isSpent()) break;
        const larger = this.repairer.feasible(this.grown(best, index, GROWTH));
        const cost = larger && this.holds(larger) ? this.costOf(larger) : Infinity;
        if (cost < least - LEAST_GAIN.holding * Math.abs(least)) [best, least] = [larger!, cost];
        else growing.delete(index);
      }
    }
    return best;
  }

  /**
   * The design with exchangers so large that it fails for up to so many `hours`, if that saves much. The one that gains
   * most takes the hours that the others leave.
   */
  async stretched(first: Verified, hours: number): Promise<Verified | undefined> {
    if (this.isSpent()) return undefined;
    const before = this.costOf(first);
    const gainers = first.design.exchangers
      .map((_, index) => ({ index, ...this.probe(first, index) }))
      .filter(({ cost }) => cost < before - LEAST_GAIN.side * Math.abs(before))
      .sort((a, b) => a.cost - b.cost);
    const enough = before - LEAST_GAIN.failing * Math.abs(before);
    if (!(gainers[0]?.cost < enough)) return undefined;

    let base = first;
    for (const { index } of gainers.slice(1)) base = await this.grownWithin(base, index, SIDE_SHARE * hours);
    const [chief] = gainers;
    const factor = await this.largestFactor(base, chief.index, hours);
    if (factor === undefined) return undefined;
    // The case's own periods may allow less than the hours do.
    const stretched =
      this.repairer.settled(this.grown(base, chief.index, factor)) ??
      this.repairer.settled(this.grown(base, chief.index, Math.min(factor, chief.factor)));
    return stretched && this.costOf(stretched) < enough ? stretched : undefined;
  }

  /** The cost with one exchanger a step larger, or half a step where the periods allow no more. */
  private probe(design: Verified, index: number): { factor: number; cost: number } {
    for (const factor of [GROWTH, Math.sqrt(GROWTH)]) {
      const larger = !this.isSpent() && this.repairer.feasible(this.grown(design, index, factor));
      if (larger) return { factor, cost: this.costOf(larger) };
    }
    return { factor: 1, cost: Infinity };
  }

  private async grownWithin(first: Verified, index: number, hours: number): Promise<Verified> {
    let [best, least] = [first, this.costOf(first)];
    for (let step = 0; step < SIDE_STEPS; step++) {
      const { factor, cost } = this.probe(best, index);
      if (!(cost < least)) break;
      const larger = this.grown(best, index, factor);
      const failing = await this.test.failingAmong(Operator.in(this.tools.run, larger), undefined, this.isSpent);
      if (!failing || failing.hours > hours) break;
      [best, least] = [this.repairer.feasible(larger)!, cost];
    }
    return best;
  }

  /** Up to one step. Undefined if the time runs out. */
  private async largestFactor(design: Verified, index: number, hours: number): Promise<number | undefined> {
    // A row that holds with more area than this step's holds with less too, so it need not be tried again.
    let suspects: readonly number[] | undefined;
    let [low, high] = [1, GROWTH];
    for (let step = 0; step <= BISECTIONS && low < high; step++) {
      const factor = step === 0 ? high : (low + high) / 2;
      const operator = Operator.in(this.tools.run, this.grown(design, index, factor));
      const failing = await this.test.failingAmong(operator, suspects, this.isSpent);
      if (!failing) return undefined;
      if (failing.hours <= hours) low = factor;
      else [high, suspects] = [factor, failing.rows];
    }
    return low;
  }

  /** It grows to the next area that it may have, and stays as it is if there is none. */
  private grown({ design }: Verified, index: number, factor: number): Hardware {
    const unit = design.exchangers[index];
    const larger = (factor > 1 && resized(this.tools.run.plant, unit, factor)) || unit;
    return { ...hardwareIn(design), exchangers: design.exchangers.with(index, larger) };
  }

  private holds({ design }: Verified): boolean {
    return this.test.holdsAtRim(Operator.in(this.tools.run, hardwareIn(design)));
  }

  private costOf({ design }: Verified): number {
    const operator = Operator.in(this.tools.run, hardwareIn(design));
    let cost = design.metrics.annualizedCapitalCost;
    for (const point of this.sample)
      cost += chargeAt(point, billedLoadsOf(operator.operate(point)), point.hours, "price");
    return cost;
  }
}
