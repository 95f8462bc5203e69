import type { ListedDesign, Outcome } from "../outcome.js";
import { GROSS_SAVING, headlineOf, measureTitle } from "../view/decision.js";
import type { PlantView } from "../view/model.js";
import { billsOf, breakEvensOf, scenariosOf, type Bill } from "../view/sensitivity.js";
import { utilityTotals } from "../view/utility-totals.js";
import type { Cell, Table } from "./table.js";

export const paybackCell = (years: number | undefined): Cell => (years === Infinity ? "never" : years);

const billsFor = (plant: PlantView, { standing, reference }: Outcome, { design }: ListedDesign): Bill[] =>
  billsOf(plant, standing.design, design, reference.isRetrofit);

export function sensitivityTable(plant: PlantView, outcome: Outcome): Table {
  const { choices, reference } = outcome;
  const { currency } = reference;
  const worth = [
    `Net saving (${currency}/y)`,
    "Payback (y)",
    `Net present value (${currency})`,
    "Internal rate of return",
  ];
  return {
    name: "Sensitivity",
    header: [
      "Design",
      "Prices",
      measureTitle("totalAnnualCost", currency),
      ...worth,
      `${GROSS_SAVING} (${currency}/y)`,
    ],
    rows: choices.flatMap((choice) =>
      scenariosOf(headlineOf(choice.design, reference), billsFor(plant, outcome, choice)).map((it) => [
        ...[choice.title, it.title, it.totalAnnualCost, it.saving],
        ...[paybackCell(it.payback), it.netPresentValue, it.internalRate, it.grossSaving],
      ]),
    ),
  };
}

export function breakEvenTable(plant: PlantView, outcome: Outcome): Table {
  const { choices, reference } = outcome;
  const perEnergy = `(${reference.currency}/MWh)`;
  return {
    name: "Break-even",
    header: [
      "Design",
      "Utility",
      "Saved (MWh/y)",
      `Price ${perEnergy}`,
      `Break-even price ${perEnergy}`,
      "Change in price",
    ],
    rows: choices.flatMap((choice) =>
      breakEvensOf(headlineOf(choice.design, reference), billsFor(plant, outcome, choice)).map((it) => [
        ...[choice.title, it.name, it.energySaved, it.price],
        ...(it.isReached ? [it.breakEvenPrice, it.shift] : ["none", undefined]),
      ]),
    ),
  };
}

export function utilityTotalsTable(plant: PlantView, { standing, choices, reference }: Outcome): Table {
  return {
    name: "Utility totals",
    header: [
      "Design",
      "Utility",
      "Energy (MWh/y)",
      "Peak (kW)",
      `Cost (${reference.currency}/y)`,
      measureTitle("emissions", ""),
    ],
    rows: [standing, ...choices].flatMap(({ title, design }) =>
      utilityTotals(plant, design).map(({ name, energy, peak, cost, emissions }) => [
        title,
        name,
        energy,
        peak,
        cost,
        emissions,
      ]),
    ),
  };
}
