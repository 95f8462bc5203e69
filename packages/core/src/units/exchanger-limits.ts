import type { Service } from "../heat/service.js";
import { NO_TYPE } from "../plant/exchanger-types.js";
import type { NetworkState } from "./network-state.js";
import type { UnitBuild } from "./unit-build.js";
import { UnitSizer } from "./unit-sizer.js";
import { LEAST_VIOLATION, missedShare } from "./violation.js";

/** The case's limits on the exchanger in hand, with its present area, shells and type. Each adds to the violation. */
export abstract class ExchangerLimits extends UnitSizer {
  shells = 1;
  type = NO_TYPE;

  /** A type's `maxTemperature` holds for a new or moved exchanger. */
  protected checkHeatOfCircuit({ existing, hot, cold }: UnitBuild, service: Service): void {
    const installed = existing >= 0 ? this.plant.exchangers[existing] : undefined;
    if (installed !== undefined && installed.hot === hot && installed.cold === cold) return;
    const { maxTemperature } = this.plant.types.of(installed === undefined ? this.type : installed.type);
    let excess = 0;
    for (let period = 0; period < service.hot.length; period++)
      excess = Math.max(excess, service.hot[period].supply - maxTemperature);
    if (excess > 0) this.violation += excess * excess + LEAST_VIOLATION;
  }

  protected checkNewArea(needsMinArea: boolean): void {
    const { area, limitSlack } = this;
    const { minArea } = this.plant.limits;
    const { maxShellArea } = this.plant.types.of(this.type);
    const most = this.shells * maxShellArea;
    if (needsMinArea && area < minArea * (1 - limitSlack)) this.violation += missedShare(1 - area / minArea);
    if (area > most * (1 + limitSlack)) this.violation += missedShare(1 - most / area);
  }

  protected checkSizeIsSold(): void {
    const { area } = this;
    const { sizes } = this.plant.types.of(this.type);
    if (sizes === undefined) return;
    let miss = Infinity;
    for (const size of sizes) miss = Math.min(miss, Math.abs(area / (size * this.shells) - 1));
    if (miss > this.areaSlack) this.violation += missedShare(miss);
  }

  protected checkAreaChange(installed: number): void {
    const change = Math.abs(this.area / installed - 1);
    // The least enlargement itself must pass, whatever its rounding.
    const least = this.plant.limits.minAreaChange * (1 - Math.max(this.limitSlack, 1e-12));
    if (change > this.areaSlack && change < least) this.violation += missedShare(Math.min(change, least - change));
  }

  /** For an exchanger between this stream and a utility. */
  protected checkSoft({ loads }: NetworkState, exchanger: number, stream: number): void {
    const { periodCount, soft } = this.plant;
    for (let period = 0; period < periodCount; period++) {
      const load = loads[exchanger * periodCount + period];
      if (load !== 0 && soft[stream * periodCount + period]) this.violation += load * load + LEAST_VIOLATION;
    }
  }
}
