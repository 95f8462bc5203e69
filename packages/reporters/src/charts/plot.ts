// Draws at once, with no DOM, so that a chart can follow a slider; and knows where its curves are, so that labels avoid them.

import { COLOURS, textWidth, wrapped } from "#diagram";
import { html, type Markup } from "#documents";
import { FONT_SIZE, spacedTicks, type Axis } from "./axis.js";
import { LabelPlaces, type Box, type Point } from "./label-places.js";
import { dotAt, pathOf, px, stroked, textAt, type Dot, type Stroke } from "./marks.js";

/** px in all: of a chart that shares its row with another, and of one that has it alone. */
export const WIDTHS = { half: 430, whole: 860 };
const LINE = 15;
const FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif";
const GRID: Stroke = { colour: "#e8ebef", width: 1 };

export type Key = { text: string } & ({ stroke: Stroke } | { dot: Dot } | { fill: string });

export interface Frame {
  title: string;
  x: Axis;
  y: Axis;
  legend?: readonly Key[];
  width?: number;
  /** px of the area between the axes. */
  height?: number;
  /** px to the left of that area, for charts that must line up. Default: what the ticks need. */
  left?: number;
}

const widthOf = (text: string): number => textWidth(text, FONT_SIZE);

/** The text, with its middle cut out if it is wider than this. */
export function fitted(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const letters = [...text];
  const cut = (kept: number): string => [...letters.slice(0, kept), "…", ...letters.slice(-kept)].join("");
  let kept = Math.min(letters.length >> 1, width >> 3);
  while (kept > 1 && widthOf(cut(kept)) > width) kept--;
  return cut(kept);
}

const linesOf = (text: string, width: number): string[] =>
  wrapped(
    text.split(/\s+/).map((word) => fitted(word, width)),
    (width * 11) / FONT_SIZE,
  );

export function svgOf(title: string, width: number, height: number, content: Markup, role = "img"): Markup {
  return html`<svg xmlns="http://www.w3.org/2000/svg" class="chart" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" font-size="${FONT_SIZE}" role="${role}" aria-label="${title}"><rect width="${width}" height="${height}" fill="#fff"/>${content}</svg>`;
}

/** A chart with two linear axes. Its methods take points in the axes' units. */
export class Plot {
  readonly width: number;
  private readonly area: Box;
  private readonly places: LabelPlaces;
  private readonly parts: Markup[] = [];
  private readonly labels: { lines: string[]; anchor: Point; colour: string }[] = [];
  private hasNamedDots = false;

  constructor(private readonly frame: Frame) {
    const { title, y, legend = [], width = WIDTHS.half, height = 240 } = frame;
    const titles = linesOf(title, width - 8);
    this.width = width;
    this.parts.push(html`<g font-weight="bold">${titles.map((text, at) => textAt([2, 13 + at * LINE], text))}</g>`);
    let top = this.drawLegend(legend, 2 + titles.length * LINE);
    // The title of the upright axis stands above it, where a long one has room.
    if (y.title) this.parts.push(textAt([2, (top += LINE)], fitted(y.title, width - 8), "start", COLOURS.faint));
    const left = frame.left ?? 10 + y.ticks.reduce((most, { text }) => Math.max(most, widthOf(text)), 0);
    const right = width - Math.max(12, 2 + widthOf(frame.x.ticks.at(-1)?.text ?? "") / 2);
    this.area = { left, right, top: top + 12, bottom: top + 12 + height };
    this.places = new LabelPlaces(this.area);
    this.drawAxes();
  }

  /** Returns where it ends. */
  private drawLegend(legend: readonly Key[], top: number): number {
    let left = Infinity;
    for (const key of legend) {
      const text = fitted(key.text, this.width - 34);
      if (left + 26 + widthOf(text) > this.width) [left, top] = [2, top + LINE + 1];
      const middle = top - 4;
      this.parts.push(
        "stroke" in key
          ? stroked(
              [
                [left, middle],
                [left + 20, middle],
              ],
              key.stroke,
              "key",
            )
          : "dot" in key
            ? dotAt([left + 12, middle], key.dot)
            : html`<rect x="${left + 6}" y="${middle - 5}" width="14" height="10" fill="${key.fill}"/>`,
        textAt([left + 25, top], text),
      );
      left += 32 + widthOf(text);
    }
    return top + 2;
  }

  private drawAxes(): void {
    const { x, y } = this.frame;
    const { left, right, top, bottom } = this.area;
    for (const { value, text } of spacedTicks(x, right - left)) {
      const [at] = this.pixelOf([value, 0]);
      this.parts.push(
        stroked(
          [
            [at, top],
            [at, bottom + 4],
          ],
          GRID,
          "grid",
        ),
        textAt([at, bottom + 17], text, "middle"),
      );
    }
    for (const { value, text } of y.ticks) {
      const [, at] = this.pixelOf([0, value]);
      this.parts.push(
        stroked(
          [
            [left - 4, at],
            [right, at],
          ],
          GRID,
          "grid",
        ),
        textAt([left - 7, at + 4], text, "end"),
      );
    }
    this.parts.push(
      stroked(
        [
          [left, top],
          [left, bottom],
          [right, bottom],
        ],
        { colour: COLOURS.faint, width: 1 },
        "grid",
      ),
    );
    if (x.title)
      this.parts.push(
        textAt([(left + right) / 2, bottom + 34], fitted(x.title, right - left), "middle", COLOURS.faint),
      );
  }

