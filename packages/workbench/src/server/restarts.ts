import { randomBytes } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { writeAtomically, z } from "#core";
import { hashOf, type Folder } from "./folder.js";
import { AUTOSAVE_FOLDER, makeAutosaveFolder } from "./work/autosaves.js";

const NAME = `${AUTOSAVE_FOLDER}/servers`;
const REMEMBERED = 10;
const serversSchema = z.array(z.object({ port: z.int().min(1024).max(65535), file: z.string(), proof: z.string() }));
type Servers = z.infer<typeof serversSchema>;

/**
 * Lets a page that is still open go on with the next server in its folder. That server takes the same port if it can.
 * Its token is new, and it tells it only to a page that has the key of an earlier one.
 */
export class Restarts {
  private readonly key = randomBytes(24).toString("hex");
  private earlier: Servers = [];
  private salt = "";
  private noted?: Promise<void>;

  constructor(
    private readonly folder: Folder,
    private readonly file = "",
  ) {}

  /** The port that was last used for this file, or else in this folder. */
  async lastPort(): Promise<number | undefined> {
    this.earlier = await this.read().catch(() => []);
    return (this.earlier.findLast(({ file }) => file === this.file) ?? this.earlier.at(-1))?.port;
  }

  knows(key: string): boolean {
    return this.earlier.some(({ proof }) => proof === hashOf(this.salt + key));
  }

  async keyFor(port: number): Promise<string> {
    // In a folder that cannot be written, the page must be opened again at the new address.
    await (this.noted ??= this.note(port).catch(() => undefined));
    return this.key;
  }

  private async note(port: number): Promise<void> {
    await makeAutosaveFolder(this.folder);
    const others = await this.read().catch(() => []);
    const servers = [...others, { port, file: this.file, proof: hashOf(this.salt + this.key) }];
    await writeAtomically(await this.folder.pathOf(NAME), JSON.stringify(servers.slice(-REMEMBERED)));
  }

  private async read(): Promise<Servers> {
    // The salt ties a proof to this very folder: one that came in somebody's archive proves nothing.
    const { ino, dev } = await stat(await this.folder.pathOf(AUTOSAVE_FOLDER));
    this.salt = `${this.folder.path} ${dev} ${ino} `;
    return serversSchema.parse(JSON.parse(await readFile(await this.folder.pathOf(NAME), "utf8")));
  }
}
