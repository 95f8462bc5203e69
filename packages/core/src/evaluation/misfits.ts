import type { DesignDetails, Violation } from "../files/evaluation-schema.js";
import { figure, listed } from "../wording.js";
import type { Plant } from "../plant/plant.js";
import { heatInCycle } from "../plant/schedules.js";

/** Plant data are never exact: an area or a balance that is off by less than this share is not worth a warning. */
const NOTABLE = 0.02;
/** Loads that imply a U this far below the model's would let a search "save" what the unit cannot deliver. */
const UNCALIBRATED = 0.15;
/** The warning on areas covers these. */
const ABOUT_AREA = ["area", "maxAddedArea"];
/** This is what the retrofit is asked to change, and no misfit. */
const ASKED_FOR = "requiredMatches";

/** Where the plant as it stands does not fit the model: one warning for each kind of misfit. */
export function misfitWarnings(plant: Plant, details: DesignDetails, violations: readonly Violation[]): string[] {
  const units = [...details.exchangers, ...details.balanceUnits].map((unit) => ({
    ...unit,
    area: Math.max(...unit.periods.map(({ requiredArea }) => requiredArea)),
  }));
  const tooSmall = units.flatMap(({ name, area, installedArea = Infinity }) =>
    area >= installedArea * (1 + NOTABLE) && area > 0
      ? [`${name} has ${figure(installedArea)} m², but its loads need ${figure(area - installedArea)} m² more`]
      : [],
  );
  const unlisted = units.flatMap(({ name, area, installedArea }) =>
    installedArea === undefined && hasNotableRest(plant, details, name)
      ? [`${name} is not listed, but a duty is left for it (${figure(area)} m²)`]
      : [],
  );
  const notable = violations.filter((violation) => isNotable(plant, details, violation));
  const byKind = [...new Set(notable.map(({ constraint }) => constraint))].map((kind) =>
    notable
      .filter(({ constraint }) => constraint === kind)
      .map(({ message }) => message.replace(/^The design: /, "it ")),
  );
  const misfits = [...byKind, tooSmall, unlisted].filter(({ length }) => length > 0);
  return [
    ...misfits.map((group) => `In the plant as it stands, ${listed(group)}.`),
    ...calibrationWarning(plant, details),
    ...unusedBypassWarning(plant),
  ];
}

function unusedBypassWarning(plant: Plant): string[] {
  const names = (plant.case.existing?.exchangers ?? []).flatMap(({ name, bypassed, overallCoefficient, loads }, at) => {
    const { hot, cold, mixers } = plant.exchangers[at];
    const isUnused = bypassed !== undefined && overallCoefficient === undefined && mixers !== 0;
    return isUnused && loads?.some(Boolean) && plant.joinsProcessStreams(hot, cold) ? [name] : [];
  });
  if (names.length === 0) return [];
  return [
    `The U of ${listed(names, ", ")} is still that of the film coefficients: "bypassed" counts only in \`henkit calibrate\`. Run that on the case first.`,
  ];
}

function hasNotableRest(plant: Plant, { balanceUnits }: DesignDetails, unit: string): boolean {
  const { stream, periods } = balanceUnits.find(({ name }) => name === unit)!;
  const offset = plant.indexOf(stream) * plant.periodCount;
  return periods.some(({ load }, period) => load > 0 && load >= NOTABLE * plant.duty[offset + period]);
}

/** The kW that a pump or loop takes in a period, or without one the kWh in the smallest of its cycles. */
function heatTakenBy(plant: Plant, { heatPumps = [], loops = [] }: DesignDetails, { unit, period }: Violation): number {
  const taken = [...heatPumps, ...loops].find(({ name }) => name === unit)!.periods.map(({ heatTaken }) => heatTaken);
  if (period !== undefined) return taken[plant.case.periods.findIndex(({ name }) => name === period)];
  const inCycles = plant.schedules.map((schedule) => heatInCycle(schedule, taken, 0)).filter(Boolean);
  return inCycles.length > 0 ? Math.min(...inCycles) : 0;
}

function isNotable(plant: Plant, details: DesignDetails, violation: Violation): boolean {
  const { constraint, unit, period, size } = violation;
  const { exchangers } = details;
  if (constraint === "balance") return size >= NOTABLE * heatTakenBy(plant, details, violation);
  if (constraint !== "mixer") return !ABOUT_AREA.includes(constraint) && constraint !== ASKED_FOR;
  const { area, periods } = exchangers.find(({ name }) => name === unit)!;
  return periods[plant.case.periods.findIndex(({ name }) => name === period)].requiredArea <= area * (1 - NOTABLE);
}

function calibrationWarning(plant: Plant, { exchangers }: DesignDetails): string[] {
  const weak = plant.exchangers.flatMap(({ name, hot, cold, loads, mixers, area }, index) => {
    const shares = exchangers[index].periods.map(({ requiredArea }) => requiredArea / area).filter(Boolean);
    if (!loads || !plant.joinsProcessStreams(hot, cold) || shares.length === 0) return [];
    const share = Math.min(...shares);
    // A mixer may have been open, so the loads of such a unit say nothing against its U.
    return share < 1 - UNCALIBRATED && !mixers ? [`${name} (${Math.round(100 * (1 - share))} % below)`] : [];
  });
  if (weak.length === 0) return [];
  return [
    `The stated loads imply a lower U than the model's for ${listed(weak, ", ")}, so a search may find savings that are not there. Run \`henkit calibrate\` on the case first.`,
  ];
}
