import { readdir } from "node:fs/promises";
import { basename } from "node:path";
import { InputError, version, z } from "#core";
import { lacksOf } from "#importers";
import { caseDraftSchema, workSchema, type Work } from "../../shared/work.js";
import { hashOf, type Folder } from "../folder.js";
import { route, uploadSchema } from "../route.js";
import { autosavesIn, idSchema, type Autosave, type KnownFile } from "./autosaves.js";
import { changedFiles, stateOf } from "./disk-files.js";
import { BLANK_PLANT, exampleFile, examples } from "./examples.js";
import { newId, openContent, openFile, reread, stemOf, type Opened } from "./opening.js";
import { contentOf, droppedContent } from "./reading.js";
import { namesFor, saveFiles } from "./saving.js";

/** How a piece of work stands on the disk. */
export interface WorkStatus {
  id: string;
  revision: string;
  /** The names of the files that it came from and is saved to. */
  files: { origin?: string; case?: string; design?: string };
  /** Whether those files hold its case and its design. */
  isSaved: boolean;
  changedFiles: KnownFile[];
  /** Why it could not be autosaved. */
  fault?: string;
}

export interface OpenWork {
  status: WorkStatus;
  work: Work;
  notes: string[];
}

const LISTED_FILES = 30;
const nameSchema = z.string().min(1).max(255);
const revisionSchema = z.string().max(100);

async function statusOf(folder: Folder, autosave: Autosave): Promise<WorkStatus> {
  const { id, revision, files, savedState, work } = autosave;
  return {
    id,
    revision,
    files: { origin: files.origin?.name, case: files.case?.name, design: work.design ? files.design?.name : undefined },
    isSaved: savedState === stateOf(work),
    changedFiles: await changedFiles(folder, autosave),
    fault: autosavesIn(folder).faultOf(id),
  };
}

async function answerOf(folder: Folder, { autosave, notes }: Opened): Promise<OpenWork> {
  return { status: await statusOf(folder, autosave), work: autosave.work, notes };
}

async function existing(folder: Folder, id: string): Promise<Autosave> {
  const autosave = await autosavesIn(folder).read(id);
  if (!autosave) throw new InputError("", "This work is no longer in the folder.");
  return autosave;
}

async function filesIn(folder: Folder): Promise<string[]> {
  const entries = await readdir(folder.path, { withFileTypes: true }).catch(() => []);
  const names = entries.filter((entry) => entry.isFile()).map(({ name }) => name);
  const others = /^[.~]|\.design\.json$|^(package(-lock)?|[jt]sconfig.*|checkpoint)\.json$/i;
  return names.filter((name) => /\.(jsonc?|xlsx|[ct]sv)$/i.test(name) && !others.test(name)).slice(0, LISTED_FILES);
}

