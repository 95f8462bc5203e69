import { NO_ATTRIBUTES } from "../files/attributes.js";
import type { UnitCosts } from "../files/case-schema.js";
import { MIXER } from "../heat/mixers.js";
import { MIXER_SET_COUNT } from "./mixer-sets.js";
import type { PriceModels } from "./model-rates.js";
import type { Fitting } from "./price-models.js";

/** The lump sums for one unit. */
export interface FittingPrices extends Readonly<Record<Fitting, number>> {
  readonly installedMixers: number;
  /** By set of mixers: the cost of getting there from the installed ones. */
  readonly mixerSets: Float64Array;
  /** All sets of mixers, cheapest first. */
  readonly mixerSetsByPrice: Uint8Array;
}

export function fittingPricesOf(
  models: PriceModels,
  costs: UnitCosts,
  installedMixers: number,
  unit?: string,
  attributes = NO_ATTRIBUTES,
): FittingPrices {
  const price = (item: Fitting): number => {
    const listed = costs[item] ?? 0;
    return models.checkedNumber(
      models.cost.fittingPrice?.({ item, unit, attributes, listed }) ?? listed,
      "fittingPrice",
    );
  };
  const [bypass, bypassRemoval] = [price("bypass"), price("bypassRemoval")];
  const [admixer, admixerRemoval] = [price("admixer"), price("admixerRemoval")];
  const sets = Array.from({ length: MIXER_SET_COUNT }, (_, set) => set);
  const mixerSets = Float64Array.from(sets, (set) =>
    Object.values(MIXER).reduce((sum: number, mixer) => {
      const [added, removed] = mixer <= MIXER.coldBypass ? [bypass, bypassRemoval] : [admixer, admixerRemoval];
      return sum + (set & ~installedMixers & mixer ? added : 0) + (installedMixers & ~set & mixer ? removed : 0);
    }, 0),
  );
  // Among equally cheap sets, the one that needs the least work.
  const work = (set: number): number => Object.values(MIXER).filter((mixer) => (set ^ installedMixers) & mixer).length;
  return {
    split: price("split"),
    splitRemoval: price("splitRemoval"),
    repipe: price("repipe"),
    resequence: price("resequence"),
    // A model with one price for all fittings must not add a charge that the case does not know.
    areaRemoval: costs.areaRemoval === undefined ? 0 : price("areaRemoval"),
    bypass,
    bypassRemoval,
    admixer,
    admixerRemoval,
    installedMixers,
    mixerSets,
    mixerSetsByPrice: Uint8Array.from(sets.sort((a, b) => mixerSets[a] - mixerSets[b] || work(a) - work(b))),
  };
}
