// How the units, pumps and loops of some designs differ from those of the first.

import { mixerInWords, type EvaluatedDesign } from "#core";
import { placeOf, SIDES, type Highlight } from "#diagram";
import { figure, fixed } from "#documents";

export interface DifferenceRow {
  title: string;
  /** By variant. `differs` is against the first, and `name` is what its diagram calls it. */
  cells: { text: string; differs: boolean; name?: string }[];
}

/** A unit, pump or loop of one design. */
interface Item {
  name: string;
  title: string;
  size: number;
  sizeUnit: string;
  /** What it is built as, or the temperatures at which it runs. */
  build: string;
  streams: string;
  loads: number[];
}

/** Sizes and loads that differ by less than this share are the same: no search is more exact. */
const SAME = 0.005;
/** Any change shifts the loads of many units, so this alone is not marked in a diagram, and is listed last. */
const OTHER_LOADS = "other loads";
const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= SAME * Math.max(Math.abs(a), Math.abs(b)) + 1e-6;
const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Two searches name the same new unit differently, so a new one is known by its streams, and among equals by its load. */
function itemsOf({ exchangers, details }: EvaluatedDesign): Map<string, Item> {
  const items = new Map<string, Item>();
  const mixers = new Map(exchangers.map((unit) => [unit.name, unit.mixers]));
  const units = [...details.exchangers, ...details.balanceUnits].map((unit) => ({
    unit,
    loads: unit.periods.map(({ load }) => load),
  }));
  for (const { unit, loads } of units.sort((a, b) => total(b.loads) - total(a.loads))) {
    const { name, hot, cold, area, type, shells, enhanced, installedArea } = unit;
    const [streams, isNew] = [`${hot} to ${cold}`, installedArea === undefined];
    if (isNew && area === 0) continue;
    const role = "stream" in unit ? `${unit.stream === hot ? "Cooler" : "Heater"} of ${unit.stream}` : undefined;
    let key = JSON.stringify(role ? [role] : isNew ? [hot, cold] : name);
    while (items.has(key)) key += "+";
    const parts = [type, shells && `${shells} shell${shells > 1 ? "s" : ""}`, enhanced && "inserts"];
    const build = [...parts, ...(mixers.get(name) ?? []).toSorted().map(mixerInWords)].filter(Boolean).join(", ");
    const title = role ?? (isNew ? `New: ${streams}` : name);
    // An installed unit with a flow of its own is throttled, and keeps its area.
    const isThrottled = [hot, cold].some((side) => details.streams.every((stream) => stream.name !== side));
    const size = isThrottled ? Math.max(area, installedArea ?? 0) : area;
    items.set(key, { name, title, size, sizeUnit: "m²", build, streams, loads });
  }
  const range = (values: number[]): string =>
    [...new Set([Math.min(...values), Math.max(...values)].map((end) => fixed(end, 1)))].join("–");
  for (const { name, status, capacity, periods } of details.heatPumps ?? []) {
    if (status === "out-of-use") continue;
    const running = periods.filter(({ heatGiven }) => heatGiven > 0);
    const build =
      running.length > 0
        ? `${range(running.map((each) => each.evaporating))} to ${range(running.map((each) => each.condensing))} °C`
        : "idle";
    const loads = periods.map(({ heatGiven }) => heatGiven);
    items.set(`circuit ${name}`, { name, title: name, size: capacity, sizeUnit: "kW", build, streams: "", loads });
  }
  for (const { name, status, volume, hot, cold, periods } of details.loops ?? []) {
    if (status === "out-of-use") continue;
    const [build, loads] = [`${fixed(cold, 1)} to ${fixed(hot, 1)} °C`, periods.map(({ heatGiven }) => heatGiven)];
    items.set(`circuit ${name}`, { name, title: name, size: volume, sizeUnit: "m³", build, streams: "", loads });
  }
  return items;
}

interface Network {
  design: EvaluatedDesign;
  items: Map<string, Item>;
}

