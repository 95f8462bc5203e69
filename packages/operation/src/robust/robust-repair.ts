import { setImmediate } from "node:timers/promises";
import { evaluateDesign, type RoundTools, type Design, type ResultDesign } from "#core";
import { withAreas, type Hardware } from "../hardware.js";
import { Operator } from "../operator.js";
import { designFixesFor, withSpareArea } from "./design-fixes.js";
import { resized } from "./resizing.js";
import { sizeOfMiss } from "../settings/misses.js";
import type { FailingPoint, RobustnessTest } from "./robustness-test.js";
import { operatedAt } from "./added-periods.js";
import { type NamedPoint, ownPoints } from "../points/points.js";

export type Verified = Exclude<ReturnType<RoundTools["verify"]>, string>;

export interface Repaired {
  /** Feasible on the case, with every area stated. Absent if it was not that to begin with. */
  verified?: Verified;
  /** What still fails, and the points that called for a change. */
  failures: FailingPoint[];
  criticalPoints: NamedPoint[];
  /** From the test's thorough test, if that was asked for. */
  keys?: Partial<ResultDesign>;
}

const SLIGHTLY_LESS = 0.999;
const MOST_FIXES = 60;
/** A fix must take away this share of the misses. */
const LEAST_RELIEF = 0.01;
/** Favours a whole fix over a part of one, since each further part tends to cost more than the last. */
const RELIEF_EXPONENT = 1.5;

export const hardwareIn = ({ formatVersion, heatPumps, loops, exchangers, balanceUnits }: Design): Hardware => ({
  formatVersion,
  ...(heatPumps && { heatPumps }),
  ...(loops && { loops }),
  exchangers,
  balanceUnits,
});

/** Makes a design pass a test by spare area and mixers, one cheap fix after another. */
export class RobustRepair {
  constructor(
    private readonly tools: RoundTools,
    private readonly test: RobustnessTest,
  ) {}

  async repair(hardware: Hardware, isThorough: boolean, isSpent: () => boolean): Promise<Repaired> {
    const { test } = this;
    const criticalPoints: NamedPoint[] = [];
    let verified = this.feasible(hardware);
    if (!verified) return { failures: [], criticalPoints };
    for (let fixes = 0; ; fixes++) {
      // Lets an interrupt through.
      await setImmediate();
      const operator: Operator = Operator.in(this.tools.run, hardwareIn(verified.design));
      let failures = test.failures(operator);
      let keys;
      if (failures.length === 0 && isThorough) ({ failures, keys } = test.testThoroughly(operator));
      if (failures.length === 0) return { verified, failures, criticalPoints, keys };
      criticalPoints.push(...criticalPointsOf(failures));
      const fixed: Verified | undefined =
        fixes < MOST_FIXES && !isSpent() ? this.withBestFix(verified, failures) : undefined;
      if (!fixed)
        return {
          verified,
          failures,
          criticalPoints,
          keys: isThorough && !test.isStrict ? (keys ?? test.testThoroughly(operator).keys) : keys,
        };
      verified = fixed;
    }
  }

  /** Hardware as a feasible design of the case: with its own loads, or else with those that it settles at. */
  feasible(hardware: Hardware): Verified | undefined {
    const verified = this.tools.verify(hardware);
    return typeof verified === "string" ? this.settled(hardware) : verified;
  }

  /** Hardware with the cheapest settings in each period, if that is a feasible design. */
  settled(hardware: Hardware): Verified | undefined {
    const { plant } = this.tools.run;
    // A search leaves a unit with no mixer right at the least approach, and its whole area takes it slightly beyond.
    const isFree = (unit: Hardware["exchangers"][number]): boolean =>
      unit.mixers.length === 0 &&
      plant.joinsProcessStreams(...plant.sidesOf(unit)) &&
      resized(plant, unit, SLIGHTLY_LESS)?.area === SLIGHTLY_LESS * unit.area!;
    const exchangers = hardware.exchangers.map((unit) =>
      isFree(unit) ? { ...unit, area: SLIGHTLY_LESS * unit.area! } : unit,
    );
    return (
      this.settledAsItIs(hardware) ??
      (exchangers.some(isFree) ? this.settledAsItIs({ ...hardware, exchangers }) : undefined)
    );
  }

  private settledAsItIs(hardware: Hardware): Verified | undefined {
    const { plant, prices } = this.tools.run;
    const operated = operatedAt(Operator.in(this.tools.run, hardware), 0, ownPoints(plant.case));
    const unsized = {
      ...operated,
      balanceUnits: operated.balanceUnits?.map(({ stream, utility }) => ({ stream, utility })),
    };
    const needed = withAreas(unsized, evaluateDesign(plant, prices, unsized).details, plant).balanceUnits!;
    const kept = (hardware.balanceUnits ?? []).filter(
      ({ stream, area = 0 }) => area >= (needed.find((unit) => unit.stream === stream)?.area ?? 0),
    );
    const balanceUnits = [...kept, ...needed.filter(({ stream }) => !kept.some((unit) => unit.stream === stream))];
    const settled = this.tools.verify({ ...operated, balanceUnits });
    return typeof settled === "string" ? undefined : settled;
  }

  /** The change that takes away the most misses for its cost. */
  private withBestFix({ design }: Verified, failures: FailingPoint[]): Verified | undefined {
    const { plant } = this.tools.run;
    const hardware = hardwareIn(design);
    const misses = failures.flatMap((failure) => failure.misses);
    // More area on a heater or cooler that is there already costs so little that nothing else need be tried.
    const enlargeable = misses.filter(({ stream, neededArea = 0, lacks }) => {
      const area = hardware.balanceUnits?.find((unit) => unit.stream === stream)?.area;
      return lacks === "area" && area && neededArea > 1.001 * area;
    });
    const enlarged = enlargeable.length > 0 && this.tools.verify(withSpareArea(plant, hardware, enlargeable));
    if (typeof enlarged === "object") return enlarged;

    const before = failures.reduce((sum, { severity }) => sum + severity, 0);
    const tried = new Set<string>();
    for (const miss of misses) {
      if (tried.has(miss.kind + miss.stream)) continue;
      tried.add(miss.kind + miss.stream);
      const options = designFixesFor(plant, hardware, miss).flatMap((fix) => {
        const verified = this.feasible(fix);
        if (!verified) return [];
        const operator = Operator.in(this.tools.run, hardwareIn(verified.design));
        const relief = before - failures.reduce((sum, { point }) => sum + operator.check(point).severity, 0);
        const cost = verified.design.metrics.totalAnnualCost - design.metrics.totalAnnualCost;
        return relief > LEAST_RELIEF * before
          ? [{ verified, price: Math.max(cost, 1e-6) / relief ** RELIEF_EXPONENT }]
          : [];
      });
      if (options.length > 0) return options.sort((a, b) => a.price - b.price)[0].verified;
    }
    return undefined;
  }
}

/** The points worth adding as periods. Given worst first, one is kept if it has a new miss, or one that is 20 % larger. */
function criticalPointsOf(failures: readonly FailingPoint[]): NamedPoint[] {
  const seen = new Map<string, number>();
  return failures.flatMap(({ point, misses }) => {
    const fresh = misses.filter((miss) => sizeOfMiss(miss) > 1.2 * (seen.get(miss.kind + miss.stream) ?? -1));
    if (fresh.length === 0) return [];
    for (const miss of fresh) seen.set(miss.kind + miss.stream, sizeOfMiss(miss));
    return [point];
  });
}
