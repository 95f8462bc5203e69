import type { Random } from "../numerics/random.js";
import { placeHeatPump, placeLoop } from "../placement/index.js";
import type { Circuit, Plant, Prices } from "../plant/index.js";
import { CircuitProposer, type CircuitProposal, type ProposalRequest } from "./proposals.js";
import { keepInRange, type Levels } from "./temperatures.js";

const CHANCE = { targets: 0.15, idlePeriod: 0.15 };
/** The best of so many is taken. Where cost is not all that counts, the guess at the gain says little. */
const DRAWS = { forCost: [1, 3, 10], otherwise: [1, 1, 3] };
/** On a larger plant, the cascade's placements would take too much of a task's time. */
const MOST_STREAMS_FOR_TARGETS = 40;
/** A proposal is passed over if even its hopeful guess loses so many typical units. */
const HOPELESS_LOSS = 0.5;
/** The share of a typical unit's cost that the guess counts for each exchanger. */
const SMALL_UNIT = 0.5;

/** What a search's network shows of itself. */
export interface NetworkForCircuits {
  /** With the circuits in use at their temperatures. */
  readonly plant: Plant;
  /** kW at `stream * periodCount + period` that come before a new exchanger. */
  readonly recovered: ArrayLike<number>;
  readonly balanceUtilities: readonly number[];
  readonly inUse: readonly number[];
  isIdle(pump: number, period: number): boolean;
}

/** Where to try a heat pump or loop in a network: at the targets, on what the network leaves to utilities, or at random. */
export class CircuitPlacements {
  private readonly targets = new Map<string, Levels[]>();

  /** `unitCost` is the yearly cost of a typical exchanger. `judgesByCost` says that nothing but the cost counts. */
  constructor(
    private readonly context: { readonly plant: Plant; readonly prices: Prices },
    private readonly unitCost: number,
    private readonly judgesByCost: boolean,
  ) {}

  /** `isNeeded` says that the network is infeasible, so that a circuit may be worth any price. */
  propose(network: NetworkForCircuits, isNeeded: boolean, random: Random): CircuitProposal | undefined {
    const { plant, recovered, balanceUtilities, inUse } = network;
    const judgesByCost = this.judgesByCost && !isNeeded;
    const proposal = new CircuitProposer(plant, this.context.prices, SMALL_UNIT * this.unitCost).propose(
      {
        recovered,
        balanceUtilities,
        loops: inUse.filter((circuit) => !plant.circuits[circuit].isPump),
        draws: random.pick(judgesByCost ? DRAWS.forCost : DRAWS.otherwise),
        ...this.drawOffers(network, random),
      },
      random,
    );
    const isNew = proposal?.chain.every(({ circuit }) => !inUse.includes(circuit.index));
    return judgesByCost && isNew && proposal!.gain < -HOPELESS_LOSS * this.unitCost ? undefined : proposal;
  }

  private drawOffers({ plant, inUse, isIdle }: NetworkForCircuits, random: Random): ProposalRequest {
    const period = random.int(plant.periodCount);
    const idle = plant.circuits.filter(({ index, isPump }) => isPump && inUse.includes(index) && isIdle(index, period));
    const offers = plant.circuits.filter(({ index }) => !inUse.includes(index));
    if (idle.length > 0 && (offers.length === 0 || random.chance(CHANCE.idlePeriod)))
      return { offers: [random.pick(idle)], period };
    if (offers.length === 0 || plant.streamCount > MOST_STREAMS_FOR_TARGETS || !random.chance(CHANCE.targets))
      return { offers };
    const offer = random.pick(offers);
    const levels = random.pick(this.targetsOf(offer, period));
    if (levels === undefined) return { offers };
    // The targets are right at the approach, where an exchanger is largest.
    const [up, down] = [random.next() ** 2, random.next() ** 2].map((share) => (offer.isPump ? 3 : -3) * share);
    return { offers: [offer], levels: keepInRange(offer, { high: levels.high + up, low: levels.low - down }, "high") };
  }

  /** A pump's best places on this period's cascade, or a loop's best temperatures over its schedule. */
  private targetsOf(offer: Circuit, given: number): Levels[] {
    const { plant, prices } = this.context;
    const { heatPumps = [], loops = [] } = plant.case;
    const periods = (!offer.isPump && plant.schedules[plant.scheduleOf[given]]?.periods) || [given];
    const key = `${offer.index} ${periods[0]}`;
    let known = this.targets.get(key);
    if (known !== undefined) return known;
    if (offer.isPump) {
      const cop = (evaporating: number, condensing: number): number =>
        prices.cop(offer.index, given, evaporating, condensing);
      const places = placeHeatPump(plant.case, heatPumps[offer.index], given, { cop });
      known = places.map(({ condensing, evaporating }) => ({ high: condensing, low: evaporating }));
    } else {
      const place = placeLoop(plant.case, loops[offer.index - heatPumps.length], [...periods]);
      known = place ? [{ high: place.hot, low: place.cold }] : [];
    }
    this.targets.set(key, known);
    return known;
  }
}
