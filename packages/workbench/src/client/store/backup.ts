// The browser's copy of work that the server has not confirmed. Each tab writes its own.
import type { Work } from "../../shared/work.js";

export interface Backup {
  work: Work;
  /** The revisions that it follows from. */
  bases: string[];
  at: number;
}

const TAB = crypto.randomUUID();

/** Whether the browser took it: storage may be full, or switched off. */
export function writeBackup(key: string, backup: Backup | undefined): boolean {
  try {
    if (backup) localStorage.setItem(`${key}/${TAB}`, JSON.stringify(backup));
    else localStorage.removeItem(`${key}/${TAB}`);
    return true;
  } catch {
    return false;
  }
}

/** Takes over the newest copy that a closed or reloaded tab has left. Any older one waits for the next opening. */
export function takeBackup(key: string): Backup | undefined {
  try {
    const [newest] = Object.keys(localStorage)
      .filter((each) => each.startsWith(`${key}/`))
      .map((name) => ({ name, backup: JSON.parse(localStorage.getItem(name)!) as Backup }))
      .sort((a, b) => b.backup.at - a.backup.at);
    if (newest) localStorage.removeItem(newest.name);
    if (newest) writeBackup(key, newest.backup);
    return newest?.backup;
  } catch {
    return undefined;
  }
}
