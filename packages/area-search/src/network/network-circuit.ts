import { isDeepStrictEqual } from "node:util";
import type { Circuit, Plant, Random } from "#core";
import type { CircuitState } from "./circuit-state.js";
import type { Port, Stream } from "./parts.js";

export type NetworkCircuit = CircuitState<Port>;

/** At least one must be in use. */
export function anyInUse(circuits: readonly NetworkCircuit[], random: Random): NetworkCircuit {
  let circuit = random.pick(circuits);
  while (!circuit.isInUse) circuit = random.pick(circuits);
  return circuit;
}

/** The process streams with which it exchanges heat, directly or along a chain of circuits. */
export function streamsOn(first: NetworkCircuit): Stream[] {
  const chain = new Set([first]);
  const streams: Stream[] = [];
  for (const { ports, count } of chain) {
    for (const { other } of ports.slice(0, count)) {
      if (other.stream.isProcess) streams.push(other.stream);
      else if (other.stream.circuit) chain.add(other.stream.circuit);
    }
  }
  return streams;
}

/** Whether the case offers the same machine twice, under two names. */
export function areAlike({ case: { heatPumps = [], loops = [] } }: Plant, a: Circuit, b: Circuit): boolean {
  const [first, second] = [a, b].map(({ index }) => ({
    ...[...heatPumps, ...loops][index],
    name: "",
    description: "",
  }));
  return a.isPump === b.isPump && !a.installed && !b.installed && isDeepStrictEqual(first, second);
}
