import { inPeriod, type Case } from "../files/case-schema.js";
import { heatPumpRange } from "../files/circuit-check.js";
import { CIRCUIT_DEFAULTS, type DesignHeatPump, type DesignLoop, type LoopOffer } from "../files/circuit-schema.js";

/** A heat pump or a loop that is in use. It is plain data, and never changed: a move makes a new one. */
export interface CircuitSetting {
  /** Its index in the plant's `circuits`. */
  readonly circuit: number;
  /** °C by period. A pump condenses at `hot` and evaporates at `cold`. A loop's are the same in all periods. */
  readonly hot: readonly number[];
  readonly cold: readonly number[];
  /** A stated capacity in kW, or volume in m³. Without it, the size is what the loads need. */
  readonly size?: number;
}

export interface Tank {
  /** How many vessels of its volume are bought. */
  readonly vessels: number;
  /** kWh that a m³ stores for each K of the loop's span, with its usable share. */
  readonly heatPerVolume: number;
  readonly maxVolume: number;
}

/** A heat pump or a loop that a case offers: a pair of sides with flows of their own, which must balance. */
export interface Circuit {
  readonly index: number;
  readonly name: string;
  readonly isPump: boolean;
  /** The plant's indices of the side that gives heat, and of the side that takes it. */
  readonly hot: number;
  readonly cold: number;
  /** °C between which both its temperatures stay; ∓Infinity if the case states none. */
  readonly lowest: number;
  readonly highest: number;
  /** K between its two temperatures: a pump's lift, or a loop's span. */
  readonly leastGap: number;
  readonly mostGap: number;
  /** The share of a pump's power that reaches its condenser. */
  readonly driveEfficiency: number;
  readonly tank: Tank | undefined;
  /** As it runs today, with the size that it has. */
  readonly installed: (CircuitSetting & { readonly size: number }) | undefined;
}

/** The pumps and loops of a design, or of the plant as it stands. */
export interface CircuitKeys {
  heatPumps?: DesignHeatPump[];
  loops?: DesignLoop[];
}

/** The pumps, then the loops. */
export function circuitsOf(plantCase: Case): Circuit[] {
  const { streams, utilities, heatPumps = [], loops = [], existing = {} } = plantCase;
  const today = circuitSettingsOf({ case: plantCase }, existing);
  const offers = [
    ...heatPumps.map((offer) => {
      const { minEvaporating, maxCondensing, minLift, maxLift } = heatPumpRange(offer, plantCase);
      const { name, driveEfficiency = CIRCUIT_DEFAULTS.driveEfficiency } = offer;
      const range = { lowest: minEvaporating, highest: maxCondensing, leastGap: minLift, mostGap: maxLift };
      return { name, isPump: true, ...range, driveEfficiency, tank: undefined };
    }),
    ...loops.map(({ name, minTemperature = -Infinity, maxTemperature = Infinity, minSpan, tank }) => {
      const leastGap = minSpan ?? CIRCUIT_DEFAULTS.minSpan;
      const range = { lowest: minTemperature, highest: maxTemperature, leastGap, mostGap: Infinity };
      return { name, isPump: false, ...range, driveEfficiency: 0, tank: tank && tankOf(tank) };
    }),
  ];
  return offers.map((offer, index) => {
    const hot = streams.length + utilities.length + 2 * index;
    const own = today.find(({ circuit }) => circuit === index);
    return { index, hot, cold: hot + 1, ...offer, installed: own && { ...own, size: own.size ?? 0 } };
  });
}

function tankOf(stated: NonNullable<LoopOffer["tank"]>): Tank {
  const { heatCapacity = CIRCUIT_DEFAULTS.heatCapacity, usableShare = CIRCUIT_DEFAULTS.usableShare } = stated;
  return {
    vessels: stated.type === "two-tank" ? 2 : 1,
    heatPerVolume: heatCapacity * usableShare,
    maxVolume: stated.maxVolume ?? Infinity,
  };
}

/** A file's pumps and loops in the plant's indices. */
export function circuitSettingsOf({ case: plantCase }: { case: Case }, keys: CircuitKeys): CircuitSetting[] {
  const { periods, heatPumps = [], loops = [] } = plantCase;
  const names = [...heatPumps, ...loops].map(({ name }) => name);
  const setting = (name: string, hot: number | number[], cold: number | number[], size?: number): CircuitSetting => ({
    circuit: names.indexOf(name),
    hot: periods.map((_, period) => inPeriod(hot, period)),
    cold: periods.map((_, period) => inPeriod(cold, period)),
    ...(size !== undefined && { size }),
  });
  return [
    ...(keys.heatPumps ?? []).map((pump) => setting(pump.name, pump.condensing, pump.evaporating, pump.capacity)),
    ...(keys.loops ?? []).map((loop) => setting(loop.name, loop.hot, loop.cold, loop.volume)),
  ];
}

/** The other way round. A list with no entry is left out. */
export function circuitKeysOf(
  { circuits }: { circuits: readonly Circuit[] },
  settings: readonly CircuitSetting[] = [],
): CircuitKeys {
  const briefly = (values: readonly number[]): number | number[] =>
    values.every((value) => value === values[0]) ? values[0] : [...values];
  const keys: CircuitKeys = {};
  for (const { circuit, hot, cold, size } of settings) {
    const { name, isPump } = circuits[circuit];
    const stated = size !== undefined && (isPump ? { capacity: size } : { volume: size });
    if (isPump) (keys.heatPumps ??= []).push({ name, evaporating: briefly(cold), condensing: briefly(hot), ...stated });
    else (keys.loops ??= []).push({ name, hot: hot[0], cold: cold[0], ...stated });
  }
  return keys;
}
