import { listed } from "../wording.js";
import type { CaseInput } from "./case-schema.js";
import { CIRCUIT_DEFAULTS, type HeatPumpOffer } from "./circuit-schema.js";
import { entriesAt, type CrossCheck } from "./cross-check.js";
import { suggest } from "./suggest.js";
import { isRecord, type Path } from "./validate.js";

const NOUNS = { heatPumps: "heat pump", loops: "loop" } as const;
const ABSOLUTE_ZERO = -273.15;

export function offersCircuits({ heatPumps = [], loops = [] }: Pick<CaseInput, "heatPumps" | "loops">): boolean {
  return heatPumps.length + loops.length > 0;
}

/** The range of a pump's temperatures. An installed one is taken to do no more than it does today, unless its offer says so. */
export function heatPumpRange(
  offer: HeatPumpOffer,
  { existing }: Pick<CaseInput, "existing">,
): Record<"minEvaporating" | "maxCondensing" | "minLift" | "maxLift", number> {
  const today = existing?.heatPumps?.find(({ name }) => name === offer.name);
  return {
    minEvaporating: offer.minEvaporating ?? (today ? Math.min(...[today.evaporating].flat()) : -Infinity),
    maxCondensing: offer.maxCondensing ?? (today ? Math.max(...[today.condensing].flat()) : Infinity),
    minLift: offer.minLift ?? CIRCUIT_DEFAULTS.minLift,
    maxLift: offer.maxLift ?? Infinity,
  };
}

/**
 * Checks the pumps and loops that a design lists, or with `root` the plant as it stands: each is on offer, and each
 * that an exchanger names is listed, since only that gives it temperatures.
 */
export function checkListedCircuits(check: CrossCheck, plantCase: unknown, data: unknown, ...root: string[]): void {
  for (const list of ["heatPumps", "loops"] as const) {
    const offers = new Map(entriesAt(plantCase, list).map(([offer]) => [String(offer.name), offer]));
    const entries = entriesAt(data, ...root, list);
    check.unique(entries, "name");
    for (const [entry, path] of entries) {
      check.onePerPeriod(entry, path, ["evaporating", "condensing"]);
      if (typeof entry.name !== "string") continue;
      const offer = offers.get(entry.name);
      const hint = offers.size > 0 ? suggest(entry.name, [...offers.keys()]) : `describe it in the case's "${list}"`;
      if (!offer) check.report([...path, "name"], `the case offers no ${NOUNS[list]} "${entry.name}"; ${hint}`);
      else if (list === "loops" && Number(entry.volume) > 0 && !isRecord(offer.tank))
        check.report([...path, "volume"], `the case states no "tank" for the loop "${entry.name}"`);
    }
    const listedNames = new Set(entries.map(([{ name }]) => name));
    for (const [unit, path] of entriesAt(data, ...root, "exchangers")) {
      for (const side of ["hot", "cold"]) {
        const name = unit[side];
        if (typeof name === "string" && offers.has(name) && !listedNames.has(name))
          check.report(
            [...path, side],
            `the ${NOUNS[list]} "${name}" has no temperatures; list it in "${[...root, list].join(".")}"`,
          );
      }
    }
  }
}

/** Checks offers and schedules against the rest of a case whose shape is right. */
export function checkCircuits(check: CrossCheck, plantCase: CaseInput): void {
  checkSchedules(check, plantCase);
  checkHeatPumps(check, plantCase);
  checkLoops(check, plantCase);
  if (!offersCircuits(plantCase)) return;
  plantCase.utilities.forEach(({ name, price, maxLoad }, at) => {
    if (maxLoad === undefined && [price].flat().some((each) => each < 0))
      check.report(
        ["utilities", at],
        `"${name}" has a negative price, so it needs a "maxLoad": a heat pump or a loop could earn from it without bound`,
      );
  });
}

