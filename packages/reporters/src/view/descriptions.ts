import type { Placed } from "#diagram";
import { counted, cutShort, figure } from "#documents";
import type { Change, DesignDetails, UnitDetails } from "#core";
import { circuitChangeText, circuitService } from "./circuit-text.js";
import { unitsOf } from "./decision.js";
import { equipmentText, type Keeping } from "./equipment-text.js";
import type { PlantView, Setting } from "./model.js";
import { placeText } from "./place-text.js";
import { escapedForRegExp, inTradeWords } from "./trade-words.js";

const MAX_DESCRIPTION = 48;
const MOVES: readonly Change["kind"][] = ["repipe", "resequence", "split-added", "split-removed"];

/** "Waste gas (H1)", or the name alone where the case describes nothing. */
export function described({ streams, utilities }: PlantView, name: string): string {
  const side = streams.find((each) => each.name === name) ?? utilities.find((each) => each.name === name);
  const words = cutShort(side?.description?.trim() ?? "", MAX_DESCRIPTION);
  return words && words !== name ? `${words} (${name})` : name;
}

export function serviceOf(plant: PlantView, { hot, cold }: { hot: string; cold: string }): string {
  return `${described(plant, hot)} to ${described(plant, cold)}`;
}

/** One line of the work list. */
export interface WorkItem extends Omit<Change, "kind"> {
  kind: Change["kind"] | "setting";
  /** The two sides of its unit: "Waste gas (H1) to Frying oil (C1)". */
  service: string;
  /** Where its unit lies in a split; else empty. */
  place: string;
  /** Its unit's type, size and pressure drop, and whether it is kept. Empty without these. */
  equipment: string;
  /** The list has not come to this unit before. */
  isFirst: boolean;
}

function nounOf({ utilities }: PlantView, { hot, cold }: UnitDetails): string {
  const utility = utilities.find(({ name }) => name === hot || name === cold);
  return !utility ? "exchanger" : utility.kind === "hot" ? "heater" : "cooler";
}

/** A change of area, from the figures that the data sheets and the diagrams show too. */
function areaText(plant: PlantView, { kind, description, area }: Change, unit?: UnitDetails): string | undefined {
  if (kind === "removed-unit" && area !== undefined) return `remove it (${figure(area)} m²)`;
  if (!unit) return undefined;
  const [size, installed] = [unit.area, unit.installedArea ?? 0].map(figure);
  if (kind === "new-unit") {
    const [type, shells] = [unit.type && ` (${unit.type})`, unit.shells && ` in ${counted(unit.shells, "shell")}`];
    const quoted = description.endsWith(", as quoted") ? ", as quoted" : "";
    return `new ${nounOf(plant, unit)}${type ?? ""}, ${size} m²${shells ?? ""}${quoted}`;
  }
  if (kind === "added-area")
    return `enlarge from ${installed} to ${size} m²${description.includes("priced as") ? ", priced as the least change that is allowed" : ""}`;
  if (kind === "surplus-area" && area !== undefined)
    return `take ${unit.area > 0 ? `${figure(area)} of` : "all"} its ${installed} m² out of service`;
  return undefined;
}

/** What is to be done: a design's changes and its settings, unit by unit. Area that is only left spare is no work. */
export function workItemsOf(
  plant: PlantView,
  { details, exchangers = [] }: { details: DesignDetails; exchangers?: readonly (Placed & Keeping)[] },
  settings: readonly Setting[] = [],
): WorkItem[] {
  const names = [...plant.streams, ...plant.utilities].map(({ name }) => name).sort((a, b) => b.length - a.length);
  const anyName = names.map(escapedForRegExp).join("|");
  const mention = new RegExp(`(?<=(?:from|to|along|branch of) )(?:${anyName})(?=$| to )`, "g");
  const units = new Map(unitsOf(details).map((unit) => [unit.name, unit]));
  const wordsFor = (change: Change): string => {
    const { kind, description } = change;
    // Only a move names other streams. Elsewhere a figure could be taken for a stream named "2".
    if (MOVES.includes(kind)) return description.replace(mention, (name) => described(plant, name));
    if (kind === "match") return "piping";
    if (kind === "mixer-added" || kind === "mixer-removed") return inTradeWords(description, []);
    return circuitChangeText(change, details) ?? areaText(plant, change, units.get(change.unit)) ?? description;
  };
  const items = [
    ...details.changes.flatMap((change) =>
      change.kind === "spare-area" ? [] : { ...change, description: wordsFor(change) },
    ),
    ...settings.map((setting) => ({ ...setting, kind: "setting" as const, cost: 0 })),
  ];
  const byUnit = new Map<string, typeof items>();
  for (const item of items) byUnit.set(item.unit, [...(byUnit.get(item.unit) ?? []), item]);
  return [...byUnit].flatMap(([name, own]) => {
    const unit = units.get(name);
    const sides = unit ?? plant.existing.find((each) => each.name === name);
    const index = exchangers.findIndex((each) => each.name === name);
    const common = {
      service: sides ? serviceOf(plant, sides) : circuitService(name, details),
      place: placeText(plant, exchangers, index),
      equipment: unit ? equipmentText(unit, exchangers[index]) : "",
    };
    return own.map((item, at) => ({ ...item, ...common, isFirst: at === 0 }));
  });
}

/** All the work on each unit, in one line. */
export function workLines(items: readonly WorkItem[]): { unit: string; service: string; work: string; cost: number }[] {
  return items
    .filter(({ isFirst }) => isFirst)
    .map(({ unit, service }) => {
      const own = items.filter((item) => item.unit === unit);
      const work = own.map(({ description }) => description).join("; ");
      return { unit, service, work, cost: own.reduce((sum, { cost }) => sum + cost, 0) };
    });
}

/** Installed area that a design leaves in place but does not need. */
export function spareAreasOf(details: DesignDetails): { unit: UnitDetails; spare: number }[] {
  const units = unitsOf(details);
  return details.changes.flatMap(({ kind, unit: name, area = 0 }) => {
    const unit = kind === "spare-area" && units.find((each) => each.name === name);
    return unit ? { unit, spare: area } : [];
  });
}

export function spareAreaRows(plant: PlantView, details: DesignDetails): string[][] {
  const rows = spareAreasOf(details).map(({ unit, spare }) => [
    unit.name,
    serviceOf(plant, unit),
    ...[unit.installedArea ?? 0, unit.area, spare].map(figure),
  ]);
  return [["Unit", "Service", "Installed (m²)", "Needed (m²)", "Spare (m²)"], ...rows];
}
