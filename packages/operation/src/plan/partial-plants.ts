import { setImmediate } from "node:timers/promises";
import {
  connectedGroups,
  evaluateDesign,
  type Change,
  type Design,
  type EvaluatedDesign,
  type Prices,
  type Violation,
} from "#core";
import { HardwareRater } from "../rating/hardware-rater.js";
import type { Retrofit } from "./retrofit.js";

/** A set of a design's groups of changes, one bit for each. */
export type Selection = bigint;

export const includes = (whole: Selection, part: Selection): boolean => (whole & part) === part;
export const unionOf = (selections: readonly Selection[]): Selection => selections.reduce((a, b) => a | b, 0n);

/** Limits on the finished project. A plant that breaks one still runs, so it has a saving, but it is no stage. */
const PROJECT_LIMITS = [
  "maxInvestment",
  "maxPayback",
  "maxEmissions",
  "maxModifications",
  "maxExchangers",
  "maxNewExchangers",
  "requiredMatches",
];
const MILLISECONDS_BETWEEN_PAUSES = 50;

export interface PartialPlant {
  selection: Selection;
  investment: number;
  /** A year, against the plant as it stands. */
  saving: number;
  runs: boolean;
  /** It runs and keeps every limit, so it may be a stage. */
  isFeasible: boolean;
  violations: Violation[];
  /** Absent if it does not run. */
  design?: EvaluatedDesign;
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
  private readonly rater: HardwareRater;
  private pausedAt = performance.now();

  constructor(
    readonly retrofit: Retrofit,
    private readonly prices: Prices,
    private readonly options: PartialPlantOptions,
  ) {
    const { plant, design, ties } = retrofit;
    this.rater = new HardwareRater(plant, prices);
    this.groups = connectedGroups(ties).map((units, index) => {
      const selection = 1n << BigInt(index);
      for (const unit of units) this.groupOf.set(unit, selection);
      const sides = [...new Set(units.flatMap((unit) => retrofit.sidesOf(unit)))];
      return { selection, units, sides, investment: costOf(this.changesOf(selection)) };
    });
    this.all = unionOf(this.groups.map(({ selection }) => selection));
    const finished = { ...retrofit.finished, metrics: design.metrics, details: design.details };
    this.known.set(this.all, this.judged(this.all, finished, []));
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
    const plant = this.of(selection);
    return plant.runs ? plant : this.operate(selection, true);
  }

  private operate(selection: Selection, explains: boolean): PartialPlant {
    const { retrofit } = this;
    const isBuilt = (unit: string): boolean => ((this.groupOf.get(unit) ?? 0n) & selection) !== 0n;
    const hardware = retrofit.hardwareWith(isBuilt);
    if (!hardware) return this.judged(selection, undefined, this.lackOfCircuits(selection));
    const trusted = new Map(
      retrofit.baseline.details.balanceUnits.flatMap(({ name, stream }) =>
        this.isTrusted(name) ? [[stream, retrofit.tooSmallOnPaper.get(name)!]] : [],
      ),
    );
    const balanceUnits = hardware.balanceUnits!.map((unit) => ({
      ...unit,
      area: Math.max(unit.area!, trusted.get(unit.stream) ?? 0),
    }));
    const rated = this.rater.rate({ ...hardware, balanceUnits }, { ignoreLoads: true });
    const isRunning = rated.violations.every(({ constraint }) => PROJECT_LIMITS.includes(constraint));
    if (!isRunning && !explains) return this.judged(selection, undefined, rated.violations);
    const design = {
      ...rated.design,
      balanceUnits: hardware.balanceUnits!.flatMap(({ area, ...unit }) =>
        trusted.get(unit.stream)! > area! ? [unit] : area! > 0 ? [{ ...unit, area }] : [],
      ),
    };
    const { metrics, details, violations } = evaluateDesign(retrofit.plant, this.prices, design);
    return this.judged(
      selection,
      { ...design, metrics, details },
      isRunning
        ? [...violations, ...this.extraWork(selection, details.changes), ...(this.options.constraints?.(design) ?? [])]
        : rated.violations,
      isRunning && violations.every(({ constraint }) => PROJECT_LIMITS.includes(constraint)),
    );
  }

  /** A heater or cooler that is too small on paper may go on carrying what it does today. */
  private isTrusted(unit: string): boolean {
    return this.retrofit.tooSmallOnPaper.has(unit);
  }

  private judged(
    selection: Selection,
    design: EvaluatedDesign | undefined,
    violations: Violation[],
    runs = violations.length === 0,
  ): PartialPlant {
    const saving = design ? this.retrofit.baseline.metrics.operatingCost - design.metrics.operatingCost : -Infinity;
    const investment = this.investmentIn(selection);
    return { selection, investment, saving, runs, isFeasible: runs && violations.length === 0, violations, design };
  }

  /** A stage may call for no work that the design does not, such as a pipe that is moved twice. */
  private extraWork(selection: Selection, changes: Change[]): Violation[] {
    const [planned, needed] = [this.changesOf(selection), changes].map((list) =>
      costOf(list.filter(({ unit }) => !this.isTrusted(unit))),
    );
    const size = Math.abs(needed - planned);
    if (size <= 1e-7 * Math.max(1, planned)) return [];
    const message = "The design: these measures cannot be piped by themselves at their planned cost";
    return [{ constraint: "investment", unit: "The design", size, message }];
  }

  private lackOfCircuits(selection: Selection): Violation[] {
    const { heatPumps = [], loops = [] } = this.retrofit.plant.case;
    const served = this.groups.flatMap((group) => (group.selection & selection ? group.sides : []));
    return [...heatPumps, ...loops]
      .filter(({ name }) => served.includes(name) && !((this.groupOf.get(name) ?? this.all) & selection))
      .map(({ name }) => ({ constraint: "balance", unit: name, size: 1, message: `${name}: is not built yet` }));
  }
}

function costOf(changes: readonly Change[]): number {
  return changes.reduce((sum, { cost }) => sum + cost, 0);
}
