import { fstatSync, statSync, writeFileSync } from "node:fs";
import { fileErrorCause } from "#core";
import { EXIT } from "./terminal.js";

/** Nobody reads any more, as after `henkit … | head` or a lost terminal. That is no fault. */
const READER_GONE = ["EPIPE", "EIO", "EOF", "ECONNRESET", "ERR_STREAM_DESTROYED"];

/** Node drops the rest of a write that fills the disk, and reports nothing. `writeFileSync` goes on until it fails. */
function writeWhole(chunk: Uint8Array, _encoding: string, done: (error?: Error) => void): void {
  try {
    writeFileSync(process.stdout.fd, chunk);
  } catch (error) {
    return done(error as Error);
  }
  done();
}

/** Output that cannot be written never costs a command its files. If it is the disk's fault, the command says so and fails. */
export function guardStandardStreams(): void {
  if (fstatSync(process.stdout.fd).isFile()) process.stdout._write = writeWhole;
  // While the last file that Node looked at is a pipe, its `realpathSync` follows no link, and a library that pnpm has
  // linked cannot find its own dependencies.
  statSync(process.execPath, { throwIfNoEntry: false });
  process.stderr.on("error", () => undefined);
  let hasFailed = false;
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (hasFailed || READER_GONE.includes(error.code ?? "")) return;
    hasFailed = true;
    console.error(`error: standard output cannot be written: ${fileErrorCause(error)}`);
    process.once("exit", () => void (process.exitCode ||= EXIT.failed));
  });
}
