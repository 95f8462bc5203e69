import { evaluateDesign, type Design, type Evaluation, type GivenDesign, type Plant, type Prices } from "#core";
import type { Conditions } from "../settings/conditions.js";
import { sharesOf } from "../hardware.js";
import { designedSettings } from "../settings/stated-settings.js";
import { isPinnedSplit, subnetworksOf, type Subnetwork } from "../settings/subnetwork.js";
import type { Settings } from "../settings/subnetwork-rater.js";
import { advised, type Mend } from "./advice.js";
import { designConditions } from "./design-conditions.js";
import {
  givenHardware,
  hasLoads,
  withNeededSizes,
  withRequiredLoads,
  withSmallerBalanceUnits,
  type GivenHardware,
} from "./given-hardware.js";
import { idleWarnings } from "./idle-units.js";
import type { RatedPeriod } from "./period-solver.js";
import { SubnetworkRating } from "./subnetwork-rating.js";

export interface RatingOptions {
  /** Rates every exchanger. Its loads are then only a start, and give it an area if it states none. */
  ignoreLoads?: boolean;
  /** Looks for changes that mend what fails, and for units that the rules keep idle. That takes many ratings. */
  advise?: boolean;
}

/** The verifier's judgement of the hardware at its cheapest settings, or at those that miss least. */
export interface Rated extends Evaluation {
  design: Design;
  /** Weighted K by which the settings miss, over all periods: it ranks hardware that fails. */
  miss: number;
  mends?: Mend[];
  warnings?: string[];
}

/** A subnetwork that has loads to be found. */
interface Part {
  subnetwork: Subnetwork;
  key: string;
  rating: () => SubnetworkRating;
}

/** Subnetworks times periods that are remembered. */
const MOST_REMEMBERED = 50_000;

/** Finds the loads of designs that are given by their hardware. A subnetwork that it has met before is not solved again. */
export class HardwareRater {
  private readonly known = new Map<string, RatedPeriod[]>();
  private readonly failures = new Map<string, { failing: string[]; thorough: boolean }>();
  private readonly conditions = new Map<string, Conditions[]>();
  private lastFailedPeriod = 0;
  private work = 0;

  /** With `keepsRules` false, the rules of design give way to the cost. */
  constructor(
    readonly plant: Plant,
    readonly prices: Prices,
    private readonly keepsRules = true,
  ) {}

  /** Roughly the seconds that it has taken so far, counted so that they do not depend on the machine. */
  get effort(): number {
    return 3e-6 * this.work;
  }

  rate(given: GivenDesign, { ignoreLoads = false, advise = false }: RatingOptions = {}): Rated {
    const { plant, prices } = this;
    if (!ignoreLoads && hasLoads(given)) return { ...evaluateDesign(plant, prices, given), design: given, miss: 0 };
    if (ignoreLoads) given = this.sized(given);
    const rated = this.withinLimits(given, ignoreLoads);
    if (!advise) return rated;
    const exchangers = given.exchangers.map((unit) => (ignoreLoads ? { ...unit, loads: undefined } : unit));
    const hardware = { ...given, exchangers };
    if (!rated.feasible) return { ...rated, ...advised(this, hardware, rated) };
    return {
      ...rated,
      warnings: idleWarnings(this, new HardwareRater(plant, prices, false), hardware, rated),
    };
  }

  /**
   * The streams, pumps and loops at which hardware fails, in the first period that does; its loads are the start. It is
   * far quicker than `rate` where it fails, and unless it is `thorough` it may miss settings that hold.
   */
  failureOf(given: GivenDesign, { thorough = false }: { thorough?: boolean } = {}): string[] | undefined {
    const parts = this.partsOf(givenHardware(this.plant, this.sized(given), true));
    for (const { key } of parts) {
      const failure = this.known.has(key) ? this.known.get(key)!.find(({ holds }) => !holds) : this.failures.get(key);
      if (failure && !(thorough && "thorough" in failure && !failure.thorough)) return failure.failing;
    }
    for (const part of parts.filter(({ key }) => !this.known.has(key))) {
      const rating = part.rating();
      const failure = rating.firstFailure(this.lastFailedPeriod, thorough);
      if (!failure) this.remember(part, rating);
      else {
        this.work += rating.work;
        this.lastFailedPeriod = failure.period;
        this.failures.set(part.key, { failing: failure.failing, thorough });
        return failure.failing;
      }
    }
    return undefined;
  }

  /** A design in which all that has loads states its size too. */
  private sized(given: GivenDesign): GivenDesign {
    const { exchangers, heatPumps = [], loops = [] } = given;
    const isOpen =
      hasLoads(given) &&
      (heatPumps.some((pump) => pump.capacity === undefined) || loops.some((loop) => loop.volume === undefined));
    if (!isOpen && !exchangers.some(({ area, loads }) => area === undefined && loads)) return given;
    const { design, details } = this.rate(given);
    return withNeededSizes(design, details);
  }

