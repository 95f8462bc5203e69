import { html, type Markup } from "#documents";
import type { MixerKind } from "#core";
import { LINE_HEIGHT, type Line } from "./text.js";
import type { Mark } from "./units.js";

export const COLOURS = {
  hot: "#c62828",
  cold: "#1565c0",
  ink: "#1c2430",
  faint: "#5f6b7a",
  changed: "#ffd666",
  pinch: "#7b3fa0",
  abovePinch: "#fbebe1",
};

export function label(x: number, y: number, text: string, anchor = "start", colour = COLOURS.ink): Markup {
  return html`<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}">${text}</text>`;
}

/** Lines of text, of which the first stands at `y`. */
export function labelLines(x: number, y: number, lines: readonly Line[], anchor: string): Markup {
  return html`${lines.map(({ text, colour }, at) => label(x, y + at * LINE_HEIGHT, text, anchor, colour))}`;
}

export const IDLE = html` stroke-dasharray="5 4"`;

/** `direction` is 1 to the right and −1 to the left. */
export function arrowhead(x: number, y: number, direction: number, colour: string, size = 5): Markup {
  return html`<path d="M${x} ${y}l${-direction * size * 2} ${-size}v${size * 2}z" fill="${colour}"/>`;
}

/** A unit. Each mark has a shape of its own, so that it survives a black and white print. */
export function unitSymbol(x: number, y: number, marks: readonly Mark[], letter = ""): Markup {
  const shape = (radius: number, fill: string): Markup => {
    const paint = html`fill="${fill}" stroke="${COLOURS.ink}" stroke-width="1.4"`;
    if (marks.includes("new"))
      return html`<rect x="${x - radius}" y="${y - radius}" width="${2 * radius}" height="${2 * radius}" ${paint}/>`;
    const corner = radius + 2;
    if (marks.includes("moved"))
      return html`<path d="M${x - corner} ${y}L${x} ${y - corner}L${x + corner} ${y}L${x} ${y + corner}z" ${paint}/>`;
    return html`<circle cx="${x}" cy="${y}" r="${radius}" ${paint}/>`;
  };
  const [isRemoved, isLocked] = [marks.includes("removed"), marks.includes("locked")];
  const isChanged = marks.some((mark) => mark !== "locked" && mark !== "kept");
  const fine = html`fill="none" stroke="${COLOURS.ink}" stroke-width="1.2"`;
  const padlock = html`<rect x="${x - 4}" y="${y - 1}" width="8" height="6" fill="${COLOURS.ink}"/><path d="M${x - 2.5} ${y - 1}v-2a2.5 2.5 0 0 1 5 0v2" ${fine}/>`;
  return html`${[
    marks.includes("enlarged") && shape(12, "#fff"),
    shape(9, !isChanged || isLocked ? "#fff" : isRemoved ? "#d5d9df" : COLOURS.changed),
    isRemoved && html`<path d="M${x - 10} ${y - 10}l20 20m0 -20l-20 20" stroke="${COLOURS.ink}" stroke-width="2"/>`,
    !letter && isLocked && padlock,
    !letter && marks.includes("inserts") && html`<path d="M${x - 6} ${y + 3}l3 -6l3 6l3 -6l3 6" ${fine}/>`,
    marks.includes("kept") &&
      html`<circle cx="${x + 9}" cy="${y - 9}" r="3.5" fill="${COLOURS.ink}"/><polyline points="${x + 9},${y - 9} ${x + 3},${y - 3}" ${fine}/>`,
    letter && label(x, y + 4, letter, "middle"),
  ]}`;
}

/** The loop of a mixer, outwards of its unit: a bypass runs with the stream, a recycle back against it. */
export function mixerLoop(x: number, y: number, kind: MixerKind, ring = 0): Markup {
  const isHot = kind.startsWith("hot");
  const colour = isHot ? COLOURS.hot : COLOURS.cold;
  const [half, rise] = [18 + 4 * ring, (isHot ? -1 : 1) * (18 + 7 * ring)];
  const direction = isHot === kind.endsWith("bypass") ? 1 : -1;
  const dashes = kind.endsWith("admixer") && html` stroke-dasharray="3 2"`;
  return html`<path d="M${x - half} ${y}v${rise}h${2 * half}v${-rise}" fill="none" stroke="${colour}" stroke-width="1.2"${dashes}/>${arrowhead(x + 3 * direction, y + rise, direction, colour, 3)}`;
}

const OUTLINE = html`stroke="${COLOURS.ink}" stroke-width="1.4"`;

/** A compressor, or the circulating pump of a loop. Both deliver upwards. */
export function machineSymbol(x: number, y: number, kind: "compressor" | "pump", isChanged: boolean): Markup {
  const inside =
    kind === "compressor"
      ? html`<polyline points="${x - 10},${y + 8} ${x - 4},${y - 12}" ${OUTLINE}/><polyline points="${x + 10},${y + 8} ${x + 4},${y - 12}" ${OUTLINE}/>`
      : html`<polyline points="${x - 13},${y} ${x},${y - 13} ${x + 13},${y}" fill="none" ${OUTLINE}/>`;
  return html`<circle cx="${x}" cy="${y}" r="13" fill="${isChanged ? COLOURS.changed : "#fff"}" ${OUTLINE}/>${inside}`;
}

export function valveSymbol(x: number, y: number): Markup {
  return html`<polygon points="${x - 6},${y - 9} ${x + 6},${y - 9} ${x - 6},${y + 9} ${x + 6},${y + 9}" fill="#fff" ${OUTLINE}/>`;
}

/** A vessel that holds one temperature, or both in layers. */
export function tankSymbol(x: number, y: number, holds: "hot" | "cold" | "both"): Markup {
  const half = (sign: number, isHot: boolean): Markup =>
    html`<path d="M${x - 12} ${y}l0 ${14 * sign}q12 ${10 * sign} 24 0l0 ${-14 * sign}" fill="${isHot ? "#f6c4bd" : "#c3dcf7"}" ${OUTLINE}/>`;
  return html`${half(-1, holds !== "cold")}${half(1, holds === "hot")}`;
}
