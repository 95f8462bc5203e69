import { takenShare } from "../heat/heat-pump.js";
import type { Random } from "../numerics/random.js";
import type { Circuit, Plant, Prices } from "../plant/index.js";
import { heatWith, partnersOf, rateAt, type Partner, type Remainders } from "./partners.js";
import { drawRun, levelsAlong, type Levels } from "./temperatures.js";

/** One pump or loop, or a chain of them, with both its sides in place. */
export interface CircuitProposal {
  /** From the source to the sink, each with its temperatures by period. */
  readonly chain: readonly { readonly circuit: Circuit; readonly levels: readonly Levels[] }[];
  /** The sides of its exchangers. */
  readonly matches: readonly { readonly hot: number; readonly cold: number }[];
  /** A rough guess at the money that it saves in a year, after paying for itself. */
  readonly gain: number;
}

export interface ProposalRequest extends Remainders {
  /** Those that may be used. */
  readonly offers: readonly Circuit[];
  /** The best of so many is returned. Default: 1. */
  readonly draws?: number;
  /** The temperatures of the one offer, if they are given, as by the targets. */
  readonly levels?: Levels;
  /** The period for which the temperatures are chosen. Default: any. */
  readonly period?: number;
}

const CHANCE = { loopBesidePump: 0.15, secondCircuit: 0.05, furtherPartner: 0.6, levelsByPeriod: 0.5, detour: 0.1 };
/** How often a utility or a loop in use is drawn, beside the average process stream. */
const ENDLESS_WEIGHT = 0.25;
const MOST_PARTNERS = 4;
/** The K beyond the least approach lie between these, on a log scale. */
const MARGIN = { least: 0.05, most: 5 };
const ATTEMPTS_PER_DRAW = 8;

/** A partner with the kW that it can exchange in each period. */
interface Offered {
  readonly partner: Partner;
  readonly heats: readonly number[];
}

function weightedPick<Item>(
  items: readonly Item[],
  weightOf: (item: Item) => number,
  random: Random,
): Item | undefined {
  const weights = items.map(weightOf);
  let left = random.next() * weights.reduce((sum, weight) => sum + weight, 0);
  return items.find((_, at) => (left -= weights[at]) < 0);
}

/**
 * Proposes pumps and loops whole, since one pays only once both its sides are in place. It draws a source and a sink,
 * fits temperatures to them, and adds other streams that those temperatures suit.
 */
export class CircuitProposer {
  private readonly periods: number[];

  /** `plant` has the loops in use at their temperatures. `unitCost` is the yearly cost of a small exchanger. */
  constructor(
    private readonly plant: Plant,
    private readonly prices: Prices,
    private readonly unitCost: number,
  ) {
    this.periods = [...plant.hours.keys()];
  }

  propose(request: ProposalRequest, random: Random): CircuitProposal | undefined {
    const { offers, draws = 1 } = request;
    const partners = partnersOf(this.plant, this.prices, request);
    const margin = MARGIN.least * (MARGIN.most / MARGIN.least) ** random.next();
    let best: CircuitProposal | undefined;
    for (let attempt = 0, found = 0; offers.length > 0 && found < draws; attempt++) {
      if (attempt === ATTEMPTS_PER_DRAW * draws) break;
      const proposal = this.draw(request, partners, margin, random);
      if (proposal !== undefined) found++;
      if (proposal !== undefined && !(best !== undefined && best.gain >= proposal.gain)) best = proposal;
    }
    return best;
  }

