import type { Plan } from "#operation";
import type { Table } from "./table.js";

export function planTables({ currency, measures, stages, cashFlow }: Plan): Table[] {
  const [once, yearly] = [`(${currency})`, `(${currency}/y)`];
  return [
    {
      name: "Measures",
      header: [
        "No.",
        "Measure",
        "Units",
        `Investment ${once}`,
        `Saving if built alone ${yearly}`,
        `Saving lost if left out ${yearly}`,
        "Needs",
      ],
      rows: measures.map(({ name, units, investment, savingAlone, savingLost, needs }, at) => [
        ...[at + 1, name, units.join("; "), investment],
        ...[savingAlone, savingLost].map((saving) => saving ?? "does not work"),
        needs.join("; ") || undefined,
      ]),
    },
    {
      name: "Stages",
      header: ["Stage", "Measures", `Budget ${once}`, `Investment ${once}`, `Saving in all ${yearly}`],
      rows: stages.map(({ measures: names, budget, investment, saving }, at) => [
        at + 1,
        names.join("; ") || undefined,
        budget,
        investment,
        saving,
      ]),
    },
    {
      name: "Cash flow",
      header: [
        "Year",
        ...["Investment", "Saving", "Cumulative", "Cumulative, discounted"].map((title) => `${title} ${once}`),
      ],
      rows: cashFlow.map(({ year, investment, saving, cumulative, presentValue }) => [
        year,
        investment,
        saving,
        cumulative,
        presentValue,
      ]),
    },
  ];
}
