// The user's files in the folder, and whether they are still as the workbench last saw them.
import { open, stat } from "node:fs/promises";
import { InputError, readUserFile, type FileBytes } from "#core";
import { LIMITS } from "../../shared/limits.js";
import type { Work } from "../../shared/work.js";
import { hashOf, type Folder } from "../folder.js";
import type { Autosave, KnownFile } from "./autosaves.js";

const MAX_RESULT_BYTES = 500_000_000;

/** A result begins with the version that wrote it, and may be far larger than a case. */
async function looksLikeResult(path: string): Promise<boolean> {
  const file = await open(path).catch(() => undefined);
  const head = await file?.read({ buffer: Buffer.alloc(200) }).finally(() => file.close());
  return /"version"\s*:/.test(String(head?.buffer));
}

/** Undefined if there is no such file. */
export async function readFromFolder(folder: Folder, name: string): Promise<(FileBytes & KnownFile) | undefined> {
  const path = await folder.pathOf(name);
  const entry = await stat(path).catch(() => undefined);
  if (!entry) return undefined;
  if (!entry.isFile()) throw new InputError(name, "is not a file");
  const bytes = await readUserFile(path, (await looksLikeResult(path)) ? MAX_RESULT_BYTES : LIMITS.fileBytes);
  return { name, bytes, hash: hashOf(bytes) };
}

/** By path. Every page asks every few seconds, so a file is read again only if its times or its size are new. */
const hashes = new Map<string, { stamp: string; hash?: string }>();

async function presentHash(folder: Folder, name: string): Promise<string | undefined> {
  const path = await folder.pathOf(name);
  const { mtimeMs, ctimeMs, size } = await stat(path);
  const stamp = [mtimeMs, ctimeMs, size].join();
  if (hashes.get(path)?.stamp !== stamp) hashes.set(path, { stamp, hash: (await readFromFolder(folder, name))?.hash });
  return hashes.get(path)!.hash;
}

/** The work's files that another program has changed, as they are now. One that is gone is not among them. */
export async function changedFiles(folder: Folder, { files }: Autosave): Promise<KnownFile[]> {
  const changed: KnownFile[] = [];
  for (const { name, hash: known } of Object.values(files)) {
    const hash = await presentHash(folder, name).catch(() => undefined);
    if (hash !== undefined && hash !== known) changed.push({ name, hash });
  }
  return changed;
}

/** Stands for all of the work that goes into the case's and the design's files. */
export function stateOf(work: Work): string {
  return hashOf(JSON.stringify([work.case, work.design, work.kept]));
}
