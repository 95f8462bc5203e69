import type { Metrics } from "../files/evaluation-schema.js";
import type { Plant } from "./plant.js";
import type { Prices } from "./prices.js";

/** For a scorer to fill again and again. */
export function zeroMetrics(): Metrics {
  return {
    totalAnnualCost: 0,
    capitalCost: 0,
    annualizedCapitalCost: 0,
    operatingCost: 0,
    emissions: 0,
    hotUtility: 0,
    coldUtility: 0,
    modifications: 0,
  };
}

/** What the limits on a whole design look at. */
export interface Totals {
  readonly metrics: Metrics;
  /** kW at `utility * periodCount + period`, with the utilities in the case's order. */
  readonly utilityLoads: Float64Array;
  /** kPa at `stream * periodCount + period`. A plant with `hydraulics` needs them. */
  readonly pressureDrops?: Float64Array;
  /** kW of all heat pumps by period. A plant that offers any needs them. */
  readonly heatPumpPower?: Float64Array;
  /** For each of the plant's `requiredMatches`, the most kW that its exchangers carry together in a period. */
  readonly matchLoads?: Float64Array;
}

/** Works out the other metrics from `capitalCost`, the utilities' loads, the pressure drops and the heat pumps' power. */
export function fillMetrics(plant: Plant, prices: Prices, totals: Totals): void {
  const { metrics, utilityLoads } = totals;
  const { periodCount, hours, isHot } = plant;
  let hotUtility = 0;
  let coldUtility = 0;
  for (let utility = plant.streamCount, at = 0; at < utilityLoads.length; utility++) {
    let energy = 0;
    for (let period = 0; period < periodCount; period++) energy += utilityLoads[at++] * hours[period];
    if (isHot[utility]) hotUtility += energy;
    else coldUtility += energy;
  }
  metrics.hotUtility = hotUtility / 1000;
  metrics.coldUtility = coldUtility / 1000;
  metrics.operatingCost = prices.operatingCost.total(utilityLoads);
  metrics.emissions = prices.emissions.total(utilityLoads);
  if (prices.electricity !== undefined) addElectricity(plant, prices, metrics, powerOf(plant, totals));
  metrics.annualizedCapitalCost = prices.annuity * metrics.capitalCost;
  metrics.totalAnnualCost = metrics.annualizedCapitalCost + metrics.operatingCost;
}

/** The kW of all heat pumps, pumps and fans by period. The array may be used again by the next call. */
export function powerOf({ hydraulics }: Plant, { pressureDrops, heatPumpPower }: Totals): Float64Array {
  if (hydraulics === undefined) return heatPumpPower!;
  const power = hydraulics.powerFor(pressureDrops!);
  if (heatPumpPower !== undefined)
    for (let period = 0; period < power.length; period++) power[period] += heatPumpPower[period];
  return power;
}

function addElectricity({ hours }: Plant, { electricity }: Prices, metrics: Metrics, power: Float64Array): void {
  let energy = 0;
  for (let period = 0; period < power.length; period++) energy += power[period] * hours[period];
  metrics.electricity = energy / 1000;
  metrics.operatingCost += electricity!.operatingCost.total(power);
  metrics.emissions += electricity!.emissions.total(power);
}
