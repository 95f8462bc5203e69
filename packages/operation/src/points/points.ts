import { inPeriod, stretchesOf, type Case, type OperatingPoint, type PeriodOrigin } from "#core";
import {
  inOnePeriod,
  movedStream,
  movedUtility,
  withStretches,
  type GivenValues,
  type Quantity,
  type Stream,
  type Utility,
} from "./moved-sides.js";
import { ELECTRICITY } from "./billing.js";
import { circuitsInPeriods } from "./offers.js";
import { dropAt, followingFlow, withStatedShares } from "./flow-share.js";

type Installed = NonNullable<NonNullable<Case["existing"]>["exchangers"]>[number];
type BalanceUnit = NonNullable<NonNullable<Case["existing"]>["balanceUnits"]>[number];

/** The keys of an existing unit's measured drops, and of the streams that have them. */
const DROPS = [
  ["hotPressureDrop", "hot"],
  ["coldPressureDrop", "cold"],
  ["pressureDrop", "stream"],
] as const;

/** One quantity of a stream or utility, with a value for each row. */
export interface PointColumn {
  /** The name of the stream or utility, or `ELECTRICITY`. */
  side: string;
  quantity: Quantity;
  values: Float64Array;
}

/** A table of operating points of one case. It is plain data, by column, so that it is small and can go to a thread. */
export interface OperatingPoints {
  count: number;
  /** Milliseconds since 1970 on the plant's own clock: read them as UTC. A table has these or `labels`. */
  times?: Float64Array;
  labels?: string[];
  hours: Float64Array;
  /** The index of the case's period that supplies the values not given. */
  basePeriods: Uint16Array;
  columns: PointColumn[];
}

/** The streams and utilities at one point, in the case's order, as a checked case of one period holds them. */
export interface Sides {
  streams: Stream[];
  utilities: Utility[];
  electricity?: Case["electricity"];
}

export type NamedPoint = OperatingPoint & { name: string; hours: number; origin?: PeriodOrigin };

/** A row's label, or its time as `2025-12-31 23:00`. */
export function rowName({ times, labels }: OperatingPoints, row: number): string {
  if (!times) return labels?.[row] ?? `Row ${row + 1}`;
  return new Date(times[row]).toISOString().slice(0, 19).replace("T", " ").replace(/:00$/, "");
}

/** A row's time on the plant's clock, as `2025-12-31T23:00:00`. */
export function rowTime({ times }: OperatingPoints, row: number): string | undefined {
  return times && new Date(times[row]).toISOString().slice(0, 19);
}

/** Prepares a quick look-up of any row's streams and utilities. Rows share those that have no column: do not change them. */
export function sidesByRow(plantCase: Case, points: OperatingPoints): (row: number) => Sides {
  function byRow<T extends object>(
    name: string,
    side: T,
    moved: (side: T, given: GivenValues, period: number) => T,
  ): (row: number) => T {
    const columns = points.columns.filter((column) => column.side === name);
    const byPeriod: T[] = [];
    return (row) => {
      const period = points.basePeriods[row];
      const base = (byPeriod[period] ??= inOnePeriod(side, period));
      if (columns.length === 0) return base;
      const given: GivenValues = {};
      for (const { quantity, values } of columns) given[quantity] = values[row];
      return moved(base, given, period);
    };
  }
  const streams = plantCase.streams.map((stream) =>
    byRow(stream.name, stream, (base, given, period) => {
      const moved = movedStream(base, given);
      return base.heatCapacityFlow === 0 ? { ...moved, ...followingFlow(stream, period, moved) } : moved;
    }),
  );
  const utilities = plantCase.utilities.map((utility) => byRow(utility.name, utility, movedUtility));
  const electricity =
    plantCase.electricity && byRow(ELECTRICITY, plantCase.electricity, (base, given) => ({ ...base, ...given }));
  return (row) => ({
    streams: streams.map((at) => at(row)),
    utilities: utilities.map((at) => at(row)),
    ...(electricity && { electricity: electricity(row) }),
  });
}

/** Prepares a quick look-up of any row as a point. */
export function pointsByRow(plantCase: Case, points: OperatingPoints | NamedPoint[]): (row: number) => NamedPoint {
  if (Array.isArray(points)) return (row) => points[row];
  const sidesAt = sidesByRow(plantCase, points);
  return (row) => ({
    name: rowName(points, row),
    hours: points.hours[row],
    basePeriod: points.basePeriods[row],
    ...sidesAt(row),
  });
}

/** The checked case whose periods are these rows. Its existing exchangers state no `loads`, so they are rated. */
export function caseAt(plantCase: Case, points: OperatingPoints, rows: Iterable<number>): Case {
  return caseWithPeriods(plantCase, Array.from(rows, pointsByRow(plantCase, points)));
}

