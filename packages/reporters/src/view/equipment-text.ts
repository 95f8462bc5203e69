import { SIDES, type Side } from "#diagram";
import { figure } from "#documents";
import type { Design, UnitDetails } from "#core";

/** What a start says of an exchanger. */
export type Keeping = Pick<Design["exchangers"][number], "keep" | "quote">;

export function sidesWithDrops(units: readonly UnitDetails[]): Side[] {
  return SIDES.filter((side) => units.some(({ periods }) => periods[0][`${side}PressureDrop`] !== undefined));
}

export const dropTitle = (side: Side): string => `${side === "hot" ? "Hot" : "Cold"} Δp (kPa)`;

/** The most that a unit loses on each side, as "35.0 kPa on the hot side". Empty where no side has a drop. */
export function unitDropText({ periods }: UnitDetails): string {
  return SIDES.flatMap((side) => {
    const drops = periods.flatMap((operation) => operation[`${side}PressureDrop`] ?? []);
    return drops.length > 0 ? `${figure(Math.max(...drops))} kPa on the ${side} side` : [];
  }).join(", ");
}

/** A unit's type, size and pressure drop for the work list. A new unit's own item names its type and size. */
export function equipmentText(unit: UnitDetails, { keep }: Keeping = {}): string {
  const drops = unitDropText(unit);
  const isInstalled = unit.installedArea !== undefined;
  const size = isInstalled && unit.type && `${unit.type}, ${figure(unit.area)} m²`;
  return [size, drops && `Δp up to ${drops}`, keep && "kept from the starting design"].filter(Boolean).join("; ");
}
