import { PHASE_WORDS, SIDES, type Side } from "#diagram";
import {
  counted,
  facts,
  figure,
  fixed,
  group,
  heading,
  intro,
  note,
  precise,
  stated,
  table,
  withoutEmptyColumns,
  type Content,
} from "#documents";
import { degrees } from "../circuit-text.js";
import { dataSheets, type DataSheet } from "../data-sheet.js";
import { dropTitle, sidesWithDrops } from "../equipment-text.js";
import type { PageData, PlantView, RatedOperation, RatedUnit, Selection } from "../model.js";
import { MIXER_NOTE, MIXER_TITLE, mixerText, passageText } from "../operation-text.js";
import { circuitSheets } from "./circuit-sheets.js";

/** A sheet with more loaded periods lists only those that matter, unless all are asked for. */
const MOST_PERIODS = 8;

const orDash = (value: number | undefined, text: (value: number) => string = figure): string =>
  value === undefined ? "–" : text(value);
const sideTitle = (side: Side): string => (side === "hot" ? "Hot" : "Cold");

/** The period in which a side has the least pressure to spare, for the drop that it is estimated to have. */
function tightestPeriod(sheet: DataSheet, side: Side): number | undefined {
  const { unit, [side]: own } = sheet;
  const shares =
    own.allowedDrop?.map((allowed, at) => (unit.periods[at][`${side}PressureDrop`] ?? 0) / (allowed || 1)) ?? [];
  return Math.max(...shares) > 0 ? shares.indexOf(Math.max(...shares)) : undefined;
}

/** The two sides in one period, as a vendor's form sets them out. */
function sidesTable(plant: PlantView, sheet: DataSheet, period: number, periodName: string): Content {
  const operation = sheet.unit.periods[period];
  const isLoaded = operation.load > 0;
  const row = (title: string, text: (side: Side) => string | false | undefined): string[] => [
    title,
    ...SIDES.map((side) => text(side) || "–"),
  ];
  const attributeNames = new Set(SIDES.flatMap((side) => sheet[side].attributes.map(([name]) => name)));
  const rows = [
    row("Stream", (side) => sheet[side].title),
    row("Fluid", (side) => sheet[side].fluid),
    row(
      "Phase change",
      (side) => operation[`${side}Phase`] ?? (isLoaded && !operation[`${side}Flow`] && PHASE_WORDS[side]),
    ),
    row("Flow (t/h)", (side) => orDash(operation[`${side}MassFlow`])),
    row("Flow (m³/h)", (side) => orDash(operation[`${side}VolumeFlow`])),
    row("Heat capacity flow (kW/K)", (side) => orDash(operation[`${side}Flow`])),
    row("Inlet → outlet (°C)", (side) => passageText(operation, side)),
    row("Fouling (m² K/kW)", (side) => (sheet[side].fouling ? stated(sheet[side].fouling[period]) : "not stated")),
    row("Estimated pressure drop (kPa)", (side) => orDash(operation[`${side}PressureDrop`])),
    row("Allowed pressure drop (kPa)", (side) => isLoaded && orDash(sheet[side].allowedDrop?.[period])),
    ...[...new Set(SIDES.flatMap((side) => tightestPeriod(sheet, side) ?? []))]
      .filter((at) => at !== period)
      .map((at) =>
        row(`Allowed in ${plant.periods[at].name}, the tightest period (kPa)`, (side) =>
          orDash(sheet[side].allowedDrop?.[at]),
        ),
      ),
    row("Allowed for the whole stream (kPa)", (side) => orDash(sheet[side].streamAllowance?.[period], stated)),
    ...[...attributeNames].map((name) =>
      row(name, (side) => sheet[side].attributes.find(([own]) => own === name)?.[1]),
    ),
  ];
  const filled = rows.filter(([, hot, cold]) => hot !== "–" || cold !== "–");
  return table([[periodName, "Hot side", "Cold side"], ...filled], "lll");
}

/** The loaded periods; of many, those with the most area and the most and least duty, and the chosen one. */
function listedPeriods({ periods, governing }: RatedUnit, { period, listsAllPeriods }: Selection): number[] {
  const loaded = [...periods.keys()].filter((at) => periods[at].load > 0);
  if (listsAllPeriods || loaded.length <= MOST_PERIODS) return loaded;
  const byLoad = loaded.toSorted((a, b) => periods[a].load - periods[b].load);
  return loaded.filter((at) => [governing, period, byLoad[0], byLoad.at(-1)].includes(at));
}

