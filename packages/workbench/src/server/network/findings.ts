// Violations as the page lists and marks them.

import type { DesignDetails, Violation } from "#core";
import { figure } from "#documents";
import type { Evaluated } from "./evaluation.js";

/** One rule that one unit breaks, in any number of periods. */
export interface Finding {
  key: string;
  constraint: string;
  /** The unit, stream, pump or loop that is marked. Absent for a limit on the whole network. */
  subject?: string;
  /** Whether it is in a design, and in the plant as it stands too. */
  isInherited: boolean;
  /** With no `period`, it holds in all. `brief` is for the diagram. */
  cases: { period?: number; message: string; brief: string }[];
}

/** Plant data are never exact, so an area of the plant as it stands may be off by this share. */
const DATA_NOISE = 0.02;
export const UNLISTED = "unlisted";

const BRIEFS: Record<string, (size: string, violation: Violation) => string> = {
  minApproach: (size) => `approach ${size} K short`,
  area: (size) => `${size} m² too small`,
  maxAddedArea: (size) => `grows ${size} m² too much`,
  duty: (size, { message }) => (message.includes("are left") ? `${size} kW left` : `${size} kW too much`),
  minLoad: () => "load too small",
  mixer: (_, { message }) => (message.includes("has no load") ? "needs a bypass" : "too large for its load"),
  extreme: (size) => `${size} K past its limit`,
  fractions: () => "shares do not fit",
  forbiddenMatches: () => "forbidden match",
  shells: () => "too few shells",
  minCorrection: () => "too few shells",
  soft: () => "soft stream",
  fixed: () => "may not move",
  locked: () => "may not change",
  stages: () => "too many in series",
  maxBranches: () => "too many branches",
  maxPressureDrop: (size) => `${size} kPa too much`,
  balance: () => "out of balance",
  range: () => "out of its range",
  capacity: (size) => `${size} kW too small`,
  volume: () => "tank does not fit",
  [UNLISTED]: () => "area not stated",
};

export const faultOf = ({ constraint, unit }: Violation): string => `${constraint} ${unit}`;

const unitsOf = ({ exchangers, balanceUnits }: DesignDetails): DesignDetails["exchangers"] => [
  ...exchangers,
  ...balanceUnits,
];

/** The violations of a design; or where the plant as it stands does not fit the model. */
export function violationsOf({ run, design: { details }, violations, isStanding }: Evaluated): Violation[] {
  if (!isStanding) return violations;
  const { periods, existing } = run.plant.case;
  if (!existing) return [];
  const isNoise = ({ constraint, unit, period }: Violation): boolean => {
    const own = unitsOf(details).find(({ name }) => name === unit);
    const operation = own?.periods[periods.findIndex(({ name }) => name === period)];
    const isAboutArea = constraint === "area" || constraint === "mixer";
    return isAboutArea && !!operation && Math.abs(operation.requiredArea - own!.area) < DATA_NOISE * own!.area;
  };
  const unlisted = details.balanceUnits
    .filter(({ installedArea }) => installedArea === undefined)
    .map(({ name: unit }) => {
      const message = `${unit}: the case does not list it, so every design has to buy it`;
      return { constraint: UNLISTED, unit, size: 1, message };
    });
  return [...violations.filter((violation) => !isNoise(violation)), ...unlisted];
}

export function findingsOf(evaluated: Evaluated): Finding[] {
  const { plant } = evaluated.run;
  const known = new Set([...plant.names, ...unitsOf(evaluated.design.details).map(({ name }) => name)]);
  const findings = new Map<string, Finding>();
  const inherited = new Set(evaluated.isStanding ? [] : evaluated.run.baseline.violations.map(faultOf));
  for (const violation of violationsOf(evaluated)) {
    const { constraint, unit, size, message } = violation;
    const key = faultOf(violation);
    const subject = [unit, unit.replace(/^The split of /, "")].find((name) => known.has(name));
    const period = plant.case.periods.findIndex(({ name }) => name === violation.period);
    const brief = Object.hasOwn(BRIEFS, constraint) ? BRIEFS[constraint](figure(size), violation) : "breaks a rule";
    if (!findings.has(key)) findings.set(key, { key, constraint, subject, isInherited: inherited.has(key), cases: [] });
    findings.get(key)!.cases.push({ ...(period >= 0 && { period }), message, brief });
  }
  return [...findings.values()];
}
