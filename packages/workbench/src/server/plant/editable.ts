// From a checked case to a draft that is fit for the tables.
import { inPeriod, InputError, parseCase, timesInPeriodName, timeText, type Case, type CycleTime } from "#core";
import { withMarks, type Gap } from "#importers";
import { entriesAt, isEntry, without, type Entry } from "../../shared/plant/paths.js";
import type { CaseDraft } from "../../shared/work.js";

const FLOWS = ["heatCapacityFlow", "duty", "massFlow", "volumeFlow"];
const HOURS_A_YEAR = 8760;

/** Without what the check has derived: the target and the flow beside segments, and the one segment of a condenser. */
function statedStream(stream: Entry): Entry {
  const segments = entriesAt(stream, "segments");
  if (segments.length === 0) return stream;
  const own = without(stream, ["target", "heatCapacityFlow"]);
  return segments.length > 1 ? own : { ...without(own, ["segments"]), ...segments[0] };
}

export function editableCase(plantCase: Case, gaps: readonly Gap[]): CaseDraft {
  const marked = withMarks(plantCase, gaps);
  return { ...marked, streams: marked.streams.map(statedStream) };
}

interface Slice {
  start: CycleTime;
  end: CycleTime;
}

/** When the periods lie in the cycle: as their names say if that agrees with their hours, and else one after the other. */
function slicesOf({ periods }: Case, cycles: number): Slice[] {
  const named = periods.map(({ name }) => timesInPeriodName(name));
  const fits = named.every(
    (slice, at) =>
      slice &&
      Math.abs(slice.end.hours - slice.start.hours - periods[at].hours / cycles) < 1e-3 &&
      slice.start.hours >= (named[at - 1]?.end.hours ?? 0),
  );
  if (fits) return named as Slice[];
  let hours = 0;
  return periods.map((period) => ({
    start: { hours, style: "hours" },
    end: { hours: (hours += period.hours / cycles), style: "hours" },
  }));
}

/** A case does not say how long its cycle idles at the end. Any length gives the same periods, so the likeliest is taken. */
function cycleHoursOf(slices: Slice[], cycles: number): number {
  const [first, last] = [slices[0].start, slices.at(-1)!.end];
  const allYear = Number((HOURS_A_YEAR / cycles).toPrecision(9));
  const usual = { hours: [], clock: [24], weekday: [168] }[last.style];
  const lengths = [...(Number.isInteger(allYear * 60) && allYear <= 168 ? [allYear] : []), ...usual, last.hours];
  const fits = (hours: number): boolean => hours > last.hours - 1e-6 && hours * cycles < HOURS_A_YEAR + 24.001;
  return Number((lengths.find(fits) ?? last.hours - first.hours).toPrecision(9));
}

/** A stream or segment with one value for each of some periods. */
function inPeriods(entry: Entry, periods: number[]): Entry {
  const own = (key: string, value: unknown): unknown => {
    if (!Array.isArray(value)) return value;
    if (key === "segments") return value.filter(isEntry).map((segment) => inPeriods(segment, periods));
    return periods.every((period) => value[period] === value[periods[0]])
      ? value[periods[0]]
      : periods.map((period) => value[period]);
  };
  return Object.fromEntries(Object.entries(entry).map(([key, value]) => [key, own(key, value)]));
}

/** A stream with a run for each stretch of periods in which it stays the same. */
function timedStream(stream: Entry, slices: Slice[], cycle: number): Entry {
  const parts = stream.segments ? entriesAt(stream, "segments") : [stream];
  const runsIn = (period: number): boolean =>
    parts.some((part) => FLOWS.slice(0, 2).some((key) => inPeriod(part[key], period)));
  const stateIn = (period: number): string => JSON.stringify(inPeriods(stream, [period]));
  const runs: (Slice & { period: number })[] = [];
  slices.forEach((slice, period) => {
    const last = runs.at(-1);
    if (!runsIn(period)) return;
    if (last?.end.hours === slice.start.hours && stateIn(last.period) === stateIn(period)) last.end = slice.end;
    else runs.push({ ...slice, period });
  });
  if (runs.length === 0) return inPeriods(stream, [0]);
  const [first, last] = [runs[0], runs.at(-1)!];
  const wraps = first !== last && Math.abs(last.end.hours - first.start.hours - cycle) < 1e-6;
  if (wraps && stateIn(first.period) === stateIn(last.period)) last.end = runs.shift()!.end;
  const times = (key: keyof Slice): unknown => {
    const all = runs.map(({ [key]: time }) =>
      time.style === "hours" ? Number(time.hours.toPrecision(9)) : timeText(time),
    );
    return all.length > 1 ? all : all[0];
  };
  return {
    ...inPeriods(
      stream,
      runs.map(({ period }) => period),
    ),
    start: times("start"),
    end: times("end"),
  };
}

/** The same plant with a cycle and times in place of its periods. `hours` is the cycle's length, if it is known. */
export function batchDraft(plantCase: Case, gaps: readonly Gap[], hours?: number): CaseDraft {
  const { periods, schedules = [] } = plantCase;
  const draft = without(editableCase(plantCase, gaps), ["periods", "schedules"]);
  const streams = entriesAt(draft, "streams");
  if (periods.length === 1 && schedules.length === 0) {
    const perYear = gaps.some(({ kind }) => kind === "hours")
      ? undefined
      : Number((periods[0].hours / 24).toPrecision(12));
    const allDay = streams.map((stream) => ({ ...inPeriods(stream, [0]), start: "00:00", end: "24:00" }));
    return { ...draft, cycle: { hours: 24, perYear }, streams: allDay } as CaseDraft;
  }
  if (
    schedules.length !== 1 ||
    JSON.stringify(schedules[0].periods) !== JSON.stringify(periods.map(({ name }) => name))
  )
    throw new InputError(
      "",
      "Times need one period, or one schedule of all the periods in their order. Give them one name under Schedule.",
    );
  const [{ cycles }] = schedules;
  const slices = slicesOf(plantCase, cycles);
  const cycle = { hours: hours ?? cycleHoursOf(slices, cycles), perYear: cycles };
  const timed = (all: Entry[]): Entry[] => all.map((stream) => timedStream(stream, slices, cycle.hours));
  const recut = parseCase({
    ...without(plantCase, ["periods", "schedules", "existing", "heatPumps", "loops", "electricity", "limits"]),
    costs: { annuityFactor: 1 },
    utilities: [],
    cycle,
    streams: timed(plantCase.streams.map(statedStream)),
  });
  const isSame =
    recut.periods.length === periods.length &&
    recut.periods.every((period, at) => Math.abs(period.hours / periods[at].hours - 1) < 1e-3);
  if (!isSame) throw new InputError("", "These periods differ in more than the streams' times, so they stay periods.");
  return { ...draft, cycle, streams: timed(streams) } as CaseDraft;
}

/** A case from a table or a workbook. One whose periods were cut from times gets those back. */
export function importedCase(plantCase: Case, gaps: readonly Gap[], cycleHours?: number): CaseDraft {
  try {
    if (plantCase.schedules && plantCase.periods.every(({ name }) => timesInPeriodName(name)))
      return batchDraft(plantCase, gaps, cycleHours);
  } catch (error) {
    // A tariff cuts the cycle where no stream starts or ends, so the periods stay.
    if (!(error instanceof InputError)) throw error;
  }
  return editableCase(plantCase, gaps);
}
