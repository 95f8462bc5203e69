import { inPeriod, type Case } from "../files/case-schema.js";
import { stretchesOf } from "../files/streams.js";
import { Curve } from "../heat/curve.js";
import type { Circuit, CircuitSetting } from "./circuits.js";
import { sideInputsOf, type SideInput } from "./sides.js";

/** Stands in for the temperatures of a circuit that is not in use, or as near as its range allows. */
const UNUSED = { hot: 80, cold: 40 };

/** The curves of a case's streams, then of its utilities, each by period. */
export function curvesOf({ periods, streams, utilities, limits }: Case): Curve[][] {
  const sides: (Case["streams"][number] | Case["utilities"][number])[] = [...streams, ...utilities];
  return sides.map((side) =>
    periods.map((_, period) => {
      const isUtility = "price" in side;
      const stretches = stretchesOf(isUtility ? { ...side, duty: 1 } : side, period);
      const fouling = inPeriod(side.fouling ?? 0, period);
      return new Curve({
        isHot: side.kind === "hot",
        isUtility,
        segments: stretches.map((stretch) => ({ ...stretch, resistance: 1 / stretch.filmCoefficient + fouling })),
        approachContribution: inPeriod(side.approachContribution ?? (limits?.minApproach ?? 0) / 2, period),
        ...(!isUtility && {
          isWhole: side.segments !== undefined,
          extreme: inPeriod(side.extreme, period),
          targetTolerance: inPeriod(side.targetTolerance, period),
        }),
      });
    }),
  );
}

/** A side of a heat pump or loop in one period, with its film coefficient multiplied by `coefficientShare`. */
export function circuitCurve(
  { limits }: Case,
  side: SideInput,
  period: number,
  { from, to }: { from: number; to: number },
  coefficientShare = 1,
): Curve {
  const resistance =
    1 / (coefficientShare * inPeriod(side.filmCoefficient, period)) + inPeriod(side.fouling ?? 0, period);
  return new Curve({
    isHot: side.kind === "hot",
    isUtility: true,
    isCircuit: true,
    segments: [{ from, to, duty: 1, resistance }],
    approachContribution: inPeriod(side.approachContribution ?? (limits?.minApproach ?? 0) / 2, period),
  });
}

/** New curves for the circuits' sides, by side and period. Their temperatures go into the plant's `supply` and `target` too. */
export function circuitCurvesOf(
  plant: { case: Case; circuits: readonly Circuit[]; periodCount: number; supply: Float64Array; target: Float64Array },
  settings: readonly CircuitSetting[],
): Curve[][] {
  const { periodCount, supply, target } = plant;
  const sides = sideInputsOf(plant.case);
  return plant.circuits.flatMap(({ index, isPump, hot: giving, cold: taking, lowest, highest, installed }) => {
    const setting = settings.find(({ circuit }) => circuit === index) ?? installed;
    const inRange = (temperature: number): number => Math.max(lowest, Math.min(highest, temperature));
    return [giving, taking].map((side) =>
      plant.case.periods.map((_, period) => {
        const hot = setting?.hot[period] ?? inRange(UNUSED.hot);
        const cold = setting?.cold[period] ?? inRange(UNUSED.cold);
        const from = (supply[side * periodCount + period] = side === giving ? hot : cold);
        const to = (target[side * periodCount + period] = isPump ? from : side === giving ? cold : hot);
        return circuitCurve(plant.case, sides[side], period, { from, to });
      }),
    );
  });
}
