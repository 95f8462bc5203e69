// A heat pump or loop gives what it takes. Its exchangers are throttled, so any of them can be cut back to that end.

import { TOLERANCE } from "#core";
import type { CircuitBalance } from "./conditions.js";
import type { LinearProgram } from "./linear-program.js";
import { totalOf, type SubnetworkRater } from "./subnetwork-rater.js";

const NONE: readonly number[] = [];
const MOST_CUTS = 30;
/** The share of a circuit's heat that is not worth a cut. */
const ROUNDING = 1e-8;

const unitsOn = ({ subnetwork }: SubnetworkRater, side: number): readonly number[] =>
  subnetwork.circuitUnits.get(side) ?? NONE;

/** In kWh over all steps. `levels` are those after each step, from the lowest, and `swing` is the highest. */
export function heatOf(
  rater: SubnetworkRater,
  loads: Float64Array,
  { steps, takenShare }: CircuitBalance,
): { given: number; taken: number; needed: number; levels: number[]; swing: number } {
  let [given, taken] = [0, 0];
  const running = steps.map((step) => {
    given += step.hours * (step.given ?? totalOf(loads, unitsOn(rater, step.hot)));
    taken += step.hours * (step.taken ?? totalOf(loads, unitsOn(rater, step.cold)));
    return taken - given;
  });
  const lowest = Math.min(0, ...running);
  const levels = running.map((level) => level - lowest);
  return {
    given,
    taken,
    needed: takenShare * given,
    levels,
    swing: steps.length > 1 ? Math.max(-lowest, ...levels) : 0,
  };
}

/** kW by which a circuit is out of balance, or beyond its capacity or its tank; 0 within the model's rounding. */
export function circuitExcess(rater: SubnetworkRater, loads: Float64Array, circuit: CircuitBalance): number {
  const { given, taken, needed, swing } = heatOf(rater, loads, circuit);
  const beyond = (value: number, limit: number): number =>
    value > limit * (1 + 0.5 * TOLERANCE.balance) ? value - limit : 0;
  const heat = beyond(taken, needed) + beyond(needed, taken) + beyond(swing, circuit.storage);
  return heat / meanHoursOf(circuit) + beyond(given, circuit.capacity);
}

const meanHoursOf = ({ steps }: CircuitBalance): number =>
  steps.reduce((sum, { hours }) => sum + hours, 0) / steps.length;

/** Lowers the `wanted` loads of the circuits' exchangers from their `loads` until all balance. Returns whether it did. */
export function cutBack(rater: SubnetworkRater, loads: Float64Array, wanted: Float64Array): boolean {
  const { units, circuitUnits } = rater.subnetwork;
  const cut = loads.slice();
  let cuts = 0;
  function lower({ steps }: CircuitBalance, side: "hot" | "cold", heat: number, most: number): void {
    if (heat <= most * (1 + ROUNDING)) return;
    const free = steps.map((step) => unitsOn(rater, step[side]).filter((unit) => !units[unit].isPinned));
    const lowerable = free.reduce((sum, own, at) => sum + steps[at].hours * totalOf(cut, own), 0);
    if (lowerable === 0) return;
    const share = Math.max(0, (most - (heat - lowerable)) / lowerable);
    for (const unit of new Set(free.flat())) cut[unit] *= share < ROUNDING ? 0 : share;
    cuts++;
  }
  for (let round = 0, before = -1; round < MOST_CUTS && cuts > before; round++) {
    before = cuts;
    for (const circuit of rater.circuits) {
      const { given, taken, swing } = heatOf(rater, cut, circuit);
      const isBalanced = Math.abs(taken - given) <= ROUNDING * given;
      const fitting = isBalanced && swing > circuit.storage ? (given * circuit.storage) / swing : given;
      const most = Math.min(fitting, circuit.capacity, taken / circuit.takenShare);
      lower(circuit, "hot", given, most);
      lower(circuit, "cold", taken, most * circuit.takenShare);
    }
  }
  if (cuts > 0) for (const own of circuitUnits.values()) for (const unit of own) wanted[unit] = cut[unit];
  return cuts > 0;
}

/** Each tank has a variable, from `firstTank` on: the change in its level when the cycle begins. `price` is that of a kW. */
export function chargeCircuits(
  program: LinearProgram,
  rater: SubnetworkRater,
  loads: Float64Array,
  firstTank: number,
  price: number,
): void {
  const { scales } = rater;
  let tank = firstTank;
  for (const circuit of rater.circuits) {
    const { steps, takenShare, capacity, storage } = circuit;
    const { given, taken, needed, levels } = heatOf(rater, loads, circuit);
    const scale = steps.reduce((sum, { hours, hot }) => sum + hours * totalOf(scales, unitsOn(rater, hot)), 0) || 1;
    const slope = (price * scale) / meanHoursOf(circuit);
    function add(upTo: number, byTaken: number, byGiven: number): void {
      for (const { hours, hot, cold } of steps.slice(0, upTo)) {
        for (const unit of unitsOn(rater, cold)) program.add(unit, (byTaken * hours * scales[unit]) / scale);
        for (const unit of unitsOn(rater, hot)) program.add(unit, (byGiven * hours * scales[unit]) / scale);
      }
    }
    /** A limit that is broken may not be broken further, and it pays to come back to it. */
    function limit(low: number, room: number): void {
      const row = program.row(low / scale, room / scale);
      if (room < -ROUNDING * scale) program.kink(row, Math.max(low, room) / scale, slope);
    }
    const surplus = Math.abs(taken - needed) > ROUNDING * needed ? (taken - needed) / scale : 0;
    program.row(-surplus, -surplus, Math.sign(surplus) * slope);
    add(steps.length, 1, -takenShare);
    if (capacity < Infinity) {
      limit(-Infinity, capacity - given);
      add(steps.length, 0, 1);
    }
    if (steps.length === 1) continue;
    program.bound(tank, -Infinity, Infinity);
    levels.forEach((level, step) => {
      if (storage === Infinity) return;
      limit(-level, storage - level);
      program.add(tank, 1);
      add(step + 1, 1, -1);
    });
    tank++;
  }
}
