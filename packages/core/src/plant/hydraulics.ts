import { inPeriod, type Case, type PerPeriod } from "../files/case-schema.js";
import { powerPerKilopascal, type DropData } from "../heat/pressure-drop.js";
import type { InstalledExchanger } from "./installed.js";

const DEFAULT_PUMP_EFFICIENCY = 0.7;
const NO_DROP: DropData = { perArea: 0, installedArea: 0, measured: NaN, shareToday: 0 };

/** What a case says of pressure drops, pumps and fans. Values that vary are at `stream * periodCount + period`. */
export class Hydraulics {
  /** The process streams that lose pressure in some unit. */
  readonly streams: readonly number[];
  /** kW for each kPa; 0 where the stream states no `volumeFlow`. */
  readonly powerPerKilopascal: Float64Array;
  /** kPa; Infinity where the stream states no limit. */
  readonly maxDrop: Float64Array;
  private readonly periodCount: number;
  private readonly power: Float64Array;
  /** By stream and period. An installed exchanger's are worked out when it first comes onto a stream. */
  private readonly ofNewUnits: DropData[][];
  private readonly ofBalanceUnits: DropData[][];
  private readonly ofInstalled = new Map<number, DropData[]>();

  constructor(
    private readonly plantCase: Case,
    private readonly exchangers: readonly InstalledExchanger[],
    private readonly duty: Float64Array,
  ) {
    const { streams, periods, existing } = plantCase;
    const flat = (value: (stream: Case["streams"][number], period: number) => number): Float64Array =>
      Float64Array.from(streams.flatMap((stream) => periods.map((_, period) => value(stream, period))));
    const balanceUnitOf = (name: string): { area: number; pressureDrop?: PerPeriod<number> } | undefined =>
      existing?.balanceUnits?.find(({ stream }) => stream === name);
    this.periodCount = periods.length;
    this.power = new Float64Array(periods.length);
    this.streams = [...streams.keys()].filter((stream) => {
      const { name, kind, pressureDropPerArea } = streams[stream];
      const isMeasured = existing?.exchangers?.some(
        (unit) => unit[kind] === name && unit[`${kind}PressureDrop`] !== undefined,
      );
      return isMeasured || (pressureDropPerArea ?? balanceUnitOf(name)?.pressureDrop) !== undefined;
    });
    this.powerPerKilopascal = flat(({ volumeFlow = 0, pumpEfficiency = DEFAULT_PUMP_EFFICIENCY }, period) =>
      powerPerKilopascal(inPeriod(volumeFlow, period), pumpEfficiency),
    );
    this.maxDrop = flat(({ maxPressureDrop = Infinity }, period) => inPeriod(maxPressureDrop, period));
    this.ofNewUnits = streams.map((_, stream) => this.byPeriod(stream, () => ({})));
    this.ofBalanceUnits = streams.map(({ name }, stream) => {
      const { area = 0, pressureDrop = NaN } = balanceUnitOf(name) ?? {};
      return this.byPeriod(stream, (period) => ({ installedArea: area, measured: inPeriod(pressureDrop, period) }));
    });
  }

  /** Whether any design's cost or feasibility depends on pressure drop. */
  static appliesTo({ streams, existing, electricity, heatPumps = [] }: Case): boolean {
    const units = [...(existing?.exchangers ?? []), ...(existing?.balanceUnits ?? [])];
    return (
      (electricity !== undefined && heatPumps.length === 0) ||
      streams.some(({ pressureDropPerArea }) => pressureDropPerArea !== undefined) ||
      units.some((unit) => ["hotPressureDrop", "coldPressureDrop", "pressureDrop"].some((key) => key in unit))
    );
  }

  /** By period, for an exchanger on one of `streams`. `existing` is −1 for a new one. */
  ofExchanger(existing: number, stream: number): readonly DropData[] {
    if (existing < 0) return this.ofNewUnits[stream];
    const key = existing * this.ofNewUnits.length + stream;
    let data = this.ofInstalled.get(key);
    if (data === undefined) this.ofInstalled.set(key, (data = this.installedOn(existing, stream)));
    return data;
  }

  ofBalanceUnit(stream: number): readonly DropData[] {
    return this.ofBalanceUnits[stream];
  }

  /** The kW of all pumps and fans by period, from the streams' kPa. The array is used again by the next call. */
  powerFor(drops: ArrayLike<number>): Float64Array {
    const { power, periodCount } = this;
    power.fill(0);
    for (const stream of this.streams) {
      for (let period = 0, at = stream * periodCount; period < periodCount; period++, at++)
        power[period] += drops[at] * this.powerPerKilopascal[at];
    }
    return power;
  }

  /** An inactive stream loses nothing. */
  private byPeriod(stream: number, own: (period: number) => Partial<DropData>): DropData[] {
    if (!this.streams.includes(stream)) return [];
    const { pressureDropPerArea = 0 } = this.plantCase.streams[stream];
    return this.plantCase.periods.map((_, period) =>
      this.duty[stream * this.periodCount + period] > 0
        ? { ...NO_DROP, perArea: inPeriod(pressureDropPerArea, period), ...own(period) }
        : NO_DROP,
    );
  }

  private installedOn(existing: number, stream: number): DropData[] {
    const side = this.plantCase.streams[stream].kind;
    const stated = this.plantCase.existing!.exchangers!;
    const { area: installedArea, positions } = this.exchangers[existing];
    if (this.exchangers[existing][side] !== stream) return this.byPeriod(stream, () => ({ installedArea }));
    const split = [...stated.keys()].filter((other) => {
      const unit = this.exchangers[other];
      return unit[side] === stream && unit.positions[`${side}Position`] === positions[`${side}Position`];
    });
    const branchOf = (unit: number): unknown => stated[unit][`${side}Branch`] ?? unit;
    const branch = split.filter((other) => branchOf(other) === branchOf(existing));
    return this.byPeriod(stream, (period) => {
      const loadOf = (units: number[]): number =>
        units.reduce((sum, unit) => sum + (stated[unit].loads?.[period] ?? 0), 0);
      const byLoad = loadOf(split) > 0 ? loadOf(branch) / loadOf(split) : 1 / new Set(split.map(branchOf)).size;
      const shareToday = stated[existing][`${side}Fractions`]?.[period] ?? byLoad;
      return { installedArea, shareToday, measured: inPeriod(stated[existing][`${side}PressureDrop`] ?? NaN, period) };
    });
  }
}
