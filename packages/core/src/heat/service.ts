import type { Arrangement } from "./arrangement.js";
import type { Curve } from "./curve.js";

export interface ServiceData {
  /** By period. */
  hot: readonly Curve[];
  cold: readonly Curve[];
  /** Absent for counter-current. */
  arrangement?: Arrangement;
  /** The least F with the mixers shut. */
  minCorrection?: number;
  /** A measured U by period, in place of the curves' resistances. */
  coefficients?: readonly number[];
  /** m² K/kW by period that the unit brings along from its old service, added to the curves' resistances. */
  fouling?: readonly number[];
  /** Multiplies U. */
  enhancement?: number;
  /** In place of the sum of the curves' contributions; it may be by period. */
  minApproach?: number | readonly number[];
  /** The most that an admixer on each side may recycle, over the flow that it is given. */
  hotRecycle?: number;
  coldRecycle?: number;
}

/** One kind of unit between two streams, in all periods: everything about its heat transfer but its area and loads. */
export class Service {
  readonly hot: readonly Curve[];
  readonly cold: readonly Curve[];
  readonly arrangement: Arrangement | undefined;
  readonly minCorrection: number;
  /** 1 / U by period. If it is not uniform, its mean. */
  readonly resistance: Float64Array;
  /** Whether U is the same in every zone. Otherwise it is that of the zone's segments and `fouling`, times `enhancement`. */
  readonly isUniform: boolean;
  readonly fouling: readonly number[] | undefined;
  readonly enhancement: number;
  /** K by period. */
  readonly minApproach: Float64Array;
  readonly hotRecycle: number;
  readonly coldRecycle: number;
  /** Whether the closed forms of counter-current.ts hold in every period. */
  readonly isPlain: boolean;
  /** For each period of a plain service: the K between the supplies, and the two slopes. */
  private readonly lines: Float64Array;
  /** The temperatures of a heat pump or loop may change, so `lines` do not hold for it. */
  private readonly hasCircuit: boolean;
  private ends: Float64Array | undefined = undefined;

  constructor(data: ServiceData) {
    const { hot, cold, coefficients, fouling, enhancement = 1 } = data;
    const isStraight = hot.every((curve, period) => curve.isStraight && cold[period].isStraight);
    const values = new Float64Array(5 * hot.length);
    this.lines = values.subarray(2 * hot.length);
    this.hot = hot;
    this.cold = cold;
    this.arrangement = data.arrangement;
    this.minCorrection = data.minCorrection ?? 0;
    this.resistance = values.subarray(0, hot.length);
    this.isUniform = isStraight || coefficients !== undefined;
    this.fouling = fouling;
    this.enhancement = enhancement;
    this.minApproach = values.subarray(hot.length, 2 * hot.length);
    this.hotRecycle = data.hotRecycle ?? Infinity;
    this.coldRecycle = data.coldRecycle ?? Infinity;
    this.isPlain = isStraight && data.arrangement === undefined;
    this.hasCircuit = hot[0].isCircuit || cold[0].isCircuit;
    hot.forEach(({ resistance, approachContribution, supply, slopes }, period) => {
      const other = cold[period];
      const expected = resistance + other.resistance + (fouling?.[period] ?? 0);
      this.resistance[period] = (coefficients ? 1 / coefficients[period] : expected) / enhancement;
      const own = typeof data.minApproach === "object" ? data.minApproach[period] : data.minApproach;
      this.minApproach[period] = own ?? approachContribution + other.approachContribution;
      this.lines.set([supply - other.supply, slopes[0], other.slopes[0]], 3 * period);
    });
  }

  /**
   * If it is a plain balance unit, for each period: the K at the end where its stream leaves, the K at the other end
   * with no load, and what each kW adds to that.
   */
  get balanceEnds(): Float64Array {
    return (this.ends ??= this.endsOfBalanceUnit());
  }

  private endsOfBalanceUnit(): Float64Array {
    return Float64Array.from(
      this.hot.flatMap((hot, period) => {
        const cold = this.cold[period];
        return cold.isUtility
          ? [this.plainGap(period, hot.leastHeat, 0), this.plainGap(period, hot.leastHeat, 1), -hot.slopes[0]]
          : [this.plainGap(period, 0, cold.leastHeat), this.plainGap(period, 1, cold.leastHeat), cold.slopes[0]];
      }),
    );
  }

  /** If it is plain: the K between a point of its hot curve and one of its cold curve. */
  plainGap(period: number, hotHeat: number, coldHeat: number): number {
    if (this.hasCircuit) return this.hot[period].temperatureAt(hotHeat) - this.cold[period].temperatureAt(coldHeat);
    const { lines } = this;
    return lines[3 * period] + lines[3 * period + 1] * hotHeat - lines[3 * period + 2] * coldHeat;
  }
}
