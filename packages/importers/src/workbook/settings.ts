import type { Quantity } from "../tables/units.js";

// The rows of the sheets "Case" and "Costs".

export interface Setting {
  key: string;
  /** The part of the case that holds it. */
  within?: "costs" | "limits" | "newExchangers" | "project" | "cycle";
  /** What the sheet calls it, where the key alone would be unclear. */
  label?: string;
  /** Absent for text. */
  quantity?: Quantity;
  note: string;
}

const limit = (key: string, quantity: Quantity, note: string): Setting => ({ key, within: "limits", quantity, note });

export const SETTINGS: readonly Setting[] = [
  { key: "formatVersion", quantity: "number", note: "The version of this layout" },
  { key: "name", note: "The title of the reports" },
  { key: "source", note: "Where the data come from" },
  { key: "currency", note: "Of all prices and costs" },
  { key: "interestRate", within: "costs", quantity: "fraction", note: "0.05 is 5 % a year" },
  { key: "lifetime", within: "costs", quantity: "years", note: "Over which capital is paid back" },
  { key: "annuityFactor", within: "costs", quantity: "number", note: "In place of interestRate and lifetime" },
  limit("minApproach", "temperatureDifference", "The least temperature difference in any unit"),
  limit("minLoad", "power", "The least load of an exchanger that runs"),
  limit("stages", "number", "The most exchangers in series on a stream"),
  limit("maxExchangers", "number", "Old and new together, balance units aside"),
  limit("maxBranches", "number", "In one split"),
  limit("maxModifications", "number", "The most units that may be added, removed or moved"),
  limit("maxNewExchangers", "number", "Balance units aside"),
  limit("minArea", "area", "Of a new unit"),
  limit("minAreaChange", "fraction", "0.1: an installed unit's area changes by 10 % or more, or not at all"),
  limit("maxRecycle", "number", "A new admixer's recycled flow over its stream's. If empty, 10"),
  limit("maxInvestment", "money", "The most capital that a design may need"),
  limit("maxPayback", "years", "Within which the saving must repay the capital"),
  limit("maxEmissions", "emissions", "CO₂e from all utilities"),
  {
    key: "type",
    label: "newExchangerType",
    within: "newExchangers",
    note: "counter-current, if empty, or shell-and-tube",
  },
  { key: "maxShellArea", within: "newExchangers", quantity: "area", note: "Of one shell of a new exchanger" },
  {
    key: "minCorrection",
    within: "newExchangers",
    quantity: "fraction",
    note: "The least F of new shells. If empty, 0.75",
  },
  { key: "hours", label: "cycleHours", within: "cycle", quantity: "time", note: "For streams with a Start and an End" },
  {
    key: "perYear",
    label: "cyclesPerYear",
    within: "cycle",
    quantity: "number",
    note: "If empty, the cycle repeats all year",
  },
  { key: "client", within: "project", note: "For the title block of a report" },
  { key: "author", within: "project", note: "Likewise" },
  { key: "revision", within: "project", note: "Likewise" },
];

export const AREA_LAWS = ["newExchanger", "newHeater", "newCooler", "addedArea", "removedExchanger"];
export const COST_ITEMS = [
  ...AREA_LAWS,
  ...["split", "splitRemoval", "bypass", "bypassRemoval", "admixer", "admixerRemoval", "repipe", "resequence"],
  "areaRemoval",
];
