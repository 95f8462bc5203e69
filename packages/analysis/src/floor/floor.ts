import { offersCircuits, type Plant, type Prices, type Result } from "#core";
import { leastOperatingCost } from "./least-operating-cost.js";
import { leastCapital } from "./least-capital.js";
import { leastTotalCost } from "./least-total-cost.js";

export type Floor = NonNullable<Result["floor"]>;

/** The share of the floor that is given up for rounding. */
const ROUNDING = 1e-9;

/**
 * A total annual cost that no feasible design can beat; docs/diagnosis.md has the proof. Undefined where the prices rule
 * out a proof, where heat pumps or loops are offered, or where the utilities cannot meet the duties with any network.
 */
export async function floorOf(plant: Plant, prices: Prices): Promise<Floor | undefined> {
  // Both proofs take heat to run downhill, and to stay in its period.
  if (offersCircuits(plant.case)) return undefined;
  const capital = leastCapital(plant, prices);
  if (!prices.operatingCost.isLinear || capital === -Infinity) return undefined;
  // The power of pumps and fans is left out, which can only lower the floor unless it is paid for taking.
  const power = prices.electricity?.operatingCost;
  if (power && !(power.isLinear && power.perKilowatt.every((rate) => rate >= 0))) return undefined;
  const operating = await leastOperatingCost(plant, prices);
  if (operating === undefined) return undefined;
  const ofEnergy = operating + prices.annuity * capital;
  // A quote may lie below every cost law.
  const isQuoted = plant.start?.kept.some(({ quote }) => quote !== undefined);
  const withCapital = capital === 0 && !isQuoted ? await leastTotalCost(plant, prices) : -Infinity;
  const [cost, method] = withCapital > ofEnergy ? [withCapital, "utilities-and-capital"] : [ofEnergy, "utilities"];
  return Number.isFinite(cost) ? { totalAnnualCost: cost - ROUNDING * Math.abs(cost), method } : undefined;
}
