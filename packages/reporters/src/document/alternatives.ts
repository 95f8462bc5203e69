import { charts, figure, fixed, heading, html, intro, table, type Content, type RichText } from "#documents";
import { differenceText } from "../differences.js";
import { markedTitle, type ListedDesign, type Outcome } from "../outcome.js";
import { frontCharts } from "../charts/index.js";
import {
  GROSS_SAVING,
  grossSaving,
  headlineOf,
  measureTitle,
  METRIC_LABELS,
  payback,
  paybackText,
  UNITS_TOUCHED,
  type Headline,
} from "../view/decision.js";
import type { ReportContext } from "./context.js";

interface Column {
  title: string;
  value(choice: ListedDesign, headline: Headline): number;
  text(value: number): string;
}

function columnsOf({ objectiveNames, reference: { currency, isRetrofit, metrics } }: Outcome): Column[] {
  const measure = (name: string): Column => {
    const [key] = METRIC_LABELS.find(([own]) => own === name) ?? [];
    return {
      title: measureTitle(name, currency),
      value: ({ objectives }, headline) => (key ? headline.metrics[key] : objectives[objectiveNames.indexOf(name)]),
      text: name === "modifications" ? (count) => fixed(count) : figure,
    };
  };
  const names = new Set([
    ...objectiveNames,
    "totalAnnualCost",
    "capitalCost",
    ...(isRetrofit ? [] : ["operatingCost"]),
    ...(metrics.emissions === 0 ? [] : ["emissions"]),
  ]);
  const worth: Column[] = [
    { title: `${GROSS_SAVING} (${currency}/y)`, value: (_, it) => grossSaving(it.metrics, it.reference), text: figure },
    { title: "Payback", value: (_, it) => payback(it.metrics, it.reference)!, text: paybackText },
  ];
  return [
    ...[...names].map(measure),
    ...(isRetrofit ? worth : []),
    { title: UNITS_TOUCHED, value: ({ unitsTouched }) => unitsTouched, text: (count) => fixed(count) },
  ];
}

/** How a design differs from the featured one; empty for that itself. */
export function differenceOf(choice: ListedDesign, { featured }: Outcome): string {
  return choice === featured ? "" : differenceText(choice.design, featured.design);
}

export function alternativesSection({ result, outcome, choices }: ReportContext): Content {
  if (choices.length < 2) return false;
  const { featured, standing, reference, isRecommended } = outcome;
  const front = frontCharts(result, outcome);
  const columns = columnsOf(outcome);
  const values = choices.map((choice) =>
    columns.map(({ value }) => value(choice, headlineOf(choice.design, reference))),
  );
  const rows = choices.map((choice, at): RichText[] => [
    [choice.title, markedTitle(choice).slice(choice.title.length)],
    differenceOf(choice, outcome) || (isRecommended ? "Recommended" : ""),
    ...columns.map(({ text }, column) => text(values[at][column])),
  ]);
  const header = [
    "Design",
    `How it differs from ${featured === standing ? "the plant as it stands" : featured.title}`,
    ...columns.map(({ title }) => title),
  ];
  const remarks = [
    front.length > 0 &&
      "No design on the front can be bettered in one objective without losing in another; its knee is the best compromise.",
    choices.some(({ isOffFront }) => isOffFront) &&
      'Those named "Alternative" lie just off the front, with other equipment.',
    reference.replay && "The table has the replayed figures of each design that was replayed.",
    "Units touched are those with any work on them.",
  ];
  return [
    heading(2, "Alternatives"),
    intro(remarks.filter(Boolean).join(" ")),
    {
      kind: "screen",
      markup: html`<p class="option">Choose a row${front.length > 0 && " or a point"} to redraw the page for that design. A heading sorts the table.</p>`,
    },
    charts(front, { id: "front" }),
    table([header, ...rows], "ll", {
      choices: { id: "alternatives", values: values.map((own, at) => [at, at, ...own]) },
    }),
  ];
}
