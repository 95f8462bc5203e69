// The columns of a table of points, for a person to say what each of them means.

import { InputError, type Case, type UserFile } from "#core";
import { cleanCell, Reading, unitIn, type Cell } from "#importers";
import { isReading, isUnit, plainUnit } from "./cells.js";
import { findTable, longKeyOf, type Header } from "./header.js";
import { fittingKey, QUANTITY_COLUMNS } from "./headings.js";
import { qualityHeadingOf } from "./quality.js";
import { openSources, type Source } from "./source.js";
import { TagMap } from "./tag-map.js";
import { isDate } from "./time/dates.js";
import { timeHeadingOf } from "./time/time-headings.js";
import { isSideValue, meaningReader, type TableContext } from "./vocabulary.js";

/** A column of values, or a tag of a table that has a row for each tag and time. */
export interface DataColumn {
  heading: string;
  firstValues: string[];
  /** As the table states it. */
  unit?: string;
  /** What its heading or the case's tags say so far: a stream or utility, and a quantity as a heading words it. */
  side?: string;
  quantity?: string;
  /** The unit that its tag states. */
  tagUnit?: string;
  role?: "hours" | "period";
}

const MOST_COLUMNS = 500;
const SHOWN_VALUES = 3;

const isText = (cell: Cell): boolean => typeof cell === "string" && !isReading(cell) && !isDate(cell) && !isUnit(cell);

/** Where no heading is known: the first of the rows with the most text, above the values. */
function unknownHeader(sources: Source[]): Pick<Header, "headings" | "units" | "sample"> | undefined {
  const candidates = sources.flatMap(({ sheet: { rows, appearance } }) => {
    const firstRow = rows.findIndex((row) => row.some(isDate) || row.filter(isReading).length > 1);
    const above = appearance?.isHidden || firstRow < 0 ? [] : rows.slice(0, firstRow);
    const unitRow = above.find((row) => row.filter(isUnit).length > row.filter(isText).length) ?? [];
    const units = unitRow.map((cell) => (isUnit(cell) ? plainUnit(String(cell)) : undefined));
    return above.map((headings) => ({
      headings,
      units,
      sample: rows.slice(firstRow),
      score: headings.filter(isText).length,
    }));
  });
  return candidates.sort((a, b) => b.score - a.score).find(({ score }) => score > 1);
}

type Found = Pick<DataColumn, "heading" | "unit"> & { values: Cell[] };

function wideColumns(
  { headings, units, sample }: Pick<Header, "headings" | "units" | "sample">,
  { meaningOf }: TableContext,
): Found[] {
  return headings.flatMap((cell, at) => {
    const values = sample.map((row) => row[at] ?? null).filter((value) => value !== null);
    const isKnown = isSideValue(meaningOf(cell)) || meaningOf(cell).role !== undefined;
    const isOther = timeHeadingOf(cell) || qualityHeadingOf(cell) || isDate(values[0]);
    return cell === null || (isOther && !isKnown) ? [] : { heading: String(cell), unit: units[at], values };
  });
}

function tagsOfLongTable({ source, headings, firstRow }: Header): Found[] {
  const [tagAt, valueAt, unitAt] = ["tag", "value", "unit"].map((key) =>
    headings.findIndex((cell) => longKeyOf(cell) === key),
  );
  const tags = new Map<string, Found>();
  source.eachRow(({ cells, index }) => {
    const [tag, value, unit] = [tagAt, valueAt, unitAt].map((at) => cleanCell(cells[at] ?? null));
    if (index < firstRow || tag === null || tags.size > MOST_COLUMNS) return;
    const heading = String(tag);
    if (!tags.has(heading))
      tags.set(heading, { heading, unit: isUnit(unit) ? plainUnit(String(unit)) : undefined, values: [] });
    const { values } = tags.get(heading)!;
    if (values.length < SHOWN_VALUES) values.push(value);
  });
  return [...tags.values()];
}

function described({ heading, unit: below, values }: Found, { meaningOf, tags }: TableContext): DataColumn {
  const { title, role, text, isMapped } = meaningOf(heading);
  const unit = [unitIn(heading), below, isMapped ? undefined : title?.unit].find((each) => isUnit(each));
  const tagUnit = tags.find(heading) && unitIn(text);
  const key = title && (fittingKey(title, tagUnit ?? unit) ?? title.keys[0]);
  return {
    heading,
    firstValues: values.slice(0, SHOWN_VALUES).map((value) => String(value ?? "").slice(0, 20)),
    unit,
    tagUnit,
    role,
    side: title?.isKnown && key ? title.side : undefined,
    quantity: key && QUANTITY_COLUMNS[key].headings[0],
  };
}

/** The columns of values in a table of points, whether or not henkit knows their headings. */
export async function readColumns(file: UserFile, plantCase: Case): Promise<DataColumn[]> {
  const reading = new Reading(file);
  const tags = new TagMap(plantCase.tags ?? {});
  const context: TableContext = { reading, plantCase, options: {}, tags, meaningOf: meaningReader(plantCase, tags) };
  const sources = await openSources(file, reading.onWarning);
  let found: Found[];
  try {
    const header = findTable(context, sources);
    found = header.isLong ? tagsOfLongTable(header) : wideColumns(header, context);
  } catch (error) {
    if (!(error instanceof InputError) || error.problems[0].place !== "") throw error;
    const header = unknownHeader(sources);
    found = header ? wideColumns(header, context) : [];
  }
  if (found.length === 0)
    throw new InputError(
      reading.source,
      "has no row of headings with values under it; plant data has a row for each time",
    );
  if (found.length > MOST_COLUMNS)
    throw new InputError(
      reading.source,
      `has more than ${MOST_COLUMNS} columns or tags to match; export only those of the streams`,
    );
  return found.map((column) => described(column, context));
}
