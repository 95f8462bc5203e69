import type { Columns } from "../tables/header.js";

function temperatureHeadings(...words: string[]): string[] {
  return words.flatMap((word) => [
    word,
    ...["temperature", "temp", "T"].flatMap((noun) => [`${word} ${noun}`, `${noun} ${word}`]),
  ]);
}

const DROP = ["pressure drop", "pressure loss", "ΔP", "dP", "Delta P"];
const DUTY = ["Duty", "Heat duty", "Heat load", "Load", "Heat flow", "Q", "Q_dot", "H_dot", "ΔH"];
const VAGUE_DUTY = ["Enthalpy", "Enthalpy change", "Enthalpy flow", "Enthalpy difference", "Delta H", "dH", "Heat"];
const PRICE = ["Price", "Cost", "Utility price", "Utility cost"];

function timeHeadings(...words: string[]): string[] {
  return words.flatMap((word) => [word, `${word} time`, `time ${word}`, `t ${word}`, `${word} hour`, `${word} at`]);
}

/** The columns of a plain stream table. Where two share a heading, the unit tells them apart. */
export const STREAM_COLUMNS = {
  name: {
    headings: ["Name", "Stream", "Stream name", "Stream ID", "Utility", "Tag", "ID"],
    vagueHeadings: ["No", "Nr", "Number", "Stream no", "Stream number", "Label"],
  },
  description: { headings: ["Description"] },
  kind: { headings: ["Kind", "Type", "Stream type", "Hot/cold", "H/C", "Designation"] },
  zone: { headings: ["Zone", "Process zone", "Plant zone"] },
  period: { headings: ["Period", "Period name", "Operating case", "Operating period", "OC", "Season"] },
  segment: { headings: ["Segment"] },
  hours: { headings: ["Hours", "Duration", "Operating hours", "Hours per year"], quantity: "hours" },
  supply: {
    headings: [...temperatureHeadings("Supply", "Inlet", "In", "Start", "Initial", "Source"), "Ts"],
    quantity: "temperature",
    required: true,
  },
  target: {
    headings: [...temperatureHeadings("Target", "Outlet", "Out", "End", "Final"), "Tt"],
    quantity: "temperature",
    required: true,
  },
  start: {
    headings: timeHeadings("Start", "Starts", "Starting", "Begin", "Beginning"),
    vagueHeadings: ["From", "On", "Time from", "Time on", "t on"],
    quantity: "time",
  },
  end: {
    headings: timeHeadings("End", "Ends", "Ending", "Stop", "Finish"),
    vagueHeadings: ["To", "Off", "Until", "Time to", "Time off", "t off"],
    quantity: "time",
  },
  specificHeat: {
    headings: ["Specific heat", "Specific heat capacity", "cp", "Heat capacity"],
    quantity: "specificHeat",
    beside: "massFlow",
    rivals: ["heatCapacityFlow"],
  },
  heatCapacityFlow: {
    headings: [
      ...["Heat capacity flow", "Heat capacity flow rate", "Heat capacity rate", "Flow heat capacity", "Heat capacity"],
      ...["CP", "mCp", "FCp", "Flow", "F"],
    ],
    quantity: "heatCapacityFlow",
    rivals: ["massFlow", "duty"],
  },
  massFlow: {
    headings: ["Mass flow", "Mass flow rate", "Flow", "Flow rate", "m_dot", "m", "ṁ", "F"],
    quantity: "massFlow",
    beside: "specificHeat",
    rivals: ["heatCapacityFlow"],
  },
  volumeFlow: {
    headings: ["Volume flow", "Volume flow rate", "Volumetric flow", "Volumetric flow rate", "V_dot"],
    quantity: "volumeFlow",
    isDispensable: true,
  },
  filmCoefficient: {
    headings: [
      "Film coefficient",
      "Heat transfer coefficient",
      "Film heat transfer coefficient",
      "HTC",
      "h",
      "alpha",
      "α",
    ],
    quantity: "filmCoefficient",
  },
  duty: {
    headings: [...DUTY, "H"],
    vagueHeadings: VAGUE_DUTY,
    quantity: "power",
    rivals: ["heatCapacityFlow", "massFlow"],
  },
  heat: {
    headings: ["Heat per run", "Heat per batch", "Heat per cycle", "Energy per batch", "Energy per cycle", ...DUTY],
    vagueHeadings: [...VAGUE_DUTY, "Energy", "Heat demand", "Total heat"],
    quantity: "energy",
    needsUnit: true,
  },
  mass: {
    headings: ["Mass per run", "Mass per batch", "Batch mass", "Batch size"],
    vagueHeadings: ["Mass", "Amount", "Quantity"],
    quantity: "mass",
    needsUnit: true,
  },
  segmentFilmCoefficient: { headings: ["Segment film coefficient"], quantity: "filmCoefficient" },
  fouling: { headings: ["Fouling", "Fouling resistance", "Fouling factor", "Rf"], quantity: "fouling" },
  approachContribution: {
    headings: [
      "Approach contribution",
      ...["ΔT", "dT", "Delta T"].flatMap((symbol) =>
        ["contribution", "cont", "min contribution", "min cont"].map((word) => `${symbol} ${word}`),
      ),
    ],
    quantity: "temperatureDifference",
    // Aspen Energy Analyzer writes "Global" for a stream that has none of its own.
    wordsForEmpty: ["global", "default"],
  },
  targetTolerance: { headings: ["Target tolerance"], vagueHeadings: ["Tolerance"], quantity: "temperatureDifference" },
  soft: { headings: ["Soft"], isFlag: true },
  extreme: { headings: [...temperatureHeadings("Extreme"), "ExtremT"], quantity: "temperature" },
  fluid: { headings: ["Fluid", "Fluid class", "Fluid type"] },
  pressureDropPerArea: {
    headings: ["Pressure drop per area", ...DROP.flatMap((drop) => [`${drop} per area`, `Specific ${drop}`])],
    quantity: "pressurePerArea",
  },
  maxPressureDrop: {
    headings: ["Max", "Maximum", "Allowable", "Allowed"].flatMap((word) =>
      DROP.flatMap((drop) => [`${word} ${drop}`, `${drop} ${word}`]),
    ),
    quantity: "pressure",
  },
  pumpEfficiency: { headings: ["Pump efficiency", "Fan efficiency", "Pump or fan efficiency"], quantity: "fraction" },
  price: { headings: PRICE, quantity: "price" },
  capacityPrice: { headings: PRICE, quantity: "capacityPrice" },
  emissionFactor: { headings: ["Emission factor", "Emissions", "CO2 factor"], quantity: "emissionFactor" },
  maxLoad: {
    headings: ["Max load", "Maximum load", "Max duty", "Maximum duty"],
    vagueHeadings: ["Capacity"],
    quantity: "power",
  },
} as const satisfies Columns;

// The keys of a case that are read and written just as their columns have them, by period.
export const THERMAL_EXTRAS = ["soft", "extreme", "fouling", "approachContribution", "targetTolerance"] as const;
export const PRESSURE_EXTRAS = ["pressureDropPerArea", "maxPressureDrop"] as const;
export const STREAM_EXTRAS = [...THERMAL_EXTRAS, ...PRESSURE_EXTRAS] as const;
/** Kept where a table has them for all of a stream. */
export const METERED_FLOWS = ["massFlow", "volumeFlow"] as const;
export const UTILITY_EXTRAS = ["emissionFactor", "maxLoad", "fouling", "approachContribution"] as const;
