import { COLOURS, shortened } from "#diagram";
import { figure, fixed, type Markup } from "#documents";
import {
  boundariesOf,
  cascadeOf,
  curvesOf,
  dutyOf,
  levelsOf,
  solvePeriod,
  type Level,
  type Span,
  type Targets,
  type UtilityTargets,
} from "#analysis";
import { CIRCUIT_DEFAULTS, inPeriod, type Case, type HeatPumpDetails } from "#core";
import { axisFor } from "./axis.js";
import type { Point } from "./label-places.js";
import type { Stroke } from "./marks.js";
import { joined, Plot, type Key } from "./plot.js";

export const HOT: Stroke = { colour: COLOURS.hot };
export const COLD: Stroke = { colour: COLOURS.cold, dashes: "7 2" };
const CURVE: Stroke = { colour: COLOURS.ink };
const PINCH: Stroke = { colour: COLOURS.pinch, width: 1.2, dashes: "3 3" };
const PUMP: Stroke = { colour: "#00796b", width: 3, dashes: "6 3" };
const MOST_NAMED_PINCHES = 2;

export const pointsOf = (levels: readonly Level[]): Point[] =>
  levels.map(({ heat, temperature }) => [heat, temperature]);

export function heatAxes(
  points: readonly Point[],
  heat: string,
  temperature: string,
): Record<"x" | "y", ReturnType<typeof axisFor>> {
  return {
    x: axisFor(heat, [0, ...points.map(([x]) => x)]),
    y: axisFor(
      temperature,
      points.map(([, y]) => y),
      { room: 0.06, steps: 8, isExact: true },
    ),
  };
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
export function compositeChart(plantCase: Case, period: number, minApproach: number): Markup {
  const { spans, pinches } = solvePeriod(plantCase, period, minApproach);
  const curves = curvesOf(spans);
  const [hot, cold] = [pointsOf(curves.hot), pointsOf(curves.cold)];
  const { x, y } = heatAxes([...hot, ...cold], "Heat flow (kW)", "Temperature (°C)");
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
        ? `${fixed(pinch.hot, 1)} / ${fixed(pinch.cold, 1)} °C`
        : `${fixed(shifted, 1)} °C, shifted`;
    if (at < MOST_NAMED_PINCHES) plot.label([heat, shifted], ["Pinch", text], COLOURS.pinch);
  });
  return plot.svg();
}

/** A utility, or a side of a pump. */
interface Duty {
  ends: [Point, Point];
  stroke: Stroke;
  lines: string[];
}

/** The utilities of the mix in shifted temperatures, laid end to end from the one nearest to the pinch. */
function utilityDuties({ utilities }: Case, { minApproach, periods }: UtilityTargets, period: number): Duty[] {
  return (["hot", "cold"] as const).flatMap((kind) => {
    const sign = kind === "hot" ? 1 : -1;
    const used = utilities.flatMap((utility, at) => {
      const load = periods[period].utilities?.[at].load ?? 0;
      const shift = -sign * inPeriod(utility.approachContribution ?? minApproach / 2, period);
      const [near, far] = [utility.target, utility.supply].map((end) => inPeriod(end, period) + shift);
      return utility.kind === kind && load > 0 ? { name: shortened(utility.name), load, near, far } : [];
    });
    let heat = 0;
    return used
      .sort((a, b) => sign * (a.near - b.near))
      .map(({ name, load, near, far }): Duty => {
        return {
          ends: [
            [heat, near],
            [(heat += load), far],
          ],
          stroke: kind === "hot" ? HOT : COLD,
          lines: [name],
        };
      });
  });
}

type PumpOperation = Pick<HeatPumpDetails["periods"][number], "condensing" | "evaporating" | "heatGiven" | "heatTaken">;

function pumpDuties(names: string, operation: PumpOperation, contribution: number): Duty[] {
  const { condensing, evaporating, heatGiven, heatTaken } = operation;
  const duty = (verb: string, heat: number, temperature: number, shift: number): Duty => ({
    ends: [
      [0, temperature + shift],
      [heat, temperature + shift],
    ],
    stroke: PUMP,
    lines: [names, `${verb} ${figure(heat)} kW at ${fixed(temperature, 1)} °C`],
  });
  return [duty("gives", heatGiven, condensing, -contribution), duty("takes", heatTaken, evaporating, contribution)];
}

