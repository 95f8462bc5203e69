// Away from its periods, a heat pump runs between temperatures that the design gives it in one of them.

import { circuitSettingsOf, TOLERANCE, type CircuitKeys, type Plant, type Prices } from "#core";

export interface PumpSetting {
  name: string;
  evaporating: number;
  condensing: number;
  /** 0 if it cannot run between them. */
  cop: number;
}

/** By period, the setting of each of a design's pumps. It is plain data, so a plugin's COPs can go to a thread. */
export type PumpSettings = readonly (readonly PumpSetting[])[];

export function pumpSettingsOf(plant: Plant, prices: Pick<Prices, "cop">, { heatPumps }: CircuitKeys): PumpSettings {
  const pumps = circuitSettingsOf(plant, { heatPumps });
  return plant.case.periods.map((_, period) =>
    pumps.map(({ circuit, hot, cold }) => {
      const { name, lowest, highest, leastGap, mostGap, driveEfficiency } = plant.circuits[circuit];
      const [evaporating, condensing] = [cold[period], hot[period]];
      const lift = condensing - evaporating;
      const outside = Math.max(condensing - highest, lowest - evaporating, leastGap - lift, lift - mostGap);
      const cop = outside > TOLERANCE.temperature ? 0 : prices.cop(circuit, period, evaporating, condensing);
      return { name, evaporating, condensing, cop: cop > driveEfficiency ? cop : 0 };
    }),
  );
}

/** A design's pumps and loops, with the pumps at these settings in every period. */
export function circuitsAt({ heatPumps, loops }: CircuitKeys, settings: readonly PumpSetting[]): CircuitKeys {
  const pumps = heatPumps?.map((pump, at) => {
    const { evaporating, condensing } = settings[at];
    return { ...pump, evaporating, condensing };
  });
  return { ...(pumps && { heatPumps: pumps }), ...(loops && { loops }) };
}

/** A design need not give an idle pump temperatures at which it could run. It then gets those of a period in which it can. */
export function runnable(settings: PumpSettings): PumpSettings {
  return settings.map((pumps) =>
    pumps.map((pump, at) => (pump.cop > 0 ? pump : (settings.find((other) => other[at].cop > 0)?.[at] ?? pump))),
  );
}
