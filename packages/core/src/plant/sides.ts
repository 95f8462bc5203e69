import type { Case } from "../files/case-schema.js";

type Utility = Case["utilities"][number];

/** What a stream, a utility and a side of a heat pump or loop all say of themselves. A circuit's side has no `supply`. */
export type SideInput = Omit<Utility, "supply" | "target" | "price" | "emissionFactor" | "maxLoad"> &
  Partial<Case["streams"][number]>;

/** In the order of a plant's indices: the streams, the utilities, then a hot and a cold side for each pump and loop. */
export function sideInputsOf({ streams, utilities, heatPumps = [], loops = [] }: Case): SideInput[] {
  const ofCircuits = [...heatPumps, ...loops].flatMap((offer): SideInput[] => [
    { ...offer, kind: "hot" },
    { ...offer, kind: "cold" },
  ]);
  return [...streams, ...utilities, ...ofCircuits];
}
