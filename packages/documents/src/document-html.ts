import {
  blocksOf,
  plainText,
  type Block,
  type Content,
  type GroupBlock,
  type RichText,
  type TableBlock,
} from "./document.js";
import { html, type Markup } from "./markup.js";
import {
  columnFits,
  columnWidths,
  PAPER,
  printedChartWidth,
  sizeOfDrawing,
  tableParts,
  type ColumnFit,
} from "./paper.js";

/** A table of up to this many rows stays on one page. */
const SHORT_TABLE = 8;
/** Pixels beyond which a diagram that is fitted to a laptop's screen is hard to read. */
const WIDE_DIAGRAM = 1500;

const attribute = (name: string, value: string | number | false | undefined): Markup | false =>
  value !== undefined && value !== false && value !== "" && html` ${name}="${value}"`;
const classes = (...names: (string | false | undefined)[]): Markup | false =>
  attribute("class", names.filter(Boolean).join(" "));

function textHtml(text: RichText): Markup {
  if (typeof text === "string") return html`${text.split("\n").map((line, at) => [at > 0 && html`<br>`, line])}`;
  return html`${text.map((span) => {
    if (typeof span === "string") return span;
    return "bold" in span ? html`<b>${span.bold}</b>` : html`<br><span class="note">${span.note}</span>`;
  })}`;
}

function oneTable({ header, rows, footer, strongRow, choices }: TableBlock, fits: ColumnFit[]): Markup {
  const kinds = fits.map(({ holdsWords, wraps, breaksWords, indent }) =>
    classes(holdsWords ? "words" : wraps && "wraps", breaksWords && "breaks", indent > 0 && "indented"),
  );
  const widths = columnWidths(fits);
  const button = (text: string): Markup => html`<button type="button">${text}</button>`;
  const titles = header.map((title, column) => {
    const { least, wraps, breaksWords } = fits[column];
    const share = `width: ${((100 * widths[column]) / PAPER.portrait.width).toFixed(1)}%`;
    const style = wraps || breaksWords ? `${share}; min-width: ${(least / PAPER.tableFontSize).toFixed(1)}em` : share;
    const sort = attribute("aria-sort", choices && column === 0 && "ascending");
    return html`<th scope="col"${kinds[column]}${attribute("style", style)}${sort}>${choices ? button(title) : title}</th>`;
  });
  const cell = (text: RichText, column: number, values?: readonly number[]): Markup => {
    const [first, ...rest] = typeof text === "string" ? [text] : text;
    const content = values && column === 0 ? [button(plainText([first])), textHtml(rest)] : textHtml(text);
    return html`<td${kinds[column]}${attribute("data-value", values?.[column])}>${content}</td>`;
  };
  const lines = rows.map(
    (row, at) =>
      html`<tr${choices ? attribute("data-choice", at) : classes(at === strongRow && "strong")}>${row.map((text, column) => cell(text, column, choices?.values[at]))}</tr>\n`,
  );
  return html`<div${classes("scroll", choices && "long", rows.length <= SHORT_TABLE && "short")} tabindex="0"><table${attribute("id", choices?.id)}>
<thead><tr>${titles}</tr></thead>
<tbody>${lines}</tbody>${footer && html`<tfoot><tr>${footer.map((text, column) => cell(text, column))}</tr></tfoot>`}</table></div>`;
}

function tableHtml(table: TableBlock): Markup {
  const fits = columnFits(table);
  const parts = tableParts(table, fits);
  if (parts.length === 1) return oneTable(table, fits);
  const apart = parts.map((part) => oneTable(part, columnFits(part)));
  if (!table.choices) return html`${apart}`;
  return html`<div class="on-screen">${oneTable(table, fits)}</div><div class="on-paper">${apart}</div>`;
}

function groupHtml({ role, id, title = "", blocks, isHidden, period, isOnScreenOnly }: GroupBlock): Markup {
  const content = documentHtml(blocks);
  if (role === "sheet") return html`<details class="sheet"><summary>${textHtml(title)}</summary>${content}</details>\n`;
  if (role === "cautions") return html`<div class="cautions"><b>${textHtml(title)}</b>${content}</div>`;
  const attributes = [
    attribute("id", id),
    classes(role === "page" && "page", isOnScreenOnly && "on-screen"),
    attribute("data-period", period),
    isHidden && " hidden",
  ];
  return role ? html`<section${attributes}>${content}</section>\n` : html`<div${attributes}>${content}</div>`;
}

function diagramHtml({ id, whole, sheets, isLandscape }: Extract<Block, { kind: "diagram" }>): Markup {
  const { width } = sizeOfDrawing(whole);
  const isPrintedWhole = sheets.length === 1 && sheets[0].text === whole.text;
  const format = isLandscape ? "landscape" : "portrait";
  const kind = classes("scroll diagram", isPrintedWhole ? format : "on-screen");
  const parts = sheets.map((sheet) => html`<figure class="part ${format}">${sheet}</figure>`);
  const onPaper = html`<details${classes("parts", width <= WIDE_DIAGRAM && "on-paper")}><summary>Show it in ${sheets.length} parts, at full size</summary>${parts}</details>`;
  return html`<figure id="${id}"${kind} tabindex="0" style="--width: ${width}px">${whole}</figure>${!isPrintedWhole && onPaper}`;
}

function blockHtml(block: Block): Markup {
  switch (block.kind) {
    case "heading":
      return html`<h${block.level}>${block.text}</h${block.level}>`;
    case "paragraph":
      return html`<p${classes(block.style)}>${textHtml(block.text)}</p>`;
    case "list":
      return html`<ul>${block.items.map((item) => html`<li>${item}</li>`)}</ul>`;
    case "facts":
      return html`<dl class="facts">${block.facts.map(([term, fact]) => html`<div><dt>${term}</dt><dd>${fact}</dd></div>`)}</dl>`;
    case "cards":
      return html`<dl class="cards">${block.cards.map(
        ({ title, value, note }) =>
          html`<div class="card"><dt>${title}</dt><dd><b>${value}</b></dd><dd class="note">${note}</dd></div>`,
      )}</dl>`;
    case "charts":
      return html`<figure${attribute("id", block.id)}>${block.caption && html`<figcaption>${block.caption}</figcaption>`}<div class="charts">${block.charts.map(
        (chart) => html`<div style="--printed: ${Math.floor(printedChartWidth(chart))}px">${chart}</div>`,
      )}</div></figure>`;
    case "diagram":
      return diagramHtml(block);
    case "screen":
      return html`<div class="on-screen">${block.markup}</div>`;
    case "table":
      return tableHtml(block);
    case "group":
      return groupHtml(block);
  }
}

export function documentHtml(content: Content): Markup {
  return html`${blocksOf(content).map((block) => [blockHtml(block), "\n"])}`;
}