  private draw(
    request: ProposalRequest,
    partners: Partner[],
    margin: number,
    random: Random,
  ): CircuitProposal | undefined {
    const { plant, periods } = this;
    const isOpen = ({ from, to }: Partner, period: number): boolean => to[period] > from[period] * (1 + 1e-5);
    const [source, sink] = [true, false].map((isHot) =>
      this.drawPartner(
        partners.filter(({ side }) => plant.isHot[side] === isHot),
        request.period,
        random,
      ),
    );
    if (!source || !sink || !(plant.isProcess(source.side) || plant.isProcess(sink.side) || request.loops?.length))
      return undefined;
    const chain = this.drawChain(request, source.side, sink.side, random);
    if (chain === undefined) return undefined;
    const joints = [source.side, ...chain.map(({ hot }) => hot)].map((hot, at) => ({
      hot,
      cold: chain[at]?.cold ?? sink.side,
    }));
    if (!joints.every(({ hot, cold }) => plant.canMatch(hot, cold))) return undefined;

    const periodOf = (partner: Partner): number =>
      weightedPick(periods, (period) => (isOpen(partner, period) ? 1 + plant.hours[period] : 0), random)!;
    const levelsIn = (sourcePeriod: number, sinkPeriod: number): Levels[] => {
      const runOf = ({ side, from, to }: Partner, period: number): Levels =>
        drawRun(plant, side, period, from[period], to[period], random);
      const approaches = joints.map(({ hot, cold }) => plant.services.leastApproach(hot, cold, sinkPeriod) + margin);
      return levelsAlong(chain, runOf(source, sourcePeriod), runOf(sink, sinkPeriod), approaches, random);
    };
    const period = request.period ?? periodOf(sink);
    const sourcePeriod = isOpen(source, period) ? period : periodOf(source);
    if (!request.levels && this.isDetour(chain, source, sink, period) && !random.chance(CHANCE.detour))
      return undefined;
    const usual = request.levels ? [request.levels] : levelsIn(sourcePeriod, period);
    const followsPeriods = chain.length === 1 && chain[0].isPump && random.chance(CHANCE.levelsByPeriod);
    const levels = periods.map((each) =>
      followsPeriods && each !== period && !request.levels && isOpen(source, each) && isOpen(sink, each)
        ? levelsIn(each, each)
        : usual,
    );
    const placed = chain.map((circuit, at) => ({ circuit, levels: levels.map((each) => each[at]) }));
    const sources = this.partnersAt(placed[0], source, partners, random);
    const sinks = this.partnersAt(placed.at(-1)!, sink, partners, random);
    const matches = [
      ...sources.map(({ partner }) => ({ hot: partner.side, cold: chain[0].cold })),
      ...joints.slice(1, -1),
      ...sinks.map(({ partner }) => ({ hot: chain.at(-1)!.hot, cold: partner.side })),
    ];
    const gain = this.gainOf(placed, sources, sinks) - matches.length * this.unitCost;
    return Number.isNaN(gain) ? undefined : { chain: placed, matches, gain };
  }

  /** Whether one exchanger between the two could do what the chain does, with no need to store or to lift the heat. */
  private isDetour(chain: readonly Circuit[], source: Partner, sink: Partner, period: number): boolean {
    const { plant } = this;
    const { periodCount, duty, target } = plant;
    const [from, to] = [source.side * periodCount, sink.side * periodCount];
    if (!plant.canMatch(source.side, sink.side) || this.prices.match(source.side, sink.side) > 0) return false;
    const isOutOfStep = this.periods.some(
      (at) =>
        plant.scheduleOf[at] >= 0 &&
        !(
          Math.abs(duty[from + at] * duty[to + period] - duty[to + at] * duty[from + period]) <=
          0.1 * duty[from + period] * duty[to + period]
        ),
    );
    if (isOutOfStep && chain.some(({ tank }) => tank)) return false;
    const spare =
      target[from + period] - target[to + period] - plant.services.leastApproach(source.side, sink.side, period);
    return spare >= 0 || !chain.some(({ isPump }) => isPump);
  }

  /** Large streams are drawn more often, but not in proportion. */
  private drawPartner(partners: Partner[], only: number | undefined, random: Random): Partner | undefined {
    const { plant } = this;
    const sizeOf = ({ from, to }: Partner): number =>
      Math.sqrt(
        (only === undefined ? this.periods : [only]).reduce(
          (sum, period) =>
            sum + (to[period] > from[period] * (1 + 1e-5) ? to[period] - from[period] : 0) * (1 + plant.hours[period]),
          0,
        ),
      );
    const sizes = partners.map((partner) => (plant.isProcess(partner.side) ? sizeOf(partner) : 0));
    const mean = sizes.reduce((sum, size) => sum + size, 0) / sizes.filter(Boolean).length || 1;
    const weightOf = (at: number): number => (plant.isProcess(partners[at].side) ? sizes[at] : ENDLESS_WEIGHT * mean);
    const at = weightedPick([...partners.keys()], weightOf, random);
    return at === undefined ? undefined : partners[at];
  }

  /** One offer, with loops where it may not meet a stream or the two never run together, and now and then with more. */
  private drawChain(request: ProposalRequest, source: number, sink: number, random: Random): Circuit[] | undefined {
    const { plant } = this;
    const { periodCount, duty, supply, target } = plant;
    const main = random.pick(request.offers);
    const chain = [main];
    if (request.levels !== undefined) return chain;
    const spare = (isPump: boolean): Circuit[] =>
      request.offers.filter((offer) => offer.isPump === isPump && !chain.includes(offer));
    const meet = this.periods.some((at) => duty[source * periodCount + at] > 0 && duty[sink * periodCount + at] > 0);
    const chance = !main.isPump ? CHANCE.secondCircuit : meet ? CHANCE.loopBesidePump : 0.65;
    const isFar = supply[sink * periodCount] - target[source * periodCount] > main.mostGap / 2;
    if (main.isPump && spare(true).length > 0 && random.chance(isFar ? 0.4 : CHANCE.secondCircuit))
      chain.push(random.pick(spare(true)));
    if (spare(false).length > 0 && (!plant.canMatch(source, chain[0].cold) || random.chance(chance)))
      chain.unshift(random.pick(spare(false)));
    if (spare(false).length > 0 && (!plant.canMatch(chain.at(-1)!.hot, sink) || random.chance(chance)))
      chain.push(random.pick(spare(false)));
    return meet || chain.some(({ tank }) => tank) ? chain : undefined;
  }

