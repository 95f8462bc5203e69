// The streams and utilities of the design basis, in the units that their file had.

import { inWords, rangeOf, stated } from "#documents";
import { inPeriod, stretchesOf, type Case, type PerPeriod, type Result } from "#core";
import { attributeFacts } from "../../specifications.js";

const OWN_UNITS = {
  temperature: "°C",
  power: "kW",
  heatCapacityFlow: "kW/K",
  massFlow: "t/h",
  filmCoefficient: "kW/m²K",
  fouling: "m² K/kW",
  area: "m²",
  pressure: "kPa",
  price: "/MWh",
};
type Quantity = keyof typeof OWN_UNITS;
/** In 1 kg/s. */
const TONNES_PER_HOUR = 3.6;
/** With more rows, each stream gets one, with the range of each figure. */
const MOST_ROWS = 100;

export interface Units {
  title(name: string, quantity: Quantity): string;
  value(value: number, quantity: Quantity): number;
  /** Whether any differs from those of the rest of the report. */
  areOwn: boolean;
}

export function unitsOfUser({ inputUnits = {}, case: { currency } }: Result): Units {
  const unitOf = (quantity: Quantity): string =>
    inputUnits[quantity]?.unit ?? (quantity === "price" ? currency : "") + OWN_UNITS[quantity];
  return {
    title: (name, quantity) => `${name} (${unitOf(quantity)})`,
    value(value, quantity) {
      const { factor = quantity === "massFlow" ? TONNES_PER_HOUR : 1, offset = 0 } = inputUnits[quantity] ?? {};
      // An offset leaves noise where the figure was 0.
      return offset === 0 ? value * factor : Number((value * factor + offset).toFixed(8));
    },
    areOwn: Object.keys(OWN_UNITS).some((quantity) => quantity in inputUnits),
  };
}

/** A figure that may differ by period, as one or as its range. */
export function spanText(value: PerPeriod<number> | undefined, convert = (each: number): number => each): string {
  return value === undefined ? "–" : rangeOf([value].flat().map(convert), stated);
}

const STREAM_COLUMNS: [title: string, quantity: Quantity][] = [
  ["Supply", "temperature"],
  ["Target", "temperature"],
  ["Flow", "massFlow"],
  ["Heat capacity flow", "heatCapacityFlow"],
  ["Duty", "power"],
  ["Film coefficient", "filmCoefficient"],
  ["Fouling", "fouling"],
];

export const streamTitles = (units: Units): string[] =>
  STREAM_COLUMNS.map(([title, quantity]) => units.title(title, quantity));

/** The figures of each of a stream's segments in a period. A stream that is off has none. */
export function streamFigures(stream: Case["streams"][number], period: number, units: Units): (number | undefined)[][] {
  return stretchesOf(stream, period)
    .filter(({ duty }) => duty > 0)
    .map(({ from, to, duty, filmCoefficient }) => {
      const [massFlow, fouling] = [stream.massFlow, stream.fouling].map((value) => inPeriod(value, period));
      const figures = [
        from,
        to,
        massFlow,
        from === to ? undefined : duty / Math.abs(from - to),
        duty,
        filmCoefficient,
        fouling,
      ];
      return figures.map((value, at) => (value === undefined ? undefined : units.value(value, STREAM_COLUMNS[at][1])));
    });
}

const titleOf = ({ name, description }: { name: string; description?: string }): string =>
  description && description !== name ? `${name}: ${description}` : name;

/** A row for each segment, and for each set of periods in which the stream is the same. */
export function streamRows({ streams, periods }: Case, units: Units): { rows: string[][]; hasRanges: boolean } {
  const cell = (value?: number): string => (value === undefined ? "–" : stated(value));
  const byStream = streams.map((stream) => periods.map((_, period) => streamFigures(stream, period, units)));
  const periodsText = (names: string[]): string =>
    names.length === periods.length ? (periods.length > 1 ? "all" : "") : names.length === 0 ? "none" : inWords(names);
  const exact = byStream.map((own) => {
    const alike = new Map<string, { names: string[]; segments: string[][] }>();
    own.forEach((figures, period) => {
      const segments = figures.map((row) => row.map(cell));
      const key = JSON.stringify(segments);
      if (figures.length > 0)
        alike.set(key, { names: [...(alike.get(key)?.names ?? []), periods[period].name], segments });
    });
    return [...alike.values()].flatMap(({ names, segments }) =>
      segments.map((row, at) => [at === 0 ? periodsText(names) : "", ...row]),
    );
  });
  const hasRanges = periods.length > 1 && exact.flat().length > MOST_ROWS;
  const ranged = (own: (typeof byStream)[0]): string[][] => {
    const running = own.filter(({ length }) => length > 0);
    return Array.from({ length: Math.max(0, ...running.map(({ length }) => length)) }, (_, segment) => [
      segment > 0 ? "" : running.length === periods.length ? "all" : `${running.length} of ${periods.length}`,
      ...STREAM_COLUMNS.map((_, column) => {
        const values = running.flatMap((figures) => figures[segment]?.[column] ?? []);
        return values.length > 0 ? rangeOf(values, (value) => stated(Number(value.toPrecision(4)))) : "–";
      }),
    ]);
  };
  const rows = streams.flatMap((stream, index) => {
    const own = hasRanges ? ranged(byStream[index]) : exact[index];
    const listed = own.length > 0 ? own : [["none", ...STREAM_COLUMNS.map(() => "–")]];
    return listed.map((row, at) => [...(at === 0 ? [titleOf(stream), stream.kind] : ["", ""]), ...row]);
  });
  return { rows: [["Stream", "Kind", "Periods", ...streamTitles(units)], ...rows], hasRanges };
}

