import { figure } from "#documents";
import { baselineOf, inPeriod, Plant, pricesOfResult, type Case, type Result, type Violation } from "#core";

/** The share by which a limit may be passed. */
const LIMIT_TOLERANCE = 1e-6;
const LAYOUT_LIMITS = { maxExchangers: "exchangers", stages: "stages", maxBranches: "branches" };
/** In a result's `mustChange`: the plant lacks a unit of the start, or has it in another way. */
const KEEP = "keep";

/** Every report asks, and the answer takes an evaluation of the whole plant. */
const violationsToday = new WeakMap<Case, Violation[]>();

function violationsOf(result: Result): Violation[] {
  const plantCase = result.case;
  if (!violationsToday.has(plantCase)) {
    const plant = new Plant(plantCase);
    violationsToday.set(plantCase, baselineOf(plant, pricesOfResult(plant, result)).violations);
  }
  return violationsToday.get(plantCase)!;
}

const exceeds = (value: number, limit = Infinity): boolean => value > limit + LIMIT_TOLERANCE * Math.abs(limit);

function pressureLimitsBroken({ baseline: { details }, case: { streams, periods } }: Result): string[] {
  return streams.flatMap(({ name, maxPressureDrop = Infinity }, at) => {
    const [worst] = (details.streams[at].pressureDrops ?? [])
      .map((drop, period) => ({ drop, period, most: inPeriod(maxPressureDrop, period) }))
      .filter(({ drop, most }) => exceeds(drop, most))
      .sort((a, b) => b.drop - b.most - (a.drop - a.most));
    if (!worst) return [];
    const when = periods.length > 1 ? ` in "${periods[worst.period].name}"` : "";
    return `the allowed pressure drop of ${name} ("maxPressureDrop": it loses ${figure(worst.drop)} kPa${when}, and ${figure(worst.most)} are allowed)`;
  });
}

function limitsBroken(result: Result): string[] {
  const { baseline, case: plantCase, mustChange = [] } = result;
  const overloaded = plantCase.utilities.filter(({ maxLoad }, at) =>
    baseline.details.utilities[at].loads.some((load, period) => exceeds(load, inPeriod(maxLoad, period))),
  );
  const isBroken = (key: string): boolean => violationsOf(result).some(({ constraint }) => constraint === key);
  return [
    ...(exceeds(baseline.metrics.emissions, plantCase.limits?.maxEmissions)
      ? ['the limit on emissions ("maxEmissions")']
      : []),
    ...mustChange.filter((name) => name !== KEEP).map((name) => `the constraint "${name}"`),
    ...overloaded.map(({ name }) => `the capacity of ${name} ("maxLoad")`),
    ...pressureLimitsBroken(result),
    ...Object.entries(LAYOUT_LIMITS).flatMap(([key, what]) => (isBroken(key) ? `the limit on ${what} ("${key}")` : [])),
  ];
}

function matchesLacking({ baseline: { exchangers }, case: { periods, limits } }: Result): string[] {
  return (limits?.requiredMatches ?? []).flatMap(({ hot, cold, minLoad = 0 }) => {
    const own = exchangers.filter((unit) => unit.hot === hot && unit.cold === cold);
    const most = Math.max(...periods.map((_, period) => own.reduce((sum, { loads }) => sum + loads[period], 0)));
    if (most > 0 && !exceeds(-most, -minLoad)) return [];
    return `the required match of ${hot} and ${cold}${minLoad > 0 ? ` with ${figure(minLoad)} kW` : ""}`;
  });
}

/** A result does not hold its start, but its designs mark the units that they had to keep. */
function keptUnitsLacking({ baseline, designs, closest, mustChange }: Result): string[] {
  if (!mustChange?.includes(KEEP)) return [];
  const kept = (designs.at(0) ?? closest)?.exchangers.filter(({ keep }) => keep) ?? [];
  const names = kept.flatMap(({ name, hot, cold }) =>
    baseline.exchangers.some((unit) => unit.name === name && unit.hot === hot && unit.cold === cold) ? [] : name,
  );
  return [
    names.length > 0
      ? `the kept unit${names.length > 1 ? "s" : ""} ${names.join(", ")}`
      : "a unit that the starting design keeps",
  ];
}

/** What is wrong with the plant as it stands, as "breaks …" and "lacks …". With any, leaving it alone is no option. */
export function breachesOf(result: Result): string[] {
  const faults = { breaks: limitsBroken(result), lacks: [...matchesLacking(result), ...keptUnitsLacking(result)] };
  return Object.entries(faults).flatMap(([verb, items]) => (items.length > 0 ? `${verb} ${items.join(" and ")}` : []));
}
