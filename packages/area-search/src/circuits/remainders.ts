import type { NetworkForCircuits, Random } from "#core";
import type { EditableNetwork } from "../network/editable-network.js";

/** The shares of the streams that count as free from their supply on, whatever exchangers they have. */
const FREE_STREAMS = [0, 0, 0.3, 1];

export function networkForCircuits(network: EditableNetwork, random: Random): NetworkForCircuits {
  const { plant, circuits, processStreams } = network;
  return {
    plant,
    recovered: recoveredHeat(network, random.pick(FREE_STREAMS), random),
    balanceUtilities: processStreams.map(({ utility }) => utility),
    inUse: circuits.filter(({ isInUse }) => isInUse).map(({ offer }) => offer.index),
    isIdle: (pump, period) => circuits[pump].given(period) === 0,
  };
}

/** The kW of each stream up to its first heater or cooler; none for a share of the streams. */
function recoveredHeat({ plant, processStreams }: EditableNetwork, freeShare: number, random: Random): Float64Array {
  const recovered = new Float64Array(plant.streamCount * plant.periodCount);
  for (const { ports, count, offset } of processStreams) {
    if (random.chance(freeShare)) continue;
    for (let at = 0; at < count && !(ports[at].unit.hasUtility && !ports[at].unit.isIdle); at++)
      ports[at].unit.loads.forEach((load, period) => (recovered[offset + period] += load));
  }
  return recovered;
}
