import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { fileErrorCause, InputError, lockFolder, writeAtomically, z } from "#core";
import { workSchema } from "../../shared/work.js";
import type { Folder } from "../folder.js";

export const AUTOSAVE_FOLDER = ".henkit";

export const idSchema = z.string().regex(/^[0-9a-f]{12}$/);
const knownFile = z.object({ name: z.string(), hash: z.string() });

const autosaveSchema = z.object({
  formatVersion: z.literal(1),
  id: idSchema,
  /** Names this state of `work`. The page that made the change chooses it. */
  revision: z.string(),
  changedAt: z.number(),
  /** Whether it has been changed or saved since it was opened. */
  isTouched: z.boolean().default(true),
  /** What the names of its files are made from. */
  stem: z.string(),
  /** The file that it was opened from and those that it is saved to, as they were when last read or written. */
  files: z.object({ origin: knownFile, case: knownFile, design: knownFile }).partial(),
  /** A hash of the case and the design that those files hold. */
  savedState: z.string().optional(),
  work: workSchema,
});

export type Autosave = z.output<typeof autosaveSchema>;
export type KnownFile = z.output<typeof knownFile>;

export async function makeAutosaveFolder(folder: Folder): Promise<string> {
  const path = await folder.pathOf(AUTOSAVE_FOLDER);
  if (await mkdir(path, { recursive: true })) await writeFile(`${path}/.gitignore`, "*\n");
  return path;
}

/** The work in a folder, one file for each piece. Several servers may share them. */
export class Autosaves {
  /** What the disk has refused. It lasts as long as the server, and the page keeps a copy. */
  private readonly unwritten = new Map<string, { autosave: Autosave; fault: string }>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly folder: Folder) {}

  /** Undefined if there is none. One that cannot be read is an error, so that it is never replaced. */
  async read(id: string): Promise<Autosave | undefined> {
    if (this.unwritten.has(id)) return this.unwritten.get(id)!.autosave;
    const text = await this.pathOf(id)
      .then((path) => readFile(path, "utf8"))
      .catch(() => undefined);
    try {
      return text === undefined ? undefined : { ...autosaveSchema.parse(JSON.parse(text)), id };
    } catch {
      throw new InputError(`${AUTOSAVE_FOLDER}/${id}.json`, "is damaged, or was written by a newer henkit");
    }
  }

  /** The newest first. */
  async all(): Promise<Autosave[]> {
    const names = await this.folder
      .pathOf(AUTOSAVE_FOLDER)
      .then((path) => readdir(path))
      .catch(() => []);
    const ids = new Set([...this.unwritten.keys(), ...names.flatMap((name) => /^\w{12}(?=\.json$)/.exec(name) ?? [])]);
    const read = await Promise.all([...ids].map((id) => this.read(id).catch(() => undefined)));
    return read.filter((each) => each !== undefined).sort((a, b) => b.changedAt - a.changedAt);
  }

  /** Why the last write of this work failed. */
  faultOf(id: string): string | undefined {
    return this.unwritten.get(id)?.fault;
  }

  /** Only within `exclusively`. */
  async write(autosave: Autosave): Promise<void> {
    try {
      await writeAtomically(await this.pathOf(autosave.id), JSON.stringify(autosave));
      this.unwritten.delete(autosave.id);
    } catch (error) {
      this.unwritten.set(autosave.id, { autosave, fault: fileErrorCause(error) });
    }
  }

  async remove(id: string): Promise<void> {
    this.unwritten.delete(id);
    await rm(await this.pathOf(id), { force: true });
  }

  /** Lets no other request or server write between a step's reading and its writing. */
  exclusively<Value>(step: () => Promise<Value>): Promise<Value> {
    const done = this.queue.then(async () => {
      const release = await makeAutosaveFolder(this.folder)
        .then(lockFolder)
        .catch((error: unknown) => {
          // Where no lock can be written, no autosave can be either.
          if (error instanceof InputError) throw error;
        });
      return step().finally(release ?? undefined);
    });
    this.queue = done.catch(() => undefined);
    return done;
  }

  private pathOf(id: string): Promise<string> {
    return this.folder.pathOf(`${AUTOSAVE_FOLDER}/${id}.json`);
  }
}

const byFolder = new WeakMap<Folder, Autosaves>();

export function autosavesIn(folder: Folder): Autosaves {
  if (!byFolder.has(folder)) byFolder.set(folder, new Autosaves(folder));
  return byFolder.get(folder)!;
}
