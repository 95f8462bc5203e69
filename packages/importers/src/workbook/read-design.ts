import { stat } from "node:fs/promises";
import { InputError, parseGivenDesign, suggest, type Case, type GivenDesign, type UserFile } from "#core";
import { Reading, withoutBlanks } from "../reading.js";
import type { Draft } from "../streams/assemble.js";
import { saysTotal } from "../streams/grouping.js";
import { Names } from "../streams/periods.js";
import { countHeadings, findHeader } from "../tables/header.js";
import { readSheets } from "../tables/read-sheets.js";
import type { Row } from "../tables/row.js";
import { placeIn, quoted, sheetNamed, type Sheet } from "../tables/sheet.js";
import { Table } from "../tables/table.js";
import { addSetting, type CircuitLists } from "./circuits.js";
import { LOOP_SETTING_COLUMNS, PUMP_SETTING_COLUMNS } from "./columns.js";
import { DESIGN_COLUMNS, DESIGN_SHEETS, EXCHANGER_COLUMNS } from "./design-layout.js";
import { namedEntry, refuseCells, rowsByName, type NamedRows } from "./named-entries.js";
import { unquote } from "./quoting.js";

type Kind = "exchanger" | "heater" | "cooler" | keyof CircuitLists;

const KINDS = new Map<string, Kind>([
  ["exchanger", "exchanger"],
  ["heat exchanger", "exchanger"],
  ["heater", "heater"],
  ["cooler", "cooler"],
  ["heat pump", "heatPumps"],
  ["loop", "loops"],
]);
const SETTING_KEYS = Object.keys({ ...PUMP_SETTING_COLUMNS, ...LOOP_SETTING_COLUMNS });
const PLACE_KEYS = ["stage", "hotPosition", "coldPosition"];

/** The case's names, in which a row's are looked up. */
interface Known {
  plantCase: Case;
  periods: Names;
  sides: Names;
}

/** Every workbook that henkit writes has a sheet Design, mostly with nothing under its header. */
export function holdsDesign(sheets: readonly Sheet[]): boolean {
  const sheet = sheetNamed(sheets, "Design");
  const header = sheet && findHeader(sheet, DESIGN_COLUMNS, 3);
  return header !== undefined && sheet!.rows.slice(header + 1).some((row) => row.some((cell) => cell !== null));
}

function designTableOf(reading: Reading, sheets: readonly Sheet[]): Table {
  const isAlone = sheets.length === 1 && findHeader(sheets[0], DESIGN_COLUMNS, 3) !== undefined;
  const sheet = sheetNamed(sheets, "Design") ?? (isAlone ? sheets[0] : undefined);
  if (sheet) return new Table(reading, sheet, DESIGN_COLUMNS);
  const lack = sheets[0]?.separator ? "is neither JSON nor a table of a design" : 'has no sheet "Design"';
  throw new InputError(
    reading.source,
    `${lack}, with columns such as "Name", "Hot", "Cold", "Stage" and "Area [m²]"; \`henkit convert CASE --with-design existing --out plant.xlsx\` writes one`,
  );
}

/** A heater or cooler at a stream's outlet has no place among the exchangers. */
function isBalanceUnit(row: Row): boolean {
  const kind = row.choice("kind", KINDS);
  const isCalledSo = kind === "heater" || kind === "cooler";
  return (
    !PLACE_KEYS.some((key) => row.has(key)) && (isCalledSo || !["kind", "name", "period"].some((key) => row.has(key)))
  );
}

function balanceUnitOf(row: Row, at: number, { plantCase, sides }: Known): Draft {
  const names = { hot: sides.spelling(row.text("hot")), cold: sides.spelling(row.text("cold")) };
  const isCooler =
    (row.choice("kind", KINDS) ?? (plantCase.streams.some(({ name }) => name === names.hot) && "cooler")) === "cooler";
  const [stream, utility] = isCooler ? (["hot", "cold"] as const) : (["cold", "hot"] as const);
  const columns = new Map([
    ["stream", stream],
    ["utility", utility],
  ]);
  row.table.reading.trace(`balanceUnits[${at}]`, (key) => row.place(columns.get(key) ?? key));
  for (const key of [...Object.keys(EXCHANGER_COLUMNS), ...SETTING_KEYS])
    if (row.has(key) && !["hot", "cold", "area"].includes(key))
      row.warn(
        key,
        "is not read: with no Stage or position, this is the unit at the stream's outlet, which takes what remains",
      );
  return { stream: names[stream], utility: names[utility], area: row.number("area") };
}

function kindOf({ name, rows: [row] }: NamedRows, { plantCase, sides }: Known): Kind {
  const isOffered = (list: keyof CircuitLists): boolean =>
    !row.has("hot") && (plantCase[list] ?? []).some((offer) => offer.name === sides.spelling(name));
  return row.choice("kind", KINDS) ?? (["heatPumps", "loops"] as const).find(isOffered) ?? "exchanger";
}

