import { heatPumpPlaces, type Case } from "#core";

/** Offers, times periods, times segments: some seconds of work. */
const MOST_WORK = 20_000;

/** The place on one period's heat cascade at which a pump alone saves the most. If none saves, it has no temperatures. */
export interface PumpTarget {
  name: string;
  /** °C. */
  condensing?: number;
  evaporating?: number;
  /** kW given. */
  heat: number;
  /** kW of electricity. */
  power: number;
  cop?: number;
  /** Operating cost a year, against the cheapest mix of utilities. */
  saving: number;
}

/** The COP of one of the case's pumps in a period; 0 where it cannot run. */
export type PumpCop = (pump: number, period: number, evaporating: number, condensing: number) => number;

/** By period and offer. Undefined if the case offers none, or is too large. */
export function pumpTargets(plantCase: Case, minApproach: number, copOf?: PumpCop): PumpTarget[][] | undefined {
  const { heatPumps = [], periods, streams } = plantCase;
  const segmentCount = streams.reduce((count, { segments }) => count + (segments?.length ?? 1), 0);
  const work = heatPumps.length * periods.length * segmentCount;
  if (work === 0 || work > MOST_WORK) return undefined;
  // In K: the grid is finer where there is time for it.
  const spacing = Math.min(5, Math.max(1.25, Math.sqrt(work / 100)));
  const targets = periods.map((): PumpTarget[] => []);
  for (const period of periods.keys()) {
    for (const [pump, offer] of heatPumps.entries()) {
      const places = heatPumpPlaces(plantCase, offer, period, {
        minApproach,
        spacing,
        cop: copOf && ((evaporating, condensing) => copOf(pump, period, evaporating, condensing)),
      });
      if (!places) return undefined;
      const { condensing, evaporating, heat = 0, power = 0, cop, saving = 0 } = places.at(0) ?? {};
      const { name } = offer;
      targets[period].push(
        heat > 0 ? { name, condensing, evaporating, heat, power, cop, saving } : { name, heat, power, saving },
      );
    }
  }
  return targets;
}
