import { Flowsheet, searchSize, streamOrdersOf, type Plant, type StreamOrder, type Topology } from "#core";

/** A topology, with what every edit of it needs. */
export interface PreparedTopology {
  flowsheet: Flowsheet;
  orders: StreamOrder[];
  size: ReturnType<typeof searchSize>;
  /** Whether an exchanger may join a lone one on its branch. A solver that reads only `routes` could not follow that. */
  lengthensBranches: boolean;
}

const sizes = new WeakMap<Plant["case"], PreparedTopology["size"]>();

/** A `Flowsheet` that is at hand spares building one. */
export function prepareTopology(
  plant: Plant,
  given: Topology | Flowsheet,
  lengthensBranches = false,
): PreparedTopology {
  const flowsheet = given instanceof Flowsheet ? given : new Flowsheet(plant, given);
  let size = sizes.get(plant.case);
  if (size === undefined) sizes.set(plant.case, (size = searchSize(plant)));
  return { flowsheet, orders: streamOrdersOf(flowsheet), size, lengthensBranches };
}
