import type { Metrics } from "../files/evaluation-schema.js";
import type { Service } from "../heat/service.js";
import { fillMetrics, zeroMetrics } from "../plant/metrics.js";
import type { NetworkState, Runs } from "../units/network-state.js";
import type { Sizers } from "../units/sizers.js";
import type { Plant } from "../plant/plant.js";
import type { Prices } from "../plant/prices.js";
import type { Flowsheet } from "../flowsheet/flowsheet.js";
import type { Pipework } from "../flowsheet/pipework.js";
import { StreamWalk } from "../flowsheet/stream-walk.js";
import type { Settings, Topology } from "../flowsheet/topology.js";
import { OPEN, UnitBuild, UNSTATED } from "../units/unit-build.js";
import { missedShare } from "../units/violation.js";
import { CircuitScorer } from "./circuits.js";
import { scoreStructure, type StructuralScore } from "./structure.js";
import { scoreStreams } from "./temperatures.js";
import { findPressureDrops } from "../flowsheet/pressure-drops.js";
import { NO_TYPE } from "../plant/exchanger-types.js";
import type { StartUnit } from "../plant/start-units.js";

/**
 * The hot path: a topology compiled once, then scored with no allocation. Each call overwrites the arrays.
 * `violation` is a sum of squares of K, per cent of a duty or of `minLoad`, and counts.
 */
export class Scorer implements NetworkState {
  readonly topology: Topology;
  /** With its heat pumps and loops at the topology's temperatures. */
  readonly plant: Plant;
  readonly metrics: Metrics = zeroMetrics();
  violation = NaN;
  loads: Float64Array;
  readonly hotInlet: Float64Array;
  readonly hotOutlet: Float64Array;
  readonly coldInlet: Float64Array;
  readonly coldOutlet: Float64Array;
  readonly runs: Runs | undefined;
  readonly requiredArea: Float64Array;
  readonly areas: Float64Array;
  readonly mixers: Uint8Array;
  readonly balanceLoads: Float64Array;
  readonly balanceAreas: Float64Array;
  readonly utilityLoads: Float64Array;
  readonly pressureDrops: Float64Array | undefined;
  readonly heatPumpPower: Float64Array | undefined;
  readonly matchLoads: Float64Array | undefined;
  /** The part of `violation` that no load can mend. */
  readonly structuralViolation: number;
  /** Room in the same buffer for a subclass. */
  protected readonly spare: Float64Array;
  protected readonly builds: UnitBuild[];

  private readonly circuits: CircuitScorer | undefined;
  private readonly walk: StreamWalk;
  private readonly structure: StructuralScore;
  private readonly balanceUtilities: readonly number[];
  private readonly balanceServices: (Service | undefined)[];

