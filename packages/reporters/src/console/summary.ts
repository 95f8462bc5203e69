import { fixed } from "#documents";
import type { Result } from "#core";
import { markedTitle, outcomeOf, placeOnFront, runSentence, type Outcome } from "../outcome.js";
import { plantViewOf } from "../plant-view.js";
import { pricingOf } from "../pricing.js";
import {
  baselineTitle,
  labelsOf,
  measureTitle,
  payback,
  paybackText,
  relativeChange,
  UNITS_TOUCHED,
  verdict,
} from "../view/decision.js";
import { financeText, internalRate, moneyText, netPresentValue, rateText, scenarioRows } from "../view/economics.js";
import { floorSentence } from "../view/floor-text.js";
import { utilityRows } from "../view/utility-totals.js";
import { driftSummary } from "./drift.js";
import { changeList, measure, mixerList, paragraphs, pressureList, violationList } from "./lists.js";
import { textTable } from "./text-table.js";
import { yearSummary } from "./year.js";

const MAX_LISTED_DESIGNS = 10;

function beforeAndAfter({ featured, reference }: Outcome): string {
  const { metrics } = featured.design;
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
function designList({ choices, objectiveNames, reference }: Outcome): string | false {
  const designs = choices.filter(({ isOffFront, isWorse }) => !isOffFront && !isWorse);
  if (designs.length < 2) return false;
  const isFront = objectiveNames.length > 1;
  const step = isFront ? Math.max(1, (designs.length - 1) / (MAX_LISTED_DESIGNS - 1)) : 1;
  const picked = Array.from({ length: MAX_LISTED_DESIGNS }, (_, at) => Math.round(at * step));
  const shown = designs.filter(({ isKnee }, index) => isKnee || picked.includes(index));
  const extras = (["capitalCost"] as const).filter((key) => !objectiveNames.includes(key));
  const rows = shown.map((choice) => [
    markedTitle(choice),
    ...choice.objectives.map((value, axis) => measure(objectiveNames[axis], value)),
    ...extras.map((key) => measure(key, choice.design.metrics[key])),
    fixed(choice.unitsTouched),
    reference.isRetrofit ? paybackText(payback(choice.design.metrics, reference)) : "",
  ]);
  const titles = [...objectiveNames, ...extras].map((name) => measureTitle(name, reference.currency));
  const count = shown.length < designs.length ? `${shown.length} of ${designs.length}` : designs.length;
  const offFront = choices.filter(({ isOffFront, isWorse }) => isOffFront && !isWorse).length;
  const heading = `${isFront ? "The front" : "The best designs"} (${count}${offFront ? `; ${offFront} more off the front` : ""})`;
  return `${heading}\n${textTable([["", ...titles, UNITS_TOUCHED, reference.isRetrofit ? "Payback" : ""], ...rows])}`;
}

/** The closing summary of a run. */
export function resultSummary(result: Result): string {
  const outcome = outcomeOf(result);
  const { featured, reference, caveat, isRecommended } = outcome;
  if (!isRecommended) {
    const { violations } = featured;
    const closest = violations.length > 0 && `The closest design breaks these limits:\n${violationList(violations)}`;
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
  const { metrics, details } = featured.design;
  const plant = plantViewOf(pricingOf(result).case);
  const name = `${featured.title}${placeOnFront(featured, outcome)}`;
  return paragraphs([
    result.case.name,
    caveat,
    `Recommended: ${name}.\n${verdict(metrics, reference)}`,
    floorSentence(metrics, reference),
    beforeAndAfter(outcome),
    textTable(utilityRows(plant, [outcome.standing.design, featured.design], reference.currency)),
    `If prices are off\n${textTable(scenarioRows(metrics, reference))}`,
    changeList(plant, featured.design, reference.currency),
    pressureList(plant, [outcome.standing.design.details, details]),
    mixerList(details),
    yearSummary(result, outcome),
    driftSummary(result, featured.design),
    designList(outcome),
    runSentence(result),
  ]);
}
