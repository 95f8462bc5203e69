import type { PerPeriod } from "#core";
import { tidy } from "../tables/units.js";
import { METERED_FLOWS } from "./columns.js";
import type { StreamState } from "./stream-state.js";

export type ValueKey = Exclude<keyof StreamState, "row" | "parts">;
type Value = NonNullable<StreamState[ValueKey]>;

const REQUIRED: readonly ValueKey[] = ["supply", "target", "filmCoefficient", "price"];

export function collapsed<T>(values: T[]): PerPeriod<T> {
  return values.every((value) => Object.is(value, values[0])) ? values[0] : values;
}

export function isOff({ heatCapacityFlow, duty }: StreamState): boolean {
  return (heatCapacityFlow ?? duty) === 0;
}

/** A case states flows or duties, not both. One period that needs a duty makes duties of all. */
export function inOneMeasure(states: StreamState[]): StreamState[] {
  if (states.every(({ duty }) => duty === undefined)) return states;
  return states.map(({ heatCapacityFlow: flow, ...state }) => {
    if (flow === undefined) return state;
    const span = Math.abs((state.supply ?? 0) - (state.target ?? 0));
    if (flow > 0 && span === 0) state.row.fail("duty", "is missing: a stream at one temperature needs a duty");
    return { ...state, duty: tidy(flow * span) };
  });
}

function valuesOf(states: StreamState[], key: ValueKey): PerPeriod<Value> | undefined {
  const stated = states.filter((state) => state[key] !== undefined);
  if (stated.length === 0 && !REQUIRED.includes(key)) return undefined;
  // What a stream would be like while it is off does not matter, so those cells may be empty.
  const standIn = (stated.find((state) => !isOff(state)) ?? stated[0])?.[key];
  return collapsed(
    states.map((state) => {
      const value = state[key] ?? (isOff(state) ? standIn : key === "soft" ? false : undefined);
      return (
        value ??
        state.row.fail(key, REQUIRED.includes(key) ? "is missing" : "is missing, but other periods have it") ??
        NaN
      );
    }),
  );
}

/** Keys of a case, each with one value or one for each period. */
export function byPeriod(states: StreamState[], keys: readonly ValueKey[]): Record<string, unknown> {
  return Object.fromEntries(keys.map((key) => [key, valuesOf(states, key)]));
}

/** A stream's mass and volume flow, where each period in which it runs has one on which its segments agree. */
export function meteredFlows(states: StreamState[]): Record<string, PerPeriod<number>> {
  const flows = METERED_FLOWS.flatMap((key) => {
    const stated = states.map((state) => [...new Set((state.parts ?? [state]).flatMap((part) => part[key] ?? []))]);
    const isWhole = stated.every((own, period) => own.length === 1 || (own.length === 0 && isOff(states[period])));
    if (isWhole && stated.flat().length > 0) return [[key, collapsed(stated.map(([flow = 0]) => flow))] as const];
    const odd = states[stated.findIndex((own, period) => own.length !== 1 && !isOff(states[period]))];
    if (stated.flat().length > 0)
      odd?.row.warn(key, "is missing here or differs between segments, so the case does not keep it for this stream");
    return [];
  });
  return Object.fromEntries(flows);
}

/** By key of the case: the column from which it is derived where it has none of its own. */
const STATED_OTHERWISE = new Map([
  ["heatCapacityFlow", "massFlow"],
  ["duty", "heat"],
  ["price", "capacityPrice"],
]);

/** The cell behind a key in a period. */
export function originIn(states: StreamState[]): (key: string, period: number) => string {
  return (key, period) => {
    const state = states[period] ?? states[0];
    const parts = state.parts ?? [state];
    const stating = key === "pumpEfficiency" ? states.flatMap((each) => each.parts ?? each) : parts;
    const { row } = key === "target" ? parts.at(-1)! : (stating.find((part) => part.row.has(key)) ?? state);
    const other = STATED_OTHERWISE.get(key);
    return row.place(other && !row.has(key) && row.has(other) ? other : key);
  };
}
