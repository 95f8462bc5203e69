// Cells as spreadsheets put them on the clipboard: tabs between them, and quotes around those with a line break.
import { parseTypedNumber } from "../typed-number.js";
import type { Column } from "./table.js";

export const MOST_PASTED = { characters: 2_000_000, rows: 6000 } as const;

const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))([\t\n]|$)/gy;

export function cellsOfText(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, "\n").replace(/\n+$/, "").matchAll(CELL)) {
    rows.at(-1)!.push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === "") break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

export function textOfCells(rows: readonly (readonly string[])[]): string {
  const quoted = (cell: string): string => (/^"|[\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((row) => row.map(quoted).join("\t")).join("\n");
}

const startsAsNumber = (cell: string): boolean => /^\s*[-+−]?[.,]?\d/.test(cell);

/** Whether some row above the figures may hold headings. Text with no tabs may be CSV. */
export function mayHaveHeadings(rows: readonly string[][]): boolean {
  const lines = rows.slice(0, 100).map((row) => (row.length > 1 ? row : row[0].split(/[,;|]/)));
  const isWords = (line: string[]): boolean =>
    line.filter((cell) => cell.trim()).length >= 3 && !line.some(startsAsNumber);
  const header = lines.findIndex(isWords);
  return header >= 0 && lines.slice(header + 1).some((line) => line.some(startsAsNumber));
}

/** 1,250 and 1.250 each have two readings. Where the other numbers of a block show the decimal mark, these lose their separator. */
export function withoutThousands(rows: readonly string[][], isNumeric: (across: number) => boolean): string[][] {
  const isDoubtful = (cell: string): boolean => /^\s*[+-]?[1-9]\d{0,2}[.,]\d{3}\s*$/.test(cell);
  const clear = rows.flatMap((row) =>
    row.filter((cell, at) => isNumeric(at) && !isDoubtful(cell) && typeof parseTypedNumber(cell) === "number"),
  );
  const marks = new Set(
    clear.flatMap((cell) => /([.,])(?:\d{1,2}|\d{4,})\s*$|^\s*-?0([.,])/.exec(cell)?.slice(1).filter(Boolean) ?? []),
  );
  const [decimal] = marks;
  const settled = (cell: string): string =>
    cell.includes(decimal) ? cell.replace(",", ".") : cell.replace(/[.,]/, "");
  return rows.map((row) =>
    row.map((cell, at) => (marks.size === 1 && isNumeric(at) && isDoubtful(cell) ? settled(cell) : cell)),
  );
}

/** If a row holds a table's own headings: for each, its column and the unit in brackets after it. */
export function ownHeadings(
  row: readonly string[],
  columns: readonly Column[],
): { column: Column; unit?: string }[] | undefined {
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const found = row.flatMap((cell) => {
    const [, name = "", unit] = /^(.*?)\s*(?:[[(](.*)[\])])?$/s.exec(cell.trim()) ?? [];
    const column = columns.find(({ title, key }) => [title, key].some((each) => letters(each) === letters(name)));
    return column ? [{ column, unit: column.quantity && unit }] : [];
  });
  return found.length === row.length && row.length > 1 ? found : undefined;
}
