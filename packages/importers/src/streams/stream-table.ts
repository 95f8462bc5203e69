import { SIZE_LIMITS } from "#core";
import { attributesIn } from "../tables/attributes.js";
import { statedOnce, type Field, type Row } from "../tables/row.js";
import { listed, placeIn, quoted } from "../tables/sheet.js";
import type { Table } from "../tables/table.js";
import { splitCurrency } from "../tables/units.js";
import type { TabledStream } from "./assemble.js";
import { METERED_FLOWS, PRESSURE_EXTRAS } from "./columns.js";
import { rowsByStream, type NamedRow } from "./grouping.js";
import { kindOf, KINDS, settleKinds } from "./kinds.js";
import { makeNamesUnique, serialNames } from "./names.js";
import { Names, takeHours, type Period } from "./periods.js";
import { inSequence, joined } from "./segments.js";
import { readState, type Kind, type StreamState } from "./stream-state.js";

/** A utility has as much flow as is needed, and nothing to stop short of. */
const NOT_OF_A_UTILITY = [
  "heatCapacityFlow",
  "massFlow",
  "volumeFlow",
  "duty",
  "heat",
  "extreme",
  "targetTolerance",
  "soft",
];

function warnOfUnreadCells(row: Row, name: string, isUtilityByPrice: boolean): void {
  const key = NOT_OF_A_UTILITY.find((each) => row.value(each));
  const cause = isUtilityByPrice ? `its price makes ${quoted(name)} a utility` : `${quoted(name)} is a utility`;
  if (key) row.warn(key, `is not read: ${cause}, whose duty is whatever the streams need, up to its "Max load"`);
  const hydraulic = [...PRESSURE_EXTRAS, "pumpEfficiency"].find((each) => row.value(each));
  if (hydraulic) row.warn(hydraulic, `is not read: ${cause}, and only process streams have pressure drops`);
}

/** The keys that have one value for all periods and segments. */
function wholeStreamKeys(rows: Row[], isUtility: boolean): Pick<TabledStream, "fluid" | "pumpEfficiency"> {
  const differing = (row: Row, first: Row): string =>
    `differs from ${row.refer(first)}, but holds for the whole stream`;
  return {
    // Many tables call one segment "vapour" and the next "condensate", and only types of exchanger ask for the fluid.
    fluid: statedOnce(
      rows,
      (row) => (row.has("fluid") ? row.text("fluid") : undefined),
      (row, first) => row.warn("fluid", `${differing(row, first)}, so the first counts`),
    ),
    pumpEfficiency: statedOnce(
      isUtility ? [] : rows,
      (row) => row.number("pumpEfficiency"),
      (row, first) => row.fail("pumpEfficiency", `${differing(row, first)}; state it once`),
    ),
  };
}

/** A stream in one period, from its one row or from those that are its segments. */
function stateInPeriod(stated: StreamState[], name: string, when: string, isUtility: boolean): StreamState {
  const [first, second] = stated;
  if (!second && (isUtility || !(first.row.has("segment") || first.row.has("segmentFilmCoefficient")))) return first;
  const parts = isUtility ? undefined : inSequence(stated);
  if (parts) return joined(parts);
  const at = isUtility ? 1 : stated.findIndex(({ supply }, each) => each > 0 && supply !== stated[each - 1].target);
  const { row } = stated[at];
  const hint = isUtility ? "" : ". To be its next segment, this row must start where that one ends";
  row.fail("name", `${quoted(name)} is used twice${when}; see ${row.refer(stated[at - 1].row)}${hint}`);
  return first;
}

/** One stream's rows, before they are put together. */
interface StatedStream {
  group: NamedRow[];
  stated: StreamState[];
  kind: Kind | undefined;
  isUtility: boolean;
}

const isOfBatch = (row: Row): boolean => row.table.reading.runs.has(row);

function readHours(row: Row, own: Period[]): void {
  if (own.length === 1) takeHours(row, own[0], row.number("hours"));
  else if (own.length > 1 && row.has("hours")) row.warn("hours", "is not read, because the row names no period");
}

