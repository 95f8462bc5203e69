import { readFile, stat } from "node:fs/promises";
import { dirname, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { ensureWritable, formatJson, InputError, messageOf, writeAtomically, type Case, type GivenDesign } from "#core";
import { withMarks, type Gap } from "./gaps.js";
import { loadCase } from "./load-case.js";
import { openXlsx } from "./tables/read-xlsx.js";
import { caseWorkbook } from "./workbook/write.js";

interface SaveOptions {
  /** Replace a file that is there. */
  force?: boolean;
  /** Figures to mark as still to be filled in. */
  gaps?: readonly Gap[];
  /** For the sheet "Design" of a workbook. */
  design?: GivenDesign;
}

/** A workbook that henkit would refuse as too large is not written. */
async function readableWorkbook(plantCase: Case, path: string, design?: GivenDesign): Promise<Uint8Array> {
  const bytes = await caseWorkbook(plantCase, design);
  await openXlsx(bytes, "the workbook")
    .then((sheets) => sheets.forEach((sheet) => sheet.read()))
    .catch((error: unknown) => {
      throw new InputError(path, `was not written, because it could not be read again (${messageOf(error)}); use JSON`);
    });
  return bytes;
}

async function save(path: string, plantCase: Case, json: string, { force, design }: SaveOptions): Promise<void> {
  const extension = extname(path).toLowerCase();
  if (![".xlsx", ".json", ".jsonc"].includes(extension))
    throw new InputError(path, "a case is written as .xlsx or .json; end the name with one of these");
  const present = await stat(path).catch(() => undefined);
  if (present && !present.isFile()) throw new InputError(path, "is there already, and is not a file");
  if (present && !force)
    throw new InputError(path, "is there already; choose another name, or pass --force to replace it");
  await ensureWritable(dirname(path));
  const content = extension === ".xlsx" ? await readableWorkbook(plantCase, path, design) : json;
  await writeAtomically(path, content).catch((error: unknown) => {
    throw new InputError(path, `cannot be written: ${messageOf(error)}`);
  });
}

/** Writes a case as a workbook or as JSON, by the ending of `path`. */
export function saveCase(path: string, plantCase: Case, options: SaveOptions = {}): Promise<void> {
  const marked = withMarks(plantCase, options.gaps ?? []);
  return save(path, marked, `${formatJson(marked)}\n`, options);
}

/** Writes a small plant with comments, for users to replace with their own. */
export async function saveStarter(path: string, options: SaveOptions = {}): Promise<void> {
  // Looked up only here: a CommonJS bundle has no `import.meta`, and must still load.
  const starter = fileURLToPath(import.meta.resolve("#dist/importers/assets/starter.json"));
  return save(path, await loadCase(starter), await readFile(starter, "utf8"), options);
}
