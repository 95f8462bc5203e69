import { workbookBytes } from "#documents";
import type { Case, GivenDesign } from "#core";
import { UNITS } from "../tables/units.js";
import { circuitEntries } from "./circuits.js";
import { cellsOf, statedLaw } from "./entries.js";
import { typeRows } from "./exchanger-types.js";
import { SHEETS, VARYING, type SheetName } from "./layout.js";
import { rangeCells } from "./read-uncertainty.js";
import { COST_ITEMS, SETTINGS } from "./settings.js";
import { rowsByPeriod, sheetOf, type Entry } from "./sheet-writer.js";
import { designSheets } from "./write-design.js";

/** A stream's segments as rows. What holds for the whole stream stands in the first. */
function segmentRows(side: Entry): Entry[] {
  const { segments } = side;
  // The target and the mean flow beside segments follow from them.
  const whole = { ...side, segments: undefined, target: undefined, heatCapacityFlow: undefined };
  if (!Array.isArray(segments)) return [side];
  return (segments as Entry[]).map(({ filmCoefficient, ...segment }, at, all) => ({
    ...(at === 0 ? whole : { name: side.name, kind: side.kind, zone: side.zone, supply: all[at - 1].target }),
    ...segment,
    segment: at + 1,
    segmentFilmCoefficient: filmCoefficient,
  }));
}

function varyingRows(unit: Entry, owner: Entry, plantCase: Case): Entry[] {
  const inOneCell = cellsOf(unit, VARYING);
  const lists = Object.keys(VARYING).flatMap((key) =>
    unit[key] !== undefined && inOneCell[key] === undefined ? [[key, unit[key]] as const] : [],
  );
  return lists.length > 0 ? rowsByPeriod([{ ...owner, ...Object.fromEntries(lists) }], plantCase) : [];
}

function matchRow({ zones = [], ...match }: Entry & { zones?: string[] }): Entry {
  return { ...match, zone: zones[0], otherZone: zones[1] };
}

function costRows(costs: Entry, owner?: Entry): Entry[] {
  // The case's own list shows every item, so that users see what they can price.
  return COST_ITEMS.filter((item) => !owner || item in costs).map((item) => {
    const cost = costs[item];
    if (typeof cost !== "object" || cost === null) return { item, fixed: cost, ...owner };
    return { item, ...statedLaw(cost), ...owner };
  });
}

function unitRow(unit: Entry, sheet: SheetName): Entry {
  return { ...cellsOf(unit, SHEETS[sheet].columns), attributes: unit.attributes };
}

function entriesOf(plantCase: Case): Record<SheetName, Entry[]> {
  const { periods, streams, utilities, costs, limits = {}, newExchangers = {}, project = {} } = plantCase;
  const { exchangers = [], balanceUnits = [] } = plantCase.existing ?? {};
  const { streams: ownRanges = {}, ...ranges } = plantCase.uncertainty ?? {};
  const parts: Record<string, Entry> = { general: plantCase, costs, limits, newExchangers, project, cycle: {} };
  const { Schedules, ...circuits } = circuitEntries(plantCase);
  const inPeriods = (rows: Entry[]): Entry[] => rows.flatMap((row) => rowsByPeriod([row], plantCase));
  return {
    Case: SETTINGS.map(({ key, within, quantity, note, label = key }) => ({
      setting: label,
      value: parts[within ?? "general"][key],
      unit: (quantity && UNITS[quantity]) || undefined,
      note,
    })),
    Periods: periods,
    Streams: streams.flatMap((stream) => rowsByPeriod(segmentRows(stream), plantCase)),
    Utilities: inPeriods(utilities),
    Exchangers: exchangers.map(({ enhancement: inserts, ...unit }) =>
      unitRow({ ...unit, enhancement: inserts && { ...inserts, cost: statedLaw(inserts.cost) } }, "Exchangers"),
    ),
    Loads: exchangers.flatMap(({ name, loads = [] }) =>
      loads.map((load, period) => ({ exchanger: name, period: periods[period].name, load })),
    ),
    "Balance units": balanceUnits.map((unit) => unitRow(unit, "Balance units")),
    "By period": [
      ...exchangers.flatMap((unit) => varyingRows(unit, { exchanger: unit.name }, plantCase)),
      ...balanceUnits.flatMap((unit) => varyingRows(unit, { balanceUnit: unit.stream }, plantCase)),
    ],
    Costs: [
      ...costRows(costs),
      ...exchangers.flatMap((unit) => costRows(unit.costs ?? {}, { exchanger: unit.name })),
      ...balanceUnits.flatMap((unit) => costRows(unit.costs ?? {}, { balanceUnit: unit.stream })),
    ],
    Matches: [
      ...(costs.matches ?? []),
      ...(limits.forbiddenMatches ?? []).map((match) => ({ ...match, forbidden: true })),
      ...(limits.requiredMatches ?? []).map((match) => ({ ...match, required: true })),
    ].map(matchRow),
    "Exchanger types": (plantCase.exchangerTypes ?? []).flatMap(typeRows),
    Electricity: plantCase.electricity ? rowsByPeriod([plantCase.electricity], plantCase) : [],
    Schedules,
    "Heat pumps": inPeriods(circuits["Heat pumps"]),
    Loops: inPeriods(circuits.Loops),
    "Installed pumps and loops": inPeriods(circuits["Installed pumps and loops"]),
    Uncertainty: [
      ...(Object.keys(ranges).length > 0 ? [rangeCells(ranges)] : []),
      ...Object.entries(ownRanges).map(([stream, own]) => ({ stream, ...rangeCells(own) })),
    ],
    Tags: Object.entries(plantCase.tags ?? {}).map(([tag, meaning]) => ({ tag, meaning })),
  };
}

/** A case as a workbook, with notes above each table. With no design, the sheets for one are empty. */
export async function caseWorkbook(plantCase: Case, design?: GivenDesign): Promise<Uint8Array> {
  const entries = entriesOf(plantCase);
  const sheets = (Object.keys(entries) as SheetName[]).map((name) => sheetOf(name, SHEETS[name], entries[name]));
  return workbookBytes([...sheets, ...designSheets(design ?? { exchangers: [] }, plantCase)]);
}
