import { COLOURS, textWidth } from "#diagram";
import type { Markup } from "#documents";
import type { Case } from "#core";
import type { Replayed, Trace, Year } from "../year.js";
import { axisFor, FONT_SIZE, type Axis } from "./axis.js";
import type { Point } from "./label-places.js";
import { lanePlot } from "./lanes.js";
import { GREY } from "./marks.js";
import { joined, Plot, stepped, WIDTHS, type Frame } from "./plot.js";

const HOUR = 3_600_000;
/** px that the lanes of the periods may take, and their names. */
const LANES = { height: 300, leastEach: 15, names: 220 };
const USES = [
  { key: "heating", title: "Hot utility", colour: COLOURS.hot },
  { key: "cooling", title: "Cold utility", colour: COLOURS.cold },
] as const;

/** In hours into the table. With dates, its ticks are whole hours, days or months. */
function timeAxis({ begins, span }: Year): Axis {
  if (begins === undefined) return axisFor("Hours into the table", [0, span], { isExact: true, steps: 10 });
  const axis = { title: "", from: 0, to: span || 1 };
  const step = [1, 3, 6, 12, 24, 48, 168, 336].find((hours) => span / hours <= 10);
  const parts =
    step === undefined
      ? { month: "short", year: "numeric" }
      : step < 24
        ? { weekday: "short", hour: "2-digit", minute: "2-digit" }
        : { day: "numeric", month: "short" };
  const format = new Intl.DateTimeFormat("en-GB", { ...parts, timeZone: "UTC" } as Intl.DateTimeFormatOptions);
  const first = new Date(begins);
  const timeOf = (count: number): number =>
    step === undefined
      ? Date.UTC(first.getUTCFullYear(), first.getUTCMonth() + count * Math.ceil(span / 730 / 24))
      : (Math.floor(begins / HOUR / Math.min(step, 24)) * Math.min(step, 24) + count * step) * HOUR;
  const ticks = [];
  for (let count = 0; timeOf(count) <= begins + span * HOUR; count++)
    if (timeOf(count) >= begins)
      ticks.push({ value: (timeOf(count) - begins) / HOUR, text: format.format(timeOf(count)) });
  return { ...axis, ticks };
}

function stepName({ span, baseline }: Year): string {
  const hours = span / baseline.failingHours.length;
  return Math.abs(hours - 24) < 0.5 ? "day" : `${Number(hours.toPrecision(2))} h`;
}

/** The baseline in grey, and the design in a colour. */
function comparison(
  frame: Omit<Frame, "y">,
  unit: string,
  colour: string,
  sides: readonly Replayed[],
  pointsOf: (side: Replayed) => Point[],
): Plot {
  const lines = sides.map(pointsOf);
  const legend = sides.map(({ title }, at) => ({
    text: title,
    stroke: { colour: at === 0 ? GREY : colour, width: 1.4 },
  }));
  const y = axisFor(unit, [0, ...lines.flat().map(([, value]) => value)], { steps: (frame.height ?? 240) / 30 });
  const plot = new Plot({ ...frame, y, legend });
  lines.forEach((points, at) => plot.line(points, legend[at].stroke));
  return plot;
}

const usesIn = (sides: readonly Replayed[]): (typeof USES)[number][] =>
  USES.filter(({ key }) => sides.some(({ trace }) => trace[key].duration[0] > 0));

/** Utility use, failing hours and periods, one above the other. `sides` are the baseline, and then the design if there is one. */
export function timelineChart(year: Year, { periods }: Case, sides: readonly Replayed[]): Markup {
  const { from, period } = year.spells;
  const used = periods.flatMap(({ name }, lane) => {
    const spells = from.flatMap((hours, at) =>
      period[at] === lane ? [[hours, from[at + 1] ?? year.span] as const] : [],
    );
    return spells.length > 0 ? { name, colour: COLOURS.ink, spells } : [];
  });
  const hoursOf = ({ spells }: (typeof used)[number]): number =>
    spells.reduce((sum, [start, end]) => sum + end - start, 0);
  const longest = used.toSorted((a, b) => hoursOf(b) - hoursOf(a)).slice(0, LANES.height / LANES.leastEach);
  const lanes = used.filter((lane) => longest.includes(lane));
  const left = Math.min(LANES.names, Math.max(64, ...lanes.map(({ name }) => 10 + textWidth(name, FONT_SIZE))));
  const frame = { x: timeAxis(year), width: WIDTHS.whole, left };
  const step = stepName(year);
  const againstTime = (title: string, colour: string, height: number, valuesOf: (trace: Trace) => number[]): Plot =>
    comparison({ ...frame, x: { ...frame.x, title: "" }, title, height }, "", colour, sides, ({ trace }) => {
      const values = valuesOf(trace);
      return stepped([...values, values.at(-1)!].map((value, at) => [(year.span * at) / values.length, value]));
    });
  const plots = usesIn(sides).map(({ key, title, colour }) =>
    againstTime(`${title} in kW, mean of each ${step}`, colour, 120, (trace) => trace[key].byStep),
  );
  if (sides.some(({ trace }) => trace.failingRowCount > 0))
    plots.push(againstTime(`Hours that fail in each ${step}`, COLOURS.pinch, 60, ({ failingHours }) => failingHours));
  const title = `The period that each hour belongs to${lanes.length < used.length ? `: the ${lanes.length} with the most hours` : ""}`;
  plots.push(lanePlot({ ...frame, title, height: Math.min(LANES.height, 20 * lanes.length) }, lanes));
  return joined("Utilities and periods through the plant's data", plots, "down");
}

export function durationCharts(sides: readonly Replayed[]): Markup[] {
  const x = axisFor("Hours at or above the load", [0, ...sides.map(({ totals }) => totals.hours)], { isExact: true });
  return usesIn(sides).map(({ key, title, colour }) =>
    comparison({ title: `${title}: duration curve`, x, height: 200 }, "kW", colour, sides, ({ trace, totals }) =>
      trace[key].duration.map((load, at, { length }) => [(totals.hours * at) / Math.max(1, length - 1), load]),
    ).svg(),
  );
}
