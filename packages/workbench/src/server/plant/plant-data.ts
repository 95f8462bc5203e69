import { z, type Case, type FileBytes } from "#core";
import type { Gap } from "#importers";
import { typicalPeriods } from "#library";
import type { CaseDraft } from "../../shared/work.js";
import { editableCase } from "./editable.js";

export const dataOptionsSchema = z.strictObject({
  tags: z.record(z.string(), z.string()),
  count: z.number().optional(),
  extremes: z.number().optional(),
  hours: z.number().optional(),
  gaps: z.enum(["drop", "hold"]).optional(),
  dateOrder: z.enum(["dmy", "mdy", "ymd"]).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  timeZone: z.string().optional(),
});

/** The command line's flags, as the page's dialog calls them. */
const FIELDS: [RegExp, string][] = [
  [/--hours(?: \d+)?/g, '"Hours a year"'],
  [/--gaps(?: \w+)?/g, '"Empty cells"'],
  [/--date-order(?: \w+)?/g, '"Dates"'],
  [/--decimal(?: \w+)?/g, '"Decimal mark"'],
  [/--time-zone/g, '"Time zone"'],
  [/or --tags with a table of what .*/g, "or a stream chosen for them here"],
];

export function inPageWords(message: string): string {
  return FIELDS.reduce((text, [flag, field]) => text.replace(flag, field), message);
}

/** The case with periods that are drawn from a table. What was still to be filled in stays so, but for the hours. */
export async function periodsFromData(
  plantCase: Case,
  gaps: readonly Gap[],
  file: FileBytes,
  { tags, ...options }: z.infer<typeof dataOptionsSchema>,
): Promise<{ case: CaseDraft; notes: string[] }> {
  const notes: string[] = [];
  const all = { ...plantCase.tags, ...tags };
  const tagged = { ...plantCase, ...(Object.keys(all).length > 0 && { tags: all }) };
  const drawn = await typicalPeriods(tagged, file, { ...options, onTableRead: (summary) => notes.push(summary) });
  const open = gaps
    .filter(({ kind }) => kind !== "hours")
    .map((gap) => (typeof gap.path.at(-1) === "number" ? { ...gap, path: gap.path.slice(0, -1) } : gap));
  const warnings = drawn.warnings.filter(
    (warning) => !/columns are not read|tags are not read|but are not in the table/.test(warning),
  );
  const extremes = drawn.extremeRows.length;
  notes.push(
    `Typical periods: ${drawn.case.periods.length - extremes}. Extremes, which have no hours but must work: ${extremes}`,
  );
  return { case: editableCase(drawn.case, open), notes: [...notes, ...warnings].map(inPageWords) };
}
