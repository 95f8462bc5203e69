import type { Attributes } from "../files/attributes.js";

/** `fixed + perArea · area^exponent`. A missing cost is 0, and a missing exponent 1. */
export interface AreaLaw {
  fixed?: number;
  perArea?: number;
  exponent?: number;
}

/** Two streams or utilities, by name. Attributes are empty where the case states none. */
export interface Match {
  hot: string;
  cold: string;
  hotAttributes: Attributes;
  coldAttributes: Attributes;
}

export interface AreaPurchase extends Match {
  /** `enlarge` prices the added area, `remove` and `enhance` the whole installed area, and `new` one shell. */
  action: "new" | "enlarge" | "remove" | "enhance";
  service: "exchanger" | "heater" | "cooler";
  /** The name of an existing exchanger. */
  unit?: string;
  /** Those of an existing unit. */
  attributes: Attributes;
  /** The name of its type, if it has one. */
  type?: string;
  /** The law that the case states. */
  listed: Required<AreaLaw>;
}

export type Fitting =
  | "split"
  | "splitRemoval"
  | "bypass"
  | "bypassRemoval"
  | "admixer"
  | "admixerRemoval"
  | "repipe"
  | "resequence"
  | "areaRemoval";

/** One utility in one period. */
export interface UtilityUse {
  /** The power of heat pumps, pumps and fans is priced as the utility "Electricity", of the kind "electricity". */
  utility: string;
  kind: "hot" | "cold" | "electricity";
  attributes: Attributes;
  /** The case's period, counted from 0. For a point that a run adds, it is the period that the point came from. */
  period: number;
  /** The name of the period, or of the point. */
  name: string;
  /** Of a row of plant data that has one: its time on the plant's clock, as `2025-12-31T23:00:00`. */
  time?: string;
  /** currency/MWh, as the case or the row states it. */
  price: number;
  /** t CO₂e/MWh. A cost model sees the emission model's factor; of a function, its mean over the energy used. */
  emissionFactor: number;
}

/** Where a period that a run has made comes from. */
export interface PeriodOrigin extends Pick<UtilityUse, "period" | "time"> {
  /** By utility, for a period that stands for rows of plant data: the means of the models' constant rates in those rows. */
  meanRates?: Pick<UtilityUse, "price" | "emissionFactor">[];
}

/** An amount for each MWh, or a function from the period's MWh a year to the whole amount. */
export type Rate = number | ((energy: number) => number);

/**
 * Prices. Every method is optional, and may return nothing to keep the case's price. Answers are remembered, so the same
 * question must always get the same one.
 */
export interface CostModel {
  areaPrice?(purchase: AreaPurchase): AreaLaw | ((area: number) => number) | undefined;
  fittingPrice?(fitting: { item: Fitting; unit?: string; attributes: Attributes; listed: number }): number | undefined;
  matchPrice?(match: Match & { listed: number }): number | undefined;
  utilityPrice?(use: UtilityUse): Rate | undefined;
  annuity?(listed: number): number | undefined;
}

export interface EmissionModel {
  emissionFactor?(use: UtilityUse): Rate | undefined;
}

/** One heat pump between two temperatures. */
export interface HeatPumpPoint {
  /** The name and the attributes of the case's offer. */
  name: string;
  attributes: Attributes;
  /** The case's period, counted from 0. For a point that a run adds, it is the period that the point came from. */
  period: number;
  /** °C. `condensing` is the higher. */
  evaporating: number;
  condensing: number;
  /** Carnot's COP, and the share of it that the case states. */
  carnot: number;
  listed: number;
}

export interface HeatPumpModel {
  /**
   * The heat given for each kW of power. Return 0 where the pump cannot run, and nothing to keep the `listed` COP. One
   * above Carnot's counts as 0. The same question must always get the same answer.
   */
  cop(point: HeatPumpPoint): number | undefined;
}
