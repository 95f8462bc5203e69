import type { Design } from "../files/design.js";
import type { PlacedUnit } from "../files/placement-schema.js";
import { circuitKeysOf, circuitSettingsOf } from "../plant/circuits.js";
import { positionsOf } from "../plant/installed.js";
import { mixerKindsOf, mixerSetOf } from "../plant/mixer-sets.js";
import type { Plant } from "../plant/plant.js";
import { Flowsheet } from "./flowsheet.js";
import { StreamWalk } from "./stream-walk.js";
import type { Candidate, Fractions } from "./topology.js";
import { UNSTATED } from "../units/unit-build.js";
import { NO_TYPE } from "../plant/exchanger-types.js";

/** The shares of the flow that a file's exchangers state. */
export function fractionsOf({ periodCount }: Plant, units: readonly PlacedUnit[]): Fractions {
  const flat = (key: keyof Fractions): Float64Array | undefined =>
    units.some((unit) => unit[key])
      ? Float64Array.from(units.flatMap((unit) => unit[key] ?? new Array<number>(periodCount).fill(0)))
      : undefined;
  return { hotFractions: flat("hotFractions"), coldFractions: flat("coldFractions") };
}

/** A design file's names as the plant's indices. */
export function candidateOf(plant: Plant, design: Design): Candidate {
  const { exchangers, balanceUnits } = design;
  const positions = positionsOf(exchangers);
  const balanceUtilities = [...plant.defaultUtility];
  for (const { stream, utility } of balanceUnits ?? [])
    balanceUtilities[plant.indexOf(stream)] = plant.indexOf(utility);
  const balanceAreas = new Float64Array(plant.streamCount).fill(UNSTATED);
  for (const { stream, area = UNSTATED } of balanceUnits ?? []) balanceAreas[plant.indexOf(stream)] = area;
  const states = (key: "area" | "shells" | "enhanced" | "type"): boolean =>
    exchangers.some((unit) => unit[key] !== undefined);
  return {
    topology: {
      exchangers: exchangers.map((unit, index) => ({
        existing: plant.exchangers.findIndex(({ name }) => name === unit.name),
        hot: plant.indexOf(unit.hot),
        cold: plant.indexOf(unit.cold, "cold"),
        ...positions[index],
      })),
      balanceUtilities,
      ...(plant.circuits.length > 0 && { circuits: circuitSettingsOf(plant, design) }),
    },
    loads: Float64Array.from(exchangers.flatMap(({ loads }) => loads)),
    ...fractionsOf(plant, exchangers),
    mixers: Uint8Array.from(exchangers, ({ mixers }) => mixerSetOf(mixers)),
    ...(states("area") && { statedAreas: Float64Array.from(exchangers, ({ area = UNSTATED }) => area) }),
    ...(states("shells") && { shells: Uint8Array.from(exchangers, ({ shells = 1 }) => shells) }),
    ...(states("enhanced") && { enhanced: Uint8Array.from(exchangers, ({ enhanced }) => Number(enhanced === true)) }),
    ...(states("type") && { types: Int8Array.from(exchangers, ({ type }) => plant.types.indexOf(type)) }),
    ...(balanceAreas.some((area) => area >= 0) && { statedBalanceAreas: balanceAreas }),
  };
}

