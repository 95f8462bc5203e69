// Finds the changes that mend hardware which fails. Each is proven by rating the hardware with it.

import type { Design, Evaluation, GivenDesign, Plant, Violation } from "#core";
import { Changes, type HardwareChange, type Ladder } from "./changes.js";

export interface Mend {
  description: string;
  /** The design with this change, and with those listed before it. */
  design: Design;
}

export type Outcome = Evaluation & { design: Design; miss: number };
export type Trial = HardwareChange & { outcome: Outcome };

export interface Rating {
  plant: Plant;
  effort: number;
  rate(design: GivenDesign): Outcome;
}

/** Seconds, as the rater counts them. */
const MOST_EFFORT = 3;
/** The most changes that one violation may need. */
const MOST_STEPS = 3;
/** A change that mends nothing by itself is a step if it leaves less than this share of the miss. */
const PROGRESS = 0.9;
/** Limits on the whole design. Their own messages say what to do, and no unit's change answers them. */
const WHOLE_DESIGN = "The design";

const faultOf = ({ constraint, unit }: Violation): string => `${constraint} ${unit}`;
const faultsOf = ({ violations }: Outcome): Set<string> => new Set(violations.map(faultOf));

export class Adviser {
  private readonly lastEffort: number;

  constructor(private readonly rating: Rating) {
    this.lastEffort = rating.effort + MOST_EFFORT;
  }

  private get isSpent(): boolean {
    return this.rating.effort > this.lastEffort;
  }

  /** Changes after which a violation is gone, and no other has come. */
  stepsFor(violation: Violation, first: Trial): Trial[] | undefined {
    const known = faultsOf(first.outcome);
    known.delete(faultOf(violation));
    const cures = ({ outcome }: Trial): boolean =>
      outcome.violations.every((each) => known.has(faultOf(each))) && outcome.miss <= 1.001 * first.outcome.miss;
    const steps: Trial[] = [];
    for (let now = first; steps.length < MOST_STEPS;) {
      const open = now.outcome.violations.find((each) => !known.has(faultOf(each))) ?? violation;
      const next = this.bestChange(open, now, cures);
      if (!next) return undefined;
      steps.push((now = next));
      if (cures(now)) return steps;
    }
    return undefined;
  }

  /** The least reduction of an exchanger after which the design is feasible, and `gains`. */
  reductionOf(name: string, now: Trial, gains: (outcome: Outcome) => boolean): Trial | undefined {
    const unit = now.design.exchangers.find((each) => each.name === name)!;
    const ladder = new Changes(this.rating.plant, now.design, now.outcome.details).resizing(unit, -1);
    const cures = ({ outcome }: Trial): boolean => outcome.feasible && gains(outcome);
    const found = ladder.length > 0 && !this.isSpent ? this.climb(ladder, now, cures) : undefined;
    return found && cures(found) ? found : undefined;
  }

  /** The cheapest cure of the first group that has one; else the change that leaves the least miss. */
  private bestChange(violation: Violation, now: Trial, cures: (trial: Trial) => boolean): Trial | undefined {
    let nearest: Trial | undefined;
    for (const group of new Changes(this.rating.plant, now.design, now.outcome.details).for(violation)) {
      const trials = group.flatMap((ladder) => (this.isSpent ? [] : this.climb(ladder, now, cures)));
      const cost = ({ outcome }: Trial): number => outcome.metrics.totalAnnualCost;
      const [cheapest] = trials.filter(cures).sort((a, b) => cost(a) - cost(b));
      if (cheapest) return cheapest;
      for (const trial of trials) if (trial.outcome.miss < PROGRESS * (nearest ?? now).outcome.miss) nearest = trial;
    }
    return nearest;
  }

  /** The least change of a ladder that cures; else the one that leaves the least miss. */
  private climb(ladder: Ladder, now: Trial, cures: (trial: Trial) => boolean): Trial {
    const tried = (at: number): Trial => ({ ...ladder[at], outcome: this.rating.rate(ladder[at].design) });
    let [low, high] = [-1, Math.min(ladder.length - 1, ladder.length > 20 ? 3 : 0)];
    let [best, before] = [tried(high), now];
    while (!cures(best)) {
      const gains = best.outcome.miss < before.outcome.miss || best.outcome.miss === 0;
      if (!gains && before !== now) return before;
      if (!gains || high === ladder.length - 1 || this.isSpent) return best;
      [low, high, before] = [high, Math.min(ladder.length - 1, 2 * high + 1), best];
      best = tried(high);
    }
    while (high - low > 1 && !this.isSpent) {
      const middle = (low + high) >> 1;
      const trial = tried(middle);
      if (cures(trial)) [high, best] = [middle, trial];
      else low = middle;
    }
    return best;
  }
}

/** The violations of a design's nearest operation, each with what mends it where that was found. */
export function advised(
  rating: Rating,
  design: GivenDesign,
  outcome: Outcome,
): { violations: Violation[]; mends: Mend[] } {
  const adviser = new Adviser(rating);
  const advice = new Map<string, string>();
  const mends: Mend[] = [];
  let now: Trial = { description: "", design, outcome };
  for (const fault of faultsOf(outcome)) {
    const violation = now.outcome.violations.find((each) => faultOf(each) === fault);
    if (!violation || violation.unit === WHOLE_DESIGN) continue;
    const steps = adviser.stepsFor(violation, now);
    if (!steps) continue;
    const description = steps.map((step) => step.description).join(", and ");
    const before = faultsOf(now.outcome);
    now = steps.at(-1)!;
    const left = faultsOf(now.outcome);
    for (const each of before) if (!left.has(each)) advice.set(each, description);
    mends.push({ description, design: now.outcome.design });
  }
  const violations = outcome.violations.map((violation) => {
    const mend = advice.get(faultOf(violation));
    return mend ? { ...violation, message: `${violation.message}. To mend it, ${mend}` } : violation;
  });
  return { violations, mends };
}
