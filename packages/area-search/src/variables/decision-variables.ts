import type { Random } from "#core";
import type { Port, Stream, Unit } from "../network/parts.js";
import type { CircuitVariables } from "./circuit-variables.js";

/** What the annealer varies beside the topology, areas or loads, and how the loads follow a move. */
export interface DecisionVariables {
  /** Whether a split's flow is divided by weight times load, not by weight alone. */
  readonly byLoad: boolean;
  /** Absent if these variables cannot state heat pumps and loops. */
  readonly circuits?: CircuitVariables;
  /** Sets the variables of a unit of a given design from its loads and required areas. */
  adopt(unit: Unit): void;
  /** Gives a unit that was just attached a size. False if it can carry nothing there. */
  initialize(unit: Unit, random: Random): boolean;
  /** Gives a port that just joined a split its weight. */
  weighBranch(port: Port, random: Random): void;
  /** Changes a unit by about the relative `step`, or to a size that the costs favour. */
  tune(unit: Unit, step: number, random: Random): boolean;
  /** Makes a unit use just the installed area of its existing unit. */
  fitInstalledArea(unit: Unit): void;
  /** Follows a change of a unit's type, shells or inserts, with its area multiplied by `growth`. */
  rebuild(unit: Unit, growth: number): void;
  /** Tries to leave a stream's balance unit nothing to do, or just what its area can. */
  closeBalanceUnit(stream: Stream, random: Random): boolean;
  /** Brings the loads of some periods roughly in line with the move, ahead of `settle`. False if the move is plainly of no use. */
  rateRoughly?(periods: Int32Array): boolean;
  /** Brings the loads in line with the move. With no generator it only prepares a restored network. */
  settle(random?: Random): boolean;
}
