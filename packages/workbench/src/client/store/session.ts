// Which work the page shows. The address holds that and the view, as `#ID/VIEW`, so that a reload finds both.
import { create } from "zustand";
import type { OpenWork } from "../../server/work/routes.js";
import { join, reconnect } from "../api/connection.js";
import { call, ServerGone, uploadOf, useConnection, type AnswerOf, type InputOf } from "../api/index.js";
import { attach, synchronize, useSync, watchWork } from "./autosave.js";
import { announce, showError, showNotes, showView, useShell, VIEWS, type ViewName } from "./shell-state.js";
import { change, useHistory } from "./work.js";

const HEARTBEAT_MILLISECONDS = 2000;
const RECONNECT_MILLISECONDS = 700;
const START = "#start";

export const useSession = create<{ about?: AnswerOf<"about">; isReady: boolean }>(() => ({ isReady: false }));

function hashNow(): string {
  const id = useSync.getState().status?.id;
  return id ? `#${id}/${useShell.getState().view}` : START;
}

function show(opened: OpenWork | undefined, view?: ViewName): void {
  const hasNetwork = Boolean(opened?.work.design ?? opened?.work.case.existing?.exchangers?.length);
  useShell.setState({ view: view ?? (hasNetwork ? "network" : "plant"), viewState: {}, message: "" });
  const isRestored = attach(opened, useSession.getState().about!.folderKey);
  showNotes(opened?.notes ?? []);
  if (isRestored) announce("Changes that the server had not yet stored are restored from this browser.");
}

/** Never rejects: the page says what went wrong. */
export async function openWork(source: InputOf<"work/open">, view?: ViewName): Promise<void> {
  await synchronize();
  await call("work/open", source).then((opened) => show(opened, view), showError);
}

export async function showStartPage(): Promise<void> {
  await synchronize();
  show(undefined);
}

/** A case, workbook, table or result opens as new work. A design goes into the editor. */
export async function openDropped(file: File): Promise<void> {
  try {
    await synchronize();
    const { opened, design, kept } = await call("work/drop", {
      file: await uploadOf(file),
      case: useHistory.getState().work?.case,
    });
    if (opened) return show(opened);
    if (!useSync.getState().status)
      throw new Error(`${file.name} is a design. Open its case first, then drop it again.`);
    change(`Load the design ${file.name}`, (work) => ({ ...work, design, kept }));
    showView("network");
  } catch (error) {
    showError(error);
  }
}

async function followAddress(): Promise<void> {
  const [id, named] = location.hash.slice(1).split("/");
  const view = VIEWS.find((each) => each === named);
  const { file } = useSession.getState().about!;
  if (id === useSync.getState().status?.id) showView(view ?? "plant");
  else if (/^[0-9a-f]{12}$/.test(id)) await openWork({ id }, view);
  else if (file !== undefined && location.hash !== START) await openWork({ file });
  else await showStartPage();
}

async function begin(): Promise<void> {
  useSession.setState({ about: await call("about", {}) });
  await followAddress();
  history.replaceState(null, "", hashNow());
  useSession.setState({ isReady: true });
  await join();
}

async function beat(): Promise<void> {
  if (!useConnection.getState().isOnline) await reconnect();
  if (useConnection.getState().isOnline) {
    const { isReady } = useSession.getState();
    const step = !isReady ? begin() : useSync.getState().status ? synchronize() : call("about", {});
    await step.catch((error: unknown) => error instanceof ServerGone || showError(error));
  }
  setTimeout(beat, useConnection.getState().isOnline ? HEARTBEAT_MILLISECONDS : RECONNECT_MILLISECONDS);
}

export async function startSession(): Promise<void> {
  watchWork();
  let shown = "";
  function writeAddress(): void {
    // Only when the page's own state has moved: the Back button changes the address first.
    const hash = hashNow();
    if (hash === shown) return;
    shown = hash;
    if (useSession.getState().isReady && hash !== location.hash) history.pushState(null, "", hash);
  }
  for (const store of [useShell, useSync]) store.subscribe(() => queueMicrotask(writeAddress));
  addEventListener("hashchange", () => void followAddress());
  addEventListener("focus", () => void synchronize());
  await beat();
}
