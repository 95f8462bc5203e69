import { UNITS, userUnit, type Quantity, type UserUnit } from "#importers";
import type { Units } from "../../shared/plant/cells.js";
import type { Work } from "../../shared/work.js";

/** Beside henkit's own. The last of each is the one usual in the US. */
const OFFERED: Partial<Record<Quantity, string[]>> = {
  temperature: ["K", "°F"],
  temperatureDifference: ["°F"],
  heatCapacityFlow: ["W/K", "MW/K", "kJ/(h K)", "kcal/(h K)", "kBtu/(h °F)", "Btu/(h °F)"],
  power: ["W", "MW", "GJ/h", "Gcal/h", "Btu/h", "MMBtu/h"],
  energy: ["MJ", "MWh", "GJ", "MMBtu"],
  filmCoefficient: ["W/(m² K)", "kcal/(h m² K)", "Btu/(h ft² °F)"],
  fouling: ["m² K/W", "h ft² °F/Btu"],
  massFlow: ["kg/h", "t/h", "lb/h"],
  volumeFlow: ["l/min", "gpm"],
  area: ["ft²"],
  volume: ["l", "gal"],
  pressure: ["bar", "mbar", "psi"],
  pressurePerArea: ["psi/ft²"],
  price: ["currency/kWh", "currency/GJ", "currency/MMBtu"],
  emissionFactor: ["kg/kWh", "g/kWh", "kg/MMBtu"],
};

export interface UnitChoices {
  units: Units;
  /** Whole sets, as `units` of the work. */
  sets: Record<"metric" | "us", Work["units"]>;
}

/** For each quantity, the user's unit and then the others on offer. */
export function unitChoices(chosen: Work["units"]): UnitChoices {
  const offered = Object.entries(OFFERED) as [Quantity, string[]][];
  const lists = offered.map(([quantity, others]): [Quantity, UserUnit[]] => {
    const all = [UNITS[quantity], ...others].map((unit) => userUnit(unit, quantity)!);
    const own = userUnit(chosen[quantity] ?? UNITS[quantity], quantity) ?? all[0];
    const first =
      all.find(({ factor, offset }) => Math.abs(factor / own.factor - 1) < 1e-9 && offset === own.offset) ?? own;
    return [quantity, [first, ...all.filter((unit) => unit !== first)]];
  });
  const only = (unit: string, factor = 1): UserUnit[] => [{ unit, factor, offset: 0 }];
  const fixed = {
    fraction: only("%", 100),
    money: only("currency"),
    time: only("h"),
    years: only("years"),
    emissions: only("t CO₂e/y"),
  };
  return {
    units: { ...fixed, ...Object.fromEntries(lists) },
    sets: { metric: {}, us: Object.fromEntries(offered.map(([quantity, others]) => [quantity, others.at(-1)!])) },
  };
}

/** A file's units, as the work holds them. Differences of temperature follow the temperatures. */
export function unitsOfFile(units: Partial<Record<Quantity, UserUnit>>): Work["units"] {
  const own = Object.entries(units).flatMap(([quantity, { unit }]) => (quantity in OFFERED ? [[quantity, unit]] : []));
  return {
    ...(units.temperature?.factor === 1.8 && { temperatureDifference: "°F" }),
    ...Object.fromEntries(own),
  } as Work["units"];
}
