import { keepInRange, type Plant, type Random } from "#core";
import type { EditableNetwork } from "../network/editable-network.js";
import { SERIES } from "../network/link.js";
import type { NetworkCircuit } from "../network/network-circuit.js";
import type { Stream, Unit } from "../network/parts.js";
import { copyUnit, type Snapshot } from "../network/snapshot.js";

/** For each side of the plant, a number that it shares with all that the exchangers of a network join it to. Utilities join nothing. */
function connectionsOf(plant: Plant, { exchangers }: Snapshot): number[] {
  const labels = plant.names.map((_, side) => (plant.isCircuit(side) ? plant.circuitAt(side).hot : side));
  for (const { hot, cold } of exchangers) if (!plant.hasUtility(hot, cold)) merge(labels, hot, cold);
  return labels;
}

function merge(labels: number[], a: number, b: number): void {
  const [kept, gone] = [Math.min(labels[a], labels[b]), Math.max(labels[a], labels[b])];
  for (let at = 0; kept !== gone && at < labels.length; at++) if (labels[at] === gone) labels[at] = kept;
}

/**
 * The sets of process streams that one network could take over from another: each sub-network of the donor, and each
 * smallest set that neither network joins to the rest.
 */
export function graftableParts(plant: Plant, own: Snapshot, donor: Snapshot): number[][] {
  const [mine, theirs] = [own, donor].map((each) => connectionsOf(plant, each).slice(0, plant.streamCount));
  const joint = [...theirs];
  mine.forEach((label, stream) => merge(joint, label, stream));
  const parts = [joint, theirs].flatMap((labels) =>
    [...new Set(labels)].map((label) => [...labels.keys()].filter((stream) => labels[stream] === label)),
  );
  const useful = parts.filter(({ length }) => length > 1 && length < plant.streamCount);
  return [...new Map(useful.map((part) => [part.join(), part])).values()];
}

/**
 * As one move, gives some streams the exchangers, heat pumps and loops that another network has on them. An exchanger
 * that joins one of them to another stream stays or goes at random. False if there is no room.
 */
export function graft(network: EditableNetwork, donor: Snapshot, part: readonly number[], random: Random): boolean {
  const { plant, streams } = network;
  const labels = connectionsOf(plant, donor);
  const isGiven = (side: number): boolean => !plant.isUtility(side) && part.some((own) => labels[own] === labels[side]);
  if (!clear(network, part, random.chance(0.5))) return false;

  const sides = [...streams];
  for (const { circuit: index, hot, cold, sizeLimit = Infinity } of donor.circuits ?? []) {
    const wanted = network.circuits[index];
    if (!isGiven(wanted.offer.hot)) continue;
    const circuit = [wanted, ...network.circuits].find(
      ({ offer, isInUse }) =>
        offer.isPump === wanted.offer.isPump &&
        !isInUse &&
        !donor.circuits!.some(({ circuit: other }) => {
          const side = plant.circuits[other].hot;
          return other !== index && isGiven(side) && sides[side].index === offer.hot;
        }),
    );
    if (circuit === undefined) return false;
    network.touchCircuit(circuit);
    circuit.sizeLimit = sizeLimit;
    hot.forEach((high, period) => {
      const levels = { high, low: cold[period] };
      network.setLevels(circuit, period, circuit === wanted ? levels : keepInRange(circuit.offer, levels, "high"));
    });
    sides[wanted.offer.hot] = streams[circuit.offer.hot];
    sides[wanted.offer.cold] = streams[circuit.offer.cold];
  }

  const given = [...donor.exchangers.entries()].filter(([, { hot, cold }]) => isGiven(hot) || isGiven(cold));
  const units = new Map<number, Unit>();
  for (const [index, { existing, hot, cold }] of given) {
    const unit = network.open(existing >= 0 && network.unitServedBy(existing) === undefined ? existing : -1);
    if (unit === undefined) return false;
    if (!sides[hot].isProcess) network.attach(unit.hot, sides[hot], 0, SERIES);
    if (!sides[cold].isProcess) network.attach(unit.cold, sides[cold], 0, SERIES);
    units.set(index, unit);
  }
  for (const own of part) {
    const stream = streams[own];
    const first = random.chance(0.5) ? 0 : stream.count;
    network.rearrange(stream);
    stream.utility = donor.utilities[own];
    donor.orders[own].forEach((index, at) =>
      network.attach(units.get(index)![stream.isHot ? "hot" : "cold"], stream, first + at, donor.links[own][at]),
    );
  }
  for (const [index, unit] of units) copyUnit(donor, index, unit);
  return true;
}

/** Takes out the exchangers on these streams, and the circuits that this leaves with no stream. */
function clear(network: EditableNetwork, part: readonly number[], keepsCrossing: boolean): boolean {
  const isWithin = ({ index }: Stream): boolean => part.includes(index);
  for (const unit of network.units) {
    const { hot, cold } = unit;
    if (!unit.isUsed || !(isWithin(hot.stream) || isWithin(cold.stream))) continue;
    const isCrossing = unit.joinsProcessStreams && isWithin(hot.stream) !== isWithin(cold.stream);
    if (isCrossing && keepsCrossing) continue;
    if (unit.isKept) return false;
    network.remove(unit);
  }
  const isLeftOver = (circuit: NetworkCircuit, seen = [circuit]): boolean =>
    circuit.ports.slice(0, circuit.count).every(({ other: { stream } }) => {
      const next = stream.circuit;
      return next === undefined ? stream.isUtility : seen.includes(next) || isLeftOver(next, [...seen, next]);
    });
  for (const circuit of network.circuits.filter((each) => isLeftOver(each)))
    while (circuit.isInUse) network.remove(circuit.ports[0].unit);
  return true;
}
