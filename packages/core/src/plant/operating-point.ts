import { inPeriod, type Case } from "../files/case-schema.js";
import type { HeatPumpOffer, LoopOffer } from "../files/circuit-schema.js";
import type { Curve } from "../heat/curve.js";
import { circuitCurve, curvesOf } from "./curves.js";
import type { Plant } from "./plant.js";
import { Services } from "./services.js";
import { sideInputsOf } from "./sides.js";

export { areaAtFurthest, canHold, fullLoad, leastLoad } from "../heat/turndown.js";

/** One value for each number of a period. The streams and utilities are as a checked case of one period holds them. */
export interface OperatingPoint extends Pick<Case, "streams" | "utilities" | "electricity"> {
  /** The plant's period whose measured coefficients hold, and what they are multiplied by. */
  basePeriod: number;
  coefficientShare?: number;
  /** In place of those: the U of the plant's exchangers, and by stream of its balance units, where one is known. */
  measured?: Record<"exchangers" | "balanceUnits", readonly (number | undefined)[]>;
  /** In place of the plant's in its base period: the heat pumps and loops on offer, for their heat transfer. */
  offers?: Pick<Case, "heatPumps" | "loops">;
  /** In place of the plant's: an existing unit's kPa on a stream, and its share of that today. A balance unit has no name. */
  pressureDrops?: readonly { unit?: string; stream: string; drop?: number; share?: number }[];
}

const ONE_PERIOD = [{ name: "Point", hours: 0 }];

/**
 * A plant's curves and services at a point, as their period 0. It is far cheaper than a `Plant`, and has no least F.
 * Heat pumps and loops have the temperatures that `plant` has in the point's base period.
 */
export function heatTransferAt(plant: Plant, point: OperatingPoint): { curves: Curve[]; services: Services } {
  const { streams, utilities, basePeriod, coefficientShare = 1 } = point;
  const inBasePeriod = <Offer extends HeatPumpOffer | LoopOffer>(offers?: Offer[]): Offer[] | undefined =>
    offers?.map((offer) => ({ ...offer, approachContribution: inPeriod(offer.approachContribution, basePeriod) }));
  const offers = { heatPumps: inBasePeriod(plant.case.heatPumps), loops: inBasePeriod(plant.case.loops) };
  const plantCase = { ...plant.case, periods: ONE_PERIOD, streams, utilities, ...offers };
  function atPoint<Unit extends { coefficients?: readonly number[] } | undefined>(
    units: readonly Unit[],
    own: readonly (number | undefined)[] = [],
  ): Unit[] {
    return units.map((unit, index) => {
      const coefficient = own[index] ?? unit?.coefficients?.[basePeriod];
      return unit && coefficient !== undefined ? { ...unit, coefficients: [coefficient * coefficientShare] } : unit;
    });
  }
  const exchangers = atPoint(plant.exchangers, point.measured?.exchangers);
  const balanceUnits = atPoint(plant.balanceUnits, point.measured?.balanceUnits);
  const curves = curvesOf(plantCase);
  for (const side of plant.circuits.length > 0
    ? sideInputsOf({ ...plant.case, ...point.offers }).slice(plant.firstCircuitSide)
    : []) {
    const at = curves.length * plant.periodCount + basePeriod;
    const run = { from: plant.supply[at], to: plant.target[at] };
    curves.push([circuitCurve(plant.case, side, basePeriod, run, coefficientShare)]);
  }
  return {
    curves: curves.map(([curve]) => curve),
    services: new Services(plantCase, curves, exchangers, balanceUnits, plant.types, false),
  };
}
