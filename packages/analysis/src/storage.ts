import { CIRCUIT_DEFAULTS, LoopPlacing, type Case, type Trade } from "#core";
import { LinearProgramme, type Term } from "./linear-programme.js";
import { hoursByPeriod, type Step } from "./steps.js";

/** Tanks times the steps of all schedules, beyond which they are left out: some seconds of work. */
const MOST_WORK = 4000;
/** The programmes that are solved for one curve: fewer for a long schedule. */
const MOST_SOLVES = { curve: 60, timesSteps: 8000 };
/** kWh of heating for each kWh stored, below which more storage counts as gaining nothing. */
const NO_GAIN = 1e-5;
/** The share of the whole gain by which the curve may miss a corner. */
const SAG = 1e-5;

export interface StoragePoint {
  /** kWh. */
  stored: number;
  /** m³. */
  volume: number;
  /** kWh a cycle. */
  hotUtility: number;
}

export interface StorageTargets {
  loop: string;
  /** °C. Absent if the loop saves no heating at any temperatures. */
  hot?: number;
  cold?: number;
  /** Its corners; it is straight between them. */
  curve: StoragePoint[];
}

type Point = Omit<StoragePoint, "volume">;

/** The least heating, plus `price` for each kWh stored. With no price, nothing is stored. */
async function bestAt(steps: readonly Step[], trades: ReadonlyMap<number, Trade[]>, price?: number): Promise<Point> {
  const hours = hoursByPeriod(steps);
  const most = [...trades].reduce(
    (sum, [period, own]) => sum + 2 * hours.get(period)! * (Math.abs(own[0].taken) + Math.abs(own.at(-1)!.taken)),
    0,
  );
  const programme = new LinearProgramme();
  const stored = programme.addVariable(price === undefined ? 0 : most);
  const heating: Term[] = [];
  let leastHeating = 0;
  // By period: the kWh a cycle that the loop takes, beyond those of the first corner.
  const takes = new Map<number, Term[]>();
  for (const [period, own] of trades) {
    const time = hours.get(period)!;
    const terms = own.map((from, at): Term => {
      const to = own[at + 1];
      const variable = programme.addVariable(to ? time * (to.taken - from.taken) : most);
      heating.push([variable, to ? (to.heating - from.heating) / (to.taken - from.taken) : 1]);
      return [variable, 1];
    });
    takes.set(period, [...terms, [programme.addVariable(most), -1]]);
    leastHeating += time * own[0].heating;
  }
  const levels = steps.map(() => programme.addVariable(most));
  steps.forEach(({ period, hours: time }, at) => {
    const share = time / hours.get(period)!;
    const taken = takes.get(period)!.map(([variable, sign]): Term => [variable, -sign * share]);
    const rise: Term[] =
      steps.length > 1
        ? [
            [levels[(at + 1) % steps.length], 1],
            [levels[at], -1],
          ]
        : [];
    programme.addRow([...rise, ...taken], time * trades.get(period)![0].taken);
    programme.addRow(
      [
        [stored, 1],
        [levels[at], -1],
      ],
      0,
      most,
    );
  });
  const optimum = await programme.minimise([...heating, [stored, price ?? 0]]);
  if (!optimum) throw new Error("the linear programme for a tank found no solution");
  const { values } = optimum;
  return {
    stored: Math.max(0, values[stored]),
    hotUtility: heating.reduce((sum, [variable, cost]) => sum + cost * values[variable], leastHeating),
  };
}

/** The curve is convex, so between two of its points the next corner is the best one at the price of their chord. */
async function curveOf(steps: readonly Step[], trades: ReadonlyMap<number, Trade[]>): Promise<Point[]> {
  const [first, last] = [await bestAt(steps, trades), await bestAt(steps, trades, NO_GAIN)];
  const gain = first.hotUtility - last.hotUtility;
  if (!(gain > 1e-9 * first.hotUtility && last.stored > 0)) return [first];
  const points = [first, last];
  const open = [{ left: first, right: last }];
  const sizeOf = ({ left, right }: (typeof open)[number]): number =>
    (right.stored - left.stored) * (left.hotUtility - right.hotUtility);
  const solves = Math.max(6, Math.min(MOST_SOLVES.curve, MOST_SOLVES.timesSteps / steps.length));
  for (let solve = 0; solve < solves && open.length > 0; solve++) {
    const { left, right } = open.sort((a, b) => sizeOf(a) - sizeOf(b)).pop()!;
    const price = (left.hotUtility - right.hotUtility) / (right.stored - left.stored);
    const middle = await bestAt(steps, trades, price);
    if (left.hotUtility - price * (middle.stored - left.stored) - middle.hotUtility <= SAG * gain) continue;
    points.push(middle);
    open.push({ left, right: middle }, { left: middle, right });
  }
  return points.sort((a, b) => a.stored - b.stored);
}

/** For each loop with a tank, alone: its best temperatures in a schedule, and what storage gains. Undefined if the case is too large. */
export async function storageTargets(
  plantCase: Case,
  steps: readonly Step[],
  minApproach: number,
): Promise<StorageTargets[] | undefined> {
  const { loops = [], schedules = [] } = plantCase;
  const offers = loops.filter(({ tank }) => tank);
  if (offers.length * schedules.reduce((sum, { periods }) => sum + periods.length, 0) > MOST_WORK) return undefined;
  const periods = [...hoursByPeriod(steps).keys()];
  const targets = [];
  for (const offer of offers) {
    const placing = LoopPlacing.of(plantCase, offer, periods, { minApproach });
    if (!placing) return undefined;
    const place = placing.best();
    const trades = new Map(placing.tradesAt(place).map((own, at) => [periods[at], own]));
    if (!place) {
      const hotUtility = steps.reduce((sum, { period, hours }) => sum + hours * trades.get(period)![0].heating, 0);
      targets.push({ loop: offer.name, curve: [{ stored: 0, volume: 0, hotUtility }] });
      continue;
    }
    const { heatCapacity = CIRCUIT_DEFAULTS.heatCapacity, usableShare = CIRCUIT_DEFAULTS.usableShare } = offer.tank!;
    const { hot, cold } = place;
    const curve = (await curveOf(steps, trades)).map(({ stored, hotUtility }) => {
      return { stored, volume: stored / (heatCapacity * (hot - cold) * usableShare), hotUtility };
    });
    targets.push({ loop: offer.name, hot, cold, curve });
  }
  return targets;
}
