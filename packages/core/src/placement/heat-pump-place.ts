import { inPeriod, type Case } from "../files/case-schema.js";
import { heatPumpRange } from "../files/circuit-check.js";
import { CIRCUIT_DEFAULTS, type HeatPumpOffer } from "../files/circuit-schema.js";
import { carnotCop, takenShare } from "../heat/heat-pump.js";
import { CuttingPlanes } from "../numerics/cutting-planes.js";
import { bestPairs } from "./best-pairs.js";
import { Shortfalls, type Shortfall } from "./shortfalls.js";
import {
  circuitSides,
  cornersFor,
  idealUtility,
  mayMeet,
  pieceOf,
  streamDuty,
  streamSides,
  utilitySides,
  type Side,
} from "./sides.js";

const ABSOLUTE_ZERO = -273.15;
/** The share of the duties, or of the dearest price, that is rounding error. */
const NOISE = 1e-9;
/** A duty that no utility can meet counts as this many times the dearest price. */
const UNMET = 1000;
/** K between the temperatures that are tried where a coarser grid finds no saving, which may lie in a narrow band. */
const FINEST_SPACING = 1;
/** Points of the grid, times the size of the cascade: a few seconds of work. */
const MOST_WORK = 2e8;

export interface PumpPlace {
  /** °C. */
  condensing: number;
  evaporating: number;
  /** kW: given, taken, and of electricity. */
  heat: number;
  taken: number;
  power: number;
  cop: number;
  /** A year, in this period, against the cheapest mix of utilities with no pump. */
  saving: number;
}

export interface PumpPlacing {
  /** Default: the offer's share of Carnot's. Anything but a number above 0 means that it cannot run there. */
  cop?: (evaporating: number, condensing: number) => number | undefined;
  /** What a MWh of each utility and of electricity counts for. Default: the case's prices. */
  rates?: { utilities: readonly number[]; electricity: number };
  minApproach?: number;
  /** K between the temperatures that are tried first. Default: 5. */
  spacing?: number;
}

/** One period's cascade with a pump, whose heat is the variable after the utilities' loads. */
class PumpedCascade {
  private readonly programme: CuttingPlanes<Shortfall>;
  private readonly costs: number[];
  private readonly tolerance: number;
  /** With no pump: the cost, what is paid of it, and the conditions that bind. */
  private base = { cost: 0, paid: 0, binding: [] as { cut: Shortfall; dual: number }[] };

  constructor(
    private readonly pump: readonly Side[],
    private readonly conditions: readonly Shortfalls[],
    private readonly rates: NonNullable<PumpPlacing["rates"]>,
    upper: readonly number[],
    duty: number,
  ) {
    const dearest = Math.max(...[...rates.utilities, rates.electricity].map(Math.abs)) || 1;
    this.tolerance = NOISE * duty;
    // Of two loads that cost nothing, the smaller is taken.
    this.costs = upper.map((_, at) => (rates.utilities[at] ?? UNMET * dearest) + NOISE * dearest * (1 + at / 7));
    this.programme = new CuttingPlanes(
      upper,
      this.tolerance,
      (loads) => conditions[0].worst(loads, this.tolerance) ?? conditions[1].worst(loads, this.tolerance),
    );
  }

  /** False if the utilities cannot meet the duties. */
  solveWithoutPump(): boolean {
    for (const side of this.pump) side.pieces = [pieceOf(side, 0, 0, 0)];
    const cost = this.solve(0);
    const { binding, duals } = this.programme;
    this.base = {
      cost,
      paid: this.paid(),
      binding: binding.flatMap((cut, at) => (cut ? { cut, dual: duals[at] } : [])),
    };
    return cost < Infinity;
  }

  /** The most that the pump saves here, for each hour and in the rates' money per MWh times kW. */
  gainAt(condensing: number, evaporating: number, cop: number, taken: number): number {
    const [condenser, evaporator] = this.pump;
    condenser.pieces[0] = pieceOf(condenser, condensing, condensing, 1);
    evaporator.pieces[0] = pieceOf(evaporator, evaporating, evaporating, taken);
    // The cost is convex in the pump's heat, so if its first kW gains nothing at the dual prices, none does.
    let firstKilowatt = this.rates.electricity / cop;
    for (const { cut, dual } of this.base.binding) firstKilowatt += dual * cut.of.addedTo(cut);
    if (firstKilowatt >= 0) return 0;
    const gain = this.base.cost - this.solve(this.rates.electricity / cop, this.base.cost);
    return this.heat > 1000 * this.tolerance ? Math.max(0, gain) : 0;
  }

  /** kW, after `gainAt`. */
  get heat(): number {
    return this.programme.values[this.rates.utilities.length];
  }

  /** What the utilities cost less, after `gainAt`. */
  get utilitySaving(): number {
    return this.base.paid - this.paid();
  }

  private paid(): number {
    return this.rates.utilities.reduce((sum, rate, at) => sum + rate * this.programme.values[at], 0);
  }

