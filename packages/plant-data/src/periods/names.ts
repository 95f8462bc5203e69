import { inPeriod, stretchesOf, type Case } from "#core";
import { joined, type Space } from "./clusters.js";
import { isStandstill, type Mode } from "./modes.js";
import { dutyOf, type OperatingPoints } from "#operation";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MAX_NAMED_STREAMS = 3;

export const shortened = (name: string): string => (name.length > 100 ? `${name.slice(0, 100)}…` : name);

/** The run of at most seven months that holds nine tenths of a period's hours, in a table of about a year. */
function seasonOf({ times, hours, count }: OperatingPoints, mode: Mode): string | undefined {
  if (!times || times[count - 1] - times[0] < 300 * 86_400_000) return undefined;
  const byMonth = MONTHS.map(() => 0);
  for (const row of mode.rows) byMonth[new Date(times[row]).getUTCMonth()] += hours[row];
  const twoYears = [...byMonth, ...byMonth];
  for (let length = 1; length <= 7; length++) {
    const sums = MONTHS.map((_, first) => twoYears.slice(first, first + length).reduce((sum, each) => sum + each, 0));
    const first = sums.indexOf(Math.max(...sums));
    if (sums[first] >= 0.9 * mode.hours)
      return MONTHS[first] + (length > 1 ? `–${MONTHS[(first + length - 1) % 12]}` : "");
  }
  return undefined;
}

/** The product, and the streams that run otherwise than in the case's period. */
function modeName({ periods, streams }: Case, { basePeriod, runs }: Mode): string {
  const changed = (isOn: boolean, word: string): string[] => {
    const names = streams
      .filter(({ heatCapacityFlow }, at) => runs[at] === isOn && inPeriod(heatCapacityFlow, basePeriod) > 0 !== isOn)
      .map(({ name }) => shortened(name).slice(0, 40));
    return names.length === 0
      ? []
      : [`${word} ${names.length > MAX_NAMED_STREAMS ? `${names.length} streams` : names.join(", ")}`];
  };
  return [shortened(periods[basePeriod].name), ...changed(true, "with"), ...changed(false, "without")].join(" ");
}

/** What sets a period apart from the others of its mode: its load, or else the one trait that differs most. */
function markOf({ streams }: Case, { traits }: Space, mode: Mode, usual: readonly number[]): string {
  const offsets = traits.map(({ weight }, at) => weight * (mode.centre[at] - usual[at]));
  const duties = traits.flatMap(({ quantity, stream }, at) => (quantity === "duty" && mode.runs[stream] ? at : []));
  const ownDuty = (at: number): number => dutyOf(stretchesOf(streams[traits[at].stream], mode.basePeriod)) || usual[at];
  const total = (valueOf: (at: number) => number): number => duties.reduce((sum, at) => sum + valueOf(at), 0);
  const at = offsets.reduce((best, offset, index) => (Math.abs(offset) > Math.abs(offsets[best]) ? index : best), 0);
  const { side, quantity } = traits[at];
  const [name, value] = [shortened(side || "Electricity"), mode.centre[at]];
  if (quantity === "supply") return `${name} at ${Math.round(value)} °C`;
  if (quantity === "target") return `${name} to ${Math.round(value)} °C`;
  if (quantity !== "duty")
    return `${name} ${quantity.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`)} ${Number(value.toPrecision(3))}`;
  const isCommon =
    offsets[at] ** 2 < 0.8 * total((each) => offsets[each] ** 2) &&
    Math.abs(total((each) => offsets[each])) > 0.7 * total((each) => Math.abs(offsets[each]));
  if (isCommon) return `${Math.round((100 * total((each) => mode.centre[each])) / total(ownDuty))} % load`;
  return `${name} at ${Math.round((100 * value) / ownDuty(at))} % duty`;
}

/** Names such as "Regular chips, 82 % load (Nov–Mar)". The periods of one mode share its `runs`. */
export function namesOf(plantCase: Case, points: OperatingPoints, space: Space, modes: readonly Mode[]): string[] {
  const centres = new Map<Mode["runs"], number[]>();
  return modes.map((mode) => {
    if (isStandstill(mode)) return "Standstill";
    const products = new Set(mode.rows.map((row) => points.basePeriods[row]));
    const name = modeName(plantCase, mode) + (products.size > 1 ? " and others" : "");
    const siblings = modes.filter(({ runs }) => runs === mode.runs);
    if (siblings.length === 1) return name;
    if (!centres.has(mode.runs)) centres.set(mode.runs, joined(space, siblings).centre);
    const season = seasonOf(points, mode);
    return `${name}, ${markOf(plantCase, space, mode, centres.get(mode.runs)!)}${season ? ` (${season})` : ""}`;
  });
}
