import { counted, figure, fixed } from "#documents";
import { unitsTouched, type CrossPinch } from "#analysis";
import { mixerInWords, type Case, type Design, type DesignDetails, type Evaluation } from "#core";
import { plantViewOf } from "../plant-view.js";
import { labelsOf, measureTitle, UNITS_TOUCHED, unitsOf } from "../view/decision.js";
import { unitDropText } from "../view/equipment-text.js";
import { crossingList } from "./crossings.js";
import { changeList, circuitLists, measure, mixerList, paragraphs, pressureList, violationList } from "./lists.js";
import { textTable } from "./text-table.js";

function unitList(details: DesignDetails): string | false {
  const rows = unitsOf(details).map(({ name, hot, cold, area, installedArea, shells, periods }) => [
    name,
    hot,
    cold,
    `${shells ? `${shells} × ` : ""}${figure(area / (shells ?? 1))}`,
    installedArea === undefined ? "–" : figure(installedArea),
    [...new Set(periods.flatMap(({ mixer }) => (mixer ? mixerInWords(mixer.kind) : [])))].join(", "),
    periods.map(({ load }) => figure(load)).join(" / "),
  ]);
  const header = ["Unit", "Hot", "Cold", "Area (m²)", "Installed (m²)", "Turned down by", "Load by period (kW)"];
  return rows.length > 0 && textTable([header, ...rows], "lllrrll");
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
    ...circuitLists(plantViewOf(plantCase), details),
    equipmentList(details),
    pressureList(plantViewOf(plantCase), [details]),
    mixerList(details),
    evaluation.crossPinch && crossingList(plantViewOf(plantCase), details, evaluation.crossPinch),
  ]);
}
