import {
  bestDistinct,
  deriveSeed,
  designOf,
  evaluateDesign,
  kneeIndex,
  paretoFront,
  SIZE_LIMITS,
  thinFront,
  type Case,
  type Design,
  type MultiRoundRun,
  type MultiRoundOutcome,
  type RoundTools,
  type ResultDesign,
  type RunSetup,
  type StopRules,
} from "#core";
import type { Hardware } from "../hardware.js";
import { Operator } from "../operator.js";
import { RobustRepair, hardwareIn, type Repaired, type Verified } from "./robust-repair.js";
import { RangeTest } from "./range-test.js";
import { FAILING_MARGIN, type RobustnessTest } from "./robustness-test.js";
import { inOwnPeriods, operatedAt, widenedSetup } from "./added-periods.js";
import { refuseOfferedTanks } from "../tanks.js";
import type { NamedPoint } from "../points/points.js";

/** The share of the budget that is spent when each round ends. The first searches the case's periods alone. */
const ROUND_ENDS = [0.15, 0.45, 0.75, 1];
/** The share of a time limit that is kept for the last tests. */
const LAST_TESTS = 0.1;
/** After a round, this many of its designs are repaired at once, and at most this many points are added. */
const REPAIRED_AT_ONCE = 3;
const POINTS_PER_ROUND = 5;
const GRACE_MS = 2000;

/** It is stored in checkpoints, so its keys keep their names. */
interface Memory {
  round: number;
  added: NamedPoint[];
  /** Designs that have passed the quick test, and those that have yet to be repaired. */
  hardened: Hardware[];
  waiting: Hardware[];
  /** The last design that no fix helped. */
  closest?: MultiRoundOutcome["closest"];
  nominal?: MultiRoundOutcome["nominal"];
  trial?: unknown;
  /** Of designs that no fix helped, by their objectives. */
  failingShares?: Record<string, number>;
}

/** Search, find the points at which the best designs fail, add them as periods of 0 hours, and search again. */
class Rounds {
  private readonly memory: Memory;
  private readonly repairer: RobustRepair;

  constructor(
    private readonly tools: RoundTools,
    private readonly test: RobustnessTest,
  ) {
    this.memory = (tools.memory ??= { round: 0, added: [], hardened: [], waiting: this.givenDesigns() }) as Memory;
    if (this.memory.trial !== undefined) test.memory = this.memory.trial;
    this.repairer = new RobustRepair(tools, test);
  }

  async run(): Promise<MultiRoundOutcome> {
    const { tools, memory } = this;
    const { plant, pipeline } = tools.run;
    let stoppedBy: MultiRoundOutcome["stoppedBy"] = "finished";
    for (; memory.round < ROUND_ENDS.length && !tools.signal.aborted; memory.round++) {
      const stop = this.nextBudget();
      if (!stop) continue;
      memory.trial = this.test.memory;
      const round = await tools.search(this.nextSetup(stop), [
        ROUND_ENDS[memory.round - 1] ?? 0,
        ROUND_ENDS[memory.round],
      ]);
      stoppedBy = round.stoppedBy;
      const cheapest = round.designs
        .map(({ metrics }) => metrics)
        .sort((a, b) => a.totalAnnualCost - b.totalAnnualCost)[0];
      if (
        memory.added.length === 0 &&
        cheapest &&
        cheapest.totalAnnualCost < (memory.nominal?.totalAnnualCost ?? Infinity)
      )
        memory.nominal = { totalAnnualCost: cheapest.totalAnnualCost, capitalCost: cheapest.capitalCost };
      const found = round.designs.map((design) => inOwnPeriods(plant, design));
      const hasNewPoints = await this.repairAndCollect(
        found.length > 0 || memory.round > 0 ? found : memory.waiting.splice(0),
      );
      const best = this.best(memory.hardened);
      tools.keep(best);
      if (best[0]?.objectives[0] <= (pipeline.stop.target ?? -Infinity)) return this.conclude("target");
      const hasBudget = (stop.seconds ?? stop.evaluations ?? stop.generations) !== undefined;
      if (!hasNewPoints && !hasBudget) break;
    }
    return this.conclude(stoppedBy);
  }

  /** The start and the plant as it stands: with some spare area, either may be the answer. */
  private givenDesigns(): Hardware[] {
    const { baseline, search } = this.tools.run;
    return [...this.tools.kept, ...(search.keepsTopology ? [] : [baseline.design])].map((each) => this.sized(each));
  }

  private sized(design: Design): Hardware {
    const { plant, prices } = this.tools.run;
    return inOwnPeriods(plant, { ...design, details: evaluateDesign(plant, prices, design).details });
  }

