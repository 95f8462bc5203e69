import type { Problem } from "#core";

/** The body of every answer whose status is not 200. */
export interface Failure {
  message: string;
  /** Of bad input: each fault with its place. */
  problems: readonly Problem[];
  /** The request was not admitted at all. */
  isStranger?: true;
}

/** A job answers with one of these on each line: its id, any progress, and at last its answer or its failure. */
export type JobLine = { id: string } | { progress: unknown } | { answer: unknown } | { failure: Failure };

/** A file on its way to the server or from it. */
export interface FileContent {
  name: string;
  base64: string;
}
