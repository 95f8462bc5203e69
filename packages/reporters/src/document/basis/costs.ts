// The cost laws and limits of the design basis, in words.

import { inWords, percent, stated } from "#documents";
import { CIRCUIT_DEFAULTS, type Case } from "#core";
import { rangesText } from "../../view/drift-text.js";

type UnitCosts = Omit<
  Case["costs"],
  "interestRate" | "lifetime" | "annuityFactor" | "newHeater" | "newCooler" | "matches"
>;
type AreaLaw = UnitCosts["newExchanger"];

/** "9,000 + 900 × area^0.72". */
function lawText(fixed = 0, factor = 0, size = "area", exponent = 1): string {
  const term = `${stated(Math.abs(factor))} × ${size}${exponent === 1 ? "" : `^${stated(exponent)}`}`;
  if (factor === 0) return stated(fixed);
  return fixed === 0 && factor > 0 ? term : `${stated(fixed)} ${factor < 0 ? "−" : "+"} ${term}`;
}

const areaLaw = (law: AreaLaw): string | undefined => law && lawText(law.fixed, law.perArea, "area", law.exponent);

const WORK: Record<keyof UnitCosts, string> = {
  newExchanger: "New exchanger",
  addedArea: "Added area",
  removedExchanger: "Removing an exchanger",
  areaRemoval: "Taking area out of service",
  repipe: "Re-piping one side to another stream",
  resequence: "Moving a unit along its stream",
  split: "New branch",
  splitRemoval: "Removing a branch",
  bypass: "New bypass",
  bypassRemoval: "Removing a bypass",
  admixer: "New recycle",
  admixerRemoval: "Removing a recycle",
};
const WORK_KEYS = Object.keys(WORK) as (keyof UnitCosts)[];
const OF_NEW_PLANTS: (keyof UnitCosts)[] = ["newExchanger", "split", "bypass", "admixer"];

type Line = [term: string, fact: string | false | undefined];
const known = (lines: Line[]): string[][] => lines.flatMap(([term, fact]) => (fact ? [[term, fact]] : []));

const costLines = (costs: UnitCosts = {}, of = ""): Line[] =>
  WORK_KEYS.map((key) => {
    const cost = costs[key];
    return [WORK[key] + of, typeof cost === "number" ? stated(cost) : areaLaw(cost)];
  });

export function costRows({
  costs,
  currency,
  exchangerTypes = [],
  existing,
  heatPumps = [],
  loops = [],
}: Case): string[][] {
  const units = [
    ...(existing?.exchangers ?? []),
    ...(existing?.balanceUnits ?? []).map((unit) => ({
      ...unit,
      name: `the heater or cooler of ${unit.stream}`,
      enhancement: undefined,
    })),
  ];
  const piping = (costs.matches ?? []).map(
    (match) =>
      `${stated(match.cost)} ${"zones" in match ? `between the zones ${inWords(match.zones)}` : `from ${match.hot} to ${match.cold}`}`,
  );
  const [newExchanger, ...others] = costLines({
    ...costs,
    addedArea: costs.addedArea ?? (existing && costs.newExchanger),
  });
  return [
    ["Item", `Cost (${currency})`],
    ...known([
      newExchanger,
      ["New heater", areaLaw(costs.newHeater)],
      ["New cooler", areaLaw(costs.newCooler)],
      ...others,
      ...exchangerTypes.flatMap(({ name, cost, addedArea }): Line[] => [
        [`New exchanger: ${name}`, areaLaw(cost)],
        [`Added area: ${name}`, areaLaw(addedArea)],
      ]),
      ...units.flatMap(({ name, costs: own, enhancement }): Line[] => [
        ...costLines(own, `: ${name}`),
        [`Inserts: ${name}`, areaLaw(enhancement?.cost)],
      ]),
      ...heatPumps.map(({ name, cost }): Line => [
        name,
        lawText(cost?.fixed, cost?.perKilowatt, "kW of heat", cost?.exponent),
      ]),
      ...loops.flatMap(({ name, cost = 0, tank }): Line[] => [
        [`${name}: pipes and pumps`, stated(cost)],
        [`${name}: each tank`, tank && lawText(tank.cost?.fixed, tank.cost?.perVolume, "m³", tank.cost?.exponent)],
      ]),
      ["Piping of a new match", piping.length > 0 && piping.join("; ")],
    ]),
  ];
}

/** The work that the case gives no price. */
export function unpricedText({ costs, existing }: Case): string | false {
  const missing = (existing ? WORK_KEYS : OF_NEW_PLANTS).filter(
    (key) => key !== "addedArea" && costs[key] === undefined,
  );
  return (
    missing.length > 0 &&
    `No price is stated, so none is counted, for: ${missing.map((key) => WORK[key].toLowerCase()).join("; ")}.`
  );
}

