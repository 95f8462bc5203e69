// What the page draws and lists for one network.

import { designCautions, type EvaluatedDesign, type Metrics, type WiredRun } from "#core";
import type { GridPlant } from "#diagram";
import { loadDrawing } from "#reporters";
import type { Mode } from "../../shared/network-edits.js";
import type { Context } from "../context.js";
import { evaluated, startOfDesign, type Evaluated, type NetworkParts } from "./evaluation.js";
import { findingsOf, type Finding } from "./findings.js";
import { estimatedNames, statedSizes } from "./stated-sizes.js";

/** What `gridDiagram` takes. */
export interface Drawing {
  plant: GridPlant;
  design: EvaluatedDesign;
}

export interface NetworkView extends Drawing {
  mode: Mode;
  /** Whether this is the plant as it stands, as a design is until its first edit. */
  isStanding: boolean;
  /** Whether the case has an existing network, against which a design saves. */
  isRetrofit: boolean;
  baseline: Metrics;
  /** In operating cost, each year. */
  saving: number;
  /** Years. Absent with no saving. */
  payback?: number;
  findings: Finding[];
  /** What is allowed, but an engineer would want to know. */
  notes: string[];
  /** The exchangers whose loads follow from their areas, and the units whose sizes are stated. */
  rated: string[];
  stated: string[];
  /** The pumps and loops that the case offers. */
  offers: { name: string; kind: "heat pump" | "loop"; hasTank: boolean }[];
  hasSchedule: boolean;
}

type Drawers = Awaited<ReturnType<typeof loadDrawing>>;
const drawnPlants = new WeakMap<WiredRun["plant"], ReturnType<Drawers["drawnPlantOf"]>>();

export async function drawingOf(plant: WiredRun["plant"], design: EvaluatedDesign): Promise<Drawing> {
  const { drawnPlantOf, ratedDesign } = await loadDrawing();
  if (!drawnPlants.has(plant)) drawnPlants.set(plant, drawnPlantOf(plant));
  const drawn = drawnPlants.get(plant)!;
  return { plant: drawn.view, design: ratedDesign(design, drawn) };
}

function givenOf(run: WiredRun, parts: Omit<NetworkParts, "kept">, mode: Mode): Pick<NetworkView, "rated" | "stated"> {
  const { case: plantCase } = run.plant;
  const given = mode === "existing" ? (plantCase.existing ?? {}) : (parts.design ?? startOfDesign(run));
  const estimated = mode === "existing" ? estimatedNames(parts, plantCase) : [];
  return {
    rated: (given.exchangers ?? []).filter(({ loads }) => !loads).map(({ name }) => name),
    stated: [...statedSizes(given, plantCase).keys()].filter((name) => !estimated.includes(name)),
  };
}

function notesOf({ run, design, violations, isStanding }: Evaluated): string[] {
  // The findings say the rest, unit by unit.
  if (isStanding) return run.baseline.warnings.filter((warning) => !warning.startsWith("In the plant as it stands"));
  const basis = { baseline: run.baseline.design.details, operatingCost: run.prices.operatingCost };
  return violations.length > 0 ? [] : designCautions(run.plant, design.details, basis);
}

export const paybackOf = (investment: number, saving: number): number | undefined =>
  investment <= 0 && saving >= 0 ? 0 : saving > 0 ? investment / saving : undefined;

export async function viewOf(context: Context, parts: Omit<NetworkParts, "kept">, mode: Mode): Promise<NetworkView> {
  const found = await evaluated(context, parts, mode);
  const { run, design, isStanding } = found;
  const { plant } = run;
  const baseline = run.baseline.design.metrics;
  const saving = baseline.operatingCost - design.metrics.operatingCost;
  return {
    ...(await drawingOf(plant, design)),
    ...givenOf(run, parts, mode),
    mode,
    isStanding,
    isRetrofit: plant.case.existing !== undefined,
    baseline,
    saving,
    payback: paybackOf(design.metrics.capitalCost, saving),
    findings: findingsOf(found),
    notes: notesOf(found),
    offers: plant.circuits.map(({ name, isPump, tank }) => ({
      name,
      kind: isPump ? "heat pump" : "loop",
      hasTank: tank !== undefined,
    })),
    hasSchedule: plant.schedules.length > 0,
  };
}
