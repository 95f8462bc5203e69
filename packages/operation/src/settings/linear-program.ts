/** A quantity has at most two bounds and three kinks. */
const STRIDE = 5;
const SMALLEST_PIVOT = 1e-9;
const TOUCHING = 1e-13;

/**
 * Minimises a sum of convex, piecewise linear costs of some variables and of linear rows in them, by the simplex method
 * on a condensed tableau (Fourer 1985). Everything starts at 0, which must be within the bounds, so it needs no first
 * phase. It keeps its memory: a point takes several of these, each too small to repay a call into a library.
 */
export class LinearProgram {
  private rows = 0;
  private readonly tableau: Float64Array;
  /** By quantity, the variables first: its value, the ends of its pieces, their slopes and number, and the one it is on. */
  readonly values: Float64Array;
  private readonly ends: Float64Array;
  private readonly slopes: Float64Array;
  private readonly pieces: Uint8Array;
  private readonly piece: Uint8Array;
  /** The quantity of each row and column of the tableau. */
  private readonly basic: Int32Array;
  private readonly free: Int32Array;
  /** By column: the slope of the basic quantities' costs. */
  private readonly gradient: Float64Array;
  private readonly filled: Int32Array;

  constructor(
    readonly columns: number,
    readonly mostRows: number,
  ) {
    const size = columns + mostRows;
    this.tableau = new Float64Array(columns * mostRows);
    this.values = new Float64Array(size);
    this.ends = new Float64Array(size * STRIDE);
    this.slopes = new Float64Array(size * STRIDE);
    this.pieces = new Uint8Array(size);
    this.piece = new Uint8Array(size);
    this.basic = new Int32Array(mostRows);
    this.free = new Int32Array(columns);
    this.gradient = new Float64Array(columns);
    this.filled = new Int32Array(columns);
  }

  clear(): void {
    this.tableau.fill(0, 0, this.rows * this.columns);
    this.values.fill(0);
    this.rows = 0;
  }

  /** Bounds a quantity, and gives the slope of its cost from the lower bound on. */
  bound(quantity: number, low: number, high: number, slope = 0): void {
    this.ends[quantity * STRIDE] = Math.min(0, low);
    this.ends[quantity * STRIDE + 1] = Math.max(0, high);
    this.slopes[quantity * STRIDE] = slope;
    this.pieces[quantity] = 1;
    this.piece[quantity] = 0;
  }

  /** From this value on, the cost has a steeper slope. Kinks are given in rising order. */
  kink(quantity: number, value: number, slope: number): void {
    const at = quantity * STRIDE + this.pieces[quantity]++;
    this.ends[at + 1] = this.ends[at];
    this.ends[at] = value;
    this.slopes[at] = slope;
    if (value < 0) this.piece[quantity]++;
  }

  /** Starts a row, and returns its quantity. `add` fills it. */
  row(low: number, high: number, slope = 0): number {
    const quantity = this.columns + this.rows;
    this.basic[this.rows++] = quantity;
    this.bound(quantity, low, high, slope);
    return quantity;
  }

  add(variable: number, coefficient: number): void {
    this.tableau[(this.rows - 1) * this.columns + variable] += coefficient;
  }

  /** Returns by how much the cost has fallen. */
  solve(): number {
    const { columns, rows, tableau, values, ends, slopes, pieces, piece, basic, free, gradient } = this;
    let steepest = 0;
    for (let quantity = 0; quantity < columns + rows; quantity++)
      for (let at = 0; at < pieces[quantity]; at++)
        steepest = Math.max(steepest, Math.abs(slopes[quantity * STRIDE + at]));
    for (let column = 0; column < columns; column++) free[column] = column;
    gradient.fill(0);
    for (let row = 0; row < rows; row++) this.charge(row, 1);

    let gain = 0;
    for (let step = 0, stalled = 0; step < 20 * (columns + rows); step++) {
      let [entering, direction, entered, rate] = [-1, 0, 0, -1e-12 * steepest];
      for (let column = 0; column < columns; column++) {
        const quantity = free[column];
        const first = quantity * STRIDE;
        const value = values[quantity];
        let up = piece[quantity];
        let down = up;
        while (up < pieces[quantity] && value >= ends[first + up + 1] - TOUCHING) up++;
        while (down >= 0 && value <= ends[first + down] + TOUCHING) down--;
        const rising = up < pieces[quantity] ? gradient[column] + slopes[first + up] : 0;
        const falling = down >= 0 ? -gradient[column] - slopes[first + down] : 0;
        if (!(Math.min(rising, falling) < rate)) continue;
        entering = column;
        direction = rising < falling ? 1 : -1;
        entered = rising < falling ? up : down;
        rate = Math.min(rising, falling);
        // Taking the first that gains, in place of the best, breaks a cycle.
        if (stalled > columns + rows) break;
      }
      if (entering < 0) break;

      const quantity = free[entering];
      piece[quantity] = entered;
      let length = direction * (ends[quantity * STRIDE + entered + (direction > 0 ? 1 : 0)] - values[quantity]);
      let [leaving, largest] = [-1, 0];
      for (let row = 0; row < rows; row++) {
        const speed = direction * tableau[row * columns + entering];
        if (speed < SMALLEST_PIVOT && speed > -SMALLEST_PIVOT) continue;
        const other = basic[row];
        const room = Math.max(0, (ends[other * STRIDE + piece[other] + (speed > 0 ? 1 : 0)] - values[other]) / speed);
        if (room > length + TOUCHING || (room > length - TOUCHING && Math.abs(speed) <= largest)) continue;
        length = Math.min(length, room);
        leaving = row;
        largest = Math.abs(speed);
      }
      if (length === Infinity) break;
      values[quantity] += direction * length;
      if (length > 0)
        for (let row = 0; row < rows; row++)
          values[basic[row]] += direction * length * tableau[row * columns + entering];
      gain -= rate * length;
      stalled = length > TOUCHING ? 0 : stalled + 1;
      if (leaving >= 0) this.pivot(leaving, entering);
    }
    return gain;
  }

  /** Adds a row's cost to the gradient, or takes it out. */
  private charge(row: number, sign: number): void {
    const { columns, tableau, gradient } = this;
    const quantity = this.basic[row];
    const slope = sign * this.slopes[quantity * STRIDE + this.piece[quantity]];
    if (slope !== 0)
      for (let column = 0; column < columns; column++) gradient[column] += slope * tableau[row * columns + column];
  }

  private pivot(leaving: number, entering: number): void {
    const { columns, rows, tableau, gradient, filled, basic, free } = this;
    this.charge(leaving, -1);
    const own = leaving * columns;
    const inverse = 1 / tableau[own + entering];
    tableau[own + entering] = -1;
    let count = 0;
    for (let column = 0; column < columns; column++) {
      if (tableau[own + column] === 0) continue;
      tableau[own + column] *= -inverse;
      filled[count++] = column;
    }
    for (let row = 0; row <= rows; row++) {
      const target = row < rows ? tableau : gradient;
      const first = row < rows ? row * columns : 0;
      const factor = target[first + entering];
      if (factor === 0 || row === leaving) continue;
      target[first + entering] = 0;
      for (let at = 0; at < count; at++) target[first + filled[at]] += factor * tableau[own + filled[at]];
    }
    const left = basic[leaving];
    basic[leaving] = free[entering];
    free[entering] = left;
    this.charge(leaving, 1);
  }
}
