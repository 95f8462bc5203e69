import {
  evaluateDesign,
  type Design,
  type Evaluation,
  type GivenDesign,
  type Plant,
  type Prices,
  type Rate,
} from "#core";
import { sharesOf } from "../hardware.js";
import { ownPoints } from "../points/points.js";
import { conditionsAt } from "../settings/conditions.js";
import type { Rules } from "../settings/rules.js";
import { designedSettings } from "../settings/stated-settings.js";
import { isPinnedSplit, subnetworksOf, type Subnetwork } from "../settings/subnetwork.js";
import type { Conditions } from "../settings/subnetwork-rater.js";
import { advised, type Mend } from "./advice.js";
import { givenHardware, hasLoads, withNeededAreas, type GivenHardware } from "./given-hardware.js";
import { SubnetworkRating, type RatedPeriod } from "./subnetwork-rating.js";

export interface RatingOptions {
  /** Rates every exchanger. Its loads are then only a start, and give it an area if it states none. */
  ignoreLoads?: boolean;
  /** Looks for changes that mend what fails. That takes many ratings. */
  advise?: boolean;
}

/** The verifier's judgement of the hardware at its cheapest settings, or at those that miss least. */
export interface Rated extends Evaluation {
  design: Design;
  /** Weighted K by which the settings miss, over all periods: it ranks hardware that fails. */
  miss: number;
  mends?: Mend[];
}

/** Subnetworks times periods that are remembered. */
const MOST_REMEMBERED = 50_000;

/** Finds the loads of designs that are given by their hardware. A subnetwork that it has met before is not solved again. */
export class HardwareRater {
  private readonly known = new Map<string, RatedPeriod[]>();
  private conditions?: Conditions[];
  private work = 0;

  constructor(
    readonly plant: Plant,
    readonly prices: Prices,
  ) {}

  /** Roughly the seconds that it has taken so far, counted so that they do not depend on the machine. */
  get effort(): number {
    return 3e-6 * this.work;
  }

  rate(given: GivenDesign, { ignoreLoads = false, advise = false }: RatingOptions = {}): Rated {
    const { plant, prices } = this;
    if (!ignoreLoads && hasLoads(given)) return { ...evaluateDesign(plant, prices, given), design: given, miss: 0 };
    const isSized = given.exchangers.some(({ area, loads }) => area === undefined && loads);
    if (ignoreLoads && isSized)
      given = withNeededAreas(plant, prices, hasLoads(given) ? given : this.rate(given).design);
    const rated = this.rated(given, givenHardware(plant, given, ignoreLoads));
    if (!advise || rated.feasible) return rated;
    const exchangers = given.exchangers.map((unit) => (ignoreLoads ? { ...unit, loads: undefined } : unit));
    return { ...rated, ...advised(this, { ...given, exchangers }, rated) };
  }

  private rated(given: GivenDesign, own: GivenHardware): Rated {
    const { plant, prices } = this;
    const conditions = (this.conditions ??= this.conditionsByPeriod());
    const isLimited = (utility: number): boolean => conditions.some(({ maxLoads }) => maxLoads[utility] < Infinity);
    const shareOf = sharesOf(plant, own.hardware);
    const exchangers = given.exchangers.map((unit, index) => {
      const { area, loads } = own.hardware.exchangers[index];
      const isSized = own.pinned.has(unit.name) || own.mostAreas.has(unit.name);
      return { ...unit, loads, ...(!isSized && { area: unit.area ?? area }) };
    });
    let miss = 0;
    for (const subnetwork of subnetworksOf(plant, own.hardware, isLimited, own)) {
      if (subnetwork.units.every(({ isPinned, exchanger }) => isPinned || exchanger < 0)) continue;
      const settings = conditions.map((_, period) => designedSettings(subnetwork, own.hardware, shareOf, period));
      const key = keyOf(subnetwork, settings);
      if (!this.known.has(key)) {
        if (this.known.size * plant.periodCount > MOST_REMEMBERED) this.known.clear();
        const rating = new SubnetworkRating(subnetwork, conditions, plant.hours);
        this.known.set(key, rating.rate(settings, own.hasStart));
        this.work += rating.work;
      }
      const rated = this.known.get(key)!;
      miss += rated.reduce((sum, each) => sum + each.miss, 0);
      writeSettings(exchangers, subnetwork, rated);
    }
    this.work += 3 * exchangers.length * plant.periodCount;
    const design = { ...given, exchangers };
    return { ...evaluateDesign(plant, prices, design), design, miss };
  }

  private conditionsByPeriod(): Conditions[] {
    const { plant, prices } = this;
    const rules: Rules = {
      minLoad: plant.limits.minLoad,
      minCorrectionOf: ({ existing, hot, cold, build: { shells, enhanced, type } }) =>
        plant.services.ofExchanger(existing, hot.stream, cold.stream, shells, enhanced, plant.types.indexOf(type))
          .minCorrection,
      areBinding: true,
      limitMixers: true,
    };
    return ownPoints(plant.case).map((point, period) => {
      const conditions = conditionsAt(plant, point);
      // A tariff guides the settings by its mean slope, up to the energy of the largest stream.
      const duty = Math.max(...conditions.curves.slice(0, plant.streamCount).map((curve) => curve.duty));
      const energy = Math.max(1, (duty * plant.hours[period]) / 1000);
      const slope = (rate: Rate = 0): number => (typeof rate === "number" ? rate : (rate(energy) - rate(0)) / energy);
      const rateOf = (side: number): Rate =>
        prices.operatingCost.rates[(side - plant.streamCount) * plant.periodCount + period];
      return {
        ...conditions,
        prices: conditions.prices.map((_, side) => (plant.isUtility(side) ? slope(rateOf(side)) : 0)),
        electricityPrice: slope(prices.electricity?.operatingCost.rates[period]),
        rules,
      };
    });
  }
}

/** All that a subnetwork's settings depend on. A start is no part of it. */
function keyOf(subnetwork: Subnetwork, settings: ReturnType<typeof designedSettings>[]): string {
  const { units, splits, sized } = subnetwork;
  const pinnedBranches = splits.filter((split) => isPinnedSplit(subnetwork, split)).flat();
  return JSON.stringify([
    units.map((unit, at) => [{ ...unit, exchanger: 0 }, unit.isPinned && settings.map(({ loads }) => loads[at])]),
    pinnedBranches.map((branch) => settings.map(({ shares }) => shares[branch])),
    sized.areas,
  ]);
}

function writeSettings(exchangers: Design["exchangers"], subnetwork: Subnetwork, rated: RatedPeriod[]): void {
  const { units, splits } = subnetwork;
  const pinnedBranches = splits.filter((split) => isPinnedSplit(subnetwork, split)).flat();
  units.forEach((unit, index) => {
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
