import { definePlugin } from "#core";
import { annealing } from "./annealing/annealing.js";
import { BUILT_IN_MOVES, CIRCUIT_MOVES } from "./moves/index.js";
import { circuitMoveStrategy, MOVE_RETURNS, moveStrategy } from "./moves/move.js";
import { repair } from "./repair/repair.js";
import { streamSequence } from "./stream-sequence.js";

export type { Move } from "./moves/move.js";
export type { Network, Place, Side } from "./network/editable-network.js";

export default definePlugin({
  name: "sa-repair",
  kinds: { move: { required: ["apply"], returns: MOVE_RETURNS } },
  strategies: [
    annealing,
    streamSequence,
    repair,
    ...BUILT_IN_MOVES.map(moveStrategy),
    ...CIRCUIT_MOVES.map(circuitMoveStrategy),
  ],
  presets: {
    "sa-repair": {
      search: "annealing",
      topologyEncoder: "stream-sequence",
      constraintHandlers: ["decode", "repair", "penalize"],
      mixerSelector: "cheapest",
    },
    "sa-repair-pareto": { extends: "sa-repair", objectives: ["totalAnnualCost", "emissions"] },
  },
});
