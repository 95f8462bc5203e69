import { z } from "zod";
import { InputError } from "../errors.js";
import { caseSchema, SIZE_LIMITS } from "./case-schema.js";
import { CrossCheck, entriesAt, type Entry } from "./cross-check.js";
import { checkRunsWithoutCycle, cutCycle, type BatchRun } from "./cut-cycle.js";
import { amount } from "./quantity-schema.js";
import { refuseOversize } from "./size-limits.js";
import { inOwnSpelling } from "./spelling.js";
import { timeIn } from "./time-text.js";
import { isRecord, validate, type Path } from "./validate.js";

export const cycleSchema = z.strictObject({
  hours: z.number().min(0.001).max(8784).describe("How long one cycle lasts"),
  perYear: z.number().min(0.001).max(1e7).optional().describe("Default: it repeats all year"),
});

const time = z.union([amount, z.string()]);
const times = z.union([time, z.array(time).min(1).max(SIZE_LIMITS.periods)]).optional();
const heat = z
  .union([amount, z.array(amount)])
  .optional()
  .describe("kWh from its start to its end, in place of heatCapacityFlow");
const stream = caseSchema.shape.streams.element;
const segment = stream.shape.segments.unwrap().element.extend({ heat });

/** A case whose streams have times in a cycle, in place of values by period. */
export const batchCaseSchema = caseSchema.omit({ periods: true, schedules: true }).extend({
  cycle: cycleSchema,
  streams: z
    .array(
      stream.extend({
        start: times.describe('Hours into the cycle, or a clock time such as "6:30". A list, if it runs several times'),
        end: times.describe("An end before the start lies in the next cycle"),
        heat,
        segments: z.array(segment).min(1).max(SIZE_LIMITS.segments).optional(),
      }),
    )
    .min(1)
    .max(SIZE_LIMITS.streams),
});

const FLOWS = ["heatCapacityFlow", "duty", "massFlow", "volumeFlow"];
const isTimed = ({ start, end }: Entry): boolean => start !== undefined || end !== undefined;

/** A stream's runs: one, or as many as its lists of times have. */
function runsOf(check: CrossCheck, entry: Entry, path: Path): BatchRun[] {
  const [starts, ends] = [entry.start, entry.end].map((value) => [value ?? []].flat());
  if (starts.length === 0 || ends.length === 0) {
    if (isTimed(entry)) check.report([...path, starts.length === 0 ? "start" : "end"], "is missing");
    return [];
  }
  if (starts.length !== ends.length) {
    check.report([...path, "end"], `has ${ends.length} time(s), but "start" has ${starts.length}`);
    return [];
  }
  return starts.flatMap((_, run) => {
    const fail = (key: string, message: string): void =>
      check.report([...path, key, ...(Array.isArray(entry[key]) ? [run] : [])], message);
    const [start, end] = Object.entries({ start: starts[run], end: ends[run] }).map(([key, value]) => {
      const read = typeof value === "number" || typeof value === "string" ? timeIn(value) : undefined;
      return read ?? fail(key, `expected hours or a clock time such as "6:30", got ${JSON.stringify(value)}`);
    });
    return start && end ? [{ start, end, fail }] : [];
  });
}

/** When one stream runs: by period, the number of its run or −1; and by run, its hours. */
interface Timing {
  runIn: number[];
  durations: number[];
  isTimed: boolean;
}

/** A stream or a segment with its values by period. The lists of a stream with times have a value for each run. */
function byPeriod(check: CrossCheck, entry: Entry, path: Path, timing: Timing): Entry {
  const { runIn, durations } = timing;
  const cut: Entry = {};
  if (entry.heat !== undefined && (entry.duty ?? entry.heatCapacityFlow) !== undefined)
    check.report([...path, "heat"], 'stands beside a "duty" or a "heatCapacityFlow"; keep one of them');
  for (const [key, value] of Object.entries(entry)) {
    if (key === "start" || key === "end" || value === undefined) continue;
    if (key === "segments")
      cut[key] = (value as Entry[]).map((part, at) => byPeriod(check, part, [...path, key, at], timing));
    else if (key !== "heat" && !(timing.isTimed && (Array.isArray(value) || FLOWS.includes(key)))) cut[key] = value;
    else if (Array.isArray(value) && value.length !== durations.length)
      check.report(
        [...path, key],
        `has ${value.length} values, but the stream runs ${durations.length} time(s) a cycle`,
      );
    else {
      const inRun = (run: number): unknown => (Array.isArray(value) ? value[run] : value);
      const values = runIn.map((run) => {
        if (run < 0) return key === "heat" || FLOWS.includes(key) ? 0 : inRun(0);
        return key === "heat" ? Number(inRun(run)) / durations[run] : inRun(run);
      });
      cut[key === "heat" ? "duty" : key] = values.every((each) => each === values[0]) ? values[0] : values;
    }
  }
  return cut;
}

/** A case with a cycle and times, as one with periods and a schedule. Any other data is returned as it is. */
export function withCycleCut(stated: unknown, source: string): unknown {
  if (!isRecord(stated)) return stated;
  const firstTimed = entriesAt(stated, "streams").find(([entry]) => isTimed(entry));
  if (!firstTimed && stated.cycle === undefined) return stated;
  const check = new CrossCheck(stated);
  const stopAtFaults = (): void => {
    if (check.problems.length > 0) throw new InputError(source, check.problems);
  };
  const { periods, schedules, ...rest } = stated;
  const runs = entriesAt(stated, "streams").map(([entry, path]) => runsOf(check, entry, path));
  if (stated.cycle === undefined) {
    check.report(
      ["cycle"],
      'is missing: streams with a "start" and an "end" need one, such as { "hours": 24, "perYear": 250 }',
    );
    checkRunsWithoutCycle(runs.flat());
  } else if (!firstTimed && Array.isArray(stated.streams))
    check.report(["cycle"], 'is for streams with a "start" and an "end", but none has them');
  else
    for (const [key, value] of Object.entries({ periods, schedules }))
      if (value !== undefined) check.report([key], 'stands beside "cycle", from whose times it follows; remove it');
  stopAtFaults();

  const { value, problems } = validate(batchCaseSchema, inOwnSpelling(rest, batchCaseSchema));
  if (!value) throw new InputError(source, problems);
  const { cycle, streams, ...others } = value;
  const cut = cutCycle(runs.flat(), cycle, !streams.every(isTimed), (key, message) =>
    check.report(key ? ["cycle", key] : ["cycle"], message),
  )!;
  stopAtFaults();
  refuseOversize({ periods: cut.periods, streams }, source);

  let before = 0;
  const cutStreams = streams.map((entry, at) => {
    const own = cut.runs.slice(before, (before += runs[at].length));
    const runIn = cut.periods.map((): number => (own.length > 0 ? -1 : 0));
    own.forEach((run, index) => {
      const shared = run.periods.find((period) => runIn[period] >= 0);
      if (shared !== undefined)
        runs[at][index].fail("start", `two runs of "${entry.name}" overlap from ${cut.periods[shared].name}`);
      for (const period of run.periods) runIn[period] = index;
    });
    const durations = own.length > 0 ? own.map(({ duration }) => duration) : [cycle.hours];
    return byPeriod(check, entry, ["streams", at], { runIn, durations, isTimed: own.length > 0 });
  });
  stopAtFaults();

  return { ...others, periods: cut.periods, schedules: cut.schedules, streams: cutStreams };
}