  /** A later round learns from its start what to keep, so that must hold the kept exchangers. */
  private withKept(from: Hardware | undefined): Hardware | undefined {
    const { plant, start } = this.tools.run;
    const kept = plant.start?.kept ?? [];
    const holdsAll = kept.every(({ name }) => from?.exchangers.some((unit) => unit.name === name && unit.keep));
    return holdsAll ? from : this.sized(designOf(plant, start!));
  }

  /** The next round's part of what is left; undefined if that is nothing. */
  private nextBudget(): StopRules | undefined {
    const { round } = this.memory;
    const { seconds, evaluations, generations, stagnation } = this.tools.run.pipeline.stop;
    const spent = this.tools.spent();
    const begun = ROUND_ENDS[round - 1] ?? 0;
    const share = (ROUND_ENDS[round] - begun) / (1 - begun);
    const stop = {
      ...(seconds !== undefined && { seconds: share * ((1 - LAST_TESTS) * seconds - spent.seconds) }),
      ...(evaluations !== undefined && { evaluations: Math.ceil(share * (evaluations - spent.evaluations)) }),
      ...(generations !== undefined && { generations: Math.ceil(share * (generations - spent.generation)) }),
    };
    if (round === 0 && stop.seconds !== undefined) stop.seconds = Math.max(stop.seconds, share * seconds! * 0.5);
    return round === 0 || Object.values(stop).every((left) => left > 0)
      ? { ...stop, ...(stagnation && { stagnation }) }
      : undefined;
  }

  /** The first round with added points begins afresh, since they may call for another network. */
  private nextSetup(stop: StopRules): RunSetup {
    const { plant, pipeline, setup } = this.tools.run;
    const { round, added, hardened, waiting } = this.memory;
    if (round === 0) return { ...setup, pipeline: { ...pipeline, stop } };
    const from =
      round > 1 || pipeline.start
        ? (this.best(hardened)[0]?.design ?? (pipeline.start && (waiting[0] ?? this.memory.closest)))
        : undefined;
    const hardware = this.withKept(from);
    const start = hardware && operatedAt(Operator.in(this.tools.run, hardwareIn(hardware)), plant.periodCount, added);
    // The area of a kept exchanger binds where it is stated.
    for (const { name, area } of plant.start?.kept ?? [])
      if (area === undefined) delete start!.exchangers.find((unit) => unit.name === name)!.area;
    for (const pump of start?.heatPumps ?? []) delete pump.capacity;
    const balanceUnits = start?.balanceUnits?.map(({ stream, utility }) => ({ stream, utility }));
    return {
      ...(added.length > 0 ? widenedSetup(setup, added) : setup),
      pipeline: {
        ...pipeline,
        stop,
        seed: deriveSeed(pipeline.seed, round),
        start: start && { ...start, balanceUnits },
      },
    };
  }

  /** Repairs the first of a round's designs, and says whether they failed at a point that is new. */
  private async repairAndCollect(found: Hardware[]): Promise<boolean> {
    const { memory } = this;
    const known = new Set(memory.added.map((point) => JSON.stringify(point)));
    const room = Math.min(known.size + POINTS_PER_ROUND, SIZE_LIMITS.periods - this.tools.run.plant.periodCount);
    const before = known.size;
    let count = 0;
    for (
      ;
      count < Math.min(REPAIRED_AT_ONCE, found.length) && (count === 0 || !this.isTimeSpent(1 - LAST_TESTS));
      count++
    ) {
      const repaired = await this.repair(found[count], false, memory.hardened.length > 0);
      if (this.isListable(repaired)) memory.hardened.push(hardwareIn(repaired.verified!.design));
      for (const point of repaired.criticalPoints) {
        const key = JSON.stringify(point);
        if (known.size < room && !known.has(key) && known.add(key)) memory.added.push(point);
      }
    }
    memory.waiting.push(...found.slice(count));
    return known.size > before;
  }

  /** Once the time is up it gives up, unless the run has no other design; after an interrupt, soon in any case. */
  private async repair(hardware: Hardware, isThorough: boolean, hasOther: boolean): Promise<Repaired> {
    const begun = Date.now();
    const isSpent = (): boolean =>
      hasOther ? this.isTimeSpent(1) : this.tools.signal.aborted && Date.now() - begun > GRACE_MS;
    const repaired = await this.repairer.repair(hardware, isThorough, isSpent);
    const { verified, failures } = repaired;
    if (verified && failures.length > 0) {
      const { metrics, details } = verified.design;
      const share = this.test.failingShare?.(Operator.in(this.tools.run, hardwareIn(verified.design)));
      if (share) (this.memory.failingShares ??= {})[String(verified.objectives)] = share;
      const violations = failures[0].misses.map(({ unit, kelvin, kilopascals, message }) => ({
        constraint: "uncertainty",
        unit,
        size: kilopascals ?? kelvin,
        message: `At "${failures[0].point.name}", ${message}`,
      }));
      this.memory.closest = { ...hardwareIn(verified.design), metrics, details, violations };
    }
    return repaired;
  }

