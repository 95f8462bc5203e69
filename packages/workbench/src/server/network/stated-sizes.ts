import type { Case } from "#core";
import type { NetworkParts } from "./evaluation.js";

interface Sized {
  exchangers?: { name: string; area?: number }[];
  balanceUnits?: { stream: string; area?: number }[];
  heatPumps?: { name: string; capacity?: number }[];
  loops?: { name: string; volume?: number }[];
}

/** By name, the areas, capacities and volumes that a design or the plant as it stands states. */
export function statedSizes(network: Sized, { streams }: Case): Map<string, number> {
  const { exchangers = [], balanceUnits = [], heatPumps = [], loops = [] } = network;
  const nameOn = (stream: string): string =>
    `${stream} ${streams.find(({ name }) => name === stream)?.kind === "hot" ? "cooler" : "heater"}`;
  const sizes = [
    ...exchangers.map(({ name, area }) => [name, area] as const),
    ...balanceUnits.map(({ stream, area }) => [nameOn(stream), area] as const),
    ...heatPumps.map(({ name, capacity }) => [name, capacity] as const),
    ...loops.map(({ name, volume }) => [name, volume] as const),
  ];
  return new Map(sizes.filter((entry): entry is [string, number] => entry[1] !== undefined));
}

/** The existing units whose size is still the one that henkit estimated. */
export function estimatedNames({ estimated }: Pick<NetworkParts, "estimated">, plantCase: Case): string[] {
  const sizes = statedSizes(plantCase.existing ?? {}, plantCase);
  return estimated.filter(({ name, size }) => sizes.get(name) === size).map(({ name }) => name);
}
