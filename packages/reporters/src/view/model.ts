// Everything in view/ also runs in the report's page, so it imports only its neighbours, #diagram, #documents and types.

import type { DrawnOperation, GridPlant, Side } from "#diagram";
import type { EvaluatedDesign, UnitDetails } from "#core";
import type { Targets } from "#analysis";
import type { Reference } from "./decision.js";

/** For each MWh, by period. */
export type Rates = Record<"prices" | "emissionFactors", number[]>;

export interface PlantView extends GridPlant {
  utilities: (GridPlant["utilities"][number] & Rates)[];
  electricity?: Rates;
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

/** What the page knows, whichever design is chosen. */
export interface PageData {
  plant: PlantView;
  reference: Reference;
  targets: Targets;
  baseline: EvaluatedDesign;
  /** Of the baseline. */
  crossings: Crossing[];
  /** Of the baseline. */
  notInUseShare: number;
}

export interface ShownDesign {
  heading: string;
  design: EvaluatedDesign;
  unitsTouched: number;
  /** It is no proposal, but the plant as it stands. */
  isStanding: boolean;
  violations: string[];
  cautions: string[];
  crossings: Crossing[];
  /** Worked out before the design is rounded for the page. */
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