function checkSchedules(check: CrossCheck, { periods, schedules = [] }: CaseInput): void {
  const hours = new Map(periods.map((period) => [period.name, period.hours]));
  const owners = new Map<string, number>();
  check.unique(entriesAt({ schedules }, "schedules"), "name");
  schedules.forEach((schedule, index) =>
    schedule.periods.forEach((name, step) => {
      const path = ["schedules", index, "periods", step];
      const owner = owners.get(name) ?? index;
      owners.set(name, owner);
      if (!hours.has(name)) check.report(path, `"${name}" is not a period; ${suggest(name, [...hours.keys()])}`);
      else if (hours.get(name) === 0)
        check.report(path, `"${name}" has 0 hours, so it takes no time in a cycle; remove it here`);
      else if (owner !== index)
        check.report(path, `"${name}" is in the schedule "${schedules[owner].name}" too; a period is in at most one`);
    }),
  );
}

function checkHeatPumps(check: CrossCheck, plantCase: CaseInput): void {
  const { heatPumps = [], electricity, existing, periods } = plantCase;
  if (heatPumps.length > 0 && !electricity) {
    const names = listed(
      heatPumps.map(({ name }) => `"${name}"`),
      ", ",
    );
    check.report(["heatPumps", 0], `the power of ${names} has no price; give the case "electricity": { "price": … }`);
  }
  heatPumps.forEach((offer, at) => {
    const { minEvaporating, maxCondensing, minLift, maxLift } = heatPumpRange(offer, plantCase);
    const lift = `"minLift" is ${minLift} K${offer.minLift === undefined ? " by default" : ""}`;
    const path: Path = ["heatPumps", at];
    const widest = maxCondensing - Math.max(minEvaporating, ABSOLUTE_ZERO);
    const isToday =
      existing?.heatPumps?.some(({ name }) => name === offer.name) &&
      (offer.minEvaporating === undefined || offer.maxCondensing === undefined);
    if (maxLift < minLift || maxLift === 0)
      emptyRange(check, [...path, "maxLift"], `"maxLift" is ${maxLift} K, and ${lift}`);
    else if (widest < minLift - 1e-9 || widest <= 0)
      emptyRange(
        check,
        path,
        `it evaporates at ${Math.max(minEvaporating, ABSOLUTE_ZERO)} °C or above and condenses at ${maxCondensing} °C or below${isToday ? ", as it does today" : ""}, and ${lift}`,
      );
  });
  existing?.heatPumps?.forEach(({ evaporating, condensing }, at) => {
    const valueOf = (value: number | number[], period: number): number =>
      Array.isArray(value) ? value[period] : value;
    const period = periods.findIndex((_, each) => valueOf(condensing, each) <= valueOf(evaporating, each));
    if (period >= 0)
      check.report(
        ["existing", "heatPumps", at, "condensing"],
        `${valueOf(condensing, period)} °C is not above the ${valueOf(evaporating, period)} °C at which it evaporates`,
      );
  });
}

function checkLoops(check: CrossCheck, { loops = [], existing }: CaseInput): void {
  loops.forEach(({ minTemperature = ABSOLUTE_ZERO, maxTemperature = Infinity, minSpan }, at) => {
    const span = minSpan ?? CIRCUIT_DEFAULTS.minSpan;
    if (maxTemperature - minTemperature < span - 1e-9 || maxTemperature <= minTemperature)
      emptyRange(
        check,
        ["loops", at],
        `it stays between ${minTemperature} and ${maxTemperature} °C, and "minSpan" is ${span} K${minSpan === undefined ? " by default" : ""}`,
      );
  });
  existing?.loops?.forEach(({ hot, cold }, at) => {
    if (hot <= cold) check.report(["existing", "loops", at, "hot"], `${hot} °C is not above its "cold" of ${cold} °C`);
  });
}

function emptyRange(check: CrossCheck, path: Path, cause: string): void {
  check.report(path, `its range holds no temperature: ${cause}`);
}

/** What a case may say of its loops, but seldom means. */
export function circuitWarnings({ loops = [], schedules = [], periods }: CaseInput): string[] {
  const withTank = loops.filter(({ tank }) => tank).map(({ name }) => `"${name}"`);
  if (withTank.length === 0 || schedules.length > 0 || periods.length === 1) return [];
  return [
    `The tank of ${listed(withTank, ", ")} can store nothing, since the case does not say which period follows which; list them in "schedules".`,
  ];
}
