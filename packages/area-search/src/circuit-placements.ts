import {
  CircuitProposer,
  keepInRange,
  placeHeatPump,
  placeLoop,
  type Circuit,
  type CircuitProposal,
  type Levels,
  type ProposalRequest,
  type Random,
  type RunContext,
} from "#core";
import { seeksCostAlone } from "./goals.js";
import type { EditableNetwork } from "./network/editable-network.js";

const CHANCE = { targets: 0.15, idlePeriod: 0.15 };
/** The shares of the streams that count as free from their supply on, whatever exchangers they have. */
const FREE_STREAMS = [0, 0, 0.3, 1];
/** The best of so many is taken. Where cost is not all that counts, the guess at the gain says little. */
const DRAWS = { forCost: [1, 3, 10], otherwise: [1, 1, 3] };
/** On a larger plant, the cascade's placements would take too much of a task's time. */
const MOST_STREAMS_FOR_TARGETS = 40;
/** A proposal is passed over if even its hopeful guess loses so many typical units. */
const HOPELESS_LOSS = 0.5;
/** The share of a typical unit's cost that the guess counts for each exchanger. */
const SMALL_UNIT = 0.5;

/** Where to try a heat pump or loop in a network: at the targets, on what the network leaves to utilities, or at random. */
export class CircuitPlacements {
  private readonly targets = new Map<string, Levels[]>();
  private readonly judgesByCost: boolean;

  constructor(
    private readonly context: RunContext,
    private readonly unitCost: number,
  ) {
    this.judgesByCost = seeksCostAlone(context) && context.constraints.length === 0;
  }

  /** `isNeeded` says that the network is infeasible, so that a circuit may be worth any price. */
  propose(network: EditableNetwork, isNeeded: boolean, random: Random): CircuitProposal | undefined {
    const { plant, circuits, processStreams } = network;
    const judgesByCost = this.judgesByCost && !isNeeded;
    const proposal = new CircuitProposer(plant, this.context.prices, SMALL_UNIT * this.unitCost).propose(
      {
        recovered: recoveredHeat(network, random.pick(FREE_STREAMS), random),
        balanceUtilities: processStreams.map(({ utility }) => utility),
        loops: circuits.filter(({ isInUse, offer }) => isInUse && !offer.isPump).map(({ offer }) => offer.index),
        draws: random.pick(judgesByCost ? DRAWS.forCost : DRAWS.otherwise),
        ...this.drawOffers(network, random),
      },
      random,
    );
    const isNew = proposal?.chain.every(({ circuit }) => !circuits[circuit.index].isInUse);
    return judgesByCost && isNew && proposal!.gain < -HOPELESS_LOSS * this.unitCost ? undefined : proposal;
  }

  private drawOffers({ plant, circuits }: EditableNetwork, random: Random): ProposalRequest {
    const period = random.int(plant.periodCount);
    const idle = circuits.filter((each) => each.isInUse && each.offer.isPump && each.given(period) === 0);
    const offers = circuits.filter(({ isInUse }) => !isInUse).map(({ offer }) => offer);
    if (idle.length > 0 && (offers.length === 0 || random.chance(CHANCE.idlePeriod)))
      return { offers: [random.pick(idle).offer], period };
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

/** The kW of each stream up to its first heater or cooler; none for a share of the streams. */
function recoveredHeat({ plant, processStreams }: EditableNetwork, freeShare: number, random: Random): Float64Array {
  const recovered = new Float64Array(plant.streamCount * plant.periodCount);
  for (const { ports, count, offset } of processStreams) {
    if (random.chance(freeShare)) continue;
    for (let at = 0; at < count && !(ports[at].unit.hasUtility && !ports[at].unit.isIdle); at++)
      ports[at].unit.loads.forEach((load, period) => (recovered[offset + period] += load));
  }
  return recovered;
}
