import { shortened } from "#diagram";
import { figure, fixed, type Markup } from "#documents";
import { curvesOf, dutyOf, solvePeriod, spansOf, type Targets, type UtilityTargets } from "#analysis";
import { CIRCUIT_DEFAULTS, inPeriod, type Case, type HeatPumpDetails } from "#core";
import type { Point } from "./label-places.js";
import { GREY, type Stroke } from "./marks.js";
import { COLD, compositeChart, CURVE, heatFlowAxes, HOT, pointsOf, type ChartUnits } from "./pinch-charts.js";
import { fitted, Plot } from "./plot.js";

const SPARE: Stroke = { colour: GREY, width: 1.4 };
const PUMP_COLOURS = ["#00897b", "#b26a00", "#7b3fa0", "#5d7a00"];

/** A utility, or a side of a pump. */
interface Duty {
  ends: [Point, Point];
  stroke: Stroke;
  /** In the legend, and beside it. */
  key: string;
  label?: string;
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
          key: kind === "hot" ? "Heating" : "Cooling",
          label: name,
        };
      });
  });
}

type PumpOperation = Pick<HeatPumpDetails["periods"][number], "condensing" | "evaporating" | "heatGiven" | "heatTaken">;

/** The two sides lie close together, where labels would be mixed up, so the legend names them. */
function pumpDuties(names: string, operation: PumpOperation, contribution: number, serial = 0): Duty[] {
  const { condensing, evaporating, heatGiven, heatTaken } = operation;
  const duty = (verb: string, heat: number, temperature: number, shift: number, dashes?: string): Duty => ({
    ends: [
      [0, temperature + shift],
      [heat, temperature + shift],
    ],
    stroke: { colour: PUMP_COLOURS[serial % PUMP_COLOURS.length], width: 3.5, dashes },
    key: `${fitted(names, 190)} ${verb} ${figure(heat)} kW at ${fixed(temperature, 1)} °C`,
  });
  return [
    duty("gives", heatGiven, condensing, -contribution),
    duty("takes", heatTaken, evaporating, contribution, "4 3"),
  ];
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
  return [...byPlace.values()].flatMap(({ names, operation, contribution }, serial) =>
    pumpDuties(names.length > 1 ? `${names[0]} or its like` : names[0], operation, contribution, serial),
  );
}

function grandChart(
  title: string,
  plantCase: Case,
  period: number,
  minApproach: number,
  duties: readonly Duty[],
  units: ChartUnits = {},
): Markup {
  const { spans } = solvePeriod(plantCase, period, minApproach);
  const curve = pointsOf(curvesOf(spans).grand);
  // A pump may take what soft streams have left, which the targets do not use.
  const all = spansOf(plantCase, period, minApproach);
  const offered = [...all.filter(({ isHot }) => isHot), ...spans.filter(({ isHot }) => !isHot)];
  const hasSpare = duties.some(({ label }) => !label) && dutyOf(offered) > 1.001 * dutyOf(spans);
  const spare = hasSpare ? pointsOf(curvesOf(offered).grand) : [];
  const legend = [
    { text: "Streams", stroke: CURVE },
    ...(hasSpare ? [{ text: "With all soft heat", stroke: SPARE }] : []),
    ...new Map(duties.map(({ key: text, stroke }) => [text, { text, stroke }])).values(),
  ];
  const points = [...curve, ...spare, ...duties.flatMap(({ ends }) => ends)];
  const plot = new Plot({ title, legend, ...heatFlowAxes(points, "Shifted temperature", units) });
  plot.line(spare, SPARE).line(curve, CURVE);
  for (const { ends, stroke, label } of duties) {
    const [[fromX, fromY], [toX, toY]] = ends;
    plot.line(ends, stroke);
    if (label) plot.label([(fromX + toX) / 2, (fromY + toY) / 2], [label], stroke.colour);
  }
  return plot.svg();
}

/** One period's grand composite curve. With targets in place of an approach, also their utilities and heat pumps. */
export function grandCompositeChart(
  plantCase: Case,
  period: number,
  targets: Targets | number,
  units?: ChartUnits,
): Markup {
  const isBare = typeof targets === "number";
  const duties = isBare
    ? []
    : [...utilityDuties(plantCase, targets, period), ...targetPumpDuties(plantCase, targets, period)];
  return grandChart("Grand composite curve", plantCase, period, isBare ? targets : targets.minApproach, duties, units);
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
  const title = `The heat pump on the grand composite curve: ${shortened(plantCase.periods[period].name)}`;
  return grandChart(title, plantCase, period, minApproach, duties);
}
