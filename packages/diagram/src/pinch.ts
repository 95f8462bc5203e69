import { html, type Markup } from "#documents";
import type { GridLayout, PlacedRow } from "./layout.js";
import { FONT_SIZE, MARGIN, textWidth } from "./text.js";
import { COLOURS, label } from "./symbols.js";
import { alongFlow, type Split } from "./places.js";
import type { GridNode } from "./units.js";
import type { DrawnOperation, GridPlant, PinchPassage } from "./plant.js";

/** Where each lane of a stream passes the pinch: in a unit, between two, or at the end that is nearest to it. */
function crossingsOn(
  { side: kind, splits, laneTops }: PlacedRow,
  layout: GridLayout,
  startsBefore: boolean,
  period: number,
): number[] {
  const [inlet, outlet] = alongFlow([layout.left, layout.right], kind);
  const passageOf = ({ unit }: GridNode): PinchPassage | undefined =>
    (unit.details.periods[period] as DrawnOperation)[`${kind}Pinch`];
  const xOf = (node: GridNode): number =>
    layout.points.get(node)?.x ?? (layout.part.earlier.has(node) ? layout.left : layout.right);
  const endsOf = (split: Split<GridNode>): readonly number[] =>
    alongFlow(layout.risers.get(split) ?? [xOf(split[0][0]), xOf(split[0].at(-1)!)], kind);
  // A branch may pass the pinch, and mixing bring the stream back: the last crossing counts.
  const inFlow = alongFlow(splits, kind);
  const last = inFlow.findLastIndex((split) => split.flat().some((node) => passageOf(node) !== "after"));
  if (last < 0) return laneTops.map(() => (startsBefore && splits.length === 0 ? outlet : inlet));
  const [split, next] = [inFlow[last], inFlow.at(last + 1)];
  const [start, end] = endsOf(split);
  return laneTops.map((_, lane) => {
    let behind = start;
    for (const node of alongFlow(split[lane] ?? split.at(-1), kind)) {
      if (passageOf(node) === "across") return xOf(node);
      if (passageOf(node) === "after") return (behind + xOf(node)) / 2;
      behind = xOf(node);
    }
    return next ? (end + endsOf(next)[0]) / 2 : outlet;
  });
}

/** The hottest pinch, as the edge of a tinted ground: what lies on it is above the pinch. A line would run through labels. */
export function drawPinch(plant: GridPlant, layout: GridLayout, period: number): Markup {
  const pinch = plant.pinches?.[period];
  if (!pinch) return html``;
  const { rows, left, top, bottom, width } = layout;
  const flowing = rows.filter(({ stream }) => stream && stream.periods[period].duty > 0);
  if (flowing.length === 0) return html``;
  const crossingsOf = (row: PlacedRow): number[] =>
    flowing.includes(row)
      ? crossingsOn(row, layout, pinch.startsBefore[plant.streams.indexOf(row.stream!)], period)
      : [left];
  const crossings = rows
    .flatMap((row) => crossingsOf(row).map((x, lane) => ({ x, y: row.laneTops[lane] })))
    .sort((a, b) => a.y - b.y);
  const corners = crossings.flatMap(({ x, y }, at) => [
    `${x},${at === 0 ? top : y}`,
    `${x},${crossings[at + 1]?.y ?? bottom}`,
  ]);
  const text = `Pinch ${pinch.text}; tinted above it`;
  const half = textWidth(text) / 2;
  const middle = Math.max(MARGIN + half, Math.min(width - MARGIN - half, crossingsOf(flowing[0])[0]));
  return html`<g class="pinch"><polygon points="${left},${top} ${corners.join(" ")} ${left},${bottom}" fill="${COLOURS.abovePinch}"/>${label(middle, top - FONT_SIZE / 2, text, "middle", COLOURS.pinch)}</g>`;
}
