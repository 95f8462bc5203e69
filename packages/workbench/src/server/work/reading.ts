// From a user's file to a case and a design for the editor. Nothing here loads code.
import { posix } from "node:path";
import {
  caseSchema,
  designSchema,
  inOwnSpelling,
  InputError,
  messageOf,
  parseFile,
  parseGivenDesign,
  readJsonFile,
  type Case,
  type FileBytes,
} from "#core";
import { holdsDesign, isZip, loadDesignTable, loadPartialCase, openXlsx } from "#importers";
import { designData } from "#library";
import { isRecord, type CaseDraft, type DesignDraft, type Work } from "../../shared/work.js";
import type { Folder } from "../folder.js";
import { importedCase } from "../plant/editable.js";
import { unitsOfFile } from "../plant/units.js";

export interface Content extends Partial<Pick<Work, "case" | "design" | "kept" | "units">> {
  /** Whether writing the case back over this file would lose nothing but its layout. */
  isPlainCase?: boolean;
  /** What was assumed, or left out. */
  notes: string[];
}

/** Enough for a sheet's notes, its header and a first row. */
const HEAD_ROWS = 30;

type Data = Record<string, unknown>;

const isListOfRecords = (value: unknown): boolean => Array.isArray(value) && value.every(isRecord);

const bytesIn = ({ bytes }: FileBytes): Uint8Array => (bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes));
const isWorkbook = (file: FileBytes): boolean => isZip(bytesIn(file));

function hasComments({ bytes }: FileBytes): boolean {
  try {
    return !JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return true;
  }
}

async function designIn(data: Data, name: string): Promise<Pick<Work, "design" | "kept">> {
  const stated = inOwnSpelling(await designData(data), designSchema);
  parseFile(designSchema, stated, name);
  const design = stated as DesignDraft;
  const kept = design.exchangers.filter(({ keep }) => keep).map((unit) => unit.name);
  const exchangers = design.exchangers.map((unit) => ({ ...unit, keep: undefined }));
  return { design: { ...design, exchangers }, kept };
}

/** A case in henkit's own JSON stays as its author stated it, and opens with any faults that a cell can mend. */
async function ownCase(data: Data, name: string): Promise<CaseDraft> {
  await loadPartialCase({ name, bytes: Buffer.from(JSON.stringify(data)) }).catch((error: unknown) => {
    const hasTables =
      [isRecord(data.cycle) ? [] : data.periods, data.streams, data.utilities].every(isListOfRecords) &&
      isRecord(data.costs);
    const isMendable = error instanceof InputError && !/unknown key|the limit|newer henkit/.test(error.message);
    if (!hasTables || !isMendable || error.problems.some(({ place }) => ["", "formatVersion"].includes(place)))
      throw error;
  });
  return inOwnSpelling(data, caseSchema) as CaseDraft;
}

/** Undefined for anything else. The importers then say what is wrong with it. */
async function jsonIn(file: FileBytes, onWarning: (message: string) => void): Promise<unknown> {
  if (isWorkbook(file)) return undefined;
  const warnings: string[] = [];
  const options = { maxBytes: Infinity, onNaN: () => undefined, onWarning: (text: string) => warnings.push(text) };
  const json = await readJsonFile(file, options).catch(() => undefined);
  if (json !== undefined) warnings.forEach(onWarning);
  return json;
}

/** A workbook may hold a design beside its case. */
async function designBeside(file: FileBytes, plantCase: Case, notes: string[]): Promise<Partial<Content>> {
  const sheets = isWorkbook(file) ? await openXlsx(bytesIn(file), file.name) : [];
  if (!holdsDesign(sheets.map((sheet) => sheet.read(HEAD_ROWS)))) return {};
  try {
    return await designIn({ ...(await loadDesignTable(file, () => plantCase)) }, file.name);
  } catch (error) {
    notes.push(`Its design was not opened. ${messageOf(error)}`);
    return {};
  }
}

/** With `folder`, the file lies in it under its name, and may name tables that do too. */
export async function contentOf(file: FileBytes, folder?: Folder): Promise<Content> {
  const notes: string[] = [];
  const onWarning = (message: string): void => void (notes.includes(message) || notes.push(message));
  const { name } = file;
  const json = await jsonIn(file, onWarning);
  const { plugins, ...data } = isRecord(json) ? json : ({} as Data);
  const named = [plugins, isRecord(data.pipeline) && data.pipeline.plugins].flat().filter(Boolean);
  if (named.length > 0) notes.push(`The plugins that ${name} names are not loaded. Only --pipeline loads plugins.`);

  if (isRecord(data.case) && Array.isArray(data.designs)) {
    const hasDesign = data.designs.length > 0 || isRecord(data.closest);
    return { case: await ownCase(data.case, name), ...(hasDesign && (await designIn(data, name))), notes };
  }
  if ("exchangers" in data && !("streams" in data)) return { ...(await designIn(data, name)), notes };

  const tables = [data.streams, data.tags].filter((each) => typeof each === "string");
  if ("formatVersion" in data && tables.length === 0) {
    const isPlainCase = plugins === undefined && /\.json$/i.test(name) && !hasComments(file);
    return { case: await ownCase(data, name), isPlainCase, notes };
  }
  for (const table of folder ? tables : []) {
    await folder!.pathOf(table);
    await folder!.pathOf(posix.join(posix.dirname(name), table));
  }
  const source = folder && tables.length > 0 ? await folder.pathOf(name) : file;
  const { plantCase, gaps, units } = await loadPartialCase(source, { onWarning });
  return {
    case: importedCase(plantCase, gaps),
    units: unitsOfFile(units),
    ...(await designBeside(file, plantCase, notes)),
    notes,
  };
}

/** As `contentOf`, but a table that is no case may be a design for the case that is open. */
export async function droppedContent(file: FileBytes, openCase: Case | undefined): Promise<Content> {
  const content = await contentOf(file).catch(async (asCase: unknown) => {
    const design =
      openCase &&
      (await loadDesignTable(file, () => openCase).catch((asDesign: unknown) => {
        throw /design/i.test(file.name) ? asDesign : asCase;
      }));
    if (!design) throw asCase;
    return { ...(await designIn({ ...design }, file.name)), notes: [] } as Content;
  });
  if (openCase && !content.case) parseGivenDesign(content.design, openCase, file.name);
  return content;
}
