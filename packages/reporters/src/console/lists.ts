// The parts that the summaries of a run and of one design share.
import { figure, fixed, partOf, percent, printable, rangeOf } from "#documents";
import type { DesignDetails, Evaluation, Violation } from "#core";
import type { Placed } from "#diagram";
import { degrees, heatPumpRows, loopRows } from "../view/circuit-text.js";
import { workItemsOf } from "../view/descriptions.js";
import type { Keeping } from "../view/equipment-text.js";
import { MAX_PERIODS_LISTED, type PlantView, type Setting } from "../view/model.js";
import { MIXER_TITLE, movedEnd } from "../view/operation-text.js";
import { pressureRows } from "../view/pressure-drops.js";
import { mixerName } from "../view/trade-words.js";
import { textTable } from "./text-table.js";

export const measure = (name: string, value: number): string =>
  name === "modifications" ? fixed(value) : figure(value);

export function paragraphs(parts: (string | false | undefined)[]): string {
  return printable(parts.filter(Boolean).join("\n\n"));
}

export function changeList(
  plant: PlantView,
  design: Pick<Evaluation, "details" | "metrics"> & { exchangers?: (Placed & Keeping)[] },
  currency: string,
  settings: readonly Setting[] = [],
): string {
  const items = workItemsOf(plant, design, settings);
  if (items.length === 0) return "No equipment changes.";
  const { capitalCost } = design.metrics;
  const rows = items.flatMap(({ unit, service, place, equipment, isFirst, description, cost }) => {
    const row = ["", `  ${description}`, partOf(capitalCost, cost)];
    const notes = [place && `on ${place}`, equipment].filter(Boolean).map((note) => ["", note, ""]);
    return isFirst ? [[unit, service, ""], ...notes, row] : [row];
  });
  return `Changes (${currency})\n${textTable([...rows, ["", "Investment", figure(capitalCost)]], "ll")}`;
}

/** A table whose first row holds the headings, or nothing if it has no other. */
export function filledTable(rows: string[][], alignment?: string, title?: string): string | false {
  return rows.length > 1 && [title, textTable(rows, alignment)].filter(Boolean).join("\n");
}

export function circuitLists(plant: PlantView, details: DesignDetails): (string | false)[] {
  return [filledTable(heatPumpRows(plant, details)), filledTable(loopRows(plant, details), "ll")];
}

/** The temperatures that the exchangers see inside their mixers, which no stream's own temperatures show. */
export function mixerList({ exchangers }: DesignDetails): string | false {
  const rows = exchangers.flatMap(({ name, periods }) => {
    const open = periods.flatMap(({ mixer }) => (mixer?.temperature === undefined ? [] : mixer));
    return [...new Set(open.map(({ kind }) => kind))].map((kind) => {
      const own = open.filter((mixer) => mixer.kind === kind);
      const [fractions, temperatures] = [own.map((it) => it.fraction), own.map((it) => it.temperature!)];
      const inside = `${movedEnd(kind)} ${rangeOf(temperatures, degrees)} °C${own.some(({ flooded }) => flooded) ? ", flooded" : ""}`;
      return [name, mixerName(kind), rangeOf(fractions, percent), inside];
    });
  });
  return filledTable([["Unit", MIXER_TITLE, "Of the flow", "At the exchanger itself"], ...rows], "llrl");
}

export function pressureList(plant: PlantView, networks: DesignDetails[]): string | false {
  const rows = pressureRows(
    plant,
    networks,
    plant.periods.length > MAX_PERIODS_LISTED ? [] : [...plant.periods.keys()],
  );
  if (rows.length === 0) return false;
  const alignment = `l${"r".repeat(rows[0].length - 2)}l`;
  return `Pressure drop (kPa)${networks.length > 1 ? ", before → after" : ""}\n${textTable(rows, alignment)}`;
}

export function violationList(violations: Violation[]): string {
  return violations.map(({ message }) => `  - ${message}`).join("\n");
}
