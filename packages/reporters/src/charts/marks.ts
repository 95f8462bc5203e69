// The shapes of charts, in px. Styles are attributes, because a picture in a Word file has no style sheet.

import { COLOURS } from "#diagram";
import { html, type Markup } from "#documents";
import type { Point } from "./label-places.js";

export const GREY = "#8a94a3";
export const TINTS = { hot: "#f6c4bd", cold: "#c3dcf7" };

export interface Stroke {
  colour: string;
  width?: number;
  /** Dashes tell lines apart in a black and white print. */
  dashes?: string;
}

export interface Dot {
  shape: "circle" | "diamond" | "square" | "cross";
  colour: string;
  isHollow?: boolean;
  radius?: number;
}

export const px = (value: number): number => Math.round(10 * value) / 10;

export function pathOf(points: readonly Point[]): string {
  const texts = points.map(([x, y]) => `${px(x)} ${px(y)}`);
  return `M${texts.filter((text, at) => text !== texts[at - 1]).join("L")}`;
}

export function stroked(points: readonly Point[], { colour, width = 2, dashes }: Stroke, role = "curve"): Markup {
  return html`<path class="${role}" d="${pathOf(points)}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linejoin="round"${dashes && html` stroke-dasharray="${dashes}"`}/>`;
}

const OUTLINES: Record<Dot["shape"], (radius: number) => string> = {
  circle: (r) => `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  diamond: (r) => `m${-r} 0l${r} ${-r}l${r} ${r}l${-r} ${r}z`,
  square: (r) => `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
  cross: (r) => `m${-r} -2h${r - 2}v${2 - r}h4v${r - 2}h${r - 2}v4h${2 - r}v${r - 2}h-4v${2 - r}h${2 - r}z`,
};

/** `name` is its accessible name. */
export function dotAt([x, y]: Point, { shape, colour, isHollow, radius = 4 }: Dot, name?: string): Markup {
  const paint = isHollow ? html`fill="#fff" stroke="${colour}" stroke-width="2"` : html`fill="${colour}" stroke="#fff"`;
  return html`<path d="M${px(x)} ${px(y)}${OUTLINES[shape](radius)}" ${paint}${name !== undefined && html` role="img" aria-label="${name}"`}/>`;
}

export function textAt([x, y]: Point, text: string, anchor = "start", colour = COLOURS.ink): Markup {
  return html`<text x="${px(x)}" y="${px(y)}" text-anchor="${anchor}" fill="${colour}">${text}</text>`;
}
