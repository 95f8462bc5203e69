import { heading, intro, table, withoutEmptyColumns, type Content } from "#documents";
import type { PageData, Selection } from "../model.js";
import { pressureRows } from "../pressure-drops.js";

export function pressureSection({ plant, baseline }: PageData, { shown, period, listsAllPeriods }: Selection): Content {
  const networks = (shown.isStanding ? [baseline] : [baseline, shown.design]).map(({ details }) => details);
  const rows = pressureRows(plant, networks, listsAllPeriods ? [...plant.periods.keys()] : [period]);
  return (
    rows.length > 0 && [
      heading(3, `Pressure drop (kPa)${shown.isStanding ? "" : ", before → after"}`),
      intro("Through all units of a stream; in a split, through its worst branch. Pipes and valves are not counted."),
      withoutEmptyColumns(table(rows, `l${"r".repeat(rows[0].length - 2)}l`)),
    ]
  );
}
