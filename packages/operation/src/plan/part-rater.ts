import { evaluateDesign, type Change, type EvaluatedDesign, type Prices, type Violation } from "#core";
import type { Hardware } from "../hardware.js";
import { HardwareRater } from "../rating/hardware-rater.js";
import type { Retrofit } from "./retrofit.js";

/** Limits on the finished project. A plant that breaks one still runs, so it has a saving, but it is no stage. */
const PROJECT_LIMITS = [
  "maxInvestment",
  "maxPayback",
  "maxEmissions",
  "maxModifications",
  "maxExchangers",
  "maxNewExchangers",
  "requiredMatches",
];
/** The same holds for these, as far as the plant breaks them today. */
const OVERLOADS = ["maxLoad", "maxPressureDrop"];
/** Units times periods up to which a plant that fails is tried from further starts. */
const MOST_FOR_RESTARTS = 80;

export interface RatedPart {
  runs: boolean;
  /** The streams, pumps and loops at which it fails. */
  failsAt: string[];
  /** May be left empty where it does not run. */
  violations: Violation[];
  design?: EvaluatedDesign;
}

export const costOf = (changes: readonly Change[]): number => changes.reduce((sum, { cost }) => sum + cost, 0);

/** Operates the plant with a part of a retrofit built. */
export class PartRater {
  private readonly rater: HardwareRater;
  private readonly overloadsToday: Violation[];
  /** By stream, the m² with which its heater or cooler goes on carrying what it does today, if it has less on paper. */
  private readonly trustedAreas: Map<string, number>;

  constructor(
    private readonly retrofit: Retrofit,
    private readonly prices: Prices,
  ) {
    const { plant, baseline, tooSmallOnPaper } = retrofit;
    this.rater = new HardwareRater(plant, prices);
    this.overloadsToday = evaluateDesign(plant, prices, baseline).violations.filter(({ constraint }) =>
      OVERLOADS.includes(constraint),
    );
    this.trustedAreas = new Map(
      baseline.details.balanceUnits.map(({ name, stream }) => [stream, tooSmallOnPaper.get(name) ?? 0]),
    );
  }

  get effort(): number {
    return this.rater.effort;
  }

  /** With `explains`, a plant that does not run comes with all its violations and its nearest operation. That is slow. */
  rate(isBuilt: (unit: string) => boolean, explains: boolean): RatedPart {
    const { retrofit, rater } = this;
    const hardware = retrofit.hardwareWith(isBuilt);
    if (Array.isArray(hardware)) return { runs: false, failsAt: hardware, violations: hardware.map(notBuilt) };
    const balanceUnits = hardware.balanceUnits!.map((unit) => ({
      ...unit,
      area: Math.max(unit.area!, this.trustedAreas.get(unit.stream) ?? 0),
    }));
    const given = { ...hardware, balanceUnits };
    if (!explains && this.overloadsToday.length === 0) {
      const thorough = given.exchangers.length * retrofit.plant.periodCount <= MOST_FOR_RESTARTS;
      const failsAt = rater.failureOf(given, { thorough });
      if (failsAt) return { runs: false, failsAt, violations: [] };
    }
    const rated = rater.rate(given, { ignoreLoads: true });
    const stated = { ...rated.design, balanceUnits: this.asStated(hardware) };
    const { metrics, details, violations } = evaluateDesign(retrofit.plant, this.prices, stated);
    const design = { ...stated, metrics, details };
    const failures = [...rated.violations, ...violations].filter((violation) => !this.isTolerated(violation));
    if (failures.length > 0) {
      const failsAt = failures.flatMap(({ unit }) => retrofit.sidesOf(unit));
      return { runs: false, failsAt, violations: rated.feasible ? violations : rated.violations, design };
    }
    return {
      runs: true,
      failsAt: [],
      violations: [...violations, ...this.extraWork(isBuilt, details.changes)],
      design,
    };
  }

  /** A unit that is too small on paper states no area, and one that is not there is not listed. */
  private asStated({ balanceUnits }: Hardware): Hardware["balanceUnits"] {
    return balanceUnits!.flatMap(({ area = 0, ...unit }) => {
      if (this.trustedAreas.get(unit.stream)! > area) return [unit];
      return area > 0 ? [{ ...unit, area }] : [];
    });
  }

  private isTolerated({ constraint, unit, period, size }: Violation): boolean {
    const isAsToday = (today: Violation): boolean =>
      today.constraint === constraint && today.unit === unit && today.period === period && size <= 1.01 * today.size;
    return PROJECT_LIMITS.includes(constraint) || this.overloadsToday.some(isAsToday);
  }

  /** A stage may call for no work that the design does not, such as a pipe that is moved twice. */
  private extraWork(isBuilt: (unit: string) => boolean, changes: Change[]): Violation[] {
    const { tooSmallOnPaper, changes: all } = this.retrofit;
    const [planned, needed] = [all.filter(({ unit }) => isBuilt(unit)), changes].map((list) =>
      costOf(list.filter(({ unit }) => !tooSmallOnPaper.has(unit))),
    );
    const size = Math.abs(needed - planned);
    if (size <= 1e-7 * Math.max(1, planned)) return [];
    const message = "The design: these measures cannot be piped by themselves at their planned cost";
    return [{ constraint: "investment", unit: "The design", size, message }];
  }
}

function notBuilt(unit: string): Violation {
  return { constraint: "balance", unit, size: 1, message: `${unit}: an exchanger needs it, but it is not in use` };
}