  private isListable({ verified, failures }: Repaired): boolean {
    return verified !== undefined && (failures.length === 0 || !this.test.isStrict);
  }

  private isTimeSpent(share: number): boolean {
    const { run, signal } = this.tools;
    return signal.aborted || this.tools.spent().seconds > share * (run.pipeline.stop.seconds ?? Infinity);
  }

  private verified(designs: readonly Hardware[]): Verified[] {
    return designs.map((design) => this.tools.verify(design)).filter((each) => typeof each !== "string");
  }

  private best(designs: readonly Hardware[]): Verified[] {
    return this.select(this.verified(designs));
  }

  /** Of the designs that fail least: the best of each network, or the front; best first. */
  private select(all: Verified[]): Verified[] {
    const shares = all.map(({ objectives }) => this.memory.failingShares?.[String(objectives)] ?? 0);
    const designs = all.filter((_, at) => shares[at] <= Math.min(...shares) + FAILING_MARGIN);
    const { plant, pipeline } = this.tools.run;
    if (pipeline.objectives.length === 1) return bestDistinct(plant, designs, pipeline.maxDesigns) as Verified[];
    return thinFront(paretoFront(designs), pipeline.maxDesigns);
  }

  /** Gives the best designs the thorough test, for as long as the time lasts; one gets it in any case. */
  private async conclude(stoppedBy: MultiRoundOutcome["stoppedBy"]): Promise<MultiRoundOutcome> {
    const { tools, memory } = this;
    const { baseline, objectives, pipeline } = tools.run;
    const byFirst = (designs: Verified[]): Verified[] => designs.sort((a, b) => a.objectives[0] - b.objectives[0]);
    const favourites = this.best(memory.hardened);
    const passed: Verified[] = [];
    let tried = 0;
    // A design only gets dearer by a repair, so one that would not be listed as it is need not be tried.
    for (const candidate of [...favourites, ...byFirst(this.verified([...memory.hardened, ...memory.waiting]))]) {
      if ((passed.length > 0 || (tools.signal.aborted && tried > 0)) && this.isTimeSpent(1)) break;
      const rivals = this.select([...passed, candidate]);
      if (
        !rivals.includes(candidate) ||
        passed.some((each) => String(each.objectives) === String(candidate.objectives))
      )
        continue;
      tried++;
      const repaired = await this.repair(hardwareIn(candidate.design), true, passed.length > 0);
      if (this.isListable(repaired))
        passed.push({ ...repaired.verified!, design: { ...repaired.verified!.design, ...repaired.keys } });
    }
    const best = this.select(passed);
    tools.keep(best);
    if (best.length === 0) {
      const cause = memory.closest?.violations[0]?.message;
      tools.run.warn(`No design was found that holds ${this.test.scope}.${cause ? ` Of the nearest: ${cause}.` : ""}`);
      const { violations, design } = baseline;
      return { designs: [], closest: memory.closest ?? { ...design, violations }, stoppedBy };
    }
    // Designs that cost more than the plant as it stands are of interest only where none costs less.
    const isOfCost =
      objectives.length === 1 && pipeline.objectives[0].use === "totalAnnualCost" && tools.run.plant.case.existing;
    const listed = best.filter(
      ({ objectives: [cost] }, rank) => rank === 0 || !isOfCost || cost <= baseline.design.metrics.totalAnnualCost,
    );
    const knee = objectives.length > 1 ? kneeIndex(listed) : -1;
    const designs = listed.map(({ design }, rank): ResultDesign =>
      rank === knee ? { ...design, knee: true } : design,
    );
    return { designs, stoppedBy, ...(memory.nominal && { nominal: memory.nominal }) };
  }
}

/** A run whose designs pass a test. */
export function roundsOf(testFor: (tools: RoundTools) => RobustnessTest): MultiRoundRun {
  return (tools) => new Rounds(tools, testFor(tools)).run();
}

/** The rounds of a run on a case with `uncertainty`; else undefined. */
export function roundsFor(plantCase: Case): MultiRoundRun | undefined {
  const { uncertainty } = plantCase;
  if (uncertainty) refuseOfferedTanks(plantCase, "uncertainty", "a design for disturbances");
  return (
    uncertainty && roundsOf(({ run }) => new RangeTest(run.plant.case, uncertainty, deriveSeed(run.pipeline.seed, 77)))
  );
}
