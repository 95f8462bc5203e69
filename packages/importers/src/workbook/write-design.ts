import type { WorkbookSheet } from "#documents";
import type { Case, GivenDesign } from "#core";
import { loopCells } from "./circuits.js";
import { DESIGN_SHEETS } from "./design-layout.js";
import { cellsOf } from "./entries.js";
import { rowsByPeriod, sheetOf, type Entry } from "./sheet-writer.js";

type Units = Omit<GivenDesign, "formatVersion">;

function unitsOf({ exchangers, balanceUnits = [], heatPumps = [], loops = [] }: Units, { streams }: Case): Entry[] {
  const hotStreams = new Set(streams.flatMap(({ name, kind }) => (kind === "hot" ? name : [])));
  return [
    ...exchangers.map((unit) => ({ ...unit, kind: "exchanger" })),
    ...balanceUnits.map(({ stream, utility, area }) =>
      hotStreams.has(stream)
        ? { kind: "cooler", hot: stream, cold: utility, area }
        : { kind: "heater", hot: utility, cold: stream, area },
    ),
    ...heatPumps.map((pump) => ({ ...pump, kind: "heat pump" })),
    ...loops.map((loop) => ({ ...loopCells(loop), kind: "loop" })),
  ];
}

/** The sheets "Design" and "Design by period". */
export function designSheets(design: Units, plantCase: Case): WorkbookSheet[] {
  const { Design: main, "Design by period": byPeriod } = DESIGN_SHEETS;
  const units = unitsOf(design, plantCase);
  const rows = units.map((unit) => cellsOf(unit, main.columns));
  const periodRows = units.flatMap((unit, at) => {
    const lists = Object.keys(byPeriod.columns).filter(
      (key) => Array.isArray(unit[key]) && rows[at][key] === undefined,
    );
    const entry = { name: unit.name, ...Object.fromEntries(lists.map((key) => [key, unit[key]])) };
    return lists.length > 0 ? rowsByPeriod([entry], plantCase) : [];
  });
  return [sheetOf("Design", main, rows), sheetOf("Design by period", byPeriod, periodRows)];
}
