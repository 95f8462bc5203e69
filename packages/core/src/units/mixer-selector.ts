import type { ExchangerState } from "../heat/mixers.js";
import type { FittingPrices } from "../plant/fitting-prices.js";

/** The periods in which one exchanger needs a mixer. It is reused, so keep no reference. */
export interface MixerNeeds {
  /** How many entries of `periods` hold; 0 if the exchanger needs no mixer. */
  readonly count: number;
  readonly periods: readonly Readonly<ExchangerState>[];
  readonly prices: FittingPrices;
  /** Whether some mixer of the set works in each of the periods. */
  isMetBy(set: number): boolean;
}

/** Which mixers an exchanger gets. The model checks that they work. It runs in the hot path. */
export interface MixerSelector {
  /** A sum of `MIXER` bits. */
  select(needs: MixerNeeds): number;
}
