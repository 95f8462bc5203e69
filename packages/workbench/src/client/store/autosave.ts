// Keeps the page's work and the server's autosave the same, and stops to ask where both have changed.
import { create } from "zustand";
import type { OpenWork, WorkStatus } from "../../server/work/routes.js";
import type { Work } from "../../shared/work.js";
import { call, ServerGone, useConnection } from "../api/index.js";
import { takeBackup, writeBackup } from "./backup.js";
import { announce } from "./shell-state.js";
import { change, currentWork, setWork, useHistory } from "./work.js";

interface SyncState {
  status?: WorkStatus;
  /** The work as the server has it. */
  confirmed?: Work;
  /** Another tab's version, which the user must decide about. */
  conflict?: { theirs: Work; status: WorkStatus };
  /** Why the server has refused to store the work. */
  refusal?: string;
  /** Whether the browser could keep its copy. */
  isBackedUp: boolean;
}

export const useSync = create<SyncState>(() => ({ isBackedUp: true }));

/** Lets an edit be answered and drawn first. */
const DELAY_MILLISECONDS = 120;

let backupKey = "";
/** The confirmed revision, and those sent since: the server may have stored one whose answer was lost. */
let bases: string[] = [];
let timer: number | undefined;
let queue = Promise.resolve();

function isBehind(): boolean {
  const { work } = useHistory.getState();
  return work !== undefined && work !== useSync.getState().confirmed;
}

function backUp(): void {
  const { status } = useSync.getState();
  if (!status) return;
  const backup = isBehind() || status.fault ? { work: currentWork(), bases, at: Date.now() } : undefined;
  useSync.setState({ isBackedUp: writeBackup(backupKey, backup) });
}

function confirm(work: Work, status: WorkStatus): void {
  // While the disk refuses, it still holds an earlier revision, which the next server will find.
  bases = status.fault ? [...new Set([...bases, status.revision])] : [status.revision];
  useSync.setState({ status, confirmed: work, conflict: undefined, refusal: undefined });
}

async function store(id: string): Promise<void> {
  const [work, revision] = [currentWork(), crypto.randomUUID()];
  bases = [...bases, revision];
  backUp();
  const { status, theirs } = await call("work/store", { id, bases, revision, work });
  if (useSync.getState().status?.id !== id) return;
  if (theirs) useSync.setState({ conflict: { theirs, status } });
  else confirm(work, status);
  backUp();
}

/** A tab with no changes of its own follows the others. */
async function follow(id: string): Promise<void> {
  const isIdle = (): boolean => useSync.getState().status?.id === id && !isBehind();
  const status = await call("work/status", { id });
  if (!isIdle()) return;
  if (!status || status.fault) return store(id);
  if (bases.includes(status.revision)) return useSync.setState({ status });
  const opened = await call("work/open", { id });
  if (!isIdle()) return;
  confirm(opened.work, opened.status);
  if (JSON.stringify(opened.work) === JSON.stringify(currentWork()))
    return useSync.setState({ confirmed: currentWork() });
  change("Take over the changes of another tab", () => opened.work);
  announce("This work was changed in another tab, and this one now shows that.");
}

/** Stores what has changed here, or else looks for what has changed elsewhere. It never rejects. */
export function synchronize(): Promise<void> {
  return (queue = queue.then(async () => {
    const { status, conflict } = useSync.getState();
    if (!status) return;
    if (conflict || !useConnection.getState().isOnline) return backUp();
    await (isBehind() ? store : follow)(status.id).catch((error: Error) => {
      if (!(error instanceof ServerGone)) useSync.setState({ refusal: error.message });
    });
  }));
}

/** The stored work's status, once it is what the page shows. */
export async function storedStatus(): Promise<WorkStatus> {
  await synchronize();
  const { status, refusal } = useSync.getState();
  if (!useConnection.getState().isOnline) throw new ServerGone();
  if (!status || isBehind()) throw new Error(refusal ?? "The work has changed meanwhile. Try again.");
  return status;
}

/** Shows work from the server, or with none the start page. Returns whether the browser had a later version. */
export function attach(opened: OpenWork | undefined, folderKey: string): boolean {
  backUp();
  useSync.setState({ status: undefined, conflict: undefined });
  bases = [];
  setWork(opened?.work);
  if (!opened) return false;
  confirm(opened.work, opened.status);
  backupKey = `henkit/${folderKey}/${opened.status.id}`;
  const backup = takeBackup(backupKey);
  const isLater = backup !== undefined && JSON.stringify(backup.work) !== JSON.stringify(opened.work);
  if (isLater) {
    bases = backup.bases;
    change("Restore what the browser kept", () => backup.work);
  } else backUp();
  return isLater;
}

/** The version that is not chosen is kept as work of its own, which the start page lists. */
export async function resolveConflict(choice: "mine" | "theirs"): Promise<void> {
  const { theirs, status } = useSync.getState().conflict!;
  await call("work/copy", { id: status.id, work: choice === "mine" ? theirs : currentWork() });
  confirm(theirs, status);
  if (choice === "theirs") change("Take over the changes of another tab", () => theirs);
  backUp();
  await synchronize();
}

export function watchWork(): void {
  useHistory.subscribe(() => {
    timer ??= window.setTimeout(() => {
      timer = undefined;
      // A server that hangs holds up the queue, but not the browser's copy.
      backUp();
      if (isBehind()) void synchronize();
    }, DELAY_MILLISECONDS);
  });
  addEventListener("pagehide", () => {
    backUp();
    const { status, conflict } = useSync.getState();
    if (!status || conflict || !isBehind()) return;
    // So that the last edit also reaches a server that is next opened from another browser. Browsers send up to 64 kB.
    const body = JSON.stringify({ id: status.id, bases, revision: crypto.randomUUID(), work: currentWork() });
    navigator.sendBeacon("api/work/store", new Blob([body], { type: "application/json" }));
  });
  addEventListener("beforeunload", (event) => {
    backUp();
    if (isBehind() && !useSync.getState().isBackedUp) event.preventDefault();
  });
}
