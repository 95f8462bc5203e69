import type { CircuitKeys, Plant, Prices, Rate } from "#core";
import { pumpSettingsOf } from "../heat-pumps.js";
import { ownPoints } from "../points/points.js";
import { conditionsAt, type Conditions, type Rules } from "../settings/conditions.js";

/** The plant's own periods, at a run's prices and with a design's pumps and loops. */
export function designConditions(plant: Plant, prices: Prices, design: CircuitKeys, keepsRules: boolean): Conditions[] {
  const { periodCount, streamCount, hours, duty } = plant;
  const own = plant.forDesign(design);
  const pumps = pumpSettingsOf(plant, prices, design);
  const rules: Omit<Rules, "requiredOf"> = {
    minLoad: plant.limits.minLoad,
    minCorrectionOf: ({ existing, hot, cold, build: { shells, enhanced, type } }) =>
      own.services.ofExchanger(existing, hot.stream, cold.stream, shells, enhanced, plant.types.indexOf(type))
        .minCorrection,
    force: keepsRules ? "binding" : "none",
    limitMixers: keepsRules,
    safety: 0,
  };
  return ownPoints(plant.case).map((point, period) => {
    // A tariff guides the settings by its mean slope, up to the energy of the largest stream.
    const largest = Math.max(
      ...Array.from({ length: streamCount }, (_, stream) => duty[stream * periodCount + period]),
    );
    const energy = Math.max(1, (largest * hours[period]) / 1000);
    const slope = (rate: Rate = 0): number => (typeof rate === "number" ? rate : (rate(energy) - rate(0)) / energy);
    const rates = {
      utilities: point.utilities.map((_, at) => slope(prices.operatingCost.rates[at * periodCount + period])),
      electricity: slope(prices.electricity?.operatingCost.rates[period]),
    };
    const requiredOf: Rules["requiredOf"] = ({ required }) => (required?.period === period ? required.load : 0);
    return { ...conditionsAt(own, point, design, pumps[period], rates), rules: { ...rules, requiredOf } };
  });
}
