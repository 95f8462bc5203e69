import type { Change, EvaluatedDesign, Metrics, Violation } from "#core";

/** A smallest group of a design's changes that must be made together. Savings are in operating cost, a year. */
export interface Measure {
  name: string;
  units: string[];
  changes: Change[];
  investment: number;
  /** If only it and what it needs are built. Null where that plant does not work. */
  savingAlone: number | null;
  /** If only it is left out. Null where that plant does not work. */
  savingLost: number | null;
  /** The measures without which no working plant with this one was found. */
  needs: string[];
}

export interface Stage {
  measures: string[];
  investment: number;
  /** What was given for its year, without what earlier years left. */
  budget?: number;
  /** A year, of the whole plant at this point, against the plant as it stands. */
  saving: number;
  design: EvaluatedDesign;
}

/** A stage that a person has put together, which may not work. */
export interface ChosenStage extends Stage {
  works: boolean;
  violations: Violation[];
  /** Measures that it needs, and that are not built by then. */
  lacks: string[];
}

/** The first stage is paid for in year 0. A year's saving comes at its end. */
export interface CashFlowYear {
  year: number;
  investment: number;
  saving: number;
  cumulative: number;
  /** Cumulative, and discounted to year 0. */
  presentValue: number;
}

export interface CashFlow {
  cashFlow: CashFlowYear[];
  discountRate: number;
  netPresentValue: number;
}

/** With budgets, one stage is built a year. Without, the stages are an order of merit, and all are paid for in year 0. */
export interface Plan extends CashFlow {
  currency: string;
  baseline: Metrics;
  measures: Measure[];
  stages: Stage[];
  /** Whether a person has put the measures into years, in an order that need not be the best. */
  isChosen?: true;
  warnings: string[];
}

export interface PlanProgress {
  phase: "measures" | "stages";
  done: number;
  total: number;
}