/** A candidate as a design file states it. A new exchanger has its name in the run's start, or else N1, N2, … */
export function designOf(plant: Plant, candidate: Candidate): Design {
  const { periodCount, names } = plant;
  const { exchangers, balanceUtilities = plant.defaultUtility } = candidate.topology;
  const taken = new Set([...names, ...[...plant.exchangers, ...(plant.start?.all ?? [])].map(({ name }) => name)]);
  const started = plant.start?.identify(exchangers) ?? [];
  const typeOf = (index: number): number =>
    exchangers[index].existing < 0 ? (candidate.types?.[index] ?? NO_TYPE) : NO_TYPE;
  let serial = 0;
  const newName = (): string => (taken.has(`N${++serial}`) ? newName() : `N${serial}`);
  const row = (values: Float64Array, index: number): number[] => [
    ...values.subarray(index * periodCount, (index + 1) * periodCount),
  ];

  const walk = new StreamWalk(new Flowsheet(plant, candidate.topology), candidate);
  const branches = { hot: branchKeysOf(walk.flowsheet, "hot"), cold: branchKeysOf(walk.flowsheet, "cold") };
  const fractions = (side: "hot" | "cold", index: number): Record<string, number[]> => {
    const isHot = side === "hot";
    const slot = walk.flowsheet.slotOf(index, isHot);
    const periods = [...plant.hours.keys()];
    if (slot < 0 || !walk.flowsheet.isInSplit(slot)) return {};
    if (periods.every((period) => walk.statedTotal(slot, isHot, period) === 0)) return {};
    // A file states shares for all periods or none, so a period with none gets those that give one outlet temperature.
    return { [`${side}Fractions`]: periods.map((period) => walk.shareOf(slot, isHot, candidate.loads, period)) };
  };

  const area = (value = UNSTATED): { area?: number } => (value >= 0 ? { area: value } : {});
  const balanceUnits = balanceUtilities.flatMap((utility, stream) => {
    const stated = area(candidate.statedBalanceAreas?.[stream]);
    const isUsual = utility === plant.defaultUtility[stream] && stated.area === undefined;
    return isUsual || utility < 0 ? [] : [{ stream: names[stream], utility: names[utility], ...stated }];
  });
  return {
    formatVersion: 1,
    ...circuitKeysOf(plant, candidate.topology.circuits),
    exchangers: exchangers.map(({ existing, hot, cold, hotPosition, coldPosition }, index) => ({
      name: existing >= 0 ? plant.exchangers[existing].name : (started[index]?.name ?? newName()),
      hot: names[hot],
      cold: names[cold],
      ...(hotPosition === coldPosition ? { stage: hotPosition } : { hotPosition, coldPosition }),
      ...branches.hot.get(index),
      ...branches.cold.get(index),
      loads: row(candidate.loads, index),
      mixers: mixerKindsOf(candidate.mixers?.[index] ?? 0),
      ...fractions("hot", index),
      ...fractions("cold", index),
      ...area(candidate.statedAreas?.[index]),
      ...(plant.choosesShells(existing, hot, cold, typeOf(index)) && { shells: candidate.shells?.[index] ?? 1 }),
      ...(candidate.enhanced?.[index] === 1 && { enhanced: true }),
      ...(typeOf(index) >= 0 && { type: plant.types.of(typeOf(index)).name }),
      ...(started[index]?.quote !== undefined && { quote: started[index].quote }),
      ...(started[index]?.isKept && { keep: true }),
    })),
    ...(balanceUnits.length > 0 && { balanceUnits }),
  };
}

/** By exchanger on a numbered branch, the keys that say so. A branch keeps the name that it has today; others are A, B, … */
function branchKeysOf(flowsheet: Flowsheet, side: "hot" | "cold"): Map<number, Partial<PlacedUnit>> {
  const { plant, topology } = flowsheet;
  const installed = plant.case.existing?.exchangers ?? [];
  const placements = topology.exchangers;
  const onBranches = [...placements.keys()].filter((index) => {
    const slot = flowsheet.slotOf(index, side === "hot");
    return slot >= 0 && flowsheet.isNamed[slot];
  });
  const splitOf = (index: number): string => `${placements[index][side]} ${placements[index][`${side}Position`]}`;
  const branchOf = (index: number): string => `${splitOf(index)} ${placements[index][`${side}Branch`]}`;
  const names = new Map<string, string>();
  const taken = new Set<string>();
  function offer(index: number, name: string | undefined): void {
    if (name === undefined || names.has(branchOf(index)) || taken.has(`${splitOf(index)} ${name}`)) return;
    names.set(branchOf(index), name);
    taken.add(`${splitOf(index)} ${name}`);
  }
  for (const index of onBranches) {
    const before = installed[placements[index].existing] as PlacedUnit | undefined;
    if (before?.[side] === plant.names[placements[index][side]]) offer(index, before[`${side}Branch`]);
  }
  for (const index of onBranches)
    for (let serial = 0; !names.has(branchOf(index)); serial++)
      offer(index, serial < 26 ? String.fromCharCode(65 + serial) : `B${serial}`);
  const placeOf = (index: number): number => {
    const along = (each: number): number => (side === "hot" ? flowsheet.hotSlot[each] : -flowsheet.coldSlot[each]);
    return onBranches.filter((other) => branchOf(other) === branchOf(index) && along(other) <= along(index)).length;
  };
  return new Map(
    onBranches.map((index) => [
      index,
      {
        [`${side}Branch`]: names.get(branchOf(index)),
        [`${side}BranchPosition`]: placeOf(index),
      },
    ]),
  );
}