export const workRoutes = {
  about: route(z.object({}), (_, { settings: { folder, file, pipeline } }) => ({
    version,
    folder,
    /** Keeps apart what a browser holds for different folders on one port. */
    folderKey: hashOf(folder).slice(0, 12),
    file,
    pipeline: pipeline && basename(pipeline),
  })),

  "case/check": route(z.object({ case: caseDraftSchema }), async (input, context) => {
    const { problems, gaps, warnings } = await context.check(input.case);
    return { problems, gaps, warnings, lacks: lacksOf(gaps) };
  }),

  "work/choices": route(z.object({}), async (_, { folder }) => ({
    examples: await examples(),
    files: await filesIn(folder),
    earlier: (await autosavesIn(folder).all())
      .filter(({ isTouched }) => isTouched)
      .map(({ id, changedAt, files, savedState, work }) => ({
        id,
        changedAt,
        name: String(work.case.name ?? ""),
        file: (files.case ?? files.origin)?.name,
        isSaved: savedState === stateOf(work),
      })),
  })),

  "work/open": route(
    z.union([
      z.strictObject({ id: idSchema }),
      z.strictObject({ file: nameSchema }),
      z.strictObject({ example: nameSchema }),
      z.strictObject({ blank: z.literal(true) }),
    ]),
    async (input, { folder }) => {
      if ("id" in input) return answerOf(folder, { autosave: await existing(folder, input.id), notes: [] });
      if ("file" in input) return answerOf(folder, await openFile(folder, input.file));
      if ("blank" in input)
        return answerOf(folder, await openContent(folder, { case: BLANK_PLANT, notes: [] }, "plant"));
      const file = await exampleFile(input.example);
      return answerOf(folder, await openContent(folder, await contentOf(file), file.name));
    },
  ),

  /** A case opens as new work. A design alone comes back, for the page to put into its editor. */
  "work/drop": route(z.object({ file: uploadSchema, case: caseDraftSchema.optional() }), async (input, context) => {
    const { file, case: draft } = input;
    const { folder } = context;
    const content = await droppedContent(file, draft && (await context.check(draft)).plantCase);
    if (content.design && !content.case) return { design: content.design, kept: content.kept ?? [] };
    return { opened: await answerOf(folder, await openContent(folder, content, file.name)) };
  }),

  "work/status": route(z.object({ id: idSchema }), async ({ id }, { folder }) => {
    const autosave = await autosavesIn(folder).read(id);
    return autosave ? statusOf(folder, autosave) : null;
  }),

  /** Autosaves, unless the stored revision is none of `bases`: then another page has changed the work meanwhile. */
  "work/store": route(
    z.object({ id: idSchema, bases: z.array(revisionSchema), revision: revisionSchema, work: workSchema }),
    ({ id, bases, revision, work }, { folder }) =>
      autosavesIn(folder).exclusively(async (): Promise<{ status: WorkStatus; theirs?: Work }> => {
        const stored = await autosavesIn(folder).read(id);
        if (stored && !bases.includes(stored.revision) && JSON.stringify(stored.work) !== JSON.stringify(work))
          return { status: await statusOf(folder, stored), theirs: stored.work };
        const rest = stored ?? { formatVersion: 1 as const, id, stem: "plant", files: {} };
        const autosave = { ...rest, revision, isTouched: true, changedAt: Date.now(), work };
        await autosavesIn(folder).write(autosave);
        return { status: await statusOf(folder, autosave) };
      }),
  ),

  /** Keeps a version as work of its own, which has no files yet. */
  "work/copy": route(z.object({ id: idSchema, work: workSchema }), ({ id, work }, { folder }) =>
    autosavesIn(folder).exclusively(async () => {
      const stem = (await autosavesIn(folder).read(id))?.stem ?? "plant";
      const copy = { id: newId(), revision: newId(), isTouched: true, changedAt: Date.now(), stem, files: {}, work };
      await autosavesIn(folder).write({ formatVersion: 1, ...copy });
      return { id: copy.id };
    }),
  ),

  "work/discard": route(z.object({ id: idSchema }), ({ id }, { folder }) => autosavesIn(folder).remove(id)),

  "work/reread": route(z.object({ id: idSchema, name: nameSchema }), ({ id, name }, { folder }) =>
    autosavesIn(folder).exclusively(async () => {
      const { autosave, content, notes } = await reread(folder, await existing(folder, id), name);
      await autosavesIn(folder).write(autosave);
      const parts: Partial<Work> = { case: content.case, design: content.design, kept: content.kept };
      return { parts, notes };
    }),
  ),

  "work/names": route(z.object({ id: idSchema }), async ({ id }, { folder }) =>
    namesFor(folder, await existing(folder, id)),
  ),

  /** Saves the stored work, and only if the page has seen that revision. */
  "work/save": route(
    z.object({
      id: idSchema,
      revision: revisionSchema,
      names: z.object({ case: nameSchema, design: nameSchema }),
      replace: z.array(z.string()).default([]),
    }),
    ({ id, revision, names, replace }, context) =>
      autosavesIn(context.folder).exclusively(async () => {
        const stored = await existing(context.folder, id);
        if (stored.revision !== revision)
          throw new InputError("", "Another tab has just changed this work. Look at it, and save again.");
        const { autosave, ...outcome } = await saveFiles(context, stored, names, replace);
        if (outcome.written.length > 0)
          await autosavesIn(context.folder).write({ ...autosave, stem: stemOf(names.case), isTouched: true });
        return { ...outcome, status: await statusOf(context.folder, autosave) };
      }),
  ),
};
