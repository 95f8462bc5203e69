import { charts, figure, fixed, group, heading, intro, note, table, titled, type Content } from "#documents";
import { curveCharts, profilesChart, storageChart } from "../charts/index.js";
import { pricingOf } from "../pricing.js";
import { pumpRows, scheduleRows, storageRows } from "../view/circuit-target-rows.js";
import { mixRows, zoneRows } from "../view/target-rows.js";
import type { ReportContext } from "./context.js";

/** Of more periods, paper has the curves of those with the most hours. */
const MOST_PRINTED_CURVES = 6;

function mixTable({ result, pageData: { targets } }: ReportContext): Content {
  const rows = mixRows(targets);
  if (rows.length === 0) return false;
  const { operatingCost } = targets;
  const { unknown } = pricingOf(result);
  const cost = unknown
    ? `Its cost is left out, since ${unknown}.`
    : operatingCost === undefined
      ? "At this approach they cannot meet every duty with exchangers alone."
      : `It costs ${figure(operatingCost)} ${result.case.currency} a year.`;
  return [
    heading(3, unknown ? "The mix of utilities nearest to ambient" : "The cheapest mix of utilities"),
    intro(`It keeps to the utilities' temperatures and capacities, and to the forbidden matches. ${cost}`),
    table(rows),
  ];
}

function zoneTable({ pageData }: ReportContext): Content {
  const rows = zoneRows(pageData.targets);
  return rows.length > 0 && titled(3, "Each zone on its own", table(rows, "llrrl"));
}

function circuitTargets({ result, pageData: { targets } }: ReportContext): Content {
  const part = (title: string, words: string, rows: string[][], alignment: string): Content =>
    rows.length > 0 && [heading(3, title), intro(words), table(rows, alignment)];
  return [
    part(
      "Where a heat pump saves most",
      "Each heat pump by itself, on the best network, before its investment.",
      pumpRows(targets, result.case.currency),
      "ll",
    ),
    part(
      "What storage can gain",
      "The least utility if heat passes only between streams that run at the same time, and if any heat could be kept for later.",
      scheduleRows(targets),
      "ll",
    ),
    part(
      "Heating against the size of the tank",
      "Stored heat passes two exchangers, so a real tank gains less than ideal storage.",
      storageRows(targets),
      "lll",
    ),
    (targets.schedules ?? [])
      .slice(0, MOST_PRINTED_CURVES)
      .map((schedule, at) => charts([profilesChart(result.case, targets, at), storageChart(schedule)])),
  ];
}

function curvesPart({ result, pageData, period }: ReportContext): Content {
  const { periods, streams } = result.case;
  const curves = curveCharts(result.case, pageData.targets);
  const runs = (kind: string, at: number): boolean =>
    pageData.plant.streams.some((stream) => stream.kind === kind && stream.periods[at].duty > 0);
  const withBoth = [...periods.keys()].filter((at) => runs("hot", at) && runs("cold", at));
  const printed = withBoth.sort((a, b) => periods[b].hours - periods[a].hours).slice(0, MOST_PRINTED_CURVES);
  const hasSoft = streams.some(({ soft }) => [soft].flat().includes(true));
  const remarks = [
    "Where the hot curve lies above the cold one, heat can be recovered. The grand composite curve shows at which temperatures the rest is needed.",
    hasSoft && "A soft stream need not reach its target, and is drawn only as far as it is of use.",
    printed.length < periods.length &&
      `On paper, ${fixed(printed.length)} of the ${fixed(periods.length)} periods are drawn: the longest of those with both hot and cold streams.`,
  ];
  return [
    heading(3, "Composite curves"),
    intro(remarks.filter(Boolean).join(" ")),
    curves.map((drawings, at) =>
      group(
        { period: at, isHidden: at !== period, isOnScreenOnly: !printed.includes(at) },
        charts(drawings, { caption: `${periods[at].name} (${fixed(periods[at].hours)} h a year)` }),
      ),
    ),
  ];
}

export function targetsSection(context: ReportContext): Content {
  const { result, pageData, live } = context;
  const hasContributions = result.case.streams.some(({ approachContribution }) => approachContribution !== undefined);
  const own = hasContributions ? ", or at the streams' own contributions to it" : "";
  return [
    heading(2, "Pinch targets"),
    intro(
      `The least heating and cooling that any network of exchangers needs at an approach of ${pageData.targets.minApproach} K${own}${pageData.reference.offersCircuits ? ", with no heat pump or loop" : ""}.`,
    ),
    live("targets"),
    note(
      pageData.targets.periods.some(({ hotUtility, coldUtility }) => hotUtility === 0 || coldUtility === 0) &&
        '"Threshold" marks a period in which the best network needs no heating, or no cooling.',
    ),
    curvesPart(context),
    mixTable(context),
    zoneTable(context),
    circuitTargets(context),
  ];
}

export function crossingsSection({ live }: ReportContext): Content {
  return [
    heading(2, "Heat across the pinch"),
    intro(
      "Each kW that passes down across the pinch takes one more kW of heating, and one more of cooling. A negative figure is heat moved up, by a unit that works closer than the approach.",
    ),
    live("crossings"),
    note(
      "Of several pinches, the hottest counts. In a period with none, the end that needs no utility takes its place.",
    ),
  ];
}
