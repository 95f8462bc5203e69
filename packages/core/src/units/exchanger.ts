import { SIZE_LIMITS } from "../files/case-schema.js";
import type { Service } from "../heat/service.js";
import { TOLERANCE } from "../heat/tolerance.js";
import type { Plant } from "../plant/plant.js";
import type { Prices } from "../plant/prices.js";
import { ExchangerLimits } from "./exchanger-limits.js";
import { MixerDemand } from "./mixer-demand.js";
import type { MixerSelector } from "./mixer-selector.js";
import { placeExchange, type SizedNetwork } from "./network-state.js";
import { OPEN, type UnitBuild } from "./unit-build.js";
import { LEAST_VIOLATION, missedApproach, missedLoad, missedShare } from "./violation.js";
import { NO_TYPE } from "../plant/exchanger-types.js";

/** How many more shells are tried than the largest shell demands. */
const EXTRA_SHELLS = 8;

/** Sizes an exchanger, gives it the cheapest type, size, shells, inserts and mixers among those left open, and prices that. */
export class ExchangerSizer extends ExchangerLimits {
  /** Whether the area is more than any period requires, so that a design must state it. */
  isOversized = false;
  mixers = 0;
  enhanced = 0;

  private readonly demand: MixerDemand;
  private readonly minLoad: number;
  private readonly hasTypes: boolean;
  private readonly mayOversize: boolean;
  private readonly limitsNewAreas: boolean;

  constructor(
    plant: Plant,
    prices: Prices,
    private readonly selector: MixerSelector,
    cautious = false,
  ) {
    super(plant, prices, cautious);
    const { minArea, maxShellArea, minLoad, minAreaChange } = plant.limits;
    this.hasTypes = plant.types.list.length > 0;
    this.minLoad = minLoad * (cautious ? 1 : 1 - TOLERANCE.load);
    this.mayOversize =
      this.hasTypes || minArea > 0 || minAreaChange > 0 || prices.exchangers.some(({ areaRemoval }) => areaRemoval > 0);
    this.limitsNewAreas = this.hasTypes || minArea > 0 || maxShellArea < Infinity;
    this.demand = new MixerDemand(plant);
  }

  fit(network: SizedNetwork, exchanger: number, unit: UnitBuild): void {
    if (!this.hasTypes || unit.existing >= 0) this.fitAs(network, exchanger, unit, NO_TYPE);
    else if (unit.type === OPEN) this.chooseType(network, exchanger, unit);
    else this.fitAs(network, exchanger, unit, unit.type);
  }

  private fitAs(network: SizedNetwork, exchanger: number, unit: UnitBuild, type: number): void {
    const shells =
      !this.hasTypes || this.plant.choosesShells(unit.existing, unit.hot, unit.cold, type) ? unit.shells : 1;
    this.type = type;
    if (shells === OPEN) this.chooseShells(network, exchanger, unit);
    else if (unit.enhanced === OPEN) this.chooseInserts(network, exchanger, unit);
    else this.build(network, exchanger, unit, shells, unit.enhanced);
  }

  /** A heater or cooler may do without a type. */
  private chooseType(network: SizedNetwork, exchanger: number, unit: UnitBuild): void {
    const types = this.plant.types.serving(unit.hot, unit.cold);
    const needsType = types.length > 0 && !this.plant.hasUtility(unit.hot, unit.cold);
    let best = OPEN;
    let violation = Infinity;
    let capital = Infinity;
    for (let index = needsType ? 0 : -1; index < types.length; index++) {
      this.fitAs(network, exchanger, unit, index < 0 ? NO_TYPE : types[index]);
      if (best !== OPEN && !this.beats(violation, capital)) continue;
      best = this.type;
      violation = this.violation;
      capital = this.capital;
    }
    if (best !== this.type) this.fitAs(network, exchanger, unit, best);
  }

  private beats(violation: number, capital: number): boolean {
    return this.violation < violation || (this.violation === violation && this.capital < capital);
  }

