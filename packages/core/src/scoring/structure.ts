import type { Flowsheet } from "../flowsheet/flowsheet.js";
import type { Pipework } from "../flowsheet/pipework.js";

/** What a topology costs and breaks, whatever its loads. */
export interface StructuralScore {
  /** Of pipework and removals. */
  cost: number;
  /** Balance units aside. */
  modifications: number;
  /** A sum of squares of counts. */
  violation: number;
}

const squaredExcess = (count: number, limit: number): number => (count > limit ? (count - limit) ** 2 : 0);

/** The squared excess of exchangers in series along any path of a stream, and of branches in each of its splits. */
function crowding({ plant, streamStart, splitEnd, branchEnd }: Flowsheet, stream: number): number {
  let violation = 0;
  let stages = 0;
  for (let split = streamStart[stream]; split < streamStart[stream + 1]; split = splitEnd[split]) {
    let branches = 0;
    let longest = 0;
    for (let branch = split; branch < splitEnd[split]; branch = branchEnd[branch], branches++)
      longest = Math.max(longest, branchEnd[branch] - branch);
    stages += longest;
    violation += squaredExcess(branches, plant.limits.maxBranches);
  }
  return violation + squaredExcess(stages, plant.limits.stages);
}

/** Whether the heat pumps or loops that an exchanger joins are in use, and are not one and the same. */
function hasItsCircuits({ plant, topology: { circuits = [] } }: Flowsheet, hot: number, cold: number): boolean {
  const isThere = (side: number): boolean =>
    !plant.isCircuit(side) || circuits.some(({ circuit }) => circuit === plant.circuitAt(side).index);
  return isThere(hot) && isThere(cold) && plant.names[hot] !== plant.names[cold];
}

export function scoreStructure(flowsheet: Flowsheet, pipework: Pipework): StructuralScore {
  const { plant, topology, streamStart } = flowsheet;
  const { limits } = plant;
  const isModified = plant.exchangers.map(() => false);
  const isKept = plant.exchangers.map(() => false);
  let cost = 0;
  let violation = 0;
  let newCount = 0;
  for (const { existing, hot, cold } of topology.exchangers) {
    const isNewMatch = pipework.isNewMatch(existing, hot, cold);
    cost += pipework.ofExchanger(existing, hot, cold);
    if (isNewMatch && plant.isForbidden(hot, cold)) violation++;
    if (isNewMatch && !plant.mayServe(existing, hot, cold)) violation++;
    if (plant.isUtility(hot) && plant.isUtility(cold)) violation++;
    if (plant.circuits.length > 0 && !hasItsCircuits(flowsheet, hot, cold)) violation++;
    if (existing < 0) newCount++;
    else {
      isKept[existing] = true;
      isModified[existing] = isNewMatch;
    }
  }
  for (let stream = 0; stream < plant.streamCount; stream++) {
    const begin = streamStart[stream];
    pipework.priceStream(stream, flowsheet, begin, streamStart[stream + 1]);
    cost += pipework.cost;
    violation += crowding(flowsheet, stream);
    for (let slot = begin; slot < streamStart[stream + 1]; slot++)
      if (pipework.isMoved[slot - begin]) isModified[flowsheet.existing[slot]] = true;
  }
  const { start } = plant;
  if (start?.kept.length)
    violation += start.kept.length - start.identify(topology.exchangers, start.kept).filter(Boolean).length;
  let modifications = newCount;
  if (topology.circuits !== undefined)
    modifications += topology.circuits.filter(({ circuit }) => !plant.circuits[circuit].installed).length;
  plant.exchangers.forEach(({ fixed }, existing) => {
    if (!isKept[existing]) cost += pipework.ofRemoval(existing);
    else if (!isModified[existing]) return;
    modifications++;
    if (fixed) violation++;
  });
  violation +=
    squaredExcess(topology.exchangers.length, limits.maxExchangers) +
    squaredExcess(newCount, limits.maxNewExchangers) +
    squaredExcess(modifications, limits.maxModifications);
  return { cost, modifications, violation };
}
