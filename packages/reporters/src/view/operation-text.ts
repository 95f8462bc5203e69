import type { Side } from "#diagram";
import { fixed, percent } from "#documents";
import type { MixerKind, Operation } from "#core";
import { mixerName } from "./trade-words.js";

/** From inlet to outlet, outside any mixer. */
export function passageText(operation: Operation, side: Side): string {
  return operation.load > 0 ? `${fixed(operation[`${side}Inlet`], 1)} → ${fixed(operation[`${side}Outlet`], 1)}` : "–";
}

/** The end of the exchanger whose temperature a mixer moves: "hot outlet" behind a hot bypass. */
export function movedEnd(kind: MixerKind): string {
  return kind.replace("-bypass", " outlet").replace("-admixer", " inlet");
}

/** "hot-side bypass 35%, hot outlet 85.0 °C": the open mixer, and what the exchanger itself sees inside it. */
export function mixerText({ mixer }: Operation): string {
  if (!mixer) return "";
  const { kind, fraction, temperature, flooded } = mixer;
  const inside = temperature !== undefined && `${movedEnd(kind)} ${fixed(temperature, 1)} °C`;
  return [`${mixerName(kind)} ${percent(fraction)}`, inside, flooded && "flooded"].filter(Boolean).join(", ");
}

export const MIXER_TITLE = "Bypass or recycle";
export const MIXER_NOTE =
  "A bypass or a recycle is given as a share of the flow that comes to the unit, with the temperature that it leads to at the exchanger itself.";
