/** A constraint `constant + coefficients · x ≤ 0`. */
export interface Cut {
  constant: number;
  coefficients: number[];
}

/** A step's divisor below this is rounding error. */
const LEAST_PIVOT = 1e-10;

/**
 * A linear programme with a few variables, from 0 to their `upper` bounds, and too many constraints to list: the dual
 * simplex method, which asks for a violated constraint at each step. It takes microseconds, where HiGHS takes a millisecond.
 */
export class CuttingPlanes<Own extends Cut> {
  /** The last solution. */
  readonly values: Float64Array;
  /** The constraints that hold it in place (undefined for a bound), and their dual prices. */
  readonly binding: (Own | undefined)[];
  readonly duals: Float64Array;
  /** The inverse of their matrix, by column. */
  private readonly inverse: Float64Array;
  private readonly weights: Float64Array;
  private found: Own[] = [];

  constructor(
    private readonly upper: readonly number[],
    private readonly tolerance: number,
    private readonly violatedCut: (values: Float64Array) => Own | undefined,
  ) {
    const count = upper.length;
    this.values = new Float64Array(count);
    this.duals = new Float64Array(count);
    this.weights = new Float64Array(count);
    this.inverse = new Float64Array(count * count);
    this.binding = upper.map(() => undefined);
  }

  /** Call it when the constraints have changed. Until then, those that were found are tried first. */
  forgetCuts(): void {
    this.found = [];
  }

  /** The least cost; Infinity if there is no solution that costs less than `limit`. */
  minimise(costs: ArrayLike<number>, limit = Infinity): number {
    const { values, duals, inverse, weights, upper } = this;
    const count = values.length;
    for (let at = 0; at < inverse.length; at++) inverse[at] = 0;
    for (let at = 0; at < count; at++) {
      values[at] = costs[at] < 0 ? upper[at] : 0;
      duals[at] = Math.abs(costs[at]);
      inverse[at * count + at] = costs[at] < 0 ? 1 : -1;
      this.binding[at] = undefined;
    }
    for (let step = 0; step < 100 + 20 * count; step++) {
      let cost = 0;
      for (let at = 0; at < count; at++) cost += costs[at] * values[at];
      if (cost >= limit) break;
      const outside = this.variableOutOfBounds();
      if (outside >= 0) {
        const sign = values[outside] < 0 ? -1 : 1;
        for (let at = 0; at < count; at++) weights[at] = sign * inverse[at * count + outside];
        if (!this.enter(undefined, sign < 0 ? -values[outside] : values[outside] - upper[outside])) break;
        continue;
      }
      const cut = this.nextCut();
      if (!cut) return cost;
      for (let at = 0; at < count; at++) {
        let weight = 0;
        for (let row = 0; row < count; row++) weight += cut.coefficients[row] * inverse[at * count + row];
        weights[at] = weight;
      }
      if (!this.enter(cut, this.excessOf(cut))) break;
    }
    return Infinity;
  }

  private excessOf({ constant, coefficients }: Cut): number {
    let excess = constant;
    for (let at = 0; at < coefficients.length; at++) excess += coefficients[at] * this.values[at];
    return excess;
  }

  private nextCut(): Own | undefined {
    const { found } = this;
    for (let at = found.length - 1; at >= 0; at--) if (this.excessOf(found[at]) > this.tolerance) return found[at];
    const cut = this.violatedCut(this.values);
    if (cut) found.push(cut);
    return cut;
  }

  private variableOutOfBounds(): number {
    const { values, upper, tolerance } = this;
    for (let at = 0; at < values.length; at++)
      if (values[at] < -tolerance || values[at] > upper[at] + tolerance) return at;
    return -1;
  }

  /** Makes a constraint bind, which `weights` state as a sum of those that bind now. */
  private enter(cut: Own | undefined, excess: number): boolean {
    const { values, duals, inverse, weights } = this;
    const count = values.length;
    let leaving = -1;
    let dual = Infinity;
    for (let at = 0; at < count; at++) {
      if (weights[at] <= LEAST_PIVOT || duals[at] / weights[at] >= dual) continue;
      leaving = at;
      dual = duals[at] / weights[at];
    }
    if (leaving < 0) return false;
    const pivot = leaving * count;
    for (let row = 0; row < count; row++) values[row] -= excess * (inverse[pivot + row] /= weights[leaving]);
    for (let at = 0; at < count; at++) {
      if (at === leaving) continue;
      duals[at] = Math.max(0, duals[at] - dual * weights[at]);
      for (let row = 0; row < count; row++) inverse[at * count + row] -= weights[at] * inverse[pivot + row];
    }
    duals[leaving] = dual;
    this.binding[leaving] = cut;
    return true;
  }
}
