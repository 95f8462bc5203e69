import {
  kneeIndex,
  paretoFront,
  Plant,
  Prices,
  recommendedDesign,
  type Case,
  type MultiRoundRun,
  type MultiRoundOutcome,
  type RoundTools,
  type Result,
  type ResultDesign,
} from "#core";
import { RobustRepair, hardwareIn, hardwareOf, pumpSettingsOf, roundsOf, type Verified } from "#operation";
import { ReplayTotals } from "./replay-totals.js";
import { equippedWith, replayOf, type Equipped, type Replay } from "./replay.js";
import { Resizer } from "./resizing.js";
import { RowTest } from "./row-test.js";
import { evenOrder, type PlantData } from "./rows.js";
import { yearWarnings } from "./warnings.js";

/** Shares of a time limit: the most for the plant's own replay, that for a sample, for one test, and for the last sizing. */
const TIME_SHARES = { baseline: 0.3, sample: 0.12, test: 0.01, sizing: 0.2 };
/** The replays of the designs are given this many times as long as the plant's took. */
const RESERVE = { oneObjective: 1.2, front: 2.5, mostShare: 0.4 };
/** Rows that are replayed however late it is, beyond one of each period. */
const LEAST_ROWS = 100;
/** With no time limit: the most rows of one replay, which is over a year of quarter hours, and of all designs together. */
const UNTIMED = { rows: 40_000, allRows: 120_000, effort: 2 };
const STRETCH_ATTEMPTS = 3;
const MOST_MENDINGS = 3;
/** The share of the running hours in which a listed design may fail more than another. */
const TOLERATED = 0.005;

interface Memory {
  baseline?: Replay;
  rounds?: { added: { name: string }[] };
}

interface Replayed extends Verified {
  replay: Replay;
}

export interface YearOptions {
  /** What reading the table and drawing the periods took. */
  secondsSpent: number;
  /** Whether any network could meet a case of one period. */
  canHold: (point: Case) => boolean;
}

/** Replays the plant as it stands, searches in rounds against the rows, and replays the best designs. */
class YearRun {
  private readonly memory: Memory;
  private readonly order: Uint32Array;
  private readonly test: RowTest;
  private readonly limit: number;
  private replayTotals!: ReplayTotals;

  constructor(
    private readonly tools: RoundTools,
    private readonly data: PlantData,
    { secondsSpent, canHold }: YearOptions,
  ) {
    const { plant, pipeline } = tools.run;
    if (tools.memory === undefined) tools.charge(secondsSpent);
    this.memory = (tools.memory ??= {}) as Memory;
    this.limit = pipeline.stop.seconds ?? Infinity;
    this.order = evenOrder(data);
    const effort = Math.min(UNTIMED.effort, TIME_SHARES.test * this.limit);
    this.test = new RowTest(data, plant.case, this.order, effort, canHold);
  }

  async run(): Promise<MultiRoundOutcome> {
    const { tools, memory, data } = this;
    const baseline = memory.baseline ?? (await this.replayBaseline());
    this.replayTotals = new ReplayTotals(data, this.order.subarray(0, baseline.holds.length), tools.run.prices.models);
    const end = await this.searchInRounds(baseline.seconds);
    const listed = this.ranked(await this.replayDesigns(end.designs, baseline.seconds));
    if (listed.length > 0) tools.keep(listed);

    const { replayTotals } = this;
    const { plant, objectives } = tools.run;
    const knee = objectives.length > 1 && listed.length > 0 ? kneeIndex(listed) : -1;
    const designs = listed.map(({ design, replay }, rank): ResultDesign => {
      return { ...design, ...(rank === knee && { knee: true }), replay: replayTotals.totals(replay) };
    });
    const year: Result["year"] = {
      source: data.source,
      rows: data.points.count,
      rowsReplayed: replayTotals.rows.length,
      runningHours: this.runningHours,
      addedRows: memory.rounds?.added.map(({ name }) => name) ?? [],
      ...replayTotals.calendar(),
      baseline: replayTotals.trace(baseline),
      designs: listed.map(({ replay }) => replayTotals.trace(replay)),
    };
    const baselineReplay = replayTotals.totals(baseline);
    yearWarnings(year, plant.case.existing && baselineReplay, designs).forEach(tools.run.warn);
    if (objectives.length > 1 && designs.length < end.designs.length)
      tools.run.warn(`Of the front's ${end.designs.length} designs, ${designs.length} were replayed and are listed.`);
    return { designs, ...(end.closest && { closest: end.closest }), stoppedBy: end.stoppedBy, year, baselineReplay };
  }

