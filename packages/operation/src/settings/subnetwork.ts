import { candidateOf, Flowsheet, MIXER, type Plant } from "#core";
import type { Hardware } from "../hardware.js";

export interface Side {
  /** The index of the stream or utility in the plant. */
  readonly stream: number;
  /** The units that the stream has passed before this one's split, and those before it on its own branch. */
  upstream: readonly number[];
  earlierOnBranch: readonly number[];
  /** The index of its share of the flow; −1 outside a split. */
  branch: number;
  /** Whether the stream can go round the unit. */
  readonly hasBypass: boolean;
}

export interface RequiredLoad {
  period: number;
  load: number;
}

/** An exchanger or a balance unit. */
export interface Unit {
  readonly name: string;
  readonly hot: Side;
  readonly cold: Side;
  /** The most that it can use: 0 for a heater or cooler that the hardware lacks, Infinity for one that is yet to be sized. */
  readonly area: number;
  /** Whether its load is given, and no setting. */
  readonly isPinned: boolean;
  /** The kW that it must carry in one period, for a match that the case requires. */
  readonly required?: RequiredLoad;
  readonly build: Pick<Hardware["exchangers"][number], "shells" | "enhanced" | "type">;
  /** Whether a side has a flow of its own: that of a utility, a pump or a loop. */
  readonly isThrottled: boolean;
  /** Each as its bit. A throttled unit uses none. */
  readonly mixers: readonly number[];
  readonly hasBypass: boolean;
  /** The index in the plant of its utility, and of the stream that it balances; else −1. */
  readonly utility: number;
  readonly balances: number;
  /** Its index in the design's exchangers, and in the plant's; else −1. */
  readonly exchanger: number;
  readonly existing: number;
}

/** Units that share no stream, pump, loop or limited utility with any other, so that their settings can be found alone. */
export interface Subnetwork {
  /** Of its exchangers alone. They are its first units, and the balance units follow. */
  readonly flowsheet: Flowsheet;
  readonly units: readonly Unit[];
  /** The units on each process stream, in the order of its flow. */
  readonly streams: readonly { stream: number; units: readonly number[] }[];
  readonly branches: readonly { stream: number; isHot: boolean; units: readonly number[] }[];
  /** The branches of each split. */
  readonly splits: readonly (readonly number[])[];
  /** By each side of a pump or loop: its units. */
  readonly circuitUnits: ReadonlyMap<number, readonly number[]>;
  /** For the pressure drops: the area and the mixers of each unit, and by the plant's stream its balance unit's area. */
  readonly sized: Record<"areas" | "mixers" | "balanceAreas", readonly number[]>;
}

/** What a design that is being rated leaves open, or has settled already. All is by the name of a unit. */
export interface Freedom {
  /** The most m² of the heaters and coolers that are sized for their loads. */
  mostAreas: ReadonlyMap<string, number>;
  pinned: ReadonlySet<string>;
  required?: ReadonlyMap<string, RequiredLoad>;
}

export const balanceUnitName = ({ names, isHot }: Plant, stream: number): string =>
  `${names[stream]} ${isHot[stream] ? "cooler" : "heater"}`;

