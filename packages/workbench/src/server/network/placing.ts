// Puts an exchanger's side at a spot on a stream, or takes it off, by the flowsheet's edits of that stream's order.

import { InputError, withExchangerAt, withoutExchanger, type PlacedUnit, type Place, type StreamOrder } from "#core";
import { SIDES, splitsOn, type Side, type Spot } from "#diagram";

/** Stands for the moved exchanger in its new place, while it is still in its old one. */
const ARRIVING = -1;

/** The exchangers on a process stream from its hot end, by their indices. */
export function orderOn(units: readonly PlacedUnit[], stream: string, side: Side): StreamOrder {
  return splitsOn(units, stream, side)
    .map((split) => split.map((branch) => branch.map(({ index }) => index)))
    .flatMap((split) => (split.length > 1 ? [split] : split[0].map((index) => [[index]])));
}

function placeOf(units: readonly PlacedUnit[], order: StreamOrder, side: Side, spot: Spot | undefined): Place {
  if (!spot) return { rank: side === "hot" ? order.length : 0 };
  const neighbour = units.findIndex(({ name }) => name === spot.unit);
  const rank = order.findIndex((split) => split.flat().includes(neighbour));
  if (rank < 0) throw new InputError("", `${spot.unit} is not on that stream.`);
  if (spot.where === "beside") return { rank, parallel: true };
  const step = spot.where === "after" ? 1 : 0;
  if (!spot.onBranch || order[rank].length === 1) return { rank: rank + step };
  const branch = order[rank].findIndex((each) => each.includes(neighbour));
  return { rank, onBranch: { branch, index: order[rank][branch].indexOf(neighbour) + step } };
}

/** Shares that add up to 1. A branch that has none yet gets an equal part, and the others keep their proportions. */
export function completedShares(shares: readonly (number | undefined)[], free = 1): number[] {
  const part = free / shares.length;
  const known = shares.filter((share) => share !== undefined);
  const sum = known.reduce((total, share) => total + share, 0);
  return shares.map((share) => (share === undefined || sum === 0 ? part : (share / sum) * known.length * part));
}

function setPosition(unit: PlacedUnit, side: Side, position: number): void {
  const positions = { hot: unit.hotPosition ?? unit.stage, cold: unit.coldPosition ?? unit.stage, [side]: position };
  const [hotPosition, coldPosition] = SIDES.map((each) => positions[each] ?? position);
  for (const key of ["stage", "hotPosition", "coldPosition"] as const) delete unit[key];
  Object.assign(unit, hotPosition === coldPosition ? { stage: position } : { hotPosition, coldPosition });
}

function clearBranch(unit: PlacedUnit, side: Side): void {
  for (const key of ["Branch", "BranchPosition", "Fractions"] as const) delete unit[`${side}${key}`];
}

/** Writes an order into its exchangers. A branch keeps the name and the share that it had `before`, as far as it can. */
function writeOrder(units: PlacedUnit[], side: Side, before: StreamOrder, order: StreamOrder, moved: number): void {
  const stayed = new Set(before.flatMap((split) => (split.length > 1 ? split.flat() : [])));
  stayed.delete(moved);
  order.forEach((split, rank) => {
    const former = split.map(
      (branch) => units[branch.find((index) => stayed.has(index)) ?? -1] as PlacedUnit | undefined,
    );
    const names = former.map((unit) => unit?.[`${side}Branch`]);
    const stated = former.map((unit) => unit?.[`${side}Fractions`]);
    const shares = stated.find(Boolean)?.map((_, period) => completedShares(stated.map((each) => each?.[period])));
    split.forEach((branch, number) => {
      for (let serial = 0; branch.length > 1 && names[number] === undefined; serial++) {
        const name = serial < 26 ? String.fromCharCode(65 + serial) : `B${serial}`;
        if (!names.includes(name)) names[number] = name;
      }
      branch.forEach((index, along) => {
        const unit = units[index];
        clearBranch(unit, side);
        setPosition(unit, side, rank + 1);
        if (split.length === 1) return;
        if (names[number])
          Object.assign(unit, { [`${side}Branch`]: names[number], [`${side}BranchPosition`]: along + 1 });
        if (shares) unit[`${side}Fractions`] = shares.map((each) => each[number]);
      });
    });
  });
}

/** Closes the gap that one side of an exchanger leaves on its process stream. */
export function takeOff(units: PlacedUnit[], index: number, side: Side): void {
  const before = orderOn(units, units[index][side], side);
  writeOrder(units, side, before, withoutExchanger(before, index), index);
  clearBranch(units[index], side);
}

/** Puts one side of an exchanger on a process stream, or elsewhere on the one that it is on. */
export function putOn(units: PlacedUnit[], index: number, side: Side, stream: string, spot?: Spot): void {
  const before = orderOn(units, stream, side);
  const both = withExchangerAt(before, ARRIVING, placeOf(units, before, side, spot));
  const order = withoutExchanger(both, index).map((split) =>
    split.map((branch) => branch.map((each) => (each === ARRIVING ? index : each))),
  );
  if (JSON.stringify(order) === JSON.stringify(before)) return;
  units[index][side] = stream;
  writeOrder(units, side, before, order, index);
}

/** The branches of the split that holds one side of an exchanger; none outside a split. */
export function branchesAround<Unit extends PlacedUnit>(units: readonly Unit[], unit: Unit, side: Side): Unit[][] {
  const split = orderOn(units, unit[side], side).find((each) => each.flat().includes(units.indexOf(unit)))!;
  return split.length > 1 ? split.map((branch) => branch.map((index) => units[index])) : [];
}
