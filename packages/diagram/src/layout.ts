import { fixed, percent } from "#documents";
import type { GridCircuit } from "./circuits.js";
import type { Grid, GridRow } from "./grid.js";
import type { Split } from "./places.js";
import { FONT_SIZE, LINE_HEIGHT, linesOf, MARGIN, shortened, textWidth, widest, type Line } from "./text.js";
import type { GridUnit, GridNode } from "./units.js";

/** From a unit's centre to its outlet temperature, and to the risers of its split. */
export const TEMPERATURE_OFFSET = 9;
const RISER_OFFSET = 50;
const TEMPERATURE_WIDTH = 36;
const MIN_HALF_COLUMN = 26;
/** On the side of a lane that faces the other kind of stream, for temperatures. */
const INWARD_ROOM = 26;
/** From a riser to the caption of a branch. */
export const CAPTION_GAP = 5;
const CROSSOVER_STEP = 8;
/** From a circuit's compressor or tank to its label. */
export const CIRCUIT_LABEL_GAP = 22;
const TITLE_HEIGHT = 34;
const PINCH_LABEL_HEIGHT = 18;
const MIN_STREAM_LENGTH = 320;
const WIDEST_SHEET_MARK = "‹ sheet 100";

/** The whole diagram, or what one of its sheets shows. */
export interface GridPart {
  rows: GridRow[];
  columns: GridNode[][];
  /** The nodes on the sheets before it. */
  earlier: ReadonlySet<GridNode>;
  /** The number of the sheet that a node is on. Absent for the whole diagram. */
  sheetOf?: (node: GridNode) => number;
  /** What follows the title, as in " (sheet 2 of 5)". */
  suffix?: string;
}

export interface LayoutOptions {
  /** A narrower drawing is stretched to this. */
  minWidth?: number;
  /** The least distance between two streams. */
  rowPitch?: number;
}

export interface PlacedRow extends GridRow {
  y: number;
  /** Where the band of each lane begins. Lane 0 is the stream's own line, and the others hold further branches. */
  laneTops: number[];
  laneLines: number[];
}

/** The same for every period, so that nothing jumps when the period changes. */
export interface GridLayout {
  part: GridPart;
  rows: PlacedRow[];
  points: Map<GridNode, { x: number; y: number }>;
  /** Where the branches of a split part and join, from left to right; at the edge, if it goes on on another sheet. */
  risers: Map<Split<GridNode>, [number, number]>;
  /** The height at which a match whose ends are in two columns runs across. */
  crossovers: Map<GridUnit, number>;
  /** Where the two rows of a circuit are joined, and the height of its symbols. */
  joins: Map<GridCircuit, { from: number; to: number; y: number }>;
  namesEnd: number;
  left: number;
  right: number;
  top: number;
  bottom: number;
  width: number;
  /** Before it was stretched. */
  leastWidth: number;
}

export const wholeOf = ({ rows, columns }: Grid): GridPart => ({ rows, columns, earlier: new Set() });

export const titleOf = ({ plant, subject }: Grid, { suffix = "" }: GridPart, period: number): string =>
  `${subject.title}: ${shortened(plant.periods[period].name)}${suffix}`;

/** From a unit's centre to its nearest label: its symbol and the loops of its mixers. */
export function clearance({ mixers }: GridNode): number {
  return 19 + 7 * mixers.length;
}

/** The rows of these streams and of all that they exchange heat with, each with all its units. */
export function partAround({ rows, columns, units }: Grid, streams: readonly string[]): GridPart {
  const linked = units.filter(({ nodes }) => nodes.some(({ stream }) => streams.includes(stream)));
  const names = new Set([...streams, ...linked.flatMap(({ nodes }) => nodes.map(({ stream }) => stream))]);
  return {
    rows: rows.filter(({ name }) => names.has(name)),
    columns: columns
      .map((column) => column.filter(({ stream }) => names.has(stream)))
      .filter(({ length }) => length > 0),
    earlier: new Set(),
    suffix: `, around ${streams.map(shortened).join(" and ")}`,
  };
}

/** What is added to the label of a match whose other end is not shown. */
export function remarkOf(node: GridNode, { sheetOf, rows }: GridPart): Line[] {
  const other = node.unit.nodes.find((each) => each !== node);
  if (!other || (sheetOf ? sheetOf(other) === sheetOf(node) : rows.some(({ name }) => name === other.stream)))
    return [];
  const where = sheetOf ? `see sheet ${sheetOf(other)}` : `with ${shortened(other.stream)}`;
  return linesOf([node.side === "cold" && shortened(node.unit.details.name), where]);
}

