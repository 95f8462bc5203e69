import type { Random, RunContext, Solution, Work } from "#core";
import type { Feature } from "./features.js";

/** What a method is told when the portfolio gives it a generation. */
export interface MethodTurn {
  readonly random: Random;
  /** How many tasks to ask for. They run side by side, each for one slice of time. */
  readonly taskCount: number;
  /** From 0 to 1 over the part of the run that the methods share. The annealer's finish comes after it. */
  readonly spent: number;
  /** The best feasible design with no heat pump or loop that any method has found. */
  readonly leader?: Solution;
}

/** A task's time. It ends by the clock if the run has a time limit, and otherwise by the count of evaluations. */
export interface Slice extends Pick<Work, "random" | "tally"> {
  /**
   * Reports the method's own evaluations since the last call, and says whether the task must end. Call it about every
   * millisecond. In the run, each counts as `weight` evaluations of a whole design; see `PASSES`.
   */
  isOverAfter(evaluations: number, weight?: number): boolean;
}

/**
 * A search that can join the portfolio. It minimises the total annual cost. As in `Search`, `ask` and `tell` run on the
 * main thread while the workers wait, and state, tasks and outcomes are plain data. `work` must not change its task,
 * and its outcome must not depend on the earlier tasks of its thread.
 */
export interface Method<State = unknown, Task = unknown, Outcome = unknown> {
  /** Roughly, on this plant and one core. It sizes the slices of a run that does not follow the clock. */
  readonly evaluationsPerSecond: number;
  /** If its tasks need longer slices than the usual few hundredths of a second. A short run may give less. */
  readonly sliceSeconds?: number;
  start(): State;
  ask(state: State, turn: MethodTurn): Task[];
  work(task: Task, slice: Slice): Outcome;
  /** Returns its new designs, each scored by `context.compile(...).solution(...)`. Infeasible ones are passed over. */
  tell(state: State, outcomes: Outcome[], turn: MethodTurn): Solution[];
}

export interface MethodDefinition {
  /** As the option `methods` and the result's statistics name it. */
  readonly name: string;
  /** It stays out of a run that has any other feature. */
  readonly handles: readonly Feature[];
  /** Undefined if it has nothing to offer on this plant. Every thread calls this, so leave costly set-up to `work`. */
  create(context: RunContext): Method | undefined;
}
