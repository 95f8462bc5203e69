import type { Violation } from "../files/evaluation-schema.js";
import type { EvaluatedDesign } from "../files/result.js";
import { circuitKeysOf } from "../plant/circuits.js";
import { brokenLimits, designLimitsOf } from "../plant/design-limits.js";
import { designOf, fractionsOf } from "../flowsheet/design-mapping.js";
import { verifyDesign, totalsOf } from "../verify/verify-design.js";
import { misfitWarnings } from "./misfits.js";
import type { Plant } from "../plant/plant.js";
import type { Prices } from "../plant/prices.js";
import { installedLoads } from "./installed-loads.js";
import { existingTopology, type Candidate } from "../flowsheet/topology.js";
import { UNSTATED } from "../units/unit-build.js";
import { listed } from "../wording.js";
import { circuitWarnings } from "../files/circuit-check.js";
import { equipmentWarnings } from "../files/equipment-check.js";
import type { Design } from "../files/design.js";

/** The plant as it stands: its utility use, with no capital cost. */
export interface Baseline {
  candidate: Candidate;
  design: EvaluatedDesign;
  /** Where the plant's data do not fit the model, and the limits that it breaks. They earn warnings, never a refusal. */
  violations: Violation[];
  warnings: string[];
  /** Whether the loads that follow from areas were found in every period. */
  converged: boolean;
}

export function baselineOf(plant: Plant, prices: Prices): Baseline {
  const topology = existingTopology(plant);
  const areas = plant.exchangers.map(({ area }) => area);
  const mixers = Uint8Array.from(plant.exchangers, (unit) => unit.mixers);
  const { hotFractions, coldFractions } = fractionsOf(plant, plant.case.existing?.exchangers ?? []);
  const network = { topology, ...(hotFractions && { hotFractions }), ...(coldFractions && { coldFractions }) };
  const { loads, unconverged } = installedLoads(plant, prices, network);
  const candidate = { ...network, loads, mixers };
  const design = withoutKeeping(designOf(plant, candidate));
  const installedAreas = {
    statedAreas: Float64Array.from(areas),
    statedBalanceAreas: Float64Array.from(plant.balanceUnits, (unit) => unit?.area ?? UNSTATED),
  };
  const installedCircuits = plant.circuits.flatMap(({ installed }) => installed ?? []);
  const evaluation = verifyDesign(plant, prices, {
    ...designOf(plant, { ...candidate, ...installedAreas }),
    ...circuitKeysOf(plant, installedCircuits),
  });
  const { operatingCost } = evaluation.metrics;
  const costFree = { totalAnnualCost: operatingCost, capitalCost: 0, annualizedCapitalCost: 0, modifications: 0 };
  const [metrics, details] = [
    { ...evaluation.metrics, ...costFree },
    { ...evaluation.details, changes: [] },
  ];
  const violations = [
    ...evaluation.violations.filter(({ constraint }) => constraint !== "maxModifications"),
    ...brokenLimits(
      designLimitsOf(plant, () => operatingCost),
      totalsOf(plant, { metrics, details }),
    ),
  ];
  return {
    candidate,
    design: { ...design, metrics, details },
    violations,
    converged: unconverged.length === 0,
    warnings: [
      ...equipmentWarnings(plant.case),
      ...circuitWarnings(plant.case),
      ...(plant.case.existing
        ? [...convergenceWarning(plant, unconverged), ...misfitWarnings(plant, details, violations)]
        : []),
    ],
  };
}

function convergenceWarning(plant: Plant, unconverged: number[]): string[] {
  if (unconverged.length === 0) return [];
  const periods = listed(
    unconverged.map((period) => `"${plant.case.periods[period].name}"`),
    ", ",
  );
  return [
    `Rating the plant as it stands from its areas did not converge in ${periods}, so its cost and every saving are estimates. State the existing exchangers' "loads".`,
  ];
}

/** What a run's start keeps is no property of the plant as it stands. */
function withoutKeeping(design: Design): Design {
  for (const unit of design.exchangers) delete unit.keep;
  return design;
}
