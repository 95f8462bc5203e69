import type { MixerKind, Plant } from "#core";
import type { Hardware } from "../hardware.js";
import type { Miss } from "../settings/misses.js";
import { resized as withArea } from "./resizing.js";

const SPARE_AREA = 1.003;
const MIXERS: readonly MixerKind[] = ["hot-bypass", "cold-bypass", "hot-admixer", "cold-admixer"];
const GROWTH = [1.1, 1.4];
/** Of the area of the unit that it serves. */
const TRIM_SIZES = [0.01, 0.04, 0.15];
const SHRINKAGE = [0.95, 0.85, 0.6];

type Exchanger = Hardware["exchangers"][number];

function withBalanceUnit(hardware: Hardware, unit: NonNullable<Hardware["balanceUnits"]>[number]): Hardware {
  return {
    ...hardware,
    balanceUnits: [...(hardware.balanceUnits ?? []).filter(({ stream }) => stream !== unit.stream), unit],
  };
}

/** Each heater or cooler with the area that these misses ask of it. */
export function withSpareArea(plant: Plant, hardware: Hardware, misses: readonly Miss[]): Hardware {
  return misses.reduce((now, { stream, neededArea }) => {
    if (neededArea === undefined) return now;
    const index = plant.indexOf(stream);
    const { utility = plant.names[plant.defaultUtility[index]], area = 0 } =
      now.balanceUnits?.find((unit) => unit.stream === stream) ?? {};
    // A smaller new one would cost as much.
    const least = plant.balanceUnits[index] ? 0 : plant.limits.minArea;
    return withBalanceUnit(now, { stream, utility, area: Math.max(area, least, SPARE_AREA * neededArea) });
  }, hardware);
}

/**
 * Hardware in which a unit's other stream meets a small heater or cooler first, which is idle in the periods. That
 * turns the unit down as a mixer would, and often costs less.
 */
function withTrimUnit(plant: Plant, hardware: Hardware, unit: Exchanger, side: "hot" | "cold"): Hardware[] {
  const { exchangers } = hardware;
  const key = `${side}Position` as const;
  const position = (unit.stage ?? unit[key]!) + (side === "hot" ? 0 : 1);
  const shifted = exchangers.map(({ stage, ...each }) => {
    const placed = { hotPosition: stage, coldPosition: stage, ...each };
    return each[side] === unit[side] && placed[key]! >= position ? { ...placed, [key]: placed[key]! + 1 } : placed;
  });
  let name = "Trim";
  while ([...exchangers, ...plant.exchangers].some((each) => each.name === name)) name += "+";
  const trim = { name, hotPosition: position, coldPosition: position, loads: unit.loads.map(() => 0), mixers: [] };
  return plant.case.utilities
    .filter(({ kind }) => kind !== side)
    .flatMap(({ name: utility }) =>
      TRIM_SIZES.map((size) => {
        const area = Math.max(plant.limits.minArea, size * unit.area!);
        return {
          ...hardware,
          exchangers: [...shifted, { ...trim, hot: utility, cold: utility, [side]: unit[side], area }],
        };
      }),
    );
}

function withLargerPumps(hardware: Hardware, names: readonly string[]): Hardware[] {
  const { heatPumps = [] } = hardware;
  return heatPumps.flatMap((pump, at) =>
    (names.includes(pump.name) ? GROWTH : []).map((factor) => ({
      ...hardware,
      heatPumps: heatPumps.with(at, { ...pump, capacity: factor * pump.capacity! }),
    })),
  );
}

/** Changes of the hardware that may lessen a miss. Other matches are for the search to find. */
export function designFixesFor(plant: Plant, hardware: Hardware, miss: Miss): Hardware[] {
  const { exchangers } = hardware;
  const { stream, kind } = miss;
  const changed = (unit: Exchanger, change: Partial<Exchanger>): Hardware => ({
    ...hardware,
    exchangers: exchangers.map((each) => (each === unit ? { ...unit, ...change } : each)),
  });
  const isProcess = (name: string): boolean => plant.isProcess(plant.indexOf(name));
  const isThrottled = ({ hot, cold }: Exchanger): boolean => !isProcess(hot) || !isProcess(cold);
  const mixed = (unit: Exchanger): Hardware[] =>
    isThrottled(unit)
      ? []
      : MIXERS.filter((mixer) => !unit.mixers.includes(mixer)).map((mixer) =>
          changed(unit, { mixers: [...unit.mixers, mixer] }),
        );
  const resized = (unit: Exchanger, factors: number[]): Hardware[] =>
    factors
      .flatMap((factor) => withArea(plant, unit, factor) ?? [])
      .filter(({ area }, at, all) => area !== all[at - 1]?.area)
      .map((each) => changed(unit, each));
  const own = exchangers.filter(({ hot, cold }) => hot === stream || cold === stream);
  if (kind === "idle") return own.filter(({ name }) => name === miss.unit).flatMap(mixed);
  if (kind === "temperature") {
    const unit = own.find(({ name }) => name === miss.unit)!;
    const others = unit.type === undefined ? [] : plant.types.serving(...plant.sidesOf(unit));
    return others.flatMap((index) => {
      const { name: type, coefficientFactor, hasShells } = plant.types.of(index);
      const area = (unit.area! * plant.types.of(plant.types.indexOf(unit.type)).coefficientFactor) / coefficientFactor;
      const other = withArea(plant, { ...unit, type, area, shells: hasShells ? unit.shells : undefined }, 1);
      return other && type !== unit.type ? [changed(unit, other)] : [];
    });
  }
  const isHot = plant.isHot[plant.indexOf(stream)];
  if (kind === "pressure") {
    const bypass: MixerKind = isHot ? "hot-bypass" : "cold-bypass";
    return own.flatMap((unit) => [
      ...resized(unit, SHRINKAGE),
      ...(unit.mixers.includes(bypass) ? [] : [changed(unit, { mixers: [...unit.mixers, bypass] })]),
    ]);
  }
  const otherSide = isHot ? "cold" : "hot";
  const partners = own.map((unit) => unit[otherSide]).filter(isProcess);
  const rivals = exchangers.filter((unit) => !own.includes(unit) && partners.includes(unit[otherSide]));
  if (kind !== "short") {
    const trims = rivals.filter(isThrottled);
    return [
      ...own.flatMap((unit) => [...mixed(unit), ...resized(unit, SHRINKAGE)]),
      ...own.flatMap((unit) => (isThrottled(unit) ? [] : withTrimUnit(plant, hardware, unit, otherSide))),
      ...trims.flatMap((unit) => resized(unit, [...GROWTH, 2])),
    ];
  }

  // A pump or loop gives only what its other side takes.
  const circuits = own.map((unit) => unit[otherSide]).filter((name) => plant.isCircuit(plant.indexOf(name)));
  const feeding = exchangers.filter((unit) => circuits.includes(unit[isHot ? "hot" : "cold"]));
  const grown = [
    ...[...own, ...feeding].flatMap((unit) => resized(unit, GROWTH)),
    ...withLargerPumps(hardware, circuits),
  ];
  if (miss.neededArea !== undefined && miss.lacks === "area") return [withSpareArea(plant, hardware, [miss]), ...grown];
  const otherUtilities = plant.case.utilities
    .filter(({ kind }) => (kind === "hot") !== isHot)
    .map(({ name: utility }) =>
      withBalanceUnit(hardware, {
        stream,
        utility,
        area: Math.max(plant.limits.minArea, ...own.map(({ area }) => area! / 4), 1),
      }),
    );
  return [...grown, ...otherUtilities, ...rivals.flatMap(mixed)];
}
