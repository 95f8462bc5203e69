import { html, type Markup } from "#documents";
import { drawCircuit, drawNames, drawStream } from "./draw-rows.js";
import { drawUnit } from "./draw-units.js";
import { geometryOf, type GridGeometry } from "./geometry.js";
import { gridOf, type Grid } from "./grid.js";
import { gridKey } from "./key.js";
import { layOutGrid, partAround, titleOf, wholeOf, type GridLayout, type LayoutOptions } from "./layout.js";
import { drawPinch } from "./pinch.js";
import type { GridPlant, GridSubject } from "./plant.js";
import { label } from "./symbols.js";
import { FONT_SIZE, MARGIN } from "./text.js";

const FONT = html`text-rendering="geometricPrecision" font-family="Arial, Helvetica, 'Liberation Sans', sans-serif" font-size="${FONT_SIZE}"`;

/** SVG that needs no style sheet. It has a white ground, for any background. */
export function drawGrid(grid: Grid, layout: GridLayout, period: number, scale = 1): Markup {
  const { width, rows, joins } = layout;
  const scene = { layout, design: grid.subject.design, period };
  const [key, height] = gridKey(grid, layout.bottom, width);
  const title = titleOf(grid, layout.part, period);
  const scaled = (length: number): number => Number((length * scale).toFixed(2));
  return html`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${scaled(width)}" height="${scaled(height)}" viewBox="0 0 ${width} ${height}" ${FONT}>
<title>${title}</title>
<rect width="${width}" height="${height}" rx="6" fill="#fff"/>
<g font-weight="bold" font-size="${FONT_SIZE + 2}">${label(MARGIN, 22, title)}</g>
${drawPinch(grid.plant, layout, period)}
${rows.map((row) => row.stream && html`${drawStream(row, scene)}\n`)}
${[...joins.keys()].map((circuit) => drawCircuit(circuit, scene))}
${grid.units.map((unit) => drawUnit(unit, scene))}
${drawNames(scene)}
${key}
</svg>`;
}

/** A grid diagram in one period. */
export function gridDiagram(plant: GridPlant, subject: GridSubject, period: number): Markup {
  const grid = gridOf(plant, subject);
  return drawGrid(grid, layOutGrid(grid), period);
}

/** A diagram for an editor. Its geometry is the same in every period. */
export interface EditableGrid {
  geometry: GridGeometry;
  draw(period: number): Markup;
  /** Only the column of names, to be held in view while the rest scrolls. */
  drawNames(period: number): Markup;
}

export interface EditorOptions extends LayoutOptions {
  /** Shows only these streams, pumps or loops, and those that they exchange heat with. */
  around?: readonly string[];
}

export function editableGrid(plant: GridPlant, subject: GridSubject, options: EditorOptions = {}): EditableGrid {
  const grid = gridOf(plant, subject);
  const around = (options.around ?? []).filter((name) => grid.rows.some((row) => row.name === name));
  const layout = layOutGrid(grid, around.length > 0 ? partAround(grid, around) : wholeOf(grid), options);
  const { namesEnd, width, bottom } = layout;
  const [, height] = gridKey(grid, bottom, width);
  return {
    geometry: geometryOf(layout, height),
    draw: (period) => drawGrid(grid, layout, period),
    drawNames: (period) =>
      html`<svg xmlns="http://www.w3.org/2000/svg" width="${namesEnd}" height="${height}" viewBox="0 0 ${namesEnd} ${height}" ${FONT}>${drawNames({ layout, design: subject.design, period })}</svg>`,
  };
}
