import {
  Flowsheet,
  MIXER,
  NO_TYPE,
  scoredUnitsOf,
  StreamWalk,
  UNSTATED,
  type Candidate,
  type CircuitSetting,
  type Placement,
  type Plant,
  type ScoredUnit,
  type Settings,
  type Topology,
} from "#core";
import type { EditableNetwork } from "./editable-network.js";
import { usefulBypasses } from "./incremental-drops.js";
import { PARALLEL, SAME_BRANCH, SERIES, type Link } from "./link.js";
import type { NetworkCircuit } from "./network-circuit.js";
import type { Port, Unit } from "./parts.js";

/** A network as plain data. `values` holds, for each exchanger, the size and then each of `savedArrays` by period. */
export interface Snapshot {
  exchangers: Placement[];
  utilities: number[];
  /** By process stream: its exchangers in the direction of flow, which also settles who comes first within a split. */
  orders: number[][];
  links: Link[][];
  takesRemainder: boolean[];
  sizingPeriods: number[];
  shells: number[];
  enhanced: number[];
  types: number[];
  bypasses: number[];
  values: Float64Array;
  /** Only if heat pumps or loops are in use: those, and the exchangers' ranks. */
  circuits?: (CircuitSetting & { sizeLimit?: number })[];
  ranks?: number[];
}

function savedArrays({ loads, throttle, hot, cold }: Unit): Float64Array[] {
  return [loads, throttle, hot.weight, cold.weight];
}

/** Counted from the stream's hot end. */
function positionOf(port: Port): number {
  const { ports, count, isHot, isProcess } = port.stream;
  if (!isProcess) return port.other.stream.isProcess ? positionOf(port.other) : 1;
  let [own, stages] = [0, 0];
  for (let at = 0; at < count; at++) {
    if (ports[at].link === SERIES) stages++;
    if (ports[at] === port) own = stages;
  }
  return isHot ? own : stages + 1 - own;
}

/** On a branch of several exchangers: a number for the branch, and the port's place on it from the hot end. */
function placeOnBranch(port: Port): [branch: number, place: number] | undefined {
  if (!port.inSplit) return undefined;
  const { stream } = port;
  const at = stream.ports.indexOf(port);
  const [start, end] = [stream.branchStart(at), stream.branchEnd(at)];
  return end - start > 1 ? [start, stream.isHot ? at - start + 1 : end - at] : undefined;
}

function placementOf({ existing, hot, cold }: Unit): Placement {
  const placement: Placement = {
    existing,
    hot: hot.stream.index,
    cold: cold.stream.index,
    hotPosition: positionOf(hot),
    coldPosition: positionOf(cold),
  };
  const [onHot, onCold] = [placeOnBranch(hot), placeOnBranch(cold)];
  if (onHot) [placement.hotBranch, placement.hotBranchPosition] = onHot;
  if (onCold) [placement.coldBranch, placement.coldBranchPosition] = onCold;
  return placement;
}

/** A pump that is idle in a period is stated there at the temperatures of its busiest one. */
function settingOf(circuit: NetworkCircuit): CircuitSetting {
  const heats = Array.from(circuit.high, (_, period) => circuit.given(period));
  const busiest = heats.indexOf(Math.max(...heats));
  const stated = (levels: Float64Array): number[] => heats.map((heat, period) => levels[heat > 0 ? period : busiest]);
  return { circuit: circuit.offer.index, hot: stated(circuit.high), cold: stated(circuit.low) };
}

function circuitsInUse(network: EditableNetwork): Pick<Topology, "circuits"> {
  return network.usesCircuits ? { circuits: network.circuits.filter(({ isInUse }) => isInUse).map(settingOf) } : {};
}

export function snapshotOf({ plant, units, processStreams, circuits, usesCircuits }: EditableNetwork): Snapshot {
  const used = units.filter(({ isUsed }) => isUsed);

  const values = new Float64Array(used.length * (1 + 4 * plant.periodCount));
  let at = 0;
  for (const unit of used) {
    values[at++] = unit.size;
    for (const array of savedArrays(unit))
      for (let period = 0; period < array.length; period++) values[at++] = array[period];
  }
  return {
    exchangers: used.map(placementOf),
    utilities: processStreams.map(({ utility }) => utility),
    orders: processStreams.map(({ ports, count }) => ports.slice(0, count).map(({ unit }) => used.indexOf(unit))),
    links: processStreams.map(({ ports, count }) => ports.slice(0, count).map(({ link }) => link)),
    takesRemainder: used.map(({ takesRemainder }) => takesRemainder),
    sizingPeriods: used.map(({ sizingPeriod }) => sizingPeriod),
    shells: used.map(({ choice }) => choice.shells),
    enhanced: used.map(({ choice }) => choice.enhanced),
    types: used.map(({ choice }) => choice.type),
    bypasses: used.map(({ choices }) => choices.bypasses),
    values,
    ...(usesCircuits && {
      circuits: circuits
        .filter(({ isInUse }) => isInUse)
        .map(({ offer, high, low, sizeLimit }) => ({
          circuit: offer.index,
          hot: [...high],
          cold: [...low],
          sizeLimit,
        })),
      ranks: used.map(({ rank }) => rank),
    }),
  };
}

