import { counted, figure, fixed } from "#documents";
import type { Result } from "#core";
import { withoutFolders } from "./client-text.js";
import type { Outcome } from "./outcome.js";

export type Year = NonNullable<Result["year"]>;
export type Trace = Year["baseline"];
type Totals = NonNullable<Result["baseline"]["replay"]>;

/** The baseline or a design, operated through the rows. */
export interface Replayed {
  title: string;
  trace: Trace;
  totals: Totals;
}

/** What the console and the page say of a run on plant data. */
export interface YearView {
  year: Year;
  before: Replayed;
  /** The recommended design, or else the first. */
  after?: Replayed;
  sentences: string[];
  /** Whether `after` meets its targets in every hour. */
  holding?: string;
  /** With their headers: the predicted figures beside the replayed ones, and every design. */
  comparison: string[][];
  designs: string[][];
}

export const CAUSE_HEADER = ["What misses, at its worst", "Worst at", "Hours"];

export const causeRows = ({ causes }: Trace): string[][] =>
  causes.map(({ message, worstRow, hours }) => [message, worstRow, hoursText(hours)]);

function hoursText(hours: number): string {
  return hours < 1 ? figure(hours) : fixed(hours);
}

function difference(predicted: number, replayed: number): string {
  const share = (replayed - predicted) / Math.abs(predicted);
  return Number.isFinite(share) ? `${share < 0 ? "−" : "+"}${fixed(100 * Math.abs(share), 2)}%` : "–";
}

function holdingSentence(who: string, { totals, trace }: Replayed, { rows, rowsReplayed, runningHours }: Year): string {
  if (trace.failingRowCount === 0)
    return `${who} meets its targets in ${rowsReplayed < rows ? "every row that was replayed" : `all ${hoursText(totals.hours)} hours`}.`;
  const failing = totals.hours - totals.hoursHeld;
  return `${who} misses targets in ${hoursText(failing)} of ${hoursText(totals.hours)} hours (${counted(trace.failingRowCount, "row")}); the plant runs for ${hoursText(runningHours)}. Heat that is missing is charged at its utility's price.`;
}

export function yearViewOf(result: Result, { choices, featured, standing, reference }: Outcome): YearView | undefined {
  const { year, baseline, designs } = result;
  if (!year || !baseline.replay) return undefined;
  const before = { title: standing.title, trace: year.baseline, totals: baseline.replay };
  const all = designs.flatMap(({ replay, metrics }, rank) => {
    if (!replay || !year.designs[rank]) return [];
    const predicted = baseline.metrics.totalAnnualCost - metrics.totalAnnualCost;
    const replayed =
      predicted +
      (before.totals.operatingCost - baseline.metrics.operatingCost) -
      (replay.operatingCost - metrics.operatingCost);
    return [{ title: choices[rank].title, trace: year.designs[rank], totals: replay, metrics, predicted, replayed }];
  });
  const after = all.find(({ title }) => title === featured.title) ?? all.at(0);
  const money = `${reference.currency}/y`;
  const pair = (title: string, predicted: number, replayed: number): string[] => [
    title,
    figure(predicted),
    figure(replayed),
    difference(predicted, replayed),
  ];
  const sides = [{ ...before, metrics: baseline.metrics }, ...(after ? [after] : [])];
  const { rows, rowsReplayed } = year;
  const source = withoutFolders(year.source);
  const holding = after && holdingSentence(after.title, after, year);
  return {
    year,
    holding,
    before,
    after,
    sentences: [
      rowsReplayed < rows
        ? `Only ${fixed(rowsReplayed)} of the ${fixed(rows)} rows of ${source} were replayed, spread evenly, so these figures are estimates.`
        : `Every row of ${source} without a gap was replayed: ${fixed(rows)} in all.`,
      ...(holding ? [holding] : []),
      ...(reference.isRetrofit ? [holdingSentence("The plant as it stands", before, year)] : []),
    ],
    comparison: [
      ["", "Predicted", "Replayed", "Difference"],
      ...(after ? [pair(`Saving, net of capital charges (${money})`, after.predicted, after.replayed)] : []),
      ...sides.map(({ title, metrics, totals }) =>
        pair(`${title}: operating cost (${money})`, metrics.operatingCost, totals.operatingCost),
      ),
      ...sides.map(({ title, metrics, totals }) =>
        pair(`${title}: emissions (t CO₂e/y)`, metrics.emissions, totals.emissions),
      ),
    ],
    designs: [
      ["", `Predicted net saving (${money})`, `Replayed net saving (${money})`, "Difference", "Failing hours"],
      ...all.map(({ title, predicted, replayed, totals }) => [
        ...pair(title, predicted, replayed),
        hoursText(totals.hours - totals.hoursHeld),
      ]),
    ],
  };
}