/** Whether an exchanger lies otherwise among those that both networks have on the same process stream. */
function isReordered(key: string, networks: readonly [Network, Network]): boolean {
  const unitsOf = (each: string): (EvaluatedDesign["exchangers"][number] | undefined)[] =>
    networks.map(({ design, items }) => design.exchangers.find(({ name }) => name === items.get(each)?.name));
  const own = unitsOf(key);
  if (!own[0] || !own[1]) return false;
  const isStream = (name: string): boolean => networks[0].design.details.streams.some((stream) => stream.name === name);
  return [...networks[0].items.keys()].some((otherKey) => {
    const others = unitsOf(otherKey);
    return SIDES.some((side) => {
      if (!isStream(own[0]![side]) || [...own, ...others].some((unit) => unit?.[side] !== own[0]![side])) return false;
      const [first, second] = own.map((unit, at) => {
        const [a, b] = [placeOf(unit, side), placeOf(others[at], side)];
        const isInSeries = a.branch !== undefined && a.branch === b.branch;
        return Math.sign(a.position - b.position || (isInSeries ? a.branchPosition - b.branchPosition : 0));
      });
      return first !== second;
    });
  });
}

function differencesOf(key: string, first: Network, own: Network): string[] {
  const [before, after] = [first.items.get(key), own.items.get(key)];
  if (!before || !after) return before ? ["absent"] : after ? ["only here"] : [];
  const change = after.size - before.size;
  const found = [
    before.streams !== after.streams && "other streams",
    !isClose(before.size, after.size) && `${change > 0 ? "+" : "−"}${figure(Math.abs(change))} ${after.sizeUnit}`,
    before.build !== after.build && (after.streams ? "built otherwise" : "other temperatures"),
    before.streams === after.streams && isReordered(key, [first, own]) && "other order",
  ].filter((text) => text !== false);
  const hasSameLoads =
    before.loads.length === after.loads.length && before.loads.every((load, at) => isClose(load, after.loads[at]));
  return found.length > 0 || hasSameLoads ? found : [OTHER_LOADS];
}

/** The rows that differ, and by design what to mark in its diagram. A design is undefined if it cannot be evaluated. */
export function equipmentDifferences(designs: readonly (EvaluatedDesign | undefined)[]): {
  rows: DifferenceRow[];
  highlights: Highlight[][];
} {
  const networks = designs.map((design) => design && { design, items: itemsOf(design) });
  const known = networks.filter((network) => network !== undefined);
  const highlights = designs.map((): Highlight[] => []);
  const titles = new Map(known.flatMap(({ items }) => [...items].map(([key, { title }]) => [key, title] as const)));
  const rows = [...titles].flatMap(([key, title]) => {
    const found = networks.map((network) => (network ? differencesOf(key, known[0], network) : []));
    if (found.every((words) => words.length === 0)) return [];
    const isMoved = found.some((words) => words.includes("other streams"));
    const cells = networks.map((network, at) => {
      const item = network?.items.get(key);
      const differs = found[at].length > 0;
      if (!item) return { text: network ? "none" : "–", differs };
      const isMissed = network === known[0] && found.some((words) => words.includes("absent"));
      const text = isMissed ? (known.length > 2 ? "not in all" : "only here") : found[at].join(", ");
      if (text && text !== OTHER_LOADS) highlights[at].push({ name: item.name, tone: "differs", text });
      const size = item.size > 0 || item.streams ? `${figure(item.size)} ${item.sizeUnit}` : "no tank";
      const load = item.streams && `up to ${figure(Math.max(...item.loads))} kW`;
      const named = title.startsWith("New: ") ? `${item.name}: ` : "";
      const parts = [
        size,
        load,
        item.build,
        isMoved && item.streams,
        found[at].includes("other order") && "other order",
      ];
      return { text: named + parts.filter(Boolean).join(", "), differs, name: item.name };
    });
    return { title, cells, isMinor: found.flat().every((words) => words === OTHER_LOADS) };
  });
  rows.sort((a, b) => Number(a.isMinor) - Number(b.isMinor) || a.title.localeCompare(b.title, "en", { numeric: true }));
  return { rows: rows.map(({ title, cells }) => ({ title, cells })), highlights };
}