function readRows(group: NamedRow[], periods: Period[], allAreUtilities: boolean): StatedStream {
  const rows = group.map(({ row }) => row);
  const isCalledUtility = allAreUtilities || rows.some((row) => row.choice("kind", KINDS)?.isUtility);
  // Many tables fill the price of a process stream with 0.
  const isUtility = isCalledUtility || rows.some((row) => row.figure("price") || row.number("capacityPrice"));
  const stated = group.map(({ name, row, periods: own }) => {
    if (!isOfBatch(row))
      readHours(
        row,
        own.map((period) => periods[period]),
      );
    if (isUtility) warnOfUnreadCells(row, name, !isCalledUtility);
    const flows = isUtility ? [] : METERED_FLOWS.map((key) => [key, row.number(key)] as const);
    return { ...readState(row, isUtility), ...Object.fromEntries(flows) };
  });
  return { group, stated, kind: kindOf(stated), isUtility };
}

function overPeriods({ group, stated, kind, isUtility }: StatedStream, periods: Period[]): TabledStream {
  const [{ name, row: first }] = group;
  const byPeriod = periods.map((): StreamState[] => []);
  // Rows beyond the limit of segments are refused, so one of them is enough.
  group.forEach((row, at) => {
    for (const period of row.periods)
      if (byPeriod[period].length <= SIZE_LIMITS.segments) byPeriod[period].push(stated[at]);
  });
  const absent = periods.filter((_, period) => byPeriod[period].length === 0).map((period) => quoted(period.name));
  if (absent.length > 0 && (isOfBatch(first) ? isUtility : group.every((each) => each.periods.length > 0))) {
    if (isUtility)
      first.fail(isOfBatch(first) ? "start" : "period", `the utility ${quoted(name)} has no row for ${listed(absent)}`);
    else first.warn("period", `${quoted(name)} has no row for ${listed(absent)}, so it is off then`);
  }
  const off = isUtility ? stated[0] : { row: first, heatCapacityFlow: 0 };
  const namesPeriods = periods.length > 1 && group.some(({ row }) => row.has("period") || isOfBatch(row));
  const states = byPeriod.map((own, period) => {
    const when = namesPeriods ? ` in ${quoted(periods[period].name)}` : "";
    return own.length === 0 ? off : stateInPeriod(own, name, when, isUtility);
  });
  const description = group.map(({ row }) => row.text("description")).find((text) => text !== undefined);
  const zone = group.find((each) => each.zone !== undefined)?.zone;
  const rows = group.map(({ row }) => row);
  const attributes = attributesIn(rows);
  return { name, description, kind, zone, ...wholeStreamKeys(rows, isUtility), attributes, isUtility, states };
}

/** The streams and utilities of tables with a row for each stream, period and segment. Their hours go into `periods`. */
export function readStreamTables(tables: readonly Table[], periods: Period[], allAreUtilities = false): TabledStream[] {
  const groups = rowsByStream(tables, new Names(periods.map(({ name }) => name)));
  const stated = groups.map((group) => readRows(group, periods, allAreUtilities));
  settleKinds(stated);
  const streams = stated.map((stream) => overPeriods(stream, periods));
  const [{ fields, reading, sheet, header }] = tables;
  if (!fields.has("name") && streams.length > 0) {
    const nextName = serialNames();
    const names = streams.map((stream) => (stream.name = nextName(stream)));
    reading.warn(placeIn(sheet, header), `has no column "Name", so its rows are called ${listed(names)}`);
  }
  makeNamesUnique(reading, streams);
  return streams;
}

function priceField({ fields }: Table): Field | undefined {
  return fields.get("price") ?? fields.get("capacityPrice");
}

/** The currency that the header states for the prices. */
export function currencyOf(table: Table): string | undefined {
  return splitCurrency(priceField(table)?.unit ?? "")?.code || undefined;
}

export function warnOfOtherCurrency(table: Table, currency: unknown): void {
  const stated = currencyOf(table);
  if (stated && typeof currency === "string" && stated !== (splitCurrency(currency)?.code ?? stated))
    table.reading.warn(
      placeIn(table.sheet, table.header, priceField(table)?.at),
      `is in ${stated}, but the case is in ${currency}; the figures are taken as they stand`,
    );
}
