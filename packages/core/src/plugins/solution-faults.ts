import type { PlantContext } from "../contracts/context.js";
import { isRecord } from "../files/validate.js";
import type { Plant } from "../plant/plant.js";

// Each function says what is wrong with a value from a plugin, or nothing if it is sound.

const isWhole = (value: unknown, least: number): value is number => Number.isInteger(value) && Number(value) >= least;

export function topologyFault(value: unknown, plant: Plant): string | undefined {
  if (!isRecord(value) || !Array.isArray(value.exchangers)) return 'it has no list "exchangers"';
  const shells = new Set<number>();
  for (const [at, placement] of (value.exchangers as unknown[]).entries()) {
    const { existing, hot, cold, hotPosition, coldPosition } = isRecord(placement) ? placement : ({} as never);
    if (!isWhole(hot, 0) || !isWhole(cold, 0) || plant.isHot[hot] !== true || plant.isHot[cold] !== false)
      return `exchangers[${at}] does not join the index of a hot side to that of a cold side`;
    if (!isWhole(hotPosition, 1) || !isWhole(coldPosition, 1))
      return `the positions of exchangers[${at}] are not whole numbers from 1`;
    if (!isWhole(existing, -1) || existing >= plant.exchangers.length || shells.has(existing))
      return `exchangers[${at}].existing is neither -1 nor an installed exchanger that serves once`;
    if (existing >= 0) shells.add(existing);
  }
  const inCircuits = value.circuits === undefined ? undefined : circuitsFault(value.circuits, plant);
  if (inCircuits) return inCircuits;
  const utilities = value.balanceUtilities;
  if (utilities === undefined || (utilities as unknown[] | null)?.length === plant.streamCount) return undefined;
  return '"balanceUtilities" does not have one entry for each process stream';
}

function circuitsFault(circuits: unknown, plant: Plant): string | undefined {
  if (!Array.isArray(circuits)) return '"circuits" is not a list';
  const isByPeriod = (values: unknown): values is number[] =>
    Array.isArray(values) && values.length === plant.periodCount && values.every(Number.isFinite);
  const used = new Set<number>();
  for (const [at, setting] of (circuits as unknown[]).entries()) {
    const { circuit, hot, cold, size = 0 } = isRecord(setting) ? setting : ({} as never);
    if (!isWhole(circuit, 0) || circuit >= plant.circuits.length || used.has(circuit))
      return `circuits[${at}].circuit is not the index of a heat pump or loop that is used once`;
    used.add(circuit);
    if (!isByPeriod(hot) || !isByPeriod(cold)) return `circuits[${at}] lacks a "hot" and a "cold" °C for each period`;
    if (!plant.circuits[circuit].isPump && new Set(hot).size + new Set(cold).size > 2)
      return `circuits[${at}] is a loop, whose temperatures must be the same in all periods`;
    if (!(Number.isFinite(size) && Number(size) >= 0)) return `circuits[${at}].size is not a number from 0`;
  }
  return undefined;
}

function isFiniteArray(value: unknown, length: number): boolean {
  return (
    ArrayBuffer.isView(value) && (value as Float64Array).length === length && (value as Float64Array).every(isFinite)
  );
}

export function solutionFault(value: unknown, { plant, pipeline }: PlantContext): string | undefined {
  if (!isRecord(value) || !isRecord(value.candidate)) return 'it has no "candidate"';
  const { candidate, objectives, violation, fitness } = value;
  const inTopology = topologyFault(candidate.topology, plant);
  if (inTopology) return `in its topology, ${inTopology}`;
  const count = (candidate.topology as { exchangers: unknown[] }).exchangers.length;
  const size = count * plant.periodCount;
  for (const key of ["loads", "hotFractions", "coldFractions"]) {
    if ((key === "loads" || candidate[key]) && !isFiniteArray(candidate[key], size))
      return `its ${key} are not a Float64Array of ${size} finite numbers`;
  }
  for (const key of ["mixers", "statedAreas", "shells", "enhanced"]) {
    if (candidate[key] && (candidate[key] as unknown[]).length !== count)
      return `its ${key} are not one ${key === "mixers" ? "set" : "number"} for each exchanger`;
  }
  // Where the model's own arithmetic fails, it gives a violation of NaN and ranks the candidate last.
  if (typeof violation !== "number" || !(violation >= 0 || fitness === Infinity))
    return "its violation is not a number from 0";
  if (typeof fitness !== "number" || Number.isNaN(fitness)) return "its fitness is not a number";
  const wanted = pipeline.objectives.length;
  if (
    !Array.isArray(objectives) ||
    objectives.length !== wanted ||
    (violation === 0 && !objectives.every(Number.isFinite))
  )
    return `its objectives are not a list of ${wanted} finite number(s)`;
  return undefined;
}
