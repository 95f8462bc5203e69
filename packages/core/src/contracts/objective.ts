import type { Metrics } from "../files/evaluation-schema.js";
import type { ScoredUnit } from "../scoring/scored-units.js";

/** A design as an objective or a constraint sees it. The arrays are reused, so read them and keep no reference. */
export interface ScoredDesign {
  readonly metrics: Readonly<Metrics>;
  /** m² of each exchanger, in no set order. An entry of 0 may be an empty slot. */
  readonly areas: Float64Array;
  /** m² of each process stream's balance unit; 0 if it has none. */
  readonly balanceAreas: Float64Array;
  /** kW at `utility * periodCount + period`, with the utilities in the case's order. */
  readonly utilityLoads: Float64Array;
  /** kPa at `stream * periodCount + period`, where the case has pressure drops. */
  readonly pressureDrops?: Float64Array;
  /** kW of all heat pumps by period, where the case offers any. */
  readonly heatPumpPower?: Float64Array;
  /** For each of the case's `requiredMatches`, the most kW that its exchangers carry together in a period. */
  readonly matchLoads?: Float64Array;
  /** Each exchanger, then each balance unit in use. It is built when read, which slows a search down: read it once. */
  readonly units: readonly ScoredUnit[];
}

/** One number to minimise. It runs in the hot path. */
export interface Objective {
  value(design: ScoredDesign): number;
}

/** A limit on a design as a whole. It runs in the hot path, on infeasible candidates too. */
export interface Constraint {
  /** At most 0 where the design keeps the limit. Searches do best with the share by which it is passed: `value / most − 1`. */
  excess(design: ScoredDesign): number;
}

/** One of a run's constraints: a limit of the case such as `maxInvestment`, or a strategy that the pipeline lists. */
export interface NamedConstraint extends Constraint {
  readonly name: string;
  readonly isOfCase: boolean;
}
