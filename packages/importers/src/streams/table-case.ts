import { batchCaseSchema, caseSchema, InputError, z, type Case } from "#core";
import { isCompHens, withOneUnitEach } from "../peers/comphens.js";
import { isOpenHensTable } from "../peers/openhens.js";
import type { Reading } from "../reading.js";
import { readSheets } from "../tables/read-sheets.js";
import { quoted } from "../tables/sheet.js";
import { assemble, spreadPrices, type Draft } from "./assemble.js";
import { findStreamTables, sheetsInView } from "./find-tables.js";
import { unifyZones } from "./names.js";
import { periodsOfTables, type Period } from "./periods.js";
import { approachAbove } from "./stated-above.js";
import { readStreamTables, warnOfOtherCurrency } from "./stream-table.js";
import { readTimetable } from "./timetable.js";

const tags = z
  .union([caseSchema.shape.tags.unwrap(), z.string().describe("A table of tags, relative to this file")])
  .optional();
const withTagFile = caseSchema.extend({ tags });

/** A JSON case file: it lists its streams, or names a table, which may hold the periods and utilities too. */
export const caseFileSchema = z.union([
  withTagFile,
  withTagFile.partial({ periods: true, utilities: true }).extend({
    streams: z.string().min(1).describe("A stream table, CSV or xlsx, relative to this file"),
    cycle: batchCaseSchema.shape.cycle.optional(),
  }),
  batchCaseSchema.extend({ tags }),
]);

/** A JSON case whose `streams` is the name of a table. */
export async function readCaseWithTable(reading: Reading, data: Draft & { streams: string }): Promise<Case> {
  const file = data.streams;
  const path = reading.pathBeside("streams", file);
  const found = await readSheets(path, reading.onWarning).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    const named = error.problems.map(({ place, message }) => ({
      place: place ? `${file}, ${place}` : `streams (${quoted(file)})`,
      message,
    }));
    throw new InputError(reading.source, named);
  });
  if (!found || sheetsInView(found).some(isOpenHensTable)) {
    const message = found
      ? `${quoted(file)} is an OpenHENS table, which is a whole case; turn it into JSON with \`henkit convert\``
      : `${quoted(file)} is JSON; expected a CSV or xlsx table`;
    throw new InputError(reading.source, [{ place: "streams", message }]);
  }
  const sheets = found.map((sheet) => ({ ...sheet, file }));
  reading.useSheets(sheets);
  const tables = findStreamTables(reading, isCompHens(sheets) ? withOneUnitEach(reading, sheets) : sheets);
  const hasHours = tables.some(({ fields }) => fields.has("hours"));
  for (const table of tables) warnOfOtherCurrency(table, data.currency);

  const own = z
    .array(z.looseObject({ name: z.string() }))
    .min(1)
    .safeParse(data.periods).data as Period[] | undefined;
  const timetable = readTimetable(tables, {
    cycle: data.cycle,
    place: (key) => (key ? `cycle.${key}` : "cycle"),
    whenMissing: 'give the JSON case one, such as "cycle": { "hours": 24, "perYear": 250 }',
  });
  for (const key of ["periods", "schedules"])
    if (timetable && data[key] !== undefined)
      reading.fail(key, 'stands beside "cycle", from whose times it follows; remove it');
  const periods = timetable?.periods ?? own?.map((period) => ({ ...period })) ?? periodsOfTables(tables);
  const ownUtilities = data.utilities ?? [];
  const before = Array.isArray(ownUtilities) ? ownUtilities.length : 0;
  const tabled = readStreamTables(tables, periods);
  unifyZones(tabled);
  spreadPrices(tabled, periods);
  const { streams, utilities } = assemble(reading, tabled, before);
  if (data.periods === undefined && !hasHours && !timetable)
    reading.fail("periods", `is missing, and ${quoted(file)} has no column "Hours"`);
  const [approach, limits] = [approachAbove(tables[0]), data.limits as Draft | undefined];
  if (approach !== undefined && approach !== limits?.minApproach)
    reading.warn(
      reading.placeOf("limits.minApproach"),
      `the least approach of ${approach} K is not read, since the JSON case sets the limits; state "minApproach" there`,
    );
  return reading.toCase({
    ...data,
    periods: own || (data.periods === undefined && hasHours) ? periods : data.periods,
    ...(timetable && { ...timetable, cycle: undefined }),
    streams,
    utilities: Array.isArray(ownUtilities) ? [...ownUtilities, ...utilities] : ownUtilities,
  });
}
