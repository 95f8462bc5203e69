// Round figures for a first look at a European plant, in euros. They are no data: the page marks each until it is replaced.
import { entriesAt, FILL_IN, namesAt, valueAt, type Entry, type Path } from "../../shared/plant/paths.js";
import type { CaseDraft } from "../../shared/work.js";

export interface TypicalValues {
  /** To be added, with nothing but a name and a kind. Their figures are among `values`. */
  utilities: Entry[];
  values: { path: Path; value: unknown }[];
}

const HOURS = 8000;
/** kW/(m² K) of a liquid that is not water. */
const FILM = 1;
const COSTS = {
  interestRate: 0.08,
  lifetime: 10,
  newExchanger: { fixed: 12_000, perArea: 1500, exponent: 0.7 },
};
/** Without these a search would split, bypass and move for nothing. */
const LUMP_SUMS = { split: 8000, bypass: 6000, admixer: 9000, repipe: 15_000, resequence: 10_000 };

type Level = { name: string } & Record<"supply" | "target" | "filmCoefficient" | "price" | "emissionFactor", number>;

/** °C, kW/(m² K), euros and t CO₂e for each MWh. */
const level = (name: string, ...[supply, target, filmCoefficient, price, emissionFactor]: number[]): Level => ({
  name,
  supply,
  target,
  filmCoefficient,
  price,
  emissionFactor,
});

/** The mildest first. */
const UTILITIES = {
  hot: [
    level("Steam", 150, 150, 5, 60, 0.23),
    level("Steam", 200, 200, 5, 60, 0.23),
    level("Steam", 260, 260, 5, 65, 0.23),
    level("Hot oil", 340, 310, 1, 70, 0.24),
    level("Furnace", 1000, 600, 0.1, 70, 0.25),
  ],
  cold: [
    level("Cooling water", 15, 25, 2, 4, 0.005),
    level("Chilled water", 2, 7, 2, 35, 0.06),
    level("Glycol", -12, -7, 1, 50, 0.09),
    level("Refrigerant", -45, -45, 2, 100, 0.18),
  ],
};

const numbersIn = (value: unknown): number[] => [value].flat().filter((each) => typeof each === "number");

/** The mildest utility of a kind that can bring all the other kind's streams to their targets, or else the strongest. */
function reachingUtility(draft: CaseDraft, kind: "hot" | "cold"): Level {
  const sign = kind === "hot" ? 1 : -1;
  const [approach = 0] = numbersIn(draft.limits?.minApproach);
  const served = entriesAt(draft, "streams").filter((stream) => stream.kind !== kind && stream.soft !== true);
  const targets = served.flatMap((stream) =>
    [stream, ...entriesAt(stream, "segments")].flatMap(({ target }) => numbersIn(target)),
  );
  const supplies = served.flatMap(({ supply }) => numbersIn(supply));
  const reaches = (own: number, others: number[]): boolean =>
    others.every((other) => sign * (own - other) >= Math.max(approach, 1));
  const levels = UTILITIES[kind];
  return levels.find(({ supply, target }) => reaches(supply, targets) && reaches(target, supplies)) ?? levels.at(-1)!;
}

/** What a draft still lacks to be priced. */
export function typicalValues(draft: CaseDraft): TypicalValues {
  const values: TypicalValues["values"] = [];
  const isOpen = (path: Path): boolean => [valueAt(draft, path)].flat().includes(FILL_IN);
  function fill(path: Path, value: unknown): void {
    const own = valueAt(draft, path);
    if (isOpen(path))
      values.push({
        path,
        value: Array.isArray(own) ? own.map((each: unknown) => (each === FILL_IN ? value : each)) : value,
      });
  }
  fill(["currency"], "EUR");
  const periods = entriesAt(draft, "periods");
  const stated = periods.flatMap(({ hours }) => numbersIn(hours));
  const hoursLeft = Math.max(
    0,
    stated.reduce((left, hours) => left - hours, HOURS),
  );
  periods.forEach((_, at) => fill(["periods", at, "hours"], Math.round(hoursLeft / (periods.length - stated.length))));
  entriesAt(draft, "streams").forEach((stream, at) => {
    fill(["streams", at, "filmCoefficient"], FILM);
    entriesAt(stream, "segments").forEach((_, each) =>
      fill(["streams", at, "segments", each, "filmCoefficient"], FILM),
    );
  });
  const own = entriesAt(draft, "utilities");
  own.forEach(({ kind, supply }, at) => {
    const distance = (other: { supply: number }): number => Math.abs(other.supply - (numbersIn(supply)[0] ?? 20));
    const [nearest] = UTILITIES[kind === "cold" ? "cold" : "hot"].toSorted((a, b) => distance(a) - distance(b));
    for (const key of ["filmCoefficient", "price"] as const) fill(["utilities", at, key], nearest[key]);
  });
  for (const key of ["interestRate", "lifetime"] as const) fill(["costs", key], COSTS[key]);
  for (const [key, value] of Object.entries(COSTS.newExchanger)) fill(["costs", "newExchanger", key], value);
  if (isOpen(["costs", "newExchanger", "perArea"]))
    for (const [key, value] of Object.entries(LUMP_SUMS))
      if (valueAt(draft, ["costs", key]) === undefined) values.push({ path: ["costs", key], value });

  const taken = ["streams", "utilities", "heatPumps", "loops"].flatMap((list) => namesAt(draft, list));
  const utilities = (["hot", "cold"] as const)
    .filter((kind) => !own.some((utility) => utility.kind === kind))
    // Coolers use the first, which must reach every target. A search can still choose cooling water.
    .flatMap((kind) =>
      [...new Set([reachingUtility(draft, kind), ...(kind === "cold" ? [UTILITIES.cold[0]] : [])])].map((each) => ({
        kind,
        ...each,
      })),
    )
    .map(({ name, kind, ...figures }, at) => {
      values.push({ path: ["utilities", own.length + at], value: figures });
      return { name: taken.includes(name) ? `${name} (utility)` : name, kind };
    });
  return { utilities, values };
}
