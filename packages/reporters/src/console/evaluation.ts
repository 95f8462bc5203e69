import { counted, figure, fixed } from "#documents";
import { unitsTouched, type CrossPinch } from "#analysis";
import { mixerInWords, type Case, type Design, type DesignDetails, type Evaluation } from "#core";
import { plantViewOf } from "../plant-view.js";
import { labelsOf, measureTitle, UNITS_TOUCHED, unitsOf } from "../view/decision.js";
import { unitDropText } from "../view/equipment-text.js";
import { crossingList } from "./crossings.js";
import { changeList, measure, mixerList, paragraphs, pressureList, violationList } from "./lists.js";
import { textTable } from "./text-table.js";

function unitList(details: DesignDetails): string | false {
  const rows = unitsOf(details).map(({ name, hot, cold, area, installedArea, shells, periods }) => [
    name,
    hot,
    cold,
    `${shells ? `${shells} × ` : ""}${fixed(area / (shells ?? 1), 2)}`,
    installedArea === undefined ? "–" : fixed(installedArea, 2),
    [...new Set(periods.flatMap(({ mixer }) => (mixer ? mixerInWords(mixer.kind) : [])))].join(", "),
    periods.map(({ load }) => figure(load)).join(" / "),
  ]);
  const header = ["Unit", "Hot", "Cold", "Area (m²)", "Installed (m²)", "Turned down by", "Load by period (kW)"];
  return rows.length > 0 && textTable([header, ...rows], "lllrrll");
}

function circuitList({ heatPumps = [], loops = [] }: DesignDetails): string | false {
  const byPeriod = (values: number[]): string => values.map((value) => figure(value)).join(" / ");
  const span = (values: number[]): string => [...new Set([Math.min(...values), Math.max(...values)].map((each) => fixed(each, 1)))].join("…");
  const pumpRows = heatPumps.map(({ name, capacity, periods }) => {
    const running = periods.filter(({ cop }) => cop !== undefined);
    const spanOf = (key: "evaporating" | "condensing" | "cop"): string => span(running.map((period) => period[key]!));
    return [
      name,
      running.length > 0 ? `${spanOf("evaporating")} to ${spanOf("condensing")}` : "–",
      `${figure(capacity)} kW${running.length > 0 ? `, COP ${spanOf("cop")}` : ""}`,
      byPeriod(periods.map(({ heatGiven }) => heatGiven)),
      byPeriod(periods.map(({ power }) => power)),
    ];
  });
  const loopRows = loops.map(({ name, hot, cold, volume, periods }) => [
    name,
    `${fixed(cold, 1)} to ${fixed(hot, 1)}`,
    volume > 0 ? `tank of ${figure(volume)} m³` : "no tank",
    byPeriod(periods.map(({ heatGiven }) => heatGiven)),
    "",
  ]);
  const header = ["Pump or loop", "°C", "Size", "Heat given by period (kW)", pumpRows.length > 0 ? "Power (kW)" : ""];
  return pumpRows.length + loopRows.length > 0 && textTable([header, ...pumpRows, ...loopRows], "lllll");
}

function equipmentList(details: DesignDetails): string | false {
  const rows = unitsOf(details)
    .map((unit) => [unit.name, unit.type ?? "", unitDropText(unit)])
    .filter(([, type, drops]) => type || drops);
  return rows.length > 0 && textTable([["Unit", "Type", "Highest pressure drop"], ...rows], "lll");
}

/** One scored design, or the plant as it stands, for a terminal. */
export function evaluationSummary(
  evaluation: Evaluation & { crossPinch?: CrossPinch[]; design?: Design; saving?: number; payback?: number | null },
  plantCase: Case,
  wasRated = false,
): string {
  const { design, saving, payback } = evaluation;
  const isBaseline = design === undefined;
  const { feasible, violations, metrics, details } = evaluation;
  const { name, currency, existing } = plantCase;
  const judgement = feasible
    ? "the design is feasible."
    : `the design is not feasible (${counted(violations.length, "violation")}).\n${violationList(violations)}`;
  const standing = existing ? "the plant as it stands." : "no existing network, so utilities meet every duty.";
  return paragraphs([
    `${name}: ${isBaseline ? standing : judgement}`,
    wasRated && `Its loads are those ${feasible ? "at which its hardware runs cheapest" : "that come nearest"}.`,
    textTable([
      ...labelsOf(metrics).map(([key]) => [measureTitle(key, currency), measure(key, metrics[key]!)]),
      ...(saving === undefined
        ? []
        : [
            [`Saving in operating cost (${currency}/y)`, fixed(saving)],
            ["Payback (y)", typeof payback === "number" ? fixed(payback, 2) : "never"],
          ]),
      [UNITS_TOUCHED, fixed(unitsTouched(details))],
    ]),
    !isBaseline && changeList(plantViewOf(plantCase), { ...evaluation, exchangers: design.exchangers }, currency),
    unitList(details),
    circuitList(details),
    equipmentList(details),
    pressureList(plantViewOf(plantCase), [details]),
    mixerList(details),
    evaluation.crossPinch && crossingList(plantViewOf(plantCase), details, evaluation.crossPinch),
  ]);
}
