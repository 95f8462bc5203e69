import { definePlugin, defineStrategy, type Plugin, type Strategy } from "../plugins/plugin.js";
import { writeResult } from "../run/output-folder.js";
import { decode } from "./constraint-handlers/decode.js";
import { penalize } from "./constraint-handlers/penalize.js";
import { preserve } from "./constraint-handlers/preserve.js";
import { reject } from "./constraint-handlers/reject.js";
import { inline } from "./executors/inline.js";
import { threads } from "./executors/threads.js";
import { fixedTopology } from "./fixed-topology.js";
import { keptOrder } from "./kept-order.js";
import { cheapest } from "./mixer-selectors/cheapest.js";
import { rangeRule } from "./mixer-selectors/range-rule.js";
import type { Objective } from "../contracts/objective.js";

function objective(name: string, description: string, value: Objective["value"]): Strategy {
  return defineStrategy({ kind: "objective", name, description, create: () => ({ value }) });
}

export const corePlugin: Plugin = definePlugin({
  name: "core",
  strategies: [
    objective("totalAnnualCost", "Annualised capital plus operating cost.", ({ metrics }) => metrics.totalAnnualCost),
    objective(
      "annualizedCapitalCost",
      "The investment times the annuity.",
      ({ metrics }) => metrics.annualizedCapitalCost,
    ),
    objective("operatingCost", "The cost of the utilities and of electricity.", ({ metrics }) => metrics.operatingCost),
    objective(
      "emissions",
      "t CO₂e a year from the utilities and from electricity.",
      ({ metrics }) => metrics.emissions,
    ),
    objective(
      "modifications",
      "The number of units that are new, removed or moved.",
      ({ metrics }) => metrics.modifications,
    ),
    defineStrategy({
      kind: "costModel",
      name: "power-law",
      description: "The area laws, lump sums and utility prices that the case states.",
      create: () => ({ areaPrice: ({ listed }) => listed, utilityPrice: ({ price }) => price }),
    }),
    defineStrategy({
      kind: "emissionModel",
      name: "utility-factors",
      description: "The emission factors that the case states.",
      create: () => ({ emissionFactor: ({ emissionFactor }) => emissionFactor }),
    }),
    defineStrategy({
      kind: "heatPumpModel",
      name: "carnot-share",
      description: "The share of Carnot's COP that the case states as each pump's efficiency.",
      create: () => ({ cop: ({ listed }) => listed }),
    }),
    keptOrder,
    fixedTopology,
    preserve,
    decode,
    penalize,
    reject,
    rangeRule,
    cheapest,
    inline,
    threads,
    defineStrategy({
      kind: "reporter",
      name: "json",
      description: "Writes result.json. A run with an output folder writes it first in any case.",
      create: () => ({ report: writeResult }),
    }),
  ],
});
