export {
  caseSchema,
  inPeriod,
  MIXER_KINDS,
  SIZE_LIMITS,
  type Case,
  type CaseInput,
  type MixerKind,
  type PerPeriod,
  type Segment,
  type Uncertainty,
} from "./case-schema.js";
export { batchCaseSchema, cycleSchema } from "./batch.js";
export { checkRunsWithoutCycle, cutCycle, type BatchRun, type CutCycle, type Cycle } from "./cut-cycle.js";
export { clockTimeIn, timeIn, timesInPeriodName, timeText, type CycleTime } from "./time-text.js";
export { NO_ATTRIBUTES, type Attributes } from "./attributes.js";
export { designSchema, parseDesign, parseGivenDesign, type Design, type GivenDesign } from "./design.js";
export { fileErrorCause, readUserFile, writeAtomically } from "./disk.js";
export { isFileBytes, isUserFile, nameOfFile, type FileBytes, type UserFile } from "./user-file.js";
export type {
  Change,
  DesignDetails,
  Evaluation,
  HeatPumpDetails,
  LoopDetails,
  Metrics,
  Operation,
  UnitDetails,
  Violation,
} from "./evaluation-schema.js";
export { decodeText, formatJson, readJsonFile } from "./json.js";
export {
  pipelineSchema,
  type Pipeline,
  type PipelineInput,
  type ResolvedStrategy,
  type StopRules,
  type StrategySpec,
} from "./pipeline-schema.js";
export {
  parseResult,
  resultSchema,
  type EvaluatedDesign,
  type HistoryEntry,
  type Result,
  type ResultDesign,
} from "./result.js";
export { inOwnSpelling } from "./spelling.js";
export { suggest } from "./suggest.js";
export { parseFile, validate } from "./validate.js";
export { stretchesOf, type Stretch } from "./streams.js";
export type { PlacedUnit } from "./placement-schema.js";
export type { ExchangerTypeInput } from "./case-schema.js";
export { heatPumpRange, offersCircuits } from "./circuit-check.js";
export {
  CIRCUIT_DEFAULTS,
  TANK_TYPES,
  type DesignHeatPump,
  type DesignLoop,
  type HeatPumpOffer,
  type LoopOffer,
  type ScheduleInput,
} from "./circuit-schema.js";
