import type { FittingPrices } from "../plant/fitting-prices.js";
import type { Prices } from "../plant/prices.js";

/**
 * The cost of piping a unit of any kind to these two sides: the entry of a new match, and `repipe` for each side of an
 * installed unit that moves. `before` and `own` are absent for a new unit.
 */
export function connectionPrice(
  prices: Prices,
  hot: number,
  cold: number,
  before?: { readonly hot: number; readonly cold: number },
  own?: FittingPrices,
): number {
  if (before === undefined) return prices.match(hot, cold);
  const movedSides = Number(before.hot !== hot) + Number(before.cold !== cold);
  return movedSides === 0 ? 0 : prices.match(hot, cold) + movedSides * own!.repipe;
}
