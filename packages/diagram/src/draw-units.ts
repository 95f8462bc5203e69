import { figure, html, type Markup } from "#documents";
import { outletLabel, type Scene } from "./draw-rows.js";
import { halo } from "./highlights.js";
import { clearance, remarkOf, TEMPERATURE_OFFSET } from "./layout.js";
import { COLOURS, IDLE, labelLines, mixerLoop, unitSymbol } from "./symbols.js";
import { LINE_HEIGHT } from "./text.js";
import type { GridNode, GridUnit } from "./units.js";

/** The length of the line from a match whose other end is on another sheet. */
const STUB = 24;

function drawLink(unit: GridUnit, { layout, period }: Scene): Markup {
  const { points, crossovers } = layout;
  const [hot, cold] = unit.nodes.map((node) => points.get(node));
  const from = hot ?? { x: cold!.x, y: cold!.y - STUB };
  const across = crossovers.has(unit) && `V${crossovers.get(unit)}H${cold!.x}`;
  const isIdle = unit.details.periods[period].load === 0;
  return html`<path d="M${from.x} ${from.y}${across}V${cold?.y ?? from.y + STUB}" fill="none" stroke="${COLOURS.ink}" stroke-width="1.3"${isIdle && IDLE}/>`;
}

function drawNode(node: GridNode, { layout, period }: Scene): Markup {
  const { unit, side, mixers, position, isOnCircuit } = node;
  const { x, y } = layout.points.get(node)!;
  const isHot = side === "hot";
  const operation = unit.details.periods[period];
  const lines = [...node.labels[period], ...remarkOf(node, layout.part)];
  const firstLine = isHot ? y - clearance(node) - (lines.length - 1) * LINE_HEIGHT : y + clearance(node) + 8;
  // The outlet of the last heater or cooler is the end of its stream, and a circuit's is the end of its row.
  const showsOutlet = operation.load > 0 && Number.isFinite(position) && !isOnCircuit;
  return html`${[
    halo(x, y, unit.highlights, period),
    mixers.map((kind, ring) => mixerLoop(x, y, kind, ring)),
    unitSymbol(x, y, unit.marks, unit.nodes.length > 1 ? "" : isHot ? "C" : "H"),
    labelLines(x, firstLine, lines, "middle"),
    showsOutlet && outletLabel(x + (isHot ? 1 : -1) * TEMPERATURE_OFFSET, y, isHot, operation[`${side}Outlet`]),
  ]}`;
}

export function drawUnit(unit: GridUnit, scene: Scene): Markup {
  const { name, hot, cold, periods } = unit.details;
  const nodes = unit.nodes.filter((node) => scene.layout.points.has(node));
  if (nodes.length === 0) return html``;
  return html`<g data-unit="${name}"><title>${name}: ${hot} to ${cold}, ${figure(periods[scene.period].load)} kW</title>${[
    unit.nodes.length > 1 && drawLink(unit, scene),
    nodes.map((node) => drawNode(node, scene)),
  ]}</g>\n`;
}
