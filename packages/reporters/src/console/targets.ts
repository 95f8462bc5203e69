import { figure, fixed, printable } from "#documents";
import type { Targets, UtilityTargets } from "#analysis";
import { pumpRows, scheduleRows, storageRows } from "../view/circuit-target-rows.js";
import { pinchText } from "../view/pinch-text.js";
import { mixRows, zoneRows } from "../view/target-rows.js";
import { textTable } from "./text-table.js";

const BAR_WIDTH = 24;

export interface TargetsContext {
  name: string;
  /** Absent if the file states none. */
  currency?: string;
  isPriced: boolean;
  offersCircuits?: boolean;
}

function mixTable(targets: Targets, { currency, isPriced }: TargetsContext): string | false {
  const rows = mixRows(targets);
  if (rows.length === 0) return false;
  const { operatingCost } = targets;
  const cost = operatingCost !== undefined && [figure(operatingCost), currency].filter(Boolean).join(" ");
  const title = isPriced ? "The cheapest mix of utilities" : "The mildest mix of utilities";
  return `${title}, within their temperatures, capacities and matches\n${textTable(rows)}${cost ? `\n\nIt costs ${cost} a year.` : ""}`;
}

/** With a bar for the cost, or failing that for the heating. */
function sweepTable(sweep: UtilityTargets[], currency?: string): string {
  const isPriced = sweep.some(({ operatingCost }) => operatingCost !== undefined);
  const key = isPriced && sweep.every(({ operatingCost = 0 }) => operatingCost >= 0) ? "operatingCost" : "hotUtility";
  const longest = Math.max(...sweep.map((point) => point[key] ?? 0)) || 1;
  const costOf = ({ operatingCost, periods }: UtilityTargets): string =>
    operatingCost !== undefined ? figure(operatingCost) : periods.some(({ unmet }) => unmet) ? "unmet" : "–";
  const rows = sweep.map((point) => [
    String(point.minApproach),
    fixed(point.hotUtility, 1),
    fixed(point.coldUtility, 1),
    ...(isPriced ? [costOf(point)] : []),
    "█".repeat(Math.round((BAR_WIDTH * (point[key] ?? 0)) / longest)),
  ]);
  const costTitle = currency ? `Cost (${currency}/y)` : "Cost a year";
  const header = ["Approach (K)", "Hot (MWh/y)", "Cold (MWh/y)", ...(isPriced ? [costTitle] : [])];
  const table = textTable(
    [[...header, key === "hotUtility" ? "Hot utility" : "Cost"], ...rows],
    `${"r".repeat(header.length)}l`,
  );
  return `Against the approach\n${table}`;
}

function titled(title: string, rows: string[][], wordColumns: number): string | false {
  return rows.length > 0 && `${title}\n${textTable(rows, "l".repeat(wordColumns).padEnd(rows[0].length, "r"))}`;
}

export function targetsSummary(targets: Targets, context: TargetsContext): string {
  const { minApproach, periods, hotUtility, coldUtility, sweep } = targets;
  const table = textTable(
    [
      ["Period", "Hot utility (kW)", "Cold utility (kW)", "Pinch, hot / cold"],
      ...periods.map((each) => [each.period, fixed(each.hotUtility, 1), fixed(each.coldUtility, 1), pinchText(each)]),
    ],
    "lrrl",
  );
  const yearly = `${fixed(hotUtility, 1)} MWh of hot and ${fixed(coldUtility, 1)} MWh of cold utility`;
  const isShifted = periods.some(({ pinches }) => pinches.some(({ shifted }) => shifted !== undefined));
  const note = isShifted ? "\nA stream's own pinch lies its approach contribution above or below the shifted one." : "";
  const zones = zoneRows(targets);
  const parts = [
    `${context.name}: minimum utilities at an approach of ${minApproach} K${context.offersCircuits ? ", with no heat pump or loop" : ""}`,
    table,
    `A year: ${yearly}.${note}`,
    mixTable(targets, context),
    zones.length > 0 && `Each zone on its own\n${textTable(zones, "llrrl")}`,
    titled(
      "The best place for each heat pump alone, before the cost of any equipment",
      pumpRows(targets, context.currency),
      2,
    ),
    titled("Over each schedule's cycle", scheduleRows(targets), 2),
    titled(
      "Each loop alone at its best temperatures, up to the tank beyond which nothing is gained",
      storageRows(targets),
      3,
    ),
    sweep && sweepTable(sweep, context.currency),
  ];
  return printable(parts.filter(Boolean).join("\n\n"));
}
