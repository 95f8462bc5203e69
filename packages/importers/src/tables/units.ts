/** The unit in which each quantity is handed on. */
export const UNITS = {
  temperature: "°C",
  temperatureDifference: "K",
  power: "kW",
  heatCapacityFlow: "kW/K",
  massFlow: "kg/s",
  volumeFlow: "m³/h",
  energy: "kWh",
  mass: "kg",
  volume: "m³",
  specificHeat: "kJ/(kg K)",
  volumetricHeatCapacity: "kWh/(m³ K)",
  filmCoefficient: "kW/(m² K)",
  fouling: "m² K/kW",
  area: "m²",
  pressure: "kPa",
  pressurePerArea: "kPa/m²",
  hours: "h",
  /** Within a batch cycle. */
  time: "h",
  years: "years",
  emissionFactor: "t/MWh",
  emissions: "t/y",
  money: "currency",
  price: "currency/MWh",
  capacityPrice: "currency/(kW y)",
  annualCost: "currency/y",
  annualAreaCost: "currency/(m² y)",
  fraction: "fraction",
  number: "",
} as const;

export type Quantity = keyof typeof UNITS;
export type Conversion = (value: number) => number;

const DIMENSIONS = ["energy", "time", "mass", "area", "volume", "degree", "year", "pressure"] as const;
type Dimensions = Partial<Record<(typeof DIMENSIONS)[number], number>>;

const KCAL = 4.1868;
const BTU = 1.05505585262;
const FOOT = 0.3048;
/** The US gallon, in m³. */
const GALLON = 0.003785411784;
/** kPa of a pound-force on a square inch, and of a millimetre of water. */
const [PSI, MM_WATER] = [6.894757293168, 0.00980665];
/** Sizes in kJ, s, kg, m², m³, K and kPa. A year is no fixed time here: plants run for different hours in it. */
const FAMILIES: [Dimensions, Record<string, number>][] = [
  [
    { energy: 1, time: -1 },
    { w: 1e-3, kw: 1, mw: 1e3, gw: 1e6, kwth: 1, mwth: 1e3 },
  ],
  [{ energy: 1 }, { j: 1e-3, kj: 1, mj: 1e3, gj: 1e6, tj: 1e9, btu: BTU, kbtu: BTU * 1e3, mmbtu: BTU * 1e6 }],
  [{ energy: 1 }, { cal: KCAL / 1e3, kcal: KCAL, mcal: KCAL * 1e3, gcal: KCAL * 1e6, mmkcal: KCAL * 1e6 }],
  [
    { time: 1 },
    { s: 1, sec: 1, min: 60, h: 3600, hr: 3600, hrs: 3600, hour: 3600, hours: 3600, d: 86_400, days: 86_400 },
  ],
  [{ time: 1 }, { second: 1, seconds: 1, mins: 60, minute: 60, minutes: 60, day: 86_400 }],
  [{ volume: 1 }, { m3: 1, l: 1e-3, hl: 0.1, ft3: FOOT ** 3, gal: GALLON, bbl: 42 * GALLON }],
  [
    { volume: 1, time: -1 },
    { gpm: GALLON / 60, cfm: FOOT ** 3 / 60, bpd: (42 * GALLON) / 86_400 },
  ],
  [{ mass: 1, time: -1 }, { tph: 1e3 / 3600 }],
  [{ mass: 1 }, { g: 1e-3, kg: 1, t: 1e3, tonne: 1e3, tonnes: 1e3, lb: 0.45359237, klb: 453.59237 }],
  [{ area: 1 }, { m2: 1, ft2: 0.09290304 }],
  [{ pressure: 1 }, { pa: 1e-3, hpa: 0.1, kpa: 1, mpa: 1e3, mbar: 0.1, bar: 100, atm: 101.325, psi: PSI, psid: PSI }],
  [{ pressure: 1 }, { mmh2o: MM_WATER, mmwc: MM_WATER, inh2o: 25.4 * MM_WATER, inwc: 25.4 * MM_WATER }],
  [{ pressure: 1 }, { "kg/cm2": 1e4 * MM_WATER, "kgf/cm2": 1e4 * MM_WATER }],
  [{ degree: 1 }, { k: 1, c: 1, f: 5 / 9 }],
  [{ year: 1 }, { y: 1, a: 1, yr: 1, year: 1, years: 1, annum: 1 }],
];
const SYMBOLS = new Map(
  FAMILIES.flatMap(([dimensions, sizes]) =>
    Object.entries(sizes).map(([symbol, size]) => [symbol, { dimensions, size }] as const),
  ),
);
const TOKEN = new RegExp(`(${[...SYMBOLS.keys()].sort((a, b) => b.length - a.length).join("|")})(~?)|[^]`, "g");

const CURRENCY_SIGNS: Record<string, string> = { $: "USD", us$: "USD", "€": "EUR", "£": "GBP", "¥": "JPY" };

/** Lower case with no spaces or brackets. A `~` follows a symbol that has a negative exponent. */
function normalised(unit: string): string {
  return unit
    .normalize("NFKC")
    .toLowerCase()
    .replace(/co2[ -]?(eq?)?|deg(rees?)?|[°˚^]|(?<![a-z])o(?=[cf])/g, "")
    .replace(/\bper\b|\ba(?= year)/g, "/")
    .replace(/[-−]1/g, "~")
    .replace(/[-−]2/g, "2~")
    .replace(/celsius|kelvin|fahrenheit/g, (name) => name[0])
    .replace(/[\s()[\]·⋅*._-]/g, "");
}

