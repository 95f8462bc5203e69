import type { Random } from "#core";
import type { EditableNetwork } from "../network/editable-network.js";
import { streamsOn } from "../network/network-circuit.js";
import type { Stream } from "../network/parts.js";

/** By how many times a part may be preferred by chance to one that is cut off more cleanly. */
const SCATTER = 4;
/** The share of its heat that counts as crossing even where none does, so that whole sub-networks do not always win. */
const LEAST_CROSSING = 0.03;

/**
 * A set of streams that exchanges much heat within itself and little with the rest, so that it can be annealed alone. It
 * grows from a random stream along the largest loads. The streams of a heat pump or loop stay together if they can.
 */
export function loosePart(network: EditableNetwork, size: { fewest: number; most: number }, random: Random): Stream[] {
  const { processStreams, plant } = network;
  const part: Stream[] = [];
  const crossing = new Map<Stream, number>();
  let within = 0;
  let best = { count: processStreams.length, score: Infinity };
  while (part.length < Math.min(size.most, processStreams.length)) {
    const [[next, heat] = [random.pick(processStreams.filter((each) => !part.includes(each))), 0]] = [...crossing].sort(
      (a, b) => b[1] - a[1],
    );
    part.push(next);
    crossing.delete(next);
    within += heat;
    for (const { unit, other } of next.ports.slice(0, next.count)) {
      const yearly = unit.loads.reduce((sum, load, period) => sum + load * plant.hours[period], 0);
      const { stream } = other;
      for (const partner of stream.circuit ? streamsOn(stream.circuit) : stream.isProcess ? [stream] : [])
        if (!part.includes(partner)) crossing.set(partner, (crossing.get(partner) ?? 0) + yearly);
    }
    const cut = [...crossing.values()].reduce((sum, each) => sum + each, 0);
    const score = (LEAST_CROSSING + cut / (within + 1)) * SCATTER ** random.next();
    if (part.length >= size.fewest && score < best.score) best = { count: part.length, score };
  }
  return part.slice(0, best.count);
}
