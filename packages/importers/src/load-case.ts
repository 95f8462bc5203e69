import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { nameOfFile, readJsonFile, type Case, type UserFile } from "#core";
import { FILL_IN, jsonPathOf, lacksOf, standInWarnings, type Gap } from "./gaps.js";
import { isRecord, refuseOtherJson } from "./json-case.js";
import { isCompHens, readCompHens } from "./peers/comphens.js";
import { isOpenHensTable, readOpenHens } from "./peers/openhens.js";
import { isOpenPinchProblem, readOpenPinchJson } from "./peers/openpinch-json.js";
import { isOpenPinchWorkbook, readOpenPinchWorkbook } from "./peers/openpinch-workbook.js";
import { Reading } from "./reading.js";
import { addPlausibilityWarnings } from "./plausibility-warnings.js";
import type { Draft } from "./streams/assemble.js";
import { bareCase } from "./streams/bare-table.js";
import { findStreamTables, hasStreamHeader, sheetsInView, warnOfUnreadSheets } from "./streams/find-tables.js";
import { readCaseWithTable } from "./streams/table-case.js";
import { readSheets } from "./tables/read-sheets.js";
import type { Sheet } from "./tables/sheet.js";
import type { UserUnits } from "./tables/units.js";
import { loadTags } from "./tags.js";
import { isThesisWorkbook, readThesisWorkbook } from "./thesis/case.js";
import { isCaseWorkbook, readCaseWorkbook } from "./workbook/read.js";

export interface LoadCaseOptions {
  /** Told of every assumption that reading the file took, and of likely slips in it. */
  onWarning?: (message: string) => void;
  /** Also take a file that lacks costs, as a stream table does. That case is good for energy targets, not for a search. */
  allowBareTable?: boolean;
  /** The hours of the cycle, for a table whose streams have a start and an end. It replaces the file's own. */
  cycle?: number;
  /** Told in which units a table or a workbook states its figures, where those are not henkit's. */
  onUnits?: (units: UserUnits) => void;
}

/** A case that may hold stand-ins. Every figure that no gap names is the file's own. */
export interface PartialCase {
  plantCase: Case;
  gaps: Gap[];
  units: UserUnits;
}

const STREAM_TABLE = "a stream table";

/** The sheets of a file, or undefined for JSON. A pipe can be read only once, and is taken to be JSON. */
export async function sheetsUnlessJson(reading: Reading): Promise<Sheet[] | undefined> {
  const { file } = reading;
  const isFile =
    typeof file !== "string" ||
    (await stat(file).then(
      (entry) => entry.isFile(),
      () => false,
    ));
  const sheets = isFile ? await readSheets(file, reading.onWarning) : undefined;
  reading.useSheets(sheets ?? []);
  return sheets;
}

async function readJsonCase(reading: Reading): Promise<Case> {
  const nans: string[] = [];
  const { source, onWarning } = reading;
  const data = (await readJsonFile(reading.file, { onWarning, onNaN: (place) => nans.push(place) })) as Draft | null;
  if (isOpenPinchProblem(data)) return readOpenPinchJson(reading, data);
  const isNewer = Number(data?.formatVersion) > 1;
  if (!isNewer) refuseOtherJson(data, source);
  for (const place of nans) reading.fail(place, "is not valid JSON: NaN is no number");
  reading.stopAtFaults();
  if (typeof data?.tags === "string" && !isNewer)
    data.tags = await loadTags(reading.pathBeside("tags", data.tags), onWarning);
  if (typeof data?.streams === "string" && !isNewer)
    return readCaseWithTable(reading, { ...data, streams: data.streams });
  if (reading.cycleHours === undefined) return reading.toCase(data);
  return reading.toCase({ ...data, cycle: { ...(isRecord(data?.cycle) && data.cycle), hours: reading.cycleHours } });
}

