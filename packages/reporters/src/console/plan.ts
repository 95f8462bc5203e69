import { fixed, percent, printable } from "#documents";
import type { Plan } from "#operation";
import { paybackText } from "../view/decision.js";
import { textTable } from "./text-table.js";

const money = (amount: number | null): string => (amount === null ? "–" : fixed(amount));
const paybackOf = (investment: number, saving: number): string =>
  paybackText(saving > 0 ? investment / saving : Infinity);

export function planSummary({ currency, measures, stages, netPresentValue, discountRate, cashFlow }: Plan): string {
  const numbers = (names: string[]): string =>
    names.map((name) => measures.findIndex((measure) => measure.name === name) + 1).join(", ");
  const measureRows = measures.map(({ name, investment, savingAlone, savingLost, needs }, at) => [
    `${at + 1}. ${name}`,
    ...[investment, savingAlone, savingLost].map(money),
    numbers(needs),
  ]);
  const work = measures.flatMap(({ changes }, at) =>
    changes.map(({ unit, description }, row) => [
      row === 0 ? String(at + 1) : "",
      unit === changes[row - 1]?.unit ? "" : unit,
      description,
    ]),
  );
  const hasBudgets = stages[0].budget !== undefined;
  const stageRows = stages.map(({ measures: names, budget, investment, saving }, at) => {
    const added = saving - (stages[at - 1]?.saving ?? 0);
    const figures = [...(hasBudgets ? [budget ?? null] : []), investment, added, saving].map(money);
    return [
      String(at + 1),
      numbers(names) || "none",
      ...figures,
      names.length > 0 ? paybackOf(investment, added) : "–",
    ];
  });
  const stageHeader = [
    ...(hasBudgets ? ["Year", "Measures", "Budget"] : ["Stage", "Measures"]),
    "Investment",
    "Adds a saving of",
    "Saving in all",
    "Payback",
  ];
  const terms = `at ${percent(discountRate)} over ${cashFlow.length - 1} years${hasBudgets ? "" : ", with all built at once"}`;
  const paragraphs = [
    `Amounts are in ${currency}. Savings are in operating cost, a year.`,
    measures.length === 0
      ? "The design changes no equipment, so it has no measures."
      : textTable([["Measure", "Investment", "Saves alone", "Lost without it", "Needs"], ...measureRows], "lrrrl"),
    measures.some(({ needs }) => needs.length > 0) && '"Saves alone" includes the measures that it needs.',
    measures.some((each) => each.savingAlone === null || each.savingLost === null) &&
      "A dash stands where that plant does not work.",
    work.length > 0 && textTable([["Measure", "Unit", "Work"], ...work], "lll"),
    textTable([stageHeader, ...stageRows], "ll"),
    `Net present value: ${fixed(netPresentValue)} ${currency}, ${terms}.`,
  ];
  return printable(paragraphs.filter(Boolean).join("\n\n"));
}
