import { heatTransferAt, inPeriod, type OperatingPoint, type Plant } from "#core";
import { hydraulicsAt } from "../points/flow-share.js";
import type { Conditions } from "./subnetwork-rater.js";

export function conditionsAt(plant: Plant, point: OperatingPoint): Conditions {
  const { curves, services } = heatTransferAt(plant, point);
  const { streams, utilities } = point;
  return {
    curves,
    serviceOf: ({ existing, hot, cold, balances, utility, build: { shells, enhanced, type } }) =>
      balances >= 0
        ? services.ofBalanceUnit(balances, utility)
        : services.ofExchanger(existing, hot.stream, cold.stream, shells, enhanced, plant.types.indexOf(type)),
    soft: streams.map(({ soft = false }) => inPeriod(soft, 0)),
    prices: streams.map(() => 0).concat(utilities.map(({ price }) => inPeriod(price, 0))),
    maxLoads: streams.map(() => Infinity).concat(utilities.map(({ maxLoad = Infinity }) => inPeriod(maxLoad, 0))),
    hydraulics: hydraulicsAt(plant, point, curves),
    electricityPrice: inPeriod(point.electricity?.price ?? 0, 0),
  };
}