/** A case's own periods as a list of points. */
export const ownPoints = (plantCase: Case): NamedPoint[] =>
  Array.from(plantCase.periods.keys(), pointsByRow(plantCase, pointsOfPeriods(plantCase)));

/** The checked case with other periods, and no `loads` or schedules. A name that recurs, as when clocks go back, is numbered. */
export function caseWithPeriods(plantCase: Case, periods: readonly NamedPoint[]): Case {
  const taken = new Set<string>();
  function unique(name: string): string {
    let free = name;
    for (let count = 2; taken.has(free); count++) free = `${name} (${count})`;
    taken.add(free);
    return free;
  }
  function followed<T extends Partial<Installed & BalanceUnit>>(installed: T): T {
    const unit = { ...installed };
    const measured = unit.overallCoefficient;
    if (measured !== undefined)
      unit.overallCoefficient = folded(periods.map((at) => inPeriod(measured, at.basePeriod)));
    for (const key of ["hotFractions", "coldFractions"] as const)
      if (installed[key]) unit[key] = periods.map(({ basePeriod }) => installed[key]![basePeriod]);
    for (const [key, side] of DROPS) {
      const drop = installed[key];
      if (drop !== undefined) unit[key] = folded(periods.map((at) => dropAt(plantCase, installed[side]!, drop, at)));
    }
    delete unit.loads;
    delete unit.bypassed;
    return unit;
  }
  const { electricity } = plantCase;
  const existing = plantCase.existing && withStatedShares(plantCase);
  const { offers, installed } = circuitsInPeriods(plantCase, periods);
  const kept = { ...plantCase, ...offers };
  delete kept.schedules;
  return {
    ...kept,
    periods: periods.map(({ name, hours }) => ({ name: unique(name), hours })),
    streams: plantCase.streams.map((_, index) => gathered(alike(periods.map(({ streams }) => streams[index])))),
    utilities: plantCase.utilities.map((_, index) => gathered(periods.map(({ utilities }) => utilities[index]))),
    ...(electricity && {
      electricity: gathered(periods.map((at) => at.electricity ?? inOnePeriod(electricity, at.basePeriod))),
    }),
    ...(existing && {
      existing: {
        ...installed,
        ...(existing.exchangers && { exchangers: existing.exchangers.map(followed) }),
        ...(existing.balanceUnits && { balanceUnits: existing.balanceUnits.map(followed) }),
      },
    }),
  };
}

const folded = <T>(values: T[]): T | T[] => (values.every((value) => value === values[0]) ? values[0] : values);

/** A moved stream states its segments by their duties and film coefficients, so then all its periods must. */
function alike(byPeriod: Stream[]): Stream[] {
  const forms = new Set(byPeriod.map(({ segments }) => segments?.map((each) => Object.keys(each).sort()).join(";")));
  return forms.size > 1 ? byPeriod.map((stream) => withStretches(stream, stretchesOf(stream, 0))) : byPeriod;
}

/** Joins the periods of one stream, segment or utility, with a list wherever they differ. */
function gathered<T extends object>(byPeriod: T[]): T {
  const joined: Record<string, unknown> = {};
  for (const key in byPeriod[0]) {
    const values = byPeriod.map((each) => each[key]);
    const lists = values as object[][];
    joined[key] =
      key === "segments" ? lists[0].map((_, at) => gathered(lists.map((list) => list[at]))) : folded(values);
  }
  return joined as T;
}

/** A case's own periods as points. */
export function pointsOfPeriods({ periods }: Case): OperatingPoints {
  return {
    count: periods.length,
    labels: periods.map(({ name }) => name),
    hours: Float64Array.from(periods, ({ hours }) => hours),
    basePeriods: Uint16Array.from(periods.keys()),
    columns: [],
  };
}

/** Some rows as a table of their own, such as one thread's share. */
export function selectRows(points: OperatingPoints, rows: ArrayLike<number>): OperatingPoints {
  const { times, labels } = points;
  function picked<T extends Float64Array | Uint16Array>(values: T, into: T): T {
    for (let at = 0; at < rows.length; at++) into[at] = values[rows[at]];
    return into;
  }
  const numbers = (values: Float64Array): Float64Array => picked(values, new Float64Array(rows.length));
  return {
    count: rows.length,
    ...(times
      ? { times: numbers(times) }
      : { labels: Array.from(rows, (row) => labels?.[row] ?? rowName(points, row)) }),
    hours: numbers(points.hours),
    basePeriods: picked(points.basePeriods, new Uint16Array(rows.length)),
    columns: points.columns.map((column) => ({ ...column, values: numbers(column.values) })),
  };
}
