import { cascadeOf, dutyOf, spansOf, type Span } from "#analysis";
import { caseAt, pointsOfPeriods, selectRows } from "#operation";
import { drawPeriods, type DrawnPeriods, type PeriodOptions } from "#plant-data";
import { inPeriod, parseCase, type Case } from "#core";
import type { TypicalPeriods } from "./periods.js";

/** A utility with no limit counts as this many times the streams' duties, and less than this share of them as none. */
const PLENTY = 1000;
const ROUNDING = 1e-6;

/**
 * Whether the heat cascade lets the streams and utilities meet every target of a period. If not, no network does.
 * In operation, no least approach binds.
 */
export function isAttainable(plantCase: Case, period: number, inOperation: boolean): boolean {
  // A heat pump may lift heat, and a tank bring it from another period, so the cascade proves nothing.
  if (plantCase.heatPumps?.length || plantCase.loops?.some(({ tank }) => tank)) return true;
  const minApproach = plantCase.limits?.minApproach ?? 0;
  const streams = spansOf(plantCase, period, minApproach);
  const total = dutyOf(streams);
  const utilities = plantCase.utilities.map(({ kind, supply, target, maxLoad, approachContribution }, at): Span => {
    const shift = (kind === "hot" ? -1 : 1) * inPeriod(approachContribution ?? minApproach / 2, period);
    const ends = [supply, target].map((end) => inPeriod(end, period) + shift);
    return {
      stream: plantCase.streams.length + at,
      isHot: kind === "hot",
      isSoft: true,
      top: Math.max(...ends),
      bottom: Math.min(...ends),
      duty: Math.min(PLENTY * total, inPeriod(maxLoad ?? Infinity, period)),
      shift,
    };
  });
  const spans = [...streams, ...utilities].map((span) =>
    inOperation ? { ...span, top: span.top - span.shift, bottom: span.bottom - span.shift, shift: 0 } : span,
  );
  const helpedBy = (isHot: boolean): Span[] => spans.filter((span) => !span.isSoft || span.isHot === isHot);
  return (
    total === 0 || cascadeOf(helpedBy(true)).hotUtility + cascadeOf(helpedBy(false)).coldUtility <= ROUNDING * total
  );
}

/**
 * One period that no network can meet would leave a search with no design. So extreme rows of that kind are left out,
 * and where such rows spoil a typical period, the periods are drawn again with a neighbour in the place of each.
 */
export function attainablePeriods(
  plantCase: Case,
  first: TypicalPeriods,
  options: PeriodOptions,
): Pick<DrawnPeriods, "case" | "periodOfRow" | "extremeRows"> & { unmet: number[] } {
  const { points } = first;
  const verdictsOn = (each: Case): boolean[] => each.periods.map((_, period) => isAttainable(each, period, false));
  const isSound = verdictsOn(first.case);
  const rows = [...first.periodOfRow.keys()];
  const unmet = new Set(
    rows.filter((row) => !isSound[first.periodOfRow[row]] && !isAttainable(caseAt(plantCase, points, [row]), 0, false)),
  );
  let drawn: DrawnPeriods = first;
  // If most rows cannot be met, the fault is the case's, and the search will name it.
  if (unmet.size > 0 && unmet.size < points.count / 2) {
    let neighbour = rows.find((row) => !unmet.has(row))!;
    const standIns = rows.map((row) => (unmet.has(row) ? neighbour : (neighbour = row)));
    drawn = drawPeriods(plantCase, { ...selectRows(points, standIns), hours: points.hours }, options);
  }
  const { periodOfRow, extremeRows } = drawn;
  const typical = drawn.case.periods.length - extremeRows.length;
  const isKept = verdictsOn(drawn.case).map((isMet, period) => isMet || period < typical);
  extremeRows.forEach((row, at) => isKept[typical + at] || unmet.add(row));
  const kept = [...isKept.keys()].filter((period) => isKept[period]);
  const lean = isKept.includes(false) ? caseAt(drawn.case, pointsOfPeriods(drawn.case), kept) : drawn.case;
  const keptRows = extremeRows.filter((_, at) => isKept[typical + at]);
  return { case: parseCase(lean), periodOfRow, extremeRows: keptRows, unmet: [...unmet] };
}