/** The units of the sheet Design, each with its rows of the sheet "Design by period". */
function unitsWithPeriods(rows: readonly Row[], periodRows: readonly Row[]): NamedRows[] {
  // An exchanger may be named as a heat pump or a loop is.
  const isCircuit = (row: Row): boolean => SETTING_KEYS.some((key) => row.has(key));
  const units = rowsByName(rows).flatMap((unit) => {
    const [circuit, other] = [true, false].map((wanted) => unit.rows.filter((row) => isCircuit(row) === wanted));
    return circuit.length > 0 && other.some((row) => row.has("hot"))
      ? [other, circuit].map((own) => ({ ...unit, rows: own }))
      : [unit];
  });
  const names = new Names(units.map(({ name }) => name));
  for (const { name, rows: own } of rowsByName(periodRows)) {
    const namesakes = units.filter((unit) => unit.name === names.spelling(name));
    if (namesakes.length === 0)
      own[0].warn(
        "name",
        `${quoted(name)} is not on the sheet "Design", so its rows are not read; ${suggest(name, names.all)}`,
      );
    else for (const row of own) namesakes.at(isCircuit(row) ? -1 : 0)!.rows.push(row);
  }
  return units;
}

function designOf(reading: Reading, sheets: readonly Sheet[], plantCase: Case): Draft {
  const { periods, streams, utilities, heatPumps = [], loops = [], existing, exchangerTypes = [] } = plantCase;
  const namesOf = (parts: { name: string }[]): Names => new Names(parts.map(({ name }) => name));
  const known = {
    plantCase,
    periods: namesOf(periods),
    sides: namesOf([...streams, ...utilities, ...heatPumps, ...loops]),
  };
  const table = designTableOf(reading, sheets);
  const periodSheet = sheetNamed(sheets, "Design by period") ?? { name: "", rows: [] };
  const byPeriod = new Table(reading, periodSheet, DESIGN_SHEETS["Design by period"].columns);
  if (table.isSound && table.rows.length === 0)
    reading.fail(
      placeIn(table.sheet),
      "lists no units; fill it in, or leave the design out for the plant as it stands",
    );
  reading.stopAtFaults();
  reading.trace("", placeIn(table.sheet));

  const isTotal = (row: Row): boolean =>
    row.cells.some(saysTotal) && !["kind", "period", ...PLACE_KEYS].some((key) => row.has(key));
  for (const row of table.rows.filter(isTotal)) row.warn("", "is a total, so the row is not read");
  const rows = table.rows.filter((row) => !isTotal(row));
  const balanceRows = new Set(rows.filter(isBalanceUnit));
  const circuits: CircuitLists = { heatPumps: [], loops: [] };
  const exchangers: Draft[] = [];
  const [installed, types] = [namesOf(existing?.exchangers ?? []), namesOf(exchangerTypes)];
  const units = unitsWithPeriods(
    rows.filter((row) => !balanceRows.has(row)),
    byPeriod.rows,
  );
  const taken = new Set(units.map(({ name }) => name));
  for (const unit of units) {
    const kind = kindOf(unit, known);
    if (kind === "heatPumps" || kind === "loops") {
      refuseCells(unit, Object.keys(EXCHANGER_COLUMNS), kind === "loops" ? "a loop" : "a heat pump");
      addSetting(circuits, kind, { ...unit, name: known.sides.spelling(unit.name)! }, known.periods);
      continue;
    }
    refuseCells(unit, SETTING_KEYS, "an exchanger");
    const entry = namedEntry(unit, EXCHANGER_COLUMNS, `exchangers[${exchangers.length}]`, known.periods, known.sides);
    const meant = installed.spelling(unit.name)!;
    if (!taken.has(meant)) unit.rows[0].warn("name", `${quoted(unit.name)} is read as the installed ${quoted(meant)}`);
    exchangers.push({
      ...entry,
      name: taken.has(meant) ? unit.name : meant,
      type: types.spelling(entry.type as string | undefined),
    });
  }
  const balanceUnits = [...balanceRows].map((row, at) => balanceUnitOf(row, at, known));
  const lists = Object.entries({ balanceUnits, ...circuits }).filter(([, list]) => list.length > 0);
  return { formatVersion: 1, exchangers, ...Object.fromEntries(lists) };
}

/** Whether a file may be a table. JSON may be far larger than a table may, and a pipe can be read only once. */
async function mayBeTable(file: UserFile): Promise<boolean> {
  if (typeof file !== "string") return true;
  const entry = await stat(file).catch(() => undefined);
  return entry !== undefined && entry.isFile() && !/\.jsonc?$/i.test(file);
}

/** The design on a workbook's sheet "Design" or in a CSV file, checked against its case. Undefined for a JSON file. */
export async function loadDesignTable(
  file: UserFile,
  plantCase: () => Case | Promise<Case>,
  onWarning?: (message: string) => void,
): Promise<GivenDesign | undefined> {
  const reading = new Reading(file, onWarning);
  const sheets =
    (await mayBeTable(file)) &&
    (await readSheets(file, reading.onWarning, (row) => countHeadings(row, DESIGN_COLUMNS)));
  if (!sheets) return undefined;
  reading.useSheets(sheets);
  reading.unquote = unquote;
  const checked = await plantCase();
  const data = withoutBlanks(designOf(reading, sheets, checked));
  return reading.verify(() => parseGivenDesign(data, checked, reading.source));
}
