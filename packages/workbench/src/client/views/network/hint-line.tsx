import type { ReactNode } from "react";
import { useEditing } from "./editing.js";
import { usePlacing } from "./placing.js";

const HINTS = {
  readOnly: ["This is the network in the conditions of the sliders. Go back to Details to edit it."],
  keyboard: ["", ["↑ ↓", "stream"], ["← →", "place on it"], ["Enter", "put it there"], ["Esc", "cancel"]],
  none: [
    "Drag from a hot stream to a cold one to add a match.",
    ["Tab", "into the diagram"],
    ["← → ↑ ↓", "go round it"],
  ],
  row: ["Drag from here to add a match.", ["M", "match"], ["← → ↑ ↓", "go on"], ["Enter", "fields"]],
  exchanger: [
    "Drag it to a gap, or onto a unit to branch.",
    ["M", "move"],
    ["Enter", "fields"],
    ["B", "bypass"],
    ["K", "keep"],
    ["Del", "delete"],
  ],
  heater: ["It stays at the end of its stream.", ["Enter", "fields"], ["← → ↑ ↓", "go on"]],
} as const;

/** What can be done with what is selected. */
export function HintLine({ isReadOnly }: { isReadOnly: boolean }): ReactNode {
  const { view, selection } = useEditing();
  const isPlacingByKeys = usePlacing(({ placing }) => placing !== undefined && !placing.pointer);
  const isExchanger = view.design.exchangers.some(({ name }) => name === selection?.name);
  const selected = !selection ? "none" : selection.kind !== "unit" ? "row" : isExchanger ? "exchanger" : "heater";
  const [text, ...keys] = HINTS[isReadOnly ? "readOnly" : isPlacingByKeys ? "keyboard" : selected];
  return (
    <p id="network-hint" className="hint-line">
      <span className="spacer">{text}</span>
      {keys
        .filter(([key]) => key !== "K" || view.mode === "design")
        .map(([key, effect]) => (
          <span key={key}>
            <kbd>{key}</kbd> {effect}
          </span>
        ))}
    </p>
  );
}
