import type { Design } from "../files/design.js";
import type { Change, DesignDetails } from "../files/evaluation-schema.js";
import { TOLERANCE } from "../heat/tolerance.js";
import type { Circuit } from "../plant/circuits.js";
import { figure } from "../wording.js";
import type { Verification } from "./exchangers.js";
import type { Findings } from "./findings.js";

/** The kW that a pump or loop takes and gives, by period. */
export function heatExchangedBy(
  { plant, design }: Verification,
  name: string,
): { heatTaken: number; heatGiven: number }[] {
  const total = (side: "hot" | "cold", period: number): number =>
    design.exchangers.reduce((sum, unit) => sum + (unit[side] === name ? unit.loads[period] : 0), 0);
  return plant.case.periods.map((_, period) => ({ heatTaken: total("cold", period), heatGiven: total("hot", period) }));
}

const RANGE_WORDS = {
  pump: {
    hot: "condenses at",
    cold: "evaporates at",
    gap: "lift",
    keys: ["maxCondensing", "minEvaporating", "minLift"],
  },
  loop: {
    hot: "is heated to",
    cold: "is cooled to",
    gap: "span",
    keys: ["maxTemperature", "minTemperature", "minSpan"],
  },
};

export function checkRange(circuit: Circuit, hot: number, cold: number, findings: Findings, period?: number): void {
  const { name, lowest, highest, leastGap, mostGap } = circuit;
  const words = RANGE_WORDS[circuit.isPump ? "pump" : "loop"];
  const gap = `its ${words.gap} is ${figure(hot - cold)} K`;
  const misses: [number, string][] = [
    [hot - highest, `${words.hot} ${figure(hot)} °C; its ${words.keys[0]} is ${highest} °C`],
    [lowest - cold, `${words.cold} ${figure(cold)} °C; its ${words.keys[1]} is ${lowest} °C`],
    [leastGap - (hot - cold), `${gap}; its ${words.keys[2]} is ${leastGap} K`],
    [hot - cold - mostGap, `${gap}; its maxLift is ${mostGap} K`],
  ];
  const broken = misses.filter(([size]) => size > TOLERANCE.temperature);
  if (broken.length === 0 && hot <= cold) broken.push([cold - hot, `${gap}; it must be positive`]);
  for (const [size, cause] of broken) findings.add("range", name, period, size, cause);
}

export function isOutOfBalance(heatIn: number, heatOut: number): boolean {
  return Math.abs(heatIn - heatOut) > TOLERANCE.balance * Math.max(heatIn, heatOut);
}

export function isEnlarged(size: number, installed: number): boolean {
  return size > installed * (1 + TOLERANCE.size);
}

/** What is worked out for one pump or loop. */
export interface VerifiedCircuit<Details extends "heatPumps" | "loops"> {
  unit: NonNullable<DesignDetails[Details]>[number];
  changes: Change[];
}

export function outOfUse(name: string): Change {
  return { kind: "out-of-use", unit: name, description: "take out of use", cost: 0 };
}

/** A program may build a design that no file could state. */
export function checkCircuitsAreListed({ plant, design, findings }: Verification): void {
  const listed = namesOfCircuits(design);
  for (const { name, hot, cold } of design.exchangers) {
    if (hot === cold) findings.add("circuit", name, undefined, 1, `joins ${hot} to itself`);
    for (const side of [hot, cold].filter((each) => plant.isCircuit(plant.indexOf(each)) && !listed.includes(each)))
      findings.add("circuit", name, undefined, 1, `joins ${side}, whose temperatures the design does not state`);
  }
}

export function namesOfCircuits({ heatPumps = [], loops = [] }: Pick<Design, "heatPumps" | "loops">): string[] {
  return [...heatPumps, ...loops].map(({ name }) => name);
}
