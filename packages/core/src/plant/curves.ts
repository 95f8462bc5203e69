import { inPeriod, type Case } from "../files/case-schema.js";
import { stretchesOf } from "../files/streams.js";
import { Curve } from "../heat/curve.js";
import type { SideInput } from "./sides.js";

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
