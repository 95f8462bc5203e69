import { METERED_FLOWS, PRESSURE_EXTRAS, STREAM_COLUMNS, THERMAL_EXTRAS, UTILITY_EXTRAS } from "../streams/columns.js";
import { TAG_COLUMNS } from "../tags.js";
import { CIRCUIT_SHEETS } from "./circuit-layout.js";
import { figure, flag, label, ofStreams, PLACEMENT_COLUMNS, side, varying, type SheetLayout } from "./columns.js";
import type { KeyColumns } from "./entries.js";

// The layout of a henkit workbook, for both the reader and the writer. A new key of the case is one more entry: in
// settings.ts, in the columns of Exchangers, Balance units or Exchanger types, or in the extras of ../streams/columns.ts.

const { period } = STREAM_COLUMNS;
const area = { ...figure("Area", "area"), required: true };
const owner = { exchanger: { headings: ["Exchanger"] }, balanceUnit: { headings: ["Balance unit"] } };
const installed: KeyColumns = {
  overallCoefficient: { headings: ["Overall coefficient", "U"], quantity: "filmCoefficient", mayVary: true },
  minApproach: figure("Min approach", "temperatureDifference"),
  maxAddedArea: figure("Max added area", "area"),
};
const measured: KeyColumns = {
  hotPressureDrop: varying("pressure", "Hot pressure drop", "Hot ΔP", "Hot dP"),
  coldPressureDrop: varying("pressure", "Cold pressure drop", "Cold ΔP", "Cold dP"),
  hotOutlet: varying("temperature", "Hot outlet", "Hot outlet temperature"),
  coldOutlet: varying("temperature", "Cold outlet", "Cold outlet temperature"),
  bypassed: varying("fraction", "Bypassed"),
};
const pressureDrop = varying("pressure", "Pressure drop", "ΔP", "dP");
const areaLaw = (key: string, title: string): KeyColumns => ({
  [`${key}.fixed`]: figure(`${title} fixed`, "money"),
  [`${key}.perArea`]: figure(`${title} per area`, "money"),
  [`${key}.exponent`]: figure(`${title} exponent`, "number"),
});
/** The keys of an exchanger type that have one value, as against its services and sizes. */
export const TYPE_COLUMNS: KeyColumns = {
  ...areaLaw("cost", "Cost"),
  maxTemperature: figure("Max temperature", "temperature"),
  coefficientFactor: figure("Coefficient factor", "number"),
  minApproach: installed.minApproach,
  ...areaLaw("addedArea", "Added area"),
  arrangement: { headings: ["Arrangement"] },
  maxShellArea: figure("Max shell area", "area"),
  minCorrection: figure("Min correction", "fraction"),
};
/** The keys of an existing unit that may be a list by period. */
export const VARYING: KeyColumns = Object.fromEntries(
  Object.entries({ ...installed, ...PLACEMENT_COLUMNS, ...measured, pressureDrop }).filter(
    ([, { mayVary }]) => mayVary,
  ),
);

