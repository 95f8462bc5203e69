export { cascadeOf, curvesOf, type Cascade, type Curves } from "./cascade.js";
export { changesOf, unitsTouched } from "./changes.js";
export { crossPinch, pinchCuts, type CrossPinch, type PinchCut } from "./cross-pinch.js";
export { floorOf, type Floor } from "./floor/floor.js";
export type { PumpCop, PumpTarget } from "./heat-pumps.js";
export { indirectProfiles, type IndirectProfiles } from "./indirect-profiles.js";
export {
  pinchTargets,
  solvePeriod,
  type PeriodTargets,
  type Pinch,
  type PinchTargets,
  type ZoneTargets,
} from "./pinch.js";
export { scheduleTargets, type ScheduleTargets } from "./schedules.js";
export type { StoragePoint, StorageTargets } from "./storage.js";
export { boundariesOf, dutyOf, levelsOf, spansOf, type Level, type Span } from "./spans.js";
export { targetsOf, type Sweep, type Targets, type TargetsOptions, type UtilityTargets } from "./targets.js";
export type { UtilityMix } from "./utility-mix.js";
