// How one design differs from another. New units are compared by what they join, since each design names its own.

import { SIDES, splitsOn } from "#diagram";
import { capitalised, figure, precise } from "#documents";
import type { Change, DesignDetails, EvaluatedDesign, UnitDetails } from "#core";
import { degrees, isInUse, pumpTemperatures } from "./view/circuit-text.js";
import { unitsOf } from "./view/decision.js";
import { mixerName } from "./view/trade-words.js";

const MOST_DIFFERENCES = 4;

/** A piece of work: what to say of a design that does it, and of one that does not. */
type Work = [done: string, leftOut: string];

const identityOf = (unit: UnitDetails): string =>
  unit.installedArea !== undefined || "stream" in unit ? unit.name : `the new match of ${unit.hot} to ${unit.cold}`;

function workOf({ kind, unit: name }: Change, { utilities }: DesignDetails, unit?: UnitDetails): Work | undefined {
  const verbs: Partial<Record<Change["kind"], Work>> = {
    "removed-unit": [`removes ${name}`, `keeps ${name}`],
    "added-area": [`enlarges ${name}`, `does not enlarge ${name}`],
    "surplus-area": [`takes area of ${name} out of service`, `takes no area of ${name} out of service`],
    enhancement: [`fits inserts to ${name}`, `fits no inserts to ${name}`],
    resequence: [`moves ${name} along its stream`, `leaves ${name} in its place`],
    "new-heat-pump": [`installs ${name}`, `does without ${name}`],
    "new-loop": [`installs ${name}`, `does without ${name}`],
    "new-tank": [`adds a tank to ${name}`, `has no tank for ${name}`],
    "added-capacity": [`enlarges ${name}`, `does not enlarge ${name}`],
    "added-volume": [`enlarges the tank of ${name}`, `does not enlarge the tank of ${name}`],
    "out-of-use": [`shuts down ${name}`, `keeps ${name} in use`],
  };
  if (!unit) return verbs[kind];
  const pair = `${unit.hot} to ${unit.cold}`;
  const isUtility = (side: string): boolean => utilities.some((utility) => utility.name === side);
  const added = isUtility(unit.hot)
    ? `a heater on ${unit.cold}`
    : isUtility(unit.cold)
      ? `a cooler on ${unit.hot}`
      : `an exchanger for ${pair}`;
  if (kind === "new-unit") return [`adds ${added}`, `leaves out ${added}`];
  if (kind === "repipe") return [`re-pipes ${name} for ${pair}`, `does not re-pipe ${name} for ${pair}`];
  return verbs[kind];
}

/** The dearest first. */
function worksOf({ details }: EvaluatedDesign): Work[] {
  const units = new Map(unitsOf(details).map((unit) => [unit.name, unit]));
  const changes = details.changes
    .filter(({ kind, unit }, at, all) => all.findIndex((other) => other.kind === kind && other.unit === unit) === at)
    .sort((a, b) => b.cost - a.cost);
  return changes.flatMap((change) => {
    const work = workOf(change, details, units.get(change.unit));
    return work ? [work] : [];
  });
}

/** Of the exchangers that the other design has too. */
function fittingsOf({ exchangers, details }: EvaluatedDesign, other: EvaluatedDesign): Work[] {
  const shared = new Set(other.details.exchangers.map(identityOf));
  return exchangers.flatMap(({ mixers }, index) => {
    const unit = details.exchangers[index];
    const name = identityOf(unit);
    if (!shared.has(name)) return [];
    const type: Work[] = unit.type === undefined ? [] : [[`builds ${name} as ${unit.type}`, ""]];
    return [
      ...type,
      ...mixers.map((kind): Work => [`has a ${mixerName(kind)} on ${name}`, `has no ${mixerName(kind)} on ${name}`]),
    ];
  });
}

/** Each work counts as often as it occurs. */
function workDifferences(own: Work[], other: Work[]): string[] {
  const unmatched = [...other];
  const added = own.filter(([done]) => {
    const at = unmatched.findIndex(([each]) => each === done);
    return at < 0 || unmatched.splice(at, 1).length === 0;
  });
  const [more, less] = [added.map(([done]) => done), unmatched.map(([, leftOut]) => leftOut).filter(Boolean)];
  // In turns, so that a list that is cut short shows both.
  return Array.from({ length: Math.max(more.length, less.length) }, (_, at) =>
    [more[at], less[at]].filter(Boolean),
  ).flat();
}

function layoutDifferences(own: EvaluatedDesign, other: EvaluatedDesign): string[] {
  return own.details.streams.flatMap(({ name: stream }) =>
    SIDES.flatMap((side) => {
      const [mine, theirs] = [own, other].map(({ exchangers, details }) =>
        splitsOn(exchangers, stream, side).map((split) =>
          split.map((branch) => branch.map(({ index }) => identityOf(details.exchangers[index])).join()).sort(),
        ),
      );
      if (JSON.stringify(mine) === JSON.stringify(theirs)) return [];
      const [isSplit, wasSplit] = [mine, theirs].map((layout) => layout.some(({ length }) => length > 1));
      return isSplit === wasSplit
        ? `has the units on ${stream} in another order`
        : isSplit
          ? `splits ${stream}`
          : `does not split ${stream}`;
    }),
  );
}

function sizeDifferences({ details: own }: EvaluatedDesign, { details: other }: EvaluatedDesign): string[] {
  const sizesOf = (details: typeof own): Map<string, string> => {
    const areas = new Map<string, number>();
    for (const unit of unitsOf(details)) areas.set(identityOf(unit), (areas.get(identityOf(unit)) ?? 0) + unit.area);
    return new Map([
      ...(details.heatPumps ?? [])
        .filter(isInUse)
        .map(
          (pump) => [pump.name, `${precise(pump.capacity, 1)} kW at ${pumpTemperatures(pump, "condensing")}`] as const,
        ),
      ...(details.loops ?? [])
        .filter(isInUse)
        .map((loop) => [loop.name, `${figure(loop.volume)} m³ at ${degrees(loop.hot)} °C`] as const),
      ...[...areas].sort((a, b) => b[1] - a[1]).map(([name, area]) => [name, `${figure(area)} m²`] as const),
    ]);
  };
  const theirs = sizesOf(other);
  return [...sizesOf(own)].flatMap(([name, size]) =>
    theirs.has(name) && theirs.get(name) !== size ? `${name} has ${size} in place of ${theirs.get(name)}` : [],
  );
}

/** In a sentence, by the coarsest thing that differs: the work, else the layout and fittings, else the sizes. */
export function differenceText(own: EvaluatedDesign, other: EvaluatedDesign): string {
  const work = workDifferences(worksOf(own), worksOf(other));
  const fittings = workDifferences(fittingsOf(own, other), fittingsOf(other, own));
  const levels: [prefix: string, find: () => string[]][] = [
    ["", () => (work.length > 0 ? [...work, ...fittings] : [])],
    ["the same units, but it ", () => [...layoutDifferences(own, other), ...fittings]],
    ["the same network, but ", () => sizeDifferences(own, other)],
  ];
  for (const [prefix, find] of levels) {
    const found = find();
    const rest = found.length - MOST_DIFFERENCES;
    const shown = rest > 1 ? [...found.slice(0, MOST_DIFFERENCES), `and ${rest} more differences`] : found;
    if (shown.length > 0) return capitalised(prefix + shown.join("; "));
  }
  return "The same equipment, with slightly other duties";
}
