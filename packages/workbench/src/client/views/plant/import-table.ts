// From a pasted or dropped table to the plant's streams.
import { counted } from "#documents";
import type { FileContent } from "../../../shared/protocol.js";
import { replacesPeriods, withTable, type ReadTable } from "../../../shared/plant/stream-import.js";
import { startJob, uploadOf, type AnswerOf } from "../../api/index.js";
import { currentWork } from "../../store/index.js";
import { showNotes } from "../../store/shell-state.js";
import { changePeriods, changePlant, hardwareOf } from "./changes.js";

export type TableSource = { text: string } | { file: File };

export function contentOfSource(source: TableSource): Promise<FileContent> {
  return uploadOf("file" in source ? source.file : new File([source.text], "pasted table.tsv"));
}

async function take(table: ReadTable): Promise<void> {
  const { streams = [], utilities = [] } = table.case;
  const label = `Read ${counted(streams.length, "stream")}${utilities.length > 0 ? " and their utilities" : ""}`;
  if (!replacesPeriods(currentWork().case, table)) changePlant(label, (work) => withTable(work, table));
  else changePeriods(label, (work) => withTable(work, table), await hardwareOf(currentWork()));
  showNotes(table.notes);
}

/** Takes the source into the work if it is a table of streams, and says what it is. Throws the faults of such a table. */
export async function importTable(
  source: TableSource,
  options: { cycle?: number; isSure?: boolean },
): Promise<AnswerOf<"plant/table">["kind"]> {
  const answer = await startJob("plant/table", { file: await contentOfSource(source), ...options }, () => undefined)
    .done;
  if (answer.kind === "streams") await take(answer);
  return answer.kind;
}