  private get runningHours(): number {
    const { plant } = this.tools.run;
    const runs = (period: number): boolean =>
      plant.case.streams.some((_, stream) => plant.duty[stream * plant.periodCount + period] > 0);
    return plant.case.periods.reduce((sum, { hours }, period) => (runs(period) ? sum + hours : sum), 0);
  }

  private get toleratedHours(): number {
    return TOLERATED * this.runningHours;
  }

  private get secondsLeft(): number {
    return this.tools.signal.aborted ? 0 : this.limit - this.tools.spent().seconds;
  }

  private replay(
    equipped: Equipped,
    rows: Uint32Array,
    isLate: (done: number, seconds: number) => boolean,
  ): Promise<Replay> {
    const { plant, executor, pipeline } = this.tools.run;
    return replayOf(this.data, equipped, rows, {
      // Another executor's workers are not this machine's cores.
      workers: pipeline.executor.use === "threads" ? executor.concurrency : 1,
      isEnough: (done, seconds) => done >= LEAST_ROWS + plant.periodCount && isLate(done, seconds),
    });
  }

  /** It settles the rows of all replays: every one, or if they take too long an even sample. */
  private async replayBaseline(): Promise<Replay> {
    const { tools, limit, data } = this;
    const { plant } = tools.run;
    await tools.save();
    const rows = limit < Infinity ? this.order : this.order.subarray(0, UNTIMED.rows);
    const left = this.secondsLeft;
    const most = TIME_SHARES.baseline * left;
    // The drawn periods would give an existing plant heaters that it does not have.
    const standing = data.case.existing ? this.asInstalled() : equippedWith(data, tools.run, hardwareOf(plant));
    const replay = await this.replay(standing, rows, (done, seconds) => {
      const isHopeless = seconds > TIME_SHARES.sample * left && (seconds * rows.length) / done > 3 * most;
      return tools.signal.aborted || seconds > most || isHopeless;
    });
    if (!tools.signal.aborted) this.memory.baseline = replay;
    await tools.save();
    return replay;
  }

  private asInstalled(): Equipped {
    const { run } = this.tools;
    const plant = new Plant(this.data.case);
    const prices = plant.circuits.length > 0 ? run.prices.forPlant(plant) : new Prices(plant);
    const hardware = hardwareOf(plant, undefined, run.warn, prices);
    return { case: plant.case, hardware, pumps: pumpSettingsOf(plant, prices, hardware) };
  }

  /** To the rounds, the time that the replays will need is spent already. */
  private searchInRounds(replaySeconds: number): Promise<MultiRoundOutcome> {
    const { tools, memory } = this;
    const factor = tools.run.objectives.length > 1 ? RESERVE.front : RESERVE.oneObjective;
    const sizing = this.limit < Infinity ? TIME_SHARES.sizing * this.limit : 0;
    const reserve = Math.min(factor * replaySeconds + sizing, RESERVE.mostShare * this.limit);
    return roundsOf(() => this.test)({
      ...tools,
      get memory() {
        return memory.rounds;
      },
      set memory(rounds) {
        memory.rounds = rounds;
      },
      spent() {
        const spent = tools.spent();
        return { ...spent, seconds: spent.seconds + reserve };
      },
    });
  }

