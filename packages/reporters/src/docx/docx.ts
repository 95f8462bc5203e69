// The report as a Word file. This folder's libraries are large, so it is loaded only when one is asked for.

import {
  Document,
  Footer,
  Packer,
  PageNumber,
  Paragraph,
  Tab,
  TextRun,
  type FileChild,
  type IParagraphOptions,
  type ISectionOptions,
} from "docx";
import { PAPER, printedChartWidth, sizeOfDrawing, xmlSafe, type Block, type GroupBlock, type Markup } from "#documents";
import type { ReportOutput } from "#core";
import type { Report } from "../document/report.js";
import { LAST_EDITOR } from "../edited-docx.js";
import { pictureOf } from "./pictures.js";
import { BULLETS, NUMBERING, STYLES } from "./styles.js";
import { cardsTable, factsParagraph, tablesOf } from "./tables.js";
import { COLOUR, runsOf, textParagraph, twips } from "./text.js";

/** A4 with margins of 14 and 16 mm, in twips. */
const PAGE = { width: 11906, height: 16838 };
const MARGIN = { top: 794, left: 794, right: 794, bottom: 907, footer: 454 };

const HEADINGS = { 1: "Title", 2: "Heading1", 3: "Heading2" } as const;
const TINTED: IParagraphOptions = {
  shading: { fill: COLOUR.caution },
  border: { left: { style: "single", size: 18, color: COLOUR.edge, space: 4 } },
};

type Orientation = "portrait" | "landscape";
/** What the group around a block asks of it. */
interface Within {
  isSheet?: boolean;
  look?: IParagraphOptions;
}

/** Gathers blocks into sections, of which Word needs a new one wherever the paper turns. */
class Body {
  readonly sections: { orientation: Orientation; children: FileChild[] }[] = [];
  private startsPage = false;
  private pictureCount = 0;

  constructor(private readonly checkTime?: ReportOutput["checkTime"]) {}

  private add(children: FileChild[], orientation: Orientation = "portrait"): void {
    if (this.sections.at(-1)?.orientation !== orientation) this.sections.push({ orientation, children: [] });
    this.sections.at(-1)!.children.push(...children);
  }

  private async pictures(
    drawings: readonly Markup[],
    widthOf: (drawing: Markup) => number,
    description: string,
  ): Promise<Paragraph> {
    const children = [];
    for (const drawing of drawings) {
      await this.checkTime?.();
      children.push(await pictureOf(drawing, widthOf(drawing), description, ++this.pictureCount));
    }
    return new Paragraph({ children });
  }

  private async group(
    { role, title, blocks, isHidden, period, isOnScreenOnly }: GroupBlock,
    within: Within,
  ): Promise<void> {
    if (isOnScreenOnly || (isHidden && period === undefined)) return;
    if (role === "sheet") this.add([textParagraph(title!, { heading: "Heading3" })]);
    if (role === "cautions")
      this.add([
        textParagraph(title!, { ...TINTED, keepNext: true, spacing: { before: 160, after: 0 } }, { bold: true }),
      ]);
    const own = role === "sheet" ? { isSheet: true } : role === "cautions" ? { look: TINTED } : within;
    for (const block of blocks) await this.block(block, { ...own, isLast: block === blocks.at(-1) });
    if (role === "page") this.startsPage = true;
  }

  async block(block: Block, within: Within & { isLast?: boolean } = {}): Promise<void> {
    // Tables that touch would merge into one.
    const gap = (keepNext?: boolean): Paragraph => new Paragraph({ style: "AfterTable", keepNext });
    switch (block.kind) {
      case "heading":
        this.add([
          textParagraph(block.text, { heading: HEADINGS[block.level], pageBreakBefore: this.startsPage || undefined }),
        ]);
        this.startsPage = false;
        return;
      case "paragraph": {
        const { text, style } = block;
        if (style === "caveat") return this.add([textParagraph(text, TINTED, { bold: true })]);
        const name = style === "verdict" ? "Verdict" : style === "note" || style === "intro" ? "Note" : undefined;
        return this.add([textParagraph(text, { style: name, keepNext: style === "intro" || undefined })]);
      }
      case "list":
        return this.add(
          block.items.map((item) =>
            textParagraph(item, {
              ...within.look,
              spacing: { after: 40 },
              numbering: { reference: BULLETS, level: 0 },
            }),
          ),
        );
      case "facts":
        return this.add([factsParagraph(block.facts)]);
      case "cards":
        return this.add([cardsTable(block.cards), gap()]);
      case "table":
        return this.add(
          tablesOf(block, within.isSheet === true).flatMap((table) => [table, gap(within.isSheet && !within.isLast)]),
        );
      case "charts":
        if (block.caption) this.add([textParagraph(block.caption, { style: "Caption" })]);
        return this.add([await this.pictures(block.charts, printedChartWidth, block.caption ?? "Chart")]);
      case "diagram":
        for (const sheet of block.sheets) {
          const picture = await this.pictures(
            [sheet],
            (drawing) => sizeOfDrawing(drawing).width,
            `Grid diagram of the ${block.id} network`,
          );
          this.add([picture], block.isLandscape ? "landscape" : "portrait");
        }
        return;
      case "group":
        return this.group(block, within);
      case "screen":
        return;
    }
  }
}

function footerOf(text: string, orientation: Orientation): Footer {
  const numbers = new TextRun({ children: [new Tab(), "Page ", PageNumber.CURRENT, " of ", PageNumber.TOTAL_PAGES] });
  const tabStops = [{ type: "right", position: twips(PAPER[orientation].width) }] as const;
  return new Footer({ children: [new Paragraph({ style: "Footer", tabStops, children: [...runsOf(text), numbers] })] });
}

export async function docxBytes(
  { title, footer, blocks, source }: Report,
  checkTime?: ReportOutput["checkTime"],
): Promise<Uint8Array> {
  const body = new Body(checkTime);
  for (const block of blocks) await body.block(block);
  const sections = body.sections.map(({ orientation, children }): ISectionOptions => ({
    properties: { page: { size: { ...PAGE, orientation }, margin: MARGIN } },
    footers: { default: footerOf(footer, orientation) },
    children,
  }));
  const author = xmlSafe(source.result.case.project?.author ?? "henkit");
  return Packer.toBuffer(
    new Document({
      title: xmlSafe(title),
      creator: author,
      lastModifiedBy: LAST_EDITOR,
      styles: STYLES,
      numbering: NUMBERING,
      sections,
    }),
  );
}
