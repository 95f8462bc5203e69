// What is pasted into the Plant view, or dropped on it.
import { useEffect, useState, type RefObject } from "react";
import { cellsOfText, mayHaveHeadings, MOST_PASTED, ownHeadings } from "../../../shared/plant/clipboard.js";
import { streamTable } from "../../../shared/plant/side-tables.js";
import type { Failure } from "../../../shared/protocol.js";
import { announce, currentWork, showError } from "../../store/index.js";
import { openDropped } from "../../store/session.js";
import { importTable, type TableSource } from "./import-table.js";
import type { TableAttempt } from "./table-dialog.js";
import type { TableHandle } from "./table-editor.js";

export type Asked = { table: TableAttempt } | { data: File } | "units" | undefined;

interface Target {
  /** Whether the streams' table is in view. */
  takesStreams: boolean;
  editor: RefObject<TableHandle | null>;
  /** Shows that table, and then gives it cells. */
  showStreams(cells?: string[][]): void;
}

export function useInputs({ takesStreams, editor, showStreams }: Target): {
  asked: Asked;
  ask(asked: Asked): void;
  takeFile(file: File): void;
} {
  const [asked, ask] = useState<Asked>();
  const isBlank = (): boolean => !currentWork().case.streams?.length;

  async function take(source: TableSource, otherwise: () => void): Promise<void> {
    announce("Reading the table…");
    try {
      const kind = await importTable(source, { isSure: isBlank() });
      if (kind === "streams") return showStreams();
      if (kind === "case" && "file" in source) await openDropped(source.file);
      else otherwise();
    } catch (error) {
      announce("");
      ask({ table: { source, failure: error as Failure } });
    }
  }

  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const { target } = event;
    const isTyping = target instanceof HTMLInputElement && target.type === "text";
    if (document.querySelector("dialog:modal") || text === "" || (isTyping && !/\t|\n./.test(text))) return;
    event.preventDefault();
    const cells = text.length > MOST_PASTED.characters ? undefined : cellsOfText(text);
    if (!cells || cells.length > MOST_PASTED.rows)
      return showError(
        `That is more than can be pasted: ${MOST_PASTED.rows} rows, or ${MOST_PASTED.characters / 1e6} MB. Drop it as a file.`,
      );
    if (isTyping) target.blur();
    const asBlock = (): void => (editor.current ? editor.current.paste(cells) : showStreams(cells));
    const isColumns =
      !isBlank() &&
      ownHeadings(cells[0], streamTable.columns(currentWork().case, { periods: [], shown: "all" }))?.every(
        ({ column }) => column.key !== "name",
      );
    if (takesStreams && mayHaveHeadings(cells) && !isColumns) void take({ text }, asBlock);
    else asBlock();
  }

  useEffect(() => {
    document.addEventListener("paste", onPaste);
    return () => document.removeEventListener("paste", onPaste);
  });
  const takeFile = (file: File): void =>
    void (/\.(xlsx|[ct]sv|txt)$/i.test(file.name)
      ? take({ file }, () => (announce(""), ask({ data: file })))
      : openDropped(file));
  return { asked, ask, takeFile };
}
