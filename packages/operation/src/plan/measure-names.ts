import type { Change } from "#core";
import type { Retrofit } from "./retrofit.js";

/** What is done to a unit, by the most telling of its changes. */
const ACTIONS: [Change["kind"], (unit: string, mixer: string) => string][] = [
  ["new-heat-pump", (unit) => `install ${unit}`],
  ["new-loop", (unit) => `install ${unit}`],
  ["new-tank", (unit) => `add a tank to ${unit}`],
  ["new-unit", (unit) => `add ${unit}`],
  ["repipe", (unit) => `re-pipe ${unit}`],
  ["resequence", (unit) => `move ${unit}`],
  ["added-capacity", (unit) => `enlarge ${unit}`],
  ["added-volume", (unit) => `enlarge the tank of ${unit}`],
  ["added-area", (unit) => `enlarge ${unit}`],
  ["enhancement", (unit) => `fit inserts to ${unit}`],
  ["removed-unit", (unit) => `remove ${unit}`],
  ["out-of-use", (unit) => `shut down ${unit}`],
  ["surplus-area", (unit) => `reduce ${unit}`],
  ["split-added", (unit) => `put ${unit} on a branch`],
  ["split-removed", (unit) => `take ${unit} off its branch`],
  ["mixer-added", (unit, mixer) => `fit a ${mixer} to ${unit}`],
  ["mixer-removed", (unit, mixer) => `take the ${mixer} off ${unit}`],
];
const MOST_ACTIONS_NAMED = 3;

/** Such as "Add N1, remove E2". No two measures share a unit, so no two share a name. */
export function measureName(
  { baseline, design }: Retrofit,
  units: readonly string[],
  changes: readonly Change[],
): string {
  const mixersOf = (unit: string): string[] => {
    const [before, after] = [baseline, design].map(
      ({ exchangers }): string[] => exchangers.find(({ name }) => name === unit)?.mixers ?? [],
    );
    const added = after.filter((mixer) => !before.includes(mixer));
    return added.length > 0 ? added : before.filter((mixer) => !after.includes(mixer));
  };
  const actions = units.map((unit) => {
    const rank = ACTIONS.findIndex(([kind]) => changes.some((change) => change.unit === unit && change.kind === kind));
    const isExchanger = design.exchangers.some(({ name }) => name === unit);
    if (rank < 0)
      return { rank: ACTIONS.length, text: isExchanger ? `move ${unit}` : `change the temperatures of ${unit}` };
    return { rank, text: ACTIONS[rank][1](unit, mixersOf(unit)[0]?.endsWith("bypass") ? "bypass" : "recycle") };
  });
  const texts = actions.sort((a, b) => a.rank - b.rank).map(({ text }) => text);
  const more = texts.length - MOST_ACTIONS_NAMED + 1;
  const name = (more > 1 ? [...texts.slice(0, -more), `and change ${more} more units`] : texts).join(", ");
  return name[0].toUpperCase() + name.slice(1);
}
