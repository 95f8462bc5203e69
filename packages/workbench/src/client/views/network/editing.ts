import { createContext, useContext } from "react";
import type { Side } from "#diagram";
import type { Edit, NetworkView, Outcome } from "./use-network.js";

/** What the panel shows. `side` says which of its symbols or rows has the focus. */
export interface Selection {
  kind: "unit" | "stream" | "circuit";
  name: string;
  side?: Side;
}

/** What every part of the view works with. */
export interface Editing {
  view: NetworkView;
  period: number;
  selection?: Selection;
  /** With `focus`, it is brought into view and gets the keyboard. */
  select(selection: Selection | undefined, focus?: boolean): void;
  /** Shows a refusal above the panel, and selects what the edit has made. */
  edit(...edits: Edit[]): void;
  /** For a control that shows its own refusal. */
  tryEdit(...edits: Edit[]): Promise<Outcome>;
}

export const EditingContext = createContext<Editing | undefined>(undefined);
export const useEditing = (): Editing => useContext(EditingContext)!;

export const unitsOf = ({ design: { details } }: NetworkView): NetworkView["design"]["details"]["exchangers"] => [
  ...details.exchangers,
  ...details.balanceUnits,
];

export const circuitsOf = ({ design: { details } }: NetworkView): { name: string }[] =>
  [...(details.heatPumps ?? []), ...(details.loops ?? [])].filter(({ status }) => status !== "out-of-use");

/** All that can be selected. */
export function selectableIn(view: NetworkView): Selection[] {
  return [
    ...unitsOf(view).map(({ name }): Selection => ({ kind: "unit", name })),
    ...circuitsOf(view).map(({ name }): Selection => ({ kind: "circuit", name })),
    ...view.plant.streams.map(({ name }): Selection => ({ kind: "stream", name })),
  ];
}

/** The streams, pumps or loops that a selection is on. */
export function rowsOf(view: NetworkView, { kind, name }: Selection): string[] {
  const unit = kind === "unit" && unitsOf(view).find((each) => each.name === name);
  return (unit ? [unit.hot, unit.cold] : [name]).filter(
    (side) => !view.plant.utilities.some((each) => each.name === side),
  );
}

export const otherSide = (side: Side): Side => (side === "hot" ? "cold" : "hot");
