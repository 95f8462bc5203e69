import {
  heatTransferAt,
  inPeriod,
  takenShare,
  type CircuitKeys,
  type Curve,
  type Hydraulics,
  type OperatingPoint,
  type Plant,
  type Service,
} from "#core";
import type { PumpSetting } from "../heat-pumps.js";
import { hydraulicsAt } from "../points/flow-share.js";
import type { Unit } from "./subnetwork.js";

/** A stretch of time in which a circuit has these two sides, or where it is no part of the problem, these kW. */
export interface CircuitStep {
  hours: number;
  hot: number;
  cold: number;
  given?: number;
  taken?: number;
}

/** One pump or loop at one point, which is a single step; or a loop with a tank through a cycle. */
export interface CircuitBalance {
  name: string;
  steps: readonly CircuitStep[];
  /** The heat that it takes for each kW that it gives. */
  takenShare: number;
  /** The most kW that it gives, and the most kWh that it stores. */
  capacity: number;
  storage: number;
}

export interface Rules {
  minLoad: number;
  /** The kW that a unit must carry, or 0 if it may be idle. */
  requiredOf(unit: Unit): number;
  minCorrectionOf(unit: Unit): number;
  /** Settings that break a `binding` rule do not hold. One that is `preferred` counts as a slight miss. */
  force: "binding" | "preferred" | "none";
  /** Whether a mixer stops at the least approach. */
  limitMixers: boolean;
  /** K that are added to each least approach. */
  safety: number;
}

/** What a point makes of a plant, by the index of a stream or utility. */
export interface Conditions {
  curves: readonly Curve[];
  serviceOf(unit: Unit): Service;
  soft: readonly boolean[];
  /** Of a utility, and of the power for the heat that a pump gives. */
  prices: readonly number[];
  maxLoads: readonly number[];
  /** Of one period; absent where no stream loses pressure. */
  hydraulics?: Hydraulics;
  electricityPrice: number;
  circuits: readonly CircuitBalance[];
  /** Only where a design is rated. */
  rules?: Rules;
}

/** A design's pumps and loops. Where it states no size, they may have any that is on offer. */
function balancesAt(
  plant: Plant,
  { heatPumps = [], loops = [] }: CircuitKeys,
  pumps: readonly PumpSetting[],
): CircuitBalance[] {
  const stepsOf = (name: string): CircuitBalance["steps"] => [
    { hours: 1, hot: plant.indexOf(name), cold: plant.indexOf(name, "cold") },
  ];
  return [
    ...heatPumps.map(({ name, capacity = Infinity }, at) => {
      const { cop } = pumps[at];
      const share = cop > 0 ? takenShare(cop, plant.circuitAt(plant.indexOf(name)).driveEfficiency) : 1;
      return { name, steps: stepsOf(name), takenShare: share, capacity: cop > 0 ? capacity : 0, storage: 0 };
    }),
    ...loops.map(({ name, hot, cold, volume }) => {
      const { tank } = plant.circuitAt(plant.indexOf(name));
      const storage = tank && hot > cold ? (volume ?? tank.maxVolume) * tank.heatPerVolume * (hot - cold) : 0;
      return { name, steps: stepsOf(name), takenShare: 1, capacity: Infinity, storage };
    }),
  ];
}

/** `plant` has the design's temperatures, and `rates` take the place of the point's prices. */
export function conditionsAt(
  plant: Plant,
  point: OperatingPoint,
  design: CircuitKeys,
  pumps: readonly PumpSetting[],
  rates?: { utilities: number[]; electricity: number },
): Conditions {
  const { curves, services } = heatTransferAt(plant, point);
  const { streams, utilities } = point;
  const electricityPrice = rates?.electricity ?? inPeriod(point.electricity?.price ?? 0, 0);
  const prices = curves.map(() => 0);
  const maxLoads = curves.map(() => Infinity);
  utilities.forEach(({ price, maxLoad = Infinity }, at) => {
    prices[streams.length + at] = rates?.utilities[at] ?? inPeriod(price, 0);
    maxLoads[streams.length + at] = inPeriod(maxLoad, 0);
  });
  for (const { name, cop } of pumps) if (cop > 0) prices[plant.indexOf(name)] = electricityPrice / cop;
  return {
    curves,
    serviceOf: ({ existing, hot, cold, balances, utility, build: { shells, enhanced, type } }) =>
      balances >= 0
        ? services.ofBalanceUnit(balances, utility)
        : services.ofExchanger(existing, hot.stream, cold.stream, shells, enhanced, plant.types.indexOf(type)),
    soft: streams.map(({ soft = false }) => inPeriod(soft, 0)),
    prices,
    maxLoads,
    hydraulics: hydraulicsAt(plant, point, curves),
    electricityPrice,
    circuits: balancesAt(plant, design, pumps),
  };
}
