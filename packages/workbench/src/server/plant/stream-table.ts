import type { FileBytes } from "#core";
import { loadPartialCase, tableKindOf } from "#importers";
import type { ReadTable } from "../../shared/plant/stream-import.js";
import { importedCase } from "./editable.js";
import { unitsOfFile } from "./units.js";

export type TableAnswer = { kind: "case" | "other" } | ({ kind: "streams" } & ReadTable);

/** The name of the one period of a table that names none. */
const ONLY_PERIOD = "Year";

/** Reads a table of streams. With `isSure`, a table whose headings are unknown is an error too. */
export async function readStreamTable(
  file: FileBytes,
  cycle: number | undefined,
  isSure: boolean,
): Promise<TableAnswer> {
  const kind = await tableKindOf(file);
  if (kind === "case" || (kind === "other" && !isSure)) return { kind };
  const notes: string[] = [];
  const onWarning = (message: string): void =>
    void notes.push(message.replace(`${file.name}: `, "").replace(/^./, (first) => first.toUpperCase()));
  const { plantCase, gaps, units } = await loadPartialCase(file, { onWarning, cycle });
  const { periods } = plantCase;
  const hasPeriods = periods.length > 1 || periods[0].name !== ONLY_PERIOD;
  return { kind: "streams", case: importedCase(plantCase, gaps, cycle), hasPeriods, units: unitsOfFile(units), notes };
}
