import { targetsOf, type Targets } from "#analysis";
import type { Result } from "#core";
import { pricingOf } from "./pricing.js";
import { hasOwnHeatPumpModel } from "./specifications.js";

/** A run writes several reports of one result, and the targets of a long schedule take seconds. */
const known = new WeakMap<Result, { case: string; targets: Promise<Targets> }>();

/** At the prices that the result records. It loads no plugin, so no pump is placed whose COP or tariff only a plugin knows. */
export function targetsOfResult(result: Result): Promise<Targets> {
  const { case: priced, unknown } = pricingOf(result);
  const text = JSON.stringify(priced);
  if (known.get(result)?.case !== text) {
    const hasTariff = result.prices?.electricity !== undefined && !result.prices.electricity.price;
    const heatPumps = hasTariff || hasOwnHeatPumpModel(result.pipeline);
    known.set(result, { case: text, targets: targetsOf(priced, {}, { prices: unknown !== undefined, heatPumps }) });
  }
  return known.get(result)!.targets;
}