  private solve(costOfHeat: number, limit = Infinity): number {
    const { costs, programme } = this;
    costs[this.rates.utilities.length] = costOfHeat;
    for (const condition of this.conditions) condition.followCircuit();
    programme.forgetCuts();
    return programme.minimise(costs, limit);
  }
}

/**
 * The places on one period's heat cascade at which a pump saves the most, best first, and none if it saves nothing. It
 * keeps to the offer's range, the forbidden matches and the utilities' temperatures and capacities. Where the utilities
 * alone leave a duty unmet, the pump first meets as much of that as it can. Undefined if the case is too large for it.
 */
export function heatPumpPlaces(
  plantCase: Case,
  offer: HeatPumpOffer,
  period: number,
  options: PumpPlacing = {},
): PumpPlace[] | undefined {
  const { utilities, electricity, periods, limits } = plantCase;
  const { efficiency = CIRCUIT_DEFAULTS.efficiency, driveEfficiency = CIRCUIT_DEFAULTS.driveEfficiency } = offer;
  const {
    minApproach = limits?.minApproach ?? 0,
    cop: copAt = (evaporating, condensing) => efficiency * carnotCop(evaporating, condensing),
    rates = {
      utilities: utilities.map(({ price }) => inPeriod(price, period)),
      electricity: inPeriod(electricity?.price ?? 0, period),
    },
  } = options;
  const others = [...streamSides(plantCase, period, minApproach), ...utilitySides(plantCase, period, minApproach)];
  const pump = circuitSides(offer, [utilities.length, utilities.length], period, minApproach);
  const maxLoads = utilities.map(({ maxLoad }) => inPeriod(maxLoad ?? Infinity, period));
  const sold = maxLoads.filter((load, at) => rates.utilities[at] < 0 && load < Infinity);
  const duty = sold.reduce((sum, load) => sum + load, streamDuty(others));
  if (duty === 0) return [];

  // A pump does not feed itself, and what is unmet passes through no pump.
  const meets = (hot: Side, cold: Side): boolean =>
    !(pump.includes(hot) && !others.includes(cold)) &&
    !(pump.includes(cold) && !others.includes(hot)) &&
    mayMeet(plantCase, hot, cold);
  let size = 0;
  function cascadeWith(unmet: Side[]): PumpedCascade | undefined {
    const upper = [...maxLoads, Infinity, ...unmet.map(() => Infinity)].map((load) => Math.min(load, 100 * duty));
    const [heating, cooling] = [true, false].map((isHeating) =>
      Shortfalls.of([...others, ...pump, ...unmet], isHeating, upper.length, meets),
    );
    if (!heating || !cooling) return undefined;
    size = heating.size + cooling.size;
    const cascade = new PumpedCascade(pump, [heating, cooling], rates, upper, duty);
    return cascade.solveWithoutPump() ? cascade : undefined;
  }
  const cascade =
    cascadeWith([]) ?? cascadeWith([true, false].map((isHot, at) => idealUtility(isHot, utilities.length + 1 + at)));
  const mostPoints = Math.floor(Math.sqrt(MOST_WORK / size / 10));
  if (!cascade || mostPoints < 12) return undefined;

  function gainAt(condensing: number, evaporating: number): number {
    const cop = copAt(evaporating, condensing) ?? 0;
    if (!(cop > driveEfficiency && cop < Infinity)) return 0;
    return cascade!.gainAt(condensing, evaporating, cop, takenShare(cop, driveEfficiency));
  }
  const { minEvaporating, maxCondensing, minLift, maxLift } = heatPumpRange(offer, plantCase);
  const [upperCorners, lowerCorners] = pump.map((side) => cornersFor(side, others));
  const range = {
    least: Math.max(minEvaporating, ABSOLUTE_ZERO, Math.min(maxCondensing, ...lowerCorners) - minLift),
    most: Math.min(maxCondensing, Math.max(minEvaporating, ...upperCorners) + minLift),
    minGap: Math.max(minLift, Math.min(maxLift, 1e-3)),
    maxGap: maxLift,
    upperCorners,
    lowerCorners,
    mostPoints,
    precision: 0.004,
  };
  for (const spacing of new Set([options.spacing ?? 5, FINEST_SPACING])) {
    const places = bestPairs({ ...range, spacing }, gainAt).map(({ upper: condensing, lower: evaporating }) => {
      gainAt(condensing, evaporating);
      const { heat, utilitySaving } = cascade;
      const cop = copAt(evaporating, condensing)!;
      const power = heat / cop;
      const saving = ((utilitySaving - power * rates.electricity) * periods[period].hours) / 1000;
      return { condensing, evaporating, heat, taken: heat - driveEfficiency * power, power, cop, saving };
    });
    if (places.length > 0) return places;
  }
  return [];
}

/** `heatPumpPlaces` for a search, which can start without them. */
export function placeHeatPump(...given: Parameters<typeof heatPumpPlaces>): PumpPlace[] {
  return heatPumpPlaces(...given) ?? [];
}
