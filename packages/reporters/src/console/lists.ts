// The parts that the summaries of a run and of one design share.
import { figure, fixed, partOf, percent, printable } from "#documents";
import type { DesignDetails, Evaluation, Violation } from "#core";
import type { Placed } from "#diagram";
import { wordedChanges } from "../view/descriptions.js";
import type { Keeping } from "../view/equipment-text.js";
import { MAX_PERIODS_LISTED, type PlantView } from "../view/model.js";
import { movedEnd } from "../view/operation-text.js";
import { pressureRows } from "../view/pressure-drops.js";
import { textTable } from "./text-table.js";

export const measure = (name: string, value: number): string =>
  name === "modifications" ? fixed(value) : figure(value);

export function paragraphs(parts: (string | false | undefined)[]): string {
  return printable(parts.filter(Boolean).join("\n\n"));
}

export function changeList(
  plant: PlantView,
  { details, metrics, exchangers }: Pick<Evaluation, "details" | "metrics"> & { exchangers?: (Placed & Keeping)[] },
  currency: string,
): string {
  if (details.changes.length === 0) return "No equipment changes.";
  const rows = wordedChanges(plant, details, exchangers).flatMap(
    ({ kind, unit, service, place, equipment, isFirst, description, cost }) => {
      const row = ["", `  ${description}`, kind === "spare-area" ? "" : partOf(metrics.capitalCost, cost)];
      const notes = [place && `on ${place}`, equipment].filter(Boolean).map((note) => ["", note, ""]);
      return isFirst ? [[unit, service, ""], ...notes, row] : [row];
    },
  );
  return `Changes (${currency})\n${textTable([...rows, ["", "Investment", figure(metrics.capitalCost)]], "ll")}`;
}

/** The temperatures that the exchangers see inside their mixers, which no stream's own temperatures show. */
export function mixerList({ exchangers }: DesignDetails): string | false {
  const range = (values: number[], text: (value: number) => string): string =>
    [...new Set([Math.min(...values), Math.max(...values)].map(text))].join(" to ");
  const rows = exchangers.flatMap(({ name, periods }) => {
    const open = periods.flatMap(({ mixer }) => (mixer?.temperature === undefined ? [] : mixer));
    return [...new Set(open.map(({ kind }) => kind))].map((kind) => {
      const own = open.filter((mixer) => mixer.kind === kind);
      const [fractions, temperatures] = [own.map((it) => it.fraction), own.map((it) => it.temperature!)];
      const inside = `${movedEnd(kind)} ${range(temperatures, (value) => fixed(value, 1))} °C`;
      return [
        name,
        kind,
        range(fractions, percent),
        own.some(({ flooded }) => flooded) ? `${inside}, flooded` : inside,
      ];
    });
  });
  return rows.length > 0 && `Inside the mixers\n${textTable(rows, "llrl")}`;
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
