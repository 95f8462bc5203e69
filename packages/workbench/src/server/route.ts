// What a view's routes are made of.
import { HenkitError, InputError, messageOf, validate, z, type FileBytes } from "#core";
import { LIMITS } from "../shared/limits.js";
import type { Failure, FileContent } from "../shared/protocol.js";
import type { Context } from "./context.js";

export interface JobControl<Progress> {
  progress(value: Progress): void;
  /** Asks the job to answer with what it has. A job that nobody waits for any more is ended soon after. */
  signal: AbortSignal;
}

export interface Route<Input, Answer> {
  kind: "route";
  schema: z.ZodType<unknown, Input>;
  handle(input: never, context: Context): Answer | Promise<Answer>;
}

export interface Job<Input, Answer, Progress> {
  kind: "job";
  schema: z.ZodType<unknown, Input>;
  handle(input: never, context: Context, control: JobControl<Progress>): Answer | Promise<Answer>;
}

/** Work of some milliseconds, on the server's own thread. The answer must be plain JSON. */
export function route<Input, Checked, Answer>(
  schema: z.ZodType<Checked, Input>,
  handle: (input: Checked, context: Context) => Answer | Promise<Answer>,
): Route<Input, Answer> {
  return { kind: "route", schema, handle };
}

/** Longer work. It runs in a thread with a context of its own, so that the server goes on answering. */
export function job<Input, Checked, Answer, Progress = never>(
  schema: z.ZodType<Checked, Input>,
  handle: (input: Checked, context: Context, control: JobControl<Progress>) => Answer | Promise<Answer>,
): Job<Input, Answer, Progress> {
  return { kind: "job", schema, handle };
}

export function checkedInput(schema: z.ZodType, body: unknown): never {
  const { value, problems } = validate(schema, body ?? {});
  if (problems.length > 0) throw new InputError("request", problems);
  return value as never;
}

/** A file from the page. As bytes it can name no other file, and its name is never opened. */
export const uploadSchema = z
  .strictObject({
    name: z.string().min(1).max(500),
    base64: z.string().max(Math.ceil(LIMITS.fileBytes / 3) * 4, { error: `is over ${LIMITS.fileBytes / 1e6} MB` }),
  })
  .transform(({ name, base64 }): FileBytes => ({ name, bytes: Buffer.from(base64, "base64") }));

/** A file for the page to download. */
export function fileAnswer(name: string, content: string | Uint8Array): FileContent {
  return { name, base64: Buffer.from(content).toString("base64") };
}

/** An error that is not meant for the user is a fault of henkit, and also goes to the terminal. */
export function failureOf(error: unknown): Failure {
  if (!(error instanceof HenkitError)) console.error(error);
  return { message: messageOf(error), problems: error instanceof InputError ? error.problems : [] };
}
