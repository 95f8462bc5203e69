import { html, type Markup } from "#documents";
import { linesOf, wordsOf, wrapped, type Line } from "./text.js";

/** Draws the eye to a unit, a stream, a pump or a loop. */
export interface Highlight {
  name: string;
  /** A broken rule, or a difference from another design. */
  tone: "fault" | "differs";
  /** A few words, shown beside it. */
  text?: string;
  /** The index of the only period in which it holds. */
  period?: number;
}

const TONES = {
  fault: { ink: "#b3261e", ground: "#ffd3cf" },
  differs: { ink: "#00695c", ground: "#b8ebe0" },
};
const TEXT_WIDTH = 120;

const holdingIn = (highlights: readonly Highlight[], period: number): Highlight[] =>
  highlights.filter((highlight) => (highlight.period ?? period) === period);

export function highlightLines(highlights: readonly Highlight[], period: number): Line[] {
  return holdingIn(highlights, period).flatMap(({ text = "", tone }) =>
    linesOf(wrapped(wordsOf(text), TEXT_WIDTH), TONES[tone].ink),
  );
}

/** A ring round a symbol. It is hollow and dashed for what holds in other periods only. */
export function halo(x: number, y: number, highlights: readonly Highlight[], period: number, radius = 15): Markup {
  if (highlights.length === 0) return html``;
  const [now] = holdingIn(highlights, period);
  const { tone } = now ?? highlights[0];
  const paint = now ? html`fill="${TONES[tone].ground}"` : html`fill="none" stroke-dasharray="3 2"`;
  return html`<circle class="${tone}" cx="${x}" cy="${y}" r="${radius}" ${paint} stroke="${TONES[tone].ink}"/>`;
}

/** A band under a stream's line. */
export function band(from: number, to: number, y: number, highlights: readonly Highlight[], period: number): Markup {
  if (highlights.length === 0) return html``;
  const [now] = holdingIn(highlights, period);
  const { tone } = now ?? highlights[0];
  return html`<rect class="${tone}" x="${from}" y="${y - 5}" width="${to - from}" height="10" rx="5" fill="${TONES[tone].ground}" fill-opacity="${now ? 1 : 0.4}"/>`;
}