/** What stands at the inlet of a branch: its name, and its share of the flow where that is stated. */
export function branchCaption([{ branch, fractions }]: GridNode[], period: number): string {
  const name = branch === undefined ? "" : shortened(branch);
  return fractions ? `${name ? `${name}:` : "flow"} ${percent(fractions[period])}` : name;
}

const mostLines = (labels: readonly Line[][]): number => Math.max(...labels.map(({ length }) => length));

const halfWidth = (node: GridNode, part: GridPart): number =>
  Math.max(MIN_HALF_COLUMN, Math.max(node.width, widest(remarkOf(node, part))) / 2 + 4);

/** From a node to the riser on its left and on its right, if it is the outermost of its split. */
function riserOffsets(node: GridNode, split: Split<GridNode>, half: number): [number, number] {
  const captions = split.flatMap((branch) => node.labels.map((_, period) => textWidth(branchCaption(branch, period))));
  const outlet = Math.max(RISER_OFFSET, half);
  const inlet = Math.max(RISER_OFFSET, half + Math.max(...captions) + CAPTION_GAP);
  return node.side === "hot" ? [inlet, outlet] : [outlet, inlet];
}

/** The room that the columns leave for the joins of circuits, and how far they are spread. */
interface Spacing {
  start: number;
  matchesStart: number;
  afterMatches: number;
  gap: number;
}

/** Sets each column's nodes, and the risers around them. */
function placeColumns(part: GridPart, spacing: Spacing): Pick<GridLayout, "points" | "risers"> & { end: number } {
  const points: GridLayout["points"] = new Map();
  const risers: GridLayout["risers"] = new Map();
  const shown = new Set(part.columns.flat());
  const splits = part.rows.flatMap((row) => row.splits).filter(({ length }) => length > 1);
  const splitOf = new Map(splits.flatMap((split) => split.flat().map((node) => [node, split])));
  const isLast = (node: GridNode, split: Split<GridNode>): boolean =>
    split.flat().every((other) => other === node || points.has(other) || !shown.has(other));
  let x = spacing.start;

  function place(column: GridNode[]): void {
    const reaches = column.map((node) => {
      const [split, half] = [splitOf.get(node), halfWidth(node, part)];
      if (!split) return [half, half];
      // Beyond the outlet stands the temperature after mixing.
      const mixed = node.fractions ? TEMPERATURE_WIDTH : 0;
      const [before, after] = riserOffsets(node, split, half);
      return [
        risers.has(split) ? half : before + 6 + (node.side === "cold" ? mixed : 0),
        isLast(node, split) ? after + 6 + (node.side === "hot" ? mixed : 0) : half,
      ];
    });
    x += Math.ceil(Math.max(...reaches.map(([before]) => before)));
    for (const node of column) {
      points.set(node, { x, y: 0 });
      const split = splitOf.get(node);
      if (!split) continue;
      const [before, after] = riserOffsets(node, split, halfWidth(node, part));
      risers.set(split, [risers.get(split)?.[0] ?? x - before, x + after]);
    }
    x += Math.ceil(Math.max(...reaches.map(([, after]) => after)));
  }

  part.columns.filter(([{ position }]) => position === -Infinity).forEach(place);
  x = Math.max(x, spacing.matchesStart) + spacing.gap;
  for (const column of part.columns.filter(([{ position }]) => Number.isFinite(position))) {
    place(column);
    x += spacing.gap;
  }
  const matchesEnd = x;
  part.columns.filter(([{ position }]) => position === Infinity).forEach(place);
  return { points, risers, end: Math.max(x, matchesEnd + spacing.afterMatches) + 22 };
}

