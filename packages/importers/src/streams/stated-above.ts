// Figures in the rows above a table's header, as in "ΔTmin, 10" and "Cycle [h], 24".

import { clockTimeIn } from "#core";
import { typedNumber } from "../tables/numbers.js";
import { keyword, placeIn, quoted } from "../tables/sheet.js";
import type { Table } from "../tables/table.js";
import { conversion, type Quantity } from "../tables/units.js";

interface Statement {
  names: RegExp;
  quantity: Quantity;
  /** Where the row states none. */
  unit: string;
  /** Its key in the case. */
  path: string;
  advice: string;
}

/** A name, perhaps a unit in brackets, and a number with what follows it. */
const STATEMENT = /^#?\s*([^\d=:[(]+?)\s*(?:[[(]([^\])]*)[\])])?[\s=:]*(\d.*)$/s;

function figureAbove({ sheet, header, reading }: Table, statement: Statement): number | undefined {
  const { names, quantity, path, advice } = statement;
  for (const [index, row] of sheet.rows.slice(0, header).entries()) {
    const text = row.filter((cell) => cell !== null).join(" ");
    const [, name, unitBefore, rest] = (text.length < 200 && STATEMENT.exec(text)) || [];
    if (!names.test(keyword(name))) continue;
    const typed = typedNumber(rest);
    const convert = conversion(unitBefore ?? (typed?.suffix || statement.unit), quantity);
    // Where 1,800 may be either, the file's other numbers decide.
    const number = typed?.values[reading.decimalMark ?? "."] ?? typed?.values["."] ?? typed?.values[","];
    const onClock = quantity === "time" ? clockTimeIn(rest)?.hours : undefined;
    const value = onClock ?? (number === undefined ? undefined : convert?.(number));
    const place = placeIn(sheet, index);
    if (value === undefined) {
      reading.warn(place, `${quoted(text)} is not read; to set ${advice} and a number`);
      continue;
    }
    reading.trace(path, place);
    return value;
  }
  return undefined;
}

/** The least approach in K. */
export function approachAbove(table: Table): number | undefined {
  return figureAbove(table, {
    names:
      /^(global)?((δ|d|delta)?tmin(imum)?|min(imum)?(temperature)?(approach(temperature)?|difference|dt|δt)|[eh][mr]at)$/,
    quantity: "temperatureDifference",
    unit: table.fields.get("supply")?.unit ?? "K",
    path: "limits.minApproach",
    advice: 'the least approach, write "ΔTmin [K]"',
  });
}

/** The cycle of a table that has times. */
export function cycleAbove(table: Table): { hours?: number; perYear?: number } | undefined {
  if (!table.fields.has("start")) return undefined;
  const hours = figureAbove(table, {
    names: /^(batch)?cycle(time|length|duration|hours)?$/,
    quantity: "time",
    unit: table.fields.get("start")?.unit ?? "h",
    path: "cycle.hours",
    advice: 'the cycle, write "Cycle [h]"',
  });
  const perYear = figureAbove(table, {
    names: /^(cycles|batches)(per|a)?year$/,
    quantity: "number",
    unit: "",
    path: "cycle.perYear",
    advice: 'the cycles of a year, write "Cycles per year"',
  });
  return (hours ?? perYear) === undefined ? undefined : { hours, perYear };
}
