import { html, type Markup } from "#documents";
import type { Grid } from "./grid.js";
import { COLOURS, labelLines, label, mixerLoop, unitSymbol } from "./symbols.js";
import { LINE_HEIGHT, linesOf, MARGIN, textWidth, wordsOf, wrapped } from "./text.js";
import { mixerWord } from "./units.js";

/** The key to the marks and mixers in use, wrapped to the drawing's width, and where it ends. */
export function gridKey({ units, circuits }: Grid, top: number, width: number): [Markup, number] {
  const marks = [...new Set(units.flatMap((unit) => unit.marks))];
  const used = new Set(units.flatMap(({ nodes }) => nodes.flatMap((node) => node.mixers.map(mixerWord))));
  const loops = (["hot-bypass", "hot-admixer"] as const).filter((kind) => used.has(mixerWord(kind)));
  const entries = [
    ...marks.map((mark) => ({ text: mark, size: 28, draw: (x: number, y: number) => unitSymbol(x, y, [mark]) })),
    ...loops.map((kind) => ({
      text: `${mixerWord(kind)}, as % of the stream's flow`,
      size: 40,
      draw: (x: number, y: number) => mixerLoop(x, y + 9, kind),
    })),
  ];
  let [x, y] = [MARGIN, top + 20];
  const drawn = entries.map(({ text, size, draw }) => {
    const room = size + textWidth(text) + 14;
    if (x + room > width) [x, y] = [MARGIN, y + 30];
    x += room;
    return html`${draw(x - room + size / 2, y)}${label(x - room + size + 3, y + 4, text)}`;
  });
  if (entries.length > 0) y += 2 * LINE_HEIGHT + 2;
  const note = [
    "Temperatures in °C. H is a heater and C a cooler. A dashed line is idle in this period.",
    circuits.length > 0 ? "The units on a heat pump or a loop are in parallel, each with its own flow." : "",
  ];
  const lines = linesOf(wrapped(wordsOf(note.join(" ")), width - 2 * MARGIN), COLOURS.faint);
  return [html`${drawn}${labelLines(MARGIN, y, lines, "start")}`, y + (lines.length - 1) * LINE_HEIGHT + MARGIN];
}
