// Reads and writes the sheets for schedules, heat pumps and loops.

import { suggest, type Case, type DesignLoop } from "#core";
import type { Draft } from "../streams/assemble.js";
import { Names } from "../streams/periods.js";
import { statedOnce } from "../tables/row.js";
import { quoted } from "../tables/sheet.js";
import type { Table } from "../tables/table.js";
import { CIRCUIT_SHEETS } from "./circuit-layout.js";
import { LOOP_SETTING_COLUMNS, PUMP_SETTING_COLUMNS } from "./columns.js";
import { flatCellsOf } from "./entries.js";
import { namedEntry, refuseCells, rowsByName, type NamedRows } from "./named-entries.js";

type CircuitSheet = keyof typeof CIRCUIT_SHEETS;
export type CircuitLists = Record<"heatPumps" | "loops", Draft[]>;

const NO_SIDES = new Names([]);

export function loopCells({ hot, cold, ...loop }: DesignLoop): Draft {
  return { ...loop, loopHot: hot, loopCold: cold };
}

/** One entry for each row, in which a list by period is still a list. */
export function circuitEntries(plantCase: Case): Record<CircuitSheet, Draft[]> {
  const { schedules = [], heatPumps = [], loops = [], existing = {} } = plantCase;
  return {
    Schedules: schedules.flatMap(({ name, cycles, periods }) => periods.map((period) => ({ name, cycles, period }))),
    "Heat pumps": heatPumps.map((offer) => flatCellsOf(offer, CIRCUIT_SHEETS["Heat pumps"].columns)),
    Loops: loops.map((offer) => flatCellsOf({ ...offer, hasTank: offer.tank && true }, CIRCUIT_SHEETS.Loops.columns)),
    "Installed pumps and loops": [...(existing.heatPumps ?? []), ...(existing.loops ?? []).map(loopCells)],
  };
}

export function readSchedules({ rows, reading }: Table, periods: Names): Draft[] {
  return rowsByName(rows).map(({ name, rows: steps }, at) => {
    reading.trace(`schedules[${at}]`, (key, step) =>
      key === "periods" ? steps[step].place("period") : (steps.find((row) => row.has(key)) ?? steps[0]).place(key),
    );
    const cycles = statedOnce(
      steps,
      (row) => row.number("cycles"),
      (row, first) => row.fail("cycles", `differs from ${row.refer(first)}, but holds for the whole schedule`),
    );
    return { name, cycles, periods: steps.map((row) => periods.spelling(row.text("period"))) };
  });
}

export function readOffers(tables: Record<CircuitSheet, Table>, periods: Names): CircuitLists {
  const heatPumps = rowsByName(tables["Heat pumps"].rows).map((named, at) =>
    namedEntry(named, CIRCUIT_SHEETS["Heat pumps"].columns, `heatPumps[${at}]`, periods, NO_SIDES),
  );
  const loops = rowsByName(tables.Loops.rows).map((named, at) => {
    const { hasTank, tank, ...offer } = namedEntry(
      named,
      CIRCUIT_SHEETS.Loops.columns,
      `loops[${at}]`,
      periods,
      NO_SIDES,
    );
    if (hasTank === false && tank) named.rows[0].warn("hasTank", "is no, so the figures of the tank are not read");
    return { ...offer, tank: hasTank === false ? undefined : (tank ?? (hasTank && {})) };
  });
  return { heatPumps, loops };
}

/** Adds a heat pump or a loop, as it runs, to the lists that lie under `root` in the file's data. */
export function addSetting(
  lists: CircuitLists,
  list: keyof CircuitLists,
  named: NamedRows,
  periods: Names,
  root = "",
): void {
  const isPump = list === "heatPumps";
  const [own, other] = isPump
    ? [PUMP_SETTING_COLUMNS, LOOP_SETTING_COLUMNS]
    : [LOOP_SETTING_COLUMNS, PUMP_SETTING_COLUMNS];
  const path = `${root}${list}[${lists[list].length}]`;
  refuseCells(named, Object.keys(other), isPump ? "a heat pump" : "a loop");
  const { loopHot: hot, loopCold: cold, ...setting } = namedEntry(named, own, path, periods, NO_SIDES);
  const [row] = named.rows;
  row.table.reading.trace(`${path}.hot`, row.place("loopHot"));
  row.table.reading.trace(`${path}.cold`, row.place("loopCold"));
  lists[list].push({ ...setting, hot, cold });
}

export function readInstalledCircuits(table: Table, offers: CircuitLists, periods: Names): CircuitLists {
  const installed: CircuitLists = { heatPumps: [], loops: [] };
  const names = new Names([...offers.heatPumps, ...offers.loops].map(({ name }) => String(name)));
  for (const { name, rows } of rowsByName(table.rows)) {
    const at = names.indexOf(name);
    const hint = names.all.length > 0 ? suggest(name, names.all) : "describe it there";
    if (at < 0) rows[0].fail("name", `${quoted(name)} is not on the sheet "Heat pumps" or "Loops"; ${hint}`);
    else
      addSetting(
        installed,
        at < offers.heatPumps.length ? "heatPumps" : "loops",
        { name: names.all[at], rows },
        periods,
        "existing.",
      );
  }
  return installed;
}
