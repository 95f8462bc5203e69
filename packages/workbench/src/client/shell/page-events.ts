import { useEffect } from "react";
import { openDropped } from "../store/session.js";
import { showView, VIEWS } from "../store/shell-state.js";
import { redo, undo, useHistory } from "../store/work.js";
import { holdsFiles } from "../ui/drop-zone.js";
import { save } from "./save.js";

/** In text that is being typed, Ctrl+Z is the browser's own. */
const TYPING = "textarea, [contenteditable], input:not([type=checkbox], [type=radio], [type=range], [data-pristine])";

function actionOf(event: KeyboardEvent): (() => void) | undefined {
  const { code, ctrlKey, metaKey, altKey, shiftKey } = event;
  const isTyping = event.target instanceof Element && event.target.matches(TYPING);
  const view = VIEWS[Number(/^Digit(\d)$/.exec(code)?.[1]) - 1];
  // On a Mac, Alt and a digit type a character.
  if (altKey) return view && !ctrlKey && !(isTyping && /\D/.test(event.key)) ? () => showView(view) : undefined;
  if (!ctrlKey && !metaKey) return undefined;
  const key = event.key.toLowerCase();
  if (key === "s") return () => void save({ asksNames: shiftKey });
  if (isTyping) return undefined;
  return key === "z" ? (shiftKey ? redo : undo) : key === "y" ? redo : undefined;
}

export function useShortcuts(): void {
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const action = useHistory.getState().work && !document.querySelector("dialog:modal") && actionOf(event);
      if (!action) return;
      event.preventDefault();
      event.stopPropagation();
      action();
    }
    // Before the views, since a data grid takes any letter as the start of an edit.
    addEventListener("keydown", onKey, true);
    return () => removeEventListener("keydown", onKey, true);
  }, []);
}

/** A file that no view takes is opened. The browser would leave the page for it. */
export function useFileDrops(): void {
  useEffect(() => {
    function onDrag(event: DragEvent): void {
      if (!holdsFiles(event) || event.defaultPrevented) return;
      event.preventDefault();
      const file = event.type === "drop" && event.dataTransfer!.files[0];
      if (file && !document.querySelector("dialog:modal")) void openDropped(file);
    }
    const types = ["dragover", "drop"] as const;
    for (const type of types) addEventListener(type, onDrag);
    return () => types.forEach((type) => removeEventListener(type, onDrag));
  }, []);
}
