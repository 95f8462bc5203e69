// Everything in view/ also runs in the report's page, so it imports only its neighbours, #diagram, #documents and types.

import type { DrawnOperation, GridPlant, Side } from "#diagram";
import type { EvaluatedDesign, UnitDetails } from "#core";
import type { Targets } from "#analysis";
import type { Reference, Replay } from "./decision.js";

/** For each MWh, by period. */
export type Rates = Record<"prices" | "emissionFactors", number[]>;

export interface PlantView extends GridPlant {
  utilities: (GridPlant["utilities"][number] & Rates)[];
  electricity?: Rates & { name: string };
}

/**
 * With what passes through each side: its mean heat capacity flow in kW/K, unless it keeps its temperature; and its
 * t/h and m³/h, where the case states the stream's.
 */
export type RatedOperation = DrawnOperation & Partial<Record<`${Side}${"" | "Mass" | "Volume"}Flow`, number>>;

/** The kW exchanged from the hot end on, and the °C of the two sides there. */
export type HeatCurvePoint = [heat: number, hot: number, cold: number];

export interface RatedUnit extends UnitDetails {
  periods: RatedOperation[];
  /** The period that requires the largest area; none if the unit is never loaded. */
  governing?: number;
  /** Of a unit with zones: in the governing period, or else in the first one that has them. */
  heatCurve?: { period: number; points: HeatCurvePoint[] };
}

/** A unit that moves heat across the pinch in some period. */
export interface Crossing {
  unit: string;
  cause: string;
  /** kW by period. */
  loads: number[];
}

/** What the case states of a stream, a utility, a heat pump or a loop, for those who build a unit for it. */
export interface SideSpecification {
  name: string;
  fluid?: string;
  /** m² K/kW by period. */
  fouling?: number[];
  /** The user's own facts, as text. */
  attributes: [name: string, value: string][];
}

export interface Specifications {
  sides: SideSpecification[];
  /** Of installed exchangers by their names, and of installed heaters and coolers by their streams. */
  units: { name?: string; stream?: string; attributes: SideSpecification["attributes"] }[];
  heatPumps: { name: string; efficiency?: number }[];
  loops: { name: string; heatCapacity?: number; usableShare?: number }[];
}

/** What the page knows, whichever design is chosen. */
export interface PageData {
  plant: PlantView;
  specifications: Specifications;
  reference: Reference;
  targets: Targets;
  baseline: EvaluatedDesign;
  /** Of the baseline. */
  crossings: Crossing[];
  /** Of the baseline. */
  notInUseShare: number;
}

/** A valve to set otherwise, or a temperature. It costs nothing. */
export interface Setting {
  unit: string;
  description: string;
}

/** A row of the summary's list of what to do: a stage, or the work on one unit. */
export interface Step {
  name: string;
  /** A line for each unit. */
  work: string[];
  investment: number;
  /** Of a stage: what it adds to the yearly saving. */
  saving?: number;
}

export interface ShownDesign {
  heading: string;
  design: EvaluatedDesign;
  replay?: Replay;
  unitsTouched: number;
  /** It is no proposal, but the plant as it stands. */
  isStanding: boolean;
  violations: string[];
  cautions: string[];
  settings: Setting[];
  /** Its stages, where they were worked out. */
  stages?: Step[];
  /** What the checks against drift and plant data found, where they were made. */
  findings?: string[];
  /** The SVG charts for the data sheet of each heat pump and loop. */
  circuitCharts: { name: string; drawings: string[] }[];
  crossings: Crossing[];
  /** Worked out before the design's figures are cut short for the page. */
  notInUse: { areas: number[]; share: number };
}

/** With more periods, tables do not list them all unasked. */
export const MAX_PERIODS_LISTED = 4;

/** What the reader has chosen. */
export interface Selection {
  shown: ShownDesign;
  period: number;
  listsAllPeriods: boolean;
}

/** kW of one kind of utility in each period. */
export function utilityUse({ details }: EvaluatedDesign, plant: PlantView, kind: Side): number[] {
  const used = details.utilities.filter((_, index) => plant.utilities[index].kind === kind);
  return plant.periods.map((_, period) => used.reduce((sum, { loads }) => sum + loads[period], 0));
}
