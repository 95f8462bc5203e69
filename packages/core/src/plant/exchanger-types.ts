import type { Case } from "../files/case-schema.js";
import { typeServes } from "../files/equipment-check.js";
import { sideInputsOf, type SideInput } from "./sides.js";

/** In place of the index of a type. */
export const NO_TYPE = -1;

const DEFAULT_MIN_CORRECTION = 0.75;

/** How a new exchanger is built. All but its U and its approach hold only where it has no utility side. */
export interface ExchangerType {
  /** Absent for what the case's `newExchangers` says. */
  readonly name?: string;
  /** Whether it is 1-2 shells in series, and not counter-current. */
  readonly hasShells: boolean;
  readonly maxShellArea: number;
  readonly minCorrection: number;
  readonly coefficientFactor: number;
  /** °C that the hot side's supply may not exceed. */
  readonly maxTemperature: number;
  /** In place of the case's. */
  readonly minApproach?: number;
  /** The m² of a shell in which it is sold, from the smallest; absent if it comes in any size. */
  readonly sizes?: readonly number[];
}

/** The types of exchanger that a case offers, by their index in its `exchangerTypes`. */
export class ExchangerTypes {
  readonly list: readonly ExchangerType[];
  private readonly untyped: ExchangerType;
  private readonly sides: SideInput[];
  private readonly servingByMatch = new Map<number, number[]>();

  constructor(private readonly plantCase: Case) {
    const { exchangerTypes = [], newExchangers: { type: arrangement, ...shells } = {} } = plantCase;
    this.list = exchangerTypes.map(typeOf);
    this.untyped = typeOf({ arrangement, ...shells });
    this.sides = sideInputsOf(plantCase);
  }

  of(type: number): ExchangerType {
    return type >= 0 ? this.list[type] : this.untyped;
  }

  indexOf(name: string | undefined): number {
    return this.list.findIndex((type) => type.name === name);
  }

  /** The types that serve a match. Whether a heat pump or loop is too hot for one depends on the design, and is left open. */
  serving(hot: number, cold: number): readonly number[] {
    const match = hot * this.sides.length + cold;
    let types = this.servingByMatch.get(match);
    if (types === undefined) {
      const offered = this.plantCase.exchangerTypes ?? [];
      types = [...offered.keys()].filter((type) => typeServes(offered[type], this.sides[hot], this.sides[cold]));
      this.servingByMatch.set(match, types);
    }
    return types;
  }
}

function typeOf(stated: Partial<NonNullable<Case["exchangerTypes"]>[number]>): ExchangerType {
  const { name, minCorrection = DEFAULT_MIN_CORRECTION, coefficientFactor = 1, minApproach, sizes } = stated;
  const hasShells = stated.arrangement === "shell-and-tube";
  const maxShellArea = stated.maxShellArea ?? Infinity;
  return {
    name,
    hasShells,
    maxShellArea,
    minCorrection,
    coefficientFactor,
    maxTemperature: stated.maxTemperature ?? Infinity,
    minApproach,
    sizes: sizes?.toSorted((a, b) => a - b),
  };
}
