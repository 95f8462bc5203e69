// A document whose figures are text already, so that every format shows the same ones.

import type { Markup } from "./markup.js";

/** A `note` stands on a line of its own, in small print. */
export type Span = string | { bold: string } | { note: string };
export type RichText = string | readonly Span[];

export interface TableBlock {
  kind: "table";
  header: readonly string[];
  rows: readonly (readonly RichText[])[];
  /** An "l" for each column of words and an "r" for each of figures; those beyond it hold figures. */
  alignment: string;
  footer?: readonly RichText[];
  /** The index of a row that is set in bold. */
  strongRow?: number;
  /** How many columns each part repeats, where the table is too wide for a page. Default: 1. */
  keyColumns?: number;
  /** Makes each row a choice on screen, and gives the values by which its cells sort. */
  choices?: { id: string; values: readonly (readonly number[])[] };
}

export interface Card {
  title: string;
  value: string;
  note: string;
}

export interface GroupBlock {
  kind: "group";
  blocks: readonly Block[];
  /** `cautions` is a tinted box. A `sheet` stays on one page, and folds on screen. A `page` ends its page. */
  role?: "section" | "page" | "cautions" | "sheet";
  id?: string;
  title?: RichText;
  /** It starts hidden on screen, and is left out of a file that cannot show it later. */
  isHidden?: boolean;
  /** On screen it shows only while this period is chosen. */
  period?: number;
  isOnScreenOnly?: boolean;
}

export type Block =
  | { kind: "heading"; level: 1 | 2 | 3; text: string }
  /** An `intro` stays on the page of what follows it. */
  | { kind: "paragraph"; text: RichText; style?: "note" | "intro" | "verdict" | "caveat" | "floor" }
  | { kind: "list"; items: readonly string[] }
  | { kind: "facts"; facts: readonly (readonly [term: string, fact: string])[] }
  | { kind: "cards"; cards: readonly Card[] }
  | { kind: "charts"; charts: readonly Markup[]; caption?: string; id?: string }
  /** A drawing that pans and zooms on screen, and takes one or more `sheets` on paper. */
  | { kind: "diagram"; id: string; whole: Markup; sheets: readonly Markup[]; isLandscape: boolean }
  /** Controls and links, which only a screen can have. */
  | { kind: "screen"; markup: Markup }
  | TableBlock
  | GroupBlock;

/** Blocks, in any nesting, with gaps for those that are left out. */
export type Content = Block | false | undefined | "" | readonly Content[];

export function blocksOf(content: Content): Block[] {
  if (!content) return [];
  return "kind" in content ? [content] : content.flatMap(blocksOf);
}

export function plainText(text: RichText): string {
  if (typeof text === "string") return text;
  return text.map((span) => (typeof span === "string" ? span : "bold" in span ? span.bold : `\n${span.note}`)).join("");
}

export const heading = (level: 1 | 2 | 3, text: string): Block => ({ kind: "heading", level, text });

type Optional<Value> = Value | false | undefined;

export function paragraph(text: Optional<RichText>, style?: Extract<Block, { kind: "paragraph" }>["style"]): Content {
  return text && { kind: "paragraph", text, style };
}

export const note = (text: Optional<string>): Content => paragraph(text, "note");
export const intro = (text: Optional<string>): Content => paragraph(text, "intro");

export function list(texts: readonly Optional<string>[]): Content {
  const items = texts.flatMap((text) => text || []);
  return items.length > 0 && { kind: "list", items };
}

export function facts(pairs: readonly (readonly [term: string, fact: Optional<string>])[]): Content {
  const known = pairs.flatMap(([term, fact]) => (fact ? [[term, fact] as const] : []));
  return known.length > 0 && { kind: "facts", facts: known };
}

export function charts(drawings: readonly Optional<Markup>[], rest: { caption?: string; id?: string } = {}): Content {
  const drawn = drawings.flatMap((drawing) => drawing || []);
  return drawn.length > 0 && { kind: "charts", charts: drawn, ...rest };
}

/** The first row holds the headings. With no other row, there is no table. */
export function table(
  [header, ...rows]: readonly (readonly RichText[])[],
  alignment = "l",
  rest: Pick<TableBlock, "footer" | "strongRow" | "keyColumns" | "choices"> = {},
): TableBlock | false {
  return rows.length > 0 && { kind: "table", header: header.map(plainText), rows, alignment, ...rest };
}

/** The table with only these columns. */
export function withColumns(whole: TableBlock, columns: readonly number[]): TableBlock {
  const picked = <Cell>(row: readonly Cell[]): Cell[] => columns.map((column) => row[column]);
  return {
    ...whole,
    header: picked(whole.header),
    rows: whole.rows.map(picked),
    footer: whole.footer && picked(whole.footer),
    alignment: columns.map((column) => whole.alignment[column] ?? "r").join(""),
    choices: undefined,
  };
}

/** Leaves out each column that has nothing to say in any row. */
export function withoutEmptyColumns(whole: TableBlock | false): TableBlock | false {
  if (!whole) return false;
  const isFilled = (column: number): boolean => whole.rows.some((row) => !["", "–"].includes(plainText(row[column])));
  return withColumns(whole, [...whole.header.keys()].filter(isFilled));
}

export function group(options: Omit<GroupBlock, "kind" | "blocks">, ...content: Content[]): GroupBlock {
  return { kind: "group", ...options, blocks: blocksOf(content) };
}

/** A heading with its content, or nothing where there is no content. */
export function titled(level: 2 | 3, title: string, ...content: Content[]): Content {
  return blocksOf(content).length > 0 && [heading(level, title), content];
}
