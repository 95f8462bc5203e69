import { RATES, STREAM_QUANTITIES, UTILITY_QUANTITIES, type Quantity } from "#operation";
import type { Case } from "#core";
import { fitsUnit, keyword, readHeading, type Cell, type Columns } from "#importers";

const withTemperature = (...names: string[]): string[] =>
  names.flatMap((name) => [name, `${name} temperature`, `${name} temp`, `T ${name}`]);

const FLOW = ["flow", "flow rate", "throughput"];

/** What a meter may give in place of a stream's flow or duty, and which of the two it becomes. */
export const METERS = { massFlow: "flow", volumeFlow: "flow", energy: "duty" } as const;
export type Meter = keyof typeof METERS;
type Measured = Quantity | Meter;
export const isMeter = (key: Measured): key is Meter => key in METERS;

/** What may follow a stream's or utility's name. An outlet is not among them: a measured outlet is no target. */
export const QUANTITY_COLUMNS = {
  supply: { headings: [...withTemperature("supply", "inlet"), "T in", "Ts"], quantity: "temperature" },
  target: { headings: [...withTemperature("target"), "Tt"], quantity: "temperature" },
  flow: { headings: FLOW, quantity: "fraction", unit: "%" },
  heatCapacityFlow: {
    headings: ["heat capacity flow", "heat capacity flow rate", "CP", "mCp", "FCp", "flow"],
    quantity: "heatCapacityFlow",
  },
  duty: { headings: ["duty", "heat load"], quantity: "power" },
  filmCoefficient: { headings: ["film coefficient", "heat transfer coefficient"], quantity: "filmCoefficient" },
  price: { headings: ["price"], quantity: "price" },
  emissionFactor: { headings: ["emission factor"], quantity: "emissionFactor" },
  maxLoad: { headings: ["max load", "maximum load"], quantity: "power" },
  massFlow: { headings: ["mass flow", "mass flow rate", "m_dot", ...FLOW], quantity: "massFlow" },
  volumeFlow: {
    headings: ["volume flow", "volume flow rate", "volumetric flow", "volumetric flow rate", "V_dot", ...FLOW],
    quantity: "volumeFlow",
  },
  energy: { headings: ["energy", "heat", "heat meter", "duty", "heat load"], quantity: "energy" },
} as const satisfies Columns & Record<Measured, unknown>;

export const ROW_COLUMNS: Columns = {
  hours: { headings: ["Hours", "Duration", "Hours a year", "Hours per year", "Stunden"], quantity: "hours" },
  period: { headings: ["Period", "Base period", "Periode"] },
};

/** What a heading says. `keys` are empty where a known name is followed by no quantity that it can have. */
export interface Title {
  /** The case's name of the stream or utility, or else the name as typed. */
  side: string;
  isKnown: boolean;
  keys: Measured[];
  unit?: string;
  /** What stands beside the name. */
  rest: string;
}

const MAX_LENGTH = 600;
const BREAKS = /[\s_.:/–-]+/g;

function quantityIn(rest: string): Pick<Title, "keys" | "unit"> {
  const { keys = [], unit } = readHeading(rest, QUANTITY_COLUMNS) ?? {};
  return { keys: keys as Measured[], unit };
}

/** What a table calls the case's `electricity`. A stream or utility of that name goes first. */
export function electricityNameIn({ streams, utilities, electricity }: Case): string | undefined {
  const isFree = [...streams, ...utilities].every(({ name }) => keyword(name) !== keyword("Electricity"));
  return electricity && isFree ? "Electricity" : undefined;
}

/** Prepares to read headings such as `H1 supply [°C]`, `h1_supply_K` and `Supply H1 (°C)`. */
export function titleReader(plantCase: Case): (cell: Cell) => Title | undefined {
  const { streams, utilities } = plantCase;
  const sides = [
    ...streams.map(({ name }) => ({ name, quantities: [...STREAM_QUANTITIES, ...Object.keys(METERS)] })),
    ...utilities.map(({ name }) => ({ name, quantities: UTILITY_QUANTITIES as readonly string[] })),
    ...[electricityNameIn(plantCase) ?? []].flat().map((name) => ({ name, quantities: RATES as readonly string[] })),
  ];
  const exact = new Map(sides.map((side) => [side.name.normalize("NFC"), side]));
  const loose = new Map<string, (typeof sides)[number] | undefined>();
  for (const side of sides) loose.set(keyword(side.name), loose.has(keyword(side.name)) ? undefined : side);

  function read(name: string, rest: string): Title {
    const side = exact.get(name) ?? loose.get(keyword(name));
    const { keys, unit } = quantityIn(rest);
    const possible = keys.filter((key) => side?.quantities.includes(key) ?? true);
    return { side: side?.name ?? name, isKnown: side !== undefined, keys: possible, unit, rest };
  }

  return (cell) => {
    if (typeof cell !== "string" || cell.length > MAX_LENGTH || !/\p{L}/u.test(cell)) return undefined;
    const cuts = [...cell.matchAll(BREAKS)].map(({ index, 0: gap }) => [
      cell.slice(0, index),
      cell.slice(index + gap.length),
    ]);
    const nameFirst = cuts.map(([name, rest]) => read(name, rest));
    const nameLast = cuts.map(([quantity, rest]) => {
      const [, name, unit = ""] = /^(.*?)\s*([[(].*)?$/s.exec(rest)!;
      return read(name, `${quantity} ${unit}`.trim());
    });
    return (
      [...nameFirst.toReversed(), ...nameLast].find(({ isKnown, keys }) => isKnown && keys.length > 0) ??
      // "H1 mass flow" is something of H1, but "Oil 2 flow" is the flow of an unknown stream.
      nameFirst.findLast(({ isKnown, rest }) => isKnown && !/^\w[\s_]/.test(rest)) ??
      nameFirst.find(({ keys }) => keys.length > 0)
    );
  };
}

/** The quantity among a heading's that has this unit. With no unit, it is the first. */
export function fittingKey({ keys }: Title, unit: string | undefined): Measured | undefined {
  if (unit === undefined) return keys[0];
  const isShare = keys.some((key) => isMeter(key) && METERS[key] === "flow") && unit === "%";
  return isShare ? "flow" : keys.find((key) => fitsUnit(unit, QUANTITY_COLUMNS[key]));
}
