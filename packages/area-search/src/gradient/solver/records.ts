import type { AreaPrice, Plant, Prices, Service } from "#core";
import {
  Exchanger,
  EXCHANGERS,
  Header,
  MixerSet,
  MOST_EXCHANGERS,
  Price,
  Side,
  Stream,
  STREAMS,
  UtilityUnit,
} from "../kernel/layout.js";
import type { Workspace } from "./workspace.js";

/** Stands for Infinity where single precision must still subtract and multiply. */
const HUGE = 1e15;
/** K. Keeps the log mean finite where the case asks for no approach. */
const LEAST_APPROACH = 1e-4;
/** kW that count as none, where the case has no `minLoad`. */
const LEAST_LOAD = 1e-6;
/** The share of its duty at which a load that a heater or cooler must not have counts as a miss of 100 %. */
const FULL_MISS = 0.1;

export const streamRecord = (stream: number): number => STREAMS + stream * Stream.size;
export const exchangerRecord = (index: number): number => EXCHANGERS + index * Exchanger.size;

/** Copies the plant's streams, services and prices into a kernel's memory, each only when it changes. */
export class Records {
  /** What each record holds now. */
  private readonly balanceUtilities: Int32Array;
  private readonly exchangerKeys = new Float64Array(MOST_EXCHANGERS).fill(-1);
  /** The plant's period in each lane. Spare lanes have the first one's services, and streams that stand still. */
  private readonly periods: number[];

  constructor(
    private readonly plant: Plant,
    private readonly prices: Prices,
    private readonly workspace: Workspace,
  ) {
    const { streamCount, periodCount } = plant;
    this.balanceUtilities = new Int32Array(streamCount).fill(-2);
    this.periods = Array.from(workspace.laneIndices, (_, lane) => (lane < periodCount ? lane : 0));
    workspace.setInt(Header.needsMixers, Number(periodCount > 1));
    workspace.setReal(Header.minLoad, Math.max(LEAST_LOAD, plant.limits.minLoad));
    for (let stream = 0; stream < plant.firstCircuitSide; stream++) this.writeStream(stream);
    for (let existing = -1; existing < plant.exchangers.length; existing++) this.writeMixerSets(existing);
  }

  /** `utility` is −1 if the stream has none. */
  setBalanceUnit(stream: number, utility: number): void {
    if (this.balanceUtilities[stream] !== utility) this.writeBalanceUnit(stream, utility);
    this.balanceUtilities[stream] = utility;
  }

  setExchanger(index: number, existing: number, hot: number, cold: number): void {
    const count = this.plant.names.length;
    const key = ((existing + 1) * count + hot) * count + cold;
    if (this.exchangerKeys[index] !== key) this.writeExchanger(exchangerRecord(index), existing, hot, cold);
    this.exchangerKeys[index] = key;
  }

  private fill(address: number, value: (at: number, lane: number) => number, stream: number): void {
    const first = stream * this.plant.periodCount;
    this.periods.forEach((period, lane) => this.workspace.setInPeriod(address, lane, value(first + period, lane)));
  }

  /** The yearly cost of a kW, for a utility's entry in the plant's arrays. */
  private priceAt(at: number): number {
    return this.prices.operatingCost.perKilowatt[at - this.plant.streamCount * this.plant.periodCount];
  }

  private writeStream(stream: number): void {
    const { plant } = this;
    const record = streamRecord(stream);
    const sign = plant.isHot[stream] ? 1 : -1;
    const fill = (field: number, value: (at: number, lane: number) => number): void =>
      this.fill(record + field, value, stream);
    const whileActive = (field: number, value: (at: number) => number): void =>
      fill(field, (at, lane) => (lane < plant.periodCount && plant.duty[at] > 0 ? value(at) : 0));
    fill(Stream.supply, (at) => sign * plant.supply[at]);
    fill(Stream.extreme, (at) => Math.max(-HUGE, sign * plant.extreme[at]));
    whileActive(Stream.mostHeat, (at) => Math.min(HUGE, plant.mostDuty[at]));
    if (plant.isUtility(stream)) {
      const flows = plant.flow.filter((flow) => flow > 0 && flow < Infinity).sort();
      fill(Stream.flow, () => flows[flows.length >> 1]);
      fill(Stream.utilityTarget, (at) => sign * plant.target[at]);
      fill(Stream.price, (at) => this.priceAt(at));
      fill(Stream.byHeat, (at) => this.priceAt(at));
      return;
    }
    whileActive(Stream.flow, (at) => plant.flow[at]);
    whileActive(Stream.slope, (at) => 1 / plant.flow[at]);
    whileActive(Stream.leastHeat, (at) => (plant.soft[at] ? 0 : plant.leastDuty[at]));
  }

  private writeMixerSets(existing: number): void {
    const { plant, prices, workspace } = this;
    const { mixerSets, mixerSetsByPrice, installedMixers } =
      existing < 0 ? prices.newUnit : prices.exchangers[existing];
    const sets = plant.exchangers[existing]?.locked ? [installedMixers] : [...mixerSetsByPrice];
    // A set is of no use if one before it, and so no dearer, holds all its mixers.
    const useful = sets.filter((set, rank) => sets.slice(0, rank).every((other) => (other & set) !== set));
    [...useful, -1].forEach((set, rank) => {
      const record = workspace.mixerList(existing) + rank * MixerSet.size;
      workspace.setInt(record + MixerSet.mixers, set);
      workspace.setReal(record + MixerSet.price, prices.annuity * (mixerSets[set] ?? 0));
    });
  }

