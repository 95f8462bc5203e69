import type { Circuit } from "../plant/circuits.js";
import type { Plant } from "../plant/plant.js";
import { CircuitSizer } from "./circuit-sizer.js";
import { missedShare } from "./violation.js";

/** In each period, a pump gives the heat that it takes and a part of its power. Its capacity is the most that it gives. */
export class HeatPumpSizer extends CircuitSizer {
  protected findSize(plant: Plant, pump: Circuit, loads: Float64Array, taken: number, given: number): void {
    const { periodCount, supply } = plant;
    const { power } = this;
    this.size = 0;
    for (let period = 0; period < periodCount; period++) {
      const heat = loads[given + period];
      power[period] = 0;
      if (heat === 0 && loads[taken + period] === 0) continue;
      if (heat > this.size) this.size = heat;
      this.checkRange(plant, pump, period);
      const evaporating = supply[pump.cold * periodCount + period];
      const cop = this.prices.cop(pump.index, period, evaporating, supply[pump.hot * periodCount + period]);
      if (cop > 0) {
        power[period] = heat / cop;
        this.checkBalance(loads[taken + period] + pump.driveEfficiency * power[period], heat);
      } else this.violation += missedShare(1);
    }
  }
}