  constructor(
    readonly flowsheet: Flowsheet,
    private readonly prices: Prices,
    private readonly sizers: Sizers,
    pipework: Pipework,
    readonly settings: Settings,
    spareLength: number,
  ) {
    const { plant, topology } = flowsheet;
    const { periodCount, streamCount } = plant;
    const count = topology.exchangers.length;
    const size = count * periodCount;
    const utilitySize = plant.utilityCount * periodCount;
    this.plant = plant;
    this.topology = topology;
    this.circuits = plant.circuits.length > 0 ? new CircuitScorer(flowsheet, sizers) : undefined;
    this.heatPumpPower = this.circuits?.power;
    // One buffer, because annealing compiles a topology for nearly every move.
    const buffer = new Float64Array(
      (plant.isPlain ? 6 : 10) * size + count + streamCount * (2 * periodCount + 1) + utilitySize + spareLength,
    );
    let used = 0;
    const take = (length: number): Float64Array => buffer.subarray(used, (used += length));
    this.loads = take(size);
    this.hotInlet = take(size);
    this.hotOutlet = take(size);
    this.coldInlet = take(size);
    this.coldOutlet = take(size);
    this.runs = plant.isPlain
      ? undefined
      : { hotFrom: take(size), hotTo: take(size), coldFrom: take(size), coldTo: take(size) };
    this.walk = new StreamWalk(flowsheet, settings, periodCount, {
      runs: this.runs ?? {
        hotFrom: this.hotInlet,
        hotTo: this.hotOutlet,
        coldFrom: this.coldInlet,
        coldTo: this.coldOutlet,
      },
      carried: take(streamCount * periodCount),
      areTemperatures: plant.isPlain,
    });
    this.requiredArea = take(size);
    this.areas = take(count);
    this.balanceLoads = take(streamCount * periodCount);
    this.balanceAreas = take(streamCount);
    this.utilityLoads = take(utilitySize);
    this.spare = take(spareLength);
    this.mixers = new Uint8Array(count);
    this.pressureDrops = plant.hydraulics && new Float64Array(streamCount * periodCount);
    this.matchLoads = plant.requiredMatches.length > 0 ? new Float64Array(plant.requiredMatches.length) : undefined;
    const kept = plant.start?.kept.length ? plant.start.identify(topology.exchangers, plant.start.kept) : undefined;

    this.structure = scoreStructure(flowsheet, pipework);
    this.structuralViolation = this.structure.violation;
    this.builds = topology.exchangers.map(({ hot, cold }, exchanger) => {
      if (!plant.isProcess(hot)) this.holdAtUtility(exchanger, hot, this.hotInlet, this.hotOutlet);
      if (!plant.isProcess(cold)) this.holdAtUtility(exchanger, cold, this.coldInlet, this.coldOutlet);
      return this.buildOf(exchanger, kept?.[exchanger]);
    });
    this.balanceUtilities = topology.balanceUtilities ?? plant.defaultUtility;
    this.balanceServices = this.balanceUtilities.map((utility, stream) =>
      utility < 0 ? undefined : plant.services.ofBalanceUnit(stream, utility),
    );
  }

  /** An exchanger's heat transfer, with the type, shells and inserts of the last score. */
  serviceOf(exchanger: number): Service {
    const build = this.builds[exchanger];
    return build.serviceWith(build.fittedShells, build.fittedEnhanced, build.fittedType);
  }

  typeOf(exchanger: number): number {
    return this.builds[exchanger].fittedType;
  }

  protected run(loads: Float64Array): void {
    const { plant, metrics, utilityLoads, structure } = this;
    this.loads = loads;
    metrics.capitalCost = structure.cost;
    metrics.modifications = structure.modifications;
    for (let at = 0; at < utilityLoads.length; at++) utilityLoads[at] = 0;

    this.violation = this.structuralViolation;
    scoreStreams(this.walk, loads, this);
    this.fitBalanceUnits();
    this.fitExchangers();
    this.circuits?.score(loads, this);
    const excess = metrics.modifications - Math.max(plant.limits.maxModifications, structure.modifications);
    if (excess > 0) this.violation += excess * excess;
    if (plant.hydraulics !== undefined) findPressureDrops(plant.hydraulics, this.walk, this, this.pressureDrops!);
    if (this.matchLoads !== undefined) this.findMatchLoads(this.matchLoads);
    fillMetrics(plant, this.prices, this);
  }

  private buildOf(exchanger: number, kept: StartUnit | undefined): UnitBuild {
    const { plant } = this;
    const { existing, hot, cold } = this.topology.exchangers[exchanger];
    const { mixers, statedAreas: areas, shells, enhanced, types } = this.settings;
    const installed = existing >= 0 ? plant.exchangers[existing] : undefined;
    const isOpen = mixers === undefined;
    const build = new UnitBuild(plant, existing, hot, cold);
    build.mixers = isOpen ? OPEN : mixers[exchanger];
    build.area = areas !== undefined && areas[exchanger] >= 0 ? areas[exchanger] : isOpen ? OPEN : UNSTATED;
    build.type = existing >= 0 ? NO_TYPE : (types?.[exchanger] ?? (isOpen ? OPEN : NO_TYPE));
    if (plant.buysShells && existing < 0 && !plant.hasUtility(hot, cold))
      build.shells = shells?.[exchanger] ?? (isOpen ? OPEN : 1);
    if (installed?.enhancement) build.enhanced = enhanced?.[exchanger] ?? (isOpen && !installed.locked ? OPEN : 0);
    if (kept !== undefined) build.keepAs(kept);
    build.fittedType = Math.max(NO_TYPE, build.type);
    build.fittedShells = Math.max(1, build.shells);
    build.fittedEnhanced = Math.max(0, build.enhanced);
    return build;
  }

