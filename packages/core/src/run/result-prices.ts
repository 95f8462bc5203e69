// What a result keeps of its cost model, so that a report needs no plugin.

import type { Case } from "../files/case-schema.js";
import type { PipelineInput } from "../files/pipeline-schema.js";
import type { Result } from "../files/result.js";
import { BUILT_IN_MODELS } from "../plant/model-rates.js";
import type { Plant } from "../plant/plant.js";
import { listedAnnuity, Prices } from "../plant/prices.js";

const BUILT_IN = {
  costModel: BUILT_IN_MODELS.cost,
  emissionModel: BUILT_IN_MODELS.emission,
  heatPumpModel: "carnot-share",
};

/** A pipeline's models that are not the built-in ones, each as `costModel "name"`. */
export function pluginModelsOf(pipeline: Pick<PipelineInput, keyof typeof BUILT_IN> | Result["pipeline"]): string[] {
  return (["costModel", "emissionModel", "heatPumpModel"] as const).flatMap((kind) => {
    const spec = pipeline[kind];
    const name = typeof spec === "string" ? spec : spec?.use;
    return typeof name !== "string" || name === BUILT_IN[kind] ? [] : [`${kind} "${name}"`];
  });
}

export function recordOfPrices(plant: Plant, prices: Prices): NonNullable<Result["prices"]> {
  function constantRates(
    own: NonNullable<Prices["electricity"]>,
    at: number,
  ): { price?: number[]; emissionFactor?: number[] } {
    const [price, emissionFactor] = [own.operatingCost, own.emissions].map(({ rates }) => {
      const byPeriod = rates.slice(at * plant.periodCount, (at + 1) * plant.periodCount);
      return byPeriod.every((rate) => typeof rate === "number") ? byPeriod : undefined;
    });
    return { ...(price && { price }), ...(emissionFactor && { emissionFactor }) };
  }
  return {
    annuity: prices.annuity,
    utilities: plant.case.utilities.map(({ name }, at) => ({ name, ...constantRates(prices, at) })),
    ...(prices.electricity && { electricity: constantRates(prices.electricity, 0) }),
  };
}

/** The case that states the recorded prices and emission factors. Where one is a function, the case's stays. */
export function caseWithPrices(plantCase: Case, record: Result["prices"]): Case {
  if (!record) return plantCase;
  const { costs, utilities, electricity } = plantCase;
  return {
    ...plantCase,
    costs:
      Math.abs(record.annuity - listedAnnuity(costs)) < 1e-12 ? costs : { ...costs, annuityFactor: record.annuity },
    utilities: utilities.map((utility, at) => ({ ...utility, ...record.utilities[at] })),
    ...(electricity && { electricity: { ...electricity, ...record.electricity } }),
  };
}

/**
 * The prices of a plant that was made from a result's case. Where a plugin gave the COPs, a pump has those that the
 * result's designs record, and cannot run at any other temperatures.
 */
export function pricesOfResult(
  plant: Plant,
  { pipeline, baseline, designs, alternatives = [], closest }: Result,
): Prices {
  if (pluginModelsOf({ heatPumpModel: pipeline.heatPumpModel }).length === 0) return new Prices(plant);
  const known = new Map<string, number>();
  for (const { details } of [baseline, ...designs, ...alternatives, ...(closest ? [closest] : [])]) {
    for (const { name, periods } of details.heatPumps ?? []) {
      periods.forEach(({ evaporating, condensing, cop }, period) => {
        if (cop !== undefined)
          known
            .set(String([name, evaporating, condensing]), cop)
            .set(String([name, evaporating, condensing, period]), cop);
      });
    }
  }
  return new Prices(plant, undefined, undefined, undefined, undefined, {
    cop: ({ name, evaporating, condensing, period }) =>
      known.get(String([name, evaporating, condensing, period])) ??
      known.get(String([name, evaporating, condensing])) ??
      0,
  });
}

/** Why no cheapest mix of utilities can be proved at these prices, if none can. */
export function whyNoCheapestMix(record: Result["prices"]): string | undefined {
  const names = record?.utilities.flatMap(({ name, price }) => (price ? [] : [name])) ?? [];
  return names.length > 0 ? `the cost model prices ${names.join(" and ")} by a function of the energy` : undefined;
}

/** Adds `prices` to a result that plugins have priced, and each utility's cost to its designs where rates cannot give it. */
export function recordPrices(result: Result, plant: Plant, prices: Prices): void {
  if (pluginModelsOf(result.pipeline).length === 0) return;
  result.prices = { ...recordOfPrices(plant, prices), ...(!prices.isAlgebraic && { hasFunctions: true }) };
  if (prices.operatingCost.isLinear) return;
  const { baseline, designs, alternatives = [], closest } = result;
  for (const { details } of [baseline, ...designs, ...alternatives, ...(closest ? [closest] : [])]) {
    const amounts = prices.operatingCost.amounts(Float64Array.from(details.utilities.flatMap(({ loads }) => loads)));
    details.utilities.forEach((utility, at) => {
      const own = amounts.subarray(at * plant.periodCount, (at + 1) * plant.periodCount);
      utility.cost = own.reduce((sum, amount) => sum + amount, 0);
    });
  }
}
