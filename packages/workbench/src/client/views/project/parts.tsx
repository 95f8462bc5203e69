import { useEffect, useRef, useState, type ReactNode } from "react";
import { figure } from "#documents";
import type { Work } from "../../../shared/work.js";
import type { ProgressOf, RunningJob } from "../../api/index.js";
import { change, showError } from "../../store/index.js";

type PlanProgress = ProgressOf<"project/plan">;

export const money = (amount: number | null): string => (amount === null ? "–" : figure(amount).replace("-", "−"));

export const yearName = (year: number): string => (year === 0 ? "Now" : `Year ${year}`);

/** Rising numbers, with runs of three or more as "4–9". */
export function inRuns(numbers: readonly number[]): string {
  const runs: number[][] = [];
  for (const number of numbers)
    if (runs.at(-1)?.at(-1) === number - 1) runs.at(-1)!.push(number);
    else runs.push([number]);
  return runs.flatMap((run) => (run.length > 2 ? `${run[0]}–${run.at(-1)}` : run.map(String))).join(", ");
}

export function changeProject(
  label: string,
  update: (project: Work["project"]) => Partial<Work["project"]>,
  merge?: string,
): void {
  change(label, (work) => ({ ...work, project: { ...work.project, ...update(work.project) } }), { merge });
}

export function Progress({ progress }: { progress?: PlanProgress }): ReactNode {
  return <progress className="task-progress" aria-label="Progress" value={progress?.done} max={progress?.total} />;
}

interface Task {
  /** While a job runs: what it is, and how far it has got. */
  running?: { name: string; progress?: PlanProgress };
  start<Answer>(
    name: string,
    begin: (onProgress: (progress: PlanProgress) => void) => RunningJob<Answer>,
    onAnswer: (answer: Answer) => void,
  ): void;
  cancel(): void;
}

/** One job at a time that a button starts. With `endsWithView`, its answer is dropped if the view is left. */
export function useTask(endsWithView: boolean): Task {
  const [running, setRunning] = useState<Task["running"]>();
  const job = useRef<RunningJob<unknown>>(undefined);
  useEffect(() => () => void (endsWithView && job.current?.cancel()), [endsWithView]);
  return {
    running,
    start(name, begin, onAnswer) {
      if (running) return;
      setRunning({ name });
      const own = begin((progress) => setRunning({ name, progress }));
      job.current = own;
      void own.done.then(onAnswer, showError).finally(() => setRunning(undefined));
    },
    cancel() {
      job.current?.cancel();
      setRunning(undefined);
    },
  };
}
