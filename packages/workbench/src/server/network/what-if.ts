// Runs a network's hardware at other flows, with fouling, and at other prices.

import { evaluateDesign, Plant, Prices, z, type OperatingPoint, type WiredRun } from "#core";
import { figure, total } from "#documents";
import { caseOfPoints, Disturbances, hardwareOf, Operator, tanksIn, type Miss } from "#operation";
import type { Mode } from "../../shared/network-edits.js";
import type { Context } from "../context.js";
import { evaluated, evaluatedIn, type Evaluated, type NetworkParts } from "./evaluation.js";
import { drawingOf, paybackOf, type Drawing } from "./view.js";

const change = z.number().min(-0.9).max(3);

/** Each is a share, and 0 for no change. */
export const conditionsSchema = z.strictObject({
  flow: change,
  /** The only stream whose flow changes. */
  stream: z.string().optional(),
  /** By which every coefficient is lower. */
  fouling: z.number().min(0).max(0.9),
  heating: change,
  cooling: change,
  electricity: change,
});
export type Conditions = z.output<typeof conditionsSchema>;

export interface WhatIf {
  operatingCost: number;
  /** Against the plant as it stands in the same conditions. Absent if that cannot be operated. */
  saving?: number;
  payback?: number;
  /** Whether the plant as it stands meets its targets then. */
  doesStandingHold: boolean;
  misses: { period: number; stream: string; unit: string; message: string; brief: string }[];
  /** Of the chosen period alone. Absent if only prices change. */
  drawing?: Drawing;
  /** Why flows and fouling are left out. */
  refusal?: string;
}

interface Year {
  /** kW at `utility * periodCount + period`, and of electricity by period. */
  utilityLoads: Float64Array;
  power: Float64Array;
  misses: Miss[][];
}

const operators = new WeakMap<Evaluated["design"], Operator>();

function operatorOf({ run: { plant, prices }, design, isStanding }: Evaluated): Operator {
  if (!operators.has(design))
    operators.set(design, new Operator(plant, hardwareOf(plant, isStanding ? undefined : design), prices));
  return operators.get(design)!;
}

function tankRefusal({ design }: Evaluated): string | undefined {
  const [loop] = tanksIn({ loops: design.details.loops?.filter(({ status }) => status !== "out-of-use") });
  return (
    loop &&
    `${loop} has a tank, which carries heat from one period to the next. Flows and fouling are tried in each period by itself, so they cannot be tried here.`
  );
}

function pointsOf({ case: plantCase }: Plant, { flow, stream, fouling }: Conditions): OperatingPoint[] {
  const range: [number, number] = [Math.min(0, flow), Math.max(0, flow)];
  const disturbances = new Disturbances(plantCase, {
    ...(stream === undefined ? { flow: range } : { streams: Object.fromEntries([[stream, { flow: range }]]) }),
    coefficientLoss: fouling,
    targetTolerance: plantCase.uncertainty?.targetTolerance,
  });
  return disturbances.axes.map((axes, period) =>
    disturbances.pointAt({ period, offsets: axes.map(({ quantity }) => (quantity === "flow" ? Math.sign(flow) : 1)) }),
  );
}

function yearOf(network: Evaluated, points: OperatingPoint[] | undefined): Year {
  const { utilities, power = [] } = network.design.details;
  if (!points)
    return {
      utilityLoads: Float64Array.from(utilities.flatMap(({ loads }) => loads)),
      power: Float64Array.from(power),
      misses: [],
    };
  const operated = points.map((point) => operatorOf(network).operate(point));
  return {
    utilityLoads: Float64Array.from(utilities.flatMap((_, at) => operated.map(({ utilityLoads }) => utilityLoads[at]))),
    power: Float64Array.from(operated, (point) => point.power ?? 0),
    misses: operated.map(({ misses }) => misses),
  };
}

function costOf({ plant, prices }: WiredRun, { utilityLoads, power }: Year, conditions: Conditions): number {
  const changeAt = (at: number): number =>
    conditions[plant.case.utilities[Math.floor(at / plant.periodCount)].kind === "hot" ? "heating" : "cooling"];
  const utilities = [...prices.operatingCost.amounts(utilityLoads)].map((amount, at) => amount * (1 + changeAt(at)));
  const electricity = [...(prices.electricity?.operatingCost.amounts(power) ?? [])];
  return total(utilities) + total(electricity) * (1 + conditions.electricity);
}

function briefOf(plant: Plant, { stream, kind, kelvin, kilowatts, kilopascals }: Miss): string {
  if (kilopascals !== undefined) return `${figure(kilopascals)} kPa too much`;
  if (kind === "unconverged") return "not known to hold";
  if (kelvin < 0.05 && kilowatts > 0) return `${figure(kilowatts)} kW ${kind === "short" ? "short" : "too much"}`;
  const isTooHot = kind === "temperature" || plant.isHot[plant.indexOf(stream)] === (kind === "short");
  return `${figure(kelvin)} K too ${isTooHot ? "hot" : "cold"}`;
}

async function drawingAt(network: Evaluated, point: OperatingPoint, period: number): Promise<Drawing> {
  const { case: plantCase } = network.run.plant;
  const operator = operatorOf(network);
  const { misses } = operator.operate(point);
  const plant = new Plant(caseOfPoints(plantCase, [{ ...point, ...plantCase.periods[period] }]));
  const design = operator.design();
  const { metrics, details } = evaluateDesign(plant, new Prices(plant), design);
  const { changes, balanceUnits: installed } = network.design.details;
  // The verifier gives every rest to a heater or cooler. Here there are only those of the network, at their sizes.
  const balanceUnits = details.balanceUnits.filter(({ name }) => installed.some((unit) => unit.name === name));
  for (const { stream, hot, periods } of balanceUnits) {
    const { kelvin = 0, kilowatts = 0 } = misses.find((miss) => miss.stream === stream && miss.kind === "short") ?? {};
    periods[0].load = Math.max(0, periods[0].load - kilowatts);
    if (hot === stream) periods[0].hotOutlet += kelvin;
    else periods[0].coldOutlet -= kelvin;
  }
  const drawing = await drawingOf(plant, { ...design, metrics, details: { ...details, changes, balanceUnits } });
  for (const { periods } of drawing.plant.streams) periods[0].hasTolerance = true;
  return drawing;
}

export async function whatIf(
  context: Context,
  parts: Pick<NetworkParts, "case" | "design">,
  mode: Mode,
  conditions: Conditions,
  period: number,
): Promise<WhatIf> {
  const network = await evaluated(context, parts, mode);
  const { run } = network;
  const standing = evaluatedIn(run, null);
  const isDisturbed = conditions.flow !== 0 || conditions.fouling !== 0;
  const refusal = tankRefusal(network);
  const points = isDisturbed && !refusal ? pointsOf(run.plant, conditions) : undefined;
  const year = yearOf(network, points);
  const today = network.isStanding ? year : points && tankRefusal(standing) ? undefined : yearOf(standing, points);
  const operatingCost = costOf(run, year, conditions);
  const saving = today && costOf(run, today, conditions) - operatingCost;
  return {
    operatingCost,
    saving,
    payback: paybackOf(network.design.metrics.capitalCost, saving ?? 0),
    doesStandingHold: !today?.misses.some(({ length }) => length > 0),
    misses: year.misses.flatMap((misses, at) =>
      misses.map((miss) => {
        const { stream, unit, message } = miss;
        return { period: at, stream, unit, message, brief: briefOf(run.plant, miss) };
      }),
    ),
    drawing: points?.[period] && (await drawingAt(network, points[period], period)),
    refusal,
  };
}
