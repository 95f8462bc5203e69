import { isUserFile, type Case, type UserFile } from "#core";
import { loadTags, Reading, type DecimalMark } from "#importers";
import { ELECTRICITY, type OperatingPoints, type Quantity } from "#operation";
import { placeOf } from "./cells.js";
import { withoutGaps } from "./gaps.js";
import { findTable } from "./header.js";
import { electricityNameIn } from "./headings.js";
import { readLongTable } from "./long-table.js";
import { energiesToDuties, flowsToShares } from "./meters.js";
import type { TableOptions } from "./options.js";
import { checkValues } from "./plausibility.js";
import { merged, picked, seriesOf } from "./series.js";
import { openSources } from "./source.js";
import { summaryOf } from "./summary.js";
import { TagMap } from "./tag-map.js";
import { timesOf } from "./time/times.js";
import { applyQualities, settleNumbers } from "./track.js";
import { meaningReader, type TableContext } from "./vocabulary.js";
import { readWideTable } from "./wide-table.js";

export interface LoadPointsOptions extends TableOptions {
  /** Told of gaps, of every assumption that reading the file took, and of values that are implausible. */
  onWarning?: (message: string) => void;
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + (value || 0), 0);

/** Reads a table of operating points of a case, from CSV or a workbook. Rows with times come in the order of time. */
export async function readPoints(
  file: UserFile,
  plantCase: Case,
  options: LoadPointsOptions,
): Promise<OperatingPoints> {
  const reading = new Reading(file, options.onWarning);
  const given = isUserFile(options.tags) ? await loadTags(options.tags, reading.onWarning) : options.tags;
  const tags = new TagMap({ ...plantCase.tags, ...given });
  const context: TableContext = { reading, plantCase, options, tags, meaningOf: meaningReader(plantCase, tags) };
  const header = findTable(context, await openSources(file, (message) => reading.warn("", message)));
  const { sheet } = header.source;

  const marks = new Set<DecimalMark>();
  const tracks = (header.isLong ? readLongTable : readWideTable)(context, header, marks);
  const mark = settleNumbers(context, sheet, tracks, marks);
  applyQualities(context, header, tracks);
  reading.stopAtFaults();
  const isNeeded = !tracks[0].columns.some(({ field }) => field.quantity === "hours");
  const times = timesOf(context, sheet, tracks, { isNeeded, mark });
  reading.stopAtFaults();

  const each = tracks.map((track, at) => seriesOf(context, sheet, track, times, times?.tracks[at]));
  for (const own of each) energiesToDuties(context, sheet, own);
  const series = each.length === 1 ? each[0] : merged(context, each, times!);
  const { kept, leftOut } = withoutGaps(context, sheet, series);
  reading.stopAtFaults();

  const channels = series.channels.map((channel) => ({
    ...channel,
    values: picked(channel.values, kept),
    lines: picked(channel.lines, kept),
  }));
  const periods = channels.find(({ field }) => field.quantity === "period")?.values;
  const basePeriods = periods ? Uint16Array.from(periods) : new Uint16Array(kept.length);
  const sides = channels.filter(({ field }) => field.side !== "");
  for (const channel of sides) flowsToShares(context, sheet, channel, basePeriods);
  const hours = picked(series.hours, kept);
  const scale = (sumOf(series.hours) + series.undated.hours) / sumOf(hours);
  const points: OperatingPoints = {
    count: kept.length,
    ...(times?.areDates ? { times: picked(series.onClock!, kept) } : { labels: Array.from(kept, series.labelOf) }),
    hours: hours.map((value) => value && value * scale),
    basePeriods,
    columns: sides.map(({ field, values }) => ({
      side: field.side === electricityNameIn(plantCase) ? ELECTRICITY : field.side,
      quantity: field.quantity as Quantity,
      values,
    })),
  };
  const fields = sides.map(({ field }) => field);
  const placeAt = (field: (typeof fields)[number], row: number): string =>
    placeOf(sheet, sides[fields.indexOf(field)].lines[row], field);
  checkValues(plantCase, fields, points, {
    fail: (field, row, message) => reading.fail(placeAt(field, row), message),
    warn: (field, row, message) => reading.warn(placeAt(field, row), message),
  });
  reading.stopAtFaults();
  options.onTableRead?.(`Read ${reading.source}: ${summaryOf(points, series, times, leftOut)}`);
  return points;
}
