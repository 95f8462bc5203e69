import { figure, total } from "#documents";
import type { DesignDetails, EvaluatedDesign } from "#core";
import { relativeChange } from "./decision.js";
import { described } from "./descriptions.js";
import type { PlantView } from "./model.js";

export interface UtilityTotal {
  name: string;
  /** MWh/y. */
  energy: number;
  /** For each MWh, where it is the same in all periods and for any amount. */
  price?: number;
  /** kW. */
  peak: number;
  /** A year. Absent in an older result that a plugin has priced, since that does not record the plugin's prices. */
  cost?: number;
  /** t CO₂e/y. Absent where a plugin counts emissions in its own way. */
  emissions?: number;
}

/** The utilities' loads, and last the power of heat pumps, pumps and fans where the case prices it. */
export function purchasesOf(
  { electricity }: PlantView,
  { utilities, power }: DesignDetails,
): DesignDetails["utilities"] {
  return electricity && power ? [...utilities, { name: electricity.name, loads: power }] : utilities;
}

function addUpTo(sum: number, parts: number[]): boolean {
  return Math.abs(total(parts) - sum) <= 1e-6 * total(parts.map(Math.abs));
}

export function utilityTotals(plant: PlantView, { details, metrics }: EvaluatedDesign): UtilityTotal[] {
  const totals = purchasesOf(plant, details).map(({ name, loads, cost }, at) => {
    const { prices, emissionFactors } = plant.utilities.at(at) ?? plant.electricity!;
    const energies = loads.map((load, period) => (load * plant.periods[period].hours) / 1000);
    const atRates = (rates: number[]): number => total(energies.map((energy, period) => energy * rates[period]));
    const [energy, peak] = [total(energies), Math.max(...loads)];
    const price = cost === undefined && prices.every((each) => each === prices[0]) ? prices[0] : undefined;
    return { name, energy, price, peak, cost: cost ?? atRates(prices), emissions: atRates(emissionFactors) };
  });
  const column = (key: "cost" | "emissions"): number[] => totals.map((each) => each[key]);
  const electricity = totals.at(plant.utilities.length);
  // Where a plugin prices power by a function, its cost is what the utilities leave of the operating cost.
  if (electricity && !addUpTo(metrics.operatingCost, column("cost"))) {
    electricity.cost += metrics.operatingCost - total(column("cost"));
    electricity.price = undefined;
  }
  const isPriced = addUpTo(metrics.operatingCost, column("cost"));
  const isCounted = addUpTo(metrics.emissions, column("emissions"));
  return totals.map(({ cost, emissions, ...each }) => ({
    ...each,
    cost: isPriced ? cost : undefined,
    emissions: isCounted ? emissions : undefined,
  }));
}

/** Each utility before and after as text, under a row of headings. */
export function utilityRows(
  plant: PlantView,
  networks: [EvaluatedDesign, EvaluatedDesign],
  currency: string,
): string[][] {
  const [before, after] = networks.map((network) => utilityTotals(plant, network));
  const both = [...before, ...after];
  const titles = { peak: "Peak (kW)", cost: `Cost (${currency}/y)`, emissions: "Emissions (t CO₂e/y)" };
  const keys = (["peak", "cost", "emissions"] as const).filter(
    (key) => both.every((each) => each[key] !== undefined) && (key !== "emissions" || both.some((each) => each[key])),
  );
  const rows = before.map(({ name, energy }, at) => {
    const step = (key: Exclude<keyof UtilityTotal, "name" | "price">): string =>
      `${figure(before[at][key]!)} → ${figure(after[at][key]!)}`;
    return [described(plant, name), step("energy"), relativeChange(energy, after[at].energy), ...keys.map(step)];
  });
  return [["Utility", "Energy (MWh/y)", "", ...keys.map((key) => titles[key])], ...rows];
}
