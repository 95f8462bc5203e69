import { Plant, type Case, type RunContext } from "#core";
import { hasLinearPrices, seeksCostAlone } from "./goals.js";
import type { EditableNetwork } from "./network/editable-network.js";
import { snapshotOf, type Snapshot } from "./network/snapshot.js";

/** What an annealer needs of a run. */
export type Setting = Pick<RunContext, "plant" | "prices" | "mixerSelector" | "start">;

/** The share of the plant's heat by which the periods may differ from their mean, apart from their throughput. */
const MOST_SCATTER = 0.12;

function scatterOf({ streamCount, hours, duty }: Plant, mean: Plant): number {
  const streams = Array.from({ length: streamCount }, (_, stream) => stream);
  const sum = (value: (stream: number) => number): number => streams.reduce((total, each) => total + value(each), 0);
  const whole = sum((stream) => mean.duty[stream]);
  return hours.reduce((scatter, own, period) => {
    const dutyOf = (stream: number): number => duty[stream * hours.length + period];
    const throughput = sum(dutyOf) / whole;
    const apart = sum((stream) => Math.abs(dutyOf(stream) - throughput * mean.duty[stream]));
    return scatter + (own * apart) / (mean.hours[0] * whole);
  }, 0);
}

function meanCase({ periods, streams, utilities, heatPumps, loops, existing, electricity, ...rest }: Case): Case {
  const hours = periods.reduce((sum, period) => sum + period.hours, 0);
  function mean<Value>(value: Value): Value {
    if (typeof value !== "object" || value === null) return value;
    if (!Array.isArray(value))
      return Object.fromEntries(
        Object.entries(value).map(([key, member]) => [key, key === "attributes" ? member : mean(member)]),
      ) as Value;
    if (typeof value[0] !== "number" && typeof value[0] !== "boolean") return value.map(mean) as Value;
    const average = periods.reduce((sum, period, at) => sum + (Number(value[at]) * period.hours) / hours, 0);
    return [typeof value[0] === "boolean" ? average > 0.5 : average] as Value;
  }
  return {
    ...rest,
    ...mean({ streams, utilities, heatPumps, loops, existing, electricity }),
    periods: [{ name: "Mean", hours }],
  };
}

/**
 * The plant with its periods merged into one, if they are alike and only cost counts. A move costs a fraction there,
 * and the matches that pay in the mean mostly pay in the year.
 */
export function meanSettingOf(context: RunContext): Setting | undefined {
  const { plant, prices, mixerSelector, start, constraints } = context;
  const isSimple = plant.isPlain && !plant.exchangers.some(({ locked }) => locked) && plant.hours.some(Boolean);
  const isFree = seeksCostAlone(context) && hasLinearPrices(context) && constraints.length === 0 && !start;
  if (plant.periodCount === 1 || !isSimple || !isFree) return undefined;
  if (plant.circuits.some(({ installed }) => installed)) return undefined;
  const mean = new Plant(meanCase({ ...plant.case, schedules: undefined }));
  if (!(scatterOf(plant, mean) <= MOST_SCATTER)) return undefined;
  return { plant: mean, prices: prices.pooled(mean), mixerSelector, start };
}

/** A priced network of the mean plant, with the same areas and splits in every period of the real one. */
export function spreadOver({ periodCount, duty }: Plant, network: EditableNetwork): Snapshot {
  const byPeriod = (value: (period: number) => number): number[] =>
    Array.from({ length: periodCount }, (_, period) => value(period));
  const values = network.units
    .filter(({ isUsed }) => isUsed)
    .flatMap(({ hot, cold, loads: [load], area, joinsProcessStreams }) => {
      const { index } = hot.stream.isProcess ? hot.stream : cold.stream;
      const loads = byPeriod((period) => (load * duty[index * periodCount + period]) / network.plant.duty[index] || 0);
      const weights = [hot, cold].flatMap((port) => byPeriod(() => port.presentWeight(network.plant, 0)));
      const throttles = !joinsProcessStreams || load === 0 ? loads : byPeriod(() => Infinity);
      return [joinsProcessStreams ? area : Infinity, ...loads, ...throttles, ...weights];
    });
  const snapshot = snapshotOf(network);
  return { ...snapshot, sizingPeriods: snapshot.sizingPeriods.map(() => -1), values: Float64Array.from(values) };
}
