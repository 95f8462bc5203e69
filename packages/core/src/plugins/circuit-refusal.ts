import { InputError } from "../errors.js";
import type { Plant } from "../plant/plant.js";
import { listed } from "../wording.js";
import type { Strategy } from "./plugin.js";

/** These propose topologies or loads, so they must know that a circuit has temperatures and has to balance. */
const DESIGNING_KINDS: readonly string[] = ["search", "topologyEncoder", "heatLoadSolver", "postOptimizer"];

/** Refuses a strategy that cannot work with a plant's circuits. If the run's `search` cannot either, it is the one to name. */
export function refuseCircuits(plant: Plant, strategy: Strategy, search: Strategy | undefined): void {
  if (plant.circuits.length === 0 || strategy.handlesCircuits || !DESIGNING_KINDS.includes(strategy.kind)) return;
  const { kind, name } = search && !search.handlesCircuits ? search : strategy;
  const circuits = plant.circuits.map((each) => `the ${each.isPump ? "heat pump" : "loop"} "${each.name}"`);
  const message = `cannot work with heat pumps or loops, and the case has ${listed(circuits, ", ")}; use the preset "default" or "sa-repair"`;
  throw new InputError("pipeline", [{ place: `${kind} "${name}"`, message }]);
}
