import { sizersOf, UNSTATED, type CircuitSizer } from "#core";
import { exchangersOn, FULL_LOAD } from "../network/circuit-loads.js";
import type { Draft } from "../network/draft.js";
import { step } from "./change-load.js";
import type { CircuitMove } from "./move.js";

const CHANCE = { installedSize: 0.3, fullLoads: 0.5 };

/** The kW or m³ that its loads need. */
function sizeOf(draft: Draft, circuit: number, sizer: CircuitSizer): number {
  const { plant } = draft;
  const { periodCount, firstCircuitSide } = plant;
  const loads = new Float64Array(2 * plant.circuits.length * periodCount);
  for (const side of [plant.circuits[circuit].hot, plant.circuits[circuit].cold]) {
    for (const exchanger of exchangersOn(draft, side))
      for (let period = 0; period < periodCount; period++)
        loads[(side - firstCircuitSide) * periodCount + period] += draft.load(exchanger, period);
  }
  sizer.fit(plant, circuit, loads, UNSTATED);
  return sizer.size;
}

export const resizeCircuit: CircuitMove = {
  name: "resize-circuit",
  description: "Gives a heat pump another capacity, or a tank another volume, and makes full use of it in all periods.",
  probability: 0.04,
  fallback: "change-load",
  create({ plant, prices, mixerSelector }) {
    const sizers = sizersOf(plant, prices, mixerSelector).circuits;
    return (draft, random) => {
      const sized = draft
        .circuits!.map(({ circuit }) => plant.circuits[circuit])
        .filter(({ isPump, tank }) => isPump || tank);
      if (sized.length === 0) return false;
      const { index, hot, cold, installed } = random.pick(sized);
      const present = sizeOf(draft, index, sizers[index]);
      const size = installed && random.chance(CHANCE.installedSize) ? installed.size : present * Math.exp(step(random));
      draft.sizeLimit = { circuit: index, size };
      const offersAll = size > present || random.chance(CHANCE.fullLoads);
      for (const exchanger of exchangersOn(draft, hot, cold)) {
        if (offersAll) draft.sizings[exchanger] = FULL_LOAD;
        draft.markEdited(exchanger);
      }
      return true;
    };
  },
};
