import type { Metrics } from "../files/evaluation-schema.js";
import type { Flowsheet } from "../flowsheet/flowsheet.js";
import type { Sizers } from "../units/sizers.js";
import { UNSTATED } from "../units/unit-build.js";

/** The hot path's share for a topology's heat pumps and loops. */
export class CircuitScorer {
  /** kW of all the exchangers on a side, at `(side − firstCircuitSide) * periodCount + period`. */
  readonly loads: Float64Array;
  /** kW of all heat pumps by period. */
  readonly power: Float64Array;

  constructor(
    private readonly flowsheet: Flowsheet,
    private readonly sizers: Sizers,
  ) {
    const { circuits, periodCount } = flowsheet.plant;
    this.loads = new Float64Array(2 * circuits.length * periodCount);
    this.power = new Float64Array(periodCount);
  }

  /** Adds the circuits' investment and violation to a score, from the loads of the exchangers. */
  score(exchangerLoads: Float64Array, score: { metrics: Metrics; violation: number }): void {
    const { plant, topology } = this.flowsheet;
    const { loads, power } = this;
    loads.fill(0);
    power.fill(0);
    for (let exchanger = 0; exchanger < topology.exchangers.length; exchanger++) {
      this.addLoads(topology.exchangers[exchanger].hot, exchangerLoads, exchanger);
      this.addLoads(topology.exchangers[exchanger].cold, exchangerLoads, exchanger);
    }
    for (let at = 0; topology.circuits !== undefined && at < topology.circuits.length; at++) {
      const { circuit, size = UNSTATED } = topology.circuits[at];
      const sizer = this.sizers.circuits[circuit];
      sizer.fit(plant, circuit, loads, size);
      score.metrics.capitalCost += sizer.capital;
      score.violation += sizer.violation;
      for (let period = 0; period < power.length; period++) power[period] += sizer.power[period];
    }
  }

  private addLoads(side: number, exchangerLoads: Float64Array, exchanger: number): void {
    const { periodCount, firstCircuitSide } = this.flowsheet.plant;
    for (let period = 0; side >= firstCircuitSide && period < periodCount; period++)
      this.loads[(side - firstCircuitSide) * periodCount + period] += exchangerLoads[exchanger * periodCount + period];
  }
}
