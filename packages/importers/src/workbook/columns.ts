// Columns that several sheets of a henkit workbook share.

import type { Quantity } from "../tables/units.js";
import type { KeyColumn, KeyColumns } from "./entries.js";
import { STREAM_COLUMNS } from "../streams/columns.js";

export interface SheetLayout {
  notes: string[];
  columns: KeyColumns;
  /** The first of the columns that a beginner can leave aside. */
  advancedFrom?: string;
}

export const label = (heading: string): KeyColumn => ({ headings: [heading], required: true });
export const side = (heading: string): KeyColumn => ({ ...label(heading), holds: "side" });
export const figure = (heading: string, quantity: Quantity): KeyColumn => ({ headings: [heading], quantity });
export const flag = (heading: string): KeyColumn => ({ headings: [heading], isFlag: true });
export const varying = (quantity: Quantity, ...headings: string[]): KeyColumn => ({
  headings,
  quantity,
  mayVary: true,
});
export const ofStreams = (...keys: (keyof typeof STREAM_COLUMNS)[]): KeyColumns =>
  Object.fromEntries(keys.map((key) => [key, STREAM_COLUMNS[key]]));

const placement = (kind: "hot" | "cold", title: string): KeyColumns => ({
  [`${kind}Position`]: figure(`${title} position`, "number"),
  [`${kind}Branch`]: { headings: [`${title} branch`] },
  [`${kind}BranchPosition`]: figure(`${title} branch position`, "number"),
  [`${kind}Fractions`]: { ...varying("fraction", `${title} fraction`, `${title} fractions`), isList: true },
});

export const PLACEMENT_COLUMNS = { ...placement("hot", "Hot"), ...placement("cold", "Cold") };

/** How a heat pump or a loop runs, in the plant or in a design. */
export const PUMP_SETTING_COLUMNS: KeyColumns = {
  evaporating: varying("temperature", "Evaporating", "Evaporating temperature"),
  condensing: varying("temperature", "Condensing", "Condensing temperature"),
  capacity: figure("Capacity", "power"),
};
export const LOOP_SETTING_COLUMNS: KeyColumns = {
  loopHot: { headings: ["Loop hot", "Hot temperature"], quantity: "temperature" },
  loopCold: { headings: ["Loop cold", "Cold temperature"], quantity: "temperature" },
  volume: { headings: ["Tank volume", "Volume"], quantity: "volume" },
};
