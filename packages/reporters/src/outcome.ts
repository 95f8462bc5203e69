import { counted, fixed } from "#documents";
import { changesOf, unitsTouched } from "#analysis";
import {
  isFrontOfCosts,
  offersCircuits,
  recommendedDesign,
  type EvaluatedDesign,
  type Result,
  type Violation,
} from "#core";
import { breachesOf } from "./breaches.js";
import { caveatOf } from "./caveat.js";
import { pricingOf } from "./pricing.js";
import { baselineTitle, type Reference, type Replay } from "./view/decision.js";

/** A design of a result, under the name that every report gives it. */
export interface ListedDesign {
  /** "Design 1" is `designs[0]`, and "Alternative 1" is `alternatives[0]`. */
  title: string;
  design: EvaluatedDesign & { replay?: Replay };
  objectives: number[];
  unitsTouched: number;
  violations: Violation[];
  isKnee?: boolean;
  isOffFront?: boolean;
  /** Than the plant as it stands: in some objective, and better in none. */
  isWorse?: boolean;
}

/** A result as the reports read it. */
export interface Outcome {
  reference: Reference;
  objectiveNames: string[];
  hours: number[];
  standing: ListedDesign;
  /** With no feasible design, the closest one alone. */
  choices: ListedDesign[];
  /** The recommended design. Failing that the closest one, or the plant as it stands. */
  featured: ListedDesign;
  isRecommended: boolean;
  caveat?: string;
}

/** The share by which two objectives may differ and count as equal. */
const SAME_OBJECTIVE = 1e-9;
const GIVEN_TITLE = "Proposed design";

function choiceOf(title: string, design: EvaluatedDesign & { objectives?: number[] }): ListedDesign {
  const details = { ...design.details, changes: changesOf(design.details) };
  const { objectives = [] } = design;
  return { title, design: { ...design, details }, objectives, unitsTouched: unitsTouched(details), violations: [] };
}

export function outcomeOf(result: Result): Outcome {
  const { designs, alternatives = [], closest, baseline, floor } = result;
  const isRetrofit = result.case.existing !== undefined;
  const { interestRate, lifetime, annuityFactor } = pricingOf(result).case.costs;
  const finance = { interestRate, lifetime, annuityFactor };
  const reference = {
    currency: result.case.currency,
    isRetrofit,
    metrics: baseline.metrics,
    finance,
    floor,
    hasPriceFunctions: result.prices?.hasFunctions,
    offersCircuits: offersCircuits(result.case),
    replay: baseline.replay,
  };
  const breaches = isRetrofit ? breachesOf(result) : [];
  const canStay = isRetrofit && breaches.length === 0;
  const differs = (objectives: number[], sign: number): boolean =>
    baseline.objectives.some((own, axis) => sign * (objectives[axis] - own) > SAME_OBJECTIVE * Math.abs(own));
  const listed = (list: Result["designs"], noun: string): ListedDesign[] =>
    list.map((design, index) => ({
      ...choiceOf(result.isGiven ? GIVEN_TITLE : `${noun} ${index + 1}`, design),
      isKnee: design.knee,
      isOffFront: list !== designs,
      isWorse: canStay && differs(design.objectives, 1) && !differs(design.objectives, -1),
    }));
  const choices = [...listed(designs, "Design"), ...listed(alternatives, "Alternative")];
  if (choices.length === 0 && closest?.violations.length)
    choices.push({
      ...choiceOf(result.isGiven ? GIVEN_TITLE : "Closest design", closest),
      violations: closest.violations,
    });

  const objectiveNames = result.pipeline.objectives.map((spec) => (typeof spec === "string" ? spec : spec.use));
  // Where both objectives are money, a design that wins in one must still pay on the whole.
  const isWorthwhile = ({ objectives, metrics }: Result["designs"][number]): boolean =>
    !canStay ||
    (differs(objectives, -1) &&
      !(isFrontOfCosts(objectiveNames) && metrics.totalAnnualCost >= baseline.metrics.totalAnnualCost));
  // A design that the user gave is the subject of the report, whatever it is worth.
  const advised = result.isGiven ? designs.at(0) : recommendedDesign(designs, objectiveNames, isWorthwhile);
  const recommended = advised && choices[designs.indexOf(advised)];
  const standing = choiceOf(baselineTitle(reference), baseline);
  return {
    reference,
    objectiveNames,
    hours: result.case.periods.map(({ hours }) => hours),
    standing,
    choices,
    featured: recommended ?? choices.find(({ violations }) => violations.length > 0) ?? standing,
    isRecommended: recommended !== undefined,
    caveat: caveatOf(result, recommended !== undefined, breaches),
  };
}

/** What follows a design's title in a heading. */
export function placeOnFront(choice: ListedDesign, { featured, isRecommended, objectiveNames }: Outcome): string {
  if (choice === featured && isRecommended && isFrontOfCosts(objectiveNames))
    return ", the lowest total annual cost on the front";
  return choice.isKnee ? ", the best compromise (the knee of the front)" : choice.isOffFront ? ", off the front" : "";
}

/** A design's title with what sets it apart. */
export function markedTitle({ title, isKnee, isWorse }: ListedDesign): string {
  return isWorse ? `${title} (worse than the plant)` : isKnee ? `${title} (knee)` : title;
}

const STOP_REASONS: Record<Result["stoppedBy"], string> = {
  generations: "it reached its limit of generations",
  evaluations: "it reached its limit of evaluations",
  seconds: "its time was up",
  stagnation: "it had stopped improving",
  target: "it reached the target",
  finished: "the search had finished",
  interrupted: "it was interrupted",
};

export function runSentence({ evaluations, seconds, stoppedBy, seed, isGiven }: Result): string {
  if (isGiven) return "The design was given, and no search for a better one was made.";
  const effort = `${counted(evaluations, "evaluation")} in ${fixed(seconds, 1)} s`;
  return `The run (seed ${seed}) stopped after ${effort}, because ${STOP_REASONS[stoppedBy]}.`;
}
