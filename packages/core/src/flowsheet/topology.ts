import type { CircuitSetting } from "../plant/circuits.js";
import type { Positions } from "../plant/installed.js";
import type { Plant } from "../plant/plant.js";

/** Where one exchanger sits. `hot` and `cold` are indices into the plant's streams, utilities and sides of circuits. */
export interface Placement extends Positions {
  /** The index of the plant's exchanger that this is, or −1 for a new one. */
  existing: number;
  hot: number;
  cold: number;
}

export interface Topology {
  exchangers: Placement[];
  /** By process stream, the utility of its balance unit. Default: `plant.defaultUtility`. */
  balanceUtilities?: number[];
  /** The heat pumps and loops in use, with their temperatures. Replace the list to change it. */
  circuits?: readonly CircuitSetting[];
}

/** The branches' shares of the flow, laid out like the loads. A split with no share above 0 leaves at one temperature. */
export interface Fractions {
  hotFractions?: Float64Array;
  coldFractions?: Float64Array;
}

/** What may be fixed beside the loads. */
export interface Settings extends Fractions {
  /**
   * A set of mixers for each exchanger. Without it the mixer selector chooses, and so does the scorer, for whatever of
   * the three below is absent. With it, what is absent is as in a design file that does not state it.
   */
  mixers?: Uint8Array;
  /** For each exchanger: its m², or `UNSTATED` for the largest that a period requires; its shells; 1 if it gets inserts. */
  statedAreas?: Float64Array;
  shells?: Uint8Array;
  enhanced?: Uint8Array;
  /** For each exchanger, the index of its type, or −1. Left out with the mixers, the scorer chooses it too. */
  types?: Int8Array;
  /** By process stream: the m² of its balance unit, or `UNSTATED`. */
  statedBalanceAreas?: Float64Array;
}

/** A design in the plant's indices. It is plain data, so it can be sent to a worker or saved. */
export interface Candidate extends Settings {
  topology: Topology;
  /** kW at `exchanger * periodCount + period`. */
  loads: Float64Array;
}

export function existingTopology(plant: Plant): Topology {
  const circuits = plant.circuits.flatMap(({ installed }) =>
    installed ? [{ circuit: installed.circuit, hot: installed.hot, cold: installed.cold }] : [],
  );
  return {
    exchangers: plant.exchangers.map(({ hot, cold, positions }, existing) => ({ existing, hot, cold, ...positions })),
    ...(circuits.length > 0 && { circuits }),
  };
}

/** The candidate with only the exchangers that `keep` accepts. */
export function withExchangers(plant: Plant, candidate: Candidate, keep: (exchanger: number) => boolean): Candidate {
  const { statedAreas, shells, enhanced, types, statedBalanceAreas } = candidate;
  const kept = (values?: Float64Array): Float64Array | undefined =>
    values?.filter((_, at) => keep(Math.floor(at / plant.periodCount)));
  return {
    topology: { ...candidate.topology, exchangers: candidate.topology.exchangers.filter((_, index) => keep(index)) },
    loads: kept(candidate.loads)!,
    hotFractions: kept(candidate.hotFractions),
    coldFractions: kept(candidate.coldFractions),
    mixers: candidate.mixers?.filter((_, index) => keep(index)),
    ...(statedAreas && { statedAreas: statedAreas.filter((_, index) => keep(index)) }),
    ...(shells && { shells: shells.filter((_, index) => keep(index)) }),
    ...(enhanced && { enhanced: enhanced.filter((_, index) => keep(index)) }),
    ...(types && { types: types.filter((_, index) => keep(index)) }),
    ...(statedBalanceAreas && { statedBalanceAreas }),
  };
}

/** The sizes that a search works with: the case's limits, or sizes derived from the case where it states none. */
export function searchSize(plant: Plant): { exchangers: number; stages: number } {
  const { limits, exchangers, streamCount } = plant;
  const hotCount = plant.isHot.slice(0, streamCount).filter(Boolean).length;
  const roomy =
    Math.max(exchangers.length + Math.ceil(streamCount / 2), Math.ceil(1.5 * streamCount)) +
    2 +
    2 * plant.circuits.length;
  const stages = Math.max(
    3,
    Math.min(8, Math.max(hotCount, streamCount - hotCount) + 1),
    ...exchangers.flatMap(({ positions }) => [positions.hotPosition, positions.coldPosition]),
    ...longestPaths(plant),
  );
  return {
    exchangers: Math.min(
      Number.isFinite(limits.maxExchangers) ? limits.maxExchangers : roomy,
      exchangers.length + limits.maxNewExchangers,
    ),
    stages: Number.isFinite(limits.stages) ? limits.stages : stages,
  };
}

/** By process stream with a named branch, no fewer than its existing exchangers in series. */
function longestPaths({ exchangers }: Plant): number[] {
  return (["hot", "cold"] as const).flatMap((side) => {
    const branched = exchangers.filter(({ positions }) => positions[`${side}Branch`] !== undefined);
    return [...new Set(branched.map((unit) => unit[side]))].map(
      (stream) => exchangers.filter((unit) => unit[side] === stream).length,
    );
  });
}
