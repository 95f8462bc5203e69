import { existsSync } from "node:fs";
import { readFile, rename } from "node:fs/promises";

/** Whom a Word file of henkit's names as the last to have changed it. A program that saves the file names another. */
export const LAST_EDITOR = "henkit";
const PROPERTIES = "docProps/core.xml";

async function isUnedited(bytes: Uint8Array): Promise<boolean> {
  const { strFromU8, unzipSync } = await import("fflate");
  try {
    const { [PROPERTIES]: properties } = unzipSync(bytes, {
      filter: ({ name, originalSize }) => name === PROPERTIES && originalSize < 1e6,
    });
    return strFromU8(properties).includes(`<cp:lastModifiedBy>${LAST_EDITOR}</`);
  } catch {
    return false;
  }
}

/** Renames a Word file that someone has saved since henkit wrote it, so that it is not replaced. Gives its new path. */
export async function setAsideIfEdited(path: string): Promise<string | undefined> {
  const bytes = await readFile(path).catch(() => undefined);
  if (!bytes || (await isUnedited(bytes))) return undefined;
  const pathOf = (serial: number): string => path.replace(/\.docx$/, `-edited${serial > 1 ? `-${serial}` : ""}.docx`);
  let serial = 1;
  while (existsSync(pathOf(serial))) serial++;
  await rename(path, pathOf(serial));
  return pathOf(serial);
}
