// How far a side can run before the approach is met somewhere in the unit. The closest point of two piecewise linear
// curves is an end or a break of one of them, so each of those gives one bound.

import type { Curve } from "./curve.js";
import type { Exchange } from "./exchange.js";

/**
 * With the other side as it is: the longest run of a side whose inlet stays, or the shortest of one whose outlet stays.
 * `along` is a point's share of the way from this side's inlet, where the other side leaves.
 */
export function runAtApproach(
  exchange: Exchange,
  isHot: boolean,
  inletStays: boolean,
  approach: number,
  leniency: number,
): number {
  const own = isHot ? exchange.hot : exchange.cold;
  const other = isHot ? exchange.cold : exchange.hot;
  const from = isHot ? exchange.hotFrom : exchange.coldFrom;
  const to = isHot ? exchange.hotTo : exchange.coldTo;
  const otherFrom = isHot ? exchange.coldFrom : exchange.hotFrom;
  const otherTo = isHot ? exchange.coldTo : exchange.hotTo;
  const otherRun = otherTo - otherFrom;
  let run = inletStays ? Infinity : 0;

  for (let segment = 0; segment <= other.count; segment++) {
    const point = segment === other.count ? otherTo : Math.max(otherFrom, other.starts[segment]);
    if (point > otherTo) continue;
    const along = (otherTo - point) / otherRun;
    const furthest = own.heatAt(other.temperatureAt(point) - own.sign * approach, leniency);
    if (inletStays && along > 0) run = Math.min(run, (furthest - from) / along);
    if (!inletStays && along < 1) run = Math.max(run, (to - furthest) / (1 - along));
  }
  for (let segment = 1; segment < own.count; segment++) {
    const point = own.starts[segment];
    if (point <= from || (!inletStays && point >= to)) continue;
    const furthest = other.heatAt(own.temperatures[segment] - other.sign * approach, leniency);
    const leastAlong = Math.min(1, (otherTo - furthest) / otherRun);
    if (!(leastAlong > 0)) continue;
    run = inletStays ? Math.min(run, (point - from) / leastAlong) : Math.max(run, (to - point) / (1 - leastAlong));
  }
  return run;
}

/** At each point of one side, the load is at most its heat up to there plus what the other side can match beyond it. */
function loadByPoints(exchange: Exchange, own: Curve, other: Curve, approach: number, leniency: number): number {
  const isHot = own === exchange.hot;
  const from = isHot ? exchange.hotFrom : exchange.coldFrom;
  const share = isHot ? exchange.hotShare : exchange.coldShare;
  const otherFrom = isHot ? exchange.coldFrom : exchange.hotFrom;
  const otherShare = isHot ? exchange.coldShare : exchange.hotShare;
  let load = Infinity;
  for (let segment = own.segmentAfter(from); segment < own.count; segment++) {
    const point = Math.max(from, own.starts[segment]);
    const furthest = other.heatAt(own.along(segment, point) - other.sign * approach, leniency);
    load = Math.min(load, (point - from) * share + Math.max(0, furthest - otherFrom) * otherShare);
  }
  return load;
}

/**
 * After `enter`: the largest load that keeps an approach throughout the unit; Infinity if every load does.
 * A phase change, whose temperature nothing upstream can disturb, may come `leniency` K closer.
 */
export function loadAtApproach(exchange: Exchange, approach: number, leniency = 0): number {
  const { hot, cold } = exchange;
  if (!hot.isUtility && !cold.isUtility)
    return Math.min(
      loadByPoints(exchange, hot, cold, approach, leniency),
      loadByPoints(exchange, cold, hot, approach, leniency),
    );
  if (hot.isUtility && cold.isUtility) {
    const closest = Math.min(hot.supply - cold.temperatureAt(1), hot.temperatureAt(1) - cold.supply);
    return closest > 0 && closest >= approach - leniency ? Infinity : 0;
  }
  const isHot = cold.isUtility;
  if (isHot) exchange.coldTo = 1;
  else exchange.hotTo = 1;
  const own = isHot ? hot : cold;
  const leaving = (isHot ? cold : hot).temperatureAt(1);
  if (own.heatAt(leaving - own.sign * approach, leniency) <= (isHot ? exchange.hotFrom : exchange.coldFrom)) return 0;
  const run = runAtApproach(exchange, isHot, true, approach, leniency);
  return Math.max(0, run) * (isHot ? exchange.hotShare : exchange.coldShare);
}
