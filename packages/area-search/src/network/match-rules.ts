import type { EditableNetwork } from "./editable-network.js";
import type { Stream } from "./parts.js";

/** Whether the move under way takes a kept unit off its streams, or brings a unit to a match that its type does not serve. */
export function misplacesUnit({ plant, touchedUnits, touchedUnitCount, move }: EditableNetwork): boolean {
  for (let at = 0; at < touchedUnitCount; at++) {
    const unit = touchedUnits[at];
    const { existing, isUsed } = unit;
    const { kept } = unit.choices;
    const hot = unit.hot.stream.index;
    const cold = unit.cold.stream.index;
    if (kept !== undefined) {
      if (!isUsed || existing !== kept.existing || hot !== kept.hot || cold !== kept.cold) return true;
    } else if (isUsed && (unit.movedIn === move || existing !== unit.previousExisting)) {
      if (!plant.mayServe(existing, hot, cold)) return true;
    }
  }
  return false;
}

/** The most kW that the exchangers between two sides carry together in a period. */
export function matchLoad({ streams, plant }: EditableNetwork, hot: number, cold: number): number {
  const [own, partner] = plant.isProcess(cold) || plant.isUtility(hot) ? [streams[cold], hot] : [streams[hot], cold];
  const { ports, count } = own.circuit ?? own;
  let most = 0;
  for (let period = 0; period < plant.periodCount; period++) {
    let sum = 0;
    for (let at = 0; at < count; at++)
      if (ports[at].other.stream.index === partner) sum += ports[at].unit.loads[period];
    if (sum > most) most = sum;
  }
  return most;
}

/**
 * A new utility exchanger at the outlet that does the balance unit's job would list one design twice. One that has a
 * type, is kept or makes a required match does more than a balance unit can.
 */
export function endsInDuplicateOfBalanceUnit({ plant }: EditableNetwork, stream: Stream): boolean {
  const { ports, count, index, area, utility } = stream;
  if (count === 0 || plant.balanceUnits[index] !== undefined) return false;
  const { unit, other, inSplit } = ports[count - 1];
  if (unit.existing >= 0 || !other.stream.isUtility || inSplit || (area > 0 && other.stream.index !== utility))
    return false;
  const { type, hot, cold } = unit.choice;
  const isRequired = plant.requiredMatches.some((match) => match.hot === hot && match.cold === cold);
  return type < 0 && !unit.isKept && !isRequired;
}
