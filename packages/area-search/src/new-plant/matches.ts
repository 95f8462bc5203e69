import type { AreaPrice, Plant, Prices, Random, Service } from "#core";

/** What a new unit between two sides costs and needs, in the plant's one period. Money is by the year. */
export interface Match {
  /** Absent where a soft stream stops short, which takes no unit. */
  readonly service: Service | undefined;
  readonly price: AreaPrice;
  /** What it costs whatever its area, beside its `price`; and what each kW of its utility costs. */
  readonly lumpSum: number;
  readonly perKilowatt: number;
  /** The least temperature difference that the search allows. */
  readonly approach: number;
  readonly choosesShells: boolean;
}

/** K. The area grows without bound towards an approach of 0. */
const LEAST_APPROACH = 0.01;
const ANY_UTILITY = 0.3;

/** The units that a new plant of one period can have. */
export class Matches {
  /** The side that takes what a soft stream leaves. It follows the utilities, and counts as one. */
  readonly nowhere: number;
  /** By process stream: the process streams that it can meet, and the utilities, cheapest first. */
  readonly partners: number[][];
  readonly utilities: number[][];
  /** By process stream: the others of its kind, the most alike first. */
  readonly lookalikes: number[][];
  /** `null` where the two cannot meet. Filled when first asked, since a large plant has many pairs. */
  private readonly byPair: (Match | null | undefined)[];

  constructor(
    readonly plant: Plant,
    readonly prices: Prices,
  ) {
    const { streamCount, isHot, names, duty, soft } = plant;
    const sides = [...names.keys()];
    const streams = sides.slice(0, streamCount);
    const meets = (stream: number, other: number): boolean =>
      isHot[stream] ? plant.canMatch(stream, other) : plant.canMatch(other, stream);
    this.nowhere = names.length;
    this.byPair = new Array<undefined>((names.length + 1) ** 2).fill(undefined);
    this.partners = streams.map((stream) => streams.filter((other) => meets(stream, other)));
    this.utilities = streams.map((stream) =>
      soft[stream]
        ? [this.nowhere]
        : sides
            .filter((side) => plant.isUtility(side) && meets(stream, side))
            .sort((a, b) => this.rateOf(a) - this.rateOf(b)),
    );
    this.lookalikes = streams.map((stream) =>
      streams
        .filter((other) => other !== stream && isHot[other] === isHot[stream] && duty[other] > 0)
        .sort((a, b) => this.distance(stream, a) - this.distance(stream, b)),
    );
  }

  between(hot: number, cold: number): Match | null {
    const at = hot * (this.nowhere + 1) + cold;
    const known = this.byPair[at];
    return known === undefined ? (this.byPair[at] = this.describe(hot, cold)) : known;
  }

  /** Mostly the cheapest utility that can bring the stream to its target. The stream must have one. */
  utilityFor(stream: number, random: Random): number {
    const utilities = this.utilities[stream];
    if (utilities.length === 1) return utilities[0];
    if (random.chance(ANY_UTILITY)) return random.pick(utilities);
    const { supply, target, isHot, services } = this.plant;
    for (const utility of utilities) {
      const gap = (isHot[stream] ? 1 : -1) * (target[stream] - supply[utility]);
      if (gap >= services.leastApproach(stream, utility, 0)) return utility;
    }
    return random.pick(utilities);
  }

  private describe(hot: number, cold: number): Match | null {
    const { plant, prices, nowhere } = this;
    const isSoftRest = hot === nowhere || cold === nowhere;
    if (isSoftRest ? !plant.soft[Math.min(hot, cold)] : !plant.canMatch(hot, cold)) return null;
    const service = isSoftRest ? undefined : plant.services.ofExchanger(-1, hot, cold);
    return {
      service,
      price: isSoftRest ? prices.newArea(0, 0) : prices.newArea(hot, cold),
      lumpSum: isSoftRest ? 0 : prices.annuity * prices.match(hot, cold),
      perKilowatt: isSoftRest ? 0 : this.rateOf(hot) + this.rateOf(cold),
      approach: Math.max(LEAST_APPROACH, service?.minApproach[0] ?? 0),
      choosesShells: plant.choosesShells(-1, hot, cold),
    };
  }

  private rateOf(side: number): number {
    return this.plant.isUtility(side) ? this.prices.operatingCost.perKilowatt[side - this.plant.streamCount] : 0;
  }

  /** 50 K at either end count as much as a factor of e in the duty. */
  private distance(a: number, b: number): number {
    const { supply, target, duty } = this.plant;
    const kelvins = Math.abs(supply[a] - supply[b]) + Math.abs(target[a] - target[b]);
    return kelvins / 50 + Math.abs(Math.log(duty[a] / duty[b]) || 0);
  }
}