  /** More shells raise F, and cost more. The first count that is no better than the one before ends the search. */
  private chooseShells(network: SizedNetwork, exchanger: number, unit: UnitBuild): void {
    const { maxShellArea: most, sizes } = this.plant.types.of(this.type);
    const maxShellArea = sizes === undefined ? most : Math.min(most, sizes[sizes.length - 1]);
    let best = 0;
    let violation = Infinity;
    let capital = Infinity;
    for (let shells = 1, tries = 0; tries <= EXTRA_SHELLS && shells <= SIZE_LIMITS.shells; tries++) {
      this.build(network, exchanger, unit, shells, 0);
      if (best === 0 || this.beats(violation, capital)) {
        best = shells;
        violation = this.violation;
        capital = this.capital;
      } else if (violation === 0) break;
      if (this.isCrossed || this.required === 0) break;
      // No number of shells needs less than the counter-current area.
      shells = Math.max(shells + 1, Math.ceil((this.exchange.area * this.exchange.correction) / maxShellArea));
    }
    if (best !== this.shells) this.build(network, exchanger, unit, best, 0);
  }

  private chooseInserts(network: SizedNetwork, exchanger: number, unit: UnitBuild): void {
    this.build(network, exchanger, unit, 1, 1);
    const { violation, capital } = this;
    this.build(network, exchanger, unit, 1, 0);
    if (violation < this.violation || (violation === this.violation && capital < this.capital))
      this.build(network, exchanger, unit, 1, 1);
  }

  private build(network: SizedNetwork, exchanger: number, unit: UnitBuild, shells: number, enhanced: number): void {
    const { plant } = this;
    const service = unit.serviceWith(shells, enhanced, this.type);
    const installed = unit.existing >= 0 ? plant.exchangers[unit.existing] : undefined;
    const isThrottled = !plant.joinsProcessStreams(unit.hot, unit.cold);
    this.shells = shells;
    this.enhanced = enhanced;
    this.isOversized = false;
    this.violation = 0;
    if (service.isPlain) this.sizePlain(network, exchanger, service);
    else this.sizeByZones(network, exchanger, service);
    if (plant.hasUtility(unit.hot, unit.cold))
      this.checkSoft(network, exchanger, plant.isProcess(unit.hot) ? unit.hot : unit.cold);
    if (this.hasTypes && plant.isCircuit(unit.hot)) this.checkHeatOfCircuit(unit, service);
    // Mixers mean nothing while the unit's own temperatures are out of bounds.
    const isSound = this.violation === 0;
    const mayNeedMixer = !isThrottled && isSound;
    this.area = this.required;
    if (unit.area >= 0) this.takeStatedArea(unit.area, isThrottled && installed !== undefined ? installed.area : 0);
    else if (installed !== undefined && installed.locked) this.takeStatedArea(installed.area, 0);
    this.equip(network, exchanger, unit, service, mayNeedMixer);
    if (unit.area !== OPEN || !isSound || !this.mayOversize) return;
    // A heater or cooler gains nothing from more area, unless its own size is not sold.
    if (!isThrottled || this.plant.types.of(this.type).sizes !== undefined)
      this.tryOversized(network, exchanger, unit, service, mayNeedMixer);
  }

  /**
   * The next area above the required one that the rules allow or the costs favour; 0 if there is none. For a new unit
   * that is the least area or a size that is sold; for an existing one, its own area or the least enlargement.
   */
  private nextArea(existing: number): number {
    const { plant, prices, required, areaSlack } = this;
    const { minArea, minAreaChange } = plant.limits;
    if (existing < 0) {
      const { sizes } = plant.types.of(this.type);
      if (sizes === undefined) return minArea > required ? minArea : 0;
      for (const size of sizes) {
        const area = size * this.shells;
        if (area * (1 + areaSlack) >= required && area >= minArea) return area;
      }
      return 0;
    }
    const { area } = plant.exchangers[existing];
    if (required === 0 || Math.abs(required - area) <= areaSlack * area) return 0;
    if (required > area) return required < area * (1 + minAreaChange) ? area * (1 + minAreaChange) : 0;
    return prices.exchangers[existing].areaRemoval > 0 || required > area * (1 - minAreaChange) ? area : 0;
  }

  /** Area that no period needs takes a mixer. */
  private tryOversized(
    network: SizedNetwork,
    exchanger: number,
    unit: UnitBuild,
    service: Service,
    mayNeedMixer: boolean,
  ): void {
    const larger = this.nextArea(unit.existing);
    if (larger === 0) return;
    const { area, violation, capital, mixers } = this;
    this.area = larger;
    this.violation = 0;
    this.equip(network, exchanger, unit, service, mayNeedMixer);
    this.isOversized = this.violation < violation || (this.violation === violation && this.capital <= capital);
    if (this.isOversized) return;
    this.area = area;
    this.violation = violation;
    this.capital = capital;
    this.mixers = mixers;
  }

