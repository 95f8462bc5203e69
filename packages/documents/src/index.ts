export { renderChart, renderCharts, type ChartSpec } from "./chart.js";
export { csvText } from "./csv.js";
export * from "./document.js";
export { documentHtml } from "./document-html.js";
export * from "./format.js";
export {
  columnFits,
  columnWidths,
  leastPrintedWidth,
  PAPER,
  printedChartWidth,
  sizeOfDrawing,
  tableParts,
} from "./paper.js";
export { html, Markup, xmlSafe } from "./markup.js";
export { printable } from "./terminal.js";
export { workbookBytes, type WorkbookSheet } from "./workbook.js";
