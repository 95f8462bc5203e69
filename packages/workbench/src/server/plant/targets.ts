import { pinchTargets, scheduleTargets, targetsOf, type Pinch } from "#analysis";
import { inPeriod, stretchesOf, type Case } from "#core";
import type { Gap } from "#importers";
import { loadCharts } from "#reporters";
import type { Units } from "../../shared/plant/cells.js";

export interface PlantTargets {
  period: number;
  periods: string[];
  /** kW in that period. */
  hotUtility: number;
  coldUtility: number;
  pinches: Pinch[];
  /** MWh a year, where the hours are known, and the cost of the cheapest mix, where the prices are too. */
  yearly?: { hotUtility: number; coldUtility: number; cost?: number };
  /** kWh of heating in a cycle: with direct recovery only, and with ideal storage. */
  cycles: { timeSlice: number; timeAverage: number }[];
  composite: string;
  grandComposite: string;
  /** By stream and period, for the cell of the two that is not stated. A stream at one temperature has no flow. */
  duties: number[][];
  flows: (number[] | null)[];
}

/** Streams times periods, up to which the linear programme for the utilities' cost follows a slider. */
const MOST_FOR_COST = 150;

export async function plantTargets(
  plantCase: Case,
  gaps: readonly Gap[],
  wanted: number,
  units: Units,
): Promise<PlantTargets> {
  const { streams, periods, utilities } = plantCase;
  const period = Math.min(wanted, periods.length - 1);
  const lacks = (kind: Gap["kind"]): boolean => gaps.some((gap) => gap.kind === kind);
  const unknown = { prices: lacks("price") || utilities.length === 0, hours: lacks("hours") };
  // Pumps and tanks take seconds to place. The report has their targets.
  const alone = { ...plantCase, heatPumps: undefined, loops: undefined };
  const isCosted = !unknown.prices && !unknown.hours && streams.length * periods.length <= MOST_FOR_COST;
  const found = isCosted ? await targetsOf(alone) : undefined;
  const { minApproach, hotUtility, coldUtility, periods: byPeriod } = found ?? pinchTargets(plantCase);
  const { compositeChart, grandCompositeChart } = await loadCharts();
  const schedules = found?.schedules ?? (await scheduleTargets(alone, minApproach));
  const labels = { temperature: units.temperature?.[0], power: units.power?.[0] };
  const stretches = streams.map((stream) => periods.map((_, at) => stretchesOf(stream, at)));
  return {
    period,
    periods: periods.map(({ name }) => name),
    hotUtility: byPeriod[period].hotUtility,
    coldUtility: byPeriod[period].coldUtility,
    pinches: byPeriod[period].pinches,
    yearly: unknown.hours ? undefined : { hotUtility, coldUtility, cost: found?.operatingCost },
    cycles: schedules.map(({ timeSlice, timeAverage }) => ({
      timeSlice: timeSlice.hotUtility,
      timeAverage: timeAverage.hotUtility,
    })),
    composite: String(compositeChart(plantCase, period, minApproach, labels)),
    grandComposite: String(grandCompositeChart(plantCase, period, minApproach, labels)),
    duties: stretches.map((own) => own.map((parts) => parts.reduce((sum, { duty }) => sum + duty, 0))),
    flows: streams.map(({ segments, heatCapacityFlow }) =>
      segments ? null : periods.map((_, at) => inPeriod(heatCapacityFlow, at)),
    ),
  };
}
