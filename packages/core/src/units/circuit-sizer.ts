import { TOLERANCE } from "../heat/tolerance.js";
import type { Circuit } from "../plant/circuits.js";
import type { Plant } from "../plant/plant.js";
import type { Prices } from "../plant/prices.js";
import { LEAST_VIOLATION, missedShare } from "./violation.js";

/** What a heat pump and a loop share. It runs in the hot path, so it allocates nothing, and leaves its findings in its fields. */
export abstract class CircuitSizer {
  /** A pump's kW of heat, or a tank's m³. */
  size = NaN;
  /** Without its exchangers. */
  capital = NaN;
  /** A sum of squares; 0 when feasible. */
  violation = NaN;
  /** kW of electricity by period. */
  readonly power: Float64Array;

  /** The share of each of the model's tolerances that is used. */
  protected readonly leniency: number;

  /** A search that is `cautious` keeps well inside the model's tolerances, so that rounding cannot tip a design over. */
  constructor(
    plant: Plant,
    protected readonly prices: Prices,
    cautious = false,
  ) {
    this.power = new Float64Array(plant.periodCount);
    this.leniency = cautious ? 0.5 : 1;
  }

  /**
   * `plant` has the circuit at the design's temperatures. `loads` holds the kW of all the exchangers on each side, at
   * `(side − firstCircuitSide) * periodCount + period`. `statedSize` may be `UNSTATED`.
   */
  fit(plant: Plant, index: number, loads: Float64Array, statedSize: number): void {
    const circuit = plant.circuits[index];
    const given = 2 * index * plant.periodCount;
    this.violation = 0;
    this.findSize(plant, circuit, loads, given + plant.periodCount, given);
    if (statedSize >= 0) {
      if (this.size > statedSize * (1 + this.leniency * TOLERANCE.size))
        this.violation += missedShare(1 - statedSize / this.size);
      this.size = statedSize;
    }
    const most = circuit.isPump ? Infinity : (circuit.tank?.maxVolume ?? 0);
    if (this.size > most * (1 + this.leniency * TOLERANCE.limit)) this.violation += missedShare(1 - most / this.size);
    this.capital = this.prices.circuits[index].of(this.size);
  }

  /** Sets `size` to what the loads need. Those that it takes and gives are in `loads` from these two offsets on. */
  protected abstract findSize(plant: Plant, circuit: Circuit, loads: Float64Array, taken: number, given: number): void;

  protected checkRange({ supply, periodCount }: Plant, circuit: Circuit, period: number): void {
    const hot = supply[circuit.hot * periodCount + period];
    const cold = supply[circuit.cold * periodCount + period];
    const gap = hot - cold;
    const beyond = Math.max(
      hot - circuit.highest,
      circuit.lowest - cold,
      circuit.leastGap - gap,
      gap - circuit.mostGap,
    );
    if (!(beyond <= this.leniency * TOLERANCE.temperature && gap > 0))
      this.violation += beyond * beyond + LEAST_VIOLATION;
  }

  protected checkBalance(heatIn: number, heatOut: number): void {
    const larger = heatIn > heatOut ? heatIn : heatOut;
    if (!(Math.abs(heatIn - heatOut) <= this.leniency * TOLERANCE.balance * larger))
      this.violation += missedShare((heatIn - heatOut) / larger);
  }
}