  /** The one that was drawn, and some process streams of its kind, as far as they can exchange heat with the circuit. */
  private partnersAt(
    { circuit, levels }: CircuitProposal["chain"][number],
    drawn: Partner,
    partners: Partner[],
    random: Random,
  ): Offered[] {
    const { plant, periods } = this;
    const isHot = plant.isHot[drawn.side];
    const offeredBy = (partner: Partner): Offered[] => {
      const [hot, cold] = isHot ? [partner.side, circuit.cold] : [circuit.hot, partner.side];
      if (!plant.canMatch(hot, cold)) return [];
      const heats = periods.map((period) => {
        const { high, low } = levels[period];
        const entering = isHot ? low : high;
        const leaving = circuit.isPump ? entering : isHot ? high : low;
        const approach = plant.services.leastApproach(hot, cold, period);
        return heatWith(plant, partner, period, { entering, leaving, approach });
      });
      return heats.some(Boolean) ? [{ partner, heats }] : [];
    };
    const chosen = offeredBy(drawn);
    const others = partners.filter(
      ({ side }) => side !== drawn.side && plant.isProcess(side) && plant.isHot[side] === isHot,
    );
    const yearly = ({ heats }: Offered): number => heats.reduce((sum, heat, at) => sum + heat * plant.hours[at], 0);
    let rest: Offered[] | undefined;
    while (chosen.length === 0 || (chosen.length < MOST_PARTNERS && random.chance(CHANCE.furtherPartner))) {
      const next = weightedPick((rest ??= others.flatMap(offeredBy)), yearly, random);
      if (next === undefined) break;
      chosen.push(next);
      rest = rest.filter((each) => each !== next);
    }
    return chosen;
  }

  /** The year's saving less the circuits' own cost. NaN if no heat would pass. */
  private gainOf(chain: CircuitProposal["chain"], sources: Offered[], sinks: Offered[]): number {
    const { plant, prices, periods } = this;
    const { hours, scheduleOf } = plant;
    const hasTank = chain.some(({ circuit }) => circuit.tank);
    const groups = [
      ...(hasTank ? plant.schedules : []).map(({ periods: own, cycles }) => ({ own: Array.from(own), cycles })),
      ...periods.filter((period) => !hasTank || scheduleOf[period] < 0).map((period) => ({ own: [period], cycles: 0 })),
    ];
    const sizes = chain.map(() => 0);
    let saving = NaN;
    for (const { own, cycles } of groups) {
      const [supply, demand] = [sources, sinks].map((side) => totalOver(side, own, hours));
      const time = own.reduce((sum, period) => sum + hours[period], 0);
      if (!(supply.heat > 0 && demand.heat > 0)) continue;
      // For each kWh that the sinks get, back along the chain.
      let [taken, cost] = [1, 0];
      const passed = chain.toReversed().map(({ circuit, levels }) => {
        const given = taken;
        if (!circuit.isPump) return given;
        const cop = prices.cop(circuit.index, own[0], levels[own[0]].low, levels[own[0]].high);
        cost += (given / cop) * rateAt(prices.electricity!.operatingCost, own[0]);
        taken *= cop > 0 ? Math.max(0, takenShare(cop, circuit.driveEfficiency)) : 0;
        return given;
      });
      // With no bound on either side, a chain between two loops in use takes a guess at its size.
      const heat = Math.min(demand.heat, supply.heat / taken, (plant.mostCircuitLoad / 4) * time);
      if (!(taken > 0 && heat > 0)) continue;
      saving = (saving || 0) + heat * (demand.worth + taken * supply.worth - cost);
      chain.forEach(({ circuit: { isPump, tank }, levels: [{ high, low }] }, at) => {
        const yearly = heat * passed[chain.length - 1 - at];
        const volume = tank && cycles > 0 ? yearly / cycles / 2 / (tank.heatPerVolume * (high - low)) : 0;
        sizes[at] = Math.max(sizes[at], isPump ? yearly / time : Math.min(volume, tank?.maxVolume ?? 0));
      });
    }
    const capital = chain.reduce((sum, { circuit }, at) => sum + prices.circuits[circuit.index].of(sizes[at]), 0);
    return saving - prices.annuity * capital;
  }
}

/** The kWh a year that some partners offer in some periods, and the mean worth of one. One with no end sets the worth. */
function totalOver(side: Offered[], periods: number[], hours: Float64Array): { heat: number; worth: number } {
  let [heat, money] = [0, 0];
  for (const { partner, heats } of side) {
    for (const period of periods) {
      if (heats[period] === Infinity) return { heat: Infinity, worth: partner.worth[period] };
      heat += heats[period] * hours[period];
      money += heats[period] * hours[period] * partner.worth[period];
    }
  }
  return { heat, worth: money / heat };
}
