// The targets of heat pumps, schedules and tanks as text, each under a row of headings, and empty if there are none.

import { figure, fixed } from "#documents";
import type { StoragePoint, Targets } from "#analysis";

const withHeadings = (headings: string[], rows: string[][]): string[][] => (rows.length > 0 ? [headings, ...rows] : []);

/** Each pump's best place in the periods in which it saves; one row for a pump that never does. Two columns are words. */
export function pumpRows({ periods }: Targets, currency?: string): string[][] {
  const rows = (periods[0].heatPumps ?? []).flatMap(({ name }, pump) => {
    const places = periods.flatMap(({ period, heatPumps }) => {
      const { evaporating, condensing, heat, power, cop, saving } = heatPumps![pump];
      if (heat === 0) return [];
      const figures = [evaporating!, condensing!, heat, power].map((value) => fixed(value, 1));
      return [[period, ...figures, fixed(cop!, 2), figure(saving)]];
    });
    const own = places.length > 0 ? places : [["saves in no period", "–", "–", "–", "–", "–", "0"]];
    return own.map((row, at) => [at === 0 ? name : "", ...row]);
  });
  const saving = currency ? `Saving (${currency}/y)` : "Saving a year";
  return withHeadings(
    ["Heat pump", "Period", "Evaporating (°C)", "Condensing (°C)", "Heat (kW)", "Power (kW)", "COP", saving],
    rows,
  );
}

/** Two columns are words. */
export function scheduleRows({ schedules = [] }: Targets): string[][] {
  const rows = schedules.flatMap(({ name, timeSlice, timeAverage }) =>
    [timeSlice, timeAverage].map(({ hotUtility, coldUtility }, at) => [
      at === 0 ? name : "",
      at === 0 ? "direct only (time slices)" : "with ideal storage (time average)",
      fixed(hotUtility, 1),
      fixed(coldUtility, 1),
    ]),
  );
  return withHeadings(["Schedule", "Recovery", "Hot utility (kWh a cycle)", "Cold utility (kWh a cycle)"], rows);
}

/** The shares of the largest useful tank at which a curve is listed. */
const LISTED_SHARES = [0, 0.25, 0.5, 0.75, 1];

function pointAt(curve: readonly StoragePoint[], share: number): StoragePoint {
  const last = curve.at(-1)!;
  const stored = share * last.stored;
  const after = curve.findIndex((point) => point.stored >= stored);
  if (after === 0) return curve[0];
  const [left, right] = [curve[after - 1], curve[after]];
  const slope = (right.hotUtility - left.hotUtility) / (right.stored - left.stored);
  return { stored, volume: share * last.volume, hotUtility: left.hotUtility + slope * (stored - left.stored) };
}

/** Each loop's best temperatures, and the least heating at a few sizes of its tank. Three columns are words. */
export function storageRows({ schedules = [] }: Targets): string[][] {
  const rows = schedules.flatMap(({ name, storage = [] }) =>
    storage.flatMap(({ loop, hot, cold, curve }) =>
      (curve.length > 1 ? LISTED_SHARES : [0]).map((share) => {
        const { stored, volume, hotUtility } = pointAt(curve, share);
        const temperatures = hot === undefined ? "saves at none" : `${fixed(hot, 1)} / ${fixed(cold!, 1)} °C`;
        const words = share === 0 ? [name, loop, temperatures] : ["", "", ""];
        return [...words, fixed(stored, 1), figure(volume), fixed(hotUtility, 1)];
      }),
    ),
  );
  return withHeadings(
    ["Schedule", "Loop", "Hot / cold", "Stored (kWh)", "Tank (m³)", "Hot utility (kWh a cycle)"],
    rows,
  );
}
