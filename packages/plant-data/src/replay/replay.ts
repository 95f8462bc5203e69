import type { Case, Plant, Prices } from "#core";
import {
  billedLoadsOf,
  pumpSettingsOf,
  selectRows,
  sizeOfMiss,
  withPeriods,
  workThrough,
  type Hardware,
  type OperatedPoint,
  type PumpSettings,
} from "#operation";
import type { PlantData } from "./rows.js";

/** One way of missing a target. */
export interface Cause {
  stream: string;
  unit: string;
  /** The places in the replay at which it occurs, in rising order. */
  places: number[];
  /** The places at which it was worse than at any before. Checkpoints call every `sizeOfMiss` `kilowatts`. */
  records: { place: number; kilowatts: number; message: string }[];
}

/** Hardware operated through some rows, as plain data. Its lists are in the order of those rows. */
export interface Replay {
  holds: boolean[];
  /** For each hour of the row. */
  operatingCost: number[];
  emissions: number[];
  /** kW of all hot, and of all cold utilities. */
  heating: number[];
  cooling: number[];
  /** kW by utility, and then of electricity. They are kept only where a rate is a function. */
  utilityLoads: number[][];
  causes: Map<string, Cause>;
  seconds: number;
}

/** Hardware, and the case with the table's own periods on which it is operated. */
export interface Equipped {
  case: Case;
  hardware: Hardware;
  pumps: PumpSettings;
  /** By row: its entry of `pumps`, where those are not by the case's periods. */
  pumpPeriods?: ArrayLike<number>;
}

/**
 * A design for the drawn case of a run. In each of the table's own periods, it starts from the settings of its usual
 * one. At each row, its heat pumps have the temperatures of the period that stands for that row.
 */
export function equippedWith(
  data: PlantData,
  { plant, prices }: { plant: Plant; prices: Prices },
  hardware: Hardware,
): Equipped {
  const drawn = plant.case;
  const { points, periodOfRow } = data;
  const { periods } = data.case;
  const hours = periods.map(() => drawn.periods.map(() => 0));
  periodOfRow.forEach((period, row) => (hours[points.basePeriods[row]][period] += points.hours[row]));
  const usual = hours.map((each) => each.indexOf(Math.max(...each)));
  return {
    case: { ...data.case, limits: drawn.limits },
    hardware: withPeriods(hardware, usual),
    pumps: pumpSettingsOf(plant, prices, hardware),
    pumpPeriods: periodOfRow,
  };
}

function enter(replay: Replay, { case: { utilities }, listed }: PlantData, point: OperatedPoint): void {
  const place = replay.holds.length;
  const loadOf = (kind: string): number =>
    point.utilityLoads.reduce((sum, load, at) => (utilities[at].kind === kind ? sum + load : sum), 0);
  replay.holds.push(point.holds);
  replay.operatingCost.push(point.operatingCost);
  replay.emissions.push(point.emissions);
  replay.heating.push(loadOf("hot"));
  replay.cooling.push(loadOf("cold"));
  if (listed) replay.utilityLoads.push(billedLoadsOf(point));
  for (const miss of point.misses) {
    const { stream, kind, unit, message } = miss;
    const kilowatts = sizeOfMiss(miss);
    const key = JSON.stringify([stream, kind, unit]);
    if (!replay.causes.has(key)) replay.causes.set(key, { stream, unit, places: [], records: [] });
    const { places, records } = replay.causes.get(key)!;
    if (places.at(-1) !== place) places.push(place);
    if (kilowatts > (records.at(-1)?.kilowatts ?? -1)) records.push({ place, kilowatts, message });
  }
}

/** Operates hardware through rows, until they end or `isEnough`. */
export async function replayOf(
  data: PlantData,
  equipped: Equipped,
  rows: Uint32Array,
  { workers, isEnough }: { workers: number; isEnough: (done: number, seconds: number) => boolean },
): Promise<Replay> {
  const begun = performance.now();
  const replay: Replay = {
    holds: [],
    operatingCost: [],
    emissions: [],
    heating: [],
    cooling: [],
    utilityLoads: [],
    causes: new Map(),
    seconds: 0,
  };
  const job = {
    ...equipped,
    points: { ...selectRows(data.points, rows), hours: new Float64Array(rows.length).fill(1) },
    pumpPeriods: equipped.pumpPeriods && Uint16Array.from(rows, (row) => equipped.pumpPeriods![row]),
    withSettings: false,
  };
  for await (const slice of workThrough<OperatedPoint>(job, rows.length, { workers })) {
    for (const point of slice) enter(replay, data, point);
    replay.seconds = (performance.now() - begun) / 1000;
    if (isEnough(replay.holds.length, replay.seconds)) break;
  }
  return replay;
}
