// The sheets that hold a design. They may stand in a case's workbook, in a report's, or alone.

import { STREAM_COLUMNS } from "../streams/columns.js";
import {
  figure,
  flag,
  label,
  LOOP_SETTING_COLUMNS,
  PLACEMENT_COLUMNS,
  PUMP_SETTING_COLUMNS,
  varying,
} from "./columns.js";
import type { SheetLayout } from "./columns.js";
import type { KeyColumns } from "./entries.js";

const name = { headings: ["Name", "Unit", "Exchanger", "Tag"] };
const { hotPosition, coldPosition, ...branches } = PLACEMENT_COLUMNS;

/** The keys of a design's exchanger. */
export const EXCHANGER_COLUMNS: KeyColumns = {
  hot: { headings: ["Hot", "Hot stream", "Hot side"], holds: "side" },
  cold: { headings: ["Cold", "Cold stream", "Cold side"], holds: "side" },
  stage: figure("Stage", "number"),
  hotPosition,
  coldPosition,
  area: { headings: ["Area", "A"], quantity: "area" },
  mixers: { headings: ["Mixers", "Mixer", "Bypasses and recycles"], holds: "words" },
  loads: { ...varying("power", "Load", "Loads", "Duty"), isList: true },
  type: { headings: ["Type", "Exchanger type"] },
  shells: figure("Shells", "number"),
  enhanced: flag("Enhanced"),
  quote: figure("Quote", "money"),
  keep: flag("Keep"),
  ...branches,
};

const columns: KeyColumns = {
  name,
  kind: { headings: ["Kind"] },
  ...EXCHANGER_COLUMNS,
  ...PUMP_SETTING_COLUMNS,
  ...LOOP_SETTING_COLUMNS,
};
const { period } = STREAM_COLUMNS;

/** What the reader takes on the sheet Design, where a row may name a period too, so that one CSV file can hold it all. */
export const DESIGN_COLUMNS: KeyColumns = { ...columns, period };

export const DESIGN_SHEETS = {
  Design: {
    notes: [
      "A design to try: one row for each unit. List the installed exchangers too, by their names: one that is left out is removed. Score it with: henkit evaluate CASE THIS-FILE",
      "Kind: exchanger, heat pump or loop; or heater or cooler, for the one at a stream's outlet, which needs a row only to set its utility or its area.",
      "An exchanger has a Stage, or a Hot position and a Cold position, counted from each stream's hot end. Mixers: any of hot-bypass, cold-bypass, hot-admixer, cold-admixer.",
      "Give it an Area, loads, or both. With no loads it is rated from its area; --rate ignores the loads, as after you change an area. What differs by period goes on the next sheet.",
    ],
    columns,
    advancedFrom: "type",
  },
  "Design by period": {
    notes: ["What differs by period, for the units of the sheet Design. Leave that cell empty there."],
    columns: {
      name: { ...label("Name"), ...name },
      period: { ...period, required: true },
      ...Object.fromEntries(Object.entries(columns).filter(([, { mayVary }]) => mayVary)),
    },
  },
} satisfies Record<string, SheetLayout>;