  private writeBalanceUnit(stream: number, utility: number): void {
    const { plant, prices, workspace } = this;
    const record = streamRecord(stream);
    const installed = plant.balanceUnits[stream];
    const own = prices.balanceUnits[stream];
    const [hot, cold] = plant.isHot[stream] ? [stream, utility] : [utility, stream];
    const isModified = installed?.utility !== utility;
    this.writeLimits(record, stream, (installed?.area ?? 0) + (installed?.maxAddedArea ?? Infinity));
    if (utility < 0 || (isModified && plant.isForbidden(hot, cold))) {
      for (const field of [Stream.price, Stream.utilityTarget]) this.fill(record + field, () => 0, stream);
      for (const field of [UtilityUnit.approach, UtilityUnit.outletEnd]) this.fill(record + field, () => 1, stream);
      return workspace.setReal(record + UtilityUnit.lumpSum, HUGE);
    }
    const sign = plant.isHot[stream] ? 1 : -1;
    const offset = (utility - stream) * plant.periodCount;
    const outlet = (at: number): number => plant.temperatureAt(at, plant.leastDuty[at]);
    this.fill(record + UtilityUnit.outletEnd, (at) => sign * (outlet(at) - plant.supply[at + offset]), stream);
    this.fill(record + Stream.utilityTarget, (at) => -sign * plant.target[at], utility);
    this.fill(record + Stream.price, (at) => (plant.soft[at] ? 0 : this.priceAt(at + offset)), stream);
    this.writeService(record, plant.services.ofBalanceUnit(stream, utility));
    this.writePrice(record, own?.serving(hot, cold).addedArea ?? prices.newArea(hot, cold), installed?.area);
    const lumpSum = isModified ? prices.match(hot, cold) + (own?.repipe ?? 0) : 0;
    workspace.setReal(record + UtilityUnit.lumpSum, prices.annuity * lumpSum);
  }

  private writeExchanger(record: number, existing: number, hot: number, cold: number): void {
    const { plant, prices, workspace } = this;
    const installed = existing < 0 ? undefined : plant.exchangers[existing];
    const own = existing < 0 ? undefined : prices.exchangers[existing];
    const service = plant.services.ofExchanger(existing, hot, cold);
    const utilitySide = plant.isUtility(hot) ? Exchanger.hot : plant.isUtility(cold) ? Exchanger.cold : 0;
    this.writeService(record, service);
    this.writePrice(record, own?.serving(hot, cold).addedArea ?? prices.newArea(hot, cold), installed?.area);
    workspace.setReal(record + Price.plugging, utilitySide ? 0 : prices.annuity * (own?.areaRemoval ?? 0));
    workspace.setInt(record + Exchanger.utilitySide, utilitySide);
    workspace.setInt(record + Exchanger.mixerSets, workspace.mixerList(existing));
    workspace.setInt(record + Exchanger.chosenMixers, 0);
    workspace.setReal(record + Exchanger.fine, 0);
    workspace.setInt(record + Exchanger.hot + Side.stream, streamRecord(hot));
    workspace.setInt(record + Exchanger.cold + Side.stream, streamRecord(cold));
    workspace.setReal(record + Exchanger.hot + Side.recycledShare, 1 - 1 / (1 + service.hotRecycle));
    workspace.setReal(record + Exchanger.cold + Side.recycledShare, 1 - 1 / (1 + service.coldRecycle));
    if (!utilitySide) return;
    const [stream, utility] = utilitySide === Exchanger.hot ? [cold, hot] : [hot, cold];
    this.writeLimits(record, stream, (installed?.area ?? 0) + (installed?.maxAddedArea ?? Infinity));
    this.writeUtilitySide(record, service, stream, utility);
  }

  private writeUtilitySide(record: number, service: Service, stream: number, utility: number): void {
    const { plant, workspace, periods } = this;
    workspace.setReal(record + UtilityUnit.lumpSum, 0);
    periods.forEach((period, lane) => {
      const at = utility * plant.periodCount + period;
      const gap = service.minApproach[period] + Math.abs(plant.supply[at] - plant.target[at]);
      const isSoft = plant.soft[stream * plant.periodCount + period];
      workspace.setInPeriod(record + Exchanger.leastGap, lane, isSoft ? HUGE : gap);
    });
  }

  private writeLimits(record: number, stream: number, mostArea: number): void {
    const { periodCount, duty } = this.plant;
    const peak = Math.max(...duty.subarray(stream * periodCount, (stream + 1) * periodCount));
    this.workspace.setReal(record + UtilityUnit.perKilowatt, peak > 0 ? 1 / (FULL_MISS * peak) : 0);
    this.workspace.setReal(record + UtilityUnit.mostArea, Math.min(HUGE, mostArea));
  }

  private writeService(record: number, { resistance, minApproach }: Service): void {
    const { periods } = this;
    const { laneIndices, kernel } = this.workspace;
    const { reals } = kernel;
    for (let lane = 0; lane < periods.length; lane++) {
      const at = (record >> 2) + laneIndices[lane];
      const approach = minApproach[periods[lane]];
      reals[at + (UtilityUnit.resistance >> 2)] = resistance[periods[lane]];
      reals[at + (UtilityUnit.approach >> 2)] = approach > LEAST_APPROACH ? approach : LEAST_APPROACH;
    }
  }

  private writePrice(record: number, { law }: AreaPrice, installedArea: number | undefined): void {
    const { workspace, prices, plant } = this;
    workspace.setReal(record + Price.freeArea, installedArea ?? 0);
    workspace.setReal(record + Price.leastArea, installedArea === undefined ? plant.limits.minArea : 0);
    workspace.setReal(record + Price.fixed, prices.annuity * law!.fixed);
    workspace.setReal(record + Price.perArea, prices.annuity * law!.perArea);
    workspace.setReal(record + Price.exponent, law!.exponent);
  }
}
