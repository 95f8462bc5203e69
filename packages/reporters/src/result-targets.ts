import { targetsOf, type Targets } from "#analysis";
import { caseWithPrices, pluginModelsOf, whyNoCheapestMix, type Result } from "#core";

const known = new WeakMap<Result, Promise<Targets>>();

/** At the prices that the result records. It loads no plugin, so no pump is placed whose COP or tariff only a plugin knows. */
export function targetsOfResult(result: Result): Promise<Targets> {
  if (!known.has(result)) {
    const { prices, pipeline } = result;
    const hasOwnCops = pluginModelsOf(pipeline).some((model) => model.startsWith("heatPumpModel"));
    const hasTariff = prices?.electricity !== undefined && !prices.electricity.price;
    const unknown = { prices: whyNoCheapestMix(prices) !== undefined, heatPumps: hasOwnCops || hasTariff };
    known.set(result, targetsOf(caseWithPrices(result.case, prices), {}, unknown));
  }
  return known.get(result)!;
}
