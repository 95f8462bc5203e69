import type { Exchange } from "../heat/exchange.js";
import type { Plant } from "../plant/plant.js";
import { Flowsheet } from "./flowsheet.js";
import { Rater, type RatingPolicy } from "./rater.js";
import type { Fractions, Topology } from "./topology.js";

/** By exchanger: its kW in each period, if they are known. */
export type StatedLoads = readonly (readonly number[] | undefined)[];

/** kW that count as no load. */
const TRACE = 1e-9;

/**
 * Every exchanger delivers what its area gives, but none takes a stream past its target. Those upstream go first, and
 * the exchangers of a split are cut back in proportion, so the order of a list decides nothing.
 */
class CutBackAtTargets implements RatingPolicy {
  readonly precision = 1e-11;
  readonly maxSweeps = 2000;
  /** By exchanger: what its area delivers, and what its hot and its cold stream leave it. */
  private readonly full: number[];
  private readonly hotRoom: number[];
  private readonly coldRoom: number[];

  constructor(
    private readonly flowsheet: Flowsheet,
    readonly fractions: Fractions,
    private readonly stated: StatedLoads,
    private readonly loads: Float64Array,
    private readonly limits: Float64Array | undefined,
  ) {
    this.full = flowsheet.hotSlot.map(() => 0);
    this.hotRoom = this.full.map(() => Infinity);
    this.coldRoom = this.full.map(() => Infinity);
  }

  leastApproach(): number {
    return 0;
  }

  cap(exchanger: number, { hot, cold, hotFrom, hotShare, coldFrom, coldShare, period }: Exchange): number {
    const { plant, topology } = this.flowsheet;
    const sides = [topology.exchangers[exchanger].hot, topology.exchangers[exchanger].cold];
    const isSoft = sides.some((side) => plant.soft[side * plant.periodCount + period]);
    if (isSoft && sides.some((side) => plant.isUtility(side))) return 0;
    if (hot.isUtility && cold.isUtility) return plant.mostCircuitLoad;
    // A branch ends with its last phase change. Beyond that, the bound only keeps the numbers finite.
    const held = (last: number, from: number, share: number): number => (share > 0 ? (last - from) * share : 0);
    const hotHeld = held(hot.lastHeat, hotFrom, hotShare);
    return Math.min(hotHeld, held(cold.lastHeat, coldFrom, coldShare), 1e3 * (hot.duty + cold.duty));
  }

  turnDown(exchanger: number, delivered: number, { period }: Exchange): number {
    const full = Math.min(delivered, this.limits?.[exchanger * this.flowsheet.plant.periodCount + period] ?? Infinity);
    this.full[exchanger] = full;
    this.hotRoom[exchanger] = this.roomFor(exchanger, true, period);
    this.coldRoom[exchanger] = this.roomFor(exchanger, false, period);
    return Math.min(full, this.hotRoom[exchanger], this.coldRoom[exchanger]);
  }

  private roomFor(exchanger: number, isHot: boolean, period: number): number {
    const { flowsheet, stated, full } = this;
    const { plant, topology, exchangers, splitStart, splitEnd, streamStart } = flowsheet;
    const own = flowsheet.slotOf(exchanger, isHot);
    if (own < 0 || full[exchanger] === 0) return Infinity;
    const stream = topology.exchangers[exchanger][isHot ? "hot" : "cold"];
    let room = plant.mostDuty[stream * plant.periodCount + period];
    for (let slot = streamStart[stream]; slot < streamStart[stream + 1]; slot++) {
      if (slot < splitStart[own] || stated[exchangers[slot]])
        room -= this.loads[exchangers[slot] * plant.periodCount + period];
    }
    // What a neighbour cannot take for its other stream goes to the rest.
    const otherRoom = isHot ? this.coldRoom : this.hotRoom;
    const neighbours = exchangers
      .slice(splitStart[own], splitEnd[own])
      .filter((each) => each !== exchanger && full[each] > 0)
      .sort((a, b) => otherRoom[a] / full[a] - otherRoom[b] / full[b] || 0);
    let wanted = neighbours.reduce((sum, each) => sum + full[each], full[exchanger]);
    for (const each of neighbours) {
      if (otherRoom[each] / full[each] >= room / wanted) break;
      room -= otherRoom[each];
      wanted -= full[each];
    }
    return Math.max(0, room) * (full[exchanger] / wanted);
  }
}

/**
 * The loads that exchangers of these areas deliver, cut back where a stream would pass its target. An exchanger with
 * `stated` loads keeps them, and no other passes its kW in `limits`. `unconverged` lists the periods whose loads are only the last estimate.
 */
export function rateToTargets(
  plant: Plant,
  network: Fractions & { topology: Topology },
  areas: readonly number[],
  stated: StatedLoads = [],
  limits?: Float64Array,
): { loads: Float64Array; unconverged: number[] } {
  const periods = [...plant.hours.keys()];
  const order = ratingOrder(plant, network.topology, areas);
  const reordered = (rows: Float64Array | undefined, from: readonly number[]): Float64Array | undefined =>
    rows && Float64Array.from(from.flatMap((row) => periods.map((period) => rows[row * periods.length + period])));
  const exchangers = order.map((index) => network.topology.exchangers[index]);
  const known = order.map((index) => stated[index]);
  const loads = Float64Array.from(known.flatMap((row) => row ?? periods.map(() => 0)));
  const rated = [...order.keys()].filter((exchanger) => !known[exchanger]);

  const flowsheet = new Flowsheet(plant, { ...network.topology, exchangers });
  const fractions = {
    hotFractions: reordered(network.hotFractions, order),
    coldFractions: reordered(network.coldFractions, order),
  };
  const services = exchangers.map(({ existing, hot, cold }) =>
    flowsheet.plant.services.ofExchanger(existing, hot, cold),
  );
  const policy = new CutBackAtTargets(flowsheet, fractions, known, loads, reordered(limits, order));
  const rater = new Rater(
    flowsheet,
    policy,
    services,
    order.map((index) => areas[index]),
  );
  const unconverged = periods.filter((period) => rated.length > 0 && !rater.rate(loads, period, rated));
  const asListed = reordered(
    loads,
    areas.map((_, index) => order.indexOf(index)),
  )!;
  return { loads: asListed.map((load) => (load < TRACE ? 0 : load)), unconverged };
}

/**
 * Two exchangers that are each cut back for the other can share a duty in many ways, and the first to be rated gets
 * most. So they are rated in an order that no list decides.
 */
function ratingOrder(plant: Plant, { exchangers }: Topology, areas: readonly number[]): number[] {
  const nameOf = (index: number): string => plant.exchangers[exchangers[index].existing]?.name ?? "";
  return [...exchangers.keys()].sort(
    (a, b) =>
      exchangers[a].hotPosition - exchangers[b].hotPosition ||
      areas[b] - areas[a] ||
      Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)),
  );
}