  private findMatchLoads(matchLoads: Float64Array): void {
    const { requiredMatches, periodCount } = this.plant;
    const { builds, loads } = this;
    for (let match = 0; match < matchLoads.length; match++) {
      const { hot, cold } = requiredMatches[match];
      matchLoads[match] = 0;
      for (let period = 0; period < periodCount; period++) {
        let sum = 0;
        for (let exchanger = 0; exchanger < builds.length; exchanger++)
          if (builds[exchanger].hot === hot && builds[exchanger].cold === cold)
            sum += loads[exchanger * periodCount + period];
        if (sum > matchLoads[match]) matchLoads[match] = sum;
      }
    }
  }

  private holdAtUtility(exchanger: number, utility: number, inlet: Float64Array, outlet: Float64Array): void {
    const { periodCount, supply, target } = this.plant;
    for (let period = 0; period < periodCount; period++) {
      inlet[exchanger * periodCount + period] = supply[utility * periodCount + period];
      outlet[exchanger * periodCount + period] = target[utility * periodCount + period];
    }
  }

  private fitBalanceUnits(): void {
    const sizer = this.sizers.balanceUnit;
    const { balanceLoads, utilityLoads, metrics } = this;
    const { periodCount, streamCount, duty } = this.plant;
    const stated = this.settings.statedBalanceAreas;
    for (let stream = 0, offset = 0; stream < streamCount; stream++, offset += periodCount) {
      const service = this.balanceServices[stream];
      const utility = this.balanceUtilities[stream];
      if (service === undefined) {
        for (let at = offset; at < offset + periodCount; at++) {
          if (balanceLoads[at] > 0) this.violation += missedShare(balanceLoads[at] / duty[at]);
          balanceLoads[at] = 0;
        }
        continue;
      }
      let isLoaded = false;
      for (let period = 0; period < periodCount; period++) {
        const load = balanceLoads[offset + period];
        if (load === 0) continue;
        utilityLoads[(utility - streamCount) * periodCount + period] += load;
        isLoaded = true;
      }
      this.balanceAreas[stream] = 0;
      if (!isLoaded && stated === undefined) continue;
      sizer.fit(stream, utility, service, balanceLoads, offset, stated);
      this.balanceAreas[stream] = sizer.area;
      this.violation += sizer.violation;
      metrics.capitalCost += sizer.capital;
      if (sizer.isModified) metrics.modifications++;
    }
  }

  private fitExchangers(): void {
    const sizer = this.sizers.exchanger;
    const { builds, loads, utilityLoads } = this;
    const { periodCount, streamCount } = this.plant;
    for (let exchanger = 0; exchanger < builds.length; exchanger++) {
      const build = builds[exchanger];
      sizer.fit(this, exchanger, build);
      this.areas[exchanger] = sizer.area;
      this.mixers[exchanger] = sizer.mixers;
      build.fittedShells = sizer.shells;
      build.fittedEnhanced = sizer.enhanced;
      build.fittedType = sizer.type;
      build.isOversized = sizer.isOversized;
      this.violation += sizer.violation;
      this.metrics.capitalCost += sizer.capital;
      const side = this.plant.isUtility(build.hot) ? build.hot : build.cold;
      if (!this.plant.isUtility(side)) continue;
      for (let period = 0; period < periodCount; period++)
        utilityLoads[(side - streamCount) * periodCount + period] += loads[exchanger * periodCount + period];
    }
  }
}