export const SHEETS = {
  Case: {
    notes: [
      "A henkit case. Replace the figures on each sheet with those of your plant, then check them with: henkit validate FILE",
      "An empty limit does not bind. The units in brackets and in the column Unit may be changed, say to K, °F, MW or bar.",
      "For a first run, leave aside the columns with grey headings, and the sheets after Costs.",
    ],
    columns: {
      setting: label("Setting"),
      value: label("Value"),
      unit: { headings: ["Unit"] },
      note: { headings: ["Note"] },
    },
  },
  Periods: {
    notes: ["The ways in which the plant runs, such as products or seasons, and the hours a year of each."],
    columns: {
      name: { headings: ["Name", "Period"], required: true },
      hours: { ...STREAM_COLUMNS.hours, required: true },
    },
  },
  Streams: {
    notes: [
      "One row for each stream and period. With no period, a row holds for all. A hot stream is to be cooled; a flow of 0 means off.",
      "Give the heat capacity flow or the duty (condensing and boiling need the duty), or the mass flow and a new column cp [kJ/(kg K)].",
      "Soft: yes if the stream may stop short of its target, like flue gas. Extreme: the temperature that no branch or bypassed flow may pass.",
      "Rows of one name and period that continue each other are segments, as of a vapour that cools and then condenses. Segment may number them.",
      "A segment takes the stream's film coefficient unless it has its own. The columns from Soft on hold for the whole stream, and may be empty.",
      "Fouling is added to 1 / film coefficient. Approach contribution: its share of a unit's least approach; if empty, half of minApproach.",
      "Target tolerance: by how much it may miss its target, either way. Zone: the part of the site; see the sheet Matches. Mass flow, Volume flow: meters in plant data are shares of them.",
      "Fluid: see the sheet Exchanger types. Pressure drop per area: of a unit built for the whole stream. Max pressure drop: what its pump or fan allows for all its units. Pump efficiency: if empty, 0.7.",
      "A batch plant: give Start and End, in hours or as clock times, in place of a period. Set cycleHours on the sheet Case, and clear the sheet Periods. Heat per run may replace the flow.",
      "For plugins, add columns of your own such as attribute: material, here and on the sheets Utilities, Exchangers and Balance units.",
    ],
    columns: {
      ...ofStreams("name", "description", "kind", "period", "segment", "supply", "target", "heatCapacityFlow", "duty"),
      ...ofStreams("filmCoefficient", "segmentFilmCoefficient", ...THERMAL_EXTRAS, "zone", ...METERED_FLOWS),
      ...ofStreams("fluid", ...PRESSURE_EXTRAS, "pumpEfficiency", "start", "end", "heat"),
    },
    advancedFrom: "segmentFilmCoefficient",
  },
  Utilities: {
    notes: [
      "Steam, cooling water and the like. The first of each kind is the one that heaters and coolers use unless they name another.",
      "Max load: the most that all its units may take together; if empty, there is no limit. The last four columns are as on the sheet Streams.",
    ],
    columns: {
      ...ofStreams("name", "description", "kind", "period", "supply", "target", "filmCoefficient", "price"),
      ...ofStreams(...UTILITY_EXTRAS, "zone", "fluid"),
    },
    advancedFrom: "maxLoad",
  },
  Exchangers: {
    notes: [
      "The exchangers that are installed; none for a new plant. Stages count from the hot end; two at one stage of a stream are a split.",
      "Mixers: any of hot-bypass, cold-bypass, hot-admixer, cold-admixer. Fixed: yes if it must stay where it is. Locked: yes if its area and mixers must stay too.",
      "Shells: the number of 1-2 shells in series; if empty, it is counter-current. Overall coefficient: a measured U, in place of the film coefficients and fouling.",
      "Min approach and Max added area are its own limits. Enhancement: inserts that multiply U by the factor, for Fixed + Per area × (installed area) ^ Exponent.",
      "In place of Stage, Hot position and Cold position count along each stream from its hot end. Exchangers at one position with one name under Branch are in series on that branch.",
      "Branch position: its place on the branch, from the hot end. Fraction: its branch's share of the flow today; if that differs by period, give it on the sheet By period.",
      "Type: from the sheet Exchanger types. Pressure drops: as measured today. Outlets: measured after the unit and its bypass, in place of the sheet Loads. Bypassed: the share that goes round it today.",
    ],
    columns: {
      name: label("Name"),
      hot: side("Hot"),
      cold: side("Cold"),
      stage: figure("Stage", "number"),
      area,
      mixers: { headings: ["Mixers"], holds: "words" },
      fixed: flag("Fixed"),
      locked: flag("Locked"),
      shells: figure("Shells", "number"),
      ...installed,
      "enhancement.factor": figure("Enhancement factor", "number"),
      ...areaLaw("enhancement.cost", "Enhancement"),
      ...PLACEMENT_COLUMNS,
      type: { headings: ["Type", "Exchanger type"] },
      ...measured,
    },
    advancedFrom: "locked",
  },
  Loads: {
    notes: ["What the installed exchangers carry today. One that is not listed here is rated from its area."],
    columns: { exchanger: label("Exchanger"), period, load: { headings: ["Load"], quantity: "power", required: true } },
  },
  "Balance units": {
    notes: [
      "The heaters and coolers that are installed at the outlets of streams. The columns after Area are as on the sheet Exchangers.",
    ],
    columns: {
      stream: side("Stream"),
      utility: { headings: ["Utility"], holds: "side" },
      area,
      ...installed,
      pressureDrop,
    },
    advancedFrom: "overallCoefficient",
  },
  "By period": {
    notes: [
      "What differs by period, for an exchanger or for a balance unit's stream. Leave that cell empty on the unit's own sheet.",
    ],
    columns: { ...owner, period, ...VARYING },
  },
  Costs: {
    notes: [
      "Capital costs: Fixed + Per area × (area in m²) ^ Exponent. Items from split on are lump sums, under Fixed. An empty cost is 0. areaRemoval is for plugging tubes.",
      "Left empty, newHeater, newCooler and addedArea follow newExchanger. A row that names an exchanger or a balance unit's stream holds for that unit alone.",
    ],
    columns: {
      item: label("Item"),
      fixed: { headings: ["Fixed"], quantity: "money" },
      perArea: { headings: ["Per area"], quantity: "money" },
      exponent: { headings: ["Exponent"], quantity: "number" },
      ...owner,
    },
  },
  Matches: {
    notes: [
      "The piping cost of a new match between two streams, or yes under Forbidden to rule it out. Required: yes if every design must have it, with at least Min load in some period.",
      "For all matches between two zones, either way, fill Zone and Other zone in place of Hot and Cold. A row that names the streams goes first.",
    ],
    columns: {
      hot: label("Hot"),
      cold: label("Cold"),
      cost: { headings: ["Cost"], quantity: "money" },
      forbidden: flag("Forbidden"),
      zone: { headings: ["Zone"] },
      otherZone: { headings: ["Other zone"] },
      required: flag("Required"),
      minLoad: figure("Min load", "power"),
    },
  },
  "Exchanger types": {
    notes: [
      "The kinds of exchanger that you would buy. If this sheet is empty, any two streams may meet, at the cost of newExchanger. Otherwise each new exchanger has a type that serves its fluids.",
      "For example: Plate, liquid, liquid, Cost fixed 12000, Cost per area 1100, Cost exponent 0.7. Fluids are your own words, as in the column Fluid of Streams; empty or any fits all.",
      "For more pairs of fluids, add rows with the same name. Sizes: the only areas in which a shell is sold, such as 40; 60; 100. Max temperature: of the hot side's supply.",
      "Coefficient factor multiplies U. Added area: the price of enlarging an installed one; if empty, its Cost. Arrangement: counter-current, if empty, or shell-and-tube.",
    ],
    columns: {
      name: { headings: ["Name", "Type", "Exchanger type"], required: true },
      hot: { headings: ["Hot fluid", "Hot"] },
      cold: { headings: ["Cold fluid", "Cold"] },
      sizes: { headings: ["Sizes", "Size"], quantity: "area" },
      ...TYPE_COLUMNS,
    },
    advancedFrom: "maxTemperature",
  },
  Electricity: {
    notes: [
      "With a price here, the power of heat pumps, pumps and fans counts in cost and emissions. That of pumps and fans follows from the streams' Volume flow and pressure drops. With no period, a row holds for all.",
    ],
    columns: {
      period,
      price: { ...STREAM_COLUMNS.price, required: true },
      emissionFactor: STREAM_COLUMNS.emissionFactor,
    },
  },
  ...CIRCUIT_SHEETS,
  Uncertainty: {
    notes: [
      "How far the plant drifts around each period. Leave this sheet empty at first: with ranges, a run takes longer, and returns designs that hold throughout them.",
      "A row with no stream holds for all, for example Flow 0.1, Supply 5, Target tolerance 2, Coefficient loss 0.2. A row that names a stream overrides it.",
      "Flow and Supply may be off by this much either way. Target tolerance: by how much a target may then be missed. Coefficient loss: the share by which all coefficients may be lower.",
      "For a range that is not the same both ways, leave Flow or Supply empty, and give its lowest and highest change, such as -0.3 and 0.1. An empty one of the two is 0.",
    ],
    columns: {
      stream: { headings: ["Stream"] },
      flow: figure("Flow", "fraction"),
      supply: figure("Supply", "temperatureDifference"),
      targetTolerance: figure("Target tolerance", "temperatureDifference"),
      coefficientLoss: figure("Coefficient loss", "fraction"),
      flowFrom: figure("Lowest flow change", "fraction"),
      flowTo: figure("Highest flow change", "fraction"),
      supplyFrom: figure("Lowest supply change", "temperatureDifference"),
      supplyTo: figure("Highest supply change", "temperatureDifference"),
    },
  },
  Tags: {
    notes: [
      "What the headings in the historian's exports mean, such as 41TI207.PV and H1 supply. Needed only to read such a table with --data.",
    ],
    columns: { tag: TAG_COLUMNS.tag, meaning: TAG_COLUMNS.meaning },
  },
} satisfies Record<string, SheetLayout>;

export type SheetName = keyof typeof SHEETS;
