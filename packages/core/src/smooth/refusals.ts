// The one place that says what the smooth formulation cannot state. A new part of the model is listed here until it can.

import type { RunContext } from "../contracts/context.js";
import { STATED_LIMITS } from "./limits.js";
import { EXPRESSIONS } from "./objectives.js";

const CANNOT = "cannot be written as an expression with derivatives";

/** Each names what it finds in a run, or returns nothing. */
const UNSTATABLE: ((context: RunContext) => string | false | undefined)[] = [
  ({ plant: { circuits } }) =>
    circuits.length > 0 &&
    `the ${circuits[0].isPump ? "heat pump" : "loop"} "${circuits[0].name}" ${CANNOT}; only the searches of "default" and "sa-repair" work with it`,
  ({ prices, pipeline: { costModel, emissionModel } }) =>
    !prices.isAlgebraic &&
    (prices.emissions.isLinear && (prices.electricity?.emissions.isLinear ?? true)
      ? `the cost model "${costModel.use}"`
      : `the emission model "${emissionModel.use}"`) +
      ` gives a function, which ${CANNOT}; give area laws and constant rates`,
  ({ pipeline }) => {
    const objective = pipeline.objectives.find(({ use }) => !EXPRESSIONS.has(use));
    return objective && `the objective "${objective.use}" ${CANNOT}; choose from ${[...EXPRESSIONS.keys()].join(", ")}`;
  },
];

/** The names of the run's constraints that the formulation leaves out. */
export function unstatedConstraints({ constraints }: RunContext): string[] {
  return constraints
    .filter(({ name, isOfCase }) => !(isOfCase && STATED_LIMITS.includes(name)))
    .map(({ name }) => name);
}

/** Why a run is no smooth problem, if it is none. A solver that keeps the constraints by other means `excusesConstraints`. */
export function whyNotSmooth(context: RunContext, excusesConstraints = false): string | undefined {
  const [constraint] = excusesConstraints ? [] : unstatedConstraints(context);
  if (constraint !== undefined) return `the constraint "${constraint}" ${CANNOT}; leave it out`;
  return UNSTATABLE.map((find) => find(context)).find((reason) => typeof reason === "string");
}
