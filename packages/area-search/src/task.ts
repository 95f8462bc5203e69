import type { Candidate, Solution } from "#core";
import type { Aim } from "./goals.js";
import type { Snapshot } from "./network/snapshot.js";

/** A network that an annealer can go on from. */
export interface AnnealerState {
  snapshot: Snapshot;
  energy: number;
  /** Whether the snapshot's variables are the loads. With a heat pump or loop they never are, whatever a task asks for. */
  variesLoads: boolean;
  /** Where the opening stands on the mean plant. The energy is then that network's, and `snapshot` is it spread out. */
  mean?: Snapshot;
}

export interface AnnealingTask {
  /** Absent: begin from `design`, from the run's start, or from the plant as it stands. */
  from?: Snapshot;
  design?: Candidate;
  /** The same for a stretch on the mean plant. */
  fromMean?: Snapshot;
  /** As a share of the usual number of moves. Default: 1. */
  length?: number;
  variesLoads: boolean;
  aim: Aim;
  /** If given, the task is a stretch of one long anneal of the whole network: how far that is, from 0 to 1. */
  opening?: number;
  /** From 1 down to 0 over the run: how readily a worse episode is kept. */
  acceptance: number;
  /** Designs of a higher energy are of no interest. */
  cutoff: number;
  /** The lowest energy known: a design near it is polished. */
  record: number;
  /** The moves for trying heat pumps and loops at its end, as a share of its other moves. */
  circuitEffort?: number;
  /** Other networks and designs, from which it may take over whole sub-networks. */
  donors?: (Snapshot | Candidate)[];
}

export interface FoundDesign extends AnnealerState {
  solution: Solution;
}

export interface TaskOutcome {
  end: AnnealerState;
  finds: FoundDesign[];
}
