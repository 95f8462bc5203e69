// The keyboard in the diagram.
import type { GridGeometry } from "#diagram";
import { announce, currentWork } from "../../store/index.js";
import type { Editing } from "./editing.js";
import type { Handle } from "./handles.js";
import {
  describeDrop,
  editOf,
  firstTarget,
  movedUnit,
  newMatch,
  setPlacing,
  steppedTarget,
  type Placing,
} from "./placing.js";

export const SHORTCUTS = [
  ["← → ↑ ↓", "Go from stream to stream, and from unit to unit"],
  ["M", "On a stream, start a match. On a unit, move it. Choose the place with the arrows, and press Enter"],
  ["Enter", "Go to the fields of what is selected. Escape comes back"],
  ["Delete", "Delete the unit, pump or loop"],
  ["B", "Fit a bypass on this side of the unit, or take it off"],
  ["K", "Keep the unit in a search, or release it"],
  ["[ ]", "The period before, and the next"],
  ["+ − 0", "Zoom in, zoom out, and show all"],
  ["F", "Find a unit or a stream"],
  ["O", "Show only the streams around what is selected, or all again"],
  ["Ctrl+Z, Ctrl+Y", "Undo and redo"],
] as const;

const ARROWS: Record<string, [along: number, across: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Along its row; or on the next row, the far end of the same unit if it is there, and else the row's name. */
function neighbourOf(handles: Handle[], from: Handle, along: number, across: number): Handle | undefined {
  const lines = [...new Set(handles.map(({ line }) => line))].filter(Boolean);
  const onLine = handles.filter(({ line }) => line === lines[Math.max(0, lines.indexOf(from.line)) + across]);
  if (across === 0) return onLine[onLine.indexOf(from) + along];
  const farEnd = from.node && handles.find(({ node }) => node?.unit === from.node!.unit && node !== from.node);
  return farEnd && (farEnd.y - from.y) * across > 0 ? farEnd : onLine[0];
}

function place(placing: Placing): void {
  setPlacing(placing);
  if (placing.target)
    announce(`${describeDrop(placing, placing.target)}. Arrows choose, Enter places, Escape cancels.`);
}

/** Whether the key was taken. */
export function onPlacingKey(key: string, placing: Placing, { edit }: Editing): boolean {
  const arrow = ARROWS[key];
  if (arrow) place({ ...placing, target: steppedTarget(placing, ...arrow) });
  else if (["Enter", " ", "Escape"].includes(key)) {
    setPlacing(undefined);
    if (key !== "Escape" && placing.target) edit(editOf(placing, placing.target));
    else announce("Cancelled");
  }
  return key !== "Tab";
}

/** Whether the key was taken. */
export function onHandleKey(
  key: string,
  handle: Handle,
  handles: Handle[],
  geometry: GridGeometry,
  editing: Editing,
): boolean {
  const { selection, row, node } = handle;
  const { name: unit, kind } = selection;
  const { view, edit, select } = editing;
  const exchanger = node && view.design.exchangers.find(({ name }) => name === unit);
  const arrow = ARROWS[key];
  if (arrow) select((neighbourOf(handles, handle, ...arrow) ?? handle).selection, true);
  else if (key === "m" && (row || exchanger)) {
    const placing = row ? newMatch(geometry, row) : movedUnit(geometry, node!);
    place({ ...placing, target: firstTarget(placing) });
  } else if ((key === "Delete" || key === "Backspace") && kind !== "stream") edit({ type: "remove", unit });
  else if (key === "k" && (exchanger || kind === "circuit"))
    edit({ type: "keep", unit, isKept: !currentWork().kept.includes(unit) });
  else if (key === "b" && exchanger) {
    const bypass = `${node.side}-bypass` as const;
    edit({ type: "mixer", unit, kind: bypass, isFitted: !exchanger.mixers.includes(bypass) });
  } else return false;
  return true;
}
