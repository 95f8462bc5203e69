import { createHash } from "node:crypto";
import { lstat, realpath } from "node:fs/promises";
import { dirname, isAbsolute, relative, resolve, sep, win32 } from "node:path";
import { HenkitError } from "#core";

/** Answered with status 403. */
export class Forbidden extends HenkitError {
  constructor(message: string) {
    super("HENKIT_FORBIDDEN", message);
  }
}

export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Where a path leads, or its nearest parent that exists. Undefined for a link that leads nowhere. */
async function realPlaceOf(path: string): Promise<string | undefined> {
  const real = await realpath(path).catch(() => undefined);
  if (real !== undefined || dirname(path) === path) return real;
  return (await lstat(path).catch(() => undefined)) ? undefined : realPlaceOf(dirname(path));
}

/** The one folder in which the workbench reads and writes. Every name from a page or a file goes through `pathOf`. */
export class Folder {
  /** `path` is absolute, with no link in it. */
  constructor(readonly path: string) {}

  /** The path of a file in the folder or below, which need not exist. Throws `Forbidden` if the name leads outside. */
  async pathOf(name: string): Promise<string> {
    const parts = name.split(/[\\/]/);
    const isPlain = !win32.isAbsolute(name) && !/^[a-z]:|\0/i.test(name) && !parts.includes("..");
    const path = resolve(this.path, ...parts);
    const real = isPlain ? await realPlaceOf(path) : undefined;
    const way = real === undefined ? ".." : relative(this.path, real);
    if (way.split(sep)[0] === ".." || isAbsolute(way))
      throw new Forbidden(`"${name}" leads outside the workbench's folder, where it neither reads nor writes`);
    return path;
  }
}