/** Rebuilds the network as one move, which must then be settled and priced. */
export function restore(network: EditableNetwork, snapshot: Snapshot): void {
  const { exchangers, utilities, orders, links } = snapshot;
  const { streams, plant } = network;
  const kept = plant.start?.identify(exchangers, plant.start.kept);
  for (const unit of network.units) {
    if (unit.isUsed) network.remove(unit);
    // The units take the slots in their order, so a kept one stays ahead of others on its match.
    unit.choices.kept = kept?.[unit.index];
  }
  network.removalsChanged = true;
  for (const { circuit: index, hot, cold, sizeLimit = Infinity } of snapshot.circuits ?? []) {
    const circuit = network.circuits[index];
    network.touchCircuit(circuit);
    circuit.sizeLimit = sizeLimit;
    hot.forEach((high, period) => network.setLevels(circuit, period, { high, low: cold[period] }));
  }
  const units = exchangers.map(({ existing, hot, cold }) => {
    const unit = network.open(existing)!;
    if (!streams[hot].isProcess) network.attach(unit.hot, streams[hot], 0, SERIES);
    if (!streams[cold].isProcess) network.attach(unit.cold, streams[cold], 0, SERIES);
    return unit;
  });
  orders.forEach((order, streamIndex) => {
    const stream = streams[streamIndex];

    network.rearrange(stream);
    stream.utility = utilities[streamIndex];
    order.forEach((index, at) =>
      network.attach(stream.isHot ? units[index].hot : units[index].cold, stream, at, links[streamIndex][at]),
    );
  });
  units.forEach((unit, index) => copyUnit(snapshot, index, unit));
}

/** Gives a unit that was just attached the variables of one of a snapshot's. */
export function copyUnit(snapshot: Snapshot, index: number, unit: Unit): void {
  const { values } = snapshot;
  let at = index * (1 + 4 * unit.loads.length);
  unit.takesRemainder = snapshot.takesRemainder[index];
  unit.sizingPeriod = snapshot.sizingPeriods[index];
  unit.rank = snapshot.ranks?.[index] ?? 0;
  unit.choices.shells = snapshot.shells[index];
  unit.choices.enhanced = snapshot.enhanced[index];
  unit.choices.type = snapshot.types[index];
  unit.choices.bypasses = snapshot.bypasses[index];
  unit.size = values[at++];
  for (const array of savedArrays(unit))
    for (let period = 0; period < array.length; period++) array[period] = values[at++];
}

/** The design that a priced network stands for. */
export function candidateOf(network: EditableNetwork): Candidate {
  const { periodCount, flow, defaultUtility } = network.plant;
  const used = network.units.filter(({ isUsed }) => isUsed);
  const { exchangers, utilities, shells, enhanced, types } = snapshotOf(network);
  const fractions = (side: "hot" | "cold"): Float64Array | undefined => {
    if (!used.some((unit) => unit[side].inSplit)) return undefined;
    return Float64Array.from({ length: used.length * periodCount }, (_, at) => {
      const port = used[Math.floor(at / periodCount)][side];
      const whole = flow[port.stream.offset + (at % periodCount)];
      return port.inSplit && whole > 0 ? Math.min(1, port.flow[at % periodCount] / whole) : 0;
    });
  };
  const balanceUtilities = utilities.map((utility, stream) =>
    network.streams[stream].area > 0 ? utility : defaultUtility[stream],
  );
  return {
    topology: { exchangers, balanceUtilities, ...circuitsInUse(network) },
    loads: Float64Array.from(used.flatMap(({ loads }) => [...loads])),
    hotFractions: fractions("hot"),
    coldFractions: fractions("cold"),
    shells: Uint8Array.from(shells),
    enhanced: Uint8Array.from(enhanced),
    ...(network.plant.types.list.length > 0 && { types: Int8Array.from(types) }),
    ...(used.some((unit) => unit.choices.bypasses & usefulBypasses(unit)) && statedHardware(used)),
  };
}

