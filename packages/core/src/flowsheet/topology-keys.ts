import type { Plant } from "../plant/plant.js";
import { Flowsheet } from "./flowsheet.js";
import type { Candidate, Topology } from "./topology.js";

function keyOf(plant: Plant, topology: Topology, withShells: boolean): string {
  const matches = topology.exchangers.map(({ existing, hot, cold }) => `${withShells ? existing : ""}:${hot}-${cold}`);
  const parts = [...matches];
  const flowsheet = new Flowsheet(plant, topology);
  for (let stream = 0; stream < plant.streamCount; stream++) {
    const splits = flowsheet.splitsOn(stream);
    splits.forEach((split, along) => {
      const position = plant.isHot[stream] ? `h${along}` : `c${splits.length - 1 - along}`;
      for (const branch of split) {
        const company = branch.length > 1 ? branch.map((member) => matches[member]).join() : "";
        branch.forEach((member, place) => (parts[member] += company ? `${position}(${place}/${company})` : position));
      }
    });
  }
  const utilities = topology.balanceUtilities ?? plant.defaultUtility;
  return `${parts.sort().join(" ")}|${utilities.join()}`;
}

/** Equal for topologies that differ only in the order of their list or in gaps between positions. */
export function topologyKey(plant: Plant, topology: Topology): string {
  const circuits = topology.circuits?.map(({ circuit, hot, cold, size }) => `|${String([circuit, hot, cold, size])}`);
  return keyOf(plant, topology, true) + (circuits?.sort().join("") ?? "");
}

/** Equal for designs that an engineer would call the same network: idle units and which shell goes where do not count. */
export function layoutKey(plant: Plant, { topology, loads }: Candidate): string {
  const { periodCount } = plant;
  const exchangers = topology.exchangers.filter((_, index) =>
    loads.subarray(index * periodCount, (index + 1) * periodCount).some((load) => load > 0),
  );
  return keyOf(plant, { exchangers }, false);
}
