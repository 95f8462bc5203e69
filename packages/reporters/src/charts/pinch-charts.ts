import { COLOURS } from "#diagram";
import { fixed, type Markup } from "#documents";
import {
  boundariesOf,
  cascadeOf,
  curvesOf,
  dutyOf,
  levelsOf,
  solvePeriod,
  type Level,
  type Span,
  type UtilityTargets,
} from "#analysis";
import type { Case } from "#core";
import type { UserUnit, UserUnits } from "#importers";
import { axisFor, type Axis } from "./axis.js";
import type { Point } from "./label-places.js";
import type { Stroke } from "./marks.js";
import { joined, Plot } from "./plot.js";

export const HOT: Stroke = { colour: COLOURS.hot };
export const COLD: Stroke = { colour: COLOURS.cold, dashes: "7 2" };
export const CURVE: Stroke = { colour: COLOURS.ink };
const PINCH: Stroke = { colour: COLOURS.pinch, width: 1.2, dashes: "3 3" };
const MOST_NAMED_PINCHES = 2;

export const pointsOf = (levels: readonly Level[]): Point[] =>
  levels.map(({ heat, temperature }) => [heat, temperature]);

export function heatAxes(
  points: readonly Point[],
  heat: string,
  temperature: string,
): Record<"x" | "y", ReturnType<typeof axisFor>> {
  return {
    x: axisFor(heat, [0, ...points.map(([x]) => x)], { room: 0.04, isExact: true, steps: 7 }),
    y: axisFor(
      temperature,
      points.map(([, y]) => y),
      { room: 0.06, steps: 8, isExact: true },
    ),
  };
}

/** The units in which a chart is labelled. Default: °C and kW. */
export type ChartUnits = Pick<UserUnits, "temperature" | "power">;

const CELSIUS: UserUnit = { unit: "°C", factor: 1, offset: 0 };
const KILOWATTS: UserUnit = { unit: "kW", factor: 1, offset: 0 };
const shownIn = ({ factor, offset }: UserUnit, value: number): number => value * factor + offset;

/** Axes for points in kW and °C, with round ticks in the user's units. */
export function heatFlowAxes(points: readonly Point[], title: string, units: ChartUnits): Record<"x" | "y", Axis> {
  const { temperature = CELSIUS, power = KILOWATTS } = units;
  const shown = points.map(([x, y]): Point => [shownIn(power, x), shownIn(temperature, y)]);
  const { x, y } = heatAxes(shown, `Heat flow (${power.unit})`, `${title} (${temperature.unit})`);
  function inOwnUnit(axis: Axis, { factor, offset }: UserUnit): Axis {
    const own = (value: number): number => (value - offset) / factor;
    return {
      ...axis,
      from: own(axis.from),
      to: own(axis.to),
      ticks: axis.ticks.map((tick) => ({ ...tick, value: own(tick.value) })),
    };
  }
  return { x: inOwnUnit(x, power), y: inOwnUnit(y, temperature) };
}

/** The kW of the hot composite curve below a shifted temperature past which no heat flows. */
function heatBelow(spans: readonly Span[], shifted: number): number {
  const boundaries = boundariesOf([...spans, { ...spans[0], top: shifted, bottom: shifted }]);
  const { levels } = cascadeOf(spans, boundaries);
  const hot = spans.filter(({ isHot }) => isHot);
  const first = 2 * boundaries.indexOf(shifted);
  return dutyOf(hot) - levelsOf(hot, boundaries)[levels[first + 1].heat < levels[first].heat ? first + 1 : first].heat;
}

/** One period's composite curves, with its pinches. */
export function compositeChart(plantCase: Case, period: number, minApproach: number, units: ChartUnits = {}): Markup {
  const { spans, pinches } = solvePeriod(plantCase, period, minApproach);
  const curves = curvesOf(spans);
  const [hot, cold] = [pointsOf(curves.hot), pointsOf(curves.cold)];
  const { x, y } = heatFlowAxes([...hot, ...cold], "Temperature", units);
  const { temperature = CELSIUS } = units;
  const degrees = (value: number): string => fixed(shownIn(temperature, value), 1);
  const legend = [
    { text: "Hot streams", stroke: HOT },
    { text: "Cold streams", stroke: COLD },
  ];
  const plot = new Plot({ title: "Composite curves", x, y, legend }).line(hot, HOT).line(cold, COLD);
  pinches.forEach((pinch, at) => {
    const shifted = pinch.shifted ?? pinch.hot - minApproach / 2;
    const heat = heatBelow(spans, boundariesOf(spans).find((each) => Math.abs(each - shifted) < 1e-6) ?? shifted);
    plot
      .line(
        [
          [heat, y.from],
          [heat, y.to],
        ],
        PINCH,
      )
      .dot([heat, shifted], { shape: "circle", colour: COLOURS.pinch, radius: 3.5 });
    const text =
      pinch.shifted === undefined
        ? `${degrees(pinch.hot)} / ${degrees(pinch.cold)} ${temperature.unit}`
        : `${degrees(shifted)} ${temperature.unit}, shifted`;
    if (at < MOST_NAMED_PINCHES) plot.label([heat, shifted], ["Pinch", text], COLOURS.pinch);
  });
  return plot.svg();
}

/** The year's targets against the approach, and beside them the cost of the cheapest mix where it is known. */
export function sweepChart(sweep: readonly UtilityTargets[], currency?: string): Markup {
  const x = axisFor(
    "Minimum approach (K)",
    sweep.map(({ minApproach }) => minApproach),
  );
  function panel(
    title: string,
    unit: string,
    series: { key: "hotUtility" | "coldUtility" | "operatingCost"; text: string; stroke: Stroke }[],
  ): Plot {
    const lines = series.map(({ key }) =>
      sweep.flatMap((each): Point[] => (each[key] === undefined ? [] : [[each.minApproach, each[key]]])),
    );
    const plot = new Plot({ title, x, y: axisFor(unit, [0, ...lines.flat().map(([, y]) => y)]), legend: series });
    lines.forEach((points, at) => {
      plot.line(points, series[at].stroke);
      if (points.length < 50)
        for (const point of points) plot.dot(point, { shape: "circle", colour: series[at].stroke.colour, radius: 3.5 });
    });
    return plot;
  }
  const plots = [
    panel("Targets", "Target (MWh/y)", [
      { key: "hotUtility", text: "Hot utility", stroke: HOT },
      { key: "coldUtility", text: "Cold utility", stroke: COLD },
    ]),
  ];
  const cost = currency ? `Operating cost (${currency}/y)` : "Operating cost a year";
  if (sweep.some(({ operatingCost }) => operatingCost !== undefined))
    plots.push(panel("Cost", cost, [{ key: "operatingCost", text: "The cheapest mix of utilities", stroke: CURVE }]));
  return joined("Targets against the approach", plots, "across");
}