/** The model would not choose a bypass for the sake of pressure drop. A design that states its mixers states its spare area too. */
function statedHardware(units: Unit[]): Settings {
  return {
    mixers: Uint8Array.from(units, ({ mixers }) => mixers),
    statedAreas: Float64Array.from(units, ({ area, requiredArea, isLocked }) =>
      isLocked || area === Math.max(...requiredArea) ? UNSTATED : area,
    ),
  };
}

/** A snapshot that holds a design's loads. Its weights give the design's splits if the flow is divided by load. */
export function snapshotOfCandidate(plant: Plant, candidate: Candidate): Snapshot {
  const { periodCount } = plant;
  const { topology, loads } = candidate;
  const { exchangers, balanceUtilities = [...plant.defaultUtility] } = topology;
  const flowsheet = new Flowsheet(plant, topology);
  const { splitStart, splitEnd, branchStart, branchEnd, streamStart } = flowsheet;
  const walk = new StreamWalk(flowsheet, candidate);
  const byPeriod = (value: (period: number) => number): number[] =>
    Array.from({ length: periodCount }, (_, period) => value(period));
  function weight(exchanger: number, isHot: boolean, period: number): number {
    const slot = flowsheet.slotOf(exchanger, isHot);
    if (slot < 0 || !flowsheet.isInSplit(slot) || walk.statedTotal(slot, isHot, period) === 0) return 1;
    // What the branch would carry if all left at one temperature, against what it does carry.
    const even =
      walk.shareOf(slot, isHot, loads, period) * walk.loadOf(splitStart[slot], splitEnd[slot], loads, period);
    const own = walk.loadOf(branchStart[slot], branchEnd[slot], loads, period);
    return (own > 0 ? even / own : -even) || 1;
  }
  const linkOf = (slot: number): Link =>
    splitStart[slot] === slot ? SERIES : branchStart[slot] === slot ? PARALLEL : SAME_BRANCH;
  const orders = balanceUtilities.map((_, stream) => flowsheet.exchangersOn(stream));
  return {
    exchangers,
    utilities: balanceUtilities,
    ...(topology.circuits && { circuits: [...topology.circuits] }),
    orders,
    links: orders.map((order, stream) => order.map((_, at) => linkOf(streamStart[stream] + at))),
    takesRemainder: exchangers.map(() => false),
    sizingPeriods: exchangers.map(() => -1),
    shells: exchangers.map((_, index) => candidate.shells?.[index] ?? 1),
    enhanced: exchangers.map((_, index) => candidate.enhanced?.[index] ?? 0),
    types: exchangers.map((_, index) => candidate.types?.[index] ?? NO_TYPE),
    bypasses: exchangers.map((_, index) =>
      plant.hydraulics ? (candidate.mixers?.[index] ?? 0) & (MIXER.hotBypass | MIXER.coldBypass) : 0,
    ),
    values: Float64Array.from(
      exchangers.flatMap((_, index) => [
        0,
        ...byPeriod((period) => loads[index * periodCount + period]),
        ...byPeriod(() => 1),
        ...byPeriod((period) => weight(index, true, period)),
        ...byPeriod((period) => weight(index, false, period)),
      ]),
    ),
  };
}

/** A priced network's units, as objectives and constraints see them. */
export function scoredUnits({ plant, units, processStreams }: EditableNetwork): ScoredUnit[] {
  const used = units.filter(({ isUsed }) => isUsed);

  const joined = (rows: Float64Array[]): number[] => {
    const values: number[] = [];
    for (const row of rows) for (let period = 0; period < row.length; period++) values.push(row[period]);
    return values;
  };
  const flat = (key: "loads" | "hotInlet" | "hotOutlet" | "coldInlet" | "coldOutlet"): number[] =>
    joined(used.map((unit) => unit[key]));
  return scoredUnitsOf(plant, {
    topology: { exchangers: used.map(placementOf), balanceUtilities: processStreams.map(({ utility }) => utility) },
    areas: used.map(({ area }) => area),
    balanceAreas: processStreams.map(({ area }) => area),
    balanceLoads: joined(processStreams.map(({ utilityDuty }) => utilityDuty)),
    loads: flat("loads"),
    hotInlet: flat("hotInlet"),
    hotOutlet: flat("hotOutlet"),
    coldInlet: flat("coldInlet"),
    coldOutlet: flat("coldOutlet"),
  });
}
