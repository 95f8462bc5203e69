import type { UtilityTargets } from "#analysis";
import { definePlugin, defineStrategy, type Reporter, type Result, type Strategy } from "#core";
import { showProgress } from "./console/progress.js";
import { resultSummary } from "./console/summary.js";
import { FILE_FORMATS } from "./formats.js";
import type { GridDiagramOptions } from "./result-diagram.js";

export { calibrationSummary } from "./console/calibration.js";
export { flexibilitySummary, OperationSummary, operationTable } from "./console/operation.js";
export { evaluationSummary } from "./console/evaluation.js";
export { planSummary } from "./console/plan.js";
export { resultSummary };
export { setAsideIfEdited } from "./edited-docx.js";
export { docxOf, FILE_FORMATS, pageOf, workbookOf } from "./formats.js";
export { FULL_EFFORT, measuresOf, type ReportOptions } from "./measures.js";
export { targetsSummary } from "./console/targets.js";
export { checkStoredResult } from "./stored-result.js";
export type { GridDiagramOptions };

/** What prepares a plant and a design for `gridDiagram`. */
export function loadDrawing(): Promise<typeof import("./drawing.js")> {
  return import("./drawing.js");
}

/** The text of report.html. */
export async function reportHtml(result: Result): Promise<string> {
  return (await import("./page/page.js")).reportPage(result);
}

/** A grid diagram of one of a result's networks, as the text of an SVG file. */
export async function gridDiagramSvg(result: Result, options: GridDiagramOptions = {}): Promise<string> {
  return (await import("./result-diagram.js")).resultDiagram(result, options);
}

/** The functions that draw charts. They load on the first call. */
export function loadCharts(): Promise<typeof import("./charts/index.js")> {
  return import("./charts/index.js");
}

/** The targets against the approach, as the text of an SVG file. */
export async function sweepChartSvg(sweep: readonly UtilityTargets[], currency?: string): Promise<string> {
  return (await loadCharts()).sweepChart(sweep, currency).text;
}

function reporter(name: string, description: string, methods: Reporter): Strategy {
  return defineStrategy({ kind: "reporter", name, description, create: () => methods });
}

export default definePlugin({
  name: "reporters",
  strategies: [
    reporter("console", "Progress and warnings on standard error, and a closing summary on standard output.", {
      listen: (events) => showProgress(events, process.stderr),
      report: (result) => console.log(resultSummary(result)),
    }),
    ...Object.entries(FILE_FORMATS).map(([name, { description, write }]) =>
      reporter(name, description, { report: (result, output) => write(result, output, {}) }),
    ),
  ],
});