/** The currency at the start of a unit, as its code, and the rest. The code is empty for the word "currency". */
export function splitCurrency(unit: string): { code: string; rest: string } | undefined {
  const [, sign, rest] = /^(currency|us\$|[$€£¥]|[a-z]{3}|(?=\/))(.*)$/s.exec(normalised(unit)) ?? [];
  if (sign === undefined) return undefined;
  if (sign === "currency" || sign === "") return { code: "", rest };
  const code = CURRENCY_SIGNS[sign] ?? sign.toUpperCase();
  return Intl.supportedValuesOf("currency").includes(code) ? { code, rest } : undefined;
}

/** All that follows the first slash divides: kW/m2-K, kW/m²/K and kW/(m² K) are one unit. */
function measure(unit: string): { size: number; dimensions: string } | undefined {
  const powers = DIMENSIONS.map(() => 0);
  let size = 1;
  let side = 1;
  for (const [token, name, inverse] of unit.matchAll(TOKEN)) {
    const symbol = SYMBOLS.get(name);
    if (token === "/") side = -1;
    else if (!symbol) return undefined;
    else {
      const power = inverse ? -side : side;
      size *= symbol.size ** power;
      DIMENSIONS.forEach((dimension, at) => (powers[at] += power * (symbol.dimensions[dimension] ?? 0)));
    }
  }
  return { size, dimensions: powers.join() };
}

/** Drops the binary noise of a product, so that 0.08 per kWh is 80 per MWh and not a hair more. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

const unchanged: Conversion = (value) => value;
const TEMPERATURES = new Map<string, Conversion>([
  ["c", unchanged],
  ["k", (value) => Number((value - 273.15).toFixed(10))],
  ["f", (value) => Number(((value - 32) / 1.8).toFixed(10))],
]);

/** A power of ten in front of a unit: 1e3, 10^3, 10³, ×1000. */
const POWER_OF_TEN =
  /^\s*[x×*]?\s*(?:(?:1?e|10\^|10\*\*)([+-]?\d{1,2})|10([³⁶⁹])|1((?:,?000){1,3}))(?![\d/])[\s·*x×]*(.+)$/is;

/** Whether a heading's unit, such as hh:mm or "time of day", says that its cells are clock times. */
export function clockFormatOf(unit: string): "hh:mm" | "mm:ss" | undefined {
  const text = normalised(unit);
  if (/^(mm?|min):(ss?|sec)$/.test(text)) return "mm:ss";
  return /^(hh?:?mm(:?ss)?(am\/pm)?|h:m(in)?|clock(time)?|time(ofday)?|am\/pm|24h|uhr(zeit)?)$/.test(text)
    ? "hh:mm"
    : undefined;
}

/** From a unit as a user wrote it to the one in `UNITS`, or undefined if it is no unit of this quantity. */
export function conversion(unit: string, quantity: Quantity): Conversion | undefined {
  const text = normalised(unit);
  if (quantity === "temperature") return TEMPERATURES.get(text);
  if ((quantity === "time" || quantity === "hours") && clockFormatOf(unit)) return unchanged;
  if (quantity === "fraction" && /^%(\/?(y|a|year))?$/.test(text)) return (value) => tidy(value / 100);
  if (quantity === "fraction" || quantity === "number") return ["", "fraction"].includes(text) ? unchanged : undefined;
  const [, typed, raised, zeros, rest = unit] = POWER_OF_TEN.exec(unit) ?? [];
  const power = Number(typed ?? raised?.normalize("NFKC") ?? zeros?.replaceAll(",", "").length ?? 0);
  const [from, to] = [rest, UNITS[quantity]].map((each) => {
    if (UNITS[quantity].startsWith("currency")) return measure(splitCurrency(each)?.rest ?? "?");
    if (quantity === "energy" || quantity === "mass")
      return measure(normalised(each).replace(/\/(batch|cycle|run)$/, ""));
    return measure(quantity === "hours" ? normalised(each).replace(/\/(y|a|yr|year)$/, "") : normalised(each));
  });
  if (!from || !to || from.dimensions !== to.dimensions) return undefined;
  const factor = (10 ** power * from.size) / to.size;
  return tidy(factor) === 1 ? unchanged : (value) => tidy(value * factor);
}

/** A unit of the user's. A figure in it is henkit's figure times `factor`, plus `offset`. */
export interface UserUnit {
  unit: string;
  factor: number;
  offset: number;
}

/** By quantity: the unit in which a file states it, where that is not henkit's. */
export type UserUnits = Partial<Record<Quantity, UserUnit>>;

export function userUnit(unit: string, quantity: Quantity): UserUnit | undefined {
  const convert = conversion(unit, quantity);
  if (!convert) return undefined;
  // Temperatures are converted to ten decimals, so the slope is taken over a wide span.
  const span = 9e5;
  const factor = Number((span / (convert(span) - convert(0))).toPrecision(13));
  return { unit, factor, offset: Number((-convert(0) * factor).toFixed(8)) + 0 };
}
