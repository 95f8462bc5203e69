import { parse } from "node:path";
import { FILL_IN, HOURS_A_YEAR, UNSTATED_COSTS } from "../gaps.js";
import type { Reading } from "../reading.js";
import { placeIn } from "../tables/sheet.js";
import type { Table } from "../tables/table.js";
import { assemble, spreadPrices, type Draft, type TabledStream } from "./assemble.js";
import { isOff } from "./by-period.js";
import { unifyZones } from "./names.js";
import { periodsOfTables, type Period } from "./periods.js";
import { approachAbove, cycleAbove } from "./stated-above.js";
import { currencyOf, readStreamTables } from "./stream-table.js";
import { readTimetable } from "./timetable.js";

/** Marks the film coefficients and prices that rows leave out, where a case would need them. */
export function markUnstated(sides: readonly TabledStream[]): void {
  for (const { states, isUtility } of sides) {
    for (const state of states.every(isOff) ? states : states.filter((each) => !isOff(each))) {
      if (isUtility) state.price ??= FILL_IN;
      const parts = state.parts ?? [state];
      // One that the rows of a stream agree on holds for all its segments.
      if (new Set(parts.flatMap(({ filmCoefficient }) => filmCoefficient ?? [])).size === 1) continue;
      for (const part of parts) part.filmCoefficient ??= FILL_IN;
    }
  }
}

/** Stream tables alone, as a case in which all else is still to be filled in. */
export function bareCase(reading: Reading, tables: readonly Table[]): { draft: Draft; sides: TabledStream[] } {
  const [table] = tables;
  const timetable = readTimetable(tables, {
    cycle: cycleAbove(table),
    place: (key) => reading.placeOf(`cycle.${key}`),
    whenMissing:
      'pass --cycle HOURS to `henkit targets` or `henkit convert`, or put a row such as "Cycle [h], 24" above the header',
  });
  const periods: Period[] = timetable?.periods ?? periodsOfTables(tables);
  const sides = readStreamTables(tables, periods);
  unifyZones(sides);
  let source: string | undefined;
  if (timetable || tables.some(({ fields }) => fields.has("hours"))) spreadPrices(sides, periods);
  else {
    spreadPrices(sides, [{ hours: HOURS_A_YEAR }]);
    const isSpread = sides.some(({ states }) => states.some(({ capacityPrice }) => capacityPrice !== undefined));
    if (isSpread)
      source = `Prices per kW and year are spread over ${HOURS_A_YEAR} h, to which the periods must add up.`;
    // One period with such prices costs the same whatever its hours, provided that they are the ones used here.
    for (const period of periods) period.hours = isSpread && periods.length === 1 ? HOURS_A_YEAR : FILL_IN;
  }
  markUnstated(sides);
  reading.trace("", placeIn(table.sheet, table.header));
  const minApproach = approachAbove(table);
  const draft = {
    formatVersion: 1,
    name: parse(reading.source).name,
    source,
    currency: currencyOf(table) ?? FILL_IN,
    periods,
    schedules: timetable?.schedules,
    ...assemble(reading, sides),
    costs: UNSTATED_COSTS,
    limits: minApproach === undefined ? undefined : { minApproach },
  };
  return { draft, sides };
}
