import { figure, fixed } from "#documents";
import type { Result } from "#core";
import { differenceText } from "../differences.js";
import { fluidCautions } from "../fluid-changes.js";
import { settingsOf } from "../settings.js";
import { specificationsOf } from "../specifications.js";
import { spareAreaRows } from "../view/descriptions.js";
import { markedTitle, outcomeOf, placeOnFront, runSentence, type Outcome } from "../outcome.js";
import { plantViewOf } from "../plant-view.js";
import { pricingOf } from "../pricing.js";
import {
  baselineTitle,
  GROSS_SAVING,
  grossSaving,
  headlineOf,
  type Headline,
  labelsOf,
  measureTitle,
  payback,
  paybackText,
  relativeChange,
  UNITS_TOUCHED,
  verdict,
} from "../view/decision.js";
import { financeText, internalRate, moneyText, netPresentValue, rateText } from "../view/economics.js";
import { floorSentence } from "../view/floor-text.js";
import { billsOf, breakEvenRows, scenarioRows } from "../view/sensitivity.js";
import { utilityRows } from "../view/utility-totals.js";
import { driftSummary } from "./drift.js";
import {
  changeList,
  circuitLists,
  filledTable,
  measure,
  mixerList,
  paragraphs,
  pressureList,
  violationList,
} from "./lists.js";
import { textTable } from "./text-table.js";
import { yearSummary } from "./year.js";

const MAX_LISTED_DESIGNS = 10;

function beforeAndAfter({ featured }: Outcome, { metrics, reference }: Headline): string {
  const rows = labelsOf(metrics).map(([key]) => {
    const [before, after] = [reference.metrics[key] ?? 0, metrics[key]!];
    return [
      measureTitle(key, reference.currency),
      measure(key, before),
      measure(key, after),
      relativeChange(before, after),
    ];
  });
  rows.push([UNITS_TOUCHED, "0", fixed(featured.unitsTouched), ""]);
  const worth = [
    [
      `${GROSS_SAVING} (${reference.currency}/y)`,
      "",
      reference.isRetrofit ? figure(grossSaving(metrics, reference)) : "–",
      "",
    ],
    ["Payback", "", paybackText(payback(metrics, reference)), ""],
    [
      `Net present value (${reference.currency})`,
      "",
      moneyText(netPresentValue(metrics, reference)),
      financeText(reference),
    ],
    ["Internal rate of return", "", rateText(internalRate(metrics, reference)), ""],
  ];
  rows.push(...worth.filter(([, , value]) => value !== "–"));
  return textTable([["", baselineTitle(reference), featured.title, ""], ...rows], "lrrl");
}

/** The best few, or of a front its ends, its knee and even steps between. */
function designList({ choices, featured, objectiveNames, reference }: Outcome): string | false {
  const designs = choices.filter(({ isOffFront, isWorse }) => !isOffFront && !isWorse);
  if (designs.length < 2) return false;
  const isFront = objectiveNames.length > 1;
  const step = isFront ? Math.max(1, (designs.length - 1) / (MAX_LISTED_DESIGNS - 1)) : 1;
  const picked = Array.from({ length: MAX_LISTED_DESIGNS }, (_, at) => Math.round(at * step));
  const shown = designs.filter(({ isKnee }, index) => isKnee || picked.includes(index));
  const extras = (["capitalCost"] as const).filter((key) => !objectiveNames.includes(key));
  const paybackOf = ({ metrics, reference: against }: Headline): string => paybackText(payback(metrics, against));
  const rows = shown.map((choice) => [
    markedTitle(choice),
    ...choice.objectives.map((value, axis) => measure(objectiveNames[axis], value)),
    ...extras.map((key) => measure(key, choice.design.metrics[key])),
    fixed(choice.unitsTouched),
    reference.isRetrofit ? paybackOf(headlineOf(choice.design, reference)) : "",
  ]);
  const titles = [...objectiveNames, ...extras].map((name) => measureTitle(name, reference.currency));
  const count = shown.length < designs.length ? `${shown.length} of ${designs.length}` : designs.length;
  const offFront = choices.filter(({ isOffFront, isWorse }) => isOffFront && !isWorse).length;
  const heading = `${isFront ? "The front" : "The best designs"} (${count}${offFront ? `; ${offFront} more off the front` : ""})`;
  const differences = shown.flatMap(({ title, design }) =>
    design === featured.design ? [] : `  ${title}: ${differenceText(design, featured.design)}.`,
  );
  const figures = textTable([["", ...titles, UNITS_TOUCHED, reference.isRetrofit ? "Payback" : ""], ...rows]);
  return [heading, figures, "", `How they differ from ${featured.title}`, ...differences].join("\n");
}

/** The closing summary of a run. */
export function resultSummary(result: Result): string {
  const outcome = outcomeOf(result);
  const { featured, reference, caveat, isRecommended } = outcome;
  if (!isRecommended) {
    const { violations } = featured;
    const closest =
      violations.length > 0 &&
      `${result.isGiven ? "It" : "The closest design"} breaks these limits:\n${violationList(violations)}`;
    const [first] = outcome.choices;
    const nearest = first?.isWorse && `${first.title} came nearest. ${verdict(first.design.metrics, reference)}`;
    const floor = floorSentence(reference.metrics, reference);
    return paragraphs([
      result.case.name,
      caveat,
      closest,
      nearest,
      floor,
      yearSummary(result, outcome),
      runSentence(result),
    ]);
  }
  const [baseline, { design }] = [outcome.standing.design, featured];
  const { metrics, details } = design;
  const plant = plantViewOf(pricingOf(result).case);
  const headline = headlineOf(design, reference);
  const bills = billsOf(plant, baseline, design, reference.isRetrofit);
  const name = result.isGiven ? featured.title : `Recommended: ${featured.title}${placeOnFront(featured, outcome)}`;
  const replayed = headline.isReplayed ? " Costs and emissions are those of the replay of the plant's data." : "";
  return paragraphs([
    result.case.name,
    caveat,
    `${name}.\n${verdict(headline.metrics, headline.reference)}${replayed}`,
    floorSentence(metrics, reference),
    beforeAndAfter(outcome, headline),
    textTable(utilityRows(plant, [baseline, design], reference.currency)),
    filledTable(scenarioRows(headline, bills), "l", "If prices are off"),
    filledTable(breakEvenRows(headline, bills), "lrrrl"),
    changeList(plant, design, reference.currency, settingsOf(baseline, design)),
    ...fluidCautions(plant, specificationsOf(result), baseline.details, details),
    filledTable(spareAreaRows(plant, details), "ll", "Spare area, which needs no work"),
    ...circuitLists(plant, details),
    pressureList(plant, [baseline.details, details]),
    mixerList(details),
    yearSummary(result, outcome),
    driftSummary(result, design),
    designList(outcome),
    runSentence(result),
  ]);
}
