import type { PlantContext } from "../contracts/context.js";
import { areaLawSchema } from "../files/case-schema.js";
import { isRecord } from "../files/validate.js";
import { MIXER_SET_COUNT } from "../plant/mixer-sets.js";
import type { AreaLaw, AreaPurchase } from "../plant/price-models.js";
import { solutionFault, topologyFault } from "./solution-faults.js";

/** What one method must return. */
export interface Returns {
  /** In words, for the message. */
  expected: string;
  /** True if the value will do; otherwise false, or the reason. It runs on every call, so it must be quick. */
  accepts?(value: unknown, args: readonly unknown[], context: PlantContext): boolean | string;
  /** It may also be a promise of that. */
  mayWait?: boolean;
  /** If it is a function, what that must return. */
  curve?(args: readonly unknown[]): Returns;
  /** What stands in for the value if the work is cut off before the method has answered. */
  standIn?(args: readonly unknown[]): unknown;
}

const isAbsent = (value: unknown): boolean => value === undefined || value === null;
const isNumber = (value: unknown): boolean => typeof value === "number" && !Number.isNaN(value);
const isAmount = (value: unknown): boolean => Number.isFinite(value) && (value as number) >= 0;

export const ANYTHING: Returns = { expected: "anything", mayWait: true };
const FINITE: Returns = { expected: "a finite number", accepts: Number.isFinite };
const PRICE: Returns = { expected: "a finite price of at least 0", accepts: isAmount };
const GENOME: Returns = { expected: "a genome", accepts: (value) => value !== undefined };

const AMOUNT: Returns = {
  expected: "a finite number of at least 0, or undefined",
  accepts: (value) => isAbsent(value) || isAmount(value),
};

const RATE: Returns = {
  expected: "a finite number, a function of the MWh, or undefined",
  accepts: (value) => isAbsent(value) || typeof value === "function" || Number.isFinite(value),
  curve: () => FINITE,
};

const canBeNegative = ({ fixed = 0, perArea = 0 }: AreaLaw): boolean => fixed < 0 || perArea < 0;

/** A unit that is removed may be sold, and a case may state a negative term itself. */
function mayEarn([purchase]: readonly unknown[]): boolean {
  const { action, listed } = purchase as AreaPurchase;
  return action === "remove" || canBeNegative(listed);
}

const AREA_PRICE: Returns = {
  expected: "{ fixed, perArea, exponent } with finite numbers, a function of the m², or undefined",
  accepts(value, args) {
    if (isAbsent(value) || typeof value === "function") return true;
    const law = areaLawSchema.safeParse(value).data;
    return law !== undefined && (!canBeNegative(law) || mayEarn(args) || "area that is bought has a negative price");
  },
  curve: (args) => (mayEarn(args) ? FINITE : PRICE),
};

const SOLUTIONS: Returns = {
  expected: "an array of solutions, as problem.solution(loads) makes them",
  accepts(value, _, context) {
    if (!Array.isArray(value)) return false;
    for (let at = 0; at < value.length; at++) {
      const fault = solutionFault(value[at], context);
      if (fault) return `at index ${at}, ${fault}`;
    }
    return true;
  },
};

function isJobResult(value: unknown): boolean {
  return (
    isRecord(value) &&
    isAmount(value.evaluations) &&
    isRecord(value.statistics) &&
    Object.values(value.statistics).every(Number.isFinite)
  );
}

/** A handler that returns changed loads has left those that count as they were. */
function isOtherLoads(value: unknown, loads: Float64Array): boolean {
  if (value === loads || !(Array.isArray(value) || ArrayBuffer.isView(value))) return false;
  const given = value as number[];
  return given.length === loads.length && given.some((load, at) => typeof load === "number" && load !== loads[at]);
}

/** By kind and method. */
export const RETURNS = {
  search: {
    start: { expected: "the search's state" },
    ask: { expected: "an array of tasks", accepts: Array.isArray },
    work: ANYTHING,
    tell: SOLUTIONS,
    completion: {
      expected: "a number from 0 to 1",
      accepts: (value) => value === undefined || (typeof value === "number" && value >= 0),
    },
    hallOfFame: SOLUTIONS,
  },
  topologyEncoder: {
    encode: GENOME,
    decode: { expected: "a topology", accepts: (value, _, { plant }) => topologyFault(value, plant) ?? true },
    random: GENOME,
    mutate: GENOME,
    crossover: {
      expected: "an array of two genomes",
      accepts: (value) => Array.isArray(value) && value.length > 0 && !value.includes(undefined),
    },
  },
  heatLoadSolver: { solve: { ...SOLUTIONS, mayWait: true, standIn: () => [] } },
  constraintHandler: {
    adjust: {
      expected: "nothing: it changes the loads in place",
      accepts: (value, [loads]) => value === undefined || !isOtherLoads(value, loads as Float64Array),
    },
    mend: { expected: "true or false", accepts: (value) => value === undefined || typeof value === "boolean" },
    penalty: {
      expected: "a number of at least 1, or Infinity",
      accepts: (value, [violation]) => typeof value === "number" && (value >= 0 || Number.isNaN(violation)),
    },
  },
  mixerSelector: {
    select: {
      expected: "a sum of MIXER bits",
      accepts: (value) => Number.isInteger(value) && isAmount(value) && (value as number) < MIXER_SET_COUNT,
    },
  },
  // An infeasible design may have an infinite value. The scorer refuses one for a feasible design.
  objective: { value: { expected: "a number", accepts: isNumber } },
  constraint: { excess: { expected: "a number that is at most 0 where the limit is kept", accepts: isNumber } },
  costModel: { areaPrice: AREA_PRICE, fittingPrice: AMOUNT, matchPrice: AMOUNT, utilityPrice: RATE, annuity: AMOUNT },
  emissionModel: { emissionFactor: RATE },
  heatPumpModel: { cop: { ...AMOUNT, expected: "a finite COP, 0 where the pump cannot run, or undefined" } },
  postOptimizer: {
    improve: {
      expected: "a solution, as problem.solution(loads) makes it",
      accepts: (value, _, context) => solutionFault(value, context) ?? true,
      mayWait: true,
      standIn: ([solution]) => solution,
    },
  },
  executor: {
    run: {
      expected: "an array with the result of context.perform for each job",
      accepts: (value, [jobs]) =>
        Array.isArray(value) && value.length >= (jobs as unknown[]).length && [...value].every(isJobResult),
      mayWait: true,
    },
  },
  reporter: { listen: ANYTHING, report: ANYTHING },
} satisfies Record<string, Record<string, Returns>>;