  /** As many as the time allows, and one in any case. Of a front, the recommended one and the ends come first. */
  private async replayDesigns(found: readonly ResultDesign[], replaySeconds: number): Promise<Replayed[]> {
    const names = this.tools.run.pipeline.objectives.map(({ use }) => use);
    const first = names.length > 1 && recommendedDesign(found, names);
    const queue = new Set(first ? [first, found[0], found.at(-1)!, ...found] : found);
    const done: Replayed[] = [];
    let isStretched = false;
    for (const design of queue) {
      const isTooMany = this.limit === Infinity && (done.length + 1) * this.replayTotals.rows.length > UNTIMED.allRows;
      if (done.length > 0 && (isTooMany || this.secondsLeft < done.at(-1)!.replay.seconds)) break;
      const verified = this.tools.verify(hardwareIn(design)) as Verified;
      const resizer = this.resizer(done.at(-1)?.replay.seconds ?? replaySeconds);
      const replayed = await this.replayed((await resizer?.enlarged(verified)) ?? verified);
      const { length } = replayed.replay.holds;
      if (length < this.replayTotals.rows.length) {
        if (done.length > 0) break;
        this.replayTotals = new ReplayTotals(this.data, this.order.subarray(0, length), this.tools.run.prices.models);
      }
      done.push(await this.mended(replayed));
      // The periods can rule it out for one design, and allow it for its neighbour.
      if (isStretched || done.length > STRETCH_ATTEMPTS) continue;
      const stretched = await this.stretched(done.at(-1)!);
      isStretched = stretched.length > 0;
      done.push(...stretched);
    }
    return done;
  }

  /** It leaves the time for a replay. Other objectives than the total annual cost have none. */
  private resizer(replaySeconds: number): Resizer | undefined {
    const { tools, test } = this;
    if (tools.run.pipeline.objectives.map(({ use }) => use).join() !== "totalAnnualCost") return undefined;
    return new Resizer(tools, test, () => this.secondsLeft <= RESERVE.oneObjective * replaySeconds);
  }

  /** A sample cannot count rare hours, so this takes a replay of every row. */
  private async stretched(holding: Replayed): Promise<Replayed[]> {
    const { replayTotals, toleratedHours } = this;
    if (replayTotals.rows.length < this.data.points.count) return [];
    const verified = await this.resizer(holding.replay.seconds)?.stretched(holding, 0.97 * toleratedHours);
    const replayed = verified && (await this.replayed(verified));
    const isWhole = replayed?.replay.holds.length === replayTotals.rows.length;
    return isWhole && this.failingHours(replayed) <= toleratedHours ? [replayed] : [];
  }

  private failingHours({ replay }: Replayed): number {
    const { hours, hoursHeld } = this.replayTotals.totals(replay);
    return hours - hoursHeld;
  }

  private async replayed(verified: Verified): Promise<Replayed> {
    const equipped = equippedWith(this.data, this.tools.run, hardwareIn(verified.design));
    const replay = await this.replay(equipped, this.replayTotals.rows, () => this.secondsLeft <= 0);
    return { ...verified, replay };
  }

  /** Fixes what the replay has shown, for as long as that helps and there is time to replay again. */
  private async mended(first: Replayed): Promise<Replayed> {
    const { replayTotals, test } = this;
    const failingRows = ({ replay }: Replayed): number => replay.holds.filter((holds) => !holds).length;
    let best = first;
    for (let round = 0; round < MOST_MENDINGS && failingRows(best) > 0; round++) {
      if (this.secondsLeft < 1.2 * best.replay.seconds) break;
      test.suspect(replayTotals.worstRows(best.replay));
      const hardware = hardwareIn(best.design);
      const isSpent = (): boolean => this.secondsLeft < best.replay.seconds;
      const { verified } = await new RobustRepair(this.tools, test).repair(hardware, false, isSpent);
      if (!verified || JSON.stringify(hardwareIn(verified.design)) === JSON.stringify(hardware)) break;
      const next = await this.replayed(verified);
      if (next.replay.holds.length < replayTotals.rows.length || failingRows(next) >= failingRows(best)) break;
      best = next;
    }
    return best;
  }

  /** Best first. A design that is cheap because it fails more often is left out. */
  private ranked(designs: Replayed[]): Replayed[] {
    const failing = designs.map((design) => this.failingHours(design));
    const sound = designs.filter((_, at) => failing[at] <= Math.min(...failing) + this.toleratedHours);
    const listed = this.tools.run.objectives.length > 1 ? paretoFront(sound) : sound;
    return listed.toSorted((a, b) => a.objectives[0] - b.objectives[0]);
  }
}

/** The rounds of a run on periods that were drawn from a table. */
export function yearRounds(data: PlantData, options: YearOptions): MultiRoundRun {
  return (tools) => new YearRun(tools, data, options).run();
}
