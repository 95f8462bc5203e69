import type { Plant } from "#core";
import type { Hardware } from "../hardware.js";

type Exchanger = Hardware["exchangers"][number];

/**
 * An exchanger with its area multiplied, or changed further that way to the next that it may have: a size that is sold,
 * or one that keeps `minAreaChange`. Undefined if there is none, or if the run's start keeps its area.
 */
export function resized(plant: Plant, unit: Exchanger, factor: number): Exchanger | undefined {
  if (plant.start?.kept.some(({ name, area }) => name === unit.name && area !== undefined)) return undefined;
  const wanted = factor * unit.area!;
  const joinsProcessStreams = plant.joinsProcessStreams(...plant.sidesOf(unit));
  const isFarEnough = (area: number): boolean => (factor > 1 ? area >= wanted : area <= wanted);
  const nextOf = (rising: readonly number[]): number | undefined =>
    factor > 1 ? rising.find(isFarEnough) : rising.findLast(isFarEnough);

  const installed = plant.exchangers.find(({ name }) => name === unit.name);
  if (installed) {
    const least = plant.limits.minAreaChange * installed.area;
    const isSliver = joinsProcessStreams && Math.abs(wanted - installed.area) < least;
    return { ...unit, area: isSliver ? nextOf([-least, 0, least].map((change) => installed.area + change))! : wanted };
  }
  const { sizes, hasShells } = plant.types.of(plant.types.indexOf(unit.type));
  if (!sizes) return { ...unit, area: wanted };
  const { shells = 1 } = unit;
  const sold = sizes.map((size) => size * shells);
  const utmost = factor > 1 ? sold.at(-1)! : sold[0];
  const area = nextOf(sold) ?? (Math.abs(utmost / unit.area! - 1) > 1e-3 ? utmost : undefined);
  if (area !== undefined) return { ...unit, area };
  const more = shells + (factor > 1 ? 1 : -1);
  const withMore =
    hasShells && !plant.hasUtility(...plant.sidesOf(unit)) && more > 0
      ? nextOf(sizes.map((size) => size * more))
      : undefined;
  return withMore === undefined ? undefined : { ...unit, area: withMore, shells: more };
}
