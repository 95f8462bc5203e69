import { TOLERANCE } from "../heat/tolerance.js";
import type { Circuit } from "../plant/circuits.js";
import type { Plant } from "../plant/plant.js";
import { heatInCycle, storedHeat } from "../plant/schedules.js";
import { CircuitSizer } from "./circuit-sizer.js";
import { missedShare } from "./violation.js";

/** A loop gives what it takes: over a schedule's cycle, or else at once. Its tank holds the largest swing in any cycle. */
export class LoopSizer extends CircuitSizer {
  protected findSize(plant: Plant, loop: Circuit, loads: Float64Array, taken: number, given: number): void {
    const { periodCount, supply, schedules, scheduleOf } = plant;
    this.checkRange(plant, loop, 0);
    for (let period = 0; period < periodCount; period++)
      if (scheduleOf[period] < 0) this.checkBalance(loads[taken + period], loads[given + period]);
    let stored = 0;
    for (let index = 0; index < schedules.length; index++) {
      const heat = heatInCycle(schedules[index], loads, taken);
      this.checkBalance(heat, heatInCycle(schedules[index], loads, given));
      const swing = storedHeat(schedules[index], loads, taken, given);
      if (swing <= TOLERANCE.swing * heat) continue;
      if (swing > stored) stored = swing;
      if (loop.tank === undefined) this.violation += missedShare(swing / Math.max(heat, swing));
    }
    const span = supply[loop.hot * periodCount] - supply[loop.cold * periodCount];
    this.size = loop.tank !== undefined && span > 0 ? stored / (loop.tank.heatPerVolume * span) : 0;
  }
}
