import { randomBytes } from "node:crypto";
import { realpath, stat } from "node:fs/promises";
import { basename, dirname } from "node:path";
import type { FastifyInstance } from "fastify";
import { fileErrorCause, InputError } from "#core";
import { createApp, portOf } from "./app.js";
import { Context, type Settings } from "./context.js";
import { Forbidden } from "./folder.js";
import { LOOPBACK } from "./guards.js";
import { Jobs } from "./jobs.js";
import { Restarts } from "./restarts.js";
import { checkOpens } from "./work/opening.js";

export interface WorkbenchOptions {
  /** A case, a workbook, a table or a result. A folder is served with no file. */
  file?: string;
  /** Default: the one that was last used in the folder, or any that is free. */
  port?: number;
  pipeline?: string;
}

export interface Workbench {
  /** With the token. */
  address: string;
  folder: string;
  close(): Promise<void>;
}

const PORT_FAULTS: Record<string, string> = { EADDRINUSE: "is in use", EACCES: "is not open to this user" };

async function settingsOf({ file = ".", pipeline }: WorkbenchOptions): Promise<Settings> {
  const path = await realpath(file).catch((error: unknown) => {
    throw new InputError(file, `cannot be read: ${fileErrorCause(error)}`);
  });
  if ((await stat(path)).isDirectory()) return { folder: path, pipeline };
  return { folder: dirname(path), file: basename(path), pipeline };
}

async function listen(app: FastifyInstance, asked: number | undefined, last = 0): Promise<void> {
  try {
    await app.listen({ host: LOOPBACK, port: asked ?? last });
  } catch (error) {
    const fault = PORT_FAULTS[(error as NodeJS.ErrnoException).code ?? ""];
    if (!fault) throw error;
    if (asked === undefined) return listen(app, 0);
    throw new InputError("--port", `${asked} ${fault}; choose another, or leave the flag out to get a free one`);
  }
}

/** Serves the workbench. A faulty pipeline, or a file that cannot be opened, is refused before it listens. */
export async function startWorkbench(options: WorkbenchOptions): Promise<Workbench> {
  const settings = await settingsOf(options);
  const context = new Context(settings);
  await context.pipeline();
  await checkOpens(context).catch((error: unknown) => {
    throw error instanceof Forbidden ? new InputError(options.file!, error.message) : error;
  });
  const token = randomBytes(24).toString("hex");
  const jobs = new Jobs(settings);
  const restarts = new Restarts(context.folder, settings.file);
  const app = createApp({ token, context, jobs, restarts });
  await listen(app, options.port, await restarts.lastPort());
  return {
    address: `http://${LOOPBACK}:${portOf(app)}/${token}/`,
    folder: settings.folder,
    async close() {
      await Promise.all([app.close(), jobs.close()]);
      await context.close();
    },
  };
}