export function limitRows({ limits = {}, currency, uncertainty, newExchangers }: Case): string[][] {
  const amount = (value: number | undefined, unit = ""): string | false =>
    value !== undefined && `${stated(value)} ${unit}`.trim();
  const { forbiddenMatches = [], requiredMatches = [], minAreaChange, maxRecycle } = limits;
  const forbidden = forbiddenMatches.map((match) =>
    "zones" in match ? `between the zones ${inWords(match.zones)}` : `${match.hot} to ${match.cold}`,
  );
  const required = requiredMatches.map(
    ({ hot, cold, minLoad }) => `${hot} to ${cold}${minLoad ? `, with at least ${stated(minLoad)} kW` : ""}`,
  );
  return [
    ["Limit", "Value"],
    ...known([
      ["Least temperature difference in a unit (approach)", amount(limits.minApproach, "K")],
      ["Least duty of a unit", amount(limits.minLoad, "kW")],
      ["Least area that a new unit is priced at", amount(limits.minArea, "m²")],
      ["Least change of a unit's area that is priced", minAreaChange !== undefined && percent(minAreaChange)],
      ["Most exchangers", amount(limits.maxExchangers)],
      ["Most new exchangers", amount(limits.maxNewExchangers)],
      ["Most units that are new, removed or moved", amount(limits.maxModifications)],
      ["Most stages of exchangers along a stream", amount(limits.stages)],
      ["Most branches of a split", amount(limits.maxBranches)],
      ["Most flow in a new recycle", amount(maxRecycle, "times the stream's")],
      ["Most investment", amount(limits.maxInvestment, currency)],
      ["Longest payback", amount(limits.maxPayback, "years")],
      ["Most emissions", amount(limits.maxEmissions, "t CO₂e a year")],
      ["New exchangers", newExchangers?.type === "shell-and-tube" && "1-2 shells"],
      ["Largest shell", amount(newExchangers?.maxShellArea, "m²")],
      ["Least correction factor F", amount(newExchangers?.minCorrection)],
      ["Forbidden matches", forbidden.join("; ")],
      ["Required matches", required.join("; ")],
      ["The design must hold with", uncertainty && rangesText(uncertainty)],
    ]),
  ];
}

/** The types of exchanger, heat pumps and loops that a design may use. */
export function offerRows({ exchangerTypes = [], heatPumps = [], loops = [] }: Case, hasOwnCops: boolean): string[][] {
  const amount = (words: string, value: number | undefined, unit: string): string | false =>
    value !== undefined && `${words} ${stated(value)}${unit}`;
  const row = (name: string, what: string, terms: (string | false | undefined)[]): string[] => [
    name,
    what,
    terms.filter(Boolean).join("; "),
  ];
  return [
    ["On offer", "Kind", "Conditions"],
    ...exchangerTypes.map((type) =>
      row(type.name, "Exchanger", [
        type.arrangement === "shell-and-tube" ? "1-2 shells" : "counter-current",
        type.services &&
          `for ${inWords(
            type.services.map(({ hot = "any fluid", cold = "any fluid" }) => `${hot} to ${cold}`),
            6,
          )}`,
        amount("up to", type.maxTemperature, " °C"),
        amount("an approach of", type.minApproach, " K"),
        amount("U times", type.coefficientFactor, ""),
        type.sizes && `in sizes of ${inWords(type.sizes.map(stated), 12)} m²`,
      ]),
    ),
    ...heatPumps.map((pump) =>
      row(pump.name, "Heat pump", [
        hasOwnCops
          ? "COP by a model of its own"
          : `COP of ${stated(100 * (pump.efficiency ?? CIRCUIT_DEFAULTS.efficiency))}% of Carnot's`,
        pump.driveEfficiency !== undefined && `${stated(100 * pump.driveEfficiency)}% of the power becomes useful heat`,
        amount("evaporating from", pump.minEvaporating, " °C"),
        amount("condensing up to", pump.maxCondensing, " °C"),
        amount("a lift of at least", pump.minLift ?? CIRCUIT_DEFAULTS.minLift, " K"),
        amount("a lift of at most", pump.maxLift, " K"),
      ]),
    ),
    ...loops.map(({ name, minTemperature, maxTemperature, minSpan = CIRCUIT_DEFAULTS.minSpan, tank }) =>
      row(name, "Loop", [
        amount("from", minTemperature, " °C"),
        amount("up to", maxTemperature, " °C"),
        amount("hot and cold at least", minSpan, " K apart"),
        !tank
          ? "no tank"
          : `${tank.type === "two-tank" ? "two tanks" : "a stratified tank"}${amount(" of at most", tank.maxVolume, " m³") || ""}`,
      ]),
    ),
  ];
}
