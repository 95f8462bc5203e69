import { fileErrorCause, formatJson, InputError, readJsonFile, writeAtomically, type FileBytes } from "#core";
import { evaluateInContext } from "#library";
import { isRecord, type Work } from "../../shared/work.js";
import type { Context } from "../context.js";
import { hashOf, type Folder } from "../folder.js";
import { AUTOSAVE_FOLDER, type Autosave, type KnownFile } from "./autosaves.js";
import { readFromFolder, stateOf } from "./disk-files.js";

type Role = "case" | "design";
export type Names = Record<Role, string>;

/** A file that is in the way. Saving again with its `hash` among `replace` writes over just this content. */
export interface Obstacle extends KnownFile {
  /** Whether it is this work's own file, changed by another program. */
  isChanged: boolean;
}

export interface Saved {
  autosave: Autosave;
  written: string[];
  obstacles: Obstacle[];
  notes: string[];
}

/** The names that Save offers: the work's own files, or else ones that are free. */
export async function namesFor(folder: Folder, { files, stem }: Autosave): Promise<Names> {
  const isFree = async (name: string): Promise<boolean> => !(await readFromFolder(folder, name).catch(() => true));
  if (files.case) return { case: files.case.name, design: files.design?.name ?? `${stem}.design.json` };
  for (let serial = 1; serial < 100; serial++) {
    const own = serial === 1 ? stem : `${stem}-${serial}`;
    const plain = `${own}.json`;
    const names = { case: plain === files.origin?.name ? `${own}.case.json` : plain, design: `${own}.design.json` };
    if ((await isFree(names.case)) && (await isFree(names.design))) return names;
  }
  return { case: "plant.json", design: "plant.design.json" };
}

/** The design with its loads, as every command and other program reads it. */
async function designFileOf({ case: draft, design, kept }: Work, context: Context): Promise<object> {
  const { plantCase, gaps } = await context.check(draft);
  const hasLoads = design!.exchangers.every(({ loads }) => loads !== undefined);
  const whole =
    gaps.length > 0 && !hasLoads
      ? design!
      : (await evaluateInContext(plantCase!, design as never, context.options)).design!;
  const exchangers = whole.exchangers.map((unit) => ({ ...unit, keep: kept.includes(unit.name) || undefined }));
  return { ...whole, exchangers };
}

/** Only a case may replace a case, and a design a design: a result, a pipeline or anything else would be lost. */
async function refuseOtherKind(file: FileBytes, role: Role): Promise<void> {
  const data = await readJsonFile(file).catch(() => undefined);
  if (!isRecord(data) || !((role === "case" ? "streams" : "exchangers") in data))
    throw new InputError(file.name, `is there already, and is not a ${role} that henkit can read; choose another name`);
}

async function obstacleAt(folder: Folder, name: string, role: Role, own?: KnownFile): Promise<Obstacle | undefined> {
  const present = await readFromFolder(folder, name);
  if (!/\.json$/i.test(name) || name.split(/[\\/]/).includes(AUTOSAVE_FOLDER))
    throw new InputError(name, `a ${role} is saved as JSON in the folder; end the name with .json`);
  if (!present || (own?.name === name && own.hash === present.hash)) return undefined;
  await refuseOtherKind(present, role);
  return { name, hash: present.hash, isChanged: own?.name === name };
}

/** Writes the case and the design, or neither if a file is in the way. */
export async function saveFiles(context: Context, autosave: Autosave, names: Names, replace: string[]): Promise<Saved> {
  const { folder } = context;
  const { work } = autosave;
  for (const name of Object.values(names)) await folder.pathOf(name);
  const { problems } = await context.check(work.case);
  if (problems.length > 0) throw new InputError("The case has faults, so no command could read its file", problems);
  if (work.design && names.case.toLowerCase() === names.design.toLowerCase())
    throw new InputError(names.design, "the case and the design need different names");

  const notes: string[] = [];
  const contents: [Role, object][] = [["case", work.case]];
  try {
    if (work.design) contents.push(["design", await designFileOf(work, context)]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.push(`The design does not fit the case, so only the case is saved. ${error.message}`);
  }
  const found = await Promise.all(
    contents.map(([role]) => obstacleAt(folder, names[role], role, autosave.files[role])),
  );
  const obstacles = found.filter((each) => each !== undefined);
  if (obstacles.some(({ hash }) => !replace.includes(hash))) return { autosave, written: [], obstacles, notes: [] };

  const files = { ...autosave.files };
  const written: string[] = [];
  for (const [role, content] of contents) {
    const [name, text] = [names[role], `${formatJson(content)}\n`];
    try {
      if ((await readFromFolder(folder, name))?.hash !== hashOf(text))
        await writeAtomically(await folder.pathOf(name), text);
    } catch (error) {
      if (written.length === 0) throw new InputError(name, `cannot be written: ${fileErrorCause(error)}`);
      notes.push(`${name} cannot be written: ${fileErrorCause(error)}`);
      break;
    }
    files[role] = { name, hash: hashOf(text) };
    if (files.origin?.name === name) delete files.origin;
    written.push(name);
  }
  const savedState = notes.length === 0 ? stateOf(work) : undefined;
  return { autosave: { ...autosave, files, savedState }, written, obstacles: [], notes };
}
