import { evaluateInRun, parseGivenDesign, type EvaluatedDesign, type Violation, type WiredRun } from "#core";
import { HardwareRater, hasLoads } from "#operation";
import type { Mode } from "../../shared/network-edits.js";
import type { DesignDraft, Work } from "../../shared/work.js";
import type { Context } from "../context.js";

/** The parts of the work that an edit of a network may change. */
export type NetworkParts = Pick<Work, "case" | "design" | "kept" | "estimated">;

export interface Evaluated {
  run: WiredRun;
  /** With its loads, whether they were given or rated. */
  design: EvaluatedDesign;
  violations: Violation[];
  /** Whether it is the plant as it stands. */
  isStanding: boolean;
}

interface Memory {
  rater: HardwareRater;
  /** By the design's JSON: an edit starts from the design that the last one ended with. */
  recent: Map<string, Evaluated>;
}

const KEPT_DESIGNS = 12;
const memories = new WeakMap<WiredRun, Memory>();

function memoryOf(run: WiredRun): Memory {
  if (!memories.has(run)) memories.set(run, { rater: new HardwareRater(run.plant, run.prices), recent: new Map() });
  return memories.get(run)!;
}

/** What `henkit evaluate` finds. */
export function evaluatedIn(run: WiredRun, draft: DesignDraft | null): Evaluated {
  if (!draft) return { run, design: run.baseline.design, violations: run.baseline.violations, isStanding: true };
  const { rater, recent } = memoryOf(run);
  const key = JSON.stringify(draft);
  if (!recent.has(key)) {
    const given = parseGivenDesign(draft, run.plant.case);
    const design = hasLoads(given) ? given : rater.rate(given).design;
    const { metrics, details, violations } = evaluateInRun(run, design);
    if (recent.size >= KEPT_DESIGNS) recent.delete(recent.keys().next().value!);
    recent.set(key, { run, design: { ...design, metrics, details }, violations, isStanding: false });
  }
  return recent.get(key)!;
}

export async function evaluated(
  context: Context,
  parts: Pick<NetworkParts, "case" | "design">,
  mode: Mode,
): Promise<Evaluated> {
  return evaluatedIn(await context.run(parts.case), mode === "design" ? parts.design : null);
}

/**
 * The plant as it stands, as the start of a design. An exchanger is given by its area, so that its load follows what
 * is changed around it; unless today's loads do not fit that area, or are part of a pump's or a loop's balance.
 */
export function startOfDesign({ baseline: { design, violations }, plant }: WiredRun): DesignDraft {
  const { heatPumps, loops } = design;
  const exchangers = design.exchangers.map(({ loads, ...unit }) => {
    const isOnCircuit = plant.sidesOf(unit).some((side) => plant.isCircuit(side));
    const fits = !violations.some((violation) => [unit.name, unit.hot, unit.cold].includes(violation.unit));
    return fits && !isOnCircuit ? unit : { ...unit, loads };
  });
  return { formatVersion: 1, ...(heatPumps && { heatPumps }), ...(loops && { loops }), exchangers };
}
