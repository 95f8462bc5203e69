// A planner keeps every plant that it has rated, so each thread keeps its last few, and a switch is answered at once.

import { evaluateInRun, type Design, type WiredRun } from "#core";
import { Planner, type PlanProgress } from "#operation";
import type { JobControl } from "../route.js";

export type Control = JobControl<PlanProgress>;

interface Kept {
  planner?: Planner;
  /** That of the job which is using it. */
  control: Control;
}

const KEPT_PLANNERS = 3;
const byRun = new WeakMap<WiredRun, Map<string, Kept>>();

/** The design must be feasible. */
export async function plannerOf(run: WiredRun, design: Design, control: Control): Promise<Planner> {
  if (!byRun.has(run)) byRun.set(run, new Map());
  const known = byRun.get(run)!;
  const key = JSON.stringify({ ...design, metrics: undefined, details: undefined });
  const kept = known.get(key) ?? { control };
  kept.control = control;
  known.delete(key);
  known.set(key, kept);
  if (known.size > KEPT_PLANNERS) known.delete(known.keys().next().value!);
  kept.planner ??= await Planner.of(run.plant, run.prices, design, {
    ...(run.pipeline.constraints?.length && { constraints: (stage: Design) => evaluateInRun(run, stage).violations }),
    get signal() {
      return kept.control.signal;
    },
    onProgress: (progress) => kept.control.progress(progress),
  });
  return kept.planner;
}