function periodsTable(plant: PlantView, unit: RatedUnit, listed: number[]): Content {
  const flowColumn = (side: Side): [string, (operation: RatedOperation) => string] =>
    listed.some((at) => unit.periods[at][`${side}MassFlow`] !== undefined)
      ? [`${sideTitle(side)} flow (t/h)`, (operation) => orDash(operation[`${side}MassFlow`])]
      : [`${sideTitle(side)} flow (kW/K)`, (operation) => orDash(operation[`${side}Flow`])];
  const columns: [title: string, text: (operation: RatedOperation) => string][] = [
    ["Duty (kW)", ({ load }) => precise(load, 1)],
    ...SIDES.flatMap((side): typeof columns => [
      [`${sideTitle(side)} side (°C)`, (operation) => passageText(operation, side)],
      flowColumn(side),
    ]),
    ["U (kW/m²K)", ({ coefficient }) => orDash(coefficient)],
    [unit.heatCurve ? "Weighted mean ΔT (K)" : "Log mean ΔT (K)", ({ meanDifference }) => orDash(meanDifference)],
    ["F", ({ correction }) => orDash(correction, (value) => fixed(value, 3))],
    ["Required area (m²)", ({ requiredArea }) => figure(requiredArea)],
    ...sidesWithDrops([unit]).map((side): (typeof columns)[0] => [
      dropTitle(side),
      (operation) => orDash(operation[`${side}PressureDrop`]),
    ]),
  ];
  const rows = listed.map((at) => [plant.periods[at].name, ...columns.map(([, text]) => text(unit.periods[at]))]);
  const strongRow = listed.length > 1 ? listed.indexOf(unit.governing ?? -1) : undefined;
  return withoutEmptyColumns(table([["Period", ...columns.map(([title]) => title)], ...rows], "l", { strongRow }));
}

function heatCurveTable(plant: PlantView, { heatCurve }: RatedUnit): Content {
  if (!heatCurve) return false;
  const when = plant.periods.length > 1 ? `, ${plant.periods[heatCurve.period].name}` : "";
  const rows = heatCurve.points.map(([heat, hot, cold], at, { length }) => [
    at === 0 ? "Hot end" : at === length - 1 ? "Cold end" : `End of zone ${at}`,
    precise(heat, 1),
    ...[hot, cold, hot - cold].map(degrees),
  ]);
  return table([[`Heat curve${when}`, "Heat (kW)", "Hot side (°C)", "Cold side (°C)", "Difference (K)"], ...rows]);
}

export function sheetBody(plant: PlantView, sheet: DataSheet, selection: Selection, currency: string): Content {
  const { unit, work, keep, quote } = sheet;
  const { area, installedArea, shells = 1, governing, periods } = unit;
  const listed = listedPeriods(unit, selection);
  const loadedCount = periods.filter(({ load }) => load > 0).length;
  const isBypassed = periods.some(({ load, mixer }) => load === 0 && mixer);
  const hasPeriods = periods.length > 1;
  const governs = governing !== undefined && plant.periods[governing].name;
  const openings = listed.flatMap((at) =>
    periods[at].mixer ? [[plant.periods[at].name, mixerText(periods[at])]] : [],
  );
  return [
    facts([
      ["Area", `${figure(area)} m²${shells > 1 ? `, ${figure(area / shells)} m² a shell` : ""}`],
      ["Installed", installedArea !== undefined && `${figure(installedArea)} m²`],
      ["Type", sheet.construction],
      ["Governing period", hasPeriods && governs],
      [
        "Idle",
        loadedCount < periods.length &&
          `in ${periods.length - loadedCount} of ${counted(periods.length, "period")}${isBypassed ? ", fully bypassed" : ""}`,
      ],
      ["Place", sheet.place],
      ["Quote", quote !== undefined && `${figure(quote)} ${currency}`],
      ["Kept", keep && "from the starting design"],
      ...sheet.attributes,
      ["Work", work.join("; ")],
    ]),
    sidesTable(plant, sheet, governing ?? 0, hasPeriods && governs ? `Period: ${governs}` : ""),
    periodsTable(plant, unit, listed),
    table([["Period", MIXER_TITLE], ...openings], "ll"),
    note(
      listed.length < loadedCount &&
        `Of the ${loadedCount} periods in which it works, these include those of the largest area and of the highest and lowest duty.`,
    ),
    heatCurveTable(plant, unit),
  ];
}

export function dataSheetsSection(pageData: PageData, selection: Selection): Content {
  const { plant, specifications, reference } = pageData;
  const sheets = dataSheets(plant, specifications, selection.shown.design).filter(({ work }) => work.length > 0);
  const circuits = circuitSheets(pageData, selection);
  if (sheets.length + circuits.length === 0) return false;
  const hasAllowance = sheets.some((sheet) => SIDES.some((side) => sheet[side].allowedDrop));
  const hasMixers = sheets.some(({ unit }) => unit.periods.some(({ mixer }) => mixer));
  const remarks = [
    "There is one for each new or changed unit. Areas hold no margin.",
    plant.periods.length > 1 && "The governing period, in bold, needs the largest area.",
    hasMixers && `Temperatures and flows are those with any bypass or recycle shut. ${MIXER_NOTE}`,
    hasAllowance && "An allowed pressure drop includes all that its stream has to spare, which only one unit can take.",
  ];
  return [
    heading(2, "Data sheets"),
    intro(remarks.filter(Boolean).join(" ")),
    circuits,
    sheets.map((sheet) =>
      group(
        { role: "sheet", title: [{ bold: sheet.unit.name }, `: ${sheet.hot.title} to ${sheet.cold.title}`] },
        sheetBody(plant, sheet, selection, reference.currency),
      ),
    ),
  ];
}
