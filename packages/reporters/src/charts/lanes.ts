import type { Axis } from "./axis.js";
import type { Point } from "./label-places.js";
import { fitted, Plot, WIDTHS, type Frame } from "./plot.js";

export interface Lane {
  name: string;
  colour: string;
  spells: readonly (readonly [from: number, to: number])[];
}

const LANE_HEIGHT = 20;

/** A bar for each time at which something runs. Spells that are less than a pixel apart are drawn as one. */
export function lanePlot(frame: Omit<Frame, "y">, lanes: readonly Lane[]): Plot {
  const ticks = lanes.map(({ name }, at) => ({ value: -at, text: fitted(name, (frame.left ?? 300) - 10) }));
  const y: Axis = { title: "", from: 0.5 - Math.max(1, lanes.length), to: 0.5, ticks };
  const plot = new Plot({ width: WIDTHS.whole, height: LANE_HEIGHT * Math.max(1, lanes.length), ...frame, y });
  const pixel = (frame.x.to - frame.x.from) / WIDTHS.whole;
  lanes.forEach(({ colour, spells }, at) => {
    const bars: [Point, Point][] = [];
    for (const [from, to] of spells) {
      const start = bars.length > 0 && Math.abs(from - bars.at(-1)![1][0]) < pixel / 2 ? bars.pop()![0][0] : from;
      bars.push([
        [start, -at - 0.33],
        [Math.max(to, start + pixel / 2), -at + 0.33],
      ]);
    }
    plot.bars(bars, colour);
  });
  return plot;
}
