// What the page shows beside the work itself. None of it is saved or undone.
import { useCallback, useState } from "react";
import { create } from "zustand";
import { ServerGone } from "../api/connection.js";

export const VIEWS = ["plant", "network", "search", "scenarios", "project"] as const;
export type ViewName = (typeof VIEWS)[number];

interface ShellState {
  view: ViewName;
  /** The status line. */
  message: string;
  /** Stays above the view until it is dismissed. */
  alert?: { tone: "info" | "error"; lines: string[] };
  viewState: Record<string, unknown>;
}

export const useShell = create<ShellState>(() => ({ view: "plant", message: "", viewState: {} }));

export function showView(view: ViewName): void {
  useShell.setState({ view });
}

/** Says something in the status line, and to a screen reader. */
export function announce(message: string): void {
  useShell.setState({ message });
}

export function showNotes(lines: string[]): void {
  useShell.setState({ alert: lines.length > 0 ? { tone: "info", lines } : undefined });
}

/** For an error that has no better place in a view: `call(…).catch(showError)`. */
export function showError(error: unknown): void {
  if (error instanceof ServerGone) return announce("That needs the server. Try again when it is back.");
  const lines = (error instanceof Error ? error.message : String(error)).split("\n");
  useShell.setState({ alert: { tone: "error", lines } });
}

/** State that outlasts a change of view, and that views can share by its key. Opening other work clears it. */
export function useViewState<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [first] = useState(initial);
  const value = useShell(({ viewState }) => (key in viewState ? (viewState[key] as Value) : first));
  return [value, useCallback((next: Value) => setViewState(key, next), [key])];
}

export function setViewState(key: string, value: unknown): void {
  useShell.setState(({ viewState }) => ({ viewState: { ...viewState, [key]: value } }));
}
