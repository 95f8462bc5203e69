import { SIDES, type Side } from "#diagram";
import type { Curve, Operation } from "#core";
import type { HeatCurvePoint, RatedUnit } from "./view/model.js";

/** Where a unit's process streams enter and leave it, along their curves. */
export type Passages = Partial<Record<Side, { curve: Curve; from: number; to: number }>>;

/** The share of the duty below which a zone is rounding. */
const LEAST_ZONE = 1e-4;

/** The ends of a counter-current unit, and each place between them where a side's curve bends. */
function pointsOf(operation: Operation, passages: Passages): HeatCurvePoint[] {
  /** From a share of the duty counted from the hot end to one counted along a side's flow, and back. */
  const along = (side: Side, share: number): number => (side === "hot" ? share : 1 - share);
  const bends = SIDES.flatMap((side) => {
    const passage = passages[side];
    return (
      passage?.curve.starts.map((start) => along(side, (start - passage.from) / (passage.to - passage.from))) ?? []
    );
  })
    .filter((share) => share > LEAST_ZONE && share < 1 - LEAST_ZONE)
    .sort((a, b) => a - b)
    .filter((share, at, all) => at === 0 || share - all[at - 1] > LEAST_ZONE);
  const temperature = (side: Side, share: number): number => {
    const [passage, done] = [passages[side], along(side, share)];
    if (passage) return passage.curve.temperatureAt(passage.from + done * (passage.to - passage.from));
    return operation[`${side}Inlet`] + done * (operation[`${side}Outlet`] - operation[`${side}Inlet`]);
  };
  return [0, ...bends, 1].map((share) => [
    share * operation.load,
    temperature("hot", share),
    temperature("cold", share),
  ]);
}

export function heatCurveOf(
  periods: readonly Operation[],
  passages: readonly Passages[],
  governing: number | undefined,
): RatedUnit["heatCurve"] {
  if (governing === undefined) return undefined;
  for (const period of [governing, ...periods.keys()]) {
    if (SIDES.every((side) => (passages[period][side]?.curve.count ?? 1) === 1)) continue;
    const points = pointsOf(periods[period], passages[period]);
    if (points.length > 2) return { period, points };
  }
  return undefined;
}
