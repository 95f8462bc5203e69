// Where a design first fails, it fails by a trace. How much that matters shows at the full ranges.

import type { Operator } from "../operator.js";
import { endsOf, type Disturbance, type Disturbances } from "./disturbances.js";
import { commonCorners, scaled, sizeOf, type Failure } from "./limit-search.js";

/** The point within the ranges at which the most is missed, as far as a search from the corners and from `known` finds. */
export function worstPoint(
  operator: Operator,
  disturbances: Disturbances,
  known: readonly Disturbance[],
  isSpent: () => boolean,
): Failure | undefined {
  let worst: Failure | undefined;
  function tryPoint({ period, offsets }: Disturbance): void {
    const verdict = operator.check(disturbances.pointAt({ period, offsets }));
    if (!verdict.holds && verdict.severity > 1.0001 * (worst?.severity ?? 0)) worst = { period, offsets, ...verdict };
  }
  // A range may fail in its middle and hold at its end, so a known point is tried where it is, too.
  for (const point of known.filter((each) => sizeOf(each) <= 1)) {
    if (sizeOf(point) > 0) tryPoint(scaled(point, 1 / sizeOf(point)));
    if (!worst) tryPoint(point);
  }
  for (const corner of commonCorners(disturbances, 4)) if (!isSpent()) tryPoint(corner);
  for (let before: Failure | undefined; worst !== before && !isSpent();) {
    before = worst;
    disturbances.axes[worst!.period].forEach((axis, at) => {
      for (const end of endsOf(axis))
        if (worst!.offsets[at] !== end && !isSpent()) tryPoint({ ...worst!, offsets: worst!.offsets.with(at, end) });
    });
  }
  return worst;
}
