// The sheets for schedules, heat pumps and loops.

import { STREAM_COLUMNS } from "../streams/columns.js";
import { figure, flag, label, LOOP_SETTING_COLUMNS, ofStreams, PUMP_SETTING_COLUMNS } from "./columns.js";
import type { SheetLayout } from "./columns.js";
import type { KeyColumns } from "./entries.js";

const { period, filmCoefficient, fouling, approachContribution } = STREAM_COLUMNS;
const named: KeyColumns = {
  name: label("Name"),
  ...ofStreams("description"),
  period,
  filmCoefficient: { ...filmCoefficient, mayVary: true, required: true },
};
const surface: KeyColumns = {
  fouling: { ...fouling, mayVary: true },
  approachContribution: { ...approachContribution, mayVary: true },
  ...ofStreams("zone", "fluid"),
};

export const CIRCUIT_SHEETS = {
  Schedules: {
    notes: [
      "Periods that follow each other, so that a tank can carry heat between them: one row for each step of a cycle, in order.",
      "Cycles: how often the schedule repeats in a year. Leave this sheet empty if the streams have a Start and an End.",
    ],
    columns: {
      name: { headings: ["Schedule", "Name"], required: true },
      cycles: { headings: ["Cycles", "Cycles per year", "Cycles a year"], quantity: "number", required: true },
      period: { ...period, required: true },
    },
  },
  "Heat pumps": {
    notes: [
      "The heat pumps and vapour compressors on offer or installed. A design may use each once, and chooses its temperatures. They need a price on the sheet Electricity.",
      "Efficiency: the share of Carnot's COP; if empty, 0.5. Its price is Cost fixed + Cost per kW × (kW of heat given) ^ Cost exponent.",
      "Min lift: if empty, 10 K. Drive efficiency: the share of the power that reaches the condenser; if empty, 1. With no period, a row holds for all.",
    ],
    columns: {
      ...named,
      efficiency: { headings: ["Efficiency", "Carnot efficiency"], quantity: "fraction" },
      "cost.fixed": figure("Cost fixed", "money"),
      "cost.perKilowatt": { headings: ["Cost per kW", "Cost per kilowatt"], quantity: "money" },
      "cost.exponent": figure("Cost exponent", "number"),
      maxCondensing: figure("Max condensing", "temperature"),
      minEvaporating: figure("Min evaporating", "temperature"),
      minLift: figure("Min lift", "temperatureDifference"),
      maxLift: figure("Max lift", "temperatureDifference"),
      driveEfficiency: figure("Drive efficiency", "fraction"),
      ...surface,
    },
    advancedFrom: "minLift",
  },
  Loops: {
    notes: [
      "The recovery loops on offer or installed. A design may use each once, and chooses its two temperatures. Cost: a lump sum for pipes and pumps.",
      "Tank: yes if it may store heat over a schedule. A vessel costs Tank fixed + Tank per m³ × (m³) ^ Tank exponent. Tank type: stratified, if empty, or two-tank.",
      "Min span: if empty, 5 K. Heat capacity: if empty, that of water. Usable share: of the volume; if empty, 0.9. With no period, a row holds for all.",
    ],
    columns: {
      ...named,
      minTemperature: figure("Min temperature", "temperature"),
      maxTemperature: figure("Max temperature", "temperature"),
      cost: figure("Cost", "money"),
      hasTank: flag("Tank"),
      "tank.cost.fixed": figure("Tank fixed", "money"),
      "tank.cost.perVolume": { headings: ["Tank per m³", "Tank per volume"], quantity: "money" },
      "tank.cost.exponent": figure("Tank exponent", "number"),
      "tank.maxVolume": figure("Max volume", "volume"),
      "tank.type": { headings: ["Tank type"] },
      "tank.heatCapacity": figure("Heat capacity", "volumetricHeatCapacity"),
      "tank.usableShare": figure("Usable share", "fraction"),
      minSpan: figure("Min span", "temperatureDifference"),
      ...surface,
    },
    advancedFrom: "tank.type",
  },
  "Installed pumps and loops": {
    notes: [
      "Those of the sheets Heat pumps and Loops that are installed, as they run today. Their exchangers name them under Hot or Cold on the sheet Exchangers.",
      "A heat pump has Evaporating, Condensing and Capacity (kW of heat given); a loop has the other three. With no period, a row holds for all.",
    ],
    columns: { name: label("Name"), period, ...PUMP_SETTING_COLUMNS, ...LOOP_SETTING_COLUMNS },
  },
} satisfies Record<string, SheetLayout>;
