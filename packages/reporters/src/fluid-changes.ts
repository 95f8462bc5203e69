import { SIDES } from "#diagram";
import type { DesignDetails } from "#core";
import { described } from "./view/descriptions.js";
import type { PlantView, Specifications } from "./view/model.js";

/** The point to check where installed units are re-piped, unless the case names the same fluid before and after. */
export function fluidCautions(
  plant: PlantView,
  { sides }: Specifications,
  baseline: DesignDetails,
  details: DesignDetails,
): string[] {
  const fluidOf = (name: string): string | undefined => sides.find((side) => side.name === name)?.fluid;
  const pairs = [
    ...details.exchangers.map((unit) => [baseline.exchangers.find(({ name }) => name === unit.name), unit] as const),
    ...details.balanceUnits.map(
      (unit) => [baseline.balanceUnits.find(({ stream }) => stream === unit.stream), unit] as const,
    ),
  ];
  const moves = pairs.flatMap(([today, unit]) =>
    SIDES.flatMap((side) => {
      if (!today || unit.installedArea === undefined || today[side] === unit[side]) return [];
      if (fluidOf(unit[side]) !== undefined && fluidOf(unit[side]) === fluidOf(today[side])) return [];
      return `${unit.name} takes ${described(plant, unit[side])} in place of ${described(plant, today[side])}`;
    }),
  );
  if (moves.length === 0) return [];
  return [
    `${moves.join("; ")}. Check that the materials, gaskets, design pressure and design temperature suit the new fluid, and how the unit is to be cleaned.`,
  ];
}
