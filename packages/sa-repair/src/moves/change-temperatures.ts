import { keepInRange, type CircuitSetting, type Random } from "#core";
import { exchangersOn, FULL_LOAD } from "../network/circuit-loads.js";
import type { Draft } from "../network/draft.js";
import { logUniform } from "../network/draws.js";
import type { CircuitMove } from "./move.js";

/** K. Steps of any size, so that one move serves every temperature of the annealing. */
const STEP = { least: 0.01, most: 20 };
const CHANCE = { onePeriod: 0.4, keptLoads: 0.35, keptAreas: 0.5 };

/** Moves one of its temperatures or both; of a pump, perhaps in one period only. */
function shifted({ plant }: Draft, setting: CircuitSetting, random: Random): CircuitSetting {
  const circuit = plant.circuits[setting.circuit];
  const step = random.normal() * logUniform(STEP.least, STEP.most, random);
  const [up, down] = random.pick([
    [1, 0],
    [0, 1],
    [1, 0],
    [0, 1],
    [1, 1],
  ]);
  const only = circuit.isPump && random.chance(CHANCE.onePeriod) ? random.int(plant.periodCount) : undefined;
  const levels = setting.hot.map((high, period) => {
    const low = setting.cold[period];
    if (period !== (only ?? period)) return { high, low };
    return keepInRange(circuit, { high: high + up * step, low: low + down * step }, up ? "high" : "low");
  });
  return { circuit: setting.circuit, hot: levels.map(({ high }) => high), cold: levels.map(({ low }) => low) };
}

export const changeTemperatures: CircuitMove = {
  name: "change-temperatures",
  description:
    "Moves the temperatures of a heat pump or a loop. Its exchangers keep their loads or areas, or carry all that they can.",
  probability: 0.15,
  fallback: "change-load",
  create: () => (draft, random) => {
    const circuits = draft.circuits!;
    if (circuits.length === 0) return false;
    const index = random.int(circuits.length);
    const { hot, cold } = draft.plant.circuits[circuits[index].circuit];
    draft.setCircuits(circuits.with(index, shifted(draft, circuits[index], random)));
    const keepsLoads = random.chance(CHANCE.keptLoads);
    const keepsAreas = random.chance(CHANCE.keptAreas);
    // One side leads, and the other follows it.
    for (const exchanger of exchangersOn(draft, random.pick([hot, cold]))) {
      if (!keepsLoads)
        draft.sizings[exchanger] = keepsAreas ? { area: draft.areas[exchanger], avoidsMixers: false } : FULL_LOAD;
      draft.markEdited(exchanger);
    }
    return true;
  },
};
