// The range of loads that a unit of a given area can be run at.

import { loadAtEnd, loadPerKelvin } from "./counter-current.js";
import type { Exchange } from "./exchange.js";
import { floodingRun, furthestRun, isBypass, shutRun, sizeAtRun } from "./mixers.js";
import { loadAtArea } from "./rating.js";
import { loadAtApproach } from "./reach.js";
import { TOLERANCE } from "./tolerance.js";

/** K. No rule of design binds in operation, but a closer approach than this is lost in rounding. */
const CLOSEST = 1e-8;
const MAX_STEPS = 80;
const PRECISION = 1e-8;

/**
 * After `enter`: the load with the mixers shut, or the utility's valve wide open;
 * but no more than `most`, and no more than keeps an `approach`.
 */
export function fullLoad(exchange: Exchange, area: number, most: number, guess?: number, approach = 0): number {
  const { service, hot, cold } = exchange;
  if (!(most > 0 && hot.duty > 0 && cold.duty > 0)) return 0;
  const gap = hot.temperatureAt(exchange.hotFrom) - cold.temperatureAt(exchange.coldFrom);
  // Behind a unit that has closed the approach of the same two streams, a trace of heat still flows forwards.
  const closest = Math.max(approach, gap > 0 ? Math.min(CLOSEST, gap / 2) : CLOSEST);
  if (!service.isPlain || hot.isUtility || cold.isUtility) {
    const reach = loadAtApproach(exchange, closest, approach > TOLERANCE.temperature ? TOLERANCE.temperature / 2 : 0);
    return loadAtArea(exchange, area, Math.min(most, reach), guess);
  }
  const hotFlow = -exchange.hotShare / hot.slopes[0];
  const coldFlow = exchange.coldShare / cold.slopes[0];
  if (!(hotFlow > 0 && coldFlow > 0)) return 0;
  const rated = gap * loadPerKelvin(area / service.resistance[exchange.period], hotFlow, coldFlow);
  return Math.max(0, Math.min(most, rated, loadAtEnd(gap, closest, hotFlow, coldFlow)));
}

/**
 * After `enter`: the area that a load requires with a mixer at its furthest setting; Infinity if any area will do.
 * It leaves the exchange sized at that setting, which keeps an `approach`.
 */
export function areaAtFurthest(mixer: number, exchange: Exchange, load: number, approach = 0): number {
  exchange.carry(load);
  const run = furthestRun(mixer, exchange, Math.max(approach, TOLERANCE.temperature) + CLOSEST);
  if (isBypass(mixer) && run >= floodingRun(mixer, exchange)) return Infinity;
  sizeAtRun(mixer, exchange, isBypass(mixer) ? Math.max(run, shutRun(mixer, exchange)) : run);
  return exchange.isPossible ? exchange.area : Infinity;
}

/** Rises with the load, and is at least 0 where the mixer can hold that load. */
function reserve(mixer: number, exchange: Exchange, area: number, load: number, approach: number): number {
  const ratio = Math.min(1e3, areaAtFurthest(mixer, exchange, load, approach) / area);
  // A mixer that closes the approach takes up any area, though rounding ends the log mean at about 25 transfer units.
  return exchange.approach < 2 * CLOSEST ? Math.max(1, ratio - 1) : ratio - 1;
}

/** After `enter`: whether a mixer can bring the unit down to this load, which is below its full one. */
export function canHold(mixer: number, exchange: Exchange, area: number, load: number, approach = 0): boolean {
  return reserve(mixer, exchange, area, load, approach) >= 0;
}

/** After `enter`: the least load above 0 to which a mixer can bring the unit; `high` if it cannot get below that. */
export function leastLoad(mixer: number, exchange: Exchange, area: number, high: number, approach = 0): number {
  // The reserve is nearly linear in the load, which suits the Illinois variant of regula falsi.
  const excess = (load: number): number => reserve(mixer, exchange, area, load, approach);
  let atHigh = high > 0 ? excess(high) - PRECISION : 0;
  if (!(atHigh > 0)) return high;
  let [low, atLow, lastSide] = [0, -1, 0];
  const resolution = 1e-10 * high;
  if (isBypass(mixer) && excess(resolution) > 0) return resolution;
  for (let step = 0; step < MAX_STEPS && high - low > resolution; step++) {
    const load = step > 8 && step % 2 === 0 ? (low + high) / 2 : low + ((high - low) * atLow) / (atLow - atHigh);
    const now = excess(load) - PRECISION;
    if (Math.abs(now) < PRECISION / 2) return load;
    if (now > 0) {
      if (lastSide > 0) atLow /= 2;
      [high, atHigh, lastSide] = [load, now, 1];
    } else {
      if (lastSide < 0) atHigh /= 2;
      [low, atLow, lastSide] = [load, now, -1];
    }
  }
  return high;
}