/** Gives the rows, the nodes and what lies between the hot rows and the cold ones their heights. Returns the bottom. */
function stackRows({ part, rows, points, crossovers, joins, top }: GridLayout, rowPitch: number): number {
  let y = top;
  /** Notes reach down into the next row's band, where its labels leave the names' column free. */
  let nextLine = top;
  function stack(row: PlacedRow): void {
    const isHot = row.side === "hot";
    const splits = row.splits.filter((split) => split.flat().some((node) => points.has(node)));
    const lanes = [...Array(Math.max(1, ...splits.map(({ length }) => length))).keys()];
    // Branches and labels lie outwards: above a hot stream, below a cold one.
    for (const lane of isHot ? lanes.toReversed() : lanes) {
      const nodes = splits.flatMap((split) => split[lane] ?? []).filter((node) => points.has(node));
      const heightOf = (node: GridNode): number =>
        clearance(node) + (mostLines(node.labels) + remarkOf(node, part).length) * LINE_HEIGHT;
      const outward = Math.max(lanes.length > 1 ? 18 : 10, ...nodes.map(heightOf));
      const inward = nodes.length > 0 && !row.circuit ? INWARD_ROOM : 16;
      row.laneTops[lane] = y;
      y += isHot ? outward : inward;
      if (lane === 0) row.y = y = Math.max(y, nextLine);
      row.laneLines[lane] = y;
      for (const node of nodes) points.get(node)!.y = y;
      y += isHot ? inward : outward;
    }
    const noteLines = mostLines(row.notes) + (row.circuit && part.sheetOf ? 1 : 0);
    nextLine = row.y + Math.max(rowPitch, noteLines * LINE_HEIGHT + 19);
  }

  rows.filter(({ side }) => side === "hot").forEach(stack);
  for (const unit of new Set([...points.keys()].map((node) => node.unit))) {
    const columns = new Set(unit.nodes.flatMap((node) => points.get(node)?.x ?? []));
    if (columns.size > 1) crossovers.set(unit, (y += CROSSOVER_STEP));
  }
  y += CROSSOVER_STEP;
  const labelLines = [...joins.keys()].map(({ periods }) => mostLines(periods.map(({ label }) => label)));
  const height = labelLines.length > 0 ? Math.max(3, ...labelLines) * LINE_HEIGHT + 4 : 0;
  for (const join of joins.values()) join.y = Math.round(y + height / 2) - CROSSOVER_STEP / 2;
  y += height;
  rows.filter(({ side }) => side === "cold").forEach(stack);
  return Math.max(y, nextLine - 10);
}

/** The room for a temperature at the end of a row. */
function endWidthOf({ rows }: GridPart): number {
  const ends = rows.flatMap(({ stream, circuit, side }) => [
    ...(stream?.periods.flatMap(({ supply, target }) => [supply, target]) ?? []),
    ...(circuit?.periods.flatMap((state) => state.ends[side]) ?? []),
  ]);
  const extremes = [Math.min, Math.max].map((pick) => ends.reduce((a, b) => pick(a, b), 0));
  return widest(linesOf(extremes.map((temperature) => fixed(temperature, 1)))) + 12;
}

export function layOutGrid(grid: Grid, part = wholeOf(grid), options: LayoutOptions = {}): GridLayout {
  const { minWidth = 0, rowPitch = 0 } = options;
  const endWidth = endWidthOf(part);
  const margin = Math.max(endWidth, part.sheetOf ? textWidth(WIDEST_SHEET_MARK) : 0);
  const namesEnd = MARGIN + Math.max(...part.rows.map(({ width }) => width)) + 6;
  const left = namesEnd + margin;

  const joins: GridLayout["joins"] = new Map();
  let matchesStart = left;
  for (const circuit of new Set(part.rows.flatMap((row) => row.circuit ?? []))) {
    joins.set(circuit, { from: matchesStart, to: 0, y: 0 });
    matchesStart += CIRCUIT_LABEL_GAP + widest(circuit.periods.flatMap(({ label }) => label)) + 20;
  }
  const afterMatches = Math.max(0, joins.size - 1) * endWidth + (joins.size > 0 ? 10 : 0);
  const spacing = { start: left + 22, matchesStart: matchesStart - 20, afterMatches, gap: 0 };
  const { end } = placeColumns(part, spacing);
  const titles = grid.plant.periods.map((_, period) => textWidth(titleOf(grid, part, period), FONT_SIZE + 2));
  const leastWidth = Math.max(Math.max(end, left + MIN_STREAM_LENGTH) + margin + 4, Math.max(...titles) + 2 * MARGIN);
  const width = Math.max(minWidth, leastWidth);
  const right = width - margin - 4;
  const gaps = 1 + part.columns.filter(([{ position }]) => Number.isFinite(position)).length;
  const { points, risers } = placeColumns(part, { ...spacing, gap: Math.floor((right - end) / gaps) });
  [...joins.values()].forEach((join, depth) => (join.to = right - depth * endWidth));
  for (const [split, ends] of risers) {
    const elsewhere = split.flat().filter((node) => !points.has(node));
    if (elsewhere.some((node) => part.earlier.has(node))) ends[0] = left;
    if (elsewhere.some((node) => !part.earlier.has(node))) ends[1] = right;
  }

  const layout: GridLayout = {
    part,
    rows: part.rows.map((row) => ({ ...row, y: 0, laneTops: [], laneLines: [] })),
    ...{ points, risers, joins, crossovers: new Map(), namesEnd, left, right },
    top: TITLE_HEIGHT + (grid.plant.pinches?.some(Boolean) ? PINCH_LABEL_HEIGHT : 0),
    bottom: 0,
    width,
    leastWidth,
  };
  layout.bottom = stackRows(layout, rowPitch);
  return layout;
}
