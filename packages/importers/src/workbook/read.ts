import { SIZE_LIMITS, type Case } from "#core";
import type { Reading } from "../reading.js";
import { assemble, spreadPrices, type Draft } from "../streams/assemble.js";
import { STREAM_COLUMNS } from "../streams/columns.js";
import { Names, type Period } from "../streams/periods.js";
import { readStreamTables, warnOfOtherCurrency } from "../streams/stream-table.js";
import { streamTableOf, warnOfUnreadSheets } from "../streams/find-tables.js";
import { readTimetable, type Timetable } from "../streams/timetable.js";
import { findHeader } from "../tables/header.js";
import { placeIn, quoted, sheetNamed, type Sheet } from "../tables/sheet.js";
import { Table } from "../tables/table.js";
import { looksLikeClock, TimeCells } from "../tables/times.js";
import { conversion, UNITS } from "../tables/units.js";
import { tagsOf } from "../tags.js";
import { readInstalledCircuits, readOffers, readSchedules } from "./circuits.js";
import { DESIGN_SHEETS } from "./design-layout.js";
import { readExchangerTypes } from "./exchanger-types.js";
import { SHEETS, type SheetName } from "./layout.js";
import { unquote } from "./quoting.js";
import { readElectricity } from "./read-electricity.js";
import { readMatches, readNetwork } from "./read-network.js";
import { readUncertainty } from "./read-uncertainty.js";
import { SETTINGS, type Setting } from "./settings.js";

const REQUIRED: readonly SheetName[] = ["Case", "Streams", "Costs"];
/** The other sheets refer to streams by name. */
const NAMED_STREAMS = { ...STREAM_COLUMNS, name: { ...STREAM_COLUMNS.name, required: true } };
const SETTINGS_BY_NAME = new Map(SETTINGS.map((setting) => [setting.label ?? setting.key, setting]));

export function isCaseWorkbook(sheets: readonly Sheet[]): boolean {
  const own = (["Case", "Costs"] as const).filter((name) => {
    const sheet = sheetNamed(sheets, name);
    return sheet && findHeader(sheet, SHEETS[name].columns, 2) !== undefined;
  });
  return own.length > 0;
}

type Settings = Record<"general" | NonNullable<Setting["within"]>, Draft>;

const unlessEmpty = <T extends object>(part: T): T | undefined =>
  Object.values(part).some((value) => value !== undefined) ? part : undefined;

function readSettings(table: Table): Settings {
  const parts: Settings = { general: {}, costs: {}, limits: {}, newExchangers: {}, project: {}, cycle: {} };
  const seen = new Set<string>();
  for (const { key, within, label = key } of SETTINGS)
    table.reading.trace(within ? `${within}.${key}` : key, `${placeIn(table.sheet)}, setting "${label}"`);
  for (const row of table.rows) {
    if (!row.has("setting") && row.has("value")) row.fail("setting", "is missing");
    const setting = row.choice("setting", SETTINGS_BY_NAME);
    if (!setting) continue;
    const { key, within, quantity, label = key } = setting;
    if (seen.has(key)) row.fail("setting", `${quoted(label)} is given twice`);
    seen.add(key);
    table.reading.trace(
      within ? `${within}.${key}` : key,
      `${placeIn(table.sheet, row.index, table.fields.get("value")!.at)} (${label})`,
    );
    let value: string | number | undefined;
    if (quantity === "time" && looksLikeClock(row.cell("value")))
      value = new TimeCells([row], ["value"]).timesIn(row, "value")?.[0].hours;
    else if (key === "revision" && typeof row.cell("value") === "number") value = row.cell("value") as number;
    else if (quantity) {
      const unit = row.has("unit") ? row.text("unit")! : UNITS[quantity];
      const convert = conversion(unit, quantity);
      if (!convert) row.fail("unit", `${quoted(unit)} is not a unit of ${key}; use ${UNITS[quantity] || "none"}`);
      value = convert ? row.figure("value", { quantity, convert }) : NaN;
    } else if (!within || row.has("value")) value = row.text("value");
    if (value !== undefined && !(key === "formatVersion" && Number.isNaN(value)))
      parts[within ?? "general"][key] = value;
  }
  return parts;
}

function readPeriods(table: Table): Period[] {
  return table.rows.map((row, at) => {
    table.reading.trace(`periods[${at}]`, row);
    return {
      name: row.text("name") ?? row.fail("name", "is missing") ?? "?",
      hours: row.figure("hours") ?? row.requiredNumber("hours"),
    };
  });
}

function timetableOf(tables: Record<SheetName, Table>, cycle: Draft): Timetable | undefined {
  const { reading } = tables.Streams;
  const timetable = readTimetable([tables.Streams, tables.Utilities], {
    cycle: unlessEmpty(cycle),
    place: (key) => reading.placeOf(`cycle.${key}`),
    whenMissing: 'set "cycleHours" on the sheet "Case"',
  });
  for (const { rows } of timetable ? [tables.Periods, tables.Schedules] : [])
    rows[0]?.fail(
      "",
      "the streams have times, from which the periods and the schedule follow; clear this sheet's rows",
    );
  return timetable;
}

