import { loadDesignTable } from "#importers";
import { hasLoads, rateHardware, type Mend } from "#operation";
import {
  InputError,
  isUserFile,
  nameOfFile,
  parseGivenDesign,
  readJsonFile,
  type Case,
  type Design,
  type GivenDesign,
  type Plant,
  type Prices,
  type Result,
  type UserFile,
  type Violation,
} from "#core";

/** A design, which may be given by its hardware; a result, whose first design is taken; or the file of either. */
export type DesignSource = GivenDesign | Result | UserFile;

export interface RateOption {
  /** Ignores the loads that the design has, and finds them from its hardware. */
  rate?: boolean;
}

const MAX_RESULT_BYTES = 500_000_000;
/** What a result adds to a design. Every figure is computed again. */
const FIGURES = ["metrics", "objectives", "details", "knee", "flexibility", "replay", "violations"];

/** What messages call an input: its file's name, or `usual` if it is data. */
export function nameOfSource(given: unknown, usual: string): string {
  return isUserFile(given) ? nameOfFile(given) : usual;
}

/**
 * The unchecked content of a design or a result, given as a file or as data. A workbook or a CSV file names the periods
 * of its case, which is asked for only then.
 */
export async function designFile(
  given: object | string,
  onWarning?: (message: string) => void,
  plantCase?: Case | (() => Promise<Case>),
): Promise<unknown> {
  if (!isUserFile(given)) return given;
  const itsCase = (): Case | Promise<Case> => {
    if (!plantCase)
      throw new InputError(nameOfFile(given), "is a table, which needs one case; give this design as JSON");
    return typeof plantCase === "function" ? plantCase() : plantCase;
  };
  const table = await loadDesignTable(given, itsCase, onWarning);
  return table ?? readJsonFile(given, { onWarning, maxBytes: MAX_RESULT_BYTES });
}

type Unchecked = Record<string, unknown>;
const listOf = (list: unknown): Unchecked[] =>
  Array.isArray(list) ? list.filter((each) => each instanceof Object) : [];

const SIZES = [
  ["exchangers", "area", "installedArea"],
  ["heatPumps", "capacity", "installedCapacity"],
  ["loops", "volume", "installedVolume"],
] as const;

/** A result's design has the sizes that its own case needed, whatever case it is now rated on. */
function withOwnSizes(design: Unchecked): Unchecked {
  const own = { ...design };
  for (const [list, key, installedKey] of SIZES) {
    const [units, sized] = [design[list], listOf((design.details as Unchecked | undefined)?.[list])];
    if (!Array.isArray(units)) continue;
    own[list] = units.map((unit: Unchecked | null) => {
      const { [key]: size, [installedKey]: installed } = sized.find(({ name }) => name === unit?.name) ?? {};
      return size === undefined ? unit : { [key]: size || installed || 0, ...unit };
    });
  }
  return own;
}

/** The unchecked data of a design, or of a result's first design. Both may be files, whose `content` may be known. */
export async function designData(
  given: object | string,
  onWarning?: (message: string) => void,
  content?: unknown,
  rate = false,
): Promise<Record<string, unknown>> {
  const source = nameOfSource(given, "design");
  const data = content ?? (await designFile(given, onWarning));
  const { designs, closest } = (data ?? {}) as { designs?: unknown; closest?: unknown };
  const design: unknown = Array.isArray(designs) ? (designs[0] ?? closest) : data;
  if (typeof design !== "object" || design === null || Array.isArray(design))
    throw new InputError(source, "is neither a design nor a result that holds one");
  const own = rate ? withOwnSizes(design as Unchecked) : design;
  return Object.fromEntries(Object.entries(own).filter(([key]) => !FIGURES.includes(key)));
}

/** Settings for another number of periods cannot even be a start. */
function withoutOtherPeriods(data: unknown, { periods }: Case): unknown {
  const { exchangers } = (data ?? {}) as Unchecked;
  if (!Array.isArray(exchangers)) return data;
  const isStale = ([key, value]: [string, unknown]): boolean =>
    /^(loads|hotFractions|coldFractions)$/.test(key) && Array.isArray(value) && value.length !== periods.length;
  const kept = (unit: unknown): unknown =>
    unit instanceof Object ? Object.fromEntries(Object.entries(unit).filter((entry) => !isStale(entry))) : unit;
  return { ...(data as Unchecked), exchangers: exchangers.map(kept) };
}

export interface ReadDesign {
  /** With loads: its own, or those of its hardware. */
  design: Design;
  wasRated: boolean;
  /** Of a design that was rated: what it fails, each with the change that would mend it. */
  violations: Violation[];
  mends: Mend[];
}

/** Checks a design's data, and rates what has no loads. `priced` is asked only then. */
export function designWithLoads(
  data: unknown,
  plantCase: Case,
  priced: () => { plant: Plant; prices: Prices },
  { source, rate = false, onWarning }: RateOption & { source: string; onWarning?: (message: string) => void },
): ReadDesign {
  const given = parseGivenDesign(rate ? withoutOtherPeriods(data, plantCase) : data, plantCase, source);
  if (!rate && hasLoads(given)) return { design: given, wasRated: false, violations: [], mends: [] };
  const { plant, prices } = priced();
  const {
    design,
    violations,
    mends = [],
    warnings = [],
  } = rateHardware(plant, prices, given, { ignoreLoads: rate, advise: true });
  warnings.forEach((warning) => onWarning?.(warning));
  return { design, wasRated: true, violations, mends };
}

/** Reads a design for a plant, and rates it if it is given by its hardware. Its file's `content` may be known. */
export async function designFrom(
  given: object | string,
  plant: Plant,
  prices: Prices,
  { rate, onWarning, content }: RateOption & { onWarning?: (message: string) => void; content?: unknown } = {},
): Promise<ReadDesign> {
  const source = nameOfSource(given, "design");
  const file = content ?? (await designFile(given, onWarning, plant.case));
  const data = await designData(given, onWarning, file, rate);
  const read = designWithLoads(data, plant.case, () => ({ plant, prices }), { source, rate, onWarning });
  const madeFor = (file as Partial<Result>).case?.name;
  if (!read.wasRated && typeof madeFor === "string" && madeFor !== plant.case.name)
    onWarning?.(
      `${source} was made for the case "${madeFor}", and its loads may not fit "${plant.case.name}". Give --rate to find them from its hardware.`,
    );
  return read;
}
