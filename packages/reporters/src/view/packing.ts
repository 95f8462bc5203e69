import { decimalsFor } from "#documents";
import type { EvaluatedDesign, Operation, UnitDetails } from "#core";
import type { RatedOperation } from "./model.js";

// A page may hold a few hundred designs. With few digits and set in columns, they compress several times better.

const TEMPERATURES = ["hotInlet", "hotOutlet", "coldInlet", "coldOutlet", "approach"] as const;
const RATINGS = ["hotFlow", "coldFlow", "coefficient", "meanDifference", "correction"] as const;
const FLOWS = ["hotMassFlow", "coldMassFlow", "hotVolumeFlow", "coldVolumeFlow"] as const;
const DROPS = ["hotPressureDrop", "coldPressureDrop"] as const;
const WORDS = ["hotPhase", "coldPhase", "hotPinch", "coldPinch"] as const;

/**
 * Cuts a figure off after one decimal more than is shown. It is then shown just as the whole figure would be, whereas
 * rounding it here too would take 4.6649 by way of 4.665 to 4.67.
 */
export function cutFor(value: number, shownDecimals: number): number {
  const scale = 10 ** (shownDecimals + 1);
  return Math.trunc(Number((value * scale).toPrecision(15))) / scale;
}

/** For a figure that is shown to three digits, or to at least `decimals`. */
const cutFigure = (value: number, decimals = 0): number =>
  Math.abs(value) < 1e-6 ? value : cutFor(value, Math.max(decimals, decimalsFor(value)));

function packUnit<Unit extends UnitDetails>({ periods, ...unit }: Unit): object {
  type NumberKey =
    (typeof TEMPERATURES | typeof RATINGS | typeof FLOWS | typeof DROPS)[number] | "load" | "requiredArea";
  const column = (key: NumberKey, cut: (value: number) => number): [string, (number | null)[]] => [
    key,
    periods.map(({ [key]: value }: RatedOperation) => (value === undefined ? null : cut(value))),
  ];
  const columns: [string, unknown[]][] = [
    column("load", (load) => cutFigure(load, 1)),
    ...TEMPERATURES.map((key) => column(key, (value) => cutFor(value, 1))),
    ...(["requiredArea", ...RATINGS, ...FLOWS] as const).map((key) => column(key, cutFigure)),
    // A data sheet adds these to what their streams have to spare.
    ...DROPS.map((key) => column(key, (drop) => cutFigure(drop, 6))),
    ...WORDS.map((key): [string, unknown[]] => [
      key,
      periods.map((operation: RatedOperation) => operation[key] ?? null),
    ]),
    [
      "mixer",
      periods.map(({ mixer }) =>
        mixer
          ? {
              ...mixer,
              fraction: cutFor(mixer.fraction, 3),
              temperature: mixer.temperature && cutFor(mixer.temperature, 1),
            }
          : null,
      ),
    ],
  ];
  return {
    ...unit,
    area: cutFor(unit.area, 5),
    periodColumns: Object.fromEntries(columns.filter(([, values]) => values.some((value) => value !== null))),
  };
}

export function packDesign({ exchangers, metrics, details }: EvaluatedDesign): object {
  const shares = (fractions?: number[]): number[] | undefined => fractions?.map((share) => cutFor(share, 3));
  return {
    metrics,
    exchangers: exchangers.map((exchanger) => ({
      ...exchanger,
      loads: [],
      hotFractions: shares(exchanger.hotFractions),
      coldFractions: shares(exchanger.coldFractions),
    })),
    details: {
      ...details,
      changes: details.changes.map(({ area, cost, ...change }) => ({
        ...change,
        cost: cutFor(cost, 4),
        area: area && cutFor(area, 5),
      })),
      exchangers: details.exchangers.map(packUnit),
      balanceUnits: details.balanceUnits.map(packUnit),
      streams: details.streams.map(({ name, outlets, pressureDrops }) => ({
        name,
        outlets: outlets.map((at) => cutFor(at, 1)),
        // Enough digits to tell whether a drop passes its limit.
        pressureDrops: pressureDrops?.map((drop) => cutFigure(drop, 6)),
      })),
    },
  };
}

/** Parses JSON that holds packed designs. */
export function parsePacked(json: string): unknown {
  return JSON.parse(json, (_, value: { periodColumns?: Record<keyof Operation, unknown[]> } | null) => {
    if (!value?.periodColumns) return value;
    const { periodColumns, ...unit } = value;
    const columns = Object.entries(periodColumns);
    const periods = periodColumns.load.map((_, period) =>
      Object.fromEntries(columns.map(([key, column]) => [key, column[period] ?? undefined])),
    );
    return { ...unit, periods };
  });
}