/** Each pump at its best place. Offers that are alike share a line. */
function targetPumpDuties({ heatPumps = [] }: Case, { minApproach, periods }: Targets, period: number): Duty[] {
  const byPlace = new Map<string, { names: string[]; operation: PumpOperation; contribution: number }>();
  periods[period].heatPumps?.forEach(({ name, condensing, evaporating, heat, power }, at) => {
    if (condensing === undefined || evaporating === undefined) return;
    const { driveEfficiency = CIRCUIT_DEFAULTS.driveEfficiency, approachContribution = minApproach / 2 } =
      heatPumps[at];
    const operation = { condensing, evaporating, heatGiven: heat, heatTaken: heat - driveEfficiency * power };
    const place = { operation, contribution: inPeriod(approachContribution, period) };
    const key = JSON.stringify(place);
    byPlace.set(key, { ...place, names: [...(byPlace.get(key)?.names ?? []), shortened(name)] });
  });
  return [...byPlace.values()].flatMap(({ names, operation, contribution }) =>
    pumpDuties(names.join(" or "), operation, contribution),
  );
}

function grandChart(title: string, spans: readonly Span[], duties: readonly Duty[], pumpKey: string): Markup {
  const curve = pointsOf(curvesOf(spans).grand);
  const keys: (Key & { stroke: Stroke })[] = [
    { text: "Heating", stroke: HOT },
    { text: "Cooling", stroke: COLD },
    { text: pumpKey, stroke: PUMP },
  ];
  const legend = [
    { text: "Streams", stroke: CURVE },
    ...keys.filter((key) => duties.some(({ stroke }) => stroke === key.stroke)),
  ];
  const axes = heatAxes(
    [...curve, ...duties.flatMap(({ ends }) => ends)],
    "Heat flow (kW)",
    "Shifted temperature (°C)",
  );
  const plot = new Plot({ title, legend, ...axes }).line(curve, CURVE);
  for (const { ends, stroke, lines } of duties) {
    const [[fromX, fromY], [toX, toY]] = ends;
    plot.line(ends, stroke).label([(fromX + toX) / 2, (fromY + toY) / 2], lines, stroke.colour);
  }
  return plot.svg();
}

/** One period's grand composite curve. With targets in place of an approach, also their utilities and heat pumps. */
export function grandCompositeChart(plantCase: Case, period: number, targets: Targets | number): Markup {
  const isBare = typeof targets === "number";
  const { spans } = solvePeriod(plantCase, period, isBare ? targets : targets.minApproach);
  const duties = isBare
    ? []
    : [...utilityDuties(plantCase, targets, period), ...targetPumpDuties(plantCase, targets, period)];
  return grandChart("Grand composite curve", spans, duties, "Best heat pump");
}

/** The composite curves of each period, and its grand composite curve. */
export function curveCharts(plantCase: Case, targets: Targets): Markup[][] {
  return plantCase.periods.map((_, period) => [
    compositeChart(plantCase, period, targets.minApproach),
    grandCompositeChart(plantCase, period, targets),
  ]);
}

/** A design's pump on the grand composite curve of the period in which it gives the most kWh. Undefined if it never runs. */
export function heatPumpChart(plantCase: Case, { name, periods }: HeatPumpDetails): Markup | undefined {
  const heats = periods.map(({ heatGiven }, at) => heatGiven * (plantCase.periods[at].hours || 1e-9));
  const period = heats.indexOf(Math.max(...heats));
  const offer = plantCase.heatPumps?.find((each) => each.name === name);
  if (!offer || !(heats[period] > 0)) return undefined;
  const minApproach = plantCase.limits?.minApproach ?? 0;
  const duties = pumpDuties(
    shortened(name),
    periods[period],
    inPeriod(offer.approachContribution ?? minApproach / 2, period),
  );
  const title = `Grand composite curve: ${shortened(plantCase.periods[period].name)}`;
  return grandChart(title, solvePeriod(plantCase, period, minApproach).spans, duties, "The design's heat pump");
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
