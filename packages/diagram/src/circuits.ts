// Heat pumps and loops, together called circuits. Each has a hot row and a cold one.

import { figure } from "#documents";
import type { HeatPumpDetails, LoopDetails } from "#core";
import { highlightLines, type Highlight } from "./highlights.js";
import type { GridSubject, Side } from "./plant.js";
import { linesOf, shortened, type Line } from "./text.js";

export interface GridCircuit {
  name: string;
  kind: "heat pump" | "loop";
  tankType?: LoopDetails["tankType"];
  isChanged: boolean;
  highlights: Highlight[];
  periods: CircuitState[];
}

interface CircuitState {
  /** °C at the left and at the right end of each row. */
  ends: Record<Side, [number, number]>;
  /** kW that the hot row gives, and that the cold row takes. */
  heat: Record<Side, number>;
  /** What stands beside its compressor or tank. */
  label: Line[];
}

/** The share of a loop's heat below which its tank is taken to stand still. */
const STANDSTILL = 1e-4;

function pumpStates({ periods }: HeatPumpDetails): CircuitState[] {
  return periods.map(({ evaporating, condensing, heatGiven, heatTaken, power, cop }) => ({
    ends: { hot: [condensing, condensing], cold: [evaporating, evaporating] },
    heat: { hot: heatGiven, cold: heatTaken },
    label: linesOf(cop === undefined ? ["idle"] : [`${figure(power)} kW power`, `COP ${figure(cop)}`]),
  }));
}

function loopStates({ periods, hot, cold, volume, stored, tankType }: LoopDetails): CircuitState[] {
  return periods.map(({ heatGiven, heatTaken }) => {
    const net = heatTaken - heatGiven;
    const isMoving = Math.abs(net) > STANDSTILL * Math.max(heatTaken, heatGiven);
    const tank = [
      `${tankType === "two-tank" ? "2 tanks of" : "tank"} ${figure(volume)} m³`,
      `stores ${figure(stored)} kWh`,
      isMoving && `${net > 0 ? "charging" : "discharging"} ${figure(Math.abs(net))} kW`,
    ];
    return {
      ends: { hot: [hot, cold], cold: [hot, cold] },
      heat: { hot: heatGiven, cold: heatTaken },
      label: linesOf(volume > 0 ? tank : ["no tank"]),
    };
  });
}

/** The circuits that a network uses. */
export function gridCircuits({ design, changes, isExisting, highlights = [] }: GridSubject): GridCircuit[] {
  const { heatPumps = [], loops = [] } = design.details;
  return [...heatPumps, ...loops]
    .filter(({ status }) => status !== "out-of-use")
    .map((details) => {
      const { name, status } = details;
      const own = highlights.filter((highlight) => highlight.name === name);
      const isShutDown = changes.some(({ kind, unit }) => kind === "out-of-use" && unit === name);
      const change = isExisting ? isShutDown && "taken out of use" : status !== "kept" && status;
      const heading = { text: [shortened(name), change].filter(Boolean).join(" ") };
      const isLoop = "volume" in details;
      return {
        name,
        kind: isLoop ? "loop" : "heat pump",
        tankType: isLoop ? details.tankType : undefined,
        isChanged: !isExisting && change !== false,
        highlights: own,
        periods: (isLoop ? loopStates(details) : pumpStates(details)).map((state, period) => ({
          ...state,
          label: [heading, ...state.label, ...highlightLines(own, period)],
        })),
      };
    });
}

/** What stands under the name of a circuit's row. */
export function circuitNote({ kind, periods }: GridCircuit, side: Side, period: number): string[] {
  const heat = periods[period].heat[side];
  const part = kind === "loop" ? { hot: "hot side", cold: "cold side" } : { hot: "condenser", cold: "evaporator" };
  return [`${part[side]},`, heat > 0 ? `${side === "hot" ? "gives" : "takes"} ${figure(heat)} kW` : "idle"];
}
