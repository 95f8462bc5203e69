import type { Design } from "../files/design.js";
import type { ExchangerTypes } from "./exchanger-types.js";

interface Match {
  readonly existing: number;
  readonly hot: number;
  readonly cold: number;
}

/** An exchanger of a run's start. */
export interface StartUnit extends Match {
  readonly name: string;
  /** Whether every design must hold it, on its two streams and with what follows. */
  readonly isKept: boolean;
  readonly type: number;
  /** If it states an area. */
  readonly area?: number;
  readonly shells?: number;
  /** A vendor's price, in place of its cost law. */
  readonly quote?: number;
}

type Exchanger = Design["exchangers"][number];

export const isKept = ({ keep, quote }: Pick<Exchanger, "keep" | "quote">): boolean =>
  keep === true || quote !== undefined;

/** The kept exchangers first. A start must be listed so, for each of its exchangers to be recognised as itself. */
export function keptFirst<Unit extends Exchanger>(exchangers: readonly Unit[]): Unit[] {
  return exchangers.toSorted((a, b) => Number(isKept(b)) - Number(isKept(a)));
}

/**
 * The exchangers of a run's start, which later designs keep, or at least keep the names of. A topology does not mark
 * them: a new exchanger of the start is the first new one in the list that joins the same two streams.
 */
export class StartUnits {
  readonly all: readonly StartUnit[];
  readonly kept: readonly StartUnit[];

  constructor(
    exchangers: readonly Exchanger[],
    plant: {
      exchangers: readonly { name: string; area: number }[];
      types: ExchangerTypes;
      indexOf(name: string, side?: "hot" | "cold"): number;
      joinsProcessStreams(hot: number, cold: number): boolean;
    },
  ) {
    // An existing heater or cooler keeps its area, whatever a design states.
    const leastArea = ({ name, hot, cold }: Exchanger): number =>
      plant.joinsProcessStreams(plant.indexOf(hot), plant.indexOf(cold))
        ? 0
        : (plant.exchangers.find((unit) => unit.name === name)?.area ?? 0);
    this.all = keptFirst(exchangers).map((unit) => ({
      name: unit.name,
      existing: plant.exchangers.findIndex(({ name }) => name === unit.name),
      hot: plant.indexOf(unit.hot),
      cold: plant.indexOf(unit.cold, "cold"),
      isKept: isKept(unit),
      type: plant.types.indexOf(unit.type),
      ...(unit.area !== undefined && {
        area: Math.max(unit.area, leastArea(unit)),
        shells: unit.shells ?? 1,
        quote: unit.quote,
      }),
    }));
    this.kept = this.all.filter((unit) => unit.isKept);
  }

  /** For each exchanger of a topology, the one of `units` that it is. */
  identify(exchangers: readonly Match[], units = this.all): (StartUnit | undefined)[] {
    const found: (StartUnit | undefined)[] = exchangers.map(() => undefined);
    for (const unit of units) {
      const index = exchangers.findIndex(
        ({ existing, hot, cold }, at) =>
          existing === unit.existing && hot === unit.hot && cold === unit.cold && !found[at],
      );
      if (index >= 0) found[index] = unit;
    }
    return found;
  }
}