async function readAnyForm(reading: Reading, mayLackCosts: boolean): Promise<Case> {
  const sheets = await sheetsUnlessJson(reading);
  if (!sheets) return readJsonCase(reading);
  if (isThesisWorkbook(sheets)) return readThesisWorkbook(reading, sheets);
  if (isCaseWorkbook(sheets)) return readCaseWorkbook(reading, sheets);
  if (isOpenPinchWorkbook(sheets)) return readOpenPinchWorkbook(reading, sheets);
  if (isCompHens(sheets)) return readCompHens(reading, sheets);
  const openHens = sheetsInView(sheets).find(isOpenHensTable);
  if (openHens) {
    warnOfUnreadSheets(reading, sheets, [openHens]);
    return readOpenHens(reading, openHens, mayLackCosts);
  }
  reading.form = STREAM_TABLE;
  return reading.toCase(bareCase(reading, findStreamTables(reading, sheets)).draft);
}

/** Whether a file is a table of streams, a whole case, or something else, such as plant data. */
export async function tableKindOf(file: UserFile): Promise<"streams" | "case" | "other"> {
  const sheets = await readSheets(file, () => undefined).catch(() => []);
  const isWhole = [isThesisWorkbook, isCaseWorkbook, isOpenPinchWorkbook].some((isForm) => isForm(sheets ?? []));
  if (!sheets || isWhole || sheets.some(isOpenHensTable)) return "case";
  return sheets.some(hasStreamHeader) ? "streams" : "other";
}

function refuseGaps(reading: Reading, { utilities }: Case): void {
  const { form, gaps, source } = reading;
  if (form === undefined) {
    for (const gap of gaps) reading.fail(reading.placeOf(jsonPathOf(gap)), "is still to be filled in");
  } else if (gaps.length > 0) {
    const lacks = lacksOf(gaps).toSpliced(1, 0, ...(utilities.length === 0 ? ["utilities"] : []));
    const naming = `, a JSON case can name it with "streams": ${JSON.stringify(basename(source))},`;
    const remedy = `\`henkit convert\` with \`--out plant.xlsx\` writes it as a case with "${FILL_IN}" in those places${form === STREAM_TABLE ? naming : ","} and \`henkit targets\` takes it as it is`;
    reading.fail("", `is ${form}, not a whole case: it lacks ${lacks.join("; ")}. ${remedy}`);
  }
  reading.stopAtFaults();
}

/** Reads a case in any form, also where it lacks what only a search needs. The caller must heed the gaps. */
export async function loadPartialCase(
  file: UserFile,
  { onWarning, cycle }: Pick<LoadCaseOptions, "onWarning" | "cycle"> = {},
): Promise<PartialCase> {
  const reading = new Reading(file, onWarning);
  reading.cycleHours = cycle;
  const plantCase = await readAnyForm(reading, true);
  addPlausibilityWarnings(reading, plantCase, reading.gaps.length > 0);
  return { plantCase, gaps: reading.gaps, units: reading.units };
}

/**
 * Reads and checks a case: JSON, a henkit workbook, or a file of the thesis program, OpenHENS, OpenPinch or CompHENS.
 * Throws an InputError with all its faults.
 */
export async function loadCase(file: UserFile, options: LoadCaseOptions = {}): Promise<Case> {
  const { onWarning, onUnits, allowBareTable = false } = options;
  if (allowBareTable) {
    const { plantCase, gaps, units } = await loadPartialCase(file, options);
    onUnits?.(units);
    for (const remark of standInWarnings(gaps, ["hours", "filmCoefficient", "price"]))
      onWarning?.(`${nameOfFile(file)} ${remark}`);
    return plantCase;
  }
  const reading = new Reading(file, onWarning);
  reading.cycleHours = options.cycle;
  const plantCase = await readAnyForm(reading, false);
  refuseGaps(reading, plantCase);
  onUnits?.(reading.units);
  addPlausibilityWarnings(reading, plantCase);
  return plantCase;
}
