import { Exchange } from "../heat/exchange.js";
import { mixerShortfall, type ExchangerState } from "../heat/mixers.js";
import type { Service } from "../heat/service.js";
import { TOLERANCE } from "../heat/tolerance.js";
import { placeExchange, type NetworkState } from "./network-state.js";
import type { Plant } from "../plant/plant.js";
import type { FittingPrices } from "../plant/fitting-prices.js";

/** NaN makes the engine store these fields as doubles from the start. */
class Need implements ExchangerState {
  load = NaN;
  hotInlet = NaN;
  hotOutlet = NaN;
  coldInlet = NaN;
  coldOutlet = NaN;
  hotFlow = NaN;
  coldFlow = NaN;
  hotExtreme = NaN;
  coldExtreme = NaN;
  neededMean = NaN;
  service!: Service;
  area = NaN;
  minApproach = NaN;
  exchange: Exchange | undefined = undefined;
  /** The mixers that were tried, and those of them that work. */
  tried = 0;
  working = 0;

  get hotRecycle(): number {
    return this.service.hotRecycle;
  }

  get coldRecycle(): number {
    return this.service.coldRecycle;
  }
}

/** The periods in which one exchanger has too much area and needs a mixer. One instance is filled again and again. */
export class MixerDemand {
  /** How many entries of `periods` hold. */
  count = 0;
  readonly periods: readonly ExchangerState[];
  /** The exchanger's installed mixers, and the price of ending up with each set. */
  prices!: FittingPrices;
  private readonly needs: Need[];
  private readonly exchanges: Exchange[] = [];

  constructor(private readonly plant: Plant) {
    this.periods = this.needs = Array.from({ length: plant.periodCount }, () => new Need());
  }

  /**
   * Takes the periods of the exchanger between process streams `hot` and `cold` that need a mixer. By default it is a
   * new one, of the largest area that a period requires.
   */
  fill(
    network: NetworkState,
    exchanger: number,
    hot: number,
    cold: number,
    prices: FittingPrices,
    service: Service = this.plant.services.ofExchanger(-1, hot, cold),
    size?: { readonly area: number },
  ): void {
    const { periodCount, flow, extreme } = this.plant;
    let area = size === undefined ? 0 : size.area;
    for (let period = 0; size === undefined && period < periodCount; period++)
      area = Math.max(area, network.requiredArea[exchanger * periodCount + period]);
    const enough = area * (1 - TOLERANCE.area);
    this.prices = prices;
    this.count = 0;
    for (let period = 0; period < periodCount; period++) {
      const at = exchanger * periodCount + period;
      if (network.requiredArea[at] >= enough && network.loads[at] > 0) continue;
      const h = hot * periodCount + period;
      const c = cold * periodCount + period;
      if (flow[h] === 0 && flow[c] === 0) continue;
      const need = this.needs[this.count++];
      need.load = network.loads[at];
      need.hotInlet = network.hotInlet[at];
      need.hotOutlet = network.hotOutlet[at];
      need.coldInlet = network.coldInlet[at];
      need.coldOutlet = network.coldOutlet[at];
      need.hotFlow = flow[h];
      need.coldFlow = flow[c];
      need.hotExtreme = extreme[h];
      need.coldExtreme = extreme[c];
      need.neededMean = (need.load * service.resistance[period]) / area;
      need.service = service;
      need.minApproach = service.minApproach[period];
      need.tried = need.working = 0;
      need.exchange = undefined;
      if (service.isPlain) continue;
      need.area = area;
      need.exchange = (this.exchanges[this.count - 1] ??= new Exchange()).select(service, period);
      placeExchange(need.exchange, network, at);
    }
  }

  /** Whether some mixer of the set works in each of the periods. */
  isMetBy(set: number): boolean {
    if (set === 0) return this.count === 0;
    for (let index = 0; index < this.count; index++) if (!worksIn(set, this.needs[index])) return false;
    return true;
  }

  /** The sum of squares of the K by which the set fails. */
  shortfall(set: number): number {
    let sum = 0;
    for (let index = 0; index < this.count; index++) {
      const need = this.needs[index];
      let least = set === 0 ? 1 : Infinity;
      for (let mixer = 1; mixer <= set; mixer <<= 1)
        if (set & mixer) least = Math.min(least, mixerShortfall(mixer, need, need.minApproach));
      sum += least * least;
    }
    return sum;
  }
}

function worksIn(set: number, need: Need): boolean {
  for (let mixer = 1; mixer <= set && (need.working & set) === 0; mixer <<= 1) {
    if ((set & mixer & ~need.tried) === 0) continue;
    need.tried |= mixer;
    if (mixerShortfall(mixer, need, need.minApproach) === 0) need.working |= mixer;
  }
  return (need.working & set) !== 0;
}
