// What the command line needs of the library beyond its public entry.

export { targetsInContext } from "./diagnosis.js";
export { evaluateInContext, savingOf } from "./library.js";
export { designFrom, type DesignSource } from "./design-source.js";
export { createRegistry, loadPipeline, loadSetup, type SetupOptions } from "./setup.js";
export { planRun, type DataOptions } from "./run-plan.js";
export { checkStudy, runStudy } from "./study.js";
export { plan, type PlanOptions } from "./plan.js";
export { designData } from "./design-source.js";
export { reportDocx, reportHtml, reportWorkbook, resultOfDesign } from "./report.js";
export { exportProblem } from "./export.js";
export { caseAfterRetrofit } from "./retrofit/case-after-retrofit.js";
export { statedDesign } from "./stated-design.js";
export { calibrate } from "./calibrate.js";
export { typicalPeriods, type TypicalPeriods, type TypicalPeriodsOptions } from "./periods.js";
export { flexibility, operateInSlices } from "./operation.js";

// The command line imports no package but this one and core.
export { floorOf, type Sweep, type TargetsOptions } from "#analysis";
export {
  DEFAULT_QUEUE,
  DEFAULT_WAIT_SECONDS,
  QUEUE_NAME,
  QUEUE_NAME_RULE,
  redisAddress,
  serve,
  URL_VARIABLE,
} from "#bullmq";
export { csvText, printable } from "#documents";
export { FILL_IN, lacksOf, loadCase, loadPartialCase, saveCase, saveStarter, withMarks, type Gap } from "#importers";
export { setUpIpopt } from "#ipopt-bridge";
export { tableOptionsIn, type TableOptions } from "#plant-data";
export {
  calibrationSummary,
  checkStoredResult,
  evaluationSummary,
  FILE_FORMATS,
  flexibilitySummary,
  FULL_EFFORT,
  measuresOf,
  OperationSummary,
  operationTable,
  planSummary,
  resultSummary,
  setAsideIfEdited,
  sweepChartSvg,
  targetsSummary,
  type ReportOptions,
} from "#reporters";
export { numberText, OrderPool, type StudyProgress, variantName } from "#study";
