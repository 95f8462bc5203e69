import { exchangersOn } from "../network/circuit-loads.js";
import type { CircuitMove } from "./move.js";

/** How often an installed exchanger stays in place, idle, which spares the price of removing it. */
const STAY_CHANCE = 0.5;

export const removeCircuit: CircuitMove = {
  name: "remove-circuit",
  description: "Takes a heat pump or a loop out, with all its exchangers.",
  probability: 0.02,
  fallback: "add-circuit",
  create: () => (draft, random) => {
    if (draft.circuits!.length === 0) return false;
    const { hot, cold } = draft.plant.circuits[random.pick(draft.circuits!).circuit];
    const keepsInstalled = random.chance(STAY_CHANCE);
    for (const exchanger of exchangersOn(draft, hot, cold).reverse()) {
      const stays = keepsInstalled && draft.exchangers[exchanger].existing >= 0;
      if (!stays && draft.remove(exchanger)) continue;
      for (let period = 0; period < draft.plant.periodCount; period++) draft.setLoad(exchanger, period, 0);
    }
    return true;
  },
};
