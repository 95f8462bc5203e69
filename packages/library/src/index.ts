// The public entry `henkit`: all of `henkit/core`, and the library with the built-in plugins.

export * from "henkit/core";
export { loadCase, type LoadCaseOptions } from "#importers";
export { pinchTargets, type PeriodTargets, type Pinch, type PinchTargets } from "#analysis";
export type {
  CrossPinch,
  Floor,
  PumpTarget,
  ScheduleTargets,
  StorageTargets,
  Sweep,
  Targets,
  TargetsOptions,
  UtilityTargets,
  ZoneTargets,
} from "#analysis";
export { costFloor, targets } from "./diagnosis.js";
export { gridDiagramSvg, type GridDiagramOptions, type ReportOptions } from "#reporters";
export { reportDocx, reportHtml, reportWorkbook, resultOfDesign, type DesignResultOptions } from "./report.js";
export type { Move, Network, Place, Side } from "#sa-repair";
export { evaluate, optimize, type EvaluateOptions, type OptimizeOptions } from "./library.js";
export { createRegistry } from "./setup.js";
export * from "./study.js";
export type { CalibratedUnit, Calibration, Flexibility, FlexibilityOptions, Miss, OperatedPoint } from "#operation";
export { caseAfterRetrofit, type CaseAfterRetrofit } from "./retrofit/case-after-retrofit.js";
export { calibrate } from "./calibrate.js";
export type { OperatingPoints } from "#operation";
export type { StreamFit, TableOptions } from "#plant-data";
export { typicalPeriods, type TypicalPeriods, type TypicalPeriodsOptions } from "./periods.js";
export { flexibility, operate, type OperateOptions } from "./operation.js";
export type { Measure, Plan, Stage } from "#operation";
export { plan, type PlanOptions } from "./plan.js";