  private pixelOf([across, up]: Point): Point {
    const { x, y } = this.frame;
    const { left, right, top, bottom } = this.area;
    return [
      left + ((right - left) * (across - x.from)) / (x.to - x.from),
      bottom - ((bottom - top) * (up - y.from)) / (y.to - y.from),
    ];
  }

  line(points: readonly Point[], stroke: Stroke): this {
    const pixels = points.map((point) => this.pixelOf(point));
    for (let at = 1; at < pixels.length; at++) this.places.curves.push([pixels[at - 1], pixels[at]]);
    if (pixels.length > 1) this.parts.push(stroked(pixels, stroke));
    return this;
  }

  /** Polygons of one colour, which labels may cover. */
  fill(polygons: readonly (readonly Point[])[], colour: string): this {
    const paths = polygons.map((points) => `${pathOf(points.map((point) => this.pixelOf(point)))}z`);
    if (paths.length > 0) this.parts.push(html`<path d="${paths.join("")}" fill="${colour}"/>`);
    return this;
  }

  /** Rectangles of one colour, each between two corners. */
  bars(bars: readonly (readonly [Point, Point])[], colour: string): this {
    for (const corners of bars) {
      const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
        corners.map((corner) => this.pixelOf(corner)[axis]).sort((a, b) => a - b),
      );
      this.places.marks.push({ left, right, top, bottom });
    }
    return this.fill(
      bars.map(([from, to]) => [from, [to[0], from[1]], to, [from[0], to[1]]]),
      colour,
    );
  }

  dot(point: Point, dot: Dot, name?: string): this {
    const [x, y] = this.pixelOf(point);
    const radius = dot.radius ?? 4;
    this.places.marks.push({ left: x - radius, right: x + radius, top: y - radius, bottom: y + radius });
    this.parts.push(dotAt([x, y], dot, name));
    this.hasNamedDots ||= name !== undefined;
    return this;
  }

  /** Its lines go as near to the point as the curves allow; with no room at all, under the chart. */
  label(point: Point, lines: readonly string[], colour = COLOURS.ink): this {
    this.labels.push({ lines: lines.map((line) => fitted(line, 220)), anchor: this.pixelOf(point), colour });
    return this;
  }

  /** Its content and its height, for an SVG that holds several. Call it once. */
  finish(): { content: Markup; height: number } {
    let height = this.area.bottom + (this.frame.x.title ? 40 : 24);
    for (const { lines, anchor, colour } of this.labels) {
      const width = Math.max(...lines.map(widthOf));
      const place = this.places.take(anchor, width, LINE * lines.length);
      if (!place) {
        for (const line of linesOf(lines.join(": "), this.width - 8))
          this.parts.push(textAt([2, (height += LINE) - 4], line, "start", colour));
        continue;
      }
      const { left, right, top } = place.box;
      // The width is an upper estimate, so the text keeps to the side of its point.
      const [x, side] =
        anchor[0] < left + 8 ? [left, "start"] : anchor[0] > right - 8 ? [right, "end"] : [left + width / 2, "middle"];
      if (place.leader) this.parts.push(stroked(place.leader, { colour, width: 0.6 }, "leader"));
      const texts = lines.map((line, at) => textAt([x, top + 11.5 + at * LINE], line, side, colour));
      this.parts.push(
        html`<g class="label"><rect x="${px(left)}" y="${px(top)}" width="${width}" height="${LINE * lines.length}" fill="#fff" fill-opacity="0.85"/>${texts}</g>`,
      );
    }
    return { content: html`${this.parts}`, height: Math.ceil(height) };
  }

  svg(): Markup {
    const { content, height } = this.finish();
    return svgOf(this.frame.title, this.width, height, content, this.hasNamedDots ? "group" : "img");
  }
}

/** Several charts as one, side by side or one above the other. */
export function joined(title: string, plots: readonly Plot[], direction: "across" | "down"): Markup {
  let [width, height] = [0, 0];
  const groups = plots.map((plot) => {
    const own = plot.finish();
    const [x, y] = direction === "across" ? [width, 0] : [0, height];
    [width, height] = [Math.max(width, x + plot.width), Math.max(height, y + own.height)];
    return html`<g transform="translate(${x} ${y})">${own.content}</g>`;
  });
  return svgOf(title, width, height, html`${groups}`);
}

/** The corners of a line that keeps each value until the next. */
export function stepped(points: readonly Point[]): Point[] {
  return points.flatMap((point, at): Point[] => (at === 0 ? [point] : [[point[0], points[at - 1][1]], point]));
}
