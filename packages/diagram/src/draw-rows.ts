import { fixed, html, type Markup } from "#documents";
import type { EvaluatedDesign } from "#core";
import type { GridCircuit } from "./circuits.js";
import { band, halo } from "./highlights.js";
import { branchCaption, CAPTION_GAP, CIRCUIT_LABEL_GAP, type GridLayout, type PlacedRow } from "./layout.js";
import type { Split } from "./places.js";
import type { StreamView } from "./plant.js";
import { arrowhead, COLOURS, IDLE, label, labelLines, machineSymbol, tankSymbol, valveSymbol } from "./symbols.js";
import { FONT_SIZE, LINE_HEIGHT, linesOf, MARGIN, shortened } from "./text.js";
import type { GridNode } from "./units.js";

/** What every part of one drawing is drawn from. */
export interface Scene {
  layout: GridLayout;
  design: EvaluatedDesign;
  period: number;
}

const outletsOf = ({ details }: EvaluatedDesign, stream: string): number[] =>
  details.streams.find(({ name }) => name === stream)!.outlets;

/** A soft stream, or one with a tolerance, may end off its target. */
function endTemperature(stream: StreamView, { design, period }: Scene): number {
  const { target, isSoft, hasTolerance } = stream.periods[period];
  if (!isSoft && !hasTolerance) return target;
  const balance = design.details.balanceUnits.find((unit) => unit.stream === stream.name)?.periods[period];
  return balance?.load ? balance[`${stream.kind}Outlet`] : outletsOf(design, stream.name)[period];
}

/** The temperature of the whole stream just to the left of its split at `rank`. */
function temperatureAt({ name, side, splits }: PlacedRow, rank: number, { design, period }: Scene): number {
  const next = side === "hot" ? splits[rank]?.[0][0] : splits[rank - 1]?.[0].at(-1);
  return next?.unit.details.periods[period][`${side}Inlet`] ?? outletsOf(design, name)[period];
}

/** The temperature of a stream that leaves a unit or a split, on the side that faces the other kind of stream. */
export function outletLabel(x: number, y: number, isHot: boolean, temperature: number): Markup {
  const text = fixed(temperature, 1);
  return isHot ? label(x, y + 22, text, "start", COLOURS.hot) : label(x, y - 14, text, "end", COLOURS.cold);
}

/** The branches of a split, and their temperature once they have mixed again. */
function drawSplit(row: PlacedRow, split: Split<GridNode>, scene: Scene): Markup {
  const { layout, period } = scene;
  const { side, y, splits, laneLines } = row;
  const [from, to] = layout.risers.get(split)!;
  const [isHot, colour, { duty }] = [side === "hot", COLOURS[side], row.stream!.periods[period]];
  const [isOpenLeft, isOpenRight] = [from === layout.left, to === layout.right];
  const isLoaded = split.flat().some(({ unit }) => unit.details.periods[period].load > 0);
  const mixed = temperatureAt(row, splits.indexOf(split) + (isHot ? 1 : 0), scene);
  const showsMixed = split[0][0].fractions && isLoaded && !(isHot ? isOpenRight : isOpenLeft);
  const lines = laneLines
    .slice(1, split.length)
    .map((height) => `M${from} ${isOpenLeft ? height : `${y}V${height}`}H${to}${isOpenRight ? "" : `V${y}`}`);
  const captions = split.map((branch, lane) => {
    const text = branchCaption(branch, period);
    if (!text) return false;
    return isHot
      ? label(from + CAPTION_GAP, laneLines[lane] - 5, text, "start", colour)
      : label(to - CAPTION_GAP, laneLines[lane] + 13, text, "end", colour);
  });
  return html`<path d="${lines.join("")}" fill="none" stroke="${colour}" stroke-width="1.6"${duty === 0 && IDLE}/>${captions}${
    showsMixed && outletLabel(isHot ? to + 2 : from - 2, y, isHot, mixed)
  }`;
}

/** What stands at one end of a stream: its temperature, and the sheet on which it goes on. */
function drawEnd(row: PlacedRow, isLeft: boolean, scene: Scene): Markup {
  const { part, points, left, right } = scene.layout;
  const { side, splits, y } = row;
  const { supply, duty } = row.stream!.periods[scene.period];
  const isBeyond = (node: GridNode): boolean => !points.has(node) && part.earlier.has(node) === isLeft;
  const sheets = splits.flat(2).flatMap((node) => (isBeyond(node) ? part.sheetOf!(node) : []));
  const isShown = (split: Split<GridNode>): boolean => split.flat().some((node) => points.has(node));
  const rank = isLeft ? splits.findIndex(isShown) : splits.findLastIndex(isShown);
  const whole = isLeft === (side === "hot") ? supply : endTemperature(row.stream!, scene);
  const temperature = sheets.length > 0 ? temperatureAt(row, rank + (isLeft ? 0 : 1), scene) : whole;
  // Where the edge cuts a split, each branch has a temperature of its own.
  const isKnown = duty > 0 && !splits[rank]?.flat().some(isBeyond);
  const mark = isLeft ? `‹ sheet ${Math.max(...sheets)}` : `sheet ${Math.min(...sheets)} ›`;
  const lines = [
    ...linesOf([isKnown && fixed(temperature, 1)], COLOURS[side]),
    ...linesOf([sheets.length > 0 && mark]),
  ];
  return labelLines(isLeft ? left - 5 : right + 5, y + 4, lines, isLeft ? "end" : "start");
}