  /** Chooses the mixers for `area`, and prices the unit. */
  private equip(
    network: SizedNetwork,
    exchanger: number,
    unit: UnitBuild,
    service: Service,
    mayNeedMixer: boolean,
  ): void {
    const { plant, prices, demand, area } = this;
    const { existing, hot, cold } = unit;
    const installed = existing >= 0 ? plant.exchangers[existing] : undefined;
    const fittings = existing >= 0 ? prices.exchangers[existing] : prices.newUnit;
    const isLocked = installed !== undefined && installed.locked;
    demand.prices = fittings;
    demand.count = 0;
    if (mayNeedMixer && (plant.periodCount > 1 || area > this.required || area === 0))
      demand.fill(network, exchanger, hot, cold, fittings, service, this);
    const mixers = unit.mixers !== OPEN ? unit.mixers : isLocked ? installed.mixers : this.selector.select(demand);
    if (demand.count > 0 && !demand.isMetBy(mixers)) this.violation += demand.shortfall(mixers) + LEAST_VIOLATION;
    // With no mixer to be had, it is the load that must change.
    if (isLocked && this.violation > 0 && this.required < area) this.violation += missedShare(1 - this.required / area);
    this.mixers = mixers;
    this.capital = fittings.mixerSets[mixers];

    const joinsProcessStreams = plant.joinsProcessStreams(hot, cold);
    if (installed === undefined) {
      if (unit.quote >= 0) this.capital += unit.quote;
      else this.buy(hot, cold, this.shells, this.type);
      if (
        this.hasTypes &&
        (this.type < 0 ? !plant.hasUtility(hot, cold) : !plant.types.serving(hot, cold).includes(this.type))
      )
        this.violation += 1;
      if (this.limitsNewAreas && !plant.hasUtility(hot, cold)) this.checkNewArea(joinsProcessStreams);
      if (this.type >= 0) this.checkSizeIsSold();
      return;
    }
    const own = prices.exchangers[existing];
    const isReduced = joinsProcessStreams && area < installed.area * (1 - this.areaSlack);
    this.enlarge(installed, own, hot, cold);
    if (joinsProcessStreams && plant.limits.minAreaChange > 0 && area > 0) this.checkAreaChange(installed.area);
    if (isReduced && area > 0) this.capital += own.areaRemoval;
    if (this.enhanced === 1) this.capital += own.serving(hot, cold).enhancement;
    if (isLocked && (isReduced || this.enhanced === 1 || mixers !== installed.mixers)) this.violation += 1;
  }

  private sizePlain(network: SizedNetwork, exchanger: number, service: Service): void {
    const { periodCount } = this.plant;
    const { duty } = this;
    const { loads, requiredArea, hotInlet, hotOutlet, coldInlet, coldOutlet } = network;
    let area = 0;
    for (let period = 0, at = exchanger * periodCount; period < periodCount; period++, at++) {
      const load = loads[at];
      requiredArea[at] = 0;
      if (load === 0) continue;
      if (!(load >= this.minLoad)) this.violation += missedLoad(load, this.minLoad);
      const hotEnd = hotInlet[at] - coldOutlet[at];
      const coldEnd = hotOutlet[at] - coldInlet[at];
      const lowest = this.lowestEnd(service, period);
      if (!(hotEnd >= lowest && coldEnd >= lowest)) this.violation += missedApproach(hotEnd, coldEnd, lowest);
      duty.load = load;
      duty.hotEnd = hotEnd;
      duty.coldEnd = coldEnd;
      duty.size();
      const required = (requiredArea[at] = duty.conductance * service.resistance[period]);
      if (required > area) area = required;
    }
    this.required = area;
  }

  private sizeByZones(network: SizedNetwork, exchanger: number, service: Service): void {
    const { exchange } = this;
    const { periodCount } = this.plant;
    const { loads, requiredArea } = network;
    this.required = 0;
    this.isCrossed = false;
    for (let period = 0, at = exchanger * periodCount; period < periodCount; period++, at++) {
      requiredArea[at] = 0;
      if (loads[at] === 0) continue;
      if (!(loads[at] >= this.minLoad)) this.violation += missedLoad(loads[at], this.minLoad);
      placeExchange(exchange.select(service, period), network, at);
      exchange.size();
      this.checkExchange();
      requiredArea[at] = exchange.area;
      if (exchange.area > this.required) this.required = exchange.area;
    }
  }
}
