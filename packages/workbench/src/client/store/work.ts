// The work and its history. A step is a whole state, which shares all that it did not change with the one before.
import { create } from "zustand";
import type { Work } from "../../shared/work.js";
import { announce } from "./shell-state.js";

interface Step {
  label: string;
  work: Work;
}

interface History {
  /** Absent on the start page. */
  work?: Work;
  past: Step[];
  future: Step[];
  /** The last change, if the next may join it. */
  joinable?: { key: string; at: number };
}

const KEPT_STEPS = 1000;
const MERGE_MILLISECONDS = 1500;

export const useHistory = create<History>(() => ({ past: [], future: [] }));

/** A view's last render may come after its work was closed. */
let latest: Work;

/** A part of the work. `select` must return a part as it is, not build a new object. */
export function useWork<Part>(select: (work: Work) => Part): Part {
  return useHistory(({ work }) => select(work ?? latest));
}

export function currentWork(): Work {
  return useHistory.getState().work ?? latest;
}

/** Begins a new history. */
export function setWork(work: Work | undefined): void {
  latest = work ?? currentWork();
  useHistory.setState({ work, past: [], future: [], joinable: undefined });
}

/**
 * One step that can be undone. `label` completes "Undo …", as in "Add E3". `update` must not change the work that it is
 * given. Changes that follow each other closely with the same `merge` key, as those of a slider do, are one step.
 */
export function change(label: string, update: (work: Work) => Work, { merge }: { merge?: string } = {}): void {
  const { work: before, past, joinable } = useHistory.getState();
  const work = before && update(before);
  if (!before || work === before) return;
  const at = Date.now();
  const isJoined = merge !== undefined && joinable?.key === merge && at - joinable.at < MERGE_MILLISECONDS;
  useHistory.setState({
    work,
    past: isJoined
      ? past.with(-1, { ...past.at(-1)!, label })
      : [...past.slice(1 - KEPT_STEPS), { label, work: before }],
    future: [],
    joinable: merge === undefined ? undefined : { key: merge, at },
  });
  announce(label);
}

function travel(from: "past" | "future", to: "past" | "future", verb: string): void {
  const state = useHistory.getState();
  const step = state[from].at(-1);
  if (!step || !state.work) return;
  useHistory.setState({
    work: step.work,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { label: step.label, work: state.work }],
    joinable: undefined,
  });
  announce(`${verb}: ${step.label}`);
}

export const undo = (): void => travel("past", "future", "Undone");
export const redo = (): void => travel("future", "past", "Redone");
