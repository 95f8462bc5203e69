import { csvText, decimalsFor, workbookBytes, xmlSafe } from "#documents";
import type { ReportOutput, Result } from "#core";
import { designSheets } from "#importers";
import { withNeededSizes } from "#operation";
import { measuresOf, type ReportOptions } from "../measures.js";
import { outcomeOf } from "../outcome.js";
import type { Cell } from "./table.js";
import { tablesOf } from "./tables.js";

/** Without it, Excel reads UTF-8 in the machine's code page. */
const BYTE_ORDER_MARK = "\uFEFF";
const MAX_SHEET_ROWS = 1_048_576;

export async function writeCsvFiles(result: Result, output: ReportOutput, options?: ReportOptions): Promise<void> {
  await output.checkTime?.();
  for (const { name, header, rows } of tablesOf(result, (await measuresOf(result, options)).plan))
    await output.write(
      `csv/${name.toLowerCase().replaceAll(" ", "-")}.csv`,
      BYTE_ORDER_MARK + csvText([header, ...rows]),
    );
}

/** A cell typed as text is never a formula. */
function sheetCell(cell: Cell): { value: string } | { value: number; format: string } | null {
  if (typeof cell !== "number") return cell === undefined ? null : { value: xmlSafe(cell) };
  return {
    value: cell,
    format:
      Number.isInteger(cell) || Math.abs(cell) >= 10_000 ? "#,##0" : decimalsFor(cell) > 2 ? "0.0000" : "#,##0.00",
  };
}

export async function tablesWorkbook(
  result: Result,
  options?: ReportOptions,
  checkTime?: ReportOutput["checkTime"],
): Promise<Uint8Array> {
  await checkTime?.();
  const sheets = tablesOf(result, (await measuresOf(result, options)).plan).flatMap(({ name, header, rows }) => {
    const columns = header.map((title, column) => {
      const lengths = rows.slice(0, 200).map(({ [column]: cell }) => (typeof cell === "string" ? cell.length : 12));
      return { width: Math.min(100, Math.max(title.length, ...lengths) + 2) };
    });
    const titles = header.map((title) => ({ value: xmlSafe(title), fontWeight: "bold" as const }));
    const size = MAX_SHEET_ROWS - 1;
    return Array.from({ length: Math.max(1, Math.ceil(rows.length / size)) }, (_, part) => ({
      sheet: part === 0 ? name : `${name} ${part + 1}`,
      columns,
      stickyRowsCount: 1,
      data: [titles, ...rows.slice(part * size, (part + 1) * size).map((row) => row.map(sheetCell))],
    }));
  });
  await checkTime?.();
  // The design itself, to be edited and given back to any command.
  const { design } = outcomeOf(result).featured;
  return workbookBytes([...sheets, ...designSheets(withNeededSizes(design, design.details), result.case)]);
}
