import { InputError, type Problem } from "../errors.js";
import { caseSchema, SIZE_LIMITS } from "./case-schema.js";
import { inOwnSpelling } from "./spelling.js";
import { isRecord, placeOf, validate, type Path } from "./validate.js";

/** The longest list under each key. */
const MOST_ENTRIES = new Map<unknown, number>([
  ...(["streams", "utilities", "periods", "exchangers", "segments", "heatPumps", "loops", "schedules"] as const).map(
    (key) => [key, SIZE_LIMITS[key]] as const,
  ),
  ["balanceUnits", SIZE_LIMITS.streams],
]);
/** For any other: enough to name every pair of a hot and a cold side. */
const MOST_OTHER_ENTRIES = 80_000;
/** No key of a case lies deeper. */
const DEPTH = 6;

/** Time and memory grow with these, so they are limited beside their factors. */
const MOST_SEGMENT_PERIODS = 1_000_000;
const MOST_VALUES = 3_000_000;

/** A fault takes a kilobyte to describe, so a case with more values than this is checked one stream at a time first. */
const MANY_VALUES = 100_000;
const MANY_FAULTS = 1000;

const lengthOf = (list: unknown): number => (Array.isArray(list) ? list.length : 0);
const counted = (count: number): string => count.toLocaleString("en");

/** Refuses a case that is too large, by counting alone: checking it would take the time and memory that the limits save. */
export function refuseOversize(data: unknown, source: string): void {
  const refuse = (path: Path, message: string): never => {
    throw new InputError(source, [{ place: placeOf(path), message }]);
  };
  let values = 0;
  function count(value: object, path: Path): void {
    const areSteps = path[0] === "schedules" && path.at(-1) === "periods";
    const most = areSteps ? SIZE_LIMITS.scheduleSteps : (MOST_ENTRIES.get(path.at(-1)) ?? MOST_OTHER_ENTRIES);
    if (lengthOf(value) > most) refuse(path, `has ${lengthOf(value)} entries; the limit is ${most}`);
    for (const [key, member] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      if (++values > MOST_VALUES) refuse([], `holds more than ${counted(MOST_VALUES)} values, which is the limit`);
      if (typeof member === "object" && member !== null && path.length < DEPTH && key !== "attributes")
        count(member, [...path, key]);
    }
  }
  if (!isRecord(data)) return;
  count(data, []);

  const streams: unknown[] = Array.isArray(data.streams) ? data.streams : [];
  const segments = streams.reduce<number>((sum, each) => sum + ((isRecord(each) && lengthOf(each.segments)) || 1), 0);
  const periods = lengthOf(data.periods);
  if (segments * periods > MOST_SEGMENT_PERIODS)
    refuse(
      ["streams"],
      `have ${counted(segments)} segments in all, in ${periods} periods; the limit for the product is ${counted(MOST_SEGMENT_PERIODS)}. Use fewer segments or periods`,
    );
  if (values > MANY_VALUES) refuseManyFaults(streams, source);
}

function refuseManyFaults(streams: unknown[], source: string): void {
  const schema = caseSchema.shape.streams.element;
  let problems: Problem[] = [];
  for (const [at, stream] of streams.entries()) {
    problems = problems.concat(validate(schema, inOwnSpelling(stream, schema), ["streams", at]).problems);
    if (problems.length > MANY_FAULTS) throw new InputError(source, problems);
  }
}
