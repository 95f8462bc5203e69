// Heat pumps, loops and tanks in words, for every format.

import { figure, fixed, precise, rangeOf, total } from "#documents";
import type { Change, DesignDetails, HeatPumpDetails, LoopDetails } from "#core";
import type { PlantView } from "./model.js";

type PumpPeriod = HeatPumpDetails["periods"][number];

export const degrees = (temperature: number): string => fixed(temperature, 1);

export const isInUse = ({ status }: HeatPumpDetails | LoopDetails): boolean => status !== "out-of-use";

/** MWh a year from kW by period. */
export function yearlyEnergy({ periods }: PlantView, loads: readonly number[]): number {
  return total(loads.map((load, period) => load * periods[period].hours)) / 1000;
}

/** Of the periods in which it runs, or of all if it never does. */
export function pumpTemperatures({ periods }: HeatPumpDetails, key: "evaporating" | "condensing"): string {
  const running = periods.filter(({ heatGiven }) => heatGiven > 0);
  const temperatures = (running.length > 0 ? running : periods).map((period) => period[key]);
  return `${rangeOf(temperatures, degrees)} °C`;
}

export function tankText({ tankType, volume }: Pick<LoopDetails, "tankType" | "volume">): string {
  if (volume === 0) return "no tank";
  return tankType === "two-tank" ? `two tanks of ${figure(volume)} m³ each` : `stratified tank, ${figure(volume)} m³`;
}

function circuitNamed(
  name: string,
  { heatPumps, loops }: DesignDetails,
): { pump?: HeatPumpDetails; loop?: LoopDetails } {
  return { pump: heatPumps?.find((each) => each.name === name), loop: loops?.find((each) => each.name === name) };
}

/** What stands in the work list where an exchanger has its two streams. */
export function circuitService(name: string, details: DesignDetails): string {
  const { pump, loop } = circuitNamed(name, details);
  if (pump && isInUse(pump))
    return `Evaporates at ${pumpTemperatures(pump, "evaporating")}, condenses at ${pumpTemperatures(pump, "condensing")}`;
  if (loop && isInUse(loop)) return `Loop between ${degrees(loop.cold)} and ${degrees(loop.hot)} °C`;
  return pump ? "Heat pump" : loop ? "Loop" : "";
}

/** From the figures that the data sheets show. Undefined for a change to anything else. */
export function circuitChangeText({ kind, unit }: Change, details: DesignDetails): string | undefined {
  const { pump, loop } = circuitNamed(unit, details);
  if (kind === "out-of-use") return "take it out of use";
  if (pump && kind === "new-heat-pump") return `new heat pump for ${precise(pump.capacity, 1)} kW of heat`;
  if (pump && kind === "added-capacity")
    return `enlarge from ${precise(pump.installedCapacity ?? 0, 1)} to ${precise(pump.capacity, 1)} kW of heat`;
  if (loop && kind === "new-loop") return "new loop, with its pipes and pumps";
  if (loop && kind === "new-tank") return loop.tankType === "two-tank" ? tankText(loop) : `new ${tankText(loop)}`;
  if (loop && kind === "added-volume")
    return `enlarge ${loop.tankType === "two-tank" ? "both tanks" : "the tank"} from ${figure(loop.installedVolume ?? 0)} to ${figure(loop.volume)} m³`;
  return undefined;
}

/** A heat pump's year: MWh of heat and of power, and their ratio. */
export function pumpYear(
  plant: PlantView,
  { periods }: HeatPumpDetails,
): { heat: number; power: number; cop?: number } {
  const yearly = (key: keyof PumpPeriod): number =>
    yearlyEnergy(
      plant,
      periods.map((period) => period[key] ?? 0),
    );
  const [heat, power] = [yearly("heatGiven"), yearly("power")];
  return { heat, power, cop: power > 0 ? heat / power : undefined };
}

export function loopHeat(plant: PlantView, { periods }: LoopDetails): number {
  return yearlyEnergy(
    plant,
    periods.map(({ heatGiven }) => heatGiven),
  );
}

/** The heat pumps in use as text, under a row of headings. */
export function heatPumpRows(plant: PlantView, { heatPumps = [] }: DesignDetails): string[][] {
  const rows = heatPumps.filter(isInUse).map((pump) => {
    const { heat, power, cop } = pumpYear(plant, pump);
    const temperatures = [pumpTemperatures(pump, "evaporating"), pumpTemperatures(pump, "condensing")];
    return [
      pump.name,
      ...temperatures,
      precise(pump.capacity, 1),
      figure(heat),
      figure(power),
      cop ? figure(cop) : "–",
    ];
  });
  const header = ["Heat pump", "Evaporating", "Condensing", "Capacity (kW)", "Heat (MWh/y)", "Power (MWh/y)", "COP"];
  return [header, ...rows];
}

export function loopRows(plant: PlantView, { loops = [] }: DesignDetails): string[][] {
  const rows = loops
    .filter(isInUse)
    .map((loop) => [
      loop.name,
      tankText(loop),
      ...[loop.hot, loop.cold].map(degrees),
      ...[loopHeat(plant, loop), loop.stored].map(figure),
    ]);
  return [["Loop", "Tank", "Hot (°C)", "Cold (°C)", "Heat (MWh/y)", "Stored (kWh)"], ...rows];
}

/** m³/h of a loop's fluid that carry these kW. */
export function loopFlow(
  { hot, cold }: LoopDetails,
  heatCapacity: number | undefined,
  load: number,
): number | undefined {
  return heatCapacity === undefined || hot <= cold ? undefined : load / (heatCapacity * (hot - cold));
}
