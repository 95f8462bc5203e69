import { NO_ATTRIBUTES, type Attributes } from "../files/attributes.js";
import { inPeriod, type Case, type PerPeriod, type UnitCosts } from "../files/case-schema.js";
import type { PlacedUnit } from "../files/placement-schema.js";
import { mixerSetOf } from "./mixer-sets.js";
import type { AreaLaw } from "./price-models.js";

/** Where an exchanger lies on its two streams. */
export interface Positions {
  /** From 1, counted from the stream's hot end. Exchangers at one position are a split. */
  hotPosition: number;
  coldPosition: number;
  /** Exchangers at one position with the same number are in series on one branch. Without one, it is a branch by itself. */
  hotBranch?: number;
  coldBranch?: number;
  /** Its place on that branch, counted from the hot end. */
  hotBranchPosition?: number;
  coldBranchPosition?: number;
}

/** The positions that a file states, with numbers for the names of branches. */
export function positionsOf(units: readonly PlacedUnit[]): Positions[] {
  const numbers = new Map<string, number>();
  const numberOf = (name: string): number => numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
  return units.map(
    ({ stage, hotPosition, coldPosition, hotBranch, coldBranch, hotBranchPosition = 1, coldBranchPosition = 1 }) => ({
      hotPosition: stage ?? hotPosition!,
      coldPosition: stage ?? coldPosition!,
      ...(hotBranch !== undefined && { hotBranch: numberOf(hotBranch), hotBranchPosition }),
      ...(coldBranch !== undefined && { coldBranch: numberOf(coldBranch), coldBranchPosition }),
    }),
  );
}

interface InstalledUnit {
  readonly area: number;
  /** Infinity if the case states none. */
  readonly maxAddedArea: number;
  /** Its measured U by period, and its own least approach. They hold while it joins the same two streams. */
  readonly coefficients?: readonly number[];
  readonly minApproach?: number;
  readonly costs?: UnitCosts;
  readonly attributes: Attributes;
}

/** An existing exchanger. `hot` and `cold` are indices into the plant's streams. */
export interface InstalledExchanger extends InstalledUnit {
  readonly name: string;
  readonly hot: number;
  readonly cold: number;
  readonly positions: Readonly<Positions>;
  /** @deprecated Its position on its hot stream, or on its cold one if it is a heater. See `positions`. */
  readonly stage: number;
  readonly mixers: number;
  /** True of a locked one too. */
  readonly fixed: boolean;
  readonly locked: boolean;
  /** 0 if it is counter-current. */
  readonly shells: number;
  readonly enhancement?: { readonly factor: number; readonly cost: AreaLaw };
  /** Its index in the case's `exchangerTypes`, or −1. */
  readonly type: number;
  readonly hotInSplit: boolean;
  readonly coldInSplit: boolean;
  readonly loads?: readonly number[];
}

export interface InstalledBalanceUnit extends InstalledUnit {
  readonly utility: number;
  readonly hot: number;
  readonly cold: number;
}

export function installedUnit(
  { periods }: Case,
  unit: Partial<InstalledUnit> & { area: number; overallCoefficient?: PerPeriod<number> },
): InstalledUnit {
  const { area, maxAddedArea = Infinity, overallCoefficient, minApproach, costs, attributes = NO_ATTRIBUTES } = unit;
  const coefficients =
    overallCoefficient === undefined ? undefined : periods.map((_, period) => inPeriod(overallCoefficient, period));
  return { area, maxAddedArea, coefficients, minApproach, costs, attributes };
}

export function installedExchangers(
  plantCase: Case,
  indexOf: (name: string, side?: "hot" | "cold") => number,
): InstalledExchanger[] {
  const units = plantCase.existing?.exchangers ?? [];
  const positions = positionsOf(units);
  const isProcess = (name: string): boolean => plantCase.streams[indexOf(name)] !== undefined;
  return units.map((unit, index) => {
    const { locked = false } = unit;
    const own = positions[index];
    const inSplit = (side: "hot" | "cold"): boolean =>
      isProcess(unit[side]) &&
      positions.some(
        (other, at) =>
          at !== index &&
          units[at][side] === unit[side] &&
          other[`${side}Position`] === own[`${side}Position`] &&
          (own[`${side}Branch`] === undefined || other[`${side}Branch`] !== own[`${side}Branch`]),
      );
    return {
      name: unit.name,
      hot: indexOf(unit.hot),
      cold: indexOf(unit.cold, "cold"),
      positions: own,
      stage: isProcess(unit.hot) ? own.hotPosition : own.coldPosition,
      ...installedUnit(plantCase, locked ? { ...unit, maxAddedArea: 0, minApproach: unit.minApproach ?? 0 } : unit),
      mixers: mixerSetOf(unit.mixers ?? []),
      fixed: locked || (unit.fixed ?? false),
      locked,
      shells: unit.shells ?? 0,
      enhancement: unit.enhancement,
      type: plantCase.exchangerTypes?.findIndex(({ name }) => name === unit.type) ?? -1,
      hotInSplit: inSplit("hot"),
      coldInSplit: inSplit("cold"),
      loads: unit.loads,
    };
  });
}
