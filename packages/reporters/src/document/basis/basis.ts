// The design basis: all that the figures rest on.

import {
  charts,
  counted,
  figure,
  heading,
  intro,
  list,
  note,
  stated,
  table,
  titled,
  withoutEmptyColumns,
  type Content,
} from "#documents";
import { pluginModelsOf, type Case } from "#core";
import { scheduleCharts } from "../../charts/index.js";
import { withoutFolders } from "../../client-text.js";
import { hasOwnHeatPumpModel } from "../../specifications.js";
import { tankText } from "../../view/circuit-text.js";
import { unitsOf } from "../../view/decision.js";
import { financeText } from "../../view/economics.js";
import { mixerName } from "../../view/trade-words.js";
import type { ReportContext } from "../context.js";
import { costRows, limitRows, offerRows, unpricedText } from "./costs.js";
import { periodRows, remarkRows, spanText, streamRows, unitsOfUser, utilityPriceRows, type Units } from "./streams.js";

/** That are drawn. */
const MOST_SCHEDULES = 6;

function installedRows({ result, outcome }: ReportContext, units: Units): string[][] {
  const { existing } = result.case;
  const { details } = outcome.standing.design;
  const rows = unitsOf(details).flatMap(({ name, hot, cold, installedArea }, index) => {
    if (installedArea === undefined) return [];
    const {
      mixers = [],
      locked,
      fixed,
      shells,
      type,
      overallCoefficient,
      maxAddedArea,
    } = existing?.exchangers?.[index] ?? {};
    const remarks = [
      type,
      shells && counted(shells, "shell"),
      ...mixers.map(mixerName),
      overallCoefficient !== undefined && `U of ${spanText(overallCoefficient)} kW/m²K`,
      maxAddedArea !== undefined && `may grow by ${stated(maxAddedArea)} m²`,
      locked ? "may not be changed" : fixed && "may not be moved",
    ];
    const area = result.inputUnits?.area ? stated(units.value(installedArea, "area")) : figure(installedArea);
    return [[name, `${hot} to ${cold}`, area, remarks.filter(Boolean).join("; ")]];
  });
  const pumps = (existing?.heatPumps ?? []).map(({ name, capacity, evaporating, condensing }) => [
    name,
    "Heat pump",
    "–",
    `${stated(capacity)} kW of heat; evaporates at ${spanText(evaporating)} °C, condenses at ${spanText(condensing)} °C`,
  ]);
  const loops = (details.loops ?? []).map((loop) => [
    loop.name,
    "Loop",
    "–",
    `between ${stated(loop.cold)} and ${stated(loop.hot)} °C; ${tankText(loop)}`,
  ]);
  return [["Unit", "Service", units.title("Area", "area"), "Remarks"], ...rows, ...pumps, ...loops];
}

function omissions({ loops = [], heatPumps = [] }: Case, hasPressureDrops: boolean): (string | false)[] {
  return [
    "Each period is a steady state. Start-up, shutdown and the dynamics of control are not modelled.",
    `No heat is lost from units${loops.some(({ tank }) => tank) ? ", pipes or tanks" : " or pipes"}.`,
    "Film coefficients do not change with the flow through a unit, and fouling is only what is stated above.",
    hasPressureDrops
      ? "Pressure drop is estimated from area and flow, for the streams that state one. That of pipes and valves is not counted."
      : "Pressure drop is not considered. Check that pumps and fans can serve the new units.",
    heatPumps.length > 0 &&
      "A heat pump evaporates and condenses at one temperature each, and loses no efficiency at part load.",
    "Areas hold no margin. Mechanical design, materials and plot space are for the vendor and the site to confirm.",
    "The investment follows the cost laws above, and any quotes. Downtime, maintenance, tax, inflation, grants and salvage value are not counted unless those laws include them.",
  ];
}

export function basisSection(context: ReportContext): Content {
  const { result, outcome, plant } = context;
  const priced = plant.plant.case;
  const units = unitsOfUser(result);
  const { rows, hasRanges } = streamRows(priced, units);
  const filled = (own: string[][], alignment: string): Content => withoutEmptyColumns(table(own, alignment));
  const isPluginPriced = pluginModelsOf({ costModel: result.pipeline.costModel }).length > 0;
  const constraints = (result.pipeline.constraints ?? []).map(({ use }) => ["A constraint of the study's own", use]);
  const costRemarks = [
    `Areas are in m². The investment is charged ${financeText(outcome.reference)}.`,
    unpricedText(priced),
  ];
  return [
    heading(2, "Design basis"),
    intro(priced.source && `Source of the data: ${withoutFolders(priced.source)}`),
    titled(3, "Operating periods", filled(periodRows(priced, units), "ll")),
    (priced.schedules ?? [])
      .slice(0, MOST_SCHEDULES)
      .map((_, at) => scheduleCharts(priced, at).map((chart) => charts([chart]))),
    heading(3, "Streams"),
    intro(
      [
        "A hot stream must be cooled from its supply to its target temperature, and a cold one heated.",
        units.areOwn && "The basis has the units of the data; the results are in °C, kW and m².",
        hasRanges && 'Each figure is its range over the periods. The workbook\'s sheet "Streams" has every period.',
      ]
        .filter(Boolean)
        .join(" "),
    ),
    filled(rows, "lll"),
    table(remarkRows(priced, units), "ll"),
    titled(3, "Utilities and prices", filled(utilityPriceRows(priced, units, result), "ll")),
    titled(3, "Installed equipment", filled(installedRows(context, units), "llrl")),
    titled(3, "Equipment on offer", table(offerRows(priced, hasOwnHeatPumpModel(result.pipeline)), "lll")),
    heading(3, "Cost laws"),
    intro(
      isPluginPriced &&
        "A cost model of the study's own has priced the designs. Where it has prices, they hold in place of these.",
    ),
    table(costRows(priced), "ll"),
    note(costRemarks.filter(Boolean).join(" ")),
    titled(3, "Limits", table([...limitRows(priced), ...constraints], "ll")),
    titled(
      3,
      "What the model leaves out",
      list(
        omissions(
          priced,
          result.baseline.details.streams.some(({ pressureDrops }) => pressureDrops),
        ),
      ),
    ),
  ];
}