/** `isLimited` says which utilities have a `maxLoad`. */
export function subnetworksOf(
  plant: Plant,
  hardware: Hardware,
  isLimited: (utility: number) => boolean,
  freedom?: Freedom,
): Subnetwork[] {
  const ownAreas = new Map<Unit, number>();
  function withFreedom(unit: Unit): Unit {
    const free = { ...unit, area: freedom?.mostAreas.get(unit.name) ?? unit.area };
    ownAreas.set(free, unit.area);
    return free;
  }
  const { topology, mixers } = candidateOf(plant, hardware);
  const side = (stream: number, hasBypass = false): Side => ({
    stream,
    upstream: [],
    earlierOnBranch: [],
    branch: -1,
    hasBypass,
  });
  const exchangers = topology.exchangers.map(({ existing, hot, cold }, exchanger): Unit => {
    const utility = [hot, cold].find((each) => plant.isUtility(each)) ?? -1;
    const isThrottled = !plant.joinsProcessStreams(hot, cold);
    const own = !isThrottled ? Object.values(MIXER).filter((bit) => mixers![exchanger] & bit) : [];
    const { name, area = 0, shells, enhanced, type } = hardware.exchangers[exchanger];
    const hasBypass = own.some((bit) => bit === MIXER.hotBypass || bit === MIXER.coldBypass);
    return {
      name,
      hot: side(hot, (mixers![exchanger] & MIXER.hotBypass) > 0),
      cold: side(cold, (mixers![exchanger] & MIXER.coldBypass) > 0),
      area,
      isPinned: freedom?.pinned.has(name) ?? false,
      required: freedom?.required?.get(name),
      build: { shells, enhanced, type },
      isThrottled,
      mixers: own,
      hasBypass,
      utility,
      balances: -1,
      exchanger,
      existing,
    };
  });
  const balanceUnits = topology.balanceUtilities!.flatMap((utility, stream): Unit[] => {
    if (utility < 0) return [];
    const [hot, cold] = (plant.isHot[stream] ? [stream, utility] : [utility, stream]).map((each) => side(each));
    const name = balanceUnitName(plant, stream);
    const area = hardware.balanceUnits?.find((unit) => unit.stream === plant.names[stream])?.area ?? 0;
    const plain = {
      isPinned: false,
      isThrottled: true,
      build: {},
      mixers: [],
      hasBypass: false,
      exchanger: -1,
      existing: -1,
    };
    return [{ name, hot, cold, area, utility, balances: stream, ...plain }];
  });
  const all = [...exchangers, ...balanceUnits].map(withFreedom);

  const leaders = plant.names.map((_, index) => index);
  const leaderOf = (index: number): number =>
    leaders[index] === index ? index : (leaders[index] = leaderOf(leaders[index]));
  for (const { hot, cold } of plant.circuits) leaders[cold] = hot;
  for (const { hot, cold, utility } of all)
    if (utility < 0 || isLimited(utility)) leaders[leaderOf(hot.stream)] = leaderOf(cold.stream);

  const processStreams = [...Array(plant.streamCount).keys()];
  const leaderOfUnit = ({ hot, cold, utility }: Unit): number =>
    leaderOf(hot.stream === utility ? cold.stream : hot.stream);
  return [...new Set([...processStreams.map(leaderOf), ...all.map(leaderOfUnit)])].map((leader) => {
    const members = processStreams.filter((stream) => leaderOf(stream) === leader);
    const units = all.filter((unit) => leaderOfUnit(unit) === leader);
    const placements = units.flatMap(({ exchanger }) => topology.exchangers[exchanger] ?? []);
    const areas = units.map((unit) => ownAreas.get(unit)!);
    return linked(new Flowsheet(plant, { exchangers: placements }), units, members, areas);
  });
}

/** Tells each side what lies before it, which the linear programs need to know. */
export function linked(flowsheet: Flowsheet, units: Unit[], members: number[], areas: number[]): Subnetwork {
  const branches: Subnetwork["branches"][number][] = [];
  const splits: number[][] = [];
  const streams = members.map((stream) => {
    const isHot = flowsheet.plant.isHot[stream];
    const balanceUnit = units.findIndex(({ balances }) => balances === stream);
    let upstream: number[] = [];
    for (const split of [...flowsheet.splitsOn(stream), ...(balanceUnit < 0 ? [] : [[[balanceUnit]]])]) {
      if (split.length > 1) splits.push(split.map((_, at) => branches.length + at));
      for (const series of split) {
        const branch = split.length > 1 ? branches.push({ stream, isHot, units: series }) - 1 : -1;
        series.forEach((unit, at) =>
          Object.assign(units[unit][isHot ? "hot" : "cold"], {
            upstream,
            earlierOnBranch: series.slice(0, at),
            branch,
          }),
        );
      }
      upstream = [...upstream, ...split.flat()];
    }
    return { stream, units: upstream };
  });
  const sized = {
    areas,
    mixers: units.map(
      ({ hot, cold }) => (hot.hasBypass ? MIXER.hotBypass : 0) | (cold.hasBypass ? MIXER.coldBypass : 0),
    ),
    balanceAreas: Array.from(
      { length: flowsheet.plant.streamCount },
      (_, at) => areas[units.findIndex(({ balances }) => balances === at)] ?? 0,
    ),
  };
  const circuitUnits = new Map<number, number[]>();
  units.forEach(({ hot, cold }, index) => {
    for (const { stream } of [hot, cold])
      if (flowsheet.plant.isCircuit(stream)) circuitUnits.set(stream, [...(circuitUnits.get(stream) ?? []), index]);
  });
  return { flowsheet, units, streams, branches, splits, circuitUnits, sized };
}

/** A split whose loads are all given keeps the shares that are given with them. */
export const isPinnedSplit = ({ units, branches }: Subnetwork, split: readonly number[]): boolean =>
  split.every((branch) => branches[branch].units.every((unit) => units[unit].isPinned));
