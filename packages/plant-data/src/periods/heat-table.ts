import { inPeriod, stretchesOf, type Case, type Stretch } from "#core";
import { dutyOf, ELECTRICITY, sidesByRow, type OperatingPoints, type Sides, type Stream } from "#operation";

/** One thing in which rows differ, by row. */
export interface Trait {
  /** The name of the stream or utility, and its index among the streams; -1 for a utility. */
  side: string;
  stream: number;
  quantity: "duty" | "supply" | "target" | "price" | "emissionFactor" | "maxLoad" | "filmCoefficient";
  values: Float32Array;
  /** Turns a difference into a share of the plant's heat. The squares of these shares add up to a distance. */
  weight: number;
}

/** The rows in terms of heat and temperature, whatever columns they came from. */
export interface HeatTable {
  traits: Trait[];
  /** kW of a stream in a row. */
  dutyAt(stream: number, row: number): number;
  /** kWh of each stream over all rows. */
  energies: number[];
  /** kW of each stream while it runs: its mean duty, weighted by duty. */
  usualDuties: number[];
  /** Each stream's share of the heat that matters. A soft stream counts for no more than the other kind can take. */
  shares: number[];
}

/** K. A stream's temperatures count against its span, but a narrow one moves against its partners' spans. */
const LEAST_SPAN = 30;
/** Cost is linear in a price, so a mean price loses little, and the rest of these act on a part of the heat only. */
const MINOR_SHARE = 0.02;

/** The curve of a stream of one period. */
export function curveOf(stream: Stream): Stretch[] {
  if (stream.segments) return stretchesOf(stream, 0);
  const { supply: from, target: to, heatCapacityFlow, filmCoefficient } = stream as unknown as Record<string, number>;
  return [{ from, to, duty: heatCapacityFlow * Math.abs(to - from), filmCoefficient }];
}

function valueOf({ streams, utilities, electricity }: Sides, { side, stream, quantity }: Trait): number {
  if (quantity === "duty") return dutyOf(curveOf(streams[stream]));
  const own: Record<string, unknown> =
    stream >= 0 ? streams[stream] : (utilities.find(({ name }) => name === side) ?? electricity!);
  return own[quantity] as number;
}

function traitsOf(
  { streams, heatPumps = [] }: Case,
  { columns, count }: OperatingPoints,
  comparesProducts: boolean,
): Trait[] {
  const traits = new Map<string, Trait>();
  function add(side: string, quantity: Trait["quantity"]): void {
    const [key, stream] = [`${quantity} ${side}`, streams.findIndex(({ name }) => name === side)];
    if (stream >= 0 && quantity !== "duty") add(side, "duty");
    if (!traits.has(key)) traits.set(key, { side, stream, quantity, values: new Float32Array(count), weight: 0 });
  }
  // Pumps and fans take too little for the price of electricity to part periods, but a heat pump runs by it.
  for (const { side, quantity } of columns.filter((column) => column.side !== ELECTRICITY || heatPumps.length > 0))
    add(side, quantity === "flow" || quantity === "heatCapacityFlow" ? "duty" : quantity);
  for (const stream of comparesProducts ? streams : []) {
    add(stream.name, "duty");
    for (const quantity of ["supply", "target"] as const)
      if (Array.isArray(stream[quantity])) add(stream.name, quantity);
  }
  return [...traits.values()];
}

function sharesOf({ streams, periods }: Case, energies: number[]): number[] {
  const totalOf = (kind: string): number =>
    streams.reduce((sum, each, at) => sum + (each.kind === kind ? energies[at] : 0), 0);
  const counted = streams.map(({ kind, soft = false }, at) => {
    const isSoft = periods.every((_, period) => inPeriod(soft, period));
    return isSoft ? Math.min(energies[at], totalOf(kind === "hot" ? "cold" : "hot")) : energies[at];
  });
  const total = counted.reduce((sum, energy) => sum + energy, 0);
  return counted.map((energy) => energy / total || 0);
}

/** With `comparesProducts`, what differs only between the case's periods counts too. */
export function heatTableOf(plantCase: Case, points: OperatingPoints, comparesProducts: boolean): HeatTable {
  const { streams, periods } = plantCase;
  const { count, hours, basePeriods } = points;
  const traits = traitsOf(plantCase, points, comparesProducts);
  const sidesAt = sidesByRow(plantCase, points);
  for (let row = 0; row < count; row++) {
    const sides = sidesAt(row);
    for (const trait of traits) trait.values[row] = valueOf(sides, trait);
  }
  const own = streams.map((stream) => periods.map((_, period) => dutyOf(stretchesOf(stream, period))));
  const varying = streams.map(
    (_, at) => traits.find(({ stream, quantity }) => stream === at && quantity === "duty")?.values,
  );
  const dutyAt = (stream: number, row: number): number => varying[stream]?.[row] ?? own[stream][basePeriods[row]];
  const overHours = (value: (row: number) => number): number =>
    hours.reduce((sum, each, row) => sum + each * value(row), 0);
  const energies = streams.map((_, at) => overHours((row) => dutyAt(at, row)));
  const usualDuties = streams.map((_, at) => overHours((row) => dutyAt(at, row) ** 2) / energies[at] || 0);
  const shares = sharesOf(plantCase, energies);

  for (const trait of traits) {
    const { stream, quantity, values } = trait;
    const isTemperature = quantity === "supply" || quantity === "target";
    // The temperature of a pipe at rest says nothing.
    if (stream >= 0 && isTemperature) {
      const mean = overHours((row) => dutyAt(stream, row) * values[row]) / energies[stream] || 0;
      for (let row = 0; row < count; row++) if (dutyAt(stream, row) === 0) values[row] = mean;
    }
    const { supply, target } = streams[stream] ?? { supply: 0, target: 0 };
    const span = Math.max(LEAST_SPAN, ...periods.map((_, at) => Math.abs(inPeriod(supply, at) - inPeriod(target, at))));
    const size = isTemperature
      ? span
      : quantity === "duty"
        ? usualDuties[stream]
        : overHours((row) => Math.abs(values[row])) / overHours(() => 1);
    const share =
      stream >= 0 && quantity !== "filmCoefficient" ? shares[stream] : isTemperature ? 5 * MINOR_SHARE : MINOR_SHARE;
    trait.weight = size > 0 ? Math.sqrt(share) / size : 0;
  }
  return { traits, dutyAt, energies, usualDuties, shares };
}
