// Edits of heat pumps and loops, and of what the case offers.

import { inPeriod, type DesignHeatPump, type DesignLoop } from "#core";
import { figure } from "#documents";
import type { EditOf, TankOffer } from "../../shared/network-edits.js";
import { balance as balanceLoads, rebalance } from "./balancing.js";
import { refuse, type Editor } from "./editor.js";

/** kW/(m² K) of a new offer: water, or a refrigerant that condenses or boils. */
const FILM_COEFFICIENT = 4;

function circuitOf({ network: { heatPumps = [], loops = [] } }: Editor, name: string): DesignHeatPump | DesignLoop {
  return [...heatPumps, ...loops].find((each) => each.name === name) ?? refuse(`There is no pump or loop ${name}.`);
}

function offerTank(editor: Editor, loop: string, { type, perVolume, cycles }: TankOffer): void {
  const draft = editor.parts.case;
  const offer = draft.loops?.find(({ name }) => name === loop) ?? refuse(`${loop} is not a loop.`);
  offer.tank = { ...offer.tank, type, cost: { perVolume } };
  if (editor.plant.schedules.length > 0) return;
  if (cycles === undefined)
    refuse("A tank carries heat from period to period, so it needs a cycle in which they repeat.");
  const periods = editor.case.periods.filter(({ hours }) => hours > 0).map(({ name }) => name);
  draft.schedules = [{ name: "Cycle", cycles, periods }];
}

function addOffer(editor: Editor, name: string, offer: NonNullable<EditOf<"add circuit">["offer"]>): void {
  const draft = editor.parts.case;
  if (editor.isNameTaken(name)) refuse(`The name ${name} is taken.`);
  const common = { name, filmCoefficient: FILM_COEFFICIENT };
  if (offer.kind === "loop") {
    (draft.loops ??= []).push({ ...common, cost: offer.cost });
    return offer.tank && offerTank(editor, name, offer.tank);
  }
  const { efficiency, perKilowatt, electricityPrice } = offer;
  (draft.heatPumps ??= []).push({ ...common, efficiency, cost: { perKilowatt } });
  draft.electricity ??= { price: electricityPrice ?? refuse("A heat pump needs the price of electricity.") };
}

export function addCircuit(editor: Editor, { name, hot, cold, offer }: EditOf<"add circuit">): void {
  const { network, isExisting, plant } = editor;
  if (offer) addOffer(editor, name, offer);
  else if (!editor.isCircuit(name)) refuse(`The case offers no pump or loop ${name}.`);
  if ([...(network.heatPumps ?? []), ...(network.loops ?? [])].some((each) => each.name === name))
    refuse(`${name} is in this network already.`);
  if (offer ? offer.kind === "heat pump" : plant.circuitAt(plant.indexOf(name)).isPump)
    (network.heatPumps ??= []).push({ name, evaporating: cold, condensing: hot, ...(isExisting && { capacity: 0 }) });
  else (network.loops ??= []).push({ name, hot, cold });
  editor.markEstimated(name, true);
  editor.subject = name;
  editor.label = `Add ${name}`;
  editor.note = "Now match a hot stream with its cold row, and its hot row with a cold stream.";
}

export function tank(editor: Editor, { unit: name, tank }: EditOf<"tank">): void {
  offerTank(editor, name, tank);
  editor.label = `Give ${name} a tank`;
}

export function temperatures(editor: Editor, { unit: name, hot, cold, period }: EditOf<"temperatures">): void {
  const circuit = circuitOf(editor, name);
  if (period !== undefined) editor.checkPeriod(period);
  const changed = (old: number | number[], value: number | undefined): number | number[] =>
    value === undefined || period === undefined
      ? (value ?? old)
      : editor.periods.map((at) => (at === period ? value : inPeriod(old, at)));
  if ("condensing" in circuit)
    Object.assign(circuit, {
      condensing: changed(circuit.condensing, hot),
      evaporating: changed(circuit.evaporating, cold),
    });
  else Object.assign(circuit, { hot: hot ?? circuit.hot, cold: cold ?? circuit.cold });
  rebalance(editor, name);
  const values = [cold, hot].flatMap((value) => (value === undefined ? [] : figure(value)));
  editor.label = `Run ${name} at ${values.join(" and ")} °C`;
}

export function size(editor: Editor, { unit: name, size }: EditOf<"size">): void {
  const circuit = circuitOf(editor, name) as DesignHeatPump & DesignLoop;
  const [key, unit] = "condensing" in circuit ? (["capacity", "kW"] as const) : (["volume", "m³"] as const);
  if (size !== null) circuit[key] = size;
  else if (!editor.isExisting) delete circuit[key];
  editor.markEstimated(name, size === null);
  if (size !== null) rebalance(editor, name);
  editor.label = size === null ? `Size ${name} for its loads` : `Set ${name} to ${figure(size)} ${unit}`;
}

export function balance(editor: Editor, { unit: name, fills }: EditOf<"balance">): void {
  circuitOf(editor, name);
  if (!balanceLoads(editor, name, fills))
    refuse(`No heat can pass through ${name}. It needs a match on each of its rows, at temperatures that suit them.`);
  editor.label = fills ? `Balance ${name} at the most heat` : `Balance ${name} by cutting back`;
}
