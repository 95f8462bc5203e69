import { Paragraph, Table, TableCell, TableRow, type IBorderOptions, type ITableCellOptions } from "docx";
import { columnFits, columnWidths, PAPER, tableParts, type Card, type RichText, type TableBlock } from "#documents";
import { COLOUR, halfPoints, runsOf, textParagraph, twips } from "./text.js";

/** A table of up to this many rows stays on one page. */
const SHORT_TABLE = 8;
const CARDS_ABREAST = 3;

const NONE: IBorderOptions = { style: "none", size: 0, color: "auto" };
const rule = (color: string, size = 4): IBorderOptions => ({ style: "single", size, color });

function gridOf(
  rows: TableRow[],
  widths: number[],
  lines: { inner?: IBorderOptions; all?: IBorderOptions } = {},
): Table {
  const { all = NONE, inner = all } = lines;
  return new Table({
    rows,
    layout: "fixed",
    width: { size: widths.reduce((sum, width) => sum + twips(width), 0), type: "dxa" },
    columnWidths: widths.map(twips),
    margins: { left: twips(4), right: twips(4), top: twips(1.5), bottom: twips(1.5) },
    borders: { top: all, left: all, right: all, insideVertical: all, insideHorizontal: inner, bottom: inner },
  });
}

const cellOf = (width: number, children: Paragraph[], options: Partial<ITableCellOptions> = {}): TableCell =>
  new TableCell({ ...options, children, width: { size: twips(width), type: "dxa" } });

function oneTable(block: TableBlock, isKeptWhole: boolean): Table {
  const { header, rows, footer, strongRow } = block;
  const fits = columnFits(block);
  const widths = columnWidths(fits);
  const lines = [header, ...rows, ...(footer ? [footer] : [])];
  const rowOf = (cells: readonly RichText[], at: number): TableRow => {
    const isHeader = at === 0;
    const bold = isHeader || at - 1 === strongRow || at > rows.length || undefined;
    const isLast = at === lines.length - 1;
    const keepNext =
      isKeptWhole || (!isLast && (rows.length <= SHORT_TABLE || isHeader || at === rows.length)) || undefined;
    const look = isHeader ? ({ borders: { bottom: rule(COLOUR.ink, 6) }, verticalAlign: "bottom" } as const) : {};
    const children = cells.map((text, column) => {
      const alignment = fits[column].holdsWords ? undefined : "right";
      const indent = fits[column].indent > 0 ? { left: twips(fits[column].indent) } : undefined;
      return cellOf(
        widths[column],
        [textParagraph(text, { style: "TableText", alignment, keepNext, indent }, { bold })],
        look,
      );
    });
    return new TableRow({ children, cantSplit: true, tableHeader: isHeader || undefined });
  };
  return gridOf(lines.map(rowOf), widths, { inner: rule(COLOUR.rule) });
}

export function tablesOf(block: TableBlock, isKeptWhole: boolean): Table[] {
  return tableParts(block).map((part) => oneTable(part, isKeptWhole));
}

export function cardsTable(cards: readonly Card[]): Table {
  const width = PAPER.portrait.width / CARDS_ABREAST;
  const cells = cards.map(({ title, value, note }) =>
    cellOf(
      width,
      [
        textParagraph(title, { style: "TableText" }),
        textParagraph(value, { style: "TableText" }, { bold: true, size: halfPoints(14) }),
        textParagraph(note, { style: "TableText" }, { color: COLOUR.faint }),
      ],
      { shading: { fill: COLOUR.tint } },
    ),
  );
  const rows = Array.from(
    { length: Math.ceil(cells.length / CARDS_ABREAST) },
    (_, row) =>
      new TableRow({ children: cells.slice(row * CARDS_ABREAST, (row + 1) * CARDS_ABREAST), cantSplit: true }),
  );
  return gridOf(rows, new Array<number>(CARDS_ABREAST).fill(width), { all: rule("FFFFFF", 24) });
}

/** Short facts run on in a line, as they do on the page. */
export function factsParagraph(facts: readonly (readonly [string, string])[]): Paragraph {
  const children = facts.flatMap(([term, fact], at) => [
    ...runsOf(`${at > 0 ? "  ·  " : ""}${term.replaceAll(" ", "\u00A0")}:\u00A0`, { color: COLOUR.faint }),
    ...runsOf(fact),
  ]);
  return new Paragraph({ style: "Facts", keepNext: true, children });
}
