import type { Random } from "../numerics/random.js";
import type { Circuit, Plant } from "../plant/index.js";

/** °C. A pump condenses at the `high` one and evaporates at the `low` one; a loop runs between them. */
export interface Levels {
  high: number;
  low: number;
}

/** K. Keeps a temperature that was set to a limit on the right side of it. */
const RANGE_MARGIN = 1e-9;
const COLDEST = -273;
/** K. A loop with no span, or a pump with no lift, has no flow or no COP. */
const LEAST_GAP = 0.01;

/** Brings two temperatures into a circuit's range, in place. Where the gap between them is wrong, one `stays` if it can. */
export function keepInRange(circuit: Circuit, levels: Levels, stays: keyof Levels): Levels {
  const { highest } = circuit;
  const lowest = Math.max(COLDEST, circuit.lowest);
  const widest = Math.min(circuit.mostGap, highest - lowest);
  const least = Math.min(widest, Math.max(LEAST_GAP, circuit.leastGap) + RANGE_MARGIN);
  const most = Math.max(least, widest - RANGE_MARGIN);
  const within = (value: number, from: number, to: number): number => Math.max(from, Math.min(to, value));
  if (stays === "high") {
    levels.high = within(levels.high, lowest + least, highest);
    levels.low = within(levels.low, Math.max(lowest, levels.high - most), levels.high - least);
  } else {
    levels.low = within(levels.low, lowest, highest - least);
    levels.high = within(levels.high, levels.low + least, Math.min(highest, levels.low + most));
  }
  return levels;
}

/**
 * Temperatures for circuits that pass heat on from one to the next: from a source that cools through `source` to a sink
 * that is heated through `sink`. `approaches` has the K for each joint, from the source's to the sink's. Loops keep
 * close to their end of the chain, and the pumps between them share the lift.
 */
export function levelsAlong(
  chain: readonly Circuit[],
  source: Levels,
  sink: Levels,
  approaches: readonly number[],
  random: Random,
): Levels[] {
  const levels = new Array<Levels>(chain.length);
  const either = (a: number, b: number): number => (random.chance(0.6) ? random.pick([a, b]) : random.between(a, b));
  const anyStays = (): keyof Levels => (random.chance(0.5) ? "high" : "low");
  let [first, last, above, below] = [0, chain.length - 1, source, sink];
  for (; first < last && !chain[first].isPump; first++) {
    const [top, low] = [above.high - approaches[first], above.low - approaches[first]];
    const high = Math.min(top, either(top, (top + low) / 2));
    above = levels[first] = keepInRange(chain[first], { high, low }, "high");
  }
  for (; last > first && !chain[last].isPump; last--) {
    const [high, bottom] = [below.high + approaches[last + 1], below.low + approaches[last + 1]];
    const low = Math.max(bottom, either(bottom, (bottom + high) / 2));
    below = levels[last] = keepInRange(chain[last], { high, low }, "low");
  }
  const [taking, giving] = [approaches[first], approaches[last + 1]];
  if (!chain[first].isPump) {
    const [top, bottom] = [above.high - taking, below.low + giving];
    const high = Math.min(top, either(top, below.high + giving));
    const low = Math.max(bottom, either(bottom, above.low - taking));
    levels[first] = keepInRange(chain[first], { high, low }, anyStays());
    return levels;
  }
  const condensing = below.high + giving;
  for (let at = first, low = above.low - taking; at <= last; at++) {
    const high = low + (condensing - low) / (last + 1 - at);
    levels[at] = keepInRange(chain[at], { high, low }, anyStays());
    low = levels[at].high - approaches[at + 1];
  }
  return levels;
}

/** The temperatures through which a side runs from `from` on: to its end, to a break of its curve, or part of the way. */
export function drawRun(plant: Plant, side: number, period: number, from: number, to: number, random: Random): Levels {
  const curve = plant.curves[side * plant.periodCount + period];
  let end = plant.isProcess(side) ? to : 1;
  const draw = random.next();
  if (plant.isProcess(side) && draw < 0.6) {
    const breaks = curve.starts.filter((start) => start > from && start < to);
    end = breaks.length > 0 && draw < 0.4 ? random.pick(breaks) : random.between(from + 0.1 * (to - from), to);
  }
  const ends = [curve.temperatureAt(from), curve.along(curve.segmentBefore(end), end)];
  return { high: Math.max(...ends), low: Math.min(...ends) };
}
