/** A stream whose last segment spans no more than this many K ends in a phase change. */
export const PHASE_CHANGE_SPAN = 0.01 + 1e-9;

export interface CurveData {
  isHot: boolean;
  /** From the supply on: °C, kW, and m² K/kW with fouling. */
  segments: readonly { from: number; to: number; duty: number; resistance: number }[];
  /** A utility runs from its supply to its target in every unit. Its `x` goes from 0 to 1. */
  isUtility?: boolean;
  /** A side of a heat pump or loop is a utility whose temperatures a design sets. */
  isCircuit?: boolean;
  /** Whether it is known to end with its last segment, if that is a phase change. */
  isWhole?: boolean;
  extreme?: number;
  targetTolerance?: number;
  approachContribution?: number;
}

/**
 * A stream or utility in one period: its temperature against `x`, the kW that the whole stream has exchanged since its
 * supply. It is piecewise linear, and beyond the target the last slope goes on.
 */
export class Curve {
  /** The sign of its change of temperature. */
  readonly sign: number;
  /** Whether each unit gets a flow of its own. That holds for a side of a heat pump or loop too. */
  readonly isUtility: boolean;
  readonly isCircuit: boolean;
  supply: number;
  /** 0 if the stream is inactive. */
  readonly duty: number;
  /** The `x` to which a balance unit brings it, and the `x` that it may not pass: its duty, give or take its tolerance. */
  readonly leastHeat: number;
  readonly mostHeat: number;
  /** The `x` at which it is known to end, with a phase change; else Infinity. */
  readonly lastHeat: number;
  /** The `x` that no branch may pass: that, or where it meets its extreme. */
  readonly furthestHeat: number;
  /** The `x` at which its last phase change is complete, if it ends in one; else Infinity. */
  readonly floodingHeat: number;
  /** ∓Infinity if it has none. */
  readonly extreme: number;
  readonly approachContribution: number;
  /** Its mean by duty. */
  readonly resistance: number;
  /** The lowest of any segment, even of one that carries no heat. */
  readonly leastResistance: number;
  /** Whether the closed forms hold: one segment, and no phase change. */
  readonly isStraight: boolean;

  /** By segment: its `x` and °C at the start, K for each kW, and m² K/kW. */
  readonly count: number;
  readonly starts: number[] = [];
  readonly temperatures: number[] = [];
  readonly slopes: number[] = [];
  readonly resistances: number[] = [];
  private firstSlope: number;

  constructor(data: CurveData) {
    const active = data.segments.filter(({ duty }) => duty > 0);
    const segments = active.length > 0 ? active : data.segments.slice(0, 1);
    let heat = 0;
    for (const { from, to, duty, resistance } of segments) {
      this.starts.push(heat);
      this.temperatures.push(from);
      this.slopes.push(duty > 0 ? (to - from) / duty : 0);
      this.resistances.push(resistance);
      heat += duty;
    }
    const last = segments.at(-1)!;
    this.count = segments.length;
    this.firstSlope = this.slopes[0];
    this.sign = data.isHot ? -1 : 1;
    this.isUtility = data.isUtility ?? false;
    this.isCircuit = data.isCircuit ?? false;
    this.supply = segments[0].from;
    this.duty = heat;
    this.extreme = data.extreme ?? this.sign * Infinity;
    this.approachContribution = data.approachContribution ?? 0;
    this.resistance =
      this.count === 1 ? last.resistance : segments.reduce((sum, each) => sum + each.resistance * each.duty, 0) / heat;
    this.leastResistance = data.segments.reduce((least, { resistance }) => Math.min(least, resistance), Infinity);

    const endsInPhaseChange = heat > 0 && !this.isUtility && Math.abs(last.to - last.from) <= PHASE_CHANGE_SPAN;
    const tolerance = endsInPhaseChange || heat === 0 ? 0 : (data.targetTolerance ?? 0);
    this.isStraight = this.count === 1 && !endsInPhaseChange;
    this.floodingHeat = endsInPhaseChange ? heat : Infinity;
    // A phase change right at the edge of the tolerance need not take place.
    this.leastHeat = tolerance > 0 ? this.heatAt(last.to - this.sign * tolerance, -1e-9) : heat;
    this.mostHeat = tolerance > 0 ? this.heatAt(last.to + this.sign * tolerance) : heat;
    this.lastHeat = data.isWhole ? this.floodingHeat : Infinity;
    this.furthestHeat = Math.min(this.heatAt(this.extreme), this.lastHeat);
  }

  /** Gives a side of a heat pump or loop other temperatures. */
  runBetween(from: number, to: number): void {
    this.supply = this.temperatures[0] = from;
    this.firstSlope = this.slopes[0] = to - from;
  }

  temperatureAt(heat: number): number {
    return this.count === 1 ? this.supply + this.firstSlope * heat : this.along(this.segmentAfter(heat), heat);
  }

  /** The temperature on one segment's line. */
  along(segment: number, heat: number): number {
    return this.temperatures[segment] + this.slopes[segment] * (heat - this.starts[segment]);
  }

  /** The segment that the stream enters at `heat`. */
  segmentAfter(heat: number): number {
    let segment = this.count - 1;
    while (segment > 0 && this.starts[segment] > heat) segment--;
    return segment;
  }

  /** The segment that the stream leaves at `heat`. */
  segmentBefore(heat: number): number {
    let segment = this.count - 1;
    while (segment > 0 && this.starts[segment] >= heat) segment--;
    return segment;
  }

  /**
   * The furthest `x` at which it has not passed a temperature: 0 if its supply has, and Infinity if it never does.
   * A phase change up to `leniency` K beyond that temperature still takes place in full.
   */
  heatAt(temperature: number, leniency = 0): number {
    const { sign, starts, temperatures, slopes } = this;
    for (let segment = this.count - 1, end = Infinity; segment >= 0; end = starts[segment--]) {
      const ahead = temperature - temperatures[segment];
      if (slopes[segment] === 0) {
        if (sign * ahead >= -leniency) return end;
      } else if (sign * ahead > 0) return Math.min(end, starts[segment] + ahead / slopes[segment]);
    }
    return 0;
  }
}
