import type { UtilityTargets } from "#analysis";
import { definePlugin, defineStrategy, type Reporter, type Result, type Strategy } from "#core";
import { showProgress } from "./console/progress.js";
import { resultSummary } from "./console/summary.js";
import type { GridDiagramOptions } from "./result-diagram.js";

export { calibrationSummary } from "./console/calibration.js";
export { flexibilitySummary, OperationSummary, operationTable } from "./console/operation.js";
export { evaluationSummary } from "./console/evaluation.js";
export { targetsSummary } from "./console/targets.js";
export { checkStoredResult } from "./stored-result.js";
export type { GridDiagramOptions };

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

// Every worker imports this index, so the code that draws loads only when a report is written.
export default definePlugin({
  name: "reporters",
  strategies: [
    reporter("console", "Progress and warnings on standard error, and a closing summary on standard output.", {
      listen: (events) => showProgress(events, process.stderr),
      report: (result) => console.log(resultSummary(result)),
    }),
    reporter("html", "Writes report.html: one page, usable offline, with every design.", {
      report: async (result, output) =>
        output.write("report.html", await (await import("./page/page.js")).reportPage(result, output.checkTime)),
    }),
    reporter("svg", "Writes the grid diagrams and the charts into svg/.", {
      report: async (result, output) => (await import("./svg-files.js")).writeSvgFiles(result, output),
    }),
    reporter("csv", "Writes the designs, changes, units and targets into csv/.", {
      report: async (result, output) => (await import("./tables/table-files.js")).writeCsvFiles(result, output),
    }),
    reporter("xlsx", "Writes the same tables as report.xlsx.", {
      report: async (result, output) => (await import("./tables/table-files.js")).writeWorkbook(result, output),
    }),
  ],
});
export { planSummary } from "./console/plan.js";
