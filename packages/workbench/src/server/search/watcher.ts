import { runPipeline, type Design, type Result, type ResultDesign } from "#core";

export interface Counts {
  seconds: number;
  evaluations: number;
}

const PROGRESS_MILLISECONDS = 200;

/** Follows runs that come one after another, and tells of their counts and of each better design, a few times a second. */
export class Watcher {
  best?: ResultDesign;
  private before = { seconds: 0, evaluations: 0 };
  private toldAt = -Infinity;

  constructor(
    private readonly isAllowed: (design: Design) => boolean,
    private readonly tell: (counts: Counts, better?: ResultDesign) => void,
  ) {}

  get seconds(): number {
    return this.before.seconds;
  }

  /** The result's counts are those of all runs so far. */
  async run(...[setup, registry, options]: Parameters<typeof runPipeline>): Promise<Result> {
    let bestOfRun: () => ResultDesign | undefined;
    let isImproved = true;
    const report = (counts: Counts): void => {
      if (performance.now() - this.toldAt < PROGRESS_MILLISECONDS && (this.best || !isImproved)) return;
      const design = isImproved ? bestOfRun() : undefined;
      const isBetter =
        design && design.objectives[0] < (this.best?.objectives[0] ?? Infinity) && this.isAllowed(design);
      if (isBetter) this.best = design;
      isImproved = false;
      this.toldAt = performance.now();
      this.tell(this.sum(counts), isBetter ? design : undefined);
    };
    const result = await runPipeline(setup, registry, {
      ...options,
      watch: (best) => (bestOfRun = best),
      on: {
        start: () => report({ seconds: 0, evaluations: 0 }),
        progress: report,
        improvement(counts) {
          isImproved = true;
          report(counts);
        },
      },
    });
    this.toldAt = -Infinity;
    report(result);
    this.before = this.sum(result);
    return { ...result, ...this.before };
  }

  private sum({ seconds, evaluations }: Counts): Counts {
    return { seconds: this.before.seconds + seconds, evaluations: this.before.evaluations + evaluations };
  }
}
