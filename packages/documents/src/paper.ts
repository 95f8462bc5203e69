// How tables and drawings fit on A4. Sizes are CSS pixels, of which an inch has 96.

import { plainText, withColumns, type TableBlock } from "./document.js";
import type { Markup } from "./markup.js";

export const PAPER = {
  /** What the margins and the footer leave. */
  portrait: { width: 686, height: 960 },
  landscape: { width: 1014, height: 640 },
  /** A little above 7 pt. */
  leastFontSize: 9.4,
  /** 8 pt. */
  tableFontSize: 32 / 3,
} as const;

const CHART_GAP = 10;
const TALLEST_CHART = 900;
const CELL_PADDING = 9;
const WORDS_INDENT = 10;
/** A longer word may break anywhere. */
const LONGEST_WORD = 110;
/** A column of words is never squeezed below this, nor given more than that to avoid a second line. */
const WORDS_WIDTH = { least: 80, most: 330 };
/** Longer figures wrap as words do. */
const LONGEST_FIGURE = 150;

export function sizeOfDrawing({ text }: Markup): { width: number; height: number } {
  const [width, height] = [/ width="([\d.]+)"/, / height="([\d.]+)"/].map((length) => Number(length.exec(text)![1]));
  return { width, height };
}

/** The narrowest that a drawing may be printed, for its smallest text to stay legible. */
export function leastPrintedWidth(drawing: Markup): number {
  const fontSizes = new Set([...drawing.text.matchAll(/font-size="([\d.]+)/g)].map(([, size]) => Number(size)));
  return (sizeOfDrawing(drawing).width * PAPER.leastFontSize) / Math.min(...fontSizes);
}

/** Half a page where its text stays legible at that, so that two stand abreast; else its own width, within the page. */
export function printedChartWidth(chart: Markup): number {
  const { width, height } = sizeOfDrawing(chart);
  const [least, half] = [leastPrintedWidth(chart), (PAPER.portrait.width - CHART_GAP) / 2];
  const fitted = Math.min(width, least <= half ? half : PAPER.portrait.width, (TALLEST_CHART * width) / height);
  return Math.min(PAPER.portrait.width, Math.max(least, fitted));
}

/** In Arial, a little on the wide side. */
function textWidth(text: string): number {
  let ems = 0;
  for (const letter of text) {
    if (" .,:;'()/iljtfr".includes(letter)) ems += 0.32;
    else if (letter >= "\u2100" || "mwMW%".includes(letter)) ems += 0.98;
    else ems += letter >= "A" && letter <= "Z" ? 0.73 : 0.58;
  }
  return ems * PAPER.tableFontSize;
}

export interface ColumnFit {
  holdsWords: boolean;
  wraps: boolean;
  breaksWords: boolean;
  /** Sets words off from figures on their left. */
  indent: number;
  /** With the padding: the least that reads well, and what keeps every cell on one line. */
  least: number;
  wanted: number;
}

const widest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);

export function columnFits({ header, rows, footer, alignment }: TableBlock): ColumnFit[] {
  return header.map((title, column) => {
    const cells = [...rows, ...(footer ? [footer] : [])].flatMap((row) => plainText(row[column]).split("\n"));
    const lines = [...new Set(cells)];
    const [holdsWords, line] = [alignment[column] === "l", widest(lines)];
    const wraps = holdsWords || line > LONGEST_FIGURE;
    const word = widest([title, ...(wraps ? lines : [])].flatMap((text) => text.split(" ")));
    // Long sentences in a narrow column would make rows of many lines.
    const readable = wraps ? Math.min(line, Math.max(WORDS_WIDTH.least, Math.min(line, 600) / 4)) : line;
    const least = Math.max(readable, Math.min(word, LONGEST_WORD));
    const wanted = Math.max(least, Math.min(line, WORDS_WIDTH.most), Math.min(textWidth(title), WORDS_WIDTH.least));
    const breaksWords = word > LONGEST_WORD;
    const indent = holdsWords && column > 0 && alignment[column - 1] !== "l" ? WORDS_INDENT : 0;
    const padding = CELL_PADDING + indent;
    return { holdsWords, wraps, breaksWords, indent, least: least + padding, wanted: wanted + padding };
  });
}

/** The table, or where it is too wide for a page several that share out its columns. */
export function tableParts(whole: TableBlock, fits = columnFits(whole)): TableBlock[] {
  const { keyColumns = 1 } = whole;
  const keys = [...fits.keys()].slice(0, keyColumns);
  const parts = [[...keys]];
  for (let column = keyColumns; column < fits.length; column++) {
    const part = parts.at(-1)!;
    const width = [...part, column].reduce((sum, at) => sum + fits[at].least, 0);
    if (width > PAPER.portrait.width && part.length > keyColumns) parts.push([...keys, column]);
    else part.push(column);
  }
  return parts.length === 1 ? [whole] : parts.map((columns) => withColumns(whole, columns));
}

/** Widths that fill the page, for a format that does not work them out itself. */
export function columnWidths(fits: readonly ColumnFit[]): number[] {
  const sum = (key: "least" | "wanted"): number => fits.reduce((total, fit) => total + fit[key], 0);
  const [least, wanted, { width }] = [sum("least"), sum("wanted"), PAPER.portrait];
  if (wanted <= width) return fits.map((fit) => (fit.wanted * width) / wanted);
  if (least >= width) return fits.map((fit) => (fit.least * width) / least);
  return fits.map((fit) => fit.least + ((fit.wanted - fit.least) * (width - least)) / (wanted - least));
}
