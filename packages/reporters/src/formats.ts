// Every worker imports this file, so the code that draws loads only when a report is written.

import type { ReportOutput, Result } from "#core";
import type { ReportOptions } from "./measures.js";

type CheckTime = ReportOutput["checkTime"];

export async function pageOf(result: Result, options: ReportOptions, checkTime?: CheckTime): Promise<string> {
  return (await import("./page/page.js")).reportPage(result, options, checkTime);
}

export async function docxOf(result: Result, options: ReportOptions, checkTime?: CheckTime): Promise<Uint8Array> {
  const report = await (await import("./document/report.js")).reportOf(result, options, checkTime);
  return (await import("./docx/docx.js")).docxBytes(report, checkTime);
}

export async function workbookOf(result: Result, options: ReportOptions, checkTime?: CheckTime): Promise<Uint8Array> {
  return (await import("./tables/table-files.js")).tablesWorkbook(result, options, checkTime);
}

type Write = (result: Result, output: ReportOutput, options: ReportOptions) => Promise<void>;

/** The formats that are files. `hasMeasures` marks those that show a design's measures. */
export const FILE_FORMATS: Record<string, { description: string; hasMeasures: boolean; write: Write }> = {
  html: {
    description: "Writes report.html: one page, usable offline, with every design.",
    hasMeasures: true,
    write: async (result, output, options) =>
      output.write("report.html", await pageOf(result, options, output.checkTime)),
  },
  docx: {
    description: "Writes report.docx: the page's report on the recommended design, for editing in Word.",
    hasMeasures: true,
    write: async (result, output, options) =>
      output.write("report.docx", await docxOf(result, options, output.checkTime)),
  },
  svg: {
    description: "Writes the grid diagrams and the charts into svg/.",
    hasMeasures: false,
    write: async (result, output) => (await import("./svg-files.js")).writeSvgFiles(result, output),
  },
  csv: {
    description: "Writes the designs, changes, units and targets into csv/.",
    hasMeasures: true,
    write: async (result, output, options) =>
      (await import("./tables/table-files.js")).writeCsvFiles(result, output, options),
  },
  xlsx: {
    description: "Writes the same tables as report.xlsx.",
    hasMeasures: true,
    write: async (result, output, options) =>
      output.write("report.xlsx", await workbookOf(result, options, output.checkTime)),
  },
};