  /**
   * Two limits are beyond the solver, which sees one period at a time: the pressure that a heater loses once it is
   * sized, and a match that must carry heat in some period. Where one is broken, the problem is narrowed.
   */
  private withinLimits(given: GivenDesign, ignoreLoads: boolean): Rated {
    const own = givenHardware(this.plant, given, ignoreLoads);
    const first = this.rated(given, own);
    if (first.miss > 0) return first;
    for (const narrowed of [...withSmallerBalanceUnits(own, first), ...withRequiredLoads(this.plant, own, first)]) {
      const rated = this.rated(given, narrowed);
      if (rated.feasible) return rated;
    }
    return first;
  }

  private rated(given: GivenDesign, own: GivenHardware): Rated {
    const { plant, prices } = this;
    const exchangers = own.hardware.exchangers.map((unit, index) => {
      const { area } = given.exchangers[index];
      const isSized = area === undefined && (own.pinned.has(unit.name) || own.mostAreas.has(unit.name));
      return isSized ? { ...given.exchangers[index], loads: unit.loads } : { ...unit };
    });
    let miss = 0;
    for (const part of this.partsOf(own)) {
      const rated = this.known.get(part.key) ?? this.remember(part, part.rating());
      miss += rated.reduce((sum, each) => sum + each.miss, 0);
      writeSettings(exchangers, part.subnetwork, rated);
    }
    this.work += 3 * exchangers.length * plant.periodCount;
    const balanceUnits = given.balanceUnits?.map((unit) =>
      unit.area === undefined ? unit : own.hardware.balanceUnits!.find(({ stream }) => stream === unit.stream)!,
    );
    const design = { ...given, exchangers, ...(balanceUnits && { balanceUnits }) };
    return { ...evaluateDesign(plant, prices, design), design, miss };
  }

  private remember({ key }: Part, rating: SubnetworkRating): RatedPeriod[] {
    if ((this.known.size + this.failures.size) * this.plant.periodCount > MOST_REMEMBERED)
      for (const memory of [this.known, this.failures]) memory.clear();
    const rated = rating.finish();
    this.known.set(key, rated);
    this.work += rating.work;
    return rated;
  }

  private partsOf(own: GivenHardware): Part[] {
    const { plant } = this;
    const { hardware } = own;
    const circuits = JSON.stringify([hardware.heatPumps ?? [], hardware.loops ?? []]);
    if (!this.conditions.has(circuits)) {
      if (this.conditions.size >= 20) this.conditions.clear();
      this.conditions.set(circuits, designConditions(plant, this.prices, hardware, this.keepsRules));
    }
    const conditions = this.conditions.get(circuits)!;
    const isLimited = (utility: number): boolean => conditions.some(({ maxLoads }) => maxLoads[utility] < Infinity);
    const shareOf = sharesOf(plant, hardware);
    return subnetworksOf(plant, hardware, isLimited, own)
      .filter(({ units }) =>
        units.some(({ isPinned, exchanger, area }) => !isPinned && (exchanger >= 0 || area < Infinity)),
      )
      .map((subnetwork) => {
        const settings = conditions.map((_, period) => designedSettings(subnetwork, hardware, shareOf, period));
        return {
          subnetwork,
          key: keyOf(subnetwork, settings) + (subnetwork.circuitUnits.size > 0 ? circuits : ""),
          rating: () => new SubnetworkRating(subnetwork, conditions, settings, own.hasStart),
        };
      });
  }
}

const pinnedBranchesOf = (subnetwork: Subnetwork): number[] =>
  subnetwork.splits.filter((split) => isPinnedSplit(subnetwork, split)).flat();

/** All that a subnetwork's settings depend on. A start is no part of it. */
function keyOf(subnetwork: Subnetwork, settings: Settings[]): string {
  const { units, sized } = subnetwork;
  return JSON.stringify([
    units.map((unit, at) => [{ ...unit, exchanger: 0 }, unit.isPinned && settings.map(({ loads }) => loads[at])]),
    pinnedBranchesOf(subnetwork).map((branch) => settings.map(({ shares }) => shares[branch])),
    sized.areas,
  ]);
}

function writeSettings(exchangers: Design["exchangers"], subnetwork: Subnetwork, rated: RatedPeriod[]): void {
  const pinnedBranches = pinnedBranchesOf(subnetwork);
  subnetwork.units.forEach((unit, index) => {
    const own = exchangers[unit.exchanger];
    if (!own) return;
    if (!unit.isPinned) own.loads = rated.map(({ loads }) => loads[index]);
    for (const side of ["hot", "cold"] as const) {
      const { branch } = unit[side];
      if (branch < 0) delete own[`${side}Fractions`];
      else if (!pinnedBranches.includes(branch)) own[`${side}Fractions`] = rated.map(({ shares }) => shares[branch]);
    }
  });
}

/** The same hardware with its loads. To rate several designs of one plant, keep a `HardwareRater`. */
export function rateHardware(plant: Plant, prices: Prices, given: GivenDesign, options?: RatingOptions): Rated {
  return new HardwareRater(plant, prices).rate(given, options);
}
