// A heat pump model: the COP from a supplier's table, with evaporating temperatures across and condensing ones down.
// It interpolates between the four cells around a point. Outside the table, or next to an empty cell, the pump cannot run.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "henkit";

/** A table with semicolons or tabs between its cells may have decimal commas. An empty cell or a dash is NaN. */
function readTable(file, refuse) {
  let text;
  try {
    text = readFileSync(resolve(dirname(fileURLToPath(import.meta.url)), file), "utf8");
  } catch (error) {
    refuse(`cannot read "${file}": ${error.message}`);
  }
  const lines = text.split(/\r\n|\r|\n/);
  const separator = ["\t", ";"].find((each) => lines.slice(1).some((line) => line.includes(each))) ?? ",";
  const rows = lines.flatMap((line, row) => {
    const cells = line.split(separator).map((cell) => cell.replace(/"|°C/g, "").trim());
    if (!cells.some(Boolean)) return [];
    const numbers = cells.map((cell, column) => {
      const value = /^[-–]?$/.test(cell) ? NaN : Number(cell.replace(",", ".").replace("−", "-"));
      const isText = Number.isNaN(value) && !/^[-–]?$/.test(cell);
      if (isText && column > 0) refuse(`${file}, row ${row + 1}, column ${column + 1}: "${cell}" is not a number`);
      return value;
    });
    return [numbers];
  });
  const evaporating = rows[0]?.slice(1, rows[0].findLastIndex(Number.isFinite) + 1) ?? [];
  const condensing = rows.slice(1).map(([first]) => first);
  for (const [axis, place] of [
    [evaporating, "first row"],
    [condensing, "first column"],
  ])
    if (axis.length < 2 || axis.some(Number.isNaN) || new Set(axis).size < axis.length)
      refuse(`${file}: its ${place} needs two or more temperatures, each once`);
  return { evaporating, condensing, cops: rows.slice(1).map((row) => row.slice(1)) };
}

/** The entries of an axis on either side of a temperature, each with its weight; none outside the axis. */
function around(axis, temperature) {
  if (axis.includes(temperature)) return [[axis.indexOf(temperature), 1]];
  const below = Math.max(...axis.filter((each) => each < temperature));
  const above = Math.min(...axis.filter((each) => each > temperature));
  if (!Number.isFinite(above - below)) return [];
  const share = (temperature - below) / (above - below);
  return [
    [axis.indexOf(below), 1 - share],
    [axis.indexOf(above), share],
  ];
}

export default {
  kind: "heatPumpModel",
  name: "supplier-table",
  options: z.object({
    file: z.string().describe("A CSV table, relative to this plugin"),
    pumps: z.array(z.string()).optional().describe("Those that it describes. Default: all"),
  }),
  create({ file, pumps }, { plant, refuse }) {
    const table = readTable(file, refuse);
    for (const name of pumps ?? [])
      if (!plant.case.heatPumps?.some((offer) => offer.name === name)) refuse(`the case has no heat pump "${name}"`);
    return {
      cop({ name, evaporating, condensing }) {
        if (pumps && !pumps.includes(name)) return undefined;
        let cop = 0;
        for (const [row, down] of around(table.condensing, condensing))
          for (const [column, across] of around(table.evaporating, evaporating))
            cop += down * across * (table.cops[row][column] || NaN);
        return cop > 0 ? cop : 0;
      },
    };
  },
};