/** A workbook as `henkit init` and `henkit convert` write it. */
export function readCaseWorkbook(reading: Reading, sheets: readonly Sheet[]): Case {
  reading.unquote = unquote;
  const read: Sheet[] = [];
  const tableOf = (name: SheetName): Table => {
    const sheet = sheetNamed(sheets, name) ?? { name, rows: [] };
    if (REQUIRED.includes(name) && !sheets.includes(sheet)) reading.fail("", `has no sheet "${name}"`);
    read.push(sheet);
    if (name === "Streams" || name === "Utilities") return streamTableOf(reading, sheet, NAMED_STREAMS);
    return new Table(reading, sheet, SHEETS[name].columns, {
      hasAttributes: ["Exchangers", "Balance units", "Heat pumps", "Loops"].includes(name),
    });
  };
  const settings = tableOf("Case");
  const { general, costs, limits, newExchangers, project, cycle } = readSettings(settings);
  if (Number(general.formatVersion) > 1) {
    // The other sheets of a newer layout would give misleading faults.
    reading.problems.length = 0;
    return reading.toCase(general);
  }
  const names = Object.keys(SHEETS).filter((name) => name !== "Case") as SheetName[];
  const tables = { ...Object.fromEntries(names.map((name) => [name, tableOf(name)])), Case: settings } as Record<
    SheetName,
    Table
  >;
  warnOfUnreadSheets(reading, sheets, [...read, ...Object.keys(DESIGN_SHEETS).map((name) => sheetNamed(sheets, name))]);
  const timetable = tables.Streams.isSound ? timetableOf(tables, cycle) : undefined;
  const periods = timetable?.periods ?? readPeriods(tables.Periods);
  if (!timetable && !sheets.includes(tables.Periods.sheet)) reading.fail("", 'has no sheet "Periods"');
  else if (periods.length === 0 && tables.Periods.isSound)
    reading.fail(placeIn(tables.Periods.sheet), "needs at least one period");
  if (periods.length > SIZE_LIMITS.periods)
    reading.fail(placeIn(tables.Periods.sheet), `has ${periods.length} periods; the limit is ${SIZE_LIMITS.periods}`);
  const isUsable = ({ isSound, sheet }: Table): boolean =>
    isSound && (sheets.includes(sheet) || !REQUIRED.includes(sheet.name as SheetName));
  if (periods.length === 0 || periods.length > SIZE_LIMITS.periods || !Object.values(tables).every(isUsable))
    reading.stopAtFaults();

  const places = {
    costs: "Case",
    streams: "Streams",
    utilities: "Utilities",
    existing: "Exchangers",
    exchangerTypes: "Exchanger types",
  } as const;
  for (const [path, name] of Object.entries(places)) reading.trace(path, placeIn(tables[name].sheet));
  for (const table of [tables.Utilities, tables.Electricity]) warnOfOtherCurrency(table, general.currency);
  const tabled = [
    ...readStreamTables([tables.Streams], periods),
    ...readStreamTables([tables.Utilities], periods, true),
  ];
  spreadPrices(tabled, periods);
  const periodNames = new Names(periods.map(({ name }) => name));
  const offers = readOffers(tables, periodNames);
  const installed = readInstalledCircuits(tables["Installed pumps and loops"], offers, periodNames);
  const allSides = [...tabled, ...offers.heatPumps, ...offers.loops] as { name: string; zone?: string }[];
  const sides = new Names(allSides.map(({ name }) => name));
  const { exchangers, balanceUnits } = readNetwork(tables, sides, periodNames, costs);
  const exchangerTypes = readExchangerTypes(tables["Exchanger types"]);
  const typeNames = new Names(exchangerTypes.map(({ name }) => name));
  for (const unit of exchangers) unit.type = typeNames.spelling(unit.type as string | undefined);
  const { matches, forbiddenMatches, requiredMatches } = readMatches(
    tables.Matches,
    sides,
    new Names(allSides.flatMap(({ zone }) => zone ?? [])),
  );
  return reading.toCase({
    formatVersion: 1,
    ...general,
    project: unlessEmpty(project),
    periods,
    schedules: timetable?.schedules ?? unlessEmpty(readSchedules(tables.Schedules, periodNames)),
    ...assemble(reading, tabled),
    heatPumps: unlessEmpty(offers.heatPumps),
    loops: unlessEmpty(offers.loops),
    existing: unlessEmpty({
      exchangers: unlessEmpty(exchangers),
      balanceUnits: unlessEmpty(balanceUnits),
      heatPumps: unlessEmpty(installed.heatPumps),
      loops: unlessEmpty(installed.loops),
    }),
    newExchangers: unlessEmpty(newExchangers),
    exchangerTypes: unlessEmpty(exchangerTypes),
    electricity: readElectricity(tables.Electricity, periodNames),
    costs: { ...costs, matches: unlessEmpty(matches) },
    limits: unlessEmpty({
      ...limits,
      forbiddenMatches: unlessEmpty(forbiddenMatches),
      requiredMatches: unlessEmpty(requiredMatches),
    }),
    uncertainty: unlessEmpty(readUncertainty(tables.Uncertainty, sides)),
    tags: unlessEmpty(tagsOf(tables.Tags.sheet, (place, message) => reading.fail(place, message), unquote)),
  });
}
