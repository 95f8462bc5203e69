// The search goes on while another view is shown, so its state is outside the view.
import { create } from "zustand";
import type { FoundDesign, SearchOutcome, SearchProgress } from "../../../server/search/run-search.js";
import type { CaseDraft } from "../../../shared/work.js";
import { ServerGone, startJob, type ApiError, type RunningJob } from "../../api/index.js";
import { useSync } from "../../store/autosave.js";
import { announce, currentWork } from "../../store/index.js";

export interface Search extends Partial<Extract<SearchProgress, { begun: unknown }>> {
  /** The data that it ran on. */
  case: CaseDraft;
  kept: string[];
  plannedSeconds: number;
  /** `cut`: a reload or the server's end has taken it away, with the best design until then. */
  state: "running" | "stopping" | "ended" | "stopped" | "cut" | "failed";
  seconds: number;
  evaluations: number;
  /** The first objective at each improvement. */
  history: { seconds: number; value: number }[];
  designs: FoundDesign[];
  closest?: SearchOutcome["closest"];
  warnings: string[];
  error?: Pick<ApiError, "message" | "problems">;
}

export const useSearch = create<{ search?: Search }>(() => ({}));

export const isUnderWay = (search: Search | undefined): boolean =>
  search?.state === "running" || search?.state === "stopping";

let job: RunningJob<SearchOutcome> | undefined;
let attempt = 0;
let clock: number | undefined;

const TICK_SECONDS = 0.25;

const storageKey = (id: string | undefined): string => `henkit/search/${id}`;

function update(changes: Partial<Search>): void {
  const search = { ...useSearch.getState().search!, ...changes };
  useSearch.setState({ search });
  if (!("designs" in changes || "state" in changes)) return;
  try {
    sessionStorage.setItem(storageKey(useSync.getState().status?.id), JSON.stringify(search));
  } catch {
    // Then a reload loses the list, and a design that was taken into the editor stays.
  }
}

function withBest(seconds: number, designs: FoundDesign[]): Pick<Search, "history" | "designs"> {
  const { history } = useSearch.getState().search!;
  const value = Math.min(...designs.map(({ objectives }) => objectives[0]));
  return { designs, history: value < (history.at(-1)?.value ?? Infinity) ? [...history, { seconds, value }] : history };
}

function onProgress(progress: SearchProgress): void {
  if ("begun" in progress) return update(progress);
  const { best, evaluations } = progress;
  const seconds = Math.max(progress.seconds, useSearch.getState().search!.seconds);
  update({ seconds, evaluations, ...(best && withBest(seconds, [best])) });
}

/** The server reports only between generations, which may take seconds. */
function tick(): void {
  const { search } = useSearch.getState();
  if (!isUnderWay(search)) return clearInterval(clock);
  if (search!.begun && search!.seconds < search!.plannedSeconds) update({ seconds: search!.seconds + TICK_SECONDS });
}

export function startSearch(from: "scratch" | "editor"): void {
  const { case: draft, design, kept, search: settings } = currentWork();
  const start = from === "editor" ? { design, kept } : undefined;
  const empty = { seconds: 0, evaluations: 0, history: [], designs: [], warnings: [] };
  job?.cancel();
  useSearch.setState({
    search: { ...empty, case: draft, kept: start?.kept ?? [], plannedSeconds: settings.seconds, state: "running" },
  });
  clearInterval(clock);
  clock = window.setInterval(tick, 1000 * TICK_SECONDS);
  announce("The search has begun.");
  job = startJob("search/run", { case: draft, start, settings, attempt: attempt++ }, onProgress);
  job.done.then(
    ({ stoppedBy, ...outcome }) => {
      update({
        ...outcome,
        ...withBest(outcome.seconds, outcome.designs),
        state: stoppedBy === "interrupted" ? "stopped" : "ended",
      });
      const count = outcome.designs.length;
      announce(`The search has ended with ${count || "no feasible"} design${count > 1 ? "s" : ""}.`);
    },
    (error: ApiError) => {
      const { message, problems } = error;
      update(error instanceof ServerGone ? { state: "cut" } : { state: "failed", error: { message, problems } });
      announce("The search has failed.");
    },
  );
}

export function stopSearch(): void {
  update({ state: "stopping" });
  job?.stop();
}

function storedSearch(id: string | undefined): Search | undefined {
  try {
    const search = JSON.parse(sessionStorage.getItem(storageKey(id)) ?? "") as Search;
    return isUnderWay(search) ? { ...search, state: "cut" } : search;
  } catch {
    return undefined;
  }
}

// A search belongs to its piece of work.
useSync.subscribe(({ status }, before) => {
  if (status?.id === before.status?.id) return;
  job?.cancel();
  useSearch.setState({ search: storedSearch(status?.id) });
});
