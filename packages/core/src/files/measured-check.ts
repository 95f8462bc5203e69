import { SIZE_LIMITS, type CaseInput } from "./case-schema.js";
import type { CrossCheck } from "./cross-check.js";

export type Installed = NonNullable<NonNullable<CaseInput["existing"]>["exchangers"]>[number];

export const hasOutlets = ({ hotOutlet, coldOutlet }: Installed): boolean => (hotOutlet ?? coldOutlet) !== undefined;

/** Checks what was measured at the existing exchangers, in a case whose shape is right. */
export function checkMeasured(check: CrossCheck, { existing }: CaseInput): void {
  const units = existing?.exchangers ?? [];
  const count = units.filter(hasOutlets).length;
  if (count > SIZE_LIMITS.measuredExchangers)
    check.report(
      ["existing", "exchangers"],
      `${count} state outlets; the limit is ${SIZE_LIMITS.measuredExchangers}. State the "loads" of the others`,
    );
  units.forEach((unit, at) => {
    const path = ["existing", "exchangers", at];
    check.onePerPeriod(unit, path, ["hotOutlet", "coldOutlet", "bypassed"]);
    const sides = (["hot", "cold"] as const).filter((side) => unit[`${side}Outlet`] !== undefined);
    if (sides.length > 0 && unit.loads)
      check.report(
        [...path, `${sides[0]}Outlet`],
        `stands in place of "loads"; state only one of them for ${unit.name}`,
      );
    else if (sides.length === 1 && !check.isProcessStream(unit[sides[0]]))
      check.report(
        [...path, `${sides[0]}Outlet`],
        `${unit[sides[0]]} is a ${check.circuitNoun(unit[sides[0]]) ?? "utility"}, whose outlet does not settle the load of ${unit.name}; state the outlet of its other side, or its "loads"`,
      );
    // Its load would follow from a balance over all periods, which the outlets of the others cannot wait for.
    const circuit = check.circuitNoun(unit.hot) ?? check.circuitNoun(unit.cold);
    const isOnStream = check.isProcessStream(unit.hot) || check.isProcessStream(unit.cold);
    if (count > 0 && circuit && isOnStream && !unit.loads && !hasOutlets(unit))
      check.report(
        path,
        `joins a ${circuit}; since other exchangers state outlets, state the "loads" or the outlet of ${unit.name} too`,
      );
    if (![unit.bypassed ?? 0].flat().some((share) => share > 0)) return;
    const bypasses = (["hot", "cold"] as const).filter(
      (side) => unit.mixers?.includes(`${side}-bypass`) && check.isProcessStream(unit[side]),
    );
    if (bypasses.length === 1) return;
    check.report(
      [...path, "bypassed"],
      bypasses.length === 0
        ? `${unit.name} has no bypass on a process stream; list "hot-bypass" or "cold-bypass" in its "mixers"`
        : `${unit.name} has a bypass on each side, so it is unclear which is open; state its "overallCoefficient" instead`,
    );
  });
}
