// The tables of periods, costs and general settings.
import type { Cell, Field } from "./cells.js";
import { entriesAt, FILL_IN, pathOf } from "./paths.js";
import { NAME } from "./side-tables.js";
import { cellsOf, label, type Column, type Row, type Table } from "./table.js";

const ITEM: Column = { key: "name", title: "Item", type: "text", width: 212 };
const UNIT: Column = { key: "unit", title: "Unit", type: "text", width: 90 };
const NOTE: Column = { key: "note", title: "Note", type: "text", width: 280 };
const VALUE: Column = { key: "value", title: "Value", width: 110 };

function setting(place: string, title: string, field: Field, note = ""): Row {
  const value: Cell = { ...field, path: pathOf(place) };
  return { key: place, title, cells: { name: label(title), value, note: label(note) } };
}

function lawRow(key: string, title: string, note: string): Row {
  const isNeeded = key === "newExchanger";
  const row = setting(`costs.${key}.fixed`, title, { quantity: "money", isNeeded }, note);
  const part = (name: string): Cell => ({ path: ["costs", key, name], isNeeded });
  return { ...row, cells: { ...row.cells, perArea: part("perArea"), exponent: part("exponent") } };
}

const lumpSum = (key: string, title: string, note?: string): Row =>
  setting(`costs.${key}`, title, { quantity: "money", placeholder: "0" }, note);

export const costTable: Table = {
  title: "Costs",
  roots: ["costs", "electricity"],
  columns: () => [
    ITEM,
    { ...VALUE, width: 96 },
    { ...UNIT, width: 84 },
    { key: "perArea", title: "Per m²", quantity: "money", width: 84 },
    { key: "exponent", title: "Exponent" },
    NOTE,
  ],
  rows: ({ costs }) => [
    ...(costs?.annuityFactor === undefined
      ? []
      : [setting("costs.annuityFactor", "Annuity factor", {}, "In place of the interest rate and the lifetime")]),
    setting("costs.interestRate", "Interest rate", {
      quantity: "fraction",
      isNeeded: costs?.annuityFactor === undefined,
    }),
    setting(
      "costs.lifetime",
      "Lifetime",
      { quantity: "years", isNeeded: costs?.annuityFactor === undefined },
      "Over which the capital is paid back",
    ),
    lawRow("newExchanger", "New exchanger", "Value + per m² × area ^ exponent"),
    lawRow("newHeater", "New heater", "If empty, as a new exchanger"),
    lawRow("newCooler", "New cooler", "If empty, as a new exchanger"),
    lawRow("addedArea", "Added area", "If empty, as a new exchanger"),
    lawRow("removedExchanger", "Removing an exchanger", "If empty, 0"),
    lumpSum("split", "New branch", "Of a split"),
    lumpSum("bypass", "New bypass"),
    lumpSum("admixer", "New recycle"),
    lumpSum("repipe", "Moving to another stream", "For each side of an exchanger"),
    lumpSum("resequence", "Moving along a stream"),
    lumpSum("splitRemoval", "Removing a branch"),
    lumpSum("bypassRemoval", "Removing a bypass"),
    lumpSum("admixerRemoval", "Removing a recycle"),
    lumpSum("areaRemoval", "Plugging tubes"),
    setting("electricity.price", "Electricity", { quantity: "price", varies: true }, "For heat pumps, pumps and fans"),
    setting("electricity.emissionFactor", "Its emission factor", { quantity: "emissionFactor", varies: true }),
  ],
};

const limit = (key: string, title: string, quantity?: Field["quantity"], note?: string): Row =>
  setting(`limits.${key}`, title, { quantity, placeholder: "no limit" }, note);

export const generalTable: Table = {
  title: "General",
  roots: ["name", "currency", "source", "project", "limits"],
  columns: () => [ITEM, { ...VALUE, width: 240 }, UNIT, NOTE],
  rows: () => [
    setting("name", "Name of the plant", { type: "text" }, "The title of the reports"),
    setting("currency", "Currency", { type: "text", isNeeded: true }, "A label: no figure is converted"),
    setting("project.client", "Client", { type: "text" }),
    setting("project.author", "Author", { type: "text" }),
    setting("project.revision", "Revision", { type: "text" }),
    limit("minApproach", "Least approach", "temperatureDifference", "The least temperature difference in any unit"),
    limit("minLoad", "Least load", "power", "Of an exchanger that runs"),
    limit("minArea", "Least area", "area", "Of a new unit"),
    limit("maxExchangers", "Most exchangers", undefined, "Old and new, without heaters and coolers"),
    limit("maxNewExchangers", "Most new exchangers"),
    limit("maxModifications", "Most modifications", undefined, "Units that are added, removed or moved"),
    limit("stages", "Most in series", undefined, "On one stream"),
    limit("maxBranches", "Most branches", undefined, "In one split"),
    limit("maxInvestment", "Most investment", "money"),
    limit("maxPayback", "Longest payback", "years"),
    limit("maxEmissions", "Most emissions", "emissions"),
  ],
};

const PERIOD_COLUMNS: Column[] = [
  { ...NAME, width: 260, hint: "A way in which the plant runs, such as a product or a season." },
  { key: "hours", title: "Hours a year", isNeeded: true, width: 110, hint: "With 0, it only has to work." },
];
const SCHEDULE: Column = {
  key: "schedule",
  title: "Schedule",
  type: "text",
  width: 160,
  hint: "Periods with one name here follow each other, so that a tank can carry heat between them.",
};
const CYCLES: Column = { key: "cycles", title: "Cycles a year", width: 110, hint: "How often its schedule repeats." };

export const periodTable: Table = {
  title: "Periods",
  roots: ["periods", "schedules"],
  list: { path: ["periods"], noun: "period", entry: () => ({ hours: FILL_IN }) },
  columns: () => [...PERIOD_COLUMNS, SCHEDULE, CYCLES],
  rows(draft) {
    const schedules = entriesAt(draft, "schedules");
    return entriesAt(draft, "periods").map(({ name }, at) => {
      const path = ["periods", at];
      const own = schedules.findIndex(({ periods }) => Array.isArray(periods) && periods.includes(name));
      const cells: Row["cells"] = {
        ...cellsOf(draft, path, PERIOD_COLUMNS),
        schedule: { path: [...path, "schedule"], type: "text", text: String(schedules[own]?.name ?? "") },
        cycles: own < 0 ? undefined : { path: ["schedules", own, "cycles"] },
      };
      return { key: `periods[${at}]/0`, title: String(name ?? ""), path, cells };
    });
  },
};

/** Takes the place of the periods' table in a batch plant. */
export const cycleTable: Table = {
  title: "Periods",
  roots: ["cycle", "periods", "schedules"],
  columns: () => [ITEM, VALUE, UNIT, NOTE],
  rows: () => [
    setting(
      "cycle.hours",
      "Length of the cycle",
      { quantity: "time" },
      "Each stream has its start and end under Streams",
    ),
    setting("cycle.perYear", "Cycles a year", { placeholder: "all year" }, "The periods follow from these times"),
  ],
};
