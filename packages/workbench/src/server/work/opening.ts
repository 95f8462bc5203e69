import { randomBytes } from "node:crypto";
import { InputError, messageOf } from "#core";
import { workSchema } from "../../shared/work.js";
import type { Context } from "../context.js";
import type { Folder } from "../folder.js";
import { autosavesIn, type Autosave, type KnownFile } from "./autosaves.js";
import { changedFiles, readFromFolder, stateOf } from "./disk-files.js";
import { contentOf, type Content } from "./reading.js";

export interface Opened {
  autosave: Autosave;
  notes: string[];
}

export const newId = (): string => randomBytes(6).toString("hex");
export const stemOf = (name: string): string => name.replace(/(\.case)?\.[^./\\]+$/i, "");
const known = ({ name, hash }: KnownFile): KnownFile => ({ name, hash });

function newAutosave(content: Content, stem: string, name: string): Autosave {
  if (!content.case)
    throw new InputError(name, "is a design; open its case first, and then drop the design on the page");
  const work = workSchema.parse(content);
  const [id, revision] = [newId(), newId()];
  return { formatVersion: 1, id, revision, changedAt: Date.now(), isTouched: false, stem, files: {}, work };
}

async function readNamed(folder: Folder, name: string): Promise<{ content: Content; file: KnownFile }> {
  const file = await readFromFolder(folder, name);
  if (!file) throw new InputError(name, "cannot be read: no such file or folder");
  return { content: await contentOf(file, folder), file: known(file) };
}

/** A file as new work. A case's design is the one that Save would have written beside it. */
async function fromFile(folder: Folder, name: string): Promise<Opened> {
  const { content, file } = await readNamed(folder, name);
  const { notes } = content;
  const autosave = newAutosave(content, stemOf(name), name);
  autosave.files[content.isPlainCase ? "case" : "origin"] = file;
  const designName = `${autosave.stem}.design.json`;
  try {
    const beside = content.isPlainCase ? await readFromFolder(folder, designName) : undefined;
    const { design, kept = [] } = beside ? await contentOf(beside) : ({} as Content);
    if (design) Object.assign(autosave.work, { design, kept });
    if (design) autosave.files.design = known(beside!);
  } catch (error) {
    notes.push(`The design beside it was not opened. ${messageOf(error)}`);
  }
  return { autosave: { ...autosave, savedState: stateOf(autosave.work) }, notes };
}

async function earlierWorkOn(folder: Folder, name: string): Promise<Autosave | undefined> {
  return (await autosavesIn(folder).all()).find(({ files }) => [files.origin?.name, files.case?.name].includes(name));
}

/** Throws what opening FILE would, and writes nothing. */
export async function checkOpens({ folder, settings: { file } }: Context): Promise<void> {
  if (file === undefined) return;
  const earlier = await earlierWorkOn(folder, file);
  if (!earlier?.isTouched) await fromFile(folder, file);
}

/**
 * Reads one of the work's files again, and notes that the user has seen it. The page puts the content into the work, as a
 * step that can be undone.
 */
export async function reread(folder: Folder, autosave: Autosave, name: string): Promise<Opened & { content: Content }> {
  const role = (["origin", "case", "design"] as const).find((each) => autosave.files[each]?.name === name);
  const { content, file } = await readNamed(folder, name);
  if (!role) throw new InputError(name, "is not a file of this work");
  const files = { ...autosave.files, [role]: file };
  // If it has gained comments or a table, Save must no longer replace it.
  if (role === "case" && !content.isPlainCase) {
    files.origin = file;
    delete files.case;
  }
  const work = workSchema.parse({ ...autosave.work, ...content });
  const isAllOnDisk = autosave.savedState === stateOf(autosave.work) || (role !== "design" && work.design === null);
  const savedState = isAllOnDisk && !(role === "origin" && files.case) ? stateOf(work) : undefined;
  return { autosave: { ...autosave, files, savedState }, content, notes: content.notes };
}

/** Goes on with earlier work on a file. If all of that was saved, what has changed on disk since then holds. */
async function resumed(folder: Folder, earlier: Autosave): Promise<Opened> {
  if (earlier.savedState !== stateOf(earlier.work))
    return { autosave: earlier, notes: ["Your changes that were not yet saved to a file are restored."] };
  let autosave = earlier;
  const notes: string[] = [];
  for (const { name } of await changedFiles(folder, earlier)) {
    // The saved case has gone its own way from the workbook, so the page asks.
    if (name === earlier.files.origin?.name && earlier.files.case) continue;
    const again = await reread(folder, autosave, name).catch(() => undefined);
    if (!again) continue;
    const work = workSchema.parse({ ...autosave.work, ...again.content });
    autosave = { ...again.autosave, work, revision: newId(), changedAt: Date.now() };
    notes.push(...again.notes);
  }
  return { autosave, notes };
}

/** A tab that shows the earlier one goes on undisturbed if nothing differs. */
function takePlaceOf(earlier: Autosave, fresh: Autosave): void {
  fresh.id = earlier.id;
  if (stateOf(earlier.work) === stateOf(fresh.work)) fresh.revision = earlier.revision;
}

export function openFile(folder: Folder, name: string): Promise<Opened> {
  const autosaves = autosavesIn(folder);
  return autosaves.exclusively(async () => {
    const earlier = await earlierWorkOn(folder, name);
    const opened = earlier?.isTouched ? await resumed(folder, earlier) : await fromFile(folder, name);
    if (earlier && !earlier.isTouched) takePlaceOf(earlier, opened.autosave);
    if (opened.autosave !== earlier) await autosaves.write(opened.autosave);
    return opened;
  });
}

/** Work that has no file in the folder yet. Opening an example twice leaves one autosave. */
export function openContent(folder: Folder, content: Content, name: string): Promise<Opened> {
  const autosaves = autosavesIn(folder);
  const stem = stemOf(name.replace(/^.*[\\/]/, "")).replace(/[^\p{L}\p{N} _-]+/gu, "-");
  const autosave = newAutosave(content, stem.slice(0, 100) || "plant", name);
  const isSame = ({ isTouched, files, work }: Autosave): boolean =>
    !isTouched && Object.keys(files).length === 0 && stateOf(work) === stateOf(autosave.work);
  return autosaves.exclusively(async () => {
    const earlier = (await autosaves.all()).find(isSame);
    if (earlier) takePlaceOf(earlier, autosave);
    await autosaves.write(autosave);
    return { autosave, notes: content.notes };
  });
}