/** What else the case says of a stream or a utility, where it says anything. */
export function remarkRows({ streams, utilities, periods }: Case, units: Units): string[][] {
  const sides: Partial<Case["streams"][number]>[] = [...streams, ...utilities];
  const rows = sides.flatMap((side) => {
    const { name = "", soft, targetTolerance, extreme, maxPressureDrop, approachContribution, zone, fluid } = side;
    const inUnit = (value: PerPeriod<number>, quantity: Quantity): string =>
      `${spanText(value, (each) => units.value(each, quantity))} ${units.title("", quantity).slice(2, -1)}`;
    const softIn = periods.filter((_, period) => inPeriod(soft, period)).map((period) => period.name);
    const remarks = [
      fluid && `fluid: ${fluid}`,
      zone && `zone: ${zone}`,
      softIn.length > 0 &&
        `soft: need not reach its target${softIn.length < periods.length ? ` in ${inWords(softIn, 4)}` : ""}`,
      targetTolerance !== undefined && `may miss its target by ${spanText(targetTolerance)} K`,
      extreme !== undefined &&
        `no part of it may get ${side.kind === "hot" ? "colder" : "hotter"} than ${inUnit(extreme, "temperature")}`,
      maxPressureDrop !== undefined && `may lose ${inUnit(maxPressureDrop, "pressure")}`,
      side.pressureDropPerArea !== undefined && `loses ${spanText(side.pressureDropPerArea)} kPa for each m²`,
      side.volumeFlow !== undefined && `${spanText(side.volumeFlow)} m³/h`,
      approachContribution !== undefined && `its share of the approach is ${spanText(approachContribution)} K`,
      ...attributeFacts(side.attributes).map(([term, fact]) => `${term}: ${fact}`),
    ].filter(Boolean);
    return remarks.length > 0 ? [[name, remarks.join("; ")]] : [];
  });
  return [["Stream or utility", "Further conditions"], ...rows];
}

/** Of the case at the run's prices. A price that differs by period has its range here, and its values among the periods. */
export function utilityPriceRows({ utilities, electricity }: Case, units: Units, result: Result): string[][] {
  const span = (value: PerPeriod<number> | undefined, quantity: Quantity): string =>
    spanText(value, (each) => units.value(each, quantity));
  const rates = (
    own: NonNullable<Case["electricity"]>,
    recorded?: { price?: number[]; emissionFactor?: number[] },
  ): string[] => [
    recorded && !recorded.price ? "by a tariff" : span(own.price, "price"),
    recorded && !recorded.emissionFactor ? "by a rule" : spanText(own.emissionFactor ?? 0),
  ];
  const rows = utilities.map((utility, at) => [
    titleOf(utility),
    utility.kind,
    span(utility.supply, "temperature"),
    span(utility.target, "temperature"),
    span(utility.filmCoefficient, "filmCoefficient"),
    span(utility.fouling, "fouling"),
    span(utility.maxLoad, "power"),
    ...rates(utility, result.prices?.utilities[at]),
  ]);
  if (electricity)
    rows.push(["Electricity", "", "–", "–", "–", "–", "–", ...rates(electricity, result.prices?.electricity)]);
  const header = [
    ...["Utility", "Kind", units.title("Supply", "temperature"), units.title("Return", "temperature")],
    ...[
      units.title("Film coefficient", "filmCoefficient"),
      units.title("Fouling", "fouling"),
      units.title("Capacity", "power"),
    ],
    ...[units.title("Price", "price"), "Emissions (t CO₂e/MWh)"],
  ];
  return [header, ...rows];
}

export function periodRows({ periods, schedules = [], utilities, electricity }: Case, units: Units): string[][] {
  const priced = [...utilities, ...(electricity ? [{ name: "Electricity", ...electricity }] : [])];
  const varying = priced.filter(({ price }) => new Set([price].flat()).size > 1);
  const rows = periods.map(({ name, hours }, period) => {
    const schedule = schedules.find((each) => each.periods.includes(name));
    return [
      name,
      schedule ? `${schedule.name}, ${stated(schedule.cycles)} cycles a year` : "",
      stated(hours),
      ...varying.map(({ price }) => stated(units.value(inPeriod(price, period), "price"))),
    ];
  });
  return [["Period", "Schedule", "Hours a year", ...varying.map(({ name }) => units.title(name, "price"))], ...rows];
}
