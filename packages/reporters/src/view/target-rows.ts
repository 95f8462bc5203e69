import { fixed, total } from "#documents";
import type { Targets } from "#analysis";
import { pinchText } from "./pinch-text.js";

/** The kW of each utility by period as text, under a row of headings. Empty if there is no mix. */
export function mixRows({ periods }: Targets): string[][] {
  const names = periods[0].utilities?.map(({ name }) => name) ?? [];
  if (names.length === 0) return [];
  const lacking = (["heating", "cooling"] as const).filter((duty) => periods.some(({ unmet }) => unmet?.[duty]));
  const rows = periods.map(({ period, utilities = [], unmet }) => [
    period,
    ...[...utilities.map(({ load }) => load), ...lacking.map((duty) => unmet?.[duty] ?? 0)].map((load) =>
      fixed(load, 1),
    ),
  ]);
  return [["Period", ...[...names, ...lacking.map((duty) => `Unmet ${duty}`)].map((name) => `${name} (kW)`)], ...rows];
}

/** The targets of each zone as text, under a row of headings. Empty unless there are several zones. */
export function zoneRows({ periods, zones = [] }: Targets): string[][] {
  if (zones.length < 2) return [];
  const rows = periods.flatMap((whole, at) => {
    const own = zones.map((zone) => zone.periods[at]);
    const apart = (key: "hotUtility" | "coldUtility"): string =>
      fixed(total(own.map((zone) => zone[key])) - whole[key], 1);
    return [
      ...own.map((targets, zone) => [
        zone === 0 ? whole.period : "",
        zones[zone].zone ?? "(no zone)",
        fixed(targets.hotUtility, 1),
        fixed(targets.coldUtility, 1),
        pinchText(targets),
      ]),
      ["", "Extra if zones share no heat", apart("hotUtility"), apart("coldUtility"), ""],
    ];
  });
  return [["Period", "Zone", "Hot utility (kW)", "Cold utility (kW)", "Pinch, hot / cold"], ...rows];
}
