// A diagram that is too large for a page, as several sheets. Each holds a run of columns, and only the rows that they touch.

import type { Markup } from "#documents";
import { ColumnQueue, withEnds } from "./columns.js";
import { drawGrid } from "./grid-diagram.js";
import { gridOf, type Grid, type GridRow } from "./grid.js";
import { gridKey } from "./key.js";
import { layOutGrid, wholeOf, type GridPart } from "./layout.js";
import type { GridPlant, GridSubject } from "./plant.js";
import { FONT_SIZE } from "./text.js";
import type { GridNode } from "./units.js";

/** In px. */
export interface SheetSize {
  width: number;
  height: number;
  leastFontSize: number;
}

/** Stands in for a sheet's number while it is not known. */
const SOME_SHEET = 99;

function sizeOf(grid: Grid, part: GridPart): [number, number] {
  const { width, bottom } = layOutGrid(grid, part);
  return [width, gridKey(grid, bottom, width)[1]];
}

/** Fills one sheet after another. A heater is on its stream's first sheet, and a cooler on its last. */
function partsOf(grid: Grid, fits: (part: GridPart) => boolean): GridPart[] {
  const queue = new ColumnQueue(grid.units);
  const parts: GridPart[] = [];
  let earlier = new Set<GridNode>();
  let [names, columns] = [new Set<string>(), [] as GridNode[][]];

  function partWith(moreNames: string[], moreColumns: GridNode[][]): GridPart {
    const rows = grid.rows.filter(({ name }) => names.has(name) || moreNames.includes(name));
    const all = [...columns, ...moreColumns];
    const placed = new Set([...earlier, ...all.flat()]);
    const ends = rows.flatMap(({ splits }) => {
      const nodes = splits.flat(2);
      const isDone = nodes.every((node) => placed.has(node) || !Number.isFinite(node.position));
      return nodes.filter((node) => !placed.has(node) && (node.position === -Infinity || isDone));
    });
    const shown = new Set([...all.flat(), ...ends]);
    const sheetOf = (node: GridNode): number => (shown.has(node) ? 0 : SOME_SHEET);
    return { rows, columns: withEnds(all, ends), earlier, sheetOf, suffix: ` (sheet ${SOME_SHEET} of ${SOME_SHEET})` };
  }
  function close(): void {
    parts.push(partWith([], []));
    earlier = new Set([...earlier, ...parts.at(-1)!.columns.flat()]);
    [names, columns] = [new Set(), []];
  }
  function add(moreNames: string[], moreColumns: GridNode[][]): void {
    if (names.size > 0 && !fits(partWith(moreNames, moreColumns))) close();
    for (const name of moreNames) names.add(name);
    columns.push(...moreColumns);
  }

  while (queue.waiting.size > 0) {
    const column = queue.take(queue.peek(({ nodes }) => nodes.filter(({ stream }) => !names.has(stream)).length));
    add(
      column.map(({ stream }) => stream),
      [column],
    );
  }
  const hasExchanger = ({ name }: GridRow): boolean =>
    grid.columns.flat().some(({ stream, position }) => stream === name && Number.isFinite(position));
  for (const name of new Set(grid.rows.filter((row) => !hasExchanger(row)).map((row) => row.name))) add([name], []);
  close();
  return parts;
}

/** The diagram on as many sheets as it needs, with no text below `leastFontSize`. Each is scaled to fit its sheet. */
export function gridSheets(plant: GridPlant, subject: GridSubject, period: number, sheet: SheetSize): Markup[] {
  const grid = gridOf(plant, subject);
  const leastScale = sheet.leastFontSize / FONT_SIZE;
  const scaleOf = (part: GridPart): number => {
    const [width, height] = sizeOf(grid, part);
    return Math.min(Math.max(1, leastScale), sheet.width / width, sheet.height / height);
  };
  const whole = wholeOf(grid);
  if (scaleOf(whole) >= leastScale) return [drawGrid(grid, layOutGrid(grid), period, scaleOf(whole))];

  const parts = partsOf(grid, (part) => scaleOf(part) >= leastScale);
  const numbers = new Map(parts.flatMap(({ columns }, at) => columns.flat().map((node) => [node, at + 1] as const)));
  const sheetOf = (node: GridNode): number => numbers.get(node)!;
  const numbered = parts.map((part, at) => ({ ...part, sheetOf, suffix: ` (sheet ${at + 1} of ${parts.length})` }));
  return numbered.map((part) => {
    const scale = scaleOf(part);
    return drawGrid(grid, layOutGrid(grid, part, { minWidth: Math.floor(sheet.width / scale) }), period, scale);
  });
}
