import { setImmediate } from "node:timers/promises";
import { connectedGroups, type Change, type Design, type Prices, type Violation } from "#core";
import { costOf, PartRater, type RatedPart } from "./part-rater.js";
import type { Retrofit } from "./retrofit.js";

/** A set of a design's groups of changes, one bit for each. */
export type Selection = bigint;

export const includes = (whole: Selection, part: Selection): boolean => (whole & part) === part;
export const unionOf = (selections: readonly Selection[]): Selection => selections.reduce((a, b) => a | b, 0n);

const MILLISECONDS_BETWEEN_PAUSES = 50;

export interface PartialPlant extends RatedPart {
  selection: Selection;
  investment: number;
  /** A year, against the plant as it stands. */
  saving: number;
  /** It runs and keeps every limit, so it may be a stage. */
  isFeasible: boolean;
}

export interface PartialPlantOptions {
  /** What a user's constraints say of a design. */
  constraints?: (design: Design) => Violation[];
  signal?: AbortSignal;
  /** Roughly the seconds that rating may take, counted so that they do not depend on the machine. */
  effort?: number;
}

export class OutOfEffort extends Error {}

/** Rates the plant with any selection of a design's changes, each only once. */
export class PartialPlants {
  /** Groups of units that can only change together. */
  readonly groups: { selection: Selection; units: string[]; sides: string[]; investment: number }[];
  readonly all: Selection;
  private readonly known = new Map<Selection, PartialPlant>();
  private readonly groupOf = new Map<string, Selection>();
  private readonly rater: PartRater;
  private pausedAt = performance.now();

  constructor(
    readonly retrofit: Retrofit,
    readonly prices: Prices,
    private readonly options: PartialPlantOptions,
  ) {
    const { design, ties } = retrofit;
    this.rater = new PartRater(retrofit, prices);
    this.groups = connectedGroups(ties).map((units, index) => {
      const selection = 1n << BigInt(index);
      for (const unit of units) this.groupOf.set(unit, selection);
      const sides = [...new Set(units.flatMap((unit) => retrofit.sidesOf(unit)))];
      return { selection, units, sides, investment: costOf(this.changesOf(selection)) };
    });
    this.all = unionOf(this.groups.map(({ selection }) => selection));
    const finished = { ...retrofit.finished, metrics: design.metrics, details: design.details };
    this.known.set(this.all, this.judged(this.all, { runs: true, failsAt: [], violations: [], design: finished }));
  }

  get effort(): number {
    return this.rater.effort;
  }

  /** Those rated so far. */
  get rated(): PartialPlant[] {
    return [...this.known.values()];
  }

  changesOf(selection: Selection): Change[] {
    return this.retrofit.changes.filter(({ unit }) => (this.groupOf.get(unit) ?? 0n) & selection);
  }

  investmentIn(selection: Selection): number {
    return this.groups.reduce((sum, group) => sum + (group.selection & selection ? group.investment : 0), 0);
  }

  /** `of`, with pauses in which the program can answer and be stopped. */
  async rate(selection: Selection): Promise<PartialPlant> {
    if (performance.now() - this.pausedAt > MILLISECONDS_BETWEEN_PAUSES) {
      await setImmediate();
      this.pausedAt = performance.now();
    }
    this.options.signal?.throwIfAborted();
    if (!this.known.has(selection) && this.effort > (this.options.effort ?? Infinity)) throw new OutOfEffort();
    return this.of(selection);
  }

  of(selection: Selection): PartialPlant {
    if (!this.known.has(selection)) this.known.set(selection, this.operate(selection, false));
    return this.known.get(selection)!;
  }

  /** With all that fails, and the nearest operation, where the plant does not run. */
  explained(selection: Selection): PartialPlant {
    const plant = this.known.get(selection);
    return plant?.design ? plant : this.operate(selection, true);
  }

  private operate(selection: Selection, explains: boolean): PartialPlant {
    const part = this.rater.rate((unit) => ((this.groupOf.get(unit) ?? 0n) & selection) !== 0n, explains);
    const broken = part.runs && part.violations.length === 0 ? this.options.constraints?.(part.design!) : undefined;
    return this.judged(selection, { ...part, violations: broken ?? part.violations });
  }

  private judged(selection: Selection, part: RatedPart): PartialPlant {
    const { runs, design, violations } = part;
    const saving = runs ? this.retrofit.baseline.metrics.operatingCost - design!.metrics.operatingCost : -Infinity;
    const investment = this.investmentIn(selection);
    return { ...part, selection, investment, saving, isFeasible: runs && violations.length === 0 };
  }
}