export function drawStream(row: PlacedRow, scene: Scene): Markup {
  const { side, y, splits, highlights } = row;
  const { left, right, risers } = scene.layout;
  const { duty } = row.stream!.periods[scene.period];
  const [isHot, colour] = [side === "hot", COLOURS[side]];
  return html`${[
    band(left, right, y, highlights, scene.period),
    html`<path d="M${left + (isHot ? 0 : 8)} ${y}H${right - (isHot ? 8 : 0)}" stroke="${colour}" stroke-width="2"${duty === 0 && IDLE}/>`,
    isHot ? arrowhead(right, y, 1, colour) : arrowhead(left, y, -1, colour),
    splits.filter((split) => risers.has(split)).map((split) => drawSplit(row, split, scene)),
    drawEnd(row, true, scene),
    drawEnd(row, false, scene),
  ]}`;
}

/** A circuit's two rows, joined at the hot end by its compressor, tank or pump. */
export function drawCircuit(circuit: GridCircuit, { layout, period }: Scene): Markup {
  const { name, kind, tankType, isChanged, highlights } = circuit;
  const { from, to, y } = layout.joins.get(circuit)!;
  const { ends, heat, label: lines } = circuit.periods[period];
  const [hot, cold] = layout.rows.filter((row) => row.circuit === circuit);
  const rows = [hot, cold].map(({ side, y: line }) => [
    html`<path d="M${from} ${line}H${to}" stroke="${COLOURS[side]}" stroke-width="2"${heat[side] === 0 && IDLE}/>`,
    side === "hot" ? arrowhead(to - 6, line, 1, COLOURS.hot) : arrowhead(from + 6, line, -1, COLOURS.cold),
    label(from - 5, line + 4, fixed(ends[side][0], 1), "end", COLOURS[side]),
    label(to + 5, line + 4, fixed(ends[side][1], 1), "start", COLOURS[side]),
  ]);
  const symbols =
    kind === "heat pump"
      ? [machineSymbol(from, y, "compressor", isChanged), valveSymbol(to, y)]
      : tankType === "two-tank"
        ? [tankSymbol(from, y, "hot"), tankSymbol(to, y, "cold")]
        : [tankType ? tankSymbol(from, y, "both") : machineSymbol(from, y, "pump", isChanged)];
  return html`<g data-circuit="${name}"><title>${name}</title>${[
    halo(from, y, highlights, period, 20),
    html`<path d="M${from} ${hot.y}V${cold.y}M${to} ${hot.y}V${cold.y}" stroke="${COLOURS.faint}" stroke-width="2"/>`,
    rows,
    symbols,
    labelLines(from + CIRCUIT_LABEL_GAP, y + 4 - ((lines.length - 1) * LINE_HEIGHT) / 2, lines, "start"),
  ]}</g>`;
}

/** The rows' names and notes, on a ground of their own, so that a page can hold them in view. */
export function drawNames({ layout, period }: Scene): Markup {
  const { rows, part, points, top, bottom, namesEnd } = layout;
  const names = rows.map(({ name, side, stream, circuit, splits, notes, y }) => {
    const elsewhere = circuit ? splits.flat(2).filter((node) => !points.has(node)) : [];
    const sheets = [...new Set(elsewhere.map((node) => part.sheetOf!(node)))].sort((a, b) => a - b);
    const also = sheets.length > 2 ? "more on other sheets" : `also sheet ${sheets.join(", ")}`;
    return html`<g><title>${[name, stream?.description].filter(Boolean).join(": ")}</title><g font-weight="bold" font-size="${FONT_SIZE + 1}">${label(MARGIN, y + 4, shortened(name), "start", COLOURS[side])}</g>${labelLines(MARGIN, y + 4 + LINE_HEIGHT, [...notes[period], ...linesOf([sheets.length > 0 && also])], "start")}</g>`;
  });
  return html`<g class="stream-names"><rect y="${top}" width="${namesEnd}" height="${bottom - top}" fill="#fff"/>${names}</g>`;
}
